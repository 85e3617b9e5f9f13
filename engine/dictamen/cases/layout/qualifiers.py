"""What a heading, its titles and its notes do to a column whose field is known.

They give it a unit, change nothing, or stop it. No advice here, if followed, misreads a column.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dictamen.base.text import Text, fold
from dictamen.base.words import words_of
from dictamen.cases.cells.cell import quoted, tells_yes
from dictamen.cases.cells.units import OWN_UNIT, Unit, kind_of, own_kind, unit_for
from dictamen.cases.layout.heading import ColumnHeading, Title
from dictamen.cases.layout.lexicon import Lexicon
from dictamen.cases.layout.mapping import ColumnRule, column_key
from dictamen.cases.layout.phrases import is_not_yet, phrase
from dictamen.norms.fields import Fact

_SCALES = re.compile(r"\b(?:miles|millones|thousands|millions|x ?1[. ]?000)\b")
# A total over the period, or the daily mean over it?
_SCALES_A_COUNT = re.compile(
    r"\b(?:anual|annual|yearly|punta|peak|(?:media|promedio|mean|average) (?:semanal|weekly))"
)
_MONTH_FIRST = re.compile(r"\bmm?[-/.]dd?[-/.][ya]")
_DAY_FIRST = Text(
    "Dates are not read with the month first. Write them as 2020-01-31, and correct the heading.",
    "Las fechas no se leen con el mes delante. Escríbalas como 31/01/2020 y corrija el encabezado.",
)


@dataclass(frozen=True)
class HeadedColumn:
    """One column and its field.

    `own` is its heading, less the field's exact name. `titles` have those that helped to name the
    field marked as merged. `key` is how the user's `rule` names the column; what it spells out,
    the user has seen and answers for.
    """

    fact: Fact
    heading: ColumnHeading
    own: str
    titles: Sequence[Title]
    rule: ColumnRule | None = None
    key: str = ""

    def is_confirmed(self, text: str) -> bool:
        return self.rule is not None and column_key(text) in self.key


def unit_of(column: HeadedColumn, lexicon: Lexicon) -> Unit | Text:
    """The column's unit, or why it is stopped."""
    doubt = next(_doubts(column, lexicon), None)
    if doubt or not column.fact.kind.numeric:
        return doubt or OWN_UNIT
    rule = column.rule or ColumnRule()
    declared = unit_for(rule.unit, column.fact)
    if rule.times and isinstance(declared, Unit):
        return Unit(f"{rule.unit} × {rule.times}".strip(), declared.factor * rule.times)
    if doubt := next(_scalings(column, lexicon), None):
        return doubt
    units = [declared] if rule.unit else []
    for text, written in _stated(column):
        unit = unit_for(written, column.fact)
        # A mapping may correct a unit that it quotes, but cannot make hours into days.
        if not (rule.unit and isinstance(unit, Unit) and column.is_confirmed(text)):
            units.append(unit)
    return _agreed(units) if units else next(_units_nearby(column), OWN_UNIT)


def is_proposed(column: HeadedColumn) -> bool:
    """A yes-or-no column under a title such as "Proposed measures"."""
    titles = (title.text for title in column.titles if not column.is_confirmed(title.text))
    return column.fact.type == "boolean" and any(map(is_not_yet, titles))


def unknown_titles(column: HeadedColumn, lexicon: Lexicon) -> list[Title]:
    known = lexicon.harmless
    return [
        title
        for title in column.titles
        if known and column.fact.type != "text" and not column.is_confirmed(title.text)
        if not all(word in known or word.isdigit() for word in _all_but_units(title.text))
    ]


def _all_but_units(text: str) -> frozenset[str]:
    said = phrase(text)
    return said.words.union(*map(words_of, said.remarks))


def _doubts(column: HeadedColumn, lexicon: Lexicon) -> Iterator[Text]:
    """Words that may make the column something other than its field."""
    fact, own = column.fact, phrase(column.own)
    if fact.type == "text":
        return
    texts = [title.text for title in column.titles if not column.is_confirmed(title.text)]
    if not column.rule:
        # Any note about proposals may be about a yes; about a number, only its own footnote.
        notes = column.heading.notes if fact.type == "boolean" else column.heading.footnotes
        texts += [*own.remarks, *notes]
    if not lexicon.of_proposals:
        yield from (quoted(text) + _NOT_YET for text in texts if is_not_yet(text))
    if fact.type == "date" and _MONTH_FIRST.search(fold(column.own)):
        yield _DAY_FIRST
    if fact.type == "boolean" and not column.rule:
        known = lexicon.words_for(fact)
        odd = [x for x in own.remarks if not tells_yes(x) and not known.issuperset(words_of(x))]
        odd += [column.heading.text] * (own.dated or bool(own.units))
        odd += [title.text for title in column.titles if phrase(title.text).dated]
        yield from (quoted(text) + _QUALIFIES + _CONFIRM for text in odd)
    for title in unknown_titles(column, lexicon):
        if title.merged or fact.type == "boolean":
            yield Text("The title ", "El título ") + quoted(title.text) + _UNKNOWN + _CONFIRM


def _scalings(column: HeadedColumn, lexicon: Lexicon) -> Iterator[Text]:
    """Words that may make the column's numbers a part or a multiple of what the field asks for."""
    fact, kind = column.fact, own_kind(column.fact)
    is_declared = bool(column.rule and column.rule.unit)
    # A note is about the column if it has a word for its field.
    words = frozenset[str]().union(
        words_of(column.heading.text), *(w.words for w in fact.terms.headings)
    )
    notes = [
        x for x in column.heading.notes if not is_declared and not words.isdisjoint(words_of(x))
    ]
    for text in (
        column.own,
        *(title.text for title in column.titles),
        *column.heading.footnotes,
        *notes,
    ):
        said, folded = phrase(text, kind), fold(text)
        # "miles de veh/día" is a unit, and so are English miles.
        is_in_unit = any(_SCALES.search(fold(u)) and kind_of(u) == kind for u in said.units)
        if (
            any(wording.is_in(said.hints) for wording in fact.terms.scaling)
            or (_SCALES.search(folded) and not is_in_unit)
            or (kind == "daily" and _SCALES_A_COUNT.search(folded) and not is_declared)
        ):
            shown = quoted(column.heading.text if text is column.own else text)
            yield shown + _SCALED + _asks_for(fact) + _CONVERT
    for remark in () if is_declared else phrase(column.own, kind).remarks:
        refusal = unit_for(remark, fact)
        if isinstance(refusal, Text) and not lexicon.words_for(fact).issuperset(words_of(remark)):
            yield refusal + _IF_A_REMARK


def _asks_for(fact: Fact) -> Text:
    lead = Text(" The field is ", " El campo es ") + quoted_label(fact)
    return lead + (Text.of(": ") + fact.help if fact.help else ".")


def quoted_label(fact: Fact) -> Text:
    return Text(f"'{fact.label.en}'", f"«{fact.label.es}»")


def _stated(column: HeadedColumn) -> Iterator[tuple[str, str]]:
    """Each unit that is certainly the column's, and the text that has it."""
    kind = own_kind(column.fact)
    own = phrase(column.own, kind).units
    yield from ((column.heading.text, written) for written in own)
    for title in (title for title in column.titles if title.merged or title.above):
        for written in phrase(title.text, kind).units:
            # Under "Traffic (a day)", a column in km/h has said what it is.
            if _bears_on(written, kind) or (title.merged and not own):
                yield title.text, written


def _bears_on(written: str, kind: str) -> bool:
    return kind_of(written) == kind or (kind == "daily" and kind_of(written).startswith("count"))


def _agreed(units: Sequence[Unit | Text]) -> Unit | Text:
    first = units[0]
    for unit in units:
        if isinstance(unit, Text) or isinstance(first, Text):
            return unit
        if unit.factor != first.factor:
            both = f"{first.written}, {unit.written}"
            return Text(
                f"It has two units ({both}). Keep the one that its numbers are in.",
                f"Tiene dos unidades ({both}). Deje aquella en la que están sus números.",
            )
    return first


def _units_nearby(column: HeadedColumn) -> Iterator[Text]:
    """A unit in a title further left or in a note, which may or may not be this column's."""
    kind, footnotes = own_kind(column.fact), column.heading.footnotes
    titles = [title.text for title in column.titles]
    for text in (*titles, *column.heading.notes):
        for written in phrase(text, kind).units:
            unit = unit_for(written, column.fact)
            changes = _bears_on(written, kind) and (isinstance(unit, Text) or unit.factor != 1)
            if changes and (text in (*titles, *footnotes) or _is_given_as_unit(written, text)):
                yield quoted(text) + _MAY_BE_ITS_UNIT


def _is_given_as_unit(written: str, text: str) -> bool:
    """As in "Distances in cm" or "Counts per week", unlike in "From km 12 to km 40"."""
    if kind_of(written).startswith("count") or kind_of(written) == "daily":
        return not re.search(rf"\b(?:informe|parte|report) {re.escape(written)}", fold(text))
    is_bracketed = f"({fold(written)})" in fold(text)
    return is_bracketed or written.startswith(("en ", "in ")) or fold(text).endswith(f": {written}")


_NOT_YET = Text(
    " speaks of what is proposed or foreseen, and a verdict is of what there is. Set the column "
    "aside: `ignore` in a mapping. Give it its field there only if it is what is to be assessed.",
    " habla de algo propuesto o previsto, y el dictamen es de lo que existe. Aparte la columna: "
    "`ignore` en una correspondencia. Asígnele su campo solo si es lo que se quiere evaluar.",
)
_QUALIFIES = Text(" may change what a yes means.", " puede cambiar lo que significa un sí.")
_UNKNOWN = Text(
    " over the column is not understood, and may change what it means.",
    " sobre la columna no se entiende y puede cambiar su significado.",
)
_CONFIRM = Text(
    " If the column says what there is today, give it its field in a mapping; if not, `ignore` it.",
    " Si la columna dice lo que existe hoy, asígnele su campo en una correspondencia; si no, "
    "márquela con `ignore`.",
)
_SCALED = Text(
    " suggests that its numbers are a part or a multiple of what is asked for.",
    " sugiere que sus números son una parte o un múltiplo de lo que se pide.",
)
_CONVERT = Text(
    " Work that out in the file, or say in a mapping what to multiply them by, with `times:`.",
    " Calcúlelo en el archivo, o indique en una correspondencia por cuánto multiplicarlos, con "
    "`times:`.",
)
_IF_A_REMARK = Text(
    " If it is a remark that does not change the numbers, give their `unit:` in a mapping.",
    " Si es un comentario que no cambia los números, indique su `unit:` en una correspondencia.",
)
_MAY_BE_ITS_UNIT = Text(
    " gives a unit that may be this column's. Write the column's unit in its heading, or give its "
    "`unit:` in a mapping.",
    " da una unidad que puede ser la de esta columna. Escriba la unidad en su encabezado o "
    "indique su `unit:` en una correspondencia.",
)
