"""The sheets of a workbook that compares two editions."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dictamen.base.text import Text
from dictamen.evaluation.wholes import wholes_of
from dictamen.norms.fields import Choice
from dictamen.studies.compare import EditionComparison, Shift, cause_text
from dictamen.views import tabs
from dictamen.views.blocks import Block, Head, Line, Span, Tab, Table
from dictamen.views.edition import edition_line
from dictamen.views.ranking import count_tables
from dictamen.views.tables.frames import comparison_frame
from dictamen.views.writer import Writer, joined, typed


def _summary(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    before, after = comparison.before, comparison.after
    changed = Text("With a changed verdict", "Con cambio de dictamen")
    yield w.pairs(
        [
            (Text("From", "De"), typed(edition_line(before.edition, w.lang))),
            (Text("To", "A"), typed(edition_line(after.edition, w.lang))),
            (Text("Cases", "Casos"), w.number(after.size)),
            (tabs.REJECTED, w.number(int(comparison.rejected.sum()))),
            (changed, w.number(int(comparison.changed.sum()))),
        ]
    )
    for outcome in (before, after):
        yield w.heading(2, Text.of(outcome.edition.label))
        yield from count_tables(
            wholes_of(outcome), replace(w, edition=outcome.edition), advice=False
        )


def _matrix(shift: Shift, corner: Line, w: Writer) -> tuple[Block, Block]:
    counts = shift.matrix()
    shown = [choice for choice in shift.outcomes if any(choice in pair for pair in counts)]
    heads = [Head(corner), *(Head(w.verdict(choice), numeric=True) for choice in shown)]

    def cell(old: Choice, new: Choice) -> Line:
        count = counts[old, new]
        return [Span(str(count), "strong" if count and old != new else "plain", count)]

    rows = [[w.verdict(old), *(cell(old, new) for new in shown)] for old in shown]
    return w.heading(2, shift.verdict.label), Table([], heads, rows)


def _changes(comparison: EditionComparison, w: Writer) -> Table:
    cases = comparison.after.cases
    rows = [
        [
            typed(cases.id(row)),
            typed(cases.value("name", row)),
            w.say(shift.verdict.label),
            *map(w.verdict, shift.at(row)),
            joined(w.say(cause_text(cause)) for cause in shift.causes_at(row)),
        ]
        for row in np.flatnonzero(comparison.changed).tolist()
        for shift in comparison.shifts
        if shift.changed[row]
    ]
    heads = [Text("Case", "Caso"), Text("Name", "Nombre"), Text("Verdict", "Dictamen")]
    heads += [Text.of(side.edition.label) for side in (comparison.before, comparison.after)]
    return Table([], [*map(w.column, heads), w.column(Text("Cause", "Causa"), 1)], rows)


def comparison_tabs(comparison: EditionComparison, w: Writer) -> Iterator[Tab]:
    sides = before, after = comparison.before, comparison.after
    yield tabs.summary_tab(sides, _summary(comparison, w), w)
    corner = typed(f"{before.edition.label} ↓   {after.edition.label} →")
    matrices = [block for x in comparison.shifts for block in _matrix(x, corner, w)]
    yield Tab(Text("Matrix", "Matriz"), (30, *[18] * 8), matrices)
    yield Tab(Text("Changes", "Cambios"), (18, 30, 28, 18, 18, 90), [_changes(comparison, w)])
    verdicts = {
        f"{side}.{shift.verdict.key}": shift.outcomes
        for shift in comparison.shifts
        for side in ("from", "to")
    }
    yield tabs.frame_tab(tabs.RESULTS, comparison_frame(comparison, w.lang), verdicts)
    yield from (
        tabs.ranking_tab(wholes_of(after), w),
        tabs.notes_tab(sides, w),
        tabs.rejected_tab(sides, w),
    )
