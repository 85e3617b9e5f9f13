"""What gets the verdict: each structure, and each case that belongs to none."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Mask, Objects, Rows
from dictamen.evaluation.outcome import REJECTED, Findings, Outcome
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import UNDETERMINED


def judges_structures(edition: CompiledEdition) -> bool:
    return bool(edition.verdicts(per_structure=True))


@dataclass(frozen=True)
class Wholes(Findings):
    """One row for each, in the order of its first case. Its notes are those of its `source`.

    A case alone is a structure of one line: it lends its verdicts and values to the structure's
    nodes of the same key. If every case is alone, the nodes are the cases' own.

    `group` gives each case's whole, `first` each whole's first case, and `structure` its row in
    `parts.structures`, or -1 for a case alone.
    """

    parts: Outcome
    group: Rows
    first: Rows
    structure: Rows

    @property
    def verdict_nodes(self) -> list[Node]:
        return self.edition.verdicts(self.per_structure)

    def headline_verdicts(self) -> list[tuple[Findings, Node]]:
        """Its own, and those that cases have and structures do not."""
        keys = {node.key for node in self.verdict_nodes}
        others = [(self.parts, n) for n in self.edition.verdicts() if n.key not in keys]
        return [*((self, node) for node in self.verdict_nodes), *others]

    def merged(self, of_structures: Array, of_cases: Array) -> Array:
        """One column for the wholes, from one for the structures and one for the cases."""
        return np.where(self.structure >= 0, of_structures[self.structure], of_cases[self.first])

    def source(self, row: int) -> tuple[Findings, int]:
        """Where it was worked out, and so where its trace and its notes are."""
        if self.parts.structures and self.structure[row] >= 0:
            return self.parts.structures, int(self.structure[row])
        return self.parts, int(self.first[row])

    def structure_of(self, case: int) -> int | None:
        """The row of the structure that a case belongs to, unless it is alone."""
        row = int(self.group[case])
        return row if self.structure[row] >= 0 else None

    def members(self, row: int) -> list[int]:
        order, starts = self._sorted
        return [int(case) for case in order[starts[row] : starts[row + 1]]]

    @cached_property
    def _sorted(self) -> tuple[Rows, Rows]:
        order = np.argsort(self.group, kind="stable")
        return order, np.searchsorted(self.group[order], np.arange(self.size + 1))

    def id(self, row: int) -> str:
        if self.parts.structures and self.structure[row] >= 0:
            return self.parts.structures.ids[int(self.structure[row])]
        return self.parts.cases.id(int(self.first[row]))

    def ids(self) -> Objects:
        ids = self.parts.cases.ids(self.first).copy()
        if self.parts.structures and self.per_structure:
            ids[self.structure >= 0] = self.parts.structures.ids
        return ids

    def name(self, row: int) -> str:
        """That of its cases, if they agree on one."""
        names = {self.parts.cases.value("name", case) for case in self.members(row)} - {None}
        return names.pop() if len(names) == 1 else ""

    @cached_property
    def rejected(self) -> Mask:
        """Only a case alone is. A structure with a rejected case has a verdict that says so."""
        return np.asarray(self.parts.rejected[self.first] & (self.structure < 0))

    @cached_property
    def excluded(self) -> Mask:
        return np.asarray(np.bincount(self.group[~self.parts.excluded], minlength=self.size) == 0)


def each_alone(outcome: Outcome) -> Wholes:
    rows, own = np.arange(outcome.size), (outcome.verdicts, outcome.columns, ())
    return Wholes(outcome.edition, len(rows), False, *own, outcome, rows, rows, -np.ones_like(rows))


def wholes_of(outcome: Outcome) -> Wholes:
    edition, structures, rows = outcome.edition, outcome.structures, np.arange(outcome.size)
    if structures is None or not judges_structures(edition):
        return each_alone(outcome)
    alone = structures.group < 0
    _, firsts = np.unique(structures.group[~alone], return_index=True)
    leader = np.where(alone, rows, rows[~alone][firsts][structures.group])
    first, group = np.unique(leader, return_inverse=True)
    structure = structures.group[first]
    bare = Wholes(edition, len(first), True, {}, {}, (), outcome, group, first, structure)
    verdicts = {
        node.name: bare.merged(structures.verdicts[node.name], _lent_verdict(outcome, node))
        for node in edition.verdicts(per_structure=True)
    }
    columns = {
        name: bare.merged(column, _lent_value(outcome, edition.nodes[name]))
        for name, column in structures.columns.items()
    }
    return replace(bare, verdicts=verdicts, columns=columns)


def twin_of(outcome: Outcome, node: Node) -> Node | None:
    """The verdict or value that each case has under the same key as a structure's."""
    names = outcome.verdicts if node.quantity.verdict else outcome.columns
    nodes = map(outcome.edition.nodes.get, names)
    return next((own for own in nodes if own and own.key == node.key), None)


def _lent_verdict(outcome: Outcome, node: Node) -> NDArray[np.int8]:
    """A verdict that only structures have is undetermined for a case alone."""
    ids = [choice.id for choice in node.quantity.outcomes]
    unknown = ids.index(UNDETERMINED.id)
    if (own := twin_of(outcome, node)) is None:
        return np.where(outcome.rejected, REJECTED, unknown * ~outcome.excluded).astype(np.int8)
    codes = [ids.index(c.id) if c.id in ids else unknown for c in own.quantity.outcomes]
    return np.array([*codes, REJECTED], np.int8)[outcome.verdicts[own.name]]


def _lent_value(outcome: Outcome, node: Node) -> Array:
    own = twin_of(outcome, node)
    return outcome.columns[own.name] if own else np.full(outcome.size, np.nan)
