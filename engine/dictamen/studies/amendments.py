"""The amendments that separate two editions, and hybrid editions that have only some of them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from dictamen.base.errors import NormError
from dictamen.base.text import Text, natural_order
from dictamen.norms.compile import compile_edition
from dictamen.norms.items.changes import LoggedChange, Touch, changes_only_in
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import PARTS, clause_of, without_origins
from dictamen.norms.model import CompiledEdition

# Kinds that do nothing until something names them, so a hybrid may hold those of both editions.
_PASSIVE = ("facts", "constants", "dimensions", "lists", "rules", "tables", "interpolations")
_DECIDING = (*_PASSIVE, "exclusions", "errors")
# Keys of an item that no verdict depends on.
_TELLING = ("label", "help", "symbol", "cite", "basis", "used_when", "assumption", "rank")

# An item's kind and id, and the id of one of its rows or clauses ("" for the item itself).
Spot = tuple[str, str, str]


@dataclass(frozen=True)
class Amendment:
    """One change that separates two editions, and the clauses that it alters."""

    layer: str
    cite: str
    summary: Text
    clauses: tuple[str, ...]
    spots: frozenset[Spot]


def _by_id(edition: CompiledEdition, kind: str) -> dict[str, RawItem]:
    return {item["id"]: item for item in edition.items.raw[kind]}


def _both(before: CompiledEdition, after: CompiledEdition, kind: str) -> list[dict[str, RawItem]]:
    """Each edition's items. A name that only one of them gives to a member is passive too, so
    both get it, unless it hides one of their values."""
    sides = [_by_id(before, kind), _by_id(after, kind)]
    if kind != "dimensions":
        return sides
    hidden = {name.partition(".")[0] for name in (*before.nodes, *after.nodes)}
    shared: dict[tuple[str, str], dict[str, str]] = {}
    for item in (item for side in sides for item in side.values()):
        for member in item["members"]:
            names = {k: v for k, v in member.get("names", {}).items() if k not in hidden}
            shared.setdefault((item["id"], member["id"]), {}).update(names)

    def widened(item: RawItem) -> RawItem:
        members = item["members"]
        names = (shared[item["id"], member["id"]] | member.get("names", {}) for member in members)
        return {**item, "members": [{**m, "names": n} for m, n in zip(members, names, strict=True)]}

    return [{name: widened(item) for name, item in side.items()} for side in sides]


def _is_passive(kind: str, item: RawItem) -> bool:
    return kind in _PASSIVE and not item.get("verdict")


def _part_key(a: RawItem, b: RawItem) -> str | None:
    return next((key for key in PARTS if key in a and key in b), None)


def _parts(item: RawItem, key: str) -> dict[str, RawItem]:
    return {part["id"]: part for part in item[key]}


def _differences(before: CompiledEdition, after: CompiledEdition) -> Iterator[tuple[Spot, str]]:
    """Each spot at which the editions differ, with the clause that it stands in."""
    for kind in _DECIDING:
        old, new = _both(before, after, kind)
        for name in old | new:
            a, b = old.get(name, {}), new.get(name, {})
            key = _part_key(a, b)
            heads = [{k: v for k, v in x.items() if k not in (key, *_TELLING)} for x in (a, b)]
            # What is merely added for an amended clause's use is not that clause.
            acts = (a and b) or not _is_passive(kind, a or b) or (a or b).get("required")
            if acts and without_origins(heads[0]) != without_origins(heads[1]):
                yield (kind, name, ""), clause_of(b or a)
            these, those = (_parts(a, key), _parts(b, key)) if key else ({}, {})
            for part in these | those:
                if without_origins(these.get(part)) != without_origins(those.get(part)):
                    yield (kind, name, part), clause_of(b, those.get(part) or these[part])


def _touches(change: LoggedChange, spot: Spot, exactly: bool) -> bool:
    wanted = spot if exactly else (*spot[:2], "")
    return any((t.kind, t.id, t.part_id or "") == wanted for t in change.touches)


def _label(before: CompiledEdition, after: CompiledEdition, spot: Spot) -> Text:
    item = _by_id(after, spot[0]).get(spot[1]) or _by_id(before, spot[0])[spot[1]]
    return Text.of(item.get("label") or item.get("title") or spot[1])


def _corrections(*editions: CompiledEdition) -> Iterator[LoggedChange]:
    """Those of the later revision, if one is."""
    earlier, later = sorted(editions, key=lambda edition: edition.revision)
    for each in later.entry.corrections if later.revision > earlier.revision else ():
        named = (name.partition(".") for name in each.items)
        touches = (Touch("update", k, id, None, part) for id, _, part in named for k in _DECIDING)
        yield LoggedChange(f"{later.id}@{later.revision}", each.cite, each.summary, tuple(touches))


def amendments_between(before: CompiledEdition, after: CompiledEdition) -> list[Amendment]:
    """The changes that could alter a verdict, whichever of the two editions has them."""
    old, new = before.content, after.content
    changes = [*_corrections(before, after), *changes_only_in(old, new), *changes_only_in(new, old)]
    owned: dict[int | Spot, dict[Spot, str]] = {}
    for spot, clause in _differences(before, after):
        owners = (
            position
            for exactly in (True, False)
            for position in reversed(range(len(changes)))
            if _touches(changes[position], spot, exactly)
        )
        owned.setdefault(next(owners, spot), {})[spot] = clause
    found = []
    for owner in owned:
        clauses = tuple(filter(None, dict.fromkeys(owned[owner].values())))
        if isinstance(owner, int):
            change = changes[owner]
        else:
            # No amendment accounts for it: the editions have different base layers or readings.
            name = ".".join(filter(None, owner[1:]))
            summary = Text(f"'{name}' differs.", f"«{name}» es distinto.")
            layer = after.id
            if before.id == after.id:
                layer = f"{after.id}@{after.revision}"
                summary = (
                    _label(before, after, owner)
                    + Text(
                        " is not the same in the two revisions",
                        " no es igual en las dos revisiones",
                    )
                    + f" ({name})."
                )
            change = LoggedChange(layer, ", ".join(clauses), summary)
        spots = frozenset(owned[owner])
        found.append(Amendment(change.layer, change.cite, change.summary, clauses, spots))
    return sorted(found, key=lambda each: (each.layer, natural_order(each.cite)))


def hybrid(
    before: CompiledEdition, after: CompiledEdition, spots: Collection[Spot]
) -> CompiledEdition | None:
    """`before`, except at `spots`. None when those cannot stand without the other changes."""
    items: dict[str, list[RawItem]] = {}
    for kind in _DECIDING:
        old, new = _both(before, after, kind)
        mixed = (_mixed(kind, old.get(name), new.get(name), spots) for name in new | old)
        items[kind] = [item for item in mixed if item]
    head = {key: after.content[key] for key in ("norm", "edition", "changes")}
    sources = [*before.content["sources"], *after.content["sources"]]
    foreign = [*before.foreign, *after.foreign]
    try:
        return compile_edition({**head, "sources": sources, **items}, None, foreign)
    except NormError:
        return None


def _mixed(
    kind: str, old: RawItem | None, new: RawItem | None, spots: Collection[Spot]
) -> RawItem | None:
    either = old or new
    assert either is not None
    chosen = new if (kind, either["id"], "") in spots else old
    if chosen is None:
        return {**either, "required": False} if _is_passive(kind, either) else None
    if not (old and new and (key := _part_key(old, new))):
        return chosen
    sides: Mapping[bool, dict[str, RawItem]] = {False: _parts(old, key), True: _parts(new, key)}
    order = list(sides[True])
    for position, name in enumerate(sides[False]):
        if name not in order:
            order.insert(position, name)
    parts = (sides[(kind, chosen["id"], name) in spots].get(name) for name in order)
    return {**chosen, key: [part for part in parts if part]}
