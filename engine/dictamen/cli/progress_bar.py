"""A progress bar on standard error, shown only in a terminal and only once work turns out long."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from dictamen.base.progress import Advance
from dictamen.base.text import Text
from dictamen.cli.language import said

_PATIENCE = 0.4


@contextmanager
def progress_bar(description: Text, total: float | None) -> Iterator[Advance]:
    started, waiting = time.monotonic(), 0.0
    move: Advance | None = None

    def advance(done: float) -> None:
        nonlocal move, waiting
        waiting += done
        if move is None and time.monotonic() - started > _PATIENCE and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import Progress

            bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True))
            move = partial(
                bar.advance, bar.add_task(said(description.en, description.es), total=total)
            )
        if move:
            move(waiting)
            waiting = 0.0

    with ExitStack() as stack:
        yield advance
