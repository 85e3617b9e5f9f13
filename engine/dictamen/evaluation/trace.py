"""The steps behind a result, read from the frame that produced it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.lists import RowFrame
from dictamen.evaluation.outcome import Outcome, Structures, Value, as_number, plain_value
from dictamen.evaluation.run import run
from dictamen.expressions import tree
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, UNDETERMINED
from dictamen.expressions.evaluate import evaluate
from dictamen.expressions.tree import Expr
from dictamen.norms.citation import Citation
from dictamen.norms.model import Branch, CompiledEdition, Node
from dictamen.norms.ordering import is_random

Status = Literal["known", "not_applicable", "undetermined", "missing", "random"]
Origin = Literal[
    "given", "default", "not_given", "listed", "constant", "rule", "table", "list", "rows"
]
_ORIGINS: dict[str, Origin] = {
    "constants": "constant",
    "tables": "table",
    "interpolations": "table",
}
_STATUSES: dict[int, Status] = {
    KNOWN: "known",
    NOT_APPLICABLE: "not_applicable",
    UNDETERMINED: "undetermined",
}


@dataclass(frozen=True)
class Step:
    """One value of one case.

    `taken` are the clauses or rows that gave it, the deciding one first. `passed` are the
    earlier clauses whose conditions did not hold. `needs` names the steps it stands on. A value of
    a list's `rows` has none here: each row's own trace has it.
    """

    node: Node
    value: Value
    status: Status
    origin: Origin
    taken: tuple[Branch, ...] = ()
    passed: tuple[Branch, ...] = ()
    needs: tuple[str, ...] = ()

    @property
    def number(self) -> float | None:
        return as_number(self.value)

    @property
    def breakdown(self) -> dict[str, float]:
        return self.value if isinstance(self.value, dict) else {}

    @property
    def citation(self) -> Citation:
        return self.taken[0].citation if self.taken else self.node.quantity.citation


class Trace:
    """The steps of one case, or of one structure."""

    def __init__(self, frame: Frame, row: int) -> None:
        self.edition: CompiledEdition = frame.edition
        self._frame, self._row = frame, row
        self._steps: dict[str, Step] = {}
        self._rows: dict[str, list[RowTrace]] = {}

    def step(self, name: str) -> Step:
        if name not in self._steps:
            self._steps[name] = self._step(self.edition.nodes[name])
        return self._steps[name]

    def steps(self, targets: Iterable[str]) -> list[Step]:
        """The targets and all that they stand on, each after what it needs."""
        wanted = set(targets)
        for name in reversed(list(self.edition.nodes)):
            if name in wanted:
                wanted.update(self.step(name).needs)
        return [self.step(name) for name in self.edition.nodes if name in wanted]

    def rows(self, name: str) -> list["RowTrace"]:
        """Those of a list that belong to this case, in the list's order."""
        if name not in self._rows:
            frame = self._frame.lists.rows.get(name) if self._frame.lists else None
            pairs = np.flatnonzero(frame.members.cases == self._row).tolist() if frame else []
            found = [RowTrace(self, frame, pair) for pair in pairs if frame]
            self._rows[name] = sorted(found, key=lambda row: row.position)
        return self._rows[name]

    def value_of(self, expression: Expr) -> tuple[object, Status]:
        """Any part of a formula, for this case, unless it is random or calls a costly function."""
        parts = list(tree.walk(expression))
        calls = (p.formula for p in parts if isinstance(p, tree.Call))
        if any(formula and formula.per_case for formula in calls) or any(
            self._is_random(name) for name in self._own_names(expression)
        ):
            return None, "random"
        with np.errstate(all="ignore"):
            value, state = evaluate(expression, self._frame).at(self._row)
        return (value if state == KNOWN else None), _STATUSES.get(state, "missing")

    def _is_random(self, name: str) -> bool:
        return is_random(self.edition.nodes[name])

    def _own_names(self, expression: Expr) -> list[str]:
        """The names in it that are steps of this trace: not those of a structure's cases."""
        if isinstance(expression, tree.Name):
            return [expression.id] if expression.id in self.edition.nodes else []
        if isinstance(expression, tree.Gather) and not (expression.each_case or expression.rows):
            return []
        return [name for part in tree.children(expression) for name in self._own_names(part)]

    def _used(self, expression: Expr) -> list[str]:
        """The names that count here: not those on the side of an `if` that was not taken."""
        if isinstance(expression, tree.IfElse):
            holds, status = self.value_of(expression.condition)
            if status == "known":
                side = expression.then if holds else expression.otherwise
                return [*self._used(expression.condition), *self._used(side)]
        if isinstance(expression, tree.Gather) and expression.rows:
            rows = self.rows(expression.rows)
            return [expression.rows, *(x for row in rows for x in row._used(expression.operand))]
        if isinstance(expression, tree.Name | tree.Gather):
            return self._own_names(expression)
        return [name for part in tree.children(expression) for name in self._used(part)]

    def _step(self, node: Node) -> Step:
        if not node.quantity.rows:
            return self._own_step(node)
        steps = [row.step(node.name) for row in self.rows(node.quantity.rows)]
        applies = any(step.status != "not_applicable" for step in steps)
        needs = tuple(dict.fromkeys(name for step in steps for name in step.needs))
        return Step(node, None, "known" if applies else "not_applicable", "rows", needs=needs)

    def _hits(self, name: str) -> Sequence[Mask]:
        return self._frame.hits[name]

    def _is_idle(self, condition: Expr) -> bool:
        """Whether it cannot hold for want of a list that the case does not have."""
        match condition:
            case tree.Logic("and", operands):
                return any(map(self._is_idle, operands))
            case tree.Presence("known" | "applies", tree.Name(name)) | tree.Gather(
                "any", rows=name
            ):
                return name in self.edition.lists and self.step(name).status == "not_applicable"
            case tree.Name(name) if len(branches := self.edition.nodes[name].branches) == 1:
                return self._is_idle(branches[0].result)
        return False

    def _own_step(self, node: Node) -> Step:
        kind = node.quantity.item[0]
        origin: Origin = _ORIGINS.get(kind, "rule")
        if node.sampled:
            return self._sampled(node, origin)
        with np.errstate(all="ignore"):
            stored, state = self._frame.column(node.name).at(self._row)
        value = plain_value(self.edition, node, stored) if state == KNOWN else None
        status = _STATUSES.get(state, "missing")
        if node.quantity.is_list:
            reads = () if status == "not_applicable" else node.needs
            return Step(node, value, status, "list", needs=reads)
        if _at(self._frame.filled(node.name), self._row):
            return Step(node, value, status, "listed", needs=tuple(self._used(node.reads[0])))
        if self.edition.fact_of(node.name):
            given = _at(self._frame.given(node.name), self._row)
            origin = "given" if given else "default" if state == KNOWN else "not_given"
            return Step(node, value, status, origin)
        hits = [_at(hit, self._row) for hit in self._hits(node.name)]
        taken = [branch for branch, hit in zip(node.branches, hits, strict=True) if hit]
        if node.policy.sign:
            taken.sort(key=lambda branch: self.value_of(branch.result)[0] != value)
        applies = node.applies is None or self.value_of(node.applies)[0] is True
        tried = node.branches[: hits.index(True) if taken and node.policy.takes_first else None]
        failed = (branch for branch in tried if applies and branch not in taken)
        passed = tuple(branch for branch in failed if not self._is_idle(branch.condition))
        needs = self._needs(node, taken, passed)
        return Step(node, value, status, origin, tuple(taken), passed, needs)

    def _sampled(self, node: Node, origin: Origin) -> Step:
        """A random value shows each clause that can hold for this case's samples."""
        if node.applies is not None and self.value_of(node.applies)[0] is False:
            return Step(node, None, "not_applicable", origin)
        taken: list[Branch] = []
        passed: list[Branch] = []
        for branch in node.branches:
            holds, status = self.value_of(branch.condition)
            if branch.fallback and any(self.value_of(b.condition)[0] for b in taken):
                break
            (taken if holds or status == "random" else passed).append(branch)
            if holds and node.policy.takes_first:
                break
        return Step(
            node,
            None,
            "random",
            origin,
            tuple(taken),
            tuple(passed),
            self._needs(node, taken, passed),
        )

    def _needs(
        self, node: Node, taken: Sequence[Branch], passed: Sequence[Branch]
    ) -> tuple[str, ...]:
        parts = [branch.condition for branch in (*passed, *taken)]
        parts += [branch.result for branch in taken]
        parts += [] if node.applies is None else [node.applies]
        return tuple(dict.fromkeys(name for part in parts for name in self._used(part)))


class RowTrace(Trace):
    """The steps of one row of a list, beside its case. `position` is the row's in the list."""

    def __init__(self, case: Trace, frame: RowFrame, pair: int) -> None:
        super().__init__(frame, pair)
        self._case, self._own = case, frame
        self.position = int(frame.members.rows[pair])
        self.place = frame.prepared.listed.place(self.position)

    def rows(self, name: str) -> list["RowTrace"]:
        return self._case.rows(name)

    def _step(self, node: Node) -> Step:
        return self._own_step(node) if node.quantity.rows else self._case.step(node.name)

    def _hits(self, name: str) -> Sequence[Mask]:
        return self._own.hits_of(name)


def _at(mask: Mask, row: int) -> bool:
    return bool(mask.item(row if mask.ndim else 0))


def trace_case(outcome: Outcome, row: int) -> Trace:
    """A run too large to keep its columns repeats that one case, by the same code."""
    if outcome.frame is not None:
        return Trace(outcome.frame, row)
    return trace_case(run(outcome.edition, outcome.cases.take([row])), 0)


def trace_in_structure(outcome: Outcome, row: int) -> Trace:
    """An assessed case of a structure, with its values `per: case_in_structure` too."""
    assert outcome.structures is not None
    if outcome.frame is not None:
        return Trace(outcome.frame, row)
    rows = outcome.structures.members(int(outcome.structures.group[row]))
    return trace_case(run(outcome.edition, outcome.cases.take(rows)), rows.index(row))


def trace_structure(structures: Structures, row: int) -> Trace:
    return Trace(structures.frame, row)


def read_from_cases(steps: Sequence[Step]) -> list[str]:
    """The values of its assessed cases that these steps of a structure gather."""
    used = [branch.condition for step in steps for branch in (*step.passed, *step.taken)]
    used += [branch.result for step in steps for branch in step.taken]
    parts = (part for expression in used for part in tree.walk(expression))
    gathers = (part for part in parts if isinstance(part, tree.Gather) and part.assessed)
    return list(dict.fromkeys(name for gather in gathers for name in tree.names(gather)))


def headline_names(outcome: Outcome, row: int) -> list[str]:
    """What a full explanation of a case covers: its scope, its verdicts and its results."""
    edition = outcome.edition
    scope = [notice.condition for notice in edition.notices if notice.kind == "exclusion"]
    if outcome.excluded[row]:
        return scope
    return [*scope, *(node.name for node in (*edition.verdicts(), *edition.results()))]


def nodes_named(edition: CompiledEdition, per_structure: bool = False) -> Mapping[str, list[str]]:
    """The nodes that a user can mean by a name: a result's key, an id, or `value.member`."""
    found: dict[str, list[str]] = {}
    for quantity in edition.quantities.values():
        if quantity.per_structure == per_structure and not (quantity.in_structure or quantity.rows):
            nodes = edition.nodes_of(quantity)
            found |= {key: [node.name] for node in nodes for key in (node.name, node.key)}
            found[quantity.key or quantity.id] = [node.name for node in nodes]
    return found
