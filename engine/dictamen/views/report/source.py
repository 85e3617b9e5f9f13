"""Where the data come from, how they were read, and what was assumed in their place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from dictamen.base.errors import NOWHERE, Place
from dictamen.base.text import Text, listed, number_text
from dictamen.evaluation.complaints import faults, file_warnings
from dictamen.evaluation.inputs import Cases, ColumnUse
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.fields import Fact
from dictamen.norms.notices import fact_value_text
from dictamen.norms.terms import Meaning
from dictamen.norms.units import label_with_unit
from dictamen.views import inventory
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Table
from dictamen.views.corrections import correction_table
from dictamen.views.ranking import CASES
from dictamen.views.report.matter import Matter
from dictamen.views.report.results import note_tables
from dictamen.views.report.roll import Roll
from dictamen.views.writer import NOTHING, Writer, typed

_BY = {
    "name": Text("Its name", "Su nombre"),
    "vocabulary": Text("Vocabulary", "Vocabulario"),
    "values": Text("Its values", "Sus valores"),
    "mapping": Text("The assessor", "El evaluador"),
}
_INVENTORY = Text("Inventory", "Inventario")
_WORDS = 30
# The most cases that a default names.
_NAMED = 6


def data_blocks(roll: Roll, matter: Matter) -> Iterator[Block]:
    """An inventory's."""
    w, outcome = roll.w, roll.outcome
    yield w.heading(1, Text("Data and their sources", "Datos y fuentes"))
    yield w.heading(2, Text("Sources", "Fuentes"))
    yield from _source_table(roll, matter)
    yield from _columns(outcome, w)
    tables = [*_default_table(roll), *note_tables(roll, ("assumption", "ignored"))]
    if tables:
        yield w.heading(2, Text("Defaults and assumptions", "Valores por defecto e hipótesis"))
        yield from tables
    if outcome.rejected.any():
        yield w.heading(2, Text("Rejected rows", "Filas rechazadas"))
        names = roll.case_names(np.flatnonzero(outcome.rejected).tolist(), by_structure=False)
        lead = Text("These cases have no verdict: ", "Estos casos no tienen dictamen: ")
        yield Paragraph([*w.say(lead), *names, *typed(".")], leads=True)
        yield Bullets([w.problem(problem) for problem in faults(outcome)])


def reading_blocks(roll: Roll, matter: Matter) -> Iterator[Block]:
    """For a report in full, which has told its defaults and errors already."""
    columns = list(_columns(roll.outcome, roll.w))
    if columns or roll.outcome.cases.lists:
        yield roll.w.heading(1, Text("How the file was read", "Cómo se ha leído el archivo"))
        yield from _source_table(roll, matter)
        yield from columns


def _origin(place: Place, w: Writer) -> Line:
    """The file, without its folder, and the sheet."""
    named = Place(PurePath(place.file).name if place.file else None, sheet=place.sheet)
    return typed(named(w.lang)) or w.say(Text("Given directly", "Aportados directamente"))


def _source_table(roll: Roll, matter: Matter) -> Iterator[Table]:
    w, cases, prices = roll.w, roll.outcome.cases, matter.prices.options
    place = replace(cases.place(0), file=matter.sources.file)
    rows = [[w.say(_INVENTORY), _origin(place, w), w.number(cases.size)]]
    for name, declared in w.edition.lists.items():
        if (given := cases.lists.get(name)) is None:
            continue
        where = given.rows.locate(0, None) if given.rows.size else NOWHERE
        origin = _origin(where if where.file else Place(given.name), w)
        rows.append([w.say(declared.label), origin, w.number(given.rows.size)])
    if prices:
        label = Text("Measures and prices", "Medidas y precios")
        rows.append([w.say(label), _origin(prices[0].option.place, w), w.number(len(prices))])
    if mapping := matter.sources.mapping:
        label = Text("Mapping of the columns", "Correspondencia de columnas")
        rows.append([w.say(label), typed(mapping), NOTHING])
    heads = [w.column(Text("Data", "Datos"), 2), w.column(Text("Source", "Procedencia"), 3)]
    heads.append(w.column(Text("Rows", "Filas"), numeric=True))
    yield Table(w.say(Text("Sources of the data.", "Procedencia de los datos.")), heads, rows)


def _is_as_named(use: ColumnUse) -> bool:
    return use.by == "name" and use.factor == 1 and not use.words and not use.fills_down


def _column_blocks(what: Text, cases: Cases, fields: Sequence[Fact], w: Writer) -> Iterator[Block]:
    """Only a column that took some interpreting has a row."""
    facts, uses = {fact.id: fact for fact in fields}, cases.columns[: inventory.LISTED]
    if plain := [facts[use.field].label for use in uses if use.field and _is_as_named(use)]:
        lead = Text(". Columns read as they are written: ", ". Columnas leídas tal cual: ")
        yield Paragraph([*w.say(what, "strong"), *w.say(lead + Text.join("; ", plain) + ".")])
    rows = [_column(x, facts.get(x.field or ""), w) for x in uses if not _is_as_named(x)]
    rows += [_preset(facts[field], value, w) for field, value in cases.presets.items()]
    heads = [
        w.column(Text("Column", "Columna"), 3),
        w.column(Text("Read as", "Se lee como"), 3),
        w.column(Text("Settled by", "Lo decide")),
        w.column(Text("Conversion", "Conversión"), 4),
    ]
    caption = what + Text(": how its columns were read.", ": cómo se han leído sus columnas.")
    yield from [Table(w.say(caption), heads, rows)] if rows else []


def _columns(outcome: Outcome, w: Writer) -> Iterator[Block]:
    cases, warnings = outcome.cases, file_warnings(outcome)
    yield from _column_blocks(_INVENTORY, cases, w.edition.fields, w)
    for name, given in cases.lists.items():
        declared = w.edition.lists[name]
        yield from _column_blocks(declared.label, given.rows, declared.fields, w)
    yield from correction_table(cases, w)
    if warnings:
        lines = [w.problem(problem) for problem in warnings[: inventory.LISTED]]
        yield Paragraph(
            w.say(Text("Warnings about the data", "Avisos sobre los datos"), "strong"), leads=True
        )
        yield Bullets(lines)


def _default_table(roll: Roll) -> Iterator[Table]:
    w, outcome = roll.w, roll.outcome
    assessed, rows = int((~outcome.rejected & ~outcome.excluded).sum()), []
    for notice, mask in outcome.notices:
        if notice.kind != "default" or not notice.field or not (count := int(mask.sum())):
            continue
        fact = w.edition.facts[notice.field]
        which = w.say(number_text(count) + Text(" of ", " de ") + number_text(assessed))
        if count <= _NAMED:
            which = roll.case_names(np.flatnonzero(mask).tolist(), by_structure=False)
        value = fact_value_text(fact, fact.default)
        rows.append([w.say(fact.label), w.say(value), which, w.cite(notice.citation)])
    heads = [w.column(Text("Input", "Dato"), 3), w.column(Text("Value taken", "Valor supuesto"), 2)]
    heads += [w.column(CASES, 2), w.column(Text("Clause", "Referencia"), 3)]
    caption = Text("Values taken where none is given.", "Valores supuestos donde falta el dato.")
    yield from [Table(w.say(caption), heads, rows)] if rows else []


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
