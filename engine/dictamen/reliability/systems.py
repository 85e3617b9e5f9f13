"""Limit states with several ways to fail: named modes, and the branches inside an expression."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.expressions import tree
from dictamen.expressions.functions import FORMULAS
from dictamen.expressions.numeric import evaluate_numeric

Arrangement = Literal["series", "parallel"]


@dataclass(frozen=True)
class System:
    """In series it fails when any mode does, and in parallel when all do."""

    arrangement: Arrangement
    modes: Mapping[str, tree.Expr]

    @property
    def function(self) -> str:
        return "min" if self.arrangement == "series" else "max"

    @property
    def expression(self) -> tree.Expr:
        return tree.Call(self.function, tuple(self.modes.values()), None, FORMULAS[self.function])

    def deciding(self, failures: Mapping[str, Floats], typical: Mapping[str, Floats]) -> Floats:
        """For each mode and failure, 1 if that mode decides it, split equally in a tie.

        In series that is the mode that fails by most, and in parallel the one nearest to holding.
        Each is measured in its own scatter over the `typical` values, so units do not matter.
        """
        size, rows = len(next(iter(failures.values()))), []
        for mode in self.modes.values():
            low, high = np.quantile(np.nan_to_num(evaluate_numeric(mode, typical)), [0.16, 0.84])
            rows.append(np.broadcast_to(evaluate_numeric(mode, failures) / (high - low or 1), size))
        depths = np.nan_to_num(rows, nan=-np.inf)
        decides = depths == (depths.min(0) if self.arrangement == "series" else depths.max(0))
        return np.asarray(decides / decides.sum(axis=0))


def branches(node: tree.Expr) -> Iterator[tree.Expr]:
    """The expression with one `min`, `max`, `abs` or `if` held to one of its branches, in turn."""
    match node:
        case tree.Call("min" | "max", arms):
            pass
        case tree.Call("abs", (inner,)):
            arms = (inner, tree.Unary("-", inner))
        case tree.IfElse(_, then, otherwise):
            arms = (then, otherwise)
        case _:
            for position, child in enumerate(tree.children(node)):
                yield from (_with_child(node, position, held) for held in branches(child))
            return
    for arm in arms:
        yield from list(branches(arm)) or [arm]


def _with_child(node: tree.Expr, position: int, child: tree.Expr) -> tree.Expr:
    positions = count()
    return tree.map_children(node, lambda old: child if next(positions) == position else old)
