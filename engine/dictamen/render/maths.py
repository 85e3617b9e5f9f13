"""A formula as a tree of MathML's elements, cut where a line may break.

Neither MathML nor Typst breaks a fraction or a bracket, so whatever is too wide for a line is
opened up here, and each piece is then set as a formula of its own.
"""

from typing import Any

from dictamen.base.text import Lang, format_number
from dictamen.views.formulas import boxes
from dictamen.views.formulas.boxes import Box, Brackets, Figure, Fraction, Power, Row, Symbol, Token
from dictamen.views.typography import printable

# An element's name, then its text or its children. `fenced` has its two marks, then its child.
Element = list[Any]

# In characters. A piece must fit the narrowest place where formulas stand.
_WIDEST = 56
# A term this short is kept on one line.
_TERM = 30
_LONGEST_WORD = 24


def _width(box: Box, lang: Lang) -> float:
    """Each level of nesting adds to it, so that no piece is nested too deep to set either."""
    match box:
        case Row(parts):
            return sum(_width(part, lang) for part in parts)
        case Brackets(inner):
            return _width(inner, lang) + 2
        case Fraction(numerator, denominator):
            return max(_width(numerator, lang), _width(denominator, lang)) + 2
        case Power(base, exponent):
            return _width(base, lang) + _width(exponent, lang) + 2
        case Token("operator", "·"):
            return 1.5
    return len(boxes.box_text(box, lang))


def _is_tall(box: Box) -> bool:
    match box:
        case Row(parts):
            return any(map(_is_tall, parts))
        case Brackets(inner) | Power(inner):
            return _is_tall(inner)
    return isinstance(box, Fraction)


def _is_spaced(box: Box) -> bool:
    return isinstance(box, Token) and box.kind in ("operator", "keyword")


def _atoms(box: Box, lang: Lang) -> list[Element | None]:
    """The formula from left to right, with None wherever it may break."""
    width = _width(box, lang)
    wide, short = width > _WIDEST, width <= _TERM
    match box:
        case Row((Token("function", "sqrt"), _)) if not wide:
            pass
        case Row(_, level) if level >= boxes.PRODUCT and short:
            pass
        case Brackets(inner, marks) if wide or (not short and not _is_tall(inner)):
            return [["mtext", marks[0]], *_atoms(inner, lang), ["mtext", marks[1]]]
        case Row(parts, level) if level != boxes.SIGN or wide:
            return [atom for part in parts for atom in _atoms(part, lang)]
        case Token("separator"):
            return [element(box, lang), None]
        case Token() if _is_spaced(box):
            return [None, element(box, lang)]
        case Token(_, text) if len(text) > _LONGEST_WORD:
            first, *rest = text.split(" ")
            words = [first, *(f"\u00a0{word}" for word in rest)]
            cut = (w[k : k + _WIDEST] for w in words for k in range(0, len(w), _WIDEST))
            return [atom for word in cut for atom in (None, ["mtext", printable(word)])][1:]
        case Fraction(numerator, denominator) if wide:
            above = boxes.at_least(boxes.PRODUCT, numerator)
            below = boxes.at_least(boxes.ATOM, denominator)
            return _atoms(Row((above, Token("operator", "/"), below)), lang)
        case Power(base, exponent) if wide and _width(exponent, lang) < _WIDEST / 2:
            *before, last = _atoms(base, lang)
            return [*before, ["msup", last, element(exponent, lang)]]
        case Power(base, exponent) if wide:
            return _atoms(Row((base, Token("operator", "^"), Brackets(exponent))), lang)
    return [element(box, lang)]


def pieces(box: Box, lang: Lang) -> list[Element]:
    """Each is an `mrow` that fits a line. An operator leads its piece, as it would a new line."""
    found: list[Element] = [["mrow"]]
    for atom in _atoms(box, lang):
        if atom is not None:
            found[-1].append(atom)
        elif len(found[-1]) > 1:
            found.append(["mrow"])
    return [piece for piece in found if len(piece) > 1]


def _number(figure: Figure, lang: Lang) -> Element:
    written = format_number(figure.value, lang, figure.digits).replace("-", "−")
    mantissa, _, exponent = written.partition("e")
    if not exponent:
        return ["mn", mantissa]
    sign = "−" if exponent[0] == "−" else ""
    power = ["msup", ["mn", "10"], ["mn", sign + exponent[1:].lstrip("0")]]
    return power if mantissa == "1" else ["mrow", ["mn", f"{mantissa}·"], power]


def _symbol(symbol: Symbol) -> Element:
    base: Element = ["mi", printable(symbol.base)]
    below = ", ".join(part for part in (symbol.subscript, symbol.qualifier) if part)
    return ["msub", base, ["mtext", printable(below)]] if below else base


def element(box: Box, lang: Lang) -> Element:
    match box:
        case Token("operator", sign):
            return ["mo", sign]
        case Token("keyword", word):
            return ["mtext", f"\u00a0\u00a0{word}\u00a0\u00a0"]
        case Token("separator", sign):
            return ["mtext", f"{sign}\u00a0"]
        case Token(_, text):
            return ["mtext", printable(text)]
        case Figure():
            return _number(box, lang)
        case Symbol():
            return _symbol(box)
        case Row((Token("operator", sign), operand), boxes.SIGN):
            return ["mrow", ["mn", sign], element(operand, lang)]
        case Row((Token("function", "sqrt"), Brackets(inner))):
            return ["msqrt", element(inner, lang)]
        case Row(parts):
            return ["mrow", *(element(part, lang) for part in parts)]
        case Brackets(inner, marks) if not _is_tall(inner):
            return ["mrow", ["mtext", marks[0]], element(inner, lang), ["mtext", marks[1]]]
        case Brackets(inner, marks):
            return ["fenced", marks[0], marks[1], element(inner, lang)]
        case Fraction(numerator, denominator):
            return ["mfrac", element(numerator, lang), element(denominator, lang)]
        case Power(base, exponent):
            return ["msup", element(base, lang), element(exponent, lang)]
    raise TypeError(box)
