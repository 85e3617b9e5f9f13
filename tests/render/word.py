"""Firms' templates as Word saves them, and reading a Word report back."""

import io
import os
import shutil
import subprocess
from zipfile import ZipFile

import docx
import pypdf
import pytest
from docx.enum.section import WD_ORIENT
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from render.pages import picture

SPANISH_IDS = {"Heading1": "Ttulo1", "Heading2": "Ttulo2", "Title": "Ttulo", "Header": "Encabezado"}


def saved(document):
    document.save(stream := io.BytesIO())
    return stream.getvalue()


def opened(data):
    return docx.Document(io.BytesIO(data))


def parts(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    with ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def swapped(data, *pairs):
    files = parts(data)
    for old, new in pairs:
        files = {name: x.replace(old.encode(), new.encode()) for name, x in files.items()}
    return zipped(files)


def firm():
    """A letterhead, its own page and styles, and the text of an earlier job."""
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin, page.right_margin = Cm(3.5), Cm(2)
    page.header.paragraphs[0].add_run().add_picture(io.BytesIO(picture()), height=Cm(1))
    page.header.paragraphs[0].add_run(" MEMBRETE")
    page.footer.paragraphs[0].text = "Calle Mayor, 1"
    document.styles["Normal"].font.name = "Times New Roman"
    document.styles["Normal"].paragraph_format.first_line_indent = Pt(20)
    document.styles["Heading 1"].font.color.rgb = RGBColor(0x80, 0, 0x40)
    document.add_comment(document.add_paragraph("OTRO CLIENTE").runs, "OTRO CLIENTE")
    document.add_picture(io.BytesIO(picture((7, 7))))
    document.core_properties.subject = "OTRO CLIENTE"
    return document


def in_spanish_word(document):
    """Its styles have Spanish ids, it has only those that were used, and it has no list."""
    for style in list(document.styles):
        if style.style_id not in (*SPANISH_IDS, "Normal", "Footer"):
            style.delete()
    [id] = [id for id, link in document.part.rels.items() if link.reltype.endswith("/numbering")]
    del document.part.rels[id]
    return swapped(saved(document), *((f'"{a}"', f'"{b}"') for a, b in SPANISH_IDS.items()))


def as_dotx(data):
    return swapped(data, ("document.main+xml", "template.main+xml"))


def with_sections(document):
    """A cover, a body that inherits its footer and has odd and even headers, and a wide annex."""
    document.settings.odd_and_even_pages_header_footer = True
    body = document.add_section()
    body.different_first_page_header_footer = True
    body.header.is_linked_to_previous = False
    body.header.paragraphs[0].text = "IMPAR"
    body.even_page_header.paragraphs[0].text = "PAR"
    annex = document.add_section()
    annex.orientation, annex.page_width, annex.page_height = WD_ORIENT.LANDSCAPE, Cm(30), Cm(21)
    return saved(document)


def text_of(element):
    return "".join(node.text or "" for node in element.iter(qn("w:t"), qn("m:t")))


def styled(document, name):
    return [each.text for each in document.paragraphs if each.style.name == name]


def converted(folder, files):
    """Each file's pages, as LibreOffice lays them out."""
    if not shutil.which("soffice"):
        assert not os.environ.get("CI"), "LibreOffice is missing"
        pytest.skip("LibreOffice is not installed")
    for name, data in files.items():
        (folder / f"{name}.docx").write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", "--headless", profile, "--convert-to", "pdf", *folder.glob("*.docx")]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: pypdf.PdfReader(folder / f"{name}.pdf").pages for name in files}
