"""From the branches that match, to one value, as the node's hit policy says."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.evaluation.faults import Reason
from dictamen.expressions.column import (
    NOT_APPLICABLE,
    Column,
    State,
    anywhere,
    both,
    either,
    gravest,
    pick,
    state_where,
)
from dictamen.expressions.evaluate import Scope, evaluate
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.model import Node

# Says where each of a node's branches matches. A second engine plugs in here. The mask marks
# the cases for which the node is needed.
Selector = Callable[[Node, Scope, Mask], Sequence[Column]]

_NOWHERE: Mask = np.asarray(False)


def select_by_columns(node: Node, scope: Scope, needed: Mask) -> list[Column]:
    return [evaluate(branch.condition, scope, needed) for branch in node.branches]


@dataclass(frozen=True)
class Decision:
    """A node's value, and for each of its branches the cases that took it."""

    column: Column
    hits: Sequence[Mask] = ()


def decide(
    node: Node, scope: Scope, needed: Mask, selector: Selector, fault: Callable[[Reason], int]
) -> Decision:
    state: State | None = None
    live: Mask = np.asarray(True)
    if node.applies is not None:
        applies = evaluate(node.applies, scope, needed)
        live = applies.holds()
        state = gravest(applies.state, state_where(~live, NOT_APPLICABLE))
        if not anywhere(live):
            return Decision(Column(_NOWHERE, state), [_NOWHERE] * len(node.branches))

    matches = selector(node, scope, both(needed, live))
    hits, unmatched, undecided = hits_of(node, matches, live)
    state = gravest(state, undecided, state_where(unmatched, fault(Reason.NO_MATCH)))

    data, taken = None, _NOWHERE
    for branch, hit in zip(node.branches, hits, strict=True):
        if not anywhere(hit):
            continue
        result = evaluate(branch.result, scope, both(needed, hit))
        state = gravest(state, state_where(hit, result.state))
        value = result.data
        if data is not None and anywhere(again := both(hit, taken)):
            if node.policy.combine:
                value = pick(taken, node.policy.combine(data, value, dtype=float), value)
            else:
                agree = node.policy.may_agree and compare("==", data * 1.0, value * 1.0)
                clash = np.asarray(again & ~np.asarray(agree))
                state = gravest(state, state_where(clash, fault(Reason.CONFLICT)))
        data = value if data is None else pick(hit, value, data)
        if not node.policy.takes_first:
            taken = either(taken, hit)
    return Decision(Column(_NOWHERE if data is None else data, state), hits)


def hits_of(
    node: Node, matches: Sequence[Column], live: Mask
) -> tuple[list[Mask], Mask, State | None]:
    """Each branch's cases, the cases with none, and the state of those that cannot tell.

    A condition without an answer is never read as "no match": the value has none either.
    """
    hits: list[Mask] = []
    remaining, undecided = live, None
    for branch, match in zip(node.branches, matches, strict=True):
        candidates = remaining if node.policy.takes_first or branch.fallback else live
        holds = match.holds()
        hits.append(both(candidates, holds))
        remaining = both(remaining, ~holds)
        if match.state is not None:
            undecided = gravest(undecided, state_where(candidates, match.state))
            remaining = both(remaining, match.known())
    return hits, np.asarray(remaining), undecided
