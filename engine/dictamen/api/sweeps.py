"""The intervals of one field over which each verdict of each case holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path

import numpy as np

from dictamen.api.assessing import Job
from dictamen.api.case_by_case import CaseByCase
from dictamen.base.errors import Problem
from dictamen.evaluation.outcome import Outcome
from dictamen.studies.single_case import apart
from dictamen.studies.sweep import Sweep, field_named, sweep, typed_range
from dictamen.studies.sweep.probing import assess_each_at
from dictamen.studies.sweep.request import span_of
from dictamen.views.blocks import Block
from dictamen.views.shapes.sweep import SweepsData, bounds_data, sweep_rows, sweeps_data
from dictamen.views.sweep import sweep_blocks
from dictamen.views.writer import Writer

PICTURES = ("png", "svg", "pdf")


@dataclass(frozen=True)
class VerdictInterval:
    """A stretch over which a verdict has one value. A closed end belongs to it."""

    verdict: str
    low: float
    high: float
    low_closed: bool
    high_closed: bool


@dataclass(frozen=True)
class CaseSweep:
    """`intervals` are by each verdict's key, and `current` is the case's own value, if any.

    `remarks` qualify the intervals. `errors` are those of a case rejected over the whole range.
    """

    id: str
    current: float | None
    intervals: Mapping[str, tuple[VerdictInterval, ...]]
    remarks: tuple[str, ...]
    errors: tuple[str, ...]


class Sweeps(CaseByCase[CaseSweep]):
    """One numeric field, by id or label, varied between two ends, which may carry a unit.

    Writing it as `png`, `svg` or `pdf` draws the curve of its only case.
    """

    formats = (*CaseByCase.formats, *PICTURES)
    most_cases = 200

    def __init__(self, job: Job, field: str, low: float | str, high: float | str) -> None:
        self._fact = field_named(job.edition, field)
        self._low, self._high, self._range_warnings = typed_range(self._fact, low, high)
        super().__init__(job)
        # A range that the field cannot take is refused here, and not on first use.
        span_of(self._fact, self._low, self._high)

    @cached_property
    def _found(self) -> list[Sweep]:
        job, asked = self._job, (self._fact.id, self._low, self._high)
        return self._each(lambda row: sweep(job.edition, job.cases, row, *asked))

    def _case(self, row: int) -> CaseSweep:
        swept = self._found[row]
        intervals = {
            key: tuple(VerdictInterval(**bounds_data(interval)) for interval in own)
            for key, own in swept.intervals.items()
        }
        remarks = tuple(remark(self.lang) for remark in swept.remarks)
        errors = tuple(problem(self.lang) for problem in swept.errors)
        return CaseSweep(self._job.cases.id(row), swept.current, intervals, remarks, errors)

    def _case_blocks(self, row: int, w: Writer) -> Iterable[Block]:
        return sweep_blocks(self._found[row], w)

    def _case_rows(self, row: int) -> Iterable[Mapping[str, object]]:
        return sweep_rows(self._found[row], self.lang)

    def _assess_together(self) -> Outcome:
        """Within the range, since a case need not give the field, nor give it well."""
        samples = np.array([swept.sample for swept in self._found])
        return assess_each_at(apart(self._job.cases), self._job.edition, self._fact.id, samples)

    def to_dict(self) -> SweepsData:
        return sweeps_data(self._together, self._found, self.lang)

    @property
    def ok(self) -> bool:
        return not any(swept.errors for swept in self._found)

    @property
    def problems(self) -> Sequence[Problem]:
        return [*self._range_warnings, *super().problems]

    def _save(self, target: Path | BytesIO, format: str) -> None:
        self._refuse_past(1)
        from dictamen.render.sweep_plot import sweep_picture

        write = target.write_bytes if isinstance(target, Path) else target.write
        write(sweep_picture(self._found[0], self.lang, format))
