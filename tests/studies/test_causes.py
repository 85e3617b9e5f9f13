"""Causes against a search through every set of changes."""

import random
from itertools import combinations

import numpy as np
import pytest

from dictamen.studies.causes import find_causes


def causes(count, is_enough):
    found = find_causes(count, 1, lambda kept: np.array([is_enough(kept)]))
    return set(np.flatnonzero(found[:, 0]).tolist())


@pytest.mark.parametrize(("needed", "among"), [(1, 3), (2, 3), (3, 3), (2, 5), (3, 4), (3, 6)])
def test_where_any_few_of_several_are_enough_just_those_are_named(needed, among):
    bearing = set(random.Random(among).sample(range(12), among))
    assert causes(12, lambda kept: len(kept & bearing) >= needed) == bearing


@pytest.mark.parametrize("seed", range(40))
def test_the_causes_are_enough_together_and_each_is_in_a_set_with_none_to_spare(seed):
    draw = random.Random(seed)
    weights = [draw.choice([0, 0, 1, 2, 5]) for _ in range(6)] + [1]
    limit = draw.randint(1, sum(weights))

    def is_enough(kept):
        return sum(weights[k] for k in kept) >= limit

    sets = (set(each) for size in range(8) for each in combinations(range(7), size))
    least = [x for x in sets if is_enough(x) and not any(is_enough(x - {k}) for k in x)]
    found = causes(7, is_enough)
    assert is_enough(found)
    assert found <= set().union(*least)


def test_a_change_that_another_stands_on_goes_with_it():
    def trial(kept):
        return None if 3 in kept and 0 not in kept else np.array([len(kept & {1, 2, 4}) >= 2])

    assert np.flatnonzero(find_causes(5, 1, trial)).tolist() == [1, 2, 4]
