"""The limit of a stretch as JSON, and as the rows of a table."""

from collections.abc import Iterator

from typing_extensions import TypedDict

from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import (
    EditionData,
    ProblemData,
    edition_data,
    provenance_columns,
    warnings_data,
)
from dictamen.studies.sweep.stretch import Allowance, StretchLimit
from dictamen.views.shapes.sweep import BoundsData, ExtentData, bounds_data, extent_data
from dictamen.views.stretch import headline, stretch_remarks


class AllowanceRow(TypedDict):
    """Only a tolerable one has a `limit`. `beyond` is the verdict that it first meets, at `end`."""

    id: str
    name: str
    standing: str
    current: float | None
    limit: float | None
    end: float | None
    beyond: str | None


class AllowanceData(AllowanceRow):
    causes: list[str]
    reasons: list[str]
    intervals: list[BoundsData]


class StretchData(EditionData):
    """`limit` holds for every structure. `set_by` names those that give `limit_of_the_rest`."""

    warnings: list[ProblemData]
    field: str
    unit: str
    range: list[float]
    step: float
    where: str
    limit: float | None
    limit_of_the_rest: float | None
    set_by: list[str]
    fails: list[str]
    unassessed: list[str]
    windows: list[ExtentData]
    text: str
    remarks: list[str]
    structures: list[AllowanceData]


def allowance_row(each: Allowance) -> AllowanceRow:
    return {
        "id": each.id,
        "name": each.name,
        "standing": each.standing,
        "current": each.current,
        "limit": each.highest if each.standing == "tolerable" else None,
        "end": each.end.low if each.end else None,
        "beyond": each.end.outcome.id if each.end else None,
    }


def _allowance(each: Allowance, lang: Lang) -> AllowanceData:
    return {
        **allowance_row(each),
        "causes": [node.key for node in each.causes],
        "reasons": [reason(lang) for reason in each.reasons],
        "intervals": list(map(bounds_data, each.intervals)),
    }


def stretch_data(found: StretchLimit, where: str, outcome: Outcome, lang: Lang) -> StretchData:
    question = found.question
    return {
        **edition_data(outcome.edition),
        "warnings": warnings_data(outcome, lang),
        "field": question.fact.id,
        "unit": question.fact.unit,
        "range": [question.span.low, question.span.high],
        "step": question.step,
        "where": where,
        "limit": found.limit,
        "limit_of_the_rest": found.of_the_rest,
        "set_by": [each.id for each in found.set_by],
        "fails": [each.id for each in found.having("fails")],
        "unassessed": [each.id for each in found.having("unassessed")],
        "windows": list(map(extent_data, found.windows)),
        "text": Text.join(" ", headline(found))(lang),
        "remarks": [remark(lang) for remark in stretch_remarks(found)],
        "structures": [_allowance(each, lang) for each in found.allowances],
    }


def stretch_rows(found: StretchLimit, outcome: Outcome, lang: Lang) -> Iterator[dict[str, object]]:
    edition = outcome.edition
    for each in found.allowances:
        yield {
            **allowance_row(each),
            "field": found.question.fact.id,
            "causes": " ".join(node.key for node in each.causes),
            "remarks": Text.join(" ", each.reasons)(lang),
            "norm": edition.norm,
            "edition": edition.id,
            **provenance_columns(edition),
        }
