"""Lists, on a fictional norm: the loads on stretches of a roof."""

import json
import random

import numpy as np
import pytest

import dictamen
from dictamen.base import limits
from dictamen.evaluation import run as running
from dictamen.evaluation.joining import Meetings, Spans
from norms.scratch import toy, write_toy
from support import cli, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

ROOFS = """
facts: [{id: roof, type: text, label: {en: Roof}}]
dimensions:
  - {id: season, label: {en: Season}, members: [{id: summer, extra: 0}, {id: winter, extra: 1}]}
lists:
  - id: loads
    label: {en: Loads}
    match: [roof]
    case_span: [x, y]
    row_span: [start, end]
    shares: [factor]
    fields:
      - {id: roof, like: roof, required: true}
      - {id: start, like: x, required: true}
      - {id: end, like: x, required: true}
      - {id: weight, type: number, label: {en: Weight}, required: true}
      - {id: colour, like: colour, default: red}
      - {id: legs, type: number, label: {en: Legs}}
tables:
  - id: factors
    title: {en: Factors}
    inputs: [colour]
    outputs: [{id: factor, label: {en: Factor}}]
    rows: [{id: red, colour: red, factor: 1}, {id: blue, colour: blue, factor: 2}]
rules:
  - id: load
    label: {en: Load}
    per: loads
    each: season
    formula: "loads[weight] * loads[factor] + extra"
  - {id: total, label: {en: Total}, each: season, result: true, formula: "sum(load, over=loads)"}
  - {id: most, label: {en: Most}, result: true, formula: "max(loads[weight], over=loads)"}
  - {id: heavy, label: {en: Heavy}, result: true, formula: "count(loads[weight] > x, over=loads)"}
  - id: safety
    label: {en: Safety}
    verdict: true
    values: [{id: fine}, {id: unsafe}]
    formula: "'unsafe' if applies(loads) and total[summer] > 10 else 'fine'"
  - id: whole
    label: {en: Whole}
    per: structure
    result: true
    formula: "sum(sum(loads[weight], over=loads), over=cases)"
"""
BAY = {"roof": "A", "x": 0, "y": 4}


def load(weight, start=1, end=2, roof="A", **more):
    return {"roof": roof, "start": start, "end": end, "weight": weight, **more}


@pytest.fixture(scope="module")
def roofs(tmp_path_factory):
    return toy(tmp_path_factory.mktemp("roofs"), ROOFS)


@pytest.mark.parametrize("seed", range(20))
def test_the_join_finds_each_pair_that_meets_once(seed):
    draw = np.random.default_rng(seed).integers

    def spans(size):
        keys, lows = draw(3, size=size), draw(12, size=size) * 1.0
        return np.arange(size), keys, lows, lows + draw(3, size=size) * draw(5, size=size)

    a, b = spans(int(draw(30))), spans(int(draw(30)))
    expected = [
        (i, j)
        for i, key, low, high in zip(*a, strict=True)
        for j, other, start, end in zip(*b, strict=True)
        if key == other and low <= end and start <= high
    ]
    left, right = Spans.of(*a), Spans.of(*b)
    assert sorted(zip(*Meetings(left, right).pairs(), strict=True)) == expected
    found = {(i, j) for i, j in zip(left.ids, right.any_meeting(left), strict=True) if j >= 0}
    assert found <= set(expected)
    assert {i for i, _ in found} == {i for i, _ in expected}


@pytest.mark.parametrize("block", [running.BLOCK, 7])
def test_aggregates_are_those_of_a_plain_search(roofs, monkeypatch, block):
    monkeypatch.setattr(running, "BLOCK", block)
    pick = random.Random(1)

    def row(roof):
        ends = pick.sample(range(20), 2)
        return load(pick.randrange(9), *ends, roof, colour=pick.choice(["red", "blue"]))

    rows = [row(roof) for roof in "AB" * 8]
    cases = [
        {"roof": pick.choice("AB"), "x": pick.randrange(20), "y": pick.randrange(20)}
        | {"structure_id": f"S{n // 2}"}
        | ({"loads": [row("elsewhere")]} if n % 3 == 0 else {})
        for n in range(40)
    ]
    results, wholes = roofs.assess_many(cases, lists={"loads": rows}), [0] * 20
    for n, (case, result) in enumerate(zip(cases, results, strict=True)):
        low, high = sorted((case["x"], case["y"]))
        own = case.get("loads", []) + [
            r
            for r in rows
            if r["roof"] == case["roof"]
            and min(r["start"], r["end"]) <= high
            and max(r["start"], r["end"]) >= low
        ]
        total = sum(r["weight"] * (2 if r["colour"] == "blue" else 1) for r in own)
        wholes[n // 2] += sum(r["weight"] for r in own)
        assert result.values == {
            "total.summer": total,
            "total.winter": total + len(own),
            "most": max((r["weight"] for r in own), default=None),
            "heavy": sum(r["weight"] > case["x"] for r in own),
        }
    assert [each["values"]["whole"] for each in results.structures] == wholes


def test_a_list_may_be_absent_empty_or_not_know_the_case(roofs):
    absent, empty = roofs.assess_many([BAY, BAY | {"loads": []}])
    assert (absent.values["total.summer"], absent.verdicts["safety"]) == (None, "fine")
    assert (empty.values["total.summer"], empty.verdicts["safety"]) == (0, "fine")
    cases = [BAY | {"roof": "Z"}, {"x": 0, "y": 4}, {"roof": "A"}]
    for rows in ([load(1)], []):
        found = roofs.assess_many(cases, lists={"loads": rows})
        assert [each.verdicts["safety"] for each in found] == ["undetermined"] * 3


def test_keys_are_blind_to_capitals_and_accents_but_not_to_punctuation(roofs):
    rows = [load(1, roof="Ático 1.1"), load(2, roof="atico  1.1"), load(4, roof="Ático 11")]
    assert roofs.assess(BAY | {"roof": "ATICO 1.1"}, lists={"loads": rows}).values["most"] == 2


@pytest.mark.parametrize(
    ("bad", "rejected"),
    [
        (load("much"), [True, False, False]),
        (load(None), [True, False, False]),
        (load(1, start="?x"), [True, True, False]),
        (load(1, roof=None), [True, False, True]),
    ],
)
def test_a_bad_row_rejects_the_cases_that_it_may_belong_to(roofs, bad, rejected):
    cases = [BAY, BAY | {"x": 8, "y": 9}, BAY | {"roof": "B"}]
    found = roofs.assess_many(cases, lists={"loads": [load(1), load(1, roof="B"), bad]})
    assert [bool(each.errors) for each in found] == rejected
    assert "row 3" in found[0].errors[0]["text"]


def test_a_row_that_a_formula_fails_on_is_named(tmp_path):
    edition = toy(tmp_path, ROOFS.replace("max(loads[weight],", "max(loads[legs],"))
    [found] = edition.assess_many([BAY], lists={"loads": [load(1, legs=4), load(1)]})
    assert "row 2" in found.errors[0]["text"]
    assert "Legs" in found.errors[0]["text"]


def test_rounding_does_not_tip_a_comparison_on_rows(tmp_path):
    formula = "count(loads[end] - loads[start] > 0.1, over=loads) + (1 if gap > 0.1 else 0)"
    gap = '  - {id: gap, label: {en: Gap}, formula: "max(loads[end] - y, over=loads)"}\n'
    edition = toy(tmp_path, ROOFS.replace("count(loads[weight] > x, over=loads)", formula) + gap)
    found = edition.assess(BAY | {"y": 35}, lists={"loads": [load(1, 35, 35.1)]})
    assert found.values["heavy"] == 0


def test_too_many_pairs_are_refused_before_they_are_made(roofs, monkeypatch):
    monkeypatch.setattr(limits, "LIST_PAIRS", 5)
    with pytest.raises(dictamen.InputError, match="6 times, past the limit of 5"):
        roofs.assess_many([BAY] * 2, lists={"loads": [load(1)] * 3})


def test_an_amendment_reaches_the_rows_and_a_diff_tells_a_changed_list(tmp_path):
    changes = """
    changes:
      - {cite: A1, summary: {en: More.}, amends: factors, update: {rows: [{id: red, factor: 3}]}}
      - {cite: A2, summary: {en: Any roof.}, update: {lists: [{id: loads, match: []}]}}
    """
    edition = toy(tmp_path, ROOFS, changes, "NEXT")
    assert edition.assess(BAY, lists={"loads": [load(2, roof="B")]}).values["total.summer"] == 6
    assert "list loads" in cli("diff", "toy", "BASE", "NEXT", "--norms", tmp_path).out


def test_the_trace_cites_each_row(tmp_path):
    (rows := tmp_path / "loads.csv").write_text(
        "roof,start,end,weight,colour\nA,1,2,3,red\nA,8,9,5,red\nA,2,3,4,blue\n"
    )
    words = ["explain", write_cases(tmp_path, BAY, norm="toy"), "total.summer"]
    words += ["--norms", write_toy(tmp_path, ROOFS), "--list", f"loads={rows}"]
    steps = cli(*words, "--format", "json").json["cases"][0]["steps"]
    found = [(step["row"], step["value"]) for step in steps if step["name"] == "load.summer"]
    assert found == [(f"{rows}, row 2", 3), (f"{rows}, row 4", 8)]
    text = cli(*words).out
    assert "row 4, summer: 4 · 2 + 0 = 8" in text
    assert "row 3" not in text


def test_a_sweep_finds_a_row_that_a_case_only_just_meets(tmp_path):
    narrow = ROOFS.replace("case_span: [x, y]", "case_span: [x]")
    path = write_cases(tmp_path, BAY, norm="toy", loads=[load(20, 3, 5), load(1, 0, 9)])
    ran = cli("sweep", path, "--norms", write_toy(tmp_path, narrow), "--vary", "x", "--range", 0, 9)
    assert "3 ≤ x ≤ 5 unsafe" in " ".join(ran.out.split())


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("max(loads[weight], over=loads)", "loads[weight]", "one value for each row"),
        ("max(loads[weight],", "max(loads[wieght],", "has no 'wieght'"),
        ("max(loads[weight],", "max(weight,", r"Write loads\[weight\]"),
        ("max(loads[weight],", "max(loads[colour],", "needs a number"),
        ("max(loads[weight], over=loads)", "max(1, over=lods)", "loads"),
        ("max(loads[weight],", "product(loads[weight],", "no function 'product'"),
        ("per: loads", "per: lods", "is neither"),
        ("per: loads", "per: loads\n    result: true", "only a step"),
        ("match: [roof]", "match: [x]", "both the list and the case"),
        ("    row_span: [start, end]\n", "", "Give both"),
        ("row_span: [start, end]", "row_span: [start, y]", "row's own fields"),
        ("row_span: [start, end]", "row_span: [start, colour]", "number or a date"),
        ("{id: end, like: x,", "{id: end, like: x, unit: m,", "the unit of 'x'"),
        ("{id: end, like: x,", "{id: end, like: z, label: {en: End},", "no field 'z'"),
        ("case_span: [x, y]", "case_span: [x, most]", "cycle"),
        ("shares: [factor]", "shares: [factor, x]", "not a value that is worked out"),
        ("shares: [factor]", "shares: [factor]\n    replaced_by: {x: safety}", "type and unit"),
    ],
)
def test_a_faulty_list_is_refused(tmp_path, old, new, says):
    assert old in ROOFS
    with pytest.raises(dictamen.NormError, match=says):
        toy(tmp_path, ROOFS.replace(old, new))


def test_check_finds_a_gap_in_a_table_of_rows_and_a_clause_that_no_row_reaches(tmp_path):
    clauses = "clauses: [{id: light, when: 'loads[weight] < 5', then: 1}, {id: big, %sthen: 2}]"
    formula = 'formula: "loads[weight] * loads[factor] + extra"'
    folder = write_toy(tmp_path, ROOFS.replace(formula, clauses % "when: 'loads[weight] > 5', "))
    (examples := folder / "rules" / "toy" / "BASE" / "examples").mkdir()
    (examples / "one.yaml").write_text(
        "examples: [{id: one, source: By hand., expect: {total.summer: 1},\n"
        "  given: {x: 0, y: 1, loads: [{start: 0, end: 1, weight: 2}]}}]"
    )
    [found] = dictamen.check(folder).to_dict()["norms"]
    assert ("gap", "load") in {(each["kind"], each["name"]) for each in found["faults"]}
    unreached = {each["name"] for each in found["unreached"]}
    assert unreached & {"load.light", "load.big"} == {"load.big"}


@pytest.mark.parametrize(("rows", "total"), [([], 0), ([{"start": 7, "end": 8, "weight": 3}], 3)])
def test_a_file_of_one_case_may_hold_its_own_rows(tmp_path, rows, total):
    path, record = tmp_path / "one.json", tmp_path / "record.json"
    path.write_text(json.dumps(BAY | {"norm": "toy", "loads": rows}))
    norms = ("--norms", write_toy(tmp_path, ROOFS))
    ran = cli("assess", path, *norms, "--format", "json", "--record", record)
    assert ran.json["cases"][0]["values"]["total.summer"] == total
    assert cli("verify", record, *norms).code == 0
