"""From a batch's results to what is weighed: verdicts, risk and excess, for each variant."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.evaluation.outcome import REJECTED, Outcome
from dictamen.expressions import tree
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import OUT_OF_SCOPE, UNDETERMINED
from dictamen.studies.mitigation.batches import Batch
from dictamen.studies.mitigation.model import Standing
from dictamen.studies.mitigation.policy import MitigationPolicy

# By variant and verdict, a position in the verdict's outcomes, or REJECTED.
Codes = NDArray[np.int8]
STANDINGS: tuple[Standing, ...] = get_args(Standing)


@dataclass(frozen=True)
class Scores:
    """`verdicts` are the whole structure's. `assessed` are those of its assessed cases alone,
    and `standing`, a position in `STANDINGS`, follows them. What is not known is NaN.

    `partly` says that the two differ in kind: some case that matters was not assessed.
    """

    verdicts: Codes
    assessed: Codes
    standing: Rows
    partly: Mask
    risk: Floats
    excess: Floats

    def take(self, rows: slice) -> "Scores":
        return Scores(*(column[rows] for column in vars(self).values()))

    def stands(self, standing: Standing) -> Mask:
        return np.asarray(self.standing == STANDINGS.index(standing))


def verdicts_of(edition: CompiledEdition, codes: Codes) -> dict[str, Choice]:
    pairs = zip(edition.verdicts(), codes.tolist(), strict=True)
    return {node.key: node.quantity.outcomes[code] for node, code in pairs if code != REJECTED}


def codes_for(edition: CompiledEdition, choice: Choice) -> Codes:
    return np.array([n.quantity.outcomes.index(choice) for n in edition.verdicts()], np.int8)


def set_aside(outcome: Outcome, policy: MitigationPolicy) -> Mask:
    """The cases that are out of scope and may be at risk all the same."""
    exclusions = (mask for notice, mask in outcome.notices if notice.id in policy.harmless)
    return np.asarray(outcome.excluded & ~np.logical_or.reduce([*exclusions, outcome.rejected]))


def score(
    batch: Batch, was_aside: Mask, removes: Mask, unread: Mask, policy: MitigationPolicy
) -> Scores:
    """`was_aside` is by the user's case. The other two are by variant: whether an option
    removes something, and whether a case of what is left could not be read."""
    outcome, edition, reader = batch.outcome, batch.outcome.edition, _Reader(batch)
    nodes = edition.verdicts()
    verdicts, assessed = (
        np.stack([reader.verdict(node, partial) for node in nodes], axis=1)
        for partial in (False, True)
    )
    risk, aside = reader.value(edition.nodes[policy.risk].key), set_aside(outcome, policy)
    partly = unread | (batch.count(aside) > 0)
    if policy.removal:
        gone = removes & (batch.count(~outcome.excluded) == 0)
        after = [n.quantity.outcomes.index(policy.removal.verdicts[n.key]) for n in nodes]
        verdicts[gone], assessed[gone], risk[gone] = after, after, 0
        unread = unread | (gone & partly)
    for node, column in zip(nodes, verdicts.T, strict=True):
        outcomes = node.quantity.outcomes
        fails = np.array([(node.key, choice.id) in policy.must_go for choice in outcomes])
        column[unread & ~fails[column]] = outcomes.index(UNDETERMINED)
    # Hiding a case from the norm would lower the sum, and make nothing safer.
    hidden = batch.count(aside & ~was_aside[batch.source]) > 0
    assessed[hidden], risk[hidden] = codes_for(edition, OUT_OF_SCOPE), np.nan
    rejected = (batch.count(outcome.rejected) > 0) | (
        (np.bincount(batch.variant, minlength=batch.size) == 0) & ~removes
    )
    verdicts[rejected], assessed[rejected], risk[rejected] = REJECTED, REJECTED, np.nan
    standing = _standings(edition, assessed, policy)
    excess = np.where(standing == STANDINGS.index("unacceptable"), reader.excess(policy), 0)
    return Scores(verdicts, assessed, standing, partly, risk, excess)


def _standings(edition: CompiledEdition, codes: Codes, policy: MitigationPolicy) -> Rows:
    rows = np.ascontiguousarray(codes).view(f"V{codes.shape[1]}").ravel()
    _, firsts, kinds = np.unique(rows, return_index=True, return_inverse=True)
    found = [STANDINGS.index(policy.standing(verdicts_of(edition, codes[k]))) for k in firsts]
    return np.array(found, np.intp)[kinds]


class _Reader:
    """Each variant's figure is its structure's or, where that has none, comes from its cases'."""

    def __init__(self, batch: Batch) -> None:
        self.batch, self.outcome, self.edition = batch, batch.outcome, batch.outcome.edition
        self.structures = self.outcome.structures
        self.structure = np.full(batch.size, -1)
        if self.structures:
            self.structure[batch.variant] = self.structures.group
        self.pooled = self.structure >= 0

    def verdict(self, node: Node, partial: bool) -> Codes:
        codes = np.zeros(self.batch.size, np.int8)
        np.maximum.at(codes, self.batch.variant, self.outcome.verdicts[node.name])
        twin = next((n for n in self.edition.verdicts(True) if n.key == node.key), None)
        if not (self.structures and twin):
            return codes
        own = {choice.id: code for code, choice in enumerate(node.quantity.outcomes)}
        unknown = own[UNDETERMINED.id]
        found = np.array([own.get(c.id, unknown) for c in twin.quantity.outcomes], np.int8)
        found = found[self.structures.verdicts[twin.name]]
        if partial and twin.quantity.partial:
            words = self.structures.columns[twin.quantity.partial]
            by_word = np.array([own.get(word, unknown) for word in self.edition.words], np.int8)
            given = ~np.isnan(words)
            found[given] = by_word[words[given].astype(np.intp)]
        codes[self.pooled] = found[self.structure[self.pooled]]
        return codes

    def value(self, key: str, adds_up: bool = True) -> Floats:
        batch, counted = self.batch, ~self.outcome.excluded
        values, cases = np.full(batch.size, np.nan), batch.count(counted)
        if node := next((n for n in self.edition.results() if n.key == key), None):
            column = self.outcome.columns[node.name][counted]
            total = np.bincount(batch.variant[counted], column, batch.size)
            values = np.where((cases == 1) | (adds_up & (cases > 1)), total, np.nan)
        twin = next((n for n in self.edition.results(True) if n.key == key), None)
        if self.structures and twin:
            values[self.pooled] = self.structures.columns[twin.name][self.structure[self.pooled]]
        return values

    def excess(self, policy: MitigationPolicy) -> Floats:
        """The largest of the norm's terms that can be worked out."""
        largest = np.full(self.batch.size, np.nan)
        for term in policy.excess.terms if policy.excess else ():
            values = {key: self.value(key, adds_up=False) for key in tree.names(term)}
            known = ~np.any(np.isnan(list(values.values())), axis=0)
            largest = np.fmax(largest, np.where(known, evaluate_numeric(term, values), np.nan))
        return largest
