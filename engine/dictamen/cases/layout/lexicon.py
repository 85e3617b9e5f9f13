"""Which field a text names: by a spelling of the norm's own, or in the words of its trade."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from dictamen.base.text import fold
from dictamen.base.words import key_of, words_of
from dictamen.cases.cells.units import Unit, is_daily_count, is_unit, own_kind, unit_for
from dictamen.cases.layout.likeness import SLIP, likeness
from dictamen.cases.layout.phrases import LONGEST, phrase, without_marks
from dictamen.norms.fields import COMMON_FIELDS, Fact
from dictamen.norms.renaming import shared_aliases
from dictamen.norms.terms import Terms, Wording

COMMON = frozenset(fact.id for fact in COMMON_FIELDS)
_BRACKETS = re.compile(r"(.*\S)\s*([(\[][^()\[\]]*[)\]])[\s*:]*", re.DOTALL)
_LAST_WORD = re.compile(r"(.*?[^\s_,])[\s_,]+((?:(?:en|in)[\s_])?[^\s_]+)", re.DOTALL)


@dataclass(frozen=True)
class Spelt:
    """A field under its id, a label or an alias. `rest` is what the text has besides."""

    fact: Fact
    rest: str = ""


def spellings(fact: Fact) -> tuple[str, ...]:
    return (fact.id, fact.label.en, fact.label.es, *fact.aliases)


def bare(text: str) -> str:
    """Less the brackets at its end."""
    found = _BRACKETS.fullmatch(text[:LONGEST])
    return found[1] if found else text[:LONGEST]


class Lexicon:
    # Whether the table is one of measures, in which it is no fault to speak of what is proposed.
    of_proposals = False

    def __init__(self, fields: Sequence[Fact]) -> None:
        self.facts = {fact.id: fact for fact in fields}
        self._words: dict[str, frozenset[str]] = {}

    @cached_property
    def _by_key(self) -> dict[str, Fact]:
        facts = self.facts.values()
        keys = {key_of(text): fact for fact in reversed(facts) for text in spellings(fact)}
        # Otherwise the order of a layer's files would say which field it is.
        for key in shared_aliases(facts):
            del keys[key]
        return {key: f for key, f in (keys | {key_of(f.id): f for f in facts}).items() if key}

    def spelt(self, text: str) -> Spelt | None:
        if text in self.facts:
            return Spelt(self.facts[text])
        if len(text) > LONGEST:
            return None
        found = _BRACKETS.fullmatch(text)
        if found and (inner := self.spelt(found[1])):
            is_whole = any(fold(text) == fold(known) for known in spellings(inner.fact))
            return Spelt(inner.fact, "" if is_whole else f"{inner.rest} {found[2]}")
        if fact := self._by_key.get(key_of(text)):
            return Spelt(fact)
        found = _LAST_WORD.fullmatch(text)
        fact = self._by_key.get(key_of(found[1])) if found and is_unit(found[2]) else None
        if found and fact and fact.kind.numeric and isinstance(unit_for(found[2], fact), Unit):
            return Spelt(fact, f"({found[2]})")
        if (unmarked := without_marks(text)) != text and (inner := self.spelt(unmarked)):
            year = " 2000" if phrase(text).dated else ""
            return Spelt(inner.fact, inner.rest + year)
        return None

    def words_for(self, fact: Fact) -> frozenset[str]:
        """Every word that a heading of this field may have."""
        if fact.id not in self._words:
            own = (words_of(text) for text in spellings(fact))
            known = (wording.words for wording in fact.terms.headings)
            self._words[fact.id] = fact.terms.extra.union(*own, *known)
        return self._words[fact.id]

    @cached_property
    def harmless(self) -> frozenset[str] | None:
        """The words that a title over columns may have. None if the norm does not list them."""
        facts = [fact for fact in self.facts.values() if not fact.carried]
        titles = frozenset[str]().union(*(fact.terms.titles for fact in facts))
        groups = (words_of(f"{fact.group.en} {fact.group.es}") for fact in facts)
        return titles.union(*groups, *map(self.words_for, facts)) if titles else None

    @cached_property
    def _first_words(self) -> frozenset[str]:
        """Most texts have none of these, and are spared the search."""
        terms = [fact.terms for fact in self.facts.values()]
        wordings = (w for each in terms for w in (*each.headings, *each.maybe, *each.ambiguous))
        return frozenset[str]().union(*(wording.slots[0] for wording in wordings))

    def worded(
        self,
        texts: Sequence[str],
        among: Callable[[Terms], Iterable[Wording]] = lambda terms: terms.headings,
        loosely: bool = False,
    ) -> list[Fact]:
        """The fields that these texts name together, best first.

        `loosely`, they may have other words too.
        """
        said = (words_of(text) for text in texts if len(text) <= LONGEST)
        if self._first_words.isdisjoint(word for words in said for word in words):
            return []
        found: dict[str, int] = {}
        for fact in self.facts.values():
            for wording in among(fact.terms):
                phrases = [phrase(text, own_kind(fact)) for text in texts]
                words = frozenset[str]().union(*(each.words for each in phrases))
                hints = words.union(*(each.hints for each in phrases))
                whole = loosely or words <= wording.words | fact.terms.extra
                if (
                    whole
                    and words
                    and wording.is_in(hints)
                    and not fact.terms.rules_out(" ".join(texts))
                ):
                    found[fact.id] = max(found.get(fact.id, 0), len(wording.slots))
        return [self.facts[field] for field in sorted(found, key=lambda field: -found[field])]

    def resembled(
        self,
        header: str,
        present: Iterable[str] = (),
        could_be: Callable[[Fact], bool] = lambda fact: True,
    ) -> Fact | None:
        """The field that an unknown header was probably meant to be.

        A slip of the keys counts always. A looser likeness counts only for a field that no other
        column gives, since only then would a default apply, and whose values these `could_be`.
        """
        text, taken = bare(header), set(present) | COMMON
        ranked = sorted(
            (_likeness_to(text, fact, fact.id in taken), fact.id)
            for fact in self.facts.values()
            if fact.id not in ("id", "name", "options") and not fact.terms.rules_out(header)
        )
        for score, field in reversed(ranked):
            if score > SLIP or (score and could_be(self.facts[field])):
                return self.facts[field]
        return None


def _likeness_to(text: str, fact: Fact, is_given: bool) -> float:
    # A count is known by what it counts: "Vehicles/day" is some kind of traffic.
    any_word = not fact.kind.numeric or (is_daily_count(fact) and not fact.required)
    best = max(likeness(text, known, is_given, any_word) for known in spellings(fact))
    # A symbol of one or two letters could be anything.
    symbol = key_of(fact.symbol)
    return max(best, SLIP if not is_given and len(symbol) > 2 and symbol == key_of(text) else 0)
