"""FORM, checked by a simulation that does not rely on its design point."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy.special import ndtri

from dictamen.base.text import Text, number_text
from dictamen.reliability import approximation
from dictamen.reliability.approximation import Approximation, NoConvergenceError
from dictamen.reliability.estimate import Effort, Estimate
from dictamen.reliability.importance import NEGLIGIBLE, Survey, survey
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.limits import DEFAULT_COV

Outcome = Literal["confirmed", "corrected", "inconclusive"]

# FORM stands while its Pf is this near the simulation's, as a ratio.
AGREEMENT = 1.1
# A simulation any coarser cannot place Pf within 20%.
COARSEST_COV = 0.05
_MANY_VARIABLES, _COV_OF_MANY = 30, 0.035

_CANNOT_TELL = Text(
    "The check cannot tell what Pf is, so do not rely on this figure. ",
    "La comprobación no permite saber cuánto vale Pf, así que no confíe en esta cifra. ",
)
_NO_FAILURE = Text(
    "The simulation met no failure. Check that the limit state can be 0 or less.",
    "La simulación no ha encontrado ningún fallo. Compruebe que el estado límite puede ser 0 o "
    "menor.",
)
_COARSE = Text(
    f"The simulation's CoV is above {COARSEST_COV}. Allow it more samples, or a lower CoV.",
    f"El CoV de la simulación supera {number_text(COARSEST_COV).es}. Permítale más muestras, o "
    "un CoV menor.",
)
_UNSEEN = Text(
    "Failures were found where too few of the samples went, so Pf may be higher. Allow more "
    "samples, or write each failure mode as its own limit state.",
    "Se han hallado fallos adonde han ido muy pocas muestras, así que Pf puede ser mayor. Permita "
    "más muestras, o escriba cada modo de fallo como un estado límite aparte.",
)
_NO_POINT = Text(
    "FORM found no design point, so the simulation governs.",
    "FORM no ha hallado un punto de cálculo, así que rige la simulación.",
)


@dataclass(frozen=True)
class CheckedAnalysis:
    """Both results, and which governs. `shares` has each mode's part in a system's Pf."""

    form: Approximation | None
    simulation: Estimate
    outcome: Outcome
    governing: Approximation | Estimate
    shares: Mapping[str, float]
    notes: tuple[Text, ...]

    @property
    def method(self) -> str:
        return self.governing.method

    @property
    def beta(self) -> float:
        return self.governing.beta

    @property
    def pf(self) -> float:
        return self.governing.pf

    @property
    def bound(self) -> Literal["upper", "lower"] | None:
        return self.governing.bound

    @property
    def assured_beta(self) -> float:
        """A β to verify with: FORM's if it governs and is not above the simulation's by more
        than chance, and otherwise the simulation's lower confidence limit.
        """
        simulation = self.simulation
        if self.governing is self.form and self.pf >= simulation.pf * (
            1 - 3 * (simulation.cov or 0)
        ):
            return self.beta
        return -float(ndtri(simulation.pf_upper if simulation.pf_upper < 1 else simulation.pf))

    def describe(self) -> Text:
        parts = [replace(self.simulation, notes=()).describe(), *self.notes]
        if self.form:
            parts.insert(0, replace(self.form, notes=()).describe())
        return Text.join(". ", parts)


def default_effort(state: LimitState, seed: int = 0) -> Effort:
    """Samples cost more the more variables there are, so fewer are asked for."""
    cov = DEFAULT_COV if state.dimension <= _MANY_VARIABLES else _COV_OF_MANY
    return Effort(cov, min(600_000, 40_000_000 // state.dimension), seed)


def checked(state: LimitState, effort: Effort) -> CheckedAnalysis:
    try:
        point = approximation.nearest_failure(state)
        form, known = approximation.first_order(state, point), point[None]
    except NoConvergenceError:
        form, known = None, np.empty((0, state.dimension))
    found = survey(state, effort, known)
    simulation = found.estimate
    governing: Approximation | Estimate = simulation
    outcome: Outcome
    if doubt := _doubt(state, found):
        outcome, notes = "inconclusive", [_CANNOT_TELL + doubt]
        if form and (simulation.bound or form.pf > simulation.pf):
            governing = form
    elif form and _agree(form.pf, simulation):
        outcome, notes, governing = "confirmed", [], form
    else:
        outcome, notes = "corrected", [_overruled(form, simulation) if form else _NO_POINT]
    notes += simulation.notes
    shares = dict(zip(state.system.modes if state.system else (), found.shares, strict=False))
    return CheckedAnalysis(form, simulation, outcome, governing, shares, tuple(notes))


def _doubt(state: LimitState, found: Survey) -> Text | None:
    if found.undefined > NEGLIGIBLE and found.undefined_at is not None:
        counted = Text(
            " Such points were counted as failures.", " Esos puntos cuentan como fallos."
        )
        return state.not_finite(found.undefined_at, False).problems[0].text + counted
    if found.estimate.bound == "upper":
        return _NO_FAILURE
    if found.unseen > NEGLIGIBLE:
        return _UNSEEN
    return _COARSE if (found.estimate.cov or 0) > COARSEST_COV else None


def _agree(pf: float, simulation: Estimate) -> bool:
    if simulation.bound:
        return pf >= simulation.pf
    # Where failure is the rule, β hangs on the probability of survival.
    ours, theirs = (pf, simulation.pf) if pf < 0.5 else (1 - pf, 1 - simulation.pf)
    # A coarse simulation must come nearer, for FORM to be within 20% of the truth.
    within = min(AGREEMENT, 1.2 / (1 + 3 * (simulation.cov or 0)))
    return theirs / within <= ours <= theirs * within


def _overruled(form: Approximation, simulation: Estimate) -> Text:
    ratio = number_text(form.pf / simulation.pf, 3)
    return Text(
        f"FORM gives {ratio.en} times the simulated Pf, so the simulation governs. The design "
        "point and α are FORM's, and describe only the likeliest way to fail.",
        f"FORM da {ratio.es} veces la Pf simulada, así que rige la simulación. El punto de "
        "cálculo y α son los de FORM, y solo describen la forma más probable de fallar.",
    )
