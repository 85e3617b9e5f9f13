"""Headings, paragraphs, lists and tables as Markdown."""

import re
from collections.abc import Iterable

from dictamen.base.plain_text import shown
from dictamen.base.text import Lang
from dictamen.views.blocks import Block, Bullets, Heading, Line, Paragraph, Span, Table, plain_text

# A norm's words stay words: no link, image, HTML or end of cell comes of them.
_MARKUP = re.compile(r"([\\`*\[\]<|&~$]|(?<![^\W_])_|_(?![^\W_]))")


def to_markdown(view: Iterable[Block], lang: Lang) -> str:
    return shown("\n\n".join(filter(None, (_block(block, lang) for block in view))) + "\n")


def _block(block: Block, lang: Lang) -> str:
    match block:
        case Heading(level, text):
            return f"{'#' * level} {_line([Span(text)], lang)}"
        case Paragraph(line):
            return _line(line, lang)
        case Bullets(lines):
            return "\n".join(f"- {_line(line, lang)}" for line in lines)
        case Table(caption, columns, rows):
            head, *body = (
                "| " + " | ".join(_line(cell, lang) for cell in row) + " |"
                for row in ([column.head for column in columns], *rows)
            )
            grid = "\n".join([head, "|---" * len(columns) + "|", *body])
            return f"{_line(caption, lang)}\n\n{grid}" if caption else grid
    raise TypeError(block)


def _line(line: Line, lang: Lang) -> str:
    text = _MARKUP.sub(r"\\\1", " ".join(plain_text(line, lang).split()))
    is_strong = all(isinstance(part, Span) and part.style == "strong" for part in line)
    return f"**{text}**" if text and is_strong else text
