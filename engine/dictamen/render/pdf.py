"""A document as PDF/A-3. Typst runs one fixed template and is handed the document as data, so no
one's text is ever read as markup, and no file, package or system font is opened."""

import json
import re
from collections.abc import Sequence
from importlib.resources import files

import typst

from dictamen.render.template_data import document_data
from dictamen.views.blocks import Report

_UNSHOWN = re.compile(r'the text `"(.+?)"` (?:could not be displayed|contains)')
_ESCAPED = re.compile(r"\\u\{(\w+)\}")
_PICTURES = b"""
#set page(width: auto, height: auto, margin: 0pt)
#for svg in json(bytes(sys.inputs.pictures)) { page(image(bytes(svg), format: "svg")) }
"""


def to_pdf(document: Report) -> bytes:
    template = (files(__package__) / "templates" / "report.typ").read_bytes()
    data = json.dumps(document_data(document), ensure_ascii=False)
    attached = document.attachment.data.decode() if document.attachment else ""
    while True:
        try:
            return typst.compile(
                template,
                format="pdf",
                sys_inputs={"document": data, "attachment": attached},
                pdf_standards="a-3b",
                ignore_system_fonts=True,
            )
        except typst.TypstError as error:
            # PDF/A forbids the empty box that stands for a character which no font has.
            shown = data.translate(dict.fromkeys(_unshown(error), "\ufffd"))
            if shown == data:
                raise
            data = shown


def _unshown(error: typst.TypstError) -> set[int]:
    named = "".join(_UNSHOWN.findall(error.diagnostic))
    letters = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), named)
    return {ord(letter) for letter in letters if not letter.isascii()}


def to_pngs(svgs: Sequence[str], ppi: int) -> list[bytes]:
    """Each picture as the PDF shows it."""
    if not svgs:
        return []
    inputs = {"pictures": json.dumps(svgs)}
    pages: bytes | list[bytes] = typst.compile(
        _PICTURES, format="png", ppi=ppi, sys_inputs=inputs, ignore_system_fonts=True
    )
    return pages if isinstance(pages, list) else [pages]
