import pytest

from authoring.scratch import change, fact, rule, table, toy
from support import NAP, cli

ITEMS = {
    "facts": [fact("x")],
    "constants": [rule("k", value=2)],
    "tables": [table({"x": "< 5"}, {"x": ">= 0"}, hit="first")],
}


def set_k(value, cite="A1"):
    return change(cite, update={"constants": [{"id": "k", "value": value}]})


def diff(folder, before, after, form="json"):
    ran = cli("diff", "toy", before, after, "--norms", folder, "--format", form)
    assert ran.code == 0, ran.err
    return ran.json if form == "json" else ran.out


def differences(amendment):
    listed = (d for one in amendment["changes"] for d in one["differences"])
    return {(d["id"], d["part_id"]): (d["old"], d["new"]) for d in listed}


@pytest.fixture(scope="module")
def m1():
    return cli("diff", NAP, "ED1", "ED1+M1", "--format", "json").json


def test_m1_reads_as_its_own_list_of_modifications(m1):
    assert [a["cite"] for a in m1["amendments"]] == [f"Modificación {n}" for n in range(1, 9)]
    assert m1["other"] == [] and not any(a["undone"] for a in m1["amendments"])
    assert m1["amendments"][3]["changes"][0]["editorial"]


def test_each_row_constant_clause_and_field_has_old_beside_new(m1):
    second, third = (differences(m1["amendments"][at]) for at in (1, 2))
    assert third["failure_limits", "low"] == ({"imd": "<= 50"}, {"imd": "<= 1000"})
    assert third["failure_limits", "public-transport"][0] is None
    assert third["public_transport", None][1]["type"] == "boolean"
    old, new = second["track_spacing", None]
    assert (old["value"], new) == (4.2, None)
    assert "track_spacing_m" in second["far_track_term", "reaches"][1]["then"]


def test_the_other_direction_is_the_mirror_image(m1):
    back = cli("diff", NAP, "ED1+M1", "ED1", "--format", "json").json
    for forth, undone in zip(m1["amendments"], back["amendments"], strict=True):
        assert undone["undone"]
        assert differences(undone) == {k: sides[::-1] for k, sides in differences(forth).items()}


def test_text_shows_numbers_as_they_are_written_in_either_language():
    out = cli("diff", NAP, "ED1", "ED1+M1", "--lang", "es").out
    assert "Cambia la fila failure_limits.footbridge (4.2.2)" in out
    assert "pf_limit: 1e-6  →  1e-5" in out and "Changed" not in out


def test_sibling_editions_undo_one_layer_and_apply_the_other(tmp_path):
    found = diff(toy(tmp_path, (), {"A": [set_k(3)], "B": [set_k(4)]}, **ITEMS), "V1+A", "V1+B")
    assert [(a["layer"], a["undone"]) for a in found["amendments"]] == [("A", True), ("B", False)]
    assert differences(found["amendments"][1]) == {("k", None): ({"value": 3}, {"value": 4})}


def test_clauses_follow_their_numbers_and_not_the_alphabet(tmp_path):
    changes = [change("Mod. 10"), change("Mod. 2.1"), change("Mod. 2"), change("Annex 1")]
    found = diff(toy(tmp_path, (), {"A": changes}, **ITEMS), "V1", "V1+A")
    assert [a["cite"] for a in found["amendments"]] == ["Mod. 2", "Mod. 2.1", "Mod. 10", "Annex 1"]


def test_a_row_that_only_moves_is_a_difference(tmp_path):
    row = ITEMS["tables"][0]["rows"][0]
    moved = change(amends="limits", remove={"rows": ["a"]}, add={"rows": [row]})
    [amendment] = diff(toy(tmp_path, (), {"A": [moved]}, **ITEMS), "V1", "V1+A")["amendments"]
    assert differences(amendment) == {
        ("limits", None): ({"rows": ["a", "b"]}, {"rows": ["b", "a"]})
    }


def test_editions_with_no_layer_in_common_are_compared_by_content(tmp_path):
    toy(tmp_path, (), None, {"V1": ["V1"], "V2": ["V2"]}, **ITEMS)
    base = tmp_path / "rules" / "toy"
    (base / "V2").mkdir()
    text = (base / "V1/items.yaml").read_text().replace('"value": 2', '"value": 5')
    (base / "V2/items.yaml").write_text(text)
    assert [(d["id"], d["new"]) for d in diff(tmp_path, "V1", "V2")["other"]] == [
        ("k", {"value": 5})
    ]
    assert "do not differ" in diff(tmp_path, "V1", "V1", "text")


def test_a_change_in_the_other_language_is_shown(tmp_path):
    label = {"en": "Label", "es": "Etiqueta"}
    layers = {"A": [change(update={"constants": [{"id": "k", "label": label}]})]}
    assert "Rótulo  →  Etiqueta" in diff(toy(tmp_path, (), layers, **ITEMS), "V1", "V1+A", "text")


def test_markdown_keeps_the_words_of_a_norm_as_words(tmp_path):
    update = {"constants": [{"id": "k", "symbol": "a|b\n<img src=x> [c](d) *e*"}]}
    out = diff(toy(tmp_path, (), {"A": [change(update=update)]}, **ITEMS), "V1", "V1+A", "markdown")
    assert r"| Changed constant k (1) | symbol | – | a\|b \<img src=x> \[c\](d) \*e\* |" in out


def test_an_unknown_edition_lists_the_known_ones():
    ran = cli("diff", NAP, "ED1", "ED2")
    assert ran.code == 2 and "ED1+M1" in ran.err


def test_an_edition_needs_no_date():
    assert cli("diff", "irtv", "V1", "V1", "--format", "json").json["from"]["date"] is None
