"""What could be done about each structure, and which measures to adopt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dictamen.base.errors import NOWHERE, Problem
from dictamen.base.text import Text, listed
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.citation import Citation
from dictamen.studies.mitigation.appraising import Appraisal, Weighed, appraise
from dictamen.studies.mitigation.batches import Batch, assess_sets
from dictamen.studies.mitigation.menus import menus_for
from dictamen.studies.mitigation.model import NO_PRICES, Conclusion, Menu, PriceList
from dictamen.studies.mitigation.options import field_name
from dictamen.studies.mitigation.policy import policy_of
from dictamen.studies.mitigation.recommending import Increment, Recommendation, recommend
from dictamen.studies.mitigation.trials import with_trials

_SUMMED = Text(
    "This edition gives no risk for a whole structure, so the sum of its cases' is taken.",
    "Esta edición no da el riesgo de una estructura completa, y se toma la suma del de sus casos.",
)


@dataclass(frozen=True, eq=False)
class Mitigation:
    """One structure, or case on its own, weighed. The detail is worked out when it is read."""

    appraisal: Appraisal
    recommendation: Recommendation

    @property
    def menu(self) -> Menu:
        return self.appraisal.menu

    @property
    def before(self) -> Outcome:
        """It holds the menu's `cases`, among others."""
        return self.appraisal.before

    @property
    def conclusion(self) -> Conclusion:
        return self.recommendation.conclusion

    @property
    def recommended(self) -> Weighed | None:
        return self.recommendation.chosen

    @property
    def steps(self) -> Sequence[Increment]:
        return self.recommendation.steps

    @property
    def base(self) -> Weighed:
        return self.appraisal[0]

    @property
    def options(self) -> list[Weighed]:
        """Each single option, then each compatible combination."""
        return [self.appraisal[k] for k in range(1, len(self.menu.sets))]

    @property
    def singles(self) -> list[Weighed]:
        return [self.appraisal[k + 1] for k in range(len(self.menu.options))]

    def shortlist(self, combinations: int = 8) -> list[Weighed]:
        """For a page: every single option, the sets on the way to the recommended one, and
        the cheapest other combinations, those that solve the structure first."""
        found, sets = self.appraisal, self.menu.sets
        taken = [step.result.position for step in self.steps if step.kind != "disproportionate"]
        several, costs = np.flatnonzero(sets.sizes > 1), sets.taken @ found.prices
        order = np.lexsort((costs[several], ~found.solved[several], ~np.isin(several, taken)))
        kept = [found[k] for k in several[order][: max(combinations, len(taken))]]
        return [*self.singles, *sorted(kept, key=lambda weighed: weighed.cost or 0)]

    @cached_property
    def after(self) -> Batch | None:
        """The cases that are left with the recommended set, if there is one and any are."""
        if self.recommended is None:
            return None
        taken = self.menu.sets.taken[[self.recommended.position]]
        batch = assess_sets(self.before, [(self.menu, taken)])
        return batch if batch.outcome.size else None

    def case_after(self, line: int) -> tuple[Outcome, int] | None:
        """The structure's case in that position, with the recommended set."""
        left = self.after.source.tolist() if self.after else []
        case = self.menu.cases[line]
        return (self.after.outcome, left.index(case)) if self.after and case in left else None

    @property
    def basis(self) -> list[Remark]:
        """The cited method and assumptions."""
        policy, edition = self.appraisal.policy, self.before.edition
        if self.conclusion == "rejected":
            return []
        basis = [policy.acceptance_remark, *([] if self.menu.trials else [policy.cost_remark])]
        if policy.removal and any(option.removes for option in self.menu.options):
            basis.append(policy.removal.remark)
        pooled = {node.key for node in edition.results(per_structure=True)}
        if len(self.menu.cases) > 1 and edition.nodes[policy.risk].key not in pooled:
            own = Citation(edition.name, basis="assumption")
            basis.append(Remark("summed_risk", "assumption", _SUMMED, own))
        return basis

    @property
    def case_errors(self) -> list[Problem]:
        return [problem for case in self.menu.cases for problem in self.before.errors_at(case)]

    @property
    def option_errors(self) -> list[Problem]:
        return [*self.menu.errors, *self._refusals]

    @property
    def errors(self) -> list[Problem]:
        return [*self.case_errors, *self.option_errors]

    @cached_property
    def _refusals(self) -> list[Problem]:
        """Each fault once, under the smallest set of options that brings it. An option that was
        offered to all may well not suit this structure, which is no fault."""
        if self.menu.trials or self.conclusion == "rejected":
            return []
        general = self.menu.sets.taken @ np.array([o.general for o in self.menu.options], bool)
        found: dict[Problem, Problem] = {}
        for position in np.flatnonzero(self.appraisal.scores.stands("rejected") & ~general):
            for problem in (each := self.appraisal[position]).errors:
                found.setdefault(problem, refusal(each, problem))
        return list(found.values())


def refusal(weighed: Weighed, problem: Problem) -> Problem:
    """Why the norm rejects a case with some options, placed at the last if it has a place."""
    lead = Text(f"After '{weighed.id}': ", f"Tras «{weighed.id}»: ")
    written = weighed.options[-1].place
    place = problem.place if written == NOWHERE else replace(written, case=problem.place.case)
    return Problem(lead + problem.text, place, problem.field)


def unsuited(found: Sequence[Mitigation]) -> Iterator[tuple[Problem, bool]]:
    """Each option for all with which the norm rejects some structures, and whether it does so
    for every one that it assesses."""
    refused: dict[str, list[Weighed]] = {}
    judged = [each for each in found if each.conclusion not in ("rejected", "out_of_scope")]
    for each in judged:
        rejected = each.appraisal.scores.stands("rejected")
        for k, option in enumerate(each.menu.options):
            if option.general and rejected[k + 1]:
                refused.setdefault(option.id, []).append(each.appraisal[k + 1])
    for some in refused.values():
        names = listed((weighed.appraisal.menu.id for weighed in some), len(some))
        lead = Text(
            f"It cannot be applied to {names.en}. In the first, ",
            f"No se puede aplicar a {names.es}. En la primera, ",
        )
        [option], why = some[0].options, some[0].errors[0]
        text = lead + f"{why.field}: " + why.text
        yield Problem(text, option.place, field_name(option, None)), len(some) == len(judged)


def mitigate(
    wholes: Wholes, rows: Sequence[int], prices: PriceList = NO_PRICES
) -> list[Mitigation]:
    """Weigh these structures' options or, for one that has none, try the norm's own measures.

    Bad input is listed in each one's `errors`. A price list that cannot be costed raises, and so
    does a norm without sound mitigation data.
    """
    menus = menus_for(wholes, rows, prices)
    return weigh(wholes.parts, with_trials(menus, wholes.parts))


def weigh(before: Outcome, menus: Sequence[Menu]) -> list[Mitigation]:
    found = appraise(before, menus, policy_of(before.edition))
    return [Mitigation(appraisal, recommend(appraisal)) for appraisal in found]
