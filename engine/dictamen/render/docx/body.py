"""Each kind of block, as Word's paragraphs and tables."""

from collections.abc import Iterator, Sequence
from typing import assert_never

from dictamen.render.docx.elements import Xml, element, field, run
from dictamen.render.docx.looks import HEADING_LEVELS
from dictamen.render.docx.pictures import Gallery
from dictamen.render.docx.tables import is_lengthy, signatures, table
from dictamen.render.docx.typist import Typist
from dictamen.views.blocks import (
    Block,
    Bullets,
    Callout,
    Heading,
    Paragraph,
    Picture,
    Signatures,
    Span,
    Table,
    Working,
    plain_text,
)
from dictamen.views.writer import joined

# In points: what a figure leaves of the page for its heading and caption.
_BESIDE_FIGURE = 130
# In points: a character of a step's title or source.
_CHARACTER = 5.6
# More lines than this may be parted by a page's end.
_KEPT_LINES = 7


def bookmark(position: int) -> str:
    """Of the heading that has this place in the body. Word names its own alike."""
    return f"_Toc9{position:08}"


def drawn(
    blocks: Sequence[Block], typist: Typist, gallery: Gallery, listed: bool = True
) -> Iterator[Xml]:
    """`listed` says that the table of contents links to these headings."""
    for position, block in enumerate(blocks):
        match block:
            case Heading():
                yield _heading(block, position if listed else None, typist)
            case Paragraph(line, leads):
                yield typist.paragraph("text", typist.runs(line), keep=leads)
            case Bullets(lines):
                yield from (typist.paragraph("bullet", typist.runs(line)) for line in lines)
            case Callout():
                yield from _callout(block, typist)
            case Table():
                yield from _caption(block, typist)
                # Word refuses a table with no row, and joins two that nothing parts.
                if block.rows or any(column.head for column in block.columns):
                    yield from (table(block, typist), typist.paragraph("gap"))
            case Picture():
                image = gallery.figure(block, typist.width, typist.height - _BESIDE_FIGURE)
                yield typist.paragraph("figure", [image])
                yield from _caption(block, typist)
            case Working():
                yield from _working(block, typist)
            case Signatures():
                yield from (signatures(block, typist), typist.paragraph("gap"))
            case _:
                assert_never(block)


def _heading(it: Heading, position: int | None, typist: Typist) -> Xml:
    content = [run(it.text)]
    if position is not None:
        # Clear of the ids of a template's own bookmarks.
        id = 10_000 + position
        start = element("w:bookmarkStart", id=id, name=bookmark(position))
        content = [start, *content, element("w:bookmarkEnd", id=id)]
    properties = [element("w:pageBreakBefore")] if it.new_page else []
    properties += [] if it.number else [element("w:numPr", element("w:numId", val=0))]
    return typist.paragraph(f"heading{min(it.level, HEADING_LEVELS)}", content, *properties)


def _caption(it: Table | Picture, typist: Typist) -> Iterator[Xml]:
    word, _, number = it.number.rpartition(" ")
    label = []
    if number:
        label = [run(f"{word} "), *field(f"SEQ {word} \\* ARABIC", run(number)), run(". ")]
    for part in label:
        part.style = typist.styles["label"]
    if it.caption:
        runs = [*label, *typist.runs(it.caption)]
        yield typist.paragraph("caption", runs, keep=isinstance(it, Table))


def _callout(it: Callout, typist: Typist) -> Iterator[Xml]:
    style = f"callout {it.tone}"
    is_whole = len(it.lines) < _KEPT_LINES and not any(map(is_lengthy, it.lines))
    yield typist.paragraph(style, typist.runs(it.title, strong=True), keep=bool(it.lines))
    for number, line in enumerate(it.lines, 1):
        yield typist.paragraph(style, typist.runs(line), keep=is_whole and number < len(it.lines))
    yield typist.paragraph("gap")


def _working(it: Working, typist: Typist) -> Iterator[Xml]:
    title, source = typist.runs(it.title, strong=True), typist.runs(it.citation)
    if _CHARACTER * len(plain_text([*it.title, *it.citation], typist.lang)) < typist.width:
        yield typist.paragraph("step", [*title, run("\t"), *source], typist.tabs())
    else:
        yield typist.paragraph("step", title)
        yield from [typist.paragraph("source", source)] if it.citation else []
    for number, (lead, line) in enumerate(it.rows, 1):
        runs = typist.runs(joined([lead, line], Span("\u2002")))
        yield typist.paragraph("formula", runs, keep=number < len(it.rows) <= _KEPT_LINES)
