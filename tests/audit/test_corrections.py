"""Records that release 0.1.0 made of small norms on which it was wrong."""

import json

import pytest

import dictamen
from dictamen.audit.records.sealing import record_digest
from support import ROOT, cli

FOLDER = ROOT / "tests" / "fixtures" / "records" / "corrected"
RIGHT = {
    "units": {"safety": "bad", "headroom": 1.95},
    "units-in-doubt": {"safety": None},
    "rounding": {"safety": "ok"},
    "renamed-field": {"safety": "bad"},
    "tied-dimensions": {"safety": "ok", "crowd.ground": 100, "crowd.upper": 20},
    "choice-in-cell": {"safety": "bad"},
    "file-order": {"safety": None},
    "large-integer": {"safety": None},
}


def verified(name, change=None):
    record = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    if change:
        change(record)
        record["digest"] = record_digest(record)
    return dictamen.verify(json.dumps(record).encode(), norms=FOLDER)


@pytest.mark.parametrize("name", RIGHT)
def test_it_is_intact_and_says_what_was_corrected_and_the_result_now(name):
    found = verified(name)
    corrected = found.to_dict()["corrected"]
    assert found.verified and found.corrected
    cause = name.removesuffix("-in-doubt").replace("-", "_")
    assert [each["id"] for each in corrected["corrections"]] == [cause]
    assert {each["name"]: each["now"] for each in corrected["results"]} == RIGHT[name]
    assert all(each["rejected"] for each in corrected["results"] if each["now"] is None)


@pytest.mark.parametrize("name", RIGHT)
def test_a_correction_excuses_no_other_difference(name):
    def other_verdict(record):
        verdicts = record["cases"][-1]["verdicts"]
        verdicts["safety"] = "undetermined"

    found = verified(name, other_verdict)
    assert not found.verified and not found.corrected
    assert [fault.field for fault in found.faults] == ["safety"]


def test_a_wrong_figure_must_be_the_very_one_that_the_fault_gave():
    assert not verified("units", lambda r: r["cases"][0]["values"].update(headroom=51.8)).verified


def test_a_later_engine_has_no_such_excuse():
    assert not verified("units", lambda r: r.update(engine=dictamen.__version__)).verified


def test_a_zero_with_a_sign_needs_no_correction():
    found = verified("negative-zero")
    assert found.verified and not found.corrected


def test_the_command_tells_it():
    ran = cli("verify", FOLDER / "units.json")
    said = ("Intact, but", "Units were not converted", "headroom: 51.9 → 1.95", "safety: ")
    assert ran.code == 0 and all(words in ran.out for words in said)
