"""The intervals of one case's sweep, verdict by verdict."""

from collections.abc import Iterator

from dictamen.base.text import Text
from dictamen.norms.notices import fact_value_text
from dictamen.norms.units import label_with_unit
from dictamen.studies.sweep import Sweep
from dictamen.views.blocks import Block, Bullets, Head, Paragraph, Table
from dictamen.views.writer import Writer


def sweep_blocks(swept: Sweep, w: Writer) -> Iterator[Block]:
    fact, current = swept.fact, swept.current
    now = Text("not given", "sin dato") if current is None else fact_value_text(fact, current)
    varied = label_with_unit(fact.label + f", {swept.symbol}", fact.unit)
    lead = Text("Varying ", "Se varía ") + varied + Text(". Now: ", ". Actual: ")
    yield Paragraph(w.say(lead + now + "."))
    # As for a mitigation, flat text leaves errors to the standard error.
    if swept.errors and w.typeset:
        yield Bullets([w.problem(problem) for problem in swept.errors])
    here, reasons = w.say(Text("← now", "← actual")), dict[Text, None]()
    for verdict in swept.edition.verdicts():
        rows = []
        for interval in swept.intervals[verdict.key]:
            where, holds = interval.text(swept.symbol), current is not None and current in interval
            rows.append([w.say(where), w.verdict(interval.outcome), here if holds else []])
            if not swept.errors:
                reasons |= dict.fromkeys(where + ": " + why for why in interval.reasons)
        caption = [*w.say(verdict.label + " ("), *w.cite(verdict.quantity.citation), *w.say(")")]
        yield Table(caption, [Head([])] * 3, rows)
    if notes := [w.say(text) for text in (*reasons, *swept.remarks)]:
        yield w.heading(3, Text("Notes", "Notas"))
        yield Bullets(notes)
