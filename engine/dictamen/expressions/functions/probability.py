"""Distribution functions. SciPy is imported on first use, since it is slow to load."""

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.expressions.functions.formula import Formula


def normal_cdf(x: Floats) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(x))


def normal_quantile(probability: Floats) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(probability))


def poisson_tail(count: Floats, mean: Floats) -> Floats:
    """P(X ≥ count) for a Poisson variable."""
    from scipy.special import gammainc

    return np.where(count <= 0, 1.0, gammainc(np.ceil(count), mean))


FORMULAS = (
    Formula("normal_cdf", normal_cdf, ("number",), ("1", "*")),
    Formula("normal_quantile", normal_quantile, ("number",), ("?", "1")),
    Formula("poisson_tail", poisson_tail, ("number", "number"), ("1", "1", "1")),
)
