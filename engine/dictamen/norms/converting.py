"""An edition's nodes with their units converted, and what `check` has to say of those units."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.expressions import tree, unit_texts
from dictamen.expressions.conversion import Converter
from dictamen.expressions.tree import Expr
from dictamen.expressions.unit_of import UNCHECKED, UnitOf, declared_as, plain_number
from dictamen.expressions.units import PURE, factor_between, read_unit
from dictamen.norms.items.item import Item
from dictamen.norms.items.parsing import Items
from dictamen.norms.model import Node


@dataclass
class Conversion:
    """It is given the nodes in dependency order, since a rule with no `unit` has its formula's."""

    items: Items
    named: dict[str, UnitOf] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._constants = {item.id: item.value for item in self.items.constants}
        self._converter = Converter(self.named, self._constants)
        # Their unit was taken from a faulty formula, so what follows from it is no new fault.
        self._doubtful: set[str] = set()
        self._shares = {
            fact.id
            for fact in (item.fact for item in self.items.facts)
            if 1 in (fact.maximum, fact.below)
        }

    def of_formula(self, expression: Expr) -> Expr:
        """One that is bound after the edition is compiled."""
        return Converter(self.named, self._constants).of(expression)[0]

    def of_nodes(self, nodes: Iterable[Node]) -> dict[str, Node]:
        converted = {node.name: self._node(node) for node in nodes}
        for node in converted.values():
            self._check_declaration(node, converted)
        return converted

    def _node(self, node: Node) -> Node:
        self.named[node.name] = self._declared(node)
        if node.reads and not node.quantity.is_list:
            unit = self.named[node.name].unit
            [source] = node.reads
            source = self._converter.result(source, unit) if unit else self._converter.of(source)[0]
            self._note(node, None, "from_list")
            return replace(node, reads=(source,))
        if not node.branches or node.quantity.item[0] == "constants":
            return node
        applies = node.applies and self._converter.of(node.applies)[0]
        self._note(node, None, "applies")
        branches = []
        for branch, result in zip(node.branches, self._results(node), strict=True):
            condition = self._converter.of(branch.condition)[0]
            self._note(node, branch.id, "when", "used_when")
            is_same = condition is branch.condition and result is branch.result
            branches.append(
                branch if is_same else replace(branch, condition=condition, result=result)
            )
        return replace(node, applies=applies, branches=tuple(branches))

    def _declared(self, node: Node) -> UnitOf:
        quantity = node.quantity
        unit = read_unit(quantity.unit)
        if unit is None or quantity.type not in ("number", "distribution"):
            return UNCHECKED
        if quantity.unit or node.name in self._shares:
            return declared_as(unit)
        return plain_number(self._constants.get(node.name, 1), PURE)

    def _results(self, node: Node) -> list[Expr]:
        quantity, converter = node.quantity, self._converter
        results = [branch.result for branch in node.branches]
        if quantity.empirical or quantity.item[0] == "interpolations":
            return results
        unit = self.named[node.name].unit
        if unit is not None and not quantity.unit:
            return self._undeclared(node, results)
        for n, branch in enumerate(node.branches):
            given = branch.result
            results[n] = converter.of(given)[0] if unit is None else converter.result(given, unit)
            self._note(node, branch.id, "then", "formula", quantity.id)
        return results

    def _undeclared(self, node: Node, results: list[Expr]) -> list[Expr]:
        converter = self._converter
        results, found = converter.alike(results, reduce=True)
        if found.unit is not None:
            self.named[node.name] = found
        if found.unit not in (None, PURE):
            if node.quantity.result:
                results = [converter.definite((x, found))[0] for x in results]
            converter.faults.append(unit_texts.undeclared(unit_texts.described(found.unit)))
        self._note(node, node.branches[0].id, "then", "formula", node.quantity.id)
        return results

    def _note(self, node: Node, branch: str | None, *keys: str) -> None:
        """Gives a place to what has just been found. A formula's first fault may cause the rest."""
        converter = self._converter
        follows = not self._doubtful.isdisjoint(node.needs)
        if (follows or converter.faults) and not node.quantity.unit:
            self._doubtful.add(node.name)
        if follows:
            converter.faults.clear()
        for texts, kept in ((converter.faults, self.faults), (converter.warnings, self.warnings)):
            if texts and (item := self.items.behind(node.quantity)):
                part = item.part(branch) if branch else item
                kept.append(Problem(texts[0], _place(part, keys), item.id))
            texts.clear()

    def _check_declaration(self, node: Node, nodes: Mapping[str, Node]) -> None:
        quantity = node.quantity
        texts = [] if read_unit(quantity.unit) else [unit_texts.unreadable(quantity.unit)]
        units = {name: nodes[name].quantity.unit for name in quantity.governs}
        if any(factor_between(a, b) != 1 for a in units.values() for b in units.values()):
            each = (unit_texts.described(read_unit(x), tree.Name(n)) for n, x in units.items())
            texts.append(unit_texts.governs(Text.join(", ", each)))
        self.faults += [Problem(text, quantity.place, quantity.id) for text in texts]


def _place(part: Item, keys: Iterable[str]) -> Place:
    return part.place(next((key for key in keys if key in part.keys), None))
