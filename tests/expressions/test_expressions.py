import math
from fractions import Fraction
from statistics import NormalDist

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dictamen import InputError, NormError
from dictamen.expressions.functions.rounding import compare
from dictamen.expressions.numeric import compile_numeric, evaluate_numeric
from norms.scratch import formula


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("x + y * 2", 11),
        ("-x ** 2", -9),
        ("2 ** -x", 0.125),
        ("x - (y - 1)", 0),
        ("max(x, y, 3.5) / min(x, y)", 4 / 3),
        ("sqrt(x ** 2 + y ** 2)", 5),
        ("1 if 2 < x <= 3 else 0", 1),
        ("1 if x not in [1, 3] else 0", 0),
        ("floor(0.29 * 100) + ceil(0.1 * 3 * 10)", 32),
        ("interpolate(x, [2, 6], [10, 30])", 15),
        ("annuity(0.05, 10)", 0.05 / (1 - 1.05**-10)),
        ("annuity(0, y)", 0.25),
        ("normal_cdf(-x)", math.erfc(3 / math.sqrt(2)) / 2),
        ("normal_quantile(0.001)", NormalDist().inv_cdf(0.001)),
        ("poisson_tail(2, x)", 1 - 4 * math.exp(-3)),
        ("poisson_tail(0, x)", 1),
    ],
)
def test_a_formula_gives_its_closed_form(tmp_path, source, expected):
    assert formula(tmp_path, source)(x=3, y=4) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("source", "holds"),
    [
        ("x * 3 > 0.3", False),
        ("x * 3 <= 0.3", True),
        ("x * 3 == 0.3", True),
        ("x * 3 - 0.3 > 0", False),
        ("0 < x * 3 - 0.3", False),
        ("x * 3 + 1e-12 > 0.3", True),
    ],
)
def test_binary_rounding_does_not_cross_a_boundary(tmp_path, source, holds):
    assert formula(tmp_path, source, "boolean")(x=0.1) is holds


@given(st.integers(1, 999), st.integers(1, 999), st.integers(-1, 1))
def test_products_of_decimals_compare_as_exact_arithmetic_does(a, b, nudge):
    exact, bound = Fraction(a * b, 10_000), Fraction(a * b + nudge, 10_000)
    found = [bool(compare(sign, a / 100 * (b / 100), float(bound))) for sign in ("<", "==", ">")]
    assert found == [exact < bound, exact == bound, exact > bound]


@pytest.mark.parametrize(
    "source", ["1 / x if x > 0 else 7", "y if given(y) else 7", "7 if x == 0 or y > 1 else 0"]
)
def test_a_branch_that_is_not_taken_has_no_effect(tmp_path, source):
    assert formula(tmp_path, source)(x=0) == 7


@pytest.mark.parametrize(
    "source",
    ["1 / x", "min(1 / x, 3)", "1 / (1 / x)", "1 if 1 / x > 2 else 0", "sqrt(x - 1)", "log(x)"],
)
def test_a_nan_or_infinity_on_a_taken_branch_rejects_the_case(tmp_path, source):
    with pytest.raises(InputError, match="not a finite number"):
        formula(tmp_path, source)(x=0)


def test_a_missing_field_on_a_taken_branch_is_named(tmp_path):
    with pytest.raises(InputError, match="y: This field is required"):
        formula(tmp_path, "x + y")(x=1)


def test_absent_values_spread_as_null(tmp_path):
    assert formula(tmp_path, "2 * (x if x > 0 else not_applicable)")(x=0) is None
    assert formula(tmp_path, "2 * (x if x > 0 else undetermined)")(x=0) is None


@pytest.mark.parametrize(
    ("source", "remedy"),
    [
        ("x.real", "Attribute access"),
        ("__import__('os')", "no function"),
        ("(lambda: 1)()", "Use only"),
        ("[x for x in [1]]", "Use only"),
        ("x[0]", "Use only"),
        ("9**9**9", "too large"),
        ("x ** 1e9", "too large"),
        ("1e999", "too large"),
        ("x ^ 2", r"a \*\* b"),
        ("max(0,5, x)", "decimals with a point"),
        ("1 + if(x > 1, 2, 3)", "not a function"),
        ("x # + y", "Use only"),
        ("x +", "not a complete expression"),
        ("-" * 100 + "x", "nested deeper"),
        ("x + " * 1300 + "x", "longer than"),
        ("colour + 1", "needs a number"),
        ("x > 1", "needs a number"),
        ("1 if colour == 'bleu' else 0", "Did you mean 'blue'"),
        ("1 if colour == red else 0", "in quotes"),
        ("xx", "Nothing is named 'xx'"),
        ("sqrt(x, y)", "takes 1"),
        ("sum(x)", "over="),
        ("z + 1", "cycle: z → z"),
    ],
)
def test_a_bad_formula_is_refused_when_the_norm_loads(tmp_path, source, remedy):
    with pytest.raises(NormError, match=rf"items\.yaml:1: z: .*{remedy}"):
        formula(tmp_path, source)


def test_a_free_standing_expression_is_nan_where_it_has_no_value():
    values = evaluate_numeric(compile_numeric("1 / a", ["a"]), {"a": [4.0, 0.0]})
    assert values[0] == 0.25
    assert math.isnan(values[1])
