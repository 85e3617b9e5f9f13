"""Text to tree. Python's `ast` reads the syntax, and only what is listed here gets through."""

import ast
import math
import re
import warnings
from functools import lru_cache

from dictamen.base import limits
from dictamen.base.errors import DictamenError
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.tree import Expr

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARISONS = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_PRESENCE = ("given", "listed", "applies", "known")
RESERVED: dict[str, Expr] = {
    "true": tree.Truth(True),
    "false": tree.Truth(False),
    "undetermined": tree.UNDETERMINED,
    "not_applicable": tree.NOT_APPLICABLE,
}
_QUOTED = re.compile(r"'[^']*'|\"[^\"]*\"")

_DECIMAL_COMMA = Text(
    "Write decimals with a point (0.5), and put a space after a comma between arguments.",
    "Escriba los decimales con punto (0.5) y deje un espacio tras la coma entre argumentos.",
)
_IF_IS_NO_FUNCTION = Text(
    "`if` is not a function. Write `a if condition else b`.",
    "`if` no es una función. Escriba `a if condición else b`.",
)
_HINTS: dict[type, Text] = {
    ast.Attribute: Text(
        "Attribute access (a dot after a name) is not allowed. For one member of a dimension, "
        "write value[member].",
        "No se admite el acceso a atributos (un punto tras un nombre). Para un miembro de una "
        "dimensión, escriba valor[miembro].",
    ),
    ast.BitXor: Text("Write a power as a ** b.", "Escriba una potencia como a ** b."),
    ast.Tuple: _DECIMAL_COMMA,
}
_ALLOWED = Text(
    "Use only numbers, names, 'quoted' values, + - * / **, comparisons, and, or, not, in, "
    "if/else and the listed functions.",
    "Use solo números, nombres, valores 'entre comillas', + - * / **, comparaciones, and, or, "
    "not, in, if/else y las funciones previstas.",
)
_SYNTAX = Text(
    "It is not a complete expression. Check its brackets and operators; equality is ==.",
    "No es una expresión completa. Revise paréntesis y operadores; la igualdad es ==.",
)
_TOO_LONG = Text(
    f"It is longer than the limit of {limits.EXPRESSION_LENGTH} characters. Split it in parts.",
    f"Supera el límite de {limits.EXPRESSION_LENGTH} caracteres. Divídala en partes.",
)
_TOO_DEEP = Text(
    f"It is nested deeper than the limit of {limits.EXPRESSION_DEPTH}. Split it in parts.",
    f"Su anidamiento supera el límite de {limits.EXPRESSION_DEPTH}. Divídala en partes.",
)
_TOO_LARGE = Text(
    f"A number is too large, or an exponent is past the limit of {limits.EXPONENT}. Correct it.",
    f"Hay un número demasiado grande o un exponente mayor que {limits.EXPONENT}. Corríjalo.",
)


class ExpressionError(DictamenError):
    """An expression cannot be used. The caller adds the place."""


def parse(source: str) -> Expr:
    try:
        return _parse(source)
    except ExpressionError as error:
        shown = source if len(source) <= 80 else source[:77] + "..."
        lead = Text(f"Cannot read `{shown}`. ", f"No se puede leer `{shown}`. ")
        raise ExpressionError(lead + error.problems[0].text) from None


@lru_cache(maxsize=4096)
def _parse(source: str) -> Expr:
    if len(source) > limits.EXPRESSION_LENGTH:
        raise ExpressionError(_TOO_LONG)
    unquoted = _QUOTED.sub("''", source)
    if re.match(r"\s*if\s*\(", unquoted) or re.search(r"[-+*/(,]\s*if\s*\([^()]*,", unquoted):
        raise ExpressionError(_IF_IS_NO_FUNCTION)
    if re.search(r"(?<![\w.])\d+,\d", unquoted):
        raise ExpressionError(_DECIMAL_COMMA)
    # Python would take the rest of the expression for a comment.
    if "#" in unquoted:
        raise ExpressionError(_ALLOWED)
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(" ".join(source.split()), mode="eval").body
    except (RecursionError, MemoryError):
        raise ExpressionError(_TOO_DEEP) from None
    except (SyntaxError, ValueError) as error:
        raise ExpressionError(_TOO_DEEP if "nested" in str(error) else _SYNTAX) from None
    try:
        return _convert(body, 0, regroup=False)
    except ExpressionError:
        # Regrouping moves the last bits of a sum, so it is done only where it has to be.
        return _convert(body, 0, regroup=True)


def _halved(node: ast.BinOp) -> ast.expr:
    """A flat sum or product as two halves. Python nests it one level for each term."""
    family = ast.Mult if isinstance(node.op, ast.Mult) else (ast.Add, ast.Sub)
    terms: list[tuple[ast.operator, ast.expr]] = []
    first: ast.expr = node
    while isinstance(first, ast.BinOp) and isinstance(first.op, family):
        terms.append((first.op, first.right))
        first = first.left
    terms.reverse()
    middle = len(terms) // 2
    for operator, term in terms[:middle]:
        first = ast.BinOp(first, operator, term)
    between, second = terms[middle]
    for operator, term in terms[middle + 1 :]:
        if isinstance(between, ast.Sub):
            operator = ast.Add() if isinstance(operator, ast.Sub) else ast.Sub()
        second = ast.BinOp(second, operator, term)
    return ast.BinOp(first, between, second)


def _convert(node: ast.expr, depth: int, regroup: bool) -> Expr:
    if depth > limits.EXPRESSION_DEPTH:
        raise ExpressionError(_TOO_DEEP)

    def part(child: ast.expr) -> Expr:
        return _convert(child, depth + 1, regroup)

    if regroup and isinstance(node, ast.BinOp) and type(node.op) in (ast.Add, ast.Sub, ast.Mult):
        node = _halved(node)
    match node:
        case ast.Constant(value=bool(value)):
            return tree.Truth(value)
        case ast.Constant(value=int(value) | float(value)):
            if abs(value) > 1e300:
                raise ExpressionError(_TOO_LARGE)
            return tree.Number(float(value))
        case ast.Constant(value=str(value)):
            return tree.Word(value)
        case ast.Name(id=name):
            return RESERVED.get(name) or tree.Name(name)
        case ast.Subscript(value=ast.Name(id=name), slice=ast.Name(id=member)):
            return tree.Name(f"{name}.{member}")
        case ast.UnaryOp(op=ast.UAdd()):
            return part(node.operand)
        case ast.UnaryOp(op=ast.USub()):
            operand = part(node.operand)
            if isinstance(operand, tree.Number):
                return tree.Number(-operand.value)
            return tree.Unary("-", operand)
        case ast.UnaryOp(op=ast.Not()):
            return tree.Unary("not", part(node.operand))
        case ast.BinOp(op=operator) if type(operator) in _ARITHMETIC:
            binary = tree.Binary(_ARITHMETIC[type(operator)], part(node.left), part(node.right))
            if binary.operator == "**":
                _refuse_huge_power(binary)
            return binary
        case ast.BoolOp(op=logic, values=operands):
            word = "and" if isinstance(logic, ast.And) else "or"
            return tree.Logic(word, tuple(map(part, operands)))
        case ast.Compare(ops=[ast.In() | ast.NotIn() as test], comparators=[ast.List(elts=items)]):
            among = tree.OneOf(part(node.left), tuple(map(part, items)))
            if items:
                return among if isinstance(test, ast.In) else tree.Unary("not", among)
        case ast.Compare(ops=tests) if all(type(test) in _COMPARISONS for test in tests):
            sides = [part(side) for side in (node.left, *node.comparators)]
            links = zip(tests, sides, sides[1:], strict=False)
            return tree.all_of([tree.Compare(_COMPARISONS[type(t)], a, b) for t, a, b in links])
        case ast.IfExp():
            return tree.IfElse(part(node.test), part(node.body), part(node.orelse))
        case ast.List(elts=items):
            numbers = [item.value for item in map(part, items) if isinstance(item, tree.Number)]
            if items and len(numbers) == len(items):
                return tree.Points(tuple(numbers))
        case ast.Call(func=ast.Name(id=name), args=[value], keywords=[]) if name in _PRESENCE:
            return tree.Presence(name, part(value))
        case ast.Call(func=ast.Name(id=name), keywords=[]):
            return tree.Call(name, tuple(map(part, node.args)))
        case ast.Call(
            func=ast.Name(id="given"),
            args=[value],
            keywords=[ast.keyword(arg="unless", value=ast.List(elts=items))],
        ):
            words = [item.value for item in map(part, items) if isinstance(item, tree.Word)]
            if items and len(words) == len(items):
                return tree.Presence("given", part(value), tuple(words))
        case ast.Call(func=ast.Name(id=name)):
            named = {keyword.arg: _listed(keyword.value) for keyword in node.keywords}
            over = [x.id if isinstance(x, ast.Name) else "" for x in named.pop("over", [])]
            by = tuple(map(part, named.pop("by", [])))
            if len(over) in (1, 2) and all(over) and not named:
                across = over[0] if len(over) > 1 else None
                return tree.Call(name, tuple(map(part, node.args)), over[-1], across=across, by=by)
    culprit = getattr(node, "op", None) or getattr(node, "func", node)
    raise ExpressionError(_HINTS.get(type(culprit), _ALLOWED))


def _listed(node: ast.expr) -> list[ast.expr]:
    return node.elts if isinstance(node, ast.List) else [node]


def _refuse_huge_power(power: tree.Binary) -> None:
    exponent, whole = constant_value(power.right), constant_value(power)
    if abs(exponent or 0) > limits.EXPONENT or math.isinf(whole or 0):
        raise ExpressionError(_TOO_LARGE)


def constant_value(node: Expr) -> float | None:
    """The value of arithmetic on written numbers alone, or None for anything else."""
    match node:
        case tree.Number(value):
            return value
        case tree.Unary("-", operand):
            inner = constant_value(operand)
            return None if inner is None else -inner
        case tree.Binary(operator, left, right):
            a, b = constant_value(left), constant_value(right)
            if a is None or b is None:
                return None
            try:
                if operator == "**":
                    return math.pow(a, b)
                return a / b if operator == "/" else {"+": a + b, "-": a - b, "*": a * b}[operator]
            except OverflowError:
                return math.inf
            except (ZeroDivisionError, ValueError):
                return None
    return None
