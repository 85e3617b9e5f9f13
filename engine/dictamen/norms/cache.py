"""What is worked out from a bundled norm's files, kept between runs in the user's cache folder.

An entry counts only for the very bytes of the norm, the schemas and the code that made it. One
that is missing, damaged or cannot be written is worked out afresh.
"""

import hashlib
import json
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

from dictamen.base.errors import DictamenError
from dictamen.base.files import data_folder, write_whole
from dictamen.norms.flattening import PACKAGES, flattened, restored

_Kept = TypeVar("_Kept")


def cache_folder() -> Path | None:
    """None if `DICTAMEN_CACHE` is set to nothing."""
    if (chosen := os.environ.get("DICTAMEN_CACHE")) is not None:
        return Path(chosen) if chosen else None
    usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    return Path(usual or Path.home() / ".cache") / "dictamen"


def files_digest(folders: Iterable[Path]) -> bytes:
    digest = hashlib.sha256()
    for top in folders:
        for folder, beneath, names in os.walk(top, followlinks=True):
            beneath[:] = sorted(set(beneath) - {"__pycache__"})
            for name in sorted(names):
                data = Path(folder, name).read_bytes()
                digest.update(repr((folder, name, len(data))).encode() + data)
    return digest.digest()


@cache
def _code_digest() -> bytes:
    package = Path(__file__).parents[1]
    folders = [data_folder() / "schemas", *(package / name for name in PACKAGES)]
    return files_digest(folders) + sys.version.encode()


def _is_private(folder: Path) -> bool:
    """Whoever else could write there could change a verdict."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    found = folder.stat()
    return os.name == "nt" or (found.st_uid == os.getuid() and not found.st_mode & 0o022)


def _seal(files: bytes, name: str, body: bytes) -> bytes:
    return hashlib.sha256(_code_digest() + files + name.encode() + body).hexdigest().encode()


def cached(name: str, files: Callable[[], bytes], work: Callable[[], _Kept]) -> _Kept:
    """`files` gives the digest of those that `work` reads."""
    path, before = None, b""
    # Whatever is wrong with an entry, the answer is still to be had without it.
    with suppress(Exception):
        if (folder := cache_folder()) and _is_private(folder):
            slot = hashlib.sha256(f"{data_folder()} {name}".encode()).hexdigest()[:32]
            before, path = files(), folder / f"{slot}.json"
            seal, _, body = path.read_bytes().partition(b"\n")
            if seal == _seal(before, name, body):
                kept: _Kept = restored(json.loads(body))
                return kept
    found = work()
    with suppress(OSError, DictamenError, TypeError):
        if path and files() == before:
            body = json.dumps(flattened(found), separators=(",", ":")).encode()
            write_whole(path, _seal(before, name, body) + b"\n" + body)
    return found
