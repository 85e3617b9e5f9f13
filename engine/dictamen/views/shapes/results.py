"""What `assess` and `explain` give as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import NotRequired, cast

from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.evaluation import plain
from dictamen.evaluation.by_row import verdicts_by_row
from dictamen.evaluation.plain import CaseData, EditionData, ProblemData, StructureData
from dictamen.evaluation.trace import Step, Trace
from dictamen.evaluation.wholes import Wholes, judges_structures
from dictamen.studies.sensitivity import Sensitivity
from dictamen.views.formulas.boxes import Box, box_text
from dictamen.views.formulas.derivation import condition_text, derivations

# So many cases are in memory as plain data, on their way to a file.
_AT_ONCE = 4096

ChangedVerdictData = TypedDict(
    "ChangedVerdictData",
    {"reading": str, "choice": str, "verdict": str, "from": str, "to": str, "text": str},
)


class AlternativeData(TypedDict):
    """One other reading, with the ids of the cases and structures whose verdict it changes."""

    reading: str
    choice: str
    question: str
    text: str
    cite: str
    cases: list[str]
    structures: list[str]


class StepData(TypedDict):
    name: str
    label: str
    symbol: str | None
    origin: str
    status: str
    conditions: list[str]
    formula: str | None
    substituted: str | None
    value: object
    unit: str
    cite: str
    citation: dict[str, str]
    needs: list[str]
    row: str | None


class Besides(TypedDict, total=False):
    sensitivity: list[ChangedVerdictData]
    steps: list[StepData]


class CaseEntry(CaseData, Besides):
    """`overall` has its structure's verdicts, or its own if it stands alone."""

    overall: NotRequired[dict[str, str]]


class StructureEntry(StructureData, Besides):
    pass


class _Results(EditionData):
    """`cases` is an iterator only on its way to a file."""

    warnings: list[ProblemData]
    cases: Iterable[CaseEntry]
    structures: list[StructureEntry]


class ResultsData(_Results):
    sensitivity: NotRequired[list[AlternativeData]]


def _besides(found: Sensitivity | None, row: int, per_structure: bool, lang: Lang) -> Besides:
    if found is None:
        return {}
    changes: list[ChangedVerdictData] = [
        {
            "reading": change.alternative.reading.id,
            "choice": change.alternative.choice.id,
            "verdict": change.verdict.key,
            "from": change.before.id,
            "to": change.after.id,
            "text": change.text(lang),
        }
        for change in found.at(row, per_structure)
    ]
    return {"sensitivity": changes}


def case_entries(wholes: Wholes, found: Sensitivity | None, lang: Lang) -> Iterator[CaseEntry]:
    outcome, judged = wholes.parts, judges_structures(wholes.edition)
    for start in range(0, outcome.size, _AT_ONCE):
        rows = range(start, min(start + _AT_ONCE, outcome.size))
        overall = verdicts_by_row(wholes, wholes.group[start : rows.stop].tolist())
        for row, case in enumerate(plain.cases_data(outcome, rows, lang), start):
            entry = {**case, **_besides(found, row, False, lang)}
            yield cast(CaseEntry, entry | {"overall": overall[row - start]} if judged else entry)


def results_data(wholes: Wholes, lang: Lang, found: Sensitivity | None = None) -> ResultsData:
    """With `found`, what other readings would change."""
    outcome = wholes.parts
    structures = enumerate(plain.structures_data(outcome, lang))
    data: _Results = {
        **plain.edition_data(outcome.edition),
        "warnings": plain.warnings_data(outcome, lang),
        "cases": case_entries(wholes, found, lang),
        "structures": [
            cast(StructureEntry, {**each, **_besides(found, row, True, lang)})
            for row, each in structures
        ],
    }
    return cast(
        ResultsData, {**data, "sensitivity": list(_alternatives(found, lang))} if found else data
    )


def _alternatives(found: Sensitivity, lang: Lang) -> Iterator[AlternativeData]:
    cases, structures = found.outcome.cases, found.outcome.structures
    for other in found.alternatives:
        yield {
            "reading": other.reading.id,
            "choice": other.choice.id,
            "question": other.reading.question(lang),
            "text": other.choice.label(lang),
            "cite": other.reading.citation(lang),
            "cases": [cases.id(row) for row in other.rows()],
            "structures": [structures.ids[row] for row in other.rows(True)] if structures else [],
        }


def steps_data(trace: Trace, steps: Sequence[Step], lang: Lang) -> Iterator[StepData]:
    def text(box: Box | None) -> str | None:
        return None if box is None else box_text(box, lang)

    for derivation in (one for step in steps for one in derivations(trace, step, lang)):
        step = derivation.step
        is_plain = step.node.quantity.type not in ("data", "distribution")
        yield {
            "name": step.node.name,
            "label": derivation.label,
            "symbol": text(derivation.symbol),
            "origin": step.origin,
            "status": step.status,
            "conditions": [condition_text(each, lang) for each in derivation.conditions],
            "formula": text(derivation.formula),
            "substituted": text(derivation.numbers),
            "value": step.value if is_plain else derivation.result,
            "unit": step.node.quantity.unit,
            "cite": derivation.citation,
            "citation": asdict(step.citation),
            "needs": list(step.needs),
            "row": derivation.row(lang) if derivation.row else None,
        }
