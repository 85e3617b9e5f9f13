"""Which conditions a few probes can settle, and which values they stand on.

A condition that only holds values against fixed numbers and words is settled by trying each
number that it names, and one between each two. Any other is left undetermined, so that nothing
is reported that depends on its answer.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from dictamen.authoring.check.spans import spans_of
from dictamen.expressions import tree
from dictamen.expressions.tree import Expr
from dictamen.norms.model import CompiledEdition, Node

# The values that a condition stands on, each with the numbers that it is compared with.
Cuts = dict[str, frozenset[float]]


def merged(parts: Iterable[Cuts]) -> Cuts:
    whole: Cuts = {}
    for part in parts:
        whole |= {name: cuts | whole.get(name, cuts) for name, cuts in part.items()}
    return whole


@dataclass(frozen=True)
class Barrier:
    """Where a case is turned away or, if `ignored` names a field, gives that field in vain."""

    condition: Expr
    cuts: Cuts
    ignored: str | None


class Conditions:
    """`followed` are the nodes that probes alone decide, with all the values of those that are
    numbers. Any other node is probed as if it were an input."""

    def __init__(self, edition: CompiledEdition) -> None:
        self.edition = edition
        self.spans = spans_of(edition)
        self.followed: dict[str, set[float]] = {}
        self._beneath: dict[str, Cuts] = {}
        for name, node in edition.nodes.items():
            if (values := self._values(node)) is not None:
                self.followed[name] = values
            parts = node.expressions if name in self.followed else [self.applies(node)]
            self._beneath[name] = merged(map(self.cuts, parts))
        self.guards = [
            Barrier(
                condition, self.cuts(condition), notice.field if notice.kind == "ignored" else None
            )
            for notice in edition.notices
            if notice.kind in ("exclusion", "error", "ignored")
            and (branch := edition.nodes[notice.condition].branches[0])
            and not branch.fallback
            and (condition := self.plain(branch.condition))
        ]

    def _values(self, node: Node) -> set[float] | None:
        numeric = node.quantity.type in ("number", "date")
        decided = numeric or node.quantity.type in ("boolean", "choice")
        if not decided or not node.branches or node.sampled or node.policy.accumulates:
            return None
        results = [b.result for b in node.branches if not isinstance(b.result, tree.Blank)]
        values = [self.fixed(result) for result in results] if numeric else []
        logical = [b.condition for b in node.branches] + ([] if numeric else results)
        if not all(values) or any(self.plain(x) != x for x in (*logical, node.applies) if x):
            return None
        return set().union(*values)

    def fixed(self, expression: Expr) -> set[float]:
        """The few numbers that an expression can be; none, if it can be any."""
        match expression:
            case tree.Number(value):
                return {value}
            case tree.Unary("-", operand):
                return {-value for value in self.fixed(operand)}
            case tree.Binary("*" | "/" as operator, operand, tree.Number(by)) if by:
                return {x * by if operator == "*" else x / by for x in self.fixed(operand)}
            case tree.Name(name):
                return self.followed.get(name, set())
        return set()

    def applies(self, node: Node) -> Expr:
        return self.plain(node.applies or tree.Truth(True))

    def plain(self, node: Expr) -> Expr:
        """A condition, with each part that probes cannot settle made undetermined."""
        match node:
            case tree.Logic() | tree.Unary("not") | tree.IfElse() | tree.Series():
                return tree.map_children(node, self.plain)
            case tree.Call("any" | "all"):
                return tree.map_children(node, self.plain)
            case tree.Truth() | tree.Word() | tree.Blank():
                return node
            case tree.Name() | tree.Presence("given"):
                settled = True
            case tree.Compare() | tree.OneOf():
                settled = self._has_one_unknown(tree.children(node))
            case _:
                settled = False
        # The fields that are common to all norms are not nodes.
        probed = settled and all(name in self.edition.nodes for name in tree.names(node))
        return node if probed else tree.UNDETERMINED

    def _has_one_unknown(self, sides: list[Expr]) -> bool:
        numbers = 0
        for side in sides:
            if isinstance(side, tree.Word | tree.Truth) or self.fixed(side):
                continue
            if isinstance(side, tree.Name):
                named = self.edition.nodes.get(side.id)
                numbers += named is None or named.quantity.type not in ("boolean", "choice")
            elif isinstance(side, tree.Call) and side.name == "count":
                numbers += 1 if self.plain(side.arguments[0]) == side.arguments[0] else 2
            else:
                return False
        return numbers < 2

    def cuts(self, condition: Expr) -> Cuts:
        found: list[Cuts] = []
        for part in tree.walk(condition):
            if isinstance(part, tree.Name):
                found += [{part.id: frozenset()}, self._beneath[part.id]]
            elif isinstance(part, tree.Compare | tree.OneOf):
                sides = tree.children(part)
                numbers = frozenset(number for side in sides for number in self.fixed(side))
                found += [{side.id: numbers} for side in sides if isinstance(side, tree.Name)]
        return merged(found)
