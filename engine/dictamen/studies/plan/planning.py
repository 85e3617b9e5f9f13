"""Choosing the plan: least excess within the budget, and then greatest benefit less cost."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.errors import InputError, NormError, Problem, UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.evaluation.wholes import Wholes
from dictamen.studies.mitigation import Mitigation
from dictamen.studies.mitigation.menus import menus_for
from dictamen.studies.mitigation.model import PriceList
from dictamen.studies.mitigation.policy import policy_of
from dictamen.studies.mitigation.weighing import refusal, unsuited, weigh
from dictamen.studies.plan.cautions import raised_warnings
from dictamen.studies.plan.choices import Candidates, Choices, candidates_of, choices_of
from dictamen.studies.plan.explaining import priorities_of, slots_of
from dictamen.studies.plan.model import SECONDS, CurvePoint, Optimality, Programme
from dictamen.studies.plan.solving import TIE, Optimum, best_by

_CURVE_STEPS = 10
_NO_OPTIONS = Text(
    "There are no options to choose from. Give a price list with --options, or in the workbook's "
    "sheet 'Options'; `dictamen template -o FILE.xlsx` has one.",
    "No hay opciones entre las que elegir. Indique una lista de precios con --options, o en la "
    "hoja «Actuaciones» del libro; `dictamen template -o ARCHIVO.xlsx` tiene una.",
)


@dataclass(frozen=True)
class Earlier:
    """A plan to replay: each structure's options, by its row, and what the solver said then."""

    options: dict[int, Sequence[str]]
    optimality: Optimality


def plan(
    wholes: Wholes,
    prices: PriceList,
    budget: float | None,
    seconds: float = SECONDS,
    earlier: Earlier | None = None,
) -> Programme:
    """With no `budget`, money is no object. Raises if any option is bad.

    Plans can tie, and which one a solver finds is its own affair. So an `earlier` choice is kept
    if it is within the budget and as good as the best, or as near to it as it claimed to be.
    """
    found, warnings = _weighed(wholes, prices)
    candidates = candidates_of([each.appraisal for each in found])
    choices, deadline = choices_of(candidates), time.monotonic() + seconds
    with task(Text("Choosing works", "Eligiendo las obras"), _CURVE_STEPS + 2) as advance:
        least, best = best_by(choices, [choices.excess, choices.loss], budget, deadline)
        advance(1)
        most = best_by(choices, [np.sign(choices.excess), choices.investment], None, deadline)
        ends = best_by(choices, [choices.excess, choices.investment], None, deadline)
        advance(1)
        curve = {ends[1].value: ends[0]}
        for amount in _budgets(ends[1].value):
            [curve[amount]] = best_by(choices, [choices.excess], amount, deadline)
            advance(1)
    curve |= {} if budget is None or budget > ends[1].value else {budget: least}
    points = tuple(CurvePoint(amount, curve[amount].value) for amount in sorted(curve))
    proven = not any(each.gap for each in (least, best, *most, *ends, *curve.values()))
    optimality = Optimality(most[1].value, points, proven, least.gap, best.gap)
    clearable = _cleared(choices, most[1]) & (least.value > ends[0].value + TIE)

    def programme(positions: Sequence[int], optimality: Optimality) -> Programme:
        slots = slots_of(found, positions, clearable.tolist())
        cautions = list(raised_warnings(wholes.parts, slots))
        told = [*(Problem(x.lead + x.text) for x in cautions), *warnings]
        return Programme(wholes, budget, slots, priorities_of(slots), optimality, told, cautions)

    made = programme(choices.positions(best.taken), optimality)
    if earlier and (positions := _positions(candidates, earlier)):
        kept = programme(
            positions, optimality if earlier.optimality.proven and proven else earlier.optimality
        )
        return kept if _stands(kept, made) else made
    return made


def _weighed(wholes: Wholes, prices: PriceList) -> tuple[list[Mitigation], list[Problem]]:
    edition = wholes.edition
    if policy_of(edition).excess is None:
        raise UsageError(
            Text(
                f"{edition.name}, revision {edition.revision}, does not say what a plan makes "
                "least: it has no `mitigation:` item of kind `excess`. Use a later revision, or "
                "add one in a layer.",
                f"{edition.name}, revisión {edition.revision}, no indica qué debe minimizar un "
                "plan: no tiene en `mitigation:` un elemento de tipo `excess`. Use una revisión "
                "posterior o añádalo en una capa.",
            )
        )
    menus = [replace(x, trials=False) for x in menus_for(wholes, range(wholes.size), prices)]
    if faults := [problem for menu in menus for problem in menu.errors]:
        raise InputError(*faults[:50])
    if not prices.options and not any(menu.options for menu in menus):
        raise UsageError(Problem(_NO_OPTIONS, field="--options"))
    found = weigh(wholes.parts, menus)
    misfits = list(unsuited(found))
    faults = [problem for problem, everywhere in misfits if everywhere]
    for each in (each for each in found if each.conclusion != "rejected"):
        rejected = np.flatnonzero(
            each.appraisal.scores.stands("rejected")[: 1 + len(each.menu.options)]
        )
        named = (x for k in rejected if not (x := each.appraisal[k]).options[0].general)
        faults += (refusal(x, problem) for x in named for problem in x.errors if len(faults) < 50)
        if math.isnan(each.base.excess):
            text = Text(
                f"No term of `largest_of` has a value for '{each.menu.id}', which is unacceptable.",
                f"«{each.menu.id}» es inaceptable, y ningún término de `largest_of` tiene valor.",
            )
            raise NormError(Problem(text, field="excess"))
    if faults:
        raise InputError(*faults)
    own = (problem for menu in menus for problem in menu.warnings)
    return found, [*prices.warnings, *own, *(problem for problem, _ in misfits)]


def _budgets(most: float) -> list[float]:
    """Round amounts from 0 to below `most`."""
    if most <= 0:
        return []
    power = 10.0 ** math.floor(math.log10(most / _CURVE_STEPS))
    step = next(k * power for k in (1, 2, 2.5, 5, 10) if k * power * _CURVE_STEPS >= most)
    return [k * step for k in range(_CURVE_STEPS) if k * step < most]


def _cleared(choices: Choices, solution: Optimum) -> Mask:
    sets = len(choices.position)
    return np.asarray(choices.excess[:sets][solution.taken[:sets]] == 0)


def _positions(candidates: Sequence[Candidates], earlier: Earlier) -> list[int] | None:
    """None if some structure cannot take the options that it is said to."""
    positions = []
    for row, each in enumerate(candidates):
        menu, ids = each.found.menu, set(earlier.options.get(row, ()))
        position = menu.sets.find(k for k, option in enumerate(menu.options) if option.id in ids)
        if position is None or not each.allowed[position]:
            return None
        positions.append(position)
    return positions


def _stands(kept: Programme, best: Programme) -> bool:
    taken = {(o.id, o.shared_by) for x in kept.slots for o in x.chosen.options if o.shared_by}
    is_whole = all(
        ((option.id, option.shared_by) in taken) == (option in slot.chosen.options)
        for slot in kept.slots
        for option in slot.mitigation.menu.options
        if option.shared_by
    )
    is_within = kept.budget is None or kept.investment <= kept.budget * (1 + 1e-12)
    worse = kept.excess_after - best.excess_after
    poorer = (kept.cost - kept.benefit) - (best.cost - best.benefit)
    slack = 4 * TIE + 1e-9 * (best.cost + abs(best.benefit))
    is_good = worse <= kept.optimality.excess_gap + 4 * TIE and (
        abs(worse) > 4 * TIE or poorer <= kept.optimality.value_gap + slack
    )
    return is_whole and is_within and is_good
