"""Matching a table's columns to fields: by their headings, and where those leave it open, by
their values. What stays in doubt stops the rows that it could affect."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from operator import attrgetter

from dictamen.base.text import Text, fold
from dictamen.base.words import words_of
from dictamen.cases.cells.cell import is_distinctive, quoted
from dictamen.cases.cells.columns import carried
from dictamen.cases.cells.meanings import Reader, is_dash
from dictamen.cases.layout.heading import ColumnHeading, Headed
from dictamen.cases.layout.names import NamedField, Names
from dictamen.cases.layout.phrases import is_not_yet
from dictamen.norms.fields import Fact

_SAMPLE = 200
_SIDES = frozenset(
    ("izq", "izda", "izquierda", "izquierdo", "dcha", "der", "derecha", "derecho", "left", "right")
)
_PRECEDENCE = ("mapping", "name", "vocabulary", "values")


@dataclass(frozen=True)
class Match:
    """A column that is read has a `name`. One that is not may have a `guess`, and a `fault`.

    A fault stops every row, or with `only_if_filled` those that say more than "no" in the column.
    `question` is the part of it that a drafted mapping must ask. `repeats` is the field that an
    earlier column gives too.
    """

    headed: Headed
    name: NamedField | None = None
    guess: Fact | None = None
    fault: Text | None = None
    question: Text | None = None
    repeats: str | None = None
    only_if_filled: bool = False
    set_aside: bool = False
    proposed: bool = False


class _Sample:
    """A column's first values, found only if they are asked for."""

    def __init__(self, headed: Headed) -> None:
        self.headed = headed

    @cached_property
    def texts(self) -> list[str]:
        filled = (text for text in carried(self.headed.column) if text and not is_dash(text))
        return list(islice(filled, _SAMPLE))

    def valid(self, fact: Fact) -> list[str]:
        read = Reader(fact)
        known = {text for text in set(self.texts) if not isinstance(read(text), Text)}
        return [text for text in self.texts if text in known]

    def could_be(self, fact: Fact) -> bool:
        return len(self.valid(fact)) > 0.75 * len(self.texts)

    def would_count_in(self, fact: Fact) -> bool:
        """Whether these are a choice's values under another name, and not only its default.

        A short code counts only as the norm spells it: a road may be called N-4.
        """
        ids, read = {fold(choice.id) for choice in fact.choices}, Reader(fact)
        words = {
            x
            for x in self.valid(fact)
            if is_distinctive(fold(x)) and (fold(x) in ids or len(x) > 3)
        }
        return self.could_be(fact) and any(fact.choices[read(x)].id != fact.default for x in words)

    def is_words_of(self, fact: Fact) -> bool:
        """Whether these are the field's own words, and could be no other's."""
        if fact.id == "id":
            return len(set(self.texts)) == len(self.texts) > 0
        if fact.type == "text":
            return 2 * sum(any(map(str.isdigit, text)) for text in self.texts) > len(self.texts)
        valid = self.valid(fact)
        words = (t for t in set(valid) if fact.type == "choice" or any(map(str.isalpha, t)))
        return 2 * len(valid) > len(self.texts) and any(is_distinctive(fold(t)) for t in words)


def match_columns(columns: Sequence[Headed], names: Names) -> list[Match]:
    names.check_mapping([column.heading for column in columns])
    samples = list(map(_Sample, columns))
    matches = [_by_heading(column, names) for column in columns]
    matches = _without_misnomers(_without_rivals(matches, samples), samples)
    for step in (_by_values, _suspected):
        for position, match in enumerate(matches):
            if not (match.name or match.fault or match.set_aside or match.proposed):
                matches[position] = step(matches, position, samples[position], names)
    return matches


def _given(matches: Sequence[Match]) -> set[str]:
    return {match.name.fact.id for match in matches if match.name}


def _by_heading(column: Headed, names: Names) -> Match:
    name = names.find(column.heading)
    if name and name.fact.carried and not name.rule:
        titles = (title.text for title in column.heading.titles if title.merged or title.above)
        is_other = name.fact.notation and any(map(name.fact.terms.rules_out, titles))
        name = None if is_other else name
    if name and name.fact.carried and isinstance(name.unit, Text):
        name = None
    if name and name.proposed:
        return Match(column, question=_lead(column.heading) + _NOT_YET, proposed=True)
    return Match(column, name, set_aside=names.is_set_aside(column.heading))


def _without_rivals(matches: list[Match], samples: Sequence[_Sample]) -> list[Match]:
    """Of several columns that name one field, those that plainly are not it give way."""
    named = [(position, match.name) for position, match in enumerate(matches) if match.name]
    counts, result = Counter(name.fact.id for _, name in named), list(matches)
    for field in (field for field, count in counts.items() if count > 1):
        rivals = [(position, name) for position, name in named if name.fact.id == field]
        rivals.sort(key=lambda rival: _PRECEDENCE.index(rival[1].by))
        (_, best), (_, second) = rivals[:2]
        if (
            best.fact.notation
            and best.fact.carried
            and (best.by == "mapping") == (second.by == "mapping")
        ):
            # Either may be a position along some other route.
            for position, _ in rivals:
                result[position] = Match(matches[position].headed)
            continue
        kept = [p for p, name in rivals if not _gives_way(name, best, samples[p])]
        kept = kept or [rivals[0][0]]
        first = matches[kept[0]].headed
        for position, name in (rival for rival in rivals if rival[0] != kept[0]):
            headed = matches[position].headed
            result[position] = Match(headed, proposed=is_not_yet(str(headed.heading)))
            if position in kept:
                fault = _repeated(first, headed, name.fact)
                result[position] = Match(headed, fault=fault, question=fault, repeats=field)
    return result


def _gives_way(name: NamedField, best: NamedField, sample: _Sample) -> bool:
    if name.by == "mapping":
        return False
    if name.fact.carried:
        return name is not best
    if name.fact.type == "text":
        return name.by != "name" or best.by == "mapping"
    has_other_words = name.fact.type == "choice" and sample.texts and not sample.valid(name.fact)
    return bool(has_other_words) or is_not_yet(str(sample.headed.heading))


def _without_misnomers(matches: list[Match], samples: Sequence[_Sample]) -> list[Match]:
    """A choice's own name may head a column of codes, while another column holds its words."""
    unnamed = [sample for match, sample in zip(matches, samples, strict=True) if not match.name]

    def is_misnamed(name: NamedField | None, sample: _Sample) -> bool:
        if not (unnamed and name and name.fact.choices and not name.rule and sample.texts):
            return False
        return not sample.valid(name.fact) and any(x.is_words_of(name.fact) for x in unnamed)

    pairs = zip(matches, samples, strict=True)
    return [Match(m.headed) if is_misnamed(m.name, sample) else m for m, sample in pairs]


def _levels(heading: ColumnHeading) -> list[list[str]]:
    """The heading with its nearest title, and alone."""
    return [[title.text, heading.text] for title in heading.titles[-1:]] + [[heading.text]]


def _candidates(
    heading: ColumnHeading, names: Names, among: str, loosely: bool = False
) -> list[Fact]:
    found = (names.worded(texts, attrgetter(among), loosely) for texts in _levels(heading))
    return list({fact.id: fact for facts in found for fact in facts}.values())


def _by_values(matches: Sequence[Match], position: int, sample: _Sample, names: Names) -> Match:
    """A heading such as "Type" is the field whose words the column holds."""
    match, given = matches[position], _given(matches)
    candidates = _candidates(match.headed.heading, names, "maybe")
    fitting = [fact for fact in candidates if sample.is_words_of(fact)]
    fitting = [fact for fact in fitting if fact.type != "text"] or fitting
    if len(fitting) != 1 or fitting[0].id in given:
        return match
    return replace(match, name=names.as_field(match.headed.heading, fitting[0], "values"))


def _suspected(matches: Sequence[Match], position: int, sample: _Sample, names: Names) -> Match:
    match, given = matches[position], _given(matches)
    heading = match.headed.heading
    if ambiguous := _candidates(heading, names, "ambiguous", loosely=True):
        why = _lead(heading) + ambiguous[0].terms.ambiguity + _SAY_WHICH
        return replace(match, guess=ambiguous[0], fault=why, question=why, only_if_filled=True)
    left = matches[position - 1] if position else None
    if not heading.text and left and left.name and left.name.fact.kind.numeric:
        beside = _beside(left.headed) if sample.could_be(left.name.fact) else None
        return replace(match, fault=beside, question=beside, only_if_filled=True)
    sided = _SIDES.intersection(words_of(heading.text)) and _candidates(
        heading, names, "headings", True
    )
    if sided and sided[0].kind.numeric and sample.texts and sample.could_be(sided[0]):
        why = _lead(heading) + _ONE_SIDE + _ONE_TO_A_ROW + _ASIDE
        return replace(match, fault=why, question=why)
    labels = {fact.id for fact in names.facts.values() if fact.carried}
    guesses = [f for f in _guesses(heading, sample, given | labels, names) if not f.carried]
    if not guesses:
        return match
    # Of two columns that may each be either field, the second is not what the first is.
    taken = {other.guess.id for other in matches if other.guess}
    guess = min(guesses, key=lambda fact: fact.id in taken)
    if guess.id in ("id", "name"):
        return replace(match, guess=guess)
    question = _either(heading, guesses) if len(guesses) > 1 else None
    question = _lead(heading) + _NOT_YET if is_not_yet(str(heading)) else question
    fault = question + _SAY_WHICH if question else _looks_like(heading, guess, names)
    return replace(match, guess=guess, fault=fault, question=question)


def _guesses(heading: ColumnHeading, sample: _Sample, given: set[str], names: Names) -> list[Fact]:
    """The fields that an unknown column may be, whose defaults would apply if it went unread."""
    if not sample.texts:
        return list(filter(None, [names.resembled(heading.text, given, sample.could_be)]))
    for among, loosely in (("headings", True), ("maybe", False)):
        worded = [f for f in _candidates(heading, names, among, loosely) if f.id not in given]
        fitting = [
            f for f in worded if (sample.is_words_of if f.type == "text" else sample.could_be)(f)
        ]
        if fitting:
            return fitting
        is_code = [fact.id for fact in worded] == ["id"] and " " not in heading.text
        # A code that several rows share is their structure's.
        if is_code and "structure_id" in names.facts.keys() - given:
            return [names.facts["structure_id"]]
    if resembled := names.resembled(heading.text, given, sample.could_be):
        return [resembled]
    if any(names.worded([text], attrgetter("ambiguous")) for text in set(sample.texts)):
        return []
    choices = (
        f
        for f in names.facts.values()
        if f.choices and f.id not in given and not f.terms.rules_out(heading.text)
    )
    return [fact for fact in choices if sample.would_count_in(fact)]


def _either(heading: ColumnHeading, facts: Sequence[Fact]) -> Text:
    each = [fact.label + f" ({fact.id})" for fact in facts]
    return (
        _lead(heading)
        + Text("may be one of: ", "puede ser uno de estos: ")
        + Text.join(", ", each)
        + "."
    )


def _lead(heading: ColumnHeading) -> Text:
    return Text("The column ", "La columna ") + quoted(str(heading)) + " "


def _repeated(first: Headed, second: Headed, fact: Fact) -> Text:
    return Text(
        f"The column is repeated: {first.where} and {second.where} both give {fact.id}. ",
        f"La columna está repetida: {first.where} y {second.where} dan las dos {fact.id}. ",
    ) + (_ONE_TO_A_ROW + _ASIDE)


def _beside(left: Headed) -> Text:
    return Text(
        f"The column has numbers and no heading, as if that of {left.where} were merged over it. ",
        f"La columna tiene números y no encabezado, como si el de {left.where} la abarcase. ",
    ) + (_ONE_TO_A_ROW + _ASIDE)


def _looks_like(heading: ColumnHeading, fact: Fact, names: Names) -> Text:
    lead = _lead(heading) + Text(
        "is not a field, but looks like one. ", "no es un campo, pero lo parece. "
    )
    if names.mapping.of_list:
        say = Text(" Give it its field, or `ignore` it, ", " Asígnele su campo, o `ignore`, ")
        return lead + names.meant(heading, fact) + say + names.mapping.where + "."
    use, carry = f'--map "{heading.key}={fact.id}"', f'--map "{heading.key}="'
    otherwise = Text(f" If it is something else, use {carry}.", f" Si es otra cosa, use {carry}.")
    if isinstance(names.if_mapped(heading, fact).unit, Text):
        return lead + names.meant(heading, fact) + otherwise
    sure = Text(f" If it is just that, use {use}.", f" Si es justo eso, use {use}.")
    return (
        lead
        + names.meant(heading, fact)
        + (Text.of(" ") + fact.help if fact.help else "")
        + sure
        + otherwise
    )


_NOT_YET = Text(
    "speaks of what is proposed, and a verdict is of what there is.",
    "habla de algo propuesto, y el dictamen es de lo que existe.",
)
_ONE_SIDE = Text("is of one side only. ", "es de un solo lado. ")
_SAY_WHICH = Text(
    " Say in a mapping what it is, or `ignore` it there.",
    " Indique en una correspondencia qué es, o márquela allí con `ignore`.",
)
_ONE_TO_A_ROW = Text(
    "If they are two cases, such as left and right, give each its own row. ",
    "Si son dos casos, como izquierda y derecha, dé a cada uno su fila. ",
)
_ASIDE = Text(
    "If one is something else, `ignore` it in a mapping.",
    "Si una es otra cosa, márquela con `ignore` en una correspondencia.",
)
