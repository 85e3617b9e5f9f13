"""Correlations between variables, carried to their underlying normals by Nataf's model."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from scipy.optimize import brentq

from dictamen.base.arrays import Floats
from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text, suggestion
from dictamen.reliability.distributions import Distribution
from dictamen.reliability.reading import Problems, quoted, read_number

Pairs = dict[tuple[str, str], float]

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(32)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()

_SHAPE = Text(
    "List the correlations as `- [R, S, 0.3]`, or give the whole matrix, with a row and a "
    "column for each variable in the order written.",
    "Liste las correlaciones como `- [R, S, 0.3]`, o dé la matriz completa, con una fila y una "
    "columna por variable en el orden en que están escritas.",
)
_NOT_SYMMETRIC = Text(
    "A correlation matrix must be symmetric, with 1 on its diagonal. Correct it.",
    "Una matriz de correlación debe ser simétrica y tener 1 en la diagonal. Corríjala.",
)
_OUT_OF_RANGE = Text(
    "A correlation must be above -1 and below 1. For full dependence, use one variable.",
    "Una correlación debe ser mayor que -1 y menor que 1. Si la dependencia es total, use una "
    "sola variable.",
)
_BAD_PAIR = Text(
    "Name each pair once, with two different variables that are both random.",
    "Nombre cada par una sola vez, con dos variables distintas y ambas aleatorias.",
)
_NOT_POSITIVE = Text(
    "The correlation matrix is not positive definite: these correlations cannot all hold at "
    "once. Weaken them, or add the ones they imply.",
    "La matriz de correlación no es definida positiva: estas correlaciones no pueden darse a "
    "la vez. Redúzcalas, o añada las que implican.",
)


def read_mixing(block: object, variables: Mapping[str, Distribution]) -> Floats | None:
    """The Cholesky factor that gives the random variables these Pearson correlations."""
    if not isinstance(block, list) or not all(isinstance(row, list) for row in block):
        raise InputError(_SHAPE)
    if not block:
        return None
    rows = block if block[0] and isinstance(block[0][0], str) else _as_pairs(block, list(variables))
    random = [name for name, variable in variables.items() if variable.is_random]
    matrix = np.eye(len(random))
    problems = Problems()
    for (first, second), correlation in _read_pairs(rows, variables).items():
        with problems.at(f"{first}-{second}"):
            i, j = random.index(first), random.index(second)
            matrix[i, j] = matrix[j, i] = _of_normals(
                variables[first], variables[second], correlation
            )
    problems.raise_any()
    # Rounding can let a singular matrix through Cholesky's method.
    if np.linalg.eigvalsh(matrix).min(initial=1) < 1e-10:
        raise InputError(_NOT_POSITIVE)
    return np.asarray(np.linalg.cholesky(matrix), np.float64)


def _as_pairs(rows: list[list[object]], names: Sequence[str]) -> list[list[object]]:
    if len(rows) != len(names) or any(len(row) != len(names) for row in rows):
        raise InputError(_SHAPE)
    matrix = np.array([[read_number(cell) for cell in row] for row in rows])
    if (matrix != matrix.T).any() or (matrix.diagonal() != 1).any():
        raise InputError(_NOT_SYMMETRIC)
    places = combinations(range(len(names)), 2)
    return [[names[i], names[j], matrix[i, j]] for i, j in places if matrix[i, j]]


def _read_pairs(rows: list[list[object]], variables: Mapping[str, Distribution]) -> Pairs:
    if any(len(row) != 3 for row in rows):
        raise InputError(_SHAPE)
    problems = Problems()
    pairs: Pairs = {}
    for *names, value in rows:
        first, second = sorted(map(str, names))
        with problems.at(f"{first}-{second}"):
            for name in (first, second):
                if name not in variables:
                    unknown = Text("There is no variable ", "No existe la variable ") + quoted(name)
                    raise InputError(unknown + ". " + suggestion(name, variables))
            both_random = variables[first].is_random and variables[second].is_random
            if first == second or (first, second) in pairs or not both_random:
                raise InputError(_BAD_PAIR)
            if abs(correlation := read_number(value)) >= 1:
                raise InputError(_OUT_OF_RANGE)
            pairs[first, second] = correlation
    problems.raise_any()
    return pairs


def _of_normals(first: Distribution, second: Distribution, correlation: float) -> float:
    """The correlation of two normals that gives the variables mapped from them this one."""

    def standardised(variable: Distribution, z: Floats) -> Floats:
        mean, sd = variable.moments
        return (variable.from_standard(z) - mean) / sd

    def reached(rho: float) -> float:
        partner = rho * _NODES[:, None] + np.sqrt(1 - rho**2) * _NODES
        conditional_mean = standardised(second, partner) @ _WEIGHTS
        return float(_WEIGHTS @ (standardised(first, _NODES) * conditional_mean))

    with np.errstate(all="ignore"):
        least, most = reached(-1), reached(1)
        if least < correlation < most:
            return float(brentq(lambda rho: reached(rho) - correlation, -1, 1))
    low, high = number_text(least, 3), number_text(most, 3)
    raise InputError(
        Text(
            f"These two distributions can only have a correlation from {low.en} to {high.en}. "
            "Give one in that range.",
            f"Estas dos distribuciones solo admiten una correlación entre {low.es} y {high.es}. "
            "Indique una de ese intervalo.",
        )
    )
