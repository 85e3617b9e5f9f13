"""Blocks as text for a terminal: wrapped lines, aligned columns, optional colour."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, zip_longest

from dictamen.base.plain_text import WIDTH, heading, shown, styled, width, wrapped
from dictamen.base.text import Lang
from dictamen.views import blocks
from dictamen.views.blocks import BREAK, Block, Line, Maths
from dictamen.views.formulas.boxes import Row, Token, box_text

_NARROWEST = 16
_EQUALS = Token("operator", "=")


def to_text(view: Iterable[Block], lang: Lang, colour: bool = False) -> str:
    """A blank line sets each block apart, unless it belongs with the one before."""
    lines: list[str] = []
    last: Block | None = None
    for block in view:
        if drawn := list(_lines(block, lang)):
            is_tight = isinstance(block, blocks.Callout) and isinstance(last, blocks.Callout)
            is_tight |= isinstance(last, blocks.Bullets) and getattr(block, "leads", False)
            follows = isinstance(last, blocks.Heading) and not isinstance(block, blocks.Heading)
            follows |= last is None or getattr(last, "leads", False)
            lines += drawn if follows or is_tight else ["", *drawn]
            last = block
    return shown("\n".join(lines) + "\n", colour)


def _text(line: Line, lang: Lang) -> str:
    def part_text(part: blocks.Span | Maths) -> str:
        if isinstance(part, Maths):
            return _formula(part, lang)
        flat = part.text.translate(_SPACES)
        return "\n" if part == BREAK else styled(flat, part.style)

    gaps = (isinstance(a, Maths) and isinstance(b, Maths) for a, b in pairwise([None, *line]))
    return "".join(" " * gap + part_text(part) for gap, part in zip(gaps, line, strict=True))


# A line break in a user's text must not pose as a line of ours.
_SPACES = str.maketrans("\n\r\t\u2002\u2003", "     ")


def _formula(maths: Maths, lang: Lang) -> str:
    """The sides of a long equation go one under another."""
    text = box_text(maths.box, lang)
    if not (maths.stacked and isinstance(maths.box, Row) and len(text) > WIDTH // 2):
        return text
    parts = maths.box.parts
    return "".join(
        "\n  = " if p == _EQUALS and n > 1 else box_text(p, lang) for n, p in enumerate(parts)
    )


def _prose(line: Line, lang: Lang, first: str = "", rest: str | None = None) -> Iterator[str]:
    rest = " " * len(first) if rest is None else rest
    for position, part in enumerate(_text(line, lang).split("\n")):
        yield from wrapped(part, rest if position else first, rest)


def _lines(block: Block, lang: Lang) -> Iterator[str]:
    match block:
        case blocks.Heading(_, text):
            yield heading(text.translate(_SPACES))
        case blocks.Paragraph([*_, blocks.Span(style="code")] as line):
            # What ends in code is there to be copied, so it is not wrapped.
            yield from _text(line, lang).split("\n")
        case blocks.Paragraph(line):
            yield from _prose(line, lang)
        case blocks.Bullets(lines):
            yield from (text for line in lines for text in _prose(line, lang, "  - "))
        case blocks.Callout(_, title, lines):
            yield from _prose(title, lang)
            yield from (text for line in lines for text in _prose(line, lang, "  ", "    "))
        case blocks.Working(title, citation, rows, name):
            yield f"  {_text(title, lang)}" + (name and f"  <{name}>")
            for lead, line in (*rows, ([], citation)):
                joined = [*lead, blocks.Span(" "), *line] if lead else line
                yield from _prose(joined, lang, " " * 4, " " * 6)
        case blocks.Table(caption):
            yield from map(heading, _prose(caption, lang))
            yield from _table(block, lang)


def _table(table: blocks.Table, lang: Lang) -> Iterator[str]:
    heads = [[head.head for head in table.columns]] if any(h.head for h in table.columns) else []
    rows = [[_text(cell, lang).split("\n") for cell in row] for row in (*heads, *table.rows)]
    widths = _fitted(
        [max(width(x) for cell in column for x in cell) for column in zip(*rows, strict=True)],
        table.columns,
    )
    for row in rows:
        cells = [
            [piece for text in cell for piece in wrapped(text, room=room)] if room else []
            for cell, room in zip(row, widths, strict=True)
        ]
        for texts in zip_longest(*cells, fillvalue=""):
            padded = (
                " " * (room - width(text)) + text
                if head.numeric
                else text + " " * (room - width(text))
                for text, room, head in zip(texts, widths, table.columns, strict=True)
                if room
            )
            yield ("  " + "  ".join(padded)).rstrip()


def _fitted(widths: list[int], heads: Sequence[blocks.Head]) -> list[int]:
    """The widest of the columns that have a share give way, until the table fits."""
    while sum(widths) + 2 * len(widths) > WIDTH:
        shared = [i for i, head in enumerate(heads) if head.share and widths[i] > _NARROWEST]
        if not shared:
            break
        widths[max(shared, key=widths.__getitem__)] -= 1
    return widths
