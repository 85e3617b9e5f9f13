"""Cases with the arithmetic written out, and the figures that the sources print."""

import pytest
from pytest import approx

from bundled.nap.samples import BUILDING, FREIGHT, pier
from support import nap


def test_passenger_trains_on_double_track():
    result = nap().assess(pier())
    # V = 160 and a = 3.5, so d = 320, b = 16.3029 and t = 3.5 · 45 / 275 = 0.57273.
    p1 = 0.25e-8 * 320 * 60 * 365e-3
    p2 = ((12.8029 / 16.3029) ** 2 + (8.6029 / 16.3029) ** 2) * 0.25 * 12.8029 / 16.3029
    p3 = 1 - 2 / 3 * 0.57273 * (2 * 12.8029 - 0.57273) / 12.8029**2
    expected = {
        "p1.passenger": p1,
        "p2.passenger": p2,
        "p3.passenger": p3,
        # Only passenger trains run, so the second train is one too.
        "probability.sz1": p1 * p2 * p3 * 0.1,
        "probability.sz6": p1 * p2 * (1 - p3) * 0.9,
        "probability.sz9": p1 * (1 - p2) * 0.9,
        "p_collapse": p1 * p2 * p3,
        # Sz3 kills 14, and every second collision more.
        "fn_ratio": p1 * (p2 * p3 * 0.9 + 0.1) / (1e-2 * 14**-1.5),
        "pf_limit": 1e-5,
    }
    assert {name: result.values[name] for name in expected} == approx(expected, rel=1e-4)
    assert result.verdicts == {"train_occupants": "alarp", "structure_users": "acceptable"}


def test_freight_trains_past_a_turnout_on_single_track():
    result = nap().assess(pier(**FREIGHT, tracks=1, track_device="turnout", clearance_m=3))
    # V = 100 and a = 3, so d = 125, b = 12.5893 and t = 3 · 45 / 80 = 1.6875.
    p1 = 25e-8 * 125 * 12 * 365e-3
    p2 = 0.5 * (9.5893 / 12.5893) ** 3
    p3 = 1 - 2 / 3 * 1.6875 * (2 * 9.5893 - 1.6875) / 9.5893**2
    deaths = p1 * (p2 * p3 * 2 + p2 * (1 - p3) * 0.02 + (1 - p2) * 0.01)
    expected = {
        "p_collapse": p1 * p2 * p3,
        "fn_ratio": p1 * p2 * p3 / (1e-2 * 2**-1.5),
        "expected_fatalities": deaths,
        "annual_risk_eur": 2 * 1_625_000 * deaths,
    }
    assert {name: result.values[name] for name in expected} == approx(expected, rel=1e-4)
    assert result.verdicts == {"train_occupants": "acceptable", "structure_users": "unacceptable"}


def test_fatalities_are_interpolated_with_the_freight_columns_put_right():
    case = pier(passenger_speed_kmh=195, freight_speed_kmh=130, freight_trains_per_day=1)
    values = nap().assess(case).values
    assert values["fatalities.sz1"] == approx((27 + 56) / 2)
    assert values["fatalities.sz10"] == approx(7 + (13 - 7) / 4)


def test_p3_is_zero_where_the_train_arrives_at_exactly_60():
    # V = 70, so d = 61.25, and b − t − a = 0 at a = b · 16.25 / 61.25.
    a = 70**0.55 * 16.25 / 61.25
    cases = [pier(passenger_speed_kmh=70, clearance_m=x) for x in (a, a - 1e-9)]
    on, inside = nap().assess_many(cases)
    assert on.values["p3.passenger"] == 0
    assert inside.values["p3.passenger"] == approx(1 / 3)


@pytest.mark.parametrize(
    ("given", "euros"),
    [
        ({}, 2 * 1_625_000),
        ({"gdp_per_head_eur": 26_417}, 2 * 1_400_000 * 26_417 / 22_761),
        ({"aversion_factor": 5, "value_per_fatality_eur": 3e6, "gdp_per_head_eur": 1}, 5 * 3e6),
    ],
)
def test_an_expected_fatality_is_priced_by_the_norm_or_by_the_case(given, euros):
    values = nap().assess(pier(**given)).values
    assert values["annual_risk_eur"] / values["expected_fatalities"] == approx(euros)


def test_a_building_takes_the_limit_of_table_c1():
    cases = [
        pier(**BUILDING, collapse_area_m2=500, target_beta=x) for x in (3.72, 4.27, 4.75, 5.20)
    ]
    limits = [result.values["pf_limit"] for result in nap().assess_many(cases)]
    assert limits == approx([1e-4, 1e-5, 1e-6, 1e-7], rel=0.03)


def test_the_road_model_gives_the_figures_that_the_amendment_prints():
    cases = [pier(imd=1000, bridge_length_m=100, road_speed_kmh=v) for v in (20, 40, 60, 90)]
    # The worked example: 500 m at 60 km/h, with the traffic spread over the whole day.
    cases.append(cases[2] | {"bridge_length_m": 500, "stopping_distance_m": 0, "traffic_hours": 24})
    values = [result.values for result in nap("ED1+M1").assess_many(cases)]
    means = [0.4375, 0.2813, 0.2708, 0.3194, 0.347222]
    assert [v["poisson_lambda"] for v in values] == approx(means, abs=6e-5)
    assert values[4]["road_presence.n3"] == approx(0.0054, abs=5e-5)
    printed = "3.54e-01 7.19e-02 1.01e-02 1.08e-03 9.29e-05 6.70e-06 4.16e-07 2.26e-08 1.09e-09"
    found = [f"{values[0][f'road_presence.n{n}']:.2e}" for n in range(1, 11)]
    assert found == [*printed.split(), "4.76e-11"]
