"""A decision table's input cell, read as a condition on that input."""

import re

from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.parse import ExpressionError, parse
from dictamen.expressions.tree import Expr

_NUMBER = r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"
_COMPARISON = re.compile(rf"(<=|>=|<|>|==|=|!=){_NUMBER}")
_INTERVAL = re.compile(rf"([\[(]){_NUMBER}(?:, |;|\.\.){_NUMBER}([\])])")


def cell_condition(cell: object, name: str, kind: str) -> Expr:
    """The condition, not yet bound. `kind` is the type of the input."""
    if not isinstance(cell, list):
        return _single(cell, tree.Name(name), kind)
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
    options = [_single(part, tree.Name(name), kind) for part in cell]
    words = [o.right for o in options if isinstance(o, tree.Compare) and kind == "choice"]
    if len(words) == len(options):
        return tree.OneOf(tree.Name(name), tuple(words))
    return tree.Logic("or", tuple(options))


def _single(cell: object, value: tree.Name, kind: str) -> Expr:
    if cell in ("given", "missing"):
        given = tree.Presence("given", value)
        return given if cell == "given" else tree.Unary("not", given)
    if kind == "boolean" and isinstance(cell, bool):
        return value if cell else tree.Unary("not", value)
    if kind == "choice" and isinstance(cell, str):
        return tree.Compare("==", value, tree.Word(cell))
    if kind == "number" and isinstance(cell, int | float) and not isinstance(cell, bool):
        return tree.Compare("==", value, tree.Number(float(cell)))
    if kind == "number" and isinstance(cell, str) and (test := _range(cell.strip(), value)):
        return test
    forms = {"boolean": "true, false", "number": '50, "> 50", "<= 0.5", "[35, 60)"'}.get(kind)
    examples = forms or "given, missing"
    raise ExpressionError(
        Text(
            f"The cell '{cell}' cannot be read. Write it like one of these: {examples}.",
            f"No se entiende la celda «{cell}». Escríbala como una de estas: {examples}.",
        )
    )


def _range(cell: str, value: tree.Name) -> Expr | None:
    if match := _COMPARISON.fullmatch(cell.replace("≤", "<=").replace("≥", ">=")):
        operator = "==" if match[1] == "=" else match[1]
        return tree.Compare(operator, value, tree.Number(float(match[2])))
    if (match := _INTERVAL.fullmatch(cell)) and float(match[2]) < float(match[3]):
        above = tree.Compare(">=" if match[1] == "[" else ">", value, tree.Number(float(match[2])))
        below = tree.Compare("<=" if match[4] == "]" else "<", value, tree.Number(float(match[3])))
        return tree.Logic("and", (above, below))
    return None


def expression_of(written: object, words: tuple[str, ...] = ()) -> Expr:
    """A formula as YAML gives it. One of a choice's `words` needs no quotes when alone."""
    if isinstance(written, bool):
        return tree.Truth(written)
    if isinstance(written, int | float):
        return tree.Number(float(written))
    return tree.Word(written) if written in words else parse(str(written))
