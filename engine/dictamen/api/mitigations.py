"""What could be done about each case, and which measures to adopt."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from dictamen.api.assessing import Job
from dictamen.api.case_by_case import CaseByCase
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.studies.mitigation import Mitigation, mitigate
from dictamen.studies.mitigation.model import Conclusion
from dictamen.studies.mitigation.policy import require_policy
from dictamen.studies.single_case import apart
from dictamen.views.blocks import Block
from dictamen.views.mitigation import mitigation_blocks
from dictamen.views.shapes.mitigation import MitigationsData, mitigation_rows, mitigations_data
from dictamen.views.writer import Writer


@dataclass(frozen=True)
class CaseMitigation:
    """`recommended` has the ids of the options to adopt, and `text` the conclusion in words.

    No options need not mean that all is well: read `conclusion` and `errors` first.
    """

    id: str
    conclusion: Conclusion
    recommended: tuple[str, ...]
    text: str
    errors: tuple[str, ...]


class Mitigations(CaseByCase[CaseMitigation]):
    """Each case's options weighed or, where it gives none, the norm's own measures tried."""

    most_cases = 2_000

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        require_policy(job.edition)

    @cached_property
    def _found(self) -> list[Mitigation]:
        return self._each(partial(mitigate, self._job.edition, self._job.cases))

    def _case(self, row: int) -> CaseMitigation:
        found = self._found[row]
        return CaseMitigation(
            self._job.cases.id(row),
            found.conclusion,
            found.recommended.ids if found.recommended else (),
            Text.join(" ", found.summary)(self.lang),
            tuple(problem(self.lang) for problem in found.errors),
        )

    def _case_blocks(self, row: int, w: Writer) -> Iterable[Block]:
        return mitigation_blocks(self._found[row], w, alone=True)

    def _case_rows(self, row: int) -> Iterable[Mapping[str, object]]:
        return mitigation_rows(self._found[row], self.lang)

    def _assess_together(self) -> Outcome:
        return run(self._job.edition, apart(self._job.cases))

    def to_dict(self) -> MitigationsData:
        return mitigations_data(self._together, self._found, self.lang)

    @property
    def ok(self) -> bool:
        return not any(found.errors for found in self._found)

    @property
    def problems(self) -> Sequence[Problem]:
        return [*super().problems, *self._option_problems()]

    def _option_problems(self) -> Iterator[Problem]:
        """What several rows of a table have in common is told once."""
        shared: dict[tuple[str | None, Text], list[int]] = {}
        for row, found in enumerate(self._found):
            for problem in (*found.warnings, *found.errors):
                if problem in found.base.errors:
                    continue
                if problem.place.row is None:
                    yield problem
                else:
                    shared.setdefault((problem.field, problem.text), []).append(row)
        for (field, text), rows in shared.items():
            yield self._job.cases.about(np.isin(np.arange(len(self)), rows), field, text)
