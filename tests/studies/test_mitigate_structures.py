"""The structure is what is weighed: lines that pass alone can fail together."""

import csv
import io
import json

import pytest

import dictamen
from dictamen.audit.records.sealing import record_digest
from dictamen.render import figures
from dictamen.studies import conclusions
from dictamen.studies.mitigation.wording import summary
from studies.benches import edition_of, mitigated
from support import PIER, cli, nap, write_cases

# Each line has 9.891e-7 against a limit of 1e-6, and a guide wall halves that.
LINE = {k: x for k, x in PIER.items() if k != "imd"} | {
    "structure": "motorway_bridge",
    "clearance_m": 4,
    "passenger_speed_kmh": 120,
    "structure_id": "S",
    "interest_rate": 0,
}
ABUTMENT = LINE | {"id": "c", "support": "abutment"}


def option(name, cost, **changes):
    return {"id": name, "set": changes, "investment_eur": cost, "life_years": 1}


WALL, PLINTH = (
    option("wall", 10_000, guide_wall=True),
    option("plinth", 30_000, resists_impact=True),
)
BRIDGE = [LINE | {"id": "a", "options": [WALL, PLINTH]}, LINE | {"id": "b", "options": [WALL]}]


def weigh(*cases, edition="ED1"):
    return mitigated(edition_of(edition), *cases)


def said(found):
    return " ".join(text.en for text in summary(found))


def test_an_option_in_a_case_changes_that_case_alone_so_both_walls_are_needed():
    found = weigh(*BRIDGE)
    assert {each.id: each.solved for each in found.singles} == {
        "wall@a": False,
        "plinth": True,
        "wall@b": False,
    }
    assert (found.recommended.ids, found.recommended.cost) == (("wall@a", "wall@b"), 20_000)
    assert found.after.outcome.structures.values_at(0)["p_collapse"] == pytest.approx(
        9.891e-7, 1e-3
    )


def test_every_set_has_the_verdicts_and_risk_of_the_structure_assessed_with_it():
    away, slow = option("away", 1, clearance_m=4.5), option("slow", 1, passenger_speed_kmh=100)
    cases = [BRIDGE[0], LINE | {"id": "b", "options": [away, slow]}]
    found = weigh(*cases)
    assert len(found.options) == 15
    for each in found.options:
        changed = [
            case
            | {k: x for o in case["options"] if o["id"] in each.ids for k, x in o["set"].items()}
            for case in cases
        ]
        [whole] = nap().assess_many(changed).structures
        assert {key: choice.id for key, choice in each.verdicts.items()} == whole["verdicts"]
        assert each.risk == pytest.approx(whole["values"]["annual_risk_eur"], rel=1e-12)


def test_trials_are_made_on_every_line_from_its_own_values():
    found = weigh(LINE | {"id": "a"}, LINE | {"id": "b", "clearance_m": 4.02})
    tried = {each.id: each for each in found.options}
    assert (found.conclusion, found.base.standing) == ("trials", "unacceptable")
    assert tried["guide_wall"].solved
    assert tried["move_supports"].options[0].by_case == {
        0: {"clearance_m": 4.5},
        1: {"clearance_m": 4.52},
    }
    assert "Mitigation is required" in said(found)


def test_no_line_hears_that_all_is_well_without_its_structures_conclusion(tmp_path):
    quiet = {"passenger_speed_kmh": 80, "clearance_m": 2, "passenger_trains_per_day": 100}
    path = write_cases(tmp_path, *(case | quiet for case in BRIDGE))
    data = cli("mitigate", path, "--format", "json").json
    [whole] = data["structures"]
    assert (whole["cases"], whole["recommendation"]["conclusion"]) == (["a", "b"], "recommended")
    chosen = whole["recommendation"]["options"]
    for case in data["cases"]:
        assert case["recommendation"]["conclusion"] == "not_needed"
        assert case["overall"] == {"id": "S", "conclusion": "recommended", "options": chosen}
        assert case["recommendation"]["text"].startswith("What counts is its structure, S. Recomm")
    rows = list(csv.DictReader(io.StringIO(cli("mitigate", path, "--format", "csv").out[1:])))
    assert {row["overall.conclusion"] for row in rows} == {"recommended"}
    assert [(r["level"], r["option"]) for r in rows if r["recommended"] == "true"] == [
        ("structure", "+".join(chosen))
    ]
    assert "Structure S\nRecommended" in cli("mitigate", path, "--id", "a").out
    found = dictamen.assess_file(path).mitigate()
    assert found.to_dict() == data
    assert found[1].overall == found.structures[0]
    assert found[1].overall.recommended == tuple(chosen)


def test_asking_for_one_line_gives_that_case_and_its_whole_structure(tmp_path):
    data = cli("mitigate", write_cases(tmp_path, *BRIDGE), "--id", "b", "--format", "json").json
    assert [case["id"] for case in data["cases"]] == ["b"]
    assert data["structures"][0]["recommendation"]["id"] == "wall@a+wall@b"


@pytest.mark.parametrize(
    ("other", "why"), [(ABUTMENT, "out of scope"), (LINE | {"id": "c", "tracks": 0}, "rejected")]
)
def test_works_that_clear_the_assessed_lines_are_a_solution_and_say_what_is_left(other, why):
    found = weigh(*BRIDGE, other)
    assert found.recommended.id == "wall@a+wall@b"
    assert found.recommended.verdicts["structure_users"].id == "undetermined"
    assert found.recommended.assessed_verdicts["structure_users"].id == "acceptable"
    assert f"Not assessed: c ({why})" in said(found)


def test_a_partly_assessed_structure_is_never_told_that_nothing_is_needed():
    safe = LINE | {"passenger_trains_per_day": 0.1}
    assert weigh(safe, ABUTMENT).conclusion == "undetermined"
    assert weigh(safe, LINE | {"clearance_m": 9}).conclusion == "not_needed"
    stray = nap().assess_many([safe, safe, LINE | {"structure_id": None, "strukture_id": "S"}])
    assert stray.mitigate().structures[0].conclusion == "undetermined"


@pytest.mark.parametrize(
    ("changes", "solves"), [({"support": "abutment"}, False), ({"clearance_m": 9}, True)]
)
def test_a_line_may_be_moved_out_of_reach_but_not_hidden_from_the_norm(changes, solves):
    found = weigh(LINE | {"options": [option("x", 1, **changes)]}, LINE)
    assert found.options[0].solved == solves


def test_a_removal_in_one_case_removes_that_line_alone():
    out = {"id": "out", "remove": True, "investment_eur": 5, "life_years": 1}
    bad = LINE | {"clearance_m": 3, "options": [out]}
    found = weigh(bad | {"id": "a"}, bad | {"id": "b"})
    assert [each.solved for each in found.options] == [False, False, True]
    assert (found.recommended.risk, found.recommended.standing) == (0, "acceptable")


def test_where_an_edition_gives_a_structure_no_risk_its_lines_are_added_and_that_is_said():
    found = weigh(*BRIDGE, edition="ED1@1")
    one = nap("ED1@1").assess(LINE).values["annual_risk_eur"]
    assert found.base.risk == pytest.approx(2 * one)
    assert found.basis[-1].id == "summed_risk"


def test_too_many_combinations_are_refused():
    many = [option(f"o{n}", 1, robust=True) for n in range(9)]
    found = weigh(LINE | {"options": many}, LINE | {"options": many})
    assert found.conclusion == "rejected"
    assert "more than 65 535 combinations" in " ".join(found.errors[0].text.en.split())


def test_an_inventory_has_a_line_for_each_structure_and_the_detail_on_request(tmp_path):
    lone = [PIER | {"id": f"P{n}"} for n in range(20)]
    path = write_cases(tmp_path, *BRIDGE, ABUTMENT, *lone)
    lines = cli("mitigate", path).out.splitlines()
    assert len(lines) < 21 + 16
    assert any(line.split()[:2] == ["S", "†"] and "wall@a + wall@b" in line for line in lines)
    assert (
        "How the set was chosen"
        in cli("mitigate", write_cases(tmp_path, *BRIDGE, PIER), "--detail").out
    )


def test_the_report_and_its_record_hold_the_structures_recommendation(tmp_path, monkeypatch):
    for slow in ("case_drawings", "inventory_drawings"):
        monkeypatch.setattr(figures, slow, lambda *_: [])
    monkeypatch.setattr(conclusions, "margins", lambda *_: [])
    page, record = tmp_path / "a.html", tmp_path / "record.json"
    path = write_cases(tmp_path, BRIDGE[0], LINE | {"id": "b"})
    assert cli("report", path, "--id", "S", "-o", page, "--record", record).code == 0
    # Once for the structure, and once beside each of its lines.
    assert page.read_text(encoding="utf-8").count("Mitigation of the structure") == 3
    kept = json.loads(record.read_text(encoding="utf-8"))
    assert [(x["id"], x["options"]) for x in kept["recommendations"]] == [("S", ["plinth"])]
    assert dictamen.verify(record).verified
    kept["recommendations"][0]["options"] = ["wall"]
    forged = json.dumps(kept | {"digest": record_digest(kept)}).encode()
    assert [fault.field for fault in dictamen.verify(forged).faults] == ["recommendations.options"]
