"""Sweeps and margins of a structure: on a norm that adds up its cases, and then on the NAP."""

import csv
import json
import math
import random

import numpy as np
import pytest

import dictamen
from bundled.nap import reference_structure
from dictamen.api.library import Library
from dictamen.api.workbench.case import FilledForm
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import wholes_of
from dictamen.norms.loading import load_edition
from dictamen.studies.sweep import margins, probing, sweep_structure
from studies.benches import cases_of, deck, edition_of, written
from support import NAP, PIER, cli, write_cases

A, B = ({"id": id, "structure_id": "S", "x": 2, "weight": w} for id, w in (("a", 1), ("b", 3)))
ALONE = {"id": "c", "x": 2}


def wholes(edition, *cases):
    return wholes_of(run(edition, cases_of(edition, *({"structure_id": "S"} | c for c in cases))))


def intervals(edition, *cases, only=()):
    return written(sweep_structure(wholes(edition, *cases), 0, "x", 0, 20, only).intervals["state"])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    deck(home := tmp_path_factory.mktemp("deck"))
    return home


@pytest.fixture(scope="module")
def adding(folder):
    return edition_of("V1", "deck", folder)


def command(folder, *words, cases=(A, ALONE, B)):
    path = write_cases(folder, *cases, norm="deck")
    return cli("sweep", path, "--norms", folder, "--vary", "x", "--range", 0, 20, *words)


def test_the_field_varies_in_all_the_cases_or_in_the_one_named(adding):
    # x + 3x, then x + 3·2, then 2 + 3x, each against 10.
    assert intervals(adding, A, B) == ["good [0, 2.5]", "bad (2.5, 20]"]
    assert intervals(adding, A, B, only=[0]) == ["good [0, 4]", "bad (4, 20]"]
    assert intervals(adding, A | {"x": 4}, B, only=[1]) == ["good [0, 2]", "bad (2, 20]"]


@pytest.mark.parametrize(
    ("bad_when", "window"),
    [
        ("7.3 < total <= 7.3000001", "bad (1.3, 1.3000001]"),
        ("(total - 7.25) ** 2 <= 2 ** -20", "bad [1.2490234375, 1.2509765625]"),
        ("any(1.3 <= demand < 1.30001, over=cases)", "bad [1.3, 1.30001)"),
        ("max(demand, over=cases) == min(demand, over=cases)", "bad [6, 6]"),
        ("distinct(x, over=cases) == 1", "bad [2, 2]"),
        ("distinct(demand, over=cases) == 1", "bad [6, 6]"),
    ],
)
def test_a_narrow_window_is_found_where_the_structures_rules_switch(tmp_path, bad_when, window):
    assert intervals(deck(tmp_path, bad_when=bad_when), A, B, only=[0])[1:-1] == [window]


def test_a_structure_too_large_for_one_block_is_swept_all_the_same(adding, monkeypatch):
    monkeypatch.setattr(probing, "_RUN", 700)
    assert intervals(adding, *[{"x": 1}] * 5) == ["good [0, 2]", "bad (2, 20]"]


def test_a_rejected_case_is_named_unless_the_varied_value_mends_it(folder):
    cases = A, B | {"x": -1}
    mended, unmended = (
        command(folder, "--id", id, "--format", "json", cases=cases).json["structures"][0]
        for id in "ba"
    )
    assert [x["verdict"] for x in mended["intervals"]["state"]] == ["good", "bad"]
    [interval] = unmended["intervals"]["state"]
    assert (interval["verdict"], interval["reasons"][0][:5]) == ("undetermined", "b: x:")


def test_text_shows_the_structures_intervals_and_not_its_cases(folder):
    out = " ".join(command(folder).out.split())
    structure, alone = out.split("Case c")
    assert "in all its cases together: a (2), b (2)." in structure
    assert "0 ≤ x ≤ 2.5 good ← now 2.5 < x ≤ 20 bad" in structure
    assert "≤ 10" not in structure
    assert "0 ≤ x ≤ 10 good" in alone
    named = " ".join(command(folder, "--id", "a").out.split())
    assert "in a (2) alone. The others stay as they are: b (2)." in named


def test_cases_that_differ_now_have_no_place_among_the_intervals(folder):
    out = " ".join(command(folder, cases=(A | {"x": 9}, B | {"x": 0})).out.split())
    assert "0 ≤ x ≤ 2.5 good 2.5 < x ≤ 20 bad as it stands good ← now" in out


def test_json_has_the_structures_intervals_beside_each_cases_own(folder):
    def ends(entry, key="intervals"):
        return entry[key]["state"][0]["high"]

    found = command(folder, "--format", "json").json
    [structure], (a, c, _) = found["structures"], found["cases"]
    assert (structure["id"], structure["varied"], ends(structure)) == ("S", ["a", "b"], 2.5)
    assert (a["structure_id"], ends(a), ends(a, "overall_intervals")) == ("S", 10, 2.5)
    assert (c["structure_id"], ends(c), ends(c, "overall_intervals")) == (None, 10, 10)
    named = command(folder, "--format", "json", "--id", "a").json
    [structure], [a] = named["structures"], named["cases"]
    assert (structure["cases"], structure["varied"]) == (["a", "b"], ["a"])
    assert (ends(a), ends(a, "overall_intervals")) == (10, 4)


def test_each_row_of_csv_has_the_worst_that_its_structure_is_there(folder):
    rows = csv.DictReader(command(folder, "--format", "csv").out.splitlines())
    assert [(r["of"], r["verdict"], r["overall"]) for r in rows if r["id"] != "b"] == [
        ("state", "good", "bad"),
        ("state", "bad", "bad"),
        ("overall.state", "good", "good"),
        ("overall.state", "bad", "bad"),
        ("state", "good", "good"),
        ("state", "bad", "bad"),
    ]


def test_python_names_a_case_and_draws_a_structure(folder):
    results = dictamen.assess_file(write_cases(folder, A, ALONE, B, norm="deck"), norms=[folder])
    named = results.sweep("x", 0, 20, id="a")
    assert [case.id for case in named] == ["a"]
    assert named[0].overall_intervals == named.structures[0].intervals
    assert named.structures[0].intervals["state"][0].high == 4
    picture = results.sweep("x", 0, 20, id="S").to_bytes("svg").decode()
    assert "Structure S" in picture


def test_a_verdict_that_only_cases_have_is_still_swept_and_has_a_margin(tmp_path):
    own = {
        "id": "own",
        "verdict": True,
        "like": "state",
        "formula": "'bad' if demand > 3 else 'good'",
    }
    edition = deck(tmp_path, rules=[own])
    assert "0 ≤ x ≤ 1 good" in " ".join(command(tmp_path, cases=(A, B)).out.split())
    [margin] = margins(wholes(edition, A, B), 0)
    assert [(x.verdict.key, x.value) for x in margin.limits] == [("state", 2.5), ("own", 1)]


def limit_of(edition, *cases):
    [margin] = margins(wholes(edition, *cases), 0)
    return margin.limits[0]


@pytest.mark.parametrize(
    ("now", "met"), [((2, 2), True), ((3, 3), False), ((9, 0), True), ((1, 4), False)]
)
def test_a_margin_is_a_value_that_all_the_cases_can_take(adding, now, met):
    limit = limit_of(adding, A | {"x": now[0]}, B | {"x": now[1]})
    assert (limit.value, limit.met) == (2.5, met)


def test_a_margin_holds_too_if_the_cases_on_its_safe_side_stay_as_they_are(tmp_path):
    # Equal values count once, so all at x is good up to 10. With `a` left at 2, 2 + x is not.
    pooled = "(total / 2 if distinct(x, over=cases) == 1 else total) > limit"
    edition, b = deck(tmp_path, bad_when=pooled), B | {"weight": 1}
    assert limit_of(edition, A, b).value == 10
    assert limit_of(edition, A, b | {"x": 3}).value == limit_of(edition, A, b | {"x": 9}).value == 8


def test_a_margin_names_a_failing_stretch_on_its_safe_side(tmp_path):
    limit = limit_of(deck(tmp_path, bad_when="total > limit or 4 < total < 6"), A, B)
    assert limit.amount.en == "up to 2.5, but not at 1 < x < 1.5"


def test_a_margin_leaves_out_a_case_out_of_scope_and_a_rejected_one_leaves_none(adding):
    [margin] = margins(wholes(adding, A, B | {"weight": 0, "x": 15}), 0)
    assert (margin.current, margin.sweep.varied, margin.limits[0].value) == (2, (0,), 10)
    assert margins(wholes(adding, A, B | {"x": -1}), 0) == []


@pytest.mark.parametrize("seed", range(12))
def test_generated_structures_agree_with_plain_assessment(tmp_path, seed):
    draw = random.Random(seed)
    edition = deck(
        tmp_path,
        f"weight * max({draw.randint(0, 2)}, min(x, {draw.randint(4, 15)}))",
        f"total > limit or {draw.randint(1, 5)} < max(demand, over=cases) <= 5.5",
    )
    cases = [
        {"x": draw.randint(0, 8), "weight": draw.choice([0.25, 0.5, 1])}
        for _ in range(draw.randint(2, 4))
    ]
    only = draw.choice([[0], list(range(len(cases)))])
    found = sweep_structure(wholes(edition, *cases), 0, "x", 0, 20, only)
    values = (np.arange(401) / 20).tolist()
    rows = (
        case | {"structure_id": f"S{x}"} | ({"x": x} if at in only else {})
        for x in values
        for at, case in enumerate(cases)
    )
    plain = wholes(edition, *rows)
    states, totals = [plain.verdicts_at(row)["state"] for row in range(401)], plain.columns["total"]
    assert [
        next(i for i in found.intervals["state"] if x in i).outcome.id for x in values
    ] == states
    for at in range(400):
        is_told = any(values[at] in p and values[at + 1] in p for p in found.plateaus)
        assert is_told == (totals[at] == totals[at + 1]), values[at]


def test_a_report_prints_a_structures_margins_once_and_its_record_replays_them(folder, tmp_path):
    path = write_cases(tmp_path, ALONE, A, B | {"x": 1}, norm="deck")
    page, kept = tmp_path / "report.html", tmp_path / "record.json"
    cli("report", path, "--norms", folder, "--id", "b", "--record", kept, "-o", page)
    html = page.read_text(encoding="utf-8")
    assert (html.count("Margins:"), html.count("up to 2.5"), html.count("up to 10")) == (1, 1, 0)
    assert "a limit is one value for all of them" in html
    [margin] = json.loads(kept.read_text(encoding="utf-8"))["margins"]
    assert (margin["case"], margin["structure"], margin["limits"][0]["value"]) == (1, "S", 2.5)
    assert dictamen.verify(kept, norms=[folder]).verified


def test_the_workbench_shows_the_margins_of_the_structure(folder, adding):
    cases = [{name: str(value) for name, value in case.items()} for case in (A, B)]
    for position in (0, 1):
        form = FilledForm(Library((folder,)), adding, {}, cases, position, "en")
        assert "up to 2.5" in json.dumps(form.shown().margins())


MOTORWAY = PIER | {
    "structure": "motorway_bridge",
    "imd": None,
    "clearance_m": 4,
    "passenger_speed_kmh": 120,
}


def test_two_piers_halve_the_traffic_that_a_motorway_bridge_can_take():
    # With 60 trains a day each pier is at 9.891e-7 a year, and the limit is 1e-6.
    swept = sweep_structure(
        wholes(edition_of(), MOTORWAY, MOTORWAY), 0, "passenger_trains_per_day", 1, 99
    )
    assert swept.intervals["structure_users"][0].high == pytest.approx(60 / 2 / 0.9891, rel=1e-4)


def generated(seed):
    draw = random.Random(seed)
    trains = {
        "structure": draw.choice(["railway_bridge", "road_bridge", "footbridge"]),
        "passenger_speed_kmh": draw.randint(80, 220),
        "passenger_trains_per_day": draw.randint(5, 60),
        "freight_speed_kmh": draw.randint(50, 140),
        "freight_trains_per_day": draw.choice([0.2, 2]),
    }
    lines = [
        PIER | trains | {"clearance_m": draw.uniform(2.5, 5.6), "side": draw.choice(["left", None])}
        for _ in range(draw.randint(2, 3))
    ]
    if seed % 2:
        lines[0]["passenger_speed_kmh"] += 30
    return lines, ("ED1", "ED1+M1")[seed // 2 % 2]


def verdicts_with(lines, name, field, value, among):
    changed = [line | {field: value} if at in among else line for at, line in enumerate(lines)]
    return reference_structure.assess(changed, name).verdicts


@pytest.mark.parametrize(
    ("seed", "field", "low", "high", "only"),
    [
        (0, "passenger_speed_kmh", 20, 330, [0]),
        (1, "clearance_m", 0.5, 6, []),
        (2, "freight_speed_kmh", 20, 180, []),
        (3, "passenger_trains_per_day", 1, 400, [1]),
    ],
)
def test_intervals_agree_with_a_separate_implementation(seed, field, low, high, only):
    lines, name = generated(seed)
    found = sweep_structure(wholes(edition_of(name), *lines), 0, field, low, high, only)
    ends = [x.low for own in found.intervals.values() for x in own]
    beside = [end * (1 + side * 1e-9) for end in ends for side in (-1, 1)]
    assert found.doubts == ()
    for value in [*np.linspace(low, high, 201).tolist(), *beside, *(x[field] for x in lines)]:
        if low <= value <= high:
            expected = verdicts_with(lines, name, field, value, only or range(3))
            holding = {
                k: [x.outcome.id for x in xs if value in x] for k, xs in found.intervals.items()
            }
            assert holding == {key: [word] for key, word in expected.items()}, value


def test_no_margin_promises_a_value_at_which_a_generated_structure_fails():
    lines, name = generated(3)
    found = margins(wholes(edition_of(name), *lines), 0)
    limits = [(m, x) for m in found for x in m.limits if x.value is not None]
    assert len(limits) > 5
    for margin, limit in limits:
        swept, scale = margin.sweep, [choice.id for choice in limit.verdict.quantity.choices]
        sign, safest = (1, swept.low) if margin.seeks == "highest" else (-1, swept.high)
        for value in np.linspace(limit.value * (1 - sign * 1e-9), safest, 25)[:-1].tolist():
            past = [at for at in swept.varied if sign * swept.values[at] > sign * value]
            worst = [at for at in swept.varied if math.isclose(swept.values[at], margin.current)]
            for among in (swept.varied, {*past, *worst}):
                word = verdicts_with(lines, name, swept.fact.id, value, among)[limit.verdict.key]
                is_good = word in scale[: scale.index(limit.level.id) + 1]
                assert is_good or any(value in gap for gap in limit.gaps), (margin.id, value)


def test_the_workbench_gives_a_line_of_a_failing_structure_no_pass_colour_or_advice():
    side = {name: str(x) for name, x in PIER.items() if name != "imd"} | {"structure_id": "S"}
    side |= {"structure": "motorway_bridge", "clearance_m": "4", "passenger_speed_kmh": "120"}
    cases, library = [side | {"id": x, "side": x} for x in ("left", "right")], Library(())
    edition = load_edition(library.norm(NAP), "ED1")
    found = FilledForm(library, edition, {}, cases, 0, "en").shown().assess()
    whole, own = (found[key]["verdicts"][1] for key in ("structure", "case"))
    assert (whole["outcome"]["id"], whole["outcome"]["tone"]) == ("unacceptable", "bad")
    assert (own["outcome"]["id"], own["outcome"]["tone"]) == ("acceptable", "neutral")
    assert "not the verdict" in json.dumps(own) and "itigation" not in json.dumps(own)
