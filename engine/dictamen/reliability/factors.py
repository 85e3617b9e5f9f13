"""Partial factors on a margin's actions. An action is a named group of variables."""

from collections.abc import Mapping
from itertools import product

import numpy as np

from dictamen.base.errors import InputError
from dictamen.base.text import Text
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.reliability import limits
from dictamen.reliability.margin import SafetyMargin
from dictamen.reliability.reading import Problems
from dictamen.reliability.variables import ROLES, Variable

Values = Mapping[str, float]
_FACTORED = ("permanent", "variable")

_INCOMPLETE = Text(
    f"A check by partial factors needs its `nominal` value and its `role` ({', '.join(ROLES)}).",
    "Una comprobación con coeficientes parciales necesita su valor `nominal` y su `role` "
    f"({', '.join(ROLES)}).",
)
_MIXED_ROLES = Text(
    "The variables of one `action` must all have the role permanent, or all the role variable.",
    "Las variables de una misma `action` deben tener todas el `role` permanent, o todas variable.",
)
_ZERO_NOMINAL = Text(
    "No partial factor can act on a nominal value of 0. Give its value, or the role `other`.",
    "Ningún coeficiente parcial actúa sobre un valor nominal 0. Dé su valor, o el `role` other.",
)
_ACTION_COUNT = Text(
    f"Give from 1 to {limits.ACTIONS} actions: variables with the role permanent or variable. "
    "The effects of one load share an `action` name.",
    f"Indique de 1 a {limits.ACTIONS} acciones: variables con el `role` permanent o variable. "
    "Los efectos de una misma carga comparten el nombre en `action`.",
)
_NO_RATIO = Text(
    "At the factored nominal values the resistance must be finite and the action above 0. Check "
    "both expressions and their signs.",
    "Con los valores nominales mayorados, la resistencia debe ser finita y la solicitación mayor "
    "que 0. Revise ambas expresiones y sus signos.",
)


def nominal_values(margin: SafetyMargin) -> dict[str, float]:
    """Also checks that no load can go unfactored for want of a role."""
    problems, values = Problems(), {}
    roles: dict[str, str | None] = {}
    for name, variable in margin.variables.items():
        with problems.at(f"variables.{name}"):
            if variable.nominal is None or (variable.distribution.is_random and not variable.role):
                raise InputError(_INCOMPLETE)
            if action := _action(name, variable):
                if roles.setdefault(action, variable.role) != variable.role:
                    raise InputError(_MIXED_ROLES)
                if variable.nominal == 0:
                    raise InputError(_ZERO_NOMINAL)
            elif variable.action:
                raise InputError(_MIXED_ROLES)
            values[name] = variable.nominal
    problems.raise_any()
    if not 0 < len(roles) <= limits.ACTIONS:
        raise InputError(_ACTION_COUNT)
    return values


def factors_by_role(margin: SafetyMargin, permanent: float, variable: float) -> dict[str, float]:
    return {
        action: permanent if margin.variables[name].role == "permanent" else variable
        for name, action in _actions(margin).items()
    }


def worst_factors(margin: SafetyMargin, first: Values, second: Values) -> dict[str, float]:
    """For each action one of its two factors, so that resistance / action is the least."""
    choices = np.array(list(product(*((first[action], second[action]) for action in first))))
    columns, actions = dict(zip(first, choices.T, strict=True)), _actions(margin)
    values = {
        name: nominal * (columns[actions[name]] if name in actions else np.ones(len(choices)))
        for name, nominal in nominal_values(margin).items()
    }
    resistance, effect = (
        np.broadcast_to(evaluate_numeric(side, values), len(choices))
        for side in (margin.resistance, margin.action)
    )
    with np.errstate(all="ignore"):
        ratios = np.where(effect <= 0, np.inf, resistance / effect)
    if not np.isfinite(ratios.min()):
        raise InputError(_NO_RATIO)
    return dict(zip(first, map(float, choices[ratios.argmin()]), strict=True))


def factored_values(margin: SafetyMargin, factors: Values) -> dict[str, float]:
    values = nominal_values(margin)
    return values | {name: values[name] * factors[a] for name, a in _actions(margin).items()}


def factors_at(margin: SafetyMargin, point: Values) -> dict[str, float]:
    """For each action, the largest ratio of value to nominal value among its variables."""
    nominal = nominal_values(margin)
    factors: dict[str, float] = {}
    for name, action in _actions(margin).items():
        factors[action] = max(point[name] / nominal[name], factors.get(action, -np.inf))
    return factors


def each_at_least(values: Values, least: float) -> dict[str, float]:
    return {name: max(value, least) for name, value in values.items()}


def resistance_at(margin: SafetyMargin, point: Values) -> float:
    return float(evaluate_numeric(margin.resistance, point))


def action_at(margin: SafetyMargin, point: Values) -> float:
    """Refused unless above 0, since a ratio of two negative numbers would pass for safe."""
    if not (effect := float(evaluate_numeric(margin.action, point))) > 0:
        raise InputError(_NO_RATIO)
    return effect


def _action(name: str, variable: Variable) -> str | None:
    return (variable.action or name) if variable.role in _FACTORED else None


def _actions(margin: SafetyMargin) -> dict[str, str]:
    """The action of each variable that has one."""
    return {n: action for n, v in margin.variables.items() if (action := _action(n, v))}
