"""The sections of one case, and of one structure."""

from collections.abc import Iterator, Sequence

from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome, Remark, Structures
from dictamen.evaluation.trace import trace_structure
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.views import inputs, mitigation, ranking, verdicts
from dictamen.views.blocks import Block, Callout, Paragraph
from dictamen.views.calculation import workings
from dictamen.views.drawing import Drawing
from dictamen.views.explanation import case_steps, share_blocks, structure_steps
from dictamen.views.lists import row_tables
from dictamen.views.readings import change_callout
from dictamen.views.report.matter import Matter
from dictamen.views.verdicts import NOTE_GROUPS
from dictamen.views.writer import Writer

_VERDICT = Text("Verdict", "Dictamen")
_INPUTS = Text("Inputs and assumptions", "Datos de partida e hipótesis")
_CALCULATION = Text("Calculation", "Cálculo")
_ROUNDING = Text(
    "Figures are rounded only for printing. A reference with no document's name is to {}.",
    "Las cifras solo se redondean al imprimir. Toda referencia sin documento remite a {}.",
)


def case_blocks(matter: Matter, row: int, level: int, w: Writer) -> Iterator[Block]:
    found, options = matter.sensitivity, matter.mitigations.get(row)
    outcome = found.outcome
    yield w.heading(level, _VERDICT)
    yield from verdicts.overall_callout(found.wholes, row, w)
    if outcome.rejected[row]:
        yield _rejection(outcome, row, w)
        yield w.heading(level, _INPUTS)
        yield from inputs.typed_table(matter.given[row], w)
        return
    (trace, steps), notes = case_steps(outcome, row), outcome.notes_at(row)
    lines = found.wholes.members(int(found.wholes.group[row]))
    after = options.case_after(lines.index(row)) if options else None
    drawings = matter.painter.case_drawings(outcome, row, w.lang, after)

    yield from verdicts.verdict_cards(outcome, trace, row, w)
    yield from verdicts.alerts(notes, w)
    yield from change_callout(found.at(row), w)
    yield from [mitigation.conclusion(options, w)] if options else []
    if outcome.size == 1 or found.wholes.structure_of(row) is None:
        yield from verdicts.margin_table(matter.margins[row], w)
    yield from (w.picture(d) for d in drawings if d.kind in ("chart", "bars"))
    yield from verdicts.result_table(outcome, row, w)

    yield w.heading(level, _INPUTS)
    yield from inputs.input_tables(outcome, row, steps, w)
    yield from row_tables(trace, steps, w)
    yield from verdicts.note_blocks(notes, ("assumption", "note", "ignored"), w)
    yield from (w.picture(d) for d in drawings if d.kind == "sketch")

    yield w.heading(level, Text("Scope", "Ámbito de aplicación"))
    yield from inputs.scope_blocks(outcome, row, trace, w)

    worked = [step for step in steps if step.node.quantity.item[0] != "exclusions"]
    if any(step.origin in ("rule", "table", "constant") for step in worked):
        yield w.heading(level, _CALCULATION)
        yield Paragraph(w.say(_ROUNDING(w.lang).format(w.edition.name)))
        yield from inputs.constant_table(trace, worked, w)
        yield from workings(trace, worked, w, _trees(drawings, w))
    if options and len(lines) == 1:
        yield w.heading(level, mitigation.TITLE)
        yield from mitigation.mitigation_blocks(options, w)
    if not outcome.excluded[row]:
        yield w.heading(level, NOTE_GROUPS["restriction"])
        yield from _restrictions(notes, after, w)


def _rejection(outcome: Outcome, row: int, w: Writer) -> Callout:
    why = Text(
        "The case has no verdict until these errors are put right.",
        "El caso no tiene dictamen hasta que se corrijan estos errores.",
    )
    errors = [w.problem(problem) for problem in outcome.errors_at(row)]
    return Callout("bad", w.verdict(REJECTED_CASE), [w.say(why), *errors])


def _trees(drawings: Sequence[Drawing], w: Writer) -> dict[str, list[Block]]:
    """Event trees, by the dimension whose members are their leaves."""
    trees: dict[str, list[Block]] = {}
    for drawing in (drawing for drawing in drawings if drawing.over):
        trees.setdefault(drawing.over, []).append(w.picture(drawing))
    return trees


def _restrictions(
    notes: Sequence[Remark], after: tuple[Outcome, int] | None, w: Writer
) -> Iterator[Block]:
    now = [note for note in notes if note.kind == "restriction"]
    none = Text("None arises from this case.", "De este caso no se deriva ninguna.")
    yield from w.remarks(now) if now else [Paragraph(w.say(none))]
    if after:
        later = [note for note in after[0].notes_at(after[1]) if note.kind == "restriction"]
        if later and later != now:
            lead = Text(
                "With the recommended set, instead:", "Con las medidas recomendadas, en su lugar:"
            )
            yield Paragraph(w.say(lead, "strong"), leads=True)
            yield from w.remarks(later)


def structure_blocks(
    structures: Structures, matter: Matter, case: int, w: Writer
) -> Iterator[Block]:
    """Of the structure that a case belongs to."""
    found, row = matter.sensitivity, int(structures.group[case])
    options = matter.mitigations.get(case)
    options = options if options and len(options.menu.cases) > 1 else None
    trace, notes = trace_structure(structures, row), structures.notes_at(row)
    steps = structure_steps(trace)
    yield from verdicts.verdict_cards(structures, trace, row, w)
    yield from ranking.case_table(found.wholes, int(found.wholes.group[case]), w)
    yield from verdicts.alerts(notes, w)
    yield from change_callout(found.at(row, per_structure=True), w)
    yield from [mitigation.conclusion(options, w)] if options else []
    if (whole := found.wholes.structure_of(case)) is not None:
        yield from verdicts.margin_table(matter.margins[int(found.wholes.first[whole])], w)
    yield from verdicts.note_blocks(notes, ("restriction", "assumption", "note"), w)
    yield from inputs.constant_table(trace, steps, w)
    yield from workings(trace, steps, w, {})
    yield from share_blocks(found.outcome, row, steps, w)
    if options:
        yield w.heading(2, mitigation.TITLE)
        yield from mitigation.mitigation_blocks(options, w)
