import operator
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authoring.scratch import TEXT, checked, choice, fact, faults, only_fault, rule, table, toy
from dictamen.authoring.check import input_space

X = fact("x", minimum=0)
N = fact("n", "integer", minimum=1)
KIND = choice("kind", "p", "q")


def kinds(folder):
    return sorted(kind for kind, _ in faults(folder))


def test_whole_numbers_leave_no_gap_between_them(tmp_path):
    assert not faults(toy(tmp_path, facts=[N], tables=[table({"n": "<= 2"}, {"n": ">= 3"})]))


def test_other_numbers_do(tmp_path):
    toy(tmp_path, facts=[X], tables=[table({"x": "<= 2"}, {"x": ">= 3"})])
    assert "{x: 2.5}" in only_fault(tmp_path)[1]


@pytest.mark.parametrize(("bound", "gaps"), [("above", []), ("minimum", ["gap"])])
def test_a_range_is_open_or_closed_as_the_field_says(tmp_path, bound, gaps):
    toy(tmp_path, facts=[fact("x", maximum=1, **{bound: 0})], tables=[table({"x": "(0, 1]"})])
    assert kinds(tmp_path) == gaps


def test_tiny_bands_are_told_apart(tmp_path):
    toy(tmp_path, facts=[X], tables=[table({"x": "<= 1e-7"}, {"x": ">= 1e-5"})])
    assert "{x: 1.5e-07}" in only_fault(tmp_path)[1]


def test_limits_that_the_evaluator_holds_equal_leave_no_gap(tmp_path):
    rows = table({"x": "<= 0.3"}, {"x": "> 0.30000000000000004"})
    assert not faults(toy(tmp_path, facts=[X], tables=[rows]))


def test_a_row_outside_the_range_is_unreachable(tmp_path):
    toy(tmp_path, facts=[X], tables=[table({"x": ">= 0"}, {"x": "< 0"})])
    kind, text = only_fault(tmp_path)
    assert kind == "unreachable" and "{x: < 0}" in text


def test_a_choice_without_a_row_is_a_gap(tmp_path):
    toy(tmp_path, facts=[KIND], tables=[table({"kind": "p"})])
    assert "{kind: q}" in only_fault(tmp_path)[1]


@pytest.mark.parametrize(
    ("items", "keys"),
    [
        ({"exclusions": [{"id": "out", "when": "kind == 'q'", "text": TEXT, "cite": "1"}]}, {}),
        (
            {
                "errors": [
                    {"id": "no", "when": "kind != 'p'", "field": "kind", "text": TEXT, "cite": "1"}
                ]
            },
            {},
        ),
        ({}, {"applies": "kind == 'p'"}),
        ({}, {"otherwise": {"id": "rest", "y": 9}}),
    ],
)
def test_it_is_none_if_no_case_gets_there(tmp_path, items, keys):
    assert not faults(toy(tmp_path, facts=[KIND], tables=[table({"kind": "p"}, **keys)], **items))


def test_an_exclusion_counts_even_through_another_table(tmp_path):
    reach = {**table({"kind": "p", "y": 5}, {"kind": "q", "y": 4}), "id": "reach"}
    far = {"id": "far", "when": "x >= y", "text": TEXT, "cite": "1"}
    rows = [{"id": "near", "x": "< 5", "z": 1}]
    bands = {**table({"x": 0}), "rows": rows, "outputs": [{"id": "z", "label": TEXT}]}
    assert not faults(toy(tmp_path, facts=[X, KIND], exclusions=[far], tables=[reach, bands]))


def test_an_optional_field_that_is_asked_about_needs_a_row_for_its_absence(tmp_path):
    toy(tmp_path, facts=[fact("x", required=False)], tables=[table({"x": "given"})])
    assert "{x not given}" in only_fault(tmp_path)[1]


def test_a_row_that_needs_an_ignored_field_is_unreachable(tmp_path):
    rows = table({"kind": "q", "x": "> 1"}, {"kind": ["p", "q"]}, hit="first")
    toy(tmp_path, facts=[KIND, fact("x", used_when="kind == 'p'")], tables=[rows])
    assert kinds(tmp_path) == ["unreachable"]


@pytest.mark.parametrize(("top", "gaps"), [(10, []), (9, ["gap"])])
def test_a_computed_input_is_tried_only_over_what_it_can_be(tmp_path, top, gaps):
    score = rule("score", "2 * n")
    bands = table({"score": "[2, 4]"}, {"score": f"[5, {top}]"})
    toy(tmp_path, facts=[{**N, "maximum": 5}], rules=[score], tables=[bands])
    assert kinds(tmp_path) == gaps


@pytest.mark.parametrize(
    ("hit", "rows", "expected"),
    [
        ("unique", [("> 5", 1), ("> 10", 2)], ["overlap"]),
        ("any", [("> 5", 1), ("> 10", 1)], []),
        ("any", [("> 5", 1), ("> 10", 2)], ["overlap"]),
        ("first", [("> 5", 1), ("> 10", 2)], ["unreachable"]),
        ("first", [("> 10", 2), ("> 5", 1)], []),
        ("min", [("> 5", 1), ("> 10", 2)], ["unreachable"]),
        ("min", [("> 10", 1), ("> 5", 1)], ["unreachable"]),
        ("min", [("> 5", 1), ("> 5", 1)], ["unreachable"]),
        ("min", [("> 5", 2), ("> 10", 1)], []),
        ("min", [(">= 5", 2)], ["overlap"]),
        ("min", [("> 3", 2)], ["overlap"]),
        ("max", [("> 5", 1), ("> 10", 2)], []),
        ("max", [("> 5", 2), ("> 10", 1)], ["unreachable"]),
        ("sum", [("> 5", 1), ("> 10", 2)], []),
        ("count", [("> 6", 1)], ["gap"]),
    ],
)
def test_each_policy_has_its_own_faults(tmp_path, hit, rows, expected):
    cells = [{"x": cell, "y": result} for cell, result in [("<= 5", 7), *rows]]
    assert kinds(toy(tmp_path, facts=[X], tables=[table(*cells, hit=hit)])) == expected


def test_priority_hides_a_row_wherever_it_is_written(tmp_path):
    rows = table({"x": "> 10", "y": 2}, {"x": ">= 0", "y": 1}, hit="priority", priority=[1, 2])
    assert "'a' is unreachable" in only_fault(toy(tmp_path, facts=[X], tables=[rows]))[1]


def test_a_tie_with_another_criterion_is_only_a_warning(tmp_path):
    rows = table({"x": ">= 0", "y": 1}, {"kind": "p", "y": 1}, hit="min")
    norm = checked(toy(tmp_path, facts=[X, KIND], tables=[rows]))
    assert not norm["faults"] and "unreachable" in [w["kind"] for w in norm["warnings"]]


def test_a_clause_is_hidden_through_a_constant(tmp_path):
    clauses = [
        {"id": "some", "when": "x > low", "then": 1},
        {"id": "much", "when": "x > 10", "then": 2},
        {"id": "rest", "then": 0},
    ]
    toy(tmp_path, facts=[X], constants=[rule("low", value=5)], rules=[rule("y", clauses=clauses)])
    assert "'much' is unreachable" in only_fault(tmp_path)[1]


def test_nothing_is_claimed_about_arithmetic(tmp_path):
    clauses = [
        {"id": "a", "when": "x * x > n", "then": 1},
        {"id": "b", "when": "x <= n", "then": 2},
    ]
    assert not faults(toy(tmp_path, facts=[X, N], rules=[rule("y", clauses=clauses)]))


def test_a_row_for_one_member_is_not_missed_in_the_others(tmp_path):
    sides = rule("side", members=[{"id": "left"}, {"id": "right"}])
    rows = table({"side": "left"}, {"side": "right", "x": "> 0"}, each="side")
    toy(tmp_path, facts=[X], dimensions=[sides], tables=[rows])
    assert "{side: right, x: 0}" in only_fault(tmp_path)[1]


def test_a_huge_table_is_sampled_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(input_space, "PROBES", 1000)
    names = [f"x{at}" for at in range(30)]
    toy(tmp_path, facts=[fact(n) for n in names], tables=[table(dict.fromkeys(names, "> 1"))])
    norm = checked(tmp_path)
    assert {f["kind"] for f in norm["faults"]} == {"gap"}
    assert "size" in [warning["kind"] for warning in norm["warnings"]]


OPERATORS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
}
CELL = st.tuples(st.sampled_from(sorted(OPERATORS)), st.integers(0, 4))


@settings(max_examples=40)
@given(
    st.lists(st.tuples(CELL, CELL), min_size=1, max_size=5), st.sampled_from(["unique", "first"])
)
def test_the_findings_are_those_of_trying_every_input(tmp_path_factory, cells, hit):
    def matching(x, n):
        pairs = enumerate(cells)
        return [i for i, (a, b) in pairs if OPERATORS[a[0]](x, a[1]) and OPERATORS[b[0]](n, b[1])]

    hits = [matching(x / 2, n) for x in range(12) for n in range(1, 7)]
    deciding = {at for rows in hits for at in (rows[:1] if hit == "first" else rows)}
    rows = [{"x": "{} {}".format(*a), "n": "{} {}".format(*b)} for a, b in cells]
    found = faults(toy(tmp_path_factory.mktemp("t"), facts=[X, N], tables=[table(*rows, hit=hit)]))
    of_kind = {k: [t for kind, t in found if kind == k] for k in ("gap", "overlap", "unreachable")}

    assert bool(of_kind["gap"]) == ([] in hits)
    assert bool(of_kind["overlap"]) == (hit == "unique" and max(map(len, hits)) > 1)
    assert {ord(t[1]) - 97 for t in of_kind["unreachable"]} == set(range(len(cells))) - deciding
    for kind, holds in (("gap", operator.not_), ("overlap", lambda rows: len(rows) > 1)):
        for text in of_kind[kind]:
            x, n = re.search(r"\{x: (\S+), n: (\S+)\}", text).groups()
            assert holds(matching(float(x), float(n)))
