import json
import sys
from dataclasses import replace
from operator import eq, ge, gt, le, lt, ne

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from audit.records import FLIGHTS
from dictamen import DictamenError
from dictamen.audit.second_engine import cross_check_edition, process, rete_selector
from dictamen.audit.second_engine.gates import ordered
from dictamen.cases import from_python
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.run import run
from dictamen.evaluation.selection import select_by_columns
from dictamen.evaluation.wholes import wholes_of
from dictamen.expressions import evaluate, tree
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, UNDETERMINED, Column
from dictamen.expressions.functions import rounding
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.views.shapes.results import results_data
from support import EXAMPLES, KITES, NAP, cli, copy_norm, edit

pytestmark = pytest.mark.skipif(
    sys.version_info >= (3, 13), reason="durable-rules does not run on Python 3.13"
)

V1 = load_edition(find_norm("kites", [KITES]), "V1")
NO_CASES = from_python([], V1.fields)
X, Y = tree.Name("x"), tree.Name("y")


@pytest.fixture(scope="module")
def rete():
    with rete_selector() as selector:
        yield selector


def selected(selector, condition, **columns):
    """A condition's answer for each row: True, False or the state of a value that is absent."""
    size = len(next(iter(columns.values())).data)
    frame = Frame(V1, size, {}, {})
    frame.columns = columns
    node = V1.nodes["flight"]
    node = replace(node, branches=(replace(node.branches[0], condition=condition),))
    with np.errstate(all="ignore"):
        [column] = selector(node, frame, np.asarray(True))
    return [f"state {state}" if state else holds for holds, state in map(column.at, range(size))]


def column(*values):
    return Column(np.array(values))


def kites(folder, old, new):
    edit(copy_norm(folder, "kites", KITES), old, new)
    return load_edition(find_norm("kites", [folder]), "V1")


@given(st.floats(allow_nan=False), st.floats(allow_nan=False))
@example(0.0, -0.0)
@example(5e-324, -5e-324)
def test_keys_keep_the_order_of_their_numbers(a, b):
    assert (ordered(a) < ordered(b), ordered(a) == ordered(b)) == (a < b, a == b)


@pytest.mark.parametrize(
    ("sign", "compare"),
    [("<", lt), ("<=", le), (">", gt), (">=", ge), ("==", eq), ("!=", ne)],
)
def test_numbers_with_exponents_are_compared_rightly(rete, sign, compare):
    values = [1e-6, 1.000000000001e-6, 0.999999999999e-6, 0.0, -1e-6, 1e300, -1e300, 5e-324]
    for bound in (1e-6, 0.0, -1e300):
        found = selected(rete, tree.Compare(sign, X, tree.Number(bound)), x=column(*values))
        assert found == [compare(value, bound) for value in values]


def test_rounding_does_not_cross_a_boundary(rete):
    sides = {"x": column(0.1 * 3, 0.31), "y": column(0.3, 0.3)}
    difference = tree.Compare(">", tree.Binary("-", X, Y), tree.Number(0))
    assert selected(rete, tree.Compare(">", X, Y), **sides) == [False, True]
    assert selected(rete, difference, **sides) == [False, True]


def test_an_absent_operand_counts_only_where_the_other_does_not_settle_the_answer(rete):
    x = column(True, False, True, True)
    states = np.array([UNDETERMINED, UNDETERMINED, NOT_APPLICABLE, KNOWN], np.int16)
    y = Column(np.array([True, True, False, False]), states)
    undetermined, absent = f"state {UNDETERMINED}", f"state {NOT_APPLICABLE}"
    both, either = tree.Logic("and", (X, Y)), tree.Logic("or", (X, Y))
    assert selected(rete, both, x=x, y=y) == [undetermined, False, absent, False]
    assert selected(rete, either, x=x, y=y) == [True, undetermined, True, True]


_NUMBERS = st.sampled_from([X, Y, tree.Number(0), tree.Number(0.3), tree.Binary("-", X, Y)])
_SIGNS = st.sampled_from(["<", "<=", ">", ">=", "==", "!="])
_CONDITIONS = st.recursive(
    st.builds(tree.Compare, _SIGNS, _NUMBERS, _NUMBERS)
    | st.builds(tree.OneOf, _NUMBERS, st.tuples(_NUMBERS, _NUMBERS))
    | st.just(tree.Presence("known", X)),
    lambda inner: (
        st.builds(tree.Unary, st.just("not"), inner)
        | st.builds(tree.IfElse, inner, inner, inner)
        | st.builds(tree.Logic, st.sampled_from(["and", "or"]), st.tuples(inner, inner, inner))
    ),
    max_leaves=10,
)


@given(_CONDITIONS)
def test_both_engines_agree_on_any_condition(rete, condition):
    random = np.random.default_rng(0)
    columns = {
        name: Column(
            random.choice([-1, 0, 0.3, 0.1 * 3, 2], 60),
            random.choice(np.int16([0, 0, 1, 2, 9]), 60),
        )
        for name in "xy"
    }
    assert selected(rete, condition, **columns) == selected(select_by_columns, condition, **columns)


def test_conditions_far_wider_than_the_librarys_stack_are_decided(rete):
    many = tree.Logic("or", tuple(tree.Compare(">", X, tree.Number(n)) for n in range(400)))
    assert selected(rete, many, x=column(0.0, 0.5, 1000.0)) == [False, True, True]


def test_a_table_of_200_interval_rows_is_decided(rete, tmp_path):
    rows = (
        f'{{id: r{n}, site: park, crowd: "[{n}, {n + 1})", pull_limit: {n}}}' for n in range(200)
    )
    old = '{id: quiet, site: park, crowd: "<= 10", pull_limit: 100}\n      - '
    old += '{id: busy, site: park, crowd: "> 10", pull_limit: 50}'
    edition = kites(tmp_path, old, "\n      - ".join(rows))
    flights = [{"site": "park", "area_m2": 1, "wind_kmh": 1, "crowd": n} for n in (0, 131, 199)]
    outcome = run(edition, from_python(flights, edition.fields), rete)
    assert outcome.columns["pull_limit"].tolist() == [0, 131, 199]


def test_60_000_distinct_events_are_none_of_them_taken_for_a_repeat(rete):
    values = np.random.default_rng(0).random(60_000)
    found = selected(rete, tree.Compare("<", X, tree.Number(0.5)), x=Column(values))
    assert found == (values < 0.5).tolist()


def test_the_library_makes_the_comparisons_even_behind_a_named_condition(
    rete, tmp_path, monkeypatch
):
    edit(copy_norm(tmp_path, "kites", KITES), "when: total_pull <= pull_limit", "when: light")
    rule = (
        "{id: light, type: boolean, cite: '3', label: {en: L}, formula: total_pull <= pull_limit}"
    )
    (tmp_path / "rules/kites/V1/light.yaml").write_text(f"rules: [{rule}]", encoding="utf-8")
    edition = load_edition(find_norm("kites", [tmp_path]), "V1")
    cases = from_python([{"area_m2": area, "wind_kmh": 30} for area in (2, 3)], edition.fields)
    monkeypatch.setattr(evaluate, "compare", lambda *words: ~rounding.compare(*words))
    outcome = run(edition, cases, rete)
    assert [outcome.verdicts_at(row)["flight"] for row in (0, 1)] == ["safe", "unsafe"]


@pytest.mark.parametrize("name", ["ED1", "ED1+M1"])
def test_the_engines_agree_at_every_boundary_of_the_nap(name):
    edition = load_edition(find_norm(NAP), name)
    assert cross_check_edition(edition, from_python([], edition.fields)) == []


def test_assess_gives_the_same_bytes_with_either_engine(tmp_path):
    (tmp_path / "flights.csv").write_text(FLIGHTS, encoding="utf-8")
    for words in ((tmp_path / "flights.csv", "--norms", KITES), (EXAMPLES / "overbridge.yaml",)):
        ours = cli("assess", *words, "--format", "json")
        assert ours.json["cases"][0]["verdicts"]
        assert cli("assess", *words, "--format", "json", "--engine", "rete") == ours


def test_structures_and_rejected_cases_come_out_the_same(rete):
    flights = [
        {"structure_id": "a", "area_m2": 2, "wind_kmh": 95},
        {"structure_id": "a", "area_m2": 2, "wind_kmh": 9, "site": "park"},
        {"structure_id": "b", "area_m2": 2, "wind_kmh": 9, "site": "airport"},
    ]
    cases = from_python(flights, V1.fields)
    second, first = (results_data(wholes_of(run(V1, cases, *by)), "en") for by in ([rete], []))
    assert {**second, "cases": list(second["cases"])} == {**first, "cases": list(first["cases"])}


def with_sign(old, new):
    def changed(part):
        part = tree.map_children(part, changed)
        wrong = isinstance(part, tree.Compare) and part.operator == old
        return replace(part, operator=new) if wrong else part

    def selector(node, scope, needed):
        branches = tuple(replace(b, condition=changed(b.condition)) for b in node.branches)
        return select_by_columns(replace(node, branches=branches), scope, needed)

    return selector


def test_a_selector_that_is_wrong_only_on_a_boundary_is_caught_with_no_example():
    assert cross_check_edition(V1, NO_CASES) == []
    problems = {p.field: p for p in cross_check_edition(V1, NO_CASES, with_sign("<=", "<"))}
    # A table's row on a field, and a clause on two computed values.
    assert set(problems) == {"pull_limit", "flight"}
    assert "'quiet'" in problems["pull_limit"]("en")
    assert "site = park, crowd = " in problems["pull_limit"]("en")
    assert problems["pull_limit"].place.file.endswith("limits.yaml")


def test_a_selector_that_reads_an_absent_value_as_no_match_is_caught():
    def careless(node, scope, needed):
        return [Column(match.holds()) for match in select_by_columns(node, scope, needed)]

    assert "pull_limit" in {p.field for p in cross_check_edition(V1, NO_CASES, careless)}


def test_a_selector_that_mixes_up_rows_is_caught_on_the_examples():
    def backwards(node, scope, needed):
        return select_by_columns(node, scope, needed)[::-1]

    cases = from_python([{"id": "K-1", "area_m2": 2, "wind_kmh": 30}], V1.fields)
    assert "case K-1" in cross_check_edition(V1, cases, backwards)[0]("en")


def test_verify_fails_on_a_difference_that_the_records_own_cases_do_not_show(
    tmp_path, record, monkeypatch
):
    (tmp_path / "record.json").write_text(json.dumps(record), encoding="utf-8")
    assert cli("verify", tmp_path / "record.json", "--cross-check").code == 0
    monkeypatch.setattr(
        evaluate, "compare", lambda sign, a, b: rounding.compare(sign.replace("<=", "<"), a, b)
    )
    assert cli("verify", tmp_path / "record.json").code == 0
    ran = cli("verify", tmp_path / "record.json", "--cross-check")
    assert ran.code == 1
    assert "The engines disagree" in ran.out


STAND_IN = """
import os, time
class MessageNotHandledException(Exception): pass
class Host:
    def register_rulesets(self, rulesets): pass
    def post(self, name, event): {}
"""


@pytest.mark.parametrize(
    ("library", "message"),
    [
        (STAND_IN.format("os._exit(139)"), "crashed"),
        (STAND_IN.format("time.sleep(60)"), "did not answer within 1 s"),
        (STAND_IN.format("raise Exception('error code: 303')"), "failed .*303"),
        (STAND_IN.format("print('nothing fires')"), "impossible answer"),
        ("raise ImportError('undefined symbol')", "cannot be loaded .*undefined symbol"),
    ],
    ids=["crash", "hang", "error", "silence", "broken install"],
)
def test_a_library_that_breaks_gives_an_error_and_no_verdict(
    tmp_path, monkeypatch, library, message
):
    (tmp_path / "durable").mkdir()
    (tmp_path / "durable/__init__.py").touch()
    (tmp_path / "durable/engine.py").write_text(library, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    if "sleep" in library:
        monkeypatch.setattr(process, "TIMEOUT_SECONDS", 1)
    cases = from_python([{"area_m2": 2, "wind_kmh": 30}], V1.fields)
    with pytest.raises(DictamenError, match=message), rete_selector() as selector:
        run(V1, cases, selector)


def test_a_missing_library_gets_an_install_hint(monkeypatch):
    monkeypatch.setitem(sys.modules, "durable", None)
    with pytest.raises(DictamenError, match="'rete' extra"):
        cross_check_edition(V1, NO_CASES)
