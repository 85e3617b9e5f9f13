"""Which values may have lost figures in a subtraction. It is known before any case is."""

from collections.abc import Iterable, Mapping
from enum import IntEnum

from dictamen.expressions import tree
from dictamen.expressions.tree import Expr

_KEEP_SIGN = ("min", "max", "product", "sum", "exceedance", "interpolate")
_NEVER_NEGATIVE = ("abs", "sqrt", "exp", "normal_cdf", "poisson_tail")
# Each is zero somewhere that is not zero, and near there it subtracts in all but name.
CROSS_ZERO = ("log", "log10", "sin", "cos", "tan", "acos", "normal_quantile")


class Risk(IntEnum):
    NONE = 0
    # It may be negative, so adding it may subtract.
    SIGNED = 1
    INEXACT = 2


def risk_of_sum(terms: Iterable[Risk]) -> Risk:
    return Risk.INEXACT if max(terms, default=Risk.NONE) else Risk.NONE


def risk_of(node: Expr, named: Mapping[str, Risk]) -> Risk:
    match node:
        case tree.Name(name):
            return named.get(name, Risk.NONE)
        case tree.Number(value):
            return Risk(value < 0)
        case tree.Points(values):
            return Risk(min(values) < 0)
        case tree.Binary("-"):
            return Risk.INEXACT
        case tree.IfElse(_, then, otherwise):
            return max(risk_of(then, named), risk_of(otherwise, named))
        case tree.Call(formula=formula) if formula and (formula.per_case or formula.nearest_step):
            return Risk.SIGNED
        case tree.Call(name) if name in CROSS_ZERO:
            return Risk.INEXACT
        case tree.Binary() | tree.Unary("-") | tree.Series() | tree.Call() | tree.Gather():
            return _joined(node, [risk_of(part, named) for part in tree.children(node)])
    return Risk.NONE


def _joined(node: Expr, parts: list[Risk]) -> Risk:
    match node:
        case tree.Binary("+") | tree.Call("sum" | "interpolate") | tree.Gather("sum"):
            return risk_of_sum(parts)
        case tree.Call(name) if name in _NEVER_NEGATIVE and Risk.INEXACT not in parts:
            return Risk.NONE
        case tree.Call(name) if name not in _KEEP_SIGN:
            return max(Risk.SIGNED, *parts)
        case tree.Unary():
            return max(Risk.SIGNED, *parts)
    return max(parts)
