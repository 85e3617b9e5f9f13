"""The `chart` kind: series of one case, before and after mitigation, or an inventory's cases."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.axes import Axes

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang, Text
from dictamen.evaluation.figures import Part
from dictamen.render.figures import limits as background
from dictamen.render.figures.naming import name_points
from dictamen.render.figures.scales import Scale, framed, placed, rule_axis, scale_of
from dictamen.render.figures.style import COLOURS, DASHES, MARKERS, Drawn, canvas, label, to_svg

_BEFORE = Text("before mitigation", "antes de mitigar")
_AFTER = Text("after mitigation", "tras mitigar")
_PLOT_HEIGHT = 265
_LEGEND_LINE = 13


@dataclass(frozen=True)
class _Series:
    """`points` has a row for each point, and `names` a name for some of those rows."""

    title: Text
    points: Floats
    names: Mapping[int, str]
    line: str
    after: bool = False


def _series(chart: Part, cases: Mapping[int, str] | None, lang: Lang) -> list[_Series]:
    [across], [up] = chart.all("x"), chart.all("y")
    found = []
    for parts in chart.grouped("series"):
        item = parts[0].item
        blocks = [
            np.column_stack([placed(across, part.values["x"]), placed(up, part.values["y"])])
            for part in parts
        ]
        for part, block in zip(parts, blocks, strict=True):
            block[np.broadcast_to(part.values.get("when", True) != 1, len(block))] = np.nan
        own = [label(p.member.label if p.member else p.item.label, lang) for p in parts]
        names = dict(enumerate(own)) if item.named else {}
        line = item.line if cases is None else "none"
        points = np.vstack(blocks)
        if (~np.isnan(points).any(axis=1)).any():
            found.append(_Series(parts[0].item.label, points, cases or names, line))
    return found


def _overlaid(before: list[_Series], after: list[_Series]) -> list[_Series]:
    """A series that mitigation does not move is drawn once."""

    def same(a: _Series, b: _Series) -> bool:
        return np.array_equal(a.points, b.points, equal_nan=True)

    def titled(series: _Series, stage: Text) -> _Series:
        return replace(series, title=Text.join(", ", filter(None, (series.title, stage))))

    moved = [new for new in after if not any(same(new, old) for old in before)]
    kept = [
        old if not moved or any(same(old, new) for new in after) else titled(old, _BEFORE)
        for old in before
    ]
    return [*kept, *(replace(titled(new, _AFTER), names={}, after=True) for new in moved)]


def draw_chart(
    chart: Part,
    lang: Lang,
    name: str,
    after: Part | None = None,
    cases: Mapping[int, str] | None = None,
) -> Drawn | None:
    """`cases` is given for an inventory, and names some of its rows."""
    series = _overlaid(_series(chart, cases, lang), _series(after, None, lang) if after else [])
    if not series:
        return None
    limits = background.limits_of(chart)
    x, y = (_scale(chart, key, series, limits) for key in ("x", "y"))
    legend = math.ceil((sum(bool(one.title) for one in series) + len(limits)) / 2) * _LEGEND_LINE
    top, right = (24 if scale.axis.all("bands") else 12 for scale in (x, y))
    with canvas(_PLOT_HEIGHT + 38 + legend + top) as figure:
        axes = framed(figure, 54, 38 + legend, right, top)
        for scale, upright in ((x, False), (y, True)):
            rule_axis(axes, scale, upright, lang)
            background.draw_bands(axes, scale, upright, lang)
        shown = [_within(one, x, y) for one in series]
        plotted = [_plot(axes, one, style, lang) for style, one in enumerate(shown)]
        markers, busy = (np.vstack(points) for points in zip(*plotted, strict=True))
        background.draw_limits(axes, limits, x, lang)
        words = background.draw_regions(axes, chart, limits, x, y, busy, lang)
        name_points(
            axes,
            _names(shown, x, y),
            np.vstack([markers, words]),
            np.vstack([busy, background.on_lines(limits, x, y)]),
        )
        if legend:
            figure.legend(loc="lower center", ncols=2, borderaxespad=0, handlelength=2.8)
        return Drawn(to_svg(figure, chart.item.title(lang), name), _remark(series, x, y))


def _scale(chart: Part, key: str, series: list[_Series], limits: list[background.Limit]) -> Scale:
    [axis], column = chart.all(key), int(key == "y")
    levels = [x.level for x in limits if not x.slope and x.upright == (key == "x")]
    data = [one.points[~np.isnan(one.points).any(axis=1), column] for one in series]
    return scale_of(axis, data, [*levels, *background.band_edges(axis)])


def _within(series: _Series, x: Scale, y: Scale) -> _Series:
    """Lone points under an axis's floor go on its edge."""
    edges = [math.nan if math.isnan(s.floor) or series.line != "none" else s.low for s in (x, y)]
    points = np.where(series.points < edges, edges, series.points)
    return replace(series, points=np.where(np.isfinite(points), points, np.nan))


def _plot(axes: Axes, series: _Series, style: int, lang: Lang) -> tuple[Floats, Floats]:
    """Returns where its markers stand, and points all along it."""
    points = series.points[~np.isnan(series.points).any(axis=1)]
    if series.line == "none":
        # However many cases there are, one marker to a spot is enough.
        spots = np.round(axes.transData.transform(points) / (1 if len(points) < 5000 else 3))
        points = points[np.sort(np.unique(spots, axis=0, return_index=True)[1])]
    elif series.line == "steps":
        points = points[np.lexsort((-points[:, 1], points[:, 0]))]
    colour = COLOURS[style % 4]
    [line] = axes.plot(
        points[:, 0],
        points[:, 1],
        color=colour,
        marker=MARKERS[style % 4],
        markersize=6 if len(points) == 1 else 4 if len(points) < 100 else 2.5,
        markerfacecolor="white" if series.after or style >= 4 else colour,
        linestyle="none" if series.line == "none" else DASHES[style % 4],
        drawstyle="steps-pre" if series.line == "steps" else "default",
        clip_on=bool((points < [axes.get_xlim()[0], axes.get_ylim()[0]]).any()),
        # Matplotlib leaves a name that starts with an underscore out of the legend.
        label=label(series.title, lang).lstrip("_") or None,
        zorder=4,
    )
    if series.line == "none" or len(points) < 2:
        return points, points
    corners = np.asarray(line.get_path().vertices)
    return points, np.linspace(corners[:-1], corners[1:], 8).reshape(-1, 2)


def _names(series: list[_Series], x: Scale, y: Scale) -> list[tuple[float, float, str]]:
    named = ((one.points[row], name) for one in series for row, name in one.names.items())
    return [(a, b, name) for (a, b), name in named if a >= x.low and b >= y.low and name]


def _remark(series: list[_Series], x: Scale, y: Scale) -> Text:
    lost = pinned = 0
    for one in series:
        known = ~np.isnan(one.points).any(axis=1)
        drawn = ~np.isnan(_within(one, x, y).points).any(axis=1)
        lost += int((known & ~drawn).sum())
        if one.line == "none":
            pinned += int((drawn & (one.points < [x.low, y.low]).any(axis=1)).sum())
    off_scale = Text(
        f"Points of value zero, which a log scale cannot show: {lost}.",
        f"Puntos de valor cero, que no caben en escala logarítmica: {lost}.",
    )
    on_edge = Text(
        f"Points below the scale, drawn on its edge: {pinned}.",
        f"Puntos por debajo de la escala, dibujados en su borde: {pinned}.",
    )
    return Text.join(" ", (text for text, count in ((off_scale, lost), (on_edge, pinned)) if count))
