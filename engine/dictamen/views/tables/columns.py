"""Verdicts and values as named columns, one row for each case or structure."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.base.dates import iso_date
from dictamen.evaluation.outcome import Findings
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.model import Node

OVERALL = "overall."


@dataclass(frozen=True)
class ResultColumn:
    """Numbers with NaN for null or, with `words`, positions in them with -1 for null."""

    key: str
    node: Node
    data: NDArray[Any]
    words: tuple[str | bool, ...] = ()

    def array(self) -> NDArray[Any]:
        return np.array([*self.words, None], object)[self.data] if self.words else self.data


def overall_columns(wholes: Wholes) -> Iterator[ResultColumn]:
    """For each case, its structure's verdicts, where the edition gives any."""
    keys = {node.key for node in wholes.edition.verdicts(per_structure=True)}
    for column in _verdict_columns(wholes):
        if column.key in keys:
            yield replace(column, key=OVERALL + column.key, data=column.data[wholes.group])


def _verdict_columns(findings: Findings) -> Iterator[ResultColumn]:
    for node in findings.edition.verdicts(findings.per_structure):
        outcomes = tuple(choice.id for choice in node.quantity.outcomes)
        yield ResultColumn(node.key, node, findings.verdicts[node.name], outcomes)


def result_columns(findings: Findings) -> Iterator[ResultColumn]:
    edition = findings.edition
    yield from _verdict_columns(findings)
    for node in edition.results(findings.per_structure):
        stored, kind = findings.columns[node.name], node.quantity.type
        if kind == "breakdown":
            parts = [value if isinstance(value, dict) else {} for value in stored]
            for name in dict.fromkeys(name for part in parts for name in part):
                values = np.array([part.get(name, np.nan) for part in parts], np.float64)
                yield ResultColumn(f"{node.key}.{name}", node, values)
        elif kind == "number":
            yield ResultColumn(node.key, node, stored)
        elif kind == "date":
            days, codes = np.unique(stored, return_inverse=True)
            dates = tuple(map(iso_date, days[~np.isnan(days)])) or ("",)
            yield ResultColumn(node.key, node, np.where(np.isnan(stored), -1, codes), dates)
        else:
            words = (False, True) if kind == "boolean" else tuple(edition.words)
            yield ResultColumn(
                node.key, node, np.nan_to_num(stored, nan=-1).astype(np.int16), words
            )
