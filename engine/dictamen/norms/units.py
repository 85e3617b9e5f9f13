"""Units as people read them."""

import re
from functools import cache

from dictamen.base.text import Lang, Text

_WORDS = {
    "EUR": Text("€", "€"),
    "deg": Text("°", "°"),
    "day": Text("day", "día"),
    "year": Text("year", "año"),
}


@cache
def unit_text(unit: str) -> Text:
    """`EUR/year` is €/año in Spanish, `m^2` is m², and `1/day` is /day."""

    def written(lang: Lang) -> str:
        if unit == "year":
            return Text("years", "años")(lang)
        words = re.sub(r"[A-Za-z]+", lambda m: _WORDS.get(m[0], Text.of(m[0]))(lang), unit)
        return words.replace("^2", "²").replace("^3", "³").replace("*", "·").removeprefix("1")

    return Text(written("en"), written("es"))


def with_unit(amount: Text, unit: str) -> Text:
    if unit == "year" and amount.en == "1":
        return amount + " " + _WORDS[unit]
    return amount + " " + unit_text(unit) if unit_text(unit) else amount


def label_with_unit(label: Text, unit: str) -> Text:
    """A column's heading, such as `Clearance (m)`."""
    lead = "1" if unit.startswith("1/") else ""
    return label + f" ({lead}" + unit_text(unit) + ")" if unit_text(unit) else label
