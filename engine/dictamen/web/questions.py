"""What a request may say."""

from typing import Annotated, Any

from fastapi import Body, Query
from pydantic import BaseModel, ConfigDict, Field

from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text
from dictamen.web import limits

Language = Annotated[Lang, Query(description="The language of prose; ids never change.")]
Readings = Annotated[list[str], Query(default_factory=list, description="Each as `ID=CHOICE`.")]
Upload = Annotated[
    bytes, Body(media_type="application/octet-stream", description="The file's own bytes.")
]


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Job(Question):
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
    position: int = Field(
        default=0, ge=0, description="Which of the cases to show, counting from 0."
    )


class ValueJob(Job):
    value: str = Field(description="The `name` of a verdict, a value or one of a step's `needs`.")


class PairJob(Job):
    other: str = Field(description="The edition to compare with.")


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


def require_position(position: int, size: int) -> None:
    if position >= size:
        text = Text(
            f"There is no such case. Give a number from 0 to {size - 1}.",
            f"No existe ese caso. Indique un número de 0 a {size - 1}.",
        )
        raise UsageError(Problem(text, field="position"))
