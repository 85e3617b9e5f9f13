"""What a request may say."""

from typing import Annotated, Any

import fastapi
from fastapi import Body, Depends, Query
from pydantic import BaseModel, ConfigDict, Field

from dictamen.api.assessing import Job
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.api.workbench import Source, limits
from dictamen.api.workbench.case import FilledForm, ShownCase
from dictamen.api.workbench.norms import named_edition
from dictamen.api.workbench.uploads import opened_upload, read_upload
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text


async def _library(request: fastapi.Request) -> Library:
    library: Library = request.app.state.library
    return library


Norms = Annotated[Library, Depends(_library)]
Language = Annotated[Lang, Query(description="The language of prose; ids never change.")]
Readings = Annotated[list[str], Query(default_factory=list, description="Each as `ID=CHOICE`.")]
FileName = Annotated[str, Query(max_length=255, description="For its extension and for messages.")]
Other = Annotated[str, Field(description="The edition to compare with.")]
Upload = Annotated[
    bytes, Body(media_type="application/octet-stream", description="The file's own bytes.")
]


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid")


class FormBody(Question):
    """One case, or the cases of one structure."""

    norm: str
    edition: str | None = Field(default=None, description="By default, the newest in force.")
    readings: dict[str, str] = {}
    cases: list[dict[str, Any]] = Field(
        min_length=1,
        max_length=limits.FORM_CASES,
        description='Values by field, read as in a YAML file: `3.5`, `"3,5"` and `"350 cm"` '
        "are the same. A `data` field may be given as YAML text.",
    )
    lists: dict[str, list[dict[str, Any]]] = Field(
        default={}, description="By its name, the rows of each list that the cases draw on."
    )
    position: int = Field(
        default=0, ge=0, description="Which of the cases to show, counting from 0."
    )

    def form(self, library: Library, lang: Lang) -> FilledForm:
        edition = named_edition(library, self.norm, self.edition, self.readings)
        return FilledForm(
            library, edition, self.readings, self.cases, self.position, lang, self.lists
        )

    def shown(self, library: Library, lang: Lang) -> ShownCase:
        return self.form(library, lang).shown()


class ValueBody(FormBody):
    value: str = Field(description="The `name` of a verdict, a value or one of a step's `needs`.")


class PairBody(FormBody):
    other: Other


class FileQuery(Question):
    """How to read an uploaded file."""

    lang: Lang = "en"
    name: str = Field(
        default="upload", max_length=255, description="For its extension and for messages."
    )
    norm: str | None = None
    edition: str | None = None
    reading: list[str] = Field(default=[], description="Each as `ID=CHOICE`.")
    detect: bool = Field(
        default=False,
        description="The file's own norm, edition and readings win over those given here.",
    )
    sheet: str | None = None
    map: list[str] = Field(
        default=[], description="Each as `COLUMN=FIELD`; no field sets it aside."
    )
    mapping: str | None = Field(
        default=None,
        max_length=limits.MAPPING_BYTES,
        description="A mapping's YAML text. It is never a path.",
    )
    set: list[str] = Field(
        default=[], description="Each as `FIELD=VALUE`, for the cases that do not give the field."
    )

    def request(self) -> Request:
        return Request(
            norm=self.norm,
            edition=self.edition,
            readings=pairs("reading", self.reading),
            sheet=self.sheet,
            columns=pairs("map", self.map),
            set=pairs("set", self.set),
            lang=self.lang,
        )

    def opened(self, data: bytes, library: Library) -> tuple[Source, Request]:
        return opened_upload(data, self.name, self.mapping, self.request(), library, self.detect)

    def job(self, data: bytes, library: Library) -> Job:
        return read_upload(*self.opened(data, library), library)


class OtherQuery(FileQuery):
    other: Other


class CaseQuery(FileQuery):
    position: int = Field(ge=0, description="Which of the file's cases, counting from 0.")

    def shown(self, data: bytes, library: Library) -> ShownCase:
        return ShownCase.in_file(self.job(data, library), self.position)


class RowQuery(FileQuery):
    position: int | None = Field(
        default=None,
        ge=0,
        description="Only this case, counting from 0, and the rest of its structure.",
    )


def pairs(field: str, words: list[str]) -> dict[str, str]:
    parts = [word.rpartition("=") for word in words]
    if not all(name for name, _, _ in parts):
        text = Text("Write each as NAME=VALUE.", "Escriba cada uno como NOMBRE=VALOR.")
        raise UsageError(Problem(text, field=field))
    return {name: value for name, _, value in parts}
