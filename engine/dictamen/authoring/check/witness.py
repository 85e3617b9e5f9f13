"""One concrete input that shows a fault in a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dictamen.authoring.check.input_space import Space
from dictamen.base.arrays import Mask
from dictamen.base.text import Text
from dictamen.evaluation.outcome import plain_value
from dictamen.expressions import tree
from dictamen.expressions.column import KNOWN
from dictamen.norms.model import Node


@dataclass(frozen=True)
class Witness:
    """`text` fits the probes in `alike`. `neighbours` are one step away in one number."""

    probe: int
    text: Text
    alike: Mask
    neighbours: Mask


def simplest(space: Space, node: Node, inputs: Sequence[str], among: Mask) -> Witness:
    """The probe that gives the fewest fields, and none in vain if that can be."""
    frame = space.frame
    given = sum((entries.given for entries in frame.fields.values()), np.zeros(frame.size))
    cost = given + ~space.meant * len(frame.fields)
    probe = int(np.argmin(np.where(among, cost, np.inf)))
    asked = {
        name
        for branch in node.branches
        for part in tree.walk(branch.condition)
        if isinstance(part, tree.Presence)
        for name in tree.names(part)
    }
    parts = [Text.of(f"{node.quantity.each}: {node.member.id}")] if node.member else []
    alike = np.ones(frame.size, bool)
    for name in inputs:
        column = space.column(tree.Name(name))
        stored, state = column.at(probe)
        if name in frame.fields and not np.broadcast_to(frame.given(name), frame.size)[probe]:
            if name in asked and (_varying(space, probe, name) & space.meant & ~among).any():
                parts.append(Text(f"{name} not given", f"{name} sin dato"))
                alike &= ~frame.given(name)
        elif state == KNOWN:
            value = plain_value(frame.edition, frame.edition.nodes[name], stored)
            parts.append(Text.of(f"{name}: {_typed(value)}"))
            alike &= column.known() & (column.data == stored)
    text = Text.join(", ", parts) or Text("any input", "cualquier dato")
    return Witness(probe, text, alike, _neighbours(space, probe))


def _typed(value: object) -> str:
    """As a case's file would have it, so that it can be tried."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _varying(space: Space, probe: int, name: str) -> Mask:
    """The probes that differ from this one in nothing but one input."""
    same = np.ones(space.frame.size, bool)
    for other, positions in space.positions.items():
        if other != name:
            same &= positions == positions[probe]
    return same


def _neighbours(space: Space, probe: int) -> Mask:
    distance = np.zeros(space.frame.size, np.int32)
    for name, positions in space.positions.items():
        axis, here = space.axes[name], positions[probe]
        is_number = np.array([isinstance(value, float) for value in axis])
        steps = np.abs(positions - here)
        distance += np.where(is_number[positions] & is_number[here], steps, 2 * steps)
    return np.asarray(distance == 1)
