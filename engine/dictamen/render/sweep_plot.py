"""A sweep's picture: for each verdict, its deciding figure against its limits, over its bands."""

import math
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang, Text, one_line
from dictamen.norms.model import Node
from dictamen.norms.units import label_with_unit
from dictamen.render.figures import style
from dictamen.render.figures.letterhead import Letterhead
from dictamen.render.figures.scales import framed, numbers
from dictamen.studies.sweep import Curve, Interval, Sweep
from dictamen.views.sweep import how_varied, plateau_text, sweep_title
from dictamen.views.typography import RAISED, printable, printed_number

# In points.
_LEFT, _RIGHT = 62, 14
_PANEL, _ABOVE_PANEL, _BELOW_PANEL = 135, 42, 56
_ACROSS = style.WIDTH - _LEFT - _RIGHT
# The plateaus that the notes above the plot tell.
_MOST_NOTES = 4
# How far under its lowest limit a figure is still drawn, in powers of ten.
_DEPTH = 3
# Lines this many times apart need a log axis.
_SPREAD = 20


def sweep_picture(swept: Sweep, lang: Lang, form: str) -> bytes:
    """`form` is `png`, `svg` or `pdf`."""
    verdicts = swept.verdicts
    each = _PANEL + _ABOVE_PANEL + _BELOW_PANEL
    letterhead = Letterhead(sweep_title(swept), swept.edition, _notes(swept), lang)
    height = letterhead.height + len(verdicts) * each
    with style.canvas(height) as figure:
        for position, verdict in enumerate(verdicts):
            top = letterhead.height + position * each + _ABOVE_PANEL
            axes = framed(figure, _LEFT, height - top - _PANEL, _RIGHT, top)
            _panel(axes, swept, verdict, lang)
        return letterhead.saved(figure, form)


def _notes(swept: Sweep) -> Iterator[Text]:
    if swept.structure:
        yield Text("Varied ", "Se varía ") + how_varied(swept)
    yield from (plateau_text(swept, plateau) for plateau in swept.plateaus[:_MOST_NOTES])
    if (more := len(swept.plateaus) - _MOST_NOTES) > 0:
        yield Text(f"{more} more such stretches are marked.", f"Se marcan {more} tramos más.")


def _panel(axes: Axes, swept: Sweep, verdict: Node, lang: Lang) -> None:
    pad = 0.5 if swept.fact.kind.whole or swept.low == swept.high else 0.0
    low, high = swept.low - pad, swept.high + pad
    locator = MaxNLocator(8, steps=[1, 2, 2.5, 5, 10], integer=bool(pad))
    ticks = [float(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]
    axes.set_xticks(ticks, [printed_number(round(tick, 14) + 0.0, lang, 9) for tick in ticks])
    axes.set_xlim(low, high)
    axes.set_xlabel(printable(label_with_unit(swept.fact.label, swept.fact.unit)(lang)))
    axes.set_title(printable(verdict.label(lang)), loc="left", pad=27, size=9, weight="bold")
    _bands(axes, swept.intervals[verdict.key], pad, lang)
    _plateaus(axes, swept, pad, lang)
    if swept.current is not None and low <= swept.current <= high:
        now = Text("now: ", "actual: ")(lang) + printed_number(swept.current, lang, 6)
        axes.axvline(swept.current, color=style.COLOURS[1], linewidth=0.9, label=now)
    curve = swept.curves.get(verdict.key)
    if curve is None or np.isnan(numbers(curve.values)).all():
        axes.set_yticks([])
    else:
        _curve(axes, swept.points, curve, bool(pad), lang)
    if axes.get_legend_handles_labels()[0]:
        below = (0.5, -28 / _PANEL)
        axes.legend(loc="upper center", bbox_to_anchor=below, ncols=3, fontsize=style.SMALL)


def _bands(axes: Axes, intervals: tuple[Interval, ...], pad: float, lang: Lang) -> None:
    """Each band is named above the plot, and each boundary has its value, as room allows."""
    low, high = axes.get_xlim()
    free = {"name": -math.inf, "edge": -math.inf}
    # The legend has room for this many of the names that do not fit.
    spare = 2

    def write(row: str, at: float, text: str, rise: float, colour: str) -> bool:
        middle, half = (at - low) / (high - low) * _ACROSS, style.width_of(text) / 2
        shift = max(0.0, free[row] + 5 - (middle - half)) if row == "name" else 0.0
        shift -= max(0.0, middle + shift + half - _ACROSS - _RIGHT + 7)
        if fits := shift <= half and middle + shift - half > free[row] + 4:
            free[row] = middle + shift + half
            place = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
            look = {"ha": "center", "size": style.SMALL, "color": colour}
            axes.annotate(text, (at, 1), (shift, rise), **place, **look)  # type: ignore[arg-type]
        return fits

    for position, interval in enumerate(intervals):
        tone, start, end = interval.outcome.tone, interval.low - pad, interval.high + pad
        hatch = "////" if interval.outcome.id in ("undetermined", "rejected") else None
        band = axes.axvspan(start, end, fc=style.TINTS[tone], ec=style.GRID, hatch=hatch, lw=0)
        band.set_zorder(0)
        name = printable(interval.outcome.label(lang))
        if not write("name", (start + end) / 2, name, 14, style.STRONG[tone]) and spare:
            spare -= 1
            band.set_label(f"{name}: {printed_number(interval.low, lang)}…")
        if position:
            axes.axvline(start, color=style.MUTED, linewidth=0.6, zorder=1)
            write("edge", interval.low, printed_number(interval.low, lang), 3.5, style.INK)


def _plateaus(axes: Axes, swept: Sweep, pad: float, lang: Lang) -> None:
    """Each is dotted, and has its ends written in it as room allows."""
    low, high = axes.get_xlim()
    for position, plateau in enumerate(swept.plateaus):
        name = "" if position else Text("no effect", "sin efecto")(lang)
        start, end = plateau.low - pad, plateau.high + pad
        axes.axvspan(start, end, fill=False, ec=style.MUTED, alpha=0.4, hatch="..", label=name)
        ends = " … ".join(printed_number(x, lang) for x in plateau.printed)
        if style.width_of(ends) + 8 < (end - start) / (high - low) * _ACROSS:
            place, box = axes.get_xaxis_transform(), {"fc": "white", "lw": 0, "pad": 1.5}
            middle = (start + end) / 2
            axes.text(middle, 0.86, ends, transform=place, ha="center", size=style.SMALL, bbox=box)


def _curve(axes: Axes, points: Floats, curve: Curve, whole: bool, lang: Lang) -> None:
    lines = [numbers(curve.values), *(numbers(values) for _, values in curve.limits)]
    every = np.concatenate(lines)
    every = every[~np.isnan(every)]
    positive = every[every > 0]
    limits = np.concatenate([[], *(line[line > 0] for line in lines[1:])])
    spread = len(limits) and every.min() >= 0
    spread = spread and positive.max() >= _SPREAD * min(limits.min(), np.median(positive))
    if spread:
        lines = _logarithms(axes, lines, max(positive.min(), limits.min() / 10**_DEPTH))
    names = [curve.figure, *(node for node, _ in curve.limits)]
    marker = "o" if whole and len(points) <= 60 else ""
    for position, (node, line) in enumerate(zip(names, lines, strict=True)):
        name = printable(one_line(node.label(lang), 36))
        if position:
            dash = style.DASHES[1 + (position - 1) % 3]
            axes.plot(points, line, color=style.INK, linewidth=0.8, linestyle=dash, label=name)
        else:
            axes.plot(points, line, color=style.COLOURS[0], marker=marker, zorder=3, linewidth=1.5)
    if not spread:
        low, high = axes.get_ylim()
        ticks = [float(tick) for tick in axes.get_yticks() if low <= tick <= high]
        axes.set_yticks(ticks, [printed_number(tick + 0.0, lang, 6) for tick in ticks])
    title = label_with_unit(curve.figure.label, curve.figure.quantity.unit)
    axes.set_ylabel(printable(one_line(title(lang), 40)), size=style.SMALL)
    axes.grid(axis="y")


def _logarithms(axes: Axes, lines: list[Floats], least: float) -> list[Floats]:
    """Rule the axis in powers of ten. What is less than `least` runs off its foot."""
    first = math.floor(math.log10(least) - 0.05)
    found = [np.log10(np.maximum(line, 10.0 ** (first - 1))) for line in lines]
    last = math.ceil(np.nanmax(np.concatenate(found)) + 0.05)
    powers = range(first, last + 1, math.ceil((last - first) / 8))
    axes.set_yticks(powers, ["10" + str(power).translate(RAISED) for power in powers])
    axes.set_ylim(first, last)
    return found
