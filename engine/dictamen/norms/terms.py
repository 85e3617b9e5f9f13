"""What the trade calls a field and its values, and the numbers that are likely slips.

It only helps to read a file, so it is no part of an edition's content.
"""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field

from dictamen.base.text import NO_TEXT, Text
from dictamen.base.words import all_words, words_of

# A choice's id, a number, yes or no; None for "not given".
Meaning = str | float | bool | None


@dataclass(frozen=True)
class Wording:
    """Some words in any order. Each slot holds the spellings of one."""

    slots: tuple[frozenset[str], ...]

    def is_in(self, words: Set[str]) -> bool:
        return all(slot & words for slot in self.slots)

    @property
    def words(self) -> frozenset[str]:
        return frozenset().union(*self.slots)


@dataclass(frozen=True)
class Doubt:
    """The numbers strictly between `above` and `below`, or the one that `equals` gives.

    `fractional` narrows it to those that a misread thousands mark leaves, such as 1.25. `where`
    narrows it to the cases that make one of these choices in another field.
    """

    cause: Text
    rejects: bool
    above: float
    below: float
    equals: float | None
    fractional: bool
    where: Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Dash:
    """What a dash means. It is refused in a case that gives the field `without`."""

    means: Meaning = None
    without: str | None = None


@dataclass(frozen=True, eq=False)
class Terms:
    """One field's part of a norm's vocabulary. See docs/vocabulary.md for each key."""

    headings: tuple[Wording, ...] = ()
    maybe: tuple[Wording, ...] = ()
    ambiguous: tuple[Wording, ...] = ()
    ambiguity: Text = NO_TEXT
    extra: frozenset[str] = frozenset()
    never: frozenset[str] = frozenset()
    never_with: tuple[str, ...] = ()
    scaling: tuple[Wording, ...] = ()
    values: tuple[tuple[Wording, Meaning], ...] = ()
    # What a value's words mean in an edition that lacks that value.
    formerly: tuple[tuple[Meaning, Meaning], ...] = ()
    dash: Dash | None = None
    doubts: tuple[Doubt, ...] = ()
    # The whole norm's: the words that a title over columns may have and change nothing.
    titles: frozenset[str] = field(default=frozenset(), repr=False)

    def rules_out(self, text: str) -> bool:
        """Whether a heading shows itself to be something else."""
        said = f" {' '.join(all_words(text))} "
        is_phrase = any(f" {phrase} " in said for phrase in self.never_with)
        return is_phrase or not self.never.isdisjoint(words_of(text))


NO_TERMS = Terms()
