"""Holding the names and formulas in a norm's measures and `mitigation:` against its edition."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from dictamen.base.errors import NormError, Problem
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import Type
from dictamen.norms.items.item import Item, Scalar, Written
from dictamen.norms.model import CompiledEdition
from dictamen.norms.names import names_in
from dictamen.norms.ordering import is_random

_Kind = TypeVar("_Kind", bound=Item)


def mitigation_items(edition: CompiledEdition, kind: type[_Kind]) -> list[_Kind]:
    return [item for item in edition.items.mitigation if isinstance(item, kind)]


@dataclass(frozen=True)
class Binder:
    """Binds names and formulas, and gathers all that is wrong with them."""

    edition: CompiledEdition
    problems: list[Problem] = field(default_factory=list)

    def report(self, text: Text, item: Written, key: str | None = None) -> None:
        self.problems.append(Problem(text, item.place(key), key))

    def is_among(self, name: str, known: Iterable[str], item: Written, key: str) -> bool:
        if name in (names := list(known)):
            return True
        lead = Text(f"'{name}' cannot be used here. ", f"«{name}» no se puede usar aquí. ")
        self.report(lead + suggestion(name, names), item, key)
        return False

    def formula(self, written: Scalar, wanted: Type, item: Written, key: str) -> tree.Expr:
        edition = self.edition
        found = names_in(edition, self.problems).compile(written, wanted, item.place(key), key)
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
