"""Which verdicts change between two editions, and which amendments change them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import Wholes, each_alone, wholes_of
from dictamen.norms.citation import clause_text
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.amendments import Amendment, amendments_between, hybrid
from dictamen.studies.causes import find_causes

ABSENT = Choice("absent", Text("no such verdict", "sin este dictamen"))


@dataclass(frozen=True)
class Shift:
    """One verdict in both editions. The columns hold positions in `outcomes`."""

    verdict: Node
    outcomes: tuple[Choice, ...]
    before: NDArray[np.int16]
    after: NDArray[np.int16]
    causes: Mapping[Amendment, Mask]

    @cached_property
    def changed(self) -> Mask:
        return np.asarray(self.before != self.after)

    def at(self, row: int) -> tuple[Choice, Choice]:
        return self.outcomes[self.before[row]], self.outcomes[self.after[row]]

    def causes_at(self, row: int) -> list[Amendment]:
        return [amendment for amendment, mask in self.causes.items() if mask[row]]

    def matrix(self) -> Counter[tuple[Choice, Choice]]:
        """The number of cases that go from each outcome to each other."""
        size = len(self.outcomes)
        counts = np.bincount(self.before * size + self.after).tolist()
        pairs = ((self.outcomes[k // size], self.outcomes[k % size]) for k in range(len(counts)))
        return +Counter(dict(zip(pairs, counts, strict=True)))


@dataclass(frozen=True)
class EditionComparison:
    """`shifts` are by case, and `whole_shifts` by row of `wholes`, which is before and after."""

    wholes: tuple[Wholes, Wholes]
    shifts: tuple[Shift, ...]
    whole_shifts: tuple[Shift, ...]

    @property
    def before(self) -> Outcome:
        return self.wholes[0].parts

    @property
    def after(self) -> Outcome:
        return self.wholes[1].parts

    @cached_property
    def changed(self) -> Mask:
        return _any_changed(self.shifts, self.after.size)

    @cached_property
    def wholes_changed(self) -> Mask:
        return _any_changed(self.whole_shifts, self.wholes[1].size)

    @property
    def rejected(self) -> Mask:
        return self.before.rejected | self.after.rejected

    def changes_at(self, row: int) -> list[tuple[Shift, int]]:
        """The verdicts that change for a case's structure, then for it, each with its own row."""
        whole = self.wholes[1].structure_of(row)
        found = [] if whole is None else [(shift, whole) for shift in self.whole_shifts]
        found += [(shift, row) for shift in self.shifts]
        return [(shift, position) for shift, position in found if shift.changed[position]]

    def headline_changes(self) -> Iterator[tuple[Shift, int]]:
        """What a reader is told: those of each whole, and those that only cases have."""
        own = self.case_only_shifts
        for shifts, size in ((self.whole_shifts, self.wholes[1].size), (own, self.after.size)):
            rows = np.flatnonzero(_any_changed(shifts, size)).tolist()
            yield from ((shift, row) for row in rows for shift in shifts if shift.changed[row])

    @property
    def case_only_shifts(self) -> list[Shift]:
        keys = {shift.verdict.key for shift in self.whole_shifts}
        return [shift for shift in self.shifts if shift.verdict.key not in keys]

    def errors_at(self, row: int) -> list[Problem]:
        return list(dict.fromkeys([*self.before.errors_at(row), *self.after.errors_at(row)]))


def _codes(findings: Findings, key: str, outcomes: tuple[Choice, ...]) -> NDArray[np.int16]:
    ids = [choice.id for choice in outcomes]
    for node in findings.edition.verdicts(findings.per_structure):
        if node.key == key:
            # A rejected case's code is -1, which picks the last entry.
            own = (*node.quantity.outcomes, REJECTED_CASE)
            return np.array([ids.index(c.id) for c in own], np.int16)[findings.verdicts[node.name]]
    return np.full(findings.size, ids.index(ABSENT.id), np.int16)


def _shifts(before: Findings, after: Findings) -> Iterator[Shift]:
    nodes = [n for side in (before, after) for n in side.edition.verdicts(side.per_structure)]
    for key, node in {node.key: node for node in nodes}.items():
        choices = [c for other in nodes if other.key == key for c in other.quantity.outcomes]
        outcomes = tuple({c.id: c for c in (*choices, REJECTED_CASE, ABSENT)}.values())
        yield Shift(node, outcomes, _codes(before, key, outcomes), _codes(after, key, outcomes), {})


def _any_changed(shifts: Sequence[Shift], size: int) -> Mask:
    return reduce(np.logical_or, (shift.changed for shift in shifts), np.zeros(size, bool))


def _with_causes(shifts: Sequence[Shift], before: CompiledEdition, after: Wholes) -> list[Shift]:
    """Editions that lie between the two assess each whole in which something changes."""
    by_whole = [shift.verdict.quantity.per_structure for shift in shifts]
    touched = np.zeros(after.size, bool)
    for shift, is_whole in zip(shifts, by_whole, strict=True):
        touched[shift.changed if is_whole else after.group[shift.changed]] = True
    if not touched.any():
        return list(shifts)
    rows = {True: np.flatnonzero(touched), False: np.flatnonzero(touched[after.group])}
    cases = after.parts.cases.take(rows[False])
    amendments = amendments_between(before, after.edition)

    def trial(kept: frozenset[int]) -> Mask | None:
        spots = {spot for position in kept for spot in amendments[position].spots}
        if (edition := hybrid(before, after.edition, spots)) is None:
            return None
        wholes, same = wholes_of(run(edition, cases)), []
        for shift, is_whole in zip(shifts, by_whole, strict=True):
            codes = _codes(wholes if is_whole else wholes.parts, shift.verdict.key, shift.outcomes)
            if len(codes) != len(own := rows[is_whole]):
                return None
            same.append((codes == shift.after[own])[shift.changed[own]])
        return np.concatenate(same)

    ends = np.cumsum([shift.changed.sum() for shift in shifts])
    causes, found = find_causes(len(amendments), int(ends[-1]), trial), []
    for shift, own in zip(shifts, np.split(causes, ends[:-1], axis=1), strict=True):
        masks = np.zeros((len(amendments), len(shift.changed)), bool)
        masks[:, shift.changed] = own
        named = {a: mask for a, mask in zip(amendments, masks, strict=True) if mask.any()}
        found.append(replace(shift, causes=named))
    return found


def compare_outcomes(before: Outcome, after: Outcome) -> EditionComparison:
    """Compare the same cases as two editions assess them."""
    old, new = wholes_of(before), wholes_of(after)
    if old.per_structure != new.per_structure:
        old, new = each_alone(before), each_alone(after)
    own = list(_shifts(before, after))
    shifts = _with_causes(
        [*own, *(_shifts(old, new) if new.per_structure else ())], old.edition, new
    )
    of_cases, of_wholes = tuple(shifts[: len(own)]), tuple(shifts[len(own) :])
    return EditionComparison((old, new), of_cases, of_wholes or of_cases)


def cause_text(amendment: Amendment) -> Text:
    """An amendment has a name of its own besides its clauses, and a correction has not."""
    where, clauses = clause_text(amendment.cite), "; ".join(map(clause_text, amendment.clauses))
    where += f" ({clauses})" if clauses and "@" not in amendment.layer else ""
    return Text.of(f"{amendment.layer}, {where}: ") + amendment.summary
