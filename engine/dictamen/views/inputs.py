"""A case's inputs, the constants it used, and the checks on its scope."""

from collections.abc import Iterator, Mapping, Sequence

from dictamen.base.document import Json, plain
from dictamen.base.text import NO, YES, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.strips import position_text
from dictamen.evaluation.trace import Step, Trace
from dictamen.norms.fields import Fact
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import UNDETERMINED
from dictamen.views.blocks import (
    Block,
    Head,
    Line,
    Maths,
    Paragraph,
    Span,
    Style,
    Table,
)
from dictamen.views.formulas.boxes import has_figures
from dictamen.views.formulas.derivation import ORIGINS, derive
from dictamen.views.formulas.layout import Layout
from dictamen.views.writer import Writer, joined, typed

_SYMBOL, _VALUE = Text("Symbol", "Símbolo"), Text("Value", "Valor")
_CLAUSE = Text("Clause", "Referencia")
_BELOW = Text("see below", "más abajo")
_WIDEST_BLOCK = 8
_LONGEST_CELL = 40


def input_text(fact: Fact, value: object) -> Text:
    """A point on a line is written as a chainage, unless that would round it."""
    if fact.notation and isinstance(value, int | float) and round(value, 3) == value:
        return position_text(fact, value)
    return fact_value_text(fact, value)


def _spelt(value: Json, w: Writer) -> Line:
    """Any part of a block of data, as it was given."""
    if isinstance(value, bool):
        return w.say(YES if value else NO)
    if isinstance(value, int | float):
        return w.number(value, 10) if abs(value) < 1e300 else typed(value)
    if isinstance(value, dict):
        pairs = ([Span(f"{w.term(key)}: "), *_spelt(part, w)] for key, part in value.items())
        return joined(pairs, Span("; "))
    if isinstance(value, list):
        return [Span("["), *joined((_spelt(part, w) for part in value), Span("; ")), Span("]")]
    return typed(w.term(value) if isinstance(value, str) else value)


def _block_table(fact: Fact, block: Mapping[str, Json], w: Writer) -> Table:
    """A row for each entry, and a column for each key that the entries have."""
    value = _VALUE(w.lang)
    rows = {name: x if isinstance(x, dict) else {value: x} for name, x in block.items()}
    keys = list(dict.fromkeys(key for row in rows.values() for key in row))
    if len(keys) > _WIDEST_BLOCK:
        rows, keys = {name: {value: x} for name, x in block.items()}, [value]
    columns = [
        Head(
            typed(w.term(key)),
            0,
            all(type(row.get(key, 0)) in (int, float) for row in rows.values()),
        )
        for key in keys
    ]
    cells = [[typed(name), *(_spelt(row.get(k), w) for k in keys)] for name, row in rows.items()]
    return Table(w.say(fact.label + "."), [w.column(Text("Name", "Nombre")), *columns], cells)


def input_tables(outcome: Outcome, row: int, steps: Sequence[Step], w: Writer) -> Iterator[Block]:
    """Every field that was given, and every default that was used."""
    notes = outcome.notes_at(row)
    ignored = {note.field for note in notes if note.kind == "ignored"}
    defaulted = {note.field for note in notes if note.kind == "default"}
    defaulted |= {step.node.name for step in steps if step.origin == "default"}
    listed = {step.node.name: step.value for step in steps if step.origin == "listed"}
    rows: list[list[Line]] = []
    blocks: list[Block] = []
    for fact in w.edition.facts.values():
        given = listed.get(fact.id, outcome.cases.value(fact.id, row))
        if given is None and fact.id not in defaulted:
            continue
        value = plain(fact.default if given is None else given)
        origin = ORIGINS["default" if given is None else "listed" if fact.id in listed else "given"]
        origin += Text(", not used", ", no utilizado") if fact.id in ignored else ""
        if isinstance(value, dict) and value:
            blocks.append(_block_table(fact, value, w))
            shown = w.say(_BELOW, "aside")
        elif fact.kind.free and len(str(value)) > _LONGEST_CELL:
            whole = typed(value, "code") if isinstance(value, str) else _spelt(value, w)
            blocks.append(Paragraph([*w.say(fact.label + ": ", "strong"), *whole]))
            shown = w.say(_BELOW, "aside")
        else:
            free = fact.kind.free
            shown = _spelt(value, w) if free else w.say(input_text(fact, value))
        source = w.cite(fact.citation) if fact.citation else []
        style: Style = "strong" if given is None else "plain"
        rows.append([w.say(fact.label), w.symbol(fact.id), shown, w.say(origin, style), source])
    heads = [w.column(Text("Input", "Dato"), 6), w.column(_SYMBOL), w.column(_VALUE, 4)]
    heads += [w.column(Text("Origin", "Origen")), w.column(_CLAUSE, 6)]
    if rows:
        yield Table(w.say(Text("Inputs.", "Datos de partida.")), heads, rows)
    yield from blocks
    if justification := outcome.cases.value("justification", row):
        lead = Text("The assessor's justification: ", "Justificación del evaluador: ")
        yield Paragraph([*w.say(lead, "strong"), *typed(justification)])


def typed_table(given: Mapping[str, Json], w: Writer) -> list[Table]:
    """A rejected case's fields, as its author wrote them."""
    labels = {fact.id: fact.label(w.lang) for fact in w.edition.fields}
    rows = [[typed(labels.get(name, name)), _spelt(value, w)] for name, value in given.items()]
    heads = [w.column(Text("Field", "Campo"), 1), w.column(_VALUE, 2)]
    caption = Text("Inputs, as they were typed.", "Datos, tal como se escribieron.")
    return [Table(w.say(caption), heads, rows)] if rows else []


def constant_table(trace: Trace, steps: Sequence[Step], w: Writer) -> list[Table]:
    rows = [
        [
            w.say(s.node.label),
            w.symbol(s.node.name),
            w.say(derive(trace, s, w.lang).result),
            w.cite(s.citation),
        ]
        for s in steps
        if s.origin == "constant"
    ]
    heads = [w.column(Text("Constant", "Constante"), 3), w.column(_SYMBOL), w.column(_VALUE)]
    caption = w.say(Text("Constants used.", "Constantes empleadas."))
    return [Table(caption, [*heads, w.column(_CLAUSE, 2)], rows)] if rows else []


def scope_blocks(outcome: Outcome, row: int, trace: Trace, w: Writer) -> Iterator[Block]:
    """Each of the norm's exclusions, and whether the case meets it."""
    steps = [trace.step(n.condition) for n in w.edition.notices if n.kind == "exclusion"]
    if not steps:
        yield Paragraph(
            w.say(Text("There is no exclusion to check.", "No hay exclusiones que comprobar."))
        )
        return
    if outcome.excluded[row]:
        text = Text(
            "The case meets an exclusion, so the norm gives it no verdict.",
            "El caso cumple una exclusión, por lo que la norma no le da dictamen.",
        )
    elif all(step.status == "known" for step in steps):
        text = Text(
            "The case meets none of the exclusions, so it is within the norm's scope.",
            "El caso no cumple ninguna exclusión, por lo que entra en el ámbito de la norma.",
        )
    else:
        text = Text(
            "Not every exclusion could be checked.",
            "No se han podido comprobar todas las exclusiones.",
        )
    yield Paragraph(w.say(text), leads=True)
    heads = [w.column(Text("Exclusion", "Exclusión"), 3), w.column(Text("Met", "Se cumple"))]
    rows = [[_test(trace, step, w), _met(step, w), w.cite(step.citation)] for step in steps]
    caption = w.say(Text("Checks on scope.", "Comprobación del ámbito de aplicación."))
    yield Table(caption, [*heads, w.column(_CLAUSE, 1)], rows)


def _test(trace: Trace, step: Step, w: Writer) -> Line:
    quantity, test = step.node.quantity, step.node.branches[0].condition
    title = w.say(quantity.label, "strong") if quantity.label != Text.of(quantity.id) else []
    symbols = Layout(w.edition, w.lang, trace=trace).box(test)
    numbers = Layout(w.edition, w.lang, trace=trace, numbers=True).box(test)
    figures: Line = [Span(" ("), Maths(numbers), Span(")")] if has_figures(numbers) else []
    return joined([title, [Maths(symbols), *figures]])


def _met(step: Step, w: Writer) -> Line:
    if step.status != "known":
        return w.say(UNDETERMINED.label)
    return w.say(YES, "strong") if step.value else w.say(NO)
