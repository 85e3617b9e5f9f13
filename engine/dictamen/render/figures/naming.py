"""Writing names beside points so that they cover neither each other nor the points."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from dictamen.base.arrays import Floats
from dictamen.render.figures.style import MUTED, SMALL, width_of

# The places to try: how far from the point, and in which direction. The best come first.
_NEAREST = 4
_REACH, _BEARING = np.array(
    [
        (reach, math.radians(bearing))
        for reach in (_NEAREST, 12, 20, 29, 40)
        for bearing in (45, 225, 0, 180, 90, 270, 20, 200, 70, 250, 110, 290, 135, 315, 160, 340)
    ]
).T
_WAYS = np.column_stack([np.cos(_BEARING), np.sin(_BEARING)])
# A name with no leader must be at least this far from every other named point.
_APART = 9


def _around(spots: Floats, half: float) -> Floats:
    return np.hstack([spots - half, spots + half])


def _covered(boxes: Floats, others: Floats) -> Floats:
    """For each box, the area that it shares with the others."""
    across, up = (
        np.minimum(others[:, k + 2], boxes[:, k + 2, None])
        - np.maximum(others[:, k], boxes[:, k, None])
        for k in (0, 1)
    )
    return np.asarray((across.clip(0) * up.clip(0)).sum(axis=1))


def name_points(
    axes: Axes, names: Sequence[tuple[float, float, str]], markers: Floats, lines: Floats
) -> None:
    """No name should hide `markers`, and it is better off `lines`; both are points in the data."""
    merged: dict[tuple[int, int], list[str]] = {}
    for x, y, name in names:
        across, up = axes.transData.transform((x, y))
        merged.setdefault((round(across), round(up)), []).append(name)
    taken, crossed = (_around(axes.transData.transform(p), 2.5) for p in (markers, lines))
    named = np.array(list(merged), float).reshape(-1, 2)
    frame, back = axes.bbox.extents, axes.transData.inverted()
    for position, (spot, together) in enumerate(zip(named, merged.values(), strict=True)):
        text = ", ".join(together[:3]) + (", …" if len(together) > 3 else "")
        half = np.array([width_of(text) / 2 + 1.5, SMALL / 2 + 1])
        touches = spot + _REACH[:, None] * _WAYS
        centres = touches + np.clip(_WAYS * 2, -1, 1) * half
        boxes = np.hstack([centres - half, centres + half])
        leaders = np.linspace(spot + _NEAREST * _WAYS, touches, 8, axis=1)
        doubtful = _covered(boxes, _around(np.delete(named, position, 0), _APART)) > 0
        cost = _REACH + 20 * _covered(boxes, taken) + 0.6 * _covered(boxes, crossed)
        cost += 8 * _covered(_around(leaders.reshape(-1, 2), 1), taken).reshape(-1, 8).sum(axis=1)
        cost += 1e3 * (doubtful & (_REACH == _NEAREST))
        cost += 1e5 * ((boxes[:, :2] < frame[:2]) | (boxes[:, 2:] > frame[2:])).any(axis=1)
        best = cost.argmin()
        taken = np.vstack([taken, boxes[best], _around(leaders[best], 1)])
        x, y = back.transform(centres[best])
        axes.text(x, y, text, size=SMALL, ha="center", va="center", zorder=6)
        if _REACH[best] > _NEAREST:
            leader = back.transform([spot, touches[best]])
            axes.plot(leader[:, 0], leader[:, 1], color=MUTED, linewidth=0.4, zorder=3)
