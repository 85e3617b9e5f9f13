"""The one table of units, for formulas, for `check` and for the cells of a file."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from dictamen.base.text import fold

# Each symbol is so many of some others. One that is not here is a kind of its own, as m, g, s
# and EUR are. So is the year, which has no exact number of days.
_SIZES: dict[str, tuple[str | Fraction, str]] = {
    "in": ("0.0254", "m"),
    "ft": ("12", "in"),
    "yd": ("3", "ft"),
    "mi": ("1760", "yd"),
    "ha": ("10000", "m^2"),
    "l": ("1", "dm^3"),
    "L": ("1", "l"),
    "min": ("60", "s"),
    "h": ("60", "min"),
    "day": ("24", "h"),
    "week": ("7", "day"),
    "month": ("1/12", "year"),
    "Hz": ("1", "1/s"),
    "t": ("1000", "kg"),
    "lb": ("0.45359237", "kg"),
    "N": ("1", "kg*m/s^2"),
    "kgf": ("9.80665", "N"),
    "kp": ("1", "kgf"),
    "tf": ("1000", "kgf"),
    "lbf": ("0.45359237", "kgf"),
    "kip": ("1000", "lbf"),
    "Pa": ("1", "N/m^2"),
    "bar": ("100", "kPa"),
    "psi": ("1", "lbf/in^2"),
    "ksi": ("1000", "psi"),
    "Nm": ("1", "N*m"),
    "J": ("1", "N*m"),
    "W": ("1", "J/s"),
    "Wh": ("1", "W*h"),
    "rad": ("1", ""),
    "deg": (Fraction(math.pi) / 180, ""),
    "gon": ("0.9", "deg"),
    "%": ("1/100", ""),
    "‰": ("1/1000", ""),
}
_PREFIXES = {"n": -9, "µ": -6, "μ": -6, "m": -3, "c": -2, "d": -1, "da": 1, "h": 2, "k": 3}
_PREFIXES |= {"M": 6, "G": 9}
_PREFIXED = ("m", "g", "s", "l", "L", "N", "Nm", "Pa", "bar", "J", "W", "Wh", "Hz", "V", "A", "rad")
_MONEY = {"kEUR": ("1000", "EUR"), "MEUR": ("1000000", "EUR")}
_SIZES |= _MONEY | {
    prefix + symbol: (Fraction(10) ** power, symbol)
    for prefix, power in _PREFIXES.items()
    for symbol in _PREFIXED
    # These are more often a slip for mm, km, kN and MPa than what they say.
    if prefix + symbol not in ("Mm", "mPa")
}

# The units that people write in words or in any letter case, by kind.
SPELLINGS: dict[str, dict[str, str]] = {
    "length": {
        "m": "m mt mts metro metros metre metres meter meters",
        "cm": "cm centimetro centimetros centimetres centimeters",
        "mm": "mm milimetro milimetros millimetres millimeters",
        "km": "km kms kilometro kilometros kilometres kilometers",
        "ft": "ft foot feet pie pies",
        "in": "in inch inches pulgada pulgadas",
        "yd": "yd yard yards",
        "mi": "mi mile miles millas",
    },
    "area": {
        "m^2": "m2 sqm metroscuadrados squaremetres squaremeters",
        "cm^2": "cm2",
        "mm^2": "mm2",
        "ha": "ha hectarea hectareas hectares",
        "km^2": "km2",
        "ft^2": "ft2 sqft",
    },
    "speed": {"km/h": "km/h kmh kph kmph km/hr km/hora", "m/s": "m/s", "mi/h": "mph mi/h"},
    "time": {
        "s": "s seg sec segundos seconds",
        "min": "min minutos minutes",
        "h": "h hr hora horas hour hours",
        "day": "d dia dias day days",
        "week": "weeks semanas",
    },
    "years": {"year": "year years yr yrs ano anos", "month": "month months mes meses"},
    "money": {
        "EUR": "eur € euro euros",
        "kEUR": "keur k€ milesdeeuros milesde€",
        "MEUR": "meur m€ millonesdeeuros millonesde€",
    },
    "yearly money": {"EUR/year": "eur/year", "kEUR/year": "keur/year k€/year"},
    "force": {"N": "n", "kN": "kn", "MN": "mn"},
    "moment": {"N*m": "nm", "kN*m": "knm", "MN*m": "mnm"},
    "stress": {"Pa": "pa", "kPa": "kpa kn/m2", "MPa": "mpa n/mm2", "GPa": "gpa"},
    "mass": {"kg": "kg", "t": "t tonelada toneladas tonne tonnes", "lb": "lb lbs"},
    "angle": {"deg": "deg ° grado grados degree degrees", "gon": "gon"},
    "ratio": {"%": "% porciento percent", "‰": "‰"},
}
_SPELT = {
    spelling: unit
    for units in SPELLINGS.values()
    for unit, spellings in units.items()
    for spelling in spellings.split()
} | {"º": "deg", "weeks": "week", "semana": "week", "semanas": "week"}

_FACTOR = re.compile(
    r"\s*([*/]?)\s*(1|\([^()]+\)|[^\s*/^()\d.,]+)(?:\^(-?\d{1,2}(?:\.\d)?)|(?<=[a-z])([2-6]))?\s*"
)
_SIGNS = {"·": "*", "⋅": "*", "**": "^", "²": "^2", "³": "^3", "⁴": "^4"}


@dataclass(frozen=True)
class UnitProduct:
    """Each symbol with its power, in alphabetical order. A pure number has none."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    def __hash__(self) -> int:
        # A fraction is slow to hash.
        return hash(tuple(symbol for symbol, _ in self.powers))

    def __mul__(self, other: "UnitProduct") -> "UnitProduct":
        if not (self.powers and other.powers):
            return self if self.powers else other
        total = dict(self.powers)
        for symbol, power in other.powers:
            total[symbol] = total[symbol] + power if symbol in total else power
        return UnitProduct(tuple(sorted(item for item in total.items() if item[1])))

    def __pow__(self, exponent: float | Fraction) -> "UnitProduct":
        if exponent == 1 or not self.powers:
            return self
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
            result *= units.get(symbol, _symbol(symbol)) ** power
        return result

    @property
    def kind(self) -> "UnitProduct":
        """What it measures, in the symbols that all others are defined by."""
        return _reduced(self)[1]

    @property
    def size(self) -> Fraction:
        """How many of its `kind` it is."""
        return _reduced(self)[0]

    def factor_to(self, other: "UnitProduct") -> Fraction | None:
        """What a number is multiplied by to be in the other unit. None for another kind."""
        size, kind = _reduced(self * other**-1)
        return size if kind == PURE else None


PURE = UnitProduct()


def _symbol(symbol: str) -> UnitProduct:
    return UnitProduct(((symbol, Fraction(1)),))


def is_known(symbol: str) -> bool:
    return symbol in (*_PREFIXED, "year", "EUR") or _definition(symbol) is not None


def _definition(symbol: str) -> tuple[str | Fraction, str] | None:
    if symbol in _SIZES:
        return _SIZES[symbol]
    # A single capital, such as T or H, is another unit and not a way of writing t or h.
    spelt = _SPELT.get(symbol if len(symbol) == 1 else fold(symbol), symbol)
    return None if spelt == symbol else ("1", spelt)


@lru_cache(maxsize=1024)
def _reduced(unit: UnitProduct) -> tuple[Fraction, UnitProduct]:
    size, kind = Fraction(1), PURE
    for symbol, power in unit.powers:
        times, base = Fraction(1), _symbol(symbol)
        if defined := _definition(symbol):
            times, base = _reduced(read_unit(defined[1]) or PURE)
            times *= Fraction(defined[0])
        # No real unit has such a power, and its size would be past what a number can hold.
        if abs(power) > 12:
            times, base = Fraction(1), _symbol(symbol)
        size, kind = size * Fraction(times**power), kind * base**power
    return size, kind


@lru_cache(maxsize=1024)
def read_unit(written: str) -> UnitProduct | None:
    """`m^2/s^2`, `N/mm2`, `1/day` or `EUR/(km*year)`. None if it cannot be read."""
    for sign, plain in _SIGNS.items():
        written = written.replace(sign, plain)
    unit, position, written = PURE, 0, re.sub(r"(?<=N)[. ](?=[cm]?m\b)", "*", written.strip())
    while position < len(written):
        found = _FACTOR.match(written, position)
        if found is None or bool(found[1]) != bool(position):
            return None
        operator, base, power = found[1], found[2], found[3] or found[4]
        factor = PURE if base == "1" else _symbol(base)
        if (inner := read_unit(base[1:-1]) if base.startswith("(") else factor) is None:
            return None
        unit *= inner ** (Fraction(power or 1) * (-1 if operator == "/" else 1))
        position = found.end()
    return unit


def factor_between(written: str, wanted: str) -> Fraction | None:
    """What a number in one written unit is multiplied by to be in another."""
    a, b = read_unit(written), read_unit(wanted)
    return None if a is None or b is None else a.factor_to(b)
