"""A decision table's input cell, read as a condition on that input."""

import re

from dictamen.base.dates import ISO
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.bind import ANY, DATE, Type
from dictamen.expressions.parse import ExpressionError, parse
from dictamen.expressions.tree import Expr

# How a bound is written, for each type that has an order.
_BOUNDS = {"number": r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?", "date": ISO}
_FORMS = {
    "boolean": "true, false",
    "number": '50, "> 50", "<= 0.5", "[35, 60)"',
    "date": '2020-01-31, "< 2020-01-31", "[2020-01-01, 2021-01-01)"',
}


def cell_condition(cell: object, name: str, found: Type) -> Expr:
    """The condition, not yet bound. `found` is the type of the input."""
    kind = found.kind
    if not isinstance(cell, list):
        return _single(cell, tree.Name(name), found)
    if not cell:
        raise ExpressionError(
            Text(
                "An empty list never matches. Leave the input out to match anything.",
                "Una lista vacía nunca coincide. Omita la entrada para admitir cualquier valor.",
            )
        )
    if kind == "number" and len(cell) == 2 and all(isinstance(x, int | float) for x in cell):
        a, b = cell
        raise ExpressionError(
            Text(
                f'For an interval, use quotes: "[{a}, {b}]". For just these two values, write '
                f'["= {a}", "= {b}"].',
                f'Para un intervalo, use comillas: "[{a}, {b}]". Para solo estos dos valores, '
                f'escriba ["= {a}", "= {b}"].',
            )
        )
    options = [_single(part, tree.Name(name), found) for part in cell]
    words = [o.right for o in options if isinstance(o, tree.Compare) and kind == "choice"]
    if len(words) == len(options):
        return tree.OneOf(tree.Name(name), tuple(words))
    return tree.Logic("or", tuple(options))


def _single(cell: object, value: tree.Name, found: Type) -> Expr:
    kind = found.kind
    if cell in ("given", "missing") and cell not in found.words:
        given = tree.Presence("given", value)
        return given if cell == "given" else tree.Unary("not", given)
    if kind == "boolean" and isinstance(cell, bool):
        return value if cell else tree.Unary("not", value)
    if kind == "choice" and isinstance(cell, str):
        return tree.Compare("==", value, tree.Word(cell))
    if kind == "number" and isinstance(cell, int | float) and not isinstance(cell, bool):
        return tree.Compare("==", value, tree.Number(float(cell)))
    if kind == "date" and re.fullmatch(ISO, str(cell)):
        return tree.Compare("==", value, tree.Word(str(cell)))
    if kind in _BOUNDS and isinstance(cell, str) and (test := _range(cell.strip(), value, kind)):
        return test
    examples = _FORMS.get(kind, "given, missing")
    raise ExpressionError(
        Text(
            f"The cell '{cell}' cannot be read. Write it like one of these: {examples}.",
            f"No se entiende la celda «{cell}». Escríbala como una de estas: {examples}.",
        )
    )


def _range(cell: str, value: tree.Name, kind: str) -> Expr | None:
    def test(operator: str, bound: str) -> Expr:
        written = tree.Word(bound) if kind == "date" else tree.Number(float(bound))
        return tree.Compare(operator, value, written)

    bound, cell = rf"\s*({_BOUNDS[kind]})\s*", cell.replace("≤", "<=").replace("≥", ">=")
    if match := re.fullmatch(rf"(<=|>=|<|>|==|=|!=){bound}", cell):
        return test("==" if match[1] == "=" else match[1], match[2])
    if match := re.fullmatch(rf"([\[(]){bound}(?:, |;|\.\.){bound}([\])])", cell):
        opens, low, high, closes = match.groups()
        if low < high if kind == "date" else float(low) < float(high):
            above = test(">=" if opens == "[" else ">", low)
            return tree.Logic("and", (above, test("<=" if closes == "]" else "<", high)))
    return None


def expression_of(written: object, wanted: Type = ANY) -> Expr:
    """A formula as YAML gives it. A date or a choice's value needs no quotes when alone."""
    if isinstance(written, bool):
        return tree.Truth(written)
    if isinstance(written, int | float):
        return tree.Number(float(written))
    # A date in any order is a word, so that the fault names the order and not a division.
    is_date = wanted == DATE and re.fullmatch(r"\d+([-/.])\d+\1\d+", str(written))
    is_word = written in wanted.words or is_date
    return tree.Word(str(written)) if is_word else parse(str(written))
