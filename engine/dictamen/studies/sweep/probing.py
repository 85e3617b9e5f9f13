"""Assessing a case or a structure at many values of one field."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Floats
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import BLOCK
from dictamen.expressions import tree
from dictamen.norms.model import CompiledEdition, Node
from dictamen.studies.sweep.variation import (
    Variation,
    by_point,
    frame_of,
    is_of_structure,
    judged,
    numbers_of,
    worst_codes,
)
from dictamen.studies.sweep.watching import Watch

# The cases in one run. It keeps all its columns, which it does only up to a block.
_RUN = BLOCK // 8


@dataclass(frozen=True)
class Probes:
    """Values in rising order. Every other array has one column for each of them.

    `codes` has a row for each verdict, `figures` for each name that is plotted, `deciding` for
    each number that a verdict rests on, and `gaps` and `switches` for all that `Watch` follows.
    """

    points: Floats
    codes: NDArray[np.int8]
    figures: Floats
    deciding: Floats
    gaps: Floats
    switches: Floats

    def merged(self, other: "Probes") -> "Probes":
        _, order = np.unique(np.concatenate([self.points, other.points]), return_index=True)
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Probes(*(np.concatenate(pair, axis=-1)[..., order] for pair in pairs))

    def bare(self) -> "Probes":
        """Without the rows that only guide the search."""
        return replace(self, gaps=self.gaps[:0], switches=self.switches[:0])

    def take(self, columns: Array) -> "Probes":
        return Probes(*(array[..., columns] for array in vars(self).values()))


def _deciding(edition: CompiledEdition, verdicts: Sequence[Node]) -> list[str]:
    """The figures that the verdicts name or, where one names none, the nearest that it reads."""
    wanted, found = {verdict.name for verdict in verdicts}, []
    for node in reversed(list(edition.nodes.values())):
        if node.name in wanted and node.quantity.type == "number" and not node.sampled:
            found.append(node.name)
        elif node.name in wanted:
            wanted.update(node.quantity.governs or node.needs)
    named = (name for verdict in verdicts for name in verdict.quantity.governs)
    return list(dict.fromkeys([*named, *found]))


class Prober:
    """`figures` names the results whose values are kept, for curves."""

    def __init__(
        self, variation: Variation, verdicts: Sequence[Node], figures: Sequence[str]
    ) -> None:
        self.variation, self.verdicts, self.figures = variation, verdicts, figures
        self.deciding = _deciding(variation.edition, verdicts)
        self.evaluations = 0
        self._watch = Watch(variation, verdicts)

    def assess(self, points: Floats) -> Outcome:
        self.evaluations += len(points)
        return self.variation.assess(points)

    def __call__(self, points: Floats, bare: bool = False) -> Probes:
        """Probe distinct values, given in rising order. Too many to follow come back `bare`."""
        bare = bare or not self.can_follow(len(points))
        step = max(1, _RUN // self.variation.width)
        blocks = (self._block(points[at : at + step], bare) for at in range(0, len(points), step))
        codes, figures, deciding, sides, switches = (
            np.concatenate(parts, axis=-1) for parts in zip(*blocks, strict=True)
        )
        gaps = sides if bare else self._watch.gaps(sides)
        return Probes(points, codes, figures, deciding, gaps, switches)

    def can_follow(self, points: int) -> bool:
        """Whether all that is watched, at so many values, fits in memory at once."""
        return points * self.variation.width <= BLOCK

    def _block(self, points: Floats, bare: bool) -> tuple[Array, ...]:
        outcome, size = self.assess(points), len(points)
        found, nothing = judged(outcome), np.empty((0, size))
        ways = found.size // size
        return (
            worst_codes(outcome, self.verdicts, size),
            np.vstack([nothing, *(found.columns[name][::ways] for name in self.figures)]),
            np.vstack([nothing, *self._deciding_rows(outcome, size)]),
            nothing if bare else self._watch.sides(outcome, size),
            nothing if bare else self._watch.switches(outcome, size),
        )

    def _deciding_rows(self, outcome: Outcome, size: int) -> Iterator[Floats]:
        for name in self.deciding:
            frame = frame_of(outcome, of_structure := is_of_structure(outcome, name))
            values = numbers_of(tree.Name(name), frame)
            if not of_structure:
                values = np.where(outcome.rejected | outcome.excluded, np.nan, values)
            yield by_point(values, frame, size)
