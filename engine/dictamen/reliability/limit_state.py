"""A function of random variables, seen from the space of independent standard normals."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import InputError
from dictamen.base.text import Text, number_text
from dictamen.expressions import tree
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.reliability import limits, systems
from dictamen.reliability.distributions import Distribution

_NOTHING_RANDOM = Text(
    "No variable of the limit state is random. Give at least one a deviation above 0.",
    "Ninguna variable del estado límite es aleatoria. Dé al menos a una desviación mayor que 0.",
)
_SHOWN_VARIABLES = 8


@dataclass(frozen=True, eq=False)
class LimitState:
    """Failure is `function` ≤ 0. Points are rows, with one column for each random variable.

    `mixing` is the Cholesky factor of the correlations between the underlying normals.
    `expression` is the function as written, where it is one, and `system` has its named modes.
    """

    variables: Mapping[str, Distribution]
    function: Callable[[Mapping[str, Floats]], Floats]
    mixing: Floats | None = None
    expression: tree.Expr | None = None
    system: systems.System | None = None

    @staticmethod
    def of(
        expression: tree.Expr, variables: Mapping[str, Distribution], mixing: Floats | None = None
    ) -> "LimitState":
        return LimitState(variables, partial(evaluate_numeric, expression), mixing, expression)

    def __post_init__(self) -> None:
        if not self.random:
            raise InputError(_NOTHING_RANDOM)

    @cached_property
    def random(self) -> tuple[str, ...]:
        return tuple(name for name, variable in self.variables.items() if variable.is_random)

    @property
    def dimension(self) -> int:
        return len(self.random)

    def branches(self) -> Iterator["LimitState"]:
        found = systems.branches(self.expression) if self.expression else ()
        for branch in islice(found, limits.BRANCHES):
            yield LimitState.of(branch, self.variables, self.mixing)

    def part(self, expression: tree.Expr) -> "LimitState":
        """Another expression, over only those variables that it uses."""
        used = tree.names(expression)
        part = LimitState.of(expression, {n: v for n, v in self.variables.items() if n in used})
        if self.mixing is None:
            return part
        rows = self.mixing[[self.random.index(name) for name in part.random]]
        return replace(part, mixing=np.asarray(np.linalg.cholesky(rows @ rows.T), np.float64))

    def physical(self, points: Floats) -> dict[str, Floats]:
        normals = np.ascontiguousarray(points.T) if self.mixing is None else self.mixing @ points.T
        rows = dict(zip(self.random, normals, strict=True))
        with np.errstate(all="ignore"):
            return {
                name: variable.from_standard(rows[name])
                if name in rows
                else np.full(len(points), variable.mean)
                for name, variable in self.variables.items()
            }

    def physical_point(self, point: Floats) -> dict[str, float]:
        return {name: float(row[0]) for name, row in self.physical(point[None]).items()}

    def values(self, points: Floats) -> Floats:
        """The function at each point: NaN wherever it has no finite value."""
        with np.errstate(all="ignore"):
            values = np.broadcast_to(self.function(self.physical(points)), len(points))
        return np.where(np.isfinite(values), values, np.nan)

    def finite_values(self, points: Floats) -> Floats:
        """The same, but refusing a point with no value: it is neither safe nor failed."""
        values = self.values(points)
        missing = np.isnan(values)
        if missing.any():
            raise self.not_finite(points[missing.argmax()], everywhere=bool(missing.all()))
        return values

    def not_finite(self, point: Floats, everywhere: bool) -> InputError:
        physical = self.physical_point(point)
        # The variables furthest from their medians are the likeliest cause.
        shown = [self.random[i] for i in np.argsort(-np.abs(point), kind="stable")]
        where = Text.join(
            "; ", (Text.of(f"{n} = ") + number_text(physical[n]) for n in shown[:_SHOWN_VARIABLES])
        )
        en, es = (
            ("is not finite at any point tried", "no es finito en ningún punto probado")
            if everywhere
            else ("is not finite at some points", "no es finito en algunos puntos")
        )
        return InputError(
            Text(
                f"The limit state {en}, such as {where.en}. Look for a division by zero, or a "
                "root or logarithm of a negative number; guard it with max() or if/else, or "
                "make the variable lognormal.",
                f"El estado límite {es}, como {where.es}. Busque una división por cero, o una "
                "raíz o un logaritmo de un número negativo; protéjalo con max() o if/else, o "
                "haga lognormal la variable.",
            )
        )
