"""The norm's own catalogue of measures, tried on a case that gives no options."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from dictamen.analyses.declared import Reader, declared_items, value_of
from dictamen.analyses.mitigation.model import Option
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN
from dictamen.norms.citation import Citation
from dictamen.norms.context import type_of
from dictamen.norms.declarations import citation_of
from dictamen.norms.folders import Item

_NO_TRIAL = Text(
    "Not tried. To weigh it, give it as an option.",
    "No se ha probado. Para valorarla, indíquela como opción.",
)
_NOT_APPLICABLE = Text(
    "It does not apply to this case, or is in place already.",
    "No es aplicable a este caso, o ya existe.",
)


@dataclass(frozen=True)
class Trial:
    """`option` lacks its changes, which `formulas` give case by case."""

    option: Option
    when: tree.Expr
    formulas: Mapping[str, tree.Expr]


@dataclass(frozen=True)
class Measure:
    id: str
    label: Text
    help: Text
    citation: Citation
    trials: tuple[Trial, ...]


def read_measures(reader: Reader) -> list[Measure]:
    edition, measures = reader.edition, []
    for item in sorted(edition.items["measures"], key=lambda item: item.get("number", 0)):
        for name in item.get("fields", ()):
            reader.is_among(name, edition.facts, item, "fields")
        label, citation = Text.of(item["label"]), citation_of(edition.content, item)
        model = Option(item["id"], label, citation=citation)
        trials: dict[str, Trial] = {}
        for written in item.get("trials", ()):
            trial = _trial(reader, model, written)
            if trials.setdefault(trial.option.id, trial) is not trial:
                text = Text("Give each trial its own `id`.", "Dé a cada tanteo su propio `id`.")
                reader.report(text, written, "id")
        help_text = Text.of(item.get("help"))
        measures.append(Measure(item["id"], label, help_text, citation, tuple(trials.values())))
    return measures


def _trial(reader: Reader, model: Option, item: Item) -> Trial:
    edition, changes = reader.edition, item.get("set", {})
    own = [fact.id for fact in edition.own_facts if fact.type not in ("text", "data")]
    formulas = {
        name: reader.formula(written, type_of(edition.quantities[name]), changes, name)
        for name, written in changes.items()
        if reader.is_among(name, own, changes, name)
    }
    removes = item.get("remove", False)
    if removes == bool(changes) or (removes and not declared_items(edition, "removal")):
        text = Text(
            "Give either `set`, or `remove: true` with a `mitigation:` item of kind `removal`.",
            "Indique `set`, o bien `remove: true` con un elemento `removal` en `mitigation:`.",
        )
        reader.report(text, item)
    option = replace(
        model,
        id=f"{model.id}.{item['id']}" if "id" in item else model.id,
        removes=removes,
        caveat=Text.of(item.get("text")),
    )
    return Trial(option, reader.formula(item.get("when", True), BOOLEAN, item, "when"), formulas)


def trials_for(measures: list[Measure], before: Outcome) -> tuple[list[Option], list[Remark]]:
    """The trials that apply to the case, and why each measure without one was left out."""
    options: list[Option] = []
    untried = []
    for measure in measures:
        live = (trial for trial in measure.trials if value_of(trial.when, before))
        found = [replace(trial.option, changes=_changes(trial, before)) for trial in live]
        found = [option for option in found if option.changes or option.removes]
        options += found
        if not found:
            why = _NOT_APPLICABLE if measure.trials else measure.help or _NO_TRIAL
            untried.append(Remark(measure.id, "note", measure.label + ". " + why, measure.citation))
    return options, untried


def _changes(trial: Trial, before: Outcome) -> dict[str, Any]:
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
