"""Figures and logos in a Word file."""

from collections.abc import Iterable
from itertools import count

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from dictamen.base.text import printable
from dictamen.render.docx.elements import Xml, element
from dictamen.render.pdf import to_pngs
from dictamen.views.blocks import Block, Logo, Picture, png_size

# Fit to print. An SVG would be drawn by each program in its own way, and with other fonts.
_PPI = 360
# Clear of the ids of a template's own pictures.
_FIRST_ID = 70_001


class Gallery:
    """The figures of these blocks are drawn at once, and an image is stored only once."""

    def __init__(self, document: Document, blocks: Iterable[Block]) -> None:
        svgs = [block.svg for block in blocks if isinstance(block, Picture)]
        self._pngs = dict(zip(svgs, to_pngs(svgs, _PPI), strict=True))
        self._main = document.part
        taken = {part.partname for part in self._main.package.iter_parts()}
        names = (f"/word/media/image{number}.png" for number in count(1))
        self._names = (PackURI(name) for name in names if name not in taken)
        self._ids = count(_FIRST_ID)
        self._parts: dict[bytes, Part] = {}

    def figure(self, picture: Picture, width: float, height: float) -> Xml:
        """At its own size, or smaller if it does not fit in so many points."""
        png = self._pngs[picture.svg]
        across, down = (72 * pixels / _PPI for pixels in png_size(png))
        scale = min(1, width / across, height / down)
        return self._run(self._main, png, across * scale, down * scale, picture.title)

    def logo(self, logo: Logo, width: float, height: float, alt: str, part: Part | None) -> Xml:
        width = min(width, height * logo.aspect)
        return self._run(part or self._main, logo.png, width, width / logo.aspect, alt)

    def _run(self, owner: Part, png: bytes, width: float, height: float, alt: str) -> Xml:
        if png not in self._parts:
            self._parts[png] = Part(next(self._names), CONTENT_TYPE.PNG, png, owner.package)
        image = self._parts[png]
        link = owner.relate_to(image, RELATIONSHIP_TYPE.IMAGE)
        name = image.partname.filename
        inline = CT_Inline.new_pic_inline(next(self._ids), link, name, Pt(width), Pt(height))
        inline.docPr.set("name", name)
        inline.docPr.set("descr", printable(alt))
        for side in "TBLR":
            inline.set(f"dist{side}", "0")
        return element("w:r", element("w:drawing", inline))
