"""How one value came about, and the values that it stands on."""

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.trace import Step, trace_case, trace_structure
from dictamen.norms.quantities import OUT_OF_SCOPE
from dictamen.render.page.blocks import block, blocks, spans
from dictamen.render.page.panels import structure_of, value
from dictamen.render.page.shapes import PageBlock, PageDerivation
from dictamen.views.reference import table_block
from dictamen.views.value import step_blocks
from dictamen.views.verdicts import alerts
from dictamen.views.writer import Writer


def derivation(outcome: Outcome, row: int, name: str, lang: Lang) -> PageDerivation:
    w = Writer(outcome.edition, formal=True, lang=lang)
    whole = w.edition.nodes[name].quantity.per_structure and structure_of(outcome, row)
    trace = trace_structure(*whole) if whole else trace_case(outcome, row)
    step = trace.step(name)
    exclusions = [notice.condition for notice in w.edition.notices if notice.kind == "exclusion"]
    excluded = outcome.excluded[row] and not whole
    # The columns of a case out of scope hold numbers that the norm does not stand behind.
    if excluded and all(each.node.name != name for each in trace.steps(exclusions)):
        return PageDerivation(
            value=value(trace, step, w) | {"text": spans(w.say(OUT_OF_SCOPE.label), lang)},
            blocks=blocks(alerts(outcome.notes_at(row), w), lang),
            rows=[],
            needs=[value(trace, met, w) for met in map(trace.step, exclusions) if met.value],
        )
    return PageDerivation(
        value=value(trace, step, w),
        blocks=[*blocks(step_blocks(trace, step, w), lang), *_fired_table(step, w)],
        rows=[branch.citation.row or branch.id for branch in step.taken],
        needs=[value(trace, trace.step(need), w) for need in step.needs],
    )


def _fired_table(step: Step, w: Writer) -> list[PageBlock]:
    """The table that gave a step its value, with the rows that matched marked."""
    if step.origin != "table":
        return []
    items, name = w.edition.items, step.node.quantity.item[1]
    table = next(each for each in items.tables + items.interpolations if each.id == name)
    fired = {branch.citation.row for branch in step.taken}
    marked = [position for position, row in enumerate(table.parts) if row.id in fired]
    return [block(table_block(table, w), w.lang) | {"marked": marked}]
