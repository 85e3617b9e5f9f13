"""Files that the page offers. They are made in memory, and the browser names them."""

from collections.abc import Callable, Sequence
from io import BytesIO
from typing import Any

from fastapi import Response

from dictamen.audit.records import make_record, record_bytes
from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import Data
from dictamen.render.reports import Options, report_pdf

_TYPES = {
    "pdf": "application/pdf",
    "record": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "yaml": "application/yaml",
}


def described(*formats: str) -> dict[int | str, dict[str, Any]]:
    """For the OpenAPI description."""
    return {200: {"description": "The file", "content": {_TYPES[form]: {} for form in formats}}}


def download(form: str, content: bytes) -> Response:
    return Response(content, media_type=_TYPES[form], headers={"Content-Disposition": "attachment"})


def workbook(write: Callable[[BytesIO], None]) -> Response:
    write(target := BytesIO())
    return download("xlsx", target.getvalue())


def report_or_record(
    form: str, outcome: Outcome, given: Sequence[Data], lang: Lang, options: Options
) -> Response:
    if form == "pdf":
        return download(form, report_pdf(outcome, given, lang, options))
    return download(form, record_bytes(make_record(outcome, given)))
