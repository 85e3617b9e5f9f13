"""Ratio measures of robustness: an intact system against its damaged states."""

from dictamen.base.arrays import Floats
from dictamen.expressions.functions.arithmetic import least


def vulnerability(pf_intact: Floats, pf_damaged: Floats) -> Floats:
    """Lind's measure: how many times likelier failure is once damaged."""
    return pf_damaged / pf_intact


def probability_robustness(pf_intact: Floats, *pf_damaged: Floats) -> Floats:
    """Maes's measure: the least ratio of intact to damaged failure probability."""
    return least(*(pf_intact / pf for pf in pf_damaged))


def residual_ratio(intact: Floats, *damaged: Floats) -> Floats:
    """The least share left of a reserve strength ratio, or of a stiffness determinant."""
    return least(*(value / intact for value in damaged))
