"""An axis's range and ticks. A log axis is drawn as a linear one in powers of ten."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang
from dictamen.evaluation.figures import Part
from dictamen.norms.units import label_with_unit
from dictamen.render.figures.style import GRID, label
from dictamen.views.typography import RAISED, printed_number

# Past this, working out a range would overflow.
_HUGE = 1e100


def numbers(values: Any) -> Floats:
    """A value, a list or a column, with NaN for what cannot be drawn."""
    found = np.atleast_1d(np.asarray(values, float))
    return np.where(np.abs(found) < _HUGE, found, np.nan)


def shared(value: Any) -> float | None:
    """One case's number, or the one that all of an inventory's cases have in common."""
    found = numbers(value)
    found = found[~np.isnan(found)]
    return float(found[0]) if len(found) and found.min() == found.max() else None


def placed(axis: Part, values: Any) -> Floats:
    """Where values stand along the axis. On a log axis, zero and less are infinitely far down."""
    found = numbers(values)
    if axis.item.scale != "log":
        return found
    with np.errstate(all="ignore"):
        return np.where(found <= 0, -np.inf, np.log10(found))


@dataclass(frozen=True)
class Scale:
    """`floor` is NaN where the axis has none."""

    axis: Part
    low: float
    high: float
    ticks: tuple[float, ...]
    floor: float

    @property
    def log(self) -> bool:
        return self.axis.item.scale == "log"

    def share(self, position: Any) -> Any:
        return (position - self.low) / (self.high - self.low)

    def title(self, lang: Lang) -> str:
        return label(label_with_unit(self.axis.item.label, self.axis.item.unit), lang)

    def tick_labels(self, lang: Lang) -> list[str]:
        if not self.log:
            return [printed_number(round(tick, 100) + 0.0, lang, 10) for tick in self.ticks]
        if self.low >= -2 and self.high <= 4:
            return [printed_number(10.0**tick, lang) for tick in self.ticks]
        return ["10" + str(round(tick)).translate(RAISED) for tick in self.ticks]

    def fine_lines(self) -> list[float]:
        """The lines at 2 to 9 in each decade, while there is room for them."""
        decades = range(round(self.low), round(self.high)) if self.log else range(0)
        return [d + math.log10(k) for d in decades for k in range(2, 10) if len(decades) <= 10]


def scale_of(axis: Part, data: Iterable[Floats], edges: Sequence[float] = ()) -> Scale:
    """A range of round numbers that holds the data, and some room on both sides of each edge."""
    floor, *ends = placed(axis, [shared(axis.values.get(k)) for k in ("floor", "from", "to")])
    floor = floor if np.isfinite(floor) else math.nan
    found = np.concatenate([*data, list(edges)])
    found = np.fmax(found[~np.isnan(found)], floor)
    found, stated = found[np.isfinite(found)], [end for end in ends if np.isfinite(end)]
    reached = [*stated, *([found.min(), found.max()] if len(found) else [])]
    low, high = min(reached, default=0.0), max(reached, default=1.0)
    log = axis.item.scale == "log"
    room = 0.1 if log else 0.06 * (high - low)
    if not log and high - low <= 1e-9 * max(abs(low), abs(high), 1e-90):
        room = abs(high) * 0.1 or 1.0
        low, high = low - room, high + room
    if len(found):
        # A stated start, such as zero, holds as long as the data respect it.
        low -= room if low not in stated and (not log or low in edges) else 0
        high = max(high, found.max() + room) if high not in stated or high in edges else high
    low = float(np.fmax(low, floor))
    if log:
        first = math.floor(low + 1e-9)
        last = max(math.ceil(high - 1e-9), first + 1)
        powers = range(first, last + 1, math.ceil((last - first) / 12))
        return Scale(axis, first, last, tuple(powers), floor)
    ticks = MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    return Scale(axis, float(ticks[0]), float(ticks[-1]), tuple(map(float, ticks)), floor)


def framed(figure: Figure, left: float, bottom: float, right: float, top: float) -> Axes:
    """Axes with these margins, in points."""
    width, height = figure.bbox.size
    across, up = width - left - right, height - bottom - top
    return figure.add_axes((left / width, bottom / height, across / width, up / height))


def rule_axis(axes: Axes, scale: Scale, upright: bool, lang: Lang) -> None:
    """Range, ticks, title and grid."""
    axis, lines = (axes.yaxis, axes.hlines) if upright else (axes.xaxis, axes.vlines)
    axis.set_ticks(scale.ticks, scale.tick_labels(lang))
    axis.set_label_text(scale.title(lang))
    across = axes.get_yaxis_transform() if upright else axes.get_xaxis_transform()
    for positions, alpha in ((scale.ticks, 1), (scale.fine_lines(), 0.35)):
        lines(positions, 0, 1, transform=across, color=GRID, lw=0.4, alpha=alpha, zorder=1.2)
    (axes.set_ylim if upright else axes.set_xlim)(scale.low, scale.high)


def paper(figure: Figure) -> Axes:
    """Bare axes over the whole figure, measured in points."""
    axes = framed(figure, 0, 0, 0, 0)
    axes.set_axis_off()
    axes.set(xlim=(0, figure.bbox.width), ylim=(0, figure.bbox.height))
    return axes
