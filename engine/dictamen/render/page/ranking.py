"""An inventory's cases and structures, in order of concern."""

import numpy as np

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.ranking import rank_node, ranked, ranked_structures, verdict_counts
from dictamen.norms.units import label_with_unit
from dictamen.render.page.blocks import fault, label
from dictamen.render.page.shapes import PageColumn, PageRanking, PageRow
from dictamen.views.typography import printed_number


def _columns(findings: Findings, lang: Lang) -> list[PageColumn]:
    return [
        PageColumn(
            id=verdict.key,
            label=verdict.label(lang),
            outcomes=[
                {**label(choice, lang), "count": count}
                for choice, count in verdict_counts(findings, verdict)
            ],
        )
        for verdict in findings.edition.verdicts(findings.per_structure)
    ]


def _warned(findings: Findings) -> set[int]:
    masks = (mask for notice, mask in findings.notices if notice.kind == "warning")
    return {row for mask in masks for row in np.flatnonzero(mask).tolist()}


def case_ranking(outcome: Outcome, lang: Lang) -> PageRanking:
    cases, node, warned = outcome.cases, rank_node(outcome.edition), _warned(outcome)

    def entry(row: int) -> PageRow:
        value = outcome.number(node.name, row) if node and not outcome.rejected[row] else None
        return PageRow(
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

    heading = label_with_unit(node.label, node.quantity.unit)(lang) if node else None
    rows = list(map(entry, ranked(outcome).tolist()))
    return PageRanking(columns=_columns(outcome, lang), value_label=heading, rows=rows)


def structure_ranking(outcome: Outcome, found: Structures, lang: Lang) -> PageRanking:
    warned = _warned(found)
    rows = [
        PageRow(
            position=leader,
            id=found.ids[k],
            name="",
            structure_id="",
            verdicts=list(found.verdicts_at(k).values()),
            value=None,
            value_text="",
            warned=k in warned,
            errors=[],
        )
        for k, leader in ranked_structures(outcome).items()
    ]
    return PageRanking(columns=_columns(found, lang), value_label=None, rows=rows)
