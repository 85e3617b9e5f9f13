"""A norm's figures as SVG, for reports and the workbench. Any thread may call these."""

from dataclasses import replace

import numpy as np

from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.figures import Part, case_figures, inventory_figures
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.ranking import ranked_cases, worst_first
from dictamen.evaluation.strips import strips_of
from dictamen.evaluation.wholes import Wholes
from dictamen.render.figures.bars import draw_bars
from dictamen.render.figures.budget_curve import plan_drawing as plan_drawing
from dictamen.render.figures.chart import draw_chart
from dictamen.render.figures.event_tree import draw_event_tree
from dictamen.render.figures.sketch import draw_sketch
from dictamen.render.figures.strip import strip_drawings
from dictamen.render.figures.style import Drawn
from dictamen.views.drawing import Drawing
from dictamen.views.typography import printable

_PAINTERS = {"bars": draw_bars, "event_tree": draw_event_tree, "sketch": draw_sketch}
_NAMED_CASES = 8


def _id(figure: Part) -> str:
    return figure.item.id + (f".{figure.member.id}" if figure.member else "")


def _drawing(figure: Part, drawn: Drawn) -> Drawing:
    title = figure.item.title
    return Drawing(
        _id(figure),
        figure.item.kind,
        title + " (" + figure.member.label + ")" if figure.member else title,
        Text.join(" ", filter(None, (figure.item.caption, drawn.remark))),
        figure.item.citation,
        drawn.svg,
        figure.item.over or "",
    )


def case_drawings(
    outcome: Outcome,
    row: int,
    lang: Lang,
    after: tuple[Outcome, int] | None = None,
    only: str | None = None,
) -> list[Drawing]:
    """One case's figures, in the norm's order, or `only` that of one id.

    `after` is the same case once mitigated, which charts draw over it.
    """
    later = {_id(figure): figure for figure in case_figures(*after)} if after else {}
    found = []
    for figure in case_figures(outcome, row):
        if only not in (None, _id(figure)):
            continue
        name = f"case{row}-{_id(figure)}"
        if figure.item.kind == "chart":
            drawn = draw_chart(figure, lang, name, later.get(_id(figure)))
        else:
            drawn = _PAINTERS[figure.item.kind](figure, lang, name)
        found += [_drawing(figure, drawn)] if drawn else []
    return found


def _with_gaps(drawn: Drawn, figure: Part, shown: Outcome | Wholes) -> Drawn:
    """What is missing from a chart must not pass for harmless."""
    plotted = [~np.isnan(s.values["x"] + s.values["y"]) for s in figure.all("series")]
    missing = ~np.any(plotted, 0)
    if not (total := int(missing.sum())):
        return drawn
    outside = int((missing & shown.excluded).sum())
    lacking = Text("lacking a verdict or a value", "por faltarles un dictamen o un valor")
    reasons = {lacking: total - outside, Text("out of scope", "fuera de ámbito"): outside}
    lead = Text("Cases not drawn", "Casos que no se dibujan")
    if shown.per_structure:
        lead = Text("Structures not drawn", "Estructuras que no se dibujan")
    why = Text.join("; ", (reason + f": {count}" for reason, count in reasons.items() if count))
    text = lead + f": {total} (" + why + ")."
    return replace(drawn, remark=Text.join(" ", filter(None, (drawn.remark, text))))


def inventory_drawings(wholes: Wholes, lang: Lang) -> list[Drawing]:
    """The strips and charts that plot a whole file, with the worst ones named."""
    figures, shown = inventory_figures(wholes)
    worst, name = worst_first(wholes), wholes.id
    if shown is not wholes:
        worst, name = ranked_cases(wholes), wholes.parts.cases.id
        worst = worst[~shown.rejected[worst] & ~shown.excluded[worst]]
    names = {row: printable(one_line(name(row), 18)) for row in worst[:_NAMED_CASES].tolist()}
    strips = [x for strip in strips_of(wholes) for x in strip_drawings(strip, wholes, lang)]
    return strips + [
        _drawing(figure, _with_gaps(drawn, figure, shown))
        for figure in figures
        if (drawn := draw_chart(figure, lang, f"all-{_id(figure)}", cases=names))
    ]
