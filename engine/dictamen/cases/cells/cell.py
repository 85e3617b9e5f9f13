"""What one cell means. This is the definition: the array paths must agree with it."""

import datetime
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

from dictamen.base.document import Typed
from dictamen.base.text import Text, closest, encodable, fold, suggestion
from dictamen.cases.cells.chainage import no_chainage, read_chainage, without_name
from dictamen.cases.cells.dates import read_date
from dictamen.cases.cells.units import Unit, unit_for
from dictamen.norms.fields import Choice, Fact

# What a workbook reader puts in a cell that has no value of its own to show.
MERGED = "#MERGED!"
NOT_CALCULATED = "#FORMULA!"

SPACES = " \t\r\n\v\f\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff"
_YES = {"true", "yes", "y", "si", "s", "x", "1", "verdadero", "cierto", "✓", "✔", "☑"}
_NO = {"false", "no", "n", "0", "falso", "☐"}
_ERROR = re.compile(r"#(N/[AD]|[¡¿]?[A-ZÚÁÉÍÓ_/0]{3,16}[!?]|#{2,})|Err:\d{3}", re.IGNORECASE)
_MONTH = "(ene|jan|feb|mar|abr|apr|may|jun|jul|ago|aug|sept?|oct|nov|dic|dec)[a-z]*\\.?"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1(\d\d|\d{{4}})([ T].*)?|\d\d?:\d\d(:\d\d)?"
    rf"|\d\d?[-/ ]{_MONTH}([-/ ]\d+)?|{_MONTH}[-/ ]\d+",
    re.IGNORECASE,
)
_QUANTITY = re.compile(
    r"(?P<before>€|EUR)? ?(?P<sign>[-+]?)(?P<digits>[0-9.,](?:[0-9.,' ]*[0-9])?[.,]?)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,4})? ?(?P<unit>[^-+0-9.,'_/ ].*|/\D+)?"
)
_WITH_MARK = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(\2[0-9]{{3}})*)([{mark}][0-9]*)?"
    )
    for mark, other in (".,", ",.")
}
_SPLIT = re.compile(r"(?<=[0-9])\+")
_NO_SUCH_CHOICE = Text(" is not a valid value. ", " no es un valor válido. ")
_TIDY = str.maketrans({"−": "-", "–": "-", "’": "'", **dict.fromkeys(SPACES, " ")})


@dataclass(frozen=True, slots=True)
class WrittenNumber:
    """`mark` is the decimal mark that the spelling proves or, if `doubtful`, might be using.

    A doubtful number (`1.250`) holds the smaller of its two readings.
    """

    value: float
    mark: str = ""
    doubtful: bool = False
    unit: Unit | None = None


class Formatted(str):
    """A workbook's number as its format shows it: a date, or a quantity such as `12.5 %`.

    The user did not spell it, so it is never doubtful and proves nothing about other cells.
    """


def shown(cell: Any) -> str:
    """A cell as its author would recognise it."""
    if isinstance(cell, Typed):
        return cell.raw
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    if isinstance(cell, int) and cell.bit_length() > 1024:
        return "inf"
    return str(cell).strip(SPACES)


def quoted(cell: Any) -> Text:
    text = "".join(c if c.isprintable() else " " for c in shown(cell)[:61])
    text = text if len(text) <= 60 else text[:60] + "…"
    return Text(f"'{text}'", f"«{text}»")


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(SPACES))


def plain_reader(fact: Fact) -> Callable[[Any], Any]:
    """A function from a cell to its value, to None if it is empty, or to a `Text` that refuses it.

    The value is a `Number`, a bool, a position among the field's choices, or a string.
    """
    readers = {"boolean": _boolean, "choice": _choice, "text": _text, "date": _date}
    read = readers.get(fact.type, _chainage if fact.notation else _number)

    def read_cell(cell: Any) -> Any:
        if isinstance(cell, np.datetime64):
            cell = cell.astype("M8[D]")
        if isinstance(cell, np.generic):
            cell = float(str(cell)) if isinstance(cell, np.floating) else cell.item()
        if is_blank(cell):
            return None
        if isinstance(cell, str) and not isinstance(cell, Formatted):
            cell = _unguarded(cell.strip(SPACES))
        return _spoilt(cell, fact) or read(cell, fact)

    return read_cell


def _unguarded(text: str) -> str:
    """Undo the two ways in which a CSV file keeps a spreadsheet from interpreting text."""
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2 and len(text) > 3:
        return text[2:-1]
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text


def _spoilt(cell: Any, fact: Fact) -> Text | None:
    if isinstance(cell, str):
        if cell == MERGED:
            return Text(
                "The cell is merged with the one to its left. Unmerge them and fill in each.",
                "La celda está combinada con la de su izquierda. Sepárelas y rellene cada una.",
            )
        if cell == NOT_CALCULATED or (cell.startswith("=") and fact.type not in ("text", "choice")):
            return Text(
                "The cell is a formula whose result was not saved. Recalculate the workbook in "
                "a spreadsheet program and save it, or type the value.",
                "La celda es una fórmula sin resultado guardado. Recalcule el libro en la hoja "
                "de cálculo y guárdelo, o escriba el valor.",
            )
        if _ERROR.fullmatch(cell):
            return quoted(cell) + Text(
                " is a spreadsheet error. Mend the formula or type the value.",
                " es un error de la hoja de cálculo. Corrija la fórmula o escriba el valor.",
            )
        may_be_text = fact.type in ("text", "choice") and not isinstance(cell, Formatted)
        if may_be_text or fact.type == "date" or not _DATE.fullmatch(cell):
            return None
    elif isinstance(cell, Real | Decimal) or (
        fact.type == "date" and isinstance(cell, datetime.date)
    ):
        return None
    elif not isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return quoted(cell) + Text(
            " is not a single value. Give one number or one piece of text.",
            " no es un valor único. Indique un solo número o un solo texto.",
        )
    return quoted(cell) + Text(
        " is a date or a time, perhaps made from what was typed. Format the cell as a number or "
        "as text, and type the value again.",
        " es una fecha o una hora, quizá creada a partir de lo tecleado. Dé a la celda formato "
        "de número o de texto y vuelva a escribir el valor.",
    )


def _spelt(text: str) -> tuple[WrittenNumber, str] | None:
    """The number that a text spells, and the unit written beside it."""
    found = _QUANTITY.fullmatch(text.translate(_TIDY).lstrip("'")) if len(text) < 400 else None
    if not found or not found["digits"].strip(".,") or (found["before"] and found["unit"]):
        return None
    digits, exponent = found["digits"], found["exponent"] or ""
    readings = {
        mark: float(
            found["sign"] + re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".") + exponent
        )
        for mark, pattern in _WITH_MARK.items()
        if pattern.fullmatch(digits)
    }
    unit = found["unit"] or found["before"] or ""
    if len(readings) < 2:
        return next(((WrittenNumber(value, mark), unit) for mark, value in readings.items()), None)
    mark = next((mark for mark in readings if mark in digits), "")
    return WrittenNumber(readings[mark or "."], mark, bool(mark) and not exponent), unit


def not_finite(cell: Any) -> Text:
    return quoted(cell) + Text(
        " is not a finite number. Give a number, or leave it empty if it is not known.",
        " no es un número finito. Indique un número o déjelo vacío si no se conoce.",
    )


def _number(cell: Any, fact: Fact) -> WrittenNumber | Text:
    if not isinstance(cell, str | Typed | bool):
        try:
            return WrittenNumber(float(cell))
        except (OverflowError, ValueError):
            return not_finite(cell)
    # In a field that is no chainage, such a format only splits the figures of a plain number.
    spelt = _spelt(_SPLIT.sub("", cell) if isinstance(cell, Formatted) else shown(cell))
    if spelt is None:
        return quoted(cell) + Text(
            " is not a number. Write one number, such as 12 or 3.5, or leave it empty if it is "
            "not known.",
            " no es un número. Escriba un solo número, como 12 o 3,5, o déjelo vacío si no se "
            "conoce.",
        )
    number, written = spelt
    if isinstance(cell, Formatted):
        number = WrittenNumber(number.value)
    if not written:
        return number
    unit = unit_for(written, fact)
    if isinstance(unit, Text):
        return quoted(cell) + ": " + unit
    return WrittenNumber(number.value, number.mark, number.doubtful, unit)


def _chainage(cell: Any, fact: Fact) -> WrittenNumber | Text:
    if not isinstance(cell, str):
        return _number(cell, fact)
    text = without_name(" ".join(cell[:400].translate(_TIDY).split()).lstrip("'"), fact)
    if isinstance(found := read_chainage(text, fact), float):
        return WrittenNumber(found, unit=Unit(fact.unit))
    if found or not _spelt(text):
        return quoted(cell) + (found or no_chainage(text))
    return _number(type(cell)(text), fact)


def _boolean(cell: Any, fact: Fact) -> bool | Text:
    word = re.sub(r"^([01])[.,]0$", r"\1", fold(shown(cell)))
    if word in _YES or word in _NO:
        return word in _YES
    return quoted(cell) + Text(
        " is neither yes nor no. Write yes or no.", " no es ni sí ni no. Escriba sí o no."
    )


def says_nothing(cell: Any) -> bool:
    """Whether it is empty, or a no."""
    return is_blank(cell) or fold(shown(cell)) in _NO


def tells_yes(text: str) -> bool:
    """Whether a remark such as `Sí/No` or `mark with an X` is about how to write yes."""
    words = set(re.findall(r"\w+", fold(text)))
    # Alone, these may be a side, an axis or a number.
    return bool(words & (_YES - {"s", "y", "1"} | {"bool", "boolean", "booleano"})) or (
        bool(words & (_YES | {"v", "t"})) and bool(words & (_NO | {"f"}))
    )


def is_distinctive(word: str) -> bool:
    """Whether a folded word says more than a letter, a small number, a yes or a no does."""
    is_long = len(word) > (2 if word.isdigit() else 1)
    return is_long and word not in _YES | _NO | {"none", "ninguno"}


def _choice_key(text: str) -> str:
    return re.sub(r"(?<=[a-z])[- ]+(?=[a-z0-9])|(?<=[a-z])\.$", "", fold(text))


@lru_cache(maxsize=256)
def _choice_words(choices: tuple[Choice, ...]) -> tuple[Mapping[str, int], Mapping[str, int]]:
    """Each choice's position, by every word for it and by every word's key."""
    words = {
        str(word): position
        for position, choice in enumerate(choices)
        for word in (*choice.aliases, choice.label.es, choice.label.en)
    } | {choice.id: position for position, choice in enumerate(choices)}
    return words, {_choice_key(word): position for word, position in words.items()}


def _choice(cell: Any, fact: Fact) -> int | Text:
    (words, keys), text = _choice_words(fact.choices), shown(cell)
    if text in words:
        return words[text]
    if (key := _choice_key(text)) in keys:
        return keys[key]
    if (spelt := _spelt(text)) and spelt[1].lower() in ("", "mm", fact.unit):
        value = spelt[0].value
        readings = (value, float(round(value * 1000))) if spelt[0].doubtful else (value,)
        named = {keys[shown(reading)] for reading in readings if shown(reading) in keys}
        if len(named) == 1:
            return named.pop()
    return _NO_SUCH_CHOICE


def refusal(reason: Text, cell: Any, fact: Fact) -> Text:
    """A refused cell's full message. Suggestions are slow to find, so they wait until now."""
    if reason is not _NO_SUCH_CHOICE:
        return reason
    ids = ", ".join(choice.id for choice in fact.choices)
    labels = ", ".join(choice.label.es for choice in fact.choices)
    words = _choice_words(fact.choices)[0]
    hint = suggestion(shown(cell), words) + " " if closest(shown(cell), words) else ""
    return (
        quoted(cell) + reason + hint + Text(f"Use one of: {ids}.", f"Use uno de estos: {labels}.")
    )


def _date(cell: Any, fact: Fact) -> str | Text:
    found = read_date(shown(cell))
    return quoted(cell) + found if isinstance(found, Text) else found


def _text(cell: Any, fact: Fact) -> str | Text:
    if isinstance(cell, float) and not math.isfinite(cell):
        return not_finite(cell)
    return encodable(shown(cell))
