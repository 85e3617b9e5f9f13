"""Headers that take more than one row."""

import re

from dictamen.cases.cells.columns import NUMERIC
from dictamen.cases.cells.units import Unit, is_unit, unit_for
from dictamen.cases.layout.names import Names

_UNITS_LABEL = re.compile(r"units?|unidad(es)?|uds?\.?|texto?", re.IGNORECASE)
_LAST_BRACKETS = re.compile(r".*[(\[]([^()\[\]]*)[)\]]")


def stacked(upper: list[str], lower: list[str], names: Names) -> list[str] | None:
    """One header from two rows that name different columns, as merged headers do in a CSV file."""
    pairs = list(zip(upper, lower, strict=True))
    under_fields = [below for above, below in pairs if above and names.find(above)]
    if not under_fields or any(under_fields) or not any(map(names.find, filter(None, lower))):
        return None
    return [below or above for above, below in pairs]


def with_units(headers: list[str], below: list[str], names: Names) -> list[str] | None:
    """The headers with their units, if the row below them holds units and no values."""
    merged, units = list(headers), 0
    for position, (header, cell) in enumerate(zip(headers, below, strict=True)):
        name = names.find(header) if header and cell and cell != header else None
        if name is None or not cell.strip("-–—()[]"):
            continue
        if name.fact.type not in NUMERIC:
            if cell[0] not in "([" and "/" not in cell and not _UNITS_LABEL.fullmatch(cell):
                return None
        elif is_unit(cell) or cell[0] in "([" or not any(map(str.isdigit, cell)):
            units += is_unit(cell)
            merged[position] = f"{header} ({cell.strip('()[] ')})"
        else:
            return None
    return merged if units else None


def with_units_above(above: list[str], headers: list[str], names: Names) -> list[str]:
    """The headers with the units that stand over them, alone or at the end of a group's title.

    That row may hold anything, so only a unit that would change the column's numbers counts.
    """
    merged = list(headers)
    for position, (cell, header) in enumerate(zip(above, headers, strict=True)):
        name = names.find(header) if header and cell else None
        if name and name.fact.type in NUMERIC:
            written = found[1] if (found := _LAST_BRACKETS.fullmatch(cell[-100:])) else cell
            unit = unit_for(written, name.fact)
            if isinstance(unit, Unit) and unit.factor != 1:
                merged[position] = f"{header} ({written})"
    return merged
