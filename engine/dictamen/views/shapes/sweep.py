"""Sweeps as JSON, and as the rows of a table."""

from collections.abc import Iterable, Iterator

from typing_extensions import TypedDict

from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import (
    EditionData,
    ProblemData,
    edition_data,
    problem_data,
    provenance_columns,
    warnings_data,
)
from dictamen.studies.sweep import Interval, Sweep


class BoundsData(TypedDict):
    verdict: str
    low: float
    high: float
    low_closed: bool
    high_closed: bool


class IntervalData(BoundsData):
    text: str
    reasons: list[str]


class SweepData(TypedDict):
    id: str
    field: str
    unit: str
    range: list[float]
    current: float | None
    verdicts: dict[str, str]
    intervals: dict[str, list[IntervalData]]
    resolution: float
    remarks: list[str]
    errors: list[ProblemData]


class SweepsData(EditionData):
    warnings: list[ProblemData]
    cases: list[SweepData]


def bounds_data(interval: Interval) -> BoundsData:
    return {
        "verdict": interval.outcome.id,
        "low": interval.low,
        "high": interval.high,
        "low_closed": interval.low_closed,
        "high_closed": interval.high_closed,
    }


def _interval(interval: Interval, symbol: str, lang: Lang) -> IntervalData:
    reasons = [reason(lang) for reason in interval.reasons]
    return {**bounds_data(interval), "text": interval.text(symbol)(lang), "reasons": reasons}


def _sweep(swept: Sweep, lang: Lang) -> SweepData:
    return {
        "id": swept.case.cases.id(0),
        "field": swept.fact.id,
        "unit": swept.fact.unit,
        "range": [swept.low, swept.high],
        "current": swept.current,
        "verdicts": swept.case.verdicts_at(0),
        "intervals": {
            key: [_interval(interval, swept.symbol, lang) for interval in intervals]
            for key, intervals in swept.intervals.items()
        },
        "resolution": swept.resolution,
        "remarks": [remark(lang) for remark in swept.remarks],
        "errors": [problem_data(problem, lang) for problem in swept.errors],
    }


def sweeps_data(outcome: Outcome, found: Iterable[Sweep], lang: Lang) -> SweepsData:
    return {
        **edition_data(outcome.edition),
        "warnings": warnings_data(outcome, lang),
        "cases": [_sweep(swept, lang) for swept in found],
    }


def sweep_rows(swept: Sweep, lang: Lang) -> Iterator[dict[str, object]]:
    """One for each interval of each verdict."""
    for key, intervals in swept.intervals.items():
        for interval in intervals:
            yield {
                "id": swept.case.cases.id(0),
                "field": swept.fact.id,
                "of": key,
                **bounds_data(interval),
                "remarks": Text.join(" ", (*interval.reasons, *swept.remarks))(lang),
                "norm": swept.edition.norm,
                "edition": swept.edition.id,
                **provenance_columns(swept.edition),
            }
