"""Exact choices with HiGHS, by one objective after another.

The linear relaxation gives a bound, and for each column the least by which a plan that takes it
passes that bound. Columns that could only lose to a plan in hand are left out of the integer
programme, which so stays small however many structures there are.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp
from scipy.sparse import block_array, csr_array, eye_array

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.base.quiet import quiet_output
from dictamen.studies.plan.choices import Choices

# Two totals this close are equal. It is HiGHS's own tolerance.
TIE = 1e-6
# How many columns outside the relaxation's solution the first integer programme takes.
_CORE = 60
_INFEASIBLE = 2
# A total, as the weight of each column, and the most that it may be.
Limit = tuple[Floats, float]


@dataclass(frozen=True)
class Optimum:
    """No plan has a value below `value - gap`, and any as good takes only `live` columns."""

    taken: Mask
    value: float
    gap: float
    live: Mask


def best_by(
    choices: Choices, objectives: Sequence[Floats], budget: float | None, deadline: float
) -> list[Optimum]:
    """The least of each objective, among the plans that are least by all the earlier ones."""
    limits: list[Limit] = [] if budget is None else [(choices.investment, budget)]
    taken, live = (
        choices.cheapest,
        choices.investment <= (np.inf if budget is None else budget * (1 + 1e-12)),
    )
    found = []
    for objective in objectives:
        found.append(best := _Search(choices, objective, limits, deadline).least(taken, live))
        taken, live = best.taken, best.live
        limits = [*limits, (objective, best.value + TIE)]
    return found


class _Search:
    def __init__(
        self, choices: Choices, objective: Floats, limits: Sequence[Limit], deadline: float
    ) -> None:
        self.choices, self.objective, self.deadline = choices, objective, deadline
        self.weights = np.array([weights for weights, _ in limits]).reshape(-1, len(objective))
        # Sums of the same amounts differ in their last digits with the order of adding.
        self.caps = np.array([cap + 1e-13 * abs(cap) for _, cap in limits])

    def least(self, start: Mask, live: Mask) -> Optimum:
        """`start` is a plan within the limits."""
        bound, penalty, relaxed = self._relaxed(live)
        sets = self.choices.structure
        settled = np.bincount(sets[relaxed[: len(sets)]], minlength=sets[-1] + 1) > 0
        relaxed[: len(sets)] |= start[: len(sets)] & ~settled[sets]
        best, slack = start, TIE + 1e-12 * float(np.abs(self.objective[start]).sum())
        if self._is_plan(relaxed) and self._value(relaxed) < self._value(best):
            best = relaxed
        outside = np.sort(penalty[live & (penalty > slack)])
        reach, floor = outside[_CORE] if len(outside) > 3 * _CORE else np.inf, bound
        while self._value(best) - floor > slack and time.monotonic() < self.deadline:
            reach = min(reach, self._value(best) - bound)
            tried = live & (penalty <= reach + slack)
            found, least = self._integer(tried)
            if found is not None and self._value(found) < self._value(best):
                best = found
            beyond = bound + penalty[live & ~tried].min(initial=np.inf)
            floor = max(floor, min(least, beyond))
            if least < min(beyond, self._value(best)) - slack:
                break
            # With no plan among these, the next try is wider; with one, it settles the matter.
            reach = np.inf if found is not None else 4 * (beyond - bound)
        value = self._value(best)
        gap = value - floor if value - floor > slack else 0.0
        return Optimum(best, value, gap, best | (live & (penalty <= value - bound + 2 * slack)))

    def _value(self, taken: Mask) -> float:
        return float(self.objective[taken].sum())

    def _is_plan(self, taken: Mask) -> bool:
        is_whole = np.array_equal(self.choices.rules @ taken.astype(float), self.choices.needs)
        return is_whole and bool(np.all(self.weights[:, taken].sum(axis=1) <= self.caps))

    def _relaxed(self, live: Mask) -> tuple[float, Floats, Mask]:
        """A bound, each column's penalty, and the columns that the relaxation takes whole.

        The first two are worked out from the prices alone, so they hold whatever those are worth.
        """
        choices, count = self.choices, len(self.choices.structure)
        scale = np.abs(self.weights).max(axis=1, initial=1.0)
        found = linprog(
            self.objective[live],
            self.weights[:, live] / scale[:, None],
            self.caps / scale,
            choices.rules[:, live],
            choices.needs,
            method="highs",
        )
        taken, penalty, bound = np.zeros(len(live), bool), self.objective.copy(), 0.0
        if found.status == 0:
            taken[live] = found.x > 1 - TIE
            prices = np.minimum(found.ineqlin.marginals, 0) / scale
            penalty -= prices @ self.weights + choices.rules.T @ (
                found.eqlin.marginals * (choices.needs == 0)
            )
            bound = float(prices @ self.caps)
        lowest = np.full(choices.structure[-1] + 1, np.inf)
        np.minimum.at(lowest, choices.structure, np.where(live, penalty, np.inf)[:count])
        penalty[:count] -= lowest[choices.structure]
        gains = np.minimum(penalty[count:], 0)
        penalty[count:] -= gains
        return bound + float(lowest.sum() + gains[live[count:]].sum()), penalty, taken

    def _integer(self, among: Mask) -> tuple[Mask | None, float]:
        """The best plan of these columns that was found in time, and a bound on any such plan."""
        choices, sets = self.choices, self.choices.structure
        rivals = np.bincount(sets[among[: len(sets)]])[sets]
        settled = among & np.append(rivals == 1, np.zeros(len(among) - len(sets), bool))
        free = np.flatnonzero(among & ~settled)
        if not len(free):
            return (settled, self._value(settled)) if self._is_plan(settled) else (None, np.inf)
        needs = choices.needs - choices.rules @ settled.astype(float)
        used = (choices.rules[:, free].count_nonzero(axis=1) > 0) | (needs != 0)
        rules, needs = choices.rules[:, free].tocsr()[used], needs[used]
        counts = self._counts(free)
        extra = counts.shape[0]
        equal = block_array([[rules, None], [counts, -eye_array(extra)]]) if extra else rules
        needs = np.append(needs, np.zeros(extra))
        constraints = [LinearConstraint(equal, needs, needs)]
        for weights, cap in zip(self.weights, self.caps, strict=True):
            above, least = self._above_least(weights, free)
            room = cap - least - weights[settled].sum()
            constraints.append(LinearConstraint(np.pad(above, (0, extra)), ub=room))
        costs, least = self._above_least(self.objective, free)
        while True:
            left = max(self.deadline - time.monotonic(), 1e-3)
            with quiet_output():
                found = milp(
                    np.pad(costs, (0, extra)),
                    integrality=1,
                    bounds=Bounds(0, np.append(np.ones(len(free)), counts.sum(axis=1))),
                    constraints=constraints,
                    # Presolve would put the counts back in terms of their columns.
                    options={"mip_rel_gap": 0, "time_limit": left, "presolve": not extra},
                )
            if found.x is None:
                return None, np.inf if found.status == _INFEASIBLE else -np.inf
            taken, chosen = settled.copy(), found.x[: len(free)] > 0.5
            taken[free[chosen]] = True
            if self._is_plan(taken):
                proven = found.mip_dual_bound + least + self._value(settled)
                return taken, self._value(taken) if found.success else proven
            # It took 0.999999 of a column for 1, and passed a limit by that much.
            constraints.append(
                LinearConstraint(np.pad(1.0 * chosen, (0, extra)), ub=chosen.sum() - 1)
            )

    def _above_least(self, weights: Floats, free: Rows) -> tuple[Floats, float]:
        """Each column's weight above the least of its structure's, and the sum of those."""
        sets = self.choices.structure
        own = free[free < len(sets)]
        _, firsts, groups = np.unique(sets[own], return_index=True, return_inverse=True)
        least = np.minimum.reduceat(weights[own], firsts)
        return weights[free] - np.pad(least[groups], (0, len(free) - len(own))), float(least.sum())

    def _counts(self, free: Rows) -> csr_array:
        """A row for each amount that several columns would invest, which adds those up.

        One price list makes many plans that differ only in who gets the same works. With how many
        do as a variable to branch on, the solver need not rule them out one by one.
        """
        above, _ = self._above_least(self.choices.investment, free)
        amounts, kinds, sizes = np.unique(above, return_inverse=True, return_counts=True)
        every = csr_array((np.ones(len(free)), (kinds, np.arange(len(free)))))
        return every[(sizes > 1) & (amounts > 0)]
