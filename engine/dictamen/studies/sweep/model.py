"""What a sweep finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from dictamen.base.arrays import Floats
from dictamen.base.errors import Problem
from dictamen.base.text import NO_TEXT, Text, listed, number_text, one_line
from dictamen.evaluation.outcome import Outcome, value_text
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.model import CompiledEdition, Node

# A boundary with more figures than this is a root that was searched for, and not a printed one.
ROUND_FIGURES = 9


def is_round(value: float) -> bool:
    return float(f"{value:.{ROUND_FIGURES}g}") == value


def rounded(value: float, digits: int, down: bool) -> float:
    return float(Context(digits, ROUND_FLOOR if down else ROUND_CEILING).plus(Decimal(repr(value))))


@dataclass(frozen=True)
class Extent:
    """A stretch of the field. A closed end belongs to it. `printed` has its ends for reading."""

    low: float
    high: float
    low_closed: bool
    high_closed: bool
    printed: tuple[float, float]

    def __contains__(self, value: float) -> bool:
        above = value > self.low or (self.low_closed and value == self.low)
        return above and (value < self.high or (self.high_closed and value == self.high))

    def covers(self, other: "Extent") -> bool:
        return self.low <= other.low and other.high <= self.high

    def meets(self, other: "Extent") -> bool:
        low, high = max(self.low, other.low), min(self.high, other.high)
        return low < high or (low in self and low in other)

    def text(self, symbol: str) -> Text:
        """Such as `2 < x ≤ 14.3217`, or `x = 5`."""
        low, high = (number_text(end, 15) for end in self.printed)
        if self.low == self.high:
            return Text.of(f"{symbol} = ") + low
        signs = ("≤" if closed else "<" for closed in (self.low_closed, self.high_closed))
        return low + " {} {symbol} {} ".format(*signs, symbol=symbol) + high


@dataclass(frozen=True)
class Interval(Extent):
    """One over which a verdict has one value. A milder verdict never gains by its rounding.

    `reasons` say why its cases are out of scope or rejected.
    """

    outcome: Choice
    reasons: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Hold:
    """A node that stays at one value though what it reads moves, and the clause that gives it.

    `cases` are those that it holds in, unless that is all the varied ones.
    """

    name: str
    value: float | str
    citation: Citation
    cases: tuple[str, ...] = ()

    def text(self, edition: CompiledEdition) -> Text:
        node = edition.nodes[self.name]
        ids = listed(map(one_line, self.cases), len(self.cases))
        where = Text(" in ", " en ") + ids if self.cases else NO_TEXT
        value = value_text(node.quantity, self.value, 6)
        if node.quantity.type == "number":
            return node.label + where + Text(" stays at ", " se mantiene en ") + value
        return node.label + where + ": " + value + Text(", throughout", ", en todo el tramo")


@dataclass(frozen=True)
class Plateau(Extent):
    """One over which the field changes no verdict, nor any figure that decides one."""

    causes: tuple[Hold, ...] = ()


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

    `now` is the outcome of the case, or of the structure's cases, as given. `values` has each
    case's own value of the field, and `varied` the positions of those that the sweep moves.
    `resolution` is 0 when boundaries are exact, and otherwise how far off they may be. `errors`
    are those of a case that is rejected over the whole range. `sample` is a value at which the
    case is assessed or, failing that, is at least not rejected, if there is one. `doubts` are
    those of the `remarks` that say a window may have been missed.
    """

    now: Outcome
    fact: Fact
    low: float
    high: float
    values: tuple[float | None, ...]
    varied: tuple[int, ...]
    verdicts: tuple[Node, ...]
    intervals: Mapping[str, tuple[Interval, ...]]
    plateaus: tuple[Plateau, ...]
    points: Floats
    curves: Mapping[str, Curve]
    evaluations: int
    sample: float
    resolution: float = 0.0
    remarks: tuple[Text, ...] = ()
    doubts: tuple[Text, ...] = ()
    errors: tuple[Problem, ...] = ()

    @property
    def edition(self) -> CompiledEdition:
        return self.now.edition

    @property
    def symbol(self) -> str:
        return self.fact.symbol or self.fact.id

    @property
    def structure(self) -> str | None:
        """Its id, unless the sweep is of a case on its own."""
        return self.now.structures.ids[0] if self.now.structures else None

    @property
    def current(self) -> float | None:
        """The value that the varied cases have now, if they all have the same one."""
        own = {self.values[case] for case in self.varied}
        return own.pop() if len(own) == 1 else None

    @property
    def others(self) -> list[int]:
        """The structure's cases that stay as they are."""
        return [case for case in range(self.now.size) if case not in self.varied]
