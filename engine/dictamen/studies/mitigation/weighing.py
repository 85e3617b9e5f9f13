"""Every option and compatible combination of one case, assessed as one batch and priced."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.cases import with_values
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.run import run
from dictamen.norms.binding import Binder
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import UNDETERMINED
from dictamen.studies.mitigation import wording
from dictamen.studies.mitigation.model import Mitigation, Option, Weighed
from dictamen.studies.mitigation.options import OptionReader, has_options
from dictamen.studies.mitigation.policy import MitigationPolicy, read_policy, require_policy
from dictamen.studies.mitigation.recommending import ratio_of, recommend, reduction
from dictamen.studies.mitigation.trials import Trials, read_measures, trials_for
from dictamen.studies.single_case import copies

Combination = tuple[Option, ...]


@lru_cache(maxsize=8)
def _declared(edition: CompiledEdition) -> tuple[MitigationPolicy, Trials]:
    require_policy(edition)
    binder = Binder(edition)
    policy, measures = read_policy(binder), read_measures(binder)
    binder.raise_problems()
    assert policy is not None
    return policy, measures


def mitigate(edition: CompiledEdition, cases: Cases, row: int) -> Mitigation:
    """Weigh one case's options or, if it gives none, try the norm's own measures.

    Bad input is listed in the result's `errors`. Only a norm without sound mitigation data
    raises.
    """
    policy, measures = _declared(edition)
    case = copies(cases, row, 1)
    before = run(edition, case)
    base = _assessed((), before, 0, policy)
    reader, trials = OptionReader(edition, policy, case), not has_options(case, 0)
    options = [] if trials else reader.read()
    if errors := (*base.errors, *reader.errors):
        return Mitigation(before, base, "rejected", (wording.REJECTED,), errors=errors)
    untried: list[Remark] = []
    if trials and base.standing != "out_of_scope":
        options, untried = trials_for(measures, before)
    sets = [(option,) for option in options] if trials else _combinations(options)
    batch, weighed = _weigh(sets, base, before, policy)
    conclusion, recommended, steps = recommend(base, weighed, policy, trials)
    basis = [policy.acceptance_remark, *([] if trials else [policy.cost_remark])]
    if policy.removal and any(option.removes for option in options):
        basis.append(policy.removal.remark)
    found = Mitigation(
        before,
        base,
        conclusion,
        summary=(),
        options=tuple(weighed),
        trials=trials,
        untried=tuple(untried),
        recommended=recommended,
        steps=tuple(replace(step, text=wording.step_text(step, policy)) for step in steps),
        after=_alone(batch, recommended),
        batch=batch,
        basis=tuple(basis),
        errors=() if trials else _errors(weighed),
        warnings=tuple(reader.warnings),
    )
    return replace(found, summary=tuple(wording.summary(found, policy)))


def _combinations(options: Sequence[Option]) -> list[Combination]:
    """Smallest first, and otherwise in the order in which the options were written."""
    level: list[tuple[int, ...]] = [(position,) for position in range(len(options))]
    found: list[tuple[int, ...]] = []
    while level:
        found += level
        level = [
            (*chosen, extra)
            for chosen in level
            for extra in range(chosen[-1] + 1, len(options))
            if not any(options[extra].excludes(options[other]) for other in chosen)
        ]
    return [tuple(options[position] for position in chosen) for chosen in found]


def _changes(options: Combination, case: Cases) -> dict[str, object]:
    changes = {name: value for option in options for name, value in option.changes.items()}
    if reasons := [option.justification for option in options if option.justification]:
        own = case.value("justification", 0)
        changes["justification"] = "; ".join([own, *reasons] if own else reasons)
    return changes


def _weigh(
    sets: Sequence[Combination], base: Weighed, before: Outcome, policy: MitigationPolicy
) -> tuple[Outcome | None, list[Weighed]]:
    edition, case = before.edition, before.cases
    changes = [_changes(options, case) for options in sets if not options[0].removes]
    batch = None
    if changes:
        batch = run(edition, with_values(copies(case, 0, len(changes)), edition.fields, changes))
    known, rows, weighed = set(before.notes_at(0)), iter(range(len(changes))), []
    for options in sets:
        if options[0].removes:
            assert policy.removal is not None
            verdicts = policy.removal.verdicts
            found = Weighed(options, policy.standing(verdicts), verdicts, risk=0.0)
        else:
            assert batch is not None
            found = _assessed(options, batch, row := next(rows), policy)
            touched = {name for option in options for name in option.changes}
            # That a field is ignored bears repeating under the option that sets it.
            notes = (n for n in batch.notes_at(row) if n not in known or n.field in touched)
            found = replace(found, notes=tuple(notes))
        found = _priced(found, base, policy)
        weighed.append(replace(found, remarks=tuple(wording.remarks(found, base, before))))
    return batch, weighed


def _assessed(
    options: Combination, outcome: Outcome, row: int, policy: MitigationPolicy
) -> Weighed:
    outcomes = {node.key: outcome.outcome(node, row) for node in outcome.edition.verdicts()}
    verdicts = {key: choice for key, choice in outcomes.items() if choice}
    risk = outcome.number(policy.risk, row) if verdicts else None
    errors = tuple(outcome.errors_at(row))
    return Weighed(options, policy.standing(verdicts), verdicts, risk, errors=errors, row=row)


def _priced(found: Weighed, base: Weighed, policy: MitigationPolicy) -> Weighed:
    costs = [option.cost for option in found.options if option.cost is not None]
    cost = math.fsum(costs) if costs else None
    if UNDETERMINED in found.verdicts.values() or (benefit := reduction(base, found)) is None:
        return replace(found, cost=cost)
    worth = max(benefit, 0.0) / policy.least_ratio
    return replace(found, cost=cost, benefit=benefit, ratio=ratio_of(benefit, cost), worth=worth)


def _alone(batch: Outcome | None, chosen: Weighed | None) -> Outcome | None:
    if batch is None or chosen is None or chosen.row is None:
        return None
    return run(batch.edition, batch.cases.take([chosen.row]))


def _errors(weighed: Sequence[Weighed]) -> tuple[Problem, ...]:
    """Each fault once, under the smallest set of options that brings it."""
    found: dict[Problem, Problem] = {}
    for each in weighed:
        lead = Text(f"After '{each.id}': ", f"Tras «{each.id}»: ")
        for problem in each.errors:
            found.setdefault(problem, replace(problem, text=lead + problem.text))
    return tuple(found.values())
