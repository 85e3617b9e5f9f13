from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authoring.scratch import fact, rule, table
from dictamen.evaluation import run
from norms.small import compiled, loaded, outcome, result, value, verdict

FIELDS = [fact(name) for name in "abc"]
PAIR = rule(
    "side", members=[{"id": "up", "names": {"x": "a"}}, {"id": "down", "names": {"x": "b"}}]
)
NAMED = [rule("excess", "a - b"), rule("margin", "c - excess"), rule("less", "-b")]
# Each says whether a - b is at most c.
FORMS = [
    "a - b <= c",
    "c >= a - b",
    "excess <= c",
    "margin >= 0",
    "a - b - c <= 0",
    "a + less <= c",
    "2 * excess / 3 <= c * 2 / 3",
    "max(excess, 0) <= c",
    "abs(b - a) <= c",
    "sqrt(excess ** 2) <= c",
    "(excess if a > 0 else 0) <= c",
    "sum(x if side == 'up' else -x, over=side) <= c",
    "excess < c or excess in [c]",
    "ceil(excess / c) <= 1",
    "floor(c / excess) >= 1",
]
RULES = [result(form, f"y{n}", type="boolean") for n, form in enumerate(FORMS)]
EDITION = compiled(facts=FIELDS, dimensions=[PAIR], rules=NAMED + RULES)


@given(st.integers(1, 10**8), st.integers(1, 999), st.integers(1, 4))
def test_a_difference_is_compared_as_exact_arithmetic_would(base, limit, decimals):
    b, c = (Fraction(x, 10**decimals) for x in (base, limit))
    steps = [Fraction(n, 10 ** (decimals + 5)) for n in (-1, 0, 1)]
    found = outcome(
        EDITION, *({"a": float(b + c + x), "b": float(b), "c": float(c)} for x in steps)
    )
    for row, step in enumerate(steps):
        assert dict(zip(FORMS, found.values_at(row).values(), strict=True)) == dict.fromkeys(
            FORMS, step <= 0
        )


def test_a_cell_and_the_end_of_a_curve_agree_and_no_value_is_altered():
    curve = rule("z", input="excess", points=[0, 0.1], rows=[{"id": "r", "values": [1, 2]}])
    edition = compiled(
        facts=FIELDS[:2],
        rules=[result("a - b", "excess")],
        tables=[table({"excess": "<= 0.1"}, {"excess": "> 0.1"})],
        interpolations=[curve | {"result": True}],
    )
    assert outcome(edition, {"a": 35.1, "b": 35}).values_at(0) == {
        "excess": 35.1 - 35,
        "y": 0,
        "z": 2,
    }


def test_the_error_is_followed_down_a_long_chain_of_names():
    chain = [rule("n0", "a - b"), *(rule(f"n{n + 1}", f"n{n}") for n in range(600))]
    edition = compiled(facts=FIELDS[:2], rules=[*chain, result("n600 <= 0.1", type="boolean")])
    assert value(edition, a=35.1, b=35) is True
    edition = compiled(facts=FIELDS[:2], rules=[*chain, result("n600 > 0", type="boolean")])
    assert value(edition, a=0.1 + 0.2, b=0.3) is False


def test_a_tiny_value_is_not_taken_for_zero():
    edition = compiled(facts=FIELDS, rules=[result("(a - b) * c > 0", type="boolean")])
    assert value(edition, a=3, b=2, c=1e-40) is True


@pytest.mark.parametrize("block", [2, 100])
@given(order=st.permutations(range(6)))
def test_results_do_not_depend_on_the_order_of_cases(block, order):
    rules = [
        result("a - b", "excess"),
        verdict(
            "sum(excess, over=cases) <= 0.3 and max(excess, over=cases) <= 0.2", per="structure"
        ),
    ]
    edition = compiled(facts=FIELDS[:2], rules=rules)
    given = [
        ("at", 35.1),
        ("at", 35.2),
        ("at", 35),
        ("over", 35.1),
        ("over", 35.2),
        ("over", 35.000001),
    ]
    cases = [{"id": str(n), "structure_id": given[n][0], "a": given[n][1], "b": 35} for n in order]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "BLOCK", block)
        found = outcome(edition, *cases)
    wholes = {name: found.structures.verdicts_at(n) for n, name in enumerate(found.structures.ids)}
    assert wholes == {"at": {"safety": "ok"}, "over": {"safety": "bad"}}
    assert found.columns["excess"].tolist() == [given[n][1] - 35 for n in order]


def test_the_headline_shows_the_figure_on_its_limit(tmp_path):
    rules = [NAMED[0], verdict("excess <= c", governs={"value": "excess", "limits": ["c"]})]
    found = loaded(tmp_path, facts=FIELDS, rules=rules).assess({"a": 35.1, "b": 35, "c": 0.1})
    assert "0.1 ≤ 0.1" in found.explain()


ROUNDED = compiled(facts=FIELDS, rules=[result("round(a - b, c)"), result("round(a)", "whole")])


@given(st.integers(-(10**6), 10**6), st.integers(0, 5000), st.integers(-2, 4))
def test_round_takes_a_tie_away_from_zero(halves, base, decimals):
    exact = Decimal(5 * halves).scaleb(-decimals - 1)
    found = outcome(ROUNDED, {"a": float(exact + base), "b": base, "c": decimals}).values_at(0)
    assert found["y"] == float(exact.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP))
    assert found["whole"] == float((exact + base).quantize(1, ROUND_HALF_UP))


def test_round_refuses_a_part_of_a_decimal():
    assert "not a finite number" in value(ROUNDED, a=1, b=0, c=0.5)


def test_whole_numbers_are_exact_or_refused():
    edition = compiled(facts=[fact("n", "integer")], rules=[result("n > 1e15", type="boolean")])
    assert [value(edition, n=n) for n in (10**15, 10**15 + 1, 2**53 - 1)] == [False, True, True]
    for written in (2**53 + 1, "-9007199254740993", 1e300):
        assert "kept exactly only below" in value(edition, n=written)


def test_a_zero_has_no_sign(tmp_path):
    edition = loaded(
        tmp_path, facts=FIELDS[:2], rules=[result("a * b"), result("ceil(b / 9)", "z")]
    )
    found = edition.assess_many([{"a": 0, "b": -3}])
    told = f"{found.to_dict()['cases']} {found.to_polars().select('y', 'z').write_csv()}"
    assert "0.0" in told and "-0" not in told + found[0].explain("y").replace(str(tmp_path), "")
