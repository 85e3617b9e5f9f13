"""Turning the engine's prose, values and citations into a document's lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from dictamen.base.errors import Problem
from dictamen.base.text import NO_TEXT, Lang, Text, format_number, number_text
from dictamen.evaluation.outcome import Remark
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import Quantity
from dictamen.views.blocks import (
    BREAK,
    Bullets,
    Head,
    Heading,
    Line,
    Maths,
    Picture,
    Span,
    Style,
    Table,
)
from dictamen.views.formulas.layout import symbol_box
from dictamen.views.rows import row_label
from dictamen.views.typography import LOWERED, SUPERSCRIPT, powers_of_ten

if TYPE_CHECKING:
    from dictamen.views.drawing import Drawing

NOTHING = [Span("–")]
SPACE, EN_SPACE = Span(" "), Span("\u2002")
_ID_OR_QUOTE = re.compile(r"«[^»]*»|(?<!\w)'[^']*'|\w+_\w+")
# An id in brackets, after its label.
_GLOSS = re.compile(r" \((\w+)\)")
_SENTENCES = re.compile(r"(?<=[.?]) (?=[A-ZÁÉÍÓÚ¿])")
_COMMAND = re.compile(r"`|(?<!\S)--[a-z]")


def quoted(text: Text) -> Text:
    return Text(f"“{text.en}”", f"«{text.es}»")


def joined(lines: Iterable[Line], between: Span = BREAK) -> Line:
    """The lines that have something in them, one after another."""
    return [part for line in lines if line for part in (between, *line)][1:]


def typed(text: object, style: Style = "plain") -> Line:
    """A user's own text, which is never restyled."""
    return [Span(str(text), style)] if text not in (None, "") else []


@dataclass(frozen=True, kw_only=True)
class Pen:
    """Without `typeset`, as for a terminal or a spreadsheet, powers and subscripts stay flat."""

    lang: Lang
    typeset: bool = True

    @property
    def _symbols(self) -> Iterable[str]:
        return ()

    @cached_property
    def _scripts(self) -> re.Pattern[str]:
        """A power's exponent, a command in backticks, or one of the norm's subscripted symbols."""
        longest_first = sorted(self._symbols, key=lambda symbol: (-len(symbol), symbol))
        known = "|".join(map(re.escape, longest_first)) or "(?!)"
        return re.compile(rf"({SUPERSCRIPT.pattern}|`[^`]{{1,60}}`|(?<!\w)(?:{known})(?!\w))")

    def say(self, text: Text | str, style: Style = "plain") -> Line:
        """The engine's or the norm's prose, with powers of ten and subscripts set as such."""
        written = Text.of(text)(self.lang)
        if not self.typeset:
            return typed(written, style)
        return list(self._spans(powers_of_ten(written), style))

    def _spans(self, text: str, style: Style) -> Iterator[Span]:
        for position, part in enumerate(self._scripts.split(text)):
            if position % 2 == 0:
                yield from [Span(part, style)] if part else []
            elif part[0] == "`":
                yield Span(part[1:-1], "code")
            elif SUPERSCRIPT.fullmatch(part):
                yield Span(part.translate(LOWERED), "sup")
            else:
                base, _, subscript = part.partition("_")
                yield from (Span(base, style), Span(subscript, "sub"))

    def number(self, value: float | None, digits: int = 4) -> Line:
        if value is None:
            return NOTHING
        if self.typeset:
            return self.say(number_text(value, digits))
        return [Span(format_number(value, self.lang, digits), value=value)]

    def verdict(self, choice: Choice) -> Line:
        return [Span(choice.label(self.lang), choice.tone)]

    def heading(self, level: int, text: Text) -> Heading:
        return Heading(level, text(self.lang))

    def column(self, head: Text, share: int = 0, numeric: bool = False) -> Head:
        return Head(self.say(head), share, numeric)

    def pairs(self, pairs: Iterable[tuple[Text, Line]]) -> Table:
        """Names and their values. Those with none are left out."""
        rows = [[self.say(name, "strong"), line] for name, line in pairs if line]
        return Table([], [Head([], 1), Head([], 4)], rows)

    def problem(self, problem: Problem) -> Line:
        """Without the file's path, which would tie the report to one machine."""
        place = replace(problem.place, file=None, case=None)
        return typed(replace(problem, place=place)(self.lang))


@dataclass(frozen=True)
class Writer(Pen):
    """A pen that knows an edition's symbols and citations.

    A `formal` one writes for a client: it names nothing by its id, and mentions no command.
    A `muted` one writes of what is not the verdict, and gives an outcome no colour or mark.
    """

    edition: CompiledEdition
    formal: bool = False
    muted: bool = False

    @property
    def _symbols(self) -> Iterable[str]:
        return {q.symbol for q in self.edition.quantities.values() if "_" in q.symbol}

    def say(self, text: Text | str, style: Style = "plain") -> Line:
        written = Text.of(text)(self.lang)
        if self.formal:
            written = self._labelled(self.edition.prose.reworded(written, self.lang))
        return super().say(written, style)

    def verdict(self, choice: Choice) -> Line:
        return typed(choice.label(self.lang)) if self.muted else super().verdict(choice)

    def hint(self, text: Text) -> Text:
        """Words about the program's commands."""
        return NO_TEXT if self.formal else text

    def clause(self, written: str) -> str:
        return self.edition.prose.clause(written, self.lang) if self.formal else written

    def problem(self, problem: Problem) -> Line:
        if not self.formal:
            return super().problem(problem)
        field = self._labels.get(problem.field or "", problem.field)
        field = None if field == problem.place.column else field
        text, fact = problem.text, self.edition.facts.get(problem.field or "")
        if fact and fact.choices:
            ids = ", ".join(choice.id for choice in fact.choices)
            labels = ", ".join(choice.label(self.lang) for choice in fact.choices)
            text = Text.of(text(self.lang).replace(f": {ids}", f": {labels}"))
        return super().problem(replace(problem, field=field, text=self.in_words(text)))

    @cached_property
    def _labels(self) -> dict[str, str]:
        fields = self.edition.fields
        named: list[Quantity | Choice | Fact] = [*self.edition.quantities.values()]
        named += [*(choice for fact in fields for choice in fact.choices), *fields]
        symbols = set(self._symbols)
        return {each.id: each.label(self.lang) for each in named if each.id not in symbols}

    def in_words(self, message: Text) -> Text:
        """A message with labels for its ids, and without the remedies that are commands.

        What it quotes stays as it was typed.
        """
        if not self.formal:
            return message
        first, *rest = _SENTENCES.split(message(self.lang))
        kept = " ".join([first, *(sentence for sentence in rest if not _COMMAND.search(sentence))])
        kept = _GLOSS.sub(lambda found: "" if found[1] in self.edition.facts else found[0], kept)
        return Text.of(self._labelled(kept))

    def _labelled(self, written: str) -> str:
        def label(found: re.Match[str]) -> str:
            known = self._labels.get(found[0])
            return quoted(Text.of(known))(self.lang) if known else found[0]

        return _ID_OR_QUOTE.sub(label, written) if "_" in written else written

    def term(self, word: str) -> str:
        """A key or a keyword in a block of data."""
        known = self.edition.prose.terms.get(word)
        return known(self.lang) if known and self.formal else word

    def _worded(self, citation: Citation) -> Citation:
        ids = citation.row.split(", ") if citation.row else ()
        labels = filter(None, (row_label(self.edition, citation.table, row) for row in ids))
        return replace(
            citation,
            clause=self.clause(citation.clause),
            amendment=self.clause(citation.amendment),
            row=", ".join(quoted(label)(self.lang) for label in labels),
        )

    def cite(self, *citations: Citation, short: bool = False) -> Line:
        """Rows of one table go together. A typeset page has the edition's name at its head."""
        rows: dict[Citation, dict[str, None]] = {}
        for citation in map(self._worded, citations) if self.formal else citations:
            rows.setdefault(replace(citation, row=""), {})[citation.row] = None
        merged = (replace(c, row=", ".join(filter(None, own))) for c, own in rows.items())
        shown = map(self._short, merged) if short or self.typeset else merged
        return typed("; ".join(citation(self.lang) for citation in shown), "aside")

    def _short(self, citation: Citation) -> Citation:
        if citation.document != self.edition.name or not citation.clause:
            return citation
        sign = "§" + "\u00a0" * self.typeset if citation.clause[0].isdigit() else ""
        return replace(citation, document="", clause=sign + citation.clause)

    def cited(self, text: Text, *citations: Citation) -> Line:
        source = [Span(" (", "aside"), *self.cite(*citations, short=True), Span(")", "aside")]
        return [*self.say(text), *(source if citations else [])]

    def remarks(self, notes: Sequence[Remark]) -> list[Bullets]:
        return [Bullets([self.cited(note.text, note.citation) for note in notes])] if notes else []

    def symbol(self, name: str) -> Line:
        node = self.edition.nodes.get(name)
        return [Maths(symbol_box(node, self.lang))] if node and node.quantity.symbol else []

    def picture(self, drawing: "Drawing") -> Picture:
        text = Text.join(" ", filter(None, (drawing.title + ".", drawing.caption)))
        return Picture(drawing.svg, drawing.title(self.lang), self.cited(text, drawing.citation))
