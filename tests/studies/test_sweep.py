import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bundled.nap import reference
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import wholes_of
from dictamen.studies.sweep import margins, searching, sweep, sweeping
from studies import benches
from studies.benches import cases_of, dial, edition_of
from support import EXAMPLES, KITES, PIER, cli, copy_norm, edit, write_cases

SINGLE = PIER | {"tracks": 1, "structure": "railway_bridge", "imd": None}


def swept(case, field, low, high, edition=None):
    edition = edition or edition_of()
    return sweep(edition, cases_of(edition, case), 0, field, low, high)


def written(found, key="state"):
    return benches.written(found.intervals[key])


def collapse_per_train(speed, a=3.5, rate=0.25e-8):
    """P1·P2·P3 of one train a day on single track, from clause 4.1.1."""
    d, b = speed**2 / 80, speed**0.55
    t = a * 45 / (d - 45)
    p3 = 1 - 2 / 3 * t * (2 * b - 2 * a - t) / (b - a) ** 2
    return rate * d * 365e-3 * 0.5 * ((b - a) / b) ** 3 * p3


@pytest.mark.parametrize(
    ("bad_when", "expected"),
    [
        ("x > 3", ["good [0, 3]", "bad (3, 10]"]),
        ("x >= 3", ["good [0, 3)", "bad [3, 10]"]),
        ("0.1 * x > 0.3", ["good [0, 3]", "bad (3, 10]"]),
        ("x > 0", ["good [0, 0]", "bad (0, 10]"]),
        ("x >= 10", ["good [0, 10)", "bad [10, 10]"]),
        ("x > 10", ["good [0, 10]"]),
        ("x > 3e-11", ["good [0, 3e-11]", "bad (3e-11, 10]"]),
        ("x == 3.3", ["good [0, 3.3)", "bad [3.3, 3.3]", "good (3.3, 10]"]),
        ("x < 7.1 or x > 7.1", ["bad [0, 7.1)", "good [7.1, 7.1]", "bad (7.1, 10]"]),
        ("x in [3.3]", ["good [0, 3.3)", "bad [3.3, 3.3]", "good (3.3, 10]"]),
        (
            "3.3 < x <= 3.3000001",
            ["good [0, 3.3]", "bad (3.3, 3.3000001]", "good (3.3000001, 10]"],
        ),
        (
            "floor(x * 7) == 3",
            ["good [0, 0.42857142857)", "bad [0.42857142857, 0.57142857143)",
             "good [0.57142857143, 10]"],
        ),
    ],
)  # fmt: skip
def test_each_end_is_clean_and_open_or_closed_as_the_rule_says(tmp_path, bad_when, expected):
    found = written(swept({"x": 1}, "x", 0, 10, dial(tmp_path, bad_when)))
    if "floor" in bad_when:
        # A seventh has no last decimal, so either side may own the number nearest to it.
        found, expected = (
            [x.translate(str.maketrans("[]", "()")) for x in xs] for xs in (found, expected)
        )
    assert found == expected


@pytest.mark.parametrize(
    ("bad_when", "half_width"),
    [
        ("abs(x - 3.217) < 0.000001", 1e-6),
        ("(x - 3.217) ** 2 < 0.0000000001", 1e-5),
        ("max(x - 3.217, 3.217 - x) <= 0", 0),
    ],
)
def test_a_window_is_found_where_one_comparison_turns_twice_between_grid_points(
    tmp_path, bad_when, half_width
):
    _, window, _ = swept({"x": 1}, "x", 0, 10, dial(tmp_path, bad_when)).intervals["state"]
    assert window.outcome.id == "bad"
    ends = (3.217 - half_width, 3.217 + half_width)
    assert (window.low, window.high) == pytest.approx(ends, rel=1e-11)


def test_a_verdict_at_one_irrational_point_is_found(tmp_path):
    _, point, _ = swept({"x": 1}, "x", 0, 10, dial(tmp_path, "x * x == 2")).intervals["state"]
    assert point.low == point.high == pytest.approx(math.sqrt(2), rel=1e-14)


def test_a_division_by_zero_at_one_value_shows_as_rejected_there(tmp_path):
    found = swept({"x": 1}, "x", -5, 7, dial(tmp_path, "1 / x > 0"))
    assert written(found) == ["good [-5, 0)", "rejected [0, 0]", "bad (0, 7]"]


def test_a_whole_number_field_has_closed_whole_ends(tmp_path):
    edition = dial(tmp_path, "x == 123457 or x > 900000.5", type="integer", above=0)
    assert written(swept({"x": 1}, "x", -3, 1e6, edition)) == [
        "good [1, 123456]",
        "bad [123457, 123457]",
        "good [123458, 900000]",
        "bad [900001, 1000000]",
    ]


def test_a_range_is_cut_to_the_bounds_of_the_field_and_says_so(tmp_path):
    found = swept({"x": 1}, "x", -5, 20, dial(tmp_path, "x > 3", above=0, below=8))
    assert written(found) == ["good (0, 3]", "bad (3, 8)"]
    assert "from 0 to 8" in found.remarks[0].en


def test_rules_that_switch_without_end_stop_the_search_and_say_so(tmp_path):
    edition = dial(tmp_path, "floor(x * 1000000) < 0")
    found = swept({"x": 1}, "x", 0, 10, edition)
    assert found.evaluations <= 2 * searching.MOST_PROBES
    assert "may have been missed" in found.remarks[-1].en


def test_a_costly_norm_gets_few_probes_and_errs_on_the_safe_side(tmp_path, monkeypatch):
    monkeypatch.setattr(sweeping, "is_costly", lambda edition: True)
    found = swept({"x": 1}, "x", 0, 10, dial(tmp_path, "x * x > 2"))
    good, bad = found.intervals["state"]
    assert found.evaluations <= searching.COSTLY_PROBES
    assert 0 < found.resolution <= 0.01
    assert math.sqrt(2) - found.resolution <= good.high == bad.low <= math.sqrt(2)
    assert "on the safe side" in found.remarks[-1].en


def test_only_norms_that_simulate_count_as_costly():
    assert sweeping.is_costly(edition_of(None, "bridge-robustness"))
    assert not sweeping.is_costly(edition_of())


def test_the_wind_limit_of_a_kite_is_the_root_of_its_formula():
    # 0.1 · 2 m² · v² = 200 N, and the code has no answer above 90 km/h.
    edition = edition_of("V1", "kites", KITES)
    safe, unsafe, storm = swept({"area_m2": 2}, "wind_kmh", 0, 120, edition).intervals["flight"]
    assert safe.high == unsafe.low == pytest.approx(math.sqrt(1000), rel=1e-11)
    assert (storm.outcome.id, storm.low, storm.low_closed) == ("undetermined", 90, False)
    # 31.622776… is printed so that the printed speed is safe too.
    assert safe.text("v").en.endswith(" 31.6227")


def test_the_traffic_headroom_is_the_limit_over_the_risk_of_one_train():
    found = swept(SINGLE, "passenger_trains_per_day", 1, 500)
    assert found.intervals["structure_users"][0].high == pytest.approx(
        1e-6 / collapse_per_train(160), rel=1e-11
    )


def test_the_device_zone_starts_at_the_root_of_eighty_times_the_distance():
    # At 120 km/h d = 180 m. The tenfold rate then passes the limit.
    assert 10 * collapse_per_train(120) < 1e-6 < 10 * collapse_per_train(120, rate=2.5e-8)
    case = SINGLE | {"passenger_trains_per_day": 10, "track_device": "turnout"}
    found = swept(case | {"device_distance_m": 180}, "passenger_speed_kmh", 10, 140)
    assert written(found, "structure_users") == ["acceptable [10, 120]", "unacceptable (120, 140]"]


@pytest.mark.parametrize(("measure", "limit"), [("check_rails", 160), ("guide_wall", 200)])
def test_a_measure_loses_its_credit_at_its_speed_limit_exactly(measure, limit):
    trains = 1.5e-6 / collapse_per_train(limit)
    case = SINGLE | {measure: True, "passenger_trains_per_day": trains}
    assert written(swept(case, "passenger_speed_kmh", 50, 250), "structure_users") == [
        f"acceptable [50, {limit})",
        f"unacceptable [{limit}, 250]",
    ]


def test_the_verdict_can_turn_at_a_hundred_trains():
    def ratio(trains, speed):
        case = PIER | {"passenger_trains_per_day": trains, "passenger_speed_kmh": speed}
        return reference.assess(case).values["fn_ratio"]

    speed = next(v for v in range(60, 300) if ratio(100, v) <= 1 < ratio(100.001, v))
    found = swept(PIER | {"passenger_speed_kmh": speed}, "passenger_trains_per_day", 10, 200)
    assert written(found, "train_occupants") == ["alarp [10, 100]", "unacceptable (100, 200]"]


_RANGES = {
    "passenger_speed_kmh": (0, 330),
    "freight_speed_kmh": (20, 180),
    "passenger_trains_per_day": (0, 400),
    "clearance_m": (0.5, 6),
    "device_distance_m": (0, 900),
}
_CASES = st.fixed_dictionaries(
    {
        "structure": st.sampled_from(["railway_bridge", "road_bridge", "footbridge"]),
        "tracks": st.integers(1, 3),
        "clearance_m": st.floats(2, 5.3),
        "track_device": st.just("turnout"),
        "device_distance_m": st.integers(20, 600),
        "passenger_speed_kmh": st.integers(50, 280),
        "passenger_trains_per_day": st.integers(1, 150),
        "freight_speed_kmh": st.integers(50, 140),
        "freight_trains_per_day": st.sampled_from([0.2, 2, 30]),
        "check_rails": st.booleans(),
        "guide_wall": st.booleans(),
    }
)


@settings(max_examples=15)
@given(_CASES, st.sampled_from(list(_RANGES)), st.sampled_from(["ED1", "ED1+M1"]))
def test_intervals_agree_with_a_separate_implementation_by_brute_force(case, field, name):
    case, (low, high) = PIER | case, _RANGES[field]
    found = swept(case, field, low, high, edition_of(name))
    ends = [x.low for intervals in found.intervals.values() for x in intervals]
    beside = [end * (1 + side * 1e-9) for end in ends for side in (-1, 1)]
    for value in [*np.linspace(low, high, 331).tolist(), *beside]:
        if low < value <= high:
            expected = reference.assess(case | {field: value}, name).verdicts
            holding = {
                k: [x.outcome.id for x in xs if value in x] for k, xs in found.intervals.items()
            }
            assert holding == {key: [expected.get(key, "rejected")] for key in holding}, value


def limits(case, name="ED1"):
    edition = edition_of(name)
    found = margins(wholes_of(run(edition, cases_of(edition, case))), 0)
    return {(m.id, x.verdict.key, x.level.id): x for m in found for x in m.limits}


def test_margins_give_headroom_speed_and_clearance_rounded_to_the_safe_side():
    most = 1e-6 / collapse_per_train(160)
    found = limits(SINGLE | {"passenger_trains_per_day": 16})
    traffic = found["passenger_traffic", "structure_users", "acceptable"]
    assert (traffic.value, traffic.met) == (pytest.approx(most, rel=1e-11), False)
    assert traffic.amount.en == f"up to {math.floor(most * 100) / 100} /day"
    speed = found["passenger_speed", "structure_users", "acceptable"].value
    clearance = found["clearance", "structure_users", "acceptable"].value
    assert 16 * collapse_per_train(speed) == pytest.approx(1e-6, rel=1e-9)
    assert 16 * collapse_per_train(160, a=clearance) == pytest.approx(1e-6, rel=1e-9)
    assert not any(key[0].startswith("freight") for key in found)


def test_leaving_the_scope_is_not_offered_as_the_clearance_needed():
    limit = limits(SINGLE | {"track_device": "turnout"})[
        "clearance", "structure_users", "acceptable"
    ]
    assert limit.value is None
    assert limit.text.en == "Structure users: acceptable is not reached by raising it."


def test_a_margin_stops_at_the_speed_to_which_the_edition_caps_freight():
    case = PIER | {"imd": 10, "freight_speed_kmh": 80, "freight_trains_per_day": 1}
    key = "freight_speed", "structure_users", "acceptable"
    assert limits(case)[key].amount.en == "up to 160 km/h, where the range ends"
    assert limits(case, "ED1+M1")[key].amount.en == "up to 120 km/h, where the norm caps it"


def test_a_good_window_past_a_bad_stretch_is_no_margin(tmp_path):
    folder = copy_norm(tmp_path, "kites", KITES)
    edit(
        folder,
        "- {id: storm,",
        '- {id: gap, when: "10 < wind_kmh < 12", then: unsafe}\n      - {id: storm,',
    )
    (folder / "rules/kites/V1/margins.yaml").write_text(
        "mitigation: [{id: wind, kind: margin, label: {en: W, es: V}, field: wind_kmh, "
        "seeks: highest, range: [0, 80], cite: '1'}]"
    )
    edition = edition_of("V1", "kites", folder)
    cases = cases_of(edition, *({"area_m2": 2, "wind_kmh": wind} for wind in (5, 11, 20)))
    found = [margins(wholes_of(run(edition, cases)), row)[0].limits[0] for row in range(3)]
    assert [(round(x.value, 3), x.met) for x in found] == [(10, True), (10, False), (31.623, True)]


def test_a_case_out_of_scope_or_rejected_has_no_margins():
    assert limits(PIER | {"clearance_m": 6}) == limits(PIER | {"gauge": None}) == {}


def test_the_command_takes_labels_decimal_commas_and_units(tmp_path):
    ran = cli(
        "sweep", write_cases(tmp_path, PIER), "--vary", "Distancia al eje", "--range", "2,5",
        "600 cm", "--format", "json",
    )  # fmt: skip
    [case] = ran.json["cases"]
    last = case["intervals"]["structure_users"][-1]
    assert (ran.json["edition"], case["range"], case["current"]) == ("ED1", [2.5, 6], 3.5)
    assert (last["verdict"], last["low"], last["low_closed"]) == ("out_of_scope", 5.4, True)
    assert "applies only under 5.4 m" in last["reasons"][0]


@pytest.mark.parametrize(
    ("field", "low", "high", "said"),
    [
        ("clearence_m", 1, 5, "Did you mean 'clearance_m'?"),
        ("gauge", 1, 5, "'gauge' is not a number"),
        ("clearance_m (cm)", 100, 500, "without a unit"),
        ("clearance_m", 3, 3, "two different numbers"),
        ("clearance_m", 1, "1e300", "two different numbers"),
        ("clearance_m", "nan", 5, "--range"),
        ("clearance_m", "near", 5, "is not a number"),
        ("clearance_m", -4, 0, "no value in this range"),
        ("imd", 0, "1.500", "ambiguous"),
    ],
)
def test_a_bad_field_or_range_is_refused_with_the_reason(field, low, high, said):
    ran = cli("sweep", EXAMPLES / "overbridge.yaml", "--vary", field, "--range", low, high)
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_the_swept_field_may_be_missing_or_bad_but_no_other(tmp_path):
    cases = [PIER | {"clearance_m": None}, PIER | {"clearance_m": -1}, PIER | {"gauge": "wide"}]
    words = "--vary", "clearance_m", "--range", 2, 5, "--format", "json"
    ran = cli("sweep", write_cases(tmp_path, *cases), *words)
    missing, bad, other = ran.json["cases"]
    assert missing["intervals"] == bad["intervals"] != other["intervals"]
    assert (ran.code, missing["errors"], other["errors"][0]["field"]) == (1, [], "gauge")


def test_a_field_that_the_edition_ignores_is_said_to_change_nothing(tmp_path):
    ran = cli("sweep", write_cases(tmp_path, PIER), "--vary", "track_spacing_m", "--range", 3, 6)
    assert "changes no verdict of this case under ED1" in ran.out


@pytest.mark.parametrize(
    ("form", "start"), [("png", b"\x89PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")]
)
def test_the_curve_is_drawn_to_the_same_bytes_each_time(tmp_path, form, start):
    path = write_cases(tmp_path, {"name": "<b>$x^$</b>", "area_m2": 2, "wind_kmh": 20})
    pictures = [tmp_path / f"{name}.{form}" for name in "ab"]
    for picture in pictures:
        ran = cli(
            "sweep", path, "--norms", KITES, "--vary", "wind_kmh", "--range", 0, 99, "-o", picture
        )
        assert "90 < v ≤ 99" in ran.out
    first, second = (picture.read_bytes() for picture in pictures)
    assert first.startswith(start)
    assert first == second
    assert b"<b>" not in first or form != "svg"


def test_a_verdict_that_only_a_structure_has_is_said_not_to_be_swept(tmp_path):
    folder = copy_norm(tmp_path, "kites", KITES)
    edit(folder, "id: worst_flight, key: flight,", "id: worst_flight, key: display,")
    found = swept({"area_m2": 2}, "wind_kmh", 0, 50, edition_of("V1", "kites", folder))
    assert list(found.intervals) == ["flight"]
    assert found.remarks[0].en.endswith("on its own: Flight.")


def test_csv_has_a_row_for_each_interval(tmp_path):
    path = write_cases(tmp_path, {"id": "=1+1", "area_m2": 2, "wind_kmh": 20})
    words = "--vary", "wind_kmh", "--range", 0, 99, "--format", "csv", "--edition", "V1"
    lines = cli("sweep", path, "--norms", KITES, *words).out.splitlines()
    assert [line.split(",")[3] for line in lines] == ["verdict", "safe", "unsafe", "undetermined"]
    assert not any(line.startswith("=") for line in lines)
