"""What a choice of sets means: where each structure is left, why, and what comes first."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from dictamen.expressions.functions.rounding import compare
from dictamen.studies.mitigation import Increment, Mitigation, Weighed
from dictamen.studies.mitigation.appraising import known, reduction
from dictamen.studies.mitigation.recommending import further_steps, pays
from dictamen.studies.plan.choices import SharedKey, shared_key
from dictamen.studies.plan.model import Departure, Slot, Status, yearly_cost


def slots_of(
    found: Sequence[Mitigation], positions: Sequence[int], clearable: Sequence[bool]
) -> list[Slot]:
    """`clearable` says of each structure whether more money would clear it."""
    chosen = [each.appraisal[position] for each, position in zip(found, positions, strict=True)]
    jointly = _joint_benefits(chosen)
    return [
        Slot(each, after, _status(after, can), _departure(each, after), _further(after, jointly))
        for each, after, can in zip(found, chosen, clearable, strict=True)
    ]


def _status(after: Weighed, clearable: bool) -> Status:
    found, standing = after.appraisal, after.standing
    if standing == "rejected" or standing == "undetermined":
        return standing
    if standing == "out_of_scope":
        return "not_assessed" if found.scores.partly[after.position] else "exempt"
    if standing == "unacceptable":
        return "needs_money" if clearable else "needs_options"
    if after.partly_assessed:
        return "partly_assessed"
    return "cleared" if found[0].standing == "unacceptable" else standing


def _departure(found: Mitigation, chosen: Weighed) -> Departure | None:
    advised = found.recommended or found.base
    if chosen == advised:
        return None
    if any(
        o.shared_by and (o.id in chosen.ids) != (o.id in advised.ids) for o in found.menu.options
    ):
        return "shared"
    if compare("<", chosen.excess, advised.excess):
        return "lowers_excess"
    gain, advised_gain = ((x.benefit or 0) - yearly_cost(x.options) for x in (chosen, advised))
    is_as_good = compare("==", chosen.excess, advised.excess) and gain >= advised_gain
    return "better_value" if is_as_good else "budget"


def _joint_benefits(chosen: Sequence[Weighed]) -> dict[SharedKey, float]:
    """What each shared option that was not taken would add, over all its structures."""
    benefits: dict[SharedKey, float] = {}
    for each in chosen:
        menu, risk = each.appraisal.menu, each.appraisal.scores.risk
        held = menu.sets.members[each.position]
        for k, option in enumerate(menu.options):
            if option.shared_by and k not in held:
                kept = (j for j in held if not option.excludes(menu.options[j]))
                position = menu.sets.find([*kept, k])
                gain = known(reduction(risk[each.position], risk[position or 0])) or 0.0
                benefits[shared_key(option)] = benefits.get(shared_key(option), 0.0) + gain
    return benefits


def _further(after: Weighed, jointly: Mapping[SharedKey, float]) -> list[Increment]:
    """A shared option's whole cost is set against its whole benefit."""
    if after.standing != "tolerable":
        return []
    steps, least = further_steps(after), after.appraisal.policy.least_ratio
    shared = {(o.id,): shared_key(o) for o in after.appraisal.menu.options if o.shared_by}
    for position, step in enumerate(steps):
        if step.added in shared:
            benefit = jointly[shared[step.added]]
            is_worth = pays(benefit, step.cost, least)
            steps[position] = replace(
                step, benefit=benefit, kind="practicable" if is_worth else "disproportionate"
            )
    return steps


def priorities_of(slots: Sequence[Slot]) -> list[list[Slot]]:
    """By the excess that works remove for their investment, and then by their benefit for it.

    The restrictions are taken to be in force already, since they need no money.
    """
    packages: dict[int, list[int]] = {}
    package_of: dict[SharedKey, int] = {}
    for row, slot in ((row, slot) for row, slot in enumerate(slots) if slot.works):
        keys = [shared_key(option) for option in slot.works if option.shared_by]
        joined = {package_of[key] for key in keys if key in package_of}
        packages[row] = sorted([row, *(k for other in joined for k in packages.pop(other))])
        if keys:
            package_of = {k: row if x in joined else x for k, x in package_of.items()}
            package_of |= dict.fromkeys(keys, row)
    found = [[slots[row] for row in rows] for rows in sorted(packages.values())]
    return sorted(found, key=_urgency)


def _urgency(package: Sequence[Slot]) -> tuple[float, float]:
    investment = math.fsum(slot.investment for slot in package)
    pairs = [(_restricted(slot), slot.chosen) for slot in package]
    removed = math.fsum(start.excess - end.excess for start, end in pairs)
    benefit = math.fsum((end.benefit or 0) - (start.benefit or 0) for start, end in pairs)
    return -removed / investment, -benefit / investment


def _restricted(slot: Slot) -> Weighed:
    found, menu = slot.mitigation.appraisal, slot.mitigation.menu
    free = (k for k in menu.sets.members[slot.chosen.position] if not menu.options[k].investment)
    start = found[menu.sets.find(free) or 0]
    return start if start.solved or start.excess > 0 else slot.base
