"""What an edited cell means, as a layer's file would have it."""

import math
import re
from fractions import Fraction

from dictamen.authoring.exchange.columns import RawCell, SheetColumn, rounded, spelt
from dictamen.base.schema import schema_problems
from dictamen.base.text import NO_TEXT, Lang, Text, printable, suggestion
from dictamen.cases.cells.cell import Formatted, WrittenNumber, plain_reader, quoted
from dictamen.cases.cells.dates import read_date
from dictamen.expressions.parse import ExpressionError, parse
from dictamen.norms.fields import Fact

_ANYTHING = ("-", "–", "—", "*")
_OPERATORS = {"≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "=<": "<=", "=>": ">=", "==": "="}
_COMPARISON = re.compile(r"(<=|>=|<>|=<|=>|!=|==|[<>=≤≥≠]) ?(.+)")
_INTERVAL = re.compile(r"([\[(])(.+)([\])])")
# A separator that is not inside an interval's brackets.
_BETWEEN_OPTIONS = re.compile(r";(?![^\[(]*[\])])")
# A number; or a range or a date, which as a formula would be arithmetic that nobody means.
_FIGURES = re.compile(r"[-+]? ?[\d.,]+([eE][-+]?\d+)?|[\d.,]+( ?- ?[\d.,]+)+|\d+/\d+/\d+")
_EITHER_ORDER = Text(
    " may have the day or the month first. Write year, month and day, as in 2020-01-31.",
    " puede llevar delante el día o el mes. Escriba año, mes y día, como en 2020-01-31.",
)
_BANDS = {
    "number": Text(
        " is not a condition on a number. Write it like 50, > 50, <= 0.5 or [35, 60), the lower "
        "end first.",
        " no es una condición sobre un número. Escríbala como 50, > 50, <= 0,5 o [35; 60), con el "
        "extremo menor primero.",
    ),
    "date": Text(
        " is not a condition on a date. Write it like < 2020-01-31 or [2020-01-01, 2021-01-01), "
        "the earlier end first.",
        " no es una condición sobre una fecha. Escríbala como < 31/01/2020 o [01/01/2020; "
        "01/01/2021), empezando por la más antigua.",
    ),
}
_spoilt = plain_reader(Fact("cell", "text", NO_TEXT))


class BadCell(Exception):
    """Its one argument says what is wrong, and how to put it right."""


def read_cell(column: SheetColumn, cell: str, lang: Lang) -> RawCell:
    """`cell` is tidy text, and `Formatted` if the workbook stores it as a number or a date."""
    if not cell or (column.role == "condition" and cell in _ANYTHING):
        return None
    # A date is no accident in a column of dates.
    if isinstance(refusal := _spoilt(str(cell) if column.type == "date" else cell), Text):
        raise BadCell(refusal)
    if column.role == "condition":
        return _condition(column, cell, lang)
    if column.role == "result":
        return _result(column, cell, lang)
    if column.role == "number":
        return read_number(cell, column.unit)
    return _word(column, cell, lang) if column.role == "word" else _text(column, cell)


def read_number(cell: str, unit: str) -> float:
    """In `unit`, whichever one is written or shown beside it. With none, 20 % is 0.2."""
    found = plain_reader(Fact("cell", "number", NO_TEXT, unit=unit, maximum=1))(cell)
    if not isinstance(found, WrittenNumber) or not math.isfinite(found.value):
        measured = Text(f" in {unit}", f" en {unit}") if unit else NO_TEXT
        raise BadCell(
            quoted(cell)
            + Text(" is not a number", " no es un número")
            + measured
            + Text(". Write one, such as 12 or 3.5.", ". Escriba uno, como 12 o 3,5.")
        )
    if found.doubtful:
        whole, part = spelt(rounded(found.value * 1000)), spelt(found.value)
        raise BadCell(
            quoted(cell)
            + Text(
                f" can be read in two ways. Write {whole} or {part}.",
                f" se puede leer de dos maneras. Escriba {whole} o {part.replace('.', ',')}.",
            )
        )
    factor = found.unit.factor if found.unit else 1
    return rounded(float(Fraction(repr(found.value)) * factor))


def _date(cell: str, lang: Lang) -> str:
    """Spanish has the day first. English has either order, so only one of them may fit."""
    found = read_date(cell)
    if isinstance(found, Text):
        raise BadCell(quoted(cell) + found)
    month, day = int(found[5:7]), int(found[8:])
    if lang == "en" and re.match(r"\d\d?[-/.]\d", cell) and month != day <= 12:
        raise BadCell(quoted(cell) + _EITHER_ORDER)
    return found


def _text(column: SheetColumn, cell: str) -> str:
    if isinstance(cell, Formatted) and not cell.isdigit():
        raise BadCell(
            quoted(cell)
            + Text(
                " was stored as a number, which would turn 4.10 into 4.1. Type it again with an "
                "apostrophe first, as in '4.10.",
                " se ha guardado como número, lo que convierte 4.10 en 4.1. Vuelva a escribirlo "
                "con un apóstrofo delante, como en '4.10.",
            )
        )
    if column.role == "id" and schema_problems(str(cell), "common", "slug"):
        raise BadCell(
            quoted(cell)
            + Text(
                " cannot be an id. Use a short name of letters and digits, with no spaces or "
                "accents.",
                " no sirve como id. Use un nombre corto con letras y cifras, sin espacios ni "
                "tildes.",
            )
        )
    return printable(str(cell))


def _word(column: SheetColumn, cell: str, lang: Lang) -> str | bool:
    if (value := column.meaning(cell)) is None:
        offered = [text(lang) for text in column.words.values()]
        lead = Text(" is not a value of this column. ", " no es un valor de esta columna. ")
        raise BadCell(quoted(cell) + lead + suggestion(cell, offered))
    return value


def _condition(column: SheetColumn, cell: str, lang: Lang) -> RawCell:
    if column.meaning(cell) is not None:
        return column.meaning(cell)
    has_bands = column.type in _BANDS
    parts = [cell] if isinstance(cell, Formatted) else _options(cell, has_bands)
    options: list[str | float | bool] = [
        (_band if has_bands and not column.meaning(part) else _word)(column, part, lang)
        for part in parts or [cell]
    ]
    if len(options) == 2 and all(isinstance(option, float) for option in options):
        # The format asks for this, lest two numbers be meant as an interval.
        return [f"= {spelt(float(option))}" for option in options]
    return options if len(options) > 1 else options[0]


def _options(cell: str, has_bands: bool) -> list[str]:
    parts = _BETWEEN_OPTIONS.split(cell) if has_bands else cell.split(";" if ";" in cell else ",")
    return [part.strip() for part in parts if part.strip()]


def _band(column: SheetColumn, cell: str, lang: Lang) -> str | float:
    is_date = column.type == "date"

    def bound(text: str) -> str:
        return _date(text, lang) if is_date else spelt(read_number(text, column.unit))

    if found := _COMPARISON.fullmatch(cell):
        if (sign := _OPERATORS.get(found[1], found[1])) != "=":
            return f"{sign} {bound(found[2])}"
        cell = found[2]
    if found := _INTERVAL.fullmatch(cell):
        splits = (found[2].split(mark) for mark in (";", "..", ", ", ","))
        if ends := next((ends for ends in splits if len(ends) == 2), None):
            low, high = (bound(end.strip()) for end in ends)
            if low < high if is_date else float(low) < float(high):
                return f"{found[1]}{low}, {high}{found[3]}"
    elif is_date:
        return _date(cell, lang)
    elif isinstance(cell, Formatted) or re.fullmatch(r"[-+−]?[\d., ]+([eE][-+]?\d+)?\D*", cell):
        return read_number(cell, column.unit)
    raise BadCell(quoted(cell) + _BANDS[column.type])


def _result(column: SheetColumn, cell: str, lang: Lang) -> RawCell:
    if column.meaning(cell) is not None:
        return column.meaning(cell)
    if column.type == "date" and cell[0].isdigit():
        return _date(cell, lang)
    if isinstance(cell, Formatted) or _FIGURES.fullmatch(cell):
        is_number = column.type == "number"
        return read_number(cell, column.unit) if is_number else _word(column, cell, lang)
    if re.search(r"\d,\d", cell) and re.search(r"[*(+]", cell):
        raise BadCell(
            quoted(cell)
            + Text(
                " has a comma between digits. In a formula, write decimals with a point, and a "
                "space after each comma.",
                " tiene una coma entre cifras. En una fórmula, escriba los decimales con punto y "
                "deje un espacio tras cada coma.",
            )
        )
    is_listed = bool(column.choices) or column.type == "boolean"
    if is_listed and cell.isidentifier() and cell not in column.names:
        return _word(column, cell, lang)
    try:
        parse(cell)
    except ExpressionError as error:
        if is_listed:
            return _word(column, cell, lang)
        if re.match(r"[-+−]?[\d.,€]", cell) and not re.search(r"[*(]", cell):
            return read_number(cell, column.unit)
        raise BadCell(error.problems[0].text) from None
    return cell
