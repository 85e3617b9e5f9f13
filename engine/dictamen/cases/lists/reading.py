"""Each list's rows, read as cases are, and set beside the cases that draw on them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.cases import as_typed, read_cases
from dictamen.cases.lists.finding import ListSources, no_rows
from dictamen.cases.lists.rows import filled_down, joined
from dictamen.cases.lists.strays import stray_warnings
from dictamen.cases.refusals import NoCases, Unmapped
from dictamen.cases.source import ListSource
from dictamen.evaluation.complaints import told
from dictamen.evaluation.inputs import Cases, ListRows
from dictamen.norms.lists import RowList

Typed = dict[str, Any]


def with_lists(
    cases: Cases, sources: ListSources, lists: Mapping[str, RowList], edition: str
) -> Cases:
    """`edition` is the name of the one that has these lists. Any other list is told as unused."""
    found: dict[str, ListRows] = {}
    warnings = list(_unused(sources, lists, edition))
    partly_read = cases.partly_read
    for name, declared in lists.items():
        parts = []
        for part in (part for part in sources.found if part.name == name):
            rows = _read(part, declared, sources)
            if isinstance(rows, Problem):
                warnings.append(rows)
                partly_read = True
            elif rows is not None:
                parts.append((part, rows))
                warnings += (replace(x, place=replace(x.place, case=None)) for x in _told(rows))
        if parts:
            found[name] = _list_rows(parts, declared, cases.size)
    cases = replace(cases, lists=found, partly_read=partly_read)
    return replace(cases, warnings=[*cases.warnings, *warnings, *stray_warnings(cases, lists)])


def lists_as_typed(
    sources: ListSources, lists: Mapping[str, RowList], cases: Cases, rows: Sequence[int] | None
) -> dict[str, list[Typed]]:
    """The rows of `cases.lists` as their author gave them. `rows` are the cases' in the file."""
    typed: dict[str, list[Typed]] = {name: [] for name in cases.lists}
    for part in (part for part in sources.found if part.name in typed):
        is_shared = part.owners is None and not part.is_beside_one
        if is_shared and not (cases.lists[part.name].owners < 0).any():
            continue
        given = as_typed(part.source, lists[part.name].fields, sources.mapping_for(part))
        if part.owners is not None and rows is not None:
            own: dict[int, list[Typed]] = {}
            for owner, row in zip(part.owners, given, strict=True):
                own.setdefault(owner, []).append(row)
            given = [row for case in rows for row in own.get(case, ())]
        typed[part.name] += given
    return typed


def _read(part: ListSource, declared: RowList, sources: ListSources) -> Cases | Problem | None:
    """None for an empty sheet, and a warning for one that only shares the list's title."""
    mapping = sources.mapping_for(part)
    try:
        rows = read_cases(part.source, declared.fields, mapping)
    except NoCases:
        if part.name in sources.given:
            raise no_rows(part.name, part.place) from None
        return None
    except Unmapped:
        rows = Cases(0, {})
    required = {fact.id for fact in declared.fields if fact.required}
    is_asked = part.name in sources.given or part.name in sources.mappings
    is_other = required and 2 * len(required & rows.fields.keys()) <= len(required)
    if part.source.is_table and (not rows.size or (is_other and not is_asked)):
        if is_asked:
            raise Unmapped(Problem(_no_header(declared), part.place))
        return None if part.is_blank else Problem(_NOT_READ + _no_header(declared), part.place)
    if not part.source.is_table:
        return rows
    said = {rule.field for rule in mapping.columns.values() if rule.blanks}
    for key in (key for key in declared.keys if key not in said):
        rows = filled_down(rows, key)
    return rows


def _told(rows: Cases) -> list[Problem]:
    """Every fault at once, whether or not some case draws on its row."""
    return [*rows.warnings, *(told(rows, x, x.mask) for x in rows.rejections if x.mask.any())]


def _list_rows(parts: Sequence[tuple[ListSource, Cases]], declared: RowList, size: int) -> ListRows:
    """The whole file's rows come first."""
    first, rows = parts[0]
    # Beside one case, rows that do not say whose they are can only be its own.
    if first.is_beside_one and declared.keys and rows.fields.keys().isdisjoint(declared.keys):
        parts = [(first := replace(first, owners=[0] * rows.size, holders=[0]), rows)]
    owners = [np.full(x.size, -1) if p.owners is None else np.array(p.owners) for p, x in parts]
    given = np.full(size, first.owners is None)
    given[list(parts[-1][0].holders)] = True
    emptied = np.isin(np.arange(size), np.setdiff1d(parts[-1][0].holders, owners[-1]))
    rows = replace(rows, columns=rows.columns if first.owners is None else ())
    for _, more in parts[1:]:
        rows = joined(rows, more)
    name = first.place.sheet or first.source.name or declared.id
    return ListRows(rows, np.concatenate(owners).astype(np.intp), name, given, emptied)


def _unused(sources: ListSources, lists: Mapping[str, RowList], edition: str) -> Iterator[Problem]:
    places: dict[str, Place] = {each.name: each.place for each in reversed(sources.found)}
    for part in (x for x in sources.found if x.name not in lists and not x.is_blank):
        text = Text(
            f"{edition} has no list '{part.name}', so it was not used.",
            f"{edition} no tiene la lista «{part.name}», que no se ha utilizado.",
        )
        yield Problem(text, part.place)
    for part in (x for x in sources.passed if x.name in lists and not x.is_blank):
        other = places[part.name]
        text = Text(
            f"This was not read, since the list '{part.name}' is taken from "
            f"{other('en') or 'the rows that were given'}.",
            f"No se ha leído, porque la lista «{part.name}» se toma de "
            f"{other('es') or 'las filas indicadas'}.",
        )
        yield Problem(text, part.place)
    for name in (name for name in sources.mappings if name in lists and name not in places):
        text = Text(
            f"The mapping says how to read the list '{name}', but no sheet or file gives it.",
            f"La correspondencia dice cómo leer la lista «{name}», pero ninguna hoja ni archivo "
            "la da.",
        )
        yield Problem(text, Place(sources.mappings[name].name))


def _no_header(declared: RowList) -> Text:
    labels = Text.join(", ", (fact.label for fact in declared.own_fields))
    return Text(
        f"No header names the columns of the list '{declared.id}' ({labels.en}). Use those names, "
        "or give each column its field under `lists:` in a mapping.",
        f"Ninguna cabecera nombra las columnas de la lista «{declared.id}» ({labels.es}). Use esos "
        "nombres, o asigne a cada columna su campo bajo `lists:` en una correspondencia.",
    )


_NOT_READ = Text("The sheet was not read. ", "No se ha leído la hoja. ")
