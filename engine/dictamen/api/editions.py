"""The Python API. Only what `dictamen.__all__` lists, and its public members, is promised."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, overload

from numpy.typing import NDArray

from dictamen.base.errors import InputError, UsageError
from dictamen.base.text import LANGUAGES, Lang, Text, suggestion
from dictamen.cases import from_python
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import results_data, structures_data
from dictamen.evaluation.run import run
from dictamen.norms import model
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.views.explanation import case_steps, steps_text
from dictamen.views.summary import case_text
from dictamen.views.tables.columns import result_columns
from dictamen.views.terminal import edition_lines, shown

Folder = str | os.PathLike[str]


@dataclass(frozen=True)
class Note:
    """A default used, an input ignored, a reading relied on, a restriction or a warning."""

    id: str
    text: str
    cite: str


class Result:
    """One case's result. A rejected case has `errors`, and no verdicts or values."""

    def __init__(self, outcome: Outcome, row: int, lang: Lang) -> None:
        self._outcome, self._row, self._lang = outcome, row, lang

    @property
    def id(self) -> str:
        return self._outcome.cases.id(self._row)

    @property
    def verdicts(self) -> dict[str, str]:
        return self._outcome.verdicts_at(self._row)

    @property
    def values(self) -> dict[str, Any]:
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
        outcome, row, lang = self._outcome, self._row, self._lang
        if outcome.rejected[row]:
            raise InputError(*outcome.errors_at(row))
        lines = [*edition_lines(outcome.edition, lang), ""]
        lines += case_text(outcome, row, lang, brief=False)
        return shown("\n".join(lines + steps_text(*case_steps(outcome, row, value), lang)))

    def __repr__(self) -> str:
        return f"<Result {self.id}: {self.verdicts or 'rejected'}>"


class Results(Sequence[Result]):
    """The results of many cases, in the order given."""

    def __init__(self, outcome: Outcome, lang: Lang) -> None:
        self._outcome, self._lang = outcome, lang

    def __len__(self) -> int:
        return self._outcome.size

    def __iter__(self) -> Iterator[Result]:
        return (Result(self._outcome, row, self._lang) for row in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        rows = range(len(self))[index]
        if isinstance(rows, int):
            return Result(self._outcome, rows, self._lang)
        return [self[row] for row in rows]

    @property
    def structures(self) -> list[dict[str, Any]]:
        """The roll-up of cases that share a `structure_id`, as in the JSON output."""
        return structures_data(self._outcome, self._lang)

    def columns(self) -> dict[str, NDArray[Any]]:
        """`id`, the verdicts and the values as arrays, ready for a data frame. Null is NaN in a
        column of numbers and None in any other; a rejected case is null throughout."""
        ids = self._outcome.cases.ids()
        return {"id": ids} | {c.key: c.array() for c in result_columns(self._outcome)}

    def to_dict(self) -> dict[str, Any]:
        """What `dictamen assess --format json` prints."""
        return results_data(self._outcome, self._lang)

    def __repr__(self) -> str:
        return f"<Results: {len(self)} cases, {int(self._outcome.rejected.sum())} rejected>"


class Edition:
    """One edition of a norm under one choice of readings. It never changes; `load` makes it."""

    def __init__(self, compiled: model.CompiledEdition, lang: Lang) -> None:
        self._compiled, self._lang = compiled, lang

    @property
    def norm(self) -> str:
        return self._compiled.norm

    @property
    def id(self) -> str:
        return self._compiled.id

    @property
    def status(self) -> str:
        """`in_force`, `published`, `draft` or `superseded`."""
        return self._compiled.status

    @property
    def readings(self) -> dict[str, str]:
        return self._compiled.chosen

    def assess(self, case: Mapping[str, Any]) -> Result:
        """Raises `InputError`, with all the case's problems, if it has to be rejected."""
        outcome = self._run([case])
        if outcome.rejected[0]:
            raise InputError(*outcome.errors_at(0))
        return Result(outcome, 0, self._lang)

    def assess_many(self, rows: Iterable[Mapping[str, Any]] | Mapping[str, Any] | Any) -> Results:
        """Mappings, a mapping of columns, or a pandas or Polars frame. A bad row is rejected
        with its `errors`, and the others are still assessed."""
        return Results(self._run(rows), self._lang)

    def _run(self, rows: Any) -> Outcome:
        cases = from_python(rows, self._compiled.fields)
        # What the command line says on standard error, such as the columns that went unused.
        for problem in cases.warnings:
            warnings.warn(problem(self._lang), UserWarning, stacklevel=3)
        return run(self._compiled, cases)

    def __repr__(self) -> str:
        return f"<Edition {self.norm} {self.id}>"


def load(
    norm: str,
    edition: str | None = None,
    *,
    readings: Mapping[str, str] | None = None,
    norms: Folder | Iterable[Folder] = (),
    lang: Lang = "en",
) -> Edition:
    """Load an edition: by default, the newest in force.

    `readings` chooses alternatives by id, `norms` names folders with more norms or layers, and
    `lang` is the language of notes, errors and explanations.
    """
    if lang not in LANGUAGES:
        raise UsageError(Text.of(f"lang={lang!r}: ") + suggestion(str(lang), LANGUAGES))
    folders = [Path(x) for x in ([norms] if isinstance(norms, str | os.PathLike) else norms)]
    return Edition(load_edition(find_norm(norm, folders), edition, readings), lang)
