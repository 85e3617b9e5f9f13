"""A norm's `report.yaml`: what its documents say in words. It stands outside every digest, so it
serves the sealed revisions too, and it can change no result."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from dictamen.base.text import Lang, Text
from dictamen.norms.citation import Basis


@dataclass(frozen=True)
class Passage:
    """A paragraph, which cites whichever edition the report is under."""

    text: Text
    cite: str = ""
    basis: Basis = "stated"


@dataclass(frozen=True)
class Prose:
    """See docs/report-prose.md for each key. `folders` are the user's own that add to it."""

    sections: Mapping[str, tuple[Passage, ...]] = field(default_factory=dict)
    outcomes: Mapping[tuple[str, str], Passage] = field(default_factory=dict)
    rows: Mapping[tuple[str, str], Text] = field(default_factory=dict)
    members: Mapping[tuple[str, str], Text] = field(default_factory=dict)
    terms: Mapping[str, Text] = field(default_factory=dict)
    cite_words: tuple[Text, ...] = ()
    rephrased: tuple[tuple[Text, Text], ...] = ()
    folders: tuple[str, ...] = ()

    @cached_property
    def _words(self) -> dict[str, Text]:
        return {word: pair for pair in self.cite_words for word in (pair.en, pair.es)}

    def clause(self, written: str, lang: Lang) -> str:
        """A cite is written once, in its source's language."""

        def said(word: re.Match[str]) -> str:
            return self._words[word[0]](lang) if word[0] in self._words else word[0]

        return re.sub(r"[^\W\d_]+", said, written)

    def reworded(self, written: str, lang: Lang) -> str:
        for old, new in self.rephrased:
            written = written.replace(old(lang), new(lang))
        return written


NO_PROSE = Prose()
