"""The plan, against brute force and on cases small enough to follow."""

import itertools
import json
import math
import random

import numpy as np
import pytest
from python_calamine import CalamineWorkbook
from scipy.sparse import csc_array

import dictamen
from dictamen.audit.records.sealing import record_digest
from dictamen.base import progress
from dictamen.render import figures
from dictamen.studies.plan import solving
from dictamen.studies.plan.choices import Choices
from support import EXAMPLES, PIER, cli, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
# Against a limit of 1e-6, each line has 9.891e-7 for every 60 trains, and a wall halves that.
LINE = {k: x for k, x in PIER.items() if k != "imd"} | {
    "structure": "motorway_bridge",
    "clearance_m": 4,
    "passenger_speed_kmh": 120,
}


def bridge(name, trains=60, **changes):
    line = LINE | {"structure_id": name, "passenger_trains_per_day": trains} | changes
    return [line | {"id": name + side} for side in "ab"]


def option(name, investment, changes, **more):
    """At a rate of 0 and a life of 10 years, the yearly cost is a tenth of the investment."""
    return {"id": name, "set": changes, "investment_eur": investment, "life_years": 10, **more}


WALL = option("wall", 100_000, {"guide_wall": True})
PLINTH = option("plinth", 300_000, {"resists_impact": True})


def plan(cases, *options, budget=None, **more):
    prices = {"interest_rate": 0, "options": list(options)}
    return nap().assess_many(cases).plan(options=prices, budget=budget, **more)


def taken(found):
    return {each.id: "+".join(each.options) for each in found.structures if each.options}


def statuses(found):
    return {each.id: each.status for each in found.structures}


def random_problem(seed):
    pick = random.Random(seed)
    cases = [
        case
        for name in "ABC"
        for case in bridge(
            name,
            pick.randint(30, 200),
            track_device=pick.choice(["none", "turnout"]),
            passenger_speed_kmh=pick.choice([120, 150, 190]),
        )[: pick.randint(1, 2)]
    ]
    options = [
        option("wall", pick.randint(1, 9) * 1000, {"guide_wall": True}, per="line"),
        option(
            "slow", 0, {"passenger_speed_kmh": 110}, maintenance_eur_per_year=pick.randint(1, 3000)
        ),
        option(
            "device", pick.randint(1, 30) * 1000, {"track_device": "none"}, structure_id=["A", "B"]
        ),
        option(
            "plinth",
            pick.randint(1, 30) * 1000,
            {"resists_impact": True},
            case_id=pick.choice("AC") + "a",
        ),
        option("away", 1000, {"clearance_m": 9}, structure_id="C"),
    ]
    return cases, options


def brute_force(cases, options):
    """Every plan as its investment, its excesses and its benefit less cost, from `assess` alone."""

    def touches(each, case):
        named = each.get("structure_id") or case["structure_id"]
        return case["structure_id"] in named and each.get("case_id", case["id"]) == case["id"]

    def subsets(items):
        return [c for n in range(len(items) + 1) for c in itertools.combinations(items, n)]

    variants, rows = [], []
    for name in "ABC":
        lines = [case for case in cases if case["structure_id"] == name]
        for chosen in subsets([o for o in options if any(touches(o, case) for case in lines)]):
            for case in lines:
                changes = {k: x for o in chosen if touches(o, case) for k, x in o["set"].items()}
                rows.append(case | changes | {"id": len(rows), "structure_id": f"V{len(variants)}"})
            variants.append((name, chosen, len(lines)))
    menus, risks = {}, {}
    for (name, chosen, lines), found in zip(
        variants, nap().assess_many(rows).structures, strict=True
    ):
        verdicts, values = set(found["verdicts"].values()), found["values"]
        if verdicts & {"out_of_scope", "undetermined"}:
            continue
        ratio = max(values["p_collapse"] / values["pf_limit"], values["fn_ratio"])
        own = [o for o in chosen if o["id"] != "device"]
        spent = sum(o["investment_eur"] * (lines if "per" in o else 1) for o in own)
        net = risks.setdefault(name, values["annual_risk_eur"]) - values["annual_risk_eur"]
        net -= spent / 10 + sum(o.get("maintenance_eur_per_year", 0) for o in own)
        excess = ratio if "unacceptable" in verdicts else 0
        menus.setdefault(name, []).append((len(own) < len(chosen), spent, excess, net))
    for sets in itertools.product(*menus.values()):
        shares, spent, excesses, nets = zip(*sets, strict=True)
        if shares[0] == shares[1]:
            once = options[2]["investment_eur"] * shares[0]
            yield sum(spent) + once, excesses, sum(nets) - once / 10


@pytest.mark.parametrize("seed", range(6))
def test_the_plan_its_curve_and_the_least_budget_agree_with_brute_force(seed):
    cases, options = random_problem(seed)
    plans, budget = list(brute_force(cases, options)), random.Random(seed).randint(0, 45) * 1000
    found = plan(cases, *options, budget=budget).to_dict()

    def least(budget):
        return min(sum(excesses) for spent, excesses, _ in plans if spent <= budget)

    best = max(net for spent, x, net in plans if spent <= budget and sum(x) <= least(budget) + 1e-9)
    assert found["optimal"]
    assert found["investment_eur"] <= budget
    assert found["excess_after"] == pytest.approx(least(budget))
    assert found["benefit_eur_per_year"] - found["cost_eur_per_year"] == pytest.approx(best)
    assert found["budget_to_clear_eur"] == min((np.count_nonzero(x), s) for s, x, _ in plans)[1]
    assert found["excess_before"] == pytest.approx(sum(plans[0][1]))
    for point in found["curve"]:
        assert point["excess"] == pytest.approx(least(point["budget_eur"]))


def knapsack(seed, size=40):
    """Each structure has three columns, the first free. Few prices, so that many are alike."""
    pick = np.random.default_rng(seed)
    investment = np.cumsum(pick.choice([3, 7, 12], (size, 3)) * [0, 1, 1], axis=1).ravel() * 1.0
    excess = -np.sort(-pick.integers(0, 30, (size, 3)), axis=1).ravel() / 4
    structure = np.repeat(np.arange(size), 3)
    rules = csc_array((np.ones(3 * size), (structure, np.arange(3 * size))))
    loss = pick.normal(0, 100, 3 * size)
    return Choices(
        structure, np.tile([0, 1, 2], size), investment, excess, loss, rules, np.ones(size)
    )


def by_dynamic_programming(choices, budget):
    best = [(0, 0)] * (budget + 1)
    for columns in (
        np.stack([choices.investment, choices.excess, choices.loss], 1).reshape(-1, 3, 3).tolist()
    ):
        best = [
            min(
                (best[left - int(k)][0] + x, best[left - int(k)][1] + y)
                for k, x, y in columns
                if k <= left
            )
            for left in range(budget + 1)
        ]
    return best[budget]


@pytest.mark.parametrize("seed", range(8))
def test_leaving_columns_out_of_the_integer_programme_loses_no_plan(seed, monkeypatch):
    monkeypatch.setattr(solving, "_CORE", 2)
    choices, budget = knapsack(seed), 20 + 31 * seed
    found = solving.best_by(choices, [choices.excess, choices.loss], budget, math.inf)
    assert [each.value for each in found] == pytest.approx(by_dynamic_programming(choices, budget))
    assert [each.gap for each in found] == [0, 0]


def test_a_solver_that_stops_early_gives_a_plan_and_how_far_from_the_best_it_may_be(tmp_path):
    cases = [*bridge("A"), *bridge("B", 55)]
    found, best = (plan(cases, WALL, budget=150_000, time_limit=t) for t in (1e-9, None))
    assert (found.optimal, best.optimal) == (False, True)
    assert found.excess_after - found.excess_gap <= best.excess_after <= found.excess_after
    assert "may be up to" in str(found)
    assert "may be up to" not in str(best)
    found.record(tmp_path / "record.json")
    assert dictamen.verify(tmp_path / "record.json").verified


def test_a_budget_a_cent_short_does_not_buy_the_works():
    dear = WALL | {"investment_eur": 90_000_000}
    assert taken(plan(bridge("A"), dear, budget=89_999_999.99)) == {}
    assert taken(plan(bridge("A"), dear, budget="90 M€")) == {"A": "wall"}


def test_a_shared_option_is_paid_once_and_taken_by_all_or_none():
    cases, shared = (
        [*bridge("A"), *bridge("B"), *bridge("C", 1)],
        WALL | {"structure_id": "A; B; C"},
    )
    found = plan(cases, shared, budget=100_000)
    assert (taken(found), found.investment) == (dict.fromkeys("ABC", "wall"), 100_000)
    assert {work["priority"] for work in found.to_dict()["works"]} == {1}
    assert found.to_dict()["structures"][2]["departure"]["reason"] == "shared"
    assert taken(plan(cases, shared, budget=99_999)) == {}


def test_a_price_by_line_counts_the_lines_in_scope():
    cases = [*bridge("A"), bridge("A", clearance_m=9)[0] | {"id": "far"}]
    assert plan(cases, WALL | {"per": "line"}).investment == 200_000


@pytest.mark.parametrize(
    ("today", "changes"),
    [
        ({}, {"clearance_m": 9}),
        ({}, {"support": "abutment"}),
        ({"passenger_speed_kmh": 310}, {"resists_impact": True, "passenger_trains_per_day": 1}),
    ],
)
def test_an_option_that_loses_a_known_verdict_is_never_taken(today, changes):
    found = plan(bridge("A", **today), option("x", 0, changes))
    assert (taken(found), statuses(found)) == ({}, {"A": "needs_options"})


def test_nor_is_one_that_brings_a_line_within_reach_which_cannot_be_assessed():
    far = bridge("A", clearance_m=9, support="abutment")[0] | {"id": "far"}
    assert taken(plan([*bridge("A"), far], option("x", 0, {"clearance_m": 4.9}))) == {}


def test_it_tells_who_is_left_and_why_and_never_clears_what_was_not_assessed():
    cases = [*bridge("A"), *bridge("B", 40), *bridge("C", 500), *bridge("D", 59), *bridge("E", 58)]
    cases += [LINE | {"structure_id": "D", "id": "Dc", "support": "abutment"}]
    cases += [LINE | {"structure_id": "E", "id": "Ec", "tracks": 0}]
    cases += [LINE | {"id": "F", "tracks": 0}, LINE | {"id": "G", "support": "abutment"}]
    found = plan([*cases, LINE | {"id": "H", "clearance_m": 9}], WALL, budget=400_000)
    assert statuses(found) == {
        "A": "cleared",
        "B": "needs_money",
        "C": "needs_options",
        "D": "partly_assessed",
        "E": "partly_assessed",
        "F": "rejected",
        "G": "not_assessed",
        "H": "exempt",
    }
    # A wall halves C's excess of 16.5, and clears those of 1.98, 1.95 and 1.91.
    assert [each.id for each in found.works] == ["C", "A", "D", "E"]
    assert found.excess_after == pytest.approx(2 * 0.9891 * (40 + 250) / 60, 1e-4)
    assert (found.budget_to_clear, found.ok) == (400_000, False)
    data = {each["id"]: each for each in found.to_dict()["structures"]}
    assert [data[name]["departure"]["reason"] for name in "BC"] == ["budget", "lowers_excess"]
    assert (data["D"]["unassessed"], data["E"]["unassessed"]) == (["Dc"], ["Ec"])
    assert data["E"]["after"]["verdicts"]["structure_users"] == "undetermined"
    assert data["A"]["after"]["values"]["p_collapse"] == pytest.approx(9.891e-7, 1e-4)
    assert "Not assessed: Dc (out of scope)" in str(found)


def test_restrictions_stand_apart_with_their_yearly_cost_and_need_no_budget():
    slow = option("slow", 0, {"passenger_speed_kmh": 80}, maintenance_eur_per_year=50_000)
    data = plan(bridge("A"), WALL, slow, budget=0).to_dict()
    assert (data["works"], data["budget_to_clear_eur"], data["excess_after"]) == ([], 0, 0)
    assert [(x["option"], x["cost_eur_per_year"]) for x in data["restrictions"]] == [
        ("slow", 50_000)
    ]
    # With the money, the wall is the cheaper by the year.
    assert taken(plan(bridge("A"), WALL, slow)) == {"A": "wall"}


def test_a_tolerable_structure_lists_what_is_disproportionate_and_what_pays_but_is_unfunded():
    case = PIER | {"id": "A", "imd": 10, "track_device": "turnout", "passenger_speed_kmh": 150}
    risk = nap().assess(case).values["annual_risk_eur"]
    # Check rails halve the risk, and removing the turnout takes nine tenths of it.
    options = (
        option("rails", 1000, {"check_rails": True}),
        option("device", 1e6, {"track_device": "none"}),
    )
    [found] = plan([case], *options, budget=0).to_dict()["structures"]
    assert [(x["added"], x["kind"], x["ratio"]) for x in found["not_taken"]] == [
        (["rails"], "practicable", pytest.approx(0.5 * risk / 100)),
        (["device"], "disproportionate", pytest.approx(0.9 * risk / 1e5)),
    ]


def test_a_shared_options_ratio_counts_its_benefit_to_all():
    case = PIER | {"imd": 10, "track_device": "turnout", "passenger_speed_kmh": 150}
    shared = option("device", 1e6, {"track_device": "none"}, structure_id=["A", "B"])
    [step] = plan([case | {"id": x} for x in "AB"], shared).to_dict()["structures"][0]["not_taken"]
    assert step["ratio"] == pytest.approx(
        2 * 0.9 * nap().assess(case).values["annual_risk_eur"] / 1e5
    )


def test_a_cases_own_options_are_in_the_plan_with_or_without_a_price_list():
    a, b = bridge("A", interest_rate=0)
    found = nap().assess_many([a | {"options": [PLINTH]}, b]).plan()
    assert (taken(found), found.investment) == ({"A": "plinth"}, 300_000)
    assert taken(plan([a | {"options": [PLINTH]}, b], WALL)) == {"A": "wall"}


def test_a_removal_clears_the_whole_structure():
    out = {"id": "out", "remove": True, "investment_eur": 5, "life_years": 1}
    [found] = plan(bridge("A", 500), out).to_dict()["structures"]
    assert (found["status"], found["after"]["values"]) == ("cleared", {})


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ([], "There are no options"),
        (["--options", EXAMPLES / "options.csv", "--budget", "500.000"], "is ambiguous"),
        (["--options", EXAMPLES / "options.csv", "--budget", "-1"], "no less than 0"),
        (["--options", EXAMPLES / "options.csv", "--edition", "ED1@1"], "of kind `excess`"),
        (["--options", EXAMPLES / "options.csv", "-o", EXAMPLES / "options.csv"], "options.csv"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(more, said):
    ran = cli("plan", EXAMPLES / "inventory.csv", *more)
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_the_command_the_api_the_workbook_and_the_record_agree(tmp_path):
    words = (
        "plan",
        EXAMPLES / "inventory.csv",
        "--options",
        EXAMPLES / "options.csv",
        "--budget",
        200_000,
    )
    book, record = tmp_path / "plan.xlsx", tmp_path / "record.json"
    ran = cli(*words, "-o", book, "--record", record, "--lang", "es")
    assert (ran.code, "El plan invierte 88" in ran.out) == (0, True)
    tasks = []

    def display(text, total):
        tasks.append(text.en)
        return progress.nullcontext(lambda done: None)

    with progress.shown_by(display):
        found = dictamen.assess_file(words[1]).plan(options=words[3], budget=200_000)
    assert {"Weighing options", "Choosing works"} <= set(tasks)
    assert cli(*words, "--format", "json").json == found.to_dict()
    rows = CalamineWorkbook.from_path(book).get_sheet_by_name("Obras").to_python()[1:]
    assert [(row[1], row[3]) for row in rows] == [(x.id, x.investment) for x in found.works]
    assert dictamen.verify(record).verified


def forged(path, change):
    record = json.loads(path.read_text(encoding="utf-8"))
    change(record)
    return dictamen.verify(json.dumps(record | {"digest": record_digest(record)}).encode())


def test_a_replay_takes_a_plan_that_ties_with_its_own_and_no_worse_one(tmp_path):
    path = tmp_path / "record.json"
    plan([*bridge("A"), *bridge("B"), *bridge("C", 40)], WALL, budget=100_000).record(path)

    def given_to(name):
        def change(record):
            slots = record["plan"]["structures"]
            has, gets = next(x for x in slots if x["options"]), slots["ABC".index(name)]
            has["id"], gets["id"] = gets["id"], has["id"]
            slots.sort(key=lambda slot: slot["id"])
            record["plan"]["priorities"] = [[name]]

        return change

    assert [forged(path, given_to(name)).verified for name in "ABC"] == [True, True, False]
    for change in (
        lambda record: record["plan"].update(budget_to_clear=1),
        lambda record: record["plan"].update(budget=200_000),
        lambda record: record["price_list"]["options"][0].update(investment_eur=1),
        lambda record: record["price_list"]["options"][0].update(set={"passenger_share": 0}),
    ):
        assert not forged(path, change).verified


def test_a_report_with_a_price_list_has_the_plan_and_its_record_replays_it(tmp_path, monkeypatch):
    monkeypatch.setattr(figures, "inventory_drawings", lambda *_: [])
    prices, page, record = (tmp_path / name for name in ("options.json", "a.html", "record.json"))
    prices.write_text(json.dumps({"interest_rate": 0, "options": [WALL]}), encoding="utf-8")
    path = write_cases(tmp_path, *bridge("A"), *bridge("B", 40))
    ran = cli(
        "report", path, "--options", prices, "--budget", 100_000, "-o", page, "--record", record
    )
    text = page.read_text(encoding="utf-8")
    assert (ran.code, "Programme of works" in text, "This plan" in text) == (0, True, True)
    assert "The programme of works too" in str(dictamen.verify(record))


def test_a_claim_that_an_option_makes_with_no_justification_is_warned_of():
    def claims(*options):
        said = plan([*bridge("A"), *bridge("B", trains=10)], *options).problems
        return [each.text for each in said if "no justification" in each.text.en]

    [text] = claims(PLINTH)
    assert text.en.startswith("A, after 'plinth': ") and text.es.startswith("A, tras «plinth»: ")
    assert claims(PLINTH | {"justification": "Impact check 12/2026"}) == []
    assert claims(WALL, PLINTH) == []
