"""What the workbook of tables tells its reader, and what an export or an import did."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from dictamen.authoring.exchange.importing import ImportedLayer
from dictamen.authoring.exchange.sheets import OTHERWISE, TableSheet
from dictamen.base.text import Text, number_text
from dictamen.norms.items.definitions import DecisionTable, Interpolation
from dictamen.views.blocks import Block, Head, Paragraph, Table
from dictamen.views.writer import Pen, typed

IMPORT_COMMAND = Text(
    'dictamen tables import {} DIR --layer NAME --cite "CLAUSE"',
    'dictamen tables import {} CARPETA --layer NOMBRE --cite "APARTADO"',
)
INSTRUCTIONS = (
    Text(
        "Edit the cells under each sheet's grey row. What stands above it is not read.",
        "Edite las celdas bajo la fila gris de cada hoja. Lo que hay encima no se lee.",
    ),
    Text(
        "To add a row, type it under the last one or insert it, and give it an id of its own. To "
        "remove one, delete it. Rows that a filter hides still count.",
        "Para añadir una fila, escríbala tras la última o insértela, y dele un id propio. Para "
        "suprimirla, elimínela. Las filas que oculta un filtro siguen contando.",
    ),
    Text(
        "A condition is a value, several with ; between them, a comparison such as > 50, or an "
        "interval such as [35, 60), which has 35 and not 60. An empty one holds for every case.",
        "Una condición es un valor, varios separados por ; una comparación como > 50, o un "
        "intervalo como [35; 60), que incluye 35 pero no 60. Si está vacía, se cumple siempre.",
    ),
    Text(
        "A result, in a shaded column, is a value or one of the norm's formulas. Write those with "
        "no = and with decimal points. Of an Excel formula, only the value is read.",
        "Un resultado, en una columna sombreada, es un valor o una fórmula de la norma, que se "
        "escribe sin = y con punto decimal. De una fórmula de Excel solo se lee el valor.",
    ),
    Text("Save the workbook, and then run: ", "Guarde el libro y ejecute: ")
    + Text(IMPORT_COMMAND.en.format("FILE.xlsx"), IMPORT_COMMAND.es.format("LIBRO.xlsx")),
)
_ONE_ROW = Text("Each case must match one row.", "Cada caso debe cumplir una sola fila.")
_AGREE = Text("The rows that match must agree.", "Las filas que se cumplen deben coincidir.")
_ORDER = Text("The order of the rows matters.", "El orden de las filas importa.")
_POINTS = Text(
    "Values are interpolated between the points in the grey row, which you may edit. To add a "
    "point, insert a column.",
    "Se interpola entre los puntos de la fila gris, que puede editar. Para añadir un punto, "
    "inserte una columna.",
)
_ENDS = {
    "hold": Text("the last value holds", "se mantiene el último valor"),
    "extend": Text("the line goes on", "se prolonga la recta"),
    "undetermined": Text("there is no answer", "no hay respuesta"),
    "error": Text("the case is rejected", "se rechaza el caso"),
}


def sheet_remarks(sheet: TableSheet) -> Iterator[Text]:
    """How the table is read, for the lines under its title."""
    if (item := sheet.item) is None:
        return
    cited, policy = Text(item.citation("en"), item.citation("es")) + ". ", item.policy
    if isinstance(item, DecisionTable):
        reading = policy.wording or (_AGREE if policy.may_agree else _ONE_ROW)
        yield cited + reading + (Text.of(" ") + _ORDER if sheet.is_ordered else "")
        if item.otherwise:
            yield OTHERWISE + Text(" counts if no row does.", " rige si no se cumple ninguna.")
    elif isinstance(item, Interpolation):
        yield cited + _POINTS
        yield _ends(
            Text("Below the points, ", "Por debajo de los puntos, "), item.below, item.above
        )
        if item.row_input:
            lead = Text(
                "The rows are interpolated too. Below them, ",
                "También se interpola entre filas. Por debajo de ellas, ",
            )
            yield _ends(lead, item.row_below, item.row_above)
    if item.applies is not None:
        yield Text("Only where: ", "Solo si: ") + str(item.applies)
    if item.help:
        yield item.help


def _ends(lead: Text, below: str | float, above: str | float) -> Text:
    return lead + _end(below) + Text("; above, ", "; por encima, ") + _end(above) + "."


def _end(end: str | float) -> Text:
    if isinstance(end, str):
        return _ENDS[end]
    return Text("it follows the power ", "sigue la potencia ") + number_text(end)


def export_blocks(file: Path, sheets: Sequence[TableSheet], pen: Pen) -> Iterator[Block]:
    rows = [[typed(sheet.name, "code"), pen.say(sheet.title)] for sheet in sheets]
    yield Table([*pen.say(Text("Written: ", "Creado: ")), *typed(file)], [Head([])] * 2, rows)
    command = IMPORT_COMMAND(pen.lang).format(f'"{file}"' if " " in str(file) else file)
    step = pen.say(Text("Edit it, then run: ", "Edítelo y ejecute: "))
    yield Paragraph([*step, *typed(command, "code")])


def import_blocks(made: ImportedLayer, pen: Pen) -> Iterator[Block]:
    if made.edition is None:
        text = Text(
            f"No change: the workbook has no edits to {made.base}. Nothing was written.",
            f"Sin cambios: el libro no modifica {made.base}. No se ha escrito nada.",
        )
        yield Paragraph(typed(text(pen.lang)))
        return
    lead = Text(f"Written, as the draft {made.edition}:", f"Escrito el borrador {made.edition}:")
    yield Table(typed(lead(pen.lang)), [Head([])], [[typed(path, "code")] for path in made.files])
