import pytest

from dictamen import InputError, NormError
from norms.scratch import toy

OVERLAPPING = """[{id: a, x: "> 0", z: 3}, {id: b, x: "> 5", z: 1}, {id: c, x: "> 10", z: 3}]"""


def table(folder, rows, *keys):
    edition = toy(
        folder,
        f"""
        tables:
          - {{id: t, title: {{en: T}}, cite: "7", inputs: [x, y, colour], rows: {rows},
             outputs: [{{id: z, label: {{en: Z}}, result: true}}], {", ".join(keys)}}}
        """,
    )
    return lambda **inputs: edition.assess(inputs).values["z"]


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        ("first", 3),
        ("min", 1),
        ("max", 3),
        ("sum", 7),
        ("count", 3),
        ("priority, priority: [1, 3]", 1),
    ],
)
def test_a_hit_policy_settles_several_matches(tmp_path, policy, expected):
    assert table(tmp_path, OVERLAPPING, f"hit: {policy}")(x=11) == expected


@pytest.mark.parametrize("policy", ["unique", "any"])
def test_matches_that_conflict_reject_only_the_cases_that_meet_them(tmp_path, policy):
    value = table(tmp_path, OVERLAPPING, f"hit: {policy}")
    assert value(x=5) == 3
    with pytest.raises(InputError, match="overlap"):
        value(x=6)


def test_any_accepts_matches_that_agree_and_unique_does_not(tmp_path):
    rows = '[{id: a, x: "> 0", z: 3}, {id: c, x: "> 10", z: 3}]'
    assert table(tmp_path, rows, "hit: any")(x=11) == 3
    with pytest.raises(InputError, match="overlap"):
        table(tmp_path, rows)(x=11)


def test_no_match_is_an_error_unless_the_table_says_otherwise(tmp_path):
    with pytest.raises(InputError, match=r"'t' \(Toy BASE, §7\) has no row"):
        table(tmp_path, OVERLAPPING, "hit: min")(x=0)
    value = table(tmp_path, OVERLAPPING, "hit: max", "otherwise: {id: rest, z: 9}")
    assert (value(x=0), value(x=1)) == (9, 3)


@pytest.mark.parametrize(
    ("cell", "matches"),
    [
        ('"[1, 3)"', [1, 2]),
        ('"(1, 3]"', [2, 3]),
        ('"≥ 3"', [3, 4]),
        ('"!= 2"', [0, 1, 3, 4]),
        ("2", [2]),
        ('["< 1", "= 3"]', [0, 3]),
    ],
)
def test_a_cell_keeps_its_open_and_closed_ends(tmp_path, cell, matches):
    value = table(tmp_path, f"[{{id: a, x: {cell}, z: 1}}]", "otherwise: {id: rest, z: 0}")
    assert [x for x in range(5) if value(x=x)] == matches


def test_a_cell_that_cannot_be_evaluated_is_not_a_failure_to_match(tmp_path):
    rows = '[{id: a, colour: red, y: "> 1", z: 1}]'
    value = table(tmp_path, rows, "otherwise: {id: rest, z: 0}")
    assert value(colour="blue") == 0
    with pytest.raises(InputError, match="y: This field is required"):
        value(colour="red")


def test_a_cell_can_ask_for_a_missing_field_and_an_output_can_be_a_formula(tmp_path):
    value = table(tmp_path, "[{id: a, y: missing, z: 0}, {id: b, y: given, z: 2 * y}]")
    assert (value(x=1), value(y=4)) == (0, 8)


@pytest.mark.parametrize(
    ("row", "remedy"),
    [
        ("x: [1, 3], z: 1", "For an interval, use quotes"),
        ('x: "[3, 1]", z: 1', "cannot be read"),
        ('x: "> 1,5", z: 1', "cannot be read"),
        ("colour: rde, z: 1", "not a possible value"),
        ("color: red, z: 1", "Did you mean 'colour'"),
        ("x: 1", "has no 'z'"),
        ("x: , z: 1", "empty"),
    ],
)
def test_a_bad_row_is_refused_when_the_norm_loads(tmp_path, row, remedy):
    with pytest.raises(NormError, match=remedy):
        table(tmp_path, f"[{{id: a, {row}}}]")


@pytest.mark.parametrize(
    ("end", "at_5", "at_60"),
    [("hold", 100, 20), ("extend", 125, 5), ("undetermined", None, None), ("{power: 2}", 25, 45)],
)
def test_interpolation_is_linear_inside_and_as_declared_beyond(tmp_path, end, at_5, at_60):
    edition = toy(
        tmp_path,
        f"""
        interpolations:
          - {{id: z, label: {{en: Z}}, result: true, input: x, below: {end}, above: {end},
             points: [10, 20, 30, 40], rows: [{{id: only, values: [100, 50, 27.5, 20]}}]}}
        """,
    )
    found = [edition.assess({"x": x}).values["z"] for x in (5, 10, 14, 40, 60)]
    assert found == pytest.approx([at_5, 100, 80, 20, at_60])
