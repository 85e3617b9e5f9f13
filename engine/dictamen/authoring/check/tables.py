"""Gaps, overlaps and unreachable rows, in decision tables and in rules with clauses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dictamen.authoring.check import table_texts as texts
from dictamen.authoring.check.conditions import Conditions
from dictamen.authoring.check.findings import Finding, Level
from dictamen.authoring.check.input_space import Space, space_of
from dictamen.authoring.check.optional_fields import omissions
from dictamen.authoring.check.witness import Witness, simplest
from dictamen.base.arrays import Floats, Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.column import UNDETERMINED
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.items.definitions import DecisionTable, Rule
from dictamen.norms.model import Branch, CompiledEdition, Node

_Rowed = DecisionTable | Rule
_GAPS_SHOWN = 5
_OVERLAPS_SHOWN = 20
# The steps for which one gap is followed, so as not to report it again at each number in it.
_STRETCH = 10


def table_findings(edition: CompiledEdition) -> Iterator[Finding]:
    conditions = Conditions(edition)
    items: list[_Rowed] = [*edition.items.tables, *edition.items.rules]
    for item in (item for item in items if item.parts):
        nodes = [n for n in edition.nodes.values() if n.quantity.item == item.quantities[0].item]
        tried = [_try(conditions, item, node) for node in nodes]
        for one in tried:
            yield from one.gaps()
            yield from one.overlaps()
        if all(one.space.complete for one in tried):
            yield from _idle_rows(item, tried)
        else:
            yield _finding("size", texts.TOO_LARGE, item, level="warning")


def _finding(
    kind: str, text: Text, item: _Rowed, row: Branch | None = None, level: Level = "fault"
) -> Finding:
    return Finding(level, kind, Problem(text, row.place if row else item.place(), item.id))


def _try(conditions: Conditions, item: _Rowed, node: Node) -> "_Tried":
    edition = conditions.edition
    asked = [conditions.applies(node), *(conditions.plain(b.condition) for b in node.branches)]
    space = space_of(conditions, asked, guarded=not node.quantity.per_structure)
    columns = [space.column(condition) for condition in asked]
    holds = np.array([column.holds() for column in columns])
    may_hold = holds | np.array([column.state == UNDETERMINED for column in columns])
    fails = np.array([~column.data & column.known() for column in columns])
    sign = node.policy.sign or 1
    results = (conditions.fixed(branch.result) for branch in node.branches)
    ranks = [sign * min(values) if len(values) == 1 else np.nan for values in results]
    names = [name for part in (*asked[1:], asked[0]) for name in tree.names(part)]
    return _Tried(
        item,
        node,
        space,
        [n for n in dict.fromkeys(names) if edition.nodes[n].quantity.item[0] != "constants"],
        holds[1:] & may_hold[0] & space.possible,
        may_hold[1:] & may_hold[0] & space.meant,
        fails[1:].all(axis=0) & may_hold[0] & space.possible,
        np.array(ranks),
        list(omissions(space, node, columns[1:], may_hold[0])),
    )


@dataclass(frozen=True)
class _Tried:
    """One value of one member, over all probes: for each row, where it `holds` or `may_hold`.

    `ranks` are the rows' results, signed so that the lowest wins; NaN for a formula.
    """

    item: _Rowed
    node: Node
    space: Space
    inputs: list[str]
    holds: Mask
    may_hold: Mask
    unmatched: Mask
    ranks: Floats
    omitted: list[str]

    def witness(self, among: Mask) -> Witness:
        return simplest(self.space, self.node, self.inputs, among)

    @cached_property
    def rows(self) -> list[int]:
        return [at for at, branch in enumerate(self.node.branches) if not branch.fallback]

    def gaps(self) -> Iterator[Finding]:
        yield from (_finding("gap", texts.omitted(name), self.item) for name in self.omitted)
        left = self.unmatched
        for _ in range(_GAPS_SHOWN):
            if not left.any():
                return
            witness = self.witness(left)
            left, edges = self._past(witness, left)
            rows = zip(self.node.branches, self.holds, strict=True)
            beside = [branch for branch, holds in rows if (holds & edges).any()]
            text = texts.gap(witness.text, beside)
            yield _finding("gap", text, self.item, next(iter(beside), None))

    def _past(self, witness: Witness, gaps: Mask) -> tuple[Mask, Mask]:
        """The gaps that remain past the stretch that starts here, and the probes along it."""
        edges = witness.neighbours
        for _ in range(_STRETCH):
            gaps, edges = gaps & ~witness.alike, edges | witness.neighbours
            if not (onward := gaps & witness.neighbours).any():
                break
            witness = self.witness(onward)
        return gaps, edges

    def overlaps(self) -> Iterator[Finding]:
        if not self.node.policy.overlap:
            return
        shown = 0
        for a, b in self._pairs():
            first, second = self.node.branches[a], self.node.branches[b]
            if self._clash(a, b):
                witness = self.witness(self.holds[a] & self.holds[b]).text
                text = texts.overlap(witness, first, second, self.node.policy)
                yield _finding("overlap", text, self.item, second)
                if (shown := shown + 1) == _OVERLAPS_SHOWN:
                    return

    def _pairs(self) -> Iterator[tuple[int, int]]:
        """The rows that match together."""
        holds = self.holds[self.rows]
        shared = holds[:, holds.sum(axis=0) > 1].astype(np.float32)
        for a, b in np.argwhere(np.triu(shared @ shared.T, 1)).tolist():
            yield self.rows[a], self.rows[b]

    def _clash(self, a: int, b: int) -> bool:
        if self.node.policy.takes_one:
            return True
        if self.node.policy.may_agree:
            differ = self.node.branches[a].result != self.node.branches[b].result
            return differ and self.ranks[a] != self.ranks[b]
        # Rows on different criteria are meant to overlap, and so are nested thresholds. Two
        # bands of one scale that run into each other are a slip.
        beyond = (self.holds[x] & ~self.holds[y] for x, y in ((a, b), (b, a)))
        return self.are_bands(a, b) and all(part.any() for part in beyond)

    def are_bands(self, a: int, b: int) -> bool:
        """Whether two rows differ, if at all, only in their cell for one number."""
        rows = {row.id: row.conditions for row in self.item.parts}
        first, second = (rows[self.node.branches[at].id] for at in (a, b))
        differing = [name for name in {*first, *second} if first.get(name) != second.get(name)]
        cells = [row.get(name) for name in differing for row in (first, second)]
        return len(differing) < 2 and all(map(_is_number_cell, cells))

    def betters(self, at: int, ties: bool) -> list[int]:
        """The rows that win over this one wherever both match."""
        if self.node.branches[at].fallback:
            return self.rows
        if self.node.policy.takes_first:
            return self.rows[:at]
        if not self.node.policy.sign:
            return []
        wins = compare("<=" if ties else "<", self.ranks, self.ranks[at])
        # Of two rows with one result, the wider one stays; of two as wide, the earlier.
        return [
            other
            for other in self.rows
            if wins[other] and other != at and not (other > at and self._same(other, at))
        ]

    def _same(self, a: int, b: int) -> bool:
        return self.ranks[a] == self.ranks[b] and bool((self.may_hold[a] == self.may_hold[b]).all())

    def decides(self, at: int, ties: bool) -> bool:
        return bool((self.may_hold[at] & ~self.holds[self.betters(at, ties)].any(axis=0)).any())


def _is_number_cell(cell: object) -> bool:
    if isinstance(cell, list):
        return all(map(_is_number_cell, cell))
    return cell is not None and not isinstance(cell, bool) and not str(cell)[:1].isalpha()


def _idle_rows(item: _Rowed, tried: Sequence[_Tried]) -> Iterator[Finding]:
    """Rows that decide nothing, for any member or output."""
    for part in item.parts:
        spots = [
            (one, at)
            for one in tried
            for at, branch in enumerate(one.node.branches)
            if branch.id == part.id and one.may_hold[at].any()
        ]
        if not spots:
            text = texts.never_matches(part)
            yield Finding("fault", "unreachable", Problem(text, part.place(), item.id))
        elif not any(one.decides(at, ties=True) for one, at in spots):
            yield _hidden(*spots[0], tied=any(one.decides(at, ties=False) for one, at in spots))


def _hidden(one: _Tried, at: int, tied: bool) -> Finding:
    row, witness = one.node.branches[at], one.witness(one.may_hold[at])
    others = [other for other in one.betters(at, ties=True) if one.holds[other, witness.probe]]
    winner = others[0] if one.node.policy.takes_first else min(others, key=one.ranks.item)
    text = texts.hidden(witness.text, row, one.node.branches[winner], one.node.policy)
    # A source may well repeat under one criterion what it has said under another.
    harmless = row.fallback or (tied and not one.are_bands(at, winner))
    return _finding("unreachable", text, one.item, row, "warning" if harmless else "fault")
