"""An edition of a norm, and assessing cases under it."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from dictamen.api.answer import File, output_format
from dictamen.api.assessing import Job, job_under, open_job
from dictamen.api.library import Library
from dictamen.api.request import FileOptions, Folders, Lists, Request, checked, folders_of
from dictamen.api.results import Result, Results
from dictamen.base.errors import InputError, UsageError
from dictamen.base.files import refuse_filled_in, whole_file
from dictamen.base.text import Lang, Text
from dictamen.cases import open_python
from dictamen.evaluation.complaints import file_warnings

if TYPE_CHECKING:
    from dictamen.api.catalogue import Reference
    from dictamen.api.drafting import MappingDraft

TEMPLATE_FORMATS = ("yaml", "xlsx")


class Edition:
    """One edition of a norm under one choice of readings. It never changes; `load` makes it."""

    def __init__(self, library: Library, request: Request) -> None:
        self._compiled = library.edition(request.norm or "", request.edition, request.readings)
        self._library, self._is_default = library, request.edition is None
        self._request = replace(request, edition=request.edition or self._compiled.id)

    @property
    def norm(self) -> str:
        return self._compiled.norm

    @property
    def id(self) -> str:
        return self._compiled.id

    @property
    def status(self) -> str:
        """`in_force`, `published`, `draft` or `superseded`; or its provenance, for an imitation."""
        return self._compiled.status

    @property
    def revision(self) -> int:
        return self._compiled.revision

    @property
    def digest(self) -> str:
        return self._compiled.provenance.digest

    @property
    def provenance(self) -> str:
        """`published`, `unpublished` or `altered`."""
        return self._compiled.provenance.state

    @property
    def readings(self) -> dict[str, str]:
        return self._compiled.chosen

    @property
    def example(self) -> Path | None:
        """The file of cases that the norm offers for trying it, if any."""
        return self._library.norm(self.norm).example

    def assess(self, case: Mapping[str, object], *, lists: Lists | None = None) -> Result:
        """Raises `InputError`, with all the case's problems, if it has to be rejected."""
        job = self._in_memory([case], lists)
        result = _assessed(job)[0]
        if job.outcome.rejected[0]:
            raise InputError(*job.outcome.errors_at(0))
        return result

    def assess_many(
        self,
        rows: Iterable[Mapping[str, object]] | Mapping[str, object] | object,
        *,
        lists: Lists | None = None,
    ) -> Results:
        """Mappings, a mapping of columns, or a pandas or Polars frame. A bad row is rejected
        with its `errors`, and the others are still assessed. Each of `lists` is a file, or rows
        in any of those forms."""
        return _assessed(self._in_memory(rows, lists))

    def assess_file(self, path: File, **options: Unpack[FileOptions]) -> Results:
        """As `dictamen assess`. Readings in the file count, unless `load` chose them otherwise."""
        job = open_job(Path(path), self._request.with_options(**options), self._library)
        named = job.source.edition
        if self._is_default and named and named not in (self.id, f"{self.id}@{self.revision}"):
            text = Text(
                f"{job.source.name} names the edition {named}, and is assessed under {self.id}. "
                "Use dictamen.assess_file to follow the file, or name an edition in `load`.",
                f"{job.source.name} indica la edición {named}, y se evalúa con {self.id}. Use "
                "dictamen.assess_file para seguir al archivo, o indique la edición en `load`.",
            )
            warnings.warn(text(self._request.lang), UserWarning, stacklevel=2)
        return _assessed(job)

    def draft_mapping(self, path: File, **options: Unpack[FileOptions]) -> "MappingDraft":
        """As `dictamen map`."""
        from dictamen.api.drafting import MappingDraft

        return MappingDraft(Path(path), self._request.with_options(**options))

    def describe(self) -> "Reference":
        """Its fields, tables and readings, as `dictamen norms NORM` gives them."""
        from dictamen.api.catalogue import Reference

        return Reference(self._compiled, self._library, self._request.lang)

    def template(self, path: File) -> None:
        """Write a YAML case or an Excel inventory to fill in. It never replaces a file."""
        content = self.template_bytes(output_format(None, Path(path), TEMPLATE_FORMATS))
        refuse_filled_in(Path(path))
        with whole_file(Path(path)) as draft:
            draft.write_bytes(content)

    def template_bytes(self, format: str = "xlsx") -> bytes:
        if format == "yaml":
            from dictamen.render.yaml_template import yaml_template

            return yaml_template(self._compiled, self._request.lang).encode()
        from dictamen.render.template import write_template

        write_template(self._compiled, target := BytesIO(), self._request.lang)
        return target.getvalue()

    def _in_memory(self, rows: object, lists: Lists | None) -> Job:
        request = replace(self._request, lists=lists or {})
        return job_under(self._compiled, open_python(rows), request, self._library)

    def _reread(self, job: Job) -> Job:
        """Another edition's job, under this one."""
        if job.edition.norm != self.norm:
            raise UsageError(
                Text(
                    f"These results are of {job.edition.norm}. Compare two editions of one norm.",
                    f"Estos resultados son de {job.edition.norm}. Compare ediciones de una norma.",
                )
            )
        return job.under(self._library.edition_for(job.source, self._request))

    def __repr__(self) -> str:
        return f"<Edition {self.norm} {self._compiled.label}>"


def _assessed(job: Job) -> Results:
    # What the command line says on standard error, such as the columns that went unused.
    for problem in file_warnings(job.outcome):
        warnings.warn(problem(job.request.lang), UserWarning, stacklevel=3)
    return Results(job)


def load(
    norm: str,
    edition: str | None = None,
    *,
    readings: Mapping[str, str] | None = None,
    norms: Folders = (),
    lang: Lang = "en",
) -> Edition:
    """Load an edition: by default, the newest in force.

    `readings` chooses alternatives by id, `norms` names folders with more norms or layers, and
    `lang` is the language of notes, errors and explanations.
    """
    request = Request(
        norm=norm,
        edition=None if edition is None else str(edition),
        readings=dict(readings or {}),
        norms=folders_of(norms),
        lang=checked(lang),
    )
    return Edition(Library(request.norms), request)


def assess_file(
    path: File, *, norms: Folders = (), lang: Lang = "en", **options: Unpack[FileOptions]
) -> Results:
    """As `dictamen assess`, under the norm and edition that the file names or fits."""
    request = Request(norms=folders_of(norms), lang=checked(lang)).with_options(**options)
    return _assessed(open_job(Path(path), request))
