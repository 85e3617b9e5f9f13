"""Comparisons that binary rounding cannot tip: 0.1 × 3 is not above 0.3."""

from typing import Any

import numpy as np

# Some 45 units in the last place: more than a chain of float64 operations gathers, and far
# less than any measured input could mean.
TOLERANCE = 1e-14


def lower_edge(bound: Any) -> Any:
    """The least value that still counts as equal to `bound`."""
    return bound - TOLERANCE * np.abs(bound)


def upper_edge(bound: Any) -> Any:
    """The greatest value that still counts as equal to `bound`."""
    return bound + TOLERANCE * np.abs(bound)


def compare(operator: str, value: Any, bound: Any) -> Any:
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
