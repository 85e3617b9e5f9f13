"""Revisions and provenance. A kite that pulls 180 N is unsafe under V1@1 and safe under V1@2."""

import json
from io import BytesIO

import openpyxl
import pytest

from authoring.scratch import WHY, correct_kites, first_kites
from support import edit
from web.server import client_of, serving

KITE = {"site": "park", "crowd": 4, "area_m2": 2, "wind_kmh": 30}
JOB = {"norm": "kites", "edition": "V1@1", "cases": [KITE]}
BYTES = {"content-type": "application/octet-stream"}
TABLE = "id,site,crowd,area_m2,wind_kmh\nk,park,4,2,30\n"
DIFFERENCE = "tables/pull_limits/rows/beach/pull_limit: 150 → 900"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """V1 has two revisions, and V1+A1 has been altered since its second."""
    folder = correct_kites(first_kites(tmp_path_factory.mktemp("kites")))
    edit(folder, "pull_limit: 150", "pull_limit: 900")
    with serving(folder, folder) as found:
        yield found


@pytest.fixture(scope="module")
def api(address):
    with client_of(address) as client:
        yield client


def test_the_catalogue_offers_what_an_id_alone_does_not_select(api):
    [kites] = [norm for norm in api.get("norms").json()["norms"] if norm["id"] == "kites"]
    assert [(x["status"], [each["name"] for each in x["earlier"]]) for x in kites["editions"]] == [
        ("in_force", ["V1@1"]),
        ("altered", ["V1+A1@2", "V1+A1@1"]),
    ]


def test_every_route_keeps_to_the_revision(api):
    assert api.post("case/assess", json=JOB).json()["cases"][0]["verdicts"] == {"flight": "unsafe"}
    assert "100" in api.post("case/explain", json=JOB | {"value": "pull_limit"}).text
    assert api.post("case/compare", json=JOB | {"other": "V1"}).json()["changed"] == ["flight"]
    assert "V1@1" in api.post("case/export/yaml", json=JOB).text
    assert api.get("norms/kites/V1@1").json()["revision"] == 1
    assert WHY in api.get("norms/kites/V1@1/diff", params={"other": "V1"}).text
    book = openpyxl.load_workbook(BytesIO(api.get("norms/kites/V1@1/template").content))
    assert any("--edition V1@1" in str(row) for sheet in book for row in sheet.values)
    sent = {"params": {"edition": "V1@1"}, "content": TABLE, "headers": BYTES}
    for record in (
        api.post("case/export/record", json=JOB),
        api.post("inventory/export/record", **sent),
    ):
        found = api.post("record/verify", content=record.content, headers=BYTES).json()
        assert (found["verified"], found["revision"], found["provenance"]) == (True, 1, "published")


@pytest.mark.parametrize(("path", "field"), [("V1@3", "edition"), ("V1/diff?other=V1@3", "other")])
def test_an_unknown_revision_names_its_field(api, path, field):
    response = api.get(f"norms/kites/{path}")
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)


def test_a_file_brings_its_revision_and_the_picker_changes_it(bench, api):
    bench.drop("k.json", json.dumps(JOB).encode())
    assert bench.page.input_value("#choose-edition") == "V1@1"
    assert bench.verdicts() == ["unsafe"]
    about = bench.text(".context")
    assert api.get("norms/kites/V1@1").json()["digest"] in about
    assert "revision 1" in about and "published, and since replaced by revision 2" in about
    bench.tab("Editions")
    assert bench.verdicts(".sides") == ["unsafe", "safe"]
    bench.page.locator(".sides .outcome button").first.click()
    bench.settle()
    assert "unsafe" in bench.text("dialog h2")
    bench.press("Close")
    bench.choose("edition", "V1")
    assert bench.verdicts() == ["safe"] and WHY in bench.text(".context")


def test_an_altered_edition_is_marked_in_every_view(bench):
    bench.drop("k.json", json.dumps(JOB | {"edition": "V1+A1"}).encode())
    assert "ALTERED" in bench.text(".context .badge.bad")
    assert DIFFERENCE in bench.text(".answer")
    bench.go("Project")
    bench.drop("k.csv", TABLE.encode())
    bench.step("line")
    assert DIFFERENCE in bench.text("main")
    bench.go("Norm")
    assert DIFFERENCE in bench.text("main")
