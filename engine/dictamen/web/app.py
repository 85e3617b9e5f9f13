"""The application: the API under /api/, and the page's files."""

import mimetypes
from collections.abc import Sequence
from pathlib import Path

from fastapi import Depends, FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from dictamen.api.workbench import limits, shapes
from dictamen.api.workbench.norms import checked_library
from dictamen.base.text import Lang
from dictamen.base.version import __version__
from dictamen.web import work
from dictamen.web.guard import Guard
from dictamen.web.refusals import answer_failures, refuse_multipart
from dictamen.web.routes import case, files, norms, project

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
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        generate_unique_id_function=lambda route: route.name,
        responses={
            "4XX": {"model": shapes.PageRefusal, "description": "What is wrong, field by field"}
        },
    )
    app.state.library, app.state.page_lang = checked_library(folders), page_lang
    answer_failures(app)
    app.add_middleware(Guard)
    app.state.work = {}
    app.include_router(work.router, prefix="/api")
    watched = [Depends(work.watch_work)]
    for module in (norms, case, files, project):
        # The application's own limit would answer from outside the guard, and in plain text.
        app.include_router(
            module.router, prefix="/api", dependencies=watched, max_body_size=limits.JSON_BYTES
        )
    for ending, kind in _TYPES.items():
        mimetypes.add_type(kind, ending)
    app.mount("/static", StaticFiles(directory=_STATIC))

    @app.get("/", include_in_schema=False)
    def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html", media_type="text/html")

    return app
