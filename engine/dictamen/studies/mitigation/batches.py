"""Structures with sets of options applied, assessed many at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.evaluation.admission import under_own_names
from dictamen.evaluation.inputs import Cases, Entries
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.norms.fields import Fact
from dictamen.studies.mitigation.model import Menu, Option
from dictamen.studies.mitigation.policy import policy_of
from dictamen.studies.replacing import with_lists_replaced


@dataclass(frozen=True)
class Batch:
    """A variant is one structure with one set of options, and they are numbered in order.

    For each of the outcome's cases, `variant` says which it is part of, and `source` which of
    the user's cases it was made from. A case that was rejected, or is removed, is not there.
    """

    outcome: Outcome
    size: int
    variant: Rows
    source: Rows

    def rows_of(self, variant: int) -> range:
        return range(*np.searchsorted(self.variant, [variant, variant + 1]).tolist())

    def count(self, among: Mask) -> Rows:
        return np.bincount(self.variant[among], minlength=self.size)


def assess_sets(before: Outcome, asked: Sequence[tuple[Menu, Mask]]) -> Batch:
    """Each menu comes with the sets to apply, as a table of the options that each one takes."""
    lines = [[case for case in menu.cases if not before.rejected[case]] for menu, _ in asked]
    counts = [len(taken) for _, taken in asked]
    tiled = (np.tile(np.array(x, np.intp), n) for x, n in zip(lines, counts, strict=True))
    source = np.concatenate(list(tiled))
    variant = np.repeat(np.arange(sum(counts)), np.repeat(list(map(len, lines)), counts))
    table, start = _Table(before, source), 0
    for (menu, taken), cases in zip(asked, lines, strict=True):
        firsts = start + len(cases) * np.arange(len(taken))
        for option, takers in zip(menu.options, taken.T, strict=True):
            table.apply(option, cases, firsts[takers])
        start += len(cases) * len(taken)
    pooled = np.repeat([menu.pooled for menu, _ in asked], counts)
    labels = np.array(list(map(str, range(sum(counts)))), object)
    if len(labels) == 1:
        labels[0] = asked[0][0].id
    fields = table.fields | {"structure_id": Entries(labels[variant], pooled[variant])}
    written = table.written
    if not table.kept.all():
        kept = np.flatnonzero(table.kept)
        fields = {name: entries.take(kept) for name, entries in fields.items()}
        written = {name: mask[kept] for name, mask in written.items()}
        source, variant = source[kept], variant[kept]
    made = Cases(
        len(source),
        fields,
        locate=lambda row, name: before.cases.locate(int(source[row]), name),
        lists=before.cases.lists_of(source),
    )
    made = with_lists_replaced(before, made, source, written)
    return Batch(run(before.edition, made), sum(counts), variant, source)


class _Table:
    """Copies of the user's cases, to write options' values into."""

    def __init__(self, before: Outcome, source: Rows) -> None:
        self.facts = {fact.id: fact for fact in before.edition.fields}
        self.kept = np.ones(len(source), bool)
        self.written: dict[str, Mask] = {}
        ceilings = policy_of(before.edition).ceilings
        self._ceilings = {name: before.columns[result] for name, result in ceilings.items()}
        own = under_own_names(before.edition, before.cases)
        self.fields = {name: entries.take(source) for name, entries in own.fields.items()}
        self.fields["id"] = Entries(before.cases.ids(source), self.kept.copy())

    def apply(self, option: Option, cases: Sequence[int], firsts: Rows) -> None:
        """`firsts` are the rows at which the variants that take it begin."""
        for line, case in enumerate(cases):
            if (changes := option.changes_in(case)) is None:
                continue
            rows = firsts + line
            if option.removes:
                self.kept[rows] = False
            for name, value in changes.items():
                present = self._ceilings.get(name) if option.listed else None
                if present is None or not isinstance(value, int | float) or value < present[case]:
                    self._write(self.facts[name], rows, value)
            if option.justification:
                self._justify(rows, option.justification)

    def _column(self, fact: Fact) -> Entries:
        if fact.id not in self.fields:
            values = np.full(len(self.kept), None if fact.kind.free else 0, fact.kind.dtype)
            words = tuple(choice.id for choice in fact.choices)
            self.fields[fact.id] = Entries(values, np.zeros(len(values), bool), words)
        return self.fields[fact.id]

    def _write(self, fact: Fact, rows: Rows, value: object) -> None:
        if fact.id not in self.written:
            self.written[fact.id] = np.zeros(len(self.kept), bool)
        self.written[fact.id][rows] = True
        column = self._column(fact)
        column.given[rows] = value is not None
        if value is not None:
            # By way of one cell, or a list would be spread over the rows.
            cell = np.empty(1, column.values.dtype)
            cell[0] = column.words.index(str(value)) if column.words else value
            column.values[rows] = cell

    def _justify(self, rows: Rows, reason: str) -> None:
        column = self._column(self.facts["justification"])
        added = rows[column.given[rows]]
        earlier = column.values[added]
        column.values[rows], column.given[rows] = reason, True
        column.values[added] = earlier + f"; {reason}"
