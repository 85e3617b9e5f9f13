"""One pass over an edition's nodes for a block of cases. Every result and trace comes from it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask
from dictamen.base.errors import DictamenError, MissingExtra, Problem
from dictamen.evaluation.faults import Reason, fault_state, read_fault
from dictamen.evaluation.inputs import Entries
from dictamen.evaluation.schedule import schedule_of
from dictamen.evaluation.selection import Selector, decide, select_by_columns
from dictamen.evaluation.ties import Ties
from dictamen.expressions import tree
from dictamen.expressions.column import (
    FIRST_FAULT,
    KNOWN,
    MANY,
    UNDETERMINED,
    Column,
    anywhere,
    both,
    choose,
    either,
    everywhere,
    gravest,
    looked_up,
    pick,
    state_where,
)
from dictamen.expressions.evaluate import EVERYWHERE, Gathered, TieBreaker, evaluate
from dictamen.expressions.numeric import as_floats
from dictamen.norms.corrections import Correction
from dictamen.norms.fields import COMMON_TEXTS, Fact
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.ordering import is_random

if TYPE_CHECKING:
    from dictamen.evaluation.lists import CaseLists

_NOWHERE: Mask = np.asarray(False)


def _uniform(mask: Mask) -> Mask:
    """With no dimensions if it can be, so that all that stands on it is worked out only once."""
    return EVERYWHERE if everywhere(mask) else mask if anywhere(mask) else _NOWHERE


class Frame:
    """The columns worked out so far. `refused` marks, by field, the cells that were not read.

    Only a frame that has been handed its `lists` fills fields from them.
    """

    def __init__(
        self,
        edition: CompiledEdition,
        size: int,
        fields: Mapping[str, Entries],
        refused: Mapping[str, Mask],
        selector: Selector = select_by_columns,
        gather: Callable[[tree.Gather], Column] | None = None,
        gather_error: Callable[[tree.Gather, Mask], Floats] | None = None,
    ) -> None:
        self.edition = edition
        self.size = size
        self.fields = fields
        self.refused = refused
        self.selector = selector
        self.gather = gather
        self.columns: dict[str, Column] = {}
        self.hits: dict[str, Sequence[Mask]] = {}
        self.series: dict[tree.Series, Gathered] = {}
        self._schedule = schedule_of(edition)
        # Finding these out takes longer than a few cases do.
        self.repeated: dict[tree.Expr, Column | None] = dict.fromkeys(
            self._schedule.repeated if size >= MANY else ()
        )
        self.ties: TieBreaker | None = Ties(edition, self.hits, gather_error)
        if Correction.ROUNDING in edition.uncorrected:
            self.ties = None
        # Why a per-case function refused a case, by fault state and row.
        self.refusals: dict[tuple[int, int], tuple[Problem, ...]] = {}
        # That of the node being worked out, which its faults name.
        self.position = 0
        self.lists: CaseLists | None = None
        self._filled: dict[str, Mask] = {}
        self._typed = {name: _uniform(entries.given) for name, entries in fields.items()}
        self._wanted = EVERYWHERE

    def work_out(self, nodes: Iterable[Node], wanted: Mask = EVERYWHERE) -> None:
        """Per-case functions are called only for the `wanted` cases. The values of a list's rows
        are left to the aggregates that read them."""
        self._wanted = wanted
        with np.errstate(all="ignore"):
            for node in (node for node in nodes if not node.quantity.rows):
                self.decide(node)
        self._wanted = EVERYWHERE

    def decide(self, node: Node) -> None:
        outer, self.position = self.position, self._schedule.positions[node.name]
        if fact := self.edition.fact_of(node.name):
            self.columns[node.name] = self._fill(node, self._field(node.name, fact))
        elif node.quantity.is_list:
            assert self.lists is not None
            self.columns[node.name] = self.lists.count(node)
        else:
            fault = partial(fault_state, self.position)
            decision = decide(node, self, EVERYWHERE, self.selector, fault)
            self.columns[node.name], self.hits[node.name] = decision.column, decision.hits
        self.position = outer

    def _fill(self, node: Node, own: Column) -> Column:
        """A fault in the list fills the field too, so that it is never taken for a blank."""
        if not node.reads or self.lists is None:
            return own
        listed = evaluate(node.reads[0], self)
        has_value = listed.known()
        if listed.state is not None:
            has_value = either(has_value, np.asarray(listed.state >= FIRST_FAULT))
        fills = both(has_value, ~self.given(node.name))
        if not fills.any():
            return own
        self._filled[node.name] = fills
        return choose(fills, listed, own)

    def column(self, name: str) -> Column:
        if name in COMMON_TEXTS:
            entries = self.fields.get(name)
            return Column(np.asarray("", object) if entries is None else entries.values)
        return self.columns[name]

    def given(self, name: str) -> Mask:
        return either(self._typed.get(name, _NOWHERE), self.filled(name))

    def filled(self, name: str) -> Mask:
        return self._filled.get(name, _NOWHERE)

    def word(self, value: str) -> int:
        return self.edition.words[value]

    def not_finite(self) -> int:
        return fault_state(self.position, Reason.NOT_FINITE)

    def flawed(self) -> int:
        return fault_state(self.position, Reason.FLAWED)

    def _field(self, name: str, fact: Fact) -> Column:
        entries = self.fields.get(name)
        default = self.word(str(fact.default)) if fact.choices and fact.default else fact.default
        # Where there is no value, 1 keeps the unused arithmetic finite, and so on its fast path.
        stand_in = 1 if default is None else default
        filler: Array = np.asarray(stand_in, fact.kind.dtype)
        lacking = self.refused.get(name, _NOWHERE)
        if fact.default is None:
            lacking = either(lacking, ~self.given(name))
        data = filler if entries is None else entries.values
        if entries is not None and entries.words:
            # Another edition's reader may have let through a value that this one lacks.
            own = {choice.id: self.word(choice.id) for choice in fact.choices}
            codes = np.array([own.get(word, -1) for word in entries.words], np.int16)
            data = looked_up(codes, data)
            lacking = either(lacking, entries.given & (data < 0))
        if entries is not None and not everywhere(entries.given):
            data = pick(entries.given, data, filler)
        if as_number := fact.kind.as_number:
            texts = data.ravel().tolist()
            numbers = {text: as_number(text) or 0.0 for text in set(texts)}
            data = np.array([numbers[text] for text in texts]).reshape(data.shape)
        missing = fault_state(self.position, Reason.MISSING)
        return Column(data, state_where(np.asarray(lacking), missing))

    def external(self, node: tree.Call | tree.Gather, needed: Mask) -> Column:
        if isinstance(node, tree.Gather) and node.rows:
            assert self.lists is not None
            return self.lists.gather(node)
        if isinstance(node, tree.Gather):
            assert self.gather is not None
            return self.gather(node)
        assert node.formula is not None
        kinds = node.formula.parameters + node.formula.parameters[-1:] * len(node.arguments)
        parts = list(zip(node.arguments, kinds, strict=False))
        columns = {
            position: evaluate(part, self, needed)
            for position, (part, kind) in enumerate(parts)
            if kind not in ("random", "points")
        }
        dtype = {"number": np.float64, "boolean": np.bool_}.get(node.formula.result, object)
        data: Array = np.zeros(self.size, dtype)
        # A case that does not need the value gets none, so that it can never pass for one.
        skipped = state_where(np.asarray(~both(needed, self._wanted)), UNDETERMINED)
        lacking = gravest(skipped, *(column.state for column in columns.values()))
        state = np.zeros(self.size, np.int16) + (KNOWN if lacking is None else lacking)
        for row in np.flatnonzero(state == KNOWN).tolist():
            arguments = [
                self._argument(part, kind, columns.get(position), row)
                for position, (part, kind) in enumerate(parts)
            ]
            data[row], state[row] = self._call(node.formula.function, arguments, row)
        return Column(data, state.astype(np.int16))

    def _argument(self, part: tree.Expr, kind: str, column: Column | None, row: int) -> object:
        if column is None:
            return part.values if isinstance(part, tree.Points) else CaseSampler(self, part, row)
        value, _ = column.at(row)
        return list(self.edition.words)[value] if kind == "choice" else value

    def _call(
        self, function: Callable[..., object], arguments: list[object], row: int
    ) -> tuple[object, int]:
        samplers = [argument for argument in arguments if isinstance(argument, CaseSampler)]
        value: object = 0
        state = KNOWN
        try:
            if not any(sampler.blocked for sampler in samplers):
                value = function(*arguments)
        except MissingExtra:
            raise
        except DictamenError as error:
            state = fault_state(self.position, Reason.REFUSED)
            self.refusals[state, row] = error.problems
        numbers = value.values() if isinstance(value, dict) else [value]
        if any(isinstance(number, float) and not np.isfinite(number) for number in numbers):
            state = self.not_finite()
        return value, max((sampler.blocked for sampler in samplers), default=KNOWN) or state


class CaseSampler:
    """An expression over random variables, with the rest fixed at one case's values.

    `blocked` is the state of any value that the model needed and the case does not have.
    """

    def __init__(self, frame: Frame, expression: tree.Expr, row: int) -> None:
        self._frame, self._expression, self._row = frame, expression, row
        nodes = frame.edition.nodes
        wanted = set(tree.names(expression))
        for node in reversed(list(nodes.values())):
            if node.name in wanted and node.sampled:
                wanted.update(node.needs)
        involved = [node for node in nodes.values() if node.name in wanted]
        self._sampled = [node for node in involved if node.sampled]
        self._fixed: dict[str, Column] = {}
        self.variables: dict[str, object] = {}
        self.blocked = KNOWN
        for node in (node for node in involved if not node.sampled):
            value, state = frame.columns[node.name].at(row)
            if is_random(node) and state == KNOWN:
                self.variables[node.name] = value
            elif is_random(node) and state >= FIRST_FAULT:
                self.blocked = state
            else:
                known = np.asarray(0.0 if is_random(node) else value)
                self._fixed[node.name] = Column(
                    known, np.asarray(state, np.int16) if state else None
                )

    def __call__(self, samples: Mapping[str, Floats]) -> Floats:
        size = max((len(values) for values in samples.values()), default=1)
        one = np.asarray([self._row])
        fields = {name: entries.take(one) for name, entries in self._frame.fields.items()}
        frame = Frame(self._frame.edition, size, fields, {})
        # A sample is never meant to be on a limit.
        frame.ties = None
        frame._filled = {
            name: np.asarray(x[one] if x.ndim else x) for name, x in self._frame._filled.items()
        }
        frame.columns = self._fixed | {name: Column(values) for name, values in samples.items()}
        frame.work_out(self._sampled)
        with np.errstate(all="ignore"):
            column = evaluate(self._expression, frame)
        if column.state is not None and column.state.any():
            for state in np.unique(column.state).tolist():
                if state < FIRST_FAULT or read_fault(state)[1] is not Reason.NOT_FINITE:
                    self.blocked = max(self.blocked, state)
        return np.broadcast_to(as_floats(column), size)
