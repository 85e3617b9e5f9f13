"""The look of each named style, in a document that has no style of that name."""

from dataclasses import dataclass

from dictamen.base.text import Text
from dictamen.render.figures.style import GRID, MUTED, STRONG, TINTS
from dictamen.views.blocks import MARKS

HEADING_LEVELS = 6
# In points.
TABLE_SIZE, DENSE_SIZE = 8.5, 7.5
CELL_PADDING = 4


@dataclass(frozen=True)
class WordStyle:
    """Word stores the name of a `built_in` style in English, and translates it on screen."""

    name: Text
    base: str = ""
    paragraph: str = ""
    font: str = ""
    kind: str = "paragraph"
    built_in: bool = False
    table: str = ""


def _font(size: float = 0, colour: str = "", bold: bool = False) -> str:
    return (
        "<w:b/>" * bold
        + (colour and f'<w:color w:val="{colour.lstrip("#")}"/>')
        + (f'<w:sz w:val="{round(2 * size)}"/>' if size else "")
    )


def _space(before: int, after: int, indent: str = 'w:left="0" w:firstLine="0"') -> str:
    """It also undoes the line spacing, indents and justification of a template's body text."""
    return (
        f'<w:spacing w:before="{20 * before}" w:after="{20 * after}" w:line="240" '
        f'w:lineRule="auto"/><w:ind {indent}/><w:jc w:val="left"/>'
    )


def _line(side: str, colour: str = GRID, eighths: int = 4, gap: int = 0) -> str:
    colour = colour.lstrip("#")
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{gap}" w:color="{colour}"/>'


def _fill(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour.lstrip("#")}"/>'


_KEEP = "<w:keepNext/><w:keepLines/>"
_RIGHT = '<w:jc w:val="right"/>'
_TONES = {
    "good": Text("favourable", "favorable"),
    "warning": Text("caution", "de atención"),
    "bad": Text("adverse", "desfavorable"),
    "neutral": Text("neutral", "neutro"),
    "unknown": Text("undetermined", "indeterminado"),
}


def _built_in(accent: str) -> dict[str, WordStyle]:
    def style(en: str, es: str, paragraph: str = "", font: str = "") -> WordStyle:
        return WordStyle(Text(en, es), "normal", paragraph, font, built_in=True)

    styles = {
        "normal": WordStyle(Text.of("Normal"), built_in=True),
        "text": style(
            "Body Text", "Texto independiente", '<w:spacing w:before="80" w:after="100"/>'
        ),
        "title": style("Title", "Título", _space(6, 12), _font(22, bold=True)),
        "subtitle": style("Subtitle", "Subtítulo", _space(0, 10), _font(13, MUTED)),
        "caption": style("caption", "Descripción", "<w:keepLines/>" + _space(8, 6), _font(9)),
        "bullet": style("List Bullet", "Lista con viñetas", '<w:spacing w:after="80"/>'),
        "contents": style(
            "TOC Heading", "Título TDC", _KEEP + _space(0, 8), _font(14, accent, True)
        ),
        "toc1": style("toc 1", "TDC 1", _space(4, 2)),
        "toc2": style("toc 2", "TDC 2", _space(0, 1, 'w:left="440" w:firstLine="0"')),
        "strong": WordStyle(
            Text("Strong", "Texto en negrita"), "", "", "<w:b/>", "character", True
        ),
    }
    for level in range(1, HEADING_LEVELS + 1):
        size, before = {1: (14, 18), 2: (11.5, 14)}.get(level, (10, 12))
        spacing = f'<w:spacing w:before="{20 * before}" w:after="120"/><w:jc w:val="left"/>'
        styles[f"heading{level}"] = style(
            f"heading {level}",
            f"Título {level}",
            f'{_KEEP}{spacing}<w:outlineLvl w:val="{level - 1}"/>',
            _font(size, accent, True),
        )
    return styles


def _own(accent: str) -> dict[str, WordStyle]:
    def style(en: str, es: str, paragraph: str, font: str = "", base: str = "normal") -> WordStyle:
        return WordStyle(Text(en, es), base, paragraph, font)

    def character(name: Text, font: str) -> WordStyle:
        return WordStyle(name, font=font, kind="character")

    rule = f"<w:pBdr>{_line('top', gap=4)}</w:pBdr>"
    hanging = 'w:left="680" w:hanging="400"'
    centred = _KEEP + _space(10, 0).replace('"left"/>', '"center"/>')
    sliver = '<w:spacing w:before="0" w:after="0" w:line="140" w:lineRule="exact"/>'
    mono = '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/><w:noProof/>'
    padding = "".join(
        f'<w:{side} w:w="{20 * CELL_PADDING}" w:type="dxa"/>' for side in ("left", "right")
    )
    lines = _line("top", accent, 6) + _line("bottom") + _line("insideH")
    table = (
        f"<w:tblPr><w:tblBorders>{lines}</w:tblBorders><w:tblCellMar>{padding}</w:tblCellMar>"
        f'</w:tblPr><w:tblStylePr w:type="firstRow"><w:tcPr>{_fill(TINTS["neutral"])}</w:tcPr>'
        "</w:tblStylePr>"
    )
    styles = {
        "firm": style("Cover Firm", "Empresa en portada", _space(6, 0), _font(12, bold=True)),
        "kind": style(
            "Cover Label", "Rótulo de portada", _space(90, 0), "<w:b/><w:caps/>" + _font(11, accent)
        ),
        "running": style("Running Line", "Línea de página", _space(0, 1), _font(7.5, MUTED)),
        "cell": style("Table Text", "Texto de tabla", _space(2, 2), _font(TABLE_SIZE)),
        "dense": style("Table Text Small", "Texto de tabla menor", "", _font(DENSE_SIZE), "cell"),
        "gap": style("Block End", "Fin de bloque", sliver, _font(4)),
        "figure": style("Figure Line", "Línea de figura", centred),
        "step": style("Step Title", "Título de paso", _KEEP + rule + _space(6, 3), _font(9.5)),
        "source": style(
            "Step Source", "Referencia de paso", _KEEP + _RIGHT, _font(TABLE_SIZE), "cell"
        ),
        "formula": style("Step Line", "Línea de paso", "<w:keepLines/>" + _space(2, 3, hanging)),
        "aside": character(Text("Aside", "Acotación"), _font(colour=MUTED)),
        "code": character(Text("Literal Text", "Texto literal"), mono + _font(7.5)),
        "label": character(Text("Caption Label", "Rótulo de leyenda"), _font(colour=accent)),
        "table": WordStyle(Text("Report Table", "Tabla del informe"), kind="table", table=table),
    }
    for tone in MARKS:
        word = _TONES.get(tone, Text.of(tone))
        box = "".join(
            _line(side, STRONG[tone], 24, 6) if side == "left" else _line(side, TINTS[tone], gap=4)
            for side in ("top", "left", "bottom", "right")
        )
        styles[tone] = character(Text("Verdict ", "Dictamen ") + word, _font(0, STRONG[tone], True))
        styles[f"callout {tone}"] = WordStyle(
            Text("Callout ", "Recuadro ") + word,
            "normal",
            f"<w:keepLines/><w:pBdr>{box}</w:pBdr>{_fill(TINTS[tone])}"
            + _space(2, 2, 'w:left="180" w:right="100" w:firstLine="0"'),
        )
    return styles


def looks(accent: str) -> dict[str, WordStyle]:
    """By the key that the renderer knows each by. One comes after the one that it is based on."""
    return _built_in(accent) | _own(accent)
