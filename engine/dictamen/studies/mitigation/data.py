"""A case's mitigation as plain data, for JSON."""

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Remark
from dictamen.evaluation.plain import Data, case_data, problem_data
from dictamen.studies.mitigation.model import Increment, Mitigation, Weighed
from dictamen.studies.mitigation.wording import changes_text


def _note(note: Remark, lang: Lang) -> Data:
    return {"id": note.id, "kind": note.kind, "text": note.text(lang), "cite": note.citation(lang)}


def _weighed(found: Mitigation, weighed: Weighed, lang: Lang) -> Data:
    data: Data = {
        "id": weighed.id,
        "options": list(weighed.ids),
        "standing": weighed.standing,
        "verdicts": {key: choice.id for key, choice in weighed.verdicts.items()},
        "risk_eur_per_year": weighed.risk,
        "benefit_eur_per_year": weighed.benefit,
        "cost_eur_per_year": weighed.cost,
        "ratio": weighed.ratio,
        "max_cost_eur_per_year": weighed.worth,
        "remarks": [remark(lang) for remark in weighed.remarks],
        "notes": [_note(note, lang) for note in weighed.notes],
        "errors": [problem_data(problem, lang) for problem in weighed.errors],
    }
    if len(weighed.options) > 1:
        return data
    [option] = weighed.options
    return data | {
        "name": option.label(lang) or None,
        "set": dict(option.changes),
        "remove": option.removes,
        "text": changes_text(found.before.edition, option)(lang),
        "caveat": option.caveat(lang) or None,
        "cite": option.citation(lang) if option.citation else None,
    }


def _step(step: Increment, lang: Lang) -> Data:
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


def mitigation_data(found: Mitigation, lang: Lang) -> Data:
    """The case as `assess` gives it, with its `options` and the `recommendation`."""
    chosen = found.recommended
    return case_data(found.before, 0, lang) | {
        "errors": [problem_data(problem, lang) for problem in found.errors],
        "trials": found.trials,
        "options": [_weighed(found, weighed, lang) for weighed in found.options],
        "untried": [_note(note, lang) for note in found.untried],
        "recommendation": {
            "conclusion": found.conclusion,
            "id": chosen.id if chosen else None,
            "options": list(chosen.ids) if chosen else [],
            "text": " ".join(sentence(lang) for sentence in found.summary),
            "steps": [_step(step, lang) for step in found.steps],
            "basis": [_note(note, lang) for note in found.basis],
        },
    }
