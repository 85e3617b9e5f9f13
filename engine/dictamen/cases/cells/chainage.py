"""Positions along a route, written as whole units, a plus sign and thousandths: `123+450`."""

import re
from decimal import Decimal

from dictamen.base.text import Text
from dictamen.base.words import all_words
from dictamen.norms.fields import Fact

# Polars and Python read this alike.
PLAIN = r"^[0-9]{1,9}\+[0-9]{3}$"
_SPLIT = re.compile(r"([-+]?) ?([0-9]{1,9}) ?[+/] ?([0-9]{1,9})(?:[.,]([0-9]{1,9}))?(?: ?(\w+))?")
_NAME = re.compile(r"((?:[^\W\d_]\.? ?){1,20})[:=]? ?(?=[-+]?[0-9])")
_TWO = re.compile(r"[0-9][+/.,][0-9]{3}\D+[0-9]+[+/.,][0-9]{3}")
_FORMS = Text(
    "Write it as 12+050, or as a number such as 12.05.",
    "Escríbalo como 12+050 o como un número, 12,05.",
)


def without_name(text: str, fact: Fact) -> str:
    """Less a word of the field's own name, or its unit, before the figures."""
    if not (found := _NAME.match(text)):
        return text
    names = (fact.id, fact.label.en, fact.label.es, fact.unit, *fact.aliases)
    known = {word for name in names for word in all_words(name)}
    return text[found.end() :] if "".join(all_words(found[1])) in known else text


def read_chainage(text: str, fact: Fact) -> float | Text | None:
    """The position, or what to say after quoting the cell. None if it has no such sign."""
    found = _SPLIT.fullmatch(text)
    if not found or (found[5] and found[5].lower() != fact.unit):
        return None
    sign, whole, part, more = found[1], found[2], found[3], found[4] or ""
    low, high = f"{sign}{whole}+{part:0>3}", f"{sign}{whole}+{part:0<3}"
    if low != high:
        return Text(
            f" is ambiguous, since three figures must follow the sign. Write {low} or {high}.",
            f" es ambiguo, porque tras el signo van tres cifras. Escriba {low} o {high}.",
        )
    if len(part) > 3:
        return (
            Text(
                " has more than three figures after the sign, so its place cannot be told. ",
                " tiene más de tres cifras tras el signo, y no se sabe dónde cae. ",
            )
            + _FORMS
        )
    return float(Decimal(f"{sign}{whole}.{part:0>3}{more}"))


def no_chainage(text: str) -> Text:
    if _TWO.search(text):
        lead = Text(" is a stretch, not one point. ", " es un tramo, no un solo punto. ")
    else:
        lead = Text(" is not a position along the route. ", " no es un punto del trazado. ")
    return lead + _FORMS
