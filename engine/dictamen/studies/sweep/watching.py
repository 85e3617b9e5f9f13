"""All that could hide a change between two values of a field.

Equal verdicts at two values prove nothing about the values between them. So each probe also
records which way every comparison behind the verdicts came out, and by how much, and which
piece of every piecewise function was taken.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.evaluation.outcome import Outcome
from dictamen.expressions import tree
from dictamen.expressions.evaluate import sides
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.ordering import is_random
from dictamen.studies.sweep.variation import (
    Variation,
    by_point,
    frame_of,
    is_of_structure,
    numbers_of,
)

# An expression, and whether it is a structure's and not a case's.
_Term = tuple[tree.Expr, bool]
# Aggregates over cases to which the order of their operand's values means nothing.
_UNORDERED = ("sum", "count", "any", "all", "worst", "exceedance")


def is_costly(edition: CompiledEdition) -> bool:
    """Whether the edition calls functions case by case, as it does to simulate."""
    return any(tree.is_costly(x) for node in edition.nodes.values() for x in node.expressions)


def _between(edition: CompiledEdition, field: str, verdicts: Sequence[Node]) -> dict[str, Node]:
    """The nodes on a path from the field to a verdict, its figures, an exclusion or an error."""
    nodes = list(edition.nodes.values())
    moved = {field}
    for node in nodes:
        if moved.intersection(node.needs):
            moved.add(node.name)
    wanted = {name for node in verdicts for name in (node.name, *node.quantity.governs)}
    wanted |= {n.condition for n in edition.notices if n.kind in ("exclusion", "error")}
    for node in reversed(nodes):
        if node.name in wanted:
            wanted.update(node.needs)
    return {node.name: node for node in nodes if node.name in moved & wanted and not node.sampled}


def _terms(expression: tree.Expr, of_structure: bool) -> Iterator[_Term]:
    """Every part of it. Those under an aggregate over cases are the cases'.

    Those under an aggregate over a list's rows are left to `_among_rows`.
    """
    pending = [(expression, of_structure)]
    while pending:
        yield (term := pending.pop())
        if isinstance(term[0], tree.Gather) and term[0].rows:
            continue
        below = term[1] and not isinstance(term[0], tree.Gather)
        pending += [(child, below) for child in tree.children(term[0])]


def _compared(part: tree.Expr) -> Iterator[tuple[tree.Expr, tree.Expr]]:
    match part:
        case tree.Compare():
            yield sides(part)
        case tree.OneOf(operand, options):
            yield from ((operand, option) for option in options)
        case tree.Call("exceedance", (level, tree.Series(items=sizes), _)):
            yield from ((level, size) for size in sizes if size != level)


def _members(parts: Iterable[tree.Expr]) -> tuple[tree.Expr, ...]:
    return tuple(x for p in parts for x in (p.items if isinstance(p, tree.Series) else (p,)))


@dataclass(frozen=True)
class _Switch:
    """Something that moves in steps: a value, which of several is the least or the greatest, or
    the order of them all across a structure's cases."""

    kind: Literal["value", "min", "max", "order"]
    parts: tuple[tree.Expr, ...]

    def rows(self, values: Floats, cases: int) -> Floats:
        """`values` are by part, row and point."""
        points = values.shape[-1]
        if self.kind == "value":
            return np.asarray(values[0])
        if self.kind != "order":
            extreme = (np.fmin if self.kind == "min" else np.fmax).reduce(values)
            return compare("==", values, extreme).reshape(-1, points).astype(np.float64)
        by_way = values.reshape(len(values), -1, cases, points).swapaxes(0, 1)
        pooled = by_way.reshape(len(by_way), -1, points)
        order = np.argsort(pooled, axis=1)
        rising, ranks = np.take_along_axis(pooled, order, 1), np.zeros(pooled.shape)
        steps = np.cumsum(compare(">", rising[:, 1:], rising[:, :-1]), axis=1)
        np.put_along_axis(ranks, order[:, 1:], steps, 1)
        return ranks.reshape(-1, points)


def _among_rows(rows: str, expressions: Iterable[tree.Expr]) -> Iterator[_Switch]:
    """How many rows a case has, and for how many of them each comparison holds."""
    yield _Switch("value", (count := tree.Name(rows),))
    pending = list(expressions)
    while pending:
        if isinstance(part := pending.pop(), tree.Compare | tree.OneOf):
            holds = tree.Gather("count", part, (count,), rows=rows)
            yield _Switch("value", (holds,))
        if not isinstance(part, tree.Gather):
            pending += tree.children(part)


def _switches(part: tree.Expr) -> Iterator[_Switch]:
    match part:
        case tree.Call("floor" | "ceil" | "round"):
            yield _Switch("value", (part,))
        case tree.Call("min" | "max", arguments):
            yield _Switch("min" if part.name == "min" else "max", _members(arguments))
        case tree.Call("abs", (operand,)):
            yield _Switch("max", (operand, tree.Number(0)))
        case tree.Call("interpolate", (operand, tree.Points(xs), tree.Points(ys))):
            # Only where it levels off: its other corners hide nothing.
            around = zip(xs, (ys[0], *ys), ys, (*ys[1:], ys[-1]), strict=False)
            for x in (x for x, before, y, after in around if y in (before, after)):
                yield _Switch("max", (operand, tree.Number(x)))
        case tree.Gather(rows=rows) if rows:
            yield from _among_rows(rows, [part.operand])
        case tree.Gather(function):
            keys = tree.children(part)[function in _UNORDERED :]
            # An exceedance's level is set against its sizes, and so is pooled with them.
            pooled = 2 if function == "exceedance" else 1
            for own in filter(None, (keys[:pooled], *([key] for key in keys[pooled:]))):
                yield _Switch("order", tuple(dict.fromkeys(_members(own[::-1]))))


class Watch:
    """Reads them off an outcome of a variation."""

    def __init__(self, variation: Variation, verdicts: Sequence[Node]) -> None:
        self._variation, edition = variation, variation.edition
        self._nodes = _between(edition, variation.fact.id, verdicts)
        own_nodes = (name for name, node in self._nodes.items() if not node.quantity.rows)
        self._levels = {name: is_of_structure(variation.now, name) for name in own_nodes}
        pairs: dict[frozenset[_Term], tuple[_Term, _Term]] = {}
        switches: dict[tuple[_Switch, bool], None] = {}
        for node in self._nodes.values():
            if node.quantity.rows:
                switches |= {
                    (x, False): None for x in _among_rows(node.quantity.rows, node.expressions)
                }
                continue
            own = self._levels[node.name]
            if node.policy.sign:
                results = tuple(branch.result for branch in node.branches)
                switches[_Switch("min" if node.policy.sign > 0 else "max", results), own] = None
            for part, level in (term for x in node.expressions for term in _terms(x, own)):
                for a, b in _compared(part):
                    pair = (a, level), (b, level)
                    pairs.setdefault(frozenset(pair), pair)
                switches |= {(x, level and x.kind != "order"): None for x in _switches(part)}
        terms = dict.fromkeys(term for pair in pairs.values() for term in pair)
        self._sides = [term for term in terms if self._is_cheap(term[0])]
        rows = {side: row for row, side in enumerate(self._sides)}
        usable = [[rows[a], rows[b]] for a, b in pairs.values() if a in rows and b in rows]
        self._pairs = np.array(usable, np.intp).reshape(-1, 2)
        # Each switch takes probes to follow, and a norm that simulates has few.
        costly = is_costly(edition)
        wanted = (x for x in switches if x[0].kind == "value" or not costly)
        self._switches = [x for x in wanted if self._can_switch(x[0])]

    def _can_switch(self, switch: _Switch) -> bool:
        moves = any(name in self._nodes for part in switch.parts for name in tree.names(part))
        return moves and all(map(self._is_cheap, switch.parts))

    def _is_cheap(self, part: tree.Expr) -> bool:
        """Whether it is a number that can be read off a frame without simulating anything."""
        nodes = [self._variation.edition.nodes.get(name) for name in tree.names(part)]
        plain = ("number", "boolean", "choice")
        return not tree.is_costly(part) and all(
            node and not is_random(node) and node.quantity.type in plain for node in nodes
        )

    def _values(self, outcome: Outcome, term: _Term, points: int) -> Floats:
        frame = frame_of(outcome, term[1])
        return by_point(numbers_of(term[0], frame), frame, points)

    def sides(self, outcome: Outcome, points: int) -> Floats:
        """By side, case and point. A structure's stands in the place of its first case."""
        found = np.full((len(self._sides), self._variation.width, points), np.nan)
        for rows, term in zip(found, self._sides, strict=True):
            values = self._values(outcome, term, points)
            rows[: len(values)] = values
        return found

    def gaps(self, sides: Floats) -> Floats:
        """Left less right, or 0 where they count as equal."""
        # Most comparisons do not move within a narrow range, and cost nothing more.
        moving = (sides != sides[..., :1]).any(axis=2) & ~np.isnan(sides).all(axis=2)
        pairs, cases = np.nonzero(moving[self._pairs].any(axis=1))
        left, right = (sides[side, cases] for side in self._pairs[pairs].T)
        with np.errstate(all="ignore"):
            return np.where(compare("==", left, right), 0.0, left - right)

    def switches(self, outcome: Outcome, points: int) -> Floats:
        """Those of the branches, then the rest."""
        rows = [np.empty((0, points))]
        for name, level in self._levels.items():
            frame = frame_of(outcome, level)
            rows += [by_point(hit, frame, points) for hit in frame.hits.get(name, ())]
        for switch, level in self._switches:
            values = np.stack([self._values(outcome, (x, level), points) for x in switch.parts])
            with np.errstate(all="ignore"):
                rows.append(switch.rows(values, self._variation.now.size))
        return np.concatenate(rows)
