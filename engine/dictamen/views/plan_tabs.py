"""The sheets of a plan's workbook."""

from collections.abc import Iterator

import polars as pl

from dictamen.base.text import Text
from dictamen.studies.plan import Programme
from dictamen.views.blocks import Bullets, Tab, Table
from dictamen.views.edition import edition_blocks
from dictamen.views.plan import TITLE, condition_blocks, headline
from dictamen.views.plan_tables import RESTRICTIONS, PlanTables
from dictamen.views.ranking import STRUCTURES
from dictamen.views.tabs import frame_tab, rejected_tab, summary_tab
from dictamen.views.writer import Writer

_CURVE = Text("Curve", "Curva")


def plan_tabs(found: Programme, frame: pl.DataFrame, w: Writer) -> Iterator[Tab]:
    """A sheet that is one table has no room for a caption, so the summary gives them all."""
    made, outcome = PlanTables(found, w), found.wholes.parts
    tables = {
        Text("Works", "Obras"): made.works(),
        RESTRICTIONS: made.restrictions(),
        Text("Unacceptable", "Inaceptables"): made.unacceptable(),
        Text("Not assessed", "Sin evaluar"): made.incomplete(),
        _CURVE: made.curve(),
        Text("Justification", "Justificación"): made.justification(),
        Text("Departures", "Diferencias"): made.departures(),
    }
    guide = [[*w.say(title + ": "), *table.caption] for title, table in tables.items()]
    body = [*edition_blocks(w), w.heading(2, TITLE), *headline(found, w)]
    body += condition_blocks(found, w)
    body += [w.heading(2, Text("Sheets", "Hojas")), Bullets(guide)]
    body += [w.heading(2, Text("Method", "Método")), *w.remarks(found.basis)]
    if found.warnings:
        title = Text("Warnings about the options", "Avisos sobre las opciones")
        body += [w.heading(2, title), Bullets(list(map(w.problem, found.warnings)))]
    yield summary_tab([outcome], body, w)
    for title, table in tables.items():
        yield Tab(title, _widths(table), [table], plotted=title == _CURVE)
    nodes = w.edition.verdicts()
    verdicts = {f"{x}.{n.key}": n.quantity.outcomes for n in nodes for x in ("before", "after")}
    yield from (frame_tab(STRUCTURES, frame, verdicts), rejected_tab([outcome], w))


def _widths(table: Table) -> list[int]:
    return [14 if head.numeric else max(20, 7 * head.share) for head in table.columns]
