"""Comparisons that binary rounding cannot tip: 0.1 × 3 is not above 0.3."""

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask

# Some 45 units in the last place: more than a chain of float64 operations gathers, and far
# less than any measured input could mean.
TOLERANCE = 1e-14
# Whole numbers are exact up to here, and two that differ are never equal.
EXACT = 2.0**53


def _slack(bound: Array | float) -> Floats:
    slack = TOLERANCE * np.abs(bound)
    if np.count_nonzero(wide := slack > 0.25):
        slack = np.where(wide & (slack <= TOLERANCE * EXACT), 0.25, slack)
    return np.asarray(slack)


def lower_edge(bound: Array | float) -> Floats:
    """The least value that still counts as equal to `bound`."""
    return np.asarray(bound - _slack(bound))


def upper_edge(bound: Array | float) -> Floats:
    """The greatest value that still counts as equal to `bound`."""
    return np.asarray(bound + _slack(bound))


def compare(operator: str, value: Array | float, bound: Array | float) -> Mask:
    match operator:
        case "<":
            return value < lower_edge(bound)
        case "<=":
            return value <= upper_edge(bound)
        case ">":
            return value > upper_edge(bound)
        case ">=":
            return value >= lower_edge(bound)
    equal = (value >= lower_edge(bound)) & (value <= upper_edge(bound))
    return equal if operator == "==" else ~equal
