"""The rows and clauses that no example reaches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from dictamen.authoring.examples import Worked
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.evaluation.trace import (
    Step,
    Trace,
    headline_names,
    read_from_cases,
    trace_case,
    trace_in_structure,
)
from dictamen.norms.model import Branch, CompiledEdition, Node

_COUNTED = ("rules", "tables", "interpolations", "exclusions")
_UNREACHED = Text(
    "No example reaches it. Add one whose result depends on it.",
    "Ningún ejemplo pasa por aquí. Añada uno cuyo resultado dependa de ello.",
)
# Its name, and where what it says is written: an amended row is not the row that it replaces.
_Key = tuple[str, tuple[Place, ...]]


@dataclass
class Coverage:
    _written: dict[_Key, Place] = field(default_factory=dict)
    _reached: set[_Key] = field(default_factory=set)
    _keys: dict[tuple[CompiledEdition, str, str], _Key] = field(default_factory=dict)

    def expect(self, edition: CompiledEdition) -> None:
        for node in edition.nodes.values():
            kind = node.quantity.item[0]
            for branch in node.branches if kind in _COUNTED else ():
                if not (kind == "exclusions" and branch.fallback):
                    key, place = _identity(edition, node, branch)
                    self._keys[edition, node.name, branch.id] = key
                    self._written.setdefault(key, place)

    def note(self, worked: Worked) -> None:
        """Count what the example's results stand on, and not all that was evaluated."""
        edition = worked.outcome.edition
        for trace, targets in _errors(worked) if worked.errors else _traces(worked):
            for step in trace.steps(targets):
                name, rows = step.node.name, step.node.quantity.rows
                own: Sequence[Trace] = trace.rows(rows) if rows else [trace]
                used = (branch for each in own for branch in _used(each, each.step(name)))
                keys = (self._keys.get((edition, name, x)) for b in used for x in (b.id, *b.also))
                self._reached.update(filter(None, keys))

    def unreached(self) -> Iterator[Problem]:
        for key, place in self._written.items():
            if key not in self._reached:
                yield Problem(_UNREACHED, place, key[0])


def _identity(edition: CompiledEdition, node: Node, branch: Branch) -> tuple[_Key, Place]:
    item = edition.items.behind(node.quantity)
    assert item is not None
    part, name = item.part(branch.id), item.id
    if part is item:
        keys = [key for key in ("formula", "when", branch.id) if key in item.keys][:1]
    else:
        keys = [key for key in part.keys if key not in ("id", "label", "help", "cite", "origin")]
    places = tuple(part.place(key) for key in keys)
    amended = [place for place in places if place.file != part.place().file]
    place = next(iter(places if part is item else amended), part.place())
    return (name if branch.id == name else f"{name}.{branch.id}", places), place


def _errors(worked: Worked) -> Iterator[tuple[Trace, list[str]]]:
    """A rejected case has no results, but the error that it expects stands on something."""
    wanted = worked.example.error
    notices = worked.outcome.edition.notices
    stated = [n.condition for n in notices if n.kind == "error" and n.field == wanted]
    for trace in (trace_case(worked.outcome, row) for row in worked.rows):
        yield trace, [name for name in stated if trace.step(name).value]


def _traces(worked: Worked) -> Iterator[tuple[Trace, list[str]]]:
    outcome, edition = worked.outcome, worked.outcome.edition
    findings, subject, trace = worked.subject
    nodes = map(worked.node_named, worked.example.expect)
    expected = [node.name for node in nodes if node]
    if findings is outcome:
        expected += headline_names(outcome, subject)
    else:
        expected += [node.name for node in (*edition.verdicts(True), *edition.results(True))]
    for notice, raised in findings.notices:
        expected += [notice.condition, *notice.quoted()] if raised[subject] else []
    yield trace, expected
    if findings is not outcome:
        read = read_from_cases(trace.steps(expected))
        for row in worked.rows:
            pooled = [] if outcome.excluded[row] else read
            yield trace_in_structure(outcome, row), headline_names(outcome, row) + pooled


def _used(trace: Trace, step: Step) -> Iterator[Branch]:
    for branch in step.taken:
        if step.node.sampled:
            # It has no one branch: count those that some sample of this case may take.
            holds, status = trace.value_of(branch.condition)
            if holds or status == "random":
                yield branch
            if holds and step.node.policy.takes_one:
                return
        elif step.node.policy.sign:
            if trace.value_of(branch.result)[0] in (step.value, None):
                yield branch
        else:
            yield branch
