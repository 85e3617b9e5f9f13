"""The numbers that each value can take, so that no gap is reported where no case can be."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from dictamen.expressions import tree
from dictamen.expressions.tree import Expr
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition, Node

# Stands for "just above zero", so that a product of positive fields stays positive.
_TINY = 1e-30
_UNIT_RANGE = ("normal_cdf", "poisson_tail", "probability")


@dataclass(frozen=True)
class Bounds:
    """Bounds that may be wider than the truth, but never narrower."""

    low: float = -math.inf
    high: float = math.inf
    whole: bool = False

    @property
    def ends(self) -> set[float]:
        ends = (end for end in (self.low, self.high) if abs(end) < 1e20)
        return {end if abs(end) > 1e-20 else 0.0 for end in ends}

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high and (not self.whole or value == round(value))


_ANY = Bounds()


def spans_of(edition: CompiledEdition) -> dict[str, Bounds]:
    spans: dict[str, Bounds] = {}
    for name, node in edition.nodes.items():
        if node.quantity.type == "number":
            fact = edition.fact_of(name)
            spans[name] = _of_fact(fact) if fact else _of_node(node, spans)
    return spans


def _of_fact(fact: Fact) -> Bounds:
    lows = [fact.minimum, _TINY if fact.above == 0 else fact.above]
    highs = [fact.maximum, -_TINY if fact.below == 0 else fact.below]
    return Bounds(
        max((low for low in lows if low is not None), default=-math.inf),
        min((high for high in highs if high is not None), default=math.inf),
        fact.kind.whole,
    )


def _of_node(node: Node, spans: Mapping[str, Bounds]) -> Bounds:
    results = _each((branch.result for branch in node.branches), spans)
    return _some_added(results) if node.policy.accumulates else _either(results)


def _each(parts: Iterable[Expr], spans: Mapping[str, Bounds]) -> list[Bounds]:
    items = (x for part in parts for x in (part.items if isinstance(part, tree.Series) else [part]))
    return [_of(item, spans) for item in items if not isinstance(item, tree.Blank)] or [_ANY]


def _either(spans: list[Bounds]) -> Bounds:
    return Bounds(
        min(s.low for s in spans), max(s.high for s in spans), all(s.whole for s in spans)
    )


def _some_added(spans: list[Bounds]) -> Bounds:
    """The sum of one or more of them."""
    either = _either(spans)
    low = sum(s.low for s in spans if s.low < 0) or either.low
    high = sum(s.high for s in spans if s.high > 0) or either.high
    return Bounds(low, high, either.whole)


def _of(node: Expr, spans: Mapping[str, Bounds]) -> Bounds:
    match node:
        case tree.Number(value):
            return Bounds(value, value, value.is_integer())
        case tree.Name(name):
            return spans.get(name, _ANY)
        case tree.Unary("-", operand):
            return _arithmetic("-", Bounds(0, 0, True), _of(operand, spans))
        case tree.Binary(operator, left, right):
            return _arithmetic(operator, _of(left, spans), _of(right, spans))
        case tree.IfElse(_, then, otherwise):
            return _either(_each([then, otherwise], spans))
        case tree.Gather("min" | "max", operand):
            return _of(operand, spans)
        case tree.Gather("count" | "distinct" | "group"):
            return Bounds(0, whole=True)
        case tree.Gather("sum", operand):
            return _arithmetic("*", _of(operand, spans), Bounds(0 if node.rows else 1, whole=True))
        case tree.Call("interpolate", (_, _, tree.Points(values))) if values:
            return Bounds(min(values), max(values))
        case tree.Call():
            return _call(node, _each(node.arguments, spans))
    return _ANY


def _call(call: tree.Call, parts: list[Bounds]) -> Bounds:
    either = _either(parts)
    match call.name:
        case "min" | "max" if call.over:
            return either
        case "min" | "max":
            pick = min if call.name == "min" else max
            return Bounds(pick(s.low for s in parts), pick(s.high for s in parts), either.whole)
        case "sum":
            return _some_added(parts)
        case "count":
            return Bounds(0, len(parts), whole=True)
        case "floor" | "ceil":
            rounded = np.floor if call.name == "floor" else np.ceil
            return Bounds(float(rounded(either.low)), float(rounded(either.high)), whole=True)
        case "year" | "month" | "day":
            return Bounds(1, {"year": 9999, "month": 12, "day": 31}[call.name], whole=True)
        case "days_between":
            return Bounds(whole=True)
        case "abs" | "sqrt" | "exp":
            return Bounds(0)
    return Bounds(0, 1) if call.name in _UNIT_RANGE else _ANY


def _arithmetic(operator: str, a: Bounds, b: Bounds) -> Bounds:
    whole = a.whole and b.whole
    if operator == "+":
        return _checked(a.low + b.low, a.high + b.high, whole)
    if operator == "-":
        return _checked(a.low - b.high, a.high - b.low, whole)
    if operator == "*":
        corners = [x * y if x and y else 0.0 for x in (a.low, a.high) for y in (b.low, b.high)]
        return _checked(min(corners), max(corners), whole)
    if operator == "/" and b.low >= 0 and b.high > 0:
        return _arithmetic("*", a, Bounds(1 / b.high, 1 / b.low if b.low else math.inf))
    if operator == "**" and a.low >= 0:
        return Bounds(0, 1 if a.high <= 1 and b.low >= 0 else math.inf)
    return Bounds(0) if operator == "**" and b.low == b.high and b.low % 2 == 0 else _ANY


def _checked(low: float, high: float, whole: bool) -> Bounds:
    return Bounds(low, high, whole) if low < math.inf and high > -math.inf else _ANY
