"""The norms on offer, and what an edition holds.

A typeset page has labels. A terminal has the ids that cases and layers are written with.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from dictamen.base.document import Typed
from dictamen.base.text import NO, YES, Text
from dictamen.norms.folders import Norm
from dictamen.norms.items.definitions import DecisionTable, Interpolation
from dictamen.norms.model import status_text
from dictamen.norms.provenance import STATES
from dictamen.norms.quantities import Quantity
from dictamen.norms.revisions import ListedRevision, revisions_of
from dictamen.norms.standing import status_of
from dictamen.norms.units import label_with_unit, unit_text
from dictamen.views.blocks import Block, Bullets, Head, Line, Paragraph, Table, Working
from dictamen.views.edition import edition_blocks
from dictamen.views.fields import allowed_text, field_line, grouped_facts, need_text
from dictamen.views.lists import list_blocks
from dictamen.views.rules import rule_blocks
from dictamen.views.writer import SPACE, Pen, Writer, joined, typed

_CLAUSE = Text("Clause", "Apartado")
_INTERPOLATED = Text("Interpolated linearly.", "Se interpola linealmente.")
_CELL_WORDS = {
    "true": YES,
    "false": NO,
    "given": Text("given", "indicado"),
    "missing": Text("not given", "sin dato"),
    "undetermined": Text("undetermined", "indeterminado"),
    "not_applicable": Text("not applicable", "no aplica"),
}


def catalogue_blocks(norms: Iterable[Norm], pen: Pen) -> Iterator[Block]:
    for norm in norms:
        title = [*typed(norm.id, "strong"), *typed(": "), *pen.say(norm.manifest.title)]
        yield Paragraph(title, leads=True)
        default = {norm.default.id: pen.say(Text("default", "por defecto"))}
        rows = [
            [
                typed(e.id),
                typed(e.date),
                pen.say(status_text(status_of(norm, e), e)),
                default.get(e.id, []),
            ]
            for e in norm.editions.values()
        ]
        yield Table([], [Head([])] * 4, rows)
        revisions = [
            [typed(f"{edition}@{each.number}"), pen.say(_standing(each)), pen.say(each.why)]
            for edition in norm.editions
            for each in revisions_of(norm, edition)
        ]
        yield Table([], [Head([]), Head([]), Head([], 1)], revisions)


def _standing(revision: ListedRevision) -> Text:
    if not revision.usable:
        return Text("published, not kept", "publicada, sin copia")
    return STATES["published" if revision.digest else "unpublished"]


def reference_blocks(norm: Norm, w: Writer) -> Iterator[Block]:
    yield from catalogue_blocks([norm], w)
    yield from edition_blocks(w)
    yield Paragraph(w.say(w.edition.manifest.notice))
    # Read from the top, the fields come first: they are what an assessor looks for.
    for _, title, blocks in sorted(
        sections(w), key=lambda section: section[0] not in ("fields", "lists")
    ):
        yield w.heading(2, title)
        yield from blocks
    if w.edition.readings:
        yield w.heading(2, Text("Readings", "Interpretaciones"))
        yield from _readings(w)


def sections(w: Writer) -> list[tuple[str, Text, list[Block]]]:
    """Each one's id, title and blocks. Those with nothing in them are left out.

    Readings are not among them: a page offers those as choices.
    """
    items = w.edition.items
    tables = [table_block(item, w) for item in items.tables + items.interpolations]
    parts: list[tuple[str, Text, Iterable[Block]]] = [
        ("tables", Text("Tables", "Tablas"), tables),
        ("rules", Text("Rules", "Reglas"), rule_blocks(w)),
        ("constants", Text("Constants", "Constantes"), _constants(w)),
        ("fields", Text("Inputs", "Datos"), _field_table(w))
        if w.typeset
        else ("fields", Text("Fields", "Campos"), _field_list(w)),
        ("lists", Text("Lists", "Listas"), list_blocks(w)),
        ("measures", Text("Mitigation measures", "Medidas de mitigación"), _measures(w)),
    ]
    return [(name, title, listed) for name, title, blocks in parts if (listed := list(blocks))]


def _field_list(w: Writer) -> Iterator[Block]:
    for group, facts in grouped_facts(w.edition).items():
        yield from [w.heading(3, group)] if group else []
        yield Bullets(
            [
                [*typed(fact.id, "strong"), SPACE, SPACE, *w.say(field_line(w.edition, fact))]
                for fact in facts
            ]
        )


def _field_table(w: Writer) -> Iterator[Block]:
    heads = [Text("Input", "Dato"), Text("Values", "Valores")]
    heads += [Text("If left empty", "Si se deja vacío"), _CLAUSE]
    rows = [
        [
            joined(
                [
                    w.say(label_with_unit(fact.label, fact.unit), "strong"),
                    typed(fact.id, "code"),
                    w.say(fact.help, "aside"),
                ]
            ),
            w.say(allowed_text(fact, with_ids=False)),
            w.say(need_text(w.edition, fact)),
            w.cite(fact.citation) if fact.citation else [],
        ]
        for fact in w.edition.own_facts
    ]
    yield Table([], [w.column(head) for head in heads], rows)


def _constants(w: Writer) -> Iterator[Block]:
    columns = [Head([]), w.column(Text("Constant", "Constante"), 1)]
    columns += [w.column(Text("Symbol", "Símbolo"))]
    columns += [w.column(Text("Value", "Valor"), numeric=True), w.column(_CLAUSE, 1)]
    rows = [
        [
            typed(item.id, "code"),
            joined([w.say(item.label), w.say(item.help, "aside")]),
            w.symbol(item.id),
            joined([w.number(float(item.value), 10), w.say(unit_text(item.unit))], SPACE),
            w.cite(item.citation, short=True),
        ]
        for item in w.edition.items.constants
    ]
    yield from [Table([], columns, rows)] if rows else []


def _readings(w: Writer) -> Iterator[Block]:
    for reading in w.edition.readings:
        adopted, *others = reading.choices
        lines = [reading.question]
        lines += [Text(f"{adopted.id} (adopted): ", f"{adopted.id} (adoptada): ") + adopted.label]
        lines += [Text.of(f"--reading {reading.id}={c.id}: ") + c.label for c in others]
        lines += [Text("Why: ", "Motivo: ") + reading.why] if reading.why else []
        rows: list[tuple[Line, Line]] = [([], w.say(line)) for line in lines]
        yield Working(typed(reading.id, "strong"), w.cite(reading.citation), rows)


def _measures(w: Writer) -> Iterator[Block]:
    columns = [Head([], numeric=True), w.column(Text("Measure", "Medida"), 1)]
    columns += [w.column(Text("Description", "Descripción"), 2), w.column(_CLAUSE, 1)]
    rows = [
        [typed(m.number), w.say(m.label), w.say(m.help), w.cite(m.citation, short=True)]
        for m in w.edition.items.measures
    ]
    yield from [Table([], columns, rows)] if rows else []


def written_table(
    item: DecisionTable | Interpolation,
) -> tuple[Text, str, list[str], list[list[str]]]:
    """Its title, its hit policy, its columns and the cells of its rows, as its file has them."""
    cells: list[Sequence[object]]
    if isinstance(item, Interpolation):
        title, hit = item.label, "interpolate"
        names = [f"{item.input} = {_written(item.points[0])}", *map(_written, item.points[1:])]
        cells = [row.values for row in item.rows]
        if item.row_input:
            names, cells = [item.row_input, *names], [(row.at, *row.values) for row in item.rows]
    else:
        title, hit = item.title, item.policy.name
        names = [*item.inputs, *(output.id for output in item.quantities)]
        cells = [[{**row.conditions, **row.results}.get(x) for x in names] for row in item.parts]
    return title, hit, names, [[_written(cell) for cell in row] for row in cells]


def _written(cell: object) -> str:
    if isinstance(cell, list):
        return ", ".join(map(_written, cell))
    if isinstance(cell, bool):
        return str(cell).lower()
    return "–" if cell is None else cell.raw if isinstance(cell, Typed) else str(cell)


def table_block(item: DecisionTable | Interpolation, w: Writer) -> Table:
    """It has one row for each of `item.parts`, in their order."""
    title, hit, names, cells = written_table(item)
    named = [w.edition.quantities.get(name) for name in names]
    cited = [replace(row.citation, row="") for row in item.parts]
    if w.typeset:
        policy = _INTERPOLATED if isinstance(item, Interpolation) else item.policy.wording
        caption = joined([w.say(title), w.say(policy, "aside")], SPACE)
        labels = (
            label_with_unit(q.label, q.unit) if q else Text.of(name)
            for name, q in zip(names, named, strict=True)
        )
        heads = [w.say(head) for head in (Text("Row", "Fila"), *labels, _CLAUSE)]
    else:
        caption = w.say(title + f" <{item.id}>; {hit}; {item.citation(w.lang)}")
        heads = [[], *map(typed, names), []]
    rows = [
        [
            typed(row.id, "code"),
            *(_cell(cell, q, w) for cell, q in zip(listed, named, strict=True)),
            w.cite(citation) if w.typeset or citation != item.citation else [],
        ]
        for row, listed, citation in zip(item.parts, cells, cited, strict=True)
    ]
    return Table(caption, [Head(head) for head in heads], rows)


def _cell(cell: str, quantity: Quantity | None, w: Writer) -> Line:
    if not w.typeset:
        return typed(cell)
    words = _CELL_WORDS | {c.id: c.label for c in (quantity.choices if quantity else ())}
    parts = cell.split(", ")
    if all(part in words for part in parts):
        return w.say(Text.join(", ", (words[part] for part in parts)))
    if any(letter.isalpha() and letter != "e" for letter in cell):
        return typed(cell, "code")
    written = cell.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠").replace(", ", "; ")
    return w.say(Text(written, written.replace(".", ",")))
