"""Progress and cancelling. Left alone, the simulations of these bridges take many minutes."""

import json
import time

import pytest
import yaml
from playwright.sync_api import expect

from support import EXAMPLES

pytest.importorskip("openturns")
ARCH = yaml.safe_load((EXAMPLES / "frias-arch.yaml").read_text(encoding="utf-8"))
NORM = ARCH.pop("norm")
ARCHES = [ARCH | {"id": f"a{k}", "action": f"{ARCH['action']} + {k}"} for k in range(300)]


def test_long_work_shows_progress_and_cancelling_stops_the_server(open_bench, api):
    bench = open_bench(view="project")
    content = json.dumps({"norm": NORM, "cases": ARCHES}).encode()
    with bench.page.expect_request("**/inventory/assess*") as sent:
        file = {"name": "a.json", "mimeType": "application/json", "buffer": content}
        bench.page.set_input_files("input[type=file]", file)
    work = f"work/{sent.value.headers['x-work']}"
    expect(bench.page.locator("#progress")).to_contain_text("Assessing…")
    assert api.get(work).json()["running"]
    bench.press("Cancel")
    assert "It was cancelled" in bench.text("main")
    deadline = time.monotonic() + 30
    while api.get(work).json()["running"]:
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert bench.text("#progress") == ""
