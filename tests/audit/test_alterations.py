import copy
from functools import reduce
from operator import getitem

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from audit.records import (
    flights,
    item,
    named,
    publish,
    published_kites,
    resealed,
    verified,
    wholly_resealed,
)
from dictamen import DictamenError
from dictamen.audit.records.verification import VerdictToday
from support import KITES, copy_norm, edit


def put(record, path, value):
    reduce(getitem, path[:-1], record)[path[-1]] = value


def test_an_untouched_record_verifies_as_published(record, norms):
    found = verified(record, norms)
    assert (found.faults, found.publication, found.today.differences) == ([], "published", ())


@pytest.mark.parametrize("seal", [dict, resealed, wholly_resealed])
@pytest.mark.parametrize(
    ("path", "value", "name"),
    [
        (("cases", 1, "verdicts", "flight"), "safe", ("strong", "flight")),
        (("cases", 1, "verdicts"), {}, ("strong", "flight")),
        (("cases", 4, "verdicts"), {"flight": "safe"}, ("typo", "flight")),
        (("cases", 1, "values", "total_pull"), 225.001, ("strong", "total_pull")),
        (("cases", 1, "values", "total_pull"), "225", ("strong", "total_pull")),
        (("cases", 1, "values", "invented"), 1, ("strong", "invented")),
        (("cases", 1, "values"), {}, ("strong", "pull_limit")),
        (("cases", 1, "notes"), [], ("strong", "hard_pull.right")),
        (("cases", 1, "id"), "other", ("strong", "id")),
        (("cases", 5, "errors"), [], ("empty", "errors")),
        (("cases", 1, "trace", "figures", 0), 0, ("strong", "at_airport")),
        (("cases", 1, "trace", "taken"), "1 0 0 0 0 0", ("strong", "pull_limit")),
        (("cases", 1, "trace", "taken"), "9", ("strong", "trace")),
        (("cases", 1, "inputs", "wind_kmh"), 10, ("strong", "total_pull")),
        (("cases", 1, "inputs", "crowd"), -4, ("strong", "crowd")),
        (("structures", 0, "verdicts", "flight"), "safe", (None, "flight")),
        (("structures",), [], (None, "structures")),
        (("steps", "cases", 0, "branches", 0, "cite", "clause"), "9", (None, "at_airport")),
        (("notes", "reading.drag", "cite", "clause"), "9", (None, "reading.drag")),
        (("readings", "drag"), "low", ("strong", "total_pull")),
        (("readings",), {}, (None, "drag")),
        (("edition", "revision"), 2, (None, "edition.revision")),
    ],
)
def test_an_alteration_is_named_even_with_digests_recomputed(record, seal, path, value, name):
    put(record, path, value)
    assert name in named(verified(seal(record)).faults)


def test_the_last_bits_may_differ_but_only_under_a_true_digest(record):
    record["cases"][1]["values"]["total_pull"] *= 1 + 1e-12
    assert named(verified(record).faults) == {(None, "digest")}
    assert verified(resealed(record)).verified


def test_reworded_messages_and_another_engine_version_do_not_matter(record):
    record["cases"][4]["errors"][0]["text"] = {"en": "As it was once put.", "es": "Como se decía."}
    assert verified(resealed(record | {"engine": "0.0.1"})).verified


@pytest.mark.parametrize("part", ["given", "inputs"])
def test_an_input_that_changes_no_result_is_named_too(record, part):
    record["cases"][1][part]["crowd"] = 5
    assert ("strong", "crowd") in named(verified(resealed(record)).faults)
    assert named(verified(wholly_resealed(record)).faults) == {("strong", "crowd")}


@pytest.mark.parametrize("typed", ["several", None, 5])
def test_where_no_reading_of_the_file_is_stated_a_changed_cell_is_remarked_on(record, typed):
    del record["columns"]
    record["cases"][1]["given"]["crowd"] = typed
    assert named(verified(wholly_resealed(record)).remarks) == {("strong", "crowd")}


def test_an_altered_column_that_is_no_field_names_its_case(record):
    record["cases"][0]["given"]["owner"] = "Eva"
    assert named(verified(resealed(record)).faults) == {("calm", None)}


def test_an_altered_table_is_named_with_no_copy_of_the_norm_at_hand(record):
    item(record, "tables", "pull_limits")["rows"][2]["pull_limit"] = 500
    assert (None, "tables/pull_limits") in named(verified(resealed(record)).faults)


def test_a_later_revisions_own_changes_are_not_listed_as_alterations(tmp_path, record):
    edit(published_kites(tmp_path), "value: 0.1,", "value: 0.2,")
    item(record, "tables", "pull_limits")["rows"][2]["pull_limit"] = 500
    fields = {fault.field for fault in verified(record, tmp_path).faults}
    assert "tables/pull_limits/rows/busy/pull_limit" in fields
    assert "constants/drag/value" not in fields


def test_a_row_that_no_case_reached_is_caught_with_every_digest_recomputed(record, norms):
    item(record, "tables", "pull_limits")["rows"][2]["pull_limit"] = 500
    found = verified(wholly_resealed(record), norms)
    assert found.publication == "contradicted"
    assert found.faults[-1]("en") == (
        "tables/pull_limits/rows/busy/pull_limit: The record has 500; revision 1 has 50."
    )


def test_a_forged_edition_under_a_new_revision_cannot_pass_for_published(record, norms):
    item(record, "tables", "pull_limits")["rows"][2]["pull_limit"] = 500
    record["edition"]["revision"] = record["edition"]["content"]["edition"]["revision"] = 7
    found = verified(wholly_resealed(record), norms)
    assert (found.publication, found.today.differences) == ("unpublished", ["tables/pull_limits"])


def test_an_unpublished_edition_is_only_said_to_be_so(tmp_path, norms):
    found = verified(flights(tmp_path, edition="V1+A1"), norms)
    assert (found.verified, found.publication, found.status) == (True, "unpublished", "draft")


def test_a_later_revision_that_decides_otherwise_is_reported_and_is_no_fault(tmp_path, record):
    folder = published_kites(tmp_path)
    edit(folder, "pull_limit: 100", "pull_limit: 300")
    edit(folder, "2020-01, revision: 1", "2020-01, revision: 2")
    found = verified(record, publish(folder))
    assert (found.verified, found.publication, found.today.revision) == (True, "published", 2)
    assert found.today.changes == [
        VerdictToday("strong", False, "flight", "unsafe", "safe"),
        VerdictToday("team", True, "flight", "unsafe", "safe"),
    ]


def test_a_later_revision_may_narrow_a_field_and_drop_a_reading(tmp_path):
    record = flights(tmp_path, readings={"drag": "low"})
    folder = copy_norm(tmp_path, "kites", KITES)
    edit(folder, "symbol: A, above: 0,", "symbol: A, above: 0, maximum: 2,")
    edit(folder, "- id: low", "- id: lower")
    assert (
        VerdictToday("strong", False, "flight", "unsafe", None)
        in verified(record, folder).today.changes
    )


def test_a_record_verifies_though_todays_norm_is_broken(tmp_path, record):
    folder = published_kites(tmp_path)
    edit(folder, "share * drag", "share * dragg")
    found = verified(record, folder)
    assert (found.verified, found.today) == (True, None)
    assert "dragg" in found.remarks[0]("en")


@pytest.mark.parametrize(
    "formula", ["__import__('os').getcwd()", "area_m2.real", "9**9**9", "(" * 300 + "1" + ")" * 300]
)
def test_an_embedded_formula_is_held_to_the_limits_of_a_norm_file(record, formula):
    item(record, "rules", "total_pull")["formula"] = formula
    found = verified(wholly_resealed(record))
    assert (found.verified, found.replayed) == (False, False)


def paths(node, path=()):
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield (*path, key)
            yield from paths(node[key], (*path, key))


JUNK = [None, True, -1, 0.5, 1e300, "", "x", "id", [], [1], [[]], [{}], {}, {"id": 1}, {"id": "x"}]


@settings(max_examples=120)
@given(data=st.data())
def test_no_change_passes_unnoticed_or_gives_a_traceback(original, norms, data):
    path, value = (
        data.draw(st.sampled_from(list(paths(original)))),
        data.draw(st.sampled_from(JUNK)),
    )
    record = copy.deepcopy(original)
    put(record, path, value)
    try:
        found = verified(record, norms)
    except DictamenError:
        return
    assert found.verified == (resealed(record)["digest"] == record["digest"])
