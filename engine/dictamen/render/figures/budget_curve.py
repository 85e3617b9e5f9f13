"""A plan's curve: the least excess that each budget can leave."""

from matplotlib.ticker import MaxNLocator

from dictamen.base.text import Lang, Text
from dictamen.norms.units import label_with_unit
from dictamen.render.figures.style import COLOURS, canvas, label, to_svg
from dictamen.studies.mitigation.policy import cost_fields
from dictamen.studies.plan import Programme
from dictamen.views.drawing import Drawing
from dictamen.views.plan_tables import BUDGET, CURVE, EXCESS
from dictamen.views.typography import printed_number

_PLAN = Text("This plan", "Este plan")
_CAPTION = Text(
    "Each point is a plan of its own. The line between two is only a guide.",
    "Cada punto es un plan distinto. La línea entre dos es solo orientativa.",
)


def plan_drawing(found: Programme, lang: Lang) -> Drawing | None:
    if len(points := found.optimality.curve) < 2:
        return None
    with canvas(220) as figure:
        figure.set_layout_engine("constrained")
        axes = figure.subplots()
        budgets, excesses = [x.budget for x in points], [x.excess for x in points]
        axes.plot(budgets, excesses, "o-", color=COLOURS[0], clip_on=False)
        own = [found.investment], [found.excess_after]
        axes.plot(*own, "D", color=COLOURS[1], markersize=6, clip_on=False, label=_PLAN(lang))
        for axis, most in (
            (axes.xaxis, max(*budgets, found.investment)),
            (axes.yaxis, max(excesses)),
        ):
            ticks = [float(x) for x in MaxNLocator(6).tick_values(0, most)]
            axis.set_ticks(ticks, [printed_number(x, lang, 9) for x in ticks])
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        currency = cost_fields(found.wholes.edition)[0].unit
        axes.set(xlabel=label(label_with_unit(BUDGET, currency), lang), ylabel=EXCESS(lang))
        axes.grid()
        axes.legend()
        svg = to_svg(figure, CURVE(lang), "plan-curve")
    return Drawing("plan", "chart", CURVE, _CAPTION, found.basis[0].citation, svg)
