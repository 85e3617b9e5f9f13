"""Which field a heading or a key names, under a norm's fields and the user's mapping."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text, closest, suggestion
from dictamen.cases.cells.cell import plain_reader, refusal
from dictamen.cases.cells.units import OWN_UNIT, Unit, unit_for
from dictamen.cases.layout.heading import ColumnHeading, Title
from dictamen.cases.layout.lexicon import COMMON, Lexicon, bare, spellings
from dictamen.cases.layout.mapping import NO_MAPPING, ColumnRule, FileMapping, column_key
from dictamen.cases.layout.qualifiers import HeadedColumn, is_proposed, unit_of, unknown_titles
from dictamen.norms.fields import Fact
from dictamen.norms.units import unit_text

By = Literal["name", "vocabulary", "values", "mapping"]


@dataclass(frozen=True)
class NamedField:
    """The field that a heading names. Its unit is a `Text` if the column has to be stopped.

    `passed` are the titles over it that were not understood, and were taken to change nothing.
    """

    fact: Fact
    unit: Unit | Text = OWN_UNIT
    by: By = "name"
    rule: ColumnRule | None = None
    proposed: bool = False
    passed: tuple[str, ...] = ()


class Names(Lexicon):
    def __init__(self, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING) -> None:
        super().__init__(fields)
        self.mapping = mapping
        self._rules = {column_key(column): rule for column, rule in mapping.columns.items()}
        self._found: dict[ColumnHeading, NamedField | None] = {}

    def find(self, written: str | ColumnHeading) -> NamedField | None:
        heading = ColumnHeading(written) if isinstance(written, str) else written
        if heading not in self._found:
            self._found[heading] = (
                self._mapped(heading) if self.key_for(heading) else self._named(heading)
            )
        return self._found[heading]

    def key_for(self, heading: ColumnHeading) -> str:
        """How the mapping names this column: with all its titles, with some or with none."""
        if not self._rules:
            return ""
        levels = [*(title.text for title in heading.titles), heading.text]
        texts = [heading.key, *(" / ".join(levels[first:]) for first in range(len(levels)))]
        keys = map(column_key, (*texts, *map(bare, texts)))
        return next((key for key in keys if key and key in self._rules), "")

    def is_set_aside(self, heading: ColumnHeading) -> bool:
        return bool(key := self.key_for(heading)) and not self._rules[key].field

    def _mapped(self, heading: ColumnHeading) -> NamedField | None:
        key = self.key_for(heading)
        if not (target := self.spelt(self._rules[key].field)):
            return None
        rule = replace(self._rules[key], unit=self._rules[key].unit or target.rest.strip("()[] "))
        spelt = self.spelt(heading.text)
        own = spelt.rest if spelt and spelt.fact is target.fact else heading.text
        joint = self._with_titles(heading)
        titles = joint[1] if joint and joint[0] is target.fact else heading.titles
        return self._name(HeadedColumn(target.fact, heading, own, titles, rule, key), "mapping")

    def _named(self, heading: ColumnHeading) -> NamedField | None:
        if joint := self._with_titles(heading):
            return self._name(HeadedColumn(joint[0], heading, heading.text, joint[1]), "vocabulary")
        if spelt := self.spelt(heading.text):
            return self._name(HeadedColumn(spelt.fact, heading, spelt.rest, heading.titles), "name")
        facts = self.worded([heading.text])
        return self.as_field(heading, facts[0], "vocabulary") if len(facts) == 1 else None

    def _with_titles(self, heading: ColumnHeading) -> tuple[Fact, tuple[Title, ...]] | None:
        """The field that a heading names only with its titles, which are then surely its own.

        They may even make it another field, as "Factor" over the name of a measure does.
        """
        titles, spelt = heading.titles, self.spelt(heading.text)
        for first in range(len(titles)) if heading.text else ():
            if spelt and not all(title.merged or title.above for title in titles[first:]):
                continue
            fact = self._together([*(title.text for title in titles[first:]), heading.text])
            if fact and [fact] != ([spelt.fact] if spelt else self.worded([heading.text])):
                return fact, (*titles[:first], *(replace(t, merged=True) for t in titles[first:]))
        return None

    def _together(self, texts: Sequence[str]) -> Fact | None:
        for order in (texts, texts[::-1]):
            if spelt := self.spelt(" ".join(map(bare, order))):
                return spelt.fact
        facts = self.worded(texts)
        return facts[0] if len(facts) == 1 else None

    def as_field(self, heading: ColumnHeading, fact: Fact, by: By) -> NamedField:
        return self._name(HeadedColumn(fact, heading, heading.text, heading.titles), by)

    def _name(self, column: HeadedColumn, by: By) -> NamedField:
        unit = unit_of(column, self)
        passed = (
            () if isinstance(unit, Text) else tuple(t.text for t in unknown_titles(column, self))
        )
        proposed = is_proposed(column) and not self.of_proposals
        return NamedField(column.fact, unit, by, column.rule, proposed, passed)

    def fields_in(self, headings: Iterable[str | ColumnHeading]) -> frozenset[str]:
        """Those of the norm's own fields that these name, less those that any table may have."""
        named = (name.fact for name in map(self.find, headings) if name)
        return frozenset(fact.id for fact in named if not fact.carried) - COMMON

    def absent(self, headings: Sequence[ColumnHeading]) -> dict[str, ColumnRule]:
        """The mapping's columns that are not among these."""
        present = set(map(self.key_for, headings))
        return {c: r for c, r in self.mapping.columns.items() if column_key(c) not in present}

    def check_mapping(self, headings: Sequence[ColumnHeading]) -> None:
        """A rule that does nothing is a slip, and would leave a default in force."""
        problems = [
            no_such_column(column, rule, headings)
            for column, rule in self.absent(headings).items()
            if rule.must_apply
        ]
        for rule in (rule for rule in self.mapping.columns.values() if rule.field):
            problems += [Problem(text, rule.place) for text in self._rule_faults(rule)]
        if problems:
            raise UsageError(*problems)

    def _rule_faults(self, rule: ColumnRule) -> Iterator[Text]:
        if not (target := self.spelt(rule.field)):
            lead = Text("There is no such field. ", "No existe ese campo. ")
            yield lead + suggestion(rule.field, self.facts)
            return
        fact = target.fact
        if not fact.kind.numeric and (rule.unit or rule.times):
            yield Text(
                f"{fact.id} is not a number. Remove `unit` and `times`.",
                f"{fact.id} no es un número. Quite `unit` y `times`.",
            )
        elif isinstance(unit := unit_for(rule.unit, fact), Text):
            yield unit
        for meaning in rule.values.values():
            if isinstance(why := plain_reader(fact)(meaning), Text):
                yield refusal(why, meaning, fact)

    def remedy(self, header: str) -> Text:
        """What to write instead of an unknown header or key."""
        known = {text: fact for fact in self.facts.values() for text in spellings(fact)}
        fact = self.resembled(header) or known.get(closest(header, known) or "")
        if fact is None:
            return Text(
                "Remove it; `dictamen norms NORM` lists the fields.",
                "Elimínelo; `dictamen norms NORMA` enumera los campos.",
            )
        return self.meant(ColumnHeading(header), fact)

    def meant(self, heading: ColumnHeading, fact: Fact) -> Text:
        """It keeps the heading's unit, or following it would turn centimetres into metres."""
        unit = self.if_mapped(heading, fact).unit
        if isinstance(unit, Text):
            return Text(f"It is not {fact.id} as it stands: ", f"Tal cual no es {fact.id}: ") + unit
        if unit.factor != 1:
            name, about = f"{fact.id} ({unit.written})", fact.label
        else:
            name, about = (
                fact.id,
                fact.label + (Text.of(", ") + unit_text(fact.unit) if fact.unit else ""),
            )
        return Text(f"Did you mean '{name}' ({about.en})?", f"¿Quería decir «{name}» ({about.es})?")

    def if_mapped(self, heading: ColumnHeading, fact: Fact) -> NamedField:
        """How the column would be read if the user gave it this field."""
        rule = ColumnRule(fact.id)
        name = Names([fact], FileMapping({heading.key or str(heading): rule})).find(heading)
        return name or NamedField(fact)


class ProposedNames(Names):
    of_proposals = True


def no_such_column(column: str, rule: ColumnRule, headings: Sequence[ColumnHeading]) -> Problem:
    text = Text(f"There is no such column: '{column}'. ", f"No existe la columna «{column}». ")
    return Problem(text + suggestion(column, filter(None, map(str, headings))), rule.place)
