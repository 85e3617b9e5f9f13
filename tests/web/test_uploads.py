"""How an uploaded file is read: under which edition, and with which options."""

import json
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from support import EXAMPLES, KITES, cli

BYTES = {"content-type": "application/octet-stream"}
KITE = "area_m2: 2\nwind_kmh: 10\n"
OFFICE = "ref,vela,wind_kmh\nk,20000,10\n"
MAPPING = "format: 1\nnorm: kites\ncolumns:\n  ref: id\n  vela: {field: area_m2, times: 0.0001}\n"


def send(api, content, route="inventory/assess", **query):
    return api.post(route, params=query, content=content, headers=BYTES)


def pulls(response):
    assert response.status_code == 200, response.text
    return {row["id"]: row["value"] for row in response.json()["cases"]["rows"]}


def test_set_fills_only_the_gaps(api):
    """The pull is 0.1 A v²."""
    table = "id,area_m2,wind_kmh\nown,2,10\ngap,2,\n"
    assert pulls(send(api, table, set="wind_kmh=30")) == pytest.approx({"own": 20, "gap": 180})
    forms = send(api, table, "case/open", set="wind_kmh=30").json()["cases"]
    assert [form["wind_kmh"] for form in forms] == ["10", "30"]


@pytest.mark.parametrize("comments", [0, 12_000], ids=["short", "long"])
def test_a_mapping_comes_as_text(address, comments):
    # httpx refuses an address of more than 64 KiB.
    query = urlencode({"mapping": "# ¿sí?\n" * comments + MAPPING})
    request = Request(f"{address}api/inventory/assess?{query}", OFFICE.encode(), BYTES)
    with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
        [row] = json.load(response)["cases"]["rows"]
    assert (row["id"], row["value"]) == ("k", pytest.approx(20))


def test_a_record_made_through_a_mapping_verifies(api):
    record = send(api, OFFICE, "inventory/export/record", mapping=MAPPING, set="site=beach")
    assert send(api, record.content, "record/verify").json()["verified"]


def test_a_pdf_report_verifies_and_one_cut_short_is_refused(api):
    pdf = send(api, OFFICE, "inventory/export/pdf", mapping=MAPPING, set="site=beach").content
    answer = send(api, pdf, "record/verify")
    assert (answer.json()["verified"], "not for its pages" in answer.text) == (True, True)
    [error] = send(api, pdf[:2000], "record/verify").json()["errors"]
    assert "damaged" in error["text"]


def test_a_mapping_is_never_a_path(api, tmp_path):
    (path := tmp_path / "office.map.yaml").write_text(MAPPING)
    [error] = send(api, OFFICE, mapping=str(path)).json()["errors"]
    assert (error["place"], error["text"][:22]) == ("mapping", "This is not a mapping.")


def test_a_refusal_does_not_tell_whether_the_name_is_of_a_file(api):
    def texts(name):
        errors = send(api, "a,b\n1,2\n", name=str(EXAMPLES / name)).json()["errors"]
        return [error["text"] for error in errors]

    assert texts("inventory.csv") == texts("nothing.csv")


@pytest.mark.parametrize("route", ["inventory/assess", "case/open"])
def test_a_partly_read_file_gets_the_warnings_of_the_command(api, tmp_path, route):
    (path := tmp_path / "k.csv").write_text(table := "area_m2,wind_kmh,owner\n2,10,Ana\n")
    expected = cli("assess", path, "--norms", KITES, "--format", "json").json["warnings"]
    found = send(api, table, route, name="k.csv").json()["warnings"]
    assert [each["text"] for each in found] == [each["text"] for each in expected]
    assert "took their defaults" in found[-1]["text"]


@pytest.mark.parametrize(
    ("head", "query", "edition", "drag"),
    [
        ("edition: V1\nreadings: {drag: high}\n", {}, "V1+A1", "low"),
        ("", {"detect": True}, "V1+A1", "low"),
        ("readings: {drag: high}\n", {"detect": True}, "V1+A1", "high"),
        ("edition: V1\n", {"detect": True}, "V1", "high"),
        ("", {"detect": True, "norm": "irtv"}, "V1", "high"),
    ],
)
def test_the_query_wins_unless_it_asks_to_detect(api, head, query, edition, drag):
    asked = {"name": "k.yaml", "norm": "kites", "edition": "V1+A1", "reading": "drag=low"}
    found = send(api, head + KITE, "case/open", **asked | query).json()
    assert (found["norm"], found["edition"], found["readings"]) == (
        "kites",
        edition,
        {"drag": drag},
    )


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"norm": "planes"}, "norm"),
        ({"edition": "V9"}, "edition"),
        ({"reading": "drag=none"}, "readings"),
        ({"reading": "drag"}, "reading"),
        ({"set": "wind_kmh"}, "set"),
    ],
)
def test_a_bad_query_names_its_field(api, query, field):
    response = send(api, KITE, name="k.yaml", **query)
    assert response.status_code == 422
    assert [error["field"] for error in response.json()["errors"]] == [field]


def project_of(api, name, content):
    return send(api, content, "project/open", name=name).json()


def test_a_new_project_keeps_no_folder_of_its_files_name(api):
    found = project_of(api, "C:\\obras\\2026/k.csv", "area_m2,wind_kmh\n2,10\n")
    assert (found["inventory"]["name"], found["norm"], found["edition"]) == ("k.csv", "kites", "V1")


def test_a_price_list_gives_the_same_plan_once_the_project_holds_it(api, tmp_path):
    inventory, prices = EXAMPLES / "inventory.csv", EXAMPLES / "options.csv"
    project = project_of(api, inventory.name, inventory.read_bytes())
    query = {"name": prices.name, "norm": project["norm"], "lang": "es"}
    found = send(api, prices.read_bytes(), "options/open", **query).json()
    project["options"] = {"interest_rate": found["rate"], "options": found["options"]}
    (saved := tmp_path / "a.dictamen").write_text(json.dumps(project))
    expected = cli("plan", inventory, "--options", prices, "--format", "json").json
    assert cli("plan", saved, "--format", "json").json["structures"] == expected["structures"]


def test_a_mapping_for_another_norm_is_not_taken_into_a_project(api):
    response = send(api, MAPPING, "mapping/open", norm="irtv", name="m.map.yaml")
    assert "This mapping is for kites" in response.json()["errors"][0]["text"]
