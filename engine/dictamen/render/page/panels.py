"""One case's verdicts and values, and its structure's."""

from collections.abc import Container, Iterator
from dataclasses import replace

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.plain import edition_data
from dictamen.evaluation.trace import Step, Trace, trace_case, trace_structure
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.notices import fact_value_text
from dictamen.render.page.blocks import blocks, label, spans
from dictamen.render.page.shapes import PageCase, PageListed, PagePanel, PageValue, PageVerdict
from dictamen.views.value import value_line
from dictamen.views.verdicts import (
    NOT_THE_VERDICT,
    alerts,
    headlines,
    left_to_structure,
    note_blocks,
    verdict_cards,
)
from dictamen.views.writer import Writer, joined

_NOTES = ("restriction", "assumption", "note", "ignored", "default", "reading")


def structure_of(outcome: Outcome, row: int) -> tuple[Structures, int] | None:
    found = outcome.structures
    return (found, int(found.group[row])) if found and found.group[row] >= 0 else None


def case_panels(wholes: Wholes, row: int, lang: Lang) -> PageCase:
    outcome = wholes.parts
    w, structure = Writer(outcome.edition, formal=True, lang=lang), None
    muted = left_to_structure(wholes, row)
    case = _panel(outcome.cases.id(row), outcome, trace_case(outcome, row), row, w, muted)
    if whole := structure_of(outcome, row):
        found, position = whole
        structure = _panel(found.ids[position], found, trace_structure(*whole), position, w)
    return {**edition_data(outcome.edition), "case": case, "structure": structure}


def listed_fields(outcome: Outcome, row: int, position: int, lang: Lang) -> Iterator[PageListed]:
    if not outcome.cases.lists:
        return
    trace = trace_case(outcome, row)
    for fact in (fact for fact in outcome.edition.own_facts if fact.from_list):
        if (step := trace.step(fact.id)).origin == "listed" and step.value is not None:
            text = fact_value_text(replace(fact, unit=""), step.value)(lang)
            yield PageListed(position=position, field=fact.id, text=text)


def _panel(
    name: str, findings: Findings, trace: Trace, row: int, w: Writer, muted: Container[str] = ()
) -> PagePanel:
    notes, results = findings.notes_at(row), w.edition.results(findings.per_structure)
    known = [node for node in results if findings.value(node.name, row) is not None]
    return PagePanel(
        id=name,
        verdicts=list(_verdicts(findings, trace, row, w, muted)),
        values=[value(trace, trace.step(node.name), w) for node in known],
        alerts=blocks(alerts(notes, w), w.lang),
        notes=blocks(note_blocks(notes, _NOTES, w), w.lang),
    )


def _verdicts(
    findings: Findings, trace: Trace, row: int, w: Writer, muted: Container[str]
) -> Iterator[PageVerdict]:
    """Those that are `muted` have no colour and no advice."""
    cards = verdict_cards(findings, trace, row, w)
    for line, card in zip(headlines(findings, trace, row), cards, strict=True):
        outcome, detail = line.outcome, card.lines[bool(line.figure) :]
        if line.verdict.key in muted:
            outcome = replace(outcome, tone="neutral")
            detail = [w.say(NOT_THE_VERDICT + "."), w.cite(*line.citations)]
        yield PageVerdict(
            name=line.verdict.name,
            label=line.verdict.label(w.lang),
            outcome=label(outcome, w.lang),
            governs=line.verdict.quantity.governs[0] if line.figure else None,
            figure=spans(w.say(line.figure), w.lang),
            detail=spans(joined(detail), w.lang),
        )


def value(trace: Trace, step: Step, w: Writer) -> PageValue:
    return PageValue(
        name=step.node.name,
        label=spans(w.say(step.node.label), w.lang),
        symbol=spans(w.symbol(step.node.name), w.lang),
        text=spans(value_line(trace, step, w), w.lang),
    )
