"""Editions in time: which one is the default today, and what is wrong with their dates."""

import datetime
from collections.abc import Iterator, Sequence

from dictamen.base.dates import day_number, no_such_day
from dictamen.base.document import place_of
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.manifest import EditionItem

_STANDING = {"in_force": 3, "published": 1}
# That of an edition marked as superseded, while the one that replaces it is still to come.
_STILL_IN_FORCE = 2


def _first_day(date: str) -> str:
    return (date + "-01-01")[:10]


def _amends(edition: EditionItem, other: EditionItem) -> bool:
    return set(other.layers) < set(edition.layers)


def _start(edition: EditionItem, editions: Sequence[EditionItem]) -> str:
    """One with no date is no older than those that it amends."""
    dated = [edition] if edition.date else [e for e in editions if _amends(edition, e)]
    return max((_first_day(each.date) for each in dated if each.date), default="")


def is_to_come(edition: EditionItem, editions: Sequence[EditionItem] = ()) -> bool:
    return _start(edition, editions) > datetime.date.today().isoformat()


def _candidates(editions: Sequence[EditionItem]) -> list[EditionItem]:
    """Those with the highest standing, among the ones whose date has come."""
    begun = [edition for edition in editions if not is_to_come(edition, editions)]
    standing = dict(_STANDING)
    if any(edition.status == "in_force" and edition not in begun for edition in editions):
        standing["superseded"] = _STILL_IN_FORCE
    begun = begun or [min(editions, key=lambda edition: _start(edition, editions))]
    highest = max(standing.get(edition.status, 0) for edition in begun)
    return [edition for edition in begun if standing.get(edition.status, 0) == highest]


def default_edition(editions: Sequence[EditionItem]) -> EditionItem:
    """The newest candidate. Of two as new, it is the one that amends the other, or the last."""
    candidates = _candidates(editions)
    latest = max(_start(edition, editions) for edition in candidates)
    newest = [edition for edition in candidates if _start(edition, editions) == latest]
    return next(e for e in reversed(newest) if not any(_amends(other, e) for other in newest))


def undated_rivals(editions: Sequence[EditionItem]) -> Iterator[Problem]:
    """Those in force that may be newer or older than the default."""
    default = default_edition(editions)
    for other in _candidates(editions) if default.status == "in_force" else ():
        if default.date and not other.date and not _amends(default, other):
            text = Text(
                f"{other.id} and {default.id} are both in force, and {other.id} has no date, so "
                "neither is known to be the newer. Give it a `date`, or name one with --edition.",
                f"{other.id} y {default.id} están en vigor y {other.id} no tiene fecha: no se sabe "
                "cuál es posterior. Añada su `date`, o indique una con --edition.",
            )
            yield Problem(text, other.place(), "edition")


def not_yet(edition: EditionItem) -> Text:
    return Text(
        f"The edition {edition.id} is dated {edition.date}, so it is not in force yet.",
        f"La edición {edition.id} tiene fecha {edition.date} y aún no está en vigor.",
    )


def impossible_dates(manifest: RawItem) -> Iterator[Problem]:
    for entry in (*manifest["editions"], *manifest.get("sources", ())):
        if "date" in entry and day_number(_first_day(entry["date"])) is None:
            yield Problem(no_such_day(entry["date"]), place_of(entry, "date"), entry["id"])
