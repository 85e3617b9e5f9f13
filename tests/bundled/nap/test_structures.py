"""The roll-up of a structure's lines of supports, which is ours and not the norm's."""

import random
from collections import Counter
from functools import cache

import pytest

from bundled.nap import reference, reference_structure
from bundled.nap.samples import EDITIONS, pier, varied_structures
from support import nap

# Varied cases give values that draw warnings, such as a distance with no device.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LINES = {
    "quiet": {"passenger_trains_per_day": 5},
    "alarp": {},
    "busy": {"passenger_trains_per_day": 150},
    "bad": {"passenger_trains_per_day": 600, "track_device": "turnout"},
    "fast": {"passenger_trains_per_day": 1, "passenger_speed_kmh": 310},
    "far": {"clearance_m": 5.4},
    "far-damaged": {"clearance_m": 5.4, "damage_level": "N4"},
    "damaged": {"damage_level": "N3"},
    "tunnel": {"structure": "tunnel"},
    "abutment": {"support": "abutment", "passenger_trains_per_day": 5},
    "rejected": {"clearance_m": -1},
}
# A structure is named for its lines. Then its verdicts: train occupants, structure users.
VERDICTS = {
    "quiet quiet": ("acceptable", "acceptable"),
    "quiet alarp": ("alarp", "acceptable"),
    "bad quiet alarp": ("unacceptable", "unacceptable"),
    "quiet far": ("acceptable", "acceptable"),
    "quiet far-damaged": ("acceptable", "acceptable"),
    "quiet damaged": ("undetermined", "undetermined"),
    "damaged far quiet": ("undetermined", "undetermined"),
    "quiet tunnel": ("undetermined", "undetermined"),
    "quiet rejected": ("undetermined", "undetermined"),
    "quiet fast": ("undetermined", "acceptable"),
    "bad damaged": ("unacceptable", "unacceptable"),
    "bad rejected": ("unacceptable", "unacceptable"),
    "bad fast": ("unacceptable", "unacceptable"),
    "far far": ("out_of_scope", "out_of_scope"),
    "far damaged": ("out_of_scope", "out_of_scope"),
    "busy busy": ("alarp", "unacceptable"),
    "alarp damaged": ("undetermined", "undetermined"),
    "busy busy damaged": ("undetermined", "unacceptable"),
    "busy busy rejected": ("undetermined", "unacceptable"),
    "rejected far": ("undetermined", "undetermined"),
}


@cache
def structures(edition):
    names = [*VERDICTS, "quiet abutment"]
    # An IMD of 2000 has a limit of 1e-5 in both editions.
    lines = [
        (place, pier(**LINES[line], imd=2000, structure_id=name))
        for name in names
        for place, line in enumerate(name.split())
    ]
    # A structure's lines need not stand together.
    cases = [case for _, case in sorted(lines, key=lambda line: line[0])]
    return {found["id"]: found for found in nap(edition).assess_many(cases).structures}


def verdicts(structure):
    return structure["verdicts"]["train_occupants"], structure["verdicts"]["structure_users"]


def notes(structure):
    return {note["id"]: note for note in structure["notes"]}


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("name", VERDICTS)
def test_a_structure_is_no_better_than_its_lines_together_or_an_unassessed_one(name, edition):
    assert verdicts(structures(edition)[name]) == VERDICTS[name]


def test_an_abutment_leaves_the_structure_undetermined_until_the_amendment():
    assert verdicts(structures("ED1")["quiet abutment"]) == ("undetermined", "undetermined")
    assert verdicts(structures("ED1+M1")["quiet abutment"]) == ("acceptable", "acceptable")


def test_lines_that_pass_alone_but_not_together_fail_with_a_warning():
    busy = reference.assess(pier(**LINES["busy"])).values["p_collapse"]
    assert busy < 1e-5 < 2 * busy
    found = structures("ED1")
    assert found["busy busy"]["values"]["p_collapse"] == pytest.approx(2 * busy, rel=1e-12)
    assert "Adopted criterion" in notes(found["busy busy"])["sum_above_limit"]["cite"]
    assert "sum_above_limit" not in notes(found["quiet alarp"])


def test_a_line_that_was_left_out_is_noted():
    found = structures("ED1")
    assert "Adopted criterion" in notes(found["quiet damaged"])["partly_unassessed"]["cite"]
    assert "lines_beyond_reach" in notes(found["quiet far"])
    assert "partly_unassessed" not in notes(found["quiet far"])


def test_a_rejected_line_leaves_the_sum_unknown():
    assert structures("ED1")["quiet rejected"]["values"]["p_collapse"] is None


@pytest.mark.parametrize(
    ("line", "warned"),
    [
        (pier(structure_id="#N/A"), True),
        (pier(structur_id="A"), True),
        ("not a case", True),
        (pier(structure_id="B", clearance_m=-1), False),
    ],
)
def test_a_rejected_line_that_may_be_this_structures_is_noted(line, warned):
    found = nap().assess_many([pier(structure_id="A"), line]).structures
    assert ("unread_case" in notes(found[0])) == warned
    assert None not in [structure["id"] for structure in found]


def test_the_assessed_lines_verdict_stands_beside_an_undetermined_one():
    found = structures("ED1")
    beside = notes(found["alarp damaged"])
    assert beside["assessed_train_occupants"]["text"].endswith(": ALARP.")
    assert beside["assessed_structure_users"]["text"].endswith(": acceptable.")
    assert "assessed_structure_users" not in notes(found["busy busy damaged"])
    assert "assessed_train_occupants" not in notes(found["quiet alarp"])


def assessed(edition, groups):
    return edition.assess_many([line for lines in groups for line in lines]).structures


@pytest.mark.parametrize("edition", EDITIONS)
def test_varied_structures_agree_with_the_reference(edition):
    groups, seen = varied_structures(400, seed=edition), Counter()
    for lines, found in zip(groups, assessed(nap(edition), groups), strict=True):
        expected = reference_structure.assess(lines, edition)
        assert found["verdicts"] == expected.verdicts, lines
        own, other = (
            {name: x for name, x in values.items() if x is not None}
            for values in (found["values"], expected.values)
        )
        assert own == pytest.approx(other, rel=1e-11, abs=1e-24), lines
        seen.update(expected.verdicts.items())
    assert len(seen) == 9


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_structure_of_one_line_has_exactly_that_lines_verdicts_and_values(edition):
    results = nap(edition).assess_many([lines[0] for lines in varied_structures(300, seed=1)])
    pairs = [
        (x, whole) for x, whole in zip(results, results.structures, strict=True) if not x.errors
    ]
    assert len(pairs) > 200
    for line, whole in pairs:
        assert whole["verdicts"] == line.verdicts
        assert whole["values"] == {name: line.values[name] for name in whole["values"]}


def test_a_structure_is_the_same_alone_in_any_order_and_across_blocks(monkeypatch):
    groups = varied_structures(60, seed=2)
    expected = {found["id"]: found for found in assessed(nap(), groups)}
    for lines in groups[:8]:
        assert assessed(nap(), [lines]) == [expected[lines[0]["structure_id"]]]
    shuffled = [line for lines in groups for line in lines]
    random.Random(3).shuffle(shuffled)
    monkeypatch.setattr("dictamen.evaluation.run.BLOCK", 32)
    assert {found["id"]: found for found in assessed(nap(), [shuffled])} == expected


def test_the_worst_reading_takes_each_verdict_from_the_worst_line():
    lines = [pier(**LINES["busy"], imd=2000, structure_id="A")] * 2
    [found] = assessed(nap(several_lines="worst"), [lines])
    assert verdicts(found) == ("alarp", "acceptable")
    assert found["values"]["fn_ratio"] == pytest.approx(
        reference.assess(lines[0]).values["fn_ratio"]
    )
    assert "sum_above_limit" in notes(found)


FOUR = {"tracks": 4, "between_tracks": True}
# A warning, the lines that get it, and lines much like them that do not.
WARNINGS = [
    ("kinds_differ", [{}, {"structure": "motorway_bridge"}], [{}, {"structure": "carretera"}]),
    ("kinds_differ", [{}, {"structure": "footbridge", "clearance_m": 9}], [{}, {"structure": "?"}]),
    ("imds_differ", [{}, {"imd": 40}], [{}, {"imd": None, "clearance_m": 9}]),
    ("more_lines_than_sides", [{}] * 4, [{}] * 3),
    ("more_lines_than_sides", [{"tracks": 1}] * 3, [{"tracks": 1, "side": "left"}] * 3),
    ("all_trains_on_every_line", [FOUR] * 2, [FOUR | {"total_trains_per_day": 120}] * 2),
    ("all_trains_on_every_line", [FOUR] * 2, [FOUR | {"tracks": 2}] * 2),
    ("sum_near_limit", [{}] * 3, [{}] * 2),
]


@pytest.mark.parametrize(("name", "due", "not_due"), WARNINGS)
def test_a_structures_warning_appears_when_it_is_due_and_only_then(name, due, not_due):
    groups = [[pier(**x, structure_id=str(n)) for x in xs] for n, xs in enumerate((due, not_due))]
    assert [name in notes(found) for found in assessed(nap(), groups)] == [True, False]
