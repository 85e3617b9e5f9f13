import json

import jsonschema
import pytest

from audit.records import FLIGHTS, flights, record_of, resealed, verified
from dictamen import DictamenError
from dictamen.audit.records import findings, sealing
from dictamen.evaluation import run
from support import EXAMPLES, KITES, PIER, ROOT, copy_norm, write_cases


def test_a_record_meets_its_schema(record):
    schema = json.loads((ROOT / "schemas/record.schema.json").read_text(encoding="utf-8"))
    jsonschema.validate(record, schema)


def test_the_digest_is_sha256_of_the_canonical_json_of_the_rest(record):
    assert record["digest"] == resealed(record)["digest"]


def test_a_case_is_kept_as_typed_as_read_and_with_its_results(record):
    case = record["cases"][1]
    assert (case["given"]["area_m2"], case["inputs"]["area_m2"]) == ("2,5", 2.5)
    assert case["values"]["total_pull"] == pytest.approx(0.1 * 2.5 * 30**2)
    assert case["verdicts"] == {"flight": "unsafe"}
    assert record["cases"][0]["given"]["owner"] == "Ana"
    assert record["readings"] == {"drag": "high"}


def test_the_trace_cites_the_row_that_was_taken(record):
    words = record["cases"][1]["trace"]["taken"].split()
    steps = zip(record["steps"]["cases"], words, strict=True)
    taken = {step["name"]: step["branches"][int(word)] for step, word in steps}
    cite = {"document": "Kite Code V1", "clause": "3.1", "row": "quiet", "basis": "stated"}
    assert taken["pull_limit"] == {"id": "quiet", "cite": cite}
    assert taken["flight"]["id"] == "unsafe"


def test_rejected_cases_structures_and_other_editions_fields_are_in_it(record):
    calm, *_, typo, empty = record["cases"]
    assert (typo["refused"], typo["verdicts"]) == (["area_m2"], {})
    assert [error["field"] for error in empty["errors"]] == ["crowd"]
    assert "ignored.tail" in calm["notes"]
    [team] = record["structures"]
    assert team["values"]["total_pull"] == pytest.approx(180 + 225)
    assert verified(record).verified


def test_the_record_does_not_depend_on_folder_or_language(tmp_path, record, norms, monkeypatch):
    monkeypatch.setenv("LC_ALL", "es_ES.UTF-8")
    assert flights(tmp_path, copy_norm(tmp_path / "elsewhere", "kites", norms)) == record


def test_a_run_of_several_blocks_gives_the_same_record(tmp_path, record, norms, monkeypatch):
    monkeypatch.setattr(run, "BLOCK", 4)
    monkeypatch.setattr(findings, "BLOCK", 4)
    assert flights(tmp_path, norms) == record


def test_an_inventory_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sealing, "RECORD_CASES", 5)
    with pytest.raises(DictamenError, match="at most 5 cases"):
        flights(tmp_path)


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        (FLIGHTS, {"edition": "V1+A1", "readings": {"drag": "low"}}),
        (FLIGHTS.replace("wind_kmh", "gust"), {"columns": {"gust": "wind_kmh"}}),
        (FLIGHTS.replace("wind_kmh", "wind (mph)"), {}),
        (FLIGHTS.replace("crowd", "crowdd"), {}),
        (FLIGHTS + "calm;;moon;1e20;-0;1,5;;=1+1\nTotal;;;9;;;;\n;;;1e-300;0;;;\n", {}),
    ],
    ids=["layer and reading", "map", "unit", "misspelt heading", "odd rows"],
)
def test_an_honest_record_verifies_without_remarks(tmp_path, text, asked):
    found = verified(flights(tmp_path, text=text, **asked))
    assert (found.faults, found.remarks) == ([], [])


HEAD = "id,site,area_m2,wind_kmh\n"


@pytest.mark.parametrize(
    ("text", "mapping", "inputs"),
    [
        ("id,site,area_m2,V\na,beach,2,10\n", "columns: {V: wind_kmh (m/s)}", {"wind_kmh": 36}),
        (HEAD + "a,beach,2,10\n", "columns: {area_m2: {field: area_m2, times: 3}}", {"area_m2": 6}),
        (
            "id,site,area_m2,wind (mph)\na,beach,2,10\n",
            "columns: {wind (mph): {field: wind_kmh, unit: km/h}}",
            {"wind_kmh": 10},
        ),
        (
            "id,site,area_m2,wind (m/s)\nb,beach,2,5\na,beach,2,20 km/h\n",
            "columns: {}",
            {"wind_kmh": 20},
        ),
        (
            HEAD + "a,Sand,2,10\n",
            "columns: {site: {field: site, values: {Sand: beach}}}",
            {"site": "beach"},
        ),
        (
            HEAD + "a,beach,2,calm\n",
            "columns: {wind_kmh: {field: wind_kmh, unit: m/s, values: {calm: 5}}}",
            {},
        ),
        (
            HEAD + "b,beach,2,10\na,,2,10\n",
            "columns: {site: {field: site, blanks: above}}",
            {"site": "beach"},
        ),
        (HEAD + "b,beach,2,10\na,beach,2,\n", "set: {wind_kmh: 12}", {"wind_kmh": 12}),
        ("id,site,area_m2\na,beach,2\n", "set: {wind_kmh: 10 m/s}", {"wind_kmh": 36}),
        (
            "id,site,area_m2,wind_kmh,crowd\na,beach,2,9,x\n",
            "columns: {crowd: ignore}",
            {"wind_kmh": 9},
        ),
        ("id,site,area_m2,crowd\na,beach,2,9\n", "columns: {crowd: wind_kmh}", {"wind_kmh": 9}),
    ],
)
def test_an_honest_record_of_a_mapped_file_verifies_without_remarks(
    tmp_path, text, mapping, inputs
):
    (tmp_path / "map.yaml").write_text(f"format: 1\n{mapping}\n", encoding="utf-8")
    record = flights(tmp_path, text=text, mapping=tmp_path / "map.yaml")
    assert record["cases"][-1]["errors"] == []
    assert inputs.items() <= record["cases"][-1]["inputs"].items()
    found = verified(record)
    assert (found.faults, found.remarks) == ([], [])


def test_cases_that_are_no_mappings_or_have_stray_keys_are_recorded(tmp_path):
    cases = (PIER, "stray", PIER | {"clearence_m": 3}, PIER | {"imd": [1]}, PIER | {"name": 2**70})
    record = record_of(write_cases(tmp_path, *cases))
    assert [bool(case["errors"]) for case in record["cases"]][:4] == [False, True, True, True]
    assert verified(record).faults == []


def test_data_fields_and_breakdowns_replay_even_after_the_keys_are_sorted():
    record = record_of(EXAMPLES / "frias-arch.yaml")
    assert any(key.endswith(".f_c") for key in record["cases"][0]["values"])
    found = verified(json.loads(json.dumps(record, sort_keys=True)))
    assert (found.faults, found.remarks) == ([], [])


def test_a_seeded_simulation_replays_and_an_altered_seed_is_caught(tmp_path):
    folder = copy_norm(tmp_path, "kites", KITES)
    (folder / "rules/kites/V1/gusts.yaml").write_text(
        """
rules:
  - {id: gust, type: distribution, cite: "5", label: {en: Gust}, formula: "normal(wind_kmh, 9)"}
  - id: lull
    result: true
    cite: "5"
    label: {en: Lull}
    formula: probability(monte_carlo(gust - 30, 4000, crowd))
""",
        encoding="utf-8",
    )
    record = flights(tmp_path, folder, "site,area_m2,wind_kmh,crowd\npark,1,30,7\n")
    assert record["cases"][0]["values"]["lull"] == pytest.approx(0.5, abs=0.04)
    assert verified(record).verified
    record["cases"][0]["inputs"]["crowd"] = 8
    assert "lull" in {fault.field for fault in verified(resealed(record)).faults}
