import pytest

from authoring.scratch import TEXT, change, checked, fact, faults, only_fault, rule, table, toy
from support import EXAMPLES, NAP, cli

ITEMS = {
    "facts": [fact("x", minimum=0)],
    "constants": [rule("k", value=2)],
    "rules": [rule("inner", "k * x"), rule("z", "inner + 1", result=True)],
    "notes": [{"id": "big", "when": "x > 9", "text": TEXT, "cite": "1"}],
}
THREE = {"given": {"x": 3}, "expect": {"z": 7, "inner": 6}}
TRIPLE = {"A": [change(update={"constants": [{"id": "k", "value": 3}]})]}


def unreached(folder):
    return [entry["name"] for entry in checked(folder)["unreached"]]


@pytest.mark.parametrize(
    "example",
    [
        THREE,
        {"given": {"x": 3}, "expect": {"z": 7.05}, "tolerance": 0.01},
        {"given": {"x": 10}, "notes": ["big"]},
        {"given": {"x": -1}, "error": "x"},
    ],
)
def test_a_true_example_passes(tmp_path, example):
    assert not faults(toy(tmp_path, [example], **ITEMS))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"expect": {"z": 7.001}}, "z comes out as 7, but the example expects 7.001"),
        ({"expect": {"inner": 0}}, "inner comes out as 6"),
        ({"expect": {"z": None}}, "expects null"),
        ({"expect": {"z": "seven"}}, "expects seven"),
        ({"expect": {"z": True}, "given": {"x": 0}}, "expects true"),
        ({"expect": {"iner": 6}}, "Did you mean 'inner'?"),
        ({"notes": ["big"]}, "The note 'big' does not appear"),
        ({"error": "x"}, "should be rejected for x, but is assessed"),
        ({"error": "z", "given": {"x": -1}}, "but is rejected for x"),
        ({"expect": {"z": 7}, "given": {"x": 3, "xx": 1}}, "is rejected"),
        ({"expect": {"z": 7}, "given": {}}, "is rejected"),
        ({"expect": {"z": 7}, "given": [{"x": 3}]}, "There is no value 'z'"),
        ({"expect": {"z": 7}, "editions": ["V2"]}, "There is no edition 'V2'"),
        ({"expect": {"z": 7}, "readings": {"a": "b"}}, "has no reading 'a'"),
        ({}, "needs either what to `expect`"),
    ],
)
def test_a_false_example_says_what_differs(tmp_path, keys, message):
    toy(tmp_path, [THREE, {"given": {"x": 3}, **keys}], **ITEMS)
    [fault] = checked(tmp_path)["faults"]
    assert message in fault["text"]
    assert fault["file"].endswith("examples.yaml") and fault["line"] > 12


def test_figures_bind_only_in_the_editions_that_end_in_their_layer(tmp_path):
    assert not faults(toy(tmp_path, [THREE], TRIPLE, **ITEMS))


def test_or_in_those_that_they_name(tmp_path):
    toy(tmp_path, [{**THREE, "editions": ["V1", "V1+A"]}], TRIPLE, **ITEMS)
    assert [fault["editions"] for fault in checked(tmp_path)["faults"]] == [["V1+A"]] * 2


def test_or_in_the_nearest_edition_if_none_ends_there(tmp_path):
    assert faults(toy(tmp_path, [THREE], TRIPLE, {"ALL": ["V1", "A"]}, **ITEMS))


def test_an_example_that_a_later_layer_breaks_is_a_fault(tmp_path):
    broken = {"A": [change(update={"rules": [{"id": "inner", "formula": "1 / (x - 3)"}]})]}
    assert "not a finite number" in only_fault(toy(tmp_path, [THREE], broken, **ITEMS))[1]


def test_an_own_layer_may_require_a_field_that_the_examples_below_it_lack(tmp_path):
    base, own = toy(tmp_path / "base", [THREE], **ITEMS), tmp_path / "own"
    cli("new", "layer", "toy", own, "--norms", base)
    (own / "rules/toy/OWN/more.yaml").write_text(
        "facts: [{id: w, type: number, required: true, cite: x, label: {en: W, es: W}}]"
    )
    norm = checked(own, "--norms", base)
    assert not norm["faults"] and "example" in [warning["kind"] for warning in norm["warnings"]]


def test_rows_that_no_example_reaches_are_listed_and_fail_only_a_strict_check(tmp_path):
    bands = table({"x": "<= 5"}, {"x": "> 5"})
    toy(tmp_path, [THREE], tables=[bands], **ITEMS)
    cli("publish", tmp_path)
    assert unreached(tmp_path) == ["limits.b"]
    assert cli("check", tmp_path, "--strict").code == 1
    toy(tmp_path, [THREE, {"given": {"x": 6}, "expect": {"y": 1}}], tables=[bands], **ITEMS)
    assert cli("check", tmp_path, "--strict").code == 0


def test_a_row_that_matches_but_does_not_win_is_not_reached(tmp_path):
    bands = table({"x": "> 1", "y": 1}, {"x": ">= 0", "y": 2}, hit="min")
    assert unreached(toy(tmp_path, [THREE], tables=[bands], **ITEMS)) == ["limits.b"]


def test_a_rule_that_no_result_stands_on_is_not_reached(tmp_path):
    rules = [*ITEMS["rules"], rule("idle", "x")]
    assert unreached(toy(tmp_path, [THREE], **{**ITEMS, "rules": rules})) == ["idle"]


def test_an_amended_formula_needs_an_example_of_its_own(tmp_path):
    amended = {"A": [change(update={"rules": [{"id": "inner", "formula": "x"}]})]}
    [entry] = checked(toy(tmp_path, [THREE], amended, **ITEMS))["unreached"]
    assert entry["name"] == "inner" and entry["file"].endswith("changes.yaml")


def test_the_nap_passes_with_every_row_and_clause_reached():
    [norm] = cli("check", "--norm", NAP, "--format", "json").json["norms"]
    assert [fault for fault in norm["faults"] if fault["kind"] != "lock"] == []
    assert norm["unreached"] == [] and norm["examples"] > 100


def test_the_company_layer_passes_and_compare_shows_its_impact():
    folder = EXAMPLES / "company-layer"
    norm = checked(folder)
    assert (norm["faults"], norm["unreached"]) == ([], [])
    editions = ("--from", "ED1", "--to", "ED1+COMPANY", "--norms", folder)
    ran = cli("compare", folder / "inventory.csv", *editions)
    assert ran.code == 0 and "farm-track" in ran.out and "Procedure 12, clause 2" in ran.out


@pytest.mark.parametrize(
    ("tolerance", "wrong"),
    [
        ({"third": 0.02, "rest": {"absolute": 0.1}}, []),
        ({"third": 0.02}, ["rest"]),
        ({"third": {"absolute": 0.003}, "rest": {"absolute": 0.1}}, ["third"]),
        ({"third": 0.02, "rest": {"absolute": 0.1}, "other": 0.1}, ["'other'"]),
    ],
)
def test_each_value_may_have_its_own_tolerance(tmp_path, tolerance, wrong):
    example = {"given": {"x": 1}, "expect": {"third": 0.33, "rest": 0}, "tolerance": tolerance}
    rules = [rule("third", "x / 3"), rule("rest", "x / 10")]
    found = faults(toy(tmp_path, [example], facts=[fact("x")], rules=rules))
    assert [text.split()[0] for _, text in found] == wrong


def test_an_example_may_expect_a_subtractions_zero_and_a_date_as_people_write_it(
    tmp_path,
):
    given = {"x": 3.3, "day": "2024-02-29"}
    rules = [rule("rest", "x - 1.1 - 2.2"), rule("due", "add_years(day, 5)", type="date")]
    examples = [
        {"given": given, "expect": {"rest": 0, "due": "28/02/2029"}},
        {"given": given | {"x": 3.3001}, "expect": {"rest": 0, "due": "27/02/2029"}},
    ]
    found = faults(toy(tmp_path, examples, facts=[fact("x"), fact("day", "date")], rules=rules))
    assert [text.split(",")[0] for _, text in found] == [
        "rest comes out as 0.0001",
        "due comes out as 2029-02-28",
    ]


def test_an_example_between_two_rows_of_an_interpolation_reaches_both(tmp_path):
    rows = [{"id": f"r{n}", "at": n, "values": [n, n + 2]} for n in range(3)]
    grid = rule("z", input="x", row_input="y", points=[0, 2], rows=rows, result=True)
    example = {"given": {"x": 1, "y": 0.5}, "expect": {"z": 1.5}}
    found = checked(toy(tmp_path, [example], facts=[fact("x"), fact("y")], interpolations=[grid]))
    assert [each["name"] for each in found["unreached"]] == ["z.r2"]
