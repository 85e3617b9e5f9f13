"""Conditions, taken apart into gates that durable-rules decides.

Arithmetic stays with the main engine. Every comparison, `and`, `or` and `not` that a condition
stands on is made in the library's network.
"""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from dictamen.audit.second_engine.gates import WIDTH, Test, decide_gate, ordered
from dictamen.audit.second_engine.process import Match, rete_process
from dictamen.base.arrays import Array, Mask
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.selection import Selector
from dictamen.expressions import tree
from dictamen.expressions.column import Column, gravest
from dictamen.expressions.evaluate import EVERYWHERE, Gathered, Scope, evaluate, sides, untied
from dictamen.expressions.functions.rounding import lower_edge, upper_edge
from dictamen.expressions.tree import Expr, is_costly
from dictamen.norms.model import Node

_FRAMES_KEPT = 16
_TRUE = np.asarray(1, np.int64)


@contextmanager
def rete_selector() -> Iterator[Selector]:
    """Raises a `DictamenError` if the library is absent, or whenever it crashes or hangs."""
    with rete_process() as match:
        # A case's frame takes turns with those of its lists' rows.
        networks: deque[_Network] = deque(maxlen=_FRAMES_KEPT)

        def select(node: Node, scope: Scope, needed: Mask) -> list[Column]:
            network = next((each for each in networks if each.scope is scope), None)
            if network is None:
                networks.append(network := _Network(match, scope))
            network.catch_up()
            return [network.condition(branch.condition, needed) for branch in node.branches]

        yield select


def is_logic(part: Expr) -> bool:
    negation = isinstance(part, tree.Unary) and part.operator == "not"
    return negation or isinstance(part, tree.Compare | tree.Logic | tree.OneOf)


class _Network:
    """A scope like the one it wraps, but whose true-or-false values are the library's."""

    def __init__(self, match: Match, scope: Scope) -> None:
        self.match, self.scope = match, scope
        self.given, self.filled, self.word = scope.given, scope.filled, scope.word
        self.not_finite, self.external = scope.not_finite, scope.external
        self.flawed, self.ties = scope.flawed, scope.ties
        self.series: dict[tree.Series, Gathered] = {}
        self.repeated: dict[Expr, Column | None] = {}
        self._decided: dict[str, Column] = {}
        self._seen = 0

    def column(self, name: str) -> Column:
        return self._decided.get(name) or self.scope.column(name)

    def catch_up(self) -> None:
        """Decide again the rules such as `fast: speed > limit`, whose comparison is a result.

        A clause that named one would otherwise be handed the main engine's answer.
        """
        if not isinstance(frame := self.scope, Frame):
            return
        # Reading a row's value may work it out, and so come back here.
        unseen, self._seen = list(frame.hits)[self._seen :], len(frame.hits)
        for name in unseen:
            node, own = frame.edition.nodes[name], frame.columns[name]
            if node.quantity.type != "boolean":
                continue
            data = own.data
            for branch, hit in zip(node.branches, frame.hits[name], strict=True):
                if hit.any() and not is_costly(branch.result):
                    data = np.where(hit, self._operand(branch.result, EVERYWHERE).data, data)
            self._decided[name] = Column(data, own.state)

    def condition(self, condition: Expr, needed: Mask) -> Column:
        if isinstance(condition, tree.Truth):
            return Column(np.asarray(condition.value))
        joint = _joint(condition) or "and"
        tests = self._tests(condition, joint, needed)
        while len(tests) > WIDTH:
            groups = [tests[start : start + WIDTH] for start in range(0, len(tests), WIDTH)]
            tests = [_truth("==", decide_gate(self.match, joint, group)) for group in groups]
        return decide_gate(self.match, joint, tests)

    def _tests(self, part: Expr, joint: str, needed: Mask) -> list[Test]:
        """What a part adds to a gate. A part joined the other way is a gate of its own."""
        match part:
            case tree.Logic(operator, operands) if operator == joint:
                return [test for inner in operands for test in self._tests(inner, joint, needed)]
            case tree.OneOf(operand, options) if joint == "or":
                value = self._operand(operand, needed)
                pairs = (untied(self, operand, x, value, self._operand(x, needed)) for x in options)
                return [test for pair in pairs for test in self._compared("==", *pair, joint)]
            case tree.Compare(operator):
                value, bound = (self._operand(side, needed) for side in sides(part))
                return self._compared(operator, *untied(self, *sides(part), value, bound), joint)
            case tree.Unary("not", operand):
                return [_truth("!=", self._operand(operand, needed))]
        return [_truth("==", self._operand(part, needed))]

    def _compared(self, operator: str, value: Column, bound: Column, joint: str) -> list[Test]:
        state = gravest(value.state, bound.state)
        if operator in ("==", "!=") and "f" not in (value.data.dtype.kind, bound.data.dtype.kind):
            left, right = _codes(value, bound)
            return [Test(operator, left, right, state)]
        key, size = ordered(value.data), bound.data.astype(np.float64)
        low, high = ordered(lower_edge(size)), ordered(upper_edge(size))
        edges = {"<": low, ">=": low, ">": high, "<=": high}
        if operator in edges:
            return [Test(operator, key, edges[operator], state)]
        own, signs = ("and", (">=", "<=")) if operator == "==" else ("or", ("<", ">"))
        tests = [Test(sign, key, edges[sign], state) for sign in signs]
        return tests if own == joint else [_truth("==", decide_gate(self.match, own, tests))]

    def _operand(self, operand: Expr, needed: Mask) -> Column:
        if is_logic(operand):
            return self.condition(operand, needed)
        # A costly call must stay under the `if` that spares it.
        return evaluate(operand if is_costly(operand) else self._inner(operand), self, needed)

    def _inner(self, part: Expr) -> Expr:
        """The same expression, with the conditions inside it already decided."""
        if isinstance(part, tree.Gather):
            return part
        if not is_logic(part):
            return tree.map_children(part, self._inner)
        column = self.condition(part, EVERYWHERE)
        name = f"#{len(self._decided)}"
        self._decided[name] = column
        return tree.Name(name)


def _joint(condition: Expr) -> str | None:
    if isinstance(condition, tree.Logic):
        return condition.operator
    return "or" if isinstance(condition, tree.OneOf) else None


def _truth(operator: str, column: Column) -> Test:
    return Test(operator, column.data.astype(np.int64), _TRUE, column.state)


def _codes(*columns: Column) -> list[Array]:
    """Choices and truths are whole numbers already. Texts are numbered as they are met."""
    if all(column.data.dtype.kind != "O" for column in columns):
        return [column.data.astype(np.int64) for column in columns]
    numbers: dict[object, int] = {}
    number = np.vectorize(lambda text: numbers.setdefault(text, len(numbers)), [np.int64])
    return [np.asarray(number(column.data)) for column in columns]
