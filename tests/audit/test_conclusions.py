"""A record holds what its report concludes, and how its file was read. Both are replayed."""

import copy
import json
from pathlib import Path

import pytest

from audit.records import flights, named, record_of, resealed, verified, wholly_resealed
from authoring.scratch import kite_file
from render.pages import Page
from support import EXAMPLES, KITES, NAP, ROOT, cli, copy_norm, write_cases

OFFICES = sorted((ROOT / "tests/fixtures/offices/inventories").glob("*.map.yaml"))


@pytest.fixture(scope="module")
def weighed():
    return record_of(EXAMPLES / "mitigation.yaml", edition="ED1@1")


def test_the_recommendation_is_the_one_that_mitigate_prints(weighed):
    ran = cli("mitigate", EXAMPLES / "mitigation.yaml", "--edition", "ED1@1", "--format", "json")
    [kept] = weighed["recommendations"]
    assert kept["options"] and kept["options"] == ran.json["cases"][0]["recommendation"]["options"]
    found = verified(weighed)
    assert (found.faults, found.concluded["recommendations"]) == ([], 1)


def test_a_changed_recommendation_is_caught_with_every_digest_recomputed(weighed):
    record = copy.deepcopy(weighed)
    del record["margins"]
    record["recommendations"][0]["options"] = ["check-rails"]
    record["recommendations"][0]["weighed"][0]["cost"] *= 1.01
    assert {field for _, field in named(verified(resealed(record)).faults)} == {
        "recommendations.options",
        "recommendations.weighed",
    }


@pytest.fixture(scope="module")
def kites(tmp_path_factory):
    folder = copy_norm(tmp_path_factory.mktemp("kites"), "kites", KITES)
    (folder / "rules/kites/V1/margins.yaml").write_text(
        "mitigation: [{id: wind, kind: margin, label: {en: W, es: V}, field: wind_kmh, "
        'seeks: highest, range: [1, 80], cite: "3"}]'
    )
    return folder


@pytest.fixture(scope="module")
def varied(kites):
    return record_of(kite_file(kites), kites)


def test_a_margin_is_kept_and_a_changed_one_is_caught(varied):
    """The pull, 0.1 × 2 × v², meets 100 N at v = √500."""
    record = copy.deepcopy(varied)
    [limit] = record["margins"][0]["limits"]
    assert limit["value"] == pytest.approx(500**0.5, rel=1e-2)
    assert verified(record).faults == []
    limit["value"] = 31
    assert named(verified(resealed(record)).faults) == {("k", "margins.limits")}


@pytest.mark.parametrize("case", [1, 10**6])
def test_a_conclusion_on_no_case_is_a_fault(varied, case):
    record = copy.deepcopy(varied)
    record["margins"][-1]["case"] = case
    record["recommendations"] = [{"case": 0, "conclusion": "none"}]
    fields = {fault.field.split(".")[0] for fault in verified(resealed(record)).faults}
    assert fields == {"margins", "recommendations"}


@pytest.mark.parametrize("words", [(), ("--chapters",), ("--id", "b")])
def test_a_report_quotes_its_own_record_which_has_the_margins_that_it_prints(
    kites, tmp_path, words
):
    both = [{"id": name, "area_m2": 2, "wind_kmh": 30} for name in "ab"]
    cases, html = write_cases(tmp_path, *both, norm="kites"), tmp_path / "r.html"
    plain, own = tmp_path / "plain.json", tmp_path / "own.json"
    cli("assess", cases, "--norms", kites, "--record", plain)
    cli("report", cases, "--norms", kites, "--record", own, "-o", html, *words)
    record = json.loads(own.read_text(encoding="utf-8"))
    assert record["digest"] in Page(html.read_text(encoding="utf-8")).text
    assert (own.read_bytes() == plain.read_bytes()) == ("--id" not in words)
    told = {(): set(), ("--chapters",): set(), ("--id", "b"): {1}}[words]
    assert {each["case"] for each in record.get("margins", ())} == told
    assert verified(record).faults == []


@pytest.mark.parametrize(
    ("alter", "field"),
    [
        (lambda record: record["columns"][2].update(times="1"), "wind_kmh"),
        (lambda record: record["columns"][1]["values"].update(Sand="park"), "site"),
        (lambda record: record["set"].update(area_m2=3), "area_m2"),
    ],
)
def test_a_changed_mapping_is_caught_with_every_digest_recomputed(tmp_path, alter, field):
    (mapping := tmp_path / "map.yaml").write_text(
        "columns: {V: wind_kmh (m/s), Where: {field: site, values: {Sand: beach}}}\n"
        "set: {area_m2: 2}\n"
    )
    record = flights(tmp_path, text="id,Where,V\na,Sand,10\nb,Sand,5\n", mapping=mapping)
    assert verified(record).faults == []
    alter(record)
    assert ("a", field) in named(verified(wholly_resealed(record)).faults)


@pytest.mark.parametrize("mapping", OFFICES, ids=lambda path: path.name[:2])
def test_the_record_of_an_offices_own_spreadsheet_verifies(mapping):
    stem = str(mapping).removesuffix(".map.yaml")
    [source] = [path for suffix in (".xlsx", ".csv") if (path := Path(stem + suffix)).exists()]
    assert verified(record_of(source, norm=NAP, mapping=mapping)).faults == []


@pytest.mark.parametrize(
    "words",
    [
        ("assess", "-o", "nowhere/out.xlsx"),
        ("assess", "--fail-on", "dreadful"),
        ("report", "-o", "nowhere/out.html"),
        ("report", "-o", "out.html", "--id", "nobody"),
    ],
    ids=" ".join,
)
def test_a_command_that_fails_leaves_no_record(tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    cases, (command, *rest) = kite_file(tmp_path), words
    assert cli(command, cases, "--norms", KITES, "--record", "record.json", *rest).code == 2
    assert list(tmp_path.iterdir()) == [cases]
