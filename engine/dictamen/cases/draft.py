"""Drafting a mapping. Until its questions are answered, it reads a file as no mapping does."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from dictamen.base.text import Lang, Text, closest, fold
from dictamen.cases.cells.columns import carried
from dictamen.cases.cells.meanings import Reader, meanings_of
from dictamen.cases.cells.units import OWN_UNIT, Unit
from dictamen.cases.layout.mapping import FORMAT, IGNORE, NO_MAPPING, OPEN, ColumnRule, FileMapping
from dictamen.cases.layout.matching import Match, match_columns
from dictamen.cases.layout.names import Names
from dictamen.cases.lists.finding import ListSources
from dictamen.cases.refusals import NoCases
from dictamen.cases.source import Source
from dictamen.norms.fields import Fact
from dictamen.norms.lists import RowList
from dictamen.norms.terms import Meaning
from dictamen.norms.units import label_with_unit

_SAMPLES = 4
# A column with more unknown values than this is not what it was taken for.
MOST_VALUES = 200
_PLAIN = re.compile(r"[a-z][a-z0-9_]*|[A-Z][0-9]+")


@dataclass(frozen=True)
class DraftColumn:
    """`fact` is certain, or else a guess. `unknown` has each unknown value, with a guess or None.

    `rule` is what an earlier mapping said of the column, and `doubt` what stands in its way.
    """

    heading: str
    samples: Sequence[str]
    fact: Fact | None
    is_certain: bool
    unknown: Mapping[str, Meaning]
    rule: ColumnRule | None = None
    doubt: Text | None = None
    is_ignored: bool = False
    has_gaps: bool = False
    unit: Unit = OWN_UNIT

    @property
    def questions(self) -> int:
        return len(self.unknown) + bool(self.doubt or not (self.is_certain or self.is_ignored))


@dataclass(frozen=True)
class Draft:
    """`missing` are the required fields that no column gives, and `optional` the others.

    `lists` has the draft for each list that is a table, and None for one that is set aside.
    """

    norm: str
    sheet: str | None
    columns: Sequence[DraftColumn]
    presets: Mapping[str, Meaning]
    missing: Sequence[Fact]
    optional: Sequence[Fact]
    lists: "Mapping[str, Draft | None]" = field(default_factory=dict)

    @property
    def questions(self) -> int:
        of_lists = sum(draft.questions for draft in self.lists.values() if draft)
        return sum(column.questions for column in self.columns) + len(self.missing) + of_lists

    def to_yaml(self, lang: Lang) -> str:
        lines = [f"# {line}".rstrip() for line in _HOW(lang).split("\n")]
        lines += [f"format: {FORMAT}", f"norm: {self.norm}"]
        lines += self._lines(lang)
        lines += ["", "lists:" + _comment(_LISTS(lang))] if self.lists else []
        for name, draft in self.lists.items():
            lines.append(f"  {name}:" if draft else f"  {name}: {IGNORE}")
            lines += [f"    {line}".rstrip() for line in draft._lines(lang)] if draft else []
        return "\n".join(lines) + "\n"

    def _lines(self, lang: Lang) -> list[str]:
        lines = [f"sheet: {_quoted(self.sheet)}"] if self.sheet else []
        lines += ["columns:", *(x for column in self.columns for x in _column(column, lang))]
        lines.append("set:" + _comment(_SET(lang)))
        lines += [f"  {name}: {_scalar(value)}" for name, value in self.presets.items()]
        lines += [f'  {fact.id}: "{OPEN}"' + _comment(_about(fact, lang)) for fact in self.missing]
        lines += ["", _comment(_OTHERS(lang)).strip()] if self.optional else []
        return lines + [f"#   {fact.id}: {_about(fact, lang)}" for fact in self.optional]


def draft_mapping(
    source: Source, norm: str, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING
) -> Draft:
    """What `mapping` already settles is kept."""
    names = Names(fields, mapping)
    sheet, headed = source.columns(names)
    columns = [_drafted(match, names) for match in match_columns(headed, names)]
    named = {column.fact.id for column in columns if column.fact and column.is_certain}
    named |= {name.fact.id for name in map(names.find, mapping.presets) if name}
    rest = [fact for fact in fields if fact.id not in named and fact.kind.in_cell]
    guessed = {column.fact.id for column in columns if column.fact}
    missing = [f for f in rest if f.required and not f.used_when and f.id not in guessed]
    presets = {name: preset.value for name, preset in mapping.presets.items()}
    return Draft(norm, sheet, columns, presets, missing, [f for f in rest if f not in missing])


def with_list_drafts(draft: Draft, sources: ListSources, lists: Mapping[str, RowList]) -> Draft:
    drafts: dict[str, Draft | None] = dict.fromkeys(sources.ignored)
    for part in (x for x in sources.found if x.name in lists and x.source.is_table):
        declared = lists[part.name]
        with suppress(NoCases):
            own = draft_mapping(part.source, "", declared.fields, sources.mapping_for(part))
            optional = [fact for fact in own.optional if fact in declared.own_fields]
            drafts[part.name] = replace(own, optional=optional)
    return replace(beside_lists(draft, sources), lists=drafts)


def beside_lists(draft: Draft, sources: ListSources) -> Draft:
    """A field that a list may fill is not asked for, since a value set for it would win."""
    filled = [fact for fact in draft.missing if fact.from_list]
    if all(part.is_blank for part in sources.found):
        return draft
    missing = [fact for fact in draft.missing if fact not in filled]
    return replace(draft, missing=missing, optional=[*filled, *draft.optional])


def _drafted(match: Match, names: Names) -> DraftColumn:
    heading, cells = match.headed.heading, carried(match.headed.column)
    texts = [text for text in dict.fromkeys(cells) if text]
    fact, rule = (match.name.fact, match.name.rule) if match.name else (match.guess, None)
    doubt = match.question
    unit = (match.name or names.if_mapped(heading, fact)).unit if fact else OWN_UNIT
    if isinstance(unit, Text):
        doubt, unit = doubt or unit, OWN_UNIT
    unknown: dict[str, Meaning] = {}
    if fact and fact.type != "text":
        read = Reader(fact, rule.values if rule else {}).column(texts)
        bad = [text for text, value in zip(texts, read, strict=True) if isinstance(value, Text)]
        unknown = {text: _guess(text, fact) for text in bad[:MOST_VALUES]}
    is_certain = match.name is not None and not (doubt and not rule)
    has_gaps = fact is not None and fact.id == "structure_id" and not cells.astype(bool).all()
    samples = texts[:_SAMPLES]
    return DraftColumn(
        heading.key,
        samples,
        fact,
        is_certain,
        unknown,
        rule,
        doubt,
        match.set_aside,
        has_gaps,
        unit,
    )


def _guess(text: str, fact: Fact) -> Meaning:
    if meanings := meanings_of(text, fact, loosely=True):
        return meanings[0]
    words = {w: c.id for c in fact.choices for w in (c.label.es, c.label.en, *c.aliases)}
    starting = {x for word, x in words.items() if fold(word).startswith(fold(text).rstrip("."))}
    return starting.pop() if len(starting) == 1 else words.get(closest(text, words) or "")


def _quoted(text: str) -> str:
    """JSON's strings are YAML's too, once what YAML cannot print is escaped."""
    written = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in written)


def _scalar(value: Meaning) -> str:
    if not isinstance(value, str):
        return json.dumps(value)
    is_plain = _PLAIN.fullmatch(value) and value not in ("true", "false", "null")
    return value if is_plain else _quoted(value)


def _comment(text: str) -> str:
    flat = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return f"  # {flat}" if flat else ""


def _allowed(fact: Fact) -> str:
    if fact.type == "boolean":
        return "true, false"
    return ", ".join(choice.id for choice in fact.choices)


def _about(fact: Fact, lang: Lang) -> str:
    label = label_with_unit(fact.label, fact.unit)(lang)
    choices = ", ".join(
        f"{c.id} ({c.label(lang)})" if c.label(lang).lower() != c.id.lower() else c.id
        for c in fact.choices
    )
    return f"{label}: {choices or _allowed(fact)}".removesuffix(": ")


def _column(column: DraftColumn, lang: Lang) -> Iterator[str]:
    key, fact, rule = f"  {_quoted(column.heading)}:", column.fact, column.rule or ColumnRule()
    samples = (text[:30] for text in column.samples)
    seen = (_FOR_EXAMPLE + " | ".join(samples))(lang) if column.samples else ""
    if column.doubt:
        yield _comment(column.doubt(lang))
    if fact is None:
        yield f"{key} {IGNORE if column.is_ignored else _quoted(OPEN)}{_comment(seen)}"
        return
    entries = {"field" if column.is_certain else "guess": rule.field or fact.id}
    entries |= {"unit": rule.unit, "times": str(rule.times or ""), "blanks": rule.blanks}
    written = [f"{name}: {_scalar(value)}" for name, value in entries.items() if value]
    about = label_with_unit(fact.label, fact.unit)
    if column.unit.factor != 1:
        about += Text(", converted from ", ", convertido desde ") + column.unit.written
    remark = f"{about(lang)}. {seen}"
    if not (column.unknown or rule.values or column.has_gaps):
        yield f"{key} {{{', '.join(written)}}}{_comment(remark)}"
        return
    yield key + _comment(remark)
    yield from (f"    {entry}" for entry in written)
    if column.has_gaps and not rule.blanks:
        yield f'    blanks: "{OPEN}"{_comment(_BLANKS(lang))}'
    if column.unknown or rule.values:
        allowed = _NUMBER(lang) if fact.kind.numeric else _about(fact, lang).partition(": ")[2]
        yield f"    values:{_comment(allowed)}"
    yield from (f"      {_quoted(text)}: {_scalar(x)}" for text, x in rule.values.items())
    for text, guess in column.unknown.items():
        perhaps = "" if guess is None else _PERHAPS(lang) + _scalar(guess)
        yield f'      {_quoted(text)}: "{OPEN}"{_comment(perhaps)}'


_HOW = Text(
    "How to read this file. Check it, answer its questions, and give it to --mapping.\n"
    "\n"
    "  field: X   The column is read as the field X. Add `unit: cm` if its heading does not say.\n"
    "  guess: X   It is not read. If it is X, change `guess` to `field`; if not, write `ignore`.\n"
    '  "?"        An open question. For a column, write {field: X} or `ignore`. For a value,\n'
    "             write what it means, or null if it means that the field is not given.",
    "Cómo leer este archivo. Revíselo, responda a sus preguntas y páselo a --mapping.\n"
    "\n"
    "  field: X   La columna se lee como el campo X. Añada `unit: cm` si su título no lo dice.\n"
    "  guess: X   No se lee. Si es X, cambie `guess` por `field`; si no, escriba `ignore`.\n"
    '  "?"        Pregunta abierta. En una columna, escriba {field: X} o `ignore`. En un valor,\n'
    "             escriba lo que significa, o null si significa que el campo no se indica.",
)
_SET = Text(
    "A value for every row that gives none. Set one only if it holds for them all.",
    "Un valor para toda fila que no lo dé. Fíjelo solo si vale para todas.",
)
_LISTS = Text(
    "How to read each list, with the same keys. `NAME: ignore` sets its sheet aside.",
    "Cómo leer cada lista, con las mismas claves. `NOMBRE: ignore` aparta su hoja.",
)
_OTHERS = Text(
    "The other fields, which no column gives for certain:",
    "Los demás campos, que ninguna columna da con certeza:",
)
_BLANKS = Text(
    "An empty cell: above (the structure of the row above) or empty (the row stands alone)",
    "Una celda vacía: above (la estructura de la fila de encima) o empty (la fila va sola)",
)
_NUMBER = Text("A number, or null", "Un número, o null")
_FOR_EXAMPLE = Text("Such as: ", "Por ejemplo: ")
_PERHAPS = Text("Perhaps ", "Quizá ")
