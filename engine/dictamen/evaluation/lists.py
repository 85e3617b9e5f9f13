"""A case's lists: frames for their rows, and the aggregates over them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask, Rows
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.faults import Reason, fault_state, read_fault
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.gathering import gathered
from dictamen.evaluation.groups import Groups
from dictamen.evaluation.inputs import Cases, ListRows
from dictamen.evaluation.membership import Membership, RowIndex, Whereabouts
from dictamen.evaluation.selection import Selector
from dictamen.evaluation.ties import Ties
from dictamen.expressions import tree
from dictamen.expressions.column import (
    FIRST_FAULT,
    KNOWN,
    NOT_APPLICABLE,
    UNDETERMINED,
    Column,
    blank,
    gravest,
    state_where,
)
from dictamen.expressions.evaluate import evaluate
from dictamen.norms.lists import RowList
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.notices import missing_field

_NO_PLACE = Text(
    "Where this row lies cannot be worked out. Check its values.",
    "No se puede calcular dónde está esta fila. Revise sus valores.",
)
# What each aggregate makes of a list that was not given. The others do not apply.
_OF_NOTHING = {"any": False, "all": True, "count": 0.0, "distinct": 0.0}


def _at(values: Array, rows: Rows) -> Array:
    return values.take(rows) if values.ndim else values


def _taken(column: Column, rows: Rows) -> Column:
    return Column(_at(column.data, rows), None if column.state is None else _at(column.state, rows))


class _Table(Frame):
    """A list's own rows. A value that needs no case is worked out here, when it is first read."""

    def __init__(
        self, edition: CompiledEdition, declared: RowList, listed: ListRows, selector: Selector
    ) -> None:
        rows, own = listed.rows, {fact.id for fact in declared.fields}
        # With its cells out of place, nothing that a row says can be trusted.
        unread = np.zeros(rows.size, bool)
        for rejection in (x for x in rows.rejections if x.field not in own):
            unread |= rejection.mask
        fields = {declared.node_of(name): entries for name, entries in rows.fields.items()}
        refused = {declared.node_of(name): rows.refused(name) | unread for name in own}
        super().__init__(edition, rows.size, fields, refused, selector)

    def column(self, name: str) -> Column:
        if name not in self.columns:
            for need in (node := self.edition.nodes[name]).needs:
                self.column(need)
            self.decide(node)
        return self.columns[name]


class PreparedList:
    """One list, for all the blocks of a run."""

    def __init__(
        self, edition: CompiledEdition, name: str, cases: Cases, selector: Selector
    ) -> None:
        self.declared, self.listed = edition.lists[name], cases.lists[name]
        self.table = _Table(edition, self.declared, self.listed, selector)
        rows, ends = self.listed.rows, edition.nodes[name].reads[self.case_reads :]
        keys = [tree.Name(self.declared.node_of(key)) for key in self.declared.keys]
        bad = np.zeros(rows.size, bool)
        for mask in (*(x.mask for x in rows.rejections), *self._lacking.values()):
            bad |= mask
        with np.errstate(all="ignore"):
            where = Whereabouts(
                rows.size, *([evaluate(x, self.table) for x in xs] for xs in (keys, ends))
            )
        self.index = RowIndex(self.declared, self.listed, cases.size, where, bad)

    @property
    def case_reads(self) -> int:
        return len(self.declared.keys) + len(self.declared.case_span)

    @cached_property
    def _lacking(self) -> dict[str, Mask]:
        """A row inside a case needs no keys."""
        shared, keys = self.listed.owners < 0, self.declared.keys
        return {
            fact.id: ~self.table.given(self.declared.node_of(fact.id))
            & (shared | (fact.id not in keys))
            for fact in self.declared.own_fields
            if fact.required or (fact.id in keys and fact.default is None)
        }

    def fault(self, row: int) -> Problem:
        """What is wrong with a bad row."""
        rows, facts = self.listed.rows, {fact.id: fact for fact in self.declared.fields}
        refused = sorted(rows.rejections, key=lambda x: x.field in facts)
        found = [(x.field, x.text(row)) for x in refused if x.mask[row]]
        found += [(x, missing_field(facts[x])) for x, mask in self._lacking.items() if mask[row]]
        field, text = next(iter(found), (None, _NO_PLACE))
        return Problem(text, self.listed.place(row, field), field)


class _Hits(Mapping[str, Sequence[Mask]]):
    """The branches that a row took, and those that its case did."""

    def __init__(self, rows: "RowFrame") -> None:
        self._rows = rows

    def __getitem__(self, name: str) -> Sequence[Mask]:
        rows = self._rows
        if rows.edition.nodes[name].quantity.rows == rows.prepared.declared.id:
            return rows.hits_of(name)
        return [_at(hit, rows.members.cases) for hit in rows.case.hits[name]]

    def __iter__(self) -> Iterator[str]:
        return iter({**self._rows.case.hits, **self._rows.table.hits, **self._rows.hits})

    def __len__(self) -> int:
        return len(list(iter(self)))


class RowFrame(Frame):
    """Each row beside a case that it belongs to. A value is worked out when it is first read."""

    def __init__(self, case: Frame, prepared: PreparedList, members: Membership) -> None:
        super().__init__(case.edition, len(members.rows), {}, {}, case.selector)
        self.case, self.prepared, self.members = case, prepared, members
        self.table = prepared.table
        self.groups = Groups(members.cases, case.size)
        self.ties = case.ties and Ties(self.edition, _Hits(self), over_rows=self._error)

    def column(self, name: str) -> Column:
        if name not in self.columns:
            node = self.edition.nodes.get(name)
            if node is None or not node.quantity.rows:
                self.columns[name] = _taken(self.case.column(name), self.members.cases)
            elif name in self.edition.free_of_cases:
                self.columns[name] = _taken(self.table.column(name), self.members.rows)
            else:
                self.decide(node)
        return self.columns[name]

    def _error(self, node: tree.Gather) -> Floats:
        assert self.case.lists is not None
        return _at(self.case.lists.error(node), self.members.cases)

    def hits_of(self, name: str) -> Sequence[Mask]:
        self.column(name)
        if name in self.hits:
            return self.hits[name]
        return [_at(hit, self.members.rows) for hit in self.table.hits[name]]

    def given(self, name: str) -> Mask:
        if name in self.edition.row_facts:
            return _at(self.table.given(name), self.members.rows)
        return _at(self.case.given(name), self.members.cases)

    def filled(self, name: str) -> Mask:
        return _at(self.case.filled(name), self.members.cases)

    def external(self, node: tree.Call | tree.Gather, needed: Mask) -> Column:
        if isinstance(node, tree.Gather):
            return _taken(self.case.external(node, np.asarray(True)), self.members.cases)
        return super().external(node, needed)


class CaseLists:
    """The lists of one frame's cases, which stand at `positions` among those of the run."""

    def __init__(self, frame: Frame, prepared: Mapping[str, PreparedList], positions: Rows) -> None:
        self._frame, self._prepared, self._positions = frame, prepared, positions
        self.rows: dict[str, RowFrame] = {}
        self._gathered: dict[tree.Gather, Column] = {}
        # By fault state, the row that it comes from in each case, or -1.
        self.culprits: dict[int, Rows] = {}
        if isinstance(frame.ties, Ties):
            frame.ties = replace(frame.ties, over_rows=self.error)

    def count(self, node: Node) -> Column:
        """The number of a case's rows. It does not apply without the list, and is undetermined
        where the list does not know the case."""
        if (prepared := self._prepared.get(node.name)) is None:
            return blank(NOT_APPLICABLE)
        frame, keys = self._frame, len(prepared.declared.keys)
        reads = [evaluate(part, frame) for part in node.reads[: prepared.case_reads]]
        members = prepared.index.members(
            self._positions, Whereabouts(frame.size, reads[:keys], reads[keys:])
        )
        self.rows[node.name] = RowFrame(frame, prepared, members)
        spoilt = fault_state(frame.position, Reason.REFUSED)
        self.culprits[spoilt] = members.spoilt_by
        # A field that a case leaves out is no fault of its own, but a value that fails is.
        worked = (
            x
            for x, part in zip(reads, node.reads, strict=False)
            if tree.names(part)[0] not in frame.edition.facts
        )
        untold = gravest(np.asarray(UNDETERMINED, np.int16), *(x.state for x in worked))
        state = gravest(
            state_where(~members.given, NOT_APPLICABLE),
            state_where(members.given & ~members.told, untold),
            state_where(members.spoilt_by >= 0, spoilt),
        )
        return Column(np.bincount(members.cases, minlength=frame.size).astype(np.float64), state)

    def gather(self, node: tree.Gather) -> Column:
        if (rows := self.rows.get(node.rows)) is None:
            nothing = _OF_NOTHING.get(node.function)
            return blank(NOT_APPLICABLE) if nothing is None else Column(np.asarray(nothing))
        if node not in self._gathered:
            self._gathered[node] = self._gather(node, rows)
        return self._gathered[node]

    def _gather(self, node: tree.Gather, rows: RowFrame) -> Column:
        rows.position = self._frame.position
        operand = evaluate(node.operand, rows)
        self._blame(operand, rows)
        found = gathered(self._frame.edition, node, operand, rows.groups)
        if node.function == "distinct":
            found = replace(found, state=rows.groups.gravest(operand.state))
        state = found.state
        if node.function == "sum" and state is not None:
            # The rows that a case has are all that there are, so none add up to nothing.
            state = state_where((state > NOT_APPLICABLE) | ~rows.members.given, state)
        own = self._frame.columns[node.rows].state
        untold = None if own is None else state_where(own > NOT_APPLICABLE, own)
        return Column(found.data, gravest(state, untold))

    def _blame(self, operand: Column, rows: RowFrame) -> None:
        self._frame.refusals |= {
            (state, int(rows.members.cases[pair])): why
            for (state, pair), why in rows.refusals.items()
        }
        if operand.state is None or operand.state.max(initial=KNOWN) < FIRST_FAULT:
            return
        states, nodes = np.broadcast_to(operand.state, rows.size), list(rows.edition.nodes.values())
        for state in np.unique(states[states >= FIRST_FAULT]).tolist():
            if nodes[read_fault(state)[0]].quantity.rows == rows.prepared.declared.id:
                pairs = np.flatnonzero(states == state)
                culprits = self.culprits.setdefault(state, np.full(self._frame.size, -1))
                culprits[rows.members.cases[pairs]] = rows.members.rows[pairs]

    def error(self, node: tree.Gather) -> Floats:
        """An aggregate's rounding error."""
        if (rows := self.rows.get(node.rows)) is None or not isinstance(rows.ties, Ties):
            return np.asarray(0.0)
        errors = rows.ties.error(rows, node.operand)
        combined = rows.groups.combined("sum" if node.function == "sum" else "max", errors)
        return np.maximum(combined, 0.0)


def prepare_lists(
    edition: CompiledEdition, cases: Cases, selector: Selector
) -> dict[str, PreparedList]:
    return {x: PreparedList(edition, x, cases, selector) for x in edition.lists if x in cases.lists}
