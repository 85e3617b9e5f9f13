"""A structure's sheet: its verdicts, with the data and the figures of its cases side by side."""

from collections.abc import Collection, Iterator, Sequence

from dictamen.base.text import Text, one_line
from dictamen.evaluation.outcome import Outcome, Remark, Structures, value_text
from dictamen.evaluation.trace import trace_case, trace_structure
from dictamen.norms.fields import Fact
from dictamen.norms.model import Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.compare import EditionComparison
from dictamen.studies.plan import Slot, wording
from dictamen.views import mitigation, verdicts
from dictamen.views.blocks import Block, Bullets, Callout, Head, Heading, Line, Paragraph, Table
from dictamen.views.calculation import WRITTEN_OUT
from dictamen.views.comparison import move, subject
from dictamen.views.inputs import input_text
from dictamen.views.ranking import PRIORITY
from dictamen.views.readings import change_callout
from dictamen.views.report.case import rejection
from dictamen.views.report.matter import Matter
from dictamen.views.report.roll import Roll
from dictamen.views.verdicts import NOTE_GROUPS
from dictamen.views.writer import EN_SPACE, NOTHING, Writer, joined, typed

# The cases in one table, and the longest text in one of its cells.
_ABREAST, _LONGEST = 4, 80
_SUPPLIED = Text("given", "aportado")


def sheet_blocks(roll: Roll, matter: Matter, row: int, new_page: bool) -> Iterator[Block]:
    w, outcome, cases = roll.w, roll.outcome, roll.wholes.members(row)
    source, at = roll.wholes.source(row)
    yield Heading(2, f"{roll.unit()(w.lang)} {roll.title(row)}", new_page)
    place = [(fact.label, roll.where(row, fact)) for fact in roll.fields]
    if row in roll.priority:
        of = Text(" of ", " de ") + str(len(roll.priority))
        place.append((PRIORITY, Text.of(str(roll.priority[row])) + of))
    if said := [typed((name + ": " + value)(w.lang)) for name, value in place if value]:
        yield Paragraph(joined(said, EN_SPACE), leads=True)
    if isinstance(source, Structures):
        yield from verdicts.verdict_cards(source, trace_structure(source, at), at, w)
    elif not outcome.rejected[at]:
        yield from verdicts.verdict_cards(outcome, trace_case(outcome, at), at, w)
    yield from (rejection(outcome, case, w) for case in cases if outcome.rejected[case])
    notes = _notes(roll, row)
    yield from verdicts.alerts(notes, w)
    yield from change_callout(matter.sensitivity.at(at, source.per_structure), w)
    yield from _changes(matter.comparison, cases, w) if matter.comparison else ()
    yield from _measures(matter, row, w)
    read = [case for case in cases if not outcome.rejected[case]]
    for start in range(0, len(read), _ABREAST):
        yield _input_table(outcome, read[start : start + _ABREAST], w)
    assessed = roll.assessed(row)
    for start in range(0, len(assessed), _ABREAST):
        yield from _result_table(roll, row, assessed[start : start + _ABREAST])
    yield from verdicts.note_blocks(notes, ("restriction", "assumption", "note"), w)
    reasons = {case: outcome.cases.value("justification", case) for case in read}
    if given := [typed(f"{outcome.cases.id(k)}: {x}") for k, x in reasons.items() if x]:
        lead = Text("The assessor's justification", "Justificación del evaluador")
        yield from (Paragraph(w.say(lead, "strong"), leads=True), Bullets(given))


def _notes(roll: Roll, row: int) -> list[Remark]:
    """The structure's, and each of its cases' once, naming the cases unless it is of them all."""
    source, at = roll.wholes.source(row)
    cases, about = roll.wholes.members(row), dict[Remark, list[int]]()
    for case in cases:
        for note in roll.outcome.notes_at(case):
            about.setdefault(note, []).append(case)
    notes = source.notes_at(at) if source.per_structure else []
    for note, own in about.items():
        is_of_all = own == (cases if note.kind == "exclusion" else roll.assessed(row))
        names = "" if is_of_all else ", ".join(map(roll.outcome.cases.id, own)) + ": "
        notes.append(Remark(note.id, note.kind, Text.of(names) + note.text, note.citation))
    return notes


def _changes(other: EditionComparison, cases: Sequence[int], w: Writer) -> Iterator[Callout]:
    wholes = dict.fromkeys(int(other.wholes[1].group[case]) for case in cases)
    asked = [(shift, row) for row in wholes for shift in other.whole_shifts]
    asked += [(shift, case) for case in cases for shift in other.case_only_shifts]
    lines = []
    for shift, row in asked:
        if shift.changed[row]:
            is_named = len(cases) > 1 and not shift.verdict.quantity.per_structure
            name = typed(f"{subject(other, shift, row)[0]}, " * is_named)
            lines.append([*name, *w.say(shift.verdict.label + ": "), *move(*shift.at(row), w)])
    if lines:
        label = other.after.edition.label
        yield Callout(
            "neutral",
            w.say(Text(f"What {label} would change", f"Qué cambiaría con {label}")),
            lines,
        )


def _measures(matter: Matter, row: int, w: Writer) -> Iterator[Block]:
    if not (found := matter.mitigation_of(row)):
        return
    slot = matter.plan.slots[row] if matter.plan else None
    if found.conclusion in ("not_needed", "out_of_scope") and not (slot and slot.chosen.options):
        return
    callout = mitigation.conclusion(found, w)
    lines = [*callout.lines, *([_planned(slot, w)] if slot else [])]
    yield Callout(callout.tone, w.say(mitigation.TITLE), lines)


def _planned(slot: Slot, w: Writer) -> Line:
    names = " + ".join(option.label(w.lang) or option.id for option in slot.chosen.options)
    lead = Text("In the programme of works: ", "En el programa de actuaciones: ")
    taken = typed(names) or w.say(Text("nothing", "nada"))
    return [*w.say(lead, "strong"), *taken, *w.say(Text.of(". ") + wording.departure_text(slot))]


def _case_heads(outcome: Outcome, cases: Sequence[int], numeric: bool = False) -> list[Head]:
    return [Head(typed(one_line(outcome.cases.id(case), 40)), 2, numeric) for case in cases]


def _input_table(outcome: Outcome, cases: Sequence[int], w: Writer) -> Table:
    noted = [{(note.kind, note.field) for note in outcome.notes_at(case)} for case in cases]
    drawn = [fact.id for fact in w.edition.facts.values() if fact.from_list and outcome.cases.lists]
    traces = {case: trace_case(outcome, case) for case in cases if drawn}
    steps = {(name, case): trace.step(name) for case, trace in traces.items() for name in drawn}
    listed = {key: step for key, step in steps.items() if step.origin == "listed"}

    def cell(fact: Fact, case: int, notes: Collection[object]) -> Line:
        if (step := listed.get((fact.id, case))) is not None:
            return w.say(fact_value_text(fact, step.value) + " ‡")
        if (value := outcome.cases.value(fact.id, case)) is None:
            is_default = ("default", fact.id) in notes
            return w.say(fact_value_text(fact, fact.default) + " *", "aside") if is_default else []
        if isinstance(value, dict | list):
            return w.say(_SUPPLIED, "aside")
        said = input_text(fact, value)
        shown = typed(one_line(said(w.lang), _LONGEST)) if fact.kind.free else w.say(said)
        return [*shown, *typed(" †" * (("ignored", fact.id) in notes))]

    rows = [
        [w.say(fact.label), *(each or NOTHING for each in cells)]
        for fact in w.edition.facts.values()
        if any(cells := [cell(fact, *pair) for pair in zip(cases, noted, strict=True)])
    ]
    kinds = {kind for notes in noted for kind, _ in notes}
    caption = Text("Inputs.", "Datos de partida.")
    caption += Text(" * Default.", " * Valor por defecto.") if "default" in kinds else ""
    caption += Text.of(" † ") + NOTE_GROUPS["ignored"] + "." if "ignored" in kinds else ""
    caption += Text(" ‡ From a list.", " ‡ Tomado de una lista.") if listed else ""
    heads = [w.column(Text("Input", "Dato"), 3), *_case_heads(outcome, cases)]
    return Table(w.say(caption), heads, rows)


def _result_table(roll: Roll, row: int, cases: Sequence[int]) -> Iterator[Table]:
    """A case's verdict stands here only if its structure has none of that name."""
    w, outcome = roll.w, roll.outcome
    source, at = roll.wholes.source(row)
    is_pooled = source.per_structure
    theirs = {node.key: node for node in w.edition.results(True)} if is_pooled else {}

    def cell(node: Node | None, of: Outcome | Structures, position: int) -> Line:
        if node is None or (value := of.value(node.name, position)) is None:
            return []
        digits = verdicts.telling_digits(of, node, position)
        return w.say(value_text(node.quantity, value, digits))

    assert isinstance(source, Outcome | Structures)
    own = {node.key: node for node in w.edition.results()}
    rows: list[list[Line]] = []
    for key, node in (own | theirs | own).items():
        if (
            len(w.edition.nodes_of(node.quantity)) > WRITTEN_OUT
            or node.quantity.type == "breakdown"
        ):
            continue
        cells = [cell(own.get(key), outcome, case) for case in cases]
        cells += [cell(theirs.get(key), source, at)] if is_pooled else []
        rows += [[w.say(node.label), *cells]] if any(cells) else []
    for findings, node in roll.wholes.headline_verdicts():
        if findings is not roll.wholes:
            cells = [w.verdict(outcome.outcome(node, case) or REJECTED_CASE) for case in cases]
            rows.append([w.say(node.label), *cells, *[typed("")] * is_pooled])
    heads = [w.column(Text("Result", "Resultado"), 4), *_case_heads(outcome, cases, numeric=True)]
    heads += [w.column(roll.unit(), 2, numeric=True)] * is_pooled
    if rows:
        yield Table(w.say(Text("Main results.", "Resultados principales.")), heads, rows)
