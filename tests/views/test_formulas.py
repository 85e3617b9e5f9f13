"""A printed formula must mean what was evaluated."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from dictamen.base.text import format_number
from dictamen.expressions.parse import parse
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.views.formulas.boxes import box_text
from dictamen.views.formulas.layout import Layout
from support import KITES

LAYOUT = Layout(load_edition(find_norm("kites", [KITES])), "en")

sums = st.recursive(
    st.sampled_from(["2.0", "3.0", "(-1.5)", "0.7", "2e-5"]),
    lambda part: st.one_of(
        st.builds("({} {} {})".format, part, st.sampled_from("+-*/"), part),
        st.builds("({} ** {})".format, part, st.sampled_from(["2", "-1", "(1 + 2)"])),
        st.builds("(-{})".format, part),
    ),
    max_leaves=8,
)


@given(sums)
def test_a_printed_formula_has_the_value_of_the_written_one(source):
    try:
        expected = eval(source)
    except ArithmeticError:
        assume(False)
    printed = box_text(LAYOUT.box(parse(source)), "en")
    as_python = printed.replace("·", "*").replace("−", "-").replace("^", "**")
    assert eval(as_python) == pytest.approx(expected, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize(
    ("value", "english", "spanish"),
    [
        (0.17574931, "0.1757", "0,1757"),
        (4.13240866e-06, "4.132e-06", "4,132e-06"),
        (1e-5, "1e-05", "1e-05"),
        (1250, "1250", "1250"),
        (9999.7, "10\u00a0000", "10\u00a0000"),
        (-1625000, "-1\u00a0625\u00a0000", "-1\u00a0625\u00a0000"),
    ],
)
def test_numbers_are_written_as_each_language_reads_them(value, english, spanish):
    assert (format_number(value, "en"), format_number(value, "es")) == (english, spanish)
