"""How far a case is from another verdict, along the fields that the norm's data names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from dictamen.base.errors import UsageError
from dictamen.base.text import NO_TEXT, Text, number_text
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN, NUMBER
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.mitigation import MarginItem
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.units import with_unit
from dictamen.studies.single_case import copies, value_of
from dictamen.studies.sweep.model import ROUND_FIGURES, Interval, Sweep, is_round, rounded
from dictamen.studies.sweep.probing import assess_at
from dictamen.studies.sweep.request import span_of
from dictamen.studies.sweep.sweeping import sweep_outcome


@dataclass(frozen=True)
class MarginLimit:
    """How far the field can go with `verdict` at `level` or better.

    `value` is None if no value from the case's own to the safe end of the range gives that.
    `met` says whether the case gives it now. `beyond` is the outcome past the value, or None
    where the range ends first. `amount` is the value in words, rounded to the safe side, and
    `text` the whole sentence.
    """

    verdict: Node
    level: Choice
    value: float | None
    closed: bool
    met: bool
    beyond: Choice | None
    amount: Text = NO_TEXT
    text: Text = NO_TEXT


@dataclass(frozen=True)
class Margin:
    """`seeks` is `highest` where a larger value is the riskier, and otherwise `lowest`."""

    id: str
    label: Text
    seeks: str
    current: float
    limits: tuple[MarginLimit, ...]
    sweep: Sweep
    citation: Citation


@dataclass(frozen=True)
class _Declared:
    item: MarginItem
    when: tree.Expr
    value: tree.Expr
    ends: tuple[tree.Expr, ...]


def read_margins(binder: Binder) -> list[_Declared]:
    numeric = [fact.id for fact in binder.edition.own_facts if fact.kind.numeric]
    return [
        _Declared(
            item,
            binder.formula(item.when, BOOLEAN, item, "when"),
            binder.formula(item.field if item.value is None else item.value, NUMBER, item, "value"),
            tuple(binder.formula(end, NUMBER, item, "range") for end in item.range),
        )
        for item in mitigation_items(binder.edition, MarginItem)
        if binder.is_among(item.field, numeric, item, "field")
    ]


@lru_cache(maxsize=8)
def _declared(edition: CompiledEdition) -> list[_Declared]:
    binder = Binder(edition)
    found = read_margins(binder)
    binder.raise_problems()
    return found


def margins(edition: CompiledEdition, cases: Cases, row: int) -> list[Margin]:
    """Those of the edition's margins that apply. A rejected or excluded case has none."""
    if not (declared := _declared(edition)):
        return []
    case = run(edition, copies(cases, row, 1))
    if case.rejected[0] or case.excluded[0]:
        return []
    found = (_margin(each, case) for each in declared if value_of(each.when, case))
    return [margin for margin in found if margin]


def _margin(declared: _Declared, case: Outcome) -> Margin | None:
    edition, item = case.edition, declared.item
    fact = edition.facts[item.field]
    current, low, high = (value_of(part, case) for part in (declared.value, *declared.ends))
    if None in (current, low, high):
        return None
    low, high = min(low, current), max(high, current)
    if item.value is not None and fact.in_range(high):
        # Where the norm caps the field, a margin above the cap would be one that nobody may use.
        top = assess_at(case.cases, edition, fact.id, np.array([float(high)]))
        high = max(current, min(high, value_of(declared.value, top) or high))
    try:
        span = span_of(fact, low, high)
    except UsageError:
        return None
    swept = replace(sweep_outcome(case, fact, span), current=float(current))
    rising = item.seeks == "highest"
    limits = [x for node in edition.verdicts() for x in _limits(swept, node, current, rising)]
    return Margin(item.id, item.label, item.seeks, current, tuple(limits), swept, item.citation)


def _limits(swept: Sweep, verdict: Node, current: float, rising: bool) -> Iterator[MarginLimit]:
    """One for each level but the worst, leaving out a level that adds nothing to a better one."""
    intervals = swept.intervals[verdict.key][:: 1 if rising else -1]
    choices, seen = verdict.quantity.choices, set()
    for position, level in enumerate(choices[:-1]):
        limit = _limit(verdict, choices[: position + 1], intervals, current, rising)
        if limit.value is None or (limit.value, limit.closed) not in seen:
            yield _worded(limit, swept.fact, level != choices[0], rising)
        seen.add((limit.value, limit.closed))


def _limit(
    verdict: Node,
    good: Sequence[Choice],
    intervals: Sequence[Interval],
    current: float,
    rising: bool,
) -> MarginLimit:
    """The far end of the good stretch that holds the case, or else of the nearest safer one.

    `intervals` run from the safe end. A good window past a bad stretch is no margin.
    """
    limit = MarginLimit(verdict, good[-1], None, False, False, None)
    groups = [list(group) for _, group in groupby(intervals, lambda x: x.outcome in good)]
    for group, following in zip(groups, [*groups[1:], None], strict=True):
        here, last = any(current in interval for interval in group), group[-1]
        if last.outcome in good:
            value, closed = (last.high, last.high_closed) if rising else (last.low, last.low_closed)
            beyond = following[0].outcome if following else None
            limit = MarginLimit(verdict, good[-1], value, closed, here, beyond)
        if here:
            break
    return limit


def _worded(limit: MarginLimit, fact: Fact, or_better: bool, rising: bool) -> MarginLimit:
    level = limit.level.label + (Text(" or better", " o mejor") if or_better else "")
    lead = limit.verdict.label + ": " + level + " "
    if limit.value is None:
        way = Text("lowering it", "al reducirlo") if rising else Text("raising it", "al aumentarlo")
        amount = Text("is not reached by ", "no se alcanza ") + way
        return replace(limit, amount=amount, text=lead + amount + ".")
    value, closed = limit.value, limit.closed
    if not is_round(value):
        value, closed = rounded(value, 4, down=rising), True
    words = {
        (True, True): Text("up to ", "hasta "),
        (True, False): Text("under ", "por debajo de "),
        (False, True): Text("from ", "a partir de "),
        (False, False): Text("above ", "por encima de "),
    }
    amount = words[rising, closed] + with_unit(number_text(value, ROUND_FIGURES), fact.unit)
    if limit.beyond is None:
        amount += Text(", where the range ends", ", donde acaba el intervalo")
    elif limit.beyond not in limit.verdict.quantity.choices:
        amount += Text(", then ", ", después ") + limit.beyond.label
    return replace(limit, amount=amount, text=lead + amount + ".")
