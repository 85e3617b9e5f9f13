"""Keeping what a compiled library prints out of a command's output."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_LOCK = threading.RLock()
_STDOUT = 1


@contextmanager
def quiet_output() -> Iterator[None]:
    """HiGHS prints a line now and then, whatever it is told, and that would spoil JSON."""
    library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
    with _LOCK, Path(os.devnull).open("wb") as nowhere:
        library.fflush(None)
        kept = os.dup(_STDOUT)
        os.dup2(nowhere.fileno(), _STDOUT)
        try:
            yield
        finally:
            library.fflush(None)
            os.dup2(kept, _STDOUT)
            os.close(kept)
