"""Elementary functions, interpolation and the annuity."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.expressions.functions.formula import Formula
from dictamen.expressions.functions.rounding import lower_edge, upper_edge


def least(*values: Floats) -> Floats:
    return reduce(np.minimum, values)


def greatest(*values: Floats) -> Floats:
    return reduce(np.maximum, values)


def floor(value: Floats) -> Floats:
    return np.asarray(np.floor(upper_edge(value)))


def ceil(value: Floats) -> Floats:
    return np.asarray(np.ceil(lower_edge(value)))


def interpolate(x: Floats, xs: Sequence[float], ys: Sequence[float]) -> Floats:
    """Linear between the points; beyond them, the nearer end's value."""
    if len(xs) != len(ys) or sorted(set(xs)) != list(xs):
        return np.full(np.shape(x), np.nan)
    return np.asarray(np.interp(x, xs, ys))


def annuity(rate: Floats, years: Floats) -> Floats:
    """The yearly payment that repays a capital of 1: i / (1 − (1 + i)^−n), or 1/n at i = 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(rate == 0, 1 / years, rate / -np.expm1(-years * np.log1p(rate)))


_PURE_NUMBERS = {
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
}

FORMULAS = (
    *(Formula(name, call, ("number",), ("1", "1")) for name, call in _PURE_NUMBERS.items()),
    Formula("abs", np.abs, ("number",), ("x", "x")),
    Formula("floor", floor, ("number",), ("x", "x")),
    Formula("ceil", ceil, ("number",), ("x", "x")),
    Formula("sqrt", np.sqrt, ("number",), ("x", "x^0.5")),
    Formula("radians", np.radians, ("number",), ("deg", "1")),
    Formula("degrees", np.degrees, ("number",), ("1", "deg")),
    Formula("min", least, ("number", "number"), ("x", "x", "x"), variadic=True),
    Formula("max", greatest, ("number", "number"), ("x", "x", "x"), variadic=True),
    Formula("interpolate", interpolate, ("number", "points", "points"), ("*", "*", "*", "*")),
    Formula("annuity", annuity, ("number", "number"), ("*", "x", "1/x")),
)
