"""Which language the command line speaks."""

import locale
import os
import sys
from collections.abc import Sequence
from itertools import pairwise

from dictamen.base.text import LANGUAGES, Lang, Text


def language(chosen: Lang | None = None) -> Lang:
    """The language asked for, or else the locale's."""
    if chosen:
        return chosen
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    # Windows sets none of them, and names the locale as in `Spanish_Spain`.
    name = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    return (
        "es"
        if name.lower().replace("-", "_").split(".")[0].split("_")[0] in ("es", "spanish")
        else "en"
    )


def language_of(words: Sequence[str]) -> Lang:
    """The language of a command line that has not been parsed, for its help and its errors."""
    asked = {*words, *(f"{flag}={value}" for flag, value in pairwise(words))}
    return language(next((lang for lang in LANGUAGES if f"--lang={lang}" in asked), None))


def said(english: str, spanish: str) -> str:
    """Help text, which is needed before any option is parsed."""
    return Text(english, spanish)(language_of(sys.argv))
