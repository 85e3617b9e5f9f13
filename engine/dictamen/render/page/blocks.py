"""Lines, blocks and problems, as the page draws them."""

from collections.abc import Iterable
from dataclasses import replace

from markupsafe import Markup

from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.norms.fields import Choice
from dictamen.render.html import mathml
from dictamen.render.maths import pieces
from dictamen.render.page.shapes import BlockKind, PageBlock, PageFault, PageLabel, PageSpan
from dictamen.views import blocks as model
from dictamen.views.typography import printable
from dictamen.views.writer import SPACE, joined, typed

_MATH = Markup('<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="{}">{}</math>')


def label(choice: Choice, lang: Lang) -> PageLabel:
    return PageLabel(id=choice.id, label=choice.label(lang), tone=choice.tone)


def fault(problem: Problem, lang: Lang, position: int | None = None) -> PageFault:
    return PageFault(
        field=problem.field and printable(problem.field),
        text=printable(problem.text(lang)),
        place=printable(replace(problem.place, case=None)(lang)),
        position=position,
    )


def spans(line: model.Line, lang: Lang) -> list[PageSpan]:
    found = []
    for part in line:
        if isinstance(part, model.Span):
            found.append(PageSpan(text=printable(part.text), style=part.style))
        else:
            stacked = str(part.stacked).lower()
            written = (_MATH.format(stacked, mathml(piece)) for piece in pieces(part.box, lang))
            found += [PageSpan(text=str(text), style="math") for text in written]
    return found


def blocks(parts: Iterable[model.Block], lang: Lang) -> list[PageBlock]:
    return [block(part, lang) for part in parts]


def block(part: model.Block, lang: Lang) -> PageBlock:
    def each(lines: Iterable[model.Line]) -> list[list[PageSpan]]:
        return [spans(line, lang) for line in lines]

    def drawn(kind: BlockKind, title: model.Line, lines: Iterable[model.Line]) -> PageBlock:
        return PageBlock(
            kind=kind,
            title=spans(title, lang),
            lines=each(lines),
            tone="neutral",
            rows=[],
            numeric=[],
            marked=[],
            svg="",
        )

    match part:
        case model.Paragraph(line):
            return drawn("text", [], [line])
        case model.Heading(_, text):
            return drawn("text", typed(text), [])
        case model.Bullets(lines):
            return drawn("list", [], lines)
        case model.Callout(tone, title, lines):
            return drawn("callout", title, lines) | {"tone": tone}
        case model.Working(title, citation, rows):
            return drawn("text", title, [*(joined(row, SPACE) for row in rows), citation])
        case model.Picture(svg, title, caption):
            return drawn("picture", typed(title), [caption]) | {"svg": svg}
        case model.Table(caption, columns, cells):
            return drawn("table", caption, (column.head for column in columns)) | {
                "rows": [each(row) for row in cells],
                "numeric": [position for position, column in enumerate(columns) if column.numeric],
            }
    raise TypeError(part)
