"""Units as people write them in a header or a cell, and exact factors between them."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from dictamen.base.text import Text, fold
from dictamen.norms.fields import Fact

# Each kind's units: the size of one, and its spellings.
_KINDS: dict[str, dict[str, str]] = {
    "length": {
        "1": "m mt mts metro metros metre metres meter meters",
        "1/100": "cm centimetro centimetros centimetres centimeters",
        "1/1000": "mm milimetro milimetros millimetres millimeters",
        "1000": "km kms kilometro kilometros kilometres kilometers",
        "0.3048": "ft foot feet pie pies",
        "0.0254": "in inch inches pulgada pulgadas",
        "0.9144": "yd yard yards",
        "1609.344": "mi mile miles millas",
    },
    "area": {
        "1": "m2 sqm metroscuadrados squaremetres squaremeters",
        "1/10000": "cm2",
        "1/1000000": "mm2",
        "10000": "ha hectarea hectareas hectares",
        "1000000": "km2",
        "0.09290304": "ft2 sqft",
    },
    "speed": {"1": "km/h kmh kph kmph km/hr km/hora", "3.6": "m/s", "1.609344": "mph mi/h"},
    "time": {
        "1/3600": "s seg sec segundos seconds",
        "1/60": "min minutos minutes",
        "1": "h hr hora horas hour hours",
        "24": "d dia dias day days",
    },
    # Kept apart from hours and days: a year has no exact number of either.
    "years": {"1": "year years yr yrs ano anos", "1/12": "month months mes meses"},
    "daily": {"1": "1/day", "1/7": "1/week", "1000": "1000/day"},
    # These are not converted to days: a peak hour is not a 24th of a day.
    **{f"count per {period}": {"1": f"1/{period}"} for period in ("hour", "month", "year")},
    "money": {
        "1": "eur € euro euros",
        "1000": "keur k€ milesdeeuros milesde€",
        "1000000": "meur m€ millonesdeeuros millonesde€",
    },
    "yearly money": {"1": "eur/year", "1000": "keur/year k€/year"},
    "force": {"1": "n", "1000": "kn", "1000000": "mn"},
    "moment": {"1": "nm", "1000": "knm", "1000000": "mnm"},
    "stress": {"1/1000000": "pa", "1/1000": "kpa kn/m2", "1": "mpa n/mm2", "1000": "gpa"},
    "mass": {"1": "kg", "1000": "t tonelada toneladas tonne tonnes", "0.45359237": "lb lbs"},
    "angle": {"1": "deg ° grado grados degree degrees", "0.9": "gon"},
    "ratio": {"1/100": "% porciento percent", "1/1000": "‰"},
}
_UNITS = {
    spelling: (kind, Fraction(size))
    for kind, sizes in _KINDS.items()
    for size, spellings in sizes.items()
    for spelling in spellings.split()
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
    if fact.unit:
        return _UNITS.get(_key(fact.unit), (_key(fact.unit), Fraction(1)))
    is_share = fact.type == "number" and upper_limit(fact) <= 1
    return ("ratio" if is_share else "", Fraction(1))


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
