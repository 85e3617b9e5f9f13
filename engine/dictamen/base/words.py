"""The words of a heading or a value, blind to how they were typed."""

import re
from functools import lru_cache

from dictamen.base.text import fold

Words = tuple[str, ...]
_FILLERS = frozenset(("de", "del", "al", "a", "la", "el", "en", "of", "the", "to"))
_ABBREVIATIONS = {"no": "numero", "num": "numero", "nro": "numero"}
_LAST_A = re.compile(r"(?<![^\W_])[aA](?=\W*$|\s*[(\[])")
# The points within I.M.D., P. S. and FF.CC.
_INITIALS = re.compile(r"(?<![^\W_])([a-z])(\1?)\.(?= ?([a-z])\3?\.|([a-z])\4?(?![^\W_])) ?")


@lru_cache(maxsize=8192)
def all_words(text: str) -> Words:
    folded = fold(text.replace("°", "º").replace(".º", "º"))
    return tuple(re.findall(r"[^\W_]+|%", _INITIALS.sub(r"\1\2", folded)))


@lru_cache(maxsize=8192)
def words_of(text: str) -> Words:
    """The words that tell one name from another."""
    words = all_words(text)
    # An A that nothing follows is a letter, as in "Type A (km/h)".
    letters = {len(all_words(text[: found.end()])) - 1 for found in _LAST_A.finditer(text[:200])}
    kept = (w for i, w in enumerate(words) if not i or i in letters or w not in _FILLERS)
    return tuple(_ABBREVIATIONS.get(word, word) for word in kept)


def key_of(text: str) -> str:
    return "".join(words_of(text))
