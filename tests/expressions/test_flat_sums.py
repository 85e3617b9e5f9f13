"""A long sum or product is flat, however Python's parser nests it."""

import math
import random

import pytest

from dictamen.expressions import tree
from dictamen.expressions.numeric import compile_numeric, evaluate_numeric
from dictamen.expressions.parse import ExpressionError, parse


def value_of(source, **values):
    return float(evaluate_numeric(compile_numeric(source, values), values))


@pytest.mark.parametrize("count", [59, 60, 61, 100, 400])
def test_a_flat_sum_keeps_the_sign_of_every_term(count):
    rng = random.Random(count)
    terms = [rng.choice((-1, 1)) * rng.randint(1, 999) for _ in range(count)]
    source = "x" + "".join(f" {term:+} * x" for term in terms)
    assert value_of(source, x=2) == 2 * (1 + sum(terms))


def test_a_flat_product_inside_a_sum_is_read():
    source = "1 - " + " * ".join(["x"] * 100) + " / x"
    assert value_of(source, x=1.01) == pytest.approx(1 - math.pow(1.01, 99))


def test_a_short_sum_is_still_added_from_the_left():
    a, b, c, d = map(tree.Name, "abcd")
    assert parse("a + b - c + d") == tree.Binary(
        "+", tree.Binary("-", tree.Binary("+", a, b), c), d
    )


def test_real_nesting_is_still_refused():
    with pytest.raises(ExpressionError, match="nested deeper"):
        parse("x - (" * 70 + "x" + ")" * 70)
