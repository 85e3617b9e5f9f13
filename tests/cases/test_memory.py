import io
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cases.yard import FIELDS, column, errors, read, table, warnings
from dictamen.base.errors import InputError
from dictamen.base.strict_yaml import load_yaml
from dictamen.cases import as_typed, from_python, open_bytes, with_values

COLUMNS = {
    "id": ["007", "b"],
    "deck": ["slab", "steel_truss"],
    "span_m": [4.4, 3.125],
    "imd": [1.322, None],
    "lanes": [1, 2],
    "lighting": [None, False],
}
ROWS = [{field: values[row] for field, values in COLUMNS.items()} for row in range(2)]
ARRAYS = {field: np.array(values) for field, values in COLUMNS.items()}
FORMS = {
    "mappings": ROWS,
    "lists": COLUMNS,
    "arrays": ARRAYS | {"imd": np.array([1.322, np.nan])},
    "single precision": ARRAYS | {"span_m": np.array([4.4, 3.125], np.float32)},
    "masked": ARRAYS | {"imd": np.ma.array([1.322, 5], mask=[False, True])},
    "scalars": [ROWS[0] | {"span_m": np.float32(4.4), "imd": Decimal("1.322")}, ROWS[1]],
    "pandas": pd.DataFrame(COLUMNS),
    "pandas nullable": pd.DataFrame(COLUMNS).convert_dtypes(),
    "pandas indexed": pd.DataFrame(COLUMNS).astype({"deck": "category"}).set_index("id"),
    "polars": pl.DataFrame(COLUMNS),
    "polars narrow": pl.DataFrame(COLUMNS).cast({"deck": pl.Categorical, "span_m": pl.Float32}),
    "polars lazy": pl.LazyFrame(COLUMNS),
}


def parquet(frame):
    stream = io.BytesIO()
    frame.write_parquet(stream)
    return stream.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_every_kind_of_python_data_gives_the_same_cases(form):
    assert table(from_python(FORMS[form], FIELDS)) == COLUMNS


def test_parquet_is_read_with_its_types():
    data = parquet(FORMS["polars narrow"])
    assert table(read(data, "a.parquet")) == COLUMNS
    assert as_typed(open_bytes(data, "a"), FIELDS)[0]["span_m"] == 4.4
    with pytest.raises(InputError, match="damaged"):
        read(data[:-20], "a.parquet")


@pytest.mark.parametrize("bad", [float("nan"), float("inf"), 10**400, True, [1], 1j])
def test_what_is_not_a_finite_number_is_refused_in_a_mapping(bad):
    cases = from_python(iter([{"span_m": 1}, {"span_m": bad}, {"span_m": None}]), FIELDS)
    assert list(errors(cases)) == [(1, "span_m")]


def test_nan_is_an_error_where_null_is_the_way_to_leave_a_value_out():
    frame = pl.DataFrame({"span_m": [None, float("nan")]})
    for cases in (from_python(frame, FIELDS), read(parquet(frame), "a.parquet")):
        assert list(errors(cases)) == [(1, "span_m")]


def test_numbers_may_name_a_choice_a_flag_or_an_id():
    columns = {"id": [7, 8], "deck": [1668.0, None], "lighting": [1, 0]}
    for data in (columns, pd.DataFrame(columns), pl.DataFrame(columns)):
        assert table(from_python(data, FIELDS)) == {
            "id": ["7", "8"],
            "deck": ["slab", None],
            "lighting": [True, False],
        }


def test_an_unknown_key_rejects_a_mapping_but_an_unrelated_column_is_carried():
    assert list(errors(from_python([{"owner": "x"}, {}], FIELDS))) == [(0, "owner")]
    cases = from_python({"owner": np.array([1.5, np.nan])}, FIELDS)
    assert (errors(cases), cases.carried["owner"].tolist()) == ({}, ["1.5", None])
    assert "owner" in warnings(cases)


@pytest.mark.parametrize("data", [3, "a.csv", {"span_m": 3}, {"span_m": [1], "imd": [1, 2]}])
def test_data_of_the_wrong_shape_is_refused(data):
    with pytest.raises(InputError):
        from_python(data, FIELDS)


@pytest.mark.parametrize("data", [[], {"deck": np.array([], str)}, pl.DataFrame(COLUMNS).clear()])
def test_no_data_is_no_cases(data):
    assert from_python(data, FIELDS).size == 0


@pytest.mark.parametrize("kind", [np.array, list])
def test_a_rare_word_in_a_long_column_is_not_missed(kind):
    words = ["slab", "none"] * 15_000
    words[1], words[20_001] = "Celosía", "arch"
    cases = from_python({"deck": kind(words)}, FIELDS)
    assert column(cases, "deck")[:4] == ["slab", "steel_truss", "slab", "none"]
    assert list(errors(cases)) == [(20_001, "deck")]


NUMBER = st.from_regex(r"-?[0-2]{1,4}([.,][0-5]{1,4}){0,2}(e-?[0-9]{1,3})?( ?cm)?", fullmatch=True)
ODD = st.text("01.,-+e '#=N/A!\u00a0x", max_size=6) | st.sampled_from(["#N/A", "Err:502", "nan"])
CELLS = st.lists(NUMBER | ODD | st.sampled_from([None, "1.250", "1,250"]), min_size=4, max_size=4)


@settings(derandomize=True, max_examples=120, deadline=None)
@given(CELLS, CELLS)
def test_a_column_read_as_an_array_equals_its_cells_read_one_by_one(first, second):
    columns = {"span_m": first, "imd": second, "name": first, "other": second}
    one, bulk = (from_python(data, FIELDS) for data in (columns, pl.DataFrame(columns)))
    assert errors(one) == errors(bulk)
    assert warnings(one) == warnings(bulk)
    assert one.carried["other"].tolist() == bulk.carried["other"].tolist()
    for field in ("span_m", "imd", "name"):
        for row in range(4):
            assert (row, field) in errors(one) or one.value(field, row) == bulk.value(field, row)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(ODD, min_size=1, max_size=4))
def test_an_array_of_text_equals_a_list_of_it(cells):
    one, bulk = (from_python({"name": kind(cells)}, FIELDS) for kind in (list, np.array))
    assert (errors(one), column(one, "name")) == (errors(bulk), column(bulk, "name"))


def test_a_string_is_doubtful_where_a_number_from_yaml_is_not():
    assert "ambiguous" in errors(from_python([{"span_m": "4.999"}], FIELDS))[0, "span_m"]
    assert table(from_python([load_yaml("span_m: 4.999", "a")], FIELDS)) == {"span_m": [4.999]}


def test_overrides_set_change_and_take_away_values_without_touching_the_original():
    cases = from_python(ROWS, FIELDS)
    changes = [{"Span (cm)": 500, "imd": None, "share": "50 %"}, {"deck": "Losa"}]
    changed = table(with_values(cases, FIELDS, changes))
    assert changed["span_m"] == [5, 3.125]
    assert changed["deck"] == ["slab", "slab"]
    assert changed["share"] == [0.5, None]
    assert "imd" not in changed
    assert table(cases) == COLUMNS


def test_an_override_is_validated_and_replaces_the_fault_of_the_cell_it_covers():
    cases = read("id,span_m\na,-1\nb,-1\nc,1")
    changed = with_values(cases, FIELDS, [{"span_m": 2}, {}, {"span_m": 0, "lanez": 1}])
    assert set(errors(changed)) == {(1, "span_m"), (2, "span_m"), (2, "lanez")}


def test_an_override_does_not_lift_a_fault_of_the_whole_table():
    changed = with_values(read("span_m,span_m\n1,2"), FIELDS, [{"imd": 2}])
    assert list(errors(changed)) == [(0, "span_m")]


def test_a_bad_override_is_placed_where_it_was_written():
    cases = read("span_m: 1\noptions:\n  - set:\n      span_m: -1", "a.yaml")
    changed = with_values(cases, FIELDS, [cases.value("options", 0)[0]["set"]])
    assert changed.place(0, "span_m").line == 4
