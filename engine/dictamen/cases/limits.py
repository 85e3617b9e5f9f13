"""Limits on files of cases, set well above real use. See docs/limits.md."""

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.limits import MIB, YAML_DEPTH
from dictamen.base.text import Text

FILE_BYTES = 512 * MIB
YAML_BYTES = 16 * MIB
JSON_BYTES = 64 * MIB
MAPPING_BYTES = MIB
PROJECT_BYTES = MIB
PROJECT_TEXT = 400
# A project file, and its corrected cells.
DOSSIER_BYTES = 64 * MIB
CORRECTIONS = 10_000
LOGO_BYTES = 16 * MIB
LOGO_PIXELS = 40_000_000
JSON_DEPTH = YAML_DEPTH
WORKBOOK_EXPANDED_BYTES = 256 * MIB
WORKBOOK_SHEETS = 200
WORKBOOK_CELLS = 10_000_000
ROWS = 5_000_000
COLUMNS = 1_000
CELLS = 100_000_000
# The header is looked for among this many rows, not counting empty ones.
HEADER_ROWS = 50
# A sheet with more rows than this is not a form.
FORM_ROWS = 300


def past_limit(limit: int, things: Text, place: Place) -> InputError:
    text = Text(
        f"There are more than {limit} {things.en}, which is the limit. Delete what is not "
        "needed, or split the data into smaller files.",
        f"Hay más de {limit} {things.es}, que es el límite. Elimine lo que sobre o divida los "
        "datos en archivos más pequeños.",
    )
    return InputError(Problem(text, place))


def check_size(rows: int, columns: int, place: Place, cells: int = CELLS) -> None:
    if rows > ROWS:
        raise past_limit(ROWS, Text("rows", "filas"), place)
    if columns > COLUMNS:
        raise past_limit(COLUMNS, Text("columns or keys", "columnas o claves"), place)
    if rows * columns > cells:
        raise past_limit(cells, Text("cells", "celdas"), place)
