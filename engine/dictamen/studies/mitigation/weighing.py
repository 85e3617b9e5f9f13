"""What could be done about each structure, and which measures to adopt."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dictamen.base.errors import NOWHERE, Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.citation import Citation
from dictamen.studies.mitigation.appraising import Appraisal, Weighed, appraise
from dictamen.studies.mitigation.batches import Batch, assess_sets
from dictamen.studies.mitigation.menus import NO_OFFERS, Offers, menus_for
from dictamen.studies.mitigation.model import Conclusion, Menu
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
        return [*self.menu.errors, *(p for p, general in self._refusals if not general)]

    @property
    def errors(self) -> list[Problem]:
        return [*self.case_errors, *self.option_errors]

    @property
    def warnings(self) -> list[Problem]:
        """An option that was offered to all may well not suit this structure."""
        return [*self.menu.warnings, *(p for p, general in self._refusals if general)]

    @cached_property
    def _refusals(self) -> list[tuple[Problem, bool]]:
        """Each fault once, under the smallest set of options that brings it."""
        found: dict[Problem, tuple[Problem, bool]] = {}
        if self.menu.trials or self.conclusion == "rejected":
            return []
        for position in np.flatnonzero(self.appraisal.scores.stands("rejected")):
            each = self.appraisal[position]
            lead = Text(f"After '{each.id}': ", f"Tras «{each.id}»: ")
            written = each.options[-1].place
            for problem in each.errors:
                place = replace(written, case=problem.place.case)
                told = Problem(
                    lead + problem.text,
                    problem.place if written == NOWHERE else place,
                    problem.field,
                )
                found.setdefault(problem, (told, any(o.general for o in each.options)))
        return list(found.values())


def mitigate(wholes: Wholes, rows: Sequence[int], offers: Offers = NO_OFFERS) -> list[Mitigation]:
    """Weigh these structures' options or, for one that has none, try the norm's own measures.

    Bad input is listed in each one's `errors`. Only a norm without sound mitigation data raises.
    """
    menus = menus_for(wholes, rows, policy_of(wholes.edition), offers)
    return weigh(wholes.parts, with_trials(menus, wholes.parts))


def weigh(before: Outcome, menus: Sequence[Menu]) -> list[Mitigation]:
    found = appraise(before, menus, policy_of(before.edition))
    return [Mitigation(appraisal, recommend(appraisal)) for appraisal in found]
