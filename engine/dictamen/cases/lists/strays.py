"""Rows that can belong to no case. A slip in one would otherwise take it away in silence."""

from collections.abc import Iterator, Mapping

import numpy as np

from dictamen.base.errors import Problem
from dictamen.base.text import Text, listed, one_line
from dictamen.evaluation.inputs import Cases, ListRows
from dictamen.norms.lists import RowList

# How far past the ends of the other lists a point may lie, as a share of their length.
_SLACK = 0.1


def stray_warnings(cases: Cases, lists: Mapping[str, RowList]) -> Iterator[Problem]:
    for name, found in cases.lists.items():
        if len((declared := lists[name]).keys) == 1:
            yield from _of_no_case(declared, found, cases)
            yield from _beyond_the_others(declared, found, cases, lists)


def _of_no_case(declared: RowList, found: ListRows, cases: Cases) -> Iterator[Problem]:
    key, rows = declared.keys[0], found.rows
    if key not in cases.fields or key not in rows.fields or cases.size == 1:
        return
    theirs, ours = cases.fields[key], rows.fields[key]
    used = set(map(declared.plain_key, set(theirs.values[theirs.given].tolist())))
    shared = np.flatnonzero(ours.given & ~rows.refused(key) & (found.owners < 0))[::-1]
    firsts = dict(zip(ours.values[shared].tolist(), shared.tolist(), strict=True))
    if strays := sorted(row for x, row in firsts.items() if declared.plain_key(x) not in used):
        names = listed((one_line(str(ours.at(row)), 40) for row in strays), len(strays))
        text = Text(
            f"No case has {names.en}, so those rows of '{declared.label.en}' count for none. If "
            "one is misspelt, correct it: a verdict may be too hopeful without it.",
            f"Ningún caso tiene {names.es}, y esas filas de «{declared.label.es}» no cuentan. Si "
            "es una errata, corríjala: sin ellas un dictamen puede ser demasiado favorable.",
        )
        yield Problem(text, found.place(strays[0], key), key)


def _positions(declared: RowList, rows: Cases) -> list[str]:
    """Its columns of positions along something, which have a notation of their own."""
    return [fact.id for fact in declared.fields if fact.notation and fact.id in rows.fields]


def _placed(declared: RowList, rows: Cases, name: str) -> Iterator[tuple[int, object, float]]:
    """Each row that has a key and that position, with both."""
    key = declared.keys[0]
    if key in rows.fields:
        keys, positions = rows.fields[key], rows.fields[name]
        known = keys.given & positions.given & ~rows.refused(key) & ~rows.refused(name)
        at, written = np.flatnonzero(known), keys.values[known].tolist()
        plain = {each: declared.plain_key(each) for each in set(written)}
        yield from zip(
            at.tolist(), map(plain.get, written), positions.values[at].tolist(), strict=True
        )


def _beyond_the_others(
    declared: RowList, found: ListRows, cases: Cases, lists: Mapping[str, RowList]
) -> Iterator[Problem]:
    """Points that lie far from all the stretches that the other lists give for their key."""
    if len(points := _positions(declared, found.rows)) != 1:
        return
    ends: dict[object, list[float]] = {}
    for name, other in cases.lists.items():
        columns = _positions(lists[name], other.rows)
        for column in columns if len(columns) == 2 and lists[name].keys == declared.keys else ():
            for _, key, position in _placed(lists[name], other.rows, column):
                ends.setdefault(key, []).append(position)
    middles = {key: ((min(x) + max(x)) / 2, (max(x) - min(x)) / 2) for key, x in ends.items()}
    far = [
        row
        for row, key, position in _placed(declared, found.rows, points[0])
        if key in middles and abs(position - middles[key][0]) > (1 + 2 * _SLACK) * middles[key][1]
    ]
    if far:
        more = Text(f" More rows like it: {len(far) - 1}.", f" Otras filas así: {len(far) - 1}.")
        text = Text(
            "This lies far beyond every stretch that the other lists give. If it is mistyped, "
            "correct it: a verdict may be too hopeful without it.",
            "Queda muy lejos de todos los tramos de las demás listas. Si es una errata, "
            "corríjala: sin ella un dictamen puede ser demasiado favorable.",
        )
        yield Problem(text + more if far[1:] else text, found.place(far[0], points[0]), points[0])
