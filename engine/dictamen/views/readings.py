"""The readings of the norm that results rely on, and what another would change."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.items.definitions import Reading
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.sensitivity import Alternative, ChangedVerdict, Sensitivity
from dictamen.views.blocks import Block, Callout, Line, Paragraph, Table
from dictamen.views.inventory import Namer, some
from dictamen.views.ranking import CASES, unit_name
from dictamen.views.writer import SPACE, Writer, joined, typed

MATTER = Text("Readings that matter", "Interpretaciones que influyen")
TITLE = Text("Readings of the norm", "Interpretaciones de la norma")


def instead(alternative: Alternative, w: Writer) -> Line:
    asked = alternative.reading.question + Text(" Alternative: ", " Alternativa: ")
    flag = [] if w.formal else typed(alternative.id, "code")
    return joined([w.say(asked + alternative.choice.label), flag], SPACE)


def change_callout(changes: Sequence[ChangedVerdict], w: Writer) -> list[Callout]:
    lines = [joined([instead(c.alternative, w), w.say(c.text, "strong")]) for c in changes]
    return [Callout("warning", w.say(MATTER), lines)] if lines else []


def shift_callout(found: Sensitivity, w: Writer, names: Namer | None = None) -> list[Callout]:
    """Each move of a verdict in a whole file, with the cases or structures that make it."""
    lines = [
        joined([instead(other, w), *moves])
        for other in found.alternatives
        if (moves := list(_moves(found, other, w, names or partial(some, w=w))))
    ]
    return [Callout("warning", w.say(MATTER), lines)] if lines else []


def _moves(found: Sensitivity, other: Alternative, w: Writer, names: Namer) -> Iterator[Line]:
    for findings, shift in found.headline_shifts(other):
        what = unit_name(w, plural=True) if findings is found.wholes else CASES
        kind = Text(f"; {what.en.lower()}:", f"; {what.es.lower()}:")
        rows = np.flatnonzero(shift.changed)
        moves = findings.verdicts[shift.verdict.name][rows].astype(int) * 256 + shift.codes[rows]
        for group in (rows[moves == move].tolist() for move in np.unique(moves)):
            before = findings.outcome(shift.verdict, group[0]) or REJECTED_CASE
            move = shift.verdict.label + ": " + before.label + " → " + shift.after(group[0]).label
            yield joined([w.say(move + kind, "strong"), names(findings, group)], SPACE)


def sensitivity_blocks(
    found: Sensitivity, w: Writer, row: int | None = None, per_structure: bool = False
) -> Iterator[Block]:
    """For one case or structure, or else for the whole file. It also says what changes nothing."""
    if row is None and found.outcome.size > 1:
        told = shift_callout(found, w)
        idle = [other.id for other in found.alternatives if not found.headline_shifts(other)]
    else:
        told, idle = change_callout(found.at(row or 0, per_structure), w), []
    yield from told or [Callout("neutral", w.say(MATTER, "strong"), [w.say(found.unmoved)])]
    if told and idle:
        lead = Text("No verdict changes under: ", "Ningún dictamen cambia con: ")
        yield Paragraph(w.say(lead + ", ".join(idle) + "."))


def _relied_on(outcome: Outcome, found: Sensitivity, w: Writer) -> list[Reading]:
    """Those that some case is noted for, that matter or were chosen, and those that always hold."""
    noted = {
        notice.id
        for findings in filter(None, (outcome, outcome.structures))
        for notice, mask in findings.notices
        if mask.any()
    }
    conditional = {notice.id for notice in w.edition.notices}
    matter = {other.reading.id for other in found.alternatives if other.cases or other.structures}
    assessed = (~outcome.rejected & ~outcome.excluded).any()
    return [
        reading
        for reading in w.edition.readings
        if (note := f"reading.{reading.id}") in noted
        or (assessed and note not in conditional)
        or reading.id in matter
        or reading.chosen != reading.choices[0]
    ]


def _answer(reading: Reading, w: Writer) -> Line:
    if reading.chosen == reading.choices[0]:
        return joined([w.say(reading.chosen.label), w.say(reading.why, "aside")])
    own = Text(
        "The assessor chose this alternative. The usual one: ",
        "El evaluador ha elegido esta alternativa. La habitual: ",
    )
    usual = w.say(own + reading.choices[0].label, "aside")
    return joined([w.say(reading.chosen.label, "strong"), usual])


def reading_blocks(outcome: Outcome, found: Sensitivity, w: Writer) -> Iterator[Block]:
    if not (readings := _relied_on(outcome, found, w)):
        yield Paragraph(w.say(Text("None is relied on.", "No se recurre a ninguna.")))
        return
    rows = [[joined([w.say(r.question), w.cite(r.citation)]), _answer(r, w)] for r in readings]
    heads = [
        w.column(Text("Question", "Cuestión"), 2),
        w.column(Text("Criterion adopted, and why", "Criterio adoptado y motivo"), 3),
    ]
    caption = Text(
        "Where the norm is silent or ambiguous, and how it was read.",
        "Puntos en que la norma calla o es ambigua, y cómo se han interpretado.",
    )
    yield Table(w.say(caption), heads, rows)
    if any(map(found.headline_shifts, found.alternatives)):
        text = Text(
            "Another reading would change a verdict.",
            "Otra interpretación cambiaría algún dictamen.",
        )
        yield Paragraph(w.say(text, "strong"))
    else:
        none = Text(
            "No verdict changes under any other reading.",
            "Ningún dictamen cambia con otra interpretación.",
        )
        yield Paragraph(w.say(none if w.formal and found.alternatives else found.unmoved))
