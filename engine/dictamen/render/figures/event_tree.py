"""The `event_tree` kind: a dimension's members as the leaves of a tree of events."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from dictamen.base.text import Lang
from dictamen.evaluation.figures import Part
from dictamen.render.figures.scales import paper
from dictamen.render.figures.style import (
    GRID,
    INK,
    SMALL,
    WIDTH,
    Drawn,
    canvas,
    label,
    to_svg,
    width_of,
)
from dictamen.views.typography import printed_number

_PITCH, _HEAD, _COLUMN = 24.0, 28.0, 42.0
_Segment = tuple[tuple[float, float], tuple[float, float]]


def _branch(leaf: Part, level: int) -> Part | None:
    """Branches whose condition fails were left out when the figure was filled."""
    return next(iter(leaf.all("levels")[level].all("branches")), None)


def _number(part: Part, lang: Lang) -> str:
    value = part.values["value"]
    return "–" if value is None else printed_number(value, lang, 3)


@dataclass
class _Tree:
    axes: Axes
    lang: Lang
    depth: int
    step: float
    # Where the next leaf goes.
    height: float
    segments: list[_Segment] = field(default_factory=list)

    def grow(self, leaves: Sequence[Part], level: int) -> float:
        """Draw all that follows one node, and return the node's height."""
        start = 6 + level * self.step
        if level == self.depth:
            heights = [self._leaf(leaf, start) for leaf in leaves]
        else:
            forks: dict[int, list[Part]] = {}
            for leaf in leaves:
                branch = _branch(leaf, level)
                forks.setdefault(id(branch.item) if branch else 0, []).append(leaf)
            heights = [self._limb(together, level, start) for together in forks.values()]
        self.segments.append(((start, heights[0]), (start, heights[-1])))
        return (heights[0] + heights[-1]) / 2

    def _limb(self, leaves: Sequence[Part], level: int, start: float) -> float:
        height = self.grow(leaves, level + 1)
        self.segments.append(((start, height), (start + self.step, height)))
        if branch := _branch(leaves[0], level):
            name = label(branch.item.label, self.lang)
            self.axes.text(start + 4, height + 2.5, name, size=SMALL)
            self.axes.text(start + 4, height - 8, _number(branch, self.lang), size=SMALL)
        return height

    def _leaf(self, leaf: Part, start: float) -> float:
        assert leaf.member is not None
        self.height -= _PITCH
        name = label(leaf.member.label, self.lang)
        self.axes.text(start + 4, self.height - 2.5, name, size=SMALL, weight="bold")
        for column, end in zip(leaf.all("columns"), _column_ends(leaf), strict=True):
            self.axes.text(
                end, self.height - 2.5, _number(column, self.lang), size=SMALL, ha="right"
            )
        return self.height


def _column_ends(leaf: Part) -> list[float]:
    return [WIDTH - 3 - k * _COLUMN for k in range(len(leaf.all("columns")))][::-1]


def draw_event_tree(part: Part, lang: Lang, name: str) -> Drawn | None:
    if not (leaves := part.all("leaves")):
        return None
    levels, columns = leaves[0].all("levels"), leaves[0].all("columns")
    names = max(width_of(leaf.member.label(lang), 9) for leaf in leaves if leaf.member)
    step = (WIDTH - 20 - min(names, 120) - _COLUMN * len(columns)) / len(levels)
    height = _HEAD + _PITCH * (len(leaves) + 0.3)
    with canvas(height) as figure:
        axes = paper(figure)
        tree = _Tree(axes, lang, len(levels), step, height - _HEAD + _PITCH * 0.35)
        root = tree.grow(leaves, 0)
        tree.segments.append(((0, root), (6, root)))
        axes.add_collection(LineCollection(tree.segments, colors=INK, linewidths=0.7))
        axes.axhline(height - _HEAD + 3, color=GRID, linewidth=0.6)
        heads = [(level, 10 + k * step, "left") for k, level in enumerate(levels)]
        heads += [
            (c, end, "right") for c, end in zip(columns, _column_ends(leaves[0]), strict=True)
        ]
        for head, at, side in heads:
            for line, text in enumerate(label(head.item.label, lang).split("\n")[:2]):
                axes.text(at, height - 10 - 10 * line, text, size=SMALL, weight="bold", ha=side)
        return Drawn(to_svg(figure, part.item.title(lang), name))
