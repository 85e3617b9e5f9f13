"""A programme of works, for a terminal or a report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dictamen.base.text import Text, one_line
from dictamen.studies.plan import Programme, wording
from dictamen.views.blocks import Block, Callout, Paragraph
from dictamen.views.drawing import Drawing
from dictamen.views.plan_tables import PlanTables
from dictamen.views.writer import Writer, joined, typed

TITLE = Text("Programme of works", "Programa de actuaciones")


def headline(found: Programme, w: Writer) -> Iterator[Block]:
    yield Paragraph(joined(map(w.say, wording.summary(found))))
    yield from _doubt(found, w)


def _doubt(found: Programme, w: Writer) -> Iterator[Block]:
    if early := wording.stopped_early(found):
        title = Text("It may not be the best plan", "Puede no ser el mejor plan")
        yield Callout("warning", w.say(title, "strong"), [w.say(w.in_words(early))])


def condition_blocks(found: Programme, w: Writer, most: int | None = None) -> Iterator[Block]:
    told = ((slot.id, text) for slot in found.slots for text in wording.conditions(slot))
    lines = [[*typed(f"{one_line(name)}: ", "strong"), *w.say(x)] for name, x in told]
    if lines:
        title = Text(
            "The verdicts after these works hold only if every row named here is dealt with",
            "El dictamen tras estas obras solo vale si se actúa sobre todo lo que aquí se nombra",
        )
        more = Text("The workbook has more.", "El libro de Excel recoge más.")
        rest = [w.say(more)] if most and len(lines) > most else []
        yield Callout("warning", w.say(title, "strong"), [*lines[:most], *rest])


def share_blocks(found: Programme, rows: Sequence[int], w: Writer, most: int) -> Iterator[Block]:
    """What the plan holds for some structures, with their place in it, and nothing of others."""
    slots = [found.slots[row] for row in rows]
    places = [[x for x in some if any(x is own for own in slots)] for some in found.priorities]
    part = replace(found, slots=slots, priorities=places)
    lead = Text(
        "The programme is drawn up for the whole file. Only what concerns this structure is shown.",
        "El programa se elabora para todo el archivo. Solo se muestra lo que afecta a esta "
        "estructura.",
    )
    if found.budget is not None:
        total = wording.money(found.budget, w.edition)
        lead += Text(" Budget for all: ", " Presupuesto conjunto: ") + total + "."
    if not any(slot.chosen.options for slot in slots):
        lead += Text(" It includes no measure for it.", " No incluye ninguna medida para ella.")
    yield Paragraph(w.say(lead))
    yield from _doubt(found, w)
    yield from _details(part, w, most, [])


def plan_blocks(
    found: Programme, w: Writer, most: int, curve: Drawing | None = None
) -> Iterator[Block]:
    """Each table has `most` rows at most. A page has the `curve` drawn, and all of the method."""
    yield from headline(found, w)
    curves: list[Block] = [w.picture(curve)] if curve else []
    curves += [PlanTables(found, w, most).curve()] if len(found.optimality.curve) > 1 else []
    yield from _details(found, w, most, curves)


def _details(found: Programme, w: Writer, most: int, curves: Sequence[Block]) -> Iterator[Block]:
    tables = PlanTables(found, w, most)
    yield from (table for table in (tables.works(), tables.restrictions()) if table.rows)
    yield from condition_blocks(found, w, most)
    yield from (table for table in (tables.unacceptable(), tables.incomplete()) if table.rows)
    yield from curves
    yield from (table for table in (tables.justification(), tables.departures()) if table.rows)
    yield from w.remarks(found.basis if w.typeset else found.basis[:1])
