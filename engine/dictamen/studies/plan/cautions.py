"""The norm's warnings that a plan's options raise, such as a claim with no justification."""

from collections.abc import Iterator, Sequence

import numpy as np

from dictamen.base.text import Text
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.norms.model import Notice
from dictamen.studies.mitigation.batches import Batch, assess_sets
from dictamen.studies.plan.model import Caution, Slot


def raised_warnings(before: Outcome, slots: Sequence[Slot]) -> Iterator[Caution]:
    """One for each warning and set of options, with the structures that did not have it before."""
    if not (changed := [slot for slot in slots if slot.chosen.position]):
        return
    menus = ((slot.mitigation.menu, slot.chosen.position) for slot in changed)
    batch = assess_sets(before, [(menu, menu.sets.taken[[k]]) for menu, k in menus])
    raised: dict[tuple[Text, Text], dict[str, None]] = {}
    for variant, text in _new_warnings(before, batch):
        slot = changed[variant]
        names = Text.join(" + ", (x.label or Text.of(x.id) for x in slot.chosen.options))
        raised.setdefault((names, text), {})[slot.id] = None
    for (names, text), ids in raised.items():
        yield Caution(list(ids), names, text)


def _new_warnings(before: Outcome, batch: Batch) -> Iterator[tuple[int, Text]]:
    after = batch.outcome
    for notice, row in _warnings(after):
        if not _has(before, notice, int(batch.source[row])):
            yield int(batch.variant[row]), after.wording(notice, row)
    if after.structures is None or before.structures is None:
        return
    cases = {group: row for row, group in enumerate(after.structures.group.tolist())}
    for notice, group in _warnings(after.structures):
        earlier = int(before.structures.group[batch.source[cases[group]]])
        if not _has(before.structures, notice, earlier):
            yield int(batch.variant[cases[group]]), after.structures.wording(notice, group)


def _warnings(found: Findings) -> Iterator[tuple[Notice, int]]:
    for notice, mask in found.notices:
        if notice.kind == "warning":
            yield from ((notice, row) for row in np.flatnonzero(mask).tolist())


def _has(found: Findings, notice: Notice, row: int) -> bool:
    return any(mask[row] for each, mask in found.notices if each.id == notice.id)
