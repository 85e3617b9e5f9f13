import csv
import io

import polars as pl
import pytest

from support import EXAMPLES, KITES, NAP, PIER, cli, copy_norm, edit, write_cases

OVERBRIDGE = EXAMPLES / "overbridge.yaml"
# By hand: 0.25e-8 · 160²/80 · 60 · 0.365.
PIER_P1 = 1.752e-5


def test_one_case_fits_a_screen_with_its_verdicts_figures_clauses_and_assumptions():
    ran = cli("assess", OVERBRIDGE)
    lines = ran.out.splitlines()
    assert (ran.code, ran.err) == (0, "")
    assert len(lines) <= 30
    assert max(map(len, lines)) <= 100
    for expected in (
        "ED1 (in force",
        "ALARP",
        "unacceptable",
        "> 1e-05",
        "§4.2.2, row medium",
        "Pier",
    ):
        assert expected in ran.out


def test_json_has_the_promised_shape_and_the_same_bytes_each_time(tmp_path):
    path = write_cases(tmp_path, {**PIER, "id": "007"})
    ran = cli("assess", path, "--format", "json")
    [case] = ran.json["cases"]
    assert {"norm": NAP, "edition": "ED1", "structures": []}.items() <= ran.json.items()
    assert ran.json["readings"]["lateral-measures"] == "best"
    assert (case["id"], case["errors"]) == ("007", [])
    assert case["values"]["p1.passenger"] == pytest.approx(PIER_P1)
    assert case["values"]["p1.freight"] is None
    assert all(note["id"] and note["text"] and note["cite"] for note in case["notes"])
    assert cli("assess", path, "--format", "json").out == ran.out


def test_a_long_inventory_in_json_keeps_every_case_in_order(tmp_path):
    path = write_cases(tmp_path, *({**PIER, "id": f"P{n}"} for n in range(150)))
    cases = cli("assess", path, "--format", "json").json["cases"]
    assert [case["id"] for case in cases] == [f"P{n}" for n in range(150)]


def test_language_changes_prose_only_and_follows_the_locale(monkeypatch):
    english = cli("assess", OVERBRIDGE, "--format", "json").json["cases"][0]
    monkeypatch.setenv("LC_ALL", "es_ES.UTF-8")
    spanish = cli("assess", OVERBRIDGE, "--format", "json").json["cases"][0]
    assert (spanish["verdicts"], spanish["values"]) == (english["verdicts"], english["values"])
    assert [n["id"] for n in spanish["notes"]] == [n["id"] for n in english["notes"]]
    assert "inaceptable" in cli("assess", OVERBRIDGE).out
    assert "unacceptable" in cli("assess", OVERBRIDGE, "--lang", "en").out


def test_the_edition_comes_from_the_option_then_the_file_and_a_draft_says_so(tmp_path):
    path = write_cases(tmp_path, PIER, edition="ED1+M1")
    assert "ED1+M1 (draft" in cli("assess", path).out
    assert "ED1 (in force" in cli("assess", path, "--edition", "ED1").out


def test_the_norm_is_the_one_whose_fields_fit(tmp_path):
    path = write_cases(tmp_path, {"area_m2": 1, "wind_kmh": 10})
    assert cli("assess", path, "--norms", KITES, "--format", "json").json["norm"] == "kites"


def test_every_problem_of_a_file_is_told_at_once_and_good_cases_are_still_assessed(tmp_path):
    lacking = {name: value for name, value in PIER.items() if name != "gauge"}
    path = write_cases(
        tmp_path,
        {**PIER, "id": "typo", "robsut": True},
        {**lacking, "id": "lacking"},
        {**PIER, "id": "type", "tracks": "two"},
        {**PIER, "id": "negative", "clearance_m": -3.5},
        {**PIER, "id": "nan", "imd": "NaN"},
        {**PIER, "id": "good"},
    )
    ran = cli("assess", path, "--format", "json")
    fields = ["robsut", "gauge", "tracks", "clearance_m", "imd"]
    *bad, good = ran.json["cases"]
    assert ran.code == 1
    assert good["verdicts"] == {"train_occupants": "alarp", "structure_users": "acceptable"}
    assert "Did you mean 'robust'" in ran.err
    for case, field, line in zip(bad, fields, ran.err.splitlines(), strict=True):
        assert (case["verdicts"], [e["field"] for e in case["errors"]]) == ({}, [field])
        assert str(path) in line
        assert f"case {case['id']}: {field}: " in line


def test_a_fault_in_the_header_is_told_once(tmp_path):
    path = tmp_path / "list.csv"
    pl.DataFrame([{**PIER, "robsut": "yes"}] * 9).write_csv(path)
    ran = cli("assess", path)
    assert (ran.code, ran.err.count("Did you mean")) == (1, 1)


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        (["--edition", "ED9"], "Use one of: ED1, ED1+M1"),
        (["--norm", "nap-2014"], f"Did you mean '{NAP}'"),
        (["--reading", "lateral-measures"], "NAME=VALUE"),
        (["--reading", "lateral-measures=all"], "best, product"),
        (["--format", "xlsx"], "-o results.xlsx"),
        (["-o", "results.doc"], "Use one of: text, json, csv"),
        (["-o", "no/such/folder/results.csv"], "Check the folder"),
        (["--fail-on", "bad"], "not a verdict"),
        (["--norms", "nowhere"], "No norm is here"),
    ],
)
def test_a_request_that_cannot_be_met_exits_2_with_a_remedy(words, remedy):
    ran = cli("assess", OVERBRIDGE, *words)
    assert (ran.code, ran.out) == (2, "")
    assert remedy in ran.err


@pytest.mark.parametrize("flag", ["-o", "--record"])
def test_output_never_overwrites_the_input(tmp_path, flag):
    path = write_cases(tmp_path, PIER)
    before = path.read_bytes()
    assert cli("assess", path, flag, tmp_path / "." / path.name).code == 2
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("changes", "verdict", "code"),
    [
        ({}, "unacceptable", 0),
        ({}, "alarp", 3),
        ({"structure": "footbridge"}, "unacceptable", 3),
        # Acceptable for the train's occupants, and unacceptable for the structure's users.
        ({"structure": "footbridge", "passenger_trains_per_day": 25}, "alarp", 3),
        ({"clearance_m": 9}, "acceptable", 0),
        ({"clearance_m": 9}, "out_of_scope", 3),
    ],
)
def test_fail_on_exits_3_at_that_verdict_or_worse(tmp_path, changes, verdict, code):
    assert cli("assess", write_cases(tmp_path, PIER | changes), "--fail-on", verdict).code == code


def test_csv_and_parquet_have_the_values_of_the_json_under_the_same_names(tmp_path):
    path = write_cases(tmp_path, PIER, {**PIER, "clearance_m": 9}, {**PIER, "tracks": 0})
    cases = cli("assess", path, "--format", "json").json["cases"]
    cli("assess", path, "-o", tmp_path / "r.parquet")
    from_csv = csv.DictReader(io.StringIO(cli("assess", path, "--format", "csv").out))
    from_parquet = pl.read_parquet(tmp_path / "r.parquet").to_dicts()
    for case, text, row in zip(cases, from_csv, from_parquet, strict=True):
        assert (row["norm"], row["edition"]) == (text["norm"], text["edition"]) == (NAP, "ED1")
        assert (case["verdicts"] | case["values"]).items() <= row.items()
        assert {k: float(text[k]) if text[k] else None for k in case["values"]} == case["values"]
        assert (row["notes"] or "").split() == [note["id"] for note in case["notes"]]
        assert bool(row["errors"]) == bool(case["errors"])


def test_sensitivity_names_the_reading_that_would_change_a_verdict(tmp_path):
    path = write_cases(tmp_path, PIER, {**PIER, "support": "abutment"})
    plain, abutment = cli("assess", path, "--sensitivity", "--format", "json").json["cases"]
    assert plain["sensitivity"] == []
    assert {change["reading"] for change in abutment["sensitivity"]} == {"abutments"}
    table = cli("assess", path, "--sensitivity", "--format", "csv").out
    assert "abutments=assessed: train_occupants → alarp" in table
    assert "abutments=assessed" in cli("explain", path, "--id", "2").out


def test_a_users_text_cannot_steer_the_terminal(tmp_path):
    out = cli("assess", write_cases(tmp_path, {**PIER, "name": "a\x1b[2Jb\nFake: line"})).out
    assert "\x1b" not in out
    assert "\nFake" not in out


@pytest.mark.parametrize(
    ("old", "new", "name", "expected", "traced"),
    [
        (
            "derailment_rate: 0.25e-8",
            "derailment_rate: 0.5e-8",
            "p1.passenger",
            2 * PIER_P1,
            "5e-09",
        ),
        ('"> 50",  pf_limit: 1e-5', '"> 50", pf_limit: 3e-6', "pf_limit", 3e-6, "3e-06"),
        (
            "design_speed_kmh ** 2 / 80",
            "design_speed_kmh ** 2 / 40",
            "p1.passenger",
            2 * PIER_P1,
            "160^2 / 40",
        ),
    ],
)
def test_editing_the_yaml_changes_the_result_and_its_trace(
    tmp_path, old, new, name, expected, traced
):
    edit(folder := copy_norm(tmp_path / "norms"), old, new)
    words = (write_cases(tmp_path, PIER), "--norms", folder)
    [case] = cli("assess", *words, "--format", "json").json["cases"]
    assert case["values"][name] == pytest.approx(expected)
    assert traced in cli("explain", *words, name).out
    assert f"from {folder}" in cli("assess", *words).out


def test_a_name_that_the_system_refuses_is_no_traceback(tmp_path):
    ran = cli("assess", OVERBRIDGE, "-o", tmp_path / f"{'x' * 300}.json")
    assert (ran.code, ran.out) == (2, "")
    assert "too long" in ran.err


def test_json_lines_that_are_all_broken_say_so(tmp_path):
    (tmp_path / "cases.jsonl").write_text("{'id': 1}\n{'id': 2}\n")
    ran = cli("assess", tmp_path / "cases.jsonl")
    assert ran.code == 2
    assert "cases.jsonl:1: This is not valid JSON" in ran.err


@pytest.mark.parametrize("field", ["id", "structure_id"])
def test_a_name_that_excel_spoilt_rejects_only_its_row(tmp_path, field):
    path = write_cases(tmp_path, PIER | {field: "A"}, PIER | {field: "#N/A"})
    record = tmp_path / "record.json"
    assert cli("assess", path, "-o", tmp_path / "out.xlsx", "--record", record).code == 1
    assert cli("verify", record).code == 0
    rows = csv.DictReader(io.StringIO(cli("assess", path, "--format", "csv").out))
    assert [(row["id"], bool(row["errors"])) for row in rows][1] == ("2", True)
    write_cases(tmp_path, *[PIER | {field: "#N/A"}] * 2)
    assert cli("report", path, "-o", tmp_path / "out.html").code == 1


def test_a_norm_with_an_emptied_file_gives_no_verdict(tmp_path):
    norms = copy_norm(tmp_path)
    (norms / "tables" / NAP / "M1" / "3-failure-limits.yaml").write_text("")
    ran = cli("assess", OVERBRIDGE, "--norms", norms, "--edition", "ED1+M1")
    assert (ran.code, ran.out) == (2, "")
    assert "3-failure-limits.yaml: The file is empty" in ran.err


@pytest.mark.parametrize("ending", ["csv", "json", "parquet", "xlsx"])
def test_half_a_surrogate_pair_in_a_key_rejects_only_its_case(tmp_path, ending):
    path = write_cases(tmp_path, PIER, PIER | {"\ud800": 2})
    ran = cli("assess", path, "-o", target := tmp_path / f"results.{ending}")
    assert ran.code == 1
    assert target.stat().st_size > 0


def test_a_record_given_as_cases_is_told_apart(tmp_path):
    cli("assess", write_cases(tmp_path, PIER), "--record", record := tmp_path / "record.json")
    ran = cli("assess", record)
    assert (ran.code, len(ran.err.splitlines())) == (2, 1)
    assert "dictamen verify" in ran.err
