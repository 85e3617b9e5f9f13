"""`check` on constants that no example depends on, and on thousands separators."""

import pytest

from authoring.scratch import ABOUT, change, checked, fact, rule, table, toy, write
from support import cli, edit


def constant(name, value):
    return {"id": name, "value": value, **ABOUT}


def priced(folder, *examples, update=None):
    """A layer A that changes `price`, with these examples of its own."""
    toy(
        folder,
        [{"given": {"n": 2}, "expect": {"cost": 3000}}],
        {"A": [change(**(update or {"update": {"constants": [{"id": "price", "value": 777}]}}))]},
        facts=[fact("n")],
        constants=[constant("price", 1500), constant("spare", 3)],
        rules=[rule("cost", "n * price", result=True), rule("double", "2 * n", result=True)],
    )
    named = [{"id": f"a{at}", "source": "Arithmetic", **e} for at, e in enumerate(examples)]
    write(folder / "rules/toy/A/examples/examples.yaml", {"examples": named})
    return folder


def found(folder, kind, level="warnings"):
    return [each for each in checked(folder)[level] if each["kind"] == kind]


@pytest.mark.parametrize(
    ("examples", "flagged"),
    [
        ([], ["price"]),
        # Its results stand on the price, but it expects nothing of them.
        ([{"given": {"n": 2}, "expect": {"double": 4}}], ["price"]),
        ([{"given": {"n": 0}, "expect": {"cost": 0}}], ["price"]),
        ([{"given": {"n": 2}, "expect": {"cost": 1554}}], []),
    ],
)
def test_a_changed_constant_needs_an_example_that_depends_on_it(tmp_path, examples, flagged):
    warnings = found(priced(tmp_path, *examples), "constant")
    assert [each["name"] for each in warnings] == flagged
    assert all(each["file"].endswith("changes.yaml") for each in warnings)
    assert ("new or changed" in cli("publish", tmp_path).out) == bool(flagged)


@pytest.mark.parametrize(
    ("update", "flagged"),
    [
        ({"add": {"constants": [constant("fee", 0)]}}, ["fee"]),
        ({"update": {"constants": [{"id": "spare", "unit": "km"}]}}, ["spare"]),
        ({"update": {"constants": [{"id": "price", "cite": "9"}]}}, []),
    ],
)
def test_a_new_constant_or_unit_counts_and_a_new_citation_does_not(tmp_path, update, flagged):
    assert [x["name"] for x in found(priced(tmp_path, update=update), "constant")] == flagged


def test_a_new_revision_is_held_against_the_published_one(tmp_path):
    toy(tmp_path, facts=[fact("n")], constants=[constant("price", 1500), constant("spare", 3)])
    assert not found(tmp_path, "constant") and cli("publish", tmp_path).code == 0
    edit(tmp_path, "1500", "950")
    manifest = tmp_path / "rules/toy/norm.yaml"
    manifest.write_text(manifest.read_text().replace('"revision": 1', '"revision": 2'))
    assert [each["name"] for each in found(tmp_path, "constant")] == ["price"]


@pytest.mark.parametrize(
    ("typed", "level", "remedy"),
    [
        ("950.000", "faults", "Write 950000 if you mean that, or else 950."),
        ("-1.250", "faults", "Write 1250 if you mean that, or else 1.25."),
        ("22.761", "warnings", "Write 22761 if you mean that, or else 22.7610."),
    ],
)
def test_a_thousands_separator_is_flagged(tmp_path, typed, level, remedy):
    edit(priced(tmp_path), "777", typed)
    [one] = found(tmp_path, "number", level)
    assert one["name"] == "price" and one["text"].endswith(remedy)
    published = cli("publish", tmp_path)
    assert remedy in " ".join(published.out.split()) and published.code == (level == "faults")


@pytest.mark.parametrize("typed", ["950", "0.950", "22.7610", "1.250e3", "1950.000", "5.40"])
def test_a_number_with_one_reading_is_not(tmp_path, typed):
    report = checked(edit(priced(tmp_path), "777", typed).parents[3])
    assert "number" not in [each["kind"] for each in report["faults"] + report["warnings"]]


def test_cells_and_formulas_are_read_too_but_not_prose(tmp_path):
    limits = table({"n": "<= 1.000", "y": "0.950"}, {"n": "> 1.000", "y": "1.050"}, cite="1.000")
    toy(tmp_path, facts=[fact("n")], tables=[limits], rules=[rule("capped", "min(n, 2,500)")])
    assert [(x["name"], x["text"][:5]) for x in found(tmp_path, "number", "faults")] == [
        ("limits", "1.000"),
        ("limits", "1.000"),
        ("capped", "2,500"),
    ]


def test_what_is_published_already_still_passes(tmp_path):
    assert cli("publish", priced(tmp_path)).code == 0
    edit(tmp_path, "777", "777.000")
    assert found(tmp_path, "number") and cli("check", tmp_path).code == 0
