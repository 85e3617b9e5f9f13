"""Mitigation as JSON, and as the rows of a table."""

from collections.abc import Iterable, Iterator

from typing_extensions import TypedDict

from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import (
    CaseData,
    EditionData,
    NoteData,
    ProblemData,
    case_data,
    edition_data,
    note_data,
    problem_data,
    provenance_columns,
    warnings_data,
)
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation.model import Conclusion, Increment, Mitigation, Standing, Weighed
from dictamen.studies.mitigation.wording import changes_text


class AmountsData(TypedDict):
    risk_eur_per_year: float | None
    benefit_eur_per_year: float | None
    cost_eur_per_year: float | None
    ratio: float | None
    max_cost_eur_per_year: float | None


class WeighedData(AmountsData):
    id: str
    options: list[str]
    standing: Standing
    verdicts: dict[str, str]
    remarks: list[str]
    notes: list[NoteData]
    errors: list[ProblemData]


class WeighedOptionData(WeighedData):
    """A single option, unlike a combination, also says what it does."""

    name: str | None
    set: dict[str, object]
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


class MitigationData(CaseData):
    trials: bool
    options: list[WeighedOptionData | WeighedData]
    untried: list[NoteData]
    recommendation: RecommendationData


class MitigationsData(EditionData):
    warnings: list[ProblemData]
    cases: list[MitigationData]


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
        "standing": weighed.standing,
        "verdicts": {key: choice.id for key, choice in weighed.verdicts.items()},
        **_amounts(weighed),
        "remarks": [remark(lang) for remark in weighed.remarks],
        "notes": [note_data(note, lang) for note in weighed.notes],
        "errors": [problem_data(problem, lang) for problem in weighed.errors],
    }
    if len(weighed.options) > 1:
        return data
    [option] = weighed.options
    single: WeighedOptionData = {
        **data,
        "name": option.label(lang) or None,
        "set": dict(option.changes),
        "remove": option.removes,
        "text": changes_text(found.before.edition, option)(lang),
        "caveat": option.caveat(lang) or None,
        "cite": option.citation(lang) if option.citation else None,
    }
    return single


def _step(step: Increment, lang: Lang) -> IncrementData:
    return {
        "kind": step.kind,
        "added": list(step.added),
        "dropped": list(step.dropped),
        "result": step.result.id,
        "benefit_eur_per_year": step.benefit,
        "cost_eur_per_year": step.cost,
        "ratio": step.ratio,
        "text": step.text(lang),
    }


def mitigation_data(found: Mitigation, lang: Lang) -> MitigationData:
    """The case as `assess` gives it, with its `options` and the `recommendation`."""
    chosen = found.recommended
    return {
        **case_data(found.before, 0, lang),
        "errors": [problem_data(problem, lang) for problem in found.errors],
        "trials": found.trials,
        "options": [_weighed(found, weighed, lang) for weighed in found.options],
        "untried": [note_data(note, lang) for note in found.untried],
        "recommendation": {
            "conclusion": found.conclusion,
            "id": chosen.id if chosen else None,
            "options": list(chosen.ids) if chosen else [],
            "text": " ".join(sentence(lang) for sentence in found.summary),
            "steps": [_step(step, lang) for step in found.steps],
            "basis": [note_data(note, lang) for note in found.basis],
        },
    }


def mitigations_data(outcome: Outcome, found: Iterable[Mitigation], lang: Lang) -> MitigationsData:
    return {
        **edition_data(outcome.edition),
        "warnings": warnings_data(outcome, lang),
        "cases": [mitigation_data(each, lang) for each in found],
    }


def mitigation_rows(found: Mitigation, lang: Lang) -> Iterator[dict[str, object]]:
    """The case as it stands, which carries the conclusion, and then every set of options."""
    edition = found.before.edition
    for each in (found.base, *found.options):
        said = [*(option.caveat for option in each.options), *each.remarks]
        said += [note.text for note in each.telling_notes]
        errors = found.errors if each is found.base else each.errors
        yield {
            "id": found.before.cases.id(0),
            "option": each.id or None,
            "recommended": each is found.recommended,
            **{n.key: each.verdicts.get(n.key, REJECTED_CASE).id for n in edition.verdicts()},
            **_amounts(each),
            "remarks": Text.join(" ", filter(None, said if each.options else found.summary))(lang),
            "errors": " ".join(problem(lang) for problem in errors),
            "norm": edition.norm,
            "edition": edition.id,
            **provenance_columns(edition),
        }
