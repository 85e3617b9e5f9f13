import pytest

from norms.scratch import write_toy
from support import PIER, cli, write_cases

# P1·P2·P3 is 2.9e-6 for PIER, and ten times that beside a track device.
NEAR_DEVICE = {**PIER, "track_device": "turnout"}


def changes(path, *words, first="ED1", second="ED1+M1"):
    ran = cli("compare", path, "--from", first, "--to", second, "--format", "json", *words)
    return {change["verdict"]: change for change in ran.json["cases"][0]["changes"]}


def causes(change):
    return [cause["cite"] for cause in change["causes"]]


def test_an_amendment_that_only_moves_a_figure_is_not_a_cause(tmp_path):
    found = changes(write_cases(tmp_path, {**NEAR_DEVICE, "track_spacing_m": 4.7}))
    assert list(found) == ["structure_users"]
    change = found["structure_users"]
    assert (change["from"], change["to"]) == ("unacceptable", "acceptable")
    assert [(c["cite"], c["clauses"]) for c in change["causes"]] == [("Modificación 3", ["4.2.2"])]


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ({"support": "abutment"}, ["Modificación 1"]),
        ({"track_device": "rerailer", "imd": 2000}, ["Modificación 2"]),
        # Either of the two is enough.
        ({"structure": "footbridge", "platform": True}, ["Modificación 3", "Modificación 5"]),
        # Neither of the two is enough alone.
        (
            {"structure": "footbridge", "platform": True, "track_device": "turnout"},
            ["Modificación 3", "Modificación 5"],
        ),
        ({"freight_trains_per_day": 1}, ["Modificación 2"]),
    ],
)
def test_the_causes_are_those_that_decide_in_either_direction(tmp_path, case, expected):
    path = write_cases(tmp_path, PIER | case)
    assert causes(changes(path)["structure_users"]) == expected
    assert causes(changes(path, first="ED1+M1", second="ED1")["structure_users"]) == expected


def test_amendments_that_take_no_part_are_not_named_where_none_decides_alone(tmp_path):
    """Each of the three takes a factor of ten off a probability of 99 times the limit."""
    case = PIER | {"structure": "footbridge", "clearance_m": 3.05, "platform": True}
    case |= {"track_device": "expansion_joint", "device_distance_m": 0, "imd": None}
    case |= {"passenger_trains_per_day": 100, "passenger_speed_kmh": 200}
    case |= {"freight_trains_per_day": 100, "freight_speed_kmh": 66}
    found = changes(write_cases(tmp_path, case), first="ED1@1", second="ED1+M1@1")
    assert causes(found["structure_users"]) == [f"Modificación {n}" for n in (2, 3, 5)]


def test_a_revision_says_which_of_its_corrections_turns_a_verdict(tmp_path):
    """One line of this bridge stands at 9.9e-7 against 1e-6, with both tracks on one side."""
    line = PIER | {"structure": "motorway_bridge", "imd": None, "clearance_m": 4}
    line |= {"passenger_speed_kmh": 120}
    pair = [line | {"structure_id": "S", "side": side} for side in ("left", "right")]
    path = write_cases(tmp_path, *pair, line | {"between_tracks": True})
    found = cli("compare", path, "--from", "ED1@1", "--to", "ED1", "--format", "json").json
    for whole, words in ((found["structures"][0], "add up"), (found["cases"][2], "between tracks")):
        [cause] = whole["changes"][-1]["causes"]
        assert (cause["layer"], words in cause["text"]) == ("ED1@2", True)


def test_a_changed_limit_that_changes_no_verdict_is_not_reported(tmp_path):
    ran = cli("compare", write_cases(tmp_path, PIER), "--from", "ED1", "--to", "ED1+M1")
    assert "0 of 1" in ran.out
    assert "Modificación" not in ran.out


def test_a_reading_applies_to_the_edition_that_has_it(tmp_path):
    path = write_cases(tmp_path, {**PIER, "support": "abutment"})
    assert changes(path, "--reading", "abutments=assessed") == {}


def test_when_any_two_of_three_amendments_suffice_all_three_are_named_and_no_other(tmp_path):
    constants = ", ".join(f"{{id: {name}, value: 0, label: {{en: K}}}}" for name in "abcd")
    base = f"""
    constants: [{constants}]
    rules:
      - {{id: v, label: {{en: V}}, verdict: true, values: [{{id: ok}}, {{id: bad}}],
         formula: "'bad' if a + b + c >= x else 'ok'"}}
    """
    each = "{{cite: {0}, summary: {{en: S}}, update: {{constants: [{{id: {0}, value: 1}}]}}}}"
    folder = write_toy(tmp_path, base, f"changes: [{', '.join(map(each.format, 'abcd'))}]")
    path = write_cases(tmp_path, {"x": 2}, norm="toy")
    assert causes(changes(path, "--norms", folder, first="BASE", second="NEXT")["v"]) == list("abc")
