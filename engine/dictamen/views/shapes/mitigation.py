"""Mitigation as JSON, and as the rows of a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from typing_extensions import TypedDict

from dictamen.base.errors import Problem
from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import (
    CaseData,
    EditionData,
    NoteData,
    ProblemData,
    StructureData,
    case_data,
    edition_data,
    note_data,
    problem_data,
    provenance_columns,
    warnings_data,
)
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Increment, Mitigation, Weighed, wording
from dictamen.studies.mitigation.model import Conclusion, Standing
from dictamen.studies.mitigation.remarks import remarks_on


class AmountsData(TypedDict):
    risk_eur_per_year: float | None
    benefit_eur_per_year: float | None
    cost_eur_per_year: float | None
    ratio: float | None
    max_cost_eur_per_year: float | None


class WeighedData(AmountsData):
    """`assessed_verdicts` are null unless some case of the structure was not assessed."""

    id: str
    options: list[str]
    standing: Standing
    verdicts: dict[str, str]
    assessed_verdicts: dict[str, str] | None
    remarks: list[str]
    notes: list[NoteData]
    errors: list[ProblemData]


class WeighedOptionData(WeighedData):
    """A single option, unlike a combination, also says what it does.

    `cases` has each case's changes by its id, where they are not the same for all.
    """

    name: str | None
    set: dict[str, object]
    cases: dict[str, dict[str, object]] | None
    remove: bool
    text: str
    caveat: str | None
    cite: str | None


class IncrementData(TypedDict):
    kind: str
    added: list[str]
    dropped: list[str]
    result: str
    benefit_eur_per_year: float | None
    cost_eur_per_year: float
    ratio: float | None
    text: str


class RecommendationData(TypedDict):
    conclusion: Conclusion
    id: str | None
    options: list[str]
    text: str
    steps: list[IncrementData]
    basis: list[NoteData]


class OverallData(TypedDict):
    """The conclusion of a case's structure."""

    id: str
    conclusion: Conclusion
    options: list[str]


class WeighingData(TypedDict):
    trials: bool
    options: list[WeighedOptionData | WeighedData]
    untried: list[NoteData]
    recommendation: RecommendationData


class MitigationData(CaseData, WeighingData):
    overall: OverallData


class StructureMitigationData(StructureData, WeighingData):
    cases: list[str]
    unassessed: list[str]
    errors: list[ProblemData]


class MitigationsData(EditionData):
    warnings: list[ProblemData]
    cases: list[MitigationData]
    structures: list[StructureMitigationData]


def verdict_ids(verdicts: Mapping[str, Choice]) -> dict[str, str]:
    return {key: choice.id for key, choice in verdicts.items()}


def assessed_ids(weighed: Weighed) -> dict[str, str] | None:
    return verdict_ids(weighed.assessed_verdicts) if weighed.partly_assessed else None


def _amounts(weighed: Weighed) -> AmountsData:
    return {
        "risk_eur_per_year": weighed.risk,
        "benefit_eur_per_year": weighed.benefit,
        "cost_eur_per_year": weighed.cost,
        "ratio": weighed.ratio,
        "max_cost_eur_per_year": weighed.worth,
    }


def _weighed(found: Mitigation, weighed: Weighed, lang: Lang) -> WeighedData:
    data: WeighedData = {
        "id": weighed.id,
        "options": list(weighed.ids),
        "standing": found.appraisal.policy.standing(weighed.verdicts),
        "verdicts": verdict_ids(weighed.verdicts),
        "assessed_verdicts": assessed_ids(weighed),
        **_amounts(weighed),
        "remarks": [remark(lang) for remark in remarks_on(weighed)],
        "notes": [note_data(note, lang) for note in weighed.notes],
        "errors": [problem_data(problem, lang) for problem in weighed.errors],
    }
    if len(weighed.options) > 1:
        return data
    [option] = weighed.options
    by_id = {found.before.cases.id(k): dict(x) for k, x in (option.by_case or {}).items()}
    single: WeighedOptionData = {
        **data,
        "name": option.label(lang) or None,
        "set": dict(option.changes),
        "cases": by_id or None,
        "remove": option.removes,
        "text": wording.changes_text(found.before, option)(lang),
        "caveat": option.caveat(lang) or None,
        "cite": option.citation(lang) if option.citation else None,
    }
    return single


def step_data(step: Increment, lang: Lang) -> IncrementData:
    return {
        "kind": step.kind,
        "added": list(step.added),
        "dropped": list(step.dropped),
        "result": step.result.id,
        "benefit_eur_per_year": step.benefit,
        "cost_eur_per_year": step.cost,
        "ratio": step.ratio,
        "text": wording.step_text(step)(lang),
    }


def _weighing(found: Mitigation, said: Iterable[Text], lang: Lang) -> WeighingData:
    chosen = found.recommended
    options = [_weighed(found, weighed, lang) for weighed in found.options]
    found.appraisal.forget_detail()
    return {
        "trials": found.menu.trials,
        "options": options,
        "untried": [note_data(note, lang) for note in found.menu.untried],
        "recommendation": {
            "conclusion": found.conclusion,
            "id": chosen.id if chosen else None,
            "options": list(chosen.ids) if chosen else [],
            "text": Text.join(" ", said)(lang),
            "steps": [step_data(step, lang) for step in found.steps],
            "basis": [note_data(note, lang) for note in found.basis],
        },
    }


def mitigation_data(
    outcome: Outcome, line: Mitigation, whole: Mitigation, lang: Lang
) -> MitigationData:
    """The case as `assess` gives it, weighed on its own, and its structure's conclusion."""
    chosen = list(whole.recommended.ids) if whole.recommended else []
    return {
        **case_data(outcome, line.menu.cases[0], lang),
        "errors": [problem_data(problem, lang) for problem in line.errors],
        "overall": {"id": whole.menu.id, "conclusion": whole.conclusion, "options": chosen},
        **_weighing(line, wording.beside_structure(line, whole), lang),
    }


def _structure(
    wholes: Wholes, row: int, found: Mitigation, weighing: WeighingData, lang: Lang
) -> StructureMitigationData:
    findings, at = wholes.source(row)
    return {
        "id": found.menu.id,
        "cases": list(map(wholes.parts.cases.id, found.menu.cases)),
        "verdicts": wholes.verdicts_at(row),
        "values": findings.values_at(at),
        "notes": [note_data(note, lang) for note in findings.notes_at(at)],
        "errors": [problem_data(problem, lang) for problem in found.errors],
        "unassessed": list(map(wholes.parts.cases.id, found.appraisal.unassessed)),
        "trials": weighing["trials"],
        "options": weighing["options"],
        "untried": weighing["untried"],
        "recommendation": weighing["recommendation"],
    }


def mitigations_data(
    wholes: Wholes,
    cases: list[MitigationData],
    found: Sequence[Mitigation],
    warnings: Sequence[Problem],
    lang: Lang,
) -> MitigationsData:
    """`cases` are all the outcome's, or else some of its only structure's."""
    structures = []
    for row, each in enumerate(found):
        first, *others = each.menu.cases
        weighing = _weighing(each, wording.summary(each), lang) if others else cases[first]
        structures.append(_structure(wholes, row, each, weighing, lang))
    return {
        **edition_data(wholes.edition),
        "warnings": [
            *warnings_data(wholes.parts, lang),
            *(problem_data(x, lang) for x in warnings),
        ],
        "cases": cases,
        "structures": structures,
    }


def mitigation_rows(
    found: Mitigation, whole: Mitigation, lang: Lang
) -> Iterator[dict[str, object]]:
    """As it stands, which carries the conclusion, and then every set of options."""
    edition, (first, *others) = found.before.edition, found.menu.cases
    for each in (found.base, *found.options):
        said = [*(option.caveat for option in each.options), *remarks_on(each)]
        said += [note.text for note in each.telling_notes]
        said = said if each.options else wording.beside_structure(found, whole)
        errors = each.errors if each.options else found.errors
        yield {
            "id": found.menu.id if others else found.before.cases.id(first),
            "option": each.id or None,
            "recommended": each == found.recommended,
            **{n.key: each.verdicts.get(n.key, REJECTED_CASE).id for n in edition.verdicts()},
            **_amounts(each),
            "remarks": Text.join(" ", filter(None, said))(lang),
            "errors": " ".join(problem(lang) for problem in errors),
            "norm": edition.norm,
            "edition": edition.id,
            **provenance_columns(edition),
            "level": "structure" if others else "case",
            "overall.id": whole.menu.id,
            "overall.conclusion": whole.conclusion,
            "overall.options": whole.recommended.id if whole.recommended else None,
        }
    found.appraisal.forget_detail()
