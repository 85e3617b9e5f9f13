"""The `sketch` kind: a dimensioned drawing from lines, areas and labels."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from dictamen.base.arrays import Floats
from dictamen.base.text import NO_TEXT, Lang, Text
from dictamen.evaluation.figures import Part
from dictamen.norms.units import with_unit
from dictamen.render.figures.scales import numbers, paper
from dictamen.render.figures.style import (
    DASHES,
    INK,
    MUTED,
    STRONG,
    TINTS,
    WIDTH,
    Drawn,
    canvas,
    label,
    to_svg,
)
from dictamen.views.typography import printed_number

_STYLES: dict[str, dict[str, Any]] = {
    "solid": {"linewidth": 0.8},
    "bold": {"linewidth": 1.6},
    "dashed": {"linewidth": 0.6, "linestyle": DASHES[1]},
    "axis": {"linewidth": 0.9, "linestyle": (0, (12, 2, 2, 2))},
    "faint": {"linewidth": 0.35},
}
_SIDES = {
    "above": ((0, 5), "center", "baseline"),
    "below": ((0, -13), "center", "baseline"),
    "left": ((-5, -3), "right", "baseline"),
    "right": ((5, -3), "left", "baseline"),
    "centre": ((0, -3), "center", "baseline"),
}
# Room for the labels, in points.
_MARGIN = np.array([58.0, 20.0])
_STRETCHED_HEIGHT, _TALLEST = 120.0, 320.0


def draw_sketch(part: Part, lang: Lang, name: str) -> Drawn | None:
    found = (
        (shape, numbers(shape.values["points"]).reshape(-1, 2)) for shape in part.all("shapes")
    )
    if not (shapes := [(shape, points) for shape, points in found if not np.isnan(points).any()]):
        return None
    every = np.vstack([points for _, points in shapes])
    low, span = every.min(axis=0), np.ptp(every, axis=0)
    to_scale = part.item.to_scale
    room = np.array([WIDTH - 2 * _MARGIN[0], _TALLEST if to_scale else _STRETCHED_HEIGHT])
    zoom = room / np.maximum(span, 1e-100)
    zoom = np.full(2, zoom.min()) if to_scale else zoom
    start = np.array([(WIDTH - span[0] * zoom[0]) / 2, _MARGIN[1]])
    with canvas(span[1] * zoom[1] + 2 * _MARGIN[1]) as figure:
        axes = paper(figure)
        for order, (shape, points) in enumerate(shapes):
            anchor = _draw(axes, shape, start + (points - low) * zoom, 2 + order / 1000)
            offset, across, up = _SIDES[shape.item.side]
            x, y = anchor + offset
            axes.text(x, y, _words(shape, lang), ha=across, va=up, zorder=5)
        svg = to_svg(figure, part.item.title(lang), name)
    return Drawn(svg, NO_TEXT if to_scale else Text("Not to scale.", "Sin escala."))


def _draw(axes: Axes, shape: Part, points: Floats, order: float) -> Floats:
    """Returns the point that its label stands by."""
    kind, style = shape.item.shape, shape.item.style
    tone = shape.item.tone
    colour = MUTED if style == "faint" else STRONG[tone]
    pen = {**_STYLES[style], "zorder": order}
    if kind == "area":
        axes.fill(*points.T, facecolor=TINTS[tone], edgecolor=colour, **pen)
        return np.asarray(points.mean(axis=0))
    if kind == "dimension":
        axes.plot(*points.T, color=INK, linewidth=0.5, zorder=order)
        for ends in (points, points[::-1]):
            _arrowhead(axes, ends, INK, 5, order)
        return np.asarray(points.mean(axis=0))
    if kind != "text":
        axes.plot(*points.T, color=colour, marker="o" if kind == "dot" else None, **pen)
    if kind == "arrow":
        _arrowhead(axes, points[-2:], colour, 9, order)
    return np.asarray(points[-1])


def _arrowhead(axes: Axes, ends: Floats, colour: str, size: float, order: float) -> None:
    way = ends[1] - ends[0]
    if length := float(np.hypot(*way)):
        way *= min(size, length / 2) / length
        wing = np.array([-way[1], way[0]]) * 0.28
        corners = np.array([ends[1], ends[1] - way + wing, ends[1] - way - wing])
        axes.fill(*corners.T, color=colour, linewidth=0.3, zorder=order)


def _words(shape: Part, lang: Lang) -> str:
    named, value = shape.named, shape.values.get("value")
    title = shape.item.label or Text.of(named.symbol or named.label if named else None)
    if value is None:
        return label(title, lang)
    amount = with_unit(Text.of(printed_number(value, lang)), named.unit if named else "")
    return label(Text.join(" = ", filter(None, (title, amount))), lang)
