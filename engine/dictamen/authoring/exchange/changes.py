"""The fewest changes that turn a table into its edited sheet.

What comes from a cell has that cell as its place, so that the loader's faults name it too.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from dictamen.authoring.exchange.columns import rounded
from dictamen.authoring.exchange.reading import EditedRow, EditedSheet
from dictamen.authoring.exchange.sheets import CITING, CONSTANTS, TableSheet
from dictamen.base.document import Section, place_of
from dictamen.base.errors import Place
from dictamen.base.text import LANGUAGES, Text, listed
from dictamen.norms.differences import is_same
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import without_origins

_DONE = {
    "update": Text("changed", "cambia"),
    "replace": Text("changed", "cambia"),
    "add": Text("added", "se añade"),
    "remove": Text("removed", "se suprime"),
    "move": Text("moved", "cambia de lugar"),
}
_HEADS = {"points": Text("points", "puntos"), "inputs": Text("conditions", "condiciones")}


@dataclass
class _Change:
    """`told` holds, by what was done, the names that its summary lists."""

    title: Text
    place: Place
    before: str | None = None
    actions: dict[str, dict[str, list[RawItem | str]]] = field(default_factory=dict)
    told: dict[Text, list[Text | str]] = field(default_factory=dict)

    def do(self, action: str, kind: str, entry: RawItem | str, tell: bool = True) -> None:
        self.actions.setdefault(action, {}).setdefault(kind, []).append(entry)
        if tell:
            self.tell(action, entry if isinstance(entry, str) else entry["id"])

    def tell(self, action: str, name: Text | str) -> None:
        self.told.setdefault(_DONE[action], []).append(name)

    def written(self, cite: str, table: str | None) -> Section:
        done = (verb + " " + listed(names, len(names)) for verb, names in self.told.items())
        summary = self.title + ": " + Text.join("; ", done) + "."
        head: RawItem = {"cite": cite, "summary": {lang: summary(lang) for lang in LANGUAGES}}
        if any("rows" in kinds for kinds in self.actions.values()):
            head["amends"] = table
        if self.before:
            head["before"] = self.before
        return _placed(head | self.actions, self.place)


def changes_of(edited: EditedSheet, cite: str) -> list[Section]:
    item = edited.sheet.item
    found = _table_changes(edited) if item else _constant_changes(edited, cite)
    return [change.written(cite, item.id if item else None) for change in found if change.actions]


def _placed(data: RawItem, place: Place, keys: Mapping[str, Place] | None = None) -> Section:
    section = Section(place)
    section.update(data)
    section.elsewhere.update(keys or {})
    return section


def _constant_changes(edited: EditedSheet, cite: str) -> Iterator[_Change]:
    """One for each, so that a comparison can name the constant that changed a verdict."""
    old = {row["id"]: without_origins(row) for row in edited.sheet.rows}
    for row in edited.rows:
        new = _row(edited, row, old.get(row.id))
        if row.id not in old:
            new.setdefault("cite", cite)
        change = _Change(Text.of(new["label"]), place_of(new))
        _amend(change, CONSTANTS, old.pop(row.id, None), new)
        yield change
    for name, constant in old.items():
        change = _Change(Text.of(constant["label"]), edited.place())
        change.do("remove", CONSTANTS, name)
        yield change


def _amend(change: _Change, kind: str, old: RawItem | None, new: Section) -> None:
    if old is None:
        change.do("add", kind, new)
    elif old.keys() - new.keys():
        # An update cannot take a key away.
        change.do("replace", kind, new)
    elif keys := [key for key in new if not _same(old.get(key), new[key])]:
        update = {key: new[key] for key in ("id", *keys)}
        change.do("update", kind, _placed(update, new.place, new.elsewhere))


def _same(old: object, new: object) -> bool:
    def as_kept(value: object) -> object:
        if isinstance(value, list):
            return [as_kept(part) for part in value]
        if isinstance(value, int | float) and not isinstance(value, bool):
            return rounded(value)
        return value

    return is_same(as_kept(old), as_kept(new))


def _row(edited: EditedSheet, row: EditedRow, old: RawItem | None) -> Section:
    """The row as a file would have it. What the sheet does not show stays as it was."""
    sheet, new = edited.sheet, dict(old or {})
    before = sheet.cells(old) if old else {}
    for column in edited.columns.values():
        key, value = column.key, row.cells[column.key]
        if isinstance(key, str) and key not in CITING and value is not before.get(key):
            if value is None:
                del new[key]
            elif column.role == "prose":
                new[key] = new.get(key, dict.fromkeys(LANGUAGES, value)) | {sheet.lang: value}
            else:
                new[key] = value
    if points := _points(edited):
        new["values"] = [row.cells[point] for point in points]
    if old is None or any(row.cells.get(key, before[key]) != before[key] for key in CITING):
        new = _cited(sheet, new, row)
    places = {key: place for key, place in row.places.items() if isinstance(key, str)}
    return _placed({"id": row.id} | new, places["id"], places)


def _cited(sheet: TableSheet, new: RawItem, row: EditedRow) -> RawItem:
    """With only those keys of a citation that it would not take from its table."""
    bare = {key: value for key, value in new.items() if key not in CITING}
    for key in CITING:
        if (wanted := row.cells.get(key)) and wanted != sheet.citing(bare)[key]:
            bare[key] = wanted
    return bare


def _points(edited: EditedSheet) -> list[float]:
    return sorted(x.key for x in edited.columns.values() if isinstance(x.key, float))


def _head(edited: EditedSheet) -> RawItem:
    """The keys of the table itself that the sheet's columns decide."""
    raw = edited.sheet.raw
    if "points" in raw:
        typed = {rounded(point): point for point in raw["points"]}
        return {"points": [typed.get(point, point) for point in _points(edited)]}
    shown = [x.key for x in edited.columns.values() if x.role == "condition"]
    used = [key for key in shown if any(row.cells[key] is not None for row in edited.rows)]
    return {"inputs": list(dict.fromkeys([*raw["inputs"], *used]))}


def _table_changes(edited: EditedSheet) -> Iterator[_Change]:
    sheet, raw = edited.sheet, without_origins(edited.sheet.raw)
    olds = {row["id"]: without_origins(row) for row in sheet.rows}
    news = {row.id: _row(edited, row, olds.get(row.id)) for row in edited.rows}
    otherwise = next((news.pop(row.id) for row in edited.rows if row.is_otherwise), None)
    first, top = _Change(sheet.title, edited.place()), edited.place(edited.top)
    head = {key: x for key, x in _head(edited).items() if not _same(raw[key], x)}
    for key in head:
        first.tell("update", _HEADS[key])
    if not _same(raw.get("otherwise"), otherwise):
        action = "remove" if not otherwise else "update" if "otherwise" in raw else "add"
        first.tell(action, (otherwise or raw["otherwise"])["id"])
        head["otherwise"] = otherwise
    if not otherwise and raw.pop("otherwise", None):
        # Only a whole new table can be without it.
        whole = {key: x for key, x in (raw | head).items() if x is not None}
        first.do("replace", sheet.kind, _placed(whole | {"rows": [*news.values()]}, top), False)
        yield first
        return
    if "points" in head and "cite" in raw:
        # With the clause said again, verdicts cite the amendment even for rows that it leaves.
        head["cite"] = raw["cite"]
    if head:
        first.do("update", sheet.kind, _placed({"id": raw["id"]} | head, top), False)
    yield from _row_changes(first, {x["id"]: x for x in raw["rows"]}, news, sheet.is_ordered)


def _row_changes(
    first: _Change, olds: Mapping[str, RawItem], news: Mapping[str, Section], is_ordered: bool
) -> Iterable[_Change]:
    """A row moves by being removed and added. Each place where rows are added takes a change."""
    staying = [name for name in news if name in olds]
    in_order = _longest_in_order(staying, list(olds))
    was_sorted = not is_ordered and len(in_order) < len(staying)
    kept = set(staying if was_sorted else in_order)
    for name in (name for name in staying if name in kept):
        _amend(first, "rows", olds[name], news[name])
    before = None
    anchors: dict[str, str | None] = {}
    for name in reversed(list(news)):
        if name not in kept:
            anchors[name] = before
        elif not was_sorted:
            before = name
    changes: dict[str | None, _Change] = {}
    for name, anchor in reversed(anchors.items()):
        if anchor not in changes:
            changes[anchor] = _Change(first.title, first.place) if changes else first
            changes[anchor].before = anchor
        if name in olds:
            changes[anchor].do("remove", "rows", name, tell=False)
        changes[anchor].do("add", "rows", news[name], tell=False)
        changes[anchor].tell("move" if name in olds else "add", name)
    # A table may at no moment be without rows.
    last = first if kept else _Change(first.title, first.place)
    for name in (name for name in olds if name not in news):
        last.do("remove", "rows", name)
    return {id(change): change for change in (first, *changes.values(), last)}.values()


def _longest_in_order(names: Sequence[str], order: Sequence[str]) -> list[str]:
    """As many of the names as can stay where they are: a longest increasing subsequence."""
    position = {name: at for at, name in enumerate(order)}
    runs: list[list[str]] = []
    for name in names:
        length = bisect_left(runs, position[name], key=lambda run: position[run[-1]])
        runs[length : length + 1] = [[*(runs[length - 1] if length else ()), name]]
    return runs[-1] if runs else []
