"""A free-standing numeric expression, such as a user's own limit state."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import NUMBER, Context, Type, bind_as
from dictamen.expressions.column import FIRST_FAULT, Column
from dictamen.expressions.evaluate import Gathered, TieBreaker, evaluate
from dictamen.expressions.functions import FORMULAS, Formula
from dictamen.expressions.parse import ExpressionError, parse


def compile_numeric(source: str, variables: Collection[str]) -> tree.Expr:
    """Parse and check an expression of the named variables. Raises `ExpressionError`."""
    bound = bind_as(parse(source), _Variables(variables), NUMBER)
    if any(isinstance(node, tree.Word | tree.Day) for node in tree.walk(bound)):
        raise ExpressionError(_NUMBERS_ONLY)
    return bound


def evaluate_numeric(expression: tree.Expr, values: Mapping[str, Floats | float]) -> Floats:
    """The expression's values, with NaN wherever a step on the branch taken is not finite."""
    with np.errstate(all="ignore"):
        return as_floats(evaluate(expression, _Values(values)))


def as_floats(column: Column) -> Floats:
    data = column.data.astype(np.float64, copy=False)
    return data if column.state is None else np.where(column.known(), data, np.nan)


_NUMBERS_ONLY = Text(
    "Only numbers and variables can be used here. Remove quotes, given() and over=.",
    "Aquí solo caben números y variables. Quite las comillas, given() y over=.",
)


@dataclass(frozen=True)
class _Variables:
    variables: Collection[str]

    @property
    def formulas(self) -> Mapping[str, Formula]:
        return FORMULAS

    def resolve(self, name: str) -> tuple[tree.Expr, Type]:
        if name not in self.variables:
            lead = Text(f"There is no variable '{name}'. ", f"No existe la variable «{name}». ")
            raise ExpressionError(lead + suggestion(name, self.variables))
        return tree.Name(name), NUMBER

    def is_field(self, name: str) -> bool:
        return False

    def is_dimension(self, name: str) -> bool:
        return False

    def held(self, name: str) -> tree.Expr:
        raise ExpressionError(_NUMBERS_ONLY)

    def cases(self, assessed: bool) -> tuple[Context, bool]:
        raise ExpressionError(_NUMBERS_ONLY)

    def rows_of(self, name: str) -> None:
        return None

    def over(self, dimension: str) -> Sequence[tuple[str, Context]]:
        raise ExpressionError(_NUMBERS_ONLY)


@dataclass
class _Values:
    values: Mapping[str, Floats | float]
    series: dict[tree.Series, Gathered] = field(default_factory=dict)
    repeated: dict[tree.Expr, Column | None] = field(default_factory=dict)
    ties: TieBreaker | None = None

    def column(self, name: str) -> Column:
        return Column(np.asarray(self.values[name], np.float64))

    def not_finite(self) -> int:
        return FIRST_FAULT

    def _refused_when_compiled(self, *_: object, **__: object) -> NoReturn:
        raise ExpressionError(_NUMBERS_ONLY)

    given = filled = word = external = flawed = _refused_when_compiled
