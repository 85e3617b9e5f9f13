"""Solving a user's own limit state. SciPy loads only when one is solved."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from dictamen.api.answer import Answer, File
from dictamen.api.request import checked
from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.views.blocks import Block
from dictamen.views.writer import Pen

if TYPE_CHECKING:
    from dictamen.reliability.document import Study
    from dictamen.reliability.limit_state import LimitState
    from dictamen.views.limit_state import Solution
    from dictamen.views.shapes.limit_state import ApproximationData, EstimateData

Method = Literal["form", "sorm", "monte-carlo", "subset"]
DEFAULT_COV = 0.02
DEFAULT_SAMPLES = 10_000_000


class Reliability(Answer):
    """The index `beta` and the failure probability `pf` that a `method` found.

    Where a simulation could not estimate `pf`, `bound` says that it is an `upper` or `lower` one.
    """

    def __init__(self, study: "Study", result: "Solution", file: Path, lang: Lang) -> None:
        self.method, self.beta, self.pf = result.method, result.beta, result.pf
        self.bound: str | None = getattr(result, "bound", None)
        self.lang, self._study, self._result, self._inputs = lang, study, result, [file]

    def to_dict(self) -> "ApproximationData | EstimateData":
        from dictamen.views.shapes.limit_state import solution_data

        return solution_data(self._study, self._result, self.lang)

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        from dictamen.views.limit_state import limit_state_blocks

        return limit_state_blocks(self._study, self._result, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        bound = f" bound={self.bound}" if self.bound else ""
        return f"<Reliability {self.method} beta={self.beta:.4g} pf={self.pf:.3g}{bound}>"


def solve_limit_state(
    file: File,
    *,
    method: Method = "form",
    seed: int = 0,
    cov: float | None = None,
    samples: int | None = None,
    lang: Lang = "en",
) -> Reliability:
    """A simulation stops at the CoV `cov` or after `samples`, whichever comes first."""
    from dictamen.reliability.document import load_study

    checked(lang)
    if method not in get_args(Method):
        raise UsageError(Text.of(f"method={method!r}: ") + suggestion(method, get_args(Method)))
    study = load_study(path := Path(file))
    try:
        return Reliability(study, _solve(study.state, method, seed, cov, samples), path, lang)
    except InputError as error:
        located = (Problem(p.text, Place(str(path)), "limit_state") for p in error.problems)
        raise InputError(*located) from None


def _solve(
    state: "LimitState", method: Method, seed: int, cov: float | None, samples: int | None
) -> "Solution":
    from dictamen.reliability import approximation, simulation
    from dictamen.reliability.estimate import Effort

    if method in ("form", "sorm"):
        if cov is not None or samples is not None:
            raise UsageError(
                Text(
                    "--cov and --samples are for a simulation. Add --method monte-carlo or subset.",
                    "--cov y --samples son para simular. Añada --method monte-carlo o subset.",
                )
            )
        return approximation.form(state) if method == "form" else approximation.sorm(state)
    target = DEFAULT_COV if cov is None and samples is None else cov
    effort = Effort(target, DEFAULT_SAMPLES if samples is None else samples, seed)
    return (simulation.subset if method == "subset" else simulation.monte_carlo)(state, effort)
