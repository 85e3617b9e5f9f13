"""The lists that a record's cases draw on. Each row is kept, checked and restored as a case is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from dictamen.audit.records.as_given import check_inputs, stored_reading
from dictamen.audit.records.inputs import restored_cases, stored_inputs
from dictamen.audit.records.sealing import RawRecord, sealed
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text, encodable
from dictamen.evaluation.inputs import Cases, ListRows
from dictamen.norms.model import CompiledEdition

_NO_SUCH_LIST = Text("The edition has no such list.", "La edición no tiene esa lista.")
_NO_SUCH_CASE = Text(
    "The list names a case that the record does not hold.",
    "La lista nombra un caso que no figura en el registro.",
)


def stored_lists(
    cases: Cases, edition: CompiledEdition, given: Mapping[str, Sequence[RawRecord]]
) -> RawRecord:
    """`given` holds each list's rows as their author typed them."""
    stored = {}
    for name, listed in cases.lists.items():
        read, rows = stored_inputs(listed.rows, edition.lists[name].fields), []
        for row, (typed, inputs) in enumerate(zip(given[name], read, strict=True)):
            place, owner = listed.rows.locate(row, None), int(listed.owners[row])
            where = {"row": place.row, "case": None if owner < 0 else owner}
            known = {key: number for key, number in where.items() if number is not None}
            rows.append({"id": listed.rows.id(row), **known, **sealed({"given": typed, **inputs})})
        holders, sheet = listed.given_to(cases.size), rows and listed.rows.locate(0, None).sheet
        emptied = [] if listed.emptied is None else np.flatnonzero(listed.emptied).tolist()
        stored[name] = {
            **({"sheet": encodable(sheet)} if sheet else {}),
            **stored_reading(listed.rows),
            **({} if holders.all() else {"cases": np.flatnonzero(holders).tolist()}),
            **({"emptied": emptied} if emptied else {}),
            "rows": rows,
        }
    return {"lists": stored} if stored else {}


def check_all_inputs(
    record: RawRecord, edition: CompiledEdition
) -> tuple[list[Problem], list[Problem]]:
    """As `check_inputs`, for the cases and for each list. No mapping reads a case's own rows."""
    faults, remarks = check_inputs(record, edition.fields)
    for name, stored in record.get("lists", {}).items():
        if name not in edition.lists:
            continue
        rows = [row | {"id": _name_of(row)} for row in stored["rows"]]
        shared, own = ([x for x in rows if ("case" in x) == has] for has in (False, True))
        for part in (stored | {"cases": shared}, {"cases": own}):
            altered, doubts = check_inputs(part, edition.lists[name].fields)
            faults += _in_list(name, altered)
            remarks += _in_list(name, doubts)
    return faults, remarks


def restored(record: RawRecord, edition: CompiledEdition) -> tuple[Cases, list[Problem]]:
    """The record's cases with their lists, and whatever does not fit this edition."""
    cases, unfit = restored_cases(record["cases"], edition.fields)
    lists = {}
    for name, stored in record.get("lists", {}).items():
        owners = [row.get("case", -1) for row in stored["rows"]]
        holders = stored.get("cases", range(cases.size))
        if name not in edition.lists:
            unfit.append(Problem(_NO_SUCH_LIST, field=f"lists.{name}"))
        elif max((*owners, *holders), default=-1) >= cases.size:
            unfit.append(Problem(_NO_SUCH_CASE, field=f"lists.{name}"))
        else:
            named = [row | {"id": _name_of(row)} for row in stored["rows"]]
            rows, faults = restored_cases(named, edition.lists[name].fields)
            unfit += _in_list(name, faults)
            given = np.isin(np.arange(cases.size), holders)
            emptied = np.isin(np.arange(cases.size), stored.get("emptied", ()))
            title = stored.get("sheet", name)
            lists[name] = ListRows(
                _placed(rows, stored), np.array(owners, np.intp), title, given, emptied
            )
    return replace(cases, lists=lists), unfit


def _placed(rows: Cases, stored: RawRecord) -> Cases:
    def locate(row: int, field: str | None) -> Place:
        return Place(sheet=stored.get("sheet"), row=stored["rows"][row].get("row"))

    return replace(rows, locate=locate)


def _name_of(row: RawRecord) -> str:
    return str(row.get("row", row["id"]))


def _in_list(name: str, problems: Sequence[Problem]) -> Iterator[Problem]:
    for problem in problems:
        row = problem.place.case
        lead = Text(f"List {name}, row {row}. ", f"Lista {name}, fila {row}. ")
        yield Problem(lead + problem.text, field=problem.field)
