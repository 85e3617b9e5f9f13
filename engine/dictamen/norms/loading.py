"""From a norm's folders to an edition."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from dictamen.base.document import Section
from dictamen.base.files import data_folder
from dictamen.norms.compile import compile_edition
from dictamen.norms.edition_files import EditionFiles, validate
from dictamen.norms.fields import Fact
from dictamen.norms.folders import Norm
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.parsing import parse_fact
from dictamen.norms.layers import Content
from dictamen.norms.model import CompiledEdition
from dictamen.norms.prose_files import read_prose
from dictamen.norms.revisions import files_for
from dictamen.norms.standing import provenance_of
from dictamen.norms.vocabulary import read_vocabulary


def resolve_edition(norm: Norm, name: str | None = None) -> Content:
    """An edition's content: its validated layers, stacked."""
    return files_for(norm, name).content


def _declared(norm: Norm, layers: Iterable[str], kind: str = "facts") -> list[RawItem]:
    """Some layers' items of one kind, without the cost of loading all that they hold."""
    found: dict[str, RawItem] = {}
    for document in (document for layer in layers for document in norm.read_layer(layer)):
        changes = document.get("changes")
        listed = changes if isinstance(changes, list) else []
        additions = [change.get("add") for change in listed if isinstance(change, Section)]
        for holder in (document, *additions):
            if isinstance(holder, Section) and kind in holder:
                validate([{kind: holder[kind]}])
                found |= {item["id"]: item for item in holder[kind]}
    return list(found.values())


def norm_facts(norm: Norm) -> list[Fact]:
    """The fields of all a norm's editions."""
    return norm.kept("facts", lambda: [parse_fact(x) for x in _declared(norm, norm.layers)])


def norm_lists(norm: Norm) -> list[RawItem]:
    """The lists of all a norm's editions."""
    return norm.kept("lists", lambda: _declared(norm, norm.layers, "lists"))


def worded_fields(norm: Norm) -> dict[str, Fact]:
    """Those that a vocabulary may have words for: a case's, and each list's as `list.field`."""
    facts = {fact.id: fact for fact in norm_facts(norm)}
    for item in norm_lists(norm):
        for own in item["fields"]:
            fact = facts.get(own.get("like")) or parse_fact({"type": "text", "label": "", **own})
            facts[f"{item['id']}.{own['id']}"] = fact
    return facts


def load_edition(
    norm: Norm, name: str | None = None, readings: Mapping[str, str] | None = None
) -> CompiledEdition:
    return compile_files(norm, files_for(norm, name), readings)


def compile_files(
    norm: Norm, files: EditionFiles, readings: Mapping[str, str] | None = None
) -> CompiledEdition:
    content = files.content
    layers = content["edition"]["layers"]
    removes_fields = any(
        touch["action"] == "remove" and touch["kind"] == "facts"
        for change in content["changes"]
        for touch in change["touches"]
    )
    # An earlier revision takes a later one's fields as it does another edition's.
    has_all = files.is_current and not removes_fields
    others = [layer for layer in norm.layers if layer not in layers or not has_all]
    own = {fact["id"] for fact in content.get("facts", ())}
    foreign = [fact for fact in _declared(norm, others) if fact["id"] not in own]
    edition = compile_edition(content, readings, foreign, prose=read_prose(norm))
    return replace(edition, provenance=provenance_of(norm, files), vocabulary=read_vocabulary(norm))


def with_readings(edition: CompiledEdition, readings: Mapping[str, str]) -> CompiledEdition:
    """The same edition with some of its readings chosen otherwise."""
    chosen, found = {**edition.chosen, **readings}, edition.provenance

    def work() -> CompiledEdition:
        return compile_edition(
            edition.content, chosen, edition.foreign, edition.uncorrected, edition.prose
        )

    # A bundled edition with one other reading is what every report and explanation tries.
    adopted = {reading.id: reading.choices[0].id for reading in edition.readings}
    others = [f"{name}={choice}" for name, choice in chosen.items() if adopted.get(name) != choice]
    is_bundled = found.digest and not found.folders and not edition.uncorrected
    if is_bundled and len(others) == 1:
        norm = Norm(edition.norm, (data_folder(),))
        compiled = norm.kept(f"edition {edition.label} {others[0]}", work, found.digest)
    else:
        compiled = work()
    return replace(compiled, provenance=found, vocabulary=edition.vocabulary)
