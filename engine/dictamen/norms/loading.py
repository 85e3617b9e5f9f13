"""From a norm's folders to an edition."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from dictamen.base.document import Section
from dictamen.base.errors import NormError
from dictamen.base.schema import schema_problems
from dictamen.norms.compile import compile_edition
from dictamen.norms.fields import Fact
from dictamen.norms.folders import FORMAT, Norm
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.parsing import parse_fact
from dictamen.norms.layers import Content, stack_layers
from dictamen.norms.model import CompiledEdition
from dictamen.norms.vocabulary import read_vocabulary


def _validate(documents: Iterable[Mapping[str, object]]) -> None:
    if problems := [p for document in documents for p in schema_problems(document, "layer")]:
        raise NormError(*problems)


def resolve_edition(norm: Norm, name: str | None = None) -> Content:
    """An edition's content: its validated layers, stacked."""
    edition = norm.edition(name)
    layers = {layer: norm.read_layer(layer) for layer in edition.layers}
    _validate(document for documents in layers.values() for document in documents)
    items = stack_layers(layers)
    # An extension's sources are left out of editions that do not stand on its layers.
    roots = {norm.roots[0], *map(norm.root_of, layers)}
    manifests = [norm.manifest_in(root) for root in norm.roots if root in roots]
    return {
        "format": FORMAT,
        "norm": {key: manifests[0][key] for key in _ABOUT if key in manifests[0]},
        "edition": next(x for x in norm.raw_manifest["editions"] if x["id"] == edition.id),
        "sources": [source for manifest in manifests for source in manifest.get("sources", ())],
        **items,
    }


_ABOUT = ("id", "name", "title", "notice")


def _declared_facts(norm: Norm, layers: Iterable[str]) -> list[RawItem]:
    """The fields that some layers declare, without the cost of loading all that they hold."""
    found: dict[str, RawItem] = {}
    for document in (document for layer in layers for document in norm.read_layer(layer)):
        changes = document.get("changes")
        listed = changes if isinstance(changes, list) else []
        additions = [change.get("add") for change in listed if isinstance(change, Section)]
        for holder in (document, *additions):
            if isinstance(holder, Section) and "facts" in holder:
                _validate([{"facts": holder["facts"]}])
                found |= {fact["id"]: fact for fact in holder["facts"]}
    return list(found.values())


def norm_facts(norm: Norm) -> list[Fact]:
    """The fields of all a norm's editions."""
    return [parse_fact(item) for item in _declared_facts(norm, norm.layers)]


def load_edition(
    norm: Norm, name: str | None = None, readings: Mapping[str, str] | None = None
) -> CompiledEdition:
    content = resolve_edition(norm, name)
    layers = content["edition"]["layers"]
    removes_fields = any(
        touch["action"] == "remove" and touch["kind"] == "facts"
        for change in content["changes"]
        for touch in change["touches"]
    )
    others = [layer for layer in norm.layers if layer not in layers or removes_fields]
    own = {fact["id"] for fact in content.get("facts", ())}
    foreign = [fact for fact in _declared_facts(norm, others) if fact["id"] not in own]
    outside = [
        str(root) for root in map(norm.root_of, layers) if not Norm(norm.id, (root,)).bundled
    ]
    edition = compile_edition(content, readings, foreign, outside[-1] if outside else None)
    return replace(edition, vocabulary=read_vocabulary(norm))


def with_readings(edition: CompiledEdition, readings: Mapping[str, str]) -> CompiledEdition:
    """The same edition with some of its readings chosen otherwise."""
    chosen = {**edition.chosen, **readings}
    compiled = compile_edition(edition.content, chosen, edition.foreign, edition.folder)
    return replace(compiled, vocabulary=edition.vocabulary)
