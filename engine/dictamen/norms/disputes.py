"""Changes in different files of a layer whose effect depends on which file is read first."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from dictamen.base.document import place_of
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import DISPUTED, PARTS, Content, restacked
from dictamen.norms.model import Node
from dictamen.norms.policies import HIT_POLICIES, UNIQUE

_Layers = Mapping[str, Sequence[RawItem]]
_Key = tuple[str, str]
# The kinds of item that a verdict can stand on. The first four are values.
VALUES = ("constants", "rules", "tables", "interpolations")
_DECIDING = (*VALUES, "facts", "dimensions", "lists", "exclusions", "errors", "readings")
_PROSE = {"label", "title", "help", "text", "symbol", "group", "question", "why"}
_PROSE |= {"cite", "basis", "source", "origin"}


def disputes(layers: _Layers, content: Content) -> list[RawItem]:
    """Each item that comes out otherwise if a file is read first or last.

    `keys` are those that differ. `parts` are its only rows or clauses that do, if their results
    are all that differs.
    """
    found: dict[_Key, RawItem] = {}
    for layer, documents in layers.items():
        for key, sharing in _shared(documents).items():
            for order in _orders(documents, sharing):
                if (other := restacked({**layers, layer: order}, key)) is None:
                    continue
                own = [item for item in content.get(key[0], ()) if item["id"] == key[1]]
                if difference := _difference(*(_meaning(x[0]) if x else {} for x in (own, other))):
                    files = sorted(PurePath(place_of(each).file or "").name for each in sharing)
                    entry = {"kind": key[0], "id": key[1], "layer": layer, "files": files}
                    found[key] = _wider(found.get(key), entry | difference)
    return [found[key] for key in sorted(found)]


def _wider(old: RawItem | None, new: RawItem) -> RawItem:
    if old is None:
        return new
    parts = sorted({*old["parts"], *new["parts"]}) if old["parts"] and new["parts"] else []
    return new | {"keys": sorted({*old["keys"], *new["keys"]}), "parts": parts}


def _touched(change: RawItem) -> Iterator[_Key]:
    for action in ("add", "replace", "update", "remove"):
        for kind, entries in change.get(action, {}).items():
            if kind in PARTS:
                yield from ((owner, change.get("amends", "")) for owner in PARTS[kind])
            elif kind in _DECIDING:
                yield from ((kind, x if action == "remove" else x["id"]) for x in entries)


def _shared(documents: Sequence[RawItem]) -> dict[_Key, list[RawItem]]:
    """The items that several files change, with those files."""
    files: dict[_Key, list[RawItem]] = {}
    for document in documents:
        for key in {key for change in document.get("changes", ()) for key in _touched(change)}:
            files.setdefault(key, []).append(document)
    return {key: sharing for key, sharing in files.items() if len(sharing) > 1}


def _orders(documents: Sequence[RawItem], moved: list[RawItem]) -> Iterator[list[RawItem]]:
    for document in moved:
        rest = [each for each in documents if each is not document]
        yield from ([document, *rest], [*rest, document])


def _meaning(item: RawItem) -> RawItem:
    """Without its prose, and without the order of those parts whose order decides nothing."""
    kept = {key: value for key, value in item.items() if key not in _PROSE}
    in_order = {"clauses", "values"} if item.get("verdict") else {"clauses"}
    if HIT_POLICIES[item.get("hit", UNIQUE.name)].takes_first:
        in_order.add("rows")
    for key in PARTS.keys() & kept.keys():
        parts = [{k: x for k, x in part.items() if k not in _PROSE} for part in kept[key]]
        kept[key] = parts if key in in_order else sorted(parts, key=lambda part: part["id"])
    return kept


def _difference(a: RawItem, b: RawItem) -> RawItem | None:
    keys = sorted(key for key in a | b if a.get(key) != b.get(key))
    parts = []
    if keys in (["rows"], ["clauses"]) and ("inputs" in a or keys == ["clauses"]):
        asks = ("id", *a.get("inputs", ["when"]))
        ours, theirs = (
            [[part.get(k) for k in asks] for part in x.get(keys[0], ())] for x in (a, b)
        )
        if ours == theirs and "priority" not in a:
            parts = [x["id"] for x, y in zip(a[keys[0]], b[keys[0]], strict=True) if x != y]
    return {"keys": keys, "parts": parts} if keys else None


def dispute_text(dispute: RawItem) -> Text:
    name, files, layer = dispute["id"], ", ".join(dispute["files"]), dispute["layer"]
    return Text(
        f"Several files of the layer {layer} change '{name}' ({files}), and it depends on which "
        "is read first. Put those changes in one file, in the order that is meant.",
        f"Varios archivos de la capa {layer} cambian «{name}» ({files}), y el resultado depende "
        "de cuál se lee antes. Reúna esos cambios en un archivo, en el orden que corresponda.",
    )


def dispute_problems(content: Content) -> Iterator[Problem]:
    for dispute in content.get(DISPUTED, ()):
        items = (x for x in content.get(dispute["kind"], ()) if x["id"] == dispute["id"])
        place = place_of(next(items, content["edition"]), dispute["keys"][0])
        yield Problem(dispute_text(dispute), place, dispute["id"])


def flawed_by(disputed: Sequence[RawItem]) -> Callable[[Node], Node]:
    """Makes a disputed value reject the cases that reach it."""
    by_item = {(x["kind"], x["id"]): x for x in disputed if x["kind"] in VALUES}

    def flawed(node: Node) -> Node:
        if (dispute := by_item.get(node.quantity.item)) is None:
            return node
        why, parts = dispute_text(dispute), dispute["parts"]
        branches = tuple(
            replace(b, result=tree.Flawed(b.result, why)) if not parts or b.id in parts else b
            for b in node.branches
        )
        applies = None if "applies" in dispute["keys"] else node.applies
        return replace(node, branches=branches, applies=applies)

    return flawed
