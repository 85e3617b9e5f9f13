"""Rules, decision tables and interpolation tables, each compiled to the same list of branches."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from dictamen.base.document import place_of
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN, NUMBER
from dictamen.expressions.parse import ExpressionError
from dictamen.expressions.tree import Expr
from dictamen.formulas import FORMULAS
from dictamen.norms.cells import cell_condition
from dictamen.norms.context import NameContext, type_of
from dictamen.norms.declarations import citation_of
from dictamen.norms.folders import Item
from dictamen.norms.layers import Content
from dictamen.norms.model import Branch, Member, Quantity
from dictamen.norms.policies import HIT_POLICIES, UNIQUE, HitPolicy

ALWAYS, NEVER = tree.Truth(True), tree.Truth(False)
_ROW_KEYS = ("id", "label", "help", "cite", "basis", "source", "origin")


@dataclass(frozen=True)
class Definition:
    """One item, as it defines one value for one member."""

    content: Content
    item: Item
    quantity: Quantity
    member: Member | None
    context: NameContext

    def condition(self, owner: Item, key: str) -> Expr:
        return self.context.compile(owner[key], BOOLEAN, place_of(owner, key), self.item["id"])

    def result(self, owner: Item, key: str) -> Expr:
        wanted = type_of(self.quantity)
        return self.context.compile(owner[key], wanted, place_of(owner, key), self.item["id"])

    def branch(self, part: Item, condition: Expr, result: Expr, row: str = "") -> Branch:
        return Branch(
            part["id"],
            condition,
            result,
            citation_of(self.content, self.item, part, row),
            place_of(part),
            Text.of(part.get("label")),
            Text.of(part.get("help")),
        )

    def only(self, result: Expr, condition: Expr = ALWAYS) -> Branch:
        citation = self.quantity.citation
        return Branch(self.item["id"], condition, result, citation, place_of(self.item))

    def report(self, text: Text, owner: Item, key: str | None = None) -> None:
        self.context.report(text, place_of(owner, key), self.item["id"])


def flag_branches(at: Definition, condition: Expr) -> list[Branch]:
    """A value that is true where a condition holds, and false elsewhere."""
    return [at.only(ALWAYS, condition), replace(at.only(NEVER), id="otherwise", fallback=True)]


def rule_branches(at: Definition) -> list[Branch]:
    rule = at.item
    if ("formula" in rule) == ("clauses" in rule):
        text = Text(
            "A rule needs either `formula` or `clauses`. Give exactly one of them.",
            "Una regla necesita `formula` o `clauses`. Indique exactamente uno de los dos.",
        )
        at.report(text, rule)
        return []
    if "formula" in rule:
        return [at.only(at.result(rule, "formula"))]
    for clause in (clause for clause in rule["clauses"][:-1] if "when" not in clause):
        text = Text(
            f"The clause '{clause['id']}' has no `when`, so it hides those after it. Put it last.",
            f"La cláusula «{clause['id']}» no tiene `when` y oculta las siguientes. Póngala al "
            "final.",
        )
        at.report(text, clause)
    return [
        at.branch(c, at.condition(c, "when") if "when" in c else ALWAYS, at.result(c, "then"))
        for c in rule["clauses"]
    ]


def policy_of(table: Item) -> HitPolicy:
    return HIT_POLICIES[table.get("hit", UNIQUE.name)]


def table_branches(at: Definition) -> list[Branch]:
    table = at.item
    hit = policy_of(table)
    if hit.combine and at.quantity.type != "number":
        text = Text(
            f"`hit: {hit.name}` needs outputs that are numbers. Choose another policy.",
            f"`hit: {hit.name}` necesita salidas numéricas. Elija otra política.",
        )
        at.report(text, table, "hit")
    kinds = dict(_input_kinds(at))
    rows = _by_priority(at) if hit.by_priority else table["rows"]
    branches = [_row(at, row, kinds, counted=hit.counts) for row in rows]
    if "otherwise" in table:
        branches.append(replace(_row(at, table["otherwise"], {}, counted=False), fallback=True))
    return branches


def _input_kinds(at: Definition) -> Iterator[tuple[str, str | None]]:
    for name in at.item["inputs"]:
        try:
            yield name, at.context.resolve(name)[1].kind
        except ExpressionError as error:
            at.report(error.problems[0].text, at.item, "inputs")
            yield name, None


def _by_priority(at: Definition) -> list[Item]:
    order, first = at.item.get("priority", []), at.item["outputs"][0]["id"]
    if all(row.get(first) in order for row in at.item["rows"]):
        return sorted(at.item["rows"], key=lambda row: order.index(row[first]))
    text = Text(
        f"List every value of '{first}' under `priority`, the winner first.",
        f"Enumere todos los valores de «{first}» en `priority`, empezando por el que prevalece.",
    )
    at.report(text, at.item, "hit")
    return []


def _row(at: Definition, row: Item, kinds: dict[str, str | None], counted: bool) -> Branch:
    columns = [*kinds, *(output["id"] for output in at.item["outputs"])]
    for key in (key for key in row if key not in (*columns, *_ROW_KEYS)):
        lead = Text(f"'{key}' is not a column here. ", f"«{key}» no es una columna aquí. ")
        at.report(lead + suggestion(key, columns), row, key)
    cells = [
        at.context.attempt(
            partial(cell_condition, row[name], name, kind), BOOLEAN, place_of(row, name), name
        )
        for name, kind in kinds.items()
        if name in row and kind
    ]
    condition = NEVER if NEVER in cells else tree.all_of([c for c in cells if c != ALWAYS])
    result: Expr = tree.Number(1.0)
    if at.quantity.id in row and not counted and condition != NEVER:
        result = at.result(row, at.quantity.id)
    elif at.quantity.id not in row and not counted:
        name = at.quantity.id
        at.report(Text(f"This row has no '{name}'. Add it.", f"Falta «{name}» en la fila."), row)
    return at.branch(row, condition, result, row["id"])


def interpolation_branches(at: Definition) -> list[Branch]:
    table = at.item
    if (row := _own_row(at)) is None or (points := _points(at, row)) is None:
        return []
    xs, ys = points
    x = at.context.compile(table["input"], NUMBER, place_of(table, "input"), table["id"])
    ends = (("below", "<", xs[:2], ys[:2]), ("above", ">", xs[:-3:-1], ys[:-3:-1]))
    outside = table.get("outside", row)
    branches = [
        at.branch(
            {**outside, "id": side},
            tree.Compare(operator, x, tree.Number(near_xs[0])),
            _beyond(table[side], x, near_xs, near_ys),
            row["id"],
        )
        for side, operator, near_xs, near_ys in ends
        if table.get(side, "error") != "error"
    ]
    bounds = (tree.Compare(">=", x, tree.Number(xs[0])), tree.Compare("<=", x, tree.Number(xs[-1])))
    arguments = (x, tree.Points(xs), tree.Points(ys))
    within = tree.Call("interpolate", arguments, None, FORMULAS["interpolate"])
    return [at.branch(row, tree.Logic("and", bounds), within, row["id"]), *branches]


def _own_row(at: Definition) -> Item | None:
    rows: list[Item] = at.item["rows"]
    each = at.quantity.each
    if each and at.member:
        members = {member.id for member in at.context.declared.dimensions[each].members}
        if {row["id"] for row in rows} == members:
            return next(row for row in rows if row["id"] == at.member.id)
    elif len(rows) == 1:
        return rows[0]
    text = Text(
        "Give one row, or with `each` exactly one row for every member, named after it.",
        "Indique una fila o, con `each`, exactamente una por miembro y con su nombre.",
    )
    at.report(text, at.item, "rows")
    return None


def _points(at: Definition, row: Item) -> tuple[tuple[float, ...], tuple[float, ...]] | None:
    xs, ys = at.item["points"], row.get("values", [])
    filled = [position for position, y in enumerate(ys) if y is not None]
    numbers = all(isinstance(ys[position], int | float) for position in filled)
    unbroken = len(filled) > 1 and filled[-1] - filled[0] == len(filled) - 1
    if len(xs) == len(ys) and numbers and unbroken and xs == sorted(set(xs)):
        return tuple(float(xs[i]) for i in filled), tuple(float(ys[i]) for i in filled)
    text = Text(
        "`points` must rise, and a row needs one number for each; null may stand only at an end.",
        "`points` debe ser creciente y la fila necesita un número por punto; null solo cabe en "
        "los extremos.",
    )
    at.report(text, row)
    return None


def _beyond(end: Any, x: Expr, xs: tuple[float, ...], ys: tuple[float, ...]) -> Expr:
    """The value past an end. `xs` and `ys` hold the end point, then its neighbour."""
    edge, value = tree.Number(xs[0]), tree.Number(ys[0])
    if isinstance(end, dict):
        power = tree.Binary("**", tree.Binary("/", x, edge), tree.Number(float(end["power"])))
        return tree.Binary("*", value, power)
    if end == "extend":
        slope = tree.Number((ys[1] - ys[0]) / (xs[1] - xs[0]))
        return tree.Binary("+", value, tree.Binary("*", slope, tree.Binary("-", x, edge)))
    return value if end == "hold" else tree.UNDETERMINED
