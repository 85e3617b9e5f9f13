"""Tables. Their widths are set here, so that every program lays them out alike."""

import re
from collections.abc import Iterator, Sequence

from dictamen.base.text import Lang
from dictamen.render.docx.elements import TWIPS, Xml, element, run
from dictamen.render.docx.looks import CELL_PADDING, DENSE_SIZE, TABLE_SIZE
from dictamen.render.docx.typist import MATHS_CHARACTER, Typist
from dictamen.render.figures.style import GRID
from dictamen.views.blocks import MARKS, Line, Maths, Signatures, Span, Table, plain_text

# In characters: a row so long might fit on no page, and a word so long may be broken.
_LENGTHY, _LONGEST_WORD = 900, 22
# In ems: the letters of a wide bold font, since a template's may be one. Others take `_LETTER`.
_WIDE_LETTERS = {"ijlIJí.,:;·' \u00a0": 0.38, "frt()/-": 0.48, "acesxyzvá": 0.62, "mwMW%": 1.06}
_LETTER, _CAPITAL = 0.7, 0.84
# How much of that a letter takes that is not bold.
_REGULAR = 0.92
_EMS = {letter: ems for letters, ems in _WIDE_LETTERS.items() for letter in letters}
# In points: the lines to fill in, and the room for a signature.
_BLANK, _SIGNATURE = 32, 76


def is_lengthy(line: Line) -> bool:
    texts = [part.text or "\n" for part in line if isinstance(part, Span)]
    return sum(len(text) + 40 * text.count("\n") for text in texts) > _LENGTHY


def grid(rows: Sequence[Xml], widths: Sequence[float], *properties: Xml, style: str = "") -> Xml:
    twips = [round(width * TWIPS) for width in widths]
    described = element(
        "w:tblPr",
        element("w:tblStyle", val=style) if style else None,
        element("w:tblW", w=sum(twips), type="dxa"),
        *properties,
    )
    columns = element("w:tblGrid", *(element("w:gridCol", w=width) for width in twips))
    return element("w:tbl", described, columns, *rows)


def cell(width: float, *paragraphs: Xml, low: bool = False) -> Xml:
    size = element("w:tcW", w=round(width * TWIPS), type="dxa")
    align = element("w:vAlign", val="bottom") if low else None
    return element("w:tc", element("w:tcPr", size, align), *paragraphs)


def _row(cells: Sequence[Xml], head: bool = False, splits: bool = False, height: int = 0) -> Xml:
    rules = [
        *([] if splits else [element("w:cantSplit")]),
        *([element("w:trHeight", val=height * TWIPS)] if height else []),
        *([element("w:tblHeader")] if head else []),
    ]
    return element("w:tr", element("w:trPr", *rules) if rules else None, *cells)


def _look(headed: bool) -> list[Xml]:
    mask = "0620" if headed else "0600"
    look = element("w:tblLook", val=mask, firstRow=int(headed), noHBand=1, noVBand=1)
    return [element("w:tblLayout", type="fixed"), look]


def table(it: Table, typist: Typist) -> Xml:
    headed = any(column.head for column in it.columns)
    style, size = ("dense", DENSE_SIZE) if len(it.columns) > 6 else ("cell", TABLE_SIZE)
    widths = column_widths(it, typist.width, size, typist.lang)
    # A short table, or one of figures, is read as a whole.
    most = 20 if all(column.numeric for column in it.columns[1:]) else 6
    is_whole = len(it.rows) <= most and not any(is_lengthy(x) for row in it.rows for x in row)

    def cells(lines: Sequence[Line], head: bool, keep: bool) -> Iterator[Xml]:
        for line, column, width in zip(lines, it.columns, widths, strict=True):
            runs = typist.runs(line, head, width - 2 * CELL_PADDING)
            right = [element("w:jc", val="right")] if column.numeric else []
            yield cell(width, typist.paragraph(style, runs, *right, keep=keep), low=head)

    heads = [column.head for column in it.columns]
    rows = [_row(list(cells(heads, True, True)), head=True)] if headed else []
    for number, lines in enumerate(it.rows, 1):
        keep = is_whole and number < len(it.rows)
        rows.append(_row(list(cells(lines, False, keep)), splits=any(map(is_lengthy, lines))))
    return grid(rows, widths, *_look(headed), style=typist.styles["table"])


def signatures(it: Signatures, typist: Typist) -> Xml:
    width = typist.width / len(it.roles)

    def box(*runs: Xml, keep: bool = True) -> Xml:
        return cell(width, typist.paragraph("cell", runs, keep=keep))

    rows = [_row([box(typist.styled(role, "strong")) for role in it.roles], head=True)]
    for number, blank in enumerate(it.blanks, 1):
        is_last = number == len(it.blanks)
        filled = [[run("\n" + name)] if name and number == 1 else [] for name in it.names]
        boxes = [box(typist.styled(blank, "aside"), *name, keep=not is_last) for name in filled]
        rows.append(_row(boxes, height=_SIGNATURE if is_last else _BLANK))
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    lines = (element(f"w:{side}", val="single", sz=4, color=GRID[1:]) for side in sides)
    borders = element("w:tblBorders", *lines)
    return grid(rows, [width] * len(it.roles), borders, *_look(True), style=typist.styles["table"])


def _extent(line: Line, size: float, lang: Lang, bold: bool = False) -> tuple[float, float]:
    """About how wide its longest word is, and its longest line, in points."""
    maths = 0.8 * MATHS_CHARACTER * any(isinstance(part, Maths) for part in line)
    # A verdict's mark takes the room of a capital and a space.
    marked = [
        Span("O\u00a0" + part.text) if isinstance(part, Span) and part.style in MARKS else part
        for part in line
    ]
    text = plain_text(marked, lang)
    words = {word[:_LONGEST_WORD] for word in re.split("[ \n]", text)}
    bold = bold or any(isinstance(x, Span) and x.style in ("strong", *MARKS) for x in line)
    em = size if bold else _REGULAR * size
    word = max(max(em * sum(map(_ems, each)), maths * len(each)) for each in words)
    return word, max(word, max(0.58 * size, maths) * max(map(len, text.split("\n"))))


def _ems(letter: str) -> float:
    return _EMS.get(letter, _CAPITAL if letter.isupper() or letter in "+−=" else _LETTER)


def column_widths(it: Table, room: float, size: float, lang: Lang) -> list[float]:
    """Each column gets its longest word first, then what keeps it from wrapping, then its share."""
    words, least, most = [], [], []
    for position, column in enumerate(it.columns):
        head = _extent(column.head, size, lang, bold=True)[0]
        extents = [(head, head), *(_extent(row[position], size, lang) for row in it.rows)]
        word, line = (max(each) + 2 * CELL_PADDING + 1 for each in zip(*extents, strict=True))
        # A number is not parted from its unit, and prose does not run one word to a line.
        least.append(max(word, min(line, 9 * size)) if column.numeric or column.share else word)
        words.append(word)
        most.append(line)
    if sum(words) >= room:
        return [width * room / sum(words) for width in words]
    if sum(least) >= room:
        part = (room - sum(words)) / (sum(least) - sum(words))
        return [a + part * (b - a) for a, b in zip(words, least, strict=True)]
    shares = [column.share for column in it.columns]
    wanted = [0 if share else b - a for share, a, b in zip(shares, least, most, strict=True)]
    spare = room - sum(least)
    prose = sum(b - a for share, a, b in zip(shares, least, most, strict=True) if share)
    given = min(sum(wanted), max(spare / 2, spare - prose))
    widths = [a + given * x / (sum(wanted) or 1) for a, x in zip(least, wanted, strict=True)]
    return _shared(widths, most, shares if any(shares) else [1] * len(shares), room)


def _shared(widths: list[float], most: list[float], shares: list[int], room: float) -> list[float]:
    """Those with a share part what the others leave. None gets less than it has, nor more than
    it can use while another wraps."""
    unit = (room - sum(w for w, n in zip(widths, shares, strict=True) if not n)) / sum(shares)
    left = [n if n * unit >= w - 1e-6 else 0 for w, n in zip(widths, shares, strict=True)]
    if left != shares:
        return _shared(widths, most, left, room)
    left = [n if n * unit < full else 0 for full, n in zip(most, shares, strict=True)]
    if any(left) and left != shares:
        served = zip(widths, most, shares, left, strict=True)
        widths = [max(w, full) if n and not wraps else w for w, full, n, wraps in served]
        return _shared(widths, most, left, room)
    return [n * unit or w for w, n in zip(widths, shares, strict=True)]
