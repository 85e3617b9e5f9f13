import gc
import weakref

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dictamen
from dictamen.evaluation import run
from norms.scratch import toy
from support import KITES

EDITION = dictamen.load("kites", norms=KITES)
SAFE = {"area_m2": 2, "wind_kmh": 30}
UNSAFE = {"area_m2": 3, "wind_kmh": 30}
STORM = {"area_m2": 1, "wind_kmh": 95}
AIRPORT = {**SAFE, "site": "airport"}
BROKEN = {"area_m2": -1, "wind_kmh": 30}

kites = st.fixed_dictionaries(
    {"area_m2": st.floats(-1, 5), "wind_kmh": st.floats(0, 100)},
    optional={"site": st.sampled_from(["beach", "park", "airport"]), "crowd": st.integers(0, 20)},
)


def seen(result):
    return result.verdicts, result.values, result.notes, result.errors


def test_a_value_over_a_dimension_is_named_after_each_member():
    # 0.1 · 2 · 30² = 180, shared 40 to 60.
    expected = {"pull.left": 72, "pull.right": 108, "total_pull": 180, "pull_limit": 200}
    assert EDITION.assess(SAFE).values == pytest.approx(expected)


def test_each_default_reading_and_warning_is_a_cited_note():
    notes = {note.id: (note.text, note.cite) for note in EDITION.assess({**SAFE, "crowd": 4}).notes}
    assert notes == {
        "hard_pull.right": ("The right line pulls 108 N.", "Kite Code V1, §2.3"),
        "reading.drag": ("Which drag? The higher.", "Kite Code V1, §2.1"),
        "default.site": ("Site not given; assumed: Beach.", "Kite Code V1, §1"),
        "ignored.crowd": ("Crowd has no effect in this case, and was ignored.", "Kite Code V1, §1"),
    }


def test_no_answer_no_scope_and_bad_input_are_three_different_things():
    storm, airport, broken = EDITION.assess_many([STORM, AIRPORT, BROKEN])
    assert storm.verdicts == {"flight": "undetermined"}
    assert airport.verdicts == {"flight": "out_of_scope"}
    assert set(airport.values.values()) == {None}
    assert [note.id for note in airport.notes] == ["at_airport"]
    assert (broken.verdicts, broken.values, broken.notes) == ({}, {}, [])


def test_all_of_a_cases_problems_come_at_once():
    with pytest.raises(dictamen.DictamenError) as caught:
        EDITION.assess({"area_m2": float("nan"), "site": "park"})
    assert [problem.field for problem in caught.value.problems] == ["area_m2", "wind_kmh", "crowd"]


def test_a_scope_that_cannot_be_told_gives_no_verdict(tmp_path):
    edition = toy(
        tmp_path,
        """
        exclusions: [{id: far, when: reach > 5, text: {en: Far.}}]
        rules:
          - {id: reach, label: {en: R}, formula: x if x > 0 else undetermined}
          - {id: v, label: {en: V}, verdict: true, values: [{id: ok}, {id: bad}], formula: ok}
        """,
    )
    found = [edition.assess({"x": x}).verdicts["v"] for x in (1, 6, 0)]
    assert found == ["ok", "out_of_scope", "undetermined"]


@given(st.lists(kites, min_size=1, max_size=9))
def test_a_case_is_the_same_alone_and_in_any_block_of_a_batch(cases):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "BLOCK", 2)
        batch = EDITION.assess_many(cases)
    for case, together in zip(cases, batch, strict=True):
        [alone] = EDITION.assess_many([case])
        assert seen(together) == seen(alone)
        if alone.verdicts:
            assert together.explain().split("\n")[4:] == alone.explain().split("\n")[4:]


@pytest.mark.parametrize(
    ("members", "verdict", "pull"),
    [
        ([SAFE, SAFE], "safe", 360),
        ([SAFE, UNSAFE], "unsafe", 450),
        ([SAFE, STORM], "undetermined", 1082.5),
        ([UNSAFE, STORM], "unsafe", 1172.5),
        ([SAFE, BROKEN], "undetermined", None),
        ([UNSAFE, BROKEN], "unsafe", None),
        ([SAFE, AIRPORT], "safe", 180),
        ([AIRPORT, AIRPORT], "out_of_scope", None),
        ([AIRPORT, BROKEN], "undetermined", None),
    ],
)
def test_a_structure_rolls_up_its_own_cases(members, verdict, pull):
    cases = [UNSAFE, *({**case, "structure_id": "team"} for case in members)]
    [team] = EDITION.assess_many(cases).structures
    assert team["verdicts"] == {"flight": verdict}
    assert team["values"] == {"total_pull": pytest.approx(pull)}


def test_a_fault_in_one_structure_costs_only_that_one_its_verdict(tmp_path):
    edition = toy(
        tmp_path,
        """
        rules:
          - {id: v, label: {en: V}, verdict: true, per: structure, values: [{id: ok}, {id: bad}],
             formula: "'ok' if 1 / sum(x, over=cases) > 0 else 'bad'"}
        """,
    )
    rows = [{"structure_id": "a", "x": 0}, {"structure_id": "b", "x": 1}]
    a, b = edition.assess_many(rows).structures
    assert (a["verdicts"], b["verdicts"]) == ({"v": "undetermined"}, {"v": "ok"})
    assert "not a finite number" in a["notes"][0]["text"]


@pytest.mark.parametrize("frame", [dict, pd.DataFrame, pl.DataFrame])
def test_columns_and_frames_go_in_and_columns_come_out(frame):
    results = EDITION.assess_many(frame({"area_m2": np.array([2, 3, -1.0]), "wind_kmh": [30] * 3}))
    columns = results.columns()
    assert list(columns["id"]) == ["1", "2", "3"]
    assert list(columns["flight"]) == ["safe", "unsafe", None]
    np.testing.assert_allclose(columns["total_pull"], [180, 270, np.nan])
    assert results[-1].errors[0]["field"] == "area_m2"


def test_an_error_quotes_a_result_that_its_rejected_case_does_not_get(tmp_path):
    items = """
    rules: [{id: z, label: {en: Z}, result: true, formula: x * y}]
    errors: [{id: big, when: x > 5, field: x, text: {en: "{x} would make {z}."}}]
    """
    results = toy(tmp_path, items).assess_many([{"x": 6, "y": 7}, {"x": 2, "y": 7}])
    assert results[0].errors[0]["text"] == "6 would make 42."
    np.testing.assert_array_equal(results.columns()["z"], [np.nan, 14])


def test_a_step_shows_symbol_formula_numbers_result_and_citation():
    text = EDITION.assess(SAFE).explain("pull.left")
    assert (
        "  Pull  <pull>\n"
        "    left: T = 0.4 · k · A · v^2 = 0.4 · 0.1 · 2 · 30^2 = 72 N\n"
        "    Kite Code V1, §2.1"
    ) in text


def test_a_figure_just_over_its_limit_is_not_printed_as_equal_to_it():
    text = EDITION.assess({"area_m2": 2.00001, "wind_kmh": 1000**0.5}).explain()
    assert "200.001 > 200 N" in text


def test_the_public_api_is_what_all_lists_and_each_name_can_be_had():
    assert dir(dictamen) == sorted(dictamen.__all__)
    assert all(getattr(dictamen, name) for name in dictamen.__all__)


def test_a_stored_block_frees_its_columns_at_once(monkeypatch):
    columns, store = [], run._Assessment.store

    def watched(self, block):
        columns.append(weakref.ref(block.frame.columns["total_pull"].data))
        store(self, block)

    monkeypatch.setattr(run, "BLOCK", 2)
    monkeypatch.setattr(run._Assessment, "store", watched)
    gc.disable()
    try:
        EDITION.assess_many([SAFE] * 8)
        assert len(columns) >= 4 and all(column() is None for column in columns)
    finally:
        gc.enable()
