import csv
import io
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bundled.nap import reference
from dictamen.studies.mitigation.wording import summary
from studies.benches import edition_of, mitigated
from support import EXAMPLES, KITES, PIER, cli, write_cases

# ALARP for its train occupants, and acceptable for its users.
TOLERABLE = PIER | {"imd": 10, "track_device": "turnout", "passenger_speed_kmh": 150}
# The same, but its users need the probability of collapse halved.
UNACCEPTABLE = TOLERABLE | {"imd": 5000, "passenger_trains_per_day": 35}
NO_DEVICE = {"track_device": "none"}
# Above table 7, with so few trains that its last column does not settle the verdict.
TOO_FAST = {"resists_impact": True, "passenger_speed_kmh": 310, "passenger_trains_per_day": 1}


def option(name, changes, cost):
    """At a rate of 0 and a life of one year, the annual cost is the investment."""
    return {"id": name, "set": changes, "investment_eur": cost, "life_years": 1}


def weigh(case, *options, edition="ED1", **readings):
    chosen = edition_of(edition, **readings)
    case = {"interest_rate": 0, **case, "options": list(options)}
    return mitigated(chosen, case)


def by_id(found):
    return {each.id: each for each in found.options}


def risk(case, edition="ED1"):
    return reference.assess(case, edition).values["annual_risk_eur"]


def said(texts):
    return " ".join(text.en for text in texts)


def test_benefit_cost_and_ratio_match_arithmetic_written_out(tmp_path):
    # Single track at 120 km/h, a = 3 m, 50 passenger trains past a turnout. Only Sz3, Sz6 and
    # Sz9 can happen, with table 7's 8, 5 and 3 fatalities.
    d, b = 120**2 / 80, 120**0.55
    t = 3 * 45 / (d - 45)
    p1 = 2.5e-8 * d * 50 * 365e-3
    p2 = 0.5 * ((b - 3) / b) ** 3
    p3 = 1 - 2 / 3 * t * (2 * b - 2 * 3 - t) / (b - 3) ** 2

    def euros(p1, p2):
        return 2 * 1_625_000 * p1 * (p2 * p3 * 8 + p2 * (1 - p3) * 5 + (1 - p2) * 3)

    rails = 9_000 * 0.04 / (1 - 1.04**-25) + 120
    wall = 60_000 * 0.04 / (1 - 1.04**-50)
    expected = {
        "rails": (euros(p1, p2) - euros(p1 / 2, p2), rails),
        "wall": (euros(p1, p2) - euros(p1, p2 / 2), wall),
        "rails+wall": (euros(p1, p2) - euros(p1 / 2, p2 / 2), rails + wall),
    }
    case = TOLERABLE | {"tracks": 1, "clearance_m": 3, "passenger_speed_kmh": 120}
    case |= {"passenger_trains_per_day": 50, "interest_rate": 0.04}
    case["options"] = [
        {"id": "rails", "set": {"check_rails": True}, "investment_eur": 9000, "life_years": 25,
         "maintenance_eur_per_year": 120},
        {"id": "wall", "set": {"guide_wall": True}, "investment_eur": 60000, "life_years": 50},
    ]  # fmt: skip
    [found] = cli("mitigate", write_cases(tmp_path, case), "--format", "json").json["cases"]
    assert [each["id"] for each in found["options"]] == list(expected)
    for each in found["options"]:
        benefit, cost = expected[each["id"]]
        figures = each["benefit_eur_per_year"], each["cost_eur_per_year"], each["ratio"]
        assert figures == pytest.approx((benefit, cost, benefit / cost), rel=1e-12)
        assert set(each["verdicts"]) == {"train_occupants", "structure_users"}


def test_at_a_rate_of_zero_the_investment_is_spread_evenly():
    wall = option("wall", {"guide_wall": True}, 60_000)
    found = weigh(TOLERABLE, wall | {"life_years": 40, "maintenance_eur_per_year": 300})
    assert found.options[0].cost == pytest.approx(60_000 / 40 + 300)


def test_omitting_the_aversion_factor_halves_the_benefit():
    found = weigh(TOLERABLE, option("a", NO_DEVICE, 1), aversion="omitted")
    assert found.options[0].benefit == pytest.approx(0.9 * risk(TOLERABLE) / 2)


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
def test_the_example_goes_from_unacceptable_to_a_recommended_set(edition):
    words = EXAMPLES / "mitigation.yaml", "--edition", edition, "--format", "json"
    [before], [case] = (cli(verb, *words).json["cases"] for verb in ("assess", "mitigate"))
    chosen = next(each for each in case["options"] if each["id"] == case["recommendation"]["id"])
    assert case["verdicts"] == before["verdicts"]
    assert "unacceptable" in before["verdicts"].values()
    assert "unacceptable" not in chosen["verdicts"].values()
    kinds = [step["kind"] for step in case["recommendation"]["steps"]]
    assert kinds[:3] == ["required", "practicable", "disproportionate"]


def test_the_cheapest_set_that_is_enough_is_recommended_whatever_its_ratio():
    found = weigh(
        UNACCEPTABLE,
        option("idle", {"clearance_m": 3.51}, 1e5),
        option("wall", {"guide_wall": True}, 2e6),
        option("device", NO_DEVICE, 3e6),
    )
    assert found.recommended.id == "wall"
    assert found.recommended.ratio < 0.001
    assert found.after.outcome.verdicts_at(0)["structure_users"] == "acceptable"


def test_two_cheap_options_beat_one_dear_one_when_only_together_they_are_enough():
    case = UNACCEPTABLE | {"passenger_trains_per_day": 70}
    found = weigh(
        case,
        option("device", NO_DEVICE, 9e5),
        option("wall", {"guide_wall": True}, 4e5),
        option("rails", {"check_rails": True}, 4e5),
    )
    assert [each.solved for each in found.singles] == [True, False, False]
    assert found.recommended.id == "wall+rails"


@pytest.mark.parametrize(("over", "expected"), [(1, "wall+rails"), (1.001, "wall")])
def test_a_further_measure_is_judged_by_its_incremental_ratio(over, expected):
    # Check rails halve whatever risk the wall has left.
    further = risk(UNACCEPTABLE | {"guide_wall": True}) / 2
    found = weigh(
        UNACCEPTABLE,
        option("wall", {"guide_wall": True}, 10),
        option("rails", {"check_rails": True}, further * over),
    )
    assert by_id(found)["rails"].ratio > 1
    assert found.recommended.id == expected
    assert found.steps[1].ratio == pytest.approx(1 / over)


def test_nothing_is_added_once_the_case_is_acceptable():
    case = TOLERABLE | {"passenger_trains_per_day": 10}
    found = weigh(case, option("device", NO_DEVICE, 1), option("wall", {"guide_wall": True}, 1))
    assert (found.recommended.id, found.recommended.standing) == ("device", "acceptable")


def test_measures_that_pay_only_together_are_found():
    case = TOLERABLE | {"passenger_speed_kmh": 160}
    slower = {"passenger_speed_kmh": 159}
    found = weigh(case, option("slow", slower, 500), option("rails", {"check_rails": True}, 100))
    assert all(each.ratio < 1 for each in found.singles)
    assert found.recommended.id == "slow+rails"


def test_a_stronger_incompatible_option_takes_the_place_of_a_weaker_one():
    found = weigh(
        TOLERABLE,
        option("140", {"passenger_speed_kmh": 140}, 1),
        option("120", {"Velocidad viajeros": "120 km/h"}, 100),
    )
    assert list(by_id(found)) == ["140", "120"]
    assert (found.recommended.id, found.steps[1].dropped) == ("120", ("140",))


def test_options_that_set_a_field_alike_are_compatible():
    a, b = ({"guide_wall": word, "clearance_m": x} for word, x in ((True, 4), ("Sí", "400 cm")))
    assert "a+b" in by_id(weigh(TOLERABLE, option("a", a, 1), option("b", b, 1)))


def test_an_option_that_a_later_one_makes_idle_is_dropped():
    # Only the best lateral restraint counts.
    rails, platform = option("g", {"guard_rails": True}, 1), option("p", {"platform": True}, 20)
    found = weigh(UNACCEPTABLE, rails, platform, edition="ED1+M1")
    assert [step.result.id for step in found.steps[:2]] == ["g", "p"]


def test_it_is_said_when_a_further_measure_makes_the_required_one_needless():
    wall = option("wall", {"guide_wall": True}, 300)
    found = weigh(UNACCEPTABLE, wall, option("device", NO_DEVICE, 400))
    assert found.recommended.id == "wall+device"
    assert "device would be enough without wall" in said(summary(found))


_POOL = {
    "device": NO_DEVICE,
    "wall": {"guide_wall": True},
    "rails": {"check_rails": True},
    "robust": {"robust": True},
    "slow": {"passenger_speed_kmh": 120},
    "away": {"clearance_m": 5.5},
}


@settings(max_examples=25)
@given(
    st.dictionaries(st.sampled_from(list(_POOL)), st.integers(0, 5000), min_size=1),
    st.integers(130, 240),
    st.integers(40, 300),
)
def test_the_recommendation_agrees_with_brute_force(costs, speed, trains):
    case = UNACCEPTABLE | {"passenger_speed_kmh": speed, "passenger_trains_per_day": trains}
    found = weigh(case, *(option(name, _POOL[name], cost) for name, cost in costs.items()))
    enough = {}
    for names in (c for size in range(len(costs) + 1) for c in combinations(costs, size)):
        after = reference.assess(case | {k: x for name in names for k, x in _POOL[name].items()})
        if set(after.verdicts.values()) <= {"acceptable", "alarp"}:
            enough[frozenset(names)] = after
    assert {frozenset(each.ids) for each in (found.base, *found.options) if each.solved} == set(
        enough
    )
    if not enough:
        assert (found.conclusion, found.recommended) == ("none_enough", None)
        return
    if frozenset() not in enough:
        assert found.steps[0].cost == min(sum(map(costs.get, names)) for names in enough)
    chosen = frozenset(found.recommended.ids if found.recommended else ())
    left = enough[chosen].values["annual_risk_eur"]
    for names in (names for names in enough if names > chosen):
        gain = left - enough[names].values["annual_risk_eur"]
        pays = gain > 1e-9 and gain >= sum(map(costs.get, names - chosen))
        assert not (pays and "alarp" in enough[chosen].verdicts.values())


def test_it_is_said_when_no_option_is_reasonably_practicable():
    found = weigh(TOLERABLE, option("wall", {"guide_wall": True}, 1e6))
    assert (found.conclusion, found.recommended, found.after) == ("none_practicable", None, None)
    assert "No option is reasonably practicable" in said(summary(found))


def test_leaving_the_scope_is_neither_a_solution_nor_a_benefit():
    found = weigh(UNACCEPTABLE, option("away", {"clearance_m": 5.4}, 1))
    [away] = found.options
    assert (away.standing, away.benefit, away.ratio) == ("out_of_scope", None, None)
    assert found.conclusion == "none_enough"
    assert "No set of these options is enough" in said(summary(found))
    assert "only leave the norm's scope" in said(summary(found))


def test_an_undetermined_result_is_neither_a_solution_nor_a_benefit():
    found = weigh(UNACCEPTABLE, option("fast", TOO_FAST, 1))
    assert (found.options[0].standing, found.options[0].benefit) == ("undetermined", None)
    assert found.conclusion == "none_enough"


def test_a_case_of_unknown_risk_can_be_solved_but_shows_no_benefit():
    changes = {"resists_impact": True, "passenger_speed_kmh": 150}
    found = weigh(UNACCEPTABLE | {"passenger_speed_kmh": 310}, option("slow", changes, 1))
    assert (found.recommended.id, found.recommended.benefit) == ("slow", None)


@pytest.mark.parametrize(
    ("change", "conclusion"),
    [
        ({"clearance_m": 6}, "out_of_scope"),
        (TOO_FAST, "undetermined"),
        ({"passenger_trains_per_day": 0.1}, "not_needed"),
        ({"gauge": None}, "rejected"),
    ],
)
def test_nothing_is_recommended_where_the_case_does_not_call_for_it(change, conclusion):
    found = weigh(TOLERABLE | change, option("device", NO_DEVICE, 0))
    assert (found.conclusion, found.recommended) == (conclusion, None)
    assert all(text.es != text.en for text in summary(found))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"check_rails": True}, "160 km/h"),
        ({"platform": True}, "gives a platform no factor"),
        ({"track_spacing_m": 6}, "not used by edition ED1"),
        ({"tracks": 2}, "has these values already"),
        ({"clearance_m": 2}, "It raises the risk"),
    ],
)
def test_an_option_without_benefit_says_why_and_is_not_adopted_even_for_free(
    tmp_path, changes, words
):
    case = TOLERABLE | {"passenger_speed_kmh": 160, "interest_rate": 0}
    ran = cli("mitigate", write_cases(tmp_path, case | {"options": [option("a", changes, 0)]}))
    assert words in " ".join(ran.out.split())
    assert "No option is reasonably practicable" in ran.out


def test_a_free_option_has_no_ratio_and_is_adopted():
    found = weigh(TOLERABLE, {"id": "free", "set": NO_DEVICE, "investment_eur": 0})
    assert (found.recommended.cost, found.recommended.ratio) == (0, None)


@pytest.mark.parametrize(
    "spelling",
    [{"remove": True}, {"eliminar": "Sí"}, {"set": {"removed": True}}, {"remove_structure": True}],
)
def test_removal_takes_the_whole_risk_away_and_combines_with_nothing(spelling):
    removal = {"id": "out", "investment_eur": 50, "life_years": 1, **spelling}
    found = weigh(UNACCEPTABLE, removal, option("wall", {"guide_wall": True}, 60))
    assert list(by_id(found)) == ["out", "wall"]
    assert (found.recommended.id, found.recommended.standing) == ("out", "acceptable")
    assert found.recommended.benefit == pytest.approx(risk(UNACCEPTABLE))


def test_an_option_that_the_norm_rejects_is_reported_and_the_others_are_weighed():
    own = option("own", {"p3_override": 0.01}, 1)
    found = weigh(UNACCEPTABLE, own, option("wall", {"guide_wall": True}, 1e6))
    assert found.recommended.id == "wall"
    assert [error.text.en[:12] for error in found.errors] == ["After 'own':"]
    assert weigh(UNACCEPTABLE, own | {"justification": "Study 7"}).recommended.id == "own"


def test_with_no_options_each_measure_shows_the_highest_cost_that_pays():
    found = weigh(UNACCEPTABLE)
    tried, whole = by_id(found), risk(UNACCEPTABLE)
    assert (found.conclusion, found.recommended) == ("trials", None)
    # A device multiplies P1 by ten, check rails halve it, and it is in proportion to traffic.
    shares = {
        "remove_structure": 1,
        "remove_device": 0.9,
        "check_rails": 0.5,
        "traffic_limit": 0.25,
    }
    assert {name: tried[name].worth / whole for name in shares} == pytest.approx(shares)
    assert [note.id for note in found.menu.untried] == ["deflecting_wall"]


def test_a_measure_in_place_or_with_nothing_to_act_on_is_not_tried():
    found = weigh(PIER | {"guide_wall": True})
    assert {"guide_wall", "remove_device"} <= {note.id for note in found.menu.untried}


def test_a_platform_is_strengthening_only_before_the_amendment():
    old, new = (by_id(weigh(UNACCEPTABLE, edition=name))["platform"] for name in ("ED1", "ED1+M1"))
    assert (old.options[0].changes, new.options[0].changes) == (
        {"resists_impact": True},
        {"platform": True},
    )
    after = risk(UNACCEPTABLE | {"platform": True}, "ED1+M1")
    assert new.benefit == pytest.approx(risk(UNACCEPTABLE) - after)
    assert "medida 8" in new.options[0].citation("en")


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
def test_a_trial_that_supposes_strength_says_that_nobody_has_shown_it(edition):
    found = weigh(UNACCEPTABLE | {"justification": "About something else"}, edition=edition)
    options = [each.options[0] for each in found.options]
    strong = [o for o in options if {"resists_impact", "robust"} & set(o.changes)]
    assert strong
    assert all("nobody has shown" in each.caveat.en for each in strong)


def test_a_norm_without_mitigation_data_says_so(tmp_path):
    ran = cli("mitigate", write_cases(tmp_path, {"area_m2": 2, "wind_kmh": 9}), "--norms", KITES)
    assert ran.code == 2
    assert "does not say how to weigh mitigation" in ran.err


def test_csv_lists_every_combination_and_marks_the_recommended_one():
    ran = cli("mitigate", EXAMPLES / "mitigation.yaml", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(ran.out.lstrip("\ufeff"))))
    # As it stands, the 15 sets of four compatible options, and the removal.
    assert len(rows) == 1 + 15 + 1
    assert [row["recommended"] for row in rows].count("true") == 1


def test_spanish_changes_the_prose_only():
    words = "mitigate", EXAMPLES / "mitigation.yaml", "--format", "json", "--lang"
    [en], [es] = (cli(*words, lang).json["cases"] for lang in ("en", "es"))
    assert es["recommendation"]["text"].startswith("Se recomienda")
    assert [(o["id"], o["ratio"]) for o in en["options"]] == [
        (o["id"], o["ratio"]) for o in es["options"]
    ]
