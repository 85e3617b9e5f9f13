"""The roll-up of a structure's lines of supports, which is ours and not the norm's."""

from functools import cache

import pytest

from bundled.nap import reference
from bundled.nap.samples import EDITIONS, pier
from support import nap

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
    "busy busy": ("alarp", "acceptable"),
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
def test_a_structure_is_no_better_than_its_worst_or_unassessed_line(name, edition):
    assert verdicts(structures(edition)[name]) == VERDICTS[name]


def test_an_abutment_leaves_the_structure_undetermined_until_the_amendment():
    assert verdicts(structures("ED1")["quiet abutment"]) == ("undetermined", "undetermined")
    assert verdicts(structures("ED1+M1")["quiet abutment"]) == ("acceptable", "acceptable")


def test_lines_that_pass_alone_but_not_together_get_a_warning():
    busy = reference.assess(pier(**LINES["busy"])).values["p_collapse"]
    assert busy < 1e-5 < 2 * busy
    found = structures("ED1")
    assert found["busy busy"]["values"]["p_collapse"] == pytest.approx(2 * busy, rel=1e-12)
    assert "own assumption" in notes(found["busy busy"])["sum_above_limit"]["cite"]
    assert "sum_above_limit" not in notes(found["quiet alarp"])


def test_a_line_that_was_left_out_is_noted():
    found = structures("ED1")
    assert "own assumption" in notes(found["quiet damaged"])["partly_unassessed"]["cite"]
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
