"""Inputs for one condition, at and beside each of its boundaries.

Each operand is set directly, whether it is a field or a computed value. That reaches a boundary
to the last bit, even one behind a simulation, and no simulation has to be run for it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from dictamen.audit.second_engine.selector import is_logic
from dictamen.base.arrays import Array, Floats
from dictamen.evaluation.frame import Frame
from dictamen.expressions import tree
from dictamen.expressions.column import FIRST_FAULT, Column
from dictamen.expressions.evaluate import evaluate, sides
from dictamen.expressions.functions.rounding import lower_edge, upper_edge
from dictamen.expressions.tree import Expr, is_costly
from dictamen.norms.model import Branch, CompiledEdition, Node

# The other operands are drawn this many times, to find values that let a boundary matter.
_DRAWS = 200
_DRAWS_KEPT = 2
_WITH_GAPS = 24
# For a boundary that is itself a computed value.
_SIZES = (0.0, 3e-7, 0.1 * 3, 1.0, 1250.5, -2.5)

Values = dict[str, Array]


@dataclass(frozen=True)
class Probe:
    """A node of one branch, and a frame that holds the operands of that branch's condition."""

    node: Node
    frame: Frame
    # The operands that were set, with the type of each.
    operands: Mapping[str, str]


def beside(bound: Array) -> Floats:
    """A boundary, both ends of what counts as equal to it, their neighbours, and clear misses."""
    marks = (lower_edge(bound), bound, upper_edge(bound))
    near = [x for m in marks for x in (np.nextafter(m, -np.inf), m, np.nextafter(m, np.inf))]
    step = np.abs(bound) / 100 + (bound == 0)
    return np.stack([bound - step, *near, bound + step], axis=-1)


def probes(edition: CompiledEdition) -> Iterator[Probe]:
    fixed, seen = _fixed_values(edition), set()
    for node in edition.nodes.values():
        for branch in _conditions(node):
            if (key := (node.quantity.id, branch.id, branch.condition)) not in seen:
                seen.add(key)
                yield from _probes(node, branch, fixed)


def _is_fixed(expression: Expr, fixed: Frame) -> bool:
    varying = any(isinstance(part, tree.Gather) for part in tree.walk(expression))
    named = fixed.columns.keys() >= set(tree.names(expression))
    return named and not varying and not is_costly(expression)


def _fixed_values(edition: CompiledEdition) -> Frame:
    """The constants, and all that follows from them alone."""
    frame = Frame(edition, 1, {}, {})
    for node in edition.nodes.values():
        if node.branches and all(_is_fixed(part, frame) for part in node.expressions):
            frame.decide(node)
    return frame


def _conditions(node: Node) -> Iterator[Branch]:
    """Its branches, and as further branches the conditions inside its operands and results."""
    for position, branch in enumerate(node.branches):
        if not isinstance(branch.condition, tree.Truth):
            yield branch
        applies = [node.applies] if node.applies and position == 0 else []
        inside = [*_inside(branch.condition, True), *_inside(branch.result, False)]
        for condition in (*inside, *(c for part in applies for c in _inside(part, False))):
            yield replace(branch, condition=condition)


def _inside(part: Expr, covered: bool) -> Iterator[Expr]:
    if is_logic(part) and not covered:
        yield part
    joins = isinstance(part, tree.Logic | tree.Unary) and is_logic(part)
    for child in tree.children(part):
        yield from _inside(child, joins)


@dataclass
class _Operands:
    """Rewrites a condition so that each operand that can vary is a name of its own."""

    fixed: Frame
    names: dict[Expr, str] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)
    # Each comparison, the operand that is moved in it, and what that is compared with.
    boundaries: list[tuple[Expr, str, Expr]] = field(default_factory=list)

    def freed(self, part: Expr) -> Expr:
        if isinstance(part, tree.Compare):
            left, right = sides(part)
            value, bound = self._pair(left, right)
            freed = tree.Compare(part.operator, value, bound)
            if (left, right) != (part.left, part.right):
                freed = replace(freed, left=tree.Binary("-", value, bound), right=tree.Number(0))
            self._note(freed, value, bound)
            return freed
        if isinstance(part, tree.OneOf):
            pairs = [self._pair(part.operand, option) for option in part.options]
            listed = tree.OneOf(pairs[0][0], tuple(option for _, option in pairs))
            for value, bound in pairs:
                self._note(listed, value, bound)
            return listed
        return (
            tree.map_children(part, self.freed) if is_logic(part) else self._free(part, "boolean")
        )

    def _pair(self, left: Expr, right: Expr) -> tuple[Expr, Expr]:
        kinds = {self._type(left), self._type(right)}
        kind = next((kind for kind in ("choice", "boolean") if kind in kinds), "number")
        return self._free(left, kind), self._free(right, kind)

    def _type(self, part: Expr) -> str:
        if isinstance(part, tree.Name) and part.id in self.fixed.edition.nodes:
            return self.fixed.edition.nodes[part.id].quantity.type
        if is_logic(part) or isinstance(part, tree.Truth | tree.Presence):
            return "boolean"
        return "choice" if isinstance(part, tree.Word) else "number"

    def _free(self, part: Expr, kind: str) -> Expr:
        if _is_fixed(part, self.fixed):
            return part
        if part not in self.names:
            self.names[part] = name = _label(part, len(self.names))
            self.types[name] = kind
        return tree.Name(self.names[part])

    def _note(self, comparison: Expr, value: Expr, bound: Expr) -> None:
        for moved, other in ((value, bound), (bound, value)):
            if isinstance(moved, tree.Name) and moved.id in self.types:
                self.boundaries.append((comparison, moved.id, other))
                return


def _label(part: Expr, position: int) -> str:
    if isinstance(part, tree.Name):
        return part.id
    if isinstance(part, tree.Presence) and isinstance(part.operand, tree.Name):
        return f"{part.test}({part.operand.id})"
    return f"f{position + 1}({', '.join(tree.names(part)[:5])})"


def _frame(fixed: Frame, values: Values, states: Values | None = None) -> Frame:
    frame = Frame(fixed.edition, len(next(iter(values.values()))), {}, {})
    own = {name: Column(data, (states or {}).get(name)) for name, data in values.items()}
    frame.columns = fixed.columns | own
    return frame


def _around(bound: Array, kind: str, edition: CompiledEdition) -> Array:
    if kind == "number":
        return beside(np.nan_to_num(np.asarray(bound, np.float64)))
    if kind == "boolean":
        return np.stack([bound == 0, bound != 0], axis=-1)
    return np.stack([bound, (bound + 1) % len(edition.words)], axis=-1).astype(np.int16)


def _drawn(operands: _Operands, random: np.random.Generator) -> Values:
    """Each operand drawn from the values around its own boundaries."""
    fixed, drawn = operands.fixed, {}
    for name, kind in operands.types.items():
        bounds = [
            evaluate(other, fixed).at(0)[0]
            for _, moved, other in operands.boundaries
            if moved == name and not set(tree.names(other)) & operands.types.keys()
        ]
        usual = _SIZES if kind == "number" else (0,)
        pool = _around(np.array(bounds or usual), kind, fixed.edition).ravel()
        drawn[name] = random.choice(pool, _DRAWS)
    return drawn


def _probes(node: Node, branch: Branch, fixed: Frame) -> Iterator[Probe]:
    operands, random = _Operands(fixed), np.random.default_rng(0)
    condition = operands.freed(branch.condition)
    if not operands.types:
        return

    def probe(tested: Expr, values: Values, states: Values | None = None) -> Probe:
        alone = replace(node, branches=(replace(branch, condition=tested),), applies=None)
        return Probe(alone, _frame(fixed, values, states), operands.types)

    drawn = _drawn(operands, random)
    kept = [{name: values[:_WITH_GAPS] for name, values in drawn.items()}]
    for comparison, moved, other in operands.boundaries:
        bound = np.broadcast_to(evaluate(other, _frame(fixed, drawn)).data, _DRAWS)
        around = _around(bound, operands.types[moved], fixed.edition)
        tried = {name: np.repeat(values, around.shape[1]) for name, values in drawn.items()}
        tried[moved] = around.ravel()
        holds = evaluate(condition, _frame(fixed, tried)).holds()
        holds = np.broadcast_to(holds, around.size).reshape(around.shape)
        matters = np.flatnonzero(holds.any(axis=1) & ~holds.all(axis=1))
        draws = matters[:_DRAWS_KEPT] if len(matters) else [0]
        values = {name: x.reshape(around.shape)[draws].ravel() for name, x in tried.items()}
        if len(matters):
            kept.append(values)
        else:
            # The rest of the condition hid this boundary in every draw, so it is tried alone.
            yield probe(comparison, values)
    yield probe(condition, {name: np.concatenate([x[name] for x in kept]) for name in drawn})
    gaps = {name: random.integers(-3, FIRST_FAULT + 1, _WITH_GAPS, np.int16) for name in drawn}
    yield probe(condition, kept[0], {name: np.maximum(gap, 0) for name, gap in gaps.items()})
