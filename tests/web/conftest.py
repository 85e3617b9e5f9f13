"""The real server, started as a user starts it, and real Chromium."""

import os
import shutil
import signal
import subprocess
import sys

import httpx
import pytest
from playwright.sync_api import sync_playwright

from support import EXAMPLES, KITES
from web.bench import Bench

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def server_home(tmp_path_factory):
    """Where the server runs, and its temporary folder too."""
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_home):
    command = [sys.executable, "-m", "dictamen", "serve", "--port", "0", "--no-browser"]
    command += ["--norms", KITES, "--norms", EXAMPLES / "company-layer"]
    environment = os.environ | {"TMPDIR": str(server_home), "LC_ALL": "C.UTF-8"}
    with subprocess.Popen(
        command, cwd=server_home, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            try:
                server.wait(20)
            finally:
                server.kill()


@pytest.fixture(scope="session")
def api(address):
    with httpx.Client(base_url=address + "api/", timeout=120, trust_env=False) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (path := next(found, None)) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def open_bench(browser, address):
    """Every page also proves that it raised no error and asked nothing of another site."""
    benches = []

    def opened(locale="en-GB", width=1400):
        page = browser.new_page(locale=locale, viewport={"width": width, "height": 900})
        benches.append(Bench(page, address))
        return benches[-1]

    yield opened
    for bench in benches:
        bench.page.close()
        assert bench.complaints == []


@pytest.fixture
def bench(open_bench):
    return open_bench()
