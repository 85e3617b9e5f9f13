"""Which verdicts change between two editions, and which amendments change them.

A cause is found by experiment. An amendment causes a change if the new verdict does not come
about without it, or if it comes about with that amendment alone.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.run import run
from dictamen.norms.citation import clause_text
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.amendments import Amendment, amendments_between, hybrid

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
    before: Outcome
    after: Outcome
    shifts: tuple[Shift, ...]
    structure_shifts: tuple[Shift, ...]

    @cached_property
    def changed(self) -> Mask:
        return np.asarray(np.any([shift.changed for shift in self.shifts], axis=0))

    @property
    def rejected(self) -> Mask:
        return self.before.rejected | self.after.rejected

    def changes_at(self, row: int) -> list[tuple[Shift, int]]:
        """The verdicts that change for a case, then for its structure, each with its own row."""
        found = [(shift, row) for shift in self.shifts]
        if (structures := self.after.structures) and (group := int(structures.group[row])) >= 0:
            found += [(shift, group) for shift in self.structure_shifts]
        return [(shift, position) for shift, position in found if shift.changed[position]]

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


def _reaches(
    amendment: Amendment, verdict: Node, editions: tuple[CompiledEdition, CompiledEdition]
) -> bool:
    """Whether the verdict depends at all on what the amendment touches."""
    touched = {spot[:2] for spot in amendment.spots}
    for edition in editions:
        needed = {
            verdict.name,
            *(n.condition for n in edition.notices if n.kind in ("exclusion", "error")),
        }
        for node in reversed(list(edition.nodes.values())):
            if node.name in needed:
                needed.update(node.needs)
                if node.quantity.item in touched:
                    return True
    return False


def _with_causes(
    shifts: list[Shift], before: CompiledEdition, after: CompiledEdition, cases: Cases
) -> list[Shift]:
    rows = np.flatnonzero(np.any([shift.changed for shift in shifts], axis=0))
    if not len(rows):
        return shifts
    changed, amendments = cases.take(rows), amendments_between(before, after)
    everything = frozenset(spot for amendment in amendments for spot in amendment.spots)
    found: list[dict[Amendment, Mask]] = [{} for _ in shifts]
    for amendment in amendments:
        masks = [np.zeros(cases.size, bool) for _ in shifts]
        for spots, alone in ((amendment.spots, True), (everything - amendment.spots, False)):
            if (edition := hybrid(before, after, spots)) is None:
                continue
            outcome = run(edition, changed)
            for shift, mask in zip(shifts, masks, strict=True):
                same = _codes(outcome, shift.verdict.key, shift.outcomes) == shift.after[rows]
                mask[rows] |= (same == alone) & shift.changed[rows]
        for causes, mask in zip(found, masks, strict=True):
            causes[amendment] = mask
    for shift, causes in zip(shifts, found, strict=True):
        # Where no single amendment decides, all those that bear on the verdict share in it.
        unexplained = shift.changed & ~np.any([*causes.values(), ~shift.changed], axis=0)
        for amendment in amendments if unexplained.any() else ():
            causes[amendment] |= unexplained & _reaches(amendment, shift.verdict, (before, after))
    return [
        replace(shift, causes={a: mask for a, mask in causes.items() if mask.any()})
        for shift, causes in zip(shifts, found, strict=True)
    ]


def compare_outcomes(before: Outcome, after: Outcome) -> EditionComparison:
    """Compare the same cases as two editions assess them."""
    shifts = _with_causes(list(_shifts(before, after)), before.edition, after.edition, after.cases)
    old, new = before.structures, after.structures
    rolled_up = _shifts(old, new) if old and new else ()
    return EditionComparison(before, after, tuple(shifts), tuple(rolled_up))


def cause_text(amendment: Amendment) -> Text:
    clauses = f" ({'; '.join(map(clause_text, amendment.clauses))})" if amendment.clauses else ""
    return Text.of(f"{amendment.layer}, {amendment.cite}{clauses}: ") + amendment.summary
