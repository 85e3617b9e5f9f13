"""A user's limit state solved by one method, and each mode of a system by itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from dictamen.base.errors import InputError, UsageError
from dictamen.base.text import Text
from dictamen.reliability import approximation, limits, simulation
from dictamen.reliability.approximation import Approximation
from dictamen.reliability.checking import CheckedAnalysis, checked, default_effort
from dictamen.reliability.estimate import Effort, Estimate
from dictamen.reliability.limit_state import LimitState

Analysis = Approximation | Estimate | CheckedAnalysis

_NOT_SIMULATED = Text(
    "--cov and --samples are for a simulation. Leave them out, or choose another --method.",
    "--cov y --samples son para simular. Omítalos, o elija otro --method.",
)


@dataclass(frozen=True)
class Solution:
    """A mode that the method cannot solve by itself has None."""

    whole: Analysis
    modes: Mapping[str, Analysis | None]

    @property
    def check(self) -> CheckedAnalysis | None:
        return self.whole if isinstance(self.whole, CheckedAnalysis) else None

    @property
    def approximation(self) -> Approximation | None:
        """What has the design point, if there is one."""
        found = self.check.form if self.check else self.whole
        return found if isinstance(found, Approximation) else None

    def share(self, mode: str) -> float | None:
        return self.check.shares.get(mode) if self.check else None


def solve(
    state: LimitState, method: str, seed: int, cov: float | None, samples: int | None
) -> Solution:
    analyse = _method(method, seed, cov, samples)
    whole = analyse(state)
    modes: dict[str, Analysis | None] = {}
    for name, expression in state.system.modes.items() if state.system else ():
        try:
            modes[name] = analyse(state.part(expression))
        except InputError:
            modes[name] = None
    return Solution(whole, modes)


def _method(
    name: str, seed: int, cov: float | None, samples: int | None
) -> Callable[[LimitState], Analysis]:
    if name in ("form", "sorm"):
        if cov is not None or samples is not None:
            raise UsageError(_NOT_SIMULATED)
        return approximation.form if name == "form" else approximation.sorm

    def asked(usual: Effort) -> Effort:
        """With `samples` alone there is no target CoV."""
        if cov is None and samples is None:
            return usual
        return replace(
            usual, cov=cov, samples=limits.DEFAULT_SAMPLES if samples is None else samples
        )

    if name == "checked":
        return lambda state: checked(state, asked(default_effort(state, seed)))
    effort = asked(Effort(limits.DEFAULT_COV, limits.DEFAULT_SAMPLES, seed))
    return partial(simulation.subset if name == "subset" else simulation.monte_carlo, effort=effort)
