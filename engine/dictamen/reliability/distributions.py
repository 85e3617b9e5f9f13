"""Random variables, each given by its mean and deviation and mapped from a standard normal."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text

Family = Literal["normal", "lognormal", "gumbel", "uniform", "constant"]
FAMILIES: dict[Family, Text] = {
    "normal": Text("normal", "normal"),
    "lognormal": Text("lognormal", "lognormal"),
    "gumbel": Text("Gumbel", "Gumbel"),
    "uniform": Text("uniform", "uniforme"),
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
_EMPTY_RANGE = Text(
    "The lower end of a uniform variable must be below its upper end. Correct them.",
    "El extremo inferior de una variable uniforme debe ser menor que el superior. Corríjalos.",
)
_TOO_LARGE = Text(
    "The mean or the deviation is too large to compute with. Check it and its unit.",
    "La media o la desviación es demasiado grande para operar. Revise su valor y su unidad.",
)


@dataclass(frozen=True)
class Distribution:
    """`gumbel` is the distribution of maxima."""

    family: Family
    mean: float
    sd: float = 0.0

    def __post_init__(self) -> None:
        if self.family == "lognormal" and self.mean <= 0:
            raise InputError(_LOGNORMAL_MEAN)
        if self.sd < 0:
            raise InputError(NEGATIVE_DEVIATION)
        if not (math.isfinite(self.mean) and math.isfinite(self.sd)):
            raise InputError(_TOO_LARGE)

    @property
    def is_random(self) -> bool:
        return self.sd > 0

    def from_standard(self, z: Floats) -> Floats:
        """The values that are exceeded as often as `z` is by a standard normal variable.

        Closed forms keep the far tails exact, where a quantile of Φ(z) would round to 1.
        """
        from scipy.special import erf, log_ndtr

        if self.family == "lognormal":
            variance = np.log1p(np.square(self.sd / self.mean))
            return np.asarray(self.mean * np.exp(np.sqrt(variance) * z - variance / 2))
        if self.family == "gumbel":
            z = -(np.euler_gamma + np.log(-log_ndtr(z))) * math.sqrt(6) / math.pi
        elif self.family == "uniform":
            z = math.sqrt(3) * erf(z / math.sqrt(2))
        return self.mean + self.sd * z

    def describe(self) -> Text:
        if not self.is_random:
            return number_text(self.mean)
        moments = Text.of(" (μ = ") + number_text(self.mean) + "; σ = " + number_text(self.sd)
        return FAMILIES[self.family] + moments + ")"


def normal(mean: float, sd: float) -> Distribution:
    return Distribution("normal", mean, sd)


def lognormal(mean: float, sd: float) -> Distribution:
    return Distribution("lognormal", mean, sd)


def gumbel(mean: float, sd: float) -> Distribution:
    return Distribution("gumbel", mean, sd)


def uniform(lower: float, upper: float) -> Distribution:
    if lower >= upper:
        raise InputError(_EMPTY_RANGE)
    return Distribution("uniform", (lower + upper) / 2, (upper - lower) / math.sqrt(12))
