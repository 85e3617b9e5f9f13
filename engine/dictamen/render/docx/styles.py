"""The named styles. One that the template has is used as it is, and the others are added.

A style is found by its name. Its id depends on the language of the Word that saved the template:
"heading 1" is `Heading1` in one and `Ttulo1` in another.
"""

import re
from collections.abc import Callable

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart

from dictamen.base.text import Lang, fold
from dictamen.render.docx.elements import Xml, element, parsed, put, remove, value_at
from dictamen.render.docx.looks import HEADING_LEVELS, WordStyle, looks
from dictamen.render.figures.style import COLOURS

LOCALES: dict[Lang, str] = {"en": "en-GB", "es": "es-ES"}


class StyleSheet:
    """`sheet[key]` is the id that the style has in this document."""

    def __init__(self, document: Document, lang: Lang) -> None:
        self._document, self._root = document, document.styles.element
        self._named = {
            (style.get(qn("w:type")), fold(value_at(style, "w:name") or "")): style
            for style in self._root.findall(qn("w:style"))
            if style.get(qn("w:styleId"))
        }
        # What is added takes the colour of the firm's own headings, if it shows on white.
        heading = self._named.get(("paragraph", "heading 1"))
        colour = "" if heading is None else value_at(heading, "w:rPr", "w:color") or ""
        accent = colour if _is_dark(colour) else COLOURS[0]
        self._styles: dict[str, Xml] = {}
        for key, style in looks(accent).items():
            names = [(style.kind, fold(name)) for name in (style.name.en, style.name.es)]
            found = [self._named[name] for name in names if name in self._named]
            self._styles[key] = found[0] if found else self._add(style, lang)
        self._number([f"heading{n + 1}" for n in range(HEADING_LEVELS)], _heading_level)
        self._number(["bullet"], _bullet_level)
        self._set_language(LOCALES[lang])

    def __getitem__(self, key: str) -> str:
        return str(self._styles[key].get(qn("w:styleId")))

    def _add(self, style: WordStyle, lang: Lang) -> Xml:
        id = style.name.en.title().replace(" ", "").replace("Toc", "TOC")
        taken = {other.get(qn("w:styleId"), "").lower() for other in self._root}
        while id.lower() in taken:
            id += "0"
        is_heading = "outlineLvl" in style.paragraph
        made = element(
            "w:style",
            element("w:name", val=style.name("en" if style.built_in else lang)),
            element("w:basedOn", val=self[style.base]) if style.base else None,
            element("w:next", val=self["text"]) if is_heading else None,
            element("w:qFormat"),
            *parsed(
                (style.paragraph and f"<w:pPr>{style.paragraph}</w:pPr>")
                + (style.font and f"<w:rPr>{style.font}</w:rPr>")
                + style.table
            ),
            type=style.kind,
            styleId=id,
        )
        if not style.built_in:
            made.set(qn("w:customStyle"), "1")
        elif style.name.en == "Normal" and self._root.default_for(WD_STYLE_TYPE.PARAGRAPH) is None:
            made.set(qn("w:default"), "1")
        self._root.append(made)
        return made

    def _number(self, keys: list[str], level: Callable[[int], str]) -> None:
        """Word numbers them itself, with the template's own list if it has one."""

        def list_of(key: str) -> str | None:
            found = value_at(self._styles[key], "w:pPr", "w:numPr", "w:numId")
            return None if found == "0" else found

        shared = list_of(keys[0]) or self._new_list(keys, level)
        for depth, key in enumerate(keys):
            if not list_of(key):
                numbers = self._styles[key].get_or_add_pPr().get_or_add_numPr()
                numbers[:] = element("w:ilvl", val=depth), element("w:numId", val=shared)

    def _new_list(self, keys: list[str], level: Callable[[int], str]) -> str:
        root = _numbering(self._document)
        ids = [each.get(qn("w:abstractNumId"), 0) for each in root.findall(qn("w:abstractNum"))]
        id = 1 + max(map(int, ids), default=0)
        made = element("w:abstractNum", abstractNumId=id)
        made.append(element("w:multiLevelType", val="multilevel"))
        for depth, key in enumerate(keys):
            form, *rest = parsed(level(depth))
            start, style = element("w:start", val=1), element("w:pStyle", val=self[key])
            made.append(element("w:lvl", start, form, style, *rest, ilvl=depth))
        root.insert_element_before(made, "w:num", "w:numIdMacAtCleanup")
        remove(root, "w:numIdMacAtCleanup")
        return str(root.add_num(id).numId)

    def _set_language(self, locale: str) -> None:
        """For the spell checker, whatever language the template was saved in."""
        holder = self._root
        for tag in ("w:docDefaults", "w:rPrDefault", "w:rPr"):
            if holder.find(qn(tag)) is None:
                holder.insert(0, element(tag))
            holder = holder.find(qn(tag))
        put(holder, element("w:lang"), "eastAsianLayout specVanish oMath")
        for language in self._root.iter(qn("w:lang")):
            language.set(qn("w:val"), locale)


def _is_dark(colour: str) -> bool:
    return bool(re.fullmatch("[0-9A-Fa-f]{6}", colour)) and sum(bytes.fromhex(colour)) < 3 * 160


def _level(form: str, text: str, indent: int) -> str:
    return (
        f'<w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
        f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr>'
    )


def _heading_level(depth: int) -> str:
    return _level("decimal", ".".join(f"%{n + 1}" for n in range(depth + 1)), 520 + 180 * depth)


def _bullet_level(depth: int) -> str:
    return _level("bullet", "•", 280)


def _numbering(document: Document) -> Xml:
    """python-docx cannot make this part, which a document with no list lacks."""
    main = document.part
    if not any(link.reltype == RELATIONSHIP_TYPE.NUMBERING for link in main.rels.values()):
        name, empty = PackURI("/word/numbering.xml"), element("w:numbering")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, empty, main.package)
        main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    return main.numbering_part.element
