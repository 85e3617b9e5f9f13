"""Files that the page offers. They are made in memory, and the browser names them."""

from fastapi import Response

_OFFICE = "application/vnd.openxmlformats-officedocument."
_TYPES = {
    "docx": _OFFICE + "wordprocessingml.document",
    "file": "application/octet-stream",
    "plan": _OFFICE + "spreadsheetml.sheet",
    "project": "application/json",
    "pdf": "application/pdf",
    "record": "application/json",
    "xlsx": _OFFICE + "spreadsheetml.sheet",
    "yaml": "application/yaml",
}


def described(*formats: str) -> dict[int | str, dict[str, object]]:
    """For the OpenAPI description."""
    return {200: {"description": "The file", "content": {_TYPES[form]: {} for form in formats}}}


def download(form: str, content: bytes) -> Response:
    return Response(content, media_type=_TYPES[form], headers={"Content-Disposition": "attachment"})
