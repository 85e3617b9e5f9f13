"""A column's heading, with whatever stands over it or is said about it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from dictamen.cases.cells.columns import Column

_MARK = r"[(\[]\s*(?:\d\d?|\*+|[a-c])\s*[)\]]|\*+|(?<!m)[¹²³⁴⁵⁶⁷⁸⁹]+"
MARKS = re.compile(_MARK)
NOTE_MARK = re.compile(rf"(?:not[ae]s?\W*?)?({_MARK}|\d\d?(?=[).:] ))", re.IGNORECASE)
_DIGITS = str.maketrans("¹²³⁴⁵⁶⁷⁸⁹", "123456789", "()[] ")


@dataclass(frozen=True)
class Title:
    """A text over a heading.

    It is `merged` over the column, or stands `above` it alone. Otherwise it stands further left,
    and may or may not reach this far: a CSV file keeps no merged cells.
    """

    text: str
    merged: bool = False
    above: bool = False


@dataclass(frozen=True)
class ColumnHeading:
    """`titles` run from the top down. `notes` are the texts around the table.

    `key` tells it from every other column of the table, and is how a mapping names it.
    """

    text: str
    titles: tuple[Title, ...] = ()
    notes: tuple[str, ...] = ()
    key: str = ""

    def __str__(self) -> str:
        return " / ".join((*(title.text for title in self.titles), self.text))

    @property
    def footnotes(self) -> list[str]:
        """The notes that its marks refer to."""
        marks = {mark.translate(_DIGITS) for mark in MARKS.findall(str(self))}
        found = ((note, NOTE_MARK.match(note)) for note in self.notes)
        return [note for note, mark in found if mark and mark[1].translate(_DIGITS) in marks]


@dataclass(frozen=True)
class Headed:
    """A column under its heading. `letter` is its place in a spreadsheet, if it has one."""

    heading: ColumnHeading
    column: Column
    letter: str = ""

    @property
    def where(self) -> str:
        return f"{self.letter} ({self.heading})" if self.letter and self.heading.text else self.key

    @property
    def key(self) -> str:
        return self.heading.key


def distinct(names: Iterable[str]) -> list[str]:
    """So that no column hides another of the same name."""
    seen: Counter[str] = Counter()
    result = []
    for name in names:
        own = name
        while seen[own]:
            seen[name] += 1
            own = f"{name} [{seen[name]}]"
        seen[own] += 1
        result.append(own)
    return result


def keyed(columns: Sequence[Headed]) -> list[Headed]:
    keys = distinct(str(c.heading) if c.heading.text else f"({c.letter})" for c in columns)
    pairs = zip(columns, keys, strict=True)
    return [replace(column, heading=replace(column.heading, key=key)) for column, key in pairs]
