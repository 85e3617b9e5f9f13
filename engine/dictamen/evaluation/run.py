"""Assessing cases under an edition, block by block."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple
from weakref import proxy

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.base.errors import Problem
from dictamen.base.progress import task
from dictamen.base.text import NO_TEXT, Text
from dictamen.base.threads import Done, Item, side_by_side, threads
from dictamen.evaluation.admission import admitted
from dictamen.evaluation.collecting import Collector
from dictamen.evaluation.faults import Reason, fault_text, read_fault
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Cases, Rejection
from dictamen.evaluation.lists import CaseLists, PreparedList, prepare_lists
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.schedule import schedule_of
from dictamen.evaluation.selection import Selector, select_by_columns
from dictamen.evaluation.structures import RollUp
from dictamen.expressions.column import FIRST_FAULT, both, either, gravest
from dictamen.norms.model import CompiledEdition, Node, Notice

# Large enough to hide Python's cost for each node, and small enough that the columns a block
# works out on the way take little memory.
BLOCK = 65_536
# Up to this many cases, taking rounding errors for all is quicker than running some again.
_FEW = 8192
_BAD_ROW = Text(
    "A row of this list that may belong to the case cannot be used. ",
    "No se puede usar una fila de esta lista que puede corresponder al caso. ",
)


def run(edition: CompiledEdition, cases: Cases, selector: Selector = select_by_columns) -> Outcome:
    """Assess every case. Bad cases are rejected one by one, and never raise."""
    assessment = _Assessment(edition, cases, selector)
    step = assessment.step
    blocks = (slice(start, min(start + step, cases.size)) for start in range(0, cases.size, step))
    with task(Text("Assessing", "Evaluando"), cases.size) as advance:
        for block in assessment.each(assessment.work_out, blocks):
            assessment.store(block)
            advance(len(block.excluded))
    return assessment.outcome()


class _Block(NamedTuple):
    """Some cases worked out. `errors` are the norm's checks on input, with those that fail each."""

    rows: slice
    frame: Frame
    excluded: Mask
    unsure: Mask
    rejected: Mask
    errors: list[tuple[Notice, Mask]]


def _either(masks: list[Mask], size: int) -> Mask:
    return np.broadcast_to(reduce(either, masks, np.asarray(False)), size).copy()


class _Assessment:
    def __init__(self, edition: CompiledEdition, cases: Cases, selector: Selector) -> None:
        self.as_read, cases = cases, admitted(edition, cases)
        self.edition, self.cases, self.selector = edition, cases, selector
        self.stages = schedule_of(edition).stages
        self.collector = Collector(edition, cases.size, per_structure=False)
        named = cases.fields.get("structure_id")
        rolled_up = bool(edition.verdicts(True) or edition.results(True))
        grouped = named and (named.given & ~cases.refused("structure_id")).any()
        self.roll_up = RollUp(edition, cases) if rolled_up and grouped else None
        self.rejected = _either([r.mask for r in cases.rejections], cases.size)
        self.whole: Frame | None = None
        # A row that could not be read at all is not also told that its fields are missing.
        self.unread = _either([r.mask for r in cases.rejections if not r.field], cases.size)
        self.excluded = np.zeros(cases.size, bool)
        self.unsure = np.zeros(cases.size, bool)
        self.faults = np.zeros(cases.size, np.int16)
        self.refusals: dict[tuple[int, int], tuple[Problem, ...]] = {}
        self.lists = prepare_lists(edition, cases, selector)
        # For a case whose fault comes from a row of a list, that row.
        self.culprits = np.full(cases.size, -1)
        # Blocks would share the state of a list, of a per-case function or of a second engine.
        self.threaded = (
            cases.size > BLOCK
            and threads() > 1
            and selector is select_by_columns
            and not (self.lists or schedule_of(edition).has_costly)
        )
        # Half blocks stay in the processor's cache, but on threads they wait more for the lock.
        self.step = BLOCK if self.threaded or cases.size <= BLOCK else BLOCK // 2

    def each(self, work: Callable[[Item], Done], blocks: Iterable[Item]) -> Iterator[Done]:
        return side_by_side(work, blocks) if self.threaded else map(work, blocks)

    def _frame(self, rows: Rows | slice) -> Frame:
        fields = {name: entries.take(rows) for name, entries in self.cases.fields.items()}
        refused: dict[str, Mask] = {}
        for rejection in self.cases.rejections:
            if rejection.field:
                earlier = refused.get(rejection.field, False)
                refused[rejection.field] = rejection.mask[rows] | earlier
        frame = Frame(self.edition, len(self.rejected[rows]), fields, refused, self.selector)
        positions = np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows
        # With no cycle, a frame's columns are freed as soon as it is dropped.
        frame.lists = CaseLists(proxy(frame), self.lists, positions)
        return frame

    def work_out(self, rows: slice) -> _Block:
        """It changes nothing but its own frame, and so may run beside others."""
        frame, collector = self._frame(rows), self.collector
        scope, checks, rest = self.stages
        rejected, errors = self.rejected[rows], []

        frame.work_out(scope, ~rejected)
        exclusions = [
            frame.columns[n.condition] for n in collector.notices if n.kind == "exclusion"
        ]
        excluded = _either([column.holds() for column in exclusions], frame.size)
        unsure = _either([~column.known() for column in exclusions], frame.size)

        frame.work_out(checks, ~rejected & ~excluded)
        for notice in (notice for notice in collector.notices if notice.kind == "error"):
            holds = frame.columns[notice.condition].holds()
            holds = both(holds if notice.always else both(holds, ~excluded), ~self.unread[rows])
            errors.append((notice, holds))
            rejected = np.broadcast_to(either(rejected, holds), frame.size)

        frame.work_out(rest, ~rejected & ~excluded)
        return _Block(rows, frame, excluded, unsure, rejected, errors)

    def store(self, block: _Block) -> None:
        rows, frame, excluded, unsure, _, errors = block
        self.rejected[rows] = block.rejected
        collector, rejected = self.collector, self.rejected[rows]
        for notice, holds in errors:
            collector.store_notice(notice, rows, holds)
        state = gravest(*(frame.columns[name].state for name in collector.outputs))
        if state is not None:
            faulty = (state >= FIRST_FAULT) & ~rejected & ~excluded
            self.faults[rows] = state * faulty
            rejected |= faulty
            for fault, culprits in frame.lists.culprits.items() if frame.lists else ():
                np.copyto(self.culprits[rows], culprits, where=state == fault)
        self.refusals |= {(s, rows.start + row): why for (s, row), why in frame.refusals.items()}

        excluded &= ~rejected
        assessed = ~rejected & ~excluded
        self.excluded[rows], self.unsure[rows] = excluded, unsure
        collector.store_verdicts(frame, rows, excluded, unsure, rejected)
        collector.store_values(frame, rows, assessed)
        for notice in (notice for notice in collector.notices if notice.kind != "error"):
            among = ~rejected if notice.always else assessed
            collector.store_notice(
                notice, rows, both(frame.columns[notice.condition].holds(), among)
            )
        if self.roll_up:
            self.roll_up.store(frame, rows, excluded, rejected | (unsure & ~excluded))
        if frame.size == self.cases.size:
            self.whole = frame

    def outcome(self) -> Outcome:
        edition, size, raised = self.edition, self.cases.size, self.collector.raised()
        quotable = Findings(edition, size, False, {}, self.collector.columns(for_errors=True), ())
        stated = [
            Rejection(notice.field, mask, partial(quotable.wording, notice))
            for notice, mask in raised
            if notice.kind == "error"
        ]
        states = np.flatnonzero(np.bincount(self.faults[self.faults > 0])).tolist()
        met = [rejection for state in states for rejection in self._faults(state)]
        # A case that is rejected for want of a carried field is told why its cell did not count.
        missed = [
            replace(x, mask=x.mask & _either([r.mask for r in stated if r.field == x.field], size))
            for x in self.cases.lapses
        ]
        stated[:0] = [lapse for lapse in missed if lapse.mask.any()]
        outcome = Outcome(
            edition,
            size,
            False,
            self.collector.verdicts,
            self.collector.columns(),
            [(notice, mask) for notice, mask in raised if notice.kind != "error"],
            self.as_read,
            self.rejected,
            self.excluded,
            [*self.cases.rejections, *stated, *met],
            frame=self.whole,
        )
        if self.roll_up is None:
            return outcome
        self._pool(self.roll_up)
        structures = self.roll_up.finish(
            self.excluded, self.rejected, self.unsure, self.selector, self._again
        )
        return replace(outcome, structures=structures)

    def _again(self, rows: Rows) -> Frame:
        frame = self._frame(rows)
        frame.work_out(node for stage in self.stages for node in stage)
        return frame

    def _pool(self, roll_up: RollUp) -> None:
        """A structure's cases may lie in several blocks. Working them out again, side by side,
        takes far less memory than keeping every block's columns would."""
        assessed = ~(self.rejected | self.excluded | self.unsure)
        if self.whole:
            roll_up.pool(self.whole, slice(None), assessed)
            roll_up.store_pooled(self.whole, slice(None), assessed)
            if self.whole.size <= _FEW:
                roll_up.keep(self.whole, np.arange(self.whole.size))
            return
        needs = roll_up.needs()

        def pooled(rows: Rows) -> tuple[Frame, Rows]:
            frame = self._frame(rows)
            frame.work_out(needs)
            roll_up.pool(frame, rows, assessed[rows])
            return frame, rows

        for frame, rows in self.each(pooled, roll_up.blocks(assessed, self.step)):
            roll_up.store_pooled(frame, rows, assessed[rows])

    def _faults(self, state: int) -> list[Rejection]:
        position, reason = read_fault(state)
        node = list(self.edition.nodes.values())[position]
        if node.quantity.is_list or node.quantity.rows:
            prepared = self.lists[node.quantity.rows or node.name]
            told = partial(self._row_fault, prepared, node, state)
            return [Rejection(prepared.declared.id, self.faults == state, told)]
        if reason is Reason.REFUSED:
            return self._refusals(state, node)
        text = fault_text(self.edition, node, reason)
        field = node.name if reason is Reason.MISSING else node.quantity.id
        return [Rejection(field, self.faults == state, lambda row: text)]

    def _row_fault(self, prepared: PreparedList, node: Node, state: int, case: int) -> Text:
        row, reason = int(self.culprits[case]), read_fault(state)[1]
        if node.quantity.is_list:
            problem = prepared.fault(row)
        else:
            refused = self.refusals.get((state, case)) or prepared.table.refusals.get((state, row))
            text = refused[0].text if refused else fault_text(self.edition, node, reason)
            problem = Problem(text, prepared.listed.place(row))
        return _BAD_ROW + Text(problem("en"), problem("es"))

    def _refusals(self, state: int, node: Node) -> list[Rejection]:
        """What a per-case function said, under the field that each of its problems is about."""
        by_field: dict[str, dict[int, Text]] = {}
        # A function cannot know which field it was handed, so the last one it names is blamed.
        named = [name for name in node.needs if name in self.edition.facts]
        fallback = named[-1] if named else node.quantity.id
        for row in np.flatnonzero(self.faults == state).tolist():
            for problem in self.refusals[state, row]:
                field, _, part = (problem.field or "").partition(".")
                if field not in self.edition.facts:
                    field, part = fallback, problem.field or ""
                lead = part and f"{part}: "
                texts = by_field.setdefault(field, {})
                texts[row] = (texts[row] + " " if row in texts else NO_TEXT) + lead + problem.text
        rows = np.arange(self.cases.size)
        return [
            Rejection(field, np.isin(rows, list(texts)), texts.__getitem__)
            for field, texts in by_field.items()
        ]
