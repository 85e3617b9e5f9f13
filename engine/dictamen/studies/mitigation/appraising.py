"""Every set of options that is open to a structure, assessed and priced."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import SupportsIndex

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.base.errors import Problem, UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text, number_text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.run import BLOCK
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.fields import Choice
from dictamen.norms.quantities import UNDETERMINED
from dictamen.studies.mitigation.batches import Batch, assess_sets
from dictamen.studies.mitigation.model import Menu, Option, Standing
from dictamen.studies.mitigation.policy import MitigationPolicy
from dictamen.studies.mitigation.scoring import STANDINGS, Scores, score, set_aside, verdicts_of

MOST_APPRAISED = 10_000_000


def reduction(before: Floats | float, after: Floats | float) -> Floats:
    """The risk that a move takes away. A difference that is only rounding is none."""
    return np.where(compare("==", before, after), 0.0, np.subtract(before, after))


def ratio_of(benefit: float | None, cost: float | None) -> float | None:
    """What costs nothing has no ratio."""
    if benefit is None or cost is None or cost <= 0:
        return None
    return benefit / cost if math.isfinite(benefit / cost) else None


def known(value: Floats | float) -> float | None:
    return None if math.isnan(value) else float(value)


@dataclass(frozen=True, eq=False)
class Appraisal:
    """A menu's sets as columns. `before` holds its cases as they stand, among others."""

    before: Outcome
    policy: MitigationPolicy
    menu: Menu
    scores: Scores

    def __getitem__(self, position: SupportsIndex) -> "Weighed":
        return Weighed(self, int(position))

    @cached_property
    def solved(self) -> Mask:
        """Every verdict of the assessed cases is known, and none of them has to go."""
        return self.scores.stands("acceptable") | self.scores.stands("tolerable")

    @cached_property
    def prices(self) -> Floats:
        """By option, for a year."""
        return np.array([option.cost or 0.0 for option in self.menu.options])

    @cached_property
    def batch(self) -> Batch:
        """Assessed again, since only someone who reads the detail needs the notes."""
        return assess_sets(self.before, [(self.menu, self.menu.sets.taken)])

    def forget_detail(self) -> None:
        """It takes far more memory than the columns do, and comes back if it is asked for."""
        vars(self).pop("batch", None)

    def notes_at(self, position: int) -> list[Remark]:
        outcome, rows = self.batch.outcome, self.batch.rows_of(position)
        notes = [note for row in rows for note in outcome.notes_at(row)]
        if outcome.structures and len(self.menu.cases) > 1 and rows:
            notes += outcome.structures.notes_at(int(outcome.structures.group[rows[0]]))
        return list(dict.fromkeys(notes))

    @cached_property
    def standing_notes(self) -> frozenset[Remark]:
        return frozenset(self.notes_at(0))

    @cached_property
    def unassessed(self) -> list[int]:
        """Its cases that were rejected, or are out of scope and may be at risk."""
        if not self.scores.partly[0]:
            return []
        lacking = self.before.rejected | set_aside(self.before, self.policy)
        return [case for case in self.menu.cases if lacking[case]]


@dataclass(frozen=True)
class Weighed:
    """The structure after one set of options. Money is per year, and None if it cannot be told."""

    appraisal: Appraisal
    position: int

    @property
    def options(self) -> tuple[Option, ...]:
        menu = self.appraisal.menu
        return tuple(menu.options[k] for k in menu.sets.members[self.position])

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(option.id for option in self.options)

    @property
    def id(self) -> str:
        return "+".join(self.ids)

    @property
    def verdicts(self) -> Mapping[str, Choice]:
        """By result key."""
        found = self.appraisal
        return verdicts_of(found.before.edition, found.scores.verdicts[self.position])

    @property
    def assessed_verdicts(self) -> Mapping[str, Choice]:
        """The same, unless some case of the structure was not assessed."""
        found = self.appraisal
        return verdicts_of(found.before.edition, found.scores.assessed[self.position])

    @property
    def standing(self) -> Standing:
        """That of its assessed cases."""
        return STANDINGS[int(self.appraisal.scores.standing[self.position])]

    @property
    def solved(self) -> bool:
        return bool(self.appraisal.solved[self.position])

    @property
    def partly_assessed(self) -> bool:
        is_judged = self.standing not in ("out_of_scope", "rejected")
        return is_judged and bool(self.appraisal.scores.partly[self.position])

    @property
    def risk(self) -> float | None:
        return known(self.appraisal.scores.risk[self.position])

    @property
    def excess(self) -> float:
        return float(self.appraisal.scores.excess[self.position])

    @property
    def benefit(self) -> float | None:
        if not self.position or UNDETERMINED in self.assessed_verdicts.values():
            return None
        risks = self.appraisal.scores.risk
        return known(reduction(risks[0], risks[self.position]))

    @property
    def cost(self) -> float | None:
        costs = [option.cost for option in self.options if option.cost is not None]
        return math.fsum(costs) if costs else None

    @property
    def ratio(self) -> float | None:
        return ratio_of(self.benefit, self.cost)

    @property
    def worth(self) -> float | None:
        """The highest annual cost that would still pay."""
        benefit = self.benefit
        return None if benefit is None else max(benefit, 0.0) / self.appraisal.policy.least_ratio

    @property
    def notes(self) -> list[Remark]:
        """The norm's notes that the options bring. That a field is ignored bears repeating under
        the option that sets it."""
        if not self.position:
            return []
        found = self.appraisal
        changes = (o.changes_in(case) or () for o in self.options for case in found.menu.cases)
        touched = {name for each in changes for name in each}
        notes = found.notes_at(self.position)
        return [n for n in notes if n not in found.standing_notes or n.field in touched]

    @property
    def telling_notes(self) -> list[Remark]:
        """Those that explain its figures. A warning that only quotes another figure does not."""
        notes = [n for n in self.notes if n.kind in ("exclusion", "warning", "ignored", "note")]
        before = self.appraisal.standing_notes if notes else ()
        known = {note.id for note in before if note.kind == "warning"}
        return [note for note in notes if note.id not in known]

    @property
    def errors(self) -> list[Problem]:
        """Why the norm rejects a case with these changes."""
        if self.standing != "rejected":
            return []
        batch = self.appraisal.batch
        return [p for row in batch.rows_of(self.position) for p in batch.outcome.errors_at(row)]


def appraise(before: Outcome, menus: Sequence[Menu], policy: MitigationPolicy) -> list[Appraisal]:
    if (count := sum(len(menu.sets) for menu in menus)) > MOST_APPRAISED:
        total, most = number_text(count, 12), number_text(MOST_APPRAISED, 12)
        raise UsageError(
            Text(
                f"The options make {total.en} combinations in all, and the limit is {most.en}. "
                "Offer each only to the structures that it suits, or merge those that go together.",
                f"Las opciones dan {total.es} combinaciones en total, y el límite es {most.es}. "
                "Ofrezca cada una solo donde sirva, o agrupe las que van juntas.",
            )
        )
    found: list[Appraisal] = []
    was_aside = set_aside(before, policy)
    with task(Text("Weighing options", "Valorando opciones"), len(menus)) as advance:
        for some in _batched(menus):
            batch = assess_sets(before, [(menu, menu.sets.taken) for menu in some])
            removes, unread = map(np.concatenate, zip(*map(_removals, some), strict=True))
            scores, start = score(batch, was_aside, removes, unread, policy), 0
            for menu in some:
                own = scores.take(slice(start, start := start + len(menu.sets)))
                found.append(Appraisal(before, policy, menu, own))
            advance(len(some))
    return found


def _removals(menu: Menu) -> tuple[Mask, Mask]:
    """By set: whether it removes anything, and whether it leaves a case that was not read."""
    some = [option.removes for option in menu.options]
    whole = [option.removes and option.by_case is None for option in menu.options]
    taken = menu.sets.taken
    return taken @ np.array(some, bool), menu.unread & ~(taken @ np.array(whole, bool))


def _batched(menus: Sequence[Menu]) -> Iterator[list[Menu]]:
    some: list[Menu] = []
    rows = 0
    for menu in menus:
        if some and rows + len(menu.cases) * len(menu.sets) > BLOCK:
            yield some
            some, rows = [], 0
        some.append(menu)
        rows += len(menu.cases) * len(menu.sets)
    yield from [some] if some else []
