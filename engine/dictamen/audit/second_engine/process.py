"""Talking to the child process. Whatever goes wrong there is an error here, never an answer."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from dictamen.base.document import Json
from dictamen.base.errors import DictamenError, UsageError, require_extra
from dictamen.base.text import Text

# One request takes about a tenth of a second.
EVENTS_PER_REQUEST = 2_000
TIMEOUT_SECONDS = 30.0

# Named patterns and events go in. For each event, the name of the pattern it matched comes out.
Match = Callable[[Mapping[str, Json], Sequence[Mapping[str, int]]], list[str | None]]


def engine_failure(what: Text) -> DictamenError:
    return DictamenError(
        Text(
            f"The second engine (durable-rules) {what.en}, so there is no result. Run the "
            "command again; the default engine does not need it.",
            f"El segundo motor (durable-rules) {what.es}, por lo que no hay resultado. Repita la "
            "orden; el motor predeterminado no lo necesita.",
        )
    )


def _require_library() -> None:
    if sys.version_info >= (3, 13):
        raise UsageError(
            Text(
                "The second engine (durable-rules) does not run on Python 3.13 or later. Install "
                "dictamen with its 'rete' extra under Python 3.11 or 3.12.",
                "El segundo motor (durable-rules) no funciona en Python 3.13 ni posteriores. "
                "Instale dictamen con el extra «rete» en Python 3.11 o 3.12.",
            )
        )
    # The package alone, which does not load the C library.
    require_extra("durable", "rete")


@contextmanager
def rete_process() -> Iterator[Match]:
    _require_library()
    # -P keeps the script's own folder out of the child's import path.
    command = [sys.executable, "-P", str(Path(__file__).with_name("child.py"))]
    try:
        child = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
    except OSError as error:
        what = Text(f"could not start ({error})", f"no ha podido arrancar ({error})")
        raise engine_failure(what) from None
    # A pipe has no time-out on Windows, so a thread waits on it and we wait on the thread.
    waiter = ThreadPoolExecutor(1)
    try:
        yield partial(_match, child, waiter)
    finally:
        child.kill()
        waiter.shutdown()
        # Closes the pipes, one of which may hold a request that was never read.
        with suppress(OSError), child:
            pass


def _match(
    child: "subprocess.Popen[bytes]",
    waiter: ThreadPoolExecutor,
    rules: Mapping[str, Json],
    events: Sequence[Mapping[str, int]],
) -> list[str | None]:
    fired: list[str | None] = []
    for start in range(0, len(events), EVENTS_PER_REQUEST):
        request = {"rules": rules, "events": events[start : start + EVENTS_PER_REQUEST]}
        try:
            line = waiter.submit(_exchange, child, json.dumps(request)).result(TIMEOUT_SECONDS)
        except TimeoutError:
            child.kill()
            limit = f"{TIMEOUT_SECONDS:g} s"
            what = Text(f"did not answer within {limit}", f"no ha respondido en {limit}")
            raise engine_failure(what) from None
        fired += _answer(line)
    return fired


def _exchange(child: "subprocess.Popen[bytes]", request: str) -> bytes:
    assert child.stdin and child.stdout
    try:
        child.stdin.write(request.encode() + b"\n")
        child.stdin.flush()
        return child.stdout.readline()
    except OSError:
        return b""


def _answer(line: bytes) -> list[str | None]:
    try:
        answer = json.loads(line)
    except ValueError:
        raise engine_failure(Text("crashed", "se ha detenido de forma inesperada")) from None
    if why := answer.get("absent"):
        raise UsageError(
            Text(
                f"The second engine (durable-rules) cannot be loaded ({why[:200]}). Install the "
                "'rete' extra again; it needs a C compiler.",
                f"No se puede cargar el segundo motor (durable-rules) ({why[:200]}). Instale de "
                "nuevo el extra «rete»; necesita un compilador de C.",
            )
        )
    if why := answer.get("failure"):
        raise engine_failure(Text(f"failed ({why[:200]})", f"ha fallado ({why[:200]})"))
    return list(answer["fired"])
