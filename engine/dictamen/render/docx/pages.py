"""What surrounds the body: the cover, the table of contents, the headers and the footers."""

import re
from collections.abc import Iterator
from typing import Any

from docx.document import Document
from docx.oxml.ns import qn

from dictamen.base.text import one_line
from dictamen.render.docx.body import bookmark, drawn
from dictamen.render.docx.elements import TWIPS, Xml, element, field, field_mark, field_start, run
from dictamen.render.docx.pictures import Gallery
from dictamen.render.docx.tables import cell, grid
from dictamen.render.docx.template import drop_unused_links
from dictamen.render.docx.typist import Typist
from dictamen.render.figures.style import GRID
from dictamen.views.blocks import Heading, Report

# In points: how far each level of the contents is set in, and a digit of a wide font.
_LEVEL_INDENT, _DIGIT = 22, 8
_LISTED_LEVELS = 2
# In points: the most that a logo takes on the cover, and in a header.
_COVER_LOGO, _HEADER_LOGO = (170, 62), (68, 21)


def cover(report: Report, typist: Typist, gallery: Gallery) -> Iterator[Xml]:
    own = report.cover
    if own and own.logo:
        yield typist.paragraph("firm", [gallery.logo(own.logo, *_COVER_LOGO, own.firm, None)])
    lines = [
        ("firm", own.firm if own else ""),
        ("kind", report.kind),
        ("title", report.title),
        ("subtitle", own.subject if own else ""),
        ("subtitle", report.subtitle),
    ]
    yield from (typist.paragraph(style, [run(text)]) for style, text in lines if text)
    yield typist.paragraph("gap", (), element("w:spacing", after=50 * TWIPS))
    yield from drawn(report.front, typist, gallery, listed=False)


def contents(report: Report, typist: Typist, new_page: bool) -> Xml:
    """Only the program that lays out the pages can number them, so none is guessed here."""
    entries = []
    numbers = [(it.level, len(it.number)) for it in report.body if isinstance(it, Heading)]
    for position, it in enumerate(report.body):
        if isinstance(it, Heading) and it.level <= _LISTED_LEVELS:
            words = run(
                "".join(f"{part}\t" for part in (it.number, one_line(it.text, 999)) if part)
            )
            page = field(f"PAGEREF {bookmark(position)} \\h")
            link = element("w:hyperlink", words, *page, anchor=bookmark(position))
            longest = max(length for level, length in numbers if level == it.level)
            stops = typist.tabs(_LEVEL_INDENT * (it.level - 1) + _DIGIT * (longest + 1))
            entries.append(typist.paragraph(f"toc{it.level}", [link], stops))
    entries = entries or [typist.paragraph("toc1")]
    entries[0][1:1] = field_start(f'TOC \\o "1-{_LISTED_LEVELS}" \\h \\z \\u')
    # A template's style for the title may be based on a numbered heading.
    properties = [element("w:pageBreakBefore")] if new_page else []
    properties.append(element("w:numPr", element("w:numId", val=0)))
    title = typist.paragraph("contents", [run(report.contents)], *properties)
    end = typist.paragraph("gap", [field_mark("end")])
    kind = element("w:docPartGallery", val="Table of Contents"), element("w:docPartUnique")
    return element(
        "w:sdt",
        element("w:sdtPr", element("w:docPartObj", *kind)),
        element("w:sdtContent", title, *entries, end),
    )


def add_running_lines(document: Document, report: Report, typist: Typist, gallery: Gallery) -> None:
    """Under the firm's letterhead, on each kind of page after the cover."""
    *own_cover, section = document.sections
    for link in document.part.rels.values():
        if link.reltype.endswith(("/header", "/footer")):
            _clear(link.target_part, typist)
    pairs = [(section.header, section.footer)]
    if document.settings.odd_and_even_pages_header_footer:
        pairs.append((section.even_page_header, section.even_page_footer))
    if own_cover and section.different_first_page_header_footer:
        pairs.append((section.first_page_header, section.first_page_footer))
    done = set()
    for pair in pairs:
        header, footer = (_own_part(each) for each in pair)
        is_numbered = any(map(_has_page_number, (header.element, footer.element)))
        if header not in done:
            header.element.extend(_header(report, typist, gallery, header))
        if footer not in done:
            footer.element.append(_footer(report, typist, numbered=not is_numbered))
        done |= {header, footer}


def _own_part(band: Any) -> Any:
    """A header's or a footer's, which python-docx makes with an empty line if there is none."""
    is_new = band.is_linked_to_previous
    band.is_linked_to_previous = False
    if is_new:
        del band.part.element[:]
    return band.part


def _clear(part: Any, typist: Typist) -> None:
    """An earlier report may serve as the template, but not with its edition and digest."""
    for child in list(part.element):
        used = {style.get(qn("w:val")) for style in child.iter(qn("w:pStyle"))}
        if typist.styles["running"] in used:
            part.element.remove(child)
    if not len(part.element):
        part.element.append(typist.paragraph("running"))
    drop_unused_links(part)


def _has_page_number(band: Xml) -> bool:
    codes = [code.text or "" for code in band.iter(qn("w:instrText"))]
    codes += [code.get(qn("w:instr"), "") for code in band.iter(qn("w:fldSimple"))]
    return any(re.match(r"\s*PAGE\b", code, re.IGNORECASE) for code in codes)


def _header(report: Report, typist: Typist, gallery: Gallery, part: Any) -> list[Xml]:
    def lines(*texts: str, align: str) -> Xml:
        words = run("\n".join(filter(None, texts)))
        return typist.paragraph("running", [words], element("w:jc", val=align))

    own, room, boxes = report.cover, typist.width, []
    has_picture = any(True for _ in part.element.iter(qn("w:drawing"), qn("w:pict")))
    if own and own.logo and not has_picture:
        logo = gallery.logo(own.logo, *_HEADER_LOGO, own.firm, part)
        width = min(_HEADER_LOGO[0], _HEADER_LOGO[1] * own.logo.aspect) + 10
        boxes.append((width, typist.paragraph("running", [logo])))
        room -= width
    firm, reference = (one_line(own.firm, 60), own.reference) if own else ("", "")
    boxes.append((room / 2, lines(firm, one_line(report.title, 60), align="left")))
    boxes.append((room / 2, lines(reference, report.header, align="right")))
    row = element("w:tr", *(cell(*box, low=True) for box in boxes))
    rule = element("w:tblBorders", element("w:bottom", val="single", sz=4, color=GRID[1:]))
    flush = (element(f"w:{side}", w=0, type="dxa") for side in ("left", "right"))
    properties = rule, element("w:tblLayout", type="fixed"), element("w:tblCellMar", *flush)
    return [grid([row], [width for width, _ in boxes], *properties), typist.paragraph("running")]


def _footer(report: Report, typist: Typist, numbered: bool) -> Xml:
    runs = [run(report.footer, element("w:noProof"))]
    if numbered:
        runs += [run("\t"), *field("PAGE", run("1")), run(" / "), *field("NUMPAGES", run("1"))]
    return typist.paragraph("running", runs, typist.tabs())
