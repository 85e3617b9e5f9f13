"""Counting verdicts, and putting first what needs attention."""

import numpy as np

from dictamen.base.arrays import Rows
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.wholes import Wholes, wholes_of
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED

_URGENCY = {"bad": 2, "warning": 1, "unknown": 1}


def concern(choice: Choice) -> int:
    """Orders the outcomes of different scales, mildest first."""
    outside = {OUT_OF_SCOPE: 0, UNDETERMINED: 3, REJECTED_CASE: 5}
    return outside.get(choice, {"warning": 2, "bad": 4}.get(choice.tone, 1))


def rank_node(edition: CompiledEdition, per_structure: bool = False) -> Node | None:
    """The result that the norm ranks an inventory by. A structure's may just share its key."""
    keys = {node.key for node in edition.results() if node.quantity.rank}
    results = edition.results(per_structure)
    marked = (node for node in results if node.quantity.rank)
    return next(marked, None) or next((node for node in results if node.key in keys), None)


def ranking_verdicts(edition: CompiledEdition, per_structure: bool = False) -> list[Node]:
    """Those that the norm ranks by or, if it has no ranking value, all. A structure's verdict
    counts unless its cases have one like it that does not."""
    passed_over = {v.key for v in edition.verdicts() if not v.quantity.rank}
    verdicts = edition.verdicts(per_structure)
    if not rank_node(edition, per_structure):
        return verdicts
    return [v for v in verdicts if v.quantity.rank or v.key not in passed_over]


def verdict_counts(findings: Findings, verdict: Node) -> list[tuple[Choice, int]]:
    """Each outcome with its number of rows, worst first. Rejected cases are not among them."""
    outcomes, codes = verdict.quantity.outcomes, findings.verdicts[verdict.name]
    counts = np.bincount(codes[codes >= 0], minlength=len(outcomes))
    return [(choice, int(count)) for choice, count in zip(outcomes, counts, strict=True)][::-1]


def _by_concern(found: Outcome | Wholes, rows: Rows) -> Rows:
    """A rejected row leads, since nobody knows how bad it is, and one out of scope is last.
    Between them come bad verdicts, then warnings; then the ranking value decides, highest first.
    An unknown value is not a low one, and leads. Rows that tie stay in the order given."""
    edition, level = found.edition, found.per_structure
    urgency = np.zeros(len(rows), np.int8)
    for verdict in ranking_verdicts(edition, level):
        levels = np.array([_URGENCY.get(c.tone, 0) for c in verdict.quantity.outcomes], np.int8)
        urgency = np.maximum(urgency, levels[found.verdicts[verdict.name][rows]])
    node = rank_node(edition, level)
    value = np.nan_to_num(found.columns[node.name][rows], nan=np.inf) if node else urgency
    standing = found.excluded[rows].astype(np.int8) - found.rejected[rows]
    assessed = standing == 0
    return rows[np.lexsort((np.where(assessed, -value, 0), -urgency * assessed, standing))]


def ranked(wholes: Wholes) -> Rows:
    """The one ranking. Where the figures do not tell two apart, their worst cases do."""
    rows = np.arange(wholes.size)
    if wholes.per_structure:
        in_order = wholes.group[_by_concern(wholes.parts, np.arange(wholes.parts.size))]
        rows = np.argsort(np.unique(in_order, return_index=True)[1])
    return _by_concern(wholes, rows)


def worst_first(wholes: Wholes) -> Rows:
    """The ranking, without those that are rejected or out of scope."""
    rows = ranked(wholes)
    return rows[~wholes.rejected[rows] & ~wholes.excluded[rows]]


def ranked_cases(wholes: Wholes) -> Rows:
    """Every case, where its structure stands, and the worst of a structure first."""
    rows = _by_concern(wholes.parts, np.arange(wholes.parts.size))
    return rows[np.argsort(np.argsort(ranked(wholes))[wholes.group[rows]], kind="stable")]


def reaches(outcome: Outcome, word: str) -> bool:
    """Whether some structure or case has that verdict, or a worse one.

    A bad verdict is worse than a warning, even on another scale. `out_of_scope` and
    `undetermined` stand outside the scales, and match only themselves.
    """
    verdicts = (*outcome.edition.verdicts(), *outcome.edition.verdicts(per_structure=True))
    warning = any(
        c.id == word and c.tone == "warning" for v in verdicts for c in v.quantity.choices
    )
    for findings in (outcome, wholes_of(outcome)):
        for verdict in findings.edition.verdicts(findings.per_structure):
            scale = [choice.id for choice in verdict.quantity.choices]
            wanted = scale[scale.index(word) :] if word in scale else [word]
            counts = verdict_counts(findings, verdict)
            if any(n and (c.id in wanted or (warning and c.tone == "bad")) for c, n in counts):
                return True
    return False
