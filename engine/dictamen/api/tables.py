"""An edition's tables, out to a workbook and back as an amendment layer."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from dictamen.api.answer import Answer, File, output_format
from dictamen.api.checking import Check, check
from dictamen.api.differences import Diff, diff
from dictamen.api.library import Library
from dictamen.api.request import Folders, checked, folders_of
from dictamen.authoring.exchange.importing import ImportedLayer, folders_with, import_workbook
from dictamen.authoring.exchange.sheets import TableSheet, sheets_of
from dictamen.base.errors import Place, Problem
from dictamen.base.files import refuse_filled_in, write_whole
from dictamen.base.text import Lang, Text
from dictamen.cases import limits
from dictamen.norms.model import CompiledEdition
from dictamen.render.tables_book import tables_workbook
from dictamen.views.blocks import Block
from dictamen.views.exchange import export_blocks, import_blocks
from dictamen.views.shapes.exchange import TablesExportData, TablesImportData
from dictamen.views.writer import Pen


class TablesExport(Answer):
    """The `file` that `dictamen tables export` wrote, and the names of its `sheets` of tables."""

    def __init__(
        self, file: Path, edition: CompiledEdition, sheets: Sequence[TableSheet], lang: Lang
    ) -> None:
        self.file, self.sheets, self.lang = file, [sheet.name for sheet in sheets], lang
        self._edition, self._sheets, self._inputs = edition, sheets, [file]

    def to_dict(self) -> TablesExportData:
        return {
            "file": str(self.file),
            "norm": self._edition.norm,
            "edition": self._edition.id,
            "revision": self._edition.revision,
            "digest": self._edition.provenance.digest,
            "sheets": self.sheets,
        }

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return export_blocks(self.file, self._sheets, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<TablesExport of {len(self.sheets)} sheets in {self.file}>"


class TablesImport(Answer):
    """What `dictamen tables import` did. With no change, `edition`, `diff` and `check` are None."""

    def __init__(
        self, made: ImportedLayer, diff: Diff | None, check: Check | None, lang: Lang
    ) -> None:
        self.edition, self.files, self.diff, self.check = made.edition, made.files, diff, check
        self.lang, self._made, self._inputs = lang, made, check._inputs if check else ()

    @property
    def ok(self) -> bool:
        return self.check is None or self.check.passed

    @property
    def problems(self) -> Sequence[Problem]:
        return self._made.warnings

    @property
    def advice(self) -> Text:
        return Text(
            "The layer was written, but has faults. Correct the workbook and import it again with "
            "--replace, or correct the layer's file.",
            "La capa se ha escrito, pero tiene errores. Corrija el libro y vuelva a importarlo con "
            "--replace, o corrija el archivo de la capa.",
        )

    def to_dict(self) -> TablesImportData:
        return {
            "norm": self._made.norm,
            "base": self._made.base,
            "edition": self.edition,
            "files": [str(path) for path in self.files],
            "warnings": [
                {"sheet": p.place.sheet, "cell": p.place.cell, "text": p.text(self.lang)}
                for p in self.problems
            ],
            "diff": self.diff.to_dict() if self.diff else None,
            "check": self.check.to_dict() if self.check else None,
        }

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        yield from import_blocks(self._made, Pen(lang=self.lang, typeset=typeset))
        for part in (self.diff, self.check):
            yield from part.blocks(typeset) if part else ()

    def __repr__(self) -> str:
        return f"<TablesImport of {self._made.norm}: {self.edition or 'no change'}>"


def export_tables(
    norm: str, file: File, *, edition: str | None = None, norms: Folders = (), lang: Lang = "en"
) -> TablesExport:
    """Write an edition's tables and constants as a workbook to edit. It overwrites no file."""
    path = Path(file)
    output_format(None, path, ("xlsx",))
    refuse_filled_in(path)
    loaded = Library(folders_of(norms)).edition(norm, edition)
    sheets = sheets_of(loaded, checked(lang))
    # Two more hold the instructions and the stamp, and all must be read back.
    if len(sheets) + 2 > limits.WORKBOOK_SHEETS:
        raise limits.past_limit(limits.WORKBOOK_SHEETS, Text("sheets", "hojas"), Place(str(path)))
    write_whole(path, tables_workbook(loaded, sheets, lang))
    return TablesExport(path, loaded, sheets, lang)


def import_tables(
    file: File,
    folder: File,
    *,
    layer: str,
    cite: str,
    replace: bool = False,
    norms: Folders = (),
    lang: Lang = "en",
) -> TablesImport:
    """Write a workbook's edits as a layer and a draft edition, then compare and check them.

    Bad cells raise one `InputError` that names them all, and nothing is written.
    """
    home, beneath = Path(folder), folders_of(norms)
    made = import_workbook(Path(file), home, layer, cite, replace, beneath, checked(lang))
    if made.edition is None:
        return TablesImport(made, None, None, lang)
    folders = folders_with(home, beneath)
    changes = diff(made.norm, made.base, made.edition, norms=folders, lang=lang)
    return TablesImport(made, changes, check(home, norm=made.norm, norms=folders, lang=lang), lang)
