"""Which of several changes bring about a result, found by trying them in sets.

A change is a cause if it belongs to a set that is enough, and that has no change to spare.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from dictamen.base.arrays import Mask

# Whether each result comes about with just these changes. None if they cannot stand together.
Trial = Callable[[frozenset[int]], Mask | None]


def find_causes(changes: int, results: int, trial: Trial) -> Mask:
    """A row for each change and a column for each result. All the changes give every result."""
    tried, everything = cache(trial), frozenset(range(changes))

    def is_enough(kept: frozenset[int], result: int) -> bool:
        return kept == everything or ((found := tried(kept)) is not None and bool(found[result]))

    causes = np.zeros((changes, results), bool)
    for change in everything:
        alone, without = tried(frozenset([change])), tried(everything - {change})
        causes[change] = (False if alone is None else alone) | (without is not None and ~without)
    for result, own in enumerate(causes.T):
        # Most results are settled by now. Others need any few out of several changes.
        known = frozenset(np.flatnonzero(own).tolist())
        if not known or not is_enough(known, result):
            own[list(_shared(everything, known, partial(is_enough, result=result)))] = True
    return causes


def _shared(
    everything: frozenset[int], known: frozenset[int], is_enough: Callable[[frozenset[int]], bool]
) -> frozenset[int]:
    """Dropping the known causes first brings out the changes that can stand in for them."""
    while True:
        kept, before = everything, None
        # A change that others stand on can only go after they have.
        while kept != before:
            before = kept
            for change in sorted(kept, key=lambda each: (each not in known, each)):
                kept = kept - {change} if is_enough(kept - {change}) else kept
        if kept <= known:
            return known
        known |= kept
