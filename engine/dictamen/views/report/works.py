"""The programme of works in a report, or what stands in its place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dictamen.base.text import NO_TEXT, Text
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.mitigation.model import ListedOption, PriceList
from dictamen.studies.mitigation.policy import cost_fields
from dictamen.studies.mitigation.wording import values_text
from dictamen.studies.plan import Programme
from dictamen.views import inventory, mitigation, plan, ranking
from dictamen.views.blocks import Block, Bullets, Callout, Paragraph, Table
from dictamen.views.report.matter import Matter
from dictamen.views.report.roll import Roll
from dictamen.views.writer import Writer, joined, typed

UNPRICED = Text(
    "No list of measures with their prices was supplied, so no programme of works is drawn up.",
    "No se ha aportado una relación de medidas con sus precios, por lo que no se elabora un "
    "programa de actuaciones.",
)


def programme_blocks(matter: Matter, w: Writer) -> Iterator[Block]:
    if not matter.plan:
        return
    yield w.heading(1, plan.TITLE)
    if matter.planned is not None:
        yield from plan.share_blocks(matter.plan, matter.planned, w, inventory.LISTED)
        yield from _cautions(matter.plan, matter.planned, w)
    else:
        curve = matter.painter.plan_drawing(matter.plan, w.lang)
        yield from plan.plan_blocks(matter.plan, w, inventory.LISTED, curve)
        yield from _cautions(matter.plan, range(len(matter.plan.slots)), w)
        yield from _price_table(matter.prices, matter.plan, w)


def _cautions(found: Programme, rows: Sequence[int], w: Writer) -> Iterator[Callout]:
    shown = {found.slots[row].id for row in rows}
    own = (replace(x, ids=[id for id in x.ids if id in shown]) for x in found.cautions)
    if lines := [[*typed(x.lead(w.lang)), *w.say(x.text)] for x in own if x.ids]:
        title = Text("Warnings that the works bring", "Avisos derivados de las actuaciones")
        yield Callout("warning", w.say(title), lines)


def works_blocks(roll: Roll, matter: Matter) -> Iterator[Block]:
    """With no programme, the options that cases have of their own are still weighed."""
    w = roll.w
    if matter.plan or not weighs_mitigation(w.edition):
        yield from programme_blocks(matter, w)
        return
    yield w.heading(1, plan.TITLE)
    yield from [] if matter.prices.options else [Paragraph(w.say(UNPRICED))]
    weighed = {row: matter.mitigation_of(row) for row in roll.rows}
    rows = [
        [typed(roll.title(row), "strong"), joined(mitigation.conclusion(found, w).lines)]
        for row, found in weighed.items()
        if found
    ]
    if rows:
        caption = Text(
            "Options weighed one structure at a time.", "Opciones valoradas por separado."
        )
        heads = [w.column(roll.unit(), 1), w.column(Text("Finding", "Resultado"), 4)]
        offers = ((x.menu.id, option) for x in weighed.values() if x for option in x.menu.options)
        rates = mitigation.rate_line(mitigation.by_rate(offers), w)
        yield Table([*w.say(caption), *rates], heads, rows)
    if errors := [x for found in weighed.values() if found for x in found.option_errors]:
        yield Bullets(list(map(w.problem, errors)))
    given = roll.outcome.cases.fields.get("options")
    if given and given.given.any() and not rows:
        text = Text(
            "Some cases give mitigation options that are not weighed here. Every verdict is as "
            "things stand.",
            "Algunos casos indican opciones de mitigación que aquí no se valoran. Todos los "
            "dictámenes corresponden a la situación actual.",
        )
        yield Paragraph(w.say(text))


def _price_table(prices: PriceList, found: Programme, w: Writer) -> Iterator[Table]:
    """The list's options, and then those written inside cases."""
    offers = [(slot.id, x) for slot in found.slots for x in slot.mitigation.menu.options]
    own = (ListedOption(x, (id,)) for id, x in offers if not x.listed and x.cost is not None)
    rows, priced = [], [*prices.options, *own]
    for listed in priced[: inventory.LISTED]:
        option, offered = listed.option, ", ".join((*listed.structures, *listed.cases))
        changes = values_text(w.edition, option.changes) or Text("Removal", "Eliminación")
        each = Text("for each case", "por cada caso") if listed.per_line else NO_TEXT
        told = [typed(option.label(w.lang) or option.id, "strong"), w.say(changes, "aside")]
        rows.append(
            [
                joined([*told, typed(option.justification, "aside")]),
                typed(offered) or w.say(Text("All", "Todas")),
                joined([w.number(option.investment, 10), w.say(each, "aside")]),
                w.number(option.life, 10),
                w.number(option.maintenance, 10),
            ]
        )
    investment, life, yearly = (fact.unit for fact in cost_fields(w.edition))
    heads = [
        w.column(Text("Measure", "Medida"), 2),
        w.column(Text("On offer to", "Aplicable a"), 1),
        mitigation.amount_head(Text("Investment", "Inversión"), investment, w),
        mitigation.amount_head(Text("Life", "Vida útil"), life, w),
        mitigation.amount_head(Text("Upkeep", "Mantenim."), yearly, w),
    ]
    caption = Text(
        "The measures considered, and their prices.", "Medidas consideradas y sus precios."
    )
    if rows:
        said = ranking.cut_caption(caption, len(priced), inventory.LISTED, w)
        yield Table([*said, *mitigation.rate_line(mitigation.by_rate(offers), w)], heads, rows)
