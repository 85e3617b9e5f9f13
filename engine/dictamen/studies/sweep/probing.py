"""Assessing one case at many values of one field, and noting all that could hide a change.

Equal verdicts at two values prove nothing about the values between them. So each probe also
records which way every comparison behind the verdicts came out, and by how much.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Floats
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Cases, Entries
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import BLOCK, run
from dictamen.expressions import tree
from dictamen.expressions.evaluate import evaluate, sides
from dictamen.expressions.functions.rounding import compare
from dictamen.expressions.numeric import as_floats
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.ordering import is_random
from dictamen.studies.single_case import copies


@dataclass(frozen=True)
class Probes:
    """Values in rising order. Every other array has one column for each of them.

    `codes` has a row for each verdict, `figures` for each name that the prober watches, `gaps`
    for each comparison (left less right; 0 where they count as equal), and `switches` for each
    branch and each function that moves in steps.
    """

    points: Floats
    codes: NDArray[np.int8]
    figures: Floats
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


def assess_at(case: Cases, edition: CompiledEdition, field: str, points: Floats) -> Outcome:
    """A single case at each of these values."""
    return assess_each_at(copies(case, 0, len(points)), edition, field, points)


def assess_each_at(cases: Cases, edition: CompiledEdition, field: str, points: Floats) -> Outcome:
    """Each case at its own value. What it gave for the field does not matter."""
    fields = {**cases.fields, field: Entries(points, np.ones(len(points), bool))}
    rejections = [rejection for rejection in cases.rejections if rejection.field != field]
    return run(edition, replace(cases, fields=fields, rejections=rejections))


def is_costly(edition: CompiledEdition) -> bool:
    """Whether the edition calls functions case by case, as it does to simulate."""
    return any(_calls_per_case(x) for node in edition.nodes.values() for x in node.expressions)


def _calls_per_case(expression: tree.Expr) -> bool:
    calls = (part.formula for part in tree.walk(expression) if isinstance(part, tree.Call))
    return any(formula and formula.per_case for formula in calls)


def _between(edition: CompiledEdition, field: str) -> list[Node]:
    """The nodes on a path from the field to a verdict, an exclusion or an error."""
    nodes = list(edition.nodes.values())
    moved = {field}
    for node in nodes:
        if moved.intersection(node.needs):
            moved.add(node.name)
    wanted = {node.name for node in edition.verdicts()}
    wanted |= {n.condition for n in edition.notices if n.kind in ("exclusion", "error")}
    for node in reversed(nodes):
        if node.name in wanted:
            wanted.update(node.needs)
    return [node for node in nodes if node.name in moved & wanted and not node.sampled]


def _compared(part: tree.Expr) -> Iterator[tuple[tree.Expr, tree.Expr]]:
    match part:
        case tree.Compare():
            yield sides(part)
        case tree.OneOf(operand, options):
            yield from ((operand, option) for option in options)
        case tree.Call("exceedance", (level, tree.Series(items=sizes), _)):
            yield from ((level, size) for size in sizes if size != level)


class Prober:
    """`figures` names the results whose values are kept, for curves."""

    def __init__(
        self, edition: CompiledEdition, case: Cases, field: str, figures: Sequence[str]
    ) -> None:
        self.edition, self.field, self.figures = edition, field, figures
        self.evaluations = 0
        self._case = case
        self._nodes = _between(edition, field)
        parts = [p for node in self._nodes for x in node.expressions for p in tree.walk(x)]
        pairs: dict[frozenset[tree.Expr], tuple[tree.Expr, tree.Expr]] = {}
        for pair in (pair for part in parts for pair in _compared(part)):
            pairs.setdefault(frozenset(pair), pair)
        self._sides = [*filter(self._is_cheap, dict.fromkeys(x for p in pairs.values() for x in p))]
        rows = {side: row for row, side in enumerate(self._sides)}
        usable = [[rows[a], rows[b]] for a, b in pairs.values() if a in rows and b in rows]
        self._pairs = np.array(usable, np.intp).reshape(-1, 2)
        steps = (p for p in parts if isinstance(p, tree.Call) and p.name in ("floor", "ceil"))
        self._steps = [part for part in dict.fromkeys(steps) if self._is_cheap(part)]

    def _is_cheap(self, part: tree.Expr) -> bool:
        """Whether it is a number that can be read off a frame without simulating anything."""
        nodes = [self.edition.nodes.get(name) for name in tree.names(part)]
        plain = ("number", "boolean", "choice")
        return not _calls_per_case(part) and all(
            node and not is_random(node) and node.quantity.type in plain for node in nodes
        )

    def assess(self, points: Floats) -> Outcome:
        self.evaluations += len(points)
        return assess_at(self._case, self.edition, self.field, points)

    def __call__(self, points: Floats) -> Probes:
        """Probe distinct values, given in rising order. More than a block come back bare."""
        if len(points) > BLOCK:
            return self(points[:BLOCK]).bare().merged(self(points[BLOCK:]).bare())
        outcome = self.assess(points)
        frame, size = outcome.frame, len(points)
        assert frame is not None
        hits = [hit for node in self._nodes for hit in frame.hits.get(node.name, ())]
        with np.errstate(all="ignore"):
            steps = [as_floats(evaluate(step, frame)) for step in self._steps]
            gaps = self._gaps(frame)
        return Probes(
            points,
            np.stack([outcome.verdicts[node.name] for node in self.edition.verdicts()]),
            _rows([outcome.columns[name] for name in self.figures], size),
            gaps,
            _rows([*hits, *steps], size),
        )

    def _gaps(self, frame: Frame) -> Floats:
        values = _rows([as_floats(evaluate(side, frame)) for side in self._sides], frame.size)
        # Most comparisons do not move within a narrow range, and cost nothing more.
        moving = ((values != values[:, :1]) & ~np.isnan(values).all(axis=1, keepdims=True)).any(1)
        left, right = values[self._pairs[moving[self._pairs].any(axis=1)].T]
        return np.where(compare("==", left, right), 0.0, left - right)


def _rows(columns: Sequence[Array], size: int) -> Floats:
    rows = np.empty((len(columns), size))
    for row, column in zip(rows, columns, strict=True):
        row[:] = column
    return rows
