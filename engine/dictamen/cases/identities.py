"""Slips in the ids of cases and of structures, by which a structure may lack some of its cases."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text, listed
from dictamen.cases.cells.cell import quoted
from dictamen.evaluation.inputs import Cases, Entries, Rejection, always

Locate = Callable[[int, str | None], Place]
_LISTED = 10
# Between two digits a separator counts: 1-11 is not 11-1.
_SEPARATORS = re.compile(r"[-_ ](?:(?<![0-9].)|(?![0-9]))")
_FIRST_ROW_ONLY = Text(
    "The structure's id seems to be on the first row of its group only, so the rest would be "
    "judged apart. Write it on every row, or say in a mapping what an empty cell means: "
    "`blanks: above` if the row belongs to the structure above, or `blanks: empty` if it stands "
    "alone.",
    "El identificador de la estructura parece figurar solo en la primera fila de su grupo, y las "
    "demás se juzgarían aparte. Escríbalo en todas, o indique en una correspondencia qué significa "
    "una celda vacía: `blanks: above` si la fila es de la estructura de encima, o `blanks: empty` "
    "si va sola.",
)


def id_warnings(fields: Mapping[str, Entries], locate: Locate) -> list[Problem]:
    return _repeated_ids(fields, locate) + _split_structures(fields, locate)


def with_groups_checked(cases: Cases, written: Mask) -> Cases:
    """An id that stands once, over rows that have none, may be theirs too.

    `written` are the rows with anything in that column. Such groups are rejected, unless the table
    repeats other ids and so shows that its empty cells are meant.
    """
    named = cases.fields.get("structure_id")
    if named is None or written.all():
        return cases
    counts = Counter(named.values[named.given].tolist())
    leads = np.flatnonzero(named.given & np.append(~written[1:], False))
    leads = leads[np.array([counts[name] == 1 for name in named.values[leads]], bool)]
    last = np.maximum.accumulate(np.where(written, np.arange(cases.size), -1))
    if not (groups := np.isin(last, leads)).any():
        return cases
    if max(counts.values()) > 1:
        warning = cases.about(groups, "structure_id", _FIRST_ROW_ONLY)
        return replace(cases, warnings=[*cases.warnings, warning])
    rejection = Rejection("structure_id", groups, always(_FIRST_ROW_ONLY))
    return replace(cases, rejections=[*cases.rejections, rejection])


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
