"""A value for every case, and for each case whether that value is there."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Mask

# States, from mildest to gravest. An operation takes the gravest state of its operands. A
# fault travels as a state too, so it has no effect until a taken branch brings it to a result.
KNOWN = 0
NOT_APPLICABLE = 1
UNDETERMINED = 2
FIRST_FAULT = 3

State = NDArray[np.int16]

# Below this many cases, calling NumPy costs more than the work that it does.
MANY = 1024


@dataclass(frozen=True, slots=True)
class Column:
    """`data` means nothing where `state` is not KNOWN. None stands for KNOWN throughout.

    Either array has no dimensions when it is the same for every case.
    """

    data: Array
    state: State | None = None

    def known(self) -> Mask:
        return np.asarray(True if self.state is None else self.state == KNOWN)

    def holds(self) -> Mask:
        """Where a condition is known to be true."""
        return self.data if self.state is None else both(self.data, self.known())

    def at(self, row: int) -> tuple[Any, int]:
        """One case's value, as a plain Python object, and its state."""
        state = KNOWN if self.state is None else self.state.item(row if self.state.ndim else 0)
        return self.data.item(row if self.data.ndim else 0), int(state)


def both(a: Mask, b: Mask) -> Mask:
    """`a & b`. NumPy is many times slower at this when one side has no dimensions."""
    if not a.ndim or not b.ndim:
        single, other = (b, a) if a.ndim else (a, b)
        return other if single else single
    return a & b


def either(a: Mask, b: Mask) -> Mask:
    if not a.ndim or not b.ndim:
        single, other = (b, a) if a.ndim else (a, b)
        return single if single else other
    return a | b


def anywhere(values: Array) -> bool:
    return bool(np.count_nonzero(values) if values.size < 16 * MANY else values.any())


def everywhere(mask: Mask) -> bool:
    return bool(np.count_nonzero(mask) == mask.size)


def pick(mask: Mask, then: Array, otherwise: Array) -> Array:
    """`np.where`, which takes a branch for each case, and so is slow on a mask with no pattern."""
    kind = np.promote_types(then.dtype, otherwise.dtype)
    if not mask.ndim:
        return (then if mask else otherwise).astype(kind, copy=False)
    if mask.size < MANY or kind.kind not in "bif":
        return np.where(mask, then, otherwise)
    if kind.kind == "b":
        return either(both(mask, then), both(~mask, otherwise))
    a, b = (x.astype(kind, copy=False).view(f"i{kind.itemsize}") for x in (then, otherwise))
    bits: Array = (a ^ b) * mask
    bits ^= b
    return bits.view(kind)


def looked_up(table: Array, codes: Array) -> Array:
    """A code outside the table, which only a case with no value has, takes its nearer end."""
    return np.asarray(table.take(codes.astype(np.intp).clip(0, len(table) - 1)))


def gravest(*states: State | None) -> State | None:
    found = None
    for state in states:
        if state is not None and state is not found:
            found = state if found is None else np.maximum(found, state)
    return found


def state_where(mask: Mask, state: State | int | None) -> State | None:
    """`state` where the mask holds, and KNOWN elsewhere."""
    if state is None or not anywhere(mask):
        return None
    codes = np.asarray(state, np.int16)
    if mask.ndim:
        codes = mask * codes
    return codes if anywhere(codes) else None


def blank(state: int) -> Column:
    # False takes on the type of whatever it is later merged with.
    return Column(np.asarray(False), np.asarray(state, np.int16))


def choose(mask: Mask, then: Column, otherwise: Column) -> Column:
    state = gravest(state_where(mask, then.state), state_where(~mask, otherwise.state))
    return Column(pick(mask, then.data, otherwise.data), state)
