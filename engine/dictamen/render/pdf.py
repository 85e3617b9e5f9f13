"""A document as PDF. Typst runs one fixed template and is handed the document as data, so no
one's text is ever read as markup, and no file, package or system font is opened."""

import json
from importlib.resources import files

import typst

from dictamen.render.template_data import document_data
from dictamen.views.blocks import Report


def to_pdf(document: Report) -> bytes:
    template = (files(__package__) / "templates" / "report.typ").read_bytes()
    inputs = {"document": json.dumps(document_data(document), ensure_ascii=False)}
    return typst.compile(template, format="pdf", sys_inputs=inputs, ignore_system_fonts=True)
