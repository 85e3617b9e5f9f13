"""The same cases under two editions."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from dictamen.api.answer import TabularAnswer
from dictamen.api.assessing import Job, JobAnswer
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.complaints import all_warnings, faults, is_about_columns
from dictamen.studies.compare import compare_outcomes
from dictamen.views.blocks import Block, Tab
from dictamen.views.comparison import comparison_blocks
from dictamen.views.shapes.comparison import ComparisonData, comparison_data

if TYPE_CHECKING:
    import polars as pl


class Comparison(JobAnswer, TabularAnswer):
    """Which verdicts change from one edition to the other, and which amendments change them."""

    formats = (*TabularAnswer.formats, "xlsx", "parquet")

    def __init__(self, before: Job, after: Job) -> None:
        super().__init__(after)
        self._outcomes = before.outcome, after.outcome
        self._found = compare_outcomes(*self._outcomes)

    @property
    def changed(self) -> list[str]:
        """The ids of the structures, and of the cases alone, that have a verdict that changes."""
        return list(self._found.wholes[1].ids()[self._found.wholes_changed])

    @property
    def ok(self) -> bool:
        return not self._found.rejected.any()

    @property
    def problems(self) -> Sequence[Problem]:
        return [*all_warnings(*self._outcomes), *faults(*self._outcomes)]

    @property
    def advice(self) -> Text | None:
        is_mappable = not self.ok and any(map(is_about_columns, self._outcomes))
        return self._job.offer if is_mappable else None

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return comparison_blocks(self._found, self._job.writer(typeset))

    def to_dict(self) -> ComparisonData:
        return comparison_data(self._found, self.lang)

    def to_polars(self) -> "pl.DataFrame":
        from dictamen.views.tables.frames import comparison_frame

        return comparison_frame(self._found, self.lang)

    def _tabs(self) -> Iterable[Tab]:
        from dictamen.views.comparison_tabs import comparison_tabs

        return comparison_tabs(self._found, self._job.writer(typeset=False, formal=True))

    def __repr__(self) -> str:
        before, after = (outcome.edition.label for outcome in self._outcomes)
        changed = self._found.wholes_changed
        return f"<Comparison {before} → {after}: {changed.sum()} of {len(changed)} change>"
