"""FORM and SORM. OpenTURNS searches for the design point, and what it finds is then checked."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any

import numpy as np
from scipy.linalg import solve
from scipy.special import ndtr, ndtri

from dictamen.base.arrays import Floats
from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text
from dictamen.reliability.backend import FAILURES, failure_event, openturns
from dictamen.reliability.limit_state import LimitState

# In standard deviations. Beyond 37, Φ(−β) is too small for a float.
FURTHEST = 37.0
_ON_SURFACE = 1e-4
_OFF_NORMAL = 0.01
_PROBES = 1_000
_RESTARTS = 5
_SOLVERS = ("AbdoRackwitz", "SQP", "Cobyla")

NO_CONVERGENCE = Text(
    "The search for the design point did not converge. Check that the limit state can be both "
    "above and below 0; if it has steps or corners, use a simulation.",
    "La búsqueda del punto de cálculo no ha convergido. Compruebe que el estado límite puede ser "
    "mayor y menor que 0; si tiene saltos o aristas, use una simulación.",
)
_TOO_CURVED = Text(
    "The limit state is too curved at its design point for SORM. Use a simulation.",
    "El estado límite es demasiado curvo en su punto de cálculo para SORM. Use una simulación.",
)
_SECOND_REGION = Text(
    "The limit state also changes sign almost as near in another direction, which FORM and SORM "
    "do not count. Check the result with a simulation.",
    "El estado límite también cambia de signo casi a la misma distancia en otra dirección, que "
    "FORM y SORM no cuentan. Contraste el resultado con una simulación.",
)


class NoConvergenceError(InputError):
    """No design point was found, so there is no β."""


@dataclass(frozen=True)
class Approximation:
    """`alpha` is positive for a variable that helps, as a resistance does."""

    method: str
    beta: float
    pf: float
    design_point: Mapping[str, float]
    alpha: Mapping[str, float]
    notes: tuple[Text, ...] = ()
    bound: None = None

    def describe(self) -> Text:
        summary = Text.of(f"{self.method.upper()}: β = ") + number_text(self.beta)
        return Text.join(". ", (summary + "; Pf = " + number_text(self.pf, 3), *self.notes))


def form(state: LimitState) -> Approximation:
    return first_order(state, nearest_failure(state))


def sorm(state: LimitState) -> Approximation:
    """FORM corrected for the curvature at the design point, by Hohenbichler's formula."""
    point = nearest_failure(state)
    first = first_order(state, point)
    if state.dimension == 1:
        return replace(first, method="sorm")
    if _is_corner(state, point):
        raise InputError(_TOO_CURVED)
    with openturns() as ot, failure_event(ot, _scaled(state, point), state.dimension) as event:
        try:
            result = ot.SORMResult(point, event, first.beta < 0)
            pf = float(result.getEventProbabilityHohenbichler())
        except FAILURES:
            raise InputError(_TOO_CURVED) from None
    if not 0 < pf < 1:
        raise InputError(_TOO_CURVED)
    return replace(first, method="sorm", beta=-float(ndtri(pf)) + 0.0, pf=pf)


def first_order(state: LimitState, point: Floats) -> Approximation:
    normal = _unit(_gradient(state, point))
    beta = float(np.copysign(np.linalg.norm(point), -normal @ point)) + 0.0
    # Taken along each variable's own normal, α does not depend on the order of the variables.
    alpha = normal if state.mixing is None else _unit(solve(state.mixing.T, normal))
    directions = _directions(state.dimension)
    elsewhere = directions[directions @ point <= 0] * (abs(beta) + 0.5)
    two_regions = abs(beta) > 0.5 and _across(state, elsewhere) is not None
    return Approximation(
        "form",
        beta,
        float(ndtr(-beta)),
        state.physical_point(point),
        {name: float(a) + 0.0 for name, a in zip(state.random, alpha, strict=True)},
        (_SECOND_REGION,) if two_regions else (),
    )


def nearest_failure(state: LimitState) -> Floats:
    """The nearest point of the failure surface.

    A search may settle on a far point, whose β would be unsafe. So it starts again from any
    probe that crosses the surface nearer than its answer.
    """
    origin, directions = np.zeros(state.dimension), _directions(state.dimension)
    if np.isnan(state.values(origin[None])[0]):
        raise state.not_finite(origin, bool(np.isnan(state.values(2 * directions)).all()))
    point = _search(state, origin)
    for _ in range(_RESTARTS):
        nearer = _nearer_crossing(state, point, directions)
        if nearer is None and point is not None:
            return point
        if nearer is None or (point := _search(state, nearer)) is None:
            break
    raise NoConvergenceError(NO_CONVERGENCE)


def _nearer_crossing(state: LimitState, point: Floats | None, directions: Floats) -> Floats | None:
    if point is None:
        radii = np.geomspace(0.5, FURTHEST, 20)
    elif (distance := float(np.linalg.norm(point))) > _OFF_NORMAL:
        radii = distance * np.array([0.5, 0.75, 0.995])
        # Directions beside the point itself show up a saddle.
        directions = np.vstack([directions, _unit(point / distance + 0.5 * directions)])
    else:
        return None
    crossings = (_across(state, radius * directions) for radius in radii)
    return next((crossing for crossing in crossings if crossing is not None), None)


def _across(state: LimitState, points: Floats) -> Floats | None:
    """The point that is deepest on the other side of the surface from the origin, if any."""
    side = np.sign(state.values(np.zeros((1, state.dimension)))[0])
    depth = np.nan_to_num(-side * state.values(points))
    return points[depth.argmax()] if depth.max() > 0 else None


def _search(state: LimitState, start: Floats) -> Floats | None:
    if _is_design_point(state, start):
        return start
    values = _scaled(state, start)
    for name in _SOLVERS:
        # A solver that gives up raises, and the next one has its turn.
        with (
            openturns() as ot,
            failure_event(ot, values, state.dimension) as event,
            suppress(*FAILURES),
        ):
            algorithm = ot.FORM(_solver(ot, name, start), event)
            algorithm.run()
            point = np.array(algorithm.getResult().getStandardSpaceDesignPoint())
            if _is_design_point(state, point):
                return point
    return None


def _solver(ot: ModuleType, name: str, start: Floats) -> Any:
    solver = getattr(ot, name)()
    solver.setStartingPoint(start)
    solver.setMaximumIterationNumber(100)
    solver.setMaximumCallsNumber(3_000)
    solver.setMaximumAbsoluteError(1e-6)
    solver.setMaximumRelativeError(1e-6)
    solver.setMaximumResidualError(1e-6)
    solver.setMaximumConstraintError(1e-6)
    return solver


def _is_design_point(state: LimitState, point: Floats) -> bool:
    """The surface is crossed here, and its normal points at the origin."""
    normal = _unit(_gradient(state, point))
    failed, safe = state.values(point + _ON_SURFACE * np.array([-normal, normal]))
    sideways = np.linalg.norm(point - (point @ normal) * normal)
    return bool(failed < 0 < safe and sideways < _OFF_NORMAL and np.linalg.norm(point) < FURTHEST)


def _is_corner(state: LimitState, point: Floats) -> bool:
    """The slope jumps here. A finite difference would take that for a great curvature."""
    values, steps = _scaled(state, point), 1e-3 * np.eye(state.dimension)
    jumps = (values(point + steps) + values(point - steps) - 2 * values(point[None])) / 1e-3
    return not np.abs(jumps).max() < 0.02


def _scaled(state: LimitState, point: Floats) -> Callable[[Floats], Floats]:
    """The function with a slope of 1 at `point`, so that tolerances do not depend on units."""
    slope = float(np.hypot.reduce(np.abs(_gradient(state, point))))
    return lambda points: state.values(points) / (slope if slope > 0 else 1)


def _gradient(state: LimitState, point: Floats) -> Floats:
    steps = 1e-5 * np.eye(state.dimension)
    return (state.values(point + steps) - state.values(point - steps)) / 2e-5


def _directions(dimension: int) -> Floats:
    """The axes, and the same scattered directions every time."""
    scattered = _unit(np.random.default_rng(0).standard_normal((_PROBES, dimension)))
    return np.vstack([np.eye(dimension), -np.eye(dimension), scattered])


def _unit(vectors: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return np.asarray(vectors / np.hypot.reduce(np.abs(vectors), axis=-1, keepdims=True))
