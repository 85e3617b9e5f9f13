"""Listening on this computer only."""

import contextlib
import errno
import socket

import uvicorn
from fastapi import FastAPI

from dictamen.api.workbench import limits
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text

HOST = "127.0.0.1"


def listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise UsageError(Problem(_refusal(port, error), field="--port")) from None
    # Connections inherit this. Without it, each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _refusal(port: int, error: OSError) -> Text:
    why = Text(f"Port {port} cannot be used. ", f"No se puede usar el puerto {port}. ")
    if error.errno == errno.EADDRINUSE:
        why = Text(
            f"Port {port} is in use, perhaps by a workbench at http://{HOST}:{port}/. ",
            f"El puerto {port} está ocupado, quizá por otra mesa de trabajo en "
            f"http://{HOST}:{port}/. ",
        )
    return why + Text(
        "Choose another, or --port 0 for any free one.",
        "Elija otro, o --port 0 para usar cualquiera libre.",
    )


def address_of(listener: socket.socket) -> str:
    return f"http://{HOST}:{listener.getsockname()[1]}/"


def run_server(app: FastAPI, listener: socket.socket) -> None:
    """Until Ctrl+C. There is no access log, since a query holds the name of a user's file."""
    config = uvicorn.Config(
        app,
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        ws="none",
        # A mapping comes in the query, where a byte may take three.
        http="h11",
        h11_max_incomplete_event_size=4 * limits.MAPPING_BYTES,
        timeout_graceful_shutdown=2,
    )
    with contextlib.suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
