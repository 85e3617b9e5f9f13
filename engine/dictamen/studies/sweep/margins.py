"""How far a structure or a case is from another verdict, along the fields that the norm names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from dictamen.base.errors import UsageError
from dictamen.base.text import NO_TEXT, Text, number_text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.wholes import Wholes
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN, NUMBER
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.mitigation import MarginItem
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.norms.units import with_unit
from dictamen.studies.sweep.model import ROUND_FIGURES, Interval, Sweep, is_round, rounded
from dictamen.studies.sweep.request import span_of
from dictamen.studies.sweep.sweeping import sweep_of
from dictamen.studies.sweep.variation import Variation, frame_of, numbers_of, whole_now, worst_codes

_RANGE_ENDS = Text(", where the range ends", ", donde acaba el intervalo")
_CAPPED = Text(", where the norm caps it", ", donde lo limita la norma")


@dataclass(frozen=True)
class MarginLimit:
    """How far the field can go with `verdict` at `level` or better.

    `value` is None if no value from the case's own to the safe end of the range gives that.
    `met` says whether the case gives it now. `beyond` is the outcome past the value, or None
    where the range ends first. `gaps` are worse stretches on the value's safe side. `amount` is
    the value in words, rounded to the safe side, and `text` the whole sentence.
    """

    verdict: Node
    level: Choice
    value: float | None
    closed: bool
    met: bool
    beyond: Choice | None
    gaps: tuple[Interval, ...] = ()
    amount: Text = NO_TEXT
    text: Text = NO_TEXT


@dataclass(frozen=True)
class Margin:
    """`seeks` is `highest` where a larger value is the riskier, and otherwise `lowest`.

    Of a structure, `current` is the riskiest value among the cases that its sweep varies.
    """

    id: str
    label: Text
    seeks: str
    current: float
    limits: tuple[MarginLimit, ...]
    sweep: Sweep
    citation: Citation


@dataclass(frozen=True)
class BoundMargin:
    item: MarginItem
    fact: Fact
    when: tree.Expr
    value: tree.Expr
    ends: tuple[tree.Expr, ...]


def read_margins(binder: Binder) -> list[BoundMargin]:
    numeric = [fact.id for fact in binder.edition.own_facts if fact.kind.numeric]
    items = mitigation_items(binder.edition, MarginItem)
    for item in items:
        others = [x.id for x in items if x.seeks == item.seeks == "highest" and x is not item]
        for name in item.caps:
            binder.is_among(name, others, item, "caps")
    return [
        BoundMargin(
            item,
            binder.edition.facts[item.field],
            binder.formula(item.when, BOOLEAN, item, "when"),
            binder.formula(item.field if item.value is None else item.value, NUMBER, item, "value"),
            tuple(binder.formula(end, NUMBER, item, "range") for end in item.range),
        )
        for item in items
        if binder.is_among(item.field, numeric, item, "field")
    ]


@lru_cache(maxsize=8)
def declared_margins(edition: CompiledEdition) -> list[BoundMargin]:
    binder = Binder(edition)
    found = read_margins(binder)
    binder.raise_problems()
    return found


def margins(wholes: Wholes, row: int) -> list[Margin]:
    """Those of the edition's margins that apply to a structure, or to a case alone.

    There are none with a case rejected, or with all of them out of scope.
    """
    if not (declared := declared_margins(wholes.edition)):
        return []
    now = whole_now(wholes, row)
    if now.rejected.any() or now.excluded.all():
        return []
    verdicts = [n for _, n in wholes.headline_verdicts()] if now.structures else None
    found = (_margin(each, now, verdicts or wholes.edition.verdicts()) for each in declared)
    return [margin for margin in found if margin]


def _margin(declared: BoundMargin, now: Outcome, verdicts: Sequence[Node]) -> Margin | None:
    item, frame = declared.item, frame_of(now, False)
    fact, rising = declared.fact, item.seeks == "highest"
    when, own, lows, highs = (
        numbers_of(part, frame) for part in (declared.when, declared.value, *declared.ends)
    )
    among = (when == 1) & ~now.excluded & ~np.isnan(own + lows + highs)
    if not among.any():
        return None
    variation = Variation(now, fact, tuple(np.flatnonzero(among).tolist()))
    least, most = float(own[among].min()), float(own[among].max())
    low, high = min(lows[among].min(), least), max(highs[among].max(), most)
    furthest = high
    if item.value is not None and fact.in_range(high):
        # Where the norm caps the field, a margin above the cap would be one that nobody may use.
        top = numbers_of(declared.value, frame_of(variation.assess(np.array([high])), False))
        high = max(most, top[among & (top > 0)].min(initial=high))
    try:
        span = span_of(fact, low, high)
    except UsageError:
        return None
    current = most if rising else least
    if least < most:
        # Nobody need bring a case that is on the safe side of a limit up to it. So each value is
        # also tried in only the riskiest cases, and in any others that are past it.
        far = np.full(now.size, np.inf if rising else -np.inf)
        reach = np.where(own == current, far, own)
        variation = replace(variation, bounds=(-far, reach) if rising else (reach, -far))
    swept = sweep_of(variation, verdicts, span, in_full=False)
    swept = replace(swept, values=tuple(None if x != x else x for x in own.tolist()))
    end = _CAPPED if rising and high < furthest else _RANGE_ENDS
    limits = [x for node in verdicts for x in _limits(swept, node, current, rising, end)]
    return Margin(item.id, item.label, item.seeks, current, tuple(limits), swept, item.citation)


def _limits(
    swept: Sweep, verdict: Node, current: float, rising: bool, end: Text
) -> Iterator[MarginLimit]:
    """One for each level but the worst, leaving out a level that adds nothing to a better one."""
    intervals = swept.intervals[verdict.key][:: 1 if rising else -1]
    choices, seen = verdict.quantity.choices, set()
    outcome = verdict.quantity.outcomes[worst_codes(swept.now, [verdict], 1).item()]
    for position, level in enumerate(choices[:-1]):
        good = choices[: position + 1]
        limit = replace(_limit(verdict, good, intervals, current, rising), met=outcome in good)
        if limit.value is None or (limit.value, limit.closed, limit.gaps) not in seen:
            yield _worded(limit, swept, level != choices[0], rising, end)
        seen.add((limit.value, limit.closed, limit.gaps))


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
    gaps: list[Interval] = []
    for group, following in zip(groups, [*groups[1:], None], strict=True):
        here, last = any(current in interval for interval in group), group[-1]
        if last.outcome in good:
            value, closed = (last.high, last.high_closed) if rising else (last.low, last.low_closed)
            beyond = following[0].outcome if following else None
            limit = MarginLimit(verdict, good[-1], value, closed, here, beyond, tuple(gaps))
        else:
            gaps += filter(_fails, group)
        if here:
            break
    return limit


def _fails(interval: Interval) -> bool:
    """No answer at one value is no failure: a structure has none at a traffic of 0."""
    if interval.outcome == UNDETERMINED:
        return interval.low < interval.high
    return interval.outcome not in (OUT_OF_SCOPE, REJECTED_CASE)


def _worded(
    limit: MarginLimit, swept: Sweep, or_better: bool, rising: bool, end: Text
) -> MarginLimit:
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
    amount = words[rising, closed] + with_unit(number_text(value, ROUND_FIGURES), swept.fact.unit)
    if limit.beyond is None:
        amount += end
    elif limit.beyond not in limit.verdict.quantity.choices:
        amount += Text(", then ", ", después ") + limit.beyond.label
    if limit.gaps:
        gaps = (gap.text(swept.symbol) for gap in limit.gaps)
        amount += Text(", but not at ", ", pero no con ") + Text.join("; ", gaps)
    return replace(limit, amount=amount, text=lead + amount + ".")
