"""A value for every case, and for each case whether that value is there."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.formulas.formula import Mask

# States, from mildest to gravest. An operation takes the gravest state of its operands. A
# fault travels as a state too, so it has no effect until a taken branch brings it to a result.
KNOWN = 0
NOT_APPLICABLE = 1
UNDETERMINED = 2
FIRST_FAULT = 3

State = NDArray[np.int16]


@dataclass(frozen=True, slots=True)
class Column:
    """`data` means nothing where `state` is not KNOWN. None stands for KNOWN throughout.

    Either array has no dimensions when it is the same for every case.
    """

    data: NDArray[Any]
    state: State | None = None

    def known(self) -> Mask:
        return np.asarray(True if self.state is None else self.state == KNOWN)

    def holds(self) -> Mask:
        """Where a condition is known to be true."""
        return np.asarray(self.data if self.state is None else self.data & (self.state == KNOWN))

    def at(self, row: int) -> tuple[Any, int]:
        """One case's value, as a plain Python object, and its state."""
        state = KNOWN if self.state is None else self.state.item(row if self.state.ndim else 0)
        return self.data.item(row if self.data.ndim else 0), int(state)


def gravest(*states: State | None) -> State | None:
    present = [state for state in states if state is not None]
    return reduce(lambda a, b: a if a is b else np.maximum(a, b), present) if present else None


def state_where(mask: Mask, state: State | int | None) -> State | None:
    """`state` where the mask holds, and KNOWN elsewhere."""
    if state is None or not mask.any():
        return None
    return np.asarray(mask * np.asarray(state, np.int16))


def blank(state: int) -> Column:
    # False takes on the type of whatever it is later merged with.
    return Column(np.asarray(False), np.asarray(state, np.int16))


def choose(mask: Mask, then: Column, otherwise: Column) -> Column:
    state = gravest(state_where(mask, then.state), state_where(~mask, otherwise.state))
    return Column(np.where(mask, then.data, otherwise.data), state)
