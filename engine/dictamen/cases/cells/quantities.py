"""A column of numbers: its decimal mark settled, its unit converted and its range checked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.base.document import Typed
from dictamen.base.text import Text, number_text
from dictamen.cases.cells.cell import not_finite, quoted, shown
from dictamen.cases.cells.columns import Parsed
from dictamen.cases.cells.units import Unit, runs_to_thousands, upper_limit
from dictamen.norms.fields import Fact

Fault = tuple[Mask, Callable[[int], Text]]


@dataclass(frozen=True)
class Style:
    """What a file's format says about its numbers, before any cell is looked at."""

    # The format suggests a decimal point, as commas between cells do. It does not prove one.
    suggests_point: bool = False
    # YAML and JSON make even someone who writes 1.250 for 1250 write 3.5 for 3,5.
    imposes_point: bool = False


DOCUMENT = Style(suggests_point=True, imposes_point=True)


@dataclass(frozen=True)
class Quantities:
    """`unusual` are doubtful cells that were settled, but in a way that is worth a warning."""

    values: Floats
    faults: list[Fault]
    unusual: Mask | None = None


def quantities(
    parsed: Parsed, fact: Fact, unit: Unit, style: Style, marks: frozenset[str]
) -> Quantities:
    """`marks` are the decimal marks that the whole file's cells prove."""
    values = parsed.values
    faults: list[Fault] = []
    unusual = None
    likely_large = runs_to_thousands(fact, unit)
    for mark, rows in parsed.doubtful.items():
        if fact.notation:
            # 12.050 is one point, whether it is so many units or so many thousandths of one.
            rows = rows & (_converted(np.ones(len(rows)), parsed, unit) != 1)
        large = np.round(np.where(rows, values, 0) * 1000)
        impossible = _converted(large, parsed, unit) > (fact.plausible_up_to or upper_limit(fact))
        small_reading, large_reading = _settle(mark, parsed, likely_large, style, marks, impossible)
        values = np.where(rows & large_reading, large, values)
        too_large = impossible & (bool(marks) and mark not in marks)
        unsettled = rows & ~(small_reading | large_reading)
        faults.append((unsettled, partial(_doubt, parsed, marks, too_large)))
        if likely_large:
            odd = small_reading & ~impossible & (mark not in parsed.marks)
        else:
            odd = large_reading | (small_reading & (not marks) & ~impossible & (large % 10 == 0))
        unusual = rows & odd if unusual is None else unusual | (rows & odd)
    values = _converted(values, parsed, unit)
    if fact.notation and unit.factor == 1 and parsed.factors is not None:
        faults.append(_lost_sign(values, parsed, np.isnan(parsed.factors[0])))
    return Quantities(values, faults + _out_of_range(values, parsed, fact), unusual)


def _lost_sign(values: Floats, parsed: Parsed, bare: Mask) -> Fault:
    """A bare 850, among chainages that stop far short of it, may be 0+850."""
    furthest = values[parsed.given & ~bare].max(initial=0)
    rows = parsed.given & bare & (values == np.floor(values)) & (values > max(2 * furthest, 99))

    def reason(row: int) -> Text:
        whole, part = divmod(int(values[row]), 1000)
        small, large = f"{whole}+{part:03}", f"{int(values[row])}+000"
        return quoted(parsed.at(row)) + Text(
            f" is ambiguous beside the column's other cells. Write {small} or {large}.",
            f" es ambiguo junto a las demás celdas de la columna. Escriba {small} o {large}.",
        )

    return rows & np.isfinite(values), reason


def _settle(
    mark: str,
    parsed: Parsed,
    likely_large: bool,
    style: Style,
    marks: frozenset[str],
    impossible: Mask,
) -> tuple[Mask, Mask]:
    """Where a doubtful `mark` is known to set off decimals, and where thousands."""
    never = np.zeros(len(impossible), bool)
    if len(marks) > 1:
        return never, never
    if marks and mark not in marks:
        if likely_large:
            return never, ~never
        # A clearance of 3.500 m is no 3500 m, whatever the rest of the file does.
        if style.imposes_point:
            is_text = [not isinstance(parsed.at(row), Typed) for row in range(len(never))]
            return never, np.array(is_text) & (mark == ".") & ~impossible
        return never, ~impossible
    if marks and (mark in parsed.marks or mark == "," or not style.imposes_point):
        return ~never, never
    if mark == "." and style.suggests_point:
        return impossible | (not likely_large), never
    return never, never


def _converted(values: Floats, parsed: Parsed, unit: Unit) -> Floats:
    if parsed.factors is None and unit.factor == 1:
        return values
    times: Any
    over: Any
    times, over = map(float, unit.factor.as_integer_ratio())
    if parsed.factors is not None:
        stated = ~np.isnan(parsed.factors[0])
        times = np.where(stated, parsed.factors[0], times)
        over = np.where(stated, parsed.factors[1], over)
    with np.errstate(over="ignore"):
        # Dividing last keeps 540 cm at exactly 5.4 m.
        return np.asarray(values * times / over)


def _doubt(parsed: Parsed, marks: frozenset[str], too_large: Mask, row: int) -> Text:
    value, cell = float(parsed.values[row]), quoted(parsed.at(row))
    large = round(value * 1000)
    small = shown(value) + ("0" if large % 10 else "")
    if len(marks) > 1:
        why = Text(
            "the file uses both decimal points and decimal commas",
            "el archivo usa tanto el punto como la coma decimal",
        )
    elif too_large[row]:
        why = Text(
            "read like the file's other numbers it is too large to believe",
            "leído como los demás números del archivo es demasiado grande",
        )
    else:
        why = Text("the other numbers do not settle it", "los demás números no lo aclaran")
    comma = small.replace(".", ",")
    return Text(
        f"{cell.en} is ambiguous: its mark may set off thousands or decimals, and {why.en}. "
        f"Write {large} or {small}.",
        f"{cell.es} es ambiguo: el separador puede ser de miles o decimal, y {why.es}. "
        f"Escriba {large} o {comma}.",
    )


def _out_of_range(values: Floats, parsed: Parsed, fact: Fact) -> list[Fault]:
    valid = np.isfinite(values) & fact.in_range(values)
    if fact.kind.whole:
        valid &= values == np.floor(values)

    def reason(row: int) -> Text:
        cell = parsed.at(row)
        if not np.isfinite(values[row]):
            return not_finite(cell)
        said = quoted(cell)
        if values[row] != parsed.values[row] or any(m[row] for m in parsed.doubtful.values()):
            read = number_text(float(values[row]), 10) + f" {fact.unit}".rstrip()
            said += Text(", read as ", ", leído como ") + read + ","
        return said + Text(" is not allowed. Give ", " no es admisible. Indique ") + _range(fact)

    return [(parsed.given & ~valid, reason)]


def _range(fact: Fact) -> Text:
    ends = [
        words + number_text(end, 10) + f" {fact.unit}".rstrip()
        for end, words in (
            (fact.above, Text(" above ", " mayor que ")),
            (fact.minimum, Text(" no less than ", " no menor que ")),
            (fact.below, Text(" below ", " menor que ")),
            (fact.maximum, Text(" no more than ", " no mayor que ")),
        )
        if end is not None
    ]
    whole = fact.kind.whole
    text = Text("a whole number", "un número entero") if whole else Text("a number", "un número")
    for position, end in enumerate(ends):
        text += Text(" and", " y") + end if position else end
    return text + "."
