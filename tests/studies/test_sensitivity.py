from bundled.nap import reference
from dictamen.evaluation.run import run
from dictamen.render.terminal import to_text
from dictamen.studies.sensitivity import sensitivity
from dictamen.views.readings import sensitivity_blocks
from dictamen.views.shapes.results import results_data
from dictamen.views.writer import Writer
from studies.benches import cases_of, edition_of
from support import KITES, PIER

# It pulls 0.1 · 2 · 40² = 320 N under the higher drag and 160 N under the lower; 200 N is safe.
BORDERLINE = {"id": "B", "area_m2": 2, "wind_kmh": 40}
CALM = {"id": "C", "area_m2": 2, "wind_kmh": 5}


def tried(edition, *cases):
    return sensitivity(run(edition, cases_of(edition, *cases)))


def told(found):
    w = Writer(found.outcome.edition, lang="en", typeset=False)
    return to_text(sensitivity_blocks(found, w), "en")


def moves(found, row, per_structure=False):
    changes = found.at(row, per_structure)
    return {(c.alternative.id, c.verdict.key, c.before.id, c.after.id) for c in changes}


def test_only_the_cases_whose_verdict_changes_are_named():
    found = tried(edition_of("V1", "kites", KITES), CALM, BORDERLINE, {"id": "bad"})
    assert [moves(found, row) for row in range(3)] == [
        set(),
        {("drag=low", "flight", "unsafe", "safe")},
        set(),
    ]
    data = results_data(found.wholes, "es", found)
    assert data["sensitivity"][0]["cases"] == ["B"]
    assert list(data["cases"])[1]["sensitivity"][0]["text"] == "Vuelo pasaría de inseguro a seguro."
    assert "Flight: unsafe → safe; structures: B" in told(found)


def test_alternatives_are_relative_to_the_readings_chosen():
    found = tried(edition_of("V1", "kites", KITES, drag="low"), BORDERLINE)
    assert moves(found, 0) == {("drag=high", "flight", "safe", "unsafe")}


def test_a_structure_changes_with_its_lines():
    team = {"structure_id": "T"}
    found = tried(edition_of("V1", "kites", KITES), CALM | team, BORDERLINE | team)
    assert moves(found, 0, per_structure=True) == {("drag=low", "flight", "unsafe", "safe")}
    assert "structures: T" in told(found)


def test_it_is_said_when_no_reading_matters():
    text = told(tried(edition_of("V1", "kites", KITES), CALM))
    assert "No verdict changes under another reading. Tried, one at a time: drag=low." in text


def test_changes_agree_with_a_separate_implementation():
    cases = [
        PIER | change
        for change in (
            {"support": "abutment"},
            {"support": "abutment", "passenger_speed_kmh": None},
            {"track_device": "rerailer"},
            {"passenger_speed_kmh": 320},
            {"structure": "railway_bridge", "guard_rails": True, "guide_wall": True,
             "passenger_speed_kmh": 150},
            {"structure": "footbridge", "track_device": "turnout"},
            {"structure": "railway_bridge", "tracks": 1, "passenger_trains_per_day": 13},
        )
    ]  # fmt: skip
    seen = set()
    for name in ("ED1", "ED1+M1"):
        found = tried(edition_of(name), *cases)
        for row, case in enumerate(cases):
            expected, before = set(), reference.assess(case, name).verdicts
            for other in found.alternatives:
                after = reference.assess(case, name, {other.reading.id: other.choice.id}).verdicts
                for key in {*before, *after}:
                    if (old := before.get(key, "rejected")) != (new := after.get(key, "rejected")):
                        expected.add((other.id, key, old, new))
            assert moves(found, row) == expected
            seen |= {move[0] for move in expected}
    assert len(seen) == 6
