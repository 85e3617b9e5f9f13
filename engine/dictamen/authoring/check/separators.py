"""Numbers that look as if they had a thousands separator: `950.000` is read as 950."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from dictamen.base.document import Typed, place_of
from dictamen.base.errors import Place, Problem
from dictamen.base.text import LANGUAGES, Text

_PROSE = (*LANGUAGES, "id", "cite", "source", "symbol", "unit", "aliases", "amends", "before")
# In a formula, `min(x, 1,000)` has three arguments.
_GROUPED = re.compile(r"(?<![\w.,])[1-9]\d{0,2}([.,])\d{3}(?!\w|[.,]\d)")
_THREE_DECIMALS = re.compile(r"(?<![\w.])0\.\d{3}(?![\w.])")
_QUOTED = re.compile(r"'[^']*'")


@dataclass(frozen=True)
class DoubtfulNumber:
    """It `is_likely` a slip if it ends in a zero, which a decimal has no need of."""

    problem: Problem
    is_likely: bool


def doubtful_numbers(document: object) -> Iterator[DoubtfulNumber]:
    """In one file of a layer. A column that has a `0.950` shows what its `1.000` means."""
    columns: defaultdict[tuple[str | None, str], list[tuple[str, Place]]] = defaultdict(list)
    for owner, key, written, place in _scalars(document, None, "", place_of(document)):
        columns[owner, key].append((_QUOTED.sub("", written), place))
    for (owner, _), cells in columns.items():
        has_decimals = any(_THREE_DECIMALS.search(written) for written, _ in cells)
        for written, place in cells:
            for found in _GROUPED.finditer(written):
                if found[1] == "," or not has_decimals:
                    problem = Problem(_doubt(found[0], found[1]), place, owner)
                    yield DoubtfulNumber(problem, found[0].endswith("0"))


def _scalars(
    node: object, owner: str | None, key: str, place: Place
) -> Iterator[tuple[str | None, str, str, Place]]:
    """Each number and formula as it was typed, with the item that it is in."""
    if isinstance(node, dict):
        named = None if key in ("rows", "clauses") else node.get("id")
        owner = str(named or node.get("amends") or owner or "") or None
        for name, part in node.items():
            if name not in _PROSE:
                yield from _scalars(part, owner, name, place_of(node, name))
    elif isinstance(node, list):
        for part in node:
            yield from _scalars(part, owner, key, place)
    elif isinstance(node, Typed | str):
        yield owner, key, node.raw if isinstance(node, Typed) else node, place


def _doubt(written: str, mark: str) -> Text:
    whole = written.replace(mark, "")
    decimal = written.replace(",", ".").rstrip("0").rstrip(".")
    decimal += "0" if decimal == written.replace(",", ".") else ""
    read = Text.of(f"{float(written):g}") if mark == "." else Text("two numbers", "dos números")
    return Text(
        f"{written} looks as if it had a thousands separator, but it is read as {read.en}. Write "
        f"{whole} if you mean that, or else {decimal}.",
        f"{written} parece llevar separador de miles, pero se lee como "
        f"{read.es.replace('.', ',')}. Escriba {whole} si se refiere a eso, o bien {decimal}.",
    )
