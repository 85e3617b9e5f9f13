"""A resistance against an action, each an expression that a case brings with its variables."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from scipy.optimize import brentq

from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text, suggestion
from dictamen.expressions import tree
from dictamen.reliability import approximation
from dictamen.reliability.approximation import Approximation, NoConvergenceError
from dictamen.reliability.checking import CheckedAnalysis, checked, default_effort
from dictamen.reliability.correlations import read_mixing
from dictamen.reliability.document import read_expression
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.reading import Problems
from dictamen.reliability.variables import Variable, read_variables

# The resistance is scaled by at most 2 to this power, up or down.
_DOUBLINGS = 10

_NO_NOMINAL = Text(
    "A variable described anew needs its own `nominal` value. Add it.",
    "Una variable que se describe de nuevo necesita su propio valor `nominal`. Añádalo.",
)
_OTHER_ROLE = Text(
    "A variable described anew keeps its `role` and its `action`. Leave both out here.",
    "Una variable que se describe de nuevo conserva su `role` y su `action`. Omita aquí ambos.",
)


@dataclass(frozen=True)
class SafetyMargin:
    resistance: tree.Expr
    action: tree.Expr
    variables: Mapping[str, Variable]
    correlations: object = None

    def limit_state(self, scale: float = 1.0) -> LimitState:
        """`scale` × resistance − action."""
        resistance = tree.Binary("*", tree.Number(scale), self.resistance)
        distributions = {name: variable.distribution for name, variable in self.variables.items()}
        given = self.correlations is not None
        mixing = read_mixing(self.correlations, distributions) if given else None
        return LimitState.of(tree.Binary("-", resistance, self.action), distributions, mixing)

    def describe(self) -> Text:
        return Text.join(
            "; ", (Text.of(f"{n}: ") + v.distribution.describe() for n, v in self.variables.items())
        )


@dataclass(frozen=True)
class Calibration:
    """The scale on the resistance that gives a target β, and the analysis there, if any does."""

    scale: float | None = None
    analysis: Approximation | None = None

    def describe(self) -> Text:
        if self.scale is None or self.analysis is None:
            return Text(
                "No scale on the resistance gives this β",
                "Ningún factor sobre la resistencia da este β",
            )
        return Text.of("R × ") + number_text(self.scale) + "; " + self.analysis.describe()


def safety_margin(resistance: str, action: str, block: object) -> SafetyMargin:
    problems = Problems()
    with problems.at("variables"):
        variables = read_variables(block)
    sides = []
    if isinstance(block, Mapping):
        for name, source in (("resistance", resistance), ("action", action)):
            with problems.at(name):
                sides.append(read_expression(source, list(map(str, block))))
    problems.raise_any()
    return SafetyMargin(sides[0], sides[1], variables)


def with_correlations(margin: SafetyMargin, block: object) -> SafetyMargin:
    correlated = replace(margin, correlations=block)
    correlated.limit_state()
    return correlated


def with_variables(margin: SafetyMargin, block: object) -> SafetyMargin:
    """Some variables described anew. Each keeps its role and action, and so its partial factor."""
    problems, variables = Problems(), dict(margin.variables)
    for name, new in read_variables(block).items():
        with problems.at(name):
            if (old := variables.get(name)) is None:
                unknown = Text("There is no such variable. ", "No existe esa variable. ")
                raise InputError(unknown + suggestion(name, variables))
            if new.nominal is None and old.nominal is not None:
                raise InputError(_NO_NOMINAL)
            # A constant has no role, so one that turns random must state an unfactored one.
            roles = (old.role,) if old.role else ("resistance", "other")
            if new.role not in (None, *roles) or new.action not in (None, old.action):
                raise InputError(_OTHER_ROLE)
            role, action = new.role or old.role, old.action
            variables[name] = replace(new, role=role, action=action)
    problems.raise_any()
    return replace(margin, variables=variables)


def form(margin: SafetyMargin) -> Approximation:
    return approximation.form(margin.limit_state())


def checked_analysis(margin: SafetyMargin, seed: float) -> CheckedAnalysis:
    state = margin.limit_state()
    return checked(state, default_effort(state, int(seed)))


def is_conclusive(analysis: CheckedAnalysis) -> bool:
    return analysis.outcome != "inconclusive"


def confirms_form(analysis: CheckedAnalysis) -> bool:
    return analysis.outcome == "confirmed"


def assured_index(analysis: CheckedAnalysis) -> float:
    return analysis.assured_beta if is_conclusive(analysis) else math.nan


def has_design_point(analysis: CheckedAnalysis) -> bool:
    return analysis.form is not None


def form_analysis(analysis: CheckedAnalysis) -> Approximation:
    if analysis.form is None:
        raise NoConvergenceError(approximation.NO_CONVERGENCE)
    return analysis.form


def calibrate(margin: SafetyMargin, target: float, retreats: float = 0) -> Calibration:
    """The scale doubles or halves until β passes the target.

    Where FORM fails at a step, as it does once a series system fails at its medians, the step is
    halved, up to `retreats` times.
    """

    def analysis(doublings: float) -> Approximation:
        return approximation.form(margin.limit_state(2**doublings))

    def excess(doublings: float) -> float:
        return analysis(doublings).beta - target

    start, step = 0.0, -1.0 if excess(0) > 0 else 1.0
    while abs(end := start + step) <= _DOUBLINGS and abs(step) >= 0.5**retreats:
        try:
            if step * excess(end) < 0:
                start = end
                continue
        except NoConvergenceError:
            step /= 2
            continue
        root = float(brentq(excess, start, end, xtol=1e-9))
        # β can jump past the target where the design point moves to another failure mode.
        if math.isclose((found := analysis(root)).beta, target, abs_tol=1e-4):
            return Calibration(2**root, found)
        break
    return Calibration()


def calibrate_closely(margin: SafetyMargin, target: float) -> Calibration:
    return calibrate(margin, target, retreats=4)


def is_calibrated(calibration: Calibration) -> bool:
    return calibration.scale is not None


def resistance_scale(calibration: Calibration) -> float:
    return math.nan if calibration.scale is None else calibration.scale


def calibrated_analysis(calibration: Calibration) -> Approximation:
    if calibration.analysis is None:
        raise InputError(calibration.describe())
    return calibration.analysis


def reliability_index(analysis: Approximation | CheckedAnalysis) -> float:
    return analysis.beta


def influence_factors(analysis: Approximation) -> dict[str, float]:
    return dict(analysis.alpha)


def design_point(analysis: Approximation) -> dict[str, float]:
    return dict(analysis.design_point)


def has_one_region(analysis: Approximation) -> bool:
    return not analysis.notes
