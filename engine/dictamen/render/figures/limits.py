"""A chart's background: limit lines, the regions between them, and the bands of its axes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang
from dictamen.evaluation.figures import Part
from dictamen.render.figures.scales import Scale, placed, shared
from dictamen.render.figures.style import (
    DASHES,
    INK,
    MUTED,
    SMALL,
    STRONG,
    TINTS,
    label,
    width_of,
)


@dataclass(frozen=True)
class Limit:
    """In the axes' own terms: y = level + slope · x or, if `upright`, x = level."""

    part: Part
    level: float
    slope: float = 0.0
    upright: bool = False


def limits_of(chart: Part) -> list[Limit]:
    [across], [up] = chart.all("x"), chart.all("y")
    found = []
    for part in chart.all("limits"):
        if "through" in part.values:
            flat = [shared(value) for value in part.values["through"]]
            (x0, x1), (y0, y1) = placed(across, flat[0::2]), placed(up, flat[1::2])
            with np.errstate(all="ignore"):
                slope = (y1 - y0) / (x1 - x0)
                found.append(Limit(part, y0 - slope * x0, slope))
        else:
            key, axis = ("x", across) if "x" in part.values else ("y", up)
            found.append(Limit(part, placed(axis, shared(part.values[key]))[0], 0, key == "x"))
    return [limit for limit in found if np.isfinite(limit.level)]


def band_edges(axis: Part) -> list[float]:
    """Empty unless every edge is known, and the same for all the cases."""
    edges = placed(axis, [shared(band.values.get("up_to")) for band in axis.all("bands")[:-1]])
    return list(edges) if np.isfinite(edges).all() else []


def draw_limits(axes: Axes, limits: list[Limit], x: Scale, lang: Lang) -> None:
    ends = np.array([x.low, x.high])
    for position, limit in enumerate(limits):
        dash, name = DASHES[(len(limits) - 1 - position) % 4], label(limit.part.item.label, lang)
        if limit.upright:
            axes.axvline(limit.level, color=INK, lw=0.9, ls=dash, label=name)
        else:
            axes.plot(
                ends, limit.level + limit.slope * ends, color=INK, lw=0.9, ls=dash, label=name
            )


def on_lines(limits: list[Limit], x: Scale, y: Scale) -> Floats:
    """Points along the limits and band edges, which names keep clear of."""
    across, up = np.linspace(x.low, x.high, 90), np.linspace(y.low, y.high, 60)
    lines = [(across, k.level + k.slope * across) for k in limits if not k.upright]
    lines += [(across, np.full_like(across, edge)) for edge in band_edges(y.axis)]
    upright = [*(k.level for k in limits if k.upright), *band_edges(x.axis)]
    lines += [(np.full_like(up, level), up) for level in upright]
    return np.vstack([np.empty((0, 2)), *map(np.column_stack, lines)])


def draw_regions(
    axes: Axes, chart: Part, limits: list[Limit], x: Scale, y: Scale, busy: Floats, lang: Lang
) -> Floats:
    """Tint and name each region, away from the `busy` points. Returns where the names stand."""
    regions = chart.all("regions")
    if len(regions) != len(limits) + 1 or not limits:
        return np.empty((0, 2))
    upright = limits[0].upright
    lengthways, across = (y, x) if upright else (x, y)
    steps = np.array([lengthways.low, lengthways.high])
    borders = [limit.level + limit.slope * steps for limit in limits]
    least, most = min(across.low, np.min(borders)), max(across.high, np.max(borders))
    fill = axes.fill_betweenx if upright else axes.fill_between
    for region, sides in zip(regions, pairwise([least, *borders, most]), strict=True):
        fill(steps, *sides, color=TINTS[region.item.tone], lw=0, zorder=0.5)

    shares = np.linspace(0.03, 0.97, 25)
    grid = np.array([(a, b) for a in shares for b in shares])
    spots = np.array([x.low, y.low]) + grid * [x.high - x.low, y.high - y.low]
    written: list[Floats] = []
    for position, region in enumerate(regions):
        name = label(region.item.label, lang).upper()
        half = np.array([width_of(name, 10) / 2, 6.0])
        room = _room(axes, spots, half, limits, position, np.vstack([busy, *written]))
        if room.max() > 0:
            a, b = spots[room.argmax()]
            colour = STRONG[region.item.tone]
            axes.text(a, b, name, color=colour, weight="bold", ha="center", va="center")
            reach = half[0] / axes.bbox.width * (x.high - x.low)
            written.append(np.linspace((a - reach, b), (a + reach, b), 12))
    return np.vstack([np.empty((0, 2)), *written])


def _room(
    axes: Axes, spots: Floats, half: Floats, limits: list[Limit], region: int, busy: Floats
) -> Floats:
    """For a name centred on each spot, its distance in points from all that it should avoid."""
    at, frame = axes.transData.transform(spots), axes.bbox.extents
    room = np.minimum(at - half - frame[:2], frame[2:] - at - half).min(axis=1) * 2
    for position, limit in enumerate(limits):
        ends = np.array([(0, limit.level), (1, limit.level + limit.slope)])
        start, end = axes.transData.transform(ends[:, ::-1] if limit.upright else ends)
        normal = np.array([start[1] - end[1], end[0] - start[0]]) / np.hypot(*(end - start))
        side = 1 if (position < region) != limit.upright else -1
        room = np.minimum(room, side * (at - start) @ normal - np.abs(normal) @ half)
    if len(busy):
        others = axes.transData.transform(busy[:: len(busy) // 300 + 1])
        gaps = np.maximum(*(np.abs(at[:, k, None] - others[:, k]) - half[k] for k in (0, 1)))
        room = np.minimum(room, np.maximum(gaps.min(axis=1), 0.1))
    return np.asarray(room)


def draw_bands(axes: Axes, scale: Scale, upright: bool, lang: Lang) -> None:
    """Edges across the chart, and each band's name outside the opposite side."""
    if not (edges := band_edges(scale.axis)):
        return
    for edge in edges:
        (axes.axhline if upright else axes.axvline)(edge, color=INK, lw=0.8, ls=DASHES[1])
    shares = pairwise([0, *np.clip(scale.share(np.array(edges)), 0, 1), 1])
    length, reached = axes.bbox.height if upright else axes.bbox.width, [-np.inf, -np.inf]
    for band, (start, end) in zip(scale.axis.all("bands"), shares, strict=True):
        name, middle = label(band.item.label, lang), (start + end) / 2
        # A name that would run into the last one goes on a second line.
        line = int(middle * length - width_of(name) / 2 < reached[0])
        reached[line] = middle * length + width_of(name) / 2
        out = 1 + (8 + 9 * line) / (axes.bbox.width if upright else axes.bbox.height)
        a, b = (out, middle) if upright else (middle, out)
        if end > start:
            text = axes.text(a, b, name, size=SMALL, color=MUTED, ha="center", va="center")
            text.set(transform=axes.transAxes, rotation=-90 * upright, rotation_mode="anchor")
