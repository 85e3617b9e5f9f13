"""The highest value of one field up to which every structure of a stretch stays tolerable."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from dictamen.api.answer import TabularAnswer
from dictamen.api.assessing import Job, JobAnswer
from dictamen.api.sweeps import PICTURES
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.cases.filtering import Where, matching, where_text
from dictamen.studies.sweep import typed_range
from dictamen.studies.sweep.stretch import StretchLimit, stretch_limit
from dictamen.studies.sweep.stretch_question import stretch_field, stretch_question
from dictamen.views.blocks import Block
from dictamen.views.edition import edition_blocks
from dictamen.views.shapes.stretch import StretchData, allowance_row, stretch_data, stretch_rows
from dictamen.views.stretch import stretch_blocks

if TYPE_CHECKING:
    import polars as pl

MOST_CASES = 5000


@dataclass(frozen=True)
class StructureLimit:
    """`standing` is `tolerable`, `fails`, `unassessed` or `exempt`. Only the first has a `limit`.

    `beyond` is the first verdict that it does not allow, which starts at `end`.
    """

    id: str
    name: str
    standing: str
    current: float | None
    limit: float | None
    end: float | None
    beyond: str | None


class StretchSweep(JobAnswer, TabularAnswer):
    """With no `field` or no `ends`, they are those of the norm's margin."""

    formats = (*TabularAnswer.formats, *PICTURES)

    def __init__(
        self,
        job: Job,
        field: str | None = None,
        ends: tuple[object, object] | None = None,
        where: Where | None = None,
    ) -> None:
        fact, self._where = stretch_field(job.edition, field), where_text(where or {})
        typed = typed_range(fact, *ends) if ends else None
        self._range_warnings = typed[2] if typed else []
        super().__init__(job := job.where(where or {}))
        if (size := job.cases.size) > MOST_CASES:
            text = Text(
                f"It holds {size} cases, and this takes {MOST_CASES} at most. Use --where.",
                f"Contiene {size} casos y aquí el máximo es {MOST_CASES}. Use --where.",
            )
            raise UsageError(Problem(text, Place(job.source.name)))
        self._among = matching(job.cases, job.edition.fields, where or {}).kept
        self._question = stretch_question(
            job.outcome, self._among, fact, typed[:2] if typed else None
        )

    @cached_property
    def _found(self) -> StretchLimit:
        return stretch_limit(self._job.wholes, self._among, self._question)

    @property
    def limit(self) -> float | None:
        """None if a structure has no verdict, or is not tolerable at the foot of the range."""
        return self._found.limit

    @property
    def limit_of_the_rest(self) -> float | None:
        """The limit if such structures are dealt with apart."""
        return self._found.of_the_rest

    @property
    def set_by(self) -> list[str]:
        return [each.id for each in self._found.set_by]

    @property
    def structures(self) -> list[StructureLimit]:
        """Tightest first."""
        return [StructureLimit(**allowance_row(each)) for each in self._found.allowances]

    @property
    def ok(self) -> bool:
        """A case need not give the field, so only one that is still rejected with it counts."""
        return not any(each.is_rejected for each in self._found.allowances)

    @property
    def problems(self) -> Sequence[Problem]:
        return [*self._range_warnings, *super().problems]

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        yield from edition_blocks(w := self._job.writer(typeset))
        yield from stretch_blocks(self._found, self._where, w)

    def to_dict(self) -> StretchData:
        return stretch_data(self._found, self._where, self._job.outcome, self.lang)

    def to_polars(self) -> "pl.DataFrame":
        import polars as pl

        rows = list(stretch_rows(self._found, self._job.outcome, self.lang))
        return pl.DataFrame(rows, infer_schema_length=None)

    def _save(self, target: Path | BytesIO, format: str) -> None:
        from dictamen.render.stretch_plot import stretch_picture

        write = target.write_bytes if isinstance(target, Path) else target.write
        write(stretch_picture(self._found, self._job.edition, self._where, self.lang, format))

    def __repr__(self) -> str:
        return (
            f"<StretchSweep of {self._job.wholes.size} structures under {self._job.edition.name}>"
        )
