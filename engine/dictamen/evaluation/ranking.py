"""Counting verdicts, and putting the cases that need attention first."""

import numpy as np

from dictamen.base.arrays import Rows
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition, Node

_URGENCY = {"bad": 2, "warning": 1}


def rank_node(edition: CompiledEdition) -> Node | None:
    """The result that the norm ranks an inventory by."""
    return next((node for node in edition.results() if node.quantity.rank), None)


def verdict_counts(findings: Findings, verdict: Node) -> list[tuple[Choice, int]]:
    """Each outcome with its number of rows, worst first. Rejected cases are not among them."""
    outcomes, codes = verdict.quantity.outcomes, findings.verdicts[verdict.name]
    counts = np.bincount(codes[codes >= 0], minlength=len(outcomes))
    return [(choice, int(count)) for choice, count in zip(outcomes, counts, strict=True)][::-1]


def worst_first(outcome: Outcome) -> Rows:
    """The assessed cases: bad verdicts first, then warnings, where the norm ranks by them; then by
    its ranking value, highest first. An unknown value is not a low one, and leads."""
    rows, edition = np.flatnonzero(~outcome.rejected & ~outcome.excluded), outcome.edition
    node, urgency = rank_node(edition), np.zeros(len(rows), np.int8)
    for verdict in (v for v in edition.verdicts() if v.quantity.rank or not node):
        levels = np.array([_URGENCY.get(c.tone, 0) for c in verdict.quantity.outcomes], np.int8)
        urgency = np.maximum(urgency, levels[outcome.verdicts[verdict.name][rows]])
    value = np.nan_to_num(outcome.columns[node.name][rows], nan=np.inf) if node else urgency
    return rows[np.lexsort((-value, -urgency))]


def ranked(outcome: Outcome) -> Rows:
    """Every case. A rejected one leads, since nobody knows how bad it is; out of scope is last."""
    excluded = np.flatnonzero(outcome.excluded & ~outcome.rejected)
    return np.concatenate([np.flatnonzero(outcome.rejected), worst_first(outcome), excluded])


def ranked_structures(outcome: Outcome) -> dict[int, int]:
    """Each structure stands where the first of its cases does. Gives that case for each."""
    leaders: dict[int, int] = {}
    if outcome.structures:
        rows = ranked(outcome)
        for row, group in zip(rows.tolist(), outcome.structures.group[rows].tolist(), strict=True):
            leaders.setdefault(group, row)
    leaders.pop(-1, None)
    return leaders


def reaches(outcome: Outcome, word: str) -> bool:
    """Whether some case or structure has that verdict, or a worse one.

    A bad verdict is worse than a warning, even on another scale. `out_of_scope` and
    `undetermined` stand outside the scales, and match only themselves.
    """
    verdicts = (*outcome.edition.verdicts(), *outcome.edition.verdicts(per_structure=True))
    warning = any(
        c.id == word and c.tone == "warning" for v in verdicts for c in v.quantity.choices
    )
    for findings in filter(None, (outcome, outcome.structures)):
        for verdict in findings.edition.verdicts(findings.per_structure):
            scale = [choice.id for choice in verdict.quantity.choices]
            wanted = scale[scale.index(word) :] if word in scale else [word]
            counts = verdict_counts(findings, verdict)
            if any(n and (c.id in wanted or (warning and c.tone == "bad")) for c, n in counts):
                return True
    return False
