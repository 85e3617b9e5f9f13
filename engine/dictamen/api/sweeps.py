"""The intervals of one field over which each verdict of each structure and case holds."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path

import numpy as np

from dictamen.api.assessing import Job
from dictamen.api.case_by_case import CaseByCase
from dictamen.base.errors import Problem
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.studies.replacing import with_lists_replaced
from dictamen.studies.single_case import apart
from dictamen.studies.sweep import Sweep, field_named, sweep, sweep_structure, typed_range
from dictamen.studies.sweep.request import span_of
from dictamen.studies.sweep.variation import with_field
from dictamen.views.blocks import Block
from dictamen.views.edition import edition_blocks
from dictamen.views.shapes.sweep import (
    SweepsData,
    bounds_data,
    extent_data,
    remarks_of,
    sweep_rows,
    sweeps_data,
)
from dictamen.views.sweep import (
    case_sweep_blocks,
    plateau_text,
    structure_sweep_blocks,
    sweep_title,
)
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
class NoEffect:
    """A stretch over which the field changes no verdict, nor any figure that decides one.

    `text` says so, and cites the rule that causes it where the trace shows one.
    """

    low: float
    high: float
    low_closed: bool
    high_closed: bool
    text: str


Intervals = Mapping[str, tuple[VerdictInterval, ...]]


@dataclass(frozen=True)
class CaseSweep:
    """`intervals` are by each verdict's key, and `current` is the case's own value, if any.

    `overall_intervals` are those that count: its structure's, or its own if it stands alone.
    `remarks` qualify the intervals. `errors` are those of a case rejected over the whole range.
    """

    id: str
    current: float | None
    intervals: Intervals
    remarks: tuple[str, ...]
    errors: tuple[str, ...]
    overall_intervals: Intervals
    no_effect: tuple[NoEffect, ...]


@dataclass(frozen=True)
class StructureSweep:
    """Those of its `cases` that are `varied` take each value together. The rest stay as they are.

    `current` is the value that the varied ones have now, if they all have the same.
    """

    id: str
    cases: tuple[str, ...]
    varied: tuple[str, ...]
    current: float | None
    intervals: Intervals
    remarks: tuple[str, ...]
    no_effect: tuple[NoEffect, ...]


def _intervals(swept: Sweep) -> Intervals:
    return {
        key: tuple(VerdictInterval(**bounds_data(interval)) for interval in own)
        for key, own in swept.intervals.items()
    }


class Sweeps(CaseByCase[CaseSweep]):
    """One numeric field, by id or label, varied between two ends, which may carry a unit.

    It has an entry for each case that is varied, and `structures` has their structures'.
    Writing it as `png`, `svg` or `pdf` draws the curve of its only structure, or case.
    """

    formats = (*CaseByCase.formats, *PICTURES)
    most_cases = 200

    def __init__(self, job: Job, field: str, low: float | str, high: float | str) -> None:
        self._fact = field_named(job.edition, field)
        self._low, self._high, self._range_warnings = typed_range(self._fact, low, high)
        super().__init__(job)
        # A range that the field cannot take is refused here, and not on first use.
        span_of(self._fact, self._low, self._high)
        self._all, self._job = job, job.take(list(job.focus)) if job.focus else job

    @cached_property
    def _found(self) -> list[Sweep]:
        """Each case's own verdicts."""
        job, asked = self._job, (self._fact.id, self._low, self._high)
        return self._each(lambda row: sweep(job.edition, job.cases, row, *asked))

    @cached_property
    def _whole_of(self) -> list[int]:
        group = self._all.wholes.group
        return [int(group[case]) for case in self._all.focus or range(len(self))]

    @cached_property
    def _by_structure(self) -> dict[int, Sweep]:
        wholes, asked = self._all.wholes, (self._fact.id, self._low, self._high)
        rows = [row for row in dict.fromkeys(self._whole_of) if wholes.structure[row] >= 0]
        found = {}
        with task(Text("Structures", "Estructuras"), len(rows)) as advance:
            for row in rows:
                found[row] = sweep_structure(wholes, row, *asked, only=self._all.focus)
                advance(1)
        return found

    def _overall(self, row: int) -> Sweep:
        return self._by_structure.get(self._whole_of[row]) or self._found[row]

    @property
    def structures(self) -> list[StructureSweep]:
        """One for each structure that a varied case belongs to."""
        return list(map(self._structure, self._by_structure.values()))

    def _structure(self, swept: Sweep) -> StructureSweep:
        ids = tuple(swept.now.cases.ids().tolist())
        return StructureSweep(
            str(swept.structure),
            ids,
            tuple(ids[case] for case in swept.varied),
            swept.current,
            _intervals(swept),
            tuple(remark(self.lang) for remark in remarks_of(swept)),
            self._no_effect(swept),
        )

    def _case(self, row: int) -> CaseSweep:
        swept = self._found[row]
        return CaseSweep(
            self._job.cases.id(row),
            swept.current,
            _intervals(swept),
            tuple(remark(self.lang) for remark in remarks_of(swept)),
            tuple(problem(self.lang) for problem in swept.errors),
            _intervals(self._overall(row)),
            self._no_effect(swept),
        )

    def _no_effect(self, swept: Sweep) -> tuple[NoEffect, ...]:
        return tuple(
            NoEffect(**extent_data(plateau), text=plateau_text(swept, plateau)(self.lang))
            for plateau in swept.plateaus
        )

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        w = self._job.writer(typeset)
        yield from edition_blocks(w)
        for row in map(self._whole_of.index, dict.fromkeys(self._whole_of)):
            yield w.heading(2, sweep_title(self._overall(row)))
            yield from self._case_blocks(row, w)

    def _case_blocks(self, row: int, w: Writer) -> Iterable[Block]:
        """Those of its structure, if it has one."""
        if not (overall := self._overall(row)).structure:
            return case_sweep_blocks(overall, w)
        pairs = zip(self._found, self._whole_of, strict=True)
        cases = [own for own, whole in pairs if whole == self._whole_of[row]]
        return structure_sweep_blocks(overall, cases, w)

    def _case_rows(self, row: int) -> Iterable[Mapping[str, object]]:
        return sweep_rows(self._found[row], self._overall(row), self.lang)

    def _assess_together(self) -> Outcome:
        """Within the range, since a case need not give the field, nor give it well."""
        samples, every = np.array([swept.sample for swept in self._found]), np.ones(len(self), bool)
        cases = with_field(apart(self._job.cases), name := self._fact.id, samples, every)
        if self._job.cases.lists:
            cases = with_lists_replaced(
                self._job.outcome, cases, np.arange(len(self)), {name: every}
            )
        return run(self._job.edition, cases)

    def to_dict(self) -> SweepsData:
        cases = ((own, self._overall(row)) for row, own in enumerate(self._found))
        return sweeps_data(self._together, cases, self._by_structure.values(), self.lang)

    @property
    def ok(self) -> bool:
        return not any(swept.errors for swept in self._found)

    @property
    def problems(self) -> Sequence[Problem]:
        return [*self._range_warnings, *super().problems]

    def _save(self, target: Path | BytesIO, format: str) -> None:
        if len(set(self._whole_of)) > 1:
            self._refuse_past(1)
        from dictamen.render.sweep_plot import sweep_picture

        write = target.write_bytes if isinstance(target, Path) else target.write
        write(sweep_picture(self._overall(0), self.lang, format))
