"""A user's own limit state, as described by schemas/limit-state.schema.json."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from dictamen.base.document import place_of
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.files import decode, read_bytes
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.numeric import compile_numeric
from dictamen.reliability import limits
from dictamen.reliability.correlations import read_mixing
from dictamen.reliability.distributions import Distribution
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.reading import Problems, Spellings, read_keys, read_word
from dictamen.reliability.systems import Arrangement, System
from dictamen.reliability.variables import read_variables

FORMAT = 1
KEYS: Spellings = {
    "format": ("formato",),
    "name": ("nombre",),
    "variables": (),
    "limit_state": ("estado límite", "limit-state"),
    "limit_states": ("estados límite", "limit-states", "modes", "modos"),
    "system": ("sistema",),
    "correlations": ("correlation", "correlaciones"),
}
ARRANGEMENTS: Spellings = {"series": ("serie", "en serie"), "parallel": ("paralelo", "en paralelo")}
_WAYS = ({"limit_state"}, {"limit_states", "system"})

_INCOMPLETE = Text(
    "The file needs `variables:`, with one variable to a line, and a `limit_state:` such as R - S.",
    "El archivo necesita `variables:`, con una variable por línea, y un `limit_state:` como R - S.",
)
_ONE_WAY = Text(
    "Give one expression as `limit_state:`, or several named ones under `limit_states:` together "
    "with `system: series` or `system: parallel`.",
    "Indique una expresión en `limit_state:`, o varias con nombre en `limit_states:` junto con "
    "`system: series` o `system: parallel`.",
)
_NOT_MODES = Text(
    f"Give from 1 to {limits.MODES} modes, each on its own line, as in `bending: R - S`.",
    f"Indique de 1 a {limits.MODES} modos, cada uno en su línea, como `flexión: R - S`.",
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
    """`unused` names the variables that the expression leaves out, perhaps by mistake.

    `modes` has a system's expressions, as written.
    """

    name: str | None
    expression: str
    state: LimitState
    unused: tuple[str, ...]
    modes: Mapping[str, str]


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
    key = "limit_states" if "limit_states" in given else "limit_state"
    if not {"variables", key} <= given.keys():
        raise InputError(*problems.found, Problem(_INCOMPLETE, Place(file)))
    if given.keys() & {"limit_state", "limit_states", "system"} not in _WAYS:
        raise InputError(*problems.found, Problem(_ONE_WAY, places[key], key))

    variables, mixing, system = {}, None, None
    with problems.at("variables", places["variables"]):
        variables = {n: v.distribution for n, v in read_variables(given["variables"]).items()}
    if "system" in given:
        with problems.at("system", places["system"]):
            arrangement = cast(Arrangement, read_word(given["system"], ARRANGEMENTS))
    if isinstance(given["variables"], Mapping):
        names = list(map(str, given["variables"]))
        with problems.at(key, places[key]):
            if "system" in given:
                modes = _read_modes(given[key], names, variables)
            else:
                expression = _read_limit_state(given[key], names, variables)
    if variables and "correlations" in given:
        with problems.at("correlations", places["correlations"]):
            mixing = read_mixing(given["correlations"], variables)
    problems.raise_any()

    if "system" in given:
        system = System(arrangement, modes)
        written = {str(name): _one_line(source) for name, source in given[key].items()}
        expression, source = system.expression, f"{system.function}({', '.join(written.values())})"
    else:
        written, source = {}, _one_line(given[key])
    used = tree.names(expression)
    return Study(
        str(given["name"]) if "name" in given else None,
        source,
        replace(LimitState.of(expression, variables, mixing), system=system),
        tuple(name for name in variables if name not in used),
        written,
    )


def _one_line(source: object) -> str:
    return " ".join(str(source).split())


def _read_modes(
    block: object, names: Collection[str], variables: Mapping[str, Distribution]
) -> dict[str, tree.Expr]:
    if not isinstance(block, Mapping) or not 1 <= len(block) <= limits.MODES:
        raise InputError(_NOT_MODES)
    problems, modes = Problems(), {}
    for name, source in block.items():
        with problems.at(str(name), place_of(block, name)):
            modes[str(name)] = _read_limit_state(source, names, variables)
    problems.raise_any()
    return modes


def _read_limit_state(
    source: object, names: Collection[str], variables: Mapping[str, Distribution]
) -> tree.Expr:
    """`variables` is empty if they could not be read."""
    if isinstance(source, Mapping):
        raise InputError(_ONE_WAY)
    expression = read_expression(source, names)
    if variables:
        # The variables in use must make a limit state by themselves.
        LimitState.of(expression, {name: variables[name] for name in tree.names(expression)})
    return expression


def read_expression(source: object, variables: Collection[str]) -> tree.Expr:
    if isinstance(source, bool) or not isinstance(source, str | int | float):
        raise InputError(_NOT_AN_EXPRESSION)
    # Word processors put a true minus sign where a hyphen was typed.
    return compile_numeric(str(source).replace("−", "-"), variables)
