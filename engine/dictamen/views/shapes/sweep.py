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
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.sweep import Extent, Interval, Plateau, Sweep
from dictamen.studies.sweep.variation import judged
from dictamen.views.sweep import plateau_text
from dictamen.views.tables.columns import OVERALL


class ExtentData(TypedDict):
    low: float
    high: float
    low_closed: bool
    high_closed: bool


class BoundsData(ExtentData):
    verdict: str


class IntervalData(BoundsData):
    text: str
    reasons: list[str]


class HoldData(TypedDict):
    """`cases` is empty where it holds in all the varied cases."""

    name: str
    value: float | str
    cases: list[str]
    text: str
    cite: str


class PlateauData(ExtentData):
    text: str
    causes: list[HoldData]


class SweepData(TypedDict):
    id: str
    field: str
    unit: str
    range: list[float]
    current: float | None
    verdicts: dict[str, str]
    intervals: dict[str, list[IntervalData]]
    no_effect: list[PlateauData]
    resolution: float
    remarks: list[str]


class CaseSweepData(SweepData):
    """The `overall` keys are its structure's, or its own if it stands alone."""

    errors: list[ProblemData]
    structure_id: str | None
    overall: dict[str, str]
    overall_intervals: dict[str, list[IntervalData]]


class StructureSweepData(SweepData):
    """`values` has each case's value now, and `varied` names those that take the swept one."""

    cases: list[str]
    varied: list[str]
    values: list[float | None]


class SweepsData(EditionData):
    warnings: list[ProblemData]
    cases: list[CaseSweepData]
    structures: list[StructureSweepData]


def extent_data(extent: Extent) -> ExtentData:
    return {
        "low": extent.low,
        "high": extent.high,
        "low_closed": extent.low_closed,
        "high_closed": extent.high_closed,
    }


def bounds_data(interval: Interval) -> BoundsData:
    return {"verdict": interval.outcome.id, **extent_data(interval)}


def _interval(interval: Interval, symbol: str, lang: Lang) -> IntervalData:
    reasons = [reason(lang) for reason in interval.reasons]
    return {**bounds_data(interval), "text": interval.text(symbol)(lang), "reasons": reasons}


def _plateau(swept: Sweep, plateau: Plateau, lang: Lang) -> PlateauData:
    causes = [
        HoldData(
            name=hold.name,
            value=hold.value,
            cases=list(hold.cases),
            text=hold.text(swept.edition)(lang),
            cite=hold.citation(lang),
        )
        for hold in plateau.causes
    ]
    return {**extent_data(plateau), "text": plateau.text(swept.symbol)(lang), "causes": causes}


def remarks_of(swept: Sweep, within: Extent | None = None) -> list[Text]:
    """With its plateaus in words, for programs that know only of remarks."""
    plateaus = (x for x in swept.plateaus if within is None or within.meets(x))
    return [*swept.remarks, *(plateau_text(swept, plateau) for plateau in plateaus)]


def _sweep(swept: Sweep, lang: Lang) -> SweepData:
    return {
        "id": swept.structure or swept.now.cases.id(0),
        "field": swept.fact.id,
        "unit": swept.fact.unit,
        "range": [swept.low, swept.high],
        "current": swept.current,
        "verdicts": judged(swept.now).verdicts_at(0),
        "intervals": {
            key: [_interval(interval, swept.symbol, lang) for interval in intervals]
            for key, intervals in swept.intervals.items()
        },
        "no_effect": [_plateau(swept, plateau, lang) for plateau in swept.plateaus],
        "resolution": swept.resolution,
        "remarks": [remark(lang) for remark in remarks_of(swept)],
    }


def _case(own: Sweep, overall: Sweep, lang: Lang) -> CaseSweepData:
    whole = _sweep(overall, lang)
    return {
        **_sweep(own, lang),
        "errors": [problem_data(problem, lang) for problem in own.errors],
        "structure_id": overall.structure,
        "overall": whole["verdicts"],
        "overall_intervals": whole["intervals"],
    }


def _structure(swept: Sweep, lang: Lang) -> StructureSweepData:
    ids = swept.now.cases.ids().tolist()
    varied = [ids[case] for case in swept.varied]
    return {**_sweep(swept, lang), "cases": ids, "varied": varied, "values": list(swept.values)}


def sweeps_data(
    outcome: Outcome, cases: Iterable[tuple[Sweep, Sweep]], structures: Iterable[Sweep], lang: Lang
) -> SweepsData:
    """Each of the `cases` has its own sweep, then that of what gets its verdict."""
    return {
        **edition_data(outcome.edition),
        "warnings": warnings_data(outcome, lang),
        "cases": [_case(own, overall, lang) for own, overall in cases],
        "structures": [_structure(swept, lang) for swept in structures],
    }


def sweep_rows(own: Sweep, overall: Sweep, lang: Lang) -> Iterator[dict[str, object]]:
    """One for each interval of each verdict: the case's own, then its structure's.

    The column `overall` has the structure's worst verdict within the row's interval.
    """
    levels = [("", own), (OVERALL, overall)] if overall.structure else [("", own)]
    for prefix, swept in levels:
        for key, interval in ((key, x) for key, xs in swept.intervals.items() for x in xs):
            remarks = *interval.reasons, *remarks_of(swept, interval)
            yield {
                "id": own.now.cases.id(0),
                "field": swept.fact.id,
                "of": prefix + key,
                **bounds_data(interval),
                "remarks": Text.join(" ", remarks)(lang),
                "norm": swept.edition.norm,
                "edition": swept.edition.id,
                **provenance_columns(swept.edition),
                "structure_id": overall.structure,
                "overall": _worst(overall, key, interval),
            }


def _worst(swept: Sweep, key: str, within: Interval) -> str | None:
    scales = (verdict.quantity.outcomes for verdict in swept.verdicts if verdict.key == key)
    met = {x.outcome.id for x in swept.intervals.get(key, ()) if within.meets(x)}
    worst_first = (choice.id for scale in scales for choice in (REJECTED_CASE, *scale[::-1]))
    return next((word for word in worst_first if word in met), None)
