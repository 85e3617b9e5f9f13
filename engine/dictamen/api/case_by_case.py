"""What the answers that study each case on its own share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, TypeVar, overload

from dictamen.api.answer import TabularAnswer
from dictamen.api.assessing import Job, JobAnswer
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.evaluation.complaints import faults, file_warnings, is_about_columns
from dictamen.evaluation.outcome import Outcome

if TYPE_CHECKING:
    import polars as pl

_Case = TypeVar("_Case")
_Found = TypeVar("_Found")


class CaseByCase(JobAnswer, TabularAnswer, Sequence[_Case]):
    """One entry for each case. Nothing is studied until something is read from it."""

    most_cases: ClassVar[int]

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._refuse_past(self.most_cases)

    @abstractmethod
    def _case(self, row: int) -> _Case: ...

    @abstractmethod
    def _case_rows(self, row: int) -> Iterable[Mapping[str, object]]: ...

    @abstractmethod
    def _assess_together(self) -> Outcome:
        """The cases as they were studied, in one outcome, so that each fault is told once."""

    @cached_property
    def _together(self) -> Outcome:
        return self._assess_together()

    def _refuse_past(self, most: int) -> None:
        if (size := len(self)) > most:
            text = Text(
                f"It holds {size} cases, and this takes {most} at most. Choose one with --id.",
                f"Contiene {size} casos y aquí el máximo es {most}. Elija uno con --id.",
            )
            raise UsageError(Problem(text, Place(self._job.source.name)))

    def _each(self, study: Callable[[int], _Found]) -> list[_Found]:
        found = []
        with task(Text("Cases", "Casos"), len(self)) as advance:
            for row in range(len(self)):
                found.append(study(row))
                advance(1)
        return found

    def __len__(self) -> int:
        return self._job.cases.size

    @overload
    def __getitem__(self, index: int) -> _Case: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Case]: ...
    def __getitem__(self, index: int | slice) -> _Case | list[_Case]:
        rows = range(len(self))[index]
        return self._case(rows) if isinstance(rows, int) else list(map(self._case, rows))

    @property
    def problems(self) -> Sequence[Problem]:
        return [*file_warnings(self._together), *faults(self._together)]

    @property
    def advice(self) -> Text | None:
        is_mappable = self._together.rejected.any() and is_about_columns(self._together)
        return self._job.offer if is_mappable else None

    def to_polars(self) -> "pl.DataFrame":
        import polars as pl

        rows = [each for row in range(len(self)) for each in self._case_rows(row)]
        return pl.DataFrame(rows, infer_schema_length=None)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self)} cases under {self._job.edition.name}>"
