"""Long work: how far a request has got, and stopping it once nobody waits for its answer."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import APIRouter, Header, Request

from dictamen.api.workbench import shapes
from dictamen.base import progress
from dictamen.base.text import Lang, Text

router = APIRouter(tags=["work"])


class Abandoned(Exception):
    """Raised inside a calculation, at its next sign of progress, to end it."""


@dataclass(eq=False)
class _Stage:
    description: Text
    total: float | None
    done: float = 0


@dataclass
class _Work:
    """`stages` are the tasks that are open, the outermost first."""

    stages: list[_Stage] = field(default_factory=list)
    is_abandoned: bool = False

    @contextmanager
    def display(self, description: Text, total: float | None) -> Iterator[progress.Advance]:
        stage = _Stage(description, total)

        def advance(done: float) -> None:
            if self.is_abandoned:
                raise Abandoned
            stage.done += done

        advance(0)
        self.stages.append(stage)
        try:
            yield advance
        finally:
            self.stages.remove(stage)


async def watch_work(
    request: Request,
    x_work: Annotated[
        str | None, Header(max_length=64, description="A name for /api/work/{name} to report on.")
    ] = None,
) -> AsyncIterator[None]:
    """The body has been read by now, so all that can still come is the end of the connection."""
    work, named = _Work(), request.app.state.work

    async def listen() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        work.is_abandoned = True

    listening = asyncio.create_task(listen())
    named.update({x_work: work} if x_work else {})
    try:
        with progress.shown_by(work.display):
            yield
    finally:
        listening.cancel()
        named.pop(x_work, None)


@router.get("/work/{name}")
async def report_work(name: str, request: Request, lang: Lang = "en") -> shapes.PageWork:
    """How far the request with that `X-Work` header has got. To stop it, close its connection."""
    work: _Work | None = request.app.state.work.get(name)
    stages = list(work.stages) if work else []
    # A task that only names the whole tells less than the one that it is in the middle of.
    stage = next((each for each in stages if each.total), stages[0] if stages else None)
    return shapes.PageWork(
        running=work is not None,
        stage=stage.description(lang) if stage else "",
        share=min(stage.done / stage.total, 1) if stage and stage.total else None,
    )
