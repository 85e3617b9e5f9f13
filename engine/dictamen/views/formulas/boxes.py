"""A formula's layout, which text, HTML and PDF each draw in their own way."""

from dataclasses import dataclass
from typing import Literal

from dictamen.base.text import Lang, format_number

# How tightly a row holds together, loosest first.
CHOICE, EITHER, BOTH, NEGATION, RELATION, SUM, PRODUCT, SIGN, POWER, ATOM = range(10)


@dataclass(frozen=True)
class Token:
    """An `operator` sign, a `keyword` such as "and", a `function` name, or a `label` in prose."""

    kind: Literal["operator", "separator", "keyword", "function", "label"]
    text: str


@dataclass(frozen=True)
class Figure:
    value: float
    digits: int = 4


@dataclass(frozen=True)
class Symbol:
    """`qualifier` names the member of a dimension, where that is not obvious."""

    base: str
    subscript: str = ""
    qualifier: str = ""


@dataclass(frozen=True)
class Row:
    parts: tuple["Box", ...]
    level: int = ATOM


@dataclass(frozen=True)
class Brackets:
    inner: "Box"
    marks: str = "()"


@dataclass(frozen=True)
class Fraction:
    """Its parts have no brackets of their own: a stacked fraction needs none."""

    numerator: "Box"
    denominator: "Box"


@dataclass(frozen=True)
class Power:
    base: "Box"
    exponent: "Box"


Box = Token | Figure | Symbol | Row | Brackets | Fraction | Power


def level_of(box: Box) -> int:
    match box:
        case Row(level=level):
            return level
        case Fraction():
            return PRODUCT
        case Power():
            return POWER
        case Figure(value, digits) if value < 0 or "e" in format_number(value, "en", digits):
            return SIGN if value < 0 else POWER
    return ATOM


def has_figures(box: Box) -> bool:
    match box:
        case Row(parts):
            return any(map(has_figures, parts))
        case Brackets(inner):
            return has_figures(inner)
    return not isinstance(box, Token | Symbol)


def at_least(level: int, box: Box) -> Box:
    return box if level_of(box) >= level else Brackets(box)


def joined(between: Token, parts: list[Box], level: int) -> Box:
    if len(parts) == 1:
        return parts[0]
    return Row(tuple(piece for part in parts for piece in (between, part))[1:], level)


def box_text(box: Box, lang: Lang) -> str:
    """The formula on one line."""

    def text(part: Box, level: int = CHOICE) -> str:
        return box_text(at_least(level, part), lang)

    match box:
        case Token("operator" | "keyword", sign):
            return f" {sign} "
        case Token("separator", sign):
            return f"{sign} "
        case Token(_, word):
            return word
        case Figure(value, digits):
            return format_number(value, lang, digits)
        case Symbol(base, subscript, qualifier):
            return base + (subscript and f"_{subscript}") + (qualifier and f"[{qualifier}]")
        case Row(parts, level):
            line = " ".join(filter(None, "".join(map(text, parts)).split(" ")))
            return line.replace(" ", "", 1) if level == SIGN else line
        case Brackets(inner, marks):
            return marks[0] + text(inner) + marks[1]
        case Fraction(numerator, denominator):
            return f"{text(numerator, PRODUCT)} / {text(denominator, POWER)}"
        case Power(base, exponent):
            return f"{text(base)}^{text(exponent, ATOM)}"
    raise TypeError(box)
