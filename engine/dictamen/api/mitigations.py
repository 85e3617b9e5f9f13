"""What could be done about each structure, and which measures to adopt."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dictamen.api.assessing import Job
from dictamen.api.case_by_case import CaseByCase
from dictamen.api.price_lists import GivenOptions, files_of, price_list_for
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.ranking import ranked
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import wholes_of
from dictamen.studies.mitigation import Mitigation, mitigate, wording
from dictamen.studies.mitigation.model import Conclusion, PriceList
from dictamen.studies.mitigation.policy import require_policy
from dictamen.studies.mitigation.weighing import unsuited
from dictamen.studies.single_case import apart
from dictamen.views.blocks import Block
from dictamen.views.edition import edition_blocks
from dictamen.views.mitigation_summary import detail_blocks, overview_blocks
from dictamen.views.shapes import mitigation as shapes


@dataclass(frozen=True)
class StructureMitigation:
    """`recommended` has the ids of the options to adopt, and `text` the conclusion in words.

    No options need not mean that all is well: read `conclusion` and `errors` first.
    `unassessed` are the ids of its cases that the conclusion does not cover.
    """

    id: str
    conclusion: Conclusion
    recommended: tuple[str, ...]
    text: str
    errors: tuple[str, ...]
    unassessed: tuple[str, ...]


@dataclass(frozen=True)
class CaseMitigation(StructureMitigation):
    """One case on its own. What counts is `overall`: its structure's, or its own if it is alone."""

    overall: StructureMitigation


class Mitigations(CaseByCase[CaseMitigation]):
    """Each structure's options weighed or, where it has none, the norm's own measures tried.

    Several structures are shown one to a line, unless `detail` is asked for.
    """

    most_cases = 10_000

    def __init__(self, job: Job, options: GivenOptions = None, detail: bool = False) -> None:
        self._rows = job.focus or range(job.cases.size)
        super().__init__(job)
        require_policy(job.edition)
        self._inputs = [*job.inputs, *files_of(options)]
        self._prices, self._detail = price_list_for(job, options), detail

    def __len__(self) -> int:
        return len(self._rows)

    @cached_property
    def _wholes(self) -> list[Mitigation]:
        return mitigate(self._job.wholes, range(self._job.wholes.size), self._prices)

    @cached_property
    def _lines(self) -> dict[int, Mitigation]:
        """Each case of a structure that has several, weighed alone with its own options."""
        rows = [row for row in self._rows if len(self._whole_of(row).menu.cases) > 1]
        if not rows:
            return {}
        alone = wholes_of(run(self._job.edition, apart(self._job.cases)))
        return dict(
            zip(rows, mitigate(alone, rows, PriceList(rate=self._prices.rate)), strict=True)
        )

    def _whole_of(self, case: int) -> Mitigation:
        return self._wholes[int(self._job.wholes.group[case])]

    def _line_and_whole(self, row: int) -> tuple[Mitigation, Mitigation]:
        whole = self._whole_of(case := self._rows[row])
        return self._lines.get(case, whole), whole

    @property
    def structures(self) -> list[StructureMitigation]:
        """One for each structure, and for each case that belongs to none."""
        return [self._told(found, wording.summary(found)) for found in self._wholes]

    def _told(self, found: Mitigation, said: Iterable[Text]) -> StructureMitigation:
        return StructureMitigation(
            found.menu.id,
            found.conclusion,
            found.recommended.ids if found.recommended else (),
            Text.join(" ", said)(self.lang),
            tuple(problem(self.lang) for problem in found.errors),
            tuple(map(self._job.cases.id, found.appraisal.unassessed)),
        )

    def _case(self, row: int) -> CaseMitigation:
        line, whole = self._line_and_whole(row)
        own = vars(self._told(line, wording.beside_structure(line, whole)))
        own = own | {"id": self._job.cases.id(self._rows[row])}
        return CaseMitigation(**own, overall=self._told(whole, wording.summary(whole)))

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        w, wholes = self._job.writer(typeset), self._job.wholes
        yield from edition_blocks(w)
        if self._detail or wholes.size == 1:
            for row, found in enumerate(self._wholes):
                yield from detail_blocks(found, wholes.name(row), w)
        else:
            yield from overview_blocks([self._wholes[row] for row in ranked(wholes)], w)

    def _case_rows(self, row: int) -> Iterable[Mapping[str, object]]:
        """A structure's own rows come before those of its first case."""
        line, whole = self._line_and_whole(row)
        if line is not whole and (row == 0 or self._rows[row] == whole.menu.cases[0]):
            yield from shapes.mitigation_rows(whole, whole, self.lang)
        yield from shapes.mitigation_rows(line, whole, self.lang)

    def _assess_together(self) -> Outcome:
        return self._job.outcome

    def to_dict(self) -> shapes.MitigationsData:
        outcome, lang = self._job.outcome, self.lang
        cases = self._each(
            lambda row: shapes.mitigation_data(outcome, *self._line_and_whole(row), lang)
        )
        return shapes.mitigations_data(self._job.wholes, cases, self._wholes, self._warnings, lang)

    @property
    def ok(self) -> bool:
        return not any(found.errors for found in self._wholes)

    @property
    def problems(self) -> Sequence[Problem]:
        return [*super().problems, *self._warnings, *_option_problems(self._job, self._wholes)]

    @cached_property
    def _warnings(self) -> list[Problem]:
        return [*self._prices.warnings, *(problem for problem, _ in unsuited(self._wholes))]


def _option_problems(job: Job, found: Iterable[Mitigation]) -> Iterator[Problem]:
    """What several rows of the inventory have in common is told once."""
    shared: dict[tuple[str | None, Text], list[int]] = {}
    for each in found:
        rows = {_row_of(job.cases.locate(case, None)): case for case in each.menu.cases}
        for problem in (*each.menu.warnings, *each.option_errors):
            if problem.place.row and (row := _row_of(problem.place)) in rows:
                shared.setdefault((problem.field, problem.text), []).append(rows[row])
            else:
                yield problem
    for (field, text), cases in shared.items():
        yield job.cases.about(np.isin(np.arange(job.cases.size), cases), field, text)


def _row_of(place: Place) -> Place:
    return Place(place.file, sheet=place.sheet, row=place.row)
