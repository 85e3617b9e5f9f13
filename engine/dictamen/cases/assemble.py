"""Named columns into `Cases`: one decimal convention for them all, and every fault kept."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text, number_text
from dictamen.cases.cells.cell import quoted
from dictamen.cases.cells.columns import NUMERIC, Column, Floats, Parsed, parse
from dictamen.cases.cells.quantities import Fault, Style, quantities
from dictamen.cases.layout.names import Name, unit_refusal
from dictamen.evaluation.inputs import Cases, Entries, Rejection
from dictamen.norms.fields import Fact
from dictamen.norms.units import with_unit

Locate = Callable[[int, str | None], Place]
_LISTED = 10
# Between two digits a separator counts: 1-11 is not 11-1.
_SEPARATORS = re.compile(r"[-_ ](?:(?<![0-9].)|(?![0-9]))")
_WORTH_THREADS = 25_000


@dataclass(frozen=True)
class Named:
    """A column whose header names a field."""

    header: str
    name: Name
    column: Column


def assemble(size: int, columns: Sequence[Named], style: Style, locate: Locate) -> Cases:
    parsed = _parsed(size, columns)
    marks = frozenset(mark for column in parsed for mark in column.marks)
    fields: dict[str, Entries] = {}
    rejections: list[Rejection] = []
    warnings: list[Problem] = []
    for named, column in zip(columns, parsed, strict=True):
        if not column.given.any():
            continue
        fact, unit = named.name.fact, named.name.unit
        values = column.values
        faults: list[Fault] = [(column.refused, column.reason)]
        if isinstance(unit, Text):
            faults.append((column.given, always(unit_refusal(named.header, unit))))
        elif fact.type in NUMERIC:
            read = quantities(column, fact, unit, style, marks)
            values = read.values
            faults += read.faults
            if read.unusual is not None and read.unusual.any():
                warnings.append(_unusual(column, read.unusual, values, fact, locate))
        entries = Entries(values, column.given, tuple(choice.id for choice in fact.choices))
        if fact.id in fields:
            faults.insert(0, (fields[fact.id].given & entries.given, always(_twice(named.header))))
            entries = overlay(fields[fact.id], entries, entries.given)
        fields[fact.id] = entries
        rejections += _first_fault(fact.id, faults)
    warnings += _repeated_ids(fields, locate) + _split_structures(fields, locate)
    return Cases(size, fields, rejections, {}, warnings, locate)


def _parsed(size: int, columns: Sequence[Named]) -> list[Parsed]:
    work = [named.column for named in columns], [named.name.fact for named in columns]
    if size < _WORTH_THREADS:
        return list(map(parse, *work))
    from concurrent.futures import ThreadPoolExecutor

    # Polars and NumPy work on a column without holding Python's lock.
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        return list(pool.map(parse, *work))


def always(text: Text) -> Callable[[int], Text]:
    return lambda row: text


def overlay(under: Entries, over: Entries, where: Mask) -> Entries:
    values = np.where(where, over.values, under.values)
    return replace(under, values=values, given=np.where(where, over.given, under.given))


def listed(items: Iterable[object], total: int) -> Text:
    """The first few of many."""
    first = [str(item) for item, _ in zip(items, range(_LISTED), strict=False)]
    more = total - len(first)
    return Text.of(", ".join(first)) + (Text(f" and {more} more", f" y {more} más") if more else "")


def _first_fault(field: str, faults: list[Fault]) -> list[Rejection]:
    """A cell gets one message: a word that is no number is not also out of range."""
    found = [(mask, reason) for mask, reason in faults if mask.any()]
    if not found:
        return []
    rows = np.logical_or.reduce([mask for mask, _ in found])
    return [Rejection(field, rows, lambda row: next(why(row) for m, why in found if m[row]))]


def _twice(header: str) -> Text:
    return Text("It is given twice, the second time as ", "Se da dos veces, la segunda como ") + (
        quoted(header) + Text(". Keep one of them.", ". Deje solo una.")
    )


def _unusual(column: Parsed, rows: Mask, values: Floats, fact: Fact, locate: Locate) -> Problem:
    row, count = int(rows.argmax()), int(rows.sum())
    cell = quoted(column.at(row))
    value = with_unit(number_text(float(values[row]), 10), fact.unit)
    text = Text(
        f"{cell.en} was read as {value.en}, following the file's decimal mark (cells like it: "
        f"{count}). If that is not what was meant, write the number without a thousands mark.",
        f"{cell.es} se ha leído como {value.es}, según el separador decimal del archivo (celdas "
        f"así: {count}). Si no es lo que quería, escriba el número sin separador de miles.",
    )
    return Problem(text, locate(row, fact.id), fact.id)


def _repeated_ids(fields: Mapping[str, Entries], locate: Locate) -> list[Problem]:
    if "id" not in fields or len(fields["id"].given) < 2:
        return []
    rows = np.flatnonzero(fields["id"].given)
    ids = fields["id"].values[rows]
    # Sorting hashes takes a fraction of the time and memory that counting every id would.
    hashes = np.fromiter(map(hash, ids), np.int64, len(ids))
    ordered = np.sort(hashes)
    suspects = np.isin(hashes, ordered[1:][ordered[1:] == ordered[:-1]])
    rows, ids = rows[suspects], ids[suspects]
    repeated = [name for name, count in Counter(ids).items() if count > 1 and name is not None]
    problems = [_repeated_id(name, rows[ids == name], locate) for name in repeated[:_LISTED]]
    if rest := repeated[_LISTED:]:
        text = Text("More ids are repeated: ", "Se repiten más identificadores: ")
        place = Place(problems[0].place.file, sheet=problems[0].place.sheet)
        problems.append(Problem(text + listed(rest, len(rest)) + ".", place, "id"))
    return problems


def _repeated_id(name: str, rows: Rows, locate: Locate) -> Problem:
    places = [locate(int(row), "id") for row in rows[:_LISTED]]
    if places[0].row:
        where, numbers = Text("rows", "las filas"), [place.row for place in places]
    elif places[0].line:
        where, numbers = Text("lines", "las líneas"), [place.line for place in places]
    else:
        where, numbers = Text("cases", "los casos"), list(rows[:_LISTED] + 1)
    cell, some = quoted(name), listed(numbers, len(rows))
    text = Text(
        f"The id {cell.en} is repeated, in {where.en} {some.en}. Give each case its own.",
        f"El identificador {cell.es} se repite en {where.es} {some.es}. Dé uno distinto a cada "
        "caso.",
    )
    return Problem(text, Place(places[0].file, sheet=places[0].sheet), "id")


def _split_structures(fields: Mapping[str, Entries], locate: Locate) -> list[Problem]:
    """`PS-1` and `ps 1` are two structures, and each would be judged without the other's cases."""
    if "structure_id" not in fields:
        return []
    named = fields["structure_id"]
    names = list(filter(None, dict.fromkeys(named.values[named.given].tolist())))
    # One long text, since changing each name by itself takes several times as long.
    keys = _SEPARATORS.sub("", "\0".join(names).casefold()).split("\0")
    if len(keys) != len(names) or len(set(keys)) == len(keys):
        return []
    counts = Counter(keys)
    alike = sorted((key, name) for key, name in zip(keys, names, strict=True) if counts[key] > 1)
    text = Text(
        "These differ only in capitals, spaces or hyphens, and count as separate structures. If "
        "they are one, spell them alike: ",
        "Solo difieren en mayúsculas, espacios o guiones, y cuentan como estructuras distintas. Si "
        "son la misma, escríbalos igual: ",
    )
    place = locate(0, "structure_id")
    some = listed((repr(name) for _, name in alike), len(alike))
    return [Problem(text + some + ".", Place(place.file, sheet=place.sheet), "structure_id")]
