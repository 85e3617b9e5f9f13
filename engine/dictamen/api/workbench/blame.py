"""Errors that say which part of a request, or which of its cases, is at fault."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from dictamen.base.errors import InputError, Problem, UsageError
from dictamen.base.text import Text


class RejectedCases(InputError):
    """Problems that each belong to one of a request's cases."""

    def __init__(self, found: Iterable[tuple[int, Problem]]) -> None:
        pairs = list(found)
        super().__init__(*(problem for _, problem in pairs))
        self.positions = [position for position, _ in pairs]


@contextmanager
def blaming_choices(edition: str = "edition") -> Iterator[None]:
    """Around the loading of an edition. `edition` is the field that held its name."""
    fields: dict[str | None, str] = {"norm": "norm", "edition": edition}
    try:
        yield
    except UsageError as error:
        blamed = (replace(p, field=fields.get(p.field, "readings")) for p in error.problems)
        raise UsageError(*blamed) from None


def require_position(position: int, size: int) -> None:
    if position >= size:
        text = Text(
            f"There is no such case. Give a number from 0 to {size - 1}.",
            f"No existe ese caso. Indique un número de 0 a {size - 1}.",
        )
        raise UsageError(Problem(text, field="position"))
