"""The NAP's three lists, against a look-up that goes row by row, in whole metres."""

import random
from itertools import pairwise

import pytest

from support import EXAMPLES, NAP, PIER, cli, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LISTED = ("track_device", "passenger_speed_kmh", "passenger_trains_per_day")
BARE = {key: x for key, x in PIER.items() if key not in LISTED} | {"line": "L1", "pk": 10}
MINOR = ("rerailer", "expansion_joint", "derailer")
SPAN = {"line": "L1", "pk_from": 0, "pk_to": 20}
LISTS = {
    "speeds": [SPAN | {"speed_n_kmh": 100, "speed_a_kmh": 160}],
    "traffic": [SPAN | {"passenger_trains_per_day": 28, "freight_trains_per_day": 0}],
    "devices": [
        {"line": "L1", "pk": "10+020", "track_device": "expansion_joint"},
        {"line": "L1", "pk": "9+900", "track_device": "turnout"},
    ],
}
OWN = PIER | {"freight_trains_per_day": 0}


def metres(km):
    return round(km * 1000)


def network(pick):
    """Positions are multiples of 20 m, so that many fall on a boundary, or exactly d away."""

    def sections(columns):
        for line in ("L1", "L2"):
            cuts = [0, *sorted(pick.sample(range(200, 6000, 200), 8)), 6000]
            for ends in pairwise(cuts):
                a, b = pick.sample(ends, 2)
                own = {name: pick.choice(values) for name, values in columns.items()}
                yield {"line": line, "pk_from": a / 1000, "pk_to": b / 1000, **own}

    speeds = {
        "speed_n_kmh": [80, 120, 140],
        "speed_a_kmh": [None, 120, 160],
        "speed_b_kmh": [None, 160, 200],
    }
    counts = {"passenger_trains_per_day": [20, 60, 90], "freight_trains_per_day": [0, 0, 12]}
    kinds = ("turnout", "crossover", *MINOR)
    devices = [
        {"line": line, "pk": pick.randrange(0, 6000, 20) / 1000, "track_device": pick.choice(kinds)}
        for line in ("L1", "L2") * 10
    ]
    return {"speeds": [*sections(speeds)], "traffic": [*sections(counts)], "devices": devices}


def typed_in(case, lists, ignored):
    at, typed = metres(case["pk"]), {}
    speeds, traffic = (
        [
            row
            for row in lists[name]
            if row["line"] == case["line"]
            and (metres(row["pk_from"]) - at) * (metres(row["pk_to"]) - at) <= 0
        ]
        for name in ("speeds", "traffic")
    )

    def passenger(row):
        both = {"A": row["speed_a_kmh"] or 0, "B": row["speed_b_kmh"] or 0}
        return both.get(case.get("passenger_type")) or max(both.values()) or row["speed_n_kmh"]

    for name in ("passenger_trains_per_day", "freight_trains_per_day"):
        typed[name] = max(row[name] for row in traffic)
    typed["passenger_speed_kmh"] = max(map(passenger, speeds))
    typed["freight_speed_kmh"] = max(row["speed_n_kmh"] for row in speeds)
    devices = [
        (abs(metres(row["pk"]) - at), row["track_device"])
        for row in lists["devices"]
        if row["line"] == case["line"]
    ]
    devices += [(case["device_distance_m"], case["track_device"])] if "track_device" in case else []
    distance, kind = min((x for x in devices if x[1] not in ignored), default=(None, "none"))
    return typed | case | {"track_device": kind, "device_distance_m": distance}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("edition", "readings", "ignored"),
    [("ED1", {}, ()), ("ED1", {"minor_devices": "ignore"}, MINOR), ("ED1+M1", {}, MINOR)],
)
def test_lists_give_what_typing_gives_in_any_order(seed, edition, readings, ignored):
    pick = random.Random(seed)
    lists = network(pick)
    extras = [{}, {"passenger_type": "A"}, {"passenger_type": "B"}, {"passenger_speed_kmh": 240}]
    extras += [{"freight_trains_per_day": 5}]
    extras += [{"track_device": kind, "device_distance_m": 150} for kind in ("turnout", "derailer")]
    cases = [
        BARE
        | {"line": pick.choice(["L1", "L2"]), "pk": pick.randrange(0, 6001, 40) / 1000}
        | {"structure_id": f"S{n // 2}", **pick.choice(extras)}
        for n in range(300)
    ]
    assess = nap(edition, **readings).assess_many
    expected = assess([typed_in(case, lists, ignored) for case in cases])
    shuffled = {name: pick.sample(rows, len(rows)) for name, rows in lists.items()}
    for found in (assess(cases, lists=lists), assess(cases, lists=shuffled)):
        assert "rejected" not in found.columns()["train_occupants"].tolist()
        for name, column in expected.columns().items():
            assert str(found.columns()[name].tolist()) == str(column.tolist()), name


def assess(case, edition="ED1", **lists):
    return nap(edition).assess_many([case], lists=LISTS | lists)[0]


def notes(result):
    return {note.id for note in result.notes}


def test_a_joint_no_longer_hides_a_turnout():
    joint = BARE | {"imd": 2000, "track_device": "expansion_joint", "device_distance_m": 20}
    found = assess(joint, "ED1+M1")
    assert found.values["p_collapse"] == pytest.approx(1.35e-5, rel=5e-3)
    alone = assess(joint, "ED1+M1", devices=LISTS["devices"][:1])
    assert alone.values["p_collapse"] == pytest.approx(1.35e-6, rel=5e-3)
    assert "device_may_hide_another" not in notes(found) | notes(alone)


def overlapping(name, **values):
    return {name: [*LISTS[name], SPAN | {"pk_from": 10, "pk_to": 30} | values]}


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
@pytest.mark.parametrize(
    ("change", "lists", "field"),
    [
        ({"pk": 25}, {}, "pk"),
        ({"pk": "near the mill"}, {}, "pk"),
        ({"line": "L9"}, {}, "line"),
        ({"line": None}, {}, "line"),
        ({}, {"devices": [{"line": "L2", "pk": 1, "track_device": "turnout"}]}, "line"),
        ({}, {"devices": []}, "line"),
        ({}, overlapping("speeds", speed_a_kmh=120), "pk"),
        ({}, overlapping("traffic", passenger_trains_per_day=9), "pk"),
    ],
)
def test_what_a_list_cannot_tell_rejects_unless_the_case_gives_it(edition, change, lists, field):
    assert field in {error["field"] for error in assess(BARE | change, edition, **lists).errors}
    assert not assess(BARE | OWN | change, edition, **lists).errors


def test_a_default_never_stands_in_for_a_list_that_fails():
    far = [SPAN | {"pk_to": 5, "passenger_trains_per_day": 900}]
    assert assess(BARE | {"passenger_speed_kmh": 160}, traffic=far).errors
    assert assess(BARE | PIER, traffic=far).errors
    freight = {"passenger_trains_per_day": 0, "freight_trains_per_day": 9}
    assert assess(BARE | freight, "ED1+M1", speeds=[SPAN | {"pk_to": 5}]).errors


def test_sections_may_overlap_if_they_agree():
    assert not assess(BARE, **overlapping("speeds", speed_a_kmh=160)).errors


def test_a_case_that_a_list_does_not_know_is_warned():
    assert "list_not_used.devices" in notes(assess(BARE | OWN | {"line": "L9"}))
    assert not [note for note in notes(assess(BARE)) if "list" in note]


@pytest.mark.parametrize(("begins", "warned"), [(10.499, True), (10.5, False)])
def test_a_faster_section_is_near_strictly_within_its_own_d(begins, warned):
    speeds = [
        SPAN | {"pk_to": begins, "speed_a_kmh": 100},
        SPAN | {"pk_from": begins, "speed_a_kmh": 200},
    ]
    assert ("faster_section_near.passenger" in notes(assess(BARE, speeds=speeds))) == warned


@pytest.mark.parametrize("own", [{}, {"track_device": "expansion_joint", "device_distance_m": 900}])
def test_an_option_on_the_device_speaks_for_the_list(tmp_path, own):
    changes = {
        "gone": ({"track_device": "none"}, 0.1),
        "far": ({"device_distance_m": 400}, 0.1),
        "near": ({"device_distance_m": 300}, 1),
        "other": ({"track_device": "crossover"}, 1),
        "fewer": ({"passenger_trains_per_day": 14}, 0.5),
    }
    cost = {"investment_eur": 1, "life_years": 1}
    options = [{"id": name, "set": change, **cost} for name, (change, _) in changes.items()]
    case = BARE | own | {"interest_rate": 0, "options": options}
    path = write_cases(tmp_path, case, norm=NAP, edition="ED1+M1", **LISTS)
    [found] = cli("mitigate", path, "--format", "json").json["cases"]
    sets = {each["id"]: each for each in found["options"]}
    for name, (change, share) in changes.items():
        after = sets[name]["risk_eur_per_year"]
        assert after == pytest.approx(share * found["values"]["annual_risk_eur"]), name
        says = "Turnout" in " ".join(sets[name]["remarks"])
        assert says == ("passenger_trains_per_day" not in change)


def test_the_norms_own_trial_removes_a_listed_device_beside_the_cases_none(tmp_path):
    path = write_cases(tmp_path, BARE | {"track_device": "none"}, norm=NAP, **LISTS)
    assert "Kilometre point 9.9 km, Track device Turnout" in " ".join(
        cli("mitigate", path).out.split()
    )


def test_a_sweep_wins_over_the_list_and_finds_where_a_device_comes_in_reach(tmp_path):
    typed = OWN | {
        "passenger_trains_per_day": 28,
        "track_device": "turnout",
        "device_distance_m": 100,
    }
    found = []
    for case, lists in ((BARE, LISTS), (typed, {})):
        path = write_cases(tmp_path, case | {"imd": 9000}, norm=NAP, edition="ED1+M1", **lists)
        for field, high in (("passenger_speed_kmh", 300), ("device_distance_m", 900)):
            ran = cli("sweep", path, "--vary", field, "--range", 20, high, "--format", "csv")
            assert (ran.code, ran.err) == (0, "")
            found.append(ran.out)
    assert found[:2] == found[2:]


def test_the_second_engine_agrees(tmp_path):
    pytest.importorskip("durable")
    path = write_cases(tmp_path, BARE, BARE | {"pk": 15}, norm=NAP, edition="ED1+M1", **LISTS)
    first, second = (
        cli("assess", path, "--format", "json", "--engine", x) for x in ("numpy", "rete")
    )
    assert first.json == second.json


@pytest.mark.parametrize("spelling", ["l1", "L-01", "L 1", "Línea L1"])
def test_a_turnout_counts_however_its_line_is_spelt(spelling):
    joint, turnout = LISTS["devices"]
    found = assess(BARE, "ED1+M1", devices=[joint, turnout | {"line": spelling}])
    without = assess(BARE, "ED1+M1", devices=[joint])
    assert found.values["p_collapse"] == pytest.approx(10 * without.values["p_collapse"])


@pytest.mark.parametrize(
    ("slip", "warning"),
    [({"line": "L11"}, "No case has L11"), ({"pk": 99}, "far beyond"), ({"pk": 21}, None)],
)
def test_a_device_that_a_slip_takes_away_is_warned_of(tmp_path, slip, warning):
    joint, turnout = LISTS["devices"]
    lists = LISTS | {"devices": [joint, turnout | slip]}
    ran = cli("assess", write_cases(tmp_path, BARE, BARE | {"pk": 15}, norm=NAP, **lists))
    assert warning in " ".join(ran.err.split()) if warning else not ran.err


def test_a_speed_limit_in_a_price_list_speeds_no_train_up(tmp_path):
    cases = [PIER | {"id": f"at {x}", "passenger_speed_kmh": x} for x in (90, 120, 160)]
    prices = tmp_path / "prices.csv"
    prices.write_text(
        "id,investment_eur,life_years,interest_rate,passenger_speed_kmh\nlimit,1,1,0,120\n"
    )
    path = write_cases(tmp_path, *cases, norm=NAP)
    found = cli("mitigate", path, "--options", prices, "--format", "json").json["cases"]
    before = [case["values"]["annual_risk_eur"] for case in found]
    after = [
        {x["id"]: x["risk_eur_per_year"] for x in case["options"]}.get("limit", today)
        for case, today in zip(found, before, strict=True)
    ]
    assert after == pytest.approx([before[0], before[1], before[1]])


def test_a_revision_that_only_names_the_train_types_is_not_blamed():
    ran = cli("compare", EXAMPLES / "linea.xlsx", "--from", "ED1@1", "--to", "ED1")
    assert "unacceptable" in ran.out
    assert "Train type" not in ran.out
