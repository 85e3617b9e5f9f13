"""Optional fields that a table cannot do without."""

from collections.abc import Iterator

import numpy as np

from dictamen.authoring.check.input_space import Space
from dictamen.base.arrays import Mask
from dictamen.evaluation.faults import Reason, fault_state
from dictamen.evaluation.selection import hits_of
from dictamen.expressions import tree
from dictamen.expressions.column import Column
from dictamen.expressions.tree import Expr
from dictamen.norms.model import CompiledEdition, Node


def omissions(space: Space, node: Node, matches: list[Column], live: Mask) -> Iterator[str]:
    """The optional fields whose omission leaves the rows without an answer."""
    edition = space.frame.edition
    undecided = hits_of(node, matches, live & space.possible)[2]
    for position, name in enumerate(edition.nodes if undecided is not None else ()):
        is_optional = name in space.frame.fields and (x := edition.fact_of(name)) and not x.required
        if is_optional and np.any(undecided == fault_state(position, Reason.MISSING)):
            yield from [name] if _always_needed(edition, node, name) else []


def _always_needed(edition: CompiledEdition, node: Node, field: str) -> bool:
    """Whether a case that is assessed comes to this node, with no condition on the way."""
    guards = (edition.nodes[n.condition] for n in edition.notices if n.kind == "error")
    if any(field in guard.needs for guard in guards):
        return False
    needed = {each.name for each in (*edition.verdicts(), *edition.results())}
    for each in reversed(list(edition.nodes.values())):
        if each.name in needed and each.branches:
            first = each.branches[0]
            parts = [each.applies] if each.applies else [first.condition]
            parts += [first.result] if parts == [tree.Truth(True)] else []
            needed.update(name for part in parts for name in _always_read(part, field))
    return node.name in needed


def _always_read(part: Expr, field: str) -> Iterator[str]:
    """Another operand of `and` or `or` only spares a case if it asks about the field."""
    if isinstance(part, tree.Name):
        yield part.id
    elif isinstance(part, tree.IfElse):
        yield from _always_read(part.condition, field)
    elif not (isinstance(part, tree.Logic) and field in tree.names(part)):
        for child in tree.children(part):
            yield from _always_read(child, field)
