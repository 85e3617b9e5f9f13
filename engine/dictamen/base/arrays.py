"""Names for the NumPy arrays that hold one entry for each case."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# Its dtype follows the type of the field or value, and so is known only from the norm.
Array = NDArray[Any]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Objects = NDArray[np.object_]
Rows = NDArray[np.intp]


def spread_ranges(starts: Rows, stops: Rows) -> tuple[Rows, Rows]:
    """Every position in each of some ranges, after the number of the range that it is in."""
    counts = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) + (starts + counts - np.cumsum(counts))[which]
