"""Opening a workbook of any format, whatever its extension says."""

from collections.abc import Callable

from dictamen.base.errors import DictamenError, InputError, Place, Problem, UsageError
from dictamen.base.text import Text, fold, suggestion
from dictamen.cases.formats.grid import Grid
from dictamen.cases.formats.ods import read_ods
from dictamen.cases.formats.worksheet import Workbook
from dictamen.cases.formats.xlsx import read_xlsx
from dictamen.cases.formats.zipped_xml import Archive

_UNREADABLE = Text(
    "This is not a workbook that can be read: it is damaged, has a password, or is not XLSX, XLSM, "
    "XLSB, XLS or ODS. Open it in a spreadsheet program and save it as XLSX, with no password.",
    "No es un libro que se pueda leer: está dañado, tiene contraseña o no es XLSX, XLSM, XLSB, XLS "
    "ni ODS. Ábralo en la hoja de cálculo y guárdelo como XLSX, sin contraseña.",
)


def workbook_grids(data: bytes, name: str, sheet: str | None) -> list[Grid]:
    """Every sheet, or only the one named."""
    book = Workbook(name, None if sheet is None else lambda title: fold(title) == fold(sheet))
    grids = _grids(data, book)
    if sheet is not None and not grids:
        text = Text(f"There is no sheet '{sheet}'. ", f"No existe la hoja «{sheet}». ")
        raise UsageError(Problem(text + suggestion(sheet, book.titles), Place(name)))
    return [grid for grid in grids if grid.sheet == sheet] or grids


def titled_grids(data: bytes, name: str, wanted: Callable[[str], object]) -> list[Grid]:
    """The sheets with such titles, if there are any."""
    return _grids(data, Workbook(name, wanted))


def _grids(data: bytes, book: Workbook) -> list[Grid]:
    try:
        _read(data, book)
        return [each.grid() for each in book.sheets]
    except DictamenError:
        raise
    except Exception as error:
        # A damaged file can fail anywhere in the libraries, none of which lists its errors.
        raise InputError(Problem(_UNREADABLE, Place(book.name))) from error


def _read(data: bytes, book: Workbook) -> None:
    # Only the binary formats load calamine.
    if not data.startswith(b"PK"):
        from dictamen.cases.formats.xls import read_xls

        read_xls(data, book)
    elif "content.xml" in (archive := Archive(data, book.name)):
        read_ods(archive, book)
    elif (main := dict(archive.links("").values())["officeDocument"]).endswith(".bin"):
        from dictamen.cases.formats.xlsb import read_xlsb

        read_xlsb(archive, main, book)
    else:
        read_xlsx(archive, main, book)
