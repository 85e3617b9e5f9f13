"""Rolling up the cases that share a `structure_id`."""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple
from weakref import proxy

import numpy as np

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.base.text import Text
from dictamen.evaluation.collecting import Collector
from dictamen.evaluation.faults import fault_text, read_fault
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.gathering import Peers, gathered
from dictamen.evaluation.groups import Groups
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Structures
from dictamen.evaluation.selection import Selector
from dictamen.evaluation.ties import Ties
from dictamen.expressions import column as states
from dictamen.expressions import tree
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, Column, State, gravest
from dictamen.expressions.evaluate import evaluate
from dictamen.norms.citation import Citation
from dictamen.norms.model import CompiledEdition, Node, Notice

# Works out some cases' own values.
FrameOf = Callable[[Rows], Frame]

_HAS_REJECTED = Text(
    "A case of this structure was rejected, so the structure has no complete result.",
    "Se ha rechazado un caso de esta estructura, por lo que su resultado no está completo.",
)
UNREAD_CASE = "unread_case"
MAY_LACK = Text(
    "A case that could not be read may belong to this structure, and could make its result worse.",
    "Un caso que no se ha podido leer puede ser de esta estructura y empeorar su resultado.",
)


def has_strays(edition: CompiledEdition, cases: Cases) -> bool:
    """Whether some rejected case may belong to any structure."""
    # With cells out of place or a key not understood, a case's structure is not known either.
    plain = {fact.id for fact in edition.fields} - {"structure_id"}
    return any(r.field not in plain and r.mask.any() for r in cases.rejections)


class _Operand(NamedTuple):
    """What an aggregate asks of each case."""

    expression: tree.Expr
    assessed: bool
    distinct: bool


class _Again(NamedTuple):
    rows: Rows
    frame: Frame
    ties: Ties


def _operand(node: tree.Gather) -> _Operand:
    return _Operand(node.operand, node.assessed, node.function == "distinct")


class RollUp:
    """Keeps what each aggregate needs from every case, then evaluates the structures."""

    def __init__(self, edition: CompiledEdition, cases: Cases) -> None:
        self.edition = edition
        named = cases.fields["structure_id"]
        readable = named.given & ~cases.refused("structure_id")
        labels = named.values[readable].tolist()
        positions = dict(zip(dict.fromkeys(labels), range(len(labels)), strict=False))
        self.ids = list(positions)
        self.group = np.full(cases.size, -1, np.intp)
        self.group[readable] = list(map(positions.__getitem__, labels))
        self.has_strays = has_strays(edition, cases)
        self.nodes = [
            node
            for node in edition.nodes.values()
            if node.quantity.per_structure or node.quantity.item[0] == "constants"
        ]
        parts = (part for n in self.nodes for x in n.expressions for part in tree.walk(x))
        self.operands = {
            _operand(part): Column(
                np.zeros(cases.size), np.full(cases.size, NOT_APPLICABLE, np.int16)
            )
            for part in parts
            if isinstance(part, tree.Gather) and not (part.each_case or part.rows)
        }
        self.groups = Groups(self.group, len(self.ids))
        self.pooled = [node for node in edition.nodes.values() if node.quantity.in_structure]
        self._gathered: dict[tree.Gather, Column] = {}
        self._again: _Again | None = None

    def _keep(self, frame: Frame, rows: Rows | slice, key: _Operand) -> State:
        """Stores the operand's values, and returns their states for the caller to settle."""
        with np.errstate(all="ignore"):
            column = evaluate(key.expression, frame)
        kept = self.operands[key]
        if column.data.dtype.kind == "O" and kept.data.dtype.kind != "O":
            kept = self.operands[key] = Column(kept.data.astype(object), kept.state)
        kept.data[rows] = column.data
        return np.zeros(frame.size, np.int16) + (KNOWN if column.state is None else column.state)

    def _settle(self, rows: Rows | slice, key: _Operand, state: State) -> None:
        kept = self.operands[key].state
        assert kept is not None
        kept[rows] = state

    def store(self, frame: Frame, rows: slice, excluded: Mask, unknown: Mask) -> None:
        """An excluded case has no values, but it can still be asked why it is excluded, and
        `distinct` counts the fields of every case."""
        for key in (key for key in self.operands if not key.assessed):
            state = self._keep(frame, rows, key)
            nodes = (self.edition.nodes.get(name) for name in tree.names(key.expression))
            kinds = {node.quantity.item[0] if node else "facts" for node in nodes}
            if not (key.distinct and kinds <= {"facts"}):
                if not kinds <= {"exclusions"}:
                    state[excluded] = NOT_APPLICABLE
                state[unknown | (state > states.UNDETERMINED)] = states.UNDETERMINED
            self._settle(rows, key, state)

    def needs(self) -> list[Node]:
        """The cases' own values that `pool` reads, and all that they stand on."""
        wanted = {n for key in self.operands if key.assessed for n in tree.names(key.expression)}
        nodes = self.edition.nodes.values()
        for node in reversed(list(nodes)):
            if node.name in wanted or node.quantity.in_structure:
                wanted.update(node.needs)
        return [n for n in nodes if n.name in wanted and not (n.quantity.in_structure or n.sampled)]

    def blocks(self, assessed: Mask, size: int) -> list[Rows]:
        """The assessed cases, about `size` at a time, with no structure cut in two."""
        rows = np.flatnonzero(assessed & (self.group >= 0))
        if not len(rows) or not any(key.assessed for key in self.operands):
            return []
        rows = rows[np.argsort(self.group[rows], kind="stable")]
        starts = np.searchsorted(self.group[rows], self.group[rows[::size]])
        return np.split(rows, np.unique(starts)[1:])

    def pool(self, frame: Frame, rows: Rows | slice, assessed: Mask) -> None:
        """Works out the values of cases among their peers. The frame holds whole structures."""
        group = self.group[rows]
        assessed = assessed & (group >= 0)
        first = int(group[assessed].min(initial=len(self.ids)))
        size = max(int(group.max()) + 1 - first, 0)
        frame.gather = Peers(proxy(frame), Groups(group - first, size).among(assessed))
        frame.work_out(self.pooled, assessed)

    def store_pooled(self, frame: Frame, rows: Rows | slice, assessed: Mask) -> None:
        assessed = assessed & (self.group[rows] >= 0)
        for key in (key for key in self.operands if key.assessed):
            self._settle(
                rows, key, np.where(assessed, self._keep(frame, rows, key), NOT_APPLICABLE)
            )

    def _count(self, among: Mask) -> Floats:
        return self.groups.count(among)

    def gather(self, node: tree.Gather) -> Column:
        if node not in self._gathered:
            cases = self.operands[_operand(node)]
            self._gathered[node] = gathered(self.edition, node, cases, self.groups)
        return self._gathered[node]

    def _error(self, frame_of: FrameOf, assessed: Mask, node: tree.Gather, among: Mask) -> Floats:
        """An aggregate's rounding error. It is seldom needed, so those cases are run again, unless
        they are among the last that were."""
        errors, wanted = np.zeros(len(self.group)), np.broadcast_to(among, len(self.ids))
        rows = np.flatnonzero(assessed & (self.group >= 0) & wanted[self.group])
        if len(rows):
            if self._again is None or not np.isin(rows, self._again.rows).all():
                frame = frame_of(rows)
                self.pool(frame, rows, assessed[rows])
                self.keep(frame, rows)
            assert self._again is not None
            rows, frame, ties = self._again
            errors[rows] = ties.error(frame, node.operand) * assessed[rows]
        return self.groups.combined("sum" if node.function == "sum" else "max", errors)

    def keep(self, frame: Frame, rows: Rows) -> None:
        """A frame of whole structures, pooled, from which to take rounding errors."""
        self._again = _Again(rows, frame, Ties(self.edition, frame.hits))

    def finish(
        self, excluded: Mask, rejected: Mask, unsure: Mask, selector: Selector, frame_of: FrameOf
    ) -> Structures:
        error = partial(self._error, frame_of, ~(excluded | rejected | unsure))
        size = len(self.ids)
        frame = Frame(self.edition, size, {}, {}, selector, self.gather, error)
        all_excluded = self._count(~excluded) == 0
        frame.work_out(self.nodes, ~all_excluded)
        collector = Collector(self.edition, size, per_structure=True)
        faults = self._faults(frame, collector.outputs, ~all_excluded)
        everything, none = slice(0, size), np.zeros(size, bool)
        faulty = reduce(np.logical_or, (mask for _, mask in faults), none)
        collector.store_verdicts(frame, everything, all_excluded, faulty, none)
        collector.store_values(frame, everything, ~all_excluded)
        for notice in collector.notices:
            holds = frame.columns[notice.condition].holds()
            collector.store_notice(notice, everything, holds & ~all_excluded)
        own = Citation(self.edition.name, basis="assumption")
        incomplete = Notice("rejected_case", "warning", "", _HAS_REJECTED, own)
        has_rejected = self._count(rejected) > 0
        notices = [(incomplete, has_rejected), *faults, *collector.raised()]
        if self.has_strays:
            notices.insert(1, (Notice(UNREAD_CASE, "warning", "", MAY_LACK, own), ~has_rejected))
        columns = collector.columns()
        return Structures(
            self.edition,
            size,
            True,
            collector.verdicts,
            columns,
            notices,
            self.ids,
            self.group,
            frame,
        )

    def _faults(self, frame: Frame, names: list[str], assessed: Mask) -> list[tuple[Notice, Mask]]:
        """A fault leaves that structure's verdicts undetermined, and says why."""
        state = gravest(*(frame.columns[name].state for name in names))
        faults = assessed * (KNOWN if state is None else state)
        found = []
        for fault in np.unique(faults[faults >= states.FIRST_FAULT]).tolist():
            position, reason = read_fault(fault)
            node = list(self.edition.nodes.values())[position]
            text = fault_text(self.edition, node, reason)
            notice = Notice(f"fault.{node.name}", "warning", "", text, node.quantity.citation)
            found.append((notice, faults == fault))
        return found
