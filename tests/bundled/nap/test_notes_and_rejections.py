"""Nothing is silent: what the result says of defaults, ignored inputs and bad inputs."""

from functools import cache

import pytest

import dictamen
from bundled.nap import reference
from bundled.nap.samples import BUILDING, EDITIONS, FREIGHT, pier
from support import nap

ED1, M1 = EDITIONS
STUDY = {"justification": "Study E-12"}
MIXED = {"freight_speed_kmh": 100, "freight_trains_per_day": 12}
# The traffic that brings the pier on single track to its limit of 1e-5.
FULL = 1e-5 / reference.assess(pier(tracks=1, passenger_trains_per_day=1)).values["p_collapse"]

# Edition, note, a case that gets it, and the least change that takes it away.
NOTES = [
    (ED1, "beyond_reach", {"clearance_m": 5.4}, {"clearance_m": 5.39}),
    (ED1, "is_tunnel", {"structure": "tunnel"}, {"structure": "footbridge"}),
    (ED1, "is_abutment", {"support": "abutment"}, {"support": "pier"}),
    (M1, "abutment_condition", {"support": "abutment"}, {"support": "pier"}),
    (ED1, "too_damaged", {"damage_level": "N3"}, {"damage_level": "N2"}),
    (ED1, "damage_unknown", {"damage_level": None}, {"damage_level": "N2"}),
    (ED1, "reading.mixed-gauge", {"gauge": "mixed"}, {"gauge": "iberian"}),
    (
        ED1,
        "default_traffic.passenger",
        {"passenger_trains_per_day": None},
        {"passenger_trains_per_day": 200},
    ),
    (ED1, "speed_restriction.passenger", {}, FREIGHT),
    (ED1, "speed_restriction.freight", MIXED, {"freight_trains_per_day": 0}),
    (ED1, "ignored.freight_speed_kmh", MIXED | {"freight_trains_per_day": 0}, MIXED),
    (M1, "freight_speed_capped", MIXED | {"freight_speed_kmh": 121}, {"freight_speed_kmh": 120}),
    (M1, "freight_speed_assumed", {"freight_trains_per_day": 12}, MIXED),
    (M1, "default.freight_brake", MIXED, {"freight_brake": "P"}),
    (M1, "default.track_spacing_m", {}, {"track_spacing_m": 4.2}),
    (ED1, "default.passenger_share", {"passenger_trains_per_day": None}, {"passenger_share": 0.5}),
    (ED1, "reading.second-train", {}, {"passenger_share": 0.5}),
    (ED1, "reading.between-tracks", {"between_tracks": True}, {"between_tracks": False}),
    (ED1, "reading.measure-speed", MIXED | {"guide_wall": True}, {"freight_speed_kmh": 160}),
    (M1, "reading.platform-speed", {"platform": True}, {"platform": False}),
    (ED1, "adjacent_trains_suffice", {"between_tracks": True, "tracks": 3}, {"tracks": 2}),
    (ED1, "total_trains_low", {"total_trains_per_day": 59}, {"total_trains_per_day": 60}),
    (M1, "device_may_hide_another", {"track_device": "derailer"}, {"track_device": "turnout"}),
    (
        ED1,
        "check_rails_too_fast.freight",
        MIXED | {"check_rails": True},
        {"passenger_speed_kmh": 159},
    ),
    (ED1, "passengers_per_train", {}, {"clearance_m": 5.4}),
    (
        ED1,
        "fails_at_last_column",
        {"passenger_speed_kmh": 301, "track_device": "turnout"},
        {"track_device": "none"},
    ),
    (ED1, "beta_without_area", BUILDING | {"target_beta": 4}, {"collapse_area_m2": 500}),
    (ED1, "station_beta", {"structure": "estación", "target_beta": 4}, {"structure": "edificio"}),
    (ED1, "device_distance_unknown", {"track_device": "turnout"}, {"device_distance_m": 10}),
    (ED1, "reading.minor-devices", {"track_device": "derailer"}, {"track_device": "turnout"}),
    (M1, "device_not_counted", {"track_device": "derailer"}, {"track_device": "turnout"}),
    (ED1, "reading.many-tracks", {"tracks": 3}, {"tracks": 2}),
    (M1, "reading.p2-form", {"tracks": 1}, {"tracks": 2}),
    (M1, "reading.footbridge-limit", {"structure": "footbridge"}, {"structure": "road_bridge"}),
    (ED1, "check_rails_too_fast.passenger", {"check_rails": True}, {"passenger_speed_kmh": 159}),
    (ED1, "guard_rails_too_fast.passenger", {"guard_rails": True}, {"passenger_speed_kmh": 159}),
    (
        ED1,
        "guide_wall_too_fast.passenger",
        {"guide_wall": True, "passenger_speed_kmh": 200},
        {"passenger_speed_kmh": 199},
    ),
    (ED1, "platform_no_factor", {"platform": True}, {"platform": False}),
    (M1, "platform_condition", {"platform": True}, {"platform": False}),
    (M1, "reading.lateral-measures", {"platform": True, "guide_wall": True}, {"platform": False}),
    (ED1, "ignored.guide_wall_factor", {"guide_wall_factor": 0.2}, {"guide_wall": True}),
    (
        ED1,
        "reading.fatalities-outside-table",
        {"passenger_speed_kmh": 119},
        {"passenger_speed_kmh": 120},
    ),
    (ED1, "above_table_7", {"passenger_speed_kmh": 301}, {"passenger_speed_kmh": 300}),
    (ED1, "above_table_7", MIXED | {"freight_speed_kmh": 161}, {"freight_speed_kmh": 160}),
    (
        ED1,
        "near_limit",
        {"tracks": 1, "passenger_trains_per_day": 0.801 * FULL},
        {"passenger_trains_per_day": 0.799 * FULL},
    ),
    (
        M1,
        "near_limit",
        {"tracks": 1, "passenger_trains_per_day": FULL, "imd": 2000},
        {"passenger_trains_per_day": 1.001 * FULL},
    ),
    (ED1, "beta_unknown", BUILDING, {"target_beta": 4}),
    (
        ED1,
        "beta_overruled",
        BUILDING | {"target_beta": 4, "crowded": True, "collapse_area_m2": 10_000},
        {"collapse_area_m2": 9999},
    ),
    (ED1, "beta_unjustified", BUILDING | {"target_beta": 4}, STUDY),
    (ED1, "robust_unjustified", {"robust": True}, STUDY),
    (ED1, "resistance_unjustified", {"resists_impact": True}, STUDY),
    *((M1, "factor_unjustified", {m: True, f"{m}_factor": 0.3}, STUDY) for m in reference.MEASURES),
    (ED1, "ignored.track_spacing_m", {"track_spacing_m": 4.7}, {"track_spacing_m": None}),
    (ED1, "ignored.freight_brake", MIXED | {"freight_brake": "G"}, {"freight_brake": None}),
    (ED1, "ignored.public_transport", {"public_transport": True}, {"public_transport": None}),
    (
        ED1,
        "ignored.platform_factor",
        {"platform": True, "platform_factor": 0.2},
        {"platform_factor": None},
    ),
]

# The field that must be named, and the fault.
REJECTIONS = [
    *((name, {name: None}) for name in (*reference.REQUIRED, "imd", "passenger_speed_kmh")),
    *(("clearance_m", {"clearance_m": x}) for x in (0, -3.5, float("inf"), "far")),
    *(("tracks", {"tracks": x}) for x in (0, 1.5)),
    *(("passenger_speed_kmh", {"passenger_speed_kmh": x}) for x in (0, -160)),
    *(("passenger_trains_per_day", {"passenger_trains_per_day": x}) for x in (0, -1)),
    ("passenger_trains_per_day", {"passenger_trains_per_day": None, "passenger_speed_kmh": None}),
    ("passenger_trains_per_day", MIXED | {"passenger_trains_per_day": None}),
    ("freight_trains_per_day", {"freight_speed_kmh": 100}),
    ("freight_trains_per_day", {"freight_speed_kmh": 100, "passenger_trains_per_day": None}),
    ("freight_trains_per_day", MIXED | {"freight_trains_per_day": -12}),
    *(("passenger_share", {"passenger_share": x}) for x in (-0.1, 50)),
    ("device_distance_m", {"track_device": "turnout", "device_distance_m": -1}),
    ("imd", {"imd": -1}),
    ("damage_level", {"damage_level": "N5"}),
    ("gauge", {"gauge": "broad"}),
    ("target_beta", BUILDING | {"target_beta": 3.59}),
    *(("guide_wall_factor", {"guide_wall": True, "guide_wall_factor": x}) for x in (0, 1.1)),
    *(("p3_override", STUDY | {"p3_override": x}) for x in (-0.1, 1.1)),
    *(("justification", {"p3_override": 0.1, "justification": x}) for x in (None, "", " ", "n/a")),
    ("between_tracks", {"between_tracks": True, "tracks": 1}),
]


@cache
def noted(edition):
    """Two results for each row of NOTES, from one batch because that is quicker."""
    cases = [pier(**x) for _, _, case, change in NOTES for x in (case, case | change)]
    return nap(edition).assess_many(cases)


@cache
def rejected(edition):
    return nap(edition).assess_many([pier(**fault) for _, fault in REJECTIONS])


def notes(result):
    assert not result.errors
    return {note.id: note for note in result.notes}


@pytest.mark.parametrize("row", range(len(NOTES)), ids=[note for _, note, _, _ in NOTES])
def test_a_note_appears_when_it_is_due_and_only_then(row):
    edition, note, _, _ = NOTES[row]
    due, not_due = noted(edition)[2 * row : 2 * row + 2]
    assert note in notes(due)
    assert note not in notes(not_due)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("row", range(len(REJECTIONS)), ids=[name for name, _ in REJECTIONS])
def test_bad_input_names_its_field_and_gets_no_verdict(row, edition):
    result = rejected(edition)[row]
    assert REJECTIONS[row][0] in [error["field"] for error in result.errors]
    assert not result.verdicts


def test_freight_trains_need_a_speed_until_the_amendment_gives_one():
    case = pier(freight_trains_per_day=12)
    with pytest.raises(dictamen.DictamenError, match="freight_speed_kmh"):
        nap().assess(case)
    assert nap(M1).assess(case).values["design_speed_kmh.freight"] == 120


def test_inferences_and_assumptions_are_not_cited_as_the_norm():
    found = notes(nap().assess(pier(tracks=3, gauge="mixed", guide_wall=True, guard_rails=True)))
    assert found["reading.event-tree"].cite.startswith("Inferred")
    for reading in ("many-tracks", "mixed-gauge", "lateral-measures"):
        assert "Adopted criterion" in found[f"reading.{reading}"].cite


@pytest.mark.parametrize("edition", EDITIONS)
def test_an_own_p3_replaces_the_norms_for_both_train_types(edition):
    case = pier(**MIXED, **STUDY, p3_override=0.2, robust=True, resists_impact=True)
    result, plain = nap(edition).assess(case), reference.assess(pier(**MIXED), edition).values
    impacts = sum(plain[f"p1.{train}"] * plain[f"p2.{train}"] for train in reference.TRAINS)
    assert result.values["p3.passenger"] == result.values["p3.freight"] == 0.2
    assert result.values["p_collapse"] == pytest.approx(0.2 * impacts, rel=1e-12)
    assert {"ignored.robust", "ignored.resists_impact"} <= notes(result).keys()


def test_an_own_p3_is_cited_as_the_assessors_value():
    result = nap().assess(pier(**STUDY, p3_override=0.2))
    assert notes(result)["own_p3"].cite.startswith("The assessor's value")
    last_citation = result.explain("p3.passenger").strip().splitlines()[-1]
    assert last_citation.strip().startswith("The assessor's value")


@pytest.mark.parametrize(
    "text", ["-", "—", "?", "...", "N/A", "n.a.", "No procede", "NINGUNA", "s/d"]
)
def test_a_placeholder_is_no_justification(text):
    found = notes(nap().assess(pier(robust=True, justification=text)))
    assert "robust_unjustified" in found
    assert "robust_claimed" not in found


def test_each_claim_is_listed_beside_the_text_that_is_offered_for_it():
    factors = {key: x for m in reference.MEASURES for key, x in ((m, True), (f"{m}_factor", 0.3))}
    claims = {"robust": True, "resists_impact": True, "p3_override": 0.1, "target_beta": 4}
    text = "No procede otro {p5} que el del estudio E-12"
    found = notes(nap(M1).assess(pier(**BUILDING, **factors, **claims, justification=text)))
    assert {name for name, note in found.items() if text in note.text} == {
        *("robust_claimed", "resistance_claimed", "own_p3", "beta_claimed"),
        "check_rails_factor_claimed",
        *(f"factor_claimed.{name}" for name in ("guard_rails", "guide_wall", "platform")),
    }


def test_the_conditions_of_use_and_the_reach_of_a_hidden_device_are_stated():
    found = notes(nap(M1).assess(pier(**MIXED, track_device="expansion_joint")))
    assert "300 people" in found["passengers_per_train"].text
    assert "402/2013" in found["speed_restriction.passenger"].text
    assert f"{160**2 // 80} m" in found["device_may_hide_another"].text


def test_spanish_labels_and_values_give_the_same_result():
    spanish = {
        "Tipo de estructura": "carretera",
        "Apoyo": "pilar",
        "IMD": 800,
        "Ancho de vía": "ibérico",
        "Distancia al eje": 3.5,
        "Número de vías": 2,
        "Aparato de vía": "desvío",
        "Nivel de daños": "N1",
        "Velocidad viajeros": 160,
        "Trenes viajeros": 60,
        "Muro de guiado": "sí",
    }
    expected = nap().assess(pier(track_device="turnout", guide_wall=True))
    assert nap().assess(spanish).values == expected.values
