"""The sets that some options can be combined in."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from dictamen.base.arrays import Mask, Rows

# Every set is assessed. Sixteen options that all go together make this many.
MOST_SETS = 65_535
Clashes = frozenset[tuple[int, int]]


@dataclass(frozen=True, eq=False)
class Combinations:
    """`members` has each set's options, by position. Set 0 is the empty one.

    The smallest come first, and otherwise they are in the order in which options were written.
    """

    options: int
    clashes: Clashes
    members: tuple[tuple[int, ...], ...]

    def __len__(self) -> int:
        return len(self.members)

    @cached_property
    def taken(self) -> Mask:
        """By set and option."""
        taken = np.zeros((len(self), self.options), bool)
        for row, chosen in zip(taken, self.members, strict=True):
            row[list(chosen)] = True
        return taken

    @cached_property
    def sizes(self) -> Rows:
        return np.asarray(self.taken.sum(axis=1))

    @cached_property
    def barred(self) -> Mask:
        """By set and option: whether some option of the set is incompatible with that one."""
        barred = np.zeros_like(self.taken)
        for a, b in self.clashes:
            barred[:, a] |= self.taken[:, b]
            barred[:, b] |= self.taken[:, a]
        return barred

    @cached_property
    def without(self) -> Rows:
        """By set and option: the set that is left when that option is taken out."""
        without = np.repeat(np.arange(len(self))[:, None], self.options, axis=1)
        for row, chosen in zip(without, self.members, strict=True):
            for k, option in enumerate(chosen):
                row[option] = self._positions[chosen[:k] + chosen[k + 1 :]]
        return without

    @cached_property
    def _positions(self) -> dict[tuple[int, ...], int]:
        return {chosen: position for position, chosen in enumerate(self.members)}

    def find(self, options: Iterable[int]) -> int | None:
        return self._positions.get(tuple(sorted(options)))


@lru_cache(maxsize=256)
def combinations_of(options: int, clashes: Clashes) -> Combinations | None:
    """None if there are too many. Each clash is a pair of positions, the lower first."""
    found: list[tuple[int, ...]] = [()]
    for chosen in found:
        found += (
            (*chosen, extra)
            for extra in range(chosen[-1] + 1 if chosen else 0, options)
            if not any((other, extra) in clashes for other in chosen)
        )
        if len(found) > MOST_SETS + 1:
            return None
    return Combinations(options, clashes, tuple(found))


@lru_cache(maxsize=64)
def one_at_a_time(options: int) -> Combinations:
    return Combinations(options, frozenset(), ((), *((k,) for k in range(options))))
