"""Which set to adopt: the cheapest that is enough, then whatever more is worth its cost."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.expressions.functions.rounding import compare
from dictamen.studies.mitigation.appraising import Appraisal, Weighed, known, ratio_of, reduction
from dictamen.studies.mitigation.model import Conclusion

StepKind = Literal["required", "practicable", "disproportionate"]


@dataclass(frozen=True)
class Increment:
    """From one set of options to another, with the benefit and cost that the move adds.

    A `required` step is taken whatever its ratio, a `practicable` one because it pays, and a
    `disproportionate` one is not taken.
    """

    kind: StepKind
    added: tuple[str, ...]
    dropped: tuple[str, ...]
    result: Weighed
    benefit: float | None
    cost: float

    @property
    def ratio(self) -> float | None:
        return ratio_of(self.benefit, self.cost)


@dataclass(frozen=True)
class Recommendation:
    conclusion: Conclusion
    chosen: Weighed | None = None
    steps: tuple[Increment, ...] = ()


def recommend(found: Appraisal) -> Recommendation:
    current, steps = found[0], []
    if found.menu.errors or current.standing == "rejected":
        return Recommendation("rejected")
    if current.standing == "acceptable":
        return Recommendation("undetermined" if current.partly_assessed else "not_needed")
    if current.standing == "out_of_scope" or current.standing == "undetermined":
        return Recommendation(current.standing)
    if found.menu.trials:
        return Recommendation("trials")
    if not current.solved:
        if not found.solved.any():
            return Recommendation("none_enough")
        steps.append(_step("required", current, current := found[_thriftiest(found)]))
    while current.standing == "tolerable":
        moves = _Moves(current)
        if not moves.pays.any():
            steps += moves.singles()
            break
        steps.append(_step("practicable", current, current := found[moves.ends[moves.pays][0]]))
    if not current.position:
        return Recommendation("none_practicable", None, tuple(steps))
    return Recommendation("recommended", current, tuple(steps))


def further_steps(start: Weighed) -> list[Increment]:
    """Each single option that could be added to a set that is enough, the best first. If none
    pays, it is followed by the first group of them that does."""
    moves = _Moves(start)
    group = moves.ends[moves.pays][:1] if not moves.pays[moves.added == 1].any() else ()
    return [*moves.singles(), *(_step("practicable", start, start.appraisal[k]) for k in group)]


def leaner(chosen: Weighed) -> Increment | None:
    """The step to the recommended set from a part of it that is enough, if that does not pay.

    It happens when a measure adopted for its ratio also does the job of a required one.
    """
    found, least = chosen.appraisal, chosen.appraisal.policy.least_ratio
    taken = found.menu.sets.taken
    parts = np.flatnonzero(found.solved & ~(taken & ~taken[chosen.position]).any(axis=1))
    steps = (_step("disproportionate", found[k], chosen) for k in parts if 0 < k != chosen.position)
    poor = [s for s in steps if s.benefit is not None and not pays(s.benefit, s.cost, least)]
    return max(poor, key=lambda step: least * step.cost - (step.benefit or 0), default=None)


def _thriftiest(found: Appraisal) -> int:
    """Of equally cheap sets, the one that leaves least risk, and then the smallest."""
    costs = np.where(found.solved, found.menu.sets.taken @ found.prices, np.inf)
    cheapest = np.flatnonzero(compare("<=", costs, costs.min()))
    return int(cheapest[np.argmin(np.nan_to_num(found.scores.risk[cheapest], nan=np.inf))])


def _step(kind: StepKind, start: Weighed, end: Weighed) -> Increment:
    found, members = start.appraisal, start.appraisal.menu.sets.members
    before, after = members[start.position], members[end.position]
    added = [found.menu.options[k] for k in after if k not in before]
    dropped = [found.menu.options[k] for k in before if k not in after]
    cost = math.fsum([*(o.cost or 0 for o in added), *(-(o.cost or 0) for o in dropped)])
    benefit = reduction(found.scores.risk[start.position], found.scores.risk[end.position])
    new, old = (tuple(option.id for option in options) for options in (added, dropped))
    return Increment(kind, new, old, end, known(benefit), cost)


def pays(benefit: Floats | float, cost: Floats | float, least: float) -> Mask:
    """The risk must fall, which also keeps the search from going round in circles."""
    return np.asarray((benefit > 0) & compare(">=", benefit, least * cost))


class _Moves:
    """Adding one option, or several that may work only together, with whatever that drops.

    Single options go first, so that none rides on another's benefit; then the best ratio.
    """

    def __init__(self, start: Weighed) -> None:
        self.start, found = start, start.appraisal
        sets, risk = found.menu.sets, found.scores.risk
        held = sets.taken[start.position]
        keeps_all_it_can = (sets.taken | sets.barred)[:, held].all(axis=1)
        added = sets.taken[:, ~held].sum(axis=1)
        ends = np.flatnonzero(found.solved & keeps_all_it_can & (added > 0))
        ends, added = self._without_idle(ends), added[ends]
        benefit = np.nan_to_num(reduction(risk[start.position], risk[ends]))
        cost = (sets.taken[ends] - held.astype(float)) @ found.prices
        with np.errstate(all="ignore"):
            ratio = np.where(cost > 0, benefit / cost, np.where(benefit > 0, np.inf, 0))
        order = np.lexsort((-benefit, -ratio, added))
        self.ends, self.added = ends[order], added[order]
        self.pays = pays(benefit, cost, found.policy.least_ratio)[order]

    def singles(self) -> list[Increment]:
        found, single = self.start.appraisal, self.added == 1
        return [
            _step("practicable" if is_worth else "disproportionate", self.start, found[end])
            for end, is_worth in zip(self.ends[single], self.pays[single], strict=True)
        ]

    def _without_idle(self, ends: Rows) -> Rows:
        """Nobody should pay for an option that a later one has left with nothing to do."""
        found = self.start.appraisal
        sets, risk, verdicts = found.menu.sets, found.scores.risk, found.scores.assessed
        for option in sets.members[self.start.position]:
            smaller = sets.without[ends, option]
            alike = (verdicts[smaller] == verdicts[ends]).all(axis=1)
            ends = np.where(alike & compare("==", risk[smaller], risk[ends]), smaller, ends)
        return ends
