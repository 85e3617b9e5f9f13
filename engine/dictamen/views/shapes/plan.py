"""A plan as JSON, and as the rows of a table."""

from collections.abc import Iterator

from typing_extensions import TypedDict

from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Value
from dictamen.evaluation.plain import (
    EditionData,
    NoteData,
    ProblemData,
    edition_data,
    note_data,
    problem_data,
    provenance_columns,
    warnings_data,
)
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Option, Weighed
from dictamen.studies.mitigation.wording import changes_text
from dictamen.studies.plan import Programme, Slot, wording
from dictamen.studies.plan.model import Departure, Status, share_of
from dictamen.views.shapes.mitigation import IncrementData, assessed_ids, step_data, verdict_ids


class StateData(TypedDict):
    """`assessed_verdicts` are null unless some case of the structure was not assessed."""

    verdicts: dict[str, str]
    assessed_verdicts: dict[str, str] | None
    values: dict[str, Value]
    excess: float


class DepartureData(TypedDict):
    """`recommended` is what `mitigate` would take."""

    recommended: list[str]
    reason: Departure
    text: str


class SlotData(TypedDict):
    id: str
    status: Status
    options: list[str]
    investment_eur: float
    cost_eur_per_year: float
    benefit_eur_per_year: float | None
    before: StateData
    after: StateData
    unassessed: list[str]
    conditions: list[str]
    not_taken: list[IncrementData]
    departure: DepartureData | None
    errors: list[ProblemData]


class TakenData(TypedDict):
    """One option at one structure, which bears an equal part of what it shares."""

    structure: str
    option: str
    name: str | None
    text: str
    shared_by: list[str]
    cost_eur_per_year: float
    before: dict[str, str]
    after: dict[str, str]


class WorkData(TakenData):
    priority: int
    investment_eur: float


class CurvePointData(TypedDict):
    budget_eur: float
    excess: float


class PlanData(EditionData):
    budget_eur: float | None
    investment_eur: float
    budget_to_clear_eur: float
    excess_before: float
    excess_after: float
    cost_eur_per_year: float
    benefit_eur_per_year: float
    optimal: bool
    excess_gap: float
    value_gap_eur_per_year: float
    text: str
    works: list[WorkData]
    restrictions: list[TakenData]
    curve: list[CurvePointData]
    structures: list[SlotData]
    basis: list[NoteData]
    warnings: list[ProblemData]


def _state(weighed: Weighed, values: dict[str, Value]) -> StateData:
    return {
        "verdicts": verdict_ids(weighed.verdicts),
        "assessed_verdicts": assessed_ids(weighed),
        "values": values,
        "excess": weighed.excess,
    }


def _advised(slot: Slot) -> list[str]:
    return list((slot.mitigation.recommended or slot.base).ids)


def _slot(found: Programme, row: int, lang: Lang) -> SlotData:
    slot, departure = found.slots[row], None
    if slot.departure:
        text = wording.departure_text(slot)(lang)
        departure = DepartureData(recommended=_advised(slot), reason=slot.departure, text=text)
    return {
        "id": slot.id,
        "status": slot.status,
        "options": list(slot.chosen.ids),
        "investment_eur": slot.investment,
        "cost_eur_per_year": slot.cost,
        "benefit_eur_per_year": slot.chosen.benefit,
        "before": _state(slot.base, found.values_before(row)),
        "after": _state(slot.chosen, found.values_after(row)),
        "unassessed": list(map(found.wholes.parts.cases.id, slot.mitigation.appraisal.unassessed)),
        "conditions": [text(lang) for text in wording.conditions(slot)],
        "not_taken": [step_data(step, lang) for step in slot.further],
        "departure": departure,
        "errors": [problem_data(problem, lang) for problem in slot.mitigation.case_errors],
    }


def _taken(slot: Slot, option: Option, lang: Lang) -> TakenData:
    return {
        "structure": slot.id,
        "option": option.id,
        "name": option.label(lang) or None,
        "text": changes_text(slot.mitigation.before, option)(lang),
        "shared_by": list(option.shared_by),
        "cost_eur_per_year": share_of(option, option.cost),
        "before": verdict_ids(slot.base.verdicts),
        "after": verdict_ids(slot.chosen.verdicts),
    }


def plan_data(found: Programme, lang: Lang) -> PlanData:
    optimality, said = found.optimality, (*wording.summary(found), wording.stopped_early(found))
    own = [problem_data(problem, lang) for problem in found.warnings]
    return {
        **edition_data(found.wholes.edition),
        "budget_eur": found.budget,
        "investment_eur": found.investment,
        "budget_to_clear_eur": optimality.to_clear,
        "excess_before": found.excess_before,
        "excess_after": found.excess_after,
        "cost_eur_per_year": found.cost,
        "benefit_eur_per_year": found.benefit,
        "optimal": optimality.proven,
        "excess_gap": optimality.excess_gap,
        "value_gap_eur_per_year": optimality.value_gap,
        "text": Text.join(" ", filter(None, said))(lang),
        "works": [
            {
                "priority": place,
                **_taken(slot, x, lang),
                "investment_eur": share_of(x, x.investment),
            }
            for place, package in enumerate(found.priorities, 1)
            for slot in package
            for x in slot.works
        ],
        "restrictions": [_taken(slot, x, lang) for slot in found.slots for x in slot.restrictions],
        "curve": [{"budget_eur": x.budget, "excess": x.excess} for x in optimality.curve],
        "structures": [_slot(found, row, lang) for row in range(len(found.slots))],
        "basis": [note_data(note, lang) for note in found.basis],
        "warnings": [*warnings_data(found.wholes.parts, lang), *own],
    }


def plan_rows(found: Programme, lang: Lang) -> Iterator[dict[str, object]]:
    """One for each structure."""
    edition = found.wholes.edition
    places = {id(x): place for place, some in enumerate(found.priorities, 1) for x in some}
    for slot in found.slots:
        states = (("before", slot.base), ("after", slot.chosen))
        said = (wording.lacking_text(slot), wording.departure_text(slot))
        yield {
            "id": slot.id,
            "status": slot.status,
            "priority": places.get(id(slot)),
            "works": "+".join(option.id for option in slot.works) or None,
            "restrictions": "+".join(option.id for option in slot.restrictions) or None,
            "investment_eur": slot.investment,
            "cost_eur_per_year": slot.cost,
            "benefit_eur_per_year": slot.chosen.benefit,
            **{
                f"{when}.{node.key}": state.verdicts.get(node.key, REJECTED_CASE).id
                for node in edition.verdicts()
                for when, state in states
            },
            **{f"{when}.excess": state.excess for when, state in states},
            "recommended": "+".join(_advised(slot)) or None,
            "notes": Text.join(" ", filter(None, said))(lang) or None,
            "norm": edition.norm,
            "edition": edition.id,
            **provenance_columns(edition),
        }
