"""What a sweep finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from dictamen.base.arrays import Floats
from dictamen.base.errors import Problem
from dictamen.base.text import Text, number_text
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.model import CompiledEdition, Node

# A boundary with more figures than this is a root that was searched for, and not a printed one.
ROUND_FIGURES = 9


def is_round(value: float) -> bool:
    return float(f"{value:.{ROUND_FIGURES}g}") == value


def rounded(value: float, digits: int, down: bool) -> float:
    return float(Context(digits, ROUND_FLOOR if down else ROUND_CEILING).plus(Decimal(repr(value))))


@dataclass(frozen=True)
class Interval:
    """A stretch over which a verdict has one value. A closed end belongs to it.

    `printed` has its ends for reading, rounded so that a milder verdict never gains by it.
    `reasons` say why its cases are out of scope or rejected.
    """

    outcome: Choice
    low: float
    high: float
    low_closed: bool
    high_closed: bool
    printed: tuple[float, float]
    reasons: tuple[Text, ...] = ()

    def __contains__(self, value: float) -> bool:
        above = value > self.low or (self.low_closed and value == self.low)
        return above and (value < self.high or (self.high_closed and value == self.high))

    def text(self, symbol: str) -> Text:
        """Such as `2 < x ≤ 14.3217`, or `x = 5`."""
        low, high = (number_text(end, 15) for end in self.printed)
        if self.low == self.high:
            return Text.of(f"{symbol} = ") + low
        signs = ("≤" if closed else "<" for closed in (self.low_closed, self.high_closed))
        return low + " {} {symbol} {} ".format(*signs, symbol=symbol) + high


@dataclass(frozen=True)
class Curve:
    """The figure that decides a verdict, and its limits, at each of a sweep's `points`.

    A value is NaN where the case has none.
    """

    figure: Node
    values: Floats
    limits: tuple[tuple[Node, Floats], ...]


@dataclass(frozen=True)
class Sweep:
    """`intervals` and `curves` are by each verdict's result key. Intervals run from `low` to
    `high` with no gap, or for a whole-number field with no whole number left out.

    `case` is the outcome of the case as it was given, and `current` its own value of the field.
    `resolution` is 0 when boundaries are exact, and otherwise how far off they may be. `errors`
    are those of a case that is rejected over the whole range. `sample` is a value at which the
    case is assessed or, failing that, is at least not rejected, if there is one.
    """

    case: Outcome
    fact: Fact
    low: float
    high: float
    current: float | None
    intervals: Mapping[str, tuple[Interval, ...]]
    points: Floats
    curves: Mapping[str, Curve]
    evaluations: int
    sample: float
    resolution: float = 0.0
    remarks: tuple[Text, ...] = ()
    errors: tuple[Problem, ...] = ()

    @property
    def edition(self) -> CompiledEdition:
        return self.case.edition

    @property
    def symbol(self) -> str:
        return self.fact.symbol or self.fact.id
