"""The JSON of the result for a user's own limit state."""

from typing import Literal

from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.reliability.document import Study
from dictamen.reliability.estimate import Estimate
from dictamen.views.limit_state import Solution, solution_notes


class _Solved(TypedDict):
    name: str | None
    limit_state: str
    method: str
    beta: float
    pf: float


class ApproximationData(_Solved):
    design_point: dict[str, float]
    alpha: dict[str, float]
    notes: list[str]


class EstimateData(_Solved):
    cov: float | None
    bound: Literal["upper", "lower"] | None
    pf_lower: float
    pf_upper: float
    samples: int
    seed: int
    notes: list[str]


def solution_data(study: Study, result: Solution, lang: Lang) -> ApproximationData | EstimateData:
    notes = [note(lang) for note in solution_notes(study, result)]
    solved: _Solved = {
        "name": study.name,
        "limit_state": study.expression,
        "method": result.method,
        "beta": result.beta,
        "pf": result.pf,
    }
    if not isinstance(result, Estimate):
        point, alpha = dict(result.design_point), dict(result.alpha)
        return ApproximationData(**solved, design_point=point, alpha=alpha, notes=notes)
    return EstimateData(
        **solved,
        cov=result.cov,
        bound=result.bound,
        pf_lower=result.pf_lower,
        pf_upper=result.pf_upper,
        samples=result.samples,
        seed=result.seed,
        notes=notes,
    )
