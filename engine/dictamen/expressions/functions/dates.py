"""The calendar. A date is its number of days since 1970."""

import numpy as np

from dictamen.base.arrays import Array, Floats
from dictamen.base.dates import FIRST_DAY, LAST_DAY
from dictamen.expressions.functions.arithmetic import floor
from dictamen.expressions.functions.formula import Formula
from dictamen.expressions.functions.rounding import compare


def _in_calendar(days: Floats) -> Floats:
    return np.where((days >= FIRST_DAY) & (days <= LAST_DAY), days, np.nan)


def _month(date: Floats) -> Array:
    """Months since 1970."""
    return np.asarray(date, np.int64).astype("M8[D]").astype("M8[M]").astype(np.int64)


def _first_day(month: Array) -> Floats:
    return np.asarray(month, np.int64).astype("M8[M]").astype("M8[D]").astype(np.float64)


def year(date: Floats) -> Floats:
    return np.asarray(_month(date) // 12 + 1970.0)


def month(date: Floats) -> Floats:
    return np.asarray(_month(date) % 12 + 1.0)


def day(date: Floats) -> Floats:
    return np.asarray(date - _first_day(_month(date)) + 1)


def add_days(date: Floats, days: Floats) -> Floats:
    return _in_calendar(date + floor(days))


def add_months(date: Floats, months: Floats) -> Floats:
    """The same day of that month or, if it has none, its last."""
    usable = compare("==", months, np.rint(months)) & (np.abs(months) < 1e6)
    later = _month(date) + np.where(usable, np.rint(months), 0)
    found = np.minimum(_first_day(later) + day(date), _first_day(later + 1)) - 1
    return _in_calendar(np.where(usable, found, np.nan))


def add_years(date: Floats, years: Floats) -> Floats:
    return add_months(date, 12 * years)


def days_between(start: Floats, end: Floats) -> Floats:
    return np.asarray(np.subtract(end, start, dtype=np.float64))


def years_between(start: Floats, end: Floats) -> Floats:
    """A twelfth for each whole month, and in proportion to the days within the last."""
    first, second = np.minimum(start, end), np.maximum(start, end)
    whole = (_month(second) - _month(first)).astype(np.float64)
    whole = whole - (add_months(first, whole) > second)
    last, following = add_months(first, whole), add_months(first, whole + 1)
    return np.asarray(np.sign(end - start) * (whole + (second - last) / (following - last)) / 12)


FORMULAS = (
    *(Formula(part.__name__, part, ("date",), ("*", "*")) for part in (year, month, day)),
    Formula("add_days", add_days, ("date", "number"), ("*", "day", "*"), "date"),
    Formula("add_months", add_months, ("date", "number"), ("*", "month", "*"), "date"),
    Formula("add_years", add_years, ("date", "number"), ("*", "year", "*"), "date"),
    Formula("days_between", days_between, ("date", "date"), ("*", "*", "day")),
    Formula("years_between", years_between, ("date", "date"), ("*", "*", "year")),
)
