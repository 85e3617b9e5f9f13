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


def rounded(value: Floats, decimals: Floats) -> Floats:
    """A tie goes away from zero, as in a spreadsheet. 2.675 is one, though its float is less."""
    scale = np.where(decimals == np.rint(decimals), 10.0 ** np.abs(decimals), np.nan)
    times, over = np.where(decimals < 0, 1.0, scale), np.where(decimals < 0, scale, 1.0)
    size = np.abs(value) * times / over
    whole = np.where(size < 2**52, np.floor(upper_edge(size) + 0.5), size)
    return np.asarray(np.sign(value) * whole * over / times)


def _nearest_half(value: Floats, decimals: Floats) -> Floats:
    return np.asarray((np.floor(value * 10.0**decimals) + 0.5) / 10.0**decimals)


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
    *(
        Formula(name, call, ("number",), ("1", "1"), is_slow=True)
        for name, call in _PURE_NUMBERS.items()
    ),
    Formula("abs", np.abs, ("number",), ("x", "x")),
    Formula("floor", floor, ("number",), ("x", "x"), nearest_step=np.rint),
    Formula("ceil", ceil, ("number",), ("x", "x"), nearest_step=np.rint),
    Formula(
        "round",
        rounded,
        ("number", "number"),
        ("x", "1", "x"),
        nearest_step=_nearest_half,
        defaults=(0,),
    ),
    Formula("sqrt", np.sqrt, ("number",), ("x", "x^0.5")),
    Formula("radians", np.radians, ("number",), ("deg", "1")),
    Formula("degrees", np.degrees, ("number",), ("1", "deg")),
    Formula("min", least, ("number", "number"), ("x", "x", "x"), variadic=True),
    Formula("max", greatest, ("number", "number"), ("x", "x", "x"), variadic=True),
    Formula(
        "interpolate",
        interpolate,
        ("number", "points", "points"),
        ("*", "*", "*", "*"),
        is_slow=True,
    ),
    Formula("annuity", annuity, ("number", "number"), ("?", "x", "1/x")),
)
