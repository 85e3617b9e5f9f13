"""One `and` or `or` of comparisons, as a ruleset of two rules: `holds` and `fails`.

An operand without a value is left out of the event, so that neither rule can match on it. That
gives three-valued logic: an operand that settles the gate fires a rule by itself, and otherwise
none fires.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dictamen.audit.second_engine.process import Match, engine_failure
from dictamen.base.arrays import Array
from dictamen.base.document import Json
from dictamen.base.text import Text
from dictamen.expressions.column import Column, State, gravest, state_where

# The library's stack holds 64 nodes, and each test of a gate can put two on it.
WIDTH = 16

_OPERATORS = {"<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte", "==": "$eq", "!=": "$neq"}
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_INCONSISTENT = Text("gave an impossible answer", "ha dado una respuesta imposible")

Keys = NDArray[np.int64]


@dataclass(frozen=True)
class Test:
    """A comparison still to be made."""

    operator: str
    value: Keys
    bound: Keys
    state: State | None


def ordered(numbers: Array | float) -> Keys:
    """Each float64 as an int64 of the same order: exact, and with no exponent to misread."""
    bits = np.asarray(numbers, np.float64).view(np.int64)
    return np.where(bits < 0, -(bits & np.int64(2**63 - 1)), bits)


def _rules(joint: str, operators: Sequence[str]) -> dict[str, Json]:
    def pattern(word: str, signs: Sequence[str]) -> dict[str, Json]:
        # Bounds travel in the event: one written in a rule is cut to 32 bits on Windows.
        tests: list[dict[str, Json]] = [
            {_OPERATORS[sign]: {f"v{n}": {"$m": f"b{n}"}}} for n, sign in enumerate(signs)
        ]
        return {word: tests} if len(tests) > 1 else tests[0]

    holds, fails = ("$and", "$or") if joint == "and" else ("$or", "$and")
    opposites = [_OPPOSITES[operator] for operator in operators]
    return {"holds": pattern(holds, operators), "fails": pattern(fails, opposites)}


def _event(operands: Sequence[int]) -> dict[str, int]:
    event = {}
    for n in range(len(operands) // 3):
        known, value, bound = operands[3 * n : 3 * n + 3]
        if known:
            event[f"v{n}"], event[f"b{n}"] = value, bound
    return event


def decide_gate(match: Match, joint: str, tests: Sequence[Test]) -> Column:
    """Cases with the same operands are sent once."""
    parts: list[Array] = []
    for test in tests:
        known = Column(test.value, test.state).known()
        parts += [known, test.value * known, test.bound * known]
    operands = np.stack(np.broadcast_arrays(*parts), axis=-1, dtype=np.int64)
    distinct: dict[tuple[int, ...], int] = {}
    rows = map(tuple, operands.reshape(-1, len(parts)).tolist())
    back = np.array([distinct.setdefault(row, len(distinct)) for row in rows], np.intp)
    answers = match(_rules(joint, [test.operator for test in tests]), list(map(_event, distinct)))
    if len(answers) != len(distinct) or not set(answers) <= {"holds", "fails", None}:
        raise engine_failure(_INCONSISTENT)
    fired = np.array([answer or "" for answer in answers])[back.reshape(operands.shape[:-1])]
    unsettled = np.asarray(fired == "")
    column = Column(
        np.asarray(fired == "holds"), state_where(unsettled, gravest(*(t.state for t in tests)))
    )
    # Silence must not pass for "no match": with every operand there, one rule has to fire.
    if (unsettled & column.known()).any():
        raise engine_failure(_INCONSISTENT)
    return column
