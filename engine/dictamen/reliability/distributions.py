"""Random variables, each given by its mean and deviation and mapped from a standard normal."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text

Family = Literal[
    "normal",
    "lognormal",
    "gumbel",
    "uniform",
    "exponential",
    "weibull",
    "gamma",
    "truncated_normal",
    "constant",
]
FAMILIES: dict[Family, Text] = {
    "normal": Text("normal", "normal"),
    "lognormal": Text("lognormal", "lognormal"),
    "gumbel": Text("Gumbel", "Gumbel"),
    "uniform": Text("uniform", "uniforme"),
    "exponential": Text("exponential", "exponencial"),
    "weibull": Text("Weibull", "Weibull"),
    "gamma": Text("gamma", "gamma"),
    "truncated_normal": Text("truncated normal", "normal truncada"),
    "constant": Text("constant", "constante"),
}

NEGATIVE_DEVIATION = Text(
    "A deviation or a coefficient of variation cannot be negative. Give 0 or more.",
    "Una desviación o un coeficiente de variación no puede ser negativo. Indique 0 o más.",
)
_LOGNORMAL_MEAN = Text(
    "A lognormal variable needs a mean above 0. Give the variable's own mean, not that of its "
    "logarithm, or use a normal distribution.",
    "Una variable lognormal necesita una media mayor que 0. Indique la media de la variable, "
    "no la de su logaritmo, o use una distribución normal.",
)
_POSITIVE = Text(
    "A Weibull or gamma variable needs a mean above 0, and a deviation from 0.001 to 10 times that "
    "mean. Correct them, or use another distribution.",
    "Una variable Weibull o gamma necesita una media mayor que 0, y una desviación entre 0,001 y "
    "10 veces esa media. Corríjalas, o use otra distribución.",
)
_EXPONENTIAL_MEAN = Text(
    "An exponential variable needs a mean above its lower end, which is 0 unless given.",
    "Una variable exponencial necesita una media mayor que su extremo inferior, que es 0 si no se "
    "indica.",
)
_CUT_AWAY = Text(
    "These ends leave next to nothing of the normal distribution. Give its `mean` and a deviation "
    "above 0 as they are before the cut, in the unit of the ends.",
    "Estos extremos no dejan casi nada de la distribución normal. Indique su `mean` y una "
    "desviación mayor que 0 anteriores al corte, en la unidad de los extremos.",
)
_EMPTY_RANGE = Text(
    "The lower end of a variable must be below its upper end. Correct them.",
    "El extremo inferior de una variable debe ser menor que el superior. Corríjalos.",
)
_TOO_LARGE = Text(
    "The mean or the deviation is too large to compute with. Check it and its unit.",
    "La media o la desviación es demasiado grande para operar. Revise su valor y su unidad.",
)


@dataclass(frozen=True)
class Distribution:
    """`gumbel` is the distribution of maxima, and `weibull` that of minima, from 0.

    An `exponential` starts at `mean` − `sd`. Only a `truncated_normal` has `lower` and `upper`,
    and its `mean` and `sd` are those of the normal before it is cut.
    """

    family: Family
    mean: float
    sd: float = 0.0
    lower: float = -math.inf
    upper: float = math.inf

    def __post_init__(self) -> None:
        if self.family == "lognormal" and self.mean <= 0:
            raise InputError(_LOGNORMAL_MEAN)
        if self.sd < 0:
            raise InputError(NEGATIVE_DEVIATION)
        if not (math.isfinite(self.mean) and math.isfinite(self.sd)):
            raise InputError(_TOO_LARGE)
        if self.family in ("weibull", "gamma") and not (
            self.mean > 0 and (not self.sd or 1e-3 <= self.sd / self.mean <= 10)
        ):
            raise InputError(_POSITIVE)
        if self.lower >= self.upper:
            raise InputError(_EMPTY_RANGE)
        if self.family == "truncated_normal" and not (self.sd and self._tails[1] > 1e-9):
            raise InputError(_CUT_AWAY)

    @property
    def is_random(self) -> bool:
        return self.sd > 0

    @cached_property
    def moments(self) -> tuple[float, float]:
        """The mean and the deviation of the variable itself."""
        if self.family != "truncated_normal":
            return self.mean, self.sd
        nodes, weights = np.polynomial.hermite_e.hermegauss(64)
        values = self.from_standard(nodes)
        mean = float(np.average(values, weights=weights))
        return mean, math.sqrt(np.average((values - mean) ** 2, weights=weights))

    @cached_property
    def _tails(self) -> tuple[float, float, float]:
        """The normal's probability under the lower end, between the ends, and over the upper."""
        from scipy.special import ndtr

        low, high = (self.lower - self.mean) / self.sd, (self.upper - self.mean) / self.sd
        between = ndtr(-low) - ndtr(-high) if low > 0 else ndtr(high) - ndtr(low)
        return float(ndtr(low)), float(between), float(ndtr(-high))

    def from_standard(self, z: Floats) -> Floats:
        """The values that are exceeded as often as `z` is by a standard normal variable.

        Closed forms keep the far tails exact, where a quantile of Φ(z) would round to 1.
        """
        from scipy.special import erf, log_ndtr, ndtr, ndtri

        if self.family == "lognormal":
            variance = np.log1p(np.square(self.sd / self.mean))
            return np.asarray(self.mean * np.exp(np.sqrt(variance) * z - variance / 2))
        if self.family == "weibull":
            power = _weibull_power(self.sd / self.mean)
            return np.asarray(self.mean / math.gamma(1 + power) * (-log_ndtr(-z)) ** power)
        if self.family == "gamma":
            shape = (self.mean / self.sd) ** 2
            return np.asarray(self.mean / shape * np.exp(_log_gamma_quantile(shape)(z)))
        if self.family == "truncated_normal":
            under, between, over = self._tails
            below, above = under + between * ndtr(z), over + between * ndtr(-z)
            # Far along an open side the tail underflows, and its quantile would be infinite.
            tail = np.maximum(np.minimum(below, above), np.finfo(float).tiny)
            cut = np.where(below < above, 1, -1) * ndtri(tail)
            return np.asarray(np.clip(self.mean + self.sd * cut, self.lower, self.upper))
        if self.family == "exponential":
            return np.asarray(self.mean - self.sd - self.sd * log_ndtr(-z))
        if self.family == "gumbel":
            z = -(np.euler_gamma + np.log(-log_ndtr(z))) * math.sqrt(6) / math.pi
        elif self.family == "uniform":
            z = math.sqrt(3) * erf(z / math.sqrt(2))
        return self.mean + self.sd * z

    def describe(self) -> Text:
        if not self.is_random:
            return number_text(self.mean)
        moments = Text.of(" (μ = ") + number_text(self.mean) + "; σ = " + number_text(self.sd)
        for sign, end in (("; ≥ ", self.lower), ("; ≤ ", self.upper)):
            if math.isfinite(end):
                moments = moments + sign + number_text(end)
        return FAMILIES[self.family] + moments + ")"


@lru_cache(maxsize=1024)
def _weibull_power(cov: float) -> float:
    """1 / shape."""
    from scipy.optimize import brentq

    def excess(power: float) -> float:
        return math.lgamma(1 + 2 * power) - 2 * math.lgamma(1 + power) - math.log1p(cov**2)

    return float(brentq(excess, 1e-4, 10, xtol=1e-14))


@lru_cache(maxsize=256)
def _log_gamma_quantile(shape: float) -> Callable[[Floats], Floats]:
    """Of a standard normal value. A spline, since SciPy's inverse is too slow to simulate with."""
    from scipy.interpolate import CubicSpline
    from scipy.special import gammainccinv, gammaincinv, log_ndtr, ndtr

    z = np.linspace(-37, 37, 3701)
    values = np.where(z < 0, gammaincinv(shape, ndtr(z)), gammainccinv(shape, ndtr(-z)))
    # Near 0 the quantile underflows, and the first term of its series is exact.
    tiny = (log_ndtr(z) + math.lgamma(1 + shape)) / shape
    spline = CubicSpline(z, np.where(values < 1e-100, tiny, np.log(np.maximum(values, 1e-100))))
    return lambda points: np.asarray(spline(np.clip(points, z[0], z[-1])))


def normal(mean: float, sd: float) -> Distribution:
    return Distribution("normal", mean, sd)


def lognormal(mean: float, sd: float) -> Distribution:
    return Distribution("lognormal", mean, sd)


def gumbel(mean: float, sd: float) -> Distribution:
    return Distribution("gumbel", mean, sd)


def exponential(mean: float, lower: float = 0.0) -> Distribution:
    if mean <= lower:
        raise InputError(_EXPONENTIAL_MEAN)
    return Distribution("exponential", mean, mean - lower)


def weibull(mean: float, sd: float) -> Distribution:
    return Distribution("weibull", mean, sd)


def gamma(mean: float, sd: float) -> Distribution:
    return Distribution("gamma", mean, sd)


def truncated_normal(mean: float, sd: float, lower: float, upper: float) -> Distribution:
    return Distribution("truncated_normal", mean, sd, lower, upper)


def of_shape(family: Family, shape: float, scale: float) -> Distribution:
    """A Weibull or a gamma variable."""
    if not (0.01 <= shape <= 1e6 and scale > 0):
        raise InputError(_POSITIVE)
    if family == "gamma":
        return gamma(shape * scale, math.sqrt(shape) * scale)
    first, second = math.lgamma(1 + 1 / shape), math.lgamma(1 + 2 / shape)
    mean = scale * math.exp(first)
    return weibull(mean, mean * math.sqrt(max(math.expm1(second - 2 * first), 1e-12)))


def uniform(lower: float, upper: float) -> Distribution:
    if lower >= upper:
        raise InputError(_EMPTY_RANGE)
    return Distribution("uniform", (lower + upper) / 2, (upper - lower) / math.sqrt(12))
