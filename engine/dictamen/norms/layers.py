"""Stacking layers, and readings' overlays, into an edition's content. Nothing is mutated.

The content is plain data: it is what a digest covers and what an audit record embeds.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from dictamen.base.document import place_of, updated
from dictamen.base.errors import NormError, Problem
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text, suggestion
from dictamen.norms.folders import repeated_ids
from dictamen.norms.items.item import RawItem

KINDS = (
    "facts",
    "constants",
    "dimensions",
    "lists",
    "rules",
    "tables",
    "interpolations",
    "exclusions",
    "errors",
    "notes",
    "readings",
    "measures",
    "figures",
    "mitigation",
)
# The lists inside an item that can be amended entry by entry, and the kinds that have them.
PARTS = {
    "rows": ("tables", "interpolations"),
    "clauses": ("rules",),
    "members": ("dimensions",),
    "values": ("facts", "rules"),
}
_ACTIONS = ("remove", "replace", "update", "add")

Content = RawItem
# The key of a content that lists what its files' order decided. Only a faulty norm has it.
DISPUTED = "disputed"


def without_origins(item: Any) -> Any:
    """An item as its author wrote it, less the marks that layers leave on it."""
    if isinstance(item, list):
        return [without_origins(part) for part in item]
    if not isinstance(item, dict):
        return item
    copy = updated(item, {key: without_origins(part) for key, part in item.items()})
    copy.pop("origin", None)
    return copy


def clause_of(item: RawItem, part: RawItem | None = None) -> str:
    """The clause that an item, or one of its parts, cites."""
    return str((part if part and "cite" in part else item).get("cite", ""))


def item_problems(kind: str, item: RawItem) -> list[Problem]:
    """Validate one item that a layer has already been applied to."""
    return schema_problems({kind: [without_origins(item)]}, "layer")


@dataclass
class _Stack:
    items: dict[str, list[RawItem]]
    problems: list[Problem] = field(default_factory=list)
    # When set, only the changes to this item are applied, and they are not validated again.
    only: tuple[str, str] | None = None

    def apply(self, change: RawItem, origin: RawItem) -> list[RawItem]:
        """Apply one change, and return what it touched."""
        touched = []
        for action in _ACTIONS:
            for kind, entries in change.get(action, {}).items():
                for entry in entries:
                    name = entry if action == "remove" else entry["id"]
                    owner = (kind, name) if kind not in PARTS else None
                    if self.only and self.only != owner and not self._is_part(change, kind):
                        continue
                    try:
                        where = self._patch(change, action, kind, entry, origin)
                    except _NoFit as error:
                        at = place_of(change, action) if action == "remove" else place_of(entry)
                        self.problems.append(Problem(error.args[0], at, name))
                    else:
                        touched.append({"action": action, **where})
        return touched

    def _is_part(self, change: RawItem, kind: str) -> bool:
        return self.only in [(owner, change.get("amends")) for owner in PARTS.get(kind, ())]

    def _patch(
        self, change: RawItem, action: str, kind: str, entry: Any, origin: RawItem
    ) -> RawItem:
        name = entry if action == "remove" else entry["id"]
        where = {"kind": kind, "id": name}
        if kind in PARTS:
            owner_kind, owner = self._owner(change, kind)
            parts = _patched(owner[kind], action, entry, origin, change.get("before"))
            siblings = self.items[owner_kind]
            self.items[owner_kind] = [
                updated(item, {kind: parts}) if item is owner else item for item in siblings
            ]
            where = {"kind": owner_kind, "id": owner["id"], "part": kind, "part_id": name}
        else:
            self.items[kind] = _patched(self.items[kind], action, entry, origin)
        # An update lists only some keys, so it can be validated only once it is merged.
        if (action == "update" or kind == "rows") and not self.only:
            merged = next(item for item in self.items[where["kind"]] if item["id"] == where["id"])
            if kind == "rows":
                # The other rows are valid already, and a layer may touch hundreds.
                own = [row for row in merged[kind] if row["id"] == name]
                merged = updated(merged, {kind: own or merged[kind][:1]})
            self.problems += item_problems(where["kind"], merged)
        return where

    def _owner(self, change: RawItem, part: str) -> tuple[str, RawItem]:
        owners = {
            item["id"]: (kind, item)
            for kind in PARTS[part]
            for item in self.items[kind]
            if part in item
        }
        if (name := change.get("amends")) in owners:
            return owners[name]
        lead = Text(
            f"`amends:` must name an existing item that has {part}. ",
            f"`amends:` debe nombrar un elemento existente que tenga {part}. ",
        )
        raise _NoFit(lead + suggestion(name or "", owners))


class _NoFit(Exception):
    pass


def _patched(
    entries: list[RawItem], action: str, entry: Any, origin: RawItem, before: str | None = None
) -> list[RawItem]:
    ids = [existing.get("id", "") for existing in entries]
    name = entry if action == "remove" else entry["id"]
    if action == "add" and name in ids:
        raise _NoFit(
            Text(
                f"'{name}' exists already, so it cannot be added. Use `replace`, or another id.",
                f"«{name}» ya existe y no se puede añadir. Use `replace` u otro id.",
            )
        )
    target = before if action == "add" else name
    if target is not None and target not in ids:
        lead = Text(
            f"This change matches nothing: the layers below have no '{target}'. ",
            f"Este cambio no afecta a nada: las capas inferiores no tienen «{target}». ",
        )
        raise _NoFit(lead + suggestion(target, ids))
    at = len(ids) if target is None else ids.index(target)
    if action == "remove":
        return [*entries[:at], *entries[at + 1 :]]
    new = updated(_merged(entries[at], entry) if action == "update" else entry, {"origin": origin})
    return [*entries[:at], new, *entries[at + (action != "add") :]]


def _merged(item: RawItem, update: RawItem) -> RawItem:
    """Rows and clauses that an update leaves alone keep their origin, and do not take its."""
    earlier = {"origin": item.get("origin", {"layer": "", "amendment": ""})}
    kept: RawItem = {
        key: [part if "origin" in part else updated(part, earlier) for part in item[key]]
        for key in ("rows", "clauses")
        if key in item and "cite" not in update
    }
    return updated(updated(item, kept), update)


def stack_layers(layers: Mapping[str, Sequence[RawItem]]) -> Content:
    """The items of every kind after all layers, and under `changes` what each change touched.

    `layers` holds each layer's validated files, base first.
    """
    stack = _Stack({kind: [] for kind in KINDS})
    log = _stacked(stack, layers)
    if stack.problems:
        raise NormError(*dict.fromkeys(stack.problems))
    return {**{kind: items for kind, items in stack.items.items() if items}, "changes": log}


def restacked(
    layers: Mapping[str, Sequence[RawItem]], item: tuple[str, str]
) -> list[RawItem] | None:
    """One item, by kind and id, or none if it is removed. None if the files cannot stand so."""
    stack = _Stack({kind: [] for kind in KINDS}, only=item)
    _stacked(stack, layers)
    return None if stack.problems else [x for x in stack.items[item[0]] if x["id"] == item[1]]


def _stacked(stack: _Stack, layers: Mapping[str, Sequence[RawItem]]) -> list[RawItem]:
    log = []
    for position, (layer, documents) in enumerate(layers.items()):
        whole = {kind: [x for d in documents for x in d.get(kind, ())] for kind in KINDS}
        files = [list(document.get("changes", ())) for document in documents]
        if position == 0:
            stack.items = whole
            stack.problems += [p for items in whole.values() for p in repeated_ids(items)]
        elif any(whole.values()):
            summary = {"en": "New items.", "es": "Elementos nuevos."}
            files.insert(0, [{"cite": layer, "summary": summary, "add": whole}])
        for change, touched in _applied(stack, layer, files):
            entry = {"layer": layer, "cite": change["cite"], "summary": change["summary"]}
            log.append(entry | {"touches": touched})
    return log


def _applied(
    stack: _Stack, layer: str, files: list[list[RawItem]]
) -> Iterator[tuple[RawItem, list[RawItem]]]:
    """Each file's changes in their order. One that does not fit yet waits for the other files."""
    is_stuck = False
    while left := sum(map(len, files)):
        for changes in files:
            while changes:
                items, known = dict(stack.items), len(stack.problems)
                touched = stack.apply(changes[0], {"layer": layer, "amendment": changes[0]["cite"]})
                if stack.problems[known:] and not is_stuck:
                    stack.items, stack.problems = items, stack.problems[:known]
                    break
                yield changes.pop(0), touched
        is_stuck = left == sum(map(len, files))


def overlay_readings(content: Content, chosen: Mapping[str, str]) -> dict[str, list[RawItem]]:
    """The items of every kind under the chosen readings."""
    stack = _Stack({kind: content.get(kind, []) for kind in KINDS})
    for reading in content.get("readings", ()):
        name = chosen.get(reading["id"], reading["choices"][0]["id"])
        choice = next(choice for choice in reading["choices"] if choice["id"] == name)
        for change in choice.get("changes", ()):
            stack.apply(change, {"layer": "--reading", "amendment": f"{reading['id']}={name}"})
    if stack.problems:
        raise NormError(*dict.fromkeys(stack.problems))
    return stack.items
