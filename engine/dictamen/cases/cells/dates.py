"""Dates as spreadsheets and people write them."""

import re
from collections.abc import Sequence

from dictamen.base.dates import day_number
from dictamen.base.text import Text, fold

_MONTHS = (
    "enero january",
    "febrero february",
    "marzo march",
    "abril april",
    "mayo may",
    "junio june",
    "julio july",
    "agosto august",
    "septiembre setiembre september",
    "octubre october",
    "noviembre november",
    "diciembre december",
)
_WEEKDAY = r"(?:(?:[a-z]+day|lunes|martes|miercoles|jueves|viernes|sabado|domingo),? )?"
_TIME = r"(?:(?:t|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]\.? ?m\.?|z|utc|[-+]\d\d:?\d\d)?)?"
_DAY, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.?o)?", r"(?P<year>\d{4}|\d\d)"
_NAMED = r"(?P<month>[a-z]{3,10})\.?"
_DAY_FIRST = rf"(?P<day>\d\d?)([-/.])(?P<month>\d\d?)\2{_YEAR}"
_FORMS = [
    re.compile(_WEEKDAY + form + _TIME, re.ASCII)
    for form in (
        _DAY_FIRST,
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<year>(?:1[5-9]|2[01])\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_DAY}(?: de | of |[-/ ]){_NAMED}(?: del? |, |[-/ ]){_YEAR}",
        rf"{_NAMED} {_DAY},? {_YEAR}",
    )
]
_EXAMPLE = Text(" Write it as 2020-01-31 or 31/01/2020.", " Escríbala como 31/01/2020.")
_NO_DATE = Text(" is not a whole date.", " no es una fecha completa.") + _EXAMPLE
_NO_DAY = Text(
    " is not a day that exists, read with the day before the month.",
    " no es un día que exista, leído con el día antes del mes.",
)
_SHORT_YEAR = Text(" does not say its century.", " no indica el siglo.") + _EXAMPLE
_A_NUMBER = Text(
    " is a number. If it stands for a date, format the cell as one.",
    " es un número. Si representa una fecha, dé a la celda formato de fecha.",
)
MAY_BE_MONTH_FIRST = Text(
    " may have the month first, as other dates in this column do. Write them as 2020-01-31.",
    " puede llevar el mes delante, como otras fechas de la columna. Escríbalas como 2020-01-31.",
)


def _month(word: str) -> int:
    if word.isdigit():
        return int(word)
    named = (any(name.startswith(word) for name in names.split()) for names in _MONTHS)
    return next((number for number, fits in enumerate(named, 1) if fits), 0)


def read_date(text: str) -> str | Text:
    """As ISO text, less any time of day, or else what to say after quoting it."""
    folded = fold(text[:100])
    if not (found := next(filter(None, (form.fullmatch(folded) for form in _FORMS)), None)):
        return _A_NUMBER + _EXAMPLE if re.fullmatch(r"\d{5}([.,]\d+)?", folded) else _NO_DATE
    if len(found["year"]) < 4:
        return _SHORT_YEAR
    iso = f"{found['year']}-{_month(found['month']):02}-{int(found['day']):02}"
    return _NO_DAY + _EXAMPLE if day_number(iso) is None else iso


def in_doubt(texts: Sequence[str]) -> list[bool]:
    """Which could have either order, if any of a column's dates can only have the month first."""
    found = [_FORMS[0].fullmatch(fold(text[:100])) for text in texts]
    pairs = [(int(x["day"]), int(x["month"])) if x else (0, 0) for x in found]
    is_proved = any(0 < first <= 12 < second <= 31 for first, second in pairs)
    return [is_proved and first != second and max(first, second) <= 12 for first, second in pairs]
