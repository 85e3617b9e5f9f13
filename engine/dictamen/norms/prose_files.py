"""Reading and checking a norm's `report.yaml`."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from dictamen.base.document import Section, place_of
from dictamen.base.errors import NormError, Problem
from dictamen.base.files import data_folder
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text, suggestion
from dictamen.norms.folders import Norm, read_norm_file
from dictamen.norms.model import CompiledEdition
from dictamen.norms.prose import Passage, Prose

PROSE = "report.yaml"
_SECTIONS = ("purpose", "scope", "method", "restrictions")


def _document(norm: Norm, root: Path) -> Section | None:
    path = root / "rules" / norm.id / PROSE
    return read_norm_file(path, root) if path.exists() else None


def _passage(entry: Section) -> Passage:
    return Passage(Text.of(entry["text"]), entry.get("cite", ""), entry.get("basis", "stated"))


def read_prose(norm: Norm) -> Prose:
    """A section or an entry in an extension's file takes the place of the one below it."""
    files = {root: _document(norm, root) for root in dict.fromkeys((data_folder(), *norm.roots))}
    documents = [each for each in files.values() if each]
    own = {root: each for root, each in files.items() if each and root != data_folder()}
    # `check` validates the bundled one, which spares every other command the time.
    if problems := [p for each in own.values() for p in schema_problems(each, "report")]:
        raise NormError(*problems)

    def entries(key: str) -> Iterator[tuple[tuple[str, str], Section]]:
        for name, inner in (pair for each in documents for pair in each.get(key, {}).items()):
            yield from (((name, str(part)), entry) for part, entry in inner.items())

    return Prose(
        {k: tuple(map(_passage, each[k])) for each in documents for k in _SECTIONS if k in each},
        {key: _passage(entry) for key, entry in entries("outcomes")},
        {key: Text.of(entry) for key, entry in entries("rows")},
        {key: Text.of(entry) for key, entry in entries("members")},
        {str(k): Text.of(x) for each in documents for k, x in each.get("terms", {}).items()},
        tuple(Text.of(pair) for each in documents for pair in each.get("cite_words", ())),
        tuple(
            (Text.of(entry["from"]), Text.of(entry["to"]))
            for each in documents
            for entry in each.get("rephrase", ())
        ),
        tuple(root.name for root in own),
    )


def _names(edition: CompiledEdition) -> Iterator[tuple[str, str, list[str]]]:
    for node in (*edition.verdicts(), *edition.verdicts(per_structure=True)):
        yield "outcomes", node.key, [choice.id for choice in node.quantity.outcomes]
    for table in (*edition.items.tables, *edition.items.interpolations):
        yield "rows", table.id, [row.id for row in table.parts]
    for name, dimension in edition.dimensions.items():
        yield "members", name, [member.id for member in dimension.members]


def prose_problems(norm: Norm, root: Path, editions: Sequence[CompiledEdition]) -> list[Problem]:
    """For `check`. A report passes over what its edition lacks, since editions differ."""
    if not (document := _document(norm, root)):
        return []
    if problems := schema_problems(document, "report"):
        return problems
    known: dict[str, dict[str, list[str]]] = {"outcomes": {}, "rows": {}, "members": {}}
    for key, name, parts in (found for edition in editions for found in _names(edition)):
        known[key].setdefault(name, []).extend(parts)
    for key, names in known.items() if editions else ():
        problems += _unknown(document.get(key, {}), list(names), key)
        for name, inner in document.get(key, {}).items():
            problems += _unknown(inner, names[name], key) if name in names else ()
    return problems


def _unknown(written: Mapping[str, object], known: Sequence[str], key: str) -> Iterator[Problem]:
    for name in (name for name in written if str(name) not in known):
        lead = Text(f"No edition has '{name}'. ", f"Ninguna edición tiene «{name}». ")
        yield Problem(
            lead + suggestion(str(name), dict.fromkeys(known)), place_of(written, name), key
        )
