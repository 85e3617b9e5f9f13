"""The application: the API under /api/, and the page's files."""

import mimetypes
from collections.abc import Sequence
from pathlib import Path

from fastapi import Depends, FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from dictamen.base.text import Lang
from dictamen.base.version import __version__
from dictamen.web import limits
from dictamen.web.answers import Refusal
from dictamen.web.guard import Guard
from dictamen.web.library import Library
from dictamen.web.refusals import answer_failures, refuse_multipart
from dictamen.web.routes import case, files, norms

_STATIC = Path(__file__).parent / "static"
# Windows takes these from its registry, where a script is often plain text and so would not run.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def create_app(folders: Sequence[Path] = (), page_lang: Lang | None = None) -> FastAPI:
    app = FastAPI(
        title="dictamen workbench",
        version=__version__,
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
        dependencies=[Depends(refuse_multipart)],
        max_body_size=limits.JSON_BYTES,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        generate_unique_id_function=lambda route: route.name,
        responses={"4XX": {"model": Refusal, "description": "What is wrong, field by field"}},
    )
    app.state.library = Library(folders, page_lang)
    app.add_middleware(Guard)
    answer_failures(app)
    for module in (norms, case, files):
        app.include_router(module.router, prefix="/api")
    for ending, kind in _TYPES.items():
        mimetypes.add_type(kind, ending)
    app.mount("/static", StaticFiles(directory=_STATIC))

    @app.get("/", include_in_schema=False)
    def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html", media_type="text/html")

    return app
