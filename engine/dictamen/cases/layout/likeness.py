"""How alike two names are: the same words, a slip of the keys, or only related."""

from difflib import SequenceMatcher

from dictamen.base.words import Words, all_words, words_of
from dictamen.cases.cells.units import is_unit

# A likeness above this is a misspelling. One up to it is a looser resemblance.
SLIP = 1.0
_VAGUE = frozenset(("tipo", "type", "valor", "value", "total", "has", "tiene", "con", "hay"))
# What a count is called whatever it counts.
_COUNTING = frozenset(
    (
        "numero",
        "number",
        "per",
        "por",
        "day",
        "daily",
        "dia",
        "diarios",
        "diarias",
        "trafico",
        "traffic",
    )
)


def likeness(name: str, known: str, is_given: bool, any_word: bool) -> float:
    """0 for unrelated names.

    If another column `is_given` for the known name, only a clear slip counts. `any_word` lets one
    word of it count, alone or among others, where that word or the field's values are distinctive.
    """
    words, other = words_of(name), words_of(known)
    if not words or not other:
        return 0
    length = len("".join(other))
    # One letter also turns a short name into another word: tracks, trucks.
    allowed = int(length > 6) if is_given else 1 + (length > 9) + (length > 15)
    forms = {("".join(split(name)), "".join(split(known))) for split in (words_of, all_words)}
    if length < 5:
        forms = {(text, target) for text, target in forms if set(text) == set(target)}
    if sorted(words) == sorted(other) or any(_within(*form, allowed) for form in forms):
        floor = SLIP
    elif not is_given and _related(words, other, any_word):
        floor = 0
    else:
        return 0
    return floor + SequenceMatcher(None, "".join(words), "".join(other)).ratio()


def _related(words: Words, known: Words, any_word: bool) -> bool:
    text, other = "".join(words), "".join(known)
    extra = set(words) - set(known) if set(known) < set(words) else set()
    telling = [word for word in words if word not in _COUNTING and word not in _VAGUE]
    return (
        (len(other) > 6 and _within(text, other, 2 + (len(other) > 9)))
        or (len(words) == len(known) > 1 and all(map(str.startswith, known, words)))
        or (len(words) == len(known) > 2 and words[:-1] == known[:-1])
        or (other.startswith(text) and len(text) >= max(5, len(other) / 2))
        or (any_word and len(telling) == 1 and any(_same_stem(telling[0], w) for w in known))
        or (len(words) > 1 and set(words) < set(known))
        or (0 < len(extra) <= 3 and (len(known) > 1 or any_word or all(map(_adds_nothing, extra))))
    )


def _same_stem(word: str, known: str) -> bool:
    stem = min(len(word), len(known), 6)
    return stem >= 4 and word[:stem] == known[:stem]


def _adds_nothing(word: str) -> bool:
    return word.isdigit() or is_unit(word) or word in _VAGUE


def _within(a: str, b: str, edits: int) -> bool:
    """Whether so many letters added, lost, changed or swapped can turn `a` into `b`."""
    if a == b or not edits or abs(len(a) - len(b)) > edits or len(set(a) - set(b)) > edits:
        return a == b
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return any(_within(*rest, edits - 1) for rest in rests)
