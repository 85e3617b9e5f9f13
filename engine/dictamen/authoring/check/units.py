"""Units as products of symbols. Nothing is converted: m is not km."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

_FACTOR = re.compile(r"\s*([*/]?)\s*(1|\([^()]+\)|[^\s*/^()\d.,]+)(?:\^(-?\d{1,2}(?:\.\d)?))?\s*")
_SPELLINGS = {"·": "*", "**": "^", "²": "^2", "³": "^3"}


@dataclass(frozen=True)
class UnitProduct:
    """Each symbol with its power, in alphabetical order. A pure number has none."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    def __mul__(self, other: "UnitProduct") -> "UnitProduct":
        total = dict(self.powers)
        for symbol, power in other.powers:
            total[symbol] = total.get(symbol, Fraction(0)) + power
        return UnitProduct(
            tuple(sorted((symbol, power) for symbol, power in total.items() if power))
        )

    def __pow__(self, exponent: float | Fraction) -> "UnitProduct":
        times = Fraction(exponent).limit_denominator(1000)
        return UnitProduct(tuple((symbol, power * times) for symbol, power in self.powers if times))

    def __str__(self) -> str:
        def side(sign: int) -> Iterator[str]:
            for symbol, power in self.powers:
                if (size := power * sign) > 0:
                    yield symbol if size == 1 else f"{symbol}^{float(size):g}"

        return "/".join(("*".join(side(1)) or "1", *side(-1)))

    def substituted(self, units: Mapping[str, "UnitProduct"]) -> "UnitProduct":
        result = PURE
        for symbol, power in self.powers:
            result *= units.get(symbol, UnitProduct(((symbol, Fraction(1)),))) ** power
        return result


PURE = UnitProduct()


@lru_cache(maxsize=1024)
def read_unit(written: str) -> UnitProduct | None:
    """`m^2/s^2`, `1/day` or `EUR/(km*year)`. None if it cannot be read."""
    for spelling, plain in _SPELLINGS.items():
        written = written.replace(spelling, plain)
    unit, position, written = PURE, 0, written.strip()
    while position < len(written):
        found = _FACTOR.match(written, position)
        if found is None or bool(found[1]) != bool(position):
            return None
        operator, base, power = found.groups()
        factor = PURE if base == "1" else UnitProduct(((base, Fraction(1)),))
        if (inner := read_unit(base[1:-1]) if base.startswith("(") else factor) is None:
            return None
        unit *= inner ** (Fraction(power or 1) * (-1 if operator == "/" else 1))
        position = found.end()
    return unit
