"""Where the varied field has no effect, and the rule that takes its effect away.

Between two switches every formula is smooth, so the figures are level all the way or nowhere.
A plateau therefore ends where the search has found a switch. A figure that only moves too little
for a float to show it makes none.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.trace import Trace
from dictamen.expressions import tree
from dictamen.expressions.functions.rounding import compare
from dictamen.studies.sweep.boundaries import blur, plain_near
from dictamen.studies.sweep.model import Hold, Plateau, is_round, rounded
from dictamen.studies.sweep.probing import Prober, Probes
from dictamen.studies.sweep.request import SweepRange
from dictamen.studies.sweep.searching import inside, is_wide
from dictamen.studies.sweep.variation import frame_of, is_of_structure, numbers_of

# A stretch narrower than this many blurs is one value, and not a plateau.
_NARROWEST = 1000
# For each case. Those nearest to the field come first.
_MOST_CAUSES = 2


def _equal(a: Floats, b: Floats) -> Mask:
    return np.asarray(compare("==", a, b) | (np.isnan(a) & np.isnan(b)))


def _effects(probes: Probes) -> Floats:
    return np.vstack([probes.codes, probes.deciding])


def _level(probes: Probes) -> Mask:
    """The gaps across which nothing moves, though there are verdicts and figures to move."""
    effects = _effects(probes)
    assessed = (probes.codes > 0).all(axis=0) & ~np.isnan(probes.deciding).all(axis=0)
    return np.asarray(
        _equal(effects[:, :-1], effects[:, 1:]).all(axis=0) & np.asarray(assessed)[1:]
    )


def plateaus(prober: Prober, probes: Probes, span: SweepRange, costly: bool) -> Iterator[Plateau]:
    """In a `costly` edition they end at values tried, and need a cause: samples can tie."""
    probes, exact = probes.bare(), not (costly or span.whole)
    lows, highs, wide = probes.points[:-1], probes.points[1:], is_wide(probes.points, span)
    corners = np.concatenate([probes.points[[0, -1]], lows[~wide], highs[~wide]])
    # A figure may rise and fall back between two probes.
    doubtful = _level(probes) & wide
    if not costly and len(middles := inside(lows[doubtful], highs[doubtful], 2, span)):
        probes = probes.merged(prober(middles, bare=True))
    points = probes.points
    turns = np.flatnonzero(np.diff(_level(probes), prepend=False, append=False))
    for first, last in turns.reshape(-1, 2).tolist():
        own = points[first : last + 1]
        own = own[np.isin(own, corners)] if exact else own
        if len(own) < 2 or (exact and own[-1] - own[0] < _NARROWEST * blur(own[-1], span)):
            continue
        low = span.low if own[0] == points[0] else float(own[0])
        high = span.high if own[-1] == points[-1] else float(own[-1])
        ends = [plain_near(end, end, span) if exact else end for end in (low, high)]
        middle = min(int(np.searchsorted(points, low / 2 + high / 2)), last)
        closed = [
            prober.variation.fact.in_range(end)
            and (not exact or _has_effects(prober, end, _effects(probes)[:, middle]))
            for end in ends
        ]
        within = own[[0, -1]] if not exact else low + (high - low) * np.array([0.4, 0.6])
        beside = [points[at] for at in (first - 1, last + 1) if 0 <= at < len(points)]
        if exact:
            # The nearest probes may be off it by less than its cause can show.
            further = (x + (x - points[middle]) * 1e-6 for x in beside)
            beside += [x for x in further if points[0] <= x <= points[-1]]
        causes = _causes(prober, np.array([*within, *beside]))
        if causes or not costly:
            yield Plateau(ends[0], ends[1], closed[0], closed[1], _printed(*ends), causes)


def _has_effects(prober: Prober, value: float, effects: Floats) -> bool:
    return bool(_equal(_effects(prober(np.array([value]), bare=True))[:, 0], effects).all())


def _printed(low: float, high: float) -> tuple[float, float]:
    """Rounded inwards."""
    start = low if is_round(low) else rounded(low, 6, down=False)
    end = high if is_round(high) else rounded(high, 6, down=True)
    return (start, end) if start < end else (low, high)


def _causes(prober: Prober, points: Floats) -> tuple[Hold, ...]:
    """`points` are two values on the plateau, then any that lie just off it."""
    outcome, variation = prober.assess(points), prober.variation
    found: dict[Hold, list[str]] = {}
    for case in variation.varied:
        for hold in _holds(prober, outcome, case):
            found.setdefault(hold, []).append(outcome.cases.id(case))
    return tuple(
        hold if len(ids) == len(variation.varied) else replace(hold, cases=tuple(ids))
        for hold, ids in found.items()
    )


def _read(expression: tree.Expr, gathered: bool = False) -> Iterator[tuple[str, bool]]:
    """The names whose values it reads, and whether it gathers them from a structure's cases."""
    if isinstance(expression, tree.Name):
        yield expression.id, gathered
    elif isinstance(expression, tree.Gather) and expression.rows:
        yield from _read(expression.operand, gathered)
        yield expression.rows, gathered
    elif not isinstance(expression, tree.Presence):
        for part in tree.children(expression):
            yield from _read(part, gathered or isinstance(expression, tree.Gather))


def _holds(prober: Prober, outcome: Outcome, case: int) -> Iterator[Hold]:
    """The first steps that stand still though they read something that moves with the field."""
    nodes, size = outcome.edition.nodes, prober.variation.now.size
    points = outcome.size // size
    traces = Trace(frame_of(outcome, False), case), Trace(frame_of(outcome, True), 0)

    @cache
    def same(name: str) -> Mask:
        """Whether it has, at each point, the value that it has at the first."""
        frame = frame_of(outcome, of_structure := is_of_structure(outcome, name))
        if (
            nodes[name].sampled
            or nodes[name].quantity.rows
            or frame.columns[name].data.dtype.kind == "O"
        ):
            return reduce(np.logical_and, map(same, uses(name)), np.ones(points, bool))
        values = numbers_of(tree.Name(name), frame)
        values = values if of_structure else values[case::size]
        return _equal(values, values[:1])

    def uses(name: str) -> list[str]:
        node = nodes[name]
        taken = traces[not node.sampled and is_of_structure(outcome, name)].step(name).needs
        read = (pair for part in node.expressions for pair in _read(part))
        return [n for n, gathered in read if n in nodes and (gathered or n in taken)]

    # Each step that the figures stand on and that does not move, with those that it reads.
    scope = [n.condition for n, at in outcome.notices if n.kind == "exclusion" and at[case]]
    still: dict[str, list[str]] = {name: [] for name in scope or prober.deciding}
    for name in reversed(list(nodes)):
        if name in still and not nodes[name].sampled:
            still[name] = uses(name)
            still |= {n: [] for n in still[name] if same(n)[1] and n not in still}
    stops = [name for name in nodes if not all(same(n)[1] for n in still.get(name, ()))]
    if points > 2:
        # Only those that change just off the plateau can be its cause.
        stops = [name for name in stops if not same(name).all()]
    else:
        stops = [name for name in stops if nodes[name].quantity.type == "number"] or stops
    later: set[str] = set()
    for name in nodes:
        if any(n in stops or n in later for n in still.get(name, ())):
            later.add(name)
    for name in [name for name in stops if name not in later][:_MOST_CAUSES]:
        step = traces[is_of_structure(outcome, name)].step(name)
        if isinstance(step.value, float | int | str):
            yield Hold(name, step.value, step.citation)
