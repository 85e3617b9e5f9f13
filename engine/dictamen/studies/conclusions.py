"""What a report concludes beyond the verdicts, in the form that a record keeps and replays."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dictamen.base.document import Json, plain
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.wholes import wholes_of
from dictamen.studies.mitigation import Mitigation, mitigate, weighs_mitigation
from dictamen.studies.mitigation.model import NO_PRICES, PriceList
from dictamen.studies.mitigation.options import has_options
from dictamen.studies.mitigation.price_list import price_list_of, stored_price_list
from dictamen.studies.plan import Programme
from dictamen.studies.plan.recording import replayed_plan, stored_plan
from dictamen.studies.sweep import Margin, MarginLimit, margins

# Past this many structures with options, a record weighs only those that its report tells in full.
MOST_WEIGHED = 100


@dataclass(frozen=True)
class Conclusions:
    """By the position of a case. A structure's mitigation is under its first assessed one, and
    its margins are under its first."""

    mitigations: Mapping[int, Mitigation]
    margins: Mapping[int, Sequence[Margin]]
    price_list: Mapping[str, Json]
    plan: Programme | None = None

    def stored(self) -> dict[str, Json]:
        """With no prose, so that it is the same in every language."""
        return {
            "recommendations": [_recommendation(row, x) for row, x in self.mitigations.items()],
            "margins": [_margin(row, x) for row, each in self.margins.items() for x in each],
            "price_list": self.price_list,
            "plan": stored_plan(self.plan) if self.plan else None,
        }


def conclude(
    outcome: Outcome, weighed: Iterable[int], varied: Iterable[int], prices: PriceList
) -> Conclusions:
    wholes = wholes_of(outcome)
    rows, told = (list(dict.fromkeys(wholes.group[list(x)].tolist())) for x in (weighed, varied))
    found = [x for x in mitigate(wholes, rows, prices) if not x.menu.trials] if rows else []
    return Conclusions(
        {next(case for case in x.menu.cases if not outcome.rejected[case]): x for x in found},
        {int(wholes.first[row]): margins(wholes, row) for row in told},
        stored_price_list(prices, outcome.edition) if prices.options else {},
    )


def replay(
    outcome: Outcome, rows: Mapping[str, Sequence[int]], record: Mapping[str, Any]
) -> dict[str, Json]:
    """What a record concludes, worked out again from its own cases and price list."""
    edition, kept = outcome.edition, record.get("price_list")
    prices = price_list_of(plain(kept), edition) if kept else NO_PRICES
    weighed = rows["recommendations"] if weighs_mitigation(edition) else ()
    found = conclude(outcome, weighed, rows["margins"], prices)
    if "plan" in record:
        found = replace(found, plan=replayed_plan(wholes_of(outcome), prices, record["plan"]))
    return found.stored()


def conclusions_of(
    outcome: Outcome,
    in_full: Sequence[int] = (),
    prices: PriceList | None = None,
    with_margins: bool = True,
) -> Conclusions:
    """`in_full` are the cases that a report tells one by one. A case alone is always one."""
    cases = outcome.cases
    rows = [r for r in ([0] if outcome.size == 1 else in_full) if not outcome.rejected[r]]
    weighed = []
    if "options" in cases.fields and weighs_mitigation(outcome.edition):
        given = (cases.fields["options"].given & ~outcome.rejected).nonzero()[0].tolist()
        weighed, group = [r for r in given if has_options(cases, r)], wholes_of(outcome).group
        if len(set(group[weighed])) > MOST_WEIGHED:
            told = set(group[rows])
            weighed = [r for r in weighed if group[r] in told]
    prices = prices or NO_PRICES
    priced = sorted({*weighed, *(rows if prices.options else ())})
    return conclude(outcome, priced, rows if with_margins else (), prices)


def _recommendation(row: int, found: Mitigation) -> dict[str, Json]:
    return {
        "case": row,
        "id": found.menu.id,
        "conclusion": found.conclusion,
        "options": list(found.recommended.ids) if found.recommended else [],
        "weighed": [
            {
                "options": list(each.ids),
                "verdicts": {key: choice.id for key, choice in each.verdicts.items()},
                "solved": each.solved,
                "risk": each.risk,
                "benefit": each.benefit,
                "cost": each.cost,
            }
            for each in found.shortlist()
        ],
    }


def _margin(row: int, margin: Margin) -> dict[str, Json]:
    swept, limits = margin.sweep, [_limit(limit) for limit in margin.limits]
    found: dict[str, Json] = {"case": row, "id": margin.id, "current": margin.current}
    if swept.structure:
        varied = [[swept.now.cases.id(case), swept.values[case]] for case in swept.varied]
        found |= {"structure": swept.structure, "varied": varied}
    return found | {"limits": limits}


def _limit(x: MarginLimit) -> dict[str, Json]:
    gaps: dict[str, Json] = {"gaps": [[gap.low, gap.high] for gap in x.gaps]} if x.gaps else {}
    return {"verdict": x.verdict.key, "level": x.level.id, "value": x.value, "met": x.met, **gaps}
