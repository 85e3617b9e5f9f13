"""The report's lines and blocks, as the page draws them."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from dictamen.base.text import Lang, Text
from dictamen.norms.fields import Choice
from dictamen.render.html import mathml
from dictamen.render.maths import pieces
from dictamen.views import blocks as model
from dictamen.views.typography import printable
from dictamen.views.writer import SPACE, joined
from dictamen.web.answers import Block, Label, Span

_MATH = Markup('<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="{}">{}</math>')


def label(choice: Choice, lang: Lang) -> Label:
    return Label(id=choice.id, label=choice.label(lang), tone=choice.tone)


def spans(line: model.Line, lang: Lang) -> list[Span]:
    found = []
    for part in line:
        if isinstance(part, model.Span):
            found.append(Span(text=printable(part.text), style=part.style))
        else:
            stacked = str(part.stacked).lower()
            written = (_MATH.format(stacked, mathml(piece)) for piece in pieces(part.box, lang))
            found += [Span(text=str(text), style="math") for text in written]
    return found


def blocks(parts: Iterable[model.Block], lang: Lang) -> list[Block]:
    return [block(part, lang) for part in parts]


def block(part: model.Block, lang: Lang) -> Block:
    def each(lines: Iterable[model.Line]) -> list[list[Span]]:
        return [spans(line, lang) for line in lines]

    match part:
        case model.Paragraph(line):
            return Block(kind="text", lines=each([line]))
        case model.Heading(_, text):
            return Block(kind="text", title=[Span(text=printable(text))])
        case model.Bullets(lines):
            return Block(kind="list", lines=each(lines))
        case model.Callout(tone, title, lines):
            return Block(kind="callout", tone=tone, title=spans(title, lang), lines=each(lines))
        case model.Working(title, citation, rows):
            worked = [*(joined(row, SPACE) for row in rows), citation]
            return Block(kind="text", title=spans(title, lang), lines=each(worked))
        case model.Picture(svg, title, caption):
            return Block(kind="picture", svg=svg, title=[Span(text=title)], lines=each([caption]))
        case model.Table(caption, columns, cells):
            return Block(
                kind="table",
                title=spans(caption, lang),
                lines=each(column.head for column in columns),
                rows=[each(row) for row in cells],
                numeric=[position for position, column in enumerate(columns) if column.numeric],
            )
    raise TypeError(part)


def plain_table(heads: Sequence[Text], rows: Iterable[Sequence[str]], lang: Lang) -> model.Table:
    columns = [model.Head([model.Span(head(lang))]) for head in heads]
    return model.Table([], columns, [[[model.Span(cell)] for cell in row] for row in rows])
