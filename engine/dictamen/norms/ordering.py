"""Putting nodes in dependency order, and finding those that depend on a random variable."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from dictamen.base.errors import NormError, Problem
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.tree import Expr
from dictamen.norms.model import Node


def in_dependency_order(nodes: list[Node]) -> dict[str, Node]:
    """Each node after what it needs, and otherwise as written, which is how a trace reads best."""
    by_name = {node.name: replace(node, needs=_needs(node)) for node in nodes}
    ordered: dict[str, Node] = {}
    for start in by_name:
        path = {} if start in ordered else {start: iter(by_name[start].needs)}
        while path:
            name = next(reversed(path))
            need = next((n for n in path[name] if n in by_name and n not in ordered), None)
            if need is None:
                ordered[name] = _marked(by_name[name], ordered)
                del path[name]
            elif need in path:
                raise _cycle([*path][[*path].index(need) :], by_name)
            else:
                path[need] = iter(by_name[need].needs)
    return ordered


def _needs(node: Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for part in node.expressions for name in tree.names(part)))


def _cycle(names: list[str], nodes: Mapping[str, Node]) -> NormError:
    chain = " → ".join([*names, names[0]])
    text = Text(
        f"These values depend on each other in a cycle: {chain}. Change one of their formulas.",
        f"Estos valores dependen unos de otros en ciclo: {chain}. Cambie una de sus fórmulas.",
    )
    return NormError(Problem(text, nodes[names[0]].quantity.place, names[0]))


def is_random(node: Node) -> bool:
    return node.sampled or node.quantity.type == "distribution"


def _marked(node: Node, earlier: Mapping[str, Node]) -> Node:
    random = {name for name in node.needs if name in earlier and is_random(earlier[name])}
    if not random or not any(random & set(_outside_samplers(x)) for x in node.expressions):
        return node
    quantity = node.quantity
    inner = quantity.item[0] in ("rules", "tables", "interpolations") and not quantity.rows
    # A simulation has one case in view, and none of its rows.
    inner &= not any(earlier[name].quantity.is_list for name in node.needs if name in earlier)
    if not inner or quantity.result or quantity.verdict or quantity.type == "distribution":
        text = Text(
            "This depends on a random variable, so it has no single value. Pass it to a function "
            "that simulates it.",
            "Esto depende de una variable aleatoria y no tiene un valor único. Páselo a una "
            "función que lo simule.",
        )
        raise NormError(Problem(text, quantity.place, quantity.id))
    return replace(node, sampled=True)


def _outside_samplers(node: Expr) -> Iterator[str]:
    parts = tree.children(node)
    if isinstance(node, tree.Name):
        yield node.id
    elif isinstance(node, tree.Call) and node.formula and "random" in node.formula.parameters:
        kinds = node.formula.parameters
        parts = [part for part, kind in zip(parts, kinds, strict=True) if kind != "random"]
    for part in parts:
        yield from _outside_samplers(part)
