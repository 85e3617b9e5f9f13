"""The words of a heading or a value, blind to how they were typed."""

import re
from functools import lru_cache

from dictamen.base.text import fold

Words = tuple[str, ...]
_FILLERS = frozenset(("de", "del", "al", "a", "la", "el", "en", "of", "the", "to"))
_ABBREVIATIONS = {"no": "numero", "num": "numero", "nro": "numero"}
# The points within I.M.D., P. S. and FF.CC.
_INITIALS = re.compile(r"(?<![^\W_])([a-z])(\1?)\.(?= ?([a-z])\3?\.|([a-z])\4?(?![^\W_])) ?")


@lru_cache(maxsize=8192)
def all_words(text: str) -> Words:
    folded = fold(text.replace("°", "º").replace(".º", "º"))
    return tuple(re.findall(r"[^\W_]+|%", _INITIALS.sub(r"\1\2", folded)))


@lru_cache(maxsize=8192)
def words_of(text: str) -> Words:
    """The words that tell one name from another."""
    words = enumerate(all_words(text))
    return tuple(_ABBREVIATIONS.get(w, w) for i, w in words if not i or w not in _FILLERS)


def key_of(text: str) -> str:
    return "".join(words_of(text))
