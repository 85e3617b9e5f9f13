"""What the engine needs to know about a function in order to check and call it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from dictamen.base.arrays import Array, Floats, Mask

# What a value can be. `data` is any structure from a case or a function; `breakdown` maps
# names to numbers; a `distribution` is a random variable.
Kind = Literal["number", "boolean", "choice", "text", "date", "data", "breakdown", "distribution"]

# What a parameter can be besides. `points` is a written list of numbers; `numbers` and
# `booleans` range over a dimension and arrive as `Members`; `random` arrives as a `Sampler`.
Parameter = Kind | Literal["points", "numbers", "booleans", "random"]


@dataclass(frozen=True)
class Members:
    """One row per member of a dimension. Where a member does not apply, its value is 0."""

    values: Array
    applies: Mask


class Sampler(Protocol):
    """An expression over random variables, with everything else fixed at one case's values."""

    @property
    def variables(self) -> Mapping[str, Any]:
        """Each independent variable, as the function that declared its distribution gave it."""

    def __call__(self, samples: Mapping[str, Floats]) -> Floats:
        """The expression on whole samples: NaN wherever it has no value."""


@dataclass(frozen=True)
class Formula:
    """A callable function.

    `units` has one entry for each parameter and one for the result. A letter stands for any
    unit and `1` for none: `("x", "x", "x")` takes two alike and returns the same. The result
    may be an expression of the letters, and `*` leaves a unit unchecked. So does `?`, except
    that a percentage is converted.

    A function normally works on whole columns. With `per_case` it is called once for each
    case that reaches it, with plain Python values, and may raise a `DictamenError` to reject
    that case.

    One that jumps, as `floor` does, has `nearest_step`. From the same arguments, that gives the
    value of the first one at the nearest jump.

    One that `is_slow` is worked out only for the cases that use it.
    """

    name: str
    function: Callable[..., object]
    parameters: tuple[Parameter, ...]
    units: tuple[str, ...]
    result: Kind = "number"
    variadic: bool = False
    per_case: bool = False
    # For the last parameters, which may then be left out.
    defaults: tuple[float, ...] = ()
    nearest_step: Callable[..., Floats] | None = None
    is_slow: bool = False
