"""Where two contents of an edition differ, down to a row's cell."""

import json
import math
from collections.abc import Iterator
from typing import TypeGuard

from dictamen.base.document import plain
from dictamen.base.text import Text
from dictamen.norms.digest import UNSEALED, edition_digest
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import KINDS, Content

ABSENT = object()


def shown(value: object) -> Text:
    if value is ABSENT:
        return Text("nothing", "nada")
    written = json.dumps(value, ensure_ascii=False)
    return Text.of(written if len(written) <= 160 else written[:159] + "…")


def _is_number(value: object) -> TypeGuard[float]:
    return type(value) in (int, float)


def is_same(kept: object, found: object, relative: float = 0, absolute: float = 0) -> bool:
    """As JSON values: `true` is not 1, though 1 is 1.0."""
    if _is_number(kept) and _is_number(found):
        return math.isclose(kept, found, rel_tol=relative, abs_tol=absolute)
    if isinstance(kept, dict) and isinstance(found, dict) and kept.keys() == found.keys():
        return all(is_same(kept[key], found[key], relative, absolute) for key in kept)
    if isinstance(kept, list) and isinstance(found, list) and len(kept) == len(found):
        return all(is_same(a, b, relative, absolute) for a, b in zip(kept, found, strict=True))
    return type(kept) is type(found) and bool(kept == found)


def item_of(path: str) -> str:
    """Such as `tables/limits`."""
    return "/".join(path.split("/")[:2])


def content_differences(kept: Content, today: Content) -> Iterator[tuple[str, object, object]]:
    def comparable(content: Content) -> RawItem:
        items = {kind: {item["id"]: item for item in content.get(kind, ())} for kind in KINDS}
        return content | items | {"edition": content["edition"] | dict.fromkeys(UNSEALED)}

    if edition_digest(kept) != edition_digest(today):
        yield from _walk((), comparable(plain(kept)), comparable(plain(today)))


def _walk(path: tuple[str, ...], a: object, b: object) -> Iterator[tuple[str, object, object]]:
    """The innermost parts that differ. Rows and clauses are paired by id."""
    if _has_ids(a) and _has_ids(b):
        orders = [[part["id"] for part in side] for side in (a, b)]
        if orders[0] != orders[1] and sorted(orders[0]) == sorted(orders[1]):
            yield "/".join(path), orders[0], orders[1]
        a, b = ({part["id"]: part for part in side} for side in (a, b))
    if isinstance(a, dict) and isinstance(b, dict):
        for key in a | b:
            yield from _walk((*path, key), a.get(key, ABSENT), b.get(key, ABSENT))
    elif not is_same(a, b):
        yield "/".join(path), a, b


def _has_ids(node: object) -> TypeGuard[list[RawItem]]:
    return isinstance(node, list) and all(
        isinstance(part, dict) and isinstance(part.get("id"), str) for part in node
    )
