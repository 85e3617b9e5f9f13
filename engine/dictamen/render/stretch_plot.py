"""A stretch's picture: a bar of verdicts for each structure, against the limit of them all."""

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.ranking import concern
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import label_with_unit
from dictamen.render.figures import style
from dictamen.render.figures.letterhead import Letterhead
from dictamen.render.figures.scales import framed
from dictamen.render.figures.verdict_looks import look_of
from dictamen.studies.sweep.stretch import Allowance, StretchLimit
from dictamen.views.stretch import headline, stretch_title
from dictamen.views.typography import printable, printed_number

_MOST_BARS = 45
# In points.
_PITCH, _BELOW = 11.5, 66


def stretch_picture(
    found: StretchLimit, edition: CompiledEdition, where: str, lang: Lang, form: str
) -> bytes:
    every = [x for x in found.allowances if x.standing != "exempt"]
    shown, notes = every[:_MOST_BARS], headline(found)
    if len(shown) < len(every):
        notes.append(
            Text(
                f"Only the {len(shown)} tightest of {len(every)} structures are drawn.",
                f"Solo se dibujan las {len(shown)} más restrictivas de {len(every)} estructuras.",
            )
        )
    letterhead = Letterhead(stretch_title(found, where), edition, notes, lang)
    names = [printable(one_line(each.id, 24)) for each in shown]
    with style.canvas(letterhead.height + 6 + (len(shown) + 1) * _PITCH + _BELOW) as figure:
        axes = framed(
            figure, max(map(style.width_of, [*names, " "])) + 20, _BELOW, 16, letterhead.height + 6
        )
        outcomes = {x: None for row, each in enumerate(shown) for x in _bar(axes, row, each)}
        keys: list[Patch | Line2D] = [
            Patch(label=printable(x.label(lang)), **look_of(x).area)
            for x in sorted(outcomes, key=concern)
        ]
        now = [(x.current, row) for row, x in enumerate(shown) if x.current is not None]
        if now:
            name = Text("now", "actual")(lang)
            keys += axes.plot(
                *zip(*now, strict=True), "o", c=style.INK, mec="white", ms=5, label=name
            )
        if (limit := found.of_the_rest) is not None:
            name = Text("limit", "límite")(lang)
            name += Text(" of the rest", " de las demás")(lang) * (found.limit is None)
            keys.append(axes.axvline(limit, c=style.INK, ls=style.DASHES[1], label=name))
        _rule(axes, found, names, lang)
        figure.legend(handles=keys, loc="lower center", ncols=4, fontsize=style.SMALL)
        return letterhead.saved(figure, form)


def _bar(axes: Axes, row: int, each: Allowance) -> list[Choice]:
    for x in each.intervals:
        axes.barh(row, x.high - x.low, 0.78, x.low, **look_of(x.outcome).area)
    return [x.outcome for x in each.intervals]


def _rule(axes: Axes, found: StretchLimit, names: list[str], lang: Lang) -> None:
    fact, span = found.question.fact, found.question.span
    pad = 0.5 * (span.low == span.high)
    locator = MaxNLocator(9, steps=[1, 2, 2.5, 5, 10], integer=span.whole)
    ticks = [float(x) for x in locator.tick_values(span.low - pad, span.high + pad)]
    axes.set_xticks(ticks, [printed_number(round(x, 14) + 0.0, lang, 9) for x in ticks])
    axes.set_xlim(span.low - pad, span.high + pad)
    axes.set_xlabel(printable(label_with_unit(fact.label, fact.unit)(lang)))
    axes.set_yticks(range(len(names)), names, size=style.SMALL)
    axes.set_ylim(len(names), -1)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="x")
