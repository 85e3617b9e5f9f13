"""Sweeps and margins as plain data, for JSON."""

import math
from collections.abc import Iterable

from dictamen.base.arrays import Floats
from dictamen.base.text import Lang
from dictamen.evaluation.plain import Data, problem_data
from dictamen.studies.sweep.margins import Margin, MarginLimit
from dictamen.studies.sweep.model import Curve, Interval, Sweep


def _interval(interval: Interval, symbol: str, lang: Lang) -> Data:
    return {
        "verdict": interval.outcome.id,
        "low": interval.low,
        "high": interval.high,
        "low_closed": interval.low_closed,
        "high_closed": interval.high_closed,
        "text": interval.text(symbol)(lang),
        "reasons": [reason(lang) for reason in interval.reasons],
    }


def _numbers(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _curve(curve: Curve) -> Data:
    limits = {node.key: _numbers(values) for node, values in curve.limits}
    return {"figure": curve.figure.key, "values": _numbers(curve.values), "limits": limits}


def sweep_data(swept: Sweep, lang: Lang, curves: bool = False) -> Data:
    """With `curves`, it also has the values that a plot needs."""
    data: Data = {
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
    if curves:
        data["points"] = swept.points.tolist()
        data["curves"] = {key: _curve(curve) for key, curve in swept.curves.items()}
    return data


def _limit(limit: MarginLimit, lang: Lang) -> Data:
    return {
        "verdict": limit.verdict.key,
        "level": limit.level.id,
        "value": limit.value,
        "closed": limit.closed,
        "met": limit.met,
        "beyond": limit.beyond.id if limit.beyond else None,
        "text": limit.text(lang),
    }


def margins_data(found: Iterable[Margin], lang: Lang) -> list[Data]:
    return [
        {
            "id": margin.id,
            "label": margin.label(lang),
            "seeks": margin.seeks,
            "current": margin.current,
            "limits": [_limit(limit, lang) for limit in margin.limits],
            "sweep": sweep_data(margin.sweep, lang),
        }
        for margin in found
    ]
