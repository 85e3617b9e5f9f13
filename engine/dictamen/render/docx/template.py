"""The document that a report is written into: a blank one, or a firm's with its text taken out."""

import io
from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.section import Section

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.files import read_bytes
from dictamen.base.limits import MIB
from dictamen.base.text import Text
from dictamen.render.docx.elements import Xml, element, parsed, remove
from dictamen.render.docx.styles import StyleSheet

TEMPLATE_BYTES = 64 * MIB
UNZIPPED_BYTES = 128 * MIB
# In points: the least width and height of a page's text.
_LEAST_ROOM = 283

_DOTX = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_A4 = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1418" w:right="1247" w:bottom="1304" '
    'w:left="1247" w:header="680" w:footer="624" w:gutter="0"/>'
)
_DEFAULTS = (
    '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
    '<w:sz w:val="20"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/>'
    '<w:spacing w:line="259" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>'
)
_MODERN = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)
# The parts that make a document's look. Any other belongs to its text, and goes with it.
_LOOK = ("styles", "settings", "theme", "fontTable", "numbering")
# A letterhead's fields and content controls draw on these.
_CONTROLS = ("customXml", "glossaryDocument", "custom-properties", "extended-properties")
# They would lock the report, or tie it to a file on someone's disk.
_TIES = ("w:documentProtection", "w:writeProtection", "w:attachedTemplate", "w:mailMerge")

_SAVE_AS = Text(
    " Open it in Word, and save it as a Word Document (.docx) or a Word Template (.dotx).",
    " Ábralo en Word y guárdelo como Documento de Word (.docx) o Plantilla de Word (.dotx).",
)
_NOT_WORD = Text(
    "This is not a .docx or .dotx file, or it is damaged.",
    "No es un archivo .docx ni .dotx, o está dañado.",
)
_OLD = Text(
    "This is a Word 97-2003 file, or one with a password, which must be removed.",
    "Es un archivo de Word 97-2003, o tiene una contraseña que hay que quitar.",
)
_MACROS = Text("This file may hold macros.", "Este archivo puede contener macros.")
_SIZES = TEMPLATE_BYTES // MIB, UNZIPPED_BYTES // MIB
_TOO_LARGE = Text(
    "The template is past the limit of {} MiB, or {} MiB unzipped. Delete its text and pictures, "
    "and keep the letterhead.".format(*_SIZES),
    "La plantilla supera el límite de {} MiB, o {} MiB descomprimida. Borre su texto y sus "
    "imágenes, y deje el membrete.".format(*_SIZES),
)
_NO_ROOM = Text(
    "The template's page leaves less than 10 cm for the text. Enlarge it, or cut its margins.",
    "La página de la plantilla deja menos de 10 cm para el texto. Amplíela o reduzca los márgenes.",
)


def blank_document() -> Document:
    document = docx.Document()
    document.element.body[:] = parsed(f"<w:sectPr>{_A4}<w:titlePg/></w:sectPr>")
    document.styles.element[:] = parsed(_DEFAULTS)
    document.settings.element[:] = parsed(_MODERN)
    _keep_links(document, ("styles", "settings", "theme", "fontTable"))
    return document


@dataclass(frozen=True)
class FirmTemplate:
    """A .docx or .dotx file. One that cannot be used is refused as soon as this is made."""

    data: bytes
    name: str

    @staticmethod
    def read(path: Path) -> "FirmTemplate":
        return FirmTemplate(read_bytes(path, TEMPLATE_BYTES, _TOO_LARGE), str(path))

    def __post_init__(self) -> None:
        try:
            document = self.document()
            StyleSheet(document, "en")
            rooms = [room for section in document.sections for room in text_area(section)]
        except InputError:
            raise
        # A damaged file can make the library fail in any way.
        except Exception:
            raise self._refused(_NOT_WORD + _SAVE_AS) from None
        if min(rooms) < _LEAST_ROOM:
            raise self._refused(_NO_ROOM)

    def document(self) -> Document:
        """A new one each time, with no text, and a section for the cover if it had several."""
        document = docx.Document(self._as_document())
        _empty(document)
        remove(document.settings.element, *_TIES)
        drop_unused_links(document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS))
        return document

    def _refused(self, text: Text) -> InputError:
        return InputError(Problem(text, Place(self.name)))

    def _as_document(self) -> io.BytesIO:
        """A .dotx differs from a .docx in one word, and python-docx opens only the latter."""
        if len(self.data) > TEMPLATE_BYTES:
            raise self._refused(_TOO_LARGE)
        if self.data.startswith(_OLD_OR_LOCKED):
            raise self._refused(_OLD + _SAVE_AS)
        stream = io.BytesIO()
        with ZipFile(io.BytesIO(self.data)) as source, ZipFile(stream, "w") as target:
            if sum(entry.file_size for entry in source.infolist()) > UNZIPPED_BYTES:
                raise self._refused(_TOO_LARGE)
            for entry in source.infolist():
                with source.open(entry) as part:
                    content = part.read(entry.file_size)
                if entry.filename == "[Content_Types].xml":
                    if b"ms-word.document.macro" in content or b"ms-word.template.macro" in content:
                        raise self._refused(_MACROS + _SAVE_AS)
                    content = content.replace(_DOTX, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
                target.writestr(entry.filename, content)
        return stream


def _empty(document: Document) -> None:
    body = document.element.body
    sections = document.element.sectPr_lst or [element("w:sectPr")]
    _complete(sections)
    # A wide annex at the end is not the report's page.
    first = sections[0]
    last = [each for each in sections if each.orientation == first.orientation][-1]
    cover_end = element("w:p", element("w:pPr", deepcopy(first)))
    body[:] = [deepcopy(last)] if last is first else [cover_end, deepcopy(last)]
    remove(body, "w:cols", "w:type", "w:footnotePr", "w:endnotePr", "w:sectPrChange")
    # They only name the lines that set the notes apart.
    remove(document.settings.element, "w:footnotePr", "w:endnotePr")
    _keep_links(document, (*_LOOK, *_CONTROLS))


def _complete(sections: list[Xml]) -> None:
    """Give each section the headers and footers that it inherits, and A4 if it names no page."""
    known: dict[tuple[str, str], Xml] = {}
    for section in sections:
        own = section.xpath("w:headerReference | w:footerReference")
        known |= {(link.tag, link.get(qn("w:type"))): link for link in own}
        remove(section, "w:headerReference", "w:footerReference")
        section[0:0] = map(deepcopy, known.values())
        size, margins = parsed(_A4)
        for found, usual in (
            (section.get_or_add_pgSz(), size),
            (section.get_or_add_pgMar(), margins),
        ):
            for name, value in usual.items():
                found.set(name, found.get(name, value))


def _keep_links(document: Document, kinds: Iterable[str]) -> None:
    """Nothing of an earlier job stays in the file: no picture, comment, note or author."""
    drop_unused_links(document.part, kinds)
    links = document.part.package.rels
    for id, link in list(links.items()):
        if link.reltype.rpartition("/")[2] not in ("officeDocument", *kinds):
            del links[id]


def drop_unused_links(part: Any, but: Iterable[str] = ()) -> None:
    used = set(part.element.xpath("//@*"))
    for id, link in list(part.rels.items()):
        if id not in used and link.reltype.rpartition("/")[2] not in but:
            del part.rels[id]


def text_area(section: Section) -> tuple[float, float]:
    """Its width and height, in points."""

    def less(whole: Any, *margins: Any) -> float:
        return float(whole.pt - sum(abs(margin.pt) for margin in margins))

    return (
        less(section.page_width, section.left_margin, section.right_margin, section.gutter),
        less(section.page_height, section.top_margin, section.bottom_margin),
    )
