"""The server, started as a user starts it."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import httpx


@contextmanager
def serving(home, *folders):
    command = [sys.executable, "-m", "dictamen", "serve", "--port", "0", "--no-browser"]
    command += [word for folder in folders for word in ("--norms", folder)]
    environment = os.environ | {"TMPDIR": str(home), "LC_ALL": "C.UTF-8"}
    with subprocess.Popen(
        command, cwd=home, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            try:
                server.wait(20)
            finally:
                server.kill()


def client_of(address):
    return httpx.Client(base_url=address + "api/", timeout=120, trust_env=False)
