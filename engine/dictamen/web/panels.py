"""One case's verdicts, values and derivations, ready to show."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.plain import edition_data
from dictamen.evaluation.trace import Step, Trace, trace_case, trace_structure
from dictamen.norms.quantities import OUT_OF_SCOPE
from dictamen.studies.compare import EditionComparison, cause_text
from dictamen.views import blocks as model
from dictamen.views.calculation import workings
from dictamen.views.formulas.derivation import ORIGINS, result_text
from dictamen.views.verdicts import alerts, headlines, note_blocks, verdict_cards
from dictamen.views.writer import SPACE, Writer, joined, typed
from dictamen.web import answers
from dictamen.web.blocks import blocks, label, spans
from dictamen.web.reference import fired_table

_NOTES = ("restriction", "assumption", "note", "ignored", "default", "reading")


def _structure_of(outcome: Outcome, row: int) -> tuple[Structures, int] | None:
    found = outcome.structures
    return (found, int(found.group[row])) if found and found.group[row] >= 0 else None


def shown(outcome: Outcome, row: int, lang: Lang) -> answers.Shown:
    w, structure = Writer(outcome.edition, lang=lang), None
    case = _panel(outcome.cases.id(row), outcome, trace_case(outcome, row), row, w)
    if whole := _structure_of(outcome, row):
        found, position = whole
        structure = _panel(found.ids[position], found, trace_structure(*whole), position, w)
    return answers.Shown(**edition_data(outcome.edition), case=case, structure=structure)


def _panel(name: str, findings: Findings, trace: Trace, row: int, w: Writer) -> answers.Panel:
    notes, results = findings.notes_at(row), w.edition.results(findings.per_structure)
    known = [node for node in results if findings.value(node.name, row) is not None]
    return answers.Panel(
        id=name,
        verdicts=list(_verdicts(findings, trace, row, w)),
        values=[_value(trace, trace.step(node.name), w) for node in known],
        alerts=blocks(alerts(notes, w), w.lang),
        notes=blocks(note_blocks(notes, _NOTES, w), w.lang),
    )


def _verdicts(findings: Findings, trace: Trace, row: int, w: Writer) -> Iterator[answers.Verdict]:
    cards = verdict_cards(findings, trace, row, w)
    for line, card in zip(headlines(findings, trace, row), cards, strict=True):
        yield answers.Verdict(
            name=line.verdict.name,
            label=line.verdict.label(w.lang),
            outcome=label(line.outcome, w.lang),
            governs=line.verdict.quantity.governs[0] if line.figure else None,
            figure=spans(w.say(line.figure), w.lang),
            detail=spans(joined(card.lines[bool(line.figure) :]), w.lang),
        )


def _value(trace: Trace, step: Step, w: Writer) -> answers.Value:
    result = result_text(trace, step)(w.lang)
    is_users = step.origin == "given" and step.node.quantity.type in ("text", "data")
    return answers.Value(
        name=step.node.name,
        label=spans(w.say(step.node.label), w.lang),
        symbol=spans(w.symbol(step.node.name), w.lang),
        text=spans(typed(result) if is_users else w.say(result), w.lang),
    )


def derivation(outcome: Outcome, row: int, name: str, lang: Lang) -> answers.Derivation:
    w, nodes = Writer(outcome.edition, lang=lang), outcome.edition.nodes
    whole = _structure_of(outcome, row)
    known = [key for key, node in nodes.items() if whole or not node.quantity.per_structure]
    if name not in known:
        lead = Text("There is no such value. ", "No existe ese valor. ")
        raise UsageError(Problem(lead + suggestion(name, known), field="value"))
    per_structure = nodes[name].quantity.per_structure
    trace = trace_structure(*whole) if whole and per_structure else trace_case(outcome, row)
    step = trace.step(name)
    if outcome.excluded[row] and not per_structure and _unusable(outcome, trace, name):
        return _out_of_scope(outcome, trace, row, step, w)
    if step.origin in ("rule", "table"):
        parts = [_untitled(part) for part in workings(trace, [step], w, {})]
    else:
        origin = w.say(ORIGINS.get(step.origin, Text("constant", "constante")))
        parts = [model.Paragraph(joined([origin, w.cite(step.citation)], SPACE))]
    if about := step.node.quantity.help:
        parts.append(model.Paragraph(w.say(about)))
    return answers.Derivation(
        value=_value(trace, step, w),
        blocks=[*blocks(parts, lang), *fired_table(step, w)],
        rows=[branch.citation.row or branch.id for branch in step.taken],
        needs=[_value(trace, trace.step(need), w) for need in step.needs],
    )


def _untitled(part: model.Block) -> model.Block:
    return replace(part, title=[]) if isinstance(part, model.Working) else part


def _exclusions(outcome: Outcome) -> list[str]:
    return [notice.condition for notice in outcome.edition.notices if notice.kind == "exclusion"]


def _unusable(outcome: Outcome, trace: Trace, name: str) -> bool:
    """The columns of a case out of scope hold numbers that the norm does not stand behind."""
    return all(step.node.name != name for step in trace.steps(_exclusions(outcome)))


def _out_of_scope(
    outcome: Outcome, trace: Trace, row: int, step: Step, w: Writer
) -> answers.Derivation:
    text = spans(w.say(OUT_OF_SCOPE.label), w.lang)
    met = [trace.step(name) for name in _exclusions(outcome) if trace.step(name).value]
    return answers.Derivation(
        value=_value(trace, step, w).model_copy(update={"text": text}),
        blocks=blocks(alerts(outcome.notes_at(row), w), w.lang),
        rows=[],
        needs=[_value(trace, exclusion, w) for exclusion in met],
    )


def compared(found: EditionComparison, row: int, lang: Lang) -> answers.Comparison:
    w, whole = Writer(found.after.edition, lang=lang), _structure_of(found.after, row)
    rows = [(shift, row) for shift in found.shifts]
    rows += [(shift, whole[1]) for shift in found.structure_shifts if whole]
    changed, causes = [], []
    for shift, position in ((s, p) for s, p in rows if s.changed[p]):
        before, after = shift.at(position)
        title = w.say(shift.verdict.label + ": " + before.label + " → " + after.label)
        lines = [w.say(cause_text(cause)) for cause in shift.causes_at(position)]
        changed.append(shift.verdict.key)
        causes.append(model.Callout("warning", title, lines))
    sides = [shown(outcome, row, lang) for outcome in (found.before, found.after)]
    return answers.Comparison(sides=sides, changed=changed, causes=blocks(causes, lang))
