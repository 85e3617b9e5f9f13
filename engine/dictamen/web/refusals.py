"""Every failure as one kind of answer: a list of errors, each naming its field."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dictamen.api.workbench import fault, limits, shapes
from dictamen.api.workbench.blame import RejectedCases
from dictamen.base.errors import DictamenError, Problem
from dictamen.base.library_text import translated
from dictamen.base.limits import MIB
from dictamen.base.text import Lang, Text
from dictamen.web.work import Abandoned

_LISTED = 500
_STATUSES = {
    404: Text(
        "There is no such route; /api/openapi.json lists them.",
        "No existe esa ruta; /api/openapi.json las enumera.",
    ),
    405: Text("This route does not take that method.", "Esta ruta no admite ese método."),
    413: Text(
        f"The request is too large: the limit is {limits.UPLOAD_BYTES // MIB} MiB for a file and "
        f"{limits.JSON_BYTES // MIB} MiB for a form. Split it, or use the command line.",
        f"La petición es demasiado grande: el límite es de {limits.UPLOAD_BYTES // MIB} MiB por "
        f"archivo y {limits.JSON_BYTES // MIB} MiB por formulario. Divídala o use la línea de "
        "órdenes.",
    ),
    415: Text(
        "A multipart form is not read. Send the file's own bytes as application/octet-stream, "
        "with its name in ?name=. With curl, use --data-binary @FILE instead of -F.",
        "No se leen formularios multipart. Envíe los bytes del archivo como application/"
        "octet-stream, con su nombre en ?name=. Con curl, use --data-binary @ARCHIVO y no -F.",
    ),
}
_UNREADABLE = Text("The request cannot be read.", "No se puede leer la petición.")
_KINDS = {
    "missing": Text("It is missing or empty. Give it.", "Falta o está vacío. Indíquelo."),
    "extra_forbidden": Text("It is not known. Remove it.", "No se conoce. Elimínelo."),
    "json_invalid": Text("It is not valid JSON.", "No es JSON válido."),
}


def refusal(
    request: Request, status: int, problems: Iterable[Problem], positions: Iterable[int] = ()
) -> Response:
    lang: Lang = "es" if request.query_params.get("lang") == "es" else "en"
    places = iter(positions)
    errors = [fault(problem, lang, next(places, None)) for problem in list(problems)[:_LISTED]]
    body = json.dumps(shapes.PageRefusal(errors=errors))
    return Response(body, status, media_type="application/json")


def _invalid(error: Mapping[str, Any]) -> Problem:
    path = error["loc"][:1] if error["type"] == "json_invalid" else error["loc"]
    text = Text("It is not valid: ", "No es válido: ") + translated(error["msg"]) + "."
    return Problem(_KINDS.get(error["type"], text), field=".".join(map(str, path[1:] or path)))


async def refuse_multipart(request: Request) -> None:
    """Or the form's boundaries and headers would be read as rows of the file."""
    if request.headers.get("content-type", "").lower().startswith("multipart/"):
        raise HTTPException(415)


def _by_status(request: Request, status: int) -> Response:
    field = "path" if status in (404, 405) else "body"
    return refusal(request, status, [Problem(_STATUSES.get(status, _UNREADABLE), field=field)])


def _wording_too_large(app: ASGIApp) -> ASGIApp:
    """Past a declared length, Starlette puts plain text in the place of any handler's answer."""

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        too_large = False

        async def send_unless_too_large(message: Message) -> None:
            nonlocal too_large
            too_large = too_large or message.get("status") == 413
            if not too_large:
                await send(message)

        await app(scope, receive, send_unless_too_large)
        if too_large:
            await _by_status(Request(scope), 413)(scope, receive, send)

    return answer


def answer_failures(app: FastAPI) -> None:
    app.add_middleware(_wording_too_large)

    @app.exception_handler(DictamenError)
    def bad_input(request: Request, error: DictamenError) -> Response:
        positions = error.positions if isinstance(error, RejectedCases) else ()
        return refusal(request, 422, error.problems, positions)

    @app.exception_handler(Abandoned)
    def nobody_waits(request: Request, error: Abandoned) -> Response:
        return Response(status_code=499)

    @app.exception_handler(RequestValidationError)
    def bad_shape(request: Request, error: RequestValidationError) -> Response:
        return refusal(request, 422, map(_invalid, error.errors()))

    @app.exception_handler(HTTPException)
    def bad_request(request: Request, error: HTTPException) -> Response:
        return _by_status(request, error.status_code)
