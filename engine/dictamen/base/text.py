"""Prose in English and Spanish, and numbers as each language writes them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Literal

Lang = Literal["en", "es"]
LANGUAGES: tuple[Lang, ...] = ("en", "es")
# XML forbids most of these, and the rest could hide text or turn it round.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2060-\u2069\ud800-\udfff\ufffe\uffff]"
)
# Private-use characters, which carry styles on their way to a terminal.
_PRIVATE = re.compile("[\ue000-\ue005]")


@dataclass(frozen=True)
class Text:
    """One piece of prose in both languages. Call it with a language to read it."""

    en: str
    es: str

    def __call__(self, lang: Lang) -> str:
        return self.es if lang == "es" else self.en

    def __add__(self, other: "Text | str") -> "Text":
        tail = Text.of(other)
        return Text(self.en + tail.en, self.es + tail.es)

    def __bool__(self) -> bool:
        return bool(self.en or self.es)

    @staticmethod
    def of(value: "Text | str | Mapping[str, str] | None") -> "Text":
        """Read `{en: ..., es: ...}` from a norm file. A plain string serves both languages."""
        if isinstance(value, Text):
            return value
        if isinstance(value, Mapping):
            return Text(value.get("en") or value["es"], value.get("es") or value["en"])
        return Text(value or "", value or "")

    @staticmethod
    def join(separator: str, parts: "Iterable[Text | str]") -> "Text":
        texts = [Text.of(part) for part in parts]
        return Text(separator.join(t.en for t in texts), separator.join(t.es for t in texts))


NO_TEXT = Text("", "")
YES = Text("yes", "sí")
NO = Text("no", "no")


def format_number(value: float, lang: Lang, digits: int = 4) -> str:
    """Round to `digits` significant figures, but never drop a digit before the decimal mark.

    Thousands are set apart by a space, which cannot be misread in either language.
    """
    size = abs(value)
    if size == 0:
        return "0"
    if size < 1e-3 or size >= 1e12:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        if "." in mantissa:
            mantissa = mantissa.rstrip("0").rstrip(".")
        written = f"{mantissa}e{exponent}" if exponent else mantissa
    elif size >= 10**digits - 0.5:
        written = f"{value:.0f}"
    else:
        written = f"{value:.{digits}g}"
    if 1e4 <= abs(float(written)) < 1e12:
        whole, mark, fraction = written.partition(".")
        written = f"{int(whole):,}".replace(",", "\u00a0") + mark + fraction
    return written.replace(".", ",") if lang == "es" else written


def digits_to_tell_apart(value: float, limits: Iterable[float], digits: int = 4) -> int:
    """The figures needed so that a value near a limit is not printed as equal to it."""
    others = [limit for limit in limits if limit != value]
    while digits < 13 and any(f"{value:.{digits}g}" == f"{x:.{digits}g}" for x in others):
        digits += 1
    return digits


def number_text(value: float, digits: int = 4) -> Text:
    return Text(format_number(value, "en", digits), format_number(value, "es", digits))


def encodable(text: str) -> str:
    """Without lone surrogates, which JSON allows but no output can hold."""
    return text.encode(errors="replace").decode()


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n"))


def one_line(text: str, limit: int = 200) -> str:
    """A user's text, kept from breaking a layout or posing as a line of ours."""
    flat = " ".join(_PRIVATE.sub("", text).split())
    return flat if len(flat) <= limit else flat[: limit - 1] + "…"


def command_line(*words: object) -> str:
    """A command to copy. Double quotes are what every shell understands."""
    quoted = (f'"{w}"' if re.search(r"[^\w./:=+@-]", str(w)) else str(w) for w in words)
    return " ".join(["dictamen", *quoted])


def fold(text: str) -> str:
    """A key that is blind to letter case, accents, underscores and stray spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    kept = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(kept.replace("_", " ").split())


def natural_order(text: str) -> str:
    """A sort key under which 2 comes before 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), text)


def listed(items: Iterable["Text | object"], total: int, most: int = 10) -> Text:
    """The first few of many."""
    first = [x if isinstance(x, Text) else str(x) for x in islice(items, most)]
    more = total - len(first)
    return Text.join(", ", first) + (Text(f" and {more} more", f" y {more} más") if more else "")


def closest(word: str, known: Iterable[str], cutoff: float = 0.7) -> str | None:
    """The known word that `word` is most likely a misspelling of."""
    by_key = {fold(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(fold(word[:200]), by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> Text:
    """The remedy for an unknown word: the nearest known one, or else the list of them."""
    options = list(known)
    if match := closest(word, options):
        return Text(f"Did you mean '{match}'?", f"¿Quería decir «{match}»?")
    if not options:
        return Text("Remove it.", "Elimínelo.")
    listed = ", ".join(options[:30]) + (", …" if len(options) > 30 else "")
    return Text(f"Use one of: {listed}.", f"Use uno de estos: {listed}.")
