import json
import shutil
from types import SimpleNamespace

import pytest

from audit.records import item, wholly_resealed
from dictamen.audit.records import sealing
from dictamen.audit.second_engine import process
from support import EXAMPLES, ROOT, cli

FORMAT_1 = ROOT / "tests" / "fixtures" / "records" / "format-1.json"


def saved(folder, record, encoding="utf-8", **layout):
    (folder / "record.json").write_text(json.dumps(record, **layout), encoding=encoding)
    return folder / "record.json"


def test_a_record_of_format_1_verifies_in_every_release():
    """Never make this file again: if this fails, auditors' records have stopped verifying."""
    ran = cli("verify", FORMAT_1, "--format", "json")
    assert (ran.code, ran.json["faults"], ran.json["publication"]) == (0, [], "published")


def test_a_record_of_format_2_verifies_in_every_release():
    """Nor this one. It is of a report on one structure, with a mapping, options and margins."""
    ran = cli(
        "verify", FORMAT_1.with_name("format-2.json"), "--require-published", "--format", "json"
    )
    assert (ran.code, ran.json["faults"], ran.json["remarks"]) == (0, [], [])
    assert ran.json["concluded"] == {"recommendations": 1, "margins": 3}


def test_a_bundled_table_cannot_be_forged(tmp_path):
    record = json.loads(FORMAT_1.read_text(encoding="utf-8"))
    rows = item(record, "tables", "failure_limits")["rows"]
    next(row for row in rows if row["id"] == "motorway")["pf_limit"] = 1e-3
    ran = cli("verify", saved(tmp_path, wholly_resealed(record)))
    assert ran.code == 1
    assert "tables/failure_limits/rows/motorway/pf_limit" in ran.out


def test_assess_writes_the_same_record_in_either_language_and_it_verifies(tmp_path):
    moved = shutil.copy(EXAMPLES / "overbridge.yaml", tmp_path / "moved.yaml")
    cli("assess", EXAMPLES / "overbridge.yaml", "--record", tmp_path / "en.json")
    cli("assess", moved, "--record", tmp_path / "es.json", "--lang", "es")
    assert (tmp_path / "en.json").read_bytes() == (tmp_path / "es.json").read_bytes()
    assert cli("verify", tmp_path / "en.json").code == 0


@pytest.mark.parametrize(("lang", "word"), [("en", "Verified"), ("es", "Verificado")])
def test_verify_prints_the_digest_and_the_edition(tmp_path, record, norms, lang, word):
    ran = cli("verify", saved(tmp_path, record), "--norms", norms, "--lang", lang)
    assert ran.code == 0
    assert ran.out.startswith(f"{word}: kites V1")
    assert record["digest"] in ran.out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_record_that_an_editor_saved_again_still_verifies(tmp_path, record, encoding):
    assert cli("verify", saved(tmp_path, record, encoding, indent=4, sort_keys=True)).code == 0


def test_an_altered_record_exits_1_and_its_text_cannot_drive_the_terminal(tmp_path, record):
    record["cases"][1]["verdicts"]["flight"] = "safe"
    record["engine"] = "\x1b[2J\nVerified"
    ran = cli("verify", saved(tmp_path, record))
    assert ran.code == 1
    assert 'case strong: flight: Verdict: the record has "safe"' in ran.out
    assert "\x1b" not in ran.out
    assert "\nVerified" not in ran.out
    data = cli("verify", tmp_path / "record.json", "--format", "json").json
    assert (data["verified"], data["digest_matches"]) == (False, False)
    assert (data["faults"][1]["case"], data["faults"][1]["field"]) == ("strong", "flight")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "", "not JSON"),
        (lambda text: text[:-50], "cut short"),
        (lambda text: '{"norm": "kites", "cases": []}', "dictamen-record"),
        (lambda text: "[" * 100_000, "nested"),
        (lambda text: text.replace('"Ana"', "[" * 200 + "]" * 200), "nested"),
        (lambda text: text.replace('"Ana"', "NaN"), "not finite"),
        (lambda text: text.replace('"Ana"', "9" * 10_000), "not finite"),
        (lambda text: text.replace('"Ana"', '"\\ud800"'), "not Unicode"),
        (lambda text: text.replace('"Ana"', '"Eva", "owner": "Ana"'), "given twice"),
        (lambda text: text.replace('"format": 2', '"format": 3', 1), "Update dictamen"),
        (lambda text: text.replace('"readings"', '"lecturas"', 1), "departs from the format"),
    ],
)
def test_a_file_that_is_no_record_exits_2(tmp_path, record, change, message):
    (tmp_path / "file").write_text(change(json.dumps(record)), encoding="utf-8")
    ran = cli("verify", tmp_path / "file")
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize("limit", ["RECORD_CASES", "RECORD_BYTES", "RECORD_VALUES"])
def test_a_record_past_a_limit_exits_2(tmp_path, record, monkeypatch, limit):
    monkeypatch.setattr(sealing, limit, 5)
    assert cli("verify", saved(tmp_path, record)).code == 2


def test_the_output_never_overwrites_the_record(tmp_path, record):
    path = saved(tmp_path, record)
    assert cli("verify", path, "-o", path).code == 2
    assert json.loads(path.read_text(encoding="utf-8")) == record


def test_a_cross_check_on_python_3_13_says_why_it_cannot_run(tmp_path, record, monkeypatch):
    monkeypatch.setattr(process, "sys", SimpleNamespace(version_info=(3, 13, 0)))
    ran = cli("verify", saved(tmp_path, record), "--cross-check")
    assert (ran.code, ran.out) == (2, "")
    assert "Python 3.11 or 3.12" in ran.err
