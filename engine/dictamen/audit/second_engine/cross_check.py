"""Both engines on the same operands. Any row or clause that they select differently is a fault."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from dictamen.audit.second_engine.boundaries import Probe, probes
from dictamen.audit.second_engine.selector import rete_selector
from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.run import BLOCK, run
from dictamen.evaluation.selection import Selector, select_by_columns
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, UNDETERMINED, Column
from dictamen.expressions.evaluate import EVERYWHERE, Scope
from dictamen.norms.model import Branch, CompiledEdition, Node

_NO_VALUE = {
    NOT_APPLICABLE: Text("not applicable", "no aplicable"),
    UNDETERMINED: Text("undetermined", "indeterminado"),
}
_FAULT = Text("an error", "un error")

# Says which case, or which values, a row stands for.
Describe = Callable[[Node, int], Text]


def cross_check_edition(
    edition: CompiledEdition, examples: Cases, selector: Selector = select_by_columns
) -> list[Problem]:
    """One problem for each row or clause on which `selector` and durable-rules differ."""
    with rete_selector() as second, np.errstate(all="ignore"):
        both = _Both(selector, second)
        for probe in probes(edition):
            both.select(partial(_operands, probe), probe.node, probe.frame, EVERYWHERE)
        # One run serves both engines, so a case's simulations are not repeated. A selector sees
        # rows within a block, so the cases are given a block at a time.
        for start in range(0, examples.size, BLOCK):
            cases = examples.take(range(start, min(start + BLOCK, examples.size)))
            run(edition, cases, partial(both.select, partial(_case, cases)))
    return list(both.problems.values())


@dataclass
class _Both:
    first: Selector
    second: Selector
    problems: dict[tuple[str, str], Problem] = field(default_factory=dict)

    def select(
        self, describe: Describe, node: Node, scope: Scope, needed: Mask
    ) -> Sequence[Column]:
        ours, theirs = self.first(node, scope, needed), self.second(node, scope, needed)
        for branch, a, b in zip(node.branches, ours, theirs, strict=True):
            differs = needed & ((a.holds() != b.holds()) | (_states(a) != _states(b)))
            if differs.any():
                row = int(differs.argmax())
                problem = _difference(node, branch, describe(node, row), a.at(row), b.at(row))
                self.problems.setdefault((node.quantity.id, branch.id), problem)
        return ours


def _states(column: Column) -> object:
    return KNOWN if column.state is None else column.state


def _case(cases: Cases, node: Node, row: int) -> Text:
    if node.quantity.rows:
        return Text("a row of the list ", "una fila de la lista ") + node.quantity.rows
    if not node.quantity.per_structure:
        return Text("case ", "el caso ") + cases.id(row)
    named = cases.fields["structure_id"]
    name = list(filter(None, dict.fromkeys(named.values[named.given].tolist())))[row]
    return Text("structure ", "la estructura ") + str(name)


def _operands(probe: Probe, node: Node, row: int) -> Text:
    parts = []
    for name, kind in probe.operands.items():
        value, state = probe.frame.columns[name].at(row)
        written = list(probe.frame.edition.words)[value] if kind == "choice" else str(value).lower()
        parts.append(Text.of(f"{name} = ") + (_NO_VALUE.get(state, _FAULT) if state else written))
    return Text.join(", ", parts)


def _answer(holds: object, state: int) -> Text:
    if state != KNOWN:
        return _NO_VALUE.get(state, _FAULT)
    return Text("a match", "que se cumple") if holds else Text("no match", "que no se cumple")


def _difference(
    node: Node, branch: Branch, where: Text, ours: tuple[object, int], theirs: tuple[object, int]
) -> Problem:
    a, b, cite = _answer(*ours), _answer(*theirs), branch.citation
    text = Text(
        f"The engines disagree on '{branch.id}' ({cite('en')}) for {where.en}: the main engine "
        f"gives {a.en}, and durable-rules {b.en}. This is a fault of the program, not of the "
        "norm's files. Report it, and do not rely on verdicts that use this row or clause.",
        f"Los motores discrepan en «{branch.id}» ({cite('es')}) para {where.es}: el principal da "
        f"{a.es} y durable-rules, {b.es}. Es un fallo del programa, no de los archivos de la "
        "norma. Comuníquelo y no se base en dictámenes que usen esta fila o cláusula.",
    )
    return Problem(text, branch.place, node.name)
