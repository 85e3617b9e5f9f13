"""The `bars` kind: signed level bars, each with its number, against limit lines."""

import math
from dataclasses import dataclass

import numpy as np

from dictamen.base.text import NO_TEXT, Lang, Text, one_line
from dictamen.evaluation.figures import Part
from dictamen.render.figures.scales import framed, placed, rule_axis, scale_of, shared
from dictamen.render.figures.style import (
    COLOURS,
    DASHES,
    INK,
    SMALL,
    Drawn,
    canvas,
    label,
    to_svg,
    width_of,
)
from dictamen.views.typography import printable, printed_number

_HATCHES = ("", "////", "....", "xxxx")
_PITCH = 12
# So that the figure fits a page.
_MOST_BARS = 40


@dataclass(frozen=True)
class _Bar:
    """`series` is empty for a bar that stands alone in its row."""

    row: str
    series: str
    value: float


def _bars(figure: Part, lang: Lang) -> list[_Bar]:
    found = []
    for part in figure.all("bars"):
        title = label(part.item.label or (part.named.label if part.named else NO_TEXT), lang)
        value = part.values["value"]
        if isinstance(value, dict):
            found += [_Bar(printable(one_line(key, 28)), title, x) for key, x in value.items()]
        elif part.member:
            found.append(_Bar(label(part.member.label, lang), title, value))
        else:
            found.append(_Bar(title, "", value))
    return [bar for bar in found if shared(bar.value) is not None]


def draw_bars(part: Part, lang: Lang, name: str) -> Drawn | None:
    if not (every := _bars(part, lang)):
        return None
    largest = sorted(every, key=lambda bar: -abs(bar.value))[:_MOST_BARS]
    bars = [bar for bar in every if bar in largest]
    [axis] = part.all("axis")
    limits = [(x, placed(axis, x.values["value"])[0]) for x in part.all("limits")]
    limits = [(limit, at) for limit, at in limits if np.isfinite(at)]
    ends = placed(axis, [bar.value for bar in bars])
    scale = scale_of(axis, [ends, placed(axis, 0)], [at for _, at in limits])
    base = scale.low if scale.log else 0.0
    rows = list(dict.fromkeys(bar.row for bar in bars))
    series = list(dict.fromkeys(bar.series for bar in bars if bar.series))
    # Bars of one row touch, and rows stand half a bar apart.
    order = sorted(range(len(bars)), key=lambda k: rows.index(bars[k].row))
    levels = [order.index(k) + 0.5 * rows.index(bar.row) for k, bar in enumerate(bars)]
    entries = len(limits) + (len(series) if len(series) > 1 else 0)
    legend = math.ceil(entries / 2) * 13
    with canvas(min((max(levels) + 2) * _PITCH, 520) + 44 + legend) as figure:
        left = min(max(width_of(row, 9) for row in rows) + 14, 230)
        axes = framed(figure, left, 38 + legend, 56, 6)
        rule_axis(axes, scale, False, lang)
        for style, title in enumerate([*series, ""]):
            own = [k for k, bar in enumerate(bars) if bar.series == title]
            axes.barh(
                [levels[k] for k in own],
                np.fmax(ends[own], scale.low) - base,
                0.9,
                base,
                color=COLOURS[style % 4],
                edgecolor="white",
                linewidth=0,
                hatch=_HATCHES[style % 4],
                label=title if title and len(series) > 1 else None,
                zorder=2,
            )
        for bar, level in zip(bars, levels, strict=True):
            # In a column of their own, where no bar or limit can hide them.
            number = printed_number(bar.value, lang, 3)
            at = axes.get_yaxis_transform()
            axes.text(1.015, level, number, transform=at, size=SMALL, va="center")
        axes.axvline(base, color=INK, linewidth=0.6, zorder=3)
        for position, (limit, at_limit) in enumerate(limits):
            title = label(limit.item.label, lang)
            title += f": {printed_number(limit.values['value'], lang, 3)}"
            axes.axvline(at_limit, color=INK, ls=DASHES[(position + 1) % 4], label=title, zorder=3)
        middles = [
            np.mean([x for x, bar in zip(levels, bars, strict=True) if bar.row == row])
            for row in rows
        ]
        axes.set_yticks(middles, rows)
        axes.tick_params(axis="y", length=0)
        axes.set_ylim(max(levels) + 1, -1)
        if entries:
            figure.legend(loc="lower center", ncols=2, borderaxespad=0)
        svg = to_svg(figure, part.item.title(lang), name)
    some = Text(
        f"Only the {len(bars)} largest of {len(every)} are drawn.",
        f"Solo se dibujan los {len(bars)} mayores de {len(every)}.",
    )
    return Drawn(svg, some if len(bars) < len(every) else NO_TEXT)
