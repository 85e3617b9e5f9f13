"""Copying what a frame worked out into whole-run columns."""

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Floats, Mask
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.outcome import REJECTED
from dictamen.expressions.column import Column, anywhere, both, looked_up, pick
from dictamen.norms.fields import COMMON_TEXTS
from dictamen.norms.model import CompiledEdition, Node, Notice
from dictamen.norms.quantities import OUT_OF_SCOPE, UNDETERMINED

_ONE, _NULL = np.asarray(1.0), np.asarray(np.nan)


def verdict_codes(edition: CompiledEdition, verdict: Node, column: Column) -> NDArray[np.int8]:
    """Positions in the verdict's outcomes. A value that is not there is undetermined."""
    outcomes = [choice.id for choice in verdict.quantity.outcomes]
    undetermined = outcomes.index(UNDETERMINED.id)
    codes = [outcomes.index(w) if w in outcomes else undetermined for w in edition.words]
    found = looked_up(np.array(codes, np.int8), column.data)
    return pick(column.known(), found, np.asarray(undetermined, np.int8))


class Collector:
    """Holds one level's verdicts, values and notices while blocks are evaluated."""

    def __init__(self, edition: CompiledEdition, size: int, per_structure: bool) -> None:
        self.edition, self.size = edition, size
        self.notices = [
            notice
            for notice in edition.notices
            if edition.nodes[notice.condition].quantity.per_structure == per_structure
        ]
        self.verdict_nodes = edition.verdicts(per_structure)
        self.results = dict.fromkeys(node.name for node in edition.results(per_structure))
        self.results |= dict.fromkeys(n for v in self.verdict_nodes for n in v.quantity.governs)
        partial = (v.quantity.partial for v in self.verdict_nodes)
        self.results |= dict.fromkeys(filter(None, partial))
        # Each column to keep, as a node's name and whether it is null in a case not assessed.
        self._kept = dict.fromkeys((name, True) for name in self.results)
        for notice in self.notices:
            for name in notice.quoted():
                # An error is about a rejected case, and so cannot quote that case's results.
                self._kept[name, name in self.results and notice.kind != "error"] = None
        self.verdicts = {node.name: np.empty(size, np.int8) for node in self.verdict_nodes}
        # Everything that reaches the user, and so everything whose faults count.
        self.outputs = [*self.results, *self.verdicts, *(n.condition for n in self.notices)]
        self._columns: dict[tuple[str, bool], Array] = {}
        self._masks: dict[str, Mask] = {}

    def store_verdicts(
        self, frame: Frame, rows: slice, excluded: Mask, unsure: Mask, rejected: Mask
    ) -> None:
        for node in self.verdict_nodes:
            outcomes = node.quantity.outcomes
            codes = verdict_codes(self.edition, node, frame.columns[node.name])
            codes = pick(unsure, np.asarray(outcomes.index(UNDETERMINED), np.int8), codes)
            codes = pick(excluded, np.asarray(outcomes.index(OUT_OF_SCOPE), np.int8), codes)
            self.verdicts[node.name][rows] = pick(rejected, np.asarray(REJECTED, np.int8), codes)

    def store_values(self, frame: Frame, rows: slice, assessed: Mask) -> None:
        # Many columns are null in the same cases. Multiplying by 1 or NaN is faster than choosing.
        blanks: dict[bytes, Floats | None] = {}
        for kept in self._kept:
            name, is_result = kept
            column = frame.column(name) if name in COMMON_TEXTS else frame.columns.get(name)
            if column is None:
                continue
            there = both(column.known(), assessed) if is_result else column.known()
            if (key := np.packbits(np.broadcast_to(there, frame.size)).tobytes()) not in blanks:
                blanks[key] = pick(there, _ONE, _NULL) if anywhere(there) else None
            if (blank := blanks[key]) is not None:
                self._store(kept, rows, column, blank)
            elif kept in self._columns:
                self._columns[kept][rows] = None

    def _store(self, kept: tuple[str, bool], rows: slice, column: Column, blank: Floats) -> None:
        objects = column.data.dtype.kind == "O"
        if kept not in self._columns:
            self._columns[kept] = np.empty(self.size, object if objects else np.float64)
            self._columns[kept][: rows.start] = None
        if objects:
            self._columns[kept][rows] = np.where(blank == 1, column.data, np.asarray(None))
        else:
            stored = np.multiply(column.data, blank, out=self._columns[kept][rows])
            # This takes the sign off a zero.
            stored += 0.0

    def store_notice(self, notice: Notice, rows: slice, holds: Mask) -> None:
        if anywhere(holds):
            if notice.condition not in self._masks:
                self._masks[notice.condition] = np.zeros(self.size, bool)
            self._masks[notice.condition][rows] = holds

    def columns(self, for_errors: bool = False) -> dict[str, Array]:
        null = np.broadcast_to(np.nan, self.size)
        return {
            name: self._columns.get((name, is_result), null)
            for name, is_result in self._kept
            if is_result == (name in self.results and not for_errors)
        }

    def raised(self) -> list[tuple[Notice, Mask]]:
        return [(n, self._masks[n.condition]) for n in self.notices if n.condition in self._masks]
