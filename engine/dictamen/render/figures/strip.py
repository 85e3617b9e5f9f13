"""The `strip` kind: structures along a position, in a lane for each verdict, over a profile."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang, Text, listed, one_line
from dictamen.evaluation.ranking import concern, ranked
from dictamen.evaluation.strips import Strip, StripPanel, StripPoint, position_text
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice
from dictamen.norms.quantities import UNDETERMINED
from dictamen.norms.units import label_with_unit
from dictamen.render.figures import style
from dictamen.render.figures.letterhead import Letterhead
from dictamen.render.figures.scales import framed, placed, rule_axis, scale_of
from dictamen.render.figures.verdict_looks import look_of
from dictamen.views.drawing import Drawing, Spot
from dictamen.views.typography import printable

MOST_PANELS = 20
# In points.
_LEFT, _RIGHT, _LANE, _PROFILE, _AXIS, _KEY = 82, 18, 11, 78, 28, 11
_NAME, _PITCH, _LEADER = 6.8, 8.2, 12
_ACROSS = style.WIDTH - _LEFT - _RIGHT
# A panel with more structures than there is room to name, names only its worst.
_MOST_NAMED, _WORST_NAMED = int(_ACROSS / _PITCH), 25
# Past this many, marks are too close for their shapes to be told apart.
_MOST_SHAPED = 80
_SHAPES = ("1", "x", "+", "d", "*", "h", "|", "<", ">", "2")


@dataclass(frozen=True)
class _Plot:
    """One panel, and the room that it takes."""

    strip: Strip
    panel: StripPanel
    wholes: Wholes
    lang: Lang
    named: Sequence[StripPoint]

    @property
    def title(self) -> Text:
        field = self.wholes.edition.facts.get(self.strip.layout.panel or "")
        if not (field and self.panel.name):
            unnamed = field and len(self.strip.panels) > 1
            return (
                field.label + Text(" not given", " sin indicar")
                if field and unnamed
                else Text.of("")
            )
        choice = next((x.label for x in field.choices if x.id == self.panel.name), None)
        return field.label + " " + (choice or one_line(self.panel.name, 50))

    @property
    def lanes(self) -> list[Choice]:
        verdicts = dict.fromkeys(point.verdict for point in self.panel.points)
        return sorted(verdicts, key=concern, reverse=True)

    @property
    def names(self) -> list[str]:
        return [printable(one_line(point.id, 16)) for point in self.named]

    @property
    def above(self) -> float:
        widest = max((style.width_of(name, _NAME) * 1.15 for name in self.names), default=0)
        return widest + _LEADER + 4 if widest else 4

    @property
    def has_profile(self) -> bool:
        values = [value for point in self.panel.points for value in point.values]
        return bool(self.panel.profiles) or not np.isnan(values).all()

    @property
    def height(self) -> float:
        lanes = (len(self.lanes) + bool(self.panel.marks)) * _LANE
        keys = len(self.panel.profiles) + len(self.strip.figure.all("series")) * self.has_profile
        keys += len(self.panel.marks) * _are_shaped(self.panel)
        return (
            self.above
            + lanes
            + _PROFILE * self.has_profile
            + _AXIS
            + _KEY * math.ceil(keys / 4)
            + 8
        )


def _are_shaped(panel: StripPanel) -> bool:
    return sum(map(len, panel.marks.values())) <= _MOST_SHAPED


def _plots(strip: Strip, wholes: Wholes, lang: Lang) -> list[_Plot]:
    """If there are too many panels, those with the worst structures."""
    places = np.argsort(ranked(wholes))
    worst = sorted(strip.panels, key=lambda panel: min(places[x.row] for x in panel.points))
    shown, plots = {panel.name for panel in worst[:MOST_PANELS]}, []
    for panel in (panel for panel in strip.panels if panel.name in shown):
        named: Sequence[StripPoint] = panel.points
        if len(named) > _MOST_NAMED:
            grave = (x for x in named if concern(x.verdict) >= concern(UNDETERMINED))
            first = sorted(grave, key=lambda x: places[x.row])[:_WORST_NAMED]
            named = sorted(first, key=lambda x: x.position)
        plots.append(_Plot(strip, panel, wholes, lang, named))
    return plots


def _spread(wanted: Floats) -> Floats:
    """The nearest places, in the same order, that are a name's pitch apart and within the panel."""
    steps = np.arange(len(wanted)) * _PITCH
    runs: list[list[float]] = []
    for start in wanted - steps:
        runs.append([start])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    starts = np.array([np.mean(run) for run in runs for _ in run])
    return np.asarray(np.clip(starts, 0, _ACROSS - steps.max(initial=0)) + steps)


def _draw(figure: Figure, plot: _Plot, top: float) -> list[Spot]:
    panel, height = plot.panel, figure.bbox.height
    low, high = panel.points[0].position, panel.points[-1].position
    room = 0.03 * (high - low) or 0.5
    low, high = low - room, high + room
    start = top + plot.above
    end = start + (len(plot.lanes) + bool(panel.marks)) * _LANE
    lowest = lanes = framed(figure, _LEFT, height - end, _RIGHT, start)
    lanes.set_xlim(low, high)
    spots, keys = list(_lanes(lanes, plot)), list[Artist]()
    _names(lanes, plot)
    if plot.has_profile:
        lanes.set_xticks([])
        lowest = framed(figure, _LEFT, height - end - _PROFILE, _RIGHT, end + 5)
        lowest.set_xlim(low, high)
        keys += _profile(lowest, plot)
    keys += _marks(lanes, plot)
    _rule(lowest, plot)
    if keys:
        below = 1 - (end + _PROFILE * plot.has_profile + _AXIS) / height
        look = {"ncols": 4, "fontsize": _NAME, "borderpad": 0, "columnspacing": 1.2}
        figure.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, below), **look)
    return spots


def _lanes(axes: Axes, plot: _Plot) -> Iterator[Spot]:
    lanes, size = plot.lanes, 6 if len(plot.panel.points) <= 100 else 3.4
    axes.set_ylim(len(lanes) + bool(plot.panel.marks) - 0.5, -0.5)
    names = []
    for lane, verdict in enumerate(lanes):
        look, own = look_of(verdict), [x for x in plot.panel.points if x.verdict == verdict]
        axes.axhspan(lane - 0.5, lane + 0.5, fc=look.tint, ec="white", lw=0.6, zorder=0)
        at = np.array([(point.position, lane) for point in own])
        axes.plot(
            *at.T,
            ls="",
            marker=look.marker,
            mfc=look.face,
            mec=look.edge,
            ms=size,
            mew=size / 9,
            zorder=3,
        )
        names.append(f"{printable(one_line(verdict.label(plot.lang), 18))} ({len(own)})")
        shares = axes.transData.transform(at) / axes.figure.bbox.size
        yield from (
            Spot(p.row, p.id, x, 1 - y) for p, (x, y) in zip(own, shares.tolist(), strict=True)
        )
    if plot.panel.marks and (marks := plot.strip.layout.marks):
        names.append(
            printable(one_line(plot.wholes.edition.lists[marks.list].label(plot.lang), 20))
        )
    axes.set_yticks(range(len(names)), names, size=_NAME)
    axes.tick_params(axis="y", length=0)


def _names(axes: Axes, plot: _Plot) -> None:
    """Upright above the lanes, each with a line to its marker."""
    (low, high), lanes = axes.get_xlim(), plot.lanes
    scale, foot = _ACROSS / (high - low), -0.5 - _LEADER / _LANE
    places = low + _spread(np.array([(x.position - low) * scale for x in plot.named])) / scale
    leaders: list[tuple[float, float]] = []
    for point, name, at in zip(plot.named, plot.names, places, strict=True):
        colour = look_of(point.verdict).edge if concern(point.verdict) > 2 else style.INK
        axes.text(
            at, foot - 0.15, name, rotation=90, ha="center", va="bottom", size=_NAME, c=colour
        )
        lane = lanes.index(point.verdict)
        leaders += [(at, foot), (point.position, -0.5), (point.position, lane), (np.nan, np.nan)]
    axes.plot(*np.reshape(leaders, (-1, 2)).T, c=style.MUTED, lw=0.35, clip_on=False)


def _marks(axes: Axes, plot: _Plot) -> Iterator[Artist]:
    shaped, marks = _are_shaped(plot.panel), plot.strip.layout.marks
    fields = plot.wholes.edition.lists[marks.list].fields if marks else ()
    # A kind keeps its shape from one panel to the next.
    kinds = [
        c
        for x in fields
        if marks and x.id in marks.values
        for c in x.choices
        if c.id not in marks.without
    ]
    for number, kind in enumerate(kinds):
        if positions := plot.panel.marks.get(kind):
            [drawn] = axes.plot(
                positions,
                [len(plot.lanes)] * len(positions),
                ls="",
                marker=_SHAPES[number % len(_SHAPES)] if shaped else "|",
                c=style.INK,
                mfc="none",
                ms=5,
                mew=0.7 if shaped else 0.3,
                label=style.label(kind.label, plot.lang),
            )
            yield from [drawn] * shaped


def _profile(axes: Axes, plot: _Plot) -> Iterator[Artist]:
    figure, points, layout = plot.strip.figure, plot.panel.points, plot.strip.layout
    [axis], data = figure.all("axis"), []
    for profile in plot.panel.profiles:
        number = layout.profile.values.index(profile.fact.id) % 4 if layout.profile else 0
        line: list[tuple[float, float]] = []
        for start, end, value in profile.sections:
            # Sections that do not meet are not joined: nothing is known between them.
            line += [(np.nan, np.nan)] * bool(line and not math.isclose(line[-1][0], start))
            line += [(start, value), (end, value)]
        xs, ys = np.array(line).T
        data.append(placed(axis, ys))
        name = style.label(profile.fact.label, plot.lang)
        yield from axes.plot(
            xs, data[-1], c=style.COLOURS[number], ls=style.DASHES[number], lw=1, label=name
        )
    xs = np.array([point.position for point in points])
    for number, series in enumerate(figure.all("series")):
        data.append(placed(axis, [point.values[number] for point in points]))
        yield from axes.plot(
            xs,
            data[-1],
            ls="",
            marker=style.MARKERS[number % 4],
            c=style.INK,
            mew=0,
            ms=3 if len(points) <= 100 else 1.3,
            label=style.label(series.item.label, plot.lang),
        )
    rule_axis(axes, scale_of(axis, data), True, plot.lang)
    axes.tick_params(axis="y", labelsize=_NAME)
    axes.yaxis.label.set_fontsize(style.SMALL)


def _rule(axes: Axes, plot: _Plot) -> None:
    fact, (low, high) = plot.wholes.edition.facts[plot.strip.layout.position], axes.get_xlim()
    ticks = MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(low, high)
    inside = [round(float(tick), 12) + 0.0 for tick in ticks if low <= tick <= high]
    axes.set_xticks(inside, [position_text(fact, x)(plot.lang) for x in inside], size=_NAME)
    title = fact.label if fact.notation else label_with_unit(fact.label, fact.unit)
    axes.set_xlabel(style.label(title, plot.lang), size=style.SMALL, labelpad=2)


def _remarks(strip: Strip, plots: Sequence[_Plot], of_all: bool) -> Iterator[Text]:
    """What is missing from the picture must not pass for harmless."""
    if any(len(plot.named) < len(plot.panel.points) for plot in plots):
        yield Text("Only the worst are named.", "Solo se nombran las peores.")
    if of_all and strip.unplaced:
        lead = Text("With no position, and not drawn: ", "Sin posición, y no dibujadas: ")
        yield lead + listed((one_line(x, 30) for x in strip.unplaced), len(strip.unplaced)) + "."
    if of_all and (total := len(strip.panels)) > MOST_PANELS:
        yield Text(
            f"Of {total} panels, only the {MOST_PANELS} with the worst structures are drawn.",
            f"De {total} paneles solo se dibujan los {MOST_PANELS} con las peores estructuras.",
        )


def strip_drawings(strip: Strip, wholes: Wholes, lang: Lang) -> Iterator[Drawing]:
    """One for each panel, so that pages can break between them."""
    item = strip.figure.item
    for number, plot in enumerate(_plots(strip, wholes, lang)):
        name, title = (
            f"{item.id}.{number + 1}",
            Text.join(": ", filter(None, (item.title, plot.title))),
        )
        with style.canvas(plot.height) as figure:
            spots = tuple(_draw(figure, plot, 0))
            svg = style.to_svg(figure, title(lang), f"all-{name}")
        notes = [item.caption] * (not number) + list(_remarks(strip, [plot], not number))
        caption = Text.join(" ", filter(None, notes))
        yield Drawing(name, item.kind, title, caption, item.citation, svg, spots=spots)


def strip_picture(strip: Strip, wholes: Wholes, lang: Lang, form: str) -> bytes:
    """All its panels in one file: `png` or `svg`."""
    item, plots = strip.figure.item, _plots(strip, wholes, lang)
    notes = filter(None, (item.caption, *_remarks(strip, plots, True)))
    letterhead = Letterhead(item.title, wholes.edition, notes, lang)
    tops = np.cumsum([letterhead.height + 6, *(plot.height + 16 for plot in plots)])
    with style.canvas(tops[-1]) as figure:
        for plot, top in zip(plots, tops, strict=False):
            name = printable(plot.title(lang))
            figure.text(0.02, 1 - (top + 12) / tops[-1], name, weight="bold", size=9)
            _draw(figure, plot, top + 16)
        return letterhead.saved(figure, form, item.id)
