"""A formula as Word's own equations (OMML), from the same pieces as the other formats."""

import re
from collections.abc import Iterator

from dictamen.base.text import Lang
from dictamen.render.docx.elements import Xml, element, holding, run
from dictamen.render.maths import Element, pieces
from dictamen.views.formulas.boxes import Box

_VARIABLE = re.compile("([A-Za-zα-ω])([0-9′*]?)")
_SLOTS = {
    "mfrac": ("m:f", "m:num", "m:den"),
    "msup": ("m:sSup", "m:e", "m:sup"),
    "msub": ("m:sSub", "m:e", "m:sub"),
}
# LibreOffice takes other signs for its own syntax: it would draw "|" as "or".
_OPERATORS = set("+−·×/=≠<>≤≥∈→")
# It puts a backslash before these, if they are literal.
_BRACES = set("{}")
NO_WIDTH = "\u200b"


def equations(box: Box, lang: Lang, room: float) -> Iterator[Xml]:
    """LibreOffice never breaks an equation, so none is made longer than `room` characters."""
    groups: list[Element] = []
    for piece in pieces(box, lang):
        if groups and _length(groups[-1]) + _length(piece) <= room:
            groups[-1] += piece[1:]
        else:
            groups.append(piece)
    for position, group in enumerate(groups):
        if position:
            yield run(NO_WIDTH)
        yield element("m:oMath", *_omml(group))


def _length(part: Element | str) -> int:
    if isinstance(part, str):
        return len(part)
    lengths = list(map(_length, part[1:]))
    return max(lengths) + 1 if part[0] == "mfrac" else sum(lengths) + (part[0] == "mo")


def _omml(part: Element) -> list[Xml]:
    tag, *inner = part
    if tag == "mrow":
        # An operator with nothing on one side is an error to LibreOffice, and a sign to Word.
        blank = ["mtext", NO_WIDTH]
        padded = [blank, *inner] if inner and inner[0][0] == "mo" else inner
        padded = [*padded, blank] if inner and inner[-1][0] == "mo" else padded
        return [made for each in padded for made in _omml(each)]
    if tag in _SLOTS:
        outer, *slots = _SLOTS[tag]
        filled = (element(slot, *_omml(each)) for slot, each in zip(slots, inner, strict=True))
        return [element(outer, *filled)]
    if tag == "msqrt":
        square = element("m:radPr", element("m:degHide", val=1))
        return [element("m:rad", square, element("m:deg"), element("m:e", *_omml(inner[0])))]
    if tag == "fenced":
        marks = element("m:begChr", val=inner[0]), element("m:endChr", val=inner[1])
        return [element("m:d", element("m:dPr", *marks), element("m:e", *_omml(inner[2])))]
    if tag == "mi" and (found := _VARIABLE.fullmatch(inner[0])):
        return [_run(found[1]), *([_run(found[2], literal=True)] if found[2] else [])]
    if inner[0] in _BRACES or (tag == "mo" and inner[0] in _OPERATORS):
        return [_run(inner[0])]
    return [_run(f"\u2009{inner[0]}\u2009" if tag == "mo" else inner[0], literal=True)]


def _run(text: str, literal: bool = False) -> Xml:
    """Literal text is upright, and is never read as a formula's syntax."""
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    return element(
        "m:r",
        element("m:rPr", element("m:nor")) if literal else None,
        element("w:rPr", font),
        # LibreOffice would take a straight quote for the end of the literal.
        holding("m:t", text.replace('"', "”")),
    )
