"""Word's XML, for what python-docx has no method. Text only ever enters it as an element's text."""

import re
from typing import Any

from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import OxmlElement, parse_xml

from dictamen.base.text import printable

# An element of lxml, which has no types.
Xml = Any
# Word measures in twentieths of a point.
TWIPS = 20

_BLANKS = {"\n": "w:br", "\t": "w:tab"}


def element(tag: str, *children: Xml | None, **attributes: str | int) -> Xml:
    """Its attributes take its own prefix."""
    made = OxmlElement(tag)
    for name, value in attributes.items():
        made.set(qn(f"{tag[0]}:{name}"), str(value))
    made.extend(child for child in children if child is not None)
    return made


def parsed(markup: str) -> list[Xml]:
    """Only for markup that is written in this package."""
    return list(parse_xml(f"<w:body {nsdecls('w')}>{markup}</w:body>"))


def holding(tag: str, text: str) -> Xml:
    made = element(tag)
    made.text = printable(text)
    made.set(qn("xml:space"), "preserve")
    return made


def run(text: str, *properties: Xml) -> Xml:
    parts = filter(None, re.split("([\n\t])", printable(text)))
    return element(
        "w:r",
        element("w:rPr", *properties) if properties else None,
        *(element(_BLANKS[part]) if part in _BLANKS else holding("w:t", part) for part in parts),
    )


def field_mark(kind: str) -> Xml:
    return element("w:r", element("w:fldChar", fldCharType=kind))


def field_start(code: str) -> list[Xml]:
    instruction = element("w:r", holding("w:instrText", f" {code} "))
    return [field_mark("begin"), instruction, field_mark("separate")]


def field(code: str, *shown: Xml) -> list[Xml]:
    """What Word works out. `shown` stands until it does."""
    return [*field_start(code), *shown, field_mark("end")]


def value_at(parent: Xml, *tags: str) -> str | None:
    """The `w:val` of the element at the end of this path."""
    found = parent.find("/".join(map(qn, tags)))
    return None if found is None else found.get(qn("w:val"))


def remove(parent: Xml, *tags: str) -> None:
    for found in list(parent.iterdescendants(*map(qn, tags))):
        found.getparent().remove(found)


def put(parent: Xml, child: Xml, before: str) -> None:
    """In place of any like it, and before the children so named and those of later versions."""
    for old in parent.findall(child.tag):
        parent.remove(old)
    names = before.split()
    for other in parent.iterchildren("*"):
        space, _, name = other.tag.rpartition("}")
        if name in names or "schemas.microsoft.com" in space:
            other.addprevious(child)
            return
    parent.append(child)
