"""One case on its own: copies of it to vary, and a formula's value for it."""

from dataclasses import replace
from typing import Any

import numpy as np

from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Outcome
from dictamen.expressions import tree
from dictamen.expressions.column import KNOWN
from dictamen.expressions.evaluate import evaluate


def apart(cases: Cases) -> Cases:
    """The same cases, none of them a line of a structure."""
    fields = {name: x for name, x in cases.fields.items() if name != "structure_id"}
    return replace(cases, fields=fields)


def copies(cases: Cases, row: int, count: int) -> Cases:
    """One case, many times over."""
    return apart(cases.take(np.full(count, row))).bare()


def values_of(expression: tree.Expr, outcome: Outcome) -> list[Any]:
    """A formula's value for each case, or None where it has none."""
    assert outcome.frame is not None
    with np.errstate(all="ignore"):
        column = evaluate(expression, outcome.frame)
    return [x if state == KNOWN else None for x, state in map(column.at, range(outcome.size))]
