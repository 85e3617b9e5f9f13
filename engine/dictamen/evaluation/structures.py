"""Rolling up the cases that share a `structure_id`."""

from functools import reduce

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask
from dictamen.base.text import Text
from dictamen.evaluation.collecting import Collector
from dictamen.evaluation.faults import fault_text, read_fault
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Structures
from dictamen.evaluation.selection import Selector
from dictamen.expressions import column as states
from dictamen.expressions import tree
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, Column, gravest
from dictamen.expressions.evaluate import evaluate
from dictamen.norms.citation import Citation
from dictamen.norms.model import CompiledEdition, Notice
from dictamen.norms.quantities import UNDETERMINED

_HAS_REJECTED = Text(
    "A case of this structure was rejected, so the structure has no complete result.",
    "Se ha rechazado un caso de esta estructura, por lo que su resultado no está completo.",
)
MAY_LACK = Text(
    "A case that could not be read may belong to this structure, and could make its result worse.",
    "Un caso que no se ha podido leer puede ser de esta estructura y empeorar su resultado.",
)


def has_strays(edition: CompiledEdition, cases: Cases) -> bool:
    """Whether some rejected case may belong to any structure."""
    # With cells out of place or a key not understood, a case's structure is not known either.
    plain = {fact.id for fact in edition.fields} - {"structure_id"}
    return any(r.field not in plain and r.mask.any() for r in cases.rejections)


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
            part.operand: Column(np.zeros(cases.size), np.zeros(cases.size, np.int16))
            for part in parts
            if isinstance(part, tree.Gather)
        }
        self._gathered: dict[tree.Gather, Column] = {}

    def store(self, frame: Frame, rows: slice, excluded: Mask, unknown: Mask) -> None:
        """An excluded case has no values, but it can still be asked why it is excluded."""
        for operand, kept in self.operands.items():
            with np.errstate(all="ignore"):
                column = evaluate(operand, frame)
            assert kept.state is not None
            kept.data[rows] = column.data
            state = kept.state[rows]
            state[:] = KNOWN if column.state is None else column.state
            nodes = (self.edition.nodes.get(name) for name in tree.names(operand))
            if not all(node and node.quantity.item[0] == "exclusions" for node in nodes):
                state[excluded] = NOT_APPLICABLE
            state[unknown | (state > states.UNDETERMINED)] = states.UNDETERMINED

    def _per_group(self, combine: np.ufunc, values: Array, among: Mask, start: float) -> Floats:
        result = np.full(len(self.ids), start, np.float64)
        among = among & (self.group >= 0)
        combine.at(result, self.group[among], values[among].astype(np.float64))
        return result

    def _count(self, among: Mask) -> Floats:
        return self._per_group(np.add, among, among, 0)

    def gather(self, node: tree.Gather) -> Column:
        if node not in self._gathered:
            self._gathered[node] = self._gather(node)
        return self._gathered[node]

    def _gather(self, node: tree.Gather) -> Column:
        cases = self.operands[node.operand]
        known = cases.known()
        unknown = self._count(np.asarray(cases.state == states.UNDETERMINED)) > 0
        empty = self._count(known) == 0
        if node.function == "worst":
            data, unknown = self._worst(node.operand, cases, unknown)
        elif node.function in ("sum", "min", "max"):
            combine, start = {
                "sum": (np.add, 0.0),
                "min": (np.minimum, np.inf),
                "max": (np.maximum, -np.inf),
            }[node.function]
            data = self._per_group(combine, cases.data, known, start)
        else:
            empty[:] = False
            true, false = (self._count(known & (cases.data == value)) for value in (1, 0))
            data = {"count": true, "any": true > 0, "all": false == 0}[node.function]
            if node.function != "count":
                unknown &= (true if node.function == "any" else false) == 0
        state = np.where(unknown, states.UNDETERMINED, empty * NOT_APPLICABLE)
        return Column(data, state.astype(np.int16))

    def _worst(self, operand: tree.Expr, cases: Column, unknown: Mask) -> tuple[Array, Mask]:
        """A case without an answer leaves the structure without one, unless another is worst."""
        choices = [c for n in tree.names(operand) for c in self.edition.nodes[n].quantity.choices]
        codes = [self.edition.words[choice.id] for choice in choices if choice != UNDETERMINED]
        rank = np.zeros(len(self.edition.words))
        rank[codes] = np.arange(len(codes))
        ranks = rank.take(cases.data.astype(np.intp), mode="clip")
        worst = self._per_group(np.maximum, ranks, cases.known(), -1).astype(np.intp)
        return np.array(codes, np.int16).take(worst), unknown & (worst < len(codes) - 1)

    def finish(self, excluded: Mask, rejected: Mask, selector: Selector) -> Structures:
        size = len(self.ids)
        frame = Frame(self.edition, size, {}, {}, selector, self.gather)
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
            notices.insert(1, (Notice("unread_case", "warning", "", MAY_LACK, own), ~has_rejected))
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
