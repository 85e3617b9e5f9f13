"""What differs between two editions, grouped by the amending clauses that account for it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from dictamen.base.text import Text
from dictamen.norms.items.changes import LoggedChange, Touch, changes_only_in
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import KINDS, PARTS, Content, clause_of, without_origins
from dictamen.norms.model import CompiledEdition

Action = Literal["added", "removed", "changed"]


@dataclass(frozen=True)
class Difference:
    """`old` and `new` hold the keys that differ. `part` is a row, clause, member or value."""

    kind: str
    id: str
    part: str | None
    part_id: str | None
    old: RawItem | None
    new: RawItem | None
    clause: str

    def is_touched_by(self, change: LoggedChange) -> bool:
        """A row is touched by a change to that row, or by one that rewrites its whole table."""
        return any(
            (touch.kind, touch.id) == (self.kind, self.id)
            and (touch.part_id == self.part_id or self._rewritten(touch))
            for touch in change.touches
        )

    def _rewritten(self, touch: Touch) -> bool:
        return touch.part is None and touch.action != "update"

    @property
    def action(self) -> Action:
        return "added" if self.old is None else "removed" if self.new is None else "changed"


@dataclass(frozen=True)
class ChangeMade:
    """One that is `editorial` sets out to touch no data."""

    summary: Text
    editorial: bool
    differences: list[Difference]


@dataclass(frozen=True)
class AmendingClause:
    """It is `undone` when only the first edition has it."""

    layer: str
    cite: str
    undone: bool
    changes: list[ChangeMade]


@dataclass(frozen=True)
class EditionDiff:
    """`other` holds the differences that no amendment accounts for."""

    before: CompiledEdition
    after: CompiledEdition
    amendments: list[AmendingClause]
    other: list[Difference]

    @property
    def folder(self) -> str | None:
        return self.after.folder or self.before.folder


def diff_editions(before: CompiledEdition, after: CompiledEdition) -> EditionDiff:
    old, new = before.content, after.content
    differences = list(_differences(old, new))
    undone, applied = changes_only_in(old, new), changes_only_in(new, old)
    owned = _owned(differences, [*undone, *applied])
    amendments = [
        AmendingClause(
            layer,
            cite,
            changes is undone,
            [ChangeMade(c.summary, not c.touches, owned[id(c)]) for c in group],
        )
        for changes in (undone, applied)
        for (layer, cite), group in _by_clause(changes).items()
    ]
    claimed = {id(difference) for listed in owned.values() for difference in listed}
    return EditionDiff(before, after, amendments, [d for d in differences if id(d) not in claimed])


def _owned(
    differences: list[Difference], changes: list[LoggedChange]
) -> dict[int, list[Difference]]:
    owned: dict[int, list[Difference]] = {id(change): [] for change in changes}
    for difference in differences:
        owners = [change for change in changes if difference.is_touched_by(change)]
        # An update may give a whole new list of rows, and replacing a row may move it.
        spot = (difference.kind, difference.id)
        nearby = [c for c in changes if any((t.kind, t.id) == spot for t in c.touches)]
        for change in owners or nearby:
            owned[id(change)].append(difference)
    return owned


def _by_clause(changes: list[LoggedChange]) -> dict[tuple[str, str], list[LoggedChange]]:
    """Layer by layer and in the amendment's own numbering, whatever files they stand in."""
    layers = list(dict.fromkeys(change.layer for change in changes))
    headings = list(dict.fromkeys(_heading(change.cite) for change in changes))

    def position(change: LoggedChange) -> tuple[int, int, list[int]]:
        numbers = [int(digits) for digits in re.findall(r"[0-9]{1,9}", change.cite)]
        return layers.index(change.layer), headings.index(_heading(change.cite)), numbers

    groups: dict[tuple[str, str], list[LoggedChange]] = {}
    for change in sorted(changes, key=position):
        groups.setdefault((change.layer, change.cite), []).append(change)
    return groups


def _heading(cite: str) -> str:
    return re.split(r"[0-9]", cite, maxsplit=1)[0]


def _by_id(items: list[RawItem]) -> dict[str, RawItem]:
    return {item["id"]: item for item in items}


def _differences(before: Content, after: Content) -> Iterator[Difference]:
    # Tables first: they hold what an amendment is usually about.
    for kind in dict.fromkeys(("tables", "constants", "rules", *KINDS, "sources")):
        old, new = _by_id(before.get(kind, [])), _by_id(after.get(kind, []))
        for name in new | old:
            yield from _of_item(kind, old.get(name), new.get(name))


def _of_item(kind: str, old: RawItem | None, new: RawItem | None) -> Iterator[Difference]:
    item = new or old
    assert item is not None
    key = next((key for key in PARTS if key in (old or ()) and key in (new or ())), None)
    these, those = (_by_id(side[key]) if side and key else {} for side in (old, new))
    heads = [side and {k: v for k, v in side.items() if k != key} for side in (old, new)]
    orders = [[name for name in a if name in b] for a, b in ((these, those), (those, these))]
    if key and orders[0] != orders[1]:
        heads = [{**(head or {}), key: order} for head, order in zip(heads, orders, strict=True)]
    if sides := _sides(*heads):
        yield Difference(kind, item["id"], None, None, *sides, clause_of(item))
    for name in those | these:
        if sides := _sides(these.get(name), those.get(name)):
            clause = clause_of(item, those.get(name) or these[name])
            yield Difference(kind, item["id"], key, name, *sides, clause)


def _sides(
    old: RawItem | None, new: RawItem | None
) -> tuple[RawItem | None, RawItem | None] | None:
    """What differs, or None if nothing does. A key that only one side has is left off the other."""
    a, b = without_origins(old), without_origins(new)
    if a is None or b is None:
        whole = {key: value for key, value in (a or b).items() if key != "id"}
        return (whole, None) if b is None else (None, whole)
    keys = [key for key in a | b if _canonical(a.get(key)) != _canonical(b.get(key))]
    return ({k: a[k] for k in keys if k in a}, {k: b[k] for k in keys if k in b}) if keys else None


def _canonical(value: object) -> tuple[bool, object]:
    """Python holds True equal to 1; a norm does not."""
    return (isinstance(value, bool), value)
