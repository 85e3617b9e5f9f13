"""Cases as a record keeps them: already read, so that a replay needs no file reader."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from dictamen.audit.records.sealing import RawRecord
from dictamen.base.arrays import Mask
from dictamen.base.document import Json
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases, Entries, Rejection
from dictamen.norms.fields import Fact

_REFUSED = Text("It was refused when it was read.", "Se rechazó al leerlo.")


def refused_fields(cases: Cases) -> list[list[str | None]]:
    """For each case, the fields that the reader refused. None stands for the row as a whole."""
    refused: list[list[str | None]] = [[] for _ in range(cases.size)]
    for rejection in cases.rejections:
        for row in np.flatnonzero(rejection.mask).tolist():
            if rejection.field not in refused[row]:
                refused[row].append(rejection.field)
    return refused


def stored_inputs(cases: Cases, fields: Sequence[Fact]) -> list[RawRecord]:
    """Each case's `inputs` and `refused`. A cell that was filled in but refused is null."""
    refused = refused_fields(cases)
    inputs: list[RawRecord] = [{} for _ in range(cases.size)]
    for fact in (fact for fact in fields if fact.id in cases.fields):
        entries = cases.fields[fact.id]
        rows, name = np.flatnonzero(entries.given), fact.id
        for row, value in zip(rows.tolist(), _stored(fact, entries.take(rows)), strict=True):
            inputs[row][name] = None if name in refused[row] else value
    return [{"inputs": a, "refused": b} for a, b in zip(inputs, refused, strict=True)]


def _stored(fact: Fact, given: Entries) -> list[object]:
    values = given.values.tolist()
    if not fact.kind.in_cell:
        # Canonical JSON sorts keys, but the order of a block's keys can decide a seeded result.
        return [json.dumps(value, default=str) for value in values]
    return [given.words[code] for code in values] if given.words else list(values)


def _value(fact: Fact, stored: Json) -> Json:
    """The value for a column, or None if no reader could have given it for this field."""
    if not fact.kind.in_cell:
        try:
            block: Json = json.loads(stored) if isinstance(stored, str) else None
        except (ValueError, RecursionError):
            return None
        return block
    if not fact.admits(stored) or (fact.kind.whole and isinstance(stored, float) and stored % 1):
        return None
    return next((n for n, choice in enumerate(fact.choices) if choice.id == stored), stored)


def restored_cases(
    stored: Sequence[RawRecord], fields: Sequence[Fact]
) -> tuple[Cases, list[Problem]]:
    """The cases of a record, and the inputs that do not fit these fields.

    One that does not fit its field rejects the case. One that has no field is left out.
    """
    size, facts = len(stored), {fact.id: fact for fact in fields}
    columns: dict[str, Entries] = {}
    refused: defaultdict[str | None, list[int]] = defaultdict(list)
    unfit = []
    # Most cells repeat one of a few words.
    word = lru_cache(None, typed=True)(lambda name, kept: _value(facts[name], kept))
    repeating = {fact.id for fact in fields if fact.type in ("choice", "boolean")}
    for row, case in enumerate(stored):
        for field in case["refused"]:
            refused[field].append(row)
        for name, kept in case["inputs"].items():
            fact = facts.get(name)
            if name in repeating and type(kept) in (str, bool):
                value = word(name, kept)
            else:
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
    values = np.full(size, None if fact.kind.free else 0, fact.kind.dtype)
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
