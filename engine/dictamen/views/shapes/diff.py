"""The JSON of the differences between two editions."""

from collections.abc import Iterable

from typing_extensions import TypedDict

from dictamen.authoring.diff import Action, Difference, EditionDiff
from dictamen.base.document import plain
from dictamen.base.text import Lang
from dictamen.norms.model import CompiledEdition


class DifferenceData(TypedDict):
    """`old` and `new` hold the keys that differ, as the norm's files have them."""

    action: Action
    kind: str
    id: str
    part: str | None
    part_id: str | None
    old: dict[str, object] | None
    new: dict[str, object] | None
    clause: str


class ChangeMadeData(TypedDict):
    summary: str
    editorial: bool
    differences: list[DifferenceData]


class AmendingClauseData(TypedDict):
    layer: str
    cite: str
    undone: bool
    changes: list[ChangeMadeData]


class DiffSideData(TypedDict):
    id: str
    status: str
    date: str | None
    revision: int
    digest: str
    provenance: str
    norms_folders: list[str]


DiffData = TypedDict(
    "DiffData",
    {
        "norm": str,
        "name": str,
        "from": DiffSideData,
        "to": DiffSideData,
        "amendments": list[AmendingClauseData],
        "other": list[DifferenceData],
        "folder": str | None,
    },
)


def diff_data(diff: EditionDiff, lang: Lang) -> DiffData:
    return {
        "norm": diff.after.norm,
        "name": diff.after.manifest.name,
        "from": _side(diff.before),
        "to": _side(diff.after),
        "amendments": [
            {
                "layer": amendment.layer,
                "cite": amendment.cite,
                "undone": amendment.undone,
                "changes": [
                    {
                        "summary": change.summary(lang),
                        "editorial": change.editorial,
                        "differences": _listed(change.differences),
                    }
                    for change in amendment.changes
                ],
            }
            for amendment in diff.amendments
        ],
        "other": _listed(diff.other),
        "folder": diff.folder,
    }


def _side(edition: CompiledEdition) -> DiffSideData:
    entry = edition.entry
    return {
        "id": entry.id,
        "status": edition.status,
        "date": entry.date,
        "revision": entry.revision,
        "digest": edition.provenance.digest,
        "provenance": edition.provenance.state,
        "norms_folders": list(edition.provenance.folders),
    }


def _listed(differences: Iterable[Difference]) -> list[DifferenceData]:
    return [
        {
            "action": d.action,
            "kind": d.kind,
            "id": d.id,
            "part": d.part,
            "part_id": d.part_id,
            "old": plain(d.old),
            "new": plain(d.new),
            "clause": d.clause,
        }
        for d in differences
    ]
