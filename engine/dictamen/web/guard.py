"""Keeping other sites out: a page elsewhere must not be able to use or read the workbench."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.web.refusals import refusal

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_FOREIGN = Text(
    "The workbench answers only its own page. Open the address that `dictamen serve` printed.",
    "La mesa de trabajo solo atiende a su propia página. Abra la dirección que mostró "
    "`dictamen serve`.",
)


def _foreign_header(scope: Scope) -> str | None:
    headers, port = Headers(scope=scope), scope["server"][1]
    endings = (f":{port}", "") if port == 80 else (f":{port}",)
    own = [name + ending for name in ("127.0.0.1", "localhost") for ending in endings]
    host = headers.get("host", "").lower()
    if host not in own:
        return "Host"
    if any(origin != f"http://{host}" for origin in headers.getlist("origin")):
        return "Origin"
    # A browser sends no Origin for an image or a link. A link to the page itself is harmless.
    elsewhere = headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
    return "Sec-Fetch-Site" if elsewhere and scope["path"] != "/" else None


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        answer = self.app
        if scope["type"] == "http" and (header := _foreign_header(scope)):
            answer = refusal(Request(scope), 403, [Problem(_FOREIGN, field=header)])
        await answer(scope, receive, send_with_headers)
