"""Plain data that remembers where it was written, and how its numbers were typed."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from dictamen.base.errors import NOWHERE, Place

# What a YAML or JSON file holds, before anything is known of its shape.
Json = Mapping[str, "Json"] | Sequence["Json"] | str | float | bool | None


class Section(dict[str, Any]):
    """A mapping from a file, with the place of each key."""

    def __init__(self, place: Place = NOWHERE) -> None:
        super().__init__()
        self.place = place
        self.lines: dict[str, int] = {}
        # Keys that came from another file, through an amendment.
        self.elsewhere: dict[str, Place] = {}
        # The whole file as it was written, on the top mapping of a norm's file.
        self.written = ""


class Typed:
    """A number that keeps its spelling: `1.250` and `1.25` need not mean the same in a case."""

    raw: str

    def spelt(self, raw: str) -> Self:
        self.raw = raw
        return self


class TypedInt(Typed, int):
    pass


class TypedFloat(Typed, float):
    pass


def place_of(node: object, key: str | None = None) -> Place:
    """The place of a mapping, or of one of its keys. Data not read from a file has none."""
    if not isinstance(node, Section):
        return NOWHERE
    if key in node.elsewhere:
        return node.elsewhere[key]
    return Place(node.place.file, node.lines[key]) if key in node.lines else node.place


def place_at(root: object, path: Iterable[str | int]) -> Place:
    """The closest known place along a path of keys and positions."""
    place = place_of(root)
    node: Any = root
    for step in path:
        if isinstance(node, Section):
            place = place_of(node, str(step))
        node = node[step]
        if isinstance(node, Section) and isinstance(step, int):
            place = node.place
    return place


def updated(original: dict[str, Any], changes: dict[str, Any]) -> Section:
    """A copy with some keys changed, each key keeping the place it was written at."""
    copy = Section(place_of(original))
    if isinstance(original, Section):
        copy.lines, copy.elsewhere = original.lines, dict(original.elsewhere)
    copy.update(original)
    copy.update(changes)
    if isinstance(changes, Section):
        copy.elsewhere.update({key: place_of(changes, key) for key in changes})
    return copy


def plain(node: Any) -> Any:
    """The same data in built-in types only."""
    if isinstance(node, dict):
        return {key: plain(value) for key, value in node.items()}
    if isinstance(node, list | tuple):
        return [plain(value) for value in node]
    if isinstance(node, TypedInt):
        return int(node)
    return float(node) if isinstance(node, TypedFloat) else node
