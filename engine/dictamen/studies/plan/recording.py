"""A plan as a record keeps it, with no prose, and its replay."""

from collections.abc import Mapping
from typing import Any

from dictamen.base.document import Json
from dictamen.evaluation.wholes import Wholes
from dictamen.studies.mitigation.model import PriceList
from dictamen.studies.plan.model import CurvePoint, Optimality, Programme, Slot


def stored_plan(found: Programme) -> dict[str, Json]:
    optimality = found.optimality
    return {
        "budget": found.budget,
        "investment": found.investment,
        "excess_before": found.excess_before,
        "excess_after": found.excess_after,
        "budget_to_clear": optimality.to_clear,
        "curve": [[point.budget, point.excess] for point in optimality.curve],
        "proven": optimality.proven,
        "excess_gap": optimality.excess_gap,
        "value_gap": optimality.value_gap,
        "priorities": [[slot.id for slot in package] for package in found.priorities],
        "structures": list(map(_slot, found.slots)),
    }


def _slot(slot: Slot) -> dict[str, Json]:
    return {
        "id": slot.id,
        "options": list(slot.chosen.ids),
        "verdicts": {key: choice.id for key, choice in slot.chosen.verdicts.items()},
        "status": slot.status,
        "departure": slot.departure,
        "excess": slot.chosen.excess,
        "investment": slot.investment,
        "cost": slot.cost,
        "benefit": slot.chosen.benefit,
        "further": [[list(x.added), x.kind, x.benefit, x.cost] for x in slot.further],
    }


def replayed_plan(wholes: Wholes, prices: PriceList, kept: Mapping[str, Any]) -> Programme:
    """`kept` has the shape that the schema of records gives it."""
    from dictamen.studies.plan.planning import Earlier, plan

    curve = tuple(CurvePoint(budget, excess) for budget, excess in kept["curve"])
    claimed = Optimality(
        kept["budget_to_clear"], curve, kept["proven"], kept["excess_gap"], kept["value_gap"]
    )
    options = {row: each["options"] for row, each in enumerate(kept["structures"])}
    return plan(wholes, prices, kept["budget"], earlier=Earlier(options, claimed))
