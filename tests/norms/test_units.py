import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authoring.scratch import checked, fact, only_fault, rule, table, toy
from dictamen.expressions.units import factor_between, read_unit
from dictamen.norms.compile import compile_edition
from dictamen.norms.corrections import Correction
from dictamen.norms.folders import find_norms
from dictamen.norms.loading import load_edition
from norms.small import compiled, loaded, outcome, result, value, verdict

UNITS = {
    "a": "m",
    "b": "mm",
    "c": "cm",
    "t": "s",
    "v": "km/h",
    "p": "",
    "share": "%",
    "load": "kN",
    "strength": "N",
    "mass": "t",
    "angle": "deg",
    "life": "year",
}
FIELDS = [fact(name, unit=unit) for name, unit in UNITS.items()]
CASE = {"a": 2, "b": 50, "c": 30, "t": 4, "v": 72, "p": 0.5, "share": 20}
CASE |= {"load": 500, "strength": 100_000, "mass": 3, "angle": 30, "life": 10}
SIDES = rule("side", members=[{"id": "left", "part": 0.4}, {"id": "right", "part": 0.6}])
CONSTANTS = [rule("k", value=2), rule("g", value=10, unit="m/s^2"), rule("thousand", value=1000)]


def worked(formula, unit, *others, **keys):
    """The value, and the texts of the faults and of the warnings."""
    rules = [*others, result(formula, unit=unit, **keys)]
    edition = compiled(facts=FIELDS, constants=CONSTANTS, dimensions=[SIDES], rules=rules)
    found = edition.conversion
    return value(edition, **CASE), *([p.text.en for p in x] for x in (found.faults, found.warnings))


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("a + 2 / 4", "m", 2.5),
        ("0", "m", 0),
        ("a / t ** 2", "m/s^2", 0.125),
        ("a ** -k", "1/(m*m)", 0.25),
        ("(a ** 3) ** (1 / 3)", "m", 2),
        ("p ** p", "", 0.5**0.5),
        ("a * sin(radians(angle))", "m", 1),
        ("annuity(0, life)", "1/year", 0.1),
        ("interpolate(t, [0, 8], [2, 3]) + a", "m", 4.5),
        ("annuity(share, life)", "1/year", 0.2 / (1 - 1.2**-10)),
        ("a + b", "m", 2.05),
        ("b + a", "cm", 205),
        ("a", "mm", 2000),
        ("b + 50", "m", 0.1),
        ("load / strength", "", 5),
        ("load / strength", "%", 500),
        ("1 if load / strength <= 1 else 2", "", 2),
        ("1 if load / strength <= p else 2", "", 2),
        ("1 - strength / load", "", 0.8),
        ("1 if b < a else 2", "", 1),
        ("1 if a - b > 0 else 2", "", 1),
        ("1 if b in [c, a / 40] else 2", "", 1),
        ("min(a, b, c)", "m", 0.05),
        ("b if p > 1 else 2", "m", 2),
        ("sqrt(a * b)", "m", 0.1**0.5),
        ("sum(part * b, over=side)", "m", 0.05),
        ("v * t", "m", 80),
        ("v ** 2 / (2 * g)", "m", 20),
        ("mass * g", "kN", 30),
        ("load / (a * b)", "N/mm2", 5),
        ("load * a", "kNm", 1000),
        ("load * share", "kN", 100),
        ("1 if load * share > 101 else 2", "", 2),
        ("sin(angle)", "", 0.5),
        ("atan(a / a)", "deg", 45),
        ("exp(b / a)", "", math.exp(0.025)),
        ("ceil(a / c)", "", 7),
        ("round(a + b, 1)", "m", 2.1),
        ("a / 250", "mm", 8),
        ("a / 1000", "mm", 2),
    ],
)
def test_units_of_one_kind_are_converted(formula, unit, expected):
    assert worked(formula, unit) == (pytest.approx(expected), [], [])


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("v / 3.6", "m/s", 20),
        ("(v / 3.6) ** 2 / g", "m", 40),
        ("a * thousand", "mm", 2000),
        ("ceil(a / 3) * 1000", "mm", 1000),
        ("strength / 1000", "kN", 100),
        ("100 * a / a", "%", 100),
        ("load * (1 + share / 100)", "kN", 600),
        ("1 if load * 1000 / strength < 6 else 2", "", 1),
        ("1 if a * 1000 > b + b else 2", "", 1),
        ("sin(angle * 3.14159265359 / 180)", "", 0.5),
    ],
)
def test_a_conversion_written_by_hand_is_not_made_twice(formula, unit, expected):
    found, faults, [warning] = worked(formula, unit)
    assert found == pytest.approx(expected) and not faults and "not applied again" in warning


@pytest.mark.parametrize("formula", ["max(ceil(a), b)", "ceil(a) + b", "2 * round(a)", "-floor(a)"])
def test_a_part_that_could_be_rounded_in_either_of_two_units_is_a_fault(formula):
    edition = compiled(facts=FIELDS, rules=[result(formula, unit="mm")])
    [fault] = edition.conversion.faults
    assert "rounded in either" in fault.text.en
    assert outcome(edition, CASE).rejected.all()
    assert worked(formula, "m")[1:] == ([], [])


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        ("a + t", "m", "s (t) stands where m (a) is needed"),
        ("mass", "kN", "t (mass) stands where kN is needed"),
        ("1 if a > t else 2", "", "s (t)"),
        ("b / 1000", "m", "may or may not stand for it"),
        ("load * a / 8000", "MN*m", "may or may not stand for it"),
        ("1 if a + b > 2 else 2", "", "could be in any of them"),
        ("1 if a * b > 2 else 2", "", "could be in any of them"),
        ("a + b", "", "could be in any of them"),
        ("load * (1 + share)", "kN", "do not agree"),
        ("1 if p < share else 2", "", "do not agree"),
    ],
)
def test_with_no_one_right_answer_the_case_is_rejected(formula, unit, message):
    found, [fault], _ = worked(formula, unit)
    assert message in fault and fault in found


@pytest.mark.parametrize(
    ("formula", "unit", "expected", "message"),
    [
        ("a + p", "m", 2.5, "no unit (p)"),
        ("2 * a", "", 4, "declared with no unit"),
        ("v ** 2 / 80", "m", 64.8, "km^2/h^2 (v)"),
        ("4 ** p", "m", 2, "no unit"),
        ("a ** p", "m", 2**0.5, "power that varies"),
        ("p ** t", "", 0.0625, "s (t)"),
        ("1", "m//s", 1, "cannot be read"),
    ],
)
def test_a_unit_left_unsaid_is_a_fault_but_keeps_its_result(formula, unit, expected, message):
    found, [fault], _ = worked(formula, unit)
    assert found == pytest.approx(expected) and message in fault


def test_a_rule_with_no_unit_hands_on_that_of_its_formula():
    assert worked("a + twice", "m", rule("twice", "2 * b"))[0] == pytest.approx(2.1)


def test_only_the_cases_that_reach_a_fault_are_rejected():
    edition = compiled(facts=FIELDS, rules=[result("a + t if p > 1 else a", unit="m")])
    assert outcome(edition, CASE, CASE | {"p": 2}).rejected.tolist() == [False, True]


def test_an_empirical_rule_is_taken_as_written_but_not_its_conditions():
    assert worked("b ** 2 / 50 + a", "m", empirical=True) == (52, [], [])
    assert worked("t", "m", empirical=True, applies="b > a")[0] is None


def test_check_places_faults_and_warnings(tmp_path):
    rules = [rule("x", "a + t", unit="m"), rule("y", "v / 3.6", unit="m/s")]
    found = checked(toy(tmp_path, facts=FIELDS, rules=rules))
    listed = [(x["kind"], x["name"]) for x in found["faults"] + found["warnings"] if x["line"]]
    assert [name for kind, name in listed if kind == "unit"] == ["x", "y"]


def test_a_verdict_and_its_limit_share_a_unit(tmp_path):
    rules = [verdict("a < b", governs={"value": "a", "limits": ["b"]})]
    assert "mm (b)" in only_fault(toy(tmp_path, facts=FIELDS, rules=rules))[1]


def test_the_factor_shows_in_the_working(tmp_path):
    edition = loaded(tmp_path, facts=FIELDS[:2], rules=[result("a + b", unit="m")])
    assert "2 + 50 / 1000" in edition.assess({"a": 2, "b": 50}).explain("y")


def test_a_cell_is_converted_by_the_same_table():
    edition = compiled(facts=[fact("q", unit="kN/m")], rules=[result("q", unit="kN/m")])
    assert value(edition, q="300 N/cm") == pytest.approx(30)


@pytest.mark.parametrize(
    ("one", "other", "factor"),
    [
        *[("kN·m", "m*kN", 1), ("EUR/km/year", "€/(año*m)", 1e-3), ("s^-1", "Hz", 1)],
        *[("mN", "MN", 1e-9), ("psi", "Pa", 6894.757293), ("kWh", "MJ", 3.6), ("l", "m3", 1e-3)],
        *[("kp/cm2", "MPa", 0.0980665), ("gon", "rad", math.pi / 200), ("mph", "ft/s", 22 / 15)],
        *[("year", "day", None), ("T", "kg", None), ("°C", "K", None)],
    ],
)
def test_factors(one, other, factor):
    assert read_unit(one) and factor_between(one, other) == pytest.approx(factor)


LENGTHS = st.sampled_from([("m", 1), ("mm", 1e-3), ("cm", 1e-2), ("km", 1e3), ("ft", 0.3048)])
FORCES = st.sampled_from([("N", 1), ("kN", 1e3), ("MN", 1e6), ("kgf", 9.80665)])
STRESSES = st.sampled_from([("Pa", 1), ("MPa", 1e6), ("kN/m^2", 1e3), ("bar", 1e5)])
SIZES = st.integers(1, 400).map(lambda n: n / 20)


@given(st.tuples(*[LENGTHS] * 4, FORCES, STRESSES, STRESSES), st.tuples(*[SIZES] * 4))
def test_a_result_does_not_depend_on_the_units_chosen(units, sizes):
    names = ("a", "b", "gap", "side", "force", "limit", "y")
    unit = {name: written for name, (written, _) in zip(names, units, strict=True)}
    size = {name: factor for name, (_, factor) in zip(names, units, strict=True)}
    a, b, force, limit = sizes
    rows = table({"use": "<= 1", "y": 0}, {"use": "> 1", "y": 1})
    edition = compiled(
        facts=[fact(name, unit=unit[name]) for name in ("a", "b", "force", "limit")],
        constants=[rule("gap", value=0.02 / size["gap"], unit=unit["gap"])],
        rules=[
            result("max(a, b) - gap", "side", unit=unit["side"]),
            result("1.5 * force / (side * sqrt(a * b))", "stress", unit=unit["y"]),
            result("stress / limit", "use"),
        ],
        tables=[rows],
    )
    case = {
        name: x / size[name] for name, x in zip(("a", "b", "force", "limit"), sizes, strict=True)
    }
    found = outcome(edition, case).values_at(0)
    stress = 1.5 * force / ((max(a, b) - 0.02) * math.sqrt(a * b))
    assert found["stress"] * size["y"] == pytest.approx(stress)
    assert (found["use"], found["y"]) == (pytest.approx(stress / limit), stress > limit)


@pytest.mark.parametrize("norm", find_norms().values(), ids=lambda norm: norm.id)
def test_no_correction_touches_the_formulas_of_a_first_revision(norm):
    now = load_edition(norm, f"{list(norm.editions)[-1]}@1")
    then = compile_edition(now.content, None, now.foreign, frozenset(Correction), now.prose)
    assert dict(now.nodes) == dict(then.nodes)
