"""The sheets of a workbook that compares two editions."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.text import Text
from dictamen.norms.fields import Choice
from dictamen.studies.compare import EditionComparison, Shift
from dictamen.views import tabs
from dictamen.views.blocks import Block, Head, Line, Span, Tab, Table
from dictamen.views.comparison import cause_line
from dictamen.views.edition import edition_blocks, edition_line
from dictamen.views.ranking import CASES, STRUCTURES, count_tables, sheet_heads, sheet_names
from dictamen.views.tables.columns import OVERALL
from dictamen.views.tables.frames import comparison_frame
from dictamen.views.writer import Writer, joined, typed


def _summary(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    before, after, wholes = comparison.before, comparison.after, comparison.wholes[1]
    changed = Text("With a changed verdict", "Con cambio de dictamen")
    yield w.pairs(
        [
            (Text("From", "De"), typed(edition_line(before.edition, w.lang, w.formal))),
            (Text("To", "A"), typed(edition_line(after.edition, w.lang, w.formal))),
            (CASES, w.number(after.size)),
            (tabs.REJECTED, w.number(int(comparison.rejected.sum()))),
            (STRUCTURES, w.number(wholes.size) if wholes.per_structure else []),
            (changed, w.number(int(comparison.wholes_changed.sum()))),
        ]
    )
    for side in comparison.wholes:
        yield from edition_blocks(replace(w, edition=side.edition))
        yield from count_tables(side, replace(w, edition=side.edition), advice=False)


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
    wholes, cases = comparison.wholes[1], comparison.after.cases

    def names(shift: Shift, row: int) -> list[Line]:
        if shift.verdict.quantity.per_structure or not wholes.per_structure:
            return sheet_names(wholes, row)
        own = (wholes.id(int(wholes.group[row])), cases.id(row), cases.value("name", row))
        return list(map(typed, own))

    rows = [
        [
            *names(shift, row),
            w.say(shift.verdict.label),
            *map(w.verdict, shift.at(row)),
            joined(cause_line(cause, w) for cause in shift.causes_at(row)),
        ]
        for shift, row in comparison.headline_changes()
    ]
    heads = [*sheet_heads(wholes), Text("Verdict", "Dictamen")]
    heads += [Text.of(side.edition.label) for side in (comparison.before, comparison.after)]
    return Table([], [*map(w.column, heads), w.column(Text("Cause", "Causa"), 1)], rows)


def comparison_tabs(comparison: EditionComparison, w: Writer) -> Iterator[Tab]:
    sides = before, after = comparison.before, comparison.after
    yield tabs.summary_tab(sides, _summary(comparison, w), w)
    corner = typed(f"{before.edition.label} ↓   {after.edition.label} →")
    told = (*comparison.whole_shifts, *comparison.case_only_shifts)
    matrices = [block for shift in told for block in _matrix(shift, corner, w)]
    yield Tab(Text("Matrix", "Matriz"), (30, *[18] * 8), matrices)
    names = [18] * (1 + comparison.wholes[1].per_structure)
    yield Tab(Text("Changes", "Cambios"), (*names, 30, 28, 18, 18, 90), [_changes(comparison, w)])
    verdicts = {
        f"{side}.{prefix}{shift.verdict.key}": shift.outcomes
        for prefix, shifts in (("", comparison.shifts), (OVERALL, comparison.whole_shifts))
        for shift in shifts
        for side in ("from", "to")
    }
    yield tabs.frame_tab(tabs.RESULTS, comparison_frame(comparison, w.lang), verdicts)
    yield from (
        tabs.ranking_tab(comparison.wholes[1], w),
        tabs.notes_tab(sides, w),
        tabs.rejected_tab(sides, w),
    )
