"""The cells that a project file corrects."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases, CorrectedCell
from dictamen.evaluation.strips import position_text
from dictamen.norms.notices import fact_value_text
from dictamen.views.blocks import Line, Table
from dictamen.views.writer import Writer, typed

_NOT_GIVEN = Text("not given", "sin dato")
_CAPTION = Text(
    "Data that the assessor corrected. The file itself was not changed.",
    "Datos corregidos por el evaluador. El archivo no se ha modificado.",
)


def correction_table(cases: Cases, w: Writer) -> Iterator[Table]:
    if cases.corrected:
        heads = [
            w.column(Text("Case", "Caso"), 2),
            w.column(Text("Field", "Dato"), 3),
            w.column(Text("Place in the file", "Lugar en el archivo"), 3),
            w.column(Text("In the file", "En el archivo"), 2),
            w.column(Text("Corrected to", "Corregido a"), 2),
        ]
        cells = sorted(cases.corrected, key=lambda cell: cell.row)
        yield Table(w.say(_CAPTION), heads, [_row(cases, cell, w) for cell in cells])


def _row(cases: Cases, cell: CorrectedCell, w: Writer) -> list[Line]:
    fact = next(fact for fact in w.edition.fields if fact.id == cell.field)
    now = _NOT_GIVEN
    if cases.refused(fact.id)[cell.row]:
        now = Text.of(str(cell.typed)) + Text(" (refused)", " (rechazado)")
    elif (value := cases.value(fact.id, cell.row)) is not None:
        now = (position_text if fact.notation else fact_value_text)(fact, value)
    place = replace(cases.locate(cell.row, fact.id), file=None)
    texts = (place(w.lang), (cell.was or _NOT_GIVEN)(w.lang), now(w.lang))
    return [typed(cases.id(cell.row)), w.say(fact.label), *map(typed, texts)]
