"""Comparing, mitigating and sweeping from Python, and how all three tell a file's faults."""

from dataclasses import replace

import polars as pl
import pytest

from dictamen import UsageError
from dictamen.api import mitigations, sweeps
from dictamen.api.assessing import open_job
from dictamen.api.comparison import Comparison
from dictamen.api.mitigations import Mitigations
from dictamen.api.request import Request
from dictamen.api.sweeps import Sweeps, VerdictInterval
from support import EXAMPLES, KITES, PIER, cli, copy_norm, write_cases

SWEEP = ["sweep", "--vary", "clearance_m", "--range", 2, 5]
COMMANDS = [["compare", "--from", "ED1", "--to", "ED1+M1"], ["mitigate"], SWEEP]


def job(path, **request):
    return open_job(path, Request(**request))


def compared(first):
    return Comparison(first, first.under_named("ED1+M1"))


def table(folder, *cases):
    pl.DataFrame(cases).write_csv(folder / "cases.csv")
    return folder / "cases.csv"


ANSWERS = [compared, Mitigations, lambda cases: Sweeps(cases, "clearance_m", 2, 5)]


@pytest.mark.parametrize(("command", "make"), list(zip(COMMANDS, ANSWERS, strict=True)))
def test_python_gives_what_the_command_prints(tmp_path, command, make):
    path = write_cases(tmp_path, PIER | {"id": "<u>a", "track_device": "turnout"})
    answer = make(job(path))
    assert answer.to_dict() == cli(*command, path, "--format", "json").json
    assert answer.to_polars().write_csv() == cli(*command, path, "--format", "csv").out
    assert f"{answer}\n" == cli(*command, path).out
    assert "&lt;u&gt;a" in answer._repr_html_()
    with pytest.raises(UsageError):
        answer.write(path)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_files_faults_are_told_as_assess_tells_them(tmp_path, command):
    path = table(tmp_path, *[PIER | {"gauge": "wide", "owner": "x"}] * 3, PIER | {"owner": "x"})
    assess = ["assess", "--edition", "ED1+M1" if "--to" in command else "ED1"]
    ran, assessed = (cli(*words, path, "--format", "json") for words in (command, assess))
    assert (ran.code, ran.err) == (1, assessed.err)
    assert ran.err.count("'wide'") == 1
    assert "3 rows (2–4)" in ran.err
    assert "dictamen map" in ran.err.splitlines()[-1]
    assert ran.json["warnings"] == assessed.json["warnings"] != []


def test_a_column_of_bad_options_is_told_once(tmp_path):
    ran = cli("mitigate", table(tmp_path, *[PIER | {"options": "wall"}] * 3))
    assert (ran.code, ran.err.count("\n")) == (1, 1)
    assert "3 rows (2–4)" in ran.err


def test_a_sweep_needs_no_column_for_its_field_and_still_names_the_defaults(tmp_path):
    case = {name: x for name, x in PIER.items() if name != "clearance_m"} | {"owner": "x"}
    swept = Sweeps(job(table(tmp_path, case, case)), "clearance_m", 2, 9)
    whole = Mitigations(job(table(tmp_path, *[case | {"clearance_m": 3}] * 2)))
    assert (swept.ok, swept.advice, swept[0].current) == (True, None, None)
    assert swept.problems == whole.problems != []


def test_too_many_cases_are_refused_before_any_is_studied(tmp_path, monkeypatch):
    monkeypatch.setattr(sweeps, "sweep", None)
    monkeypatch.setattr(mitigations, "mitigate", None)
    for words, count in (
        (SWEEP, 201),
        ([*SWEEP, "-o", tmp_path / "a.png"], 2),
        (["mitigate"], 10_001),
    ):
        ran = cli(*words, table(tmp_path, *[PIER] * count))
        assert (ran.code, ran.out) == (2, "")
        assert f"It holds {count} cases, and this takes {count - 1} at most" in ran.err
    assert [path.name for path in tmp_path.iterdir()] == ["cases.csv"]


def test_a_comparison_names_the_cases_that_change(tmp_path):
    path = write_cases(tmp_path, PIER, PIER | {"id": "b", "support": "abutment"})
    assert compared(job(path)).changed == ["b"]


def test_structures_past_those_listed_are_counted(tmp_path):
    cases = (PIER | {"structure_id": f"S{n}", "track_device": "turnout"} for n in range(43))
    text = str(compared(job(write_cases(tmp_path, *cases))))
    assert "\nS39\nStructure users: unacceptable → acceptable" in text
    assert "3 more change" in text


def test_mitigations_are_a_sequence_of_conclusions(tmp_path):
    # Either option makes the pier safe for its users, and neither pays for itself.
    wall = {"id": "dear", "set": {"resists_impact": True}, "investment_eur": 9e6, "life_years": 1}
    options = [wall, wall | {"id": "cheap", "investment_eur": 8e6}]
    unsafe = PIER | {"track_device": "turnout", "interest_rate": 0, "options": options}
    found = Mitigations(job(write_cases(tmp_path, unsafe, PIER | {"tracks": 0})))
    assert [(each.id, each.conclusion, each.recommended) for each in found] == [
        ("1", "recommended", ("cheap",)),
        ("2", "rejected", ()),
    ]
    assert found[1:] == [found[-1]]
    assert "tracks" in found[1].errors[0]
    assert not found.ok


def test_sweeps_hold_intervals_and_draw_their_curve(tmp_path):
    path = write_cases(tmp_path, {"area_m2": 2, "wind_kmh": 20})
    swept = Sweeps(job(path, norms=(KITES,), edition="V1"), "wind_kmh", 0, "99 km/h")
    assert swept[0].intervals["flight"][-1] == VerdictInterval("undetermined", 90, 99, False, True)
    swept.write(tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert swept.to_bytes("svg").startswith(b"<svg")


@pytest.mark.parametrize(("lang", "yearly"), [("en", "GBP/year"), ("es", "GBP/año")])
def test_the_currency_is_that_of_the_norms_risk(tmp_path, lang, yearly):
    folder = copy_norm(tmp_path / "norms")
    for path in folder.rglob("*.yaml"):
        path.write_text(path.read_text("utf-8").replace("unit: EUR", "unit: GBP"), "utf-8")
    request = Request(norms=(folder,), lang=lang)
    for name in ("mitigation.yaml", "overbridge.yaml"):
        found = Mitigations(open_job(EXAMPLES / name, request))
        for text in (str(found), found._repr_html_()):
            assert yearly in text
            assert "€" not in text
    option = {"id": "a", "set": {"robust": True}, "life_years": 1}
    cases = (
        PIER | {"interest_rate": 0, "options": [option | cost]}
        for cost in ({}, {"investment_eur": "5 €"}, {"investment_eur": 5})
    )
    path = write_cases(tmp_path, *cases)
    missing, euros, plain = Mitigations(open_job(path, replace(request, lang="en")))
    assert "Give it in GBP" in missing.errors[0]
    assert (euros.conclusion, plain.errors) == ("rejected", ())
