"""A kite pulls 0.1 × area × wind². The fixture is of format 1, and is never rewritten."""

import base64
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dictamen
from dictamen.cases import limits
from support import EXAMPLES, KITES, NAP, ROOT, cli

FIXTURE = ROOT / "tests" / "fixtures" / "project-files" / "format-1.dictamen"
SAVED = json.loads(FIXTURE.read_text(encoding="utf-8"))
# k1's area is corrected, k2's wind is mended, and k3's is the one that the mapping sets.
PULLS = {"k1": 0.1 * 3 * 10**2, "k2": 0.1 * 1 * 20.5**2, "k3": 0.1 * 0.5 * 40**2}


def held(name, content):
    return {"name": name, "base64": base64.b64encode(content).decode()}


def project(folder, start=SAVED, **changes):
    (path := folder / "obra.dictamen").write_text(json.dumps(start | changes))
    return path


def assess(path, *words):
    return cli("assess", path, "--norms", KITES, "--format", "json", *words)


def pulls(ran):
    return {case["id"]: case["values"].get("total_pull") for case in ran.json["cases"]}


def test_a_project_of_format_1_opens_with_its_sheet_mapping_and_corrections():
    ran = assess(FIXTURE)
    assert (ran.code, pulls(ran)) == (0, pytest.approx(PULLS))
    assert "k2 (Wind), k1 (Area)" in ran.err
    with pytest.warns(UserWarning, match="corrections"):
        assert dictamen.assess_file(FIXTURE, norms=KITES).to_dict() == ran.json


@pytest.mark.parametrize(
    ("name", "encoding"), [("a.dictamen", "utf-8-sig"), ("a.json", "utf-16"), ("a.txt", "utf-8")]
)
def test_it_opens_under_another_name_or_encoding(tmp_path, name, encoding):
    (path := tmp_path / name).write_text(FIXTURE.read_text(encoding="utf-8"), encoding=encoding)
    assert pulls(assess(path)) == pytest.approx(PULLS)


def test_it_opens_as_json_with_its_keys_sorted(tmp_path):
    (path := tmp_path / "a.json").write_text(json.dumps(SAVED, sort_keys=True))
    assert pulls(assess(path)) == pytest.approx(PULLS)


def test_flags_win(tmp_path):
    found = assess(FIXTURE, "--edition", "V1+A1", "--reading", "drag=low").json
    assert (found["edition"], found["readings"]) == ("V1+A1", {"drag": "low"})
    assert pulls(assess(FIXTURE, "--set", "wind_kmh=10"))["k3"] == pytest.approx(5)
    (mapping := tmp_path / "m.yaml").write_text("columns: {ref: id, vela: area_m2, equipo: ignore}")
    assert pulls(assess(FIXTURE, "--mapping", mapping))["k2"] == pytest.approx(1e3 * 20.5**2)
    other = assess(project(tmp_path, corrections=[]), "--sheet", "Antiguo")
    assert pulls(other) == pytest.approx({"x1": 40, "x2": 90})


def test_corrections_never_fall_on_another_sheets_cases():
    ran = assess(FIXTURE, "--sheet", "Antiguo")
    assert (ran.code, ran.out) == (2, "")
    assert "made for another row or sheet" in ran.err


def test_compare_takes_its_editions_from_the_project(tmp_path):
    words = ("--norms", KITES, "--format", "json")
    named = cli("compare", FIXTURE, "--from", "V1", "--to", "V1+A1", *words)
    assert cli("compare", FIXTURE, *words).json == named.json
    ran = cli("compare", EXAMPLES / "inventory.csv", "--to", "ED1")
    assert (ran.code, "--from" in ran.err) == (2, True)


def test_the_report_and_the_record_tell_what_was_corrected(tmp_path):
    report, record = tmp_path / "r.html", tmp_path / "r.json"
    assert cli("report", FIXTURE, "--norms", KITES, "-o", report, "--record", record).code == 0
    text = report.read_text(encoding="utf-8")
    assert all(part in text for part in ("Cometas de la playa", "mucho", "20.5", "Corrected to"))
    kept = json.loads(record.read_text(encoding="utf-8"))
    second = kept["cases"][1]
    assert (second["given"]["Viento"], second["corrected"]) == ("mucho", {"wind_kmh": "20,5"})
    assert dictamen.verify(record, norms=KITES).verified
    second["corrected"]["wind_kmh"] = "21"
    record.write_text(json.dumps(kept))
    faults = dictamen.verify(record, norms=KITES).faults
    assert ("k2", "wind_kmh") in [(fault.place.case, fault.field) for fault in faults]


def test_the_plan_takes_the_projects_options_and_budget_unless_flags_say_otherwise(tmp_path):
    wall = {"id": "wall", "set": {"guide_wall": True}, "investment_eur": "60000", "life_years": 50}
    options = {"interest_rate": "3 %", "options": [wall]}
    (prices := tmp_path / "o.json").write_text(json.dumps(options))
    inventory = EXAMPLES / "inventory.csv"
    start = {"kind": "dictamen-project", "format": 1, "norm": NAP}
    start["inventory"] = held("inventory.csv", inventory.read_bytes())
    path = project(tmp_path, start, options=options, budget_eur="70000")
    found = cli("plan", path, "--format", "json").json
    flagged = cli(
        "plan", inventory, "--options", prices, "--budget", 70000, "--format", "json"
    ).json
    assert (found["investment_eur"], found["structures"]) == (60000, flagged["structures"])
    assert cli("plan", path, "--budget", 10, "--format", "json").json["investment_eur"] == 0
    half_typed = project(tmp_path, start, options={"options": [{"id": "a"}]}, budget_eur="x")
    assert [cli(command, half_typed).code for command in ("assess", "plan")] == [0, 2]


def correction(**changes):
    return {"corrections": [SAVED["corrections"][0] | changes]}


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"format": 2, "new": 1}, "Update dictamen"),
        ({"kind": "other"}, "not a project file"),
        ({"corections": []}, "corrections"),
        ({"inventory": {"name": "../a.xlsx", "base64": ""}}, "no folder"),
        ({"inventory": {"name": "a.xlsx", "base64": "ñ"}}, "damaged"),
        ({"inventory": held("a.csv", FIXTURE.read_bytes())}, "damaged"),
        ({"mapping": {"columns": {"ref": {"unit": "m"}}}}, "add `field:`"),
        (correction(case=4), "another row"),
        (correction(row=5), "another row"),
        (correction(field="wind"), "wind_kmh"),
        ({"corrections": SAVED["corrections"] * 2}, "twice"),
        ({"corrections": [0] * (limits.CORRECTIONS + 1)}, "limit"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_faulty_project_is_refused_with_its_cause(tmp_path, changes, said):
    ran = assess(project(tmp_path, **changes))
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_a_project_is_not_overwritten_by_its_results(tmp_path):
    (path := tmp_path / "obra.json").write_bytes(FIXTURE.read_bytes())
    with pytest.warns(UserWarning), pytest.raises(dictamen.DictamenError):
        dictamen.assess_file(path, norms=KITES).write(path)


CELLS = st.sampled_from(["", "2", "7,5", "-1", "abc"])
FIELDS = ("area_m2", "wind_kmh", "crowd")


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=25)
@given(
    st.lists(st.tuples(CELLS, CELLS, CELLS), min_size=3, max_size=3),
    st.dictionaries(st.tuples(st.integers(0, 2), st.integers(0, 2)), CELLS),
)
def test_a_correction_does_what_editing_the_file_would(tmp_path_factory, rows, edits):
    def table(changes):
        cells = ([changes.get((r, c), x) for c, x in enumerate(row)] for r, row in enumerate(rows))
        return "\n".join(["id;" + ";".join(FIELDS), *(";".join(["k", *row]) for row in cells)])

    def results(path):
        found = dictamen.load("kites", norms=KITES).assess_file(path)
        return [(x.values, x.verdicts, {e["field"] for e in x.errors}) for x in found]

    folder = tmp_path_factory.mktemp("edits")
    (edited := folder / "edited.csv").write_text(table(edits))
    made = [{"case": r + 1, "field": FIELDS[c], "value": x or None} for (r, c), x in edits.items()]
    start = {"kind": "dictamen-project", "format": 1, "corrections": made}
    saved = project(folder, start, inventory=held("k.csv", table({}).encode()))
    assert results(saved) == results(edited)
