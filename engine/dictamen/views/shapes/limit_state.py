"""The JSON of the result for a user's own limit state."""

from typing import Literal

from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.reliability.approximation import Approximation
from dictamen.reliability.checking import CheckedAnalysis, Outcome
from dictamen.reliability.document import Study
from dictamen.reliability.estimate import Estimate
from dictamen.reliability.solving import Analysis, Solution
from dictamen.views.limit_state import solution_notes

Bound = Literal["upper", "lower"] | None


class IndexData(TypedDict):
    method: str
    beta: float
    pf: float


class SimulationData(IndexData):
    cov: float | None
    bound: Bound
    pf_lower: float
    pf_upper: float
    samples: int
    seed: int


class ModeData(TypedDict):
    name: str
    limit_state: str
    share: float | None
    beta: float | None
    pf: float | None
    bound: Bound
    check: Outcome | None


class _Solved(TypedDict):
    name: str | None
    limit_state: str
    check: Outcome | None
    system: str | None
    modes: list[ModeData]
    notes: list[str]


class ApproximationData(_Solved, IndexData):
    design_point: dict[str, float]
    alpha: dict[str, float]


class EstimateData(_Solved, SimulationData):
    pass


class CheckedSolutionData(_Solved, IndexData):
    bound: Bound
    governs: Literal["form", "simulation"]
    form: IndexData | None
    simulation: SimulationData
    design_point: dict[str, float] | None
    alpha: dict[str, float] | None


SolutionData = ApproximationData | EstimateData | CheckedSolutionData


def solution_data(study: Study, solution: Solution, lang: Lang) -> SolutionData:
    whole, system = solution.whole, study.state.system
    solved: _Solved = {
        "name": study.name,
        "limit_state": study.expression,
        "check": _outcome(whole),
        "system": system.arrangement if system else None,
        "modes": [_mode(study, solution, name) for name in solution.modes],
        "notes": [note(lang) for note in solution_notes(study, solution)],
    }
    if isinstance(whole, Estimate):
        return EstimateData(**solved, **_simulation(whole))
    if isinstance(whole, Approximation):
        point, alpha = dict(whole.design_point), dict(whole.alpha)
        return ApproximationData(**solved, **_index(whole), design_point=point, alpha=alpha)
    form = whole.form
    return CheckedSolutionData(
        **solved,
        **_index(whole),
        bound=whole.bound,
        governs="form" if whole.governing is form else "simulation",
        form=_index(form) if form else None,
        simulation=_simulation(whole.simulation),
        design_point=dict(form.design_point) if form else None,
        alpha=dict(form.alpha) if form else None,
    )


def _outcome(analysis: Analysis | None) -> Outcome | None:
    return analysis.outcome if isinstance(analysis, CheckedAnalysis) else None


def _index(analysis: Analysis) -> IndexData:
    return {"method": analysis.method, "beta": analysis.beta, "pf": analysis.pf}


def _simulation(estimate: Estimate) -> SimulationData:
    return SimulationData(
        **_index(estimate),
        cov=estimate.cov,
        bound=estimate.bound,
        pf_lower=estimate.pf_lower,
        pf_upper=estimate.pf_upper,
        samples=estimate.samples,
        seed=estimate.seed,
    )


def _mode(study: Study, solution: Solution, name: str) -> ModeData:
    alone = solution.modes[name]
    return {
        "name": name,
        "limit_state": study.modes[name],
        "share": solution.share(name),
        "beta": alone.beta if alone else None,
        "pf": alone.pf if alone else None,
        "bound": alone.bound if alone else None,
        "check": _outcome(alone),
    }
