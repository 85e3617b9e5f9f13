"""The small pure functions that expressions may call. None holds a normative constant."""

from dictamen.expressions.functions import aggregates, arithmetic, dates, probability
from dictamen.expressions.functions.formula import Formula, Members, Sampler

FORMULAS: dict[str, Formula] = {
    formula.name: formula
    for module in (arithmetic, dates, probability)
    for formula in module.FORMULAS
}
# Called with `over=`, so that `max(a, b)` and `max(a, over=member)` can share a name.
AGGREGATES: dict[str, Formula] = {formula.name: formula for formula in aggregates.FORMULAS}

__all__ = ["AGGREGATES", "FORMULAS", "Formula", "Members", "Sampler"]
