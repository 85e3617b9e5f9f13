"""A line as Word's runs and paragraphs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from dictamen.base.text import Lang
from dictamen.render.docx.elements import TWIPS, Xml, element, run
from dictamen.render.docx.equations import NO_WIDTH, equations
from dictamen.render.docx.styles import StyleSheet
from dictamen.views.blocks import MARKS, Line, Maths, Span

_SCRIPTS = {"sub": "subscript", "sup": "superscript"}
# In points: a character of an equation, at the size that LibreOffice gives them all.
MATHS_CHARACTER = 6.4


@dataclass(frozen=True)
class Typist:
    """`width` and `height` are those of the page's text, in points."""

    styles: StyleSheet
    lang: Lang
    width: float
    height: float

    def styled(self, text: str, style: str) -> Xml:
        return run(text, element("w:rStyle", val=self.styles[style]))

    def runs(self, line: Line, strong: bool = False, room: float = 0) -> Iterator[Xml]:
        """`room` is the width of a place that is narrower than the page."""
        if line and all(isinstance(part, Maths) for part in line):
            # Word centres an equation that is alone in its paragraph.
            yield run(NO_WIDTH)
        for part in line:
            if isinstance(part, Maths):
                characters = (room or 0.8 * self.width) / MATHS_CHARACTER
                yield from equations(part.box, self.lang, characters)
            else:
                yield self._span(part, strong)

    def _span(self, span: Span, strong: bool) -> Xml:
        style = span.style
        if style == "break":
            return run("\n")
        if style in _SCRIPTS:
            bold = [element("w:rStyle", val=self.styles["strong"])] if strong else []
            return run(span.text, *bold, element("w:vertAlign", val=_SCRIPTS[style]))
        if style == "plain":
            return self.styled(span.text, "strong") if strong else run(span.text)
        mark = next((f"{mark}\u00a0" for tone, mark in MARKS.items() if tone == style), "")
        return self.styled(mark + span.text, style)

    def paragraph(
        self, style: str, content: Iterable[Xml] = (), *properties: Xml, keep: bool = False
    ) -> Xml:
        """With `keep`, it stays on the page of what follows. `properties` come in Word's order."""
        named = element("w:pStyle", val=self.styles[style])
        kept = element("w:keepNext") if keep else None
        return element("w:p", element("w:pPr", named, kept, *properties), *content)

    def tabs(self, left: float = 0) -> Xml:
        """A stop at the right margin, and perhaps one on the left."""
        return element(
            "w:tabs",
            element("w:tab", val="left", pos=round(left * TWIPS)) if left else None,
            element("w:tab", val="right", pos=round(self.width * TWIPS)),
        )
