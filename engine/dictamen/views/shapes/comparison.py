"""A comparison of two editions as JSON. `from` is a keyword, so its shapes are declared by call."""

from collections.abc import Sequence

import numpy as np
from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.evaluation.complaints import all_warnings
from dictamen.evaluation.outcome import Findings, Value
from dictamen.evaluation.plain import (
    EditionData,
    ProblemData,
    edition_data,
    problem_data,
)
from dictamen.studies.compare import EditionComparison, Shift


class CauseData(TypedDict):
    layer: str
    cite: str
    clauses: list[str]
    text: str


class SideData(TypedDict):
    verdicts: dict[str, str]
    values: dict[str, Value]


VerdictChangeData = TypedDict(
    "VerdictChangeData", {"verdict": str, "from": str, "to": str, "causes": list[CauseData]}
)
ComparedData = TypedDict(
    "ComparedData",
    {
        "id": str,
        "changed": bool,
        "changes": list[VerdictChangeData],
        "from": SideData,
        "to": SideData,
    },
)


class ComparedCaseData(ComparedData):
    errors: list[ProblemData]


MoveCountData = TypedDict("MoveCountData", {"from": str, "to": str, "cases": int})
EditionPairData = TypedDict("EditionPairData", {"from": EditionData, "to": EditionData})
ComparisonData = TypedDict(
    "ComparisonData",
    {
        "norm": str,
        "warnings": list[ProblemData],
        "from": str,
        "to": str,
        "editions": EditionPairData,
        "matrix": dict[str, list[MoveCountData]],
        "cases": list[ComparedCaseData],
        "structures": list[ComparedData],
    },
)


def _change(shift: Shift, row: int, lang: Lang) -> VerdictChangeData:
    before, after = shift.at(row)
    causes = [
        CauseData(layer=a.layer, cite=a.cite, clauses=list(a.clauses), text=a.summary(lang))
        for a in shift.causes_at(row)
    ]
    return {"verdict": shift.verdict.key, "from": before.id, "to": after.id, "causes": causes}


def _compared(
    name: str, sides: Sequence[Findings], row: int, shifts: Sequence[Shift], at: int, lang: Lang
) -> ComparedData:
    """`row` is its position in `sides`, and `at` in `shifts`."""
    changes = [_change(shift, at, lang) for shift in shifts if shift.changed[at]]
    old, new = (SideData(verdicts=x.verdicts_at(row), values=x.values_at(row)) for x in sides)
    return {"id": name, "changed": bool(changes), "changes": changes, "from": old, "to": new}


def comparison_data(comparison: EditionComparison, lang: Lang) -> ComparisonData:
    sides = before, after = comparison.before, comparison.after
    cases: list[ComparedCaseData] = [
        {
            **_compared(after.cases.id(row), sides, row, comparison.shifts, row, lang),
            "errors": [problem_data(problem, lang) for problem in comparison.errors_at(row)],
        }
        for row in range(after.size)
    ]
    structures = []
    if (old := before.structures) and (new := after.structures):
        shifts = comparison.whole_shifts if (wholes := comparison.wholes[1]).per_structure else ()
        at = np.flatnonzero(wholes.structure >= 0).tolist() or range(new.size)
        structures = [
            _compared(name, (old, new), row, shifts, at[row], lang)
            for row, name in enumerate(new.ids)
        ]
    return {
        "norm": after.edition.norm,
        "warnings": [problem_data(problem, lang) for problem in all_warnings(before, after)],
        "from": before.edition.label,
        "to": after.edition.label,
        "editions": {"from": edition_data(before.edition), "to": edition_data(after.edition)},
        "matrix": {
            shift.verdict.key: [
                {"from": a.id, "to": b.id, "cases": n} for (a, b), n in shift.matrix().items()
            ]
            for shift in comparison.shifts
        },
        "cases": cases,
        "structures": structures,
    }
