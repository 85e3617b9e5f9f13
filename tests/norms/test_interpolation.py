import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from dictamen import NormError
from norms.scratch import toy

POINTS, AT = [0, 200, 500], [1, 2, 4]
GRID = [[0.3, 0.5, 0.7], [0.4, 0.6, 1.0], [0.2, 0.9, 1.6]]


def snow(folder, grid=GRID, at=AT, **keys):
    rows = [{"id": f"r{n}", "at": at[n], "values": grid[n]} for n in (2, 0, 1)]
    table = {"id": "s", "label": {"en": "S"}, "result": True, "input": "x", "row_input": "y"}
    items = {"interpolations": [{**table, "points": POINTS, "rows": rows, **keys}]}
    return toy(folder, str(items).replace("None", "null").replace("True", "true"))


def ends(end):
    return dict.fromkeys(("below", "above", "row_below", "row_above"), end)


@pytest.mark.parametrize("end", ["error", "hold", "extend"])
def test_two_dimensions_agree_with_scipy(tmp_path, end):
    draw = np.random.default_rng(1)
    x = np.concatenate([draw.uniform(-100, 700, 300), np.repeat(POINTS, 3)])
    y = np.concatenate([draw.uniform(0, 5, 300), np.tile(AT, 3)])
    found = snow(tmp_path, **ends(end)).assess_many({"x": x, "y": y}).columns()["s"]
    if end == "hold":
        x, y = x.clip(0, 500), y.clip(1, 4)
    outside = np.nan if end == "error" else None
    surface = RegularGridInterpolator((AT, POINTS), GRID, bounds_error=False, fill_value=outside)
    np.testing.assert_allclose(found, surface((y, x)), atol=1e-12)


def test_an_empty_cell_counts_only_where_its_row_does(tmp_path):
    edition = snow(tmp_path, [GRID[0], [0.4, 0.6, None], GRID[2]], above="undetermined")
    values = [edition.assess({"x": 350, "y": y}).values["s"] for y in (1, 1.5, 4)]
    assert values == [pytest.approx(0.6), None, pytest.approx(1.25)]


def test_both_rows_are_cited(tmp_path):
    assert "r1, r2" in str(snow(tmp_path).assess({"x": 100, "y": 3}).explain("s"))


def test_rows_at_one_place_are_refused(tmp_path):
    with pytest.raises(NormError, match="another number under `at`"):
        snow(tmp_path, at=[1, 2, 2])
