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
