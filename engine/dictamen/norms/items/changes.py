"""The log of what each amending change did."""

from dataclasses import dataclass

from dictamen.base.text import Text
from dictamen.norms.items.item import fill
from dictamen.norms.layers import Content


@dataclass(frozen=True)
class Touch:
    """`part` is `rows`, `clauses` or the like, when only one of those was touched."""

    action: str
    kind: str
    id: str
    part: str | None = None
    part_id: str | None = None


@dataclass(frozen=True)
class LoggedChange:
    layer: str
    cite: str
    summary: Text
    touches: tuple[Touch, ...] = ()


def changes_only_in(content: Content, other: Content) -> list[LoggedChange]:
    return [
        fill(LoggedChange, raw, touches=tuple(fill(Touch, touch) for touch in raw["touches"]))
        for raw in content["changes"]
        if raw not in other["changes"]
    ]
