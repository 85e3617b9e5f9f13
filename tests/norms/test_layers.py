import pytest

import dictamen
from dictamen import NormError, UsageError
from norms.scratch import toy
from support import KITES, cli, copy_norm, edit, write_cases

KITE = {"area_m2": 2, "wind_kmh": 30}
BASE = """
constants: [{id: k, value: 2, cite: "1", label: {en: K}}]
tables:
  - id: t
    title: {en: T}
    cite: "2"
    hit: first
    inputs: [x]
    outputs: [{id: z, label: {en: Z}, result: true}]
    rows: [{id: small, x: "< 10", z: k}, {id: large, z: 100}]
"""


def amended(folder, operations):
    change = f"changes: [{{cite: Change 1, summary: {{en: S}}, {operations}}}]"
    return toy(folder, BASE, change, "NEXT")


def test_the_default_edition_is_the_newest_in_force_and_not_a_later_draft():
    assert dictamen.load("kites", norms=KITES).id == "V1"


def test_an_amendment_changes_its_edition_and_leaves_the_base_alone():
    before = dictamen.load("kites", "V1", norms=KITES)
    after = dictamen.load("kites", "V1+A1", norms=KITES)
    again = dictamen.load("kites", "V1", norms=KITES)
    limits = [edition.assess(KITE).values["pull_limit"] for edition in (before, after, again)]
    assert limits == [200, 150, 200]


def test_each_row_is_cited_to_the_layer_it_came_from():
    edition = dictamen.load("kites", "V1+A1", norms=KITES)
    assert "§3.1, row beach [A1, Amendment 1]" in edition.assess(KITE).explain("pull_limit")
    park = edition.assess({**KITE, "site": "park", "crowd": 3}).explain("pull_limit")
    assert park.endswith("Kite Code V1+A1, §3.1, row quiet")


def test_updating_a_table_does_not_claim_the_rows_it_leaves_alone(tmp_path):
    edition = amended(tmp_path, "update: {tables: [{id: t, inputs: [x, y]}]}")
    assert "Change 1" not in edition.assess({"x": 1}).explain("z")


@pytest.mark.parametrize(
    ("operations", "expected"),
    [
        ("update: {constants: [{id: k, value: 3}]}", 3),
        ("replace: {constants: [{id: k, value: 4, label: {en: K}}]}", 4),
        ("amends: t, remove: {rows: [small]}", 100),
        ("amends: t, update: {rows: [{id: small, z: 5}]}", 5),
        ('amends: t, before: small, add: {rows: [{id: tiny, x: "< 2", z: 6}]}', 6),
        ('amends: t, add: {rows: [{id: tiny, x: "< 2", z: 6}]}', 2),
    ],
)
def test_a_layer_adds_replaces_updates_and_removes_by_id(tmp_path, operations, expected):
    assert amended(tmp_path, operations).assess({"x": 1}).values["z"] == expected


@pytest.mark.parametrize(
    ("operations", "remedy"),
    [
        ("amends: t, replace: {rows: [{id: smal, z: 1}]}", "matches nothing.*Did you mean 'small'"),
        ("remove: {constants: [kk]}", "matches nothing"),
        ("amends: u, remove: {rows: [small]}", "must name an existing item"),
        ("add: {constants: [{id: k, value: 1, label: {en: K}}]}", "exists already"),
        ("update: {constants: [{id: k, valeu: 3}]}", "Did you mean 'value'"),
        ("update: {constants: [{id: k, cite: 4.10}]}", 'quotes: "4.10"'),
    ],
)
def test_a_patch_that_does_not_fit_is_an_error_in_its_own_file(tmp_path, operations, remedy):
    with pytest.raises(NormError, match=rf"changes\.yaml:1: .*{remedy}"):
        amended(tmp_path, operations)


def test_a_field_of_another_edition_is_accepted_with_a_note():
    result = dictamen.load("kites", "V1", norms=KITES).assess({**KITE, "tail": True})
    assert result.values["total_pull"] == pytest.approx(180)
    assert "ignored.tail" in [note.id for note in result.notes]


def test_an_alternative_reading_is_an_overlay_that_the_trace_names():
    result = dictamen.load("kites", norms=KITES, readings={"drag": "low"}).assess(KITE)
    assert result.values["total_pull"] == pytest.approx(90)
    assert "drag=low" in result.explain("drag")


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ({"edition": "V2"}, r"Use one of: V1, V1\+A1"),
        ({"readings": {"drga": "low"}}, "Did you mean 'drag'"),
        ({"readings": {"drag": "medium"}}, "Use one of: high, low"),
    ],
)
def test_an_unknown_edition_or_reading_is_refused(options, remedy):
    with pytest.raises(UsageError, match=remedy):
        dictamen.load("kites", norms=KITES, **options)


def test_an_edit_is_seen_by_the_next_load_in_the_same_process(tmp_path):
    folder = copy_norm(tmp_path, "kites", KITES)
    assert dictamen.load("kites", norms=folder).assess(KITE).verdicts == {"flight": "safe"}
    edit(folder, "pull_limit: 200", "pull_limit: 100")
    assert dictamen.load("kites", norms=folder).assess(KITE).verdicts == {"flight": "unsafe"}


def test_a_norm_cannot_read_a_file_outside_its_folder(tmp_path):
    folder = copy_norm(tmp_path / "norms", "kites", KITES)
    (tmp_path / "private.yaml").write_text("hidden_key: 1")
    (folder / "rules" / "kites" / "V1" / "link.yaml").symlink_to(tmp_path / "private.yaml")
    ran = cli("assess", write_cases(tmp_path, KITE, norm="kites"), "--norms", folder)
    assert ran.code == 2
    assert "not a file inside" in ran.err
    assert "hidden_key" not in ran.err


def test_a_norm_in_a_later_format_asks_for_an_update(tmp_path):
    edit(folder := copy_norm(tmp_path, "kites", KITES), "format: 1", "format: 2")
    with pytest.raises(NormError, match="Update dictamen"):
        dictamen.load("kites", norms=folder)


def test_nested_aggregates_cannot_grow_without_bound(tmp_path):
    members = ", ".join(f"{{id: m{n}}}" for n in range(50))
    nested = "sum(" * 6 + "x" + ", over=d)" * 6
    items = f"""
    dimensions: [{{id: d, label: {{en: D}}, members: [{members}]}}]
    rules: [{{id: z, label: {{en: Z}}, formula: "{nested}"}}]
    """
    with pytest.raises(NormError, match="past the limit"):
        toy(tmp_path, items)
