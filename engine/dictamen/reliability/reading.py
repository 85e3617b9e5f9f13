"""Reading hand-typed mappings: keys in any case or either language, and every problem at once."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from dictamen.base.document import place_of
from dictamen.base.errors import NOWHERE, DictamenError, InputError, Place, Problem
from dictamen.base.text import Text, fold, suggestion

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(%?)")

# Each name, with the other ways of writing it.
Spellings = Mapping[str, tuple[str, ...]]


@dataclass
class Problems:
    found: list[Problem] = field(default_factory=list)

    @contextmanager
    def at(self, name: str | None, place: Place = NOWHERE) -> Iterator[None]:
        """Note what goes wrong in the block, under this name and place, and carry on."""
        try:
            yield
        except DictamenError as error:
            for problem in error.problems:
                path = ".".join(part for part in (name, problem.field) if part)
                known = place if problem.place == NOWHERE else problem.place
                self.found.append(Problem(problem.text, known, path or None))

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*self.found)


def quoted(value: object) -> Text:
    shown = "".join(c if c.isprintable() else "?" for c in str(value)[:40])
    return Text(f"'{shown}'", f"«{shown}»")


def read_word(value: object, spellings: Spellings) -> str:
    """The name that `value` is a spelling of."""
    for name, others in spellings.items():
        if fold(str(value)) in map(fold, (name, *others)):
            return name
    unknown = quoted(value) + Text(" is not known here. ", " no se admite aquí. ")
    raise InputError(unknown + suggestion(str(value), spellings))


def read_keys(
    node: Mapping[str, object], spellings: Spellings, problems: Problems
) -> dict[str, str]:
    """The key as written for each name. An empty value counts as not given."""
    written: dict[str, str] = {}
    for key, value in node.items():
        with problems.at(None, place_of(node, key)):
            name = read_word(key, spellings)
            if name in written:
                twice = Text(" is given twice. Keep one.", " aparece dos veces. Deje solo uno.")
                raise InputError(quoted(name) + twice)
            if value is not None:
                written[name] = key
    return written


def read_number(value: object, percent: bool = False) -> float:
    """A number, or text that can only mean one.

    A decimal comma is refused, as in an expression, so that `1.250` has one meaning.
    """
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        return float(value)
    if isinstance(value, str) and len(value) < 100:
        match = _NUMBER.fullmatch(value.replace("−", "-").strip())
        if match and (percent or not match[2]) and math.isfinite(float(match[1])):
            return float(match[1]) / (100 if match[2] else 1)
    raise InputError(
        quoted(value)
        + Text(
            " is not a number. Write it like 1250.5: a decimal point, and no unit or thousands "
            "mark.",
            " no es un número. Escríbalo como 1250.5: con punto decimal, y sin unidad ni "
            "separador de miles.",
        )
    )
