"""Rules, decision tables and interpolation tables, each compiled to the same list of branches."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN, Type
from dictamen.expressions.parse import ExpressionError
from dictamen.expressions.tree import Expr
from dictamen.norms.corrections import Correction
from dictamen.norms.interpolation import interpolation_branches
from dictamen.norms.items.definitions import (
    Computed,
    Constant,
    DecisionTable,
    Interpolation,
    Message,
    RowItem,
    Rule,
)
from dictamen.norms.items.item import Item
from dictamen.norms.model import Branch
from dictamen.norms.names import NameContext
from dictamen.norms.quantities import Member, Quantity
from dictamen.norms.table_cells import cell_condition

ALWAYS, NEVER = tree.Truth(True), tree.Truth(False)
_ROW_KEYS = ("id", "label", "help", "cite", "basis", "source", "origin")


@dataclass(frozen=True)
class Definition:
    """One item, as it defines one value for one member. `part` is a row or clause of it."""

    item: Computed
    quantity: Quantity
    member: Member | None
    context: NameContext

    @property
    def name(self) -> str:
        return f"{self.quantity.id}.{self.member.id}" if self.member else self.quantity.id

    def formula(self, written: object, wanted: Type, key: str, part: Item | None = None) -> Expr:
        return self.context.compile(written, wanted, (part or self.item).place(key), self.item.id)

    def condition(self, written: object, key: str, part: Item | None = None) -> Expr:
        return self.formula(written, BOOLEAN, key, part)

    def result(self, written: object, key: str, part: Item | None = None) -> Expr:
        return self.formula(written, self.quantity.in_formulas, key, part)

    def only(self, result: Expr, condition: Expr = ALWAYS) -> Branch:
        return Branch(self.item.id, condition, result, self.item.citation, self.item.place())

    def report(self, text: Text, key: str | None = None, part: Item | None = None) -> None:
        self.context.report(text, (part or self.item).place(key), self.item.id)


def definitions(item: Computed, quantity: Quantity, top: NameContext) -> Iterator[Definition]:
    """One for each member of the item's `each`, or else just one."""
    level = replace(top, per_structure=quantity.per_structure, in_structure=quantity.in_structure)
    level = replace(level, rows=quantity.rows or top.rows)
    for member, context in level.each(item.each, item.place("each")):
        yield Definition(item, quantity, member, context)


def branches_of(at: Definition) -> list[Branch]:
    match at.item:
        case Constant(value=value):
            return [at.only(tree.Number(float(value)))]
        case Message(when=when):
            return flag_branches(at, at.condition(when, "when"))
        case Rule() as rule:
            return _rule_branches(at, rule)
        case DecisionTable() as table:
            return _table_branches(at, table)
        case Interpolation() as curves:
            return interpolation_branches(at, curves)
    return []


def _branch(part: Item, condition: Expr, result: Expr) -> Branch:
    return Branch(part.id, condition, result, part.citation, part.place(), part.label, part.help)


def flag_branches(at: Definition, condition: Expr) -> list[Branch]:
    """A value that is true where a condition holds, and false elsewhere."""
    otherwise = Branch("otherwise", ALWAYS, NEVER, at.item.citation, at.item.place(), fallback=True)
    return [at.only(ALWAYS, condition), otherwise]


def _rule_branches(at: Definition, rule: Rule) -> list[Branch]:
    if ("formula" in rule.keys) == ("clauses" in rule.keys):
        text = Text(
            "A rule needs either `formula` or `clauses`. Give exactly one of them.",
            "Una regla necesita `formula` o `clauses`. Indique exactamente uno de los dos.",
        )
        at.report(text)
        return []
    if rule.formula is not None:
        return [at.only(at.result(rule.formula, "formula"))]
    for clause in (clause for clause in rule.clauses[:-1] if not clause.conditions):
        text = Text(
            f"The clause '{clause.id}' has no `when`, so it hides those after it. Put it last.",
            f"La cláusula «{clause.id}» no tiene `when` y oculta las siguientes. Póngala al final.",
        )
        at.report(text, part=clause)
    return [
        _branch(
            clause,
            at.condition(clause.conditions["when"], "when", clause)
            if clause.conditions
            else ALWAYS,
            at.result(clause.results["then"], "then", clause),
        )
        for clause in rule.clauses
    ]


def _table_branches(at: Definition, table: DecisionTable) -> list[Branch]:
    policy = table.policy
    if policy.combine and at.quantity.type != "number":
        text = Text(
            f"`hit: {policy.name}` needs outputs that are numbers. Choose another policy.",
            f"`hit: {policy.name}` necesita salidas numéricas. Elija otra política.",
        )
        at.report(text, "hit")
    kinds = dict(_input_kinds(at, table))
    rows = _by_priority(at, table) if policy.by_priority else table.rows
    branches = [_row(at, row, kinds, policy.counts) for row in rows]
    if table.otherwise:
        branches.append(replace(_row(at, table.otherwise, {}, counted=False), fallback=True))
    return branches


def _input_kinds(at: Definition, table: DecisionTable) -> Iterator[tuple[str, Type | None]]:
    as_keywords = Correction.CHOICE_IN_CELL in at.context.uncorrected
    for name in table.inputs:
        try:
            found = at.context.resolve(name)[1]
            yield name, Type(found.kind) if as_keywords else found
        except ExpressionError as error:
            at.report(error.problems[0].text, "inputs")
            yield name, None


def _by_priority(at: Definition, table: DecisionTable) -> list[RowItem]:
    order, first = table.priority, table.quantities[0].id
    if all(row.results.get(first) in order for row in table.rows):
        return sorted(table.rows, key=lambda row: order.index(row.results[first]))
    text = Text(
        f"List every value of '{first}' under `priority`, the winner first.",
        f"Enumere todos los valores de «{first}» en `priority`, empezando por el que prevalece.",
    )
    at.report(text, "hit")
    return []


def _row(at: Definition, row: RowItem, kinds: dict[str, Type | None], counted: bool) -> Branch:
    columns = [*kinds, *(output.id for output in at.item.quantities)]
    for key in (key for key in row.keys if key not in (*columns, *_ROW_KEYS)):
        lead = Text(f"'{key}' is not a column here. ", f"«{key}» no es una columna aquí. ")
        at.report(lead + suggestion(key, columns), key, row)
    cells = [
        at.context.attempt(
            partial(cell_condition, cell, name, kind), BOOLEAN, row.place(name), name
        )
        for name, cell in row.conditions.items()
        if (kind := kinds.get(name))
    ]
    condition = NEVER if NEVER in cells else tree.all_of([c for c in cells if c != ALWAYS])
    result: Expr = tree.Number(1.0)
    name = at.quantity.id
    if name in row.results and not counted and condition != NEVER:
        result = at.result(row.results[name], name, row)
    elif name not in row.results and not counted:
        text = Text(f"This row has no '{name}'. Add it.", f"Falta «{name}» en la fila.")
        at.report(text, part=row)
    return _branch(row, condition, result)
