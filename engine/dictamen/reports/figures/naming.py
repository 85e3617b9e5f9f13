"""Writing names beside points so that they cover neither each other nor the points."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from dictamen.formulas.formula import Floats
from dictamen.reports.figures.style import MUTED, SMALL, width_of

# The places to try: how far from the point, and in which direction. The best come first.
_NEAREST = 5
_REACH, _BEARING = np.array(
    [
        (reach, math.radians(bearing))
        for reach in (_NEAREST, 12, 20, 30, 42)
        for bearing in (45, 225, 0, 180, 90, 270, 20, 200, 70, 250, 135, 315)
    ]
).T
_WAYS = np.column_stack([np.cos(_BEARING), np.sin(_BEARING)])


def name_points(axes: Axes, names: Sequence[tuple[float, float, str]], obstacles: Floats) -> None:
    """`obstacles` are points, in data coordinates, that no name should hide."""
    merged: dict[tuple[int, int], list[str]] = {}
    for x, y, name in names:
        across, up = axes.transData.transform((x, y))
        merged.setdefault((round(across), round(up)), []).append(name)
    spots = axes.transData.transform(obstacles.reshape(-1, 2))
    taken = np.hstack([spots - 2.5, spots + 2.5])
    frame, back = axes.bbox.extents, axes.transData.inverted()

    for (x, y), together in merged.items():
        text = ", ".join(together[:3]) + (", …" if len(together) > 3 else "")
        half = np.array([width_of(text) / 2, SMALL / 2 + 0.5])
        touches = np.array([x, y]) + _REACH[:, None] * _WAYS
        centres = touches + np.clip(_WAYS * 2, -1, 1) * half
        low, high = centres - half, centres + half
        overlap = np.minimum(taken[:, 2:], high[:, None]) - np.maximum(taken[:, :2], low[:, None])
        outside = ((low < frame[:2]) | (high > frame[2:])).any(axis=1)
        best = np.argmin(overlap.clip(0).prod(axis=2).sum(axis=1) * 10 + _REACH + outside * 1e5)
        box, reach, touch = np.concatenate([low[best], high[best]]), _REACH[best], touches[best]
        # A long leader is in the way of later names too.
        along = np.linspace((x, y), touch, 6)
        taken = np.vstack([taken, box, np.hstack([along - 1, along + 1])])
        centre = back.transform((box[:2] + box[2:]) / 2)
        axes.text(centre[0], centre[1], text, size=SMALL, ha="center", va="center", zorder=6)
        if reach > _NEAREST:
            leader = back.transform([(x, y), touch])
            axes.plot(leader[:, 0], leader[:, 1], color=MUTED, linewidth=0.4, zorder=3)
