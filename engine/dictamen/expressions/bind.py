"""Resolving a parsed tree's names and functions, and checking its types, before anything runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from dictamen.base.dates import day_number, no_such_day
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.functions import AGGREGATES, Formula
from dictamen.expressions.parse import ExpressionError
from dictamen.expressions.tree import Expr

# The pseudo-dimension of the cases that make up one structure.
CASES = "cases"
# Those of them that are neither rejected nor out of scope.
ASSESSED = "assessed_cases"
_GATHERS = {
    "sum": "number",
    "min": "number",
    "max": "number",
    "any": "boolean",
    "all": "boolean",
    "count": "boolean",
    "worst": "choice",
    "distinct": "key",
}
# Those whose answer differs from case to case.
_FOR_EACH_CASE = {"leads": "number", "group": "key", "exceedance": "number"}
_GATHERED = {"count": "number", "distinct": "number", "group": "number", "leads": "boolean"}
_KIND_NAMES = {
    "number": Text("a number", "un número"),
    "boolean": Text("a condition (true or false)", "una condición (true o false)"),
    "choice": Text("a value from a list", "un valor de una lista"),
    "text": Text("text", "texto"),
    "date": Text("a date, such as '2020-01-31'", "una fecha, como '2020-01-31'"),
    "points": Text("a list of numbers", "una lista de números"),
}


@dataclass(frozen=True)
class Type:
    """`words` are the values a choice can take. A blank has the kind `any`."""

    kind: str
    words: tuple[str, ...] = ()


NUMBER, BOOLEAN, DATE, ANY = Type("number"), Type("boolean"), Type("date"), Type("any")


class Context(Protocol):
    """What the names in an expression mean at the place where it stands."""

    @property
    def formulas(self) -> Mapping[str, Formula]: ...

    def resolve(self, name: str) -> tuple[Expr, Type]: ...

    def is_field(self, name: str) -> bool: ...

    def is_dimension(self, name: str) -> bool: ...

    def held(self, name: str) -> Expr:
        """An interpolation's value, with the nearer end's beyond its points."""

    def cases(self, assessed: bool) -> tuple["Context", bool]:
        """Where names mean the values of a structure's cases, and whether this is one of them."""

    def rows_of(self, name: str) -> "Context | None":
        """If it names a list: where names also mean the values of one of its rows."""

    def over(self, dimension: str) -> Sequence[tuple[str, "Context"]]:
        """Each member, with the context in which names mean that member's values."""


def bind_as(node: Expr, context: Context, wanted: Type) -> Expr:
    return _as(bind(node, context), wanted)


def _as(bound: tuple[Expr, Type], wanted: Type) -> Expr:
    node, found = _dated(bound) if wanted == DATE else bound
    require(found, wanted)
    return node


def _dated(bound: tuple[Expr, Type]) -> tuple[Expr, Type]:
    """Where a date is needed, a word in quotes is one."""
    match bound[0]:
        case tree.Word(word):
            if (days := day_number(word)) is None:
                raise ExpressionError(no_such_day(word))
            return tree.Day(days), DATE
        case tree.IfElse(condition, then, otherwise) if bound[1].kind == "choice":
            a, b = (
                x if isinstance(x, tree.Blank) else _as((x, bound[1]), DATE)
                for x in (then, otherwise)
            )
            return tree.IfElse(condition, a, b), DATE
    return bound


def _together(sides: Sequence[Expr], context: Context) -> list[tuple[Expr, Type]]:
    bound = [bind(side, context) for side in sides]
    return list(map(_dated, bound)) if any(found == DATE for _, found in bound) else bound


def _ordered(sides: Sequence[Expr], context: Context) -> tuple[list[Expr], Type]:
    """All numbers, or all dates."""
    bound = _together(sides, context)
    wanted = DATE if any(found == DATE for _, found in bound) else NUMBER
    return [_as(side, wanted) for side in bound], wanted


def _sum(node: tree.Binary, context: Context) -> tuple[Expr, Type]:
    """The days between two dates, or a date some days before or after another."""
    a, b = _together([node.left, node.right], context)
    if DATE not in (a[1], b[1]):
        return tree.Binary(node.operator, _as(a, NUMBER), _as(b, NUMBER)), NUMBER
    if node.operator == "-" and b[1] == DATE:
        name, arguments = "days_between", (b[0], _as(a, DATE))
    else:
        date, days = (a[0], _as(b, NUMBER)) if a[1] == DATE else (b[0], _as(a, NUMBER))
        name, arguments = (
            "add_days",
            (date, tree.Unary("-", days) if node.operator == "-" else days),
        )
    formula = context.formulas[name]
    return tree.Call(name, arguments, None, formula), Type(formula.result)


def require(found: Type, wanted: Type) -> None:
    if "any" not in (found.kind, wanted.kind) and found.kind != wanted.kind:
        need, have = (_KIND_NAMES.get(t.kind, Text.of(t.kind)) for t in (wanted, found))
        raise ExpressionError(
            Text(
                f"This needs {need.en}, but has {have.en}. Check the names and operators.",
                f"Aquí hace falta {need.es}, pero hay {have.es}. Revise nombres y operadores.",
            )
        )
    for word in found.words if wanted.words else ():
        if word not in wanted.words:
            raise ExpressionError(
                Text(
                    f"'{word}' is not a possible value here. ", f"«{word}» no es un valor posible. "
                )
                + suggestion(word, wanted.words)
            )


def bind(node: Expr, context: Context) -> tuple[Expr, Type]:
    match node:
        case tree.Number():
            return node, NUMBER
        case tree.Truth():
            return node, BOOLEAN
        case tree.Word(word):
            return node, Type("choice", (word,))
        case tree.Blank():
            return node, ANY
        case tree.Points():
            return node, Type("points")
        case tree.Name(name):
            return context.resolve(name)
        case tree.Presence():
            return _presence(node, context), BOOLEAN
        case tree.Binary("+" | "-"):
            return _sum(node, context)
        case tree.Binary() | tree.Unary("-"):
            return tree.map_children(node, lambda part: bind_as(part, context, NUMBER)), NUMBER
        case tree.Logic() | tree.Unary():
            bound = tree.map_children(node, lambda part: bind_as(part, context, BOOLEAN))
            return _settle(bound), BOOLEAN
        case tree.Compare(operator, left, right) if operator not in ("==", "!="):
            (a, b), _ = _ordered([left, right], context)
            return tree.Compare(operator, a, b), BOOLEAN
        case tree.Compare(operator, left, right):
            a, b = _alike([left, right], context)
            return _settle(tree.Compare(operator, a, b)), BOOLEAN
        case tree.OneOf(operand, options):
            a, *others = _alike([operand, *options], context)
            return _settle(tree.OneOf(a, tuple(others))), BOOLEAN
        case tree.IfElse():
            return _if_else(node, context)
        case tree.Call("held", (tree.Name(name),), None):
            return context.held(name), NUMBER
        case tree.Call(over=over) if over in (CASES, ASSESSED) and not context.is_dimension(over):
            return _gather(node, context)
        case tree.Call() if node.across or node.by:
            return _gather(node, context)
        case tree.Call(over=str(over)) if inner := context.rows_of(over):
            return _over_rows(node, over, inner)
        case tree.Call():
            return _call(node, context)
    raise TypeError(f"{node!r} is already bound")


def _presence(node: tree.Presence, context: Context) -> Expr:
    operand, found = bind(node.operand, context)
    require(found, Type("text") if node.unless else ANY)
    of_field = node.test in ("given", "listed")
    if isinstance(operand, tree.Name) and (not of_field or context.is_field(operand.id)):
        return tree.Presence(node.test, operand, node.unless)
    test = node.test if of_field else "given"
    raise ExpressionError(
        Text(
            f"{test}() takes the name of a field. For a computed value, use applies(name).",
            f"{test}() recibe el nombre de un campo. Para un valor calculado, use applies(nombre).",
        )
    )


def _alike(sides: list[Expr], context: Context) -> list[Expr]:
    """Bind the sides of an equality. A misspelt value would never match, so it is refused."""
    bound = _together(sides, context)
    reference = bound[1][1] if isinstance(sides[0], tree.Word) else bound[0][1]
    if reference.kind not in ("number", "boolean", "choice", "date"):
        raise ExpressionError(
            Text(
                "Only numbers, dates, conditions and values from a list can be compared. To ask "
                "whether a value is there, use given() or applies().",
                "Solo se comparan números, fechas, condiciones y valores de una lista. Para saber "
                "si hay valor, use given() o applies().",
            )
        )
    for side, (_, found) in zip(sides, bound, strict=True):
        require(found, reference if isinstance(side, tree.Word) else Type(reference.kind))
    return [side for side, _ in bound]


def _settle(node: Expr) -> Expr:
    """Decide now what a dimension's member already decides, so that traces do not show it."""
    match node:
        case tree.Compare(operator, tree.Word(a), tree.Word(b)):
            return tree.Truth((a == b) == (operator == "=="))
        case tree.OneOf(tree.Word() as word, options):
            if all(isinstance(option, tree.Word) for option in options):
                return tree.Truth(word in options)
        case tree.Unary("not", tree.Truth(value)):
            return tree.Truth(not value)
        case tree.Logic(operator, operands):
            decisive = tree.Truth(operator == "or")
            if decisive in operands:
                return decisive
            rest = tuple(part for part in operands if not isinstance(part, tree.Truth))
            if len(rest) < 2:
                return rest[0] if rest else tree.Truth(operator == "and")
            return tree.Logic(operator, rest)
    return node


def _if_else(node: tree.IfElse, context: Context) -> tuple[Expr, Type]:
    condition = bind_as(node.condition, context, BOOLEAN)
    (then, a), (otherwise, b) = _together([node.then, node.otherwise], context)
    require(b, Type(a.kind))
    result = Type(b.kind if a.kind == "any" else a.kind, tuple(dict.fromkeys(a.words + b.words)))
    if isinstance(condition, tree.Truth):
        return (then if condition.value else otherwise), result
    return tree.IfElse(condition, then, otherwise), result


def _unknown_function(name: str, known: Sequence[str], over_rows: bool = False) -> ExpressionError:
    lead = Text(f"There is no function '{name}' here. ", f"Aquí no existe la función «{name}». ")
    if name in AGGREGATES and not over_rows:
        form = f"{name}(value, over=dimension)"
        return ExpressionError(lead + Text(f"Write {form}.", f"Escriba {form}."))
    return ExpressionError(lead + suggestion(name, known))


def _wrong_count(name: str, count: int) -> ExpressionError:
    return ExpressionError(
        Text(
            f"{name}() takes {count} argument(s). Check its commas and brackets.",
            f"{name}() recibe {count} argumento(s). Revise comas y paréntesis.",
        )
    )


def _call(node: tree.Call, context: Context) -> tuple[Expr, Type]:
    available = AGGREGATES if node.over else context.formulas
    if (formula := available.get(node.name)) is None:
        raise _unknown_function(node.name, sorted(available))
    if node.name in ("min", "max") and not node.over and len(node.arguments) > 1:
        among, found = _ordered(node.arguments, context)
        return tree.Call(node.name, tuple(among), None, formula), found
    parameters = formula.parameters
    if 0 < (lacking := len(parameters) - len(node.arguments)) <= len(formula.defaults):
        implied = map(tree.Number, map(float, formula.defaults[-lacking:]))
        node = replace(node, arguments=(*node.arguments, *implied))
    if formula.variadic:
        parameters += parameters[-1:] * (len(node.arguments) - len(parameters))
    if len(parameters) != len(node.arguments):
        raise _wrong_count(node.name, len(formula.parameters))
    arguments: list[Expr] = []
    for argument, parameter in zip(node.arguments, parameters, strict=True):
        if node.over and parameter in ("numbers", "booleans"):
            arguments.append(_series(argument, node.over, context, Type(parameter[:-1])))
        else:
            wanted = NUMBER if parameter == "random" else Type(parameter)
            arguments.append(bind_as(argument, context, wanted))
    return tree.Call(node.name, tuple(arguments), node.over, formula), Type(formula.result)


def _series(argument: Expr, dimension: str, context: Context, wanted: Type) -> tree.Series:
    items = {member: bind_as(argument, inner, wanted) for member, inner in context.over(dimension)}
    # A tie may leave no member, which is as if none applied.
    return tree.Series(tuple(items), tuple(items.values()) or (tree.NOT_APPLICABLE,))


def _key(node: Expr, context: Context) -> Expr:
    bound, found = bind(node, context)
    if found.kind not in ("boolean", "choice", "text"):
        require(found, NUMBER)
    return bound


def _over_rows(node: tree.Call, rows: str, inner: Context) -> tuple[Expr, Type]:
    if (name := node.name) not in _GATHERS:
        raise _unknown_function(name, sorted(_GATHERS), over_rows=True)
    if len(node.arguments) != 1:
        raise _wrong_count(name, 1)
    operand, found = bind(node.arguments[0], inner)
    if _GATHERS[name] != "key":
        require(found, Type(_GATHERS[name]))
    elif found.kind not in ("boolean", "choice", "text"):
        require(found, NUMBER)
    bound = tree.Gather(name, operand, (tree.Name(rows),), rows=rows)
    return bound, Type(_GATHERED[name]) if name in _GATHERED else found


def _gather(node: tree.Call, context: Context) -> tuple[Expr, Type]:
    name, over = node.name, node.across or node.over
    if over not in (CASES, ASSESSED) or bool(node.across) != (name == "exceedance"):
        raise ExpressionError(_NOT_OVER_CASES)
    inner, each_case = context.cases(assessed=over == ASSESSED)
    kinds = _GATHERS | _FOR_EACH_CASE
    if name not in kinds:
        raise _unknown_function(name, sorted(kinds))
    if not each_case and (node.by or name in _FOR_EACH_CASE):
        raise ExpressionError(_ONLY_FOR_A_CASE)
    count = {"exceedance": 3, "group": max(len(node.arguments), 1)}.get(name, 1)
    if len(node.arguments) != count:
        raise _wrong_count(name, count)
    found, arguments = NUMBER, node.arguments
    if name == "exceedance":
        sizes, weights = (_series(x, str(node.over), inner, NUMBER) for x in arguments[1:])
        arguments = (weights, bind_as(arguments[0], inner, NUMBER), sizes)
    elif kinds[name] == "key":
        arguments = tuple(_key(argument, inner) for argument in arguments)
    else:
        operand, found = bind(arguments[0], inner)
        require(found, Type(kinds[name]))
        arguments = (operand,)
    by = tuple(_key(key, inner) for key in node.by)
    if name == "group":
        arguments, by = arguments + by, ()
    bound = tree.Gather(name, arguments[0], arguments[1:], by, over == ASSESSED, each_case)
    return bound, Type(_GATHERED[name]) if name in _GATHERED else found


_NOT_OVER_CASES = Text(
    f"`by=` goes only with over={ASSESSED}. Over cases and a dimension together, write "
    f"exceedance(level, size, weight, over=[{ASSESSED}, dimension]), or nest two aggregates.",
    f"`by=` solo cabe con over={ASSESSED}. Sobre casos y una dimensión a la vez, escriba "
    f"exceedance(nivel, tamaño, peso, over=[{ASSESSED}, dimensión]) o anide dos agregados.",
)
_ONLY_FOR_A_CASE = Text(
    "This has a different answer for each case. Put it in a rule with `per: case_in_structure`.",
    "Esto tiene una respuesta por caso. Póngalo en una regla con `per: case_in_structure`.",
)
