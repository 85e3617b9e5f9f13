"""The norm's own catalogue of measures, tried on a case that gives no options."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.items.item import Written
from dictamen.norms.items.mitigation import Measure, RemovalItem, TrialItem
from dictamen.studies.mitigation.model import Option
from dictamen.studies.single_case import value_of

_NO_TRIAL = Text(
    "Not tried. To weigh it, give it as an option.",
    "No se ha probado. Para valorarla, indíquela como opción.",
)
_NOT_APPLICABLE = Text(
    "It does not apply to this case, or is in place already.",
    "No es aplicable a este caso, o ya existe.",
)


@dataclass(frozen=True)
class BoundTrial:
    """`option` lacks its changes, which `formulas` give case by case."""

    option: Option
    when: tree.Expr
    formulas: Mapping[str, tree.Expr]


Trials = Mapping[Measure, Collection[BoundTrial]]


def read_measures(binder: Binder) -> Trials:
    measures = {}
    for measure in binder.edition.items.measures:
        for name in measure.fields:
            binder.is_among(name, binder.edition.facts, measure, "fields")
        trials: dict[str, BoundTrial] = {}
        for item in measure.trials:
            trial = _trial(binder, measure, item)
            if trials.setdefault(trial.option.id, trial) is not trial:
                text = Text("Give each trial its own `id`.", "Dé a cada tanteo su propio `id`.")
                binder.report(text, item, "id")
        measures[measure] = trials.values()
    return measures


def _trial(binder: Binder, measure: Measure, item: TrialItem) -> BoundTrial:
    edition, changes = binder.edition, Written(keys=item.set)
    own = [fact.id for fact in edition.own_facts if not fact.kind.free]
    formulas = {
        name: binder.formula(written, edition.quantities[name].in_formulas, changes, name)
        for name, written in item.set.items()
        if binder.is_among(name, own, changes, name)
    }
    if item.remove == bool(item.set) or (
        item.remove and not mitigation_items(edition, RemovalItem)
    ):
        text = Text(
            "Give either `set`, or `remove: true` with a `mitigation:` item of kind `removal`.",
            "Indique `set`, o bien `remove: true` con un elemento `removal` en `mitigation:`.",
        )
        binder.report(text, item)
    name = f"{measure.id}.{item.id}" if item.id else measure.id
    option = Option(
        name, measure.label, removes=item.remove, caveat=item.text, citation=measure.citation
    )
    return BoundTrial(option, binder.formula(item.when, BOOLEAN, item, "when"), formulas)


def trials_for(measures: Trials, before: Outcome) -> tuple[list[Option], list[Remark]]:
    """The trials that apply to the case, and why each measure without one was left out."""
    options: list[Option] = []
    untried = []
    for measure, trials in measures.items():
        live = (trial for trial in trials if value_of(trial.when, before))
        found = [replace(trial.option, changes=_changes(trial, before)) for trial in live]
        found = [option for option in found if option.changes or option.removes]
        options += found
        if not found:
            why = _NOT_APPLICABLE if trials else measure.help or _NO_TRIAL
            untried.append(Remark(measure.id, "note", measure.label + ". " + why, measure.citation))
    return options, untried


def _changes(trial: BoundTrial, before: Outcome) -> dict[str, object]:
    """A formula with no value, or with the one that the case has already, changes nothing."""
    edition, changes = before.edition, {}
    for name, formula in trial.formulas.items():
        value = value_of(formula, before)
        if value is None or value == value_of(tree.Name(name), before):
            continue
        if edition.facts[name].type == "choice":
            value = list(edition.words)[value]
        elif isinstance(value, float):
            # So that 0.8 × 12 is the 9.6 that is printed.
            value = float(f"{value:.12g}")
        changes[name] = value
    return changes
