"""How the file of cases was read."""

from collections.abc import Iterator, Sequence

from dictamen.base.text import Text, listed, number_text
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.inputs import Cases, ColumnUse
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.fields import Fact
from dictamen.norms.notices import fact_value_text
from dictamen.norms.terms import Meaning
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Block, Bullets, Line, Table
from dictamen.views.corrections import correction_table
from dictamen.views.inventory import LISTED
from dictamen.views.writer import Writer, typed

_BY = {
    "name": Text("Its name", "Su nombre"),
    "vocabulary": Text("Vocabulary", "Vocabulario"),
    "values": Text("Its values", "Sus valores"),
    "mapping": Text("The assessor", "El evaluador"),
}
_WORDS = 30


def source_blocks(outcome: Outcome, w: Writer) -> Iterator[Block]:
    cases, warnings = outcome.cases, file_warnings(outcome)
    tables = _columns(
        Text("The file's columns.", "Columnas del archivo."), cases, w.edition.fields, w
    )
    for name, given in cases.lists.items():
        declared, size = w.edition.lists[name], given.rows.size
        caption = declared.label + Text(
            f": its columns. Rows: {size}.", f": sus columnas. Filas: {size}."
        )
        tables += _columns(caption, given.rows, declared.fields, w)
    if tables or warnings:
        yield w.heading(1, Text("How the file was read", "Cómo se ha leído el archivo"))
    yield from tables
    yield from correction_table(cases, w)
    if warnings:
        yield Bullets([w.problem(problem) for problem in warnings[:LISTED]])


def _columns(caption: Text, cases: Cases, fields: Sequence[Fact], w: Writer) -> list[Table]:
    facts = {fact.id: fact for fact in fields}
    rows = [_column(use, facts.get(use.field or ""), w) for use in cases.columns[:LISTED]]
    rows += [_preset(facts[field], value, w) for field, value in cases.presets.items()]
    heads = [
        w.column(Text("Column", "Columna"), 3),
        w.column(Text("Read as", "Se lee como"), 3),
        w.column(Text("Settled by", "Lo decide")),
        w.column(Text("Conversion", "Conversión"), 4),
    ]
    return [Table(w.say(caption), heads, rows)] if rows else []


def _meaning(fact: Fact, meaning: Meaning) -> Text:
    return Text("not given", "sin dato") if meaning is None else fact_value_text(fact, meaning)


def _column(use: ColumnUse, fact: Fact | None, w: Writer) -> list[Line]:
    by = w.say(_BY[use.by]) if use.by else []
    if fact is None:
        return [typed(use.heading), w.say(Text("Not read", "No se lee"), "aside"), by, []]
    steps = []
    if use.factor != 1:
        is_part = use.factor.numerator == 1
        size = number_text(float(1 / use.factor if is_part else use.factor), 10)
        steps.append(Text.of(f"{use.unit}: " * ("×" not in use.unit) + "×÷"[is_part] + " ") + size)
    if use.fills_down:
        steps.append(Text("an empty cell takes the one above", "una celda vacía toma la de encima"))
    if use.words:
        words = (Text.of(f"{cell} → ") + _meaning(fact, x) for cell, x in use.words.items())
        steps.append(listed(words, len(use.words), _WORDS))
    label = w.say(label_with_unit(fact.label, fact.unit))
    return [typed(use.heading), label, by, typed(Text.join("; ", steps)(w.lang))]


def _preset(fact: Fact, value: Meaning, w: Writer) -> list[Line]:
    where = _meaning(fact, value) + Text(", where none is given", ", donde no se indica")
    none = w.say(Text("None", "Ninguna"), "aside")
    return [none, w.say(fact.label), w.say(_BY["mapping"]), typed(where(w.lang))]
