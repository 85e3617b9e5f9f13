"""A user's own limit state, as described by schemas/limit-state.schema.json."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from dictamen.base.document import place_of
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.files import decode, read_bytes
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.numeric import compile_numeric, evaluate_numeric
from dictamen.reliability import limits
from dictamen.reliability.correlations import read_mixing
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.reading import Problems, Spellings, read_keys
from dictamen.reliability.variables import read_variables

FORMAT = 1
KEYS: Spellings = {
    "format": ("formato",),
    "name": ("nombre",),
    "variables": (),
    "limit_state": ("estado límite", "limit-state"),
    "correlations": ("correlation", "correlaciones"),
}

_INCOMPLETE = Text(
    "The file needs `variables:`, with one variable to a line, and a `limit_state:` such as R - S.",
    "El archivo necesita `variables:`, con una variable por línea, y un `limit_state:` como R - S.",
)
_A_CASE = Text(
    "This is a case for a norm, not a limit state. Run it with `dictamen assess`.",
    "Esto es un caso para una norma, no un estado límite. Ejecútelo con `dictamen assess`.",
)
_OTHER_FORMAT = Text(
    f"This version of dictamen reads format {FORMAT}. Correct the number, or upgrade.",
    f"Esta versión de dictamen lee el formato {FORMAT}. Corrija el número, o actualícela.",
)
_NOT_AN_EXPRESSION = Text(
    "Write an expression of the variables, such as R - S.",
    "Escriba una expresión de las variables, como R - S.",
)


@dataclass(frozen=True)
class Study:
    """`unused` names the variables that the expression leaves out, perhaps by mistake."""

    name: str | None
    expression: str
    state: LimitState
    unused: tuple[str, ...]


def load_study(path: Path) -> Study:
    name = str(path)
    return read_study(load_yaml(decode(read_bytes(path, limits.FILE_BYTES), name), name), name)


def read_study(document: object, file: str | None = None) -> Study:
    if not isinstance(document, Mapping):
        raise InputError(Problem(_INCOMPLETE, Place(file)))
    if "norm" in document:
        raise InputError(Problem(_A_CASE, place_of(document, "norm")))
    problems = Problems()
    keys = read_keys(document, KEYS, problems)
    given = {name: document[key] for name, key in keys.items()}
    places = {name: place_of(document, key) for name, key in keys.items()}
    if given.get("format", FORMAT) != FORMAT:
        problems.found.append(Problem(_OTHER_FORMAT, places["format"], "format"))
    if not {"variables", "limit_state"} <= given.keys():
        raise InputError(*problems.found, Problem(_INCOMPLETE, Place(file)))

    variables, mixing = {}, None
    with problems.at("variables", places["variables"]):
        variables = {n: v.distribution for n, v in read_variables(given["variables"]).items()}
    if isinstance(given["variables"], Mapping):
        with problems.at("limit_state", places["limit_state"]):
            expression = read_expression(given["limit_state"], list(map(str, given["variables"])))
    if variables and "correlations" in given:
        with problems.at("correlations", places["correlations"]):
            mixing = read_mixing(given["correlations"], variables)
    problems.raise_any()

    used = names_in(expression)
    with problems.at("limit_state", places["limit_state"]):
        # The variables in use must make a limit state by themselves.
        LimitState({name: variables[name] for name in used}, partial(evaluate_numeric, expression))
    problems.raise_any()
    return Study(
        str(given["name"]) if "name" in given else None,
        " ".join(str(given["limit_state"]).split()),
        LimitState(variables, partial(evaluate_numeric, expression), mixing),
        tuple(name for name in variables if name not in used),
    )


def read_expression(source: object, variables: Collection[str]) -> tree.Expr:
    if isinstance(source, bool) or not isinstance(source, str | int | float):
        raise InputError(_NOT_AN_EXPRESSION)
    # Word processors put a true minus sign where a hyphen was typed.
    return compile_numeric(str(source).replace("−", "-"), variables)


def names_in(expression: tree.Expr) -> set[str]:
    return {node.id for node in tree.walk(expression) if isinstance(node, tree.Name)}
