import pytest

from authoring.scratch import fact, faults, only_fault, rule, toy
from dictamen.authoring.check.units import read_unit

FIELDS = [
    fact("a", unit="m"),
    fact("b", unit="km"),
    fact("t", unit="s"),
    fact("p"),
    fact("angle", unit="deg"),
    fact("life", unit="year"),
]
SIDES = rule("side", members=[{"id": "left", "share": 0.4}, {"id": "right", "share": 0.6}])


def with_rule(folder, formula, unit, **keys):
    rules = [rule("y", formula, unit=unit, **keys)]
    return toy(
        folder, facts=FIELDS, constants=[rule("k", value=2)], dimensions=[SIDES], rules=rules
    )


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("a + 2", "m"),
        ("a + 2 / 3", "m"),
        ("0", "m"),
        ("a / t ** 2", "m/s^2"),
        ("1 / t", "1/s"),
        ("a ** k", "m²"),
        ("a ** -k", "1/(m*m)"),
        ("sqrt(a * a)", "m"),
        ("(a ** 3) ** (1 / 3)", "m"),
        ("p ** p", ""),
        ("max(a, 0, 3 * a)", "m"),
        ("a if t > 3 else 0", "m"),
        ("a * sin(radians(angle))", "m"),
        ("annuity(p, life)", "1/year"),
        ("sum(share * a, over=side)", "m"),
        ("interpolate(t, [0, 1], [2, 3]) + a", "m"),
    ],
)
def test_units_that_agree_pass(tmp_path, formula, unit):
    assert not faults(with_rule(tmp_path, formula, unit))


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        ("a + b", "m", "m (a) is added to or compared with km (b)"),
        ("a + p", "m", "no unit (p)"),
        ("a", "km", "gives m, but y is declared with km"),
        ("a * t", "m/s", "gives m*s"),
        ("p", "m", "gives no unit"),
        ("2 ** p", "m", "gives no unit"),
        ("a ** 0.55", "m", "gives m^0.55"),
        ("a ** p", "m", "power that varies"),
        ("p ** t", "", "an exponent takes no unit"),
        ("min(a, 1, t)", "m", "s (t)"),
        ("a if p > 0 else t", "m", "s (t)"),
        ("1 if a > t else 2", "", "s (t)"),
        ("exp(t)", "", "exp() takes no unit"),
        ("sin(angle)", "", "is given deg"),
        ("sum(share * a, over=side)", "s", "gives m"),
        ("1", "m//s", "cannot be read"),
    ],
)
def test_units_that_do_not_are_named(tmp_path, formula, unit, message):
    kind, text = only_fault(with_rule(tmp_path, formula, unit))
    assert kind == "unit" and message in text


def test_an_empirical_rule_takes_its_declared_unit_but_its_conditions_are_checked(tmp_path):
    assert not faults(with_rule(tmp_path, "t ** 2 / 80 + t", "m", empirical=True))
    assert only_fault(with_rule(tmp_path, "t", "m", empirical=True, applies="a > t"))[0] == "unit"


def test_a_verdict_and_its_limit_share_a_unit(tmp_path):
    keys = {"verdict": True, "values": [{"id": "ok"}], "governs": {"value": "a", "limits": ["b"]}}
    assert "km (b)" in only_fault(with_rule(tmp_path, "ok", "", **keys))[1]


@pytest.mark.parametrize(
    ("one", "other"),
    [("kN·m", "m*kN"), ("EUR/km/year", "EUR/(year*km)"), ("m/m", ""), ("s^-1", "1/s")],
)
def test_one_unit_can_be_written_in_several_ways(one, other):
    assert read_unit(one) == read_unit(other) is not None
