"""A document as a Word file, on a page of its own or on a firm's template. See docs/report.md."""

import io
from datetime import datetime, time
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx.document import Document

from dictamen.base.text import one_line, printable
from dictamen.render.docx.body import drawn
from dictamen.render.docx.elements import element, put
from dictamen.render.docx.pages import add_running_lines, contents, cover
from dictamen.render.docx.pictures import Gallery
from dictamen.render.docx.styles import LOCALES, StyleSheet
from dictamen.render.docx.template import FirmTemplate, blank_document, text_area
from dictamen.render.docx.typist import Typist
from dictamen.views.blocks import Report

__all__ = ["FirmTemplate", "to_docx"]

# The settings that follow each of ours, in the order that Word insists on.
_AFTER_PICTURES = (
    "forceUpgrade captions readModeInkLockDown smartTagType schemaLibrary shapeDefaults "
    "doNotEmbedSmartTags decimalSymbol listSeparator"
)
_AFTER_FIELDS = (
    "hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr attachedSchema "
    "themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats doNotAutoCompressPictures "
) + _AFTER_PICTURES


def to_docx(report: Report, template: FirmTemplate | None = None) -> bytes:
    document = template.document() if template else blank_document()
    *own_cover, pages = document.sections
    typist = Typist(StyleSheet(document, report.lang), report.lang, *text_area(pages))
    gallery = Gallery(document, [*report.front, *report.body])
    add_running_lines(document, report, typist, gallery)

    body = document.element.body
    # All that a template has left in its body is the end of each section.
    cover_end, body_end = body[0], body[-1]
    first = Typist(typist.styles, report.lang, *text_area(document.sections[0]))
    for part in cover(report, first, gallery):
        cover_end.addprevious(part)
    listing = contents(report, typist, new_page=not own_cover)
    for part in (listing, *drawn(report.body, typist, gallery)):
        body_end.addprevious(part)

    _describe(document, report)
    return _saved(document)


def _describe(document: Document, report: Report) -> None:
    about = document.core_properties
    about.title = printable(one_line(f"{report.kind}: {report.title}", 255))
    about.author = printable(one_line(report.cover.author, 255)) if report.cover else ""
    about.last_modified_by, about.language = about.author, LOCALES[report.lang]
    about.created = about.modified = datetime.combine(report.day, time())
    settings = document.settings.element
    put(settings, element("w:updateFields", val="true"), _AFTER_FIELDS)
    put(settings, element("w:doNotAutoCompressPictures"), _AFTER_PICTURES)


def _saved(document: Document) -> bytes:
    """Zipped again without the time of day, so that the same report has the same bytes."""
    document.save(dated := io.BytesIO())
    timeless = io.BytesIO()
    with ZipFile(dated) as source, ZipFile(timeless, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return timeless.getvalue()
