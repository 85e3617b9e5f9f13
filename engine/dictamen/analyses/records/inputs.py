"""Cases as a record keeps them: already read, so that a replay needs no file reader."""

import json
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dictamen.analyses.results import Data
from dictamen.base.arrays import Mask
from dictamen.base.document import Json
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases, Entries, Rejection
from dictamen.norms.fields import Fact

_REFUSED = Text("It was refused when it was read.", "Se rechazó al leerlo.")
_DTYPES = {"number": np.float64, "integer": np.float64, "boolean": np.bool_, "choice": np.int16}


def refused_fields(cases: Cases) -> list[list[str | None]]:
    """For each case, the fields that the reader refused. None stands for the row as a whole."""
    refused: list[list[str | None]] = [[] for _ in range(cases.size)]
    for rejection in cases.rejections:
        for row in np.flatnonzero(rejection.mask).tolist():
            if rejection.field not in refused[row]:
                refused[row].append(rejection.field)
    return refused


def stored_inputs(cases: Cases, fields: Sequence[Fact]) -> list[Data]:
    """Each case's `inputs` and `refused`. A cell that was filled in but refused is null."""
    refused = refused_fields(cases)
    inputs: list[Data] = [{} for _ in range(cases.size)]
    for fact in (fact for fact in fields if fact.id in cases.fields):
        entries = cases.fields[fact.id]
        for row in np.flatnonzero(entries.given).tolist():
            unread = fact.id in refused[row]
            inputs[row][fact.id] = None if unread else _stored(fact, entries.at(row))
    return [{"inputs": a, "refused": b} for a, b in zip(inputs, refused, strict=True)]


def _stored(fact: Fact, value: object) -> object:
    # Canonical JSON sorts keys, but the order of a block's keys can decide a seeded result.
    return json.dumps(value, default=str) if fact.type == "data" else value


def _value(fact: Fact, stored: Json) -> Json:
    """The value for a column, or None if no reader could have given it for this field."""
    if fact.type == "choice":
        return next((n for n, choice in enumerate(fact.choices) if choice.id == stored), None)
    if fact.type == "boolean":
        return stored if isinstance(stored, bool) else None
    if fact.type == "text":
        return stored if isinstance(stored, str) else None
    if fact.type == "data":
        try:
            block: Json = json.loads(stored) if isinstance(stored, str) else None
        except (ValueError, RecursionError):
            return None
        return block
    if not isinstance(stored, int | float) or isinstance(stored, bool):
        return None
    if not math.isfinite(stored) or not fact.in_range(stored):
        return None
    return stored if fact.type == "number" or stored == int(stored) else None


def restored_cases(stored: Sequence[Data], fields: Sequence[Fact]) -> tuple[Cases, list[Problem]]:
    """The cases of a record, and the inputs that do not fit these fields.

    One that does not fit its field rejects the case. One that has no field is left out.
    """
    size, facts = len(stored), {fact.id: fact for fact in fields}
    columns: dict[str, Entries] = {}
    refused: defaultdict[str | None, list[int]] = defaultdict(list)
    unfit = []
    for row, case in enumerate(stored):
        for field in case["refused"]:
            refused[field].append(row)
        for name, kept in case["inputs"].items():
            fact = facts.get(name)
            value = None if fact is None else _value(fact, kept)
            if value is None and not (kept is None and name in case["refused"]):
                unfit.append(Problem(_unfit(kept), Place(case=case["id"]), name))
            if fact is None:
                continue
            if name not in columns:
                columns[name] = _empty(fact, size)
            columns[name].given[row] = True
            if value is None:
                refused[name].append(row)
            else:
                columns[name].values[row] = value
    cases = Cases(size, columns)
    return replace(cases, rejections=_rejections(refused, size, facts)), unfit


def _empty(fact: Fact, size: int) -> Entries:
    values = np.zeros(size, _DTYPES[fact.type]) if fact.type in _DTYPES else np.full(size, None)
    return Entries(values, np.zeros(size, bool), tuple(choice.id for choice in fact.choices))


def _rejections(
    refused: dict[str | None, list[int]], size: int, facts: dict[str, Fact]
) -> list[Rejection]:
    """Headings that are no field share one mask, since a record may name any number of them."""
    masks: defaultdict[str | None, Mask] = defaultdict(lambda: np.zeros(size, bool))
    for field, rows in refused.items():
        masks[field if field in facts else None][rows] = True
    return [Rejection(field, mask, lambda row: _REFUSED) for field, mask in masks.items()]


def _unfit(stored: Json) -> Text:
    shown = json.dumps(stored, ensure_ascii=False)[:80]
    return Text(
        f"The input {shown} is not one that this edition admits.",
        f"Esta edición no admite el dato {shown}.",
    )
