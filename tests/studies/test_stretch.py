"""The limit of a stretch, against the separate calculation and against closed forms."""

import csv
import io
import random

import pytest

import dictamen
from bundled.nap import reference_structure
from render.pages import svg_texts
from studies.benches import deck, dial
from support import PIER, cli, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
MIXED = PIER | {"freight_speed_kmh": 100, "freight_trains_per_day": 20}
MOTORWAY = {k: x for k, x in MIXED.items() if k != "imd"} | {"structure": "motorway_bridge"}


def stretch(*cases, edition="ED1", **asked):
    return nap(edition).assess_many(list(cases)).sweep_stretch(**asked)


def at_speed(case, speed):
    """What a speed limit does to a case: no freight train is faster than it."""
    freight = {k: min(x, speed) for k, x in case.items() if k == "freight_speed_kmh"}
    return case | freight | {"passenger_speed_kmh": speed}


def tolerable(edition, cases, speed):
    lines = [at_speed(case, speed) for case in cases]
    return {*reference_structure.assess(lines, edition).verdicts.values()} <= {
        "acceptable",
        "alarp",
    }


def made_up(rng, name):
    shared = MIXED | {
        "structure_id": name,
        "imd": rng.choice([20, 300, 2000]),
        "track_device": rng.choice(["none", "turnout"]),
        "device_distance_m": rng.choice([30, 120, 400]),
        "check_rails": rng.random() < 0.5,
        "guide_wall": rng.random() < 0.5,
        "passenger_trains_per_day": rng.choice([10, 60, 200]),
    }
    sides = ["left", "right"][: rng.randint(1, 2)]
    return [shared | {"side": x, "clearance_m": round(rng.uniform(2.5, 4.9), 1)} for x in sides]


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
def test_each_limit_is_where_trying_every_speed_first_fails(edition):
    rng = random.Random(edition)
    structures = {name: made_up(rng, name) for name in "ABCDEFGH"}
    found = stretch(*(case for cases in structures.values() for case in cases), edition=edition)
    for each in found.structures:
        cases = structures[each.id]
        first_bad = next(v for v in range(10, 351) if not tolerable(edition, cases, v))
        assert first_bad - 1 <= each.limit < first_bad
        assert tolerable(edition, cases, each.limit)
        assert not tolerable(edition, cases, round(each.limit + 0.01, 2))
    limits = [each.limit for each in found.structures]
    assert limits == sorted(limits)
    assert len(set(limits)) > 4
    assert (found.limit, found.set_by) == (limits[0], [found.structures[0].id])


def test_a_limit_slows_freight_trains_that_would_fail_by_themselves():
    heavy = MOTORWAY | {"freight_trains_per_day": 90, "track_device": "turnout", "clearance_m": 3}
    assert (
        nap().assess(heavy | {"passenger_speed_kmh": 10}).verdicts["structure_users"]
        == "unacceptable"
    )
    limit = stretch(heavy).limit
    assert limit < 100
    assert tolerable("ED1", [heavy], limit)


def test_a_measure_that_counts_only_under_a_speed_ends_the_limit_just_below_it():
    case = MOTORWAY | {"check_rails": True, "check_rails_factor": 0.05}
    assert (stretch(case).limit, stretch(case).structures[0].beyond) == (159.99, "unacceptable")


def test_what_has_no_verdict_is_told_and_leaves_the_stretch_without_a_limit(tmp_path):
    cases = [
        PIER | {"id": "sound", "imd": 20},
        PIER | {"id": "far", "clearance_m": 8},
        PIER | {"id": "damaged", "damage_level": "N3"},
        PIER | {"id": "garbled", "tracks": "many"},
        MOTORWAY | {"id": "a", "structure_id": "part"},
        MOTORWAY | {"id": "b", "structure_id": "part", "support": "abutment"},
    ]
    ran = cli("sweep", write_cases(tmp_path, *cases), "--stretch", "--format", "json")
    by_id = {each["id"]: each for each in ran.json["structures"]}
    assert (ran.code, ran.json["limit"]) == (1, None)
    assert set(ran.json["unassessed"]) == {"damaged", "garbled", "part"}
    assert [by_id[x]["standing"] for x in ("sound", "far")] == ["tolerable", "exempt"]
    assert by_id["part"]["limit"] is None
    assert "abutments" in by_id["part"]["reasons"][0]
    # Its pier alone already fails above that speed, whatever its abutment adds.
    assert (ran.json["limit_of_the_rest"], ran.json["set_by"]) == (
        stretch(MOTORWAY).limit,
        ["part"],
    )
    assert ran.json["text"].startswith("No limit is shown to hold")


def test_one_that_fails_from_the_start_is_named_apart():
    found = stretch(
        MOTORWAY | {"id": "tight"}, PIER | {"id": "other", "imd": 20}, low=200, high=220
    )
    assert (found.limit, found.limit_of_the_rest, found.set_by) == (None, 220, [])
    assert found.to_dict()["fails"] == ["tight"]
    assert "Not tolerable even at 200 km/h: tight." in " ".join(str(found).split())


def test_a_tolerable_window_past_a_bad_one_is_no_limit(tmp_path):
    dial(tmp_path, "(x > 30.456 and x < 50) or x > 80")
    results = dictamen.load("dial", norms=tmp_path).assess_many([{"x": 60}])
    found = results.sweep_stretch("x", 0, 100)
    assert found.limit == 30.455
    assert [(x["low"], x["high"]) for x in found.to_dict()["windows"]] == [(0, 30.455), (50, 80)]
    assert "50 ≤ x ≤ 80" in str(found)


def test_whole_numbers_stay_whole(tmp_path):
    dial(tmp_path, "x > 1234", type="integer")
    results = dictamen.load("dial", norms=tmp_path).assess_many([{"x": 1}])
    assert results.sweep_stretch("x", 0, 5000).limit == 1234


def test_only_the_cases_in_the_stretch_move_and_the_others_still_count(tmp_path):
    deck(tmp_path)
    cases = [{"structure_id": "S", "x": 1, "weight": 2}, {"structure_id": "S", "x": 4, "weight": 1}]
    results = dictamen.load("deck", norms=tmp_path).assess_many(cases)
    assert results.sweep_stretch().limit == pytest.approx(10 / 3, abs=1e-3)
    assert results.sweep_stretch(where={"weight": 2}).limit == 3


def test_a_slower_case_is_also_tried_where_it_is(tmp_path):
    deck(tmp_path, bad_when="max(x, over=cases) - min(x, over=cases) > 5")
    cases = [{"structure_id": "S", "x": 1}, {"structure_id": "S", "x": 4}]
    assert dictamen.load("deck", norms=tmp_path).assess_many(cases).sweep_stretch().limit == 6


def test_a_limit_stops_where_the_norm_caps_the_field():
    found = stretch(MIXED | {"imd": 20}, edition="ED1+M1", field="freight_speed_kmh")
    assert found.limit == 120
    assert "where the norm caps it" in found.to_dict()["text"]


def test_no_answer_at_zero_does_not_spoil_the_rest():
    assert stretch(MOTORWAY, low=0, high=300).limit == stretch(MOTORWAY).limit


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "--stretch"),
        (["--stretch", "--vary", "clearance_m"], "no highest value"),
        (["--stretch", "--vary", "imd"], "two ends"),
        (["--stretch", "--vary", "freight_speed_kmh"], "applies to none"),
    ],
)
def test_a_question_that_has_no_answer_is_refused(tmp_path, words, said):
    ran = cli("sweep", write_cases(tmp_path, PIER), *words)
    assert (ran.code, said in ran.err) == (2, True)


def test_every_front_gives_the_same_answer(tmp_path):
    cases = [MOTORWAY | {"id": f"<{n}>", "line": f"L{n % 2}", "clearance_m": n} for n in (2, 3, 4)]
    words = "sweep", (path := write_cases(tmp_path, *cases)), "--where", "line=L0"
    found = dictamen.assess_file(path).sweep_stretch(where={"line": "L0"})
    assert found.to_dict() == cli(*words, "--format", "json").json
    rows = list(csv.DictReader(io.StringIO(found.to_bytes("csv").decode("utf-8-sig"))))
    assert [(x["id"], float(x["limit"])) for x in rows] == [
        (x.id, x.limit) for x in found.structures
    ]
    assert cli(*words, "-o", tmp_path / "s.svg").out.strip() == str(found)
    drawn = svg_texts((tmp_path / "s.svg").read_text(encoding="utf-8"))
    assert {"<2>", "<4>", "<3>"} & set(drawn) == {"<2>", "<4>"}
