"""A report's date, as people write it."""

import re
from contextlib import suppress
from datetime import date

from dictamen.base.text import Lang, Text, fold

_MONTHS = Text(
    "January February March April May June July August September October November December",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
_MONTH_NUMBERS = {
    word: number
    for names in (_MONTHS.en, _MONTHS.es)
    for number, name in enumerate(names.lower().split(), 1)
    for word in (name, name[:3])
} | {"setiembre": 9, "sept": 9}
_TIME = re.compile(r"[t ]\d\d?:\d\d[-+:.\dz]*$")
_FILLER = re.compile(r"\b(del?|of)\b|(?<=\d)(st|nd|rd|th)\b")


def _readings(written: str) -> list[tuple[int, int, int]]:
    """Each year, month and day that it could mean, whether or not the calendar has them."""
    words = re.split(r"[-/., ]+", _FILLER.sub("", _TIME.sub("", fold(written))).strip(" ."))
    numbers = [word for word in words if re.fullmatch("[0-9]{1,4}", word)]
    months = [_MONTH_NUMBERS[word] for word in words if word in _MONTH_NUMBERS]
    if len(words) != 3:
        return []
    match [len(number) == 4 for number in numbers], list(map(int, numbers)), months:
        case [True, False, False], [year, month, day], _:
            return [(year, month, day)]
        case [False, False, True], [first, second, year], _:
            return [(year, second, first), (year, first, second)]
        case [False, True], [day, year], [month]:
            return [(year, month, day)]
    return []


def _days(written: str) -> set[date]:
    found = set()
    for reading in _readings(written):
        with suppress(ValueError):
            found.add(date(*reading))
    return found


def is_impossible(written: str) -> bool:
    return bool(_readings(written)) and not _days(written)


def day_of(written: str) -> date | None:
    """None for what names no one day, such as "December 2026" or 01/02/2026."""
    days = _days(written)
    return days.pop() if len(days) == 1 else None


def in_words(day: date, lang: Lang) -> str:
    between = Text(" ", " de ")(lang)
    return between.join((str(day.day), _MONTHS(lang).split()[day.month - 1], str(day.year)))
