"""Which verdicts change between two editions, and why."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

from dictamen.base.text import Text, one_line
from dictamen.evaluation.outcome import Findings
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.citation import clause_text
from dictamen.norms.fields import Choice
from dictamen.studies.amendments import Amendment
from dictamen.studies.compare import EditionComparison, Shift, cause_text
from dictamen.views.blocks import Block, Bullets, Callout, Heading, Line, Paragraph, Span, Style
from dictamen.views.edition import edition_blocks
from dictamen.views.ranking import unit_name
from dictamen.views.verdicts import governing_figure
from dictamen.views.writer import Writer, typed

_LISTED = 40


def move(before: Choice, after: Choice, w: Writer) -> Line:
    return [*w.verdict(before), Span(" → "), *w.verdict(after)]


def _sides(comparison: EditionComparison, shift: Shift) -> Sequence[Findings]:
    is_whole = shift.verdict.quantity.per_structure
    return comparison.wholes if is_whole else (comparison.before, comparison.after)


def subject(comparison: EditionComparison, shift: Shift, row: int) -> tuple[str, str]:
    """The id and the name of the structure or the case that a change is about."""
    if shift.verdict.quantity.per_structure:
        return comparison.wholes[1].id(row), comparison.wholes[1].name(row)
    return comparison.after.cases.id(row), comparison.after.cases.value("name", row) or ""


def figure_lines(
    comparison: EditionComparison, shift: Shift, row: int, w: Writer, style: Style = "plain"
) -> Iterator[Line]:
    """The figure that decides the verdict, in each edition."""
    for side in _sides(comparison, shift):
        findings, at = side.source(row) if isinstance(side, Wholes) else (side, row)
        verdicts = findings.edition.verdicts(findings.per_structure)
        figures = (
            governing_figure(findings, n, at) for n in verdicts if n.key == shift.verdict.key
        )
        yield from (w.say(Text.of(f"{side.edition.label}: ") + x, style) for x in figures if x)


def _worded(cause: Amendment, w: Writer) -> Amendment:
    clauses = tuple(map(w.clause, cause.clauses))
    return replace(cause, cite=w.clause(cause.cite), clauses=clauses)


def cause_name(cause: Amendment, w: Writer) -> str:
    return f"{cause.layer}, {clause_text(w.clause(cause.cite))}"


def cause_line(cause: Amendment, w: Writer) -> Line:
    return w.say(cause_text(_worded(cause, w)))


def _change(
    comparison: EditionComparison, shift: Shift, row: int, w: Writer, lead: Line = ()
) -> Callout:
    lines = list(figure_lines(comparison, shift, row, w))
    lines += [w.say(Text("Cause: ", "Causa: ") + cause_text(x)) for x in shift.causes_at(row)]
    title = [*lead, *w.say(shift.verdict.label + ": "), *move(*shift.at(row), w)]
    return Callout("warning", title, lines)


def change_blocks(comparison: EditionComparison, row: int, w: Writer) -> Iterator[Callout]:
    """One for each verdict that changes, for a case's structure and then for the case."""
    for shift, at in comparison.changes_at(row):
        is_whole = shift.verdict.quantity.per_structure
        lead = typed(f"{one_line(subject(comparison, shift, at)[0])}, ") if is_whole else []
        yield _change(comparison, shift, at, w, lead)


def _editions(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    for lead, outcome in (
        (Text("From: ", "De: "), comparison.before),
        (Text("To: ", "A: "), comparison.after),
    ):
        for block in edition_blocks(replace(w, edition=outcome.edition)):
            yield (
                replace(block, text=lead(w.lang) + block.text)
                if isinstance(block, Heading)
                else block
            )
    before, after = comparison.before.edition, comparison.after.edition
    if before.id == after.id and before.revision != after.revision:
        yield Paragraph(w.say(max(before, after, key=lambda each: each.revision).entry.why))


def _rejected_on_one_side(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    sides = comparison.before, comparison.after
    for one, other in (sides, sides[::-1]):
        if count := int((one.rejected & ~other.rejected).sum()):
            name = one.edition.label
            title = Text(f"Cases that only {name} rejects", f"Casos que solo rechaza {name}")
            why = Text(
                "They have no verdict there to compare with. Their errors say what they lack.",
                "No tienen en ella un dictamen que comparar. Sus errores indican qué les falta.",
            )
            yield Callout("warning", w.say(title + f": {count}", "strong"), [w.say(why)])


def comparison_blocks(comparison: EditionComparison, w: Writer) -> Iterator[Block]:
    yield from _editions(comparison, w)
    count, size = int(comparison.wholes_changed.sum()), comparison.wholes[1].size
    total = Text(
        f" whose verdict changes: {count} of {size}.", f" cuyo dictamen cambia: {count} de {size}."
    )
    yield Paragraph(w.say(unit_name(w, plural=True) + total), leads=bool(count))
    yield from _rejected_on_one_side(comparison, w)
    moves = [
        [*w.say(shift.verdict.label + ", "), *move(before, after, w), Span(f": {count}")]
        for shift in (*comparison.whole_shifts, *comparison.case_only_shifts)
        for (before, after), count in shift.matrix().items()
        if before != after
    ]
    yield from [Bullets(moves)] if moves else []
    groups = groupby(comparison.headline_changes(), lambda change: subject(comparison, *change))
    for named, changes in islice(groups, _LISTED):
        yield w.heading(2, Text.of(one_line(" – ".join(filter(None, named)))))
        yield from (_change(comparison, *change, w) for change in changes)
    if more := sum(1 for _ in groups):
        rest = Text(
            f"{more} more change. Add -o changes.xlsx to list them all.",
            f"Hay {more} más con cambios. Añada -o cambios.xlsx para ver la lista completa.",
        )
        yield Paragraph(w.say(rest))
