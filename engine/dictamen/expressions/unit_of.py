"""What is known of an expression's unit, and whether its author has converted it already."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from dictamen.expressions.units import PURE, UnitProduct, read_unit

_MOST_FACTORS = 64
# As close as 0.278 is to 1 / 3.6, or 3.14 to π.
_ROUGHLY = 1e-3


@dataclass(frozen=True)
class UnitOf:
    """With no `unit`, it is a written number, which takes that of what stands beside it."""

    unit: UnitProduct | None = None
    # False where nothing can be said of it.
    checked: bool = True
    # The units that its names declare.
    declared: frozenset[UnitProduct] = frozenset()
    # Each product of the plain numbers that multiply it. One of them may be a conversion.
    factors: frozenset[float] = frozenset()
    # Something without a unit multiplies it, and may hide one.
    vague: bool = False
    # It adds up values in several units, so a number beside it could be in any of them.
    mixed: bool = False
    # It adds 1 to a percentage, which may mean 1 % or the whole.
    unsure: bool = False

    @property
    def bare(self) -> bool:
        """Whether it may be pure only because nobody gave it a unit."""
        return self.unit == PURE and not self.declared

    def __mul__(self, other: "UnitOf") -> "UnitOf":
        if not (self.checked and other.checked):
            return UNCHECKED
        a, b = self.unit, other.unit
        products = (x * y for x in (1, *self.factors) for y in (1, *other.factors))
        return UnitOf(
            b if a is None else a if b is None else a * b,
            declared=self.declared | other.declared,
            factors=_kept(products),
            vague=any(side.vague or side.bare or side.unit is None for side in (self, other)),
            mixed=self.mixed or other.mixed,
            unsure=self.unsure or other.unsure,
        )

    def __pow__(self, power: float) -> "UnitOf":
        small = (x for x in self.factors if abs(math.log10(x) * power) < 30)
        unit = None if self.unit is None else self.unit**power
        return replace(self, unit=unit, factors=_kept(x**power for x in small))

    def clashes(self) -> Iterator[float]:
        """The factors between any two symbols of one kind that a product has brought together."""
        for (a, p), (b, q) in combinations(self.unit.powers if self.unit else (), 2):
            if not any({a, b} <= dict(unit.powers).keys() for unit in self.declared):
                one, other = (read_unit(symbol) or PURE for symbol in (a, b))
                if (factor := one.factor_to(other)) and factor != 1:
                    yield from (float(factor) ** float(p), float(factor) ** -float(q))


WRITTEN, UNCHECKED = UnitOf(), UnitOf(checked=False)


def _kept(factors: Iterable[float]) -> frozenset[float]:
    usable = sorted({x for x in map(abs, factors) if 1e-30 < x < 1e30 and x != 1})
    return frozenset(usable[:: 1 + len(usable) // _MOST_FACTORS])


def declared_as(unit: UnitProduct) -> UnitOf:
    return UnitOf(unit, declared=frozenset([unit]))


def plain_number(value: float, unit: UnitProduct | None = None) -> UnitOf:
    return UnitOf(unit, factors=_kept([value]))


def joined(unit: UnitProduct | None, parts: list[UnitOf]) -> UnitOf:
    if len(parts) == 1 and parts[0].unit == unit:
        return parts[0]
    return UnitOf(
        unit,
        declared=frozenset[UnitProduct]().union(*(part.declared for part in parts)),
        factors=frozenset[float]().union(*(part.factors for part in parts)),
        vague=any(part.vague for part in parts),
        mixed=any(part.mixed for part in parts),
        unsure=any(part.unsure for part in parts),
    )


def is_among(needed: float, factors: Iterable[float]) -> bool:
    return any(math.isclose(factor, needed, rel_tol=_ROUGHLY) for factor in factors)


def is_proportion(factor: float, unit: UnitProduct) -> bool:
    """Whether a norm might well mean it as one, as in 10 diameters or a span / 1000."""
    is_length = unit.kind == read_unit("m")
    return is_among(factor, (10, 0.1, 0.01, 0.001) if is_length else (10, 0.1, 0.01))


def is_folded_in(needed: float, factors: Iterable[float]) -> bool:
    """Whether one may be the conversion and a small whole number together, as 8000 may."""
    if is_among(needed, (10, 0.1, 100, 0.01)):
        return False
    times = (factor / needed if needed > 1 else needed / factor for factor in factors)
    return any(1.5 < x < 25 and math.isclose(x, round(x)) for x in times)
