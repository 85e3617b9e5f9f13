"""Cells that are words for a value: the user's answers first, and then the norm's vocabulary."""

import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from dictamen.base.text import Text, fold
from dictamen.base.words import words_of
from dictamen.cases.cells.cell import is_blank, plain_reader, quoted, shown
from dictamen.cases.cells.dates import MAY_BE_MONTH_FIRST, in_doubt
from dictamen.norms.fields import Fact
from dictamen.norms.terms import Meaning

# What a mapping says that each cell means.
Answers = Mapping[str, Meaning]
NO_ANSWERS: Answers = MappingProxyType({})
_DASH = re.compile(r"[-–—]{1,5}")
_DOES_NOT_APPLY = re.compile(r"n[/.] ?[ap]\.?|no (aplica|procede)|not applicable", re.IGNORECASE)
_LONGEST = 100
_TWO_WAYS = Text(
    " may mean that it is not known, since other rows spell the value out. Write the value.",
    " puede significar que no se conoce, porque otras filas escriben el valor. Escríbalo.",
)


def is_dash(cell: object, fact: Fact | None = None) -> bool:
    """A dash or, but in a field of free text, words such as `n/a`."""
    if not isinstance(cell, str):
        return False
    is_text = fact is not None and fact.type == "text"
    return bool(_DASH.fullmatch(shown(cell)) or (not is_text and _DOES_NOT_APPLY.fullmatch(cell)))


def meanings_of(text: str, fact: Fact, loosely: bool = False) -> list[Meaning]:
    """What the vocabulary says that a text means. `loosely`, it may have other words too."""
    words = frozenset(words_of(text)) if len(text) <= _LONGEST else frozenset[str]()
    found = [
        (-len(wording.slots), position, meaning)
        for position, (wording, meaning) in enumerate(fact.terms.values)
        if wording.is_in(words) and (loosely or words <= wording.words)
    ]
    # A question mark says that its writer was not sure either.
    return [] if "?" in text and not loosely else list(dict.fromkeys(x[2] for x in sorted(found)))


class Reader:
    """Reads cells as `plain_reader` does, and notes in `words` each meaning that it gives."""

    def __init__(self, fact: Fact, answers: Answers = NO_ANSWERS) -> None:
        self.fact, self.answers = fact, answers
        self.words: dict[str, Meaning] = {}
        self.dashes: set[str] = set()
        self._plain = plain_reader(fact)
        self._folded = {fold(word): meaning for word, meaning in answers.items()}

    def __call__(self, cell: Any) -> Any:
        if not self.fact.kind.in_cell:
            return None if is_blank(cell) else cell
        if self.answers and not is_blank(cell) and fold(text := shown(cell)) in self._folded:
            return self._as(text, self.answers.get(text, self._folded[fold(text)]))
        if (dash := self.fact.terms.dash) and is_dash(cell, self.fact):
            self.dashes.add(shown(cell))
            return self._as(shown(cell), dash.means)
        value = self._plain(cell)
        if isinstance(value, Text) and self.fact.terms.values:
            meanings = meanings_of(shown(cell), self.fact)
            if len(meanings) == 1 and self.fact.admits(meanings[0]):
                return self._as(shown(cell), meanings[0])
        if isinstance(value, Text) and self.fact.carried and not self.fact.kind.numeric:
            return shown(cell) if self.fact.type == "text" else None
        return value

    def _as(self, text: str, meaning: Meaning) -> Any:
        self.words[text] = meaning
        return self._plain(meaning)

    def column(self, cells: Sequence[Any]) -> list[Any]:
        """A dash stands for a value only in a column that has no other way of writing it."""
        values = list(map(self, cells))
        if self.fact.type == "date":
            dates = zip(cells, values, in_doubt(list(map(shown, cells))), strict=True)
            values = [quoted(cell) + MAY_BE_MONTH_FIRST if odd else x for cell, x, odd in dates]
        if not self.dashes or not self.fact.terms.dash or self.fact.terms.dash.means is None:
            return values
        meant = self._plain(self.fact.terms.dash.means)
        is_dashed = [shown(cell) in self.dashes for cell in cells]
        if any(
            value == meant for value, dashed in zip(values, is_dashed, strict=True) if not dashed
        ):
            self.words = {k: meaning for k, meaning in self.words.items() if k not in self.dashes}
            self.dashes = set()
            found = zip(cells, values, is_dashed, strict=True)
            return [quoted(cell) + _TWO_WAYS if dashed else x for cell, x, dashed in found]
        return values
