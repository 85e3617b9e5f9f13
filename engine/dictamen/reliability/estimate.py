"""What a simulation is asked for, and what its counts can honestly claim."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from scipy.special import betaincinv, ndtri, stdtrit

from dictamen.base.errors import UsageError
from dictamen.base.text import Text, digits_to_tell_apart, number_text
from dictamen.reliability import limits

# Of each one-sided limit on a probability.
CONFIDENCE = 0.95
METHOD_NAMES = {
    "form": Text.of("FORM"),
    "sorm": Text.of("SORM"),
    "monte-carlo": Text("Monte Carlo", "Montecarlo"),
    "subset": Text("Subset simulation", "Simulación por subconjuntos"),
    "importance-sampling": Text("Importance sampling", "Muestreo por importancia"),
}
_SHORT = Text(
    "The samples ran out before the target CoV was reached.",
    "Las muestras se agotaron antes de alcanzar el CoV objetivo.",
)


@dataclass(frozen=True)
class Effort:
    """A simulation stops at the CoV `cov` or after `samples` evaluations, whichever is first."""

    cov: float | None
    samples: int
    seed: int

    def __post_init__(self) -> None:
        problems = []
        if self.cov is not None and not 0 < self.cov < 1:
            problems.append(
                Text(
                    "The target CoV must be above 0 and below 1. For 5%, give 0.05.",
                    "El CoV objetivo debe ser mayor que 0 y menor que 1. Para un 5 %, use 0.05.",
                )
            )
        if not limits.FEWEST_SAMPLES <= self.samples <= limits.MOST_SAMPLES:
            low, high = limits.FEWEST_SAMPLES, limits.MOST_SAMPLES
            problems.append(
                Text(
                    f"Give a number of samples from {low} to the limit of {high}.",
                    f"Indique un número de muestras entre {low} y el límite de {high}.",
                )
            )
        if not 0 <= self.seed <= limits.LARGEST_SEED:
            problems.append(
                Text(
                    f"Give a seed from 0 to {limits.LARGEST_SEED}.",
                    f"Indique una semilla entre 0 y {limits.LARGEST_SEED}.",
                )
            )
        if problems:
            raise UsageError(*problems)

    def with_shortfall(self, estimate: "Estimate") -> "Estimate":
        """The estimate, with a note if the samples ran out before the target was met."""
        if self.cov is None or estimate.cov is None or self.met_by(estimate.cov):
            return estimate
        return replace(estimate, notes=(*estimate.notes, _SHORT))

    def met_by(self, cov: float | None) -> bool:
        return self.cov is not None and cov is not None and cov <= self.cov


@dataclass(frozen=True)
class Estimate:
    """A simulated failure probability, between its two one-sided confidence limits.

    When only one outcome was seen, `pf` is the limit that `bound` names, and has no CoV.
    """

    method: str
    pf: float
    cov: float | None
    pf_lower: float
    pf_upper: float
    samples: int
    seed: int
    bound: Literal["upper", "lower"] | None = None
    notes: tuple[Text, ...] = ()

    @property
    def beta(self) -> float:
        return -float(ndtri(self.pf)) + 0.0

    def describe(self) -> Text:
        relation = {None: "=", "upper": "≤", "lower": "≥"}[self.bound]
        digits = digits_to_tell_apart(self.pf, [1], 3)
        parts = [Text.of(f"Pf {relation} ") + number_text(self.pf, digits)]
        if self.cov is not None:
            parts.append(Text.of("CoV = ") + number_text(self.cov, 2))
        parts.append(number_text(self.samples) + Text(" samples", " muestras"))
        parts.append(Text("seed ", "semilla ") + str(self.seed))
        summary = METHOD_NAMES[self.method] + ": " + Text.join("; ", parts)
        return Text.join(". ", (summary, *self.notes))


def from_count(failures: int, samples: int, seed: int) -> Estimate:
    """Independent samples, with Clopper and Pearson's exact limits."""
    safe = samples - failures
    lower = float(betaincinv(failures, safe + 1, 1 - CONFIDENCE)) if failures else 0.0
    upper = float(betaincinv(failures + 1, safe, CONFIDENCE)) if safe else 1.0
    if not failures:
        return Estimate("monte-carlo", upper, None, lower, upper, samples, seed, "upper")
    if not safe:
        return Estimate("monte-carlo", lower, None, lower, upper, samples, seed, "lower")
    cov = math.sqrt(safe / (samples * failures))
    return Estimate("monte-carlo", failures / samples, cov, lower, upper, samples, seed)


@dataclass
class Runs:
    """Running sums over independent subset simulations."""

    count: int = 0
    total: float = 0.0
    squares: float = 0.0
    cov_squares: float = 0.0

    def add(self, pf: float, cov: float) -> None:
        self.count += 1
        self.total += pf
        self.squares += pf**2
        self.cov_squares += cov**2

    def mean(self, samples: int, seed: int) -> Estimate:
        """A run's own CoV leaves out the correlation between its levels, and the scatter of a
        few runs can be small by luck, so the larger of the two is taken.
        """
        pf, freedom = self.total / self.count, max(self.count - 1, 1)
        scatter = (self.squares / pf**2 - self.count) / freedom
        cov = math.sqrt(max(scatter, self.cov_squares / self.count) / self.count)
        reach = math.exp(stdtrit(freedom, CONFIDENCE) * math.sqrt(math.log1p(cov**2)))
        return Estimate("subset", pf, cov, pf / reach, min(pf * reach, 1.0), samples, seed)
