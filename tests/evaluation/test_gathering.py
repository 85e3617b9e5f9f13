"""Aggregates over a structure's cases, and over dimensions that are tied to each other."""

import random

import pytest

import dictamen
from dictamen.evaluation.trace import trace_in_structure
from norms.scratch import toy

SCOPE = "exclusions: [{id: far, label: {en: Far}, when: x > 100, text: {en: Far.}}]\n"
PARTS = """
dimensions:
  - {id: part, label: {en: Part}, members: [{id: a, k: 1}, {id: b, k: 2}, {id: c, k: 2}]}
"""


def rule(name, formula, per, more=""):
    return f'  - {{id: {name}, label: {{en: {name}}}, per: {per}, formula: "{formula}", {more}}}\n'


def whole(folder, formula, inner=None, kind="number"):
    """A function from one structure's cases to a value, which may read each case's `inner`."""
    rules = rule("z", formula, "structure", "result: true")
    rules += rule("own", "x + 0 * y", "case", "result: true")
    rules += rule("inner", inner, "case_in_structure", f"type: {kind}") if inner else ""
    edition = toy(folder, SCOPE + PARTS + "rules:\n" + rules)

    def assess(*cases):
        own = [{"structure_id": "A", "y": 0} | case for case in cases]
        others = [{"structure_id": "B", "x": 50, "y": 1}, {"x": 60, "y": 1}]
        return edition.assess_many([*own[:1], *others, *own[1:]]).structures[0]["values"]["z"]

    return assess


def test_the_assessed_cases_leave_out_those_rejected_or_out_of_scope(tmp_path):
    cases = [{"x": 1}, {"x": 2}, {"x": 200}, {"x": "what"}]
    assert whole(tmp_path / "a", "sum(x, over=assessed_cases)")(*cases) == 3
    assert whole(tmp_path / "b", "sum(x, over=cases)")(*cases) is None


def test_distinct_counts_the_fields_of_every_case_that_gives_them(tmp_path):
    cases = [{"x": 1, "colour": "red"}, {"x": 200, "colour": "blue"}, {"x": 1}, {"x": "what"}]
    assert whole(tmp_path, "distinct(colour, over=cases)")(*cases) == 2


def test_one_case_leads_in_each_group_even_on_a_tie(tmp_path):
    leads = "leads(x, over=assessed_cases, by=y)"
    total = whole(tmp_path, "sum(x if inner else 0, over=assessed_cases)", leads, "boolean")
    assert total({"x": 3}, {"x": 3}, {"x": 1}, {"x": 2, "y": 1}, {"x": 200, "y": 1}) == 5


def test_groups_are_numbered_from_one_and_cases_that_lack_a_key_agree_on_it(tmp_path):
    group = "group(y, colour if given(colour) else not_applicable, over=assessed_cases)"
    digits = whole(tmp_path, "sum(inner * x, over=assessed_cases)", group)
    cases = [{"x": 100, "y": 5}, {"x": 10, "y": 5, "colour": "red"}, {"x": 1, "y": 5}]
    assert digits(*cases, {"x": 0.1}) == pytest.approx(121.3)


@pytest.mark.parametrize(
    "inner",
    [
        "sum(x if x > 1 else undetermined, over=assessed_cases)",
        "sum(x, over=assessed_cases, by=y if x > 1 else undetermined)",
        "1 if leads(x if x > 1 else undetermined, over=assessed_cases) else 0",
        "exceedance(1, k, x if x > 1 else undetermined, over=[assessed_cases, part])",
    ],
)
def test_a_case_with_no_answer_leaves_the_others_without_one(tmp_path, inner):
    found = whole(tmp_path, "count(known(inner), over=assessed_cases)", inner)
    assert (found({"x": 2}, {"x": 3}), found({"x": 2}, {"x": 1})) == (2, 0)


@pytest.mark.parametrize("block", [7, 1000])
def test_exceedance_over_cases_and_a_dimension_is_the_plain_double_sum(
    tmp_path, monkeypatch, block
):
    monkeypatch.setattr("dictamen.evaluation.run.BLOCK", block)
    inner = "exceedance(x, k * x if y > k else not_applicable, y, over=[assessed_cases, part])"
    rules = rule("z", "max(inner, over=assessed_cases)", "structure", "result: true")
    rules += rule("inner", inner, "case_in_structure")
    rng = random.Random(1)
    cases = [
        {"structure_id": str(rng.randrange(12)), "x": rng.randrange(1, 6), "y": rng.uniform(0, 4)}
        for _ in range(50)
    ]
    results = toy(tmp_path, PARTS + "rules:\n" + rules).assess_many(cases)

    def expected(case):
        peers = (c for c in cases if c["structure_id"] == case["structure_id"])
        return sum(
            c["y"] for c in peers for k in (1, 2, 2) if c["y"] > k and k * c["x"] >= case["x"]
        )

    for found in results.structures:
        own = (expected(case) for case in cases if case["structure_id"] == found["id"])
        assert found["values"]["z"] == pytest.approx(max(own))
    for row in range(0, len(cases), 7):
        step = trace_in_structure(results._job.outcome, row).step("inner")
        assert step.value == pytest.approx(expected(cases[row]))


@pytest.mark.parametrize(
    ("formula", "per", "more", "said"),
    [
        ("sum(x, over=cases)", "case", "", "per: structure"),
        ("sum(x, over=cases)", "case_in_structure", "", "over=assessed_cases"),
        ("sum(x, over=assessed_cases, by=y)", "structure", "", "per: case_in_structure"),
        ("group(x, over=assessed_cases)", "structure", "", "per: case_in_structure"),
        ("sum(x, over=part, by=y)", "case", "", "goes only with"),
        ("sum(x, over=[assessed_cases, part])", "structure", "", "nest two aggregates"),
        ("inner", "case", "", "depends on the structure's other cases"),
        ("sum(inner, over=cases)", "structure", "", "depends on the structure's other cases"),
        ("inner", "case_in_structure", "result: true", "only a step"),
        ("x", "case", "partial: inner", "`partial` is for"),
        ("held(x)", "case", "", "not an interpolation"),
        ("1 if given(x, unless=['no']) else 0", "case", "", "needs text"),
    ],
)
def test_an_aggregate_in_the_wrong_place_is_refused_with_a_remedy(
    tmp_path, formula, per, more, said
):
    rules = rule("z", formula, per, more) + rule("inner", "x", "case_in_structure")
    with pytest.raises(dictamen.DictamenError, match=said):
        toy(tmp_path, PARTS + "rules:\n" + rules)


TIED = """
dimensions:
  - {id: wing, label: {en: Wing}, members: [{id: east}, {id: west}]}
  - id: storey
    label: {en: Storey}
    members: [{id: ground, wing: east}, {id: upper, wing: west}, {id: roof, wing: west}]
  - id: room
    label: {en: Room}
    members:
      - {id: hall, storey: ground, area: 30}
      - {id: shop, storey: ground, area: 20}
      - {id: loft, storey: upper, area: 10}
rules:
"""


@pytest.mark.parametrize(
    ("each", "formula", "expected"),
    [
        ("storey", "sum(area * x, over=room)", [100, 20, None]),
        ("storey", "count(area > 0, over=room)", [2, 1, 0]),
        ("wing", "sum(area * x, over=room)", [100, 20]),
        ("wing", "max(sum(area, over=room), over=storey)", [50, 10]),
        # A room's own storey does not narrow a sum over all the rooms.
        ("room", "sum(area, over=room)", [60, 60, 60]),
    ],
)
def test_an_aggregate_keeps_to_the_members_tied_to_this_one(tmp_path, each, formula, expected):
    edition = toy(tmp_path, TIED + rule("z", formula, "case", f"each: {each}, result: true"))
    result = edition.assess({"x": 2})
    assert list(result.values.values()) == expected
    assert "z" in result.explain("z")
