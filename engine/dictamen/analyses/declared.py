"""The `mitigation:` items of a norm, and the formulas in them that are worked out on one case."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dictamen.base.document import place_of
from dictamen.base.errors import NormError, Problem
from dictamen.base.text import Text, suggestion
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Outcome
from dictamen.expressions import tree
from dictamen.expressions.bind import Type
from dictamen.expressions.column import KNOWN
from dictamen.expressions.evaluate import evaluate
from dictamen.norms.context import NameContext
from dictamen.norms.declarations import Declarations
from dictamen.norms.folders import Item
from dictamen.norms.model import Edition
from dictamen.norms.ordering import is_random


def declared_items(edition: Edition, kind: str) -> list[Item]:
    return [item for item in edition.items["mitigation"] if item["kind"] == kind]


@dataclass(frozen=True)
class Reader:
    """Reads names and formulas out of items, and gathers all that is wrong with them."""

    edition: Edition
    problems: list[Problem] = field(default_factory=list)

    def report(self, text: Text, item: Item, key: str | None = None) -> None:
        self.problems.append(Problem(text, place_of(item, key), key))

    def is_among(self, name: str, known: Iterable[str], item: Item, key: str) -> bool:
        if name in (names := list(known)):
            return True
        lead = Text(f"'{name}' cannot be used here. ", f"«{name}» no se puede usar aquí. ")
        self.report(lead + suggestion(name, names), item, key)
        return False

    def formula(self, written: Any, wanted: Type, item: Item, key: str) -> tree.Expr:
        edition = self.edition
        declared = Declarations(
            dict(edition.facts), dict(edition.dimensions), dict(edition.quantities), self.problems
        )
        found = NameContext(declared).compile(written, wanted, place_of(item, key), key)
        for word in (part for part in tree.walk(found) if isinstance(part, tree.Word)):
            self.is_among(word.value, edition.words, item, key)
        for name in tree.names(found):
            if name in edition.nodes and is_random(edition.nodes[name]):
                text = Text(
                    f"'{name}' is a random variable. Use a value with a single figure.",
                    f"«{name}» es una variable aleatoria. Use un valor determinista.",
                )
                self.report(text, item, key)
        return found

    def raise_problems(self) -> None:
        if self.problems:
            raise NormError(*dict.fromkeys(self.problems))


def copies(cases: Cases, row: int, count: int) -> Cases:
    """One case, many times over. The copies are no lines of one structure."""
    taken = cases.take(np.full(count, row))
    fields = {name: x for name, x in taken.fields.items() if name != "structure_id"}
    rejections = [rejection for rejection in taken.rejections if rejection.mask.any()]
    return Cases(count, fields, rejections, locate=taken.locate)


def value_of(expression: tree.Expr, outcome: Outcome) -> Any:
    """A formula's value for an outcome's only case, or None where it has none."""
    assert outcome.frame is not None
    with np.errstate(all="ignore"):
        value, state = evaluate(expression, outcome.frame).at(0)
    return value if state == KNOWN else None
