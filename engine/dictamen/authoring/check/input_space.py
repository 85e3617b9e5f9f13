"""Every input that a table can tell apart, as columns for the real evaluator."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dictamen.authoring.check.conditions import Barrier, Conditions, Cuts, merged
from dictamen.authoring.check.spans import Bounds
from dictamen.base.arrays import Mask
from dictamen.base.dates import iso_date
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Entries
from dictamen.expressions.column import NOT_APPLICABLE, Column, state_where
from dictamen.expressions.evaluate import evaluate
from dictamen.expressions.tree import Expr

# Past either limit, a table is tried on a sample of its inputs.
PROBES = 400_000
PROBES_TIMES_ROWS = 20_000_000

# The values to try for each input. None is "not given".
_Axis = list[str | float | bool | None]
_Axes = dict[str, _Axis]
_Positions = dict[str, NDArray[np.int32]]


@dataclass(frozen=True)
class Space:
    """`positions` gives each probe's place on each axis."""

    frame: Frame
    axes: _Axes
    positions: _Positions
    guards: Sequence[Barrier]

    @property
    def complete(self) -> bool:
        return self.frame.size == _size(self.axes)

    @cached_property
    def possible(self) -> Mask:
        """The probes that no exclusion or error turns away."""
        return self._clear_of([guard for guard in self.guards if not guard.ignored])

    @cached_property
    def meant(self) -> Mask:
        """Those of them that give no field where it is ignored."""
        return self.possible & self._clear_of([guard for guard in self.guards if guard.ignored])

    def _clear_of(self, guards: list[Barrier]) -> Mask:
        clear = np.ones(self.frame.size, bool)
        for guard in guards:
            clear &= ~self.column(guard.condition).holds()
        return clear

    def column(self, expression: Expr) -> Column:
        found, size = evaluate(expression, self.frame), self.frame.size
        state = np.zeros((), np.int16) if found.state is None else found.state
        return Column(np.broadcast_to(found.data, size), np.broadcast_to(state, size))


def space_of(conditions: Conditions, asked: Sequence[Expr], guarded: bool) -> Space:
    """The probes for some conditions, and for the exclusions and errors that bear on them."""
    limit = min(PROBES, PROBES_TIMES_ROWS // len(asked))
    cuts = merged(map(conditions.cuts, asked))
    axes = own = _axes(conditions, cuts)
    guards = []
    for guard in conditions.guards if guarded else ():
        if guard.ignored in own if guard.ignored else own.keys() & guard.cuts:
            wider = merged([cuts, guard.cuts])
            grown = axes | _axes(conditions, {name: wider[name] for name in guard.cuts})
            if _size(grown) <= max(limit, _size(axes)):
                cuts, axes = wider, grown
                guards.append(guard)
    positions, size = _positions(axes, limit)
    nodes = conditions.edition.nodes
    entries = {
        name: _entries(axis, positions[name], nodes[name].quantity.type == "date")
        for name, axis in axes.items()
    }
    return Space(_frame(conditions, cuts, entries, size), axes, positions, guards)


def _size(axes: _Axes) -> int:
    return math.prod(len(axis) for axis in axes.values())


def _axes(conditions: Conditions, cuts: Cuts) -> _Axes:
    free = (name for name in cuts if name not in conditions.followed)
    return {name: _axis(conditions, name, cuts[name]) for name in free}


def _axis(conditions: Conditions, name: str, cuts: frozenset[float]) -> _Axis:
    quantity, fact = conditions.edition.nodes[name].quantity, conditions.edition.fact_of(name)
    values: _Axis = [choice.id for choice in quantity.choices] or [True]
    if quantity.type == "boolean":
        values = [False, True]
    elif quantity.type in ("number", "distribution"):
        span = conditions.spans.get(name, Bounds())
        near = _around(sorted(cuts | span.ends or {0.0}), span.whole)
        values = [x for x in near if span.holds(x) and (fact is None or fact.in_range(x))]
        values = values if cuts else values[:1]
    elif quantity.type == "date":
        days = list(_around(sorted(cuts or {0.0}), whole=True))
        values = [iso_date(day) if fact else day for day in (days if cuts else days[:1])]
    always_given = fact is None or (fact.required and fact.used_when is None)
    return values if always_given and values else [None, *values]


def _around(cuts: list[float], whole: bool) -> Iterator[float]:
    """Each cut, and a number that is easy to read in each stretch between and beyond them."""
    if whole:
        yield from sorted({float(math.floor(cut) + step) for cut in cuts for step in (-1, 0, 1)})
        return
    yield cuts[0] - _step(cuts[0])
    for cut, following in pairwise([*cuts, math.inf]):
        yield cut
        yield cut + _step(cut) if cut + _step(cut) < following else (cut + following) / 2


def _step(cut: float) -> float:
    return 1.0 if cut == 0 or 1 <= abs(cut) < 1e9 else abs(cut) / 2


def _positions(axes: _Axes, limit: int) -> tuple[_Positions, int]:
    if (size := _size(axes)) > limit:
        draw = np.random.default_rng(0).integers
        return {name: draw(len(a), size=limit, dtype=np.int32) for name, a in axes.items()}, limit
    positions, rest = {}, np.arange(size, dtype=np.int32)
    for name in reversed(axes):
        rest, positions[name] = np.divmod(rest, len(axes[name]))
    return positions, size


def _entries(axis: _Axis, positions: NDArray[np.int32], is_date: bool) -> Entries:
    given = np.array([value is not None for value in axis])[positions]
    if is_date and isinstance(axis[-1], str):
        return Entries(np.array(axis, object)[positions], given)
    if words := tuple(value for value in axis if isinstance(value, str)):
        codes = [words.index(value) if isinstance(value, str) else 0 for value in axis]
        return Entries(np.array(codes, np.int16)[positions], given, words)
    dtype = bool if isinstance(axis[-1], bool) else float
    return Entries(np.array([value or 0 for value in axis], dtype)[positions], given)


def _frame(conditions: Conditions, cuts: Cuts, entries: dict[str, Entries], size: int) -> Frame:
    edition = conditions.edition
    frame = Frame(edition, size, {n: e for n, e in entries.items() if edition.fact_of(n)}, {})
    for name, node in edition.nodes.items():
        if name in frame.fields or (name in cuts and name in conditions.followed):
            frame.decide(node)
        elif name in entries:
            values, words = entries[name].values, entries[name].words
            if words:
                values = np.array([frame.word(word) for word in words], np.int16)[values]
            applies = evaluate(conditions.applies(node), frame)
            absent = np.asarray(~applies.data & applies.known())
            frame.columns[name] = Column(values, state_where(absent, NOT_APPLICABLE))
    return frame
