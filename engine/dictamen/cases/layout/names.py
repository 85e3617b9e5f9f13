"""Which field a header or a key names, in what unit, and which field it may be a slip for."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from dictamen.base.errors import UsageError
from dictamen.base.text import Text, closest, fold, suggestion
from dictamen.cases.cells.cell import is_distinctive, quoted, tells_yes
from dictamen.cases.cells.columns import NUMERIC
from dictamen.cases.cells.units import OWN_UNIT, Unit, is_daily_count, is_remark, is_unit, unit_for
from dictamen.cases.layout.likeness import SLIP, likeness, words_of
from dictamen.norms.fields import COMMON_FIELDS, Fact

COMMON = frozenset(fact.id for fact in COMMON_FIELDS)
_LONGEST = 200
_BRACKETS = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]][\s*:]*", re.DOTALL)
_LAST_WORD = re.compile(r"(.*?[^\s_,])[\s_,]+((?:(?:en|in)[\s_])?[^\s_]+)", re.DOTALL)
_QUALIFIES = Text(" may change what a yes means.", " puede cambiar lo que significa un sí.")


@dataclass(frozen=True)
class Name:
    """The field that a header names. Its unit is a `Text` if it has to be refused."""

    fact: Fact
    unit: Unit | Text = OWN_UNIT


def _key(text: str) -> str:
    return "".join(words_of(text))


def _spellings(fact: Fact) -> tuple[str, ...]:
    return (fact.id, fact.label.en, fact.label.es, *fact.aliases)


def _likeness_to(text: str, fact: Fact, is_given: bool) -> float:
    # A count is known by what it counts: "Trains/day" is some kind of traffic.
    any_word = fact.type not in NUMERIC or (is_daily_count(fact) and not fact.required)
    best = max(likeness(text, known, is_given, any_word) for known in _spellings(fact))
    # A symbol of one or two letters could be anything.
    is_symbol = not is_given and len(_key(fact.symbol)) > 2 and _key(fact.symbol) == _key(text)
    return max(best, SLIP if is_symbol else 0)


class Names:
    """A norm's fields, and the user's own `COLUMN=FIELD` pairs."""

    def __init__(self, fields: Sequence[Fact], mapping: Mapping[str, str]) -> None:
        self.facts = {fact.id: fact for fact in fields}
        self.mapping = mapping
        self._mapped = {fold(column): target.strip() for column, target in mapping.items()}

    @cached_property
    def _by_key(self) -> dict[str, Fact]:
        facts = self.facts.values()
        keys = {_key(text): fact for fact in reversed(facts) for text in _spellings(fact)}
        return {key: f for key, f in (keys | {_key(f.id): f for f in facts}).items() if key}

    def find(self, header: str) -> Name | None:
        target = self._target(header)
        if target is None:
            return self._named(header)
        name = self._named(target)
        if name is None or name.unit != OWN_UNIT:
            return name
        if found := _BRACKETS.fullmatch(header[:_LONGEST]):
            return in_unit(name.fact, found[2])
        found = _LAST_WORD.fullmatch(header[:_LONGEST])
        return in_unit(name.fact, found[2]) if found and is_unit(found[2]) else name

    def is_set_aside(self, header: str) -> bool:
        return self._target(header) == ""

    def _target(self, header: str) -> str | None:
        if not self._mapped:
            return None
        return next((self._mapped[k] for k in _column_keys(header) if k in self._mapped), None)

    def _named(self, header: str) -> Name | None:
        if header in self.facts:
            return Name(self.facts[header])
        if len(header) > _LONGEST:
            return None
        found = _BRACKETS.fullmatch(header)
        if found and (name := self._named(found[1])):
            if any(fold(header) == fold(text) for text in _spellings(name.fact)):
                return Name(name.fact)
            if name.fact.type == "boolean" and not self._is_hint(found[2], name.fact):
                return Name(name.fact, quoted(found[2]) + _QUALIFIES)
            return _with_second(name, found[2])
        if fact := self._by_key.get(_key(header)):
            return Name(fact)
        found = _LAST_WORD.fullmatch(header)
        fact = self._by_key.get(_key(found[1])) if found and is_unit(found[2]) else None
        name = in_unit(fact, found[2]) if found and fact and fact.type in NUMERIC else None
        return name if name and isinstance(name.unit, Unit) else None

    def _is_hint(self, written: str, fact: Fact) -> bool:
        """Whether brackets only tell how to say yes, unlike those of `Guide wall (planned)`."""
        return is_remark(written) or tells_yes(written) or self._by_key.get(_key(written)) is fact

    def count(self, headers: Iterable[str]) -> int:
        """How many of the norm's own fields these headers name."""
        return len({name.fact.id for name in map(self.find, headers) if name} - COMMON)

    def check_mapping(self, headers: Sequence[str]) -> None:
        """A pair that does nothing is a slip, and would leave a default in force."""
        present = {key for header in headers for key in _column_keys(header)}
        problems = []
        for column, target in self.mapping.items():
            pair = f"--map {column}={target}: "
            if fold(column) not in present:
                text = Text(f"{pair}there is no such column. ", f"{pair}no existe esa columna. ")
                problems.append(text + suggestion(column, filter(None, headers)))
            if target.strip() and self._named(target.strip()) is None:
                text = Text(f"{pair}there is no such field. ", f"{pair}no existe ese campo. ")
                problems.append(text + suggestion(target, self.facts))
        if problems:
            raise UsageError(*problems)

    def resembled(
        self,
        header: str,
        present: Iterable[str] = (),
        could_be: Callable[[Fact], bool] = lambda fact: True,
    ) -> Fact | None:
        """The field that an unknown header was probably meant to be.

        A slip of the keys counts always. A looser likeness counts only for a field that no other
        column gives, since only then would a default apply, and whose values these `could_be`.
        """
        found = _BRACKETS.fullmatch(header[:_LONGEST])
        text = found[1] if found else header[:_LONGEST]
        taken = set(present) | COMMON
        ranked = sorted(
            (_likeness_to(text, fact, fact.id in taken), fact.id)
            for fact in self.facts.values()
            if fact.id not in ("id", "name", "options")
        )
        for score, field in reversed(ranked):
            if score > SLIP or (score and could_be(self.facts[field])):
                return self.facts[field]
        return None

    def told_by_values(self, texts: Iterable[str], present: Iterable[str]) -> Fact | None:
        """An optional choice that no column gives, if these are its values under another name.

        They must include one that would count: not its default, nor a letter, number or "no".
        """
        words, taken = set(map(fold, texts)), set(present)
        for fact in self.facts.values():
            if fact.choices and not fact.required and fact.id not in taken:
                meanings = {
                    fold(str(word)): choice.id
                    for choice in fact.choices
                    for word in (choice.id, choice.label.en, choice.label.es, *choice.aliases)
                }
                if words <= meanings.keys() and any(
                    meanings[word] != fact.default and is_distinctive(word) for word in words
                ):
                    return fact
        return None

    def remedy(self, header: str) -> Text:
        """What to write instead of an unknown header or key."""
        known = {text: fact for fact in self.facts.values() for text in _spellings(fact)}
        fact = self.resembled(header) or known.get(closest(header, known) or "")
        if fact is None:
            return Text(
                "Remove it; `dictamen norms NORM` lists the fields.",
                "Elimínelo; `dictamen norms NORMA` enumera los campos.",
            )
        return meant(header, fact)


def meant(header: str, fact: Fact) -> Text:
    """It keeps the header's unit, or following it would turn centimetres into metres."""
    found = _BRACKETS.fullmatch(header[:_LONGEST]) or _LAST_WORD.fullmatch(header[:_LONGEST])
    unit = unit_for(found[2], fact) if found and fact.type in NUMERIC else OWN_UNIT
    if isinstance(unit, Unit) and unit.factor != 1:
        name, about = f"{fact.id} ({unit.written})", fact.label
    else:
        name, about = fact.id, fact.label + (f", {fact.unit}" if fact.unit else "")
    return Text(f"Did you mean '{name}' ({about.en})?", f"¿Quería decir «{name}» ({about.es})?")


def in_unit(fact: Fact, written: str) -> Name:
    return Name(fact, unit_for(written, fact) if fact.type in NUMERIC else OWN_UNIT)


def _with_second(name: Name, written: str) -> Name:
    """A header may state a unit twice, as one with a row of units does, but not two units."""
    other = in_unit(name.fact, written)
    if isinstance(name.unit, Text) or is_remark(written):
        return name
    if isinstance(other.unit, Text) or is_remark(name.unit.written):
        return other
    if other.unit.factor == name.unit.factor:
        return name
    both = f"{name.unit.written}, {written}"
    text = Text(f"It has two units ({both}). Keep one.", f"Tiene dos unidades ({both}). Deje una.")
    return Name(name.fact, text)


def unit_refusal(header: str, reason: Text) -> Text:
    return (
        Text("In ", "En ")
        + quoted(header)
        + ": "
        + reason
        + Text(
            " If it is only a remark, take it out of the name.",
            " Si es solo un comentario, quítelo del nombre.",
        )
    )


def _column_keys(header: str) -> list[str]:
    found = _BRACKETS.fullmatch(header[:_LONGEST])
    return [fold(header), fold(found[1])] if found else [fold(header)]
