"""Telling a difference from a rounding error: 35.1 − 35 is 0.1, though its float is above it.

A subtraction keeps the error of its terms, however small its result. So where a comparison is
close, that error is worked out, back through the named values to the inputs. No value is changed
by this: only what it is found equal to.
"""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask
from dictamen.evaluation.schedule import Schedule, schedule_of
from dictamen.expressions import tree
from dictamen.expressions.cancellation import CROSS_ZERO, Risk
from dictamen.expressions.column import Column, anywhere, either, everywhere
from dictamen.expressions.evaluate import EVERYWHERE, Scope, evaluate
from dictamen.expressions.functions import Members
from dictamen.expressions.functions.rounding import compare
from dictamen.expressions.tree import Expr
from dictamen.norms.model import CompiledEdition

# Further than this from a bound, relative to it, a value is never equal to it.
_CLOSE = 1e-6
# Each step's relative error: twice the most that one rounding makes.
_ROUNDING = 2.0**-52
# An error is too small to move a function's value, so the slope is taken over this many.
_STEPS = 2.0**20
_NOWHERE: Mask = np.asarray(False)


@dataclass(frozen=True)
class Ties:
    """`hits` are a frame's. `over_cases` gives an aggregate's error, for some structures."""

    edition: CompiledEdition
    hits: Mapping[str, Sequence[Mask]]
    over_cases: Callable[[tree.Gather, Mask], Floats] | None = None
    _errors: dict[Expr, Floats] = field(default_factory=dict)
    over_rows: Callable[[tree.Gather], Floats] | None = None
    _lost: dict[Expr, Mask] = field(default_factory=dict)

    @cached_property
    def schedule(self) -> Schedule:
        return schedule_of(self.edition)

    def is_inexact(self, node: Expr) -> bool:
        if isinstance(node, tree.Name):
            return node.id in self.schedule.inexact
        return self.schedule.risk_of(node) is Risk.INEXACT

    def settle(self, scope: Scope, parts: Sequence[Expr], value: Column, bound: Array) -> Column:
        close = _NOWHERE
        if anywhere(bound):
            close = np.abs(value.data - bound) < _CLOSE * np.abs(bound)
        if not everywhere(bound):
            lost = reduce(either, (self._may_be_zero(scope, part) for part in parts))
            close = either(close, lost & (bound == 0)) if anywhere(lost) else close
        if anywhere(close):
            close = close & compare("!=", value.data, bound) & value.known()
        if not anywhere(close):
            return value
        # What stands on a structure's cases is worked out only where it is close, so is not kept.
        errors = _Errors(self, scope, np.asarray(close), {} if self.over_cases else self._errors)
        tied = close & (np.abs(value.data - bound) <= sum(map(errors.of, parts)))
        return Column(np.where(tied, bound, value.data), value.state)

    def _may_be_zero(self, scope: Scope, node: Expr) -> Mask:
        """Where a sum beneath it has left next to nothing of its terms.

        Zero has no size to be close to, and a value may be tiny in its own right.
        """
        match node:
            case tree.Binary("*" | "/", left, right):
                return either(self._may_be_zero(scope, left), self._may_be_zero(scope, right))
            case tree.Name() | tree.Number() if not self.is_inexact(node):
                return _NOWHERE
        if (found := self._lost.get(node)) is None:
            for need in self.pending(node, self._lost):
                self._may_be_zero(scope, need)
            found = _NOWHERE
            if self.is_inexact(node):
                beneath = (self._may_be_zero(scope, part) for part in self._beneath(node))
                found = reduce(either, beneath, self._cancels(scope, node))
            self._lost[node] = found = found if anywhere(found) else _NOWHERE
        return found

    def pending(self, node: Expr, done: Container[Expr]) -> list[tree.Name]:
        """The inexact values beneath a name, lowest first: a chain may be too long to recurse."""
        nodes, wanted = self.edition.nodes, set[str]()
        names = [node.id] if isinstance(node, tree.Name) and node.id in self.hits else []
        while names:
            needs = self.schedule.inexact.intersection(nodes[names.pop()].needs) - wanted
            new = [x for x in needs if tree.Name(x) not in done and x in self.hits]
            names += new
            wanted.update(new)
        return [tree.Name(name) for name in sorted(wanted, key=self.schedule.positions.__getitem__)]

    def _beneath(self, node: Expr) -> list[Expr]:
        if isinstance(node, tree.Name):
            taken = zip(
                self.edition.nodes[node.id].branches, self.hits.get(node.id, ()), strict=False
            )
            return [branch.result for branch, hit in taken if anywhere(hit)]
        return [] if isinstance(node, tree.Gather) else tree.children(node)

    def _cancels(self, scope: Scope, node: Expr) -> Mask:
        terms: Sequence[Expr] = ()
        match node:
            case tree.Binary("+" | "-", left, _):
                terms = [left]
            case tree.Call("sum", (tree.Series(items=items),)):
                terms = items
            case tree.Name(name) if self.edition.nodes[name].policy.accumulates:
                terms = self._beneath(node)
            case tree.Call(name) if name in (*CROSS_ZERO, "interpolate"):
                terms = [tree.Number(1.0)]
            case tree.Gather(operand=operand) if self._is_difference(operand):
                terms = [tree.Number(1.0)]
        if not terms or self.schedule.is_costly(node):
            return _NOWHERE
        size = reduce(np.maximum, (np.abs(evaluate(term, scope).data * _CLOSE) for term in terms))
        left_over = evaluate(node, scope).data
        return np.asarray((np.abs(left_over) < size) & (left_over != 0))

    def _is_difference(self, node: Expr) -> bool:
        """Of a value of each case, whose terms a structure cannot see."""
        if isinstance(node, tree.Name) and self.is_inexact(node):
            return any(self._is_difference(b.result) for b in self.edition.nodes[node.id].branches)
        is_signed = self.schedule.risk_of(node) is Risk.SIGNED
        return is_signed or (isinstance(node, tree.Binary) and node.operator == "-")

    def error(self, scope: Scope, node: Expr) -> Floats:
        return _Errors(self, scope, EVERYWHERE, self._errors).of(node)


def _finite(errors: Floats) -> Floats:
    finite = np.isfinite(errors)
    return errors if everywhere(finite) else np.where(finite, errors, 0.0)


@dataclass(frozen=True)
class _Errors:
    """Bounds on the absolute error of values, to the first order. 0 where there is no value."""

    ties: Ties
    scope: Scope
    needed: Mask
    kept: dict[Expr, Floats]
    _values: dict[Expr, Floats] = field(default_factory=dict)

    def _value(self, node: Expr) -> Floats:
        if (value := self._values.get(node)) is None:
            column = evaluate(node, self.scope)
            value = self._values[node] = np.where(column.known(), column.data, 0.0)
        return value

    def of(self, node: Expr) -> Floats:
        if (error := self.kept.get(node)) is None:
            error = np.asarray(0.0)
            # A simulation is not run again for this.
            if not self.ties.schedule.is_costly(node):
                inherited = self._inherited(node) if self.ties.is_inexact(node) else 0.0
                error = _finite(_ROUNDING * np.abs(self._value(node)) + inherited)
            self.kept[node] = error
        return error

    def _inherited(self, node: Expr) -> Floats | float:
        match node:
            case tree.Name(name):
                return self._of_name(name)
            case tree.Unary(_, operand):
                return self.of(operand)
            case tree.Binary("+" | "-", left, right):
                return self.of(left) + self.of(right)
            case tree.Binary(operator, left, right):
                function = {"*": np.multiply, "/": np.divide, "**": np.power}[operator]
                return self._through(function, (left, right))
            case tree.IfElse(condition, then, otherwise):
                return np.where(self._value(condition), self.of(then), self.of(otherwise))
            case tree.Call(formula=formula) if formula and node.name != "exceedance":
                return self._through(formula.function, node.arguments)
            case tree.Gather(rows=rows) if rows and self.ties.over_rows:
                return self.ties.over_rows(node)
            case tree.Gather() if self.ties.over_cases:
                return self.ties.over_cases(node, self.needed)
        return 0.0

    def _of_name(self, name: str) -> Floats:
        for need in self.ties.pending(tree.Name(name), self.kept):
            self.of(need)
        branches = self.ties.edition.nodes[name].branches
        taken = zip(branches, self.ties.hits.get(name, ()), strict=False)
        errors = (
            np.where(hit, self.of(branch.result), 0) for branch, hit in taken if anywhere(hit)
        )
        return sum(errors, np.asarray(0.0))

    def _through(self, function: Callable[..., object], parts: Sequence[Expr]) -> Floats:
        """How far the function moves as each argument does by its own error."""
        pairs = [self._moved(part) for part in parts]
        arguments = [value for value, _ in pairs]
        here, total = np.asarray(function(*arguments), np.float64), np.asarray(0.0)
        for n, (_, moved) in enumerate(pairs):
            there = np.asarray(function(*arguments[:n], moved, *arguments[n + 1 :]), np.float64)
            total = total + _finite(np.abs(there - here)) / _STEPS
        return total

    def _moved(self, part: Expr) -> tuple[object, object]:
        if isinstance(part, tree.Points):
            return part.values, part.values
        if not isinstance(part, tree.Series):
            value = self._value(part)
            return value, value + _STEPS * self.of(part)
        known = (evaluate(item, self.scope).known() for item in part.items)
        rows = (*map(self._value, part.items), *map(self.of, part.items), *known)
        values, errors, applies = np.split(np.stack(np.broadcast_arrays(*rows)), 3)
        return Members(values, applies > 0), Members(values + _STEPS * errors, applies > 0)
