"""Which verdicts change between two editions, and why."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dictamen.base.text import Text, one_line
from dictamen.norms.fields import Choice
from dictamen.studies.compare import EditionComparison, Shift, cause_text
from dictamen.views.blocks import Block, Bullets, Callout, Line, Paragraph, Span
from dictamen.views.edition import edition_blocks
from dictamen.views.verdicts import case_title, governing_figure
from dictamen.views.writer import Writer, joined, typed

_LISTED = 40


def _move(before: Choice, after: Choice, w: Writer) -> Line:
    return [*w.verdict(before), Span(" → "), *w.verdict(after)]


def _headline(comparison: EditionComparison, shift: Shift, row: int, w: Writer) -> Line:
    """A structure's verdict starts with the structure's id."""
    structures = comparison.after.structures if shift.verdict.quantity.per_structure else None
    lead = typed(f"{one_line(structures.ids[row])}, ") if structures else []
    return [*lead, *w.say(shift.verdict.label + ": "), *_move(*shift.at(row), w)]


def _change(comparison: EditionComparison, shift: Shift, row: int, w: Writer) -> Callout:
    """With the figure that decides the verdict in each edition, and then the causes."""
    whole, lines = shift.verdict.quantity.per_structure, []
    for outcome in (comparison.before, comparison.after):
        findings = outcome.structures if whole and outcome.structures else outcome
        nodes = (n for n in outcome.edition.verdicts(whole) if n.key == shift.verdict.key)
        figures = filter(None, (governing_figure(findings, node, row) for node in nodes))
        lines += [w.say(Text.of(f"{outcome.edition.label}: ") + figure) for figure in figures]
    lines += [w.say(Text("Cause: ", "Causa: ") + cause_text(x)) for x in shift.causes_at(row)]
    return Callout("warning", _headline(comparison, shift, row, w), lines)


def change_blocks(comparison: EditionComparison, row: int, w: Writer) -> list[Callout]:
    """One for each verdict that changes, for a case and then for its structure."""
    return [_change(comparison, *change, w) for change in comparison.changes_at(row)]


def _editions(comparison: EditionComparison, w: Writer) -> Paragraph:
    lines = []
    for lead, outcome in (
        (Text("From: ", "De: "), comparison.before),
        (Text("To:   ", "A:  "), comparison.after),
    ):
        told = edition_blocks(replace(w, edition=outcome.edition))
        lines.append([*w.say(lead), *joined(x.line for x in told if isinstance(x, Paragraph))])
    return Paragraph(joined(lines))


def _rest(count: int, things: Text, remedy: Text, w: Writer) -> list[Paragraph]:
    more = count - _LISTED
    text = Text(f"{more} more {things.en} change. ", f"Cambian {more} {things.es} más. ")
    return [Paragraph(w.say(text + remedy))] if more > 0 else []


def comparison_blocks(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    yield _editions(comparison, w)
    rows, size = np.flatnonzero(comparison.changed).tolist(), comparison.after.size
    total = Text(
        f"Cases whose verdict changes: {len(rows)} of {size}.",
        f"Casos cuyo dictamen cambia: {len(rows)} de {size}.",
    )
    yield Paragraph(w.say(total), leads=bool(rows))
    moves = [
        [*w.say(shift.verdict.label + ", "), *_move(before, after, w), Span(f": {count}")]
        for shift in comparison.shifts
        for (before, after), count in shift.matrix().items()
        if before != after
    ]
    yield from [Bullets(moves)] if moves else []
    for row in rows[:_LISTED]:
        yield w.heading(2, Text.of(case_title(comparison.after, row)))
        yield from (_change(comparison, x, row, w) for x in comparison.shifts if x.changed[row])
    remedy = Text(
        "Add -o changes.xlsx to list them all.", "Añada -o cambios.xlsx para verlos todos."
    )
    yield from _rest(len(rows), Text("cases", "casos"), remedy, w)
    yield from _structures(comparison, w)


def _structures(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    shifts = comparison.structure_shifts
    if not (rows := np.flatnonzero(np.any([x.changed for x in shifts], axis=0)).tolist()):
        return
    yield w.heading(2, Text("Structures", "Estructuras"))
    listed = ((shift, row) for row in rows[:_LISTED] for shift in shifts if shift.changed[row])
    yield Bullets([_headline(comparison, *change, w) for change in listed])
    remedy = Text("--format json lists them all.", "Véalas todas con --format json.")
    yield from _rest(len(rows), Text("structures", "estructuras"), remedy, w)
