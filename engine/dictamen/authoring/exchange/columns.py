"""A sheet's columns, and how a cell of each shows what the norm's files hold."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from dictamen.base.dates import ISO, date_text
from dictamen.base.text import LANGUAGES, NO, YES, Lang, Text, fold
from dictamen.norms.fields import Choice

# A cell as a layer's file has it, and as a workbook does.
RawCell = str | float | bool | list[str | float | bool] | None
SheetCell = str | float | None
Role = Literal["id", "condition", "result", "number", "word", "text", "prose"]

SEPARATOR = "; "
_BOOLEANS: dict[str | bool, Text] = {True: YES, False: NO}
_OTHER_BOOLEANS = {"true": True, "verdadero": True, "1": True}
_OTHER_BOOLEANS |= {"false": False, "falso": False, "0": False}
_SPECIAL: dict[Role, dict[str, Text]] = {
    "condition": {"given": Text("given", "indicado"), "missing": Text("missing", "no indicado")},
    "result": {
        "undetermined": Text("undetermined", "indeterminado"),
        "not_applicable": Text("not applicable", "no aplica"),
    },
}
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_TWO_READINGS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class SheetColumn:
    """`key` is the key in a row, or an interpolation's point. `type` is that of its values.

    A `word` is one of its `choices` and nothing else. `prose` is written in both languages.
    """

    key: str | float
    role: Role
    heading: Text
    type: str = "text"
    unit: str = ""
    choices: tuple[Choice, ...] = ()
    # What a formula in it may name.
    names: frozenset[str] = frozenset()

    @cached_property
    def words(self) -> dict[str | bool, Text]:
        """What its drop-down list offers. Ids stand in for labels that could be confused."""
        labelled = dict(_BOOLEANS) if self.type == "boolean" else {}
        labelled.update((choice.id, choice.label) for choice in self.choices)
        for word, label in _SPECIAL.get(self.role, {}).items():
            labelled.setdefault(word, label)
        owners: dict[str, set[str | bool]] = {}
        for value, label in labelled.items():
            for word in (str(value), label.en, label.es):
                owners.setdefault(fold(word), set()).add(value)
        is_clear = all(len(x) == 1 and word and ";" not in word for word, x in owners.items())
        return labelled if is_clear else {value: Text.of(str(value)) for value in labelled}

    @cached_property
    def meanings(self) -> Mapping[str, str | bool]:
        """By every word that may be typed for it, each value. Later entries win."""
        found: dict[str, str | bool] = dict(_OTHER_BOOLEANS) if self.type == "boolean" else {}
        found |= {alias: choice.id for choice in self.choices for alias in choice.aliases}
        found |= {text(lang): value for value, text in self.words.items() for lang in LANGUAGES}
        return found | {value: value for value in self.words if isinstance(value, str)}

    def meaning(self, word: str) -> str | bool | None:
        """Letter case and accents count only where two values differ in nothing else."""
        if word in self.meanings:
            return self.meanings[word]
        alike = {value for known, value in self.meanings.items() if fold(known) == fold(word)}
        return alike.pop() if len(alike) == 1 else None

    def shown(self, value: RawCell, lang: Lang) -> SheetCell:
        if isinstance(value, list):
            parts = [self.shown(part, lang) for part in value]
            texts = (x if isinstance(x, str) else _localised(spelt(x or 0), lang) for x in parts)
            return parts[0] if len(parts) == 1 else SEPARATOR.join(texts)
        if isinstance(value, str | bool) and value in self.words:
            return self.words[value](lang)
        if isinstance(value, str) and (self.role, self.type) == ("condition", "number"):
            return _band(value.strip(), lang)
        if isinstance(value, str) and self.type == "date":
            return _days(value.strip(), lang)
        return value if value is None or isinstance(value, str) else float(value)


def _band(written: str, lang: Lang) -> str | float:
    if written.startswith("="):
        # A spreadsheet would take it for a formula as soon as the cell is edited.
        return float(written.lstrip("="))
    ends = re.sub(r"\s*(,|;|\.\.)\s*", SEPARATOR if lang == "es" else ", ", written)
    return _NUMBER.sub(lambda number: _localised(spelt(float(number[0])), lang), ends)


def _days(written: str, lang: Lang) -> str:
    """As text, so that no spreadsheet swaps the day and the month. A formula stays as it is."""
    if re.search("[A-Za-z']", written):
        return written
    ends = re.sub(r"\s*(,|;|\.\.)\s*", SEPARATOR if lang == "es" else ", ", written.lstrip("= "))
    return re.sub(ISO, lambda day: date_text(day[0])(lang), ends)


def _localised(number: str, lang: Lang) -> str:
    return number.replace(".", ",") if lang == "es" else number


def rounded(value: float) -> float:
    """To the 15 figures that a spreadsheet keeps. Past them is the noise of its arithmetic."""
    return float(f"{value:.15g}") + 0.0


def spelt(value: float) -> str:
    """The shortest spelling that cannot be taken for one with a thousands separator."""
    written = re.sub(r"e\+?(-?)0*", r"e\1", repr(float(value)).removesuffix(".0"))
    return written + "0" if _TWO_READINGS.fullmatch(written) else written
