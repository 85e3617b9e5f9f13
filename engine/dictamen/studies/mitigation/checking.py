"""What `dictamen check` asks of a norm's mitigation data."""

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.items.mitigation import MarginItem
from dictamen.norms.model import CompiledEdition
from dictamen.studies.mitigation.options import AN_ASSUMPTION
from dictamen.studies.mitigation.policy import read_policy
from dictamen.studies.mitigation.trials import read_measures
from dictamen.studies.sweep.margins import read_margins


def mitigation_problems(edition: CompiledEdition) -> list[Problem]:
    """Unknown names and bad formulas in the edition's `mitigation` and `measures`."""
    binder = Binder(edition)
    read_policy(binder)
    read_measures(binder)
    read_margins(binder)
    _refuse_assumptions(binder)
    return list(dict.fromkeys(binder.problems))


def _refuse_assumptions(binder: Binder) -> None:
    """Trials and margins are offered as remedies, as a case's options are."""
    edition = binder.edition
    assumed = {fact.id for fact in edition.own_facts if fact.assumption}
    for trial in (trial for measure in edition.items.measures for trial in measure.trials):
        for name in sorted(assumed.intersection(trial.set)):
            binder.report(Text.of(f"{name}: ") + AN_ASSUMPTION, trial, "set")
    for margin in mitigation_items(edition, MarginItem):
        if margin.field in assumed:
            binder.report(Text.of(f"{margin.field}: ") + AN_ASSUMPTION, margin, "field")
