"""What a plan comes to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Remark, Value
from dictamen.evaluation.wholes import Wholes, wholes_of
from dictamen.studies.mitigation import Increment, Mitigation, Option, Weighed
from dictamen.studies.mitigation.batches import assess_sets
from dictamen.studies.mitigation.policy import policy_of

# How long the solver may search, for the plan and its curve together.
SECONDS = 120.0
# Where the plan leaves a structure.
Status = Literal[
    "cleared",
    "needs_money",
    "needs_options",
    "partly_assessed",
    "undetermined",
    "not_assessed",
    "rejected",
    "tolerable",
    "acceptable",
    "exempt",
]
# Why the plan takes another set than the norm's test for one structure would.
Departure = Literal["budget", "shared", "lowers_excess", "better_value"]


def share_of(option: Option, amount: float | None) -> float:
    """Structures that take an option together pay equal parts of it."""
    return (amount or 0.0) / max(len(option.shared_by), 1)


@dataclass(frozen=True)
class Slot:
    """One structure in the plan. `further` are the measures not taken, if it is left tolerable."""

    mitigation: Mitigation
    chosen: Weighed
    status: Status
    departure: Departure | None
    further: Sequence[Increment]

    @property
    def id(self) -> str:
        return self.mitigation.menu.id

    @property
    def base(self) -> Weighed:
        return self.mitigation.base

    @property
    def works(self) -> list[Option]:
        return [option for option in self.chosen.options if option.investment]

    @property
    def restrictions(self) -> list[Option]:
        """The options that need no investment."""
        return [option for option in self.chosen.options if not option.investment]

    @property
    def investment(self) -> float:
        return math.fsum(share_of(option, option.investment) for option in self.works)

    @property
    def cost(self) -> float:
        return yearly_cost(self.chosen.options)


def yearly_cost(options: Sequence[Option]) -> float:
    return math.fsum(share_of(option, option.cost) for option in options)


@dataclass(frozen=True)
class CurvePoint:
    """The least total excess that a budget can leave."""

    budget: float
    excess: float


@dataclass(frozen=True)
class Optimality:
    """What the solver found besides the choice, and how sure it is.

    `to_clear` is the least budget that clears all that can be cleared. Unless it is all `proven`,
    the solver stopped early: the plan's excess may be up to `excess_gap` above the least, and its
    yearly benefit less cost up to `value_gap` below the greatest.
    """

    to_clear: float
    curve: tuple[CurvePoint, ...]
    proven: bool = True
    excess_gap: float = 0.0
    value_gap: float = 0.0


@dataclass(frozen=True)
class Caution:
    """A warning of the norm that some structures get only after the `options` named."""

    ids: Sequence[str]
    options: Text
    text: Text

    @property
    def lead(self) -> Text:
        ids, names = ", ".join(self.ids), self.options
        return Text(f"{ids}, after '{names.en}': ", f"{ids}, tras «{names.es}»: ")


@dataclass(frozen=True)
class Programme:
    """`slots` are in the order of the `wholes`. `priorities` has those with works, first things
    first, and together if they share some."""

    wholes: Wholes
    budget: float | None
    slots: Sequence[Slot]
    priorities: Sequence[Sequence[Slot]]
    optimality: Optimality
    warnings: Sequence[Problem]
    cautions: Sequence[Caution]

    @property
    def investment(self) -> float:
        return math.fsum(slot.investment for slot in self.slots)

    @property
    def excess_before(self) -> float:
        return math.fsum(slot.base.excess for slot in self.slots)

    @property
    def excess_after(self) -> float:
        return math.fsum(slot.chosen.excess for slot in self.slots)

    @property
    def cost(self) -> float:
        return math.fsum(slot.cost for slot in self.slots)

    @property
    def benefit(self) -> float:
        return math.fsum(slot.chosen.benefit or 0.0 for slot in self.slots)

    @property
    def basis(self) -> list[Remark]:
        policy = policy_of(self.wholes.edition)
        assert policy.excess
        basis = [policy.excess.remark, policy.acceptance_remark, policy.cost_remark]
        removes = any(option.removes for slot in self.slots for option in slot.chosen.options)
        return basis + ([policy.removal.remark] if policy.removal and removes else [])

    def values_before(self, row: int) -> dict[str, Value]:
        findings, at = self.wholes.source(row)
        return findings.values_at(at)

    def values_after(self, row: int) -> dict[str, Value]:
        """None are left of a structure that is removed."""
        changed = self.slots[row].chosen.position
        return self._after.get(row, {}) if changed else self.values_before(row)

    @cached_property
    def _after(self) -> dict[int, dict[str, Value]]:
        changed = {row: x for row, x in enumerate(self.slots) if x.chosen.position}
        menus = ((x.mitigation.menu, x.chosen.position) for x in changed.values())
        batch = assess_sets(self.wholes.parts, [(m, m.sets.taken[[k]]) for m, k in menus])
        after, rows = wholes_of(batch.outcome), np.array(list(changed))[batch.variant]
        sources = map(after.source, range(after.size))
        values = (findings.values_at(at) for findings, at in sources)
        return dict(zip(rows[after.first].tolist(), values, strict=True))
