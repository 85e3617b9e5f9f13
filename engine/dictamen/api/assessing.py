"""Cases, read from their source and assessed under one edition."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np

from dictamen.api.answer import Answer
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.base.document import Json
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, command_line, suggestion
from dictamen.cases import Source, as_typed, open_file, read_cases
from dictamen.cases.filtering import Where as Where
from dictamen.cases.filtering import matching
from dictamen.cases.lists.finding import NO_LISTS, ListSources, split_lists
from dictamen.cases.lists.reading import lists_as_typed, with_lists
from dictamen.cases.refusals import Unmapped
from dictamen.evaluation.complaints import faults, file_warnings, is_about_columns
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import Wholes, wholes_of
from dictamen.norms.model import CompiledEdition
from dictamen.views.writer import Writer

if TYPE_CHECKING:
    from dictamen.studies.conclusions import Conclusions
    from dictamen.studies.mitigation.model import PriceList

Engine = Literal["numpy", "rete"]


@dataclass(frozen=True)
class Job:
    """Some cases under an edition. Nothing is assessed until its `outcome` is asked for.

    `rows` are the positions of its cases in the source, if it has only some of them. `focus`
    are its own cases that the user named: the others are there for their structure's sake. The
    `source` has only the cases: what its file holds of their `lists` has been taken out of it.
    """

    source: Source
    request: Request
    library: Library
    edition: CompiledEdition
    cases: Cases
    rows: tuple[int, ...] | None = None
    engine: Engine = "numpy"
    focus: tuple[int, ...] = ()
    lists: ListSources = NO_LISTS

    @cached_property
    def outcome(self) -> Outcome:
        if self.engine == "numpy":
            return run(self.edition, self.cases)
        from dictamen.audit.second_engine import rete_selector

        with rete_selector() as selector:
            return run(self.edition, self.cases, selector)

    @cached_property
    def wholes(self) -> Wholes:
        return wholes_of(self.outcome)

    @cached_property
    def given(self) -> list[dict[str, Json]]:
        """Each case as its author typed it."""
        typed = as_typed(self.source, self.edition.fields, self.request.file_mapping)
        return typed if self.rows is None else [typed[row] for row in self.rows]

    @cached_property
    def given_lists(self) -> dict[str, list[dict[str, Json]]]:
        """The same for each row of its lists."""
        return lists_as_typed(self.lists, self.edition.lists, self.cases, self.rows)

    @property
    def inputs(self) -> list[Path]:
        dossier = self.source.dossier
        named = (
            self.source.name,
            self.request.mapping,
            dossier and dossier.name,
            *self.lists.files,
        )
        return [Path(name) for name in named if name and isinstance(name, str | Path)]

    @property
    def offer(self) -> Text | None:
        return _offer(self.source, self.request, self.edition.norm)

    def writer(self, typeset: bool = True, formal: bool = False) -> Writer:
        return Writer(self.edition, formal, lang=self.request.lang, typeset=typeset)

    def conclusions(
        self,
        in_full: Sequence[int] = (),
        prices: "PriceList | None" = None,
        with_margins: bool = True,
    ) -> "Conclusions":
        from dictamen.studies.conclusions import conclusions_of

        return conclusions_of(self.outcome, in_full, prices, with_margins)

    def record(
        self, conclusions: "Conclusions | None" = None, compared: "Job | None" = None
    ) -> Mapping[str, Json]:
        """`compared` is the same job under another edition, whose own record goes inside."""
        from dictamen.audit.records import make_record

        stored = (conclusions or self.conclusions()).stored()
        if compared:
            stored["compared"] = make_record(
                compared.outcome, compared.given, {}, compared.given_lists
            )
        return make_record(self.outcome, self.given, stored, self.given_lists)

    def record_bytes(self, record: Mapping[str, Json] | None = None) -> bytes:
        from dictamen.audit.records import record_bytes

        return record_bytes(dict(record or self.record()))

    def under_named(self, edition: str) -> "Job":
        """Under another edition of the norm, with those of the readings that it has."""
        asked = replace(self.request, norm=self.edition.norm, edition=edition, any_reading=True)
        return self.under(self.library.edition_for(self.source, asked))

    def under(self, edition: CompiledEdition) -> "Job":
        """The same source read again, since another edition may have other fields."""
        cases = _read(self.source, self.lists, edition, self.request)
        return replace(self, edition=edition, cases=cases.take(self.rows) if self.rows else cases)

    def take(self, rows: list[int]) -> "Job":
        in_source = tuple(self.rows[row] for row in rows) if self.rows else tuple(rows)
        return replace(self, cases=self.cases.take(rows), rows=in_source, focus=())

    def positions_of(self, part: "Job") -> list[int]:
        """Where the cases of a part of it stand."""
        rows = part.rows or range(part.cases.size)
        return [self.rows.index(row) if self.rows else row for row in rows]

    def only(self, wanted: str | None) -> "Job":
        """The structure with that id, or the case with that id and the rest of its structure.

        A case's id wins over a structure's.
        """
        if wanted is None:
            return self
        ids, name = self.cases.ids(), wanted.strip()
        if (asked := ids == name).any():
            return self.around(np.flatnonzero(asked).tolist())
        if not (lines := self._lines_of({name})):
            lead = Text(f"No case has the id '{wanted}'. ", f"Ningún caso tiene el id «{wanted}». ")
            text = lead + suggestion(wanted, dict.fromkeys([*self._structure_ids(), *ids[:5000]]))
            raise UsageError(Problem(text, Place(self.source.name), "--id"))
        return self.take(lines)

    def where(self, conditions: Where) -> "Job":
        """The cases that may meet them all, with the rest of their structures."""
        if not conditions:
            return self
        found = matching(self.cases, self.edition.fields, conditions)
        kept = found.kept.copy()
        if named := self.cases.fields.get("structure_id"):
            readable = named.given & ~self.cases.refused("structure_id")
            names = set(named.values[kept & readable])
            kept |= readable & np.array([name in names for name in named.values], bool)
        part = self.take(np.flatnonzero(kept).tolist())
        warnings = [*part.cases.warnings, *found.warnings]
        return replace(part, cases=replace(part.cases, warnings=warnings))

    def around(self, rows: Sequence[int]) -> "Job":
        """These cases in focus, with the rest of their structures."""
        names = {self.cases.value("structure_id", row) for row in rows}
        taken = sorted({*rows, *self._lines_of(names)})
        return replace(self.take(taken), focus=tuple(map(taken.index, rows)))

    def _structure_ids(self) -> list[str]:
        named = self.cases.fields.get("structure_id")
        return [] if named is None else named.values[named.given][:5000].tolist()

    def _lines_of(self, structures: Iterable[str | None]) -> list[int]:
        if (named := self.cases.fields.get("structure_id")) is None:
            return []
        readable = named.given & ~self.cases.refused("structure_id")
        found = (np.flatnonzero(readable & (named.values == name)) for name in structures)
        return sorted(int(row) for rows in found for row in rows)


class JobAnswer(Answer):
    """One about some cases. It is not ok if any was rejected."""

    def __init__(self, job: Job) -> None:
        self._job, self.lang, self._inputs = job, job.request.lang, job.inputs

    @property
    def ok(self) -> bool:
        return not self._job.outcome.rejected.any()

    @property
    def problems(self) -> Sequence[Problem]:
        return [*file_warnings(self._job.outcome), *faults(self._job.outcome)]

    @property
    def advice(self) -> Text | None:
        return self._job.offer if is_about_columns(self._job.outcome) else None


def read_job(source: Source, request: Request, library: Library | None = None) -> Job:
    library, request = library or Library(request.norms), request.over(source)
    with offering_a_mapping(source, request, library):
        edition = library.edition_for(source, request)
        return job_under(edition, source, request, library)


def job_under(edition: CompiledEdition, source: Source, request: Request, library: Library) -> Job:
    titles = library.list_titles(edition)
    source, lists = split_lists(source, titles, request.lists, request.file_mapping)
    return Job(
        source, request, library, edition, _read(source, lists, edition, request), lists=lists
    )


def _read(source: Source, lists: ListSources, edition: CompiledEdition, request: Request) -> Cases:
    cases = read_cases(source, edition.fields, request.file_mapping)
    return with_lists(cases, lists, edition.lists, edition.label)


def open_job(file: Path, request: Request, library: Library | None = None) -> Job:
    return read_job(open_file(file, request.sheet), request, library)


@contextmanager
def offering_a_mapping(source: Source, request: Request, library: Library) -> Iterator[None]:
    try:
        yield
    except Unmapped as error:
        offer = _offer(source, request, "NORM")
        with suppress(UsageError):
            offer = _offer(source, request, library.norm_for(source, request).id)
        raise Unmapped(*error.problems, *([offer] if offer else [])) from None


def _offer(source: Source, request: Request, norm: str) -> Text | None:
    """What a table's failed first run ends with."""
    if not source.is_table or request.mapping or not Path(source.name).is_file():
        return None
    words = ["map", source.name, "-o", Path(source.name).with_suffix(".map.yaml").name]
    words += ["--norm", norm, *(["--sheet", request.sheet] if request.sheet else [])]
    files = {name: x for name, x in request.lists.items() if isinstance(x, str | Path)}
    words += [word for name, file in files.items() for word in ("--list", f"{name}={file}")]
    words += [word for folder in request.norms for word in ("--norms", str(folder))]
    lead = Text(
        "To say once how this file is to be read, draft a mapping: ",
        "Para indicar de una vez cómo leer este archivo, prepare una correspondencia: ",
    )
    return lead + command_line(*words)
