"""What a view is made of, in one language. Each renderer is another drawing of these blocks.

No text in it is markup: whatever a user or a norm wrote reaches the page as it is.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING, Literal

from dictamen.base.text import Lang, Text
from dictamen.norms.fields import Tone
from dictamen.views.formulas.boxes import Box, box_text

if TYPE_CHECKING:
    import polars as pl

# A span whose style is a tone is a verdict, drawn with a mark as well as a colour.
Style = Literal["plain", "strong", "aside", "code", "sub", "sup", "break"] | Tone
MARKS: dict[Tone, str] = {"good": "✓", "warning": "▲", "bad": "✗", "neutral": "○", "unknown": "?"}


@dataclass(frozen=True)
class Span:
    """A number keeps its `value`, for a spreadsheet."""

    text: str
    style: Style = "plain"
    value: float | None = None


@dataclass(frozen=True)
class Maths:
    """`stacked` sets fractions at full size, as on a line of their own."""

    box: Box
    stacked: bool = False


Line = Sequence[Span | Maths]
BREAK = Span("", "break")


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    new_page: bool = False
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    """One that `leads` stays on the same page as what follows it."""

    line: Line
    leads: bool = False


@dataclass(frozen=True)
class Bullets:
    lines: Sequence[Line]


@dataclass(frozen=True)
class Callout:
    """What a reader must not miss."""

    tone: Tone
    title: Line
    lines: Sequence[Line]


@dataclass(frozen=True)
class Head:
    """A column's heading. One with a `share` takes that part of the spare width."""

    head: Line
    share: int = 0
    numeric: bool = False


@dataclass(frozen=True)
class Table:
    """One with no caption has no number, and one with no headings no header row."""

    caption: Line
    columns: Sequence[Head]
    rows: Sequence[Sequence[Line]]
    number: str = ""


@dataclass(frozen=True)
class Picture:
    svg: str
    title: str
    caption: Line
    number: str = ""


@dataclass(frozen=True)
class Working:
    """One value worked out. Each row has a lead, such as a member's name, and a line.

    `name` is what `explain` calls the value.
    """

    title: Line
    citation: Line
    rows: Sequence[tuple[Line, Line]]
    name: str = ""


@dataclass(frozen=True)
class Signatures:
    """`names` fill the first blank, one for each role. Any may be empty."""

    roles: Sequence[str]
    blanks: Sequence[str]
    names: Sequence[str]


Block = Heading | Paragraph | Bullets | Callout | Table | Picture | Working | Signatures


@dataclass(frozen=True)
class Tab:
    """One sheet of a workbook, with its columns' widths in characters.

    It holds blocks, or a frame whose verdicts take the `tones` given by column and by id. One
    that is `plotted` holds a table of two columns, and charts the second against the first.
    The workbook `opens` at one, wherever it stands.
    """

    title: Text
    widths: Sequence[float]
    content: "Sequence[Block] | pl.DataFrame"
    tones: Mapping[str, Mapping[str, Tone]] | None = None
    plotted: bool = False
    opens: bool = False
    # Rows at its foot that programs read, and people have no use for.
    hidden: Sequence[Sequence[str]] = ()


def plain_text(line: Line, lang: Lang) -> str:
    return "".join(
        box_text(part.box, lang) if isinstance(part, Maths) else part.text or "\n" * (part == BREAK)
        for part in line
    )


def png_size(png: bytes) -> tuple[int, int]:
    """Its width and height in pixels, which the file's header states."""
    return int.from_bytes(png[16:20]), int.from_bytes(png[20:24])


@dataclass(frozen=True)
class Logo:
    png: bytes

    @property
    def aspect(self) -> float:
        width, height = png_size(self.png)
        return width / height


@dataclass(frozen=True)
class Cover:
    """A project's own page. `subject` stands under the title, and `reference` heads each page."""

    firm: str
    logo: Logo | None
    subject: str
    reference: str
    author: str
    day: date | None


@dataclass(frozen=True)
class Attachment:
    """A JSON file that a PDF carries."""

    name: str
    description: str
    data: bytes


@dataclass(frozen=True)
class Report:
    """`header` and `footer` run on every page. `front` stands between title and contents,
    which list the headings down to `depth`."""

    lang: Lang
    kind: str
    title: str
    subtitle: str
    header: str
    footer: str
    contents: str
    front: Sequence[Block]
    body: Sequence[Block]
    cover: Cover | None = None
    attachment: Attachment | None = None
    depth: int = 1

    @property
    def day(self) -> date:
        """For a format that must have a date. Today's would make each copy differ."""
        return self.cover.day if self.cover and self.cover.day else date(1980, 1, 1)


def numbered(blocks: Iterable[Block], lang: Lang) -> Iterator[Block]:
    """Number the headings, tables and figures, so that both formats agree."""
    path: list[int] = []
    counts: Counter[type] = Counter()
    for block in blocks:
        if isinstance(block, Heading):
            path = [*path, 0, 0, 0][: block.level]
            path[-1] += 1
            yield replace(block, number=".".join(map(str, path)))
        elif isinstance(block, Table | Picture) and block.caption:
            counts[type(block)] += 1
            word = Text("Table", "Tabla") if isinstance(block, Table) else Text("Figure", "Figura")
            yield replace(block, number=f"{word(lang)} {counts[type(block)]}")
        else:
            yield block
