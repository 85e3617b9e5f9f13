"""What an edition is must not hang on a file's name, a field's name or a day still to come."""

import json
from itertools import permutations

import numpy as np
import pytest

import dictamen
from authoring.scratch import change, checked, choice, fact, faults, rule, table, toy, write
from dictamen.norms.compile import compile_edition
from dictamen.studies.sweep.variation import Variation
from norms.small import compiled, loaded, outcome, result, value, verdict
from support import cli

BASE = {
    "facts": [fact("x"), fact("z", required=False, default=1)],
    "constants": [rule("limit", value=10), rule("other", value=1)],
    "rules": [result("limit * other * z if x > 0 else 0", "w")],
    "tables": [table({"x": "> 5"}, {"x": "<= 5"}, hit="first")],
}
TIMES_K = change(update={"rules": [{"id": "w", "formula": "limit * k if x > 0 else 0"}]})


def constant(name="limit", **keys):
    return change(update={"constants": [{"id": name, **keys}]})


def row(action, **keys):
    return change(amends="limits", **{action: {"rows": [keys]}})


def default(number):
    return change(update={"facts": [{"id": "z", "default": number}]})


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([constant(value=15), constant("other", value=2), constant(cite="9")], [0, 30, 30, 60]),
        ([constant(value=15), constant(value=15)], [0, 15, 15, 30]),
        ([row("update", id="a", y=7), row("update", id="b", y=8)], [0, 10, 10, 20]),
        (
            [change(add={"constants": [rule("k", value=2)]}), constant("k", value=3), TIMES_K],
            [0, 30, 30, 30],
        ),
        ([constant(value=15), constant(value=8)], [0, None, None, None]),
        ([row("update", id="a", y=7), row("update", id="a", y=8)], [0, 10, None, None]),
        ([default(3), default(4)], [None, None, None, 20]),
        ([{**row("add", id=f"n{n}", x=">= 1", y=n), "before": "a"} for n in (3, 4)], [None] * 4),
    ],
)
def test_a_result_does_not_depend_on_the_names_of_files(tmp_path, changes, expected):
    cases = [{"x": 0}, {"x": 1}, {"x": 6}, {"x": 6, "z": 2}]
    toy(tmp_path, layers={"A": []}, **BASE)
    seen = []
    for names in permutations("abc"[: len(changes)]):
        for name, each in zip(names, changes, strict=True):
            write(tmp_path / "rules" / "toy" / "A" / f"{name}.yaml", {"changes": [each]})
        found = dictamen.load("toy", "V1+A", norms=tmp_path).assess_many(cases)
        seen.append([each.values for each in found])
    assert all(values == seen[0] for values in seen)
    assert [values.get("w") for values in seen[0]] == expected
    assert ("order" in dict(faults(tmp_path))) == (None in expected)
    found.record(tmp_path / "record.json")
    assert dictamen.verify(tmp_path / "record.json").verified


def test_one_file_or_a_later_layer_settles_the_order(tmp_path):
    both = [constant(value=15), constant(value=8)]
    assert loaded(tmp_path, "V1+A", layers={"A": both}, **BASE).assess({"x": 1}).values["w"] == 8
    editions = {"V2": ["V1", "A", "B"]}
    toy(tmp_path, layers={"A": both[:1], "B": [constant(value=3)]}, editions=editions, **BASE)
    write(tmp_path / "rules" / "toy" / "A" / "more.yaml", {"changes": both[1:]})
    assert dictamen.load("toy", norms=tmp_path).assess({"x": 1}).values["w"] == 3


def renamed(folder, old, new, formula="{}"):
    amendment = change(
        remove={"facts": [old["id"]]},
        add={"facts": [new]},
        update={"rules": [{"id": "y", "formula": formula.format(new["id"])}]},
    )
    rules = [result(formula.format(old["id"]), unit=old.get("unit", ""))]
    toy(folder, layers={"A": [amendment]}, facts=[old], rules=rules)
    return [dictamen.load("toy", name, norms=folder) for name in ("V1", "V1+A")]


def test_a_renamed_field_keeps_its_value_in_its_own_unit_both_ways(tmp_path):
    wind = fact("wind", unit="km/h", required=False, default=0)
    gust = fact("gust", unit="m/s", required=False, default=0, maximum=50, aliases=["wind"])
    before, after = renamed(tmp_path, wind, gust)
    cases = [{"wind": 72}, {"gust": 20}, {"wind": 72, "gust": 20}, {}]
    for edition in (before, after):
        assert list(edition.assess_many(cases).columns()["y"]) == pytest.approx([72, 72, 72, 0])
    clash, too_fast = after.assess_many([{"wind": 72, "gust": 5}, {"wind": 360}])
    assert "are one field" in str(clash.errors[0]) and "does not admit" in str(too_fast.errors[0])
    assert [note.id for note in after.assess(cases[0]).notes] == ["renamed.wind"]


def test_a_renamed_choice_is_matched_by_its_aliases(tmp_path):
    values = [{"id": "dry"}, {"id": "damp", "aliases": ["wet"]}]
    new = fact("ground", "choice", values=values, aliases=["soil"])
    _, after = renamed(
        tmp_path, choice("soil", "wet", "dry", "icy"), new, "1 if {} == 'dry' else 2"
    )
    found = after.assess_many([{"soil": word} for word in ("dry", "wet", "icy")])
    assert [each.values.get("y") for each in found] == [1, 2, None]


def test_a_study_may_set_a_field_that_was_given_under_its_other_name():
    gust = fact("gust", minimum=0, maximum=100, aliases=["wind"])
    own = compiled(facts=[gust], rules=[result("gust")])
    edition = compile_edition(own.content, None, [fact("wind")])
    varied = Variation(outcome(edition, {"wind": 30}), edition.facts["gust"], (0,))
    assert varied.assess(np.array([5.0, 30.0])).columns["y"].tolist() == [5, 30]


def test_an_alias_that_two_fields_claim_names_neither(tmp_path):
    facts = [fact(name, aliases=["span"], required=False, default=1) for name in "ab"]
    found = loaded(tmp_path, facts=facts, rules=[result("a - b")]).assess_many([{"span": 5}])
    assert "is not a field" in str(found[0].errors[0])
    assert [kind for kind, _ in faults(tmp_path)] == ["order"]


def test_check_asks_whether_a_replaced_field_was_renamed(tmp_path):
    renamed(tmp_path, fact("wind"), fact("gust", required=False, default=0))
    assert any("aliases: [wind]" in each["text"] for each in checked(tmp_path)["warnings"])


def dated(folder, *entries):
    """Each entry is an edition's layers, its status and its date."""
    editions = {layers: ["V1", *layers[1:]] for layers, *_ in entries}
    toy(folder, layers={"A": [], "B": []}, editions=editions, **BASE)
    path = folder / "rules" / "toy" / "norm.yaml"
    manifest = json.loads(path.read_text())
    for entry, (_, status, date) in zip(manifest["editions"], entries, strict=True):
        entry |= {"status": status, "date": date}
        if date is None:
            del entry["date"]
    write(path, manifest)
    return folder


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([("V", "in_force", "2020"), ("VA", "in_force", "2999-01")], "V"),
        ([("V", "superseded", "2020"), ("VA", "in_force", "2999"), ("VB", "draft", "2021")], "V"),
        ([("V", "in_force", "2020"), ("VA", "in_force", "2999"), ("VAB", "in_force", None)], "V"),
        ([("VA", "in_force", None), ("V", "in_force", "2020-05-01")], "VA"),
        ([("VA", "in_force", "2020"), ("V", "in_force", "2020-01-01")], "VA"),
        ([("V", "in_force", None), ("VA", "in_force", "2020")], "VA"),
    ],
)
def test_the_default_is_the_newest_edition_whose_day_has_come(tmp_path, entries, expected):
    assert dictamen.load("toy", norms=dated(tmp_path, *entries)).id == expected


def test_an_edition_still_to_come_says_so(tmp_path):
    edition = dictamen.load("toy", norms=dated(tmp_path, ("V", "in_force", "2999")))
    with pytest.warns(UserWarning, match="not in force yet"):
        edition.assess_many([{"x": 1}])


def test_two_in_force_that_cannot_be_ordered_have_no_default(tmp_path):
    dated(tmp_path, ("VA", "in_force", "2020-02-30"), ("VB", "in_force", None))
    with pytest.raises(dictamen.UsageError, match="neither is known to be the newer"):
        dictamen.load("toy", norms=tmp_path)
    assert dictamen.load("toy", "VB", norms=tmp_path).id == "VB"
    assert [kind for kind, _ in faults(tmp_path)] == ["date", "date"]


def test_an_id_may_have_an_underscore(tmp_path):
    dictamen.new_norm("my_norm", tmp_path)
    assert {dictamen.load(x, norms=tmp_path).norm for x in ("my_norm", "My norm")} == {"my_norm"}


@pytest.mark.parametrize("word", ["missing", "given"])
@pytest.mark.parametrize("listed", [False, True])
def test_a_choice_named_as_a_keyword_is_that_choice(word, listed):
    rows = table({"cover": [word] if listed else word}, {}, hit="first")
    edition = compiled(facts=[choice("cover", "fitted", word)], tables=[rows])
    assert [value(edition, cover=x) for x in (word, "fitted")] == [0, 1]


def test_a_result_named_as_a_column_keeps_its_value(tmp_path):
    names = ["status", "errors", "notes", "digest", "revision"]
    toy(tmp_path, facts=[fact("x")], rules=[*(result("x / 8", x) for x in names), verdict("x < 9")])
    write(tmp_path / "case.json", {"norm": "toy", "x": 5, "structure_id": "S"})
    found = dictamen.load("toy", norms=tmp_path).assess_file(tmp_path / "case.json")
    [line] = found.to_polars().to_dicts()
    assert [line[f"{name} (result)"] for name in names] == [0.625] * 5 and line["status"] == "draft"
    out = tmp_path / "out.xlsx"
    assert cli("assess", tmp_path / "case.json", "--norms", tmp_path, "-o", out).code == 0


@pytest.mark.parametrize(
    ("rows", "use", "is_gap"),
    [
        ([], "y > 0", True),
        ([{"depth": "missing"}], "y > 0", False),
        ([], "not given(depth) or y > 0", False),
        ([], "(y if given(depth) else 0) > 0", False),
    ],
)
def test_check_finds_an_optional_field_that_a_table_needs(tmp_path, rows, use, is_gap):
    limits = table(*rows, {"depth": "<= 2"}, {"depth": "> 2"}, hit="first")
    limits["outputs"][0]["result"] = False
    toy(tmp_path, facts=[fact("depth", required=False)], tables=[limits], rules=[verdict(use)])
    assert [kind for kind, _ in faults(tmp_path)] == ["gap"] * is_gap
