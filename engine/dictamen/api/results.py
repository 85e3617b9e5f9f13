"""The results of assessing cases, and all that can be done with them."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, overload

from dictamen.api.answer import File, TabularAnswer
from dictamen.api.assessing import Job, JobAnswer, Where
from dictamen.base.arrays import Array
from dictamen.base.errors import InputError, Problem, UsageError
from dictamen.base.files import write_whole, written_after
from dictamen.base.text import Text, suggestion
from dictamen.evaluation.outcome import Value
from dictamen.evaluation.plain import StructureData, structures_data
from dictamen.evaluation.ranking import reaches
from dictamen.studies.sensitivity import Sensitivity, sensitivity
from dictamen.views.blocks import Block, Tab
from dictamen.views.edition import edition_blocks
from dictamen.views.readings import sensitivity_blocks
from dictamen.views.shapes.results import ResultsData, results_data
from dictamen.views.summary import case_blocks, summary_blocks
from dictamen.views.tables.columns import overall_columns, result_columns

if TYPE_CHECKING:
    import polars as pl

    from dictamen.api.comparison import Comparison
    from dictamen.api.editions import Edition
    from dictamen.api.explanation import Explanation
    from dictamen.api.mitigations import Mitigations
    from dictamen.api.plans import Plan
    from dictamen.api.price_lists import GivenOptions
    from dictamen.api.project import GivenProject
    from dictamen.api.stretches import StretchSweep
    from dictamen.api.sweeps import Sweeps


@dataclass(frozen=True)
class Note:
    """A default used, an input ignored, a reading relied on, a restriction or a warning."""

    id: str
    text: str
    cite: str


class Result:
    """One case's result. A rejected case has `errors`, and no verdicts or values."""

    def __init__(self, job: Job, row: int) -> None:
        self._job, self._outcome, self._row, self._lang = job, job.outcome, row, job.request.lang

    @property
    def id(self) -> str:
        return self._outcome.cases.id(self._row)

    @property
    def verdicts(self) -> dict[str, str]:
        return self._outcome.verdicts_at(self._row)

    @property
    def overall(self) -> dict[str, str]:
        """Its structure's verdicts, or its own if it stands alone."""
        wholes = self._job.wholes
        return wholes.verdicts_at(int(wholes.group[self._row]))

    @property
    def values(self) -> dict[str, Value]:
        """By name, and `value.member` over a dimension. None where a value does not apply."""
        return self._outcome.values_at(self._row)

    @property
    def notes(self) -> list[Note]:
        found, lang = self._outcome.notes_at(self._row), self._lang
        return [Note(note.id, note.text(lang), note.citation(lang)) for note in found]

    @property
    def errors(self) -> list[dict[str, str | None]]:
        """Each with its `field` and `text`."""
        found = self._outcome.errors_at(self._row)
        return [{"field": problem.field, "text": problem.text(self._lang)} for problem in found]

    def explain(self, value: str | None = None) -> str:
        """The cited derivation of the verdicts, or of one value."""
        from dictamen.api.explanation import Explanation

        if self._outcome.rejected[self._row]:
            raise InputError(*self._outcome.errors_at(self._row))
        return str(Explanation(self._job.around([self._row]), value))

    def _repr_html_(self) -> str:
        from dictamen.render.html import to_fragment

        w = self._job.writer()
        return to_fragment(
            [*edition_blocks(w), *case_blocks(self._job.wholes, self._row, w)], w.lang
        )

    def __repr__(self) -> str:
        return f"<Result {self.id}: {self.verdicts or 'rejected'}>"


class Results(JobAnswer, TabularAnswer, Sequence[Result]):
    """The results of many cases, in the order given. `png` and `svg` draw the norm's strip."""

    formats = ("text", "json", "csv", "xlsx", "parquet", "png", "svg")

    def __init__(self, job: Job, other_readings: bool = False) -> None:
        super().__init__(job)
        self._outcome, self._other_readings = job.outcome, other_readings

    def __len__(self) -> int:
        return self._outcome.size

    def __iter__(self) -> Iterator[Result]:
        return (Result(self._job, row) for row in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        if isinstance(index, str):
            raise TypeError(f"Results are indexed by position. For an id, use .only({index!r}).")
        rows = range(len(self))[index]
        return Result(self._job, rows) if isinstance(rows, int) else [self[row] for row in rows]

    @property
    def structures(self) -> list[StructureData]:
        """The roll-up of cases that share a `structure_id`, as in the JSON output."""
        return structures_data(self._outcome, self.lang)

    def columns(self) -> dict[str, Array]:
        """`id`, the verdicts and the values as arrays, ready for a data frame. Null is NaN in a
        column of numbers and None in any other; a rejected case is null throughout."""
        ids = self._outcome.cases.ids()
        found = (*result_columns(self._outcome), *overall_columns(self._job.wholes))
        return {"id": ids} | {column.key: column.array() for column in found}

    def reaches(self, verdict: str) -> bool:
        """Whether some case or structure has that verdict or a worse one, as `--fail-on` asks."""
        edition = self._job.edition
        nodes = (*edition.verdicts(), *edition.verdicts(per_structure=True))
        known = list(dict.fromkeys(c.id for node in nodes for c in node.quantity.outcomes))
        if verdict not in known:
            lead = Text(f"'{verdict}' is not a verdict. ", f"«{verdict}» no es un dictamen. ")
            raise UsageError(Problem(lead + suggestion(verdict, known), field="--fail-on"))
        return reaches(self._outcome, verdict)

    def only(self, id: str) -> "Results":
        """The cases of the structure that has that id, or that has a case with it."""
        return Results(self._job.only(id), self._other_readings)

    def where(self, conditions: Where) -> "Results":
        """The structures with a case that meets them, as `{"imd": "100..500"}`."""
        return Results(self._job.where(conditions), self._other_readings)

    def sensitivity(self) -> "Results":
        """The same results, which also tell what another reading of the norm would change."""
        return Results(self._job, other_readings=True)

    def explain(self, id: str | None = None, value: str | None = None) -> "Explanation":
        """The cited derivation for one case or structure: of its verdicts, or of one value."""
        from dictamen.api.explanation import explain

        return explain(self._job, id, value)

    def compare(self, edition: "Edition | str") -> "Comparison":
        """Which verdicts change under another edition, and why. A name keeps the same readings."""
        from dictamen.api.comparison import Comparison

        return Comparison(self._job, self._under(edition))

    def _under(self, edition: "Edition | str") -> Job:
        job = self._job
        return job.under_named(edition) if isinstance(edition, str) else edition._reread(job)

    def mitigate(self, *, options: "GivenOptions" = None, detail: bool = False) -> "Mitigations":
        """Weigh each structure's options or, where it has none, try the norm's own measures."""
        from dictamen.api.mitigations import Mitigations

        return Mitigations(self._job, options, detail)

    def plan(
        self,
        *,
        options: "GivenOptions" = None,
        budget: float | str | None = None,
        time_limit: float | None = None,
    ) -> "Plan":
        """Choose each structure's options so that the budget leaves the least total excess."""
        from dictamen.api.plans import Plan

        return Plan(self._job, options, budget, time_limit)

    def sweep(
        self, field: str, low: float | str, high: float | str, *, id: str | None = None
    ) -> "Sweeps":
        """The intervals of one input over which each verdict holds. The input varies in all of a
        structure's cases together, unless `id` names one of them."""
        from dictamen.api.sweeps import Sweeps

        return Sweeps(self._job.only(id), field, low, high)

    def sweep_stretch(
        self,
        field: str | None = None,
        low: float | str | None = None,
        high: float | str | None = None,
        *,
        where: Where | None = None,
    ) -> "StretchSweep":
        """The highest value of one input up to which every structure stays tolerable."""
        from dictamen.api.stretches import StretchSweep

        ends = None if low is None and high is None else (low, high)
        return StretchSweep(self._job, field, ends, where)

    def report(
        self,
        path: File,
        *,
        id: str | None = None,
        chapters: bool = False,
        record: File | None = None,
        project: "GivenProject | None" = None,
        template: File | bytes | None = None,
        options: "GivenOptions" = None,
        budget: float | str | None = None,
        compare_with: "Edition | str | None" = None,
    ) -> None:
        """Write the calculation report, as PDF, HTML or Word, and perhaps its record.

        A PDF carries the record. A Word report has it beside, unless `record` names a place.
        """
        from dictamen.api.report import CalculationReport

        made = CalculationReport(
            self._job,
            id,
            chapters,
            project=project,
            template=template,
            options=options,
            budget=budget,
            compare_with=None if compare_with is None else self._under(compare_with),
        )
        made.write_with(path, record)

    def record(self, path: File) -> None:
        """Write the audit record, which `dictamen.verify` replays."""
        write_whole(Path(path), self._job.record_bytes(), self._inputs)

    def recording(self, path: Path | None) -> AbstractContextManager[None]:
        """The record appears only if the block succeeds."""
        return (
            written_after(path, self._job.record_bytes(), self._inputs) if path else nullcontext()
        )

    @cached_property
    def _sensitivity(self) -> Sensitivity | None:
        return sensitivity(self._outcome) if self._other_readings else None

    def _streamed_dict(self) -> ResultsData:
        return results_data(self._job.wholes, self.lang, self._sensitivity)

    def to_dict(self) -> ResultsData:
        """What `dictamen assess --format json` prints."""
        data = self._streamed_dict()
        return {**data, "cases": list(data["cases"])}

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        yield from summary_blocks(self._job.wholes, w := self._job.writer(typeset))
        yield from sensitivity_blocks(self._sensitivity, w) if self._sensitivity else ()

    def to_polars(self) -> "pl.DataFrame":
        from dictamen.views.tables.frames import results_frame

        return results_frame(self._job.wholes, self.lang, self._sensitivity)

    def _tabs(self) -> Iterator[Tab]:
        from dictamen.views.tabs import results_tabs

        return results_tabs(
            self._job.wholes, self._sensitivity, self._job.writer(typeset=False, formal=True)
        )

    def _save(self, target: Path | BytesIO, format: str) -> None:
        if format not in ("png", "svg"):
            return super()._save(target, format)
        from dictamen.evaluation.strips import first_strip
        from dictamen.render.figures.strip import strip_picture

        wholes = self._job.wholes
        write = target.write_bytes if isinstance(target, Path) else target.write
        write(strip_picture(first_strip(wholes), wholes, self.lang, format))
        return None

    def __repr__(self) -> str:
        return f"<Results: {len(self)} cases, {int(self._outcome.rejected.sum())} rejected>"
