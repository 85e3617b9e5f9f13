"""What a heading or a title says: its words, its units, and whatever it has in brackets."""

import re
from dataclasses import dataclass
from functools import lru_cache

from dictamen.base.text import fold
from dictamen.base.words import words_of
from dictamen.cases.cells.units import is_remark, is_unit, kind_of
from dictamen.cases.layout.heading import MARKS

LONGEST = 200
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_YEAR = re.compile(
    r"(?i)(?:\b(?:a[nñ]o|year) )?(?<![\d.,])(?:19|20)\d\d(?:[-/]\d\d(?:\d\d)?)?(?!\d)"
)
_TOKEN = re.compile(r"[^\W_]+|[/%€‰]")
_LEADS = frozenset(("en", "in", "per", "por", "al", "miles"))
# Units that are words too. They count only at the end, and over a field of their own kind.
_WORDS_TOO = frozenset(("in", "mi", "min", "ha", "pa", "ano", "anos", "year", "years", "grado"))
_NEVER_ALONE = frozenset(("pie", "horario", "horarios"))
_PERIODS = frozenset(("dia", "day", "hora", "hour", "h", "mes", "month"))
_NOT_YET = re.compile(
    r"\b(?:propuest|previst|proyectad|futur|recomend|planificad|planead|sugerid|reformad|propos|planned"
    r"|recommended|alternativa|tras |despues|after )"
    r"|\b(?:a|por|de) (?:ejecutar|instalar|construir|implantar|realizar|adoptar|colocar|disponer)"
)


@dataclass(frozen=True)
class Phrase:
    """`words` leave out the units, the brackets and any year. `hints` have them all."""

    words: frozenset[str]
    hints: frozenset[str]
    units: tuple[str, ...]
    remarks: tuple[str, ...]
    dated: bool


def without_marks(text: str) -> str:
    """Less footnote marks and years, which say nothing of what a column holds."""
    return " ".join(_YEAR.sub(" ", MARKS.sub(" ", text)).replace("( )", " ").split())


def is_not_yet(text: str) -> bool:
    """Whether it speaks of what is proposed or foreseen, and not of what there is."""
    return bool(_NOT_YET.search(fold(text[: 5 * LONGEST]) + " "))


@lru_cache(maxsize=8192)
def phrase(text: str, kind: str = "") -> Phrase:
    """`kind` is that of the unit of the field in mind."""
    bare = without_marks(text[: 5 * LONGEST])
    brackets = [b.strip() for b in _BRACKETS.findall(bare) if is_unit(b) or not is_remark(b)]
    rest, units = _split_units(_BRACKETS.sub(" ", bare), kind)
    units += [written for written in brackets if is_unit(written)]
    return Phrase(
        frozenset(words_of(rest)),
        frozenset(words_of(bare)),
        tuple(units),
        tuple(written for written in brackets if not is_unit(written)),
        bool(_YEAR.search(text)),
    )


def _split_units(text: str, kind: str) -> tuple[str, list[str]]:
    folded = fold(text.replace("°", "º").replace(".º", "º"))
    tokens = list(_TOKEN.finditer(folded))
    words = [token[0] for token in tokens]
    units, start = [], 0
    while start < len(words):
        size, unit = _unit_at(words, start, kind)
        if unit:
            units.append(unit)
            first, last = tokens[start].start(), tokens[start + size - 1].end()
            folded = folded[:first] + " " * (last - first) + folded[last:]
        start += size
    return folded, units


def _unit_at(words: list[str], start: int, kind: str) -> tuple[int, str]:
    """The unit that starts at a word, and how many words it takes."""
    for size in range(min(6, len(words) - start), 1, -1):
        part = words[start : start + size]
        written = " ".join(part).replace(" / ", "/").replace("/ ", "/")
        if ("/" in part or _LEADS.intersection(part[:2])) and is_unit(written):
            return size, written
    word = words[start]
    if kind == "daily" and word in _PERIODS:
        return 1, f"/{word}"
    if not is_unit(word) or word in _NEVER_ALONE:
        return 1, ""
    if len(word) == 1 or word in _WORDS_TOO or kind_of(word) in ("time", "years"):
        is_last = start == len(words) - 1
        return 1, word if is_last and kind_of(word) == kind else ""
    return 1, word
