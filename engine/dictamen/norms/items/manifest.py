"""What norm.yaml says of a norm, its sources and its editions."""

from collections.abc import Iterable
from typing import TypeVar

from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.citation import Citation
from dictamen.norms.items.item import Item, RawItem, Written, fill, frozen

_Item = TypeVar("_Item", bound=Item)


@frozen
class SourceDocument:
    """A document that items may cite in place of the norm."""

    id: str
    name: str
    title: str
    publisher: str = ""
    date: str = ""
    remark: Text = NO_TEXT


@frozen
class CorrectionItem:
    """One thing that a revision puts right. `items` are ids, or `id.part` for a row or a clause."""

    cite: str
    summary: Text
    items: tuple[str, ...]


@frozen
class EditionItem(Written):
    """`layers` stand base first. `why` says why this revision was made."""

    id: str
    layers: tuple[str, ...]
    status: str
    revision: int
    date: str | None = None
    remark: Text = NO_TEXT
    why: Text = NO_TEXT
    corrections: tuple[CorrectionItem, ...] = ()


@frozen
class Manifest:
    """That of a loaded edition lists that edition alone."""

    id: str
    name: str
    title: Text
    notice: Text = NO_TEXT
    sources: tuple[SourceDocument, ...]
    editions: tuple[EditionItem, ...]

    def cite(self, item: RawItem, part: RawItem | None = None, row: str = "") -> Citation:
        """Cite an item, or one of its rows or clauses. What a part leaves out is the item's."""
        part = part or {}
        cited = part if "cite" in part else {**item, **part}
        document = f"{self.name} {self.editions[0].id}"
        for source in self.sources:
            if source.id == cited.get("source"):
                document = source.name
        origin = part.get("origin") or item.get("origin") or {}
        return Citation(
            document,
            cited.get("cite", ""),
            row,
            origin.get("layer", ""),
            origin.get("amendment", ""),
            cited.get("basis", "stated"),
            item["id"] if row else "",
        )

    def item(self, cls: type[_Item], raw: RawItem, /, **given: object) -> _Item:
        """An item that cites this edition."""
        return fill(cls, raw, citation=self.cite(raw), **given)


def parse_editions(editions: Iterable[RawItem]) -> tuple[EditionItem, ...]:
    return tuple(
        fill(
            EditionItem,
            raw,
            revision=int(raw["revision"]),
            corrections=tuple(fill(CorrectionItem, each) for each in raw.get("corrections", ())),
        )
        for raw in editions
    )


def parse_manifest(
    about: RawItem, sources: Iterable[RawItem], editions: Iterable[RawItem]
) -> Manifest:
    documents = tuple(fill(SourceDocument, raw) for raw in sources)
    return fill(Manifest, about, sources=documents, editions=parse_editions(editions))
