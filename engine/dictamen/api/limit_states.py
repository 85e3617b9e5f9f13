"""Solving a user's own limit state. SciPy loads only when one is solved."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from dictamen.api.answer import Answer, File
from dictamen.api.request import checked
from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.reliability import limits
from dictamen.views.blocks import Block
from dictamen.views.writer import Pen

if TYPE_CHECKING:
    from dictamen.reliability.document import Study
    from dictamen.reliability.solving import Solution
    from dictamen.views.shapes.limit_state import SolutionData

Method = Literal["checked", "form", "sorm", "monte-carlo", "subset"]
DEFAULT_COV = limits.DEFAULT_COV


class Reliability(Answer):
    """The index `beta` and the failure probability `pf` that a `method` found.

    Where a simulation could not estimate `pf`, `bound` says that it is an `upper` or `lower` one.
    `check` is `confirmed`, `corrected` or `inconclusive`, and None unless the method is `checked`.
    `shares` then has each mode's part in a system's `pf`.
    """

    def __init__(self, study: "Study", result: "Solution", file: Path, lang: Lang) -> None:
        whole, check = result.whole, result.check
        self.method, self.beta, self.pf = whole.method, whole.beta, whole.pf
        self.bound: str | None = whole.bound
        self.check: str | None = check.outcome if check else None
        self.shares: dict[str, float] = dict(check.shares) if check else {}
        self.lang, self._study, self._result, self._inputs = lang, study, result, [file]

    def to_dict(self) -> "SolutionData":
        from dictamen.views.shapes.limit_state import solution_data

        return solution_data(self._study, self._result, self.lang)

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        from dictamen.views.limit_state import limit_state_blocks

        return limit_state_blocks(self._study, self._result, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        bound = f" bound={self.bound}" if self.bound else ""
        check = f" {self.check}" if self.check else ""
        return f"<Reliability {self.method} beta={self.beta:.4g} pf={self.pf:.3g}{bound}{check}>"


def solve_limit_state(
    file: File,
    *,
    method: Method = "checked",
    seed: int = 0,
    cov: float | None = None,
    samples: int | None = None,
    lang: Lang = "en",
) -> Reliability:
    """A simulation stops at the CoV `cov` or after `samples`, whichever comes first."""
    from dictamen.reliability.document import load_study
    from dictamen.reliability.solving import solve

    checked(lang)
    if method not in get_args(Method):
        raise UsageError(Text.of(f"method={method!r}: ") + suggestion(method, get_args(Method)))
    study = load_study(path := Path(file))
    try:
        return Reliability(study, solve(study.state, method, seed, cov, samples), path, lang)
    except InputError as error:
        located = (Problem(p.text, Place(str(path)), "limit_state") for p in error.problems)
        raise InputError(*located) from None
