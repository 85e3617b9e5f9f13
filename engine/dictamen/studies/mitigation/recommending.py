"""Which set to adopt: the cheapest that is enough, then whatever more is worth its cost."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from dictamen.expressions.functions.rounding import compare
from dictamen.studies.mitigation.model import Conclusion, Increment, Weighed
from dictamen.studies.mitigation.policy import MitigationPolicy

_BySet = Mapping[frozenset[str], Weighed]


def reduction(before: Weighed, after: Weighed) -> float | None:
    """The risk that a move takes away. A difference that is only rounding is none."""
    if before.risk is None or after.risk is None:
        return None
    return 0.0 if compare("==", before.risk, after.risk) else before.risk - after.risk


def ratio_of(benefit: float | None, cost: float | None) -> float | None:
    """What costs nothing has no ratio."""
    if benefit is None or cost is None or cost <= 0:
        return None
    return benefit / cost if math.isfinite(benefit / cost) else None


def recommend(
    base: Weighed, weighed: Sequence[Weighed], policy: MitigationPolicy, trials: bool
) -> tuple[Conclusion, Weighed | None, list[Increment]]:
    if base.standing == "acceptable":
        return "not_needed", None, []
    if base.standing == "out_of_scope" or base.standing == "undetermined":
        return base.standing, None, []
    if trials:
        return "trials", None, []
    solved = {frozenset(each.ids): each for each in weighed if each.solved}
    current, steps = base, []
    if not base.solved:
        if not solved:
            return "none_enough", None, []
        current = min(solved.values(), key=_thrift)
        steps.append(replace(_step(base, current), kind="required"))
    while current.standing == "tolerable":
        moves = _moves(current, solved)
        if not (paying := [move for move in moves if _pays(move, policy)]):
            steps += sorted((move for move in moves if len(move.added) == 1), key=_merit)
            break
        steps.append(replace(min(paying, key=_merit), kind="practicable"))
        current = steps[-1].result
    if current is base:
        return "none_practicable", None, steps
    return "recommended", current, steps


def leaner(
    chosen: Weighed, weighed: Sequence[Weighed], policy: MitigationPolicy
) -> Increment | None:
    """The step to the recommended set from a part of it that is enough, if that does not pay.

    It happens when a measure adopted for its ratio also does the job of a required one.
    """
    parts = (each for each in weighed if each.solved and set(each.ids) < set(chosen.ids))
    steps = (_step(part, chosen) for part in parts)
    poor = [step for step in steps if step.benefit is not None and not _pays(step, policy)]
    return max(poor, key=lambda s: policy.least_ratio * s.cost - (s.benefit or 0), default=None)


def _thrift(weighed: Weighed) -> tuple[float, float, int]:
    """Of equally cheap sets, the one that leaves least risk, and then the smallest."""
    risk = math.inf if weighed.risk is None else weighed.risk
    return float(f"{weighed.cost or 0:.12g}"), risk, len(weighed.options)


def _step(start: Weighed, end: Weighed) -> Increment:
    added = [option for option in end.options if option.id not in start.ids]
    dropped = [option for option in start.options if option.id not in end.ids]
    cost = math.fsum([*(o.cost or 0 for o in added), *(-(o.cost or 0) for o in dropped)])
    benefit = reduction(start, end)
    new, old = (tuple(option.id for option in options) for options in (added, dropped))
    return Increment("disproportionate", new, old, end, benefit, cost, ratio_of(benefit, cost))


def _moves(current: Weighed, solved: _BySet) -> list[Increment]:
    """Adding one option, or several that may work only together, with whatever that drops."""
    moves = []
    for target in solved.values():
        added = [option for option in target.options if option.id not in current.ids]
        kept = [o.id for o in current.options if not any(map(o.excludes, added))]
        if added and set(target.ids) == {*kept, *(option.id for option in added)}:
            moves.append(_step(current, _without_idle(target, kept, solved)))
    return moves


def _without_idle(target: Weighed, earlier: Sequence[str], solved: _BySet) -> Weighed:
    """Nobody should pay for an option that a later one has left with nothing to do."""
    for name in earlier:
        smaller = solved.get(frozenset(target.ids) - {name})
        if smaller and smaller.verdicts == target.verdicts and reduction(smaller, target) == 0:
            target = smaller
    return target


def _pays(move: Increment, policy: MitigationPolicy) -> bool:
    """The risk must fall, which also keeps the search from going round in circles."""
    if move.benefit is None or move.benefit <= 0:
        return False
    return bool(compare(">=", move.benefit, policy.least_ratio * move.cost))


def _merit(move: Increment) -> tuple[int, float, float]:
    """Single options go first, so that none rides on another's benefit; then the best ratio."""
    benefit = move.benefit or 0.0
    ratio = move.ratio if move.ratio is not None else math.inf if benefit > 0 else 0.0
    return len(move.added), -ratio, -benefit
