"""What must hold of any case, on seeded varied cases."""

import random

import numpy as np
import pytest

import dictamen
from bundled.nap.reference import TRAINS
from bundled.nap.samples import EDITIONS, variants, varied
from support import NAP, nap

CASES = varied(1500, seed=1)
both_editions = pytest.mark.parametrize("edition", EDITIONS)
adopted_and_all_alternatives = pytest.mark.parametrize(
    ("edition", "readings"), [(e, r) for e, r in variants() if len(r) != 1]
)


@adopted_and_all_alternatives
def test_a_train_types_nine_scenarios_sum_to_its_p1(edition, readings):
    columns = nap(edition, **readings).assess_many(CASES).columns()
    for train, first in zip(TRAINS, (1, 10), strict=True):
        total = sum(columns[f"probability.sz{n}"] for n in range(first, first + 9))
        assert np.isfinite(total).sum() > 300
        np.testing.assert_allclose(total, columns[f"p1.{train}"], rtol=1e-13)


@adopted_and_all_alternatives
def test_p2_and_p3_are_probabilities_however_extreme_the_case(edition, readings):
    rng = random.Random(2)
    extreme = [
        case
        | {"clearance_m": 10 ** rng.uniform(-6, 0.6), "freight_trains_per_day": 1}
        | {
            f"{train}_speed_kmh": rng.choice(
                [10 ** rng.uniform(-2, 3), 60 + 9 ** rng.uniform(-9, 1)]
            )
            for train in TRAINS
        }
        for case in CASES[:800]
    ]
    columns = nap(edition, **readings).assess_many(CASES[:800] + extreme).columns()
    for train in TRAINS:
        runs = np.isfinite(columns[f"p1.{train}"])
        assert runs.sum() > 500
        for name in ("p2", "p3"):
            found = columns[f"{name}.{train}"][runs]
            assert ((found >= 0) & (found <= 1)).all()


def whole(result):
    """All that a result says. The repr of a float gives every bit of it."""
    return repr((result.verdicts, result.values, result.notes, result.errors))


@both_editions
def test_a_case_alone_equals_the_same_case_in_a_small_or_a_large_batch(edition):
    # A prime number of cases, so that each copy falls at another place in any block of rows.
    cases, copies = CASES[:211], 100
    small, large = (nap(edition).assess_many(cases * n) for n in (1, copies))
    assert len(large) > 20_000
    repeated = large.columns()
    for name, column in small.columns().items():
        if column.dtype == float:
            assert np.array_equal(np.tile(column, copies), repeated[name], equal_nan=True), name
        elif name != "id":
            assert list(column) * copies == list(repeated[name]), name
    for row in range(0, len(cases), 30):
        [alone] = nap(edition).assess_many([cases[row]])
        assert whole(alone) == whole(small[row]) == whole(large[row - len(cases)])


def test_loading_the_amendment_or_a_reading_leaves_the_first_edition_unchanged():
    first = dictamen.load(NAP, "ED1")
    before = first.assess_many(CASES[:40]).to_dict()
    amended = dictamen.load(NAP, "ED1+M1", readings={"lateral-measures": "product"})
    assert amended.assess_many(CASES[:40]).to_dict()["cases"] != before["cases"]
    assert first.assess_many(CASES[:40]).to_dict() == before
    assert dictamen.load(NAP, "ED1").assess_many(CASES[:40]).to_dict() == before


@both_editions
@pytest.mark.parametrize("train", TRAINS)
def test_more_traffic_never_lowers_the_probability_of_collapse(edition, train):
    rng, count = random.Random(3), f"{train}_trains_per_day"
    cases = [case for case in CASES if count in case and f"{train}_speed_kmh" in case]
    busier = [case | {count: case[count] + 10 ** rng.uniform(-9, 2.5)} for case in cases]
    before, after = (nap(edition).assess_many(x).columns()["p_collapse"] for x in (cases, busier))
    assessed = np.isfinite(before)
    assert (after[assessed] >= before[assessed]).all()
    assert (after > before).sum() > 100
