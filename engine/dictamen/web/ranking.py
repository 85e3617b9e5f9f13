"""An inventory's cases and structures, in order of concern."""

import numpy as np

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.ranking import rank_node, verdict_counts, worst_first
from dictamen.norms.units import label_with_unit
from dictamen.views.typography import printed_number
from dictamen.web.answers import RankedRow, Ranking, Tally, VerdictColumn
from dictamen.web.refusals import fault


def _columns(findings: Findings, lang: Lang) -> list[VerdictColumn]:
    return [
        VerdictColumn(
            id=verdict.key,
            label=verdict.label(lang),
            outcomes=[
                Tally(id=choice.id, label=choice.label(lang), tone=choice.tone, count=count)
                for choice, count in verdict_counts(findings, verdict)
            ],
        )
        for verdict in findings.edition.verdicts(findings.per_structure)
    ]


def _order(outcome: Outcome) -> list[int]:
    """A rejected row leads: nobody knows how bad it is."""
    excluded = outcome.excluded & ~outcome.rejected
    parts = (np.flatnonzero(outcome.rejected), worst_first(outcome), np.flatnonzero(excluded))
    return [int(row) for row in np.concatenate(parts)]


def _warned(findings: Findings) -> set[int]:
    masks = (mask for notice, mask in findings.notices if notice.kind == "warning")
    return {row for mask in masks for row in np.flatnonzero(mask).tolist()}


def case_ranking(outcome: Outcome, lang: Lang) -> Ranking:
    cases, node, rows = outcome.cases, rank_node(outcome.edition), []
    warned = _warned(outcome)
    for row in _order(outcome):
        value = outcome.number(node.name, row) if node and not outcome.rejected[row] else None
        ranked = RankedRow(
            position=row,
            id=cases.id(row),
            name=cases.value("name", row) or "",
            structure_id=cases.value("structure_id", row) or "",
            verdicts=list(outcome.verdicts_at(row).values()),
            value=value,
            value_text="" if value is None else printed_number(value, lang),
            warned=row in warned,
            errors=[fault(problem, lang, row) for problem in outcome.errors_at(row)],
        )
        rows.append(ranked)
    heading = label_with_unit(node.label, node.quantity.unit)(lang) if node else None
    return Ranking(columns=_columns(outcome, lang), value_label=heading, rows=rows)


def structure_ranking(outcome: Outcome, found: Structures, lang: Lang) -> Ranking:
    """Each structure stands where the first of its cases does."""
    leaders: dict[int, int] = {}
    for row in _order(outcome):
        leaders.setdefault(int(found.group[row]), row)
    warned = _warned(found)
    rows = [
        RankedRow(
            position=row,
            id=found.ids[k],
            verdicts=list(found.verdicts_at(k).values()),
            warned=k in warned,
        )
        for k, row in leaders.items()
        if k >= 0
    ]
    return Ranking(columns=_columns(found, lang), value_label=None, rows=rows)
