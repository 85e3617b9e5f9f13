"""Aggregates over a structure's cases: one value for the structure, or one for each case."""

import numpy as np

from dictamen.base.arrays import Array, Mask
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.groups import Exceedances, Groups
from dictamen.expressions import tree
from dictamen.expressions.column import (
    KNOWN,
    NOT_APPLICABLE,
    Column,
    State,
    gravest,
    state_where,
)
from dictamen.expressions.evaluate import evaluate, members_of
from dictamen.norms.model import CompiledEdition


def gathered(edition: CompiledEdition, node: tree.Gather, cases: Column, groups: Groups) -> Column:
    """One value for each group, from the operand's value in each case."""
    known, lacking = groups.among(cases.known()), groups.gravest(cases.state)
    empty = known.count(np.asarray(True)) == 0
    settled: Mask = np.asarray(False)
    data: Array
    if node.function == "worst":
        data, settled = _worst(edition, node.operand, cases, known)
    elif node.function in ("sum", "min", "max"):
        # Published results were added in the order of the cases, and keep their last bit.
        data = known.combined(node.function, cases.data, in_order=not node.assessed)
    elif node.function == "distinct":
        return Column(known.count(known.split([cases]).firsts()))
    else:
        empty[:] = False
        true, false = (known.count(cases.data == value) for value in (1, 0))
        data = {"count": true, "any": true > 0, "all": false == 0}[node.function]
        settled = {"count": settled, "any": true > 0, "all": false > 0}[node.function]
    state = np.where((lacking > KNOWN) & ~settled, lacking, empty * NOT_APPLICABLE)
    return Column(data, state.astype(np.int16) if state.any() else None)


def _worst(
    edition: CompiledEdition, operand: tree.Expr, cases: Column, known: Groups
) -> tuple[Array, Mask]:
    """A case without an answer leaves the structure without one, unless another is worst."""
    choices = [c for name in tree.names(operand) for c in edition.nodes[name].quantity.choices]
    codes = [edition.words[choice.id] for choice in choices if choice.id != tree.UNDETERMINED.value]
    rank = np.zeros(len(edition.words))
    rank[codes] = np.arange(len(codes))
    ranks = rank.take(cases.data.astype(np.intp), mode="clip")
    worst = np.maximum(known.combined("max", ranks), -1).astype(np.intp)
    return np.array(codes, np.int16).take(worst), worst == len(codes) - 1


def _lacking(groups: Groups, *states: State | None) -> State | None:
    """No case of a group has an answer if one of them has none."""
    found = groups.gravest(gravest(*states))
    return groups.spread(found) if found.any() else None


class Peers:
    """Answers each case of a frame about the assessed cases of its structure, itself among them."""

    def __init__(self, frame: Frame, structures: Groups) -> None:
        self.frame, self.structures = frame, structures
        self._groups: dict[tuple[tree.Expr, ...], tuple[Groups, State | None]] = {}
        self._curves: dict[tuple[object, ...], tuple[Exceedances, State | None]] = {}

    def __call__(self, node: tree.Gather) -> Column:
        keys = (node.operand, *node.others) if node.function == "group" else node.by
        groups, unsure = self._split(keys)
        if node.function == "group":
            found = Column(self.structures.numbers(groups))
        elif node.function == "exceedance":
            found = self._exceedance(node, groups)
        elif node.function == "leads":
            found = self._leads(evaluate(node.operand, self.frame), groups)
        else:
            whole = gathered(self.frame.edition, node, evaluate(node.operand, self.frame), groups)
            state = None if whole.state is None else groups.spread(whole.state)
            found = Column(groups.spread(whole.data), state)
        alone = state_where(self.structures.of < 0, NOT_APPLICABLE)
        return Column(found.data, gravest(found.state, unsure, alone))

    def _split(self, by: tuple[tree.Expr, ...]) -> tuple[Groups, State | None]:
        if by not in self._groups:
            keys = [evaluate(key, self.frame) for key in by]
            lacking = _lacking(self.structures, *(key.state for key in keys))
            self._groups[by] = self.structures.split(keys), lacking
        return self._groups[by]

    def _leads(self, value: Column, groups: Groups) -> Column:
        known = groups.among(value.known())
        largest = known.among(value.data == known.spread(known.combined("max", value.data)))
        return Column(largest.firsts(), gravest(value.state, _lacking(groups, value.state)))

    def _exceedance(self, node: tree.Gather, groups: Groups) -> Column:
        level, sizes = node.others
        assert isinstance(sizes, tree.Series) and isinstance(node.operand, tree.Series)
        if (key := (sizes, node.operand, node.by)) not in self._curves:
            (size, a), (weight, b) = (members_of(x, self.frame) for x in (sizes, node.operand))
            self._curves[key] = Exceedances(groups, size, weight), _lacking(groups, a, b)
        curve, lacking = self._curves[key]
        at = evaluate(level, self.frame)
        return Column(curve.at(at.data), gravest(at.state, lacking))
