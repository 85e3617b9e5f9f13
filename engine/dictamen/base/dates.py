"""Dates: ISO text wherever they are kept or shown, and days since 1970 in formulas."""

import datetime
import re

from dictamen.base.text import Text

ISO = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_EPOCH = datetime.date(1970, 1, 1).toordinal()
FIRST_DAY, LAST_DAY = 1 - _EPOCH, datetime.date.max.toordinal() - _EPOCH


def day_number(text: object) -> float | None:
    """None for anything but a day that exists, written as 2020-01-31."""
    if not (isinstance(text, str) and re.fullmatch(ISO, text)):
        return None
    try:
        return float(datetime.date.fromisoformat(text).toordinal() - _EPOCH)
    except ValueError:
        return None


def iso_date(days: float) -> str:
    return datetime.date.fromordinal(int(min(max(days, FIRST_DAY), LAST_DAY)) + _EPOCH).isoformat()


def date_text(iso: str) -> Text:
    """Day first in Spanish. English has two orders, so it keeps the one that is not in doubt."""
    return Text(iso, "/".join(reversed(iso.split("-"))))


def no_such_day(written: object) -> Text:
    return Text(
        f"'{written}' is not a day that exists. Write year, month and day, as in 2020-01-31.",
        f"«{written}» no es un día que exista. Escriba año, mes y día, como en 2020-01-31.",
    )
