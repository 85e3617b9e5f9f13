"""The JSON of a record's verification."""

from collections.abc import Iterable

from typing_extensions import TypedDict

from dictamen.audit.records import comparing
from dictamen.audit.records.verification import Corrected, RecordCheck, Standing, Today
from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.views.verification import NOT_THE_PAGES


class RecordFaultData(TypedDict):
    case: str | None
    field: str | None
    text: str


class VerdictTodayData(TypedDict):
    id: str
    structure: bool
    verdict: str
    recorded: str | None
    today: str | None


class TodayData(TypedDict):
    revision: int
    status: str
    differences: list[str]
    changes: list[VerdictTodayData]


class CorrectionData(TypedDict):
    id: str
    text: str


class ResultNowData(TypedDict):
    id: str
    structure: bool
    name: str
    recorded: object
    now: object
    rejected: str | None


class CorrectedData(TypedDict):
    corrections: list[CorrectionData]
    results: list[ResultNowData]


class VerificationData(TypedDict):
    verified: bool
    digest: str
    digest_matches: bool
    engine: str
    norm: str
    edition: str
    revision: int
    status: str | None
    readings: dict[str, str]
    cases: int
    structures: int
    publication: Standing
    provenance: str
    edition_digest: str
    concluded: dict[str, int]
    replayed: bool
    cross_checked: bool
    today: TodayData | None
    corrected: CorrectedData | None
    faults: list[RecordFaultData]
    more_faults: bool
    remarks: list[RecordFaultData]
    tolerance: dict[str, float]
    attachment: str | None
    caveat: str | None


def verification_data(found: RecordCheck, lang: Lang) -> VerificationData:
    def listed(problems: Iterable[Problem]) -> list[RecordFaultData]:
        return [{"case": p.place.case, "field": p.field, "text": p.text(lang)} for p in problems]

    return {
        "verified": found.verified,
        "digest": found.digest,
        "digest_matches": found.digest_matches,
        "engine": found.engine,
        "norm": found.norm,
        "edition": found.edition,
        "revision": found.revision,
        "status": found.status,
        "readings": found.readings,
        "cases": found.cases,
        "structures": found.structures,
        "publication": found.publication,
        "provenance": found.provenance,
        "edition_digest": found.edition_digest,
        "concluded": found.concluded,
        "replayed": found.replayed,
        "cross_checked": found.cross_checked,
        "today": _today(found.today) if found.today else None,
        "corrected": _corrected(found.corrected, lang) if found.corrected else None,
        "faults": listed(found.faults),
        "more_faults": found.more_faults,
        "remarks": listed(found.remarks),
        "tolerance": {
            "relative": comparing.RELATIVE,
            "relative_searched": comparing.RELATIVE_SEARCHED,
            "absolute": comparing.ABSOLUTE,
        },
        "attachment": found.attachment,
        "caveat": NOT_THE_PAGES(lang) if found.attachment else None,
    }


def _corrected(found: Corrected, lang: Lang) -> CorrectedData:
    return {
        "corrections": [{"id": each.id, "text": each.value(lang)} for each in found.corrections],
        "results": [
            ResultNowData(
                id=r.id,
                structure=r.structure,
                name=r.name,
                recorded=r.recorded,
                now=r.now,
                rejected=r.rejected(lang) if r.rejected else None,
            )
            for r in found.results
        ],
    }


def _today(today: Today) -> TodayData:
    return {
        "revision": today.revision,
        "status": today.status,
        "differences": list(today.differences),
        "changes": [
            VerdictTodayData(
                id=c.id,
                structure=c.structure,
                verdict=c.verdict,
                recorded=c.recorded,
                today=c.today,
            )
            for c in today.changes
        ],
    }
