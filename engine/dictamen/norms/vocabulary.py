"""Reading a norm's `vocabulary.yaml`, which stands beside its layers and outside its digests."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path

from dictamen.base.document import Section, place_of, plain
from dictamen.base.errors import NormError, Problem
from dictamen.base.files import data_folder
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text, suggestion
from dictamen.base.words import all_words, words_of
from dictamen.norms.fields import COMMON_FIELDS, ROW_FIELDS, Fact
from dictamen.norms.folders import Norm, read_norm_file
from dictamen.norms.items.definitions import ListItem
from dictamen.norms.terms import NO_TERMS, Dash, Doubt, Terms, Wording

VOCABULARY = "vocabulary.yaml"


def _files(norm: Norm) -> Iterator[Section]:
    """A copy of a bundled norm is read with the bundled words too."""
    for root in dict.fromkeys((data_folder(), *norm.roots)):
        if (path := root / "rules" / norm.id / VOCABULARY).exists():
            document = read_norm_file(path, root)
            # `check` validates the bundled one, which spares every other command the time.
            if root != data_folder() and (problems := schema_problems(document, "vocabulary")):
                raise NormError(*problems)
            yield document


class _Synonyms:
    """A word stands for every list of `words` that it heads."""

    def __init__(self, lists: Iterable[Sequence[object]]) -> None:
        self._of: dict[str, set[str]] = {}
        for listed in lists:
            words = [word for entry in listed for word in words_of(str(entry))]
            self._of.setdefault("".join(words[:1]), set()).update(words)

    def wordings(self, written: Iterable[object]) -> tuple[Wording, ...]:
        found = (words_of(str(text)) for text in written)
        return tuple(
            Wording(tuple(frozenset(self._of.get(word, (word,))) for word in words))
            for words in found
            if words
        )

    def words(self, written: Iterable[object]) -> frozenset[str]:
        return frozenset().union(*(wording.words for wording in self.wordings(written)))


def _doubt(entry: Section) -> Doubt:
    return Doubt(
        Text.of(entry["cause"]),
        entry["action"] == "reject",
        entry.get("above", -inf),
        entry.get("below", inf),
        entry.get("equals"),
        entry.get("fractional", False),
        {field: tuple(choices) for field, choices in entry.get("where", {}).items()},
    )


def _added(terms: Terms, entry: Section, synonyms: _Synonyms) -> Terms:
    def wordings(key: str) -> tuple[Wording, ...]:
        return synonyms.wordings(entry.get(key, ()))

    values = tuple(
        (wording, plain(value["means"]))
        for value in entry.get("values", ())
        for wording in synonyms.wordings(value["words"])
    )
    ambiguous = entry.get("ambiguous", {})
    return replace(
        terms,
        headings=terms.headings + wordings("headings"),
        maybe=terms.maybe + wordings("maybe"),
        ambiguous=terms.ambiguous + synonyms.wordings(ambiguous.get("headings", ())),
        ambiguity=Text.of(ambiguous.get("why")) or terms.ambiguity,
        extra=terms.extra | synonyms.words(entry.get("extra", ())),
        never=terms.never | synonyms.words(entry.get("never", ())),
        never_with=(
            *terms.never_with,
            *(" ".join(all_words(x)) for x in entry.get("never_with", ())),
        ),
        scaling=terms.scaling + wordings("scaling"),
        values=terms.values + values,
        formerly=terms.formerly
        + tuple((x["means"], x["formerly"]) for x in entry.get("values", ()) if "formerly" in x),
        dash=Dash(**plain(entry["dash"])) if "dash" in entry else terms.dash,
        doubts=terms.doubts + tuple(map(_doubt, entry.get("doubts", ()))),
    )


def read_vocabulary(norm: Norm) -> dict[str, Terms]:
    """Each field's terms. An extension's vocabulary adds to the one below it."""
    return norm.kept("vocabulary", lambda: _read_vocabulary(norm))


def _read_vocabulary(norm: Norm) -> dict[str, Terms]:
    documents = list(_files(norm))
    synonyms = _Synonyms(words for each in documents for words in each.get("words", ()))
    titles = synonyms.words(word for each in documents for word in each.get("titles", ()))
    found: dict[str, Terms] = {}
    for field, entry in (pair for each in documents for pair in each.get("fields", {}).items()):
        found[field] = _added(found.get(field, Terms(titles=titles)), entry, synonyms)
    return found


def with_terms(fields: Iterable[Fact], vocabulary: Mapping[str, Terms]) -> tuple[Fact, ...]:
    return tuple(_with_own(fact, vocabulary.get(fact.id, NO_TERMS)) for fact in fields)


def list_terms(item: ListItem, vocabulary: Mapping[str, Terms]) -> dict[str, Terms]:
    """A list's field has the words under `list.field`, or else those of the field it is like."""
    likes = {each.id: each.quantities[0].like for each in item.fields}
    return {
        name: vocabulary.get(f"{item.id}.{name}") or vocabulary.get(likes.get(name, name), NO_TERMS)
        for name in (*(fact.id for fact in ROW_FIELDS), *likes)
    }


def _with_own(fact: Fact, terms: Terms) -> Fact:
    if lacking := {new: old for new, old in terms.formerly if not fact.admits(new)}:
        terms = replace(terms, values=tuple((w, lacking.get(x, x)) for w, x in terms.values))
    return replace(fact, terms=terms)


def vocabulary_problems(norm: Norm, root: Path, fields: Mapping[str, Fact]) -> list[Problem]:
    """For `check`. A reader passes over what names no field or value, since editions differ.

    `fields` has a list's columns as `list.field`.
    """
    if not (path := root / "rules" / norm.id / VOCABULARY).exists():
        return []
    document = read_norm_file(path, root)
    if problems := schema_problems(document, "vocabulary"):
        return problems
    facts = {fact.id: fact for fact in COMMON_FIELDS} | dict(fields)
    for field, entry in document.get("fields", {}).items():
        dash, doubts = entry.get("dash", {}), entry.get("doubts", ())
        meanings = [
            (field, x.get(key)) for x in entry.get("values", ()) for key in ("means", "formerly")
        ]
        meanings += [(field, dash.get("means")), (dash.get("without", field), None)]
        meanings += [(k, x) for d in doubts for k, ids in d.get("where", {}).items() for x in ids]
        for name, meaning in dict.fromkeys(meanings):
            if name not in facts:
                lead = Text(f"There is no field '{name}'. ", f"No existe el campo «{name}». ")
                problems.append(Problem(lead + suggestion(name, facts), place_of(entry), field))
            elif meaning is not None and not facts[name].admits(plain(meaning)):
                text = Text(
                    f"'{meaning}' is not a value of {name}. Correct it.",
                    f"«{meaning}» no es un valor de {name}. Corríjalo.",
                )
                problems.append(Problem(text, place_of(entry), field))
    return problems
