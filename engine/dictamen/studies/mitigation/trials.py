"""The norm's own catalogue of measures, tried on a structure that has no options."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.run import BLOCK, run
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.items.item import Written
from dictamen.norms.items.mitigation import Measure, RemovalItem, TrialItem
from dictamen.norms.model import CompiledEdition
from dictamen.studies.mitigation.combining import one_at_a_time
from dictamen.studies.mitigation.model import Changes, Menu, Option
from dictamen.studies.replacing import replaced_lists
from dictamen.studies.single_case import apart, values_of

_NO_TRIAL = Text(
    "Not tried. To weigh it, give it as an option.",
    "No se ha probado. Para valorarla, indíquela como opción.",
)
_NOT_APPLICABLE = Text(
    "It does not apply here, or is in place already.",
    "No es aplicable aquí, o ya existe.",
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


@lru_cache(maxsize=8)
def _measures_of(edition: CompiledEdition) -> Trials:
    measures = read_measures(binder := Binder(edition))
    binder.raise_problems()
    return measures


def with_trials(menus: Sequence[Menu], before: Outcome) -> list[Menu]:
    """A menu that has no options gets the norm's measures, each tried on all its assessed cases."""
    measures, assessed = _measures_of(before.edition), ~before.rejected & ~before.excluded
    cases = [case for menu in menus if menu.trials for case in menu.cases if assessed[case]]
    found: dict[str, dict[int, Changes]] = {}
    # Formulas are read from a run's frame, which is kept for one block only.
    for start in range(0, len(cases), BLOCK):
        some = cases[start : start + BLOCK]
        outcome = run(before.edition, apart(before.cases.take(some)))
        for trial in (trial for trials in measures.values() for trial in trials):
            tried = {some[row]: changes for row, changes in _changes(trial, outcome)}
            found.setdefault(trial.option.id, {}).update(tried)
    return [
        _tried(menu, measures, found) if menu.trials and assessed[list(menu.cases)].any() else menu
        for menu in menus
    ]


def _tried(menu: Menu, measures: Trials, found: Mapping[str, Mapping[int, Changes]]) -> Menu:
    options: list[Option] = []
    untried = []
    for measure, trials in measures.items():
        count = len(options)
        for option in (trial.option for trial in trials):
            own = {case: found[option.id][case] for case in menu.cases if case in found[option.id]}
            first = next(iter(own.values()), {})
            if own and (option.removes or all(own.get(case) == first for case in menu.cases)):
                options.append(replace(option, changes=first))
            elif own:
                options.append(replace(option, by_case=own))
        if count == len(options):
            why = _NOT_APPLICABLE if trials else measure.help or _NO_TRIAL
            untried.append(Remark(measure.id, "note", measure.label + ". " + why, measure.citation))
    sets = one_at_a_time(len(options))
    return replace(menu, options=tuple(options), sets=sets, untried=tuple(untried))


def _changes(trial: BoundTrial, outcome: Outcome) -> Iterator[tuple[int, Changes]]:
    """A formula with no value, or with the one that the case has already, changes nothing.

    But a field that speaks for a list does, if the case has rows of it.
    """
    edition = outcome.edition
    columns = {
        name: (values_of(formula, outcome), values_of(tree.Name(name), outcome))
        for name, formula in trial.formulas.items()
    }
    rows = {
        name: [values_of(tree.Name(x.id), outcome) for x in replaced_lists(outcome, [name])]
        for name in columns
    }
    for row, applies in enumerate(values_of(trial.when, outcome)):
        changes = {
            name: _plain(edition, name, new[row])
            for name, (new, old) in columns.items()
            if new[row] is not None and (new[row] != old[row] or any(x[row] for x in rows[name]))
        }
        if applies and (changes or trial.option.removes):
            yield row, changes


def _plain(edition: CompiledEdition, name: str, value: Any) -> object:
    if edition.facts[name].type == "choice":
        return list(edition.words)[value]
    # So that 0.8 × 12 is the 9.6 that is printed.
    return float(f"{value:.12g}") if isinstance(value, float) else value
