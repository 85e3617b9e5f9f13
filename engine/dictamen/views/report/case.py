"""The sections of one case, and of one structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dictamen.base.text import Text, one_line
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.trace import trace_structure
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Mitigation
from dictamen.views import inputs, mitigation, ranking, verdicts
from dictamen.views.blocks import Block, Callout, Heading, Paragraph
from dictamen.views.calculation import workings
from dictamen.views.drawing import Drawing
from dictamen.views.explanation import case_steps, share_blocks, structure_steps
from dictamen.views.lists import row_tables
from dictamen.views.readings import change_callout
from dictamen.views.report.matter import Matter
from dictamen.views.verdicts import NOTE_GROUPS
from dictamen.views.writer import Writer, typed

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
        yield rejection(outcome, row, w)
        yield w.heading(level, _INPUTS)
        yield from inputs.typed_table(matter.given[row], w)
        return
    notes, lines = outcome.notes_at(row), found.wholes.members(int(found.wholes.group[row]))
    after = options.case_after(lines.index(row)) if options else None
    drawings = matter.painter.case_drawings(outcome, row, w.lang, after)

    yield from verdicts.case_cards(found.wholes, row, w)
    yield from verdicts.alerts(notes, w)
    yield from change_callout(found.at(row), w)
    yield from [mitigation.conclusion(options, w)] if options else []
    if outcome.size == 1 or found.wholes.structure_of(row) is None:
        yield from verdicts.margin_table(matter.margins.get(row, ()), w)
    own = replace(w, muted=verdicts.is_only_a_part(found.wholes, row))
    yield from _results(outcome, row, drawings, own)
    yield from _derivation(outcome, row, level, drawings, own)
    if options and len(lines) == 1:
        yield w.heading(level, mitigation.TITLE)
        yield from mitigation.mitigation_blocks(options, w)
    if not outcome.excluded[row]:
        yield w.heading(level, NOTE_GROUPS["restriction"])
        yield from _restrictions(notes, after, w)


def method_blocks(matter: Matter, row: int, level: int, w: Writer) -> Iterator[Block]:
    """An assessed case, from its inputs to its results. Its verdict is told elsewhere."""
    outcome = matter.sensitivity.outcome
    drawings = matter.painter.case_drawings(outcome, row, w.lang)
    own = replace(w, muted=verdicts.is_only_a_part(matter.sensitivity.wholes, row))
    yield from _derivation(outcome, row, level, drawings, own)
    yield w.heading(level, Text("Results of the case", "Resultados del caso"))
    yield from verdicts.overall_callout(matter.sensitivity.wholes, row, w)
    yield from _results(outcome, row, drawings, own)


def _results(outcome: Outcome, row: int, drawings: Sequence[Drawing], w: Writer) -> list[Block]:
    charts = (w.picture(d) for d in drawings if d.kind in ("chart", "bars"))
    return [*charts, *verdicts.result_table(outcome, row, w)]


def _derivation(
    outcome: Outcome, row: int, level: int, drawings: Sequence[Drawing], w: Writer
) -> Iterator[Block]:
    trace, steps = case_steps(outcome, row)
    yield w.heading(level, _INPUTS)
    yield from inputs.input_tables(outcome, row, steps, w)
    yield from row_tables(trace, steps, w)
    yield from verdicts.note_blocks(outcome.notes_at(row), ("assumption", "note", "ignored"), w)
    yield from (w.picture(d) for d in drawings if d.kind == "sketch")

    yield w.heading(level, Text("Scope", "Ámbito de aplicación"))
    yield from inputs.scope_blocks(outcome, row, trace, w)

    worked = [step for step in steps if step.node.quantity.item[0] != "exclusions"]
    if any(step.origin in ("rule", "table", "constant") for step in worked):
        yield w.heading(level, _CALCULATION)
        yield Paragraph(w.say(_ROUNDING(w.lang).format(w.edition.name)))
        yield from inputs.constant_table(trace, worked, w)
        yield from workings(trace, worked, w, _trees(drawings, w))


def rejection(outcome: Outcome, row: int, w: Writer) -> Callout:
    why = Text(
        "The case has no verdict until these errors are put right.",
        "El caso no tiene dictamen hasta que se corrijan estos errores.",
    )
    name = typed(f"{one_line(outcome.cases.id(row))}: " * (outcome.size > 1))
    errors = [w.problem(problem) for problem in outcome.errors_at(row)]
    return Callout("bad", [*name, *w.verdict(REJECTED_CASE)], [w.say(why), *errors])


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


def _shared_options(matter: Matter) -> Mitigation | None:
    options = matter.mitigations.get(0)
    return options if options and len(options.menu.cases) > 1 else None


def structure_verdict_blocks(matter: Matter, w: Writer) -> Iterator[Block]:
    """Of the one structure that the report is about, if the norm has anything for structures."""
    found, options = matter.sensitivity, _shared_options(matter)
    if not (structures := found.outcome.structures):
        return
    notes = structures.notes_at(0)
    yield w.heading(1, Text("The structure as a whole", "La estructura en conjunto"))
    yield from verdicts.verdict_cards(structures, trace_structure(structures, 0), 0, w)
    yield from ranking.case_table(found.wholes, 0, w)
    yield from verdicts.alerts(notes, w)
    yield from change_callout(found.at(0, per_structure=True), w)
    yield from [mitigation.conclusion(options, w)] if options else []
    if found.wholes.per_structure:
        yield from verdicts.margin_table(matter.margins.get(0, ()), w)
    yield from verdicts.result_table(structures, 0, w)
    yield from verdicts.note_blocks(notes, ("restriction", "assumption", "note"), w)


def pooling_blocks(
    outcome: Outcome, case: int, level: int, w: Writer, each: bool
) -> Iterator[Block]:
    """How the results of the structure that a case belongs to follow from its cases'.

    What a case adds is worked for `each` of them, or else for that one.
    """
    structures = outcome.structures
    if not structures or (row := int(structures.group[case])) < 0:
        return
    trace = trace_structure(structures, row)
    if steps := structure_steps(trace):
        title = Text("Calculation of the structure", "Cálculo de la estructura")
        yield w.heading(level, title if each else title + " " + one_line(structures.ids[row]))
        yield from inputs.constant_table(trace, steps, w)
        yield from workings(trace, steps, w, {})
        muted = replace(w, muted=True)
        for block in share_blocks(outcome, row, steps, muted, () if each else [case]):
            yield replace(block, level=level + 1) if isinstance(block, Heading) else block


def structure_mitigation_blocks(matter: Matter, w: Writer) -> Iterator[Block]:
    if options := _shared_options(matter):
        yield w.heading(1, mitigation.TITLE)
        yield from mitigation.mitigation_blocks(options, w)
