"""A programme of works, for a terminal or a report."""

from collections.abc import Iterator

from dictamen.base.text import Text
from dictamen.studies.plan import Programme, wording
from dictamen.views.blocks import Block, Callout, Paragraph
from dictamen.views.drawing import Drawing
from dictamen.views.plan_tables import PlanTables
from dictamen.views.writer import Writer, joined

TITLE = Text("Programme of works", "Programa de actuaciones")


def headline(found: Programme, w: Writer) -> Iterator[Block]:
    yield Paragraph(joined(map(w.say, wording.summary(found))))
    if early := wording.stopped_early(found):
        title = Text("It may not be the best plan", "Puede no ser el mejor plan")
        yield Callout("warning", w.say(title, "strong"), [w.say(w.in_words(early))])


def plan_blocks(
    found: Programme, w: Writer, most: int, curve: Drawing | None = None
) -> Iterator[Block]:
    """Each table has `most` rows at most. A page has the `curve` drawn, and all of the method."""
    yield from headline(found, w)
    tables = PlanTables(found, w, most)
    first = (tables.works(), tables.restrictions(), tables.unacceptable(), tables.incomplete())
    yield from (table for table in first if table.rows)
    yield from [w.picture(curve)] if curve else []
    yield from [tables.curve()] if len(found.optimality.curve) > 1 else []
    yield from (table for table in (tables.justification(), tables.departures()) if table.rows)
    yield from w.remarks(found.basis if w.typeset else found.basis[:1])
