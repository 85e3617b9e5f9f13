"""The findings of many rows as Python's own values, read a column at a time."""

from collections.abc import Callable, Iterator, Sequence
from itertools import repeat
from typing import TypeVar

import numpy as np

from dictamen.base.arrays import Array
from dictamen.evaluation.outcome import REJECTED, Findings, Outcome, Value, plain_value
from dictamen.norms.model import Node, Notice

T = TypeVar("T")


def transposed(columns: Sequence[Sequence[T]], size: int) -> Iterator[tuple[T, ...]]:
    return zip(*columns, strict=True) if columns else repeat((), size)


def verdicts_by_row(findings: Findings, rows: Sequence[int]) -> list[dict[str, str]]:
    """What `verdicts_at` gives for each."""
    found: list[dict[str, str]] = [{} for _ in rows]
    for node in findings.edition.verdicts(findings.per_structure):
        key, outcomes = node.key, node.quantity.outcomes
        for verdicts, code in zip(found, findings.verdicts[node.name][rows].tolist(), strict=True):
            if code != REJECTED:
                verdicts[key] = outcomes[code].id
    return found


def values_by_row(findings: Findings, rows: Sequence[int]) -> list[dict[str, Value]]:
    """What `values_at` gives for each."""
    nodes, at = findings.edition.results(findings.per_structure), np.asarray(rows, np.intp)
    columns = [_values(findings, node, findings.columns[node.name][at]) for node in nodes]
    keys = [node.key for node in nodes]
    found = [dict(zip(keys, cells, strict=True)) for cells in transposed(columns, len(rows))]
    if breakdowns := {node.key for node in nodes if node.quantity.type == "breakdown"}:
        found = [_spread(values, breakdowns) for values in found]
    if isinstance(findings, Outcome):
        for position in np.flatnonzero(findings.rejected[at]).tolist():
            found[position] = {}
    return found


def _values(findings: Findings, node: Node, column: Array) -> list[Value]:
    if node.quantity.type == "number" and column.dtype == np.float64:
        return [None if x != x else x for x in (column + 0.0).tolist()]
    return [plain_value(findings.edition, node, cell) for cell in column.tolist()]


def _spread(values: dict[str, Value], breakdowns: set[str]) -> dict[str, Value]:
    spread: dict[str, Value] = {}
    for key, value in values.items():
        if key not in breakdowns:
            spread[key] = value
        elif isinstance(value, dict):
            for part, figure in value.items():
                spread[f"{key}.{part}"] = figure
    return spread


def notes_by_row(
    findings: Findings, rows: Sequence[int], told: Callable[[Notice, int], T]
) -> list[list[T]]:
    """Each row's notes. A note is `told` once for all the rows in which it quotes the same."""
    found: list[list[T]] = [[] for _ in rows]
    at = np.asarray(rows, np.intp)
    for notice, mask in findings.notices:
        positions = np.flatnonzero(mask[at])
        names = (name for name in notice.values.values() if isinstance(name, str))
        quoted = [_comparable(findings.columns[name][at[positions]]) for name in names]
        known: dict[tuple[object, ...], T] = {}
        for position, key in zip(
            positions.tolist(), transposed(quoted, len(positions)), strict=True
        ):
            if key not in known:
                known[key] = told(notice, rows[position])
            found[position].append(known[key])
    return found


def _comparable(column: Array) -> list[object]:
    """Cells that can be keys, and are equal only if they read the same."""
    return (
        [x if type(x) is str else id(x) for x in column]
        if column.dtype == object
        else list(column.tolist())
    )
