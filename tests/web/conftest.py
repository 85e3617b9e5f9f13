"""The real server, and real Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from support import EXAMPLES, KITES
from web.bench import Bench
from web.server import client_of, serving

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def server_home(tmp_path_factory):
    """Where the server runs, and its temporary folder too."""
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_home):
    with serving(server_home, KITES, EXAMPLES / "company-layer") as found:
        yield found


@pytest.fixture(scope="session")
def api(address):
    with client_of(address) as client:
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

    def opened(locale="en-GB", width=1400, view="case"):
        page = browser.new_page(locale=locale, viewport={"width": width, "height": 900})
        benches.append(Bench(page, address, view))
        return benches[-1]

    yield opened
    for bench in benches:
        bench.page.close()
        assert bench.complaints == []


@pytest.fixture
def bench(open_bench):
    return open_bench()
