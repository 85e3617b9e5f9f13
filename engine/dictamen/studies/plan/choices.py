"""The sets that are worth considering, as the columns of an integer programme."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.norms.quantities import OUT_OF_SCOPE, UNDETERMINED
from dictamen.studies.mitigation import Option
from dictamen.studies.mitigation.appraising import Appraisal, reduction
from dictamen.studies.mitigation.scoring import codes_for

SharedKey = tuple[str, tuple[str, ...]]


def shared_key(option: Option) -> SharedKey:
    return option.id, option.shared_by


@dataclass(frozen=True)
class Choices:
    """A column for each set that a structure might take, and then one for each shared option.

    A plan is the columns for which `rules @ taken == needs`: one set for each structure, and a
    shared option's column exactly when its structures' sets have it. That column bears its
    costs. `loss` is the yearly cost less the benefit.
    """

    structure: Rows
    position: Rows
    investment: Floats
    excess: Floats
    loss: Floats
    rules: csc_array
    needs: Floats

    def positions(self, taken: Mask) -> list[int]:
        """By structure, the set that a plan takes."""
        return [int(k) for k in self.position[taken[: len(self.position)]]]

    @cached_property
    def cheapest(self) -> Mask:
        """A plan that any budget allows: it shares nothing, and invests nothing."""
        entries = np.diff(self.rules.indptr)[: len(self.position)]
        free = np.flatnonzero((entries == 1) & (self.investment[: len(entries)] == 0))
        taken = np.zeros(len(self.investment), bool)
        taken[free[np.unique(self.structure[free], return_index=True)[1]]] = True
        return taken


class Candidates:
    """One structure's sets, with the costs that are its own."""

    def __init__(self, found: Appraisal, unknown: Rows) -> None:
        sets, scores, options = found.menu.sets, found.scores, found.menu.options
        self.shared = [k for k, option in enumerate(options) if option.shared_by]
        own = np.array([not option.shared_by for option in options], float)
        self.investment = sets.taken @ (own * [option.investment or 0 for option in options])
        lacks = (scores.assessed[:, :, None] == unknown).any(axis=2)
        benefit = np.nan_to_num(reduction(scores.risk[0], scores.risk)) * ~lacks.any(axis=1)
        self.loss = sets.taken @ (own * found.prices) - benefit
        self.excess = scores.excess
        self.allowed = ~(lacks & ~lacks[0]).any(axis=1) & ~scores.stands("rejected")
        self.allowed &= ~np.isnan(self.excess)
        self.allowed[0] = True
        self.found = found

    def undominated(self) -> Rows:
        """Among the sets that share the same, those that no better one costs as little as."""
        sets = np.flatnonzero(self.allowed)
        keys = (self.investment[sets], self.loss[sets].round(6), self.excess[sets].round(9))
        sets = sets[np.lexsort(keys)]
        groups = [sets]
        for option in self.shared:
            has = self.found.menu.sets.taken[:, option]
            groups = [x for some in groups for x in (some[has[some]], some[~has[some]]) if len(x)]
        kept = []
        for some in groups:
            least = np.minimum.accumulate(self.investment[some])
            kept.append(some[np.append(True, least[1:] < least[:-1])])
        return np.concatenate(kept)


def candidates_of(found: Sequence[Appraisal]) -> list[Candidates]:
    edition = found[0].before.edition
    unknown = np.stack([codes_for(edition, x) for x in (UNDETERMINED, OUT_OF_SCOPE)], axis=1)
    return [Candidates(each, unknown.astype(np.intp)) for each in found]


def choices_of(candidates: Sequence[Candidates]) -> Choices:
    kept = [each.undominated() for each in candidates]
    structure = np.repeat(np.arange(len(kept)), list(map(len, kept)))
    size, start, links = len(structure), 0, len(kept)
    rows, columns, signs = [structure], [np.arange(size)], [np.ones(size)]
    shared: dict[SharedKey, tuple[int, Option]] = {}
    for each, sets in zip(candidates, kept, strict=True):
        menu = each.found.menu
        for k in each.shared:
            option = menu.options[k]
            column, _ = shared.setdefault(shared_key(option), (size + len(shared), option))
            takers = start + np.flatnonzero(menu.sets.taken[sets, k])
            rows.append(np.full(len(takers) + 1, links))
            columns.append(np.append(takers, column))
            signs.append(np.append(np.ones(len(takers)), -1))
            links += 1
        start += len(sets)
    once = [option for _, option in shared.values()]
    pairs = list(zip(candidates, kept, strict=True))
    entries = np.concatenate(signs), (np.concatenate(rows), np.concatenate(columns))
    return Choices(
        structure,
        np.concatenate(kept),
        np.concatenate([*(x.investment[k] for x, k in pairs), [o.investment or 0 for o in once]]),
        np.concatenate([*(x.excess[k] for x, k in pairs), np.zeros(len(once))]),
        np.concatenate([*(x.loss[k] for x, k in pairs), [o.cost or 0 for o in once]]),
        csc_array(entries, shape=(links, size + len(once))),
        (np.arange(links) < len(kept)).astype(float),
    )
