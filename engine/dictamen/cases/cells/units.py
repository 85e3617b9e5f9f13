"""Units as people write them in a header or a cell, and exact factors between them."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from dictamen.base.text import Text, fold
from dictamen.expressions.units import SPELLINGS, factor_between, read_unit
from dictamen.norms.fields import Fact


def _size(unit: str, first: str) -> Fraction:
    size = factor_between(unit, first)
    assert size is not None
    return size


# In a heading these count things. One is not converted to another: a peak hour is not a 24th of
# a day.
_COUNTS = {"daily": ("day", "week"), **{f"count per {x}": (x,) for x in ("hour", "month", "year")}}
# By spelling, its kind and its size among the units of that kind.
_UNITS = {
    spelling: (kind, _size(unit, next(iter(units))))
    for kind, units in SPELLINGS.items()
    for unit, spellings in units.items()
    for spelling in spellings.split()
} | {
    f"{times}/{period}": (kind, times / _size(period, periods[0]))
    for kind, periods in _COUNTS.items()
    for period in periods
    for times in ((1, 1000) if period == "day" else (1,))
}
_PER = r"(?:/|\b(?:per|por|al|a la|a) )\s*"
_COUNTED = r"(?:1|no?|vehs?|vehicles?|vehiculos?|trains?|tr|tren|trenes|circ|circulaciones|uds?)\.?"
_PERIODS = {
    "day": rf"{_PER}(?:d|day|dia)|(?:media )?(?:daily|diari[oa]s?)|vpd",
    "week": rf"(?:{_PER})?(?:week|wk|semana|sem)|weekly|semanal(?:es)?",
    "hour": rf"{_PER}(?:h|hr|hour|hora)(?: punta)?|hourly|horari[oa]s",
    "month": rf"{_PER}(?:month|mes)|monthly|mensual(?:es)?",
    "year": rf"{_PER}(?:year|yr|ano)",
}
_COUNT = re.compile(
    rf"(?P<thousands>(?:miles|thousands?|x ?1000) (?:de |of )?)?(?:{_COUNTED})?\s*(?:"
    + "|".join(f"(?P<{period}>{pattern})" for period, pattern in _PERIODS.items())
    + r")\.?"
)
_YEARLY = re.compile(rf"\s*{_PER}(?:year|yr|ano)$")
_EUROS = re.compile(r"^(?:€|euros?)(?=/)")
# Brackets that say something other than a unit.
_REMARK = re.compile(
    rf"[-–—]?|{_COUNTED}|0 ?(?:-|–|a|to|\.\.) ?1|optional|opcional|required|obligatorio"
    r"|adimensional|dimensionless|number|numero"
)
_RUN_TO_THOUSANDS = ("area", "daily", "money", "yearly money", "years")


@dataclass(frozen=True)
class Unit:
    """A written unit, and what a number in it is multiplied by to be in the field's unit."""

    written: str = ""
    factor: Fraction = Fraction(1)


OWN_UNIT = Unit()


@lru_cache(maxsize=1024)
def _key(written: str) -> str:
    text = re.sub(r"^(en|in) ", "", fold(written.replace("º", "°").strip("()[] ")))
    if count := _COUNT.fullmatch(text):
        return f"{1000 if count['thousands'] else 1}/{count.lastgroup}"
    if _REMARK.fullmatch(text) and text != "n":
        return ""
    return _EUROS.sub("eur", re.sub(r"[\s.^*·]", "", _YEARLY.sub("/year", text)))


def is_remark(written: str) -> bool:
    return not _key(written)


def is_unit(written: str) -> bool:
    return _key(written) in _UNITS


def kind_of(written: str) -> str:
    return _UNITS[_key(written)][0] if is_unit(written) else ""


def own_kind(fact: Fact) -> str:
    return _own(fact)[0]


def _own(fact: Fact) -> tuple[str, Fraction]:
    if fact.unit == "week":
        # In a heading, the bare word is a weekly count.
        return _UNITS["weeks"]
    if fact.unit:
        return _UNITS.get(_key(fact.unit), (_key(fact.unit), Fraction(1)))
    is_share = fact.type == "number" and upper_limit(fact) <= 1
    return ("ratio", _size("", "%")) if is_share else ("", Fraction(1))


def upper_limit(fact: Fact) -> float:
    return min((end for end in (fact.maximum, fact.below) if end is not None), default=float("inf"))


def is_daily_count(fact: Fact) -> bool:
    return _own(fact)[0] == "daily"


def runs_to_thousands(fact: Fact, unit: Unit = OWN_UNIT) -> bool:
    """Whether a thousands mark is at least as likely in this column as three decimals."""
    kind, size = _own(fact)
    small_unit = (kind == "length" and size * unit.factor < 1) or (
        kind in ("mass", "force") and size <= 1000
    )
    return fact.kind.whole or kind in _RUN_TO_THOUSANDS or small_unit


def _says_what_is_counted(key: str, kind: str, fact: Fact) -> bool:
    """`2 lanes` under "Number of lanes", or `(day)` over a daily count."""
    if kind == "daily":
        return key in ("n", "dia", "day")
    labels = fold(f"{fact.label.en} {fact.label.es}").split()
    return fact.kind.whole and not kind and (key in ("n", *labels) or f"{key}s" in labels)


def _in_symbols(written: str, wanted: str) -> Fraction | None:
    """Such as N/mm for kN/m. Shares, angles and counts keep to the spellings that are listed."""
    unit = read_unit(written.strip("()[] "))
    is_measure = unit is not None and any(power > 0 for _, power in unit.kind.powers)
    return factor_between(str(unit), wanted) if is_measure else None


def unit_for(written: str, fact: Fact) -> Unit | Text:
    """The conversion to the field's unit, or the reason that there is none."""
    key = _key(written)
    if not key or key == _key(fact.unit):
        return Unit(written)
    kind, size = _own(fact)
    if key in _UNITS and _UNITS[key][0] == kind:
        return Unit(written, _UNITS[key][1] / size)
    if _says_what_is_counted(key, kind, fact):
        return Unit(written)
    is_listed = key in _UNITS and _key(fact.unit) in _UNITS
    if fact.unit and not is_listed and (factor := _in_symbols(written, fact.unit)):
        return Unit(written, factor)
    if not fact.unit:
        return Text(
            f"This field is a plain number, so '{written}' does not apply. Give the number "
            "that the field asks for.",
            f"Este campo es un número sin unidad y no admite «{written}». Dé el número que pide "
            "el campo.",
        )
    en, es = fact.unit, fact.unit.replace("day", "día").replace("year", "año")
    return Text(
        f"'{written}' is not a unit that converts to {en}. Work out the value in {en}.",
        f"«{written}» no es una unidad convertible a {es}. Calcule el valor en {es}.",
    )
