"""Progress on long work. It costs nothing, and shows nothing, until a front installs a display."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

from dictamen.base.text import Text

Advance = Callable[[float], None]
Display = Callable[[Text, float | None], AbstractContextManager[Advance]]

_display: ContextVar[Display | None] = ContextVar("display", default=None)


def task(description: Text, total: float | None = None) -> AbstractContextManager[Advance]:
    """Use as `with task(text, total) as advance: advance(done)`. No total means unknown."""
    display = _display.get()
    return display(description, total) if display else nullcontext(lambda done: None)


@contextmanager
def shown_by(display: Display) -> Iterator[None]:
    token = _display.set(display)
    try:
        yield
    finally:
        _display.reset(token)
