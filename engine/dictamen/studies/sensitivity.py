"""Readings that matter: which verdicts would change under another reading of the norm.

Each alternative is tried alone, with every other reading as it was chosen.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Mask
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.evaluation.outcome import REJECTED, Findings, Outcome
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import Wholes, wholes_of
from dictamen.norms.fields import Choice
from dictamen.norms.items.definitions import Reading
from dictamen.norms.loading import with_readings
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import REJECTED_CASE, UNDETERMINED


@dataclass(frozen=True)
class AlternativeVerdict:
    """One verdict under one alternative. `codes` are positions in `outcomes`."""

    verdict: Node
    changed: Mask
    codes: NDArray[np.int8]
    outcomes: tuple[Choice, ...]

    def after(self, row: int) -> Choice:
        code = int(self.codes[row])
        return REJECTED_CASE if code == REJECTED else self.outcomes[code]


@dataclass(frozen=True)
class Alternative:
    """A choice that was not made, and by node name the verdicts that it changes in some row."""

    reading: Reading
    choice: Choice
    cases: Mapping[str, AlternativeVerdict]
    structures: Mapping[str, AlternativeVerdict]
    wholes: Mapping[str, AlternativeVerdict]

    @property
    def id(self) -> str:
        """As `--reading` takes it."""
        return f"{self.reading.id}={self.choice.id}"

    def shifts(self, per_structure: bool = False) -> list[AlternativeVerdict]:
        return list((self.structures if per_structure else self.cases).values())

    def rows(self, per_structure: bool = False) -> list[int]:
        """The rows in which some verdict changes."""
        masks = [shift.changed for shift in self.shifts(per_structure)]
        return np.flatnonzero(np.logical_or.reduce(masks)).tolist() if masks else []


@dataclass(frozen=True)
class ChangedVerdict:
    """One verdict of one row that an alternative changes."""

    alternative: Alternative
    verdict: Node
    before: Choice
    after: Choice

    @property
    def text(self) -> Text:
        label, before, after = self.verdict.label, self.before.label, self.after.label
        return Text(
            f"{label.en} would go from {before.en} to {after.en}.",
            f"{label.es} pasaría de {before.es} a {after.es}.",
        )


@dataclass(frozen=True)
class Sensitivity:
    """`alternatives` has every one that was tried, whether or not it changes anything."""

    wholes: Wholes
    alternatives: tuple[Alternative, ...]

    @property
    def outcome(self) -> Outcome:
        return self.wholes.parts

    def headline_shifts(self, other: Alternative) -> list[tuple[Findings, AlternativeVerdict]]:
        """What a reader is told: a case's move is no news where its structure's verdict stays."""
        shifts = {**other.cases, **other.wholes}
        verdicts = self.wholes.headline_verdicts()
        return [(findings, shifts[node.name]) for findings, node in verdicts if node.name in shifts]

    def findings(self, per_structure: bool = False) -> Findings | None:
        return self.outcome.structures if per_structure else self.outcome

    def at(self, row: int, per_structure: bool = False) -> list[ChangedVerdict]:
        """The changes for one case, or for one structure."""
        if (findings := self.findings(per_structure)) is None:
            return []
        return [
            ChangedVerdict(
                alternative,
                shift.verdict,
                findings.outcome(shift.verdict, row) or REJECTED_CASE,
                shift.after(row),
            )
            for alternative in self.alternatives
            for shift in alternative.shifts(per_structure)
            if shift.changed[row]
        ]

    @property
    def unmoved(self) -> Text:
        """What to say where no verdict changes."""
        if not self.alternatives:
            return Text(
                "This edition has no alternative readings.",
                "Esta edición no tiene interpretaciones alternativas.",
            )
        tried = ", ".join(alternative.id for alternative in self.alternatives)
        return Text(
            f"No verdict changes under another reading. Tried, one at a time: {tried}.",
            f"Ningún dictamen cambia con otra interpretación. Probadas, una a una: {tried}.",
        )


def sensitivity(outcome: Outcome) -> Sensitivity:
    """Assess the same cases again under each alternative reading."""
    edition, wholes = outcome.edition, wholes_of(outcome)
    others = [(r, choice) for r in edition.readings for choice in r.choices if choice != r.chosen]
    alternatives = []
    with task(Text("Trying readings", "Probando interpretaciones"), len(others)) as advance:
        for reading, choice in others:
            other = run(_read_otherwise(edition, reading.id, choice.id), outcome.cases)
            levels = ((outcome, other), (outcome.structures, other.structures))
            shifts = (_shifts(*pair) for pair in (*levels, (wholes, wholes_of(other))))
            alternatives.append(Alternative(reading, choice, *shifts))
            advance(1)
    return Sensitivity(wholes, tuple(alternatives))


@lru_cache(maxsize=32)
def _read_otherwise(edition: CompiledEdition, reading: str, choice: str) -> CompiledEdition:
    return with_readings(edition, {reading: choice})


def _shifts(before: Findings | None, after: Findings | None) -> dict[str, AlternativeVerdict]:
    if before is None or after is None:
        return {}
    found = {}
    for verdict in before.edition.verdicts(before.per_structure):
        outcomes: tuple[Choice, ...] = (UNDETERMINED,)
        codes = np.zeros(before.size, np.int8)
        if verdict.name in after.verdicts:
            outcomes = after.edition.nodes[verdict.name].quantity.outcomes
            codes = after.verdicts[verdict.name]
        # A reading may add values to a verdict, so codes are matched by id. REJECTED is last.
        own = [choice.id for choice in verdict.quantity.outcomes]
        same = [own.index(c.id) if c.id in own else len(own) for c in outcomes]
        changed = np.array([*same, REJECTED], np.int8)[codes] != before.verdicts[verdict.name]
        if changed.any():
            found[verdict.name] = AlternativeVerdict(verdict, changed, codes, outcomes)
    return found
