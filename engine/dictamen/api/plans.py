"""A programme of works under a budget."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from dictamen.api.answer import File, TabularAnswer
from dictamen.api.assessing import Job, JobAnswer
from dictamen.api.price_lists import GivenOptions, files_of, price_list_for
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import write_whole, written_after
from dictamen.base.text import Text
from dictamen.norms.model import CompiledEdition
from dictamen.studies.mitigation.options import entries_of
from dictamen.studies.mitigation.policy import cost_fields, require_policy
from dictamen.studies.plan import CurvePoint, Slot
from dictamen.studies.plan.model import SECONDS, Status
from dictamen.views.blocks import Block, Tab
from dictamen.views.edition import edition_blocks
from dictamen.views.plan import plan_blocks
from dictamen.views.shapes.mitigation import verdict_ids
from dictamen.views.shapes.plan import PlanData, plan_data, plan_rows

if TYPE_CHECKING:
    import polars as pl

# The most rows of each table in a terminal.
_SHOWN = 10


@dataclass(frozen=True)
class PlannedStructure:
    """`options` are the ids of all that it takes: its `works`, and its `restrictions`, which need
    no investment. `before` and `after` are its verdicts. It pays its part of what it shares."""

    id: str
    status: Status
    options: tuple[str, ...]
    works: tuple[str, ...]
    restrictions: tuple[str, ...]
    investment: float
    yearly_cost: float
    before: Mapping[str, str]
    after: Mapping[str, str]
    excess_before: float
    excess_after: float


def budget_of(written: float | str | None, edition: CompiledEdition) -> float | None:
    """It is read as an investment is, so `1,5 M€` will do and `500.000` is ambiguous."""
    if written is None:
        return None
    fact = cost_fields(edition)[0]
    [read] = entries_of([{fact.id: written}], [fact])
    if read.faults or not read.filled:
        texts = [p.text for p in read.faults] or [Text("Give an amount.", "Indique un importe.")]
        raise UsageError(*(Problem(text, field="--budget") for text in texts))
    return float(read.values[fact.id])


def saved_budget(job: Job) -> float | str | None:
    return job.source.dossier.budget if job.source.dossier else None


class Plan(JobAnswer, TabularAnswer):
    """One set of options for each structure: the least total excess that the budget allows.

    It is `optimal` unless the solver ran out of time, and then `excess_gap` says by how much the
    excess may be above the least.
    """

    formats = ("text", "json", "csv", "xlsx")

    def __init__(
        self,
        job: Job,
        options: GivenOptions = None,
        budget: float | str | None = None,
        time_limit: float | None = None,
    ) -> None:
        from dictamen.studies.plan.planning import plan

        super().__init__(job)
        require_policy(job.edition)
        if time_limit is not None and not time_limit > 0:
            text = Text("Give a number of seconds above 0.", "Indique más de 0 segundos.")
            raise UsageError(Problem(text, field="--time-limit"))
        self._inputs = [*job.inputs, *files_of(options)]
        budget = saved_budget(job) if budget is None else budget
        self.budget, self._prices = budget_of(budget, job.edition), price_list_for(job, options)
        self._found = found = plan(job.wholes, self._prices, self.budget, time_limit or SECONDS)
        self.investment, self.budget_to_clear = found.investment, found.optimality.to_clear
        self.excess_before, self.excess_after = found.excess_before, found.excess_after
        self.optimal, self.excess_gap = found.optimality.proven, found.optimality.excess_gap

    @cached_property
    def structures(self) -> list[PlannedStructure]:
        """Every one, in the order of the file."""
        return list(map(_planned, self._found.slots))

    @property
    def works(self) -> list[PlannedStructure]:
        """Those that have works, in order of priority."""
        return [_planned(slot) for package in self._found.priorities for slot in package]

    @property
    def curve(self) -> Sequence[CurvePoint]:
        """The least `excess` that each `budget` can leave."""
        return self._found.optimality.curve

    @property
    def problems(self) -> Sequence[Problem]:
        return [*super().problems, *self._found.warnings]

    def to_dict(self) -> PlanData:
        return plan_data(self._found, self.lang)

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        yield from edition_blocks(w := self._job.writer(typeset))
        yield from plan_blocks(self._found, w, _SHOWN)

    def to_polars(self) -> "pl.DataFrame":
        import polars as pl

        return pl.DataFrame(list(plan_rows(self._found, self.lang)), infer_schema_length=None)

    def _tabs(self) -> Iterator[Tab]:
        from dictamen.views.plan_tabs import plan_tabs

        return plan_tabs(
            self._found, self.to_polars(), self._job.writer(typeset=False, formal=True)
        )

    def _record_bytes(self) -> bytes:
        concluded = replace(self._job.conclusions(prices=self._prices), plan=self._found)
        return self._job.record_bytes(self._job.record(concluded))

    def record(self, path: File) -> None:
        """Write the audit record, from which `dictamen.verify` replays the plan."""
        write_whole(Path(path), self._record_bytes(), self._inputs)

    def recording(self, path: Path | None) -> AbstractContextManager[None]:
        """The record appears only if the block succeeds."""
        return written_after(path, self._record_bytes(), self._inputs) if path else nullcontext()

    def __repr__(self) -> str:
        excess = f"{self.excess_before:.4g} → {self.excess_after:.4g}"
        return f"<Plan: investment {self.investment:.0f}, excess {excess}>"


def _planned(slot: Slot) -> PlannedStructure:
    return PlannedStructure(
        slot.id,
        slot.status,
        slot.chosen.ids,
        tuple(option.id for option in slot.works),
        tuple(option.id for option in slot.restrictions),
        slot.investment,
        slot.cost,
        verdict_ids(slot.base.verdicts),
        verdict_ids(slot.chosen.verdicts),
        slot.base.excess,
        slot.chosen.excess,
    )
