"""An inventory's structures and cases, in the order of the ranking."""

from functools import reduce

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.ranking import rank_node, ranked, ranked_cases, verdict_counts
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.model import Node
from dictamen.norms.units import label_with_unit
from dictamen.render.page.blocks import fault, label
from dictamen.render.page.shapes import PageColumn, PageRanking, PageRow
from dictamen.views.tables.columns import OVERALL
from dictamen.views.typography import printed_number

_OF_STRUCTURE = Text(" (whole structure)", " (estructura completa)")


def _column(findings: Findings, verdict: Node, lang: Lang) -> PageColumn:
    counts = verdict_counts(findings, verdict)
    return PageColumn(
        id=verdict.key,
        label=verdict.label(lang),
        outcomes=[{**label(choice, lang), "count": count} for choice, count in counts],
    )


def _warned(findings: Findings) -> Mask:
    masks = (mask for notice, mask in findings.notices if notice.kind == "warning")
    return reduce(np.logical_or, masks, np.zeros(findings.size, bool))


def _heading(node: Node | None, lang: Lang) -> str | None:
    return label_with_unit(node.label, node.quantity.unit)(lang) if node else None


def _row(outcome: Outcome, case: int, value: float | None, warned: bool, lang: Lang) -> PageRow:
    return PageRow(
        position=case,
        id=outcome.cases.id(case),
        name=outcome.cases.value("name", case) or "",
        structure_id=outcome.cases.value("structure_id", case) or "",
        verdicts=list(outcome.verdicts_at(case).values()),
        value=value,
        value_text="" if value is None else printed_number(value, lang),
        warned=warned,
        errors=[fault(problem, lang, case) for problem in outcome.errors_at(case)],
    )


def case_ranking(wholes: Wholes, lang: Lang) -> PageRanking:
    """Where there are structures, their verdicts follow each case's own."""
    outcome = wholes.parts
    node, warned = rank_node(outcome.edition), _warned(outcome)
    columns = [_column(outcome, verdict, lang) for verdict in outcome.edition.verdicts()]
    overall = {name: codes[wholes.group] for name, codes in wholes.verdicts.items()}
    by_case = Findings(wholes.edition, outcome.size, True, overall, {}, ())
    for verdict in wholes.verdict_nodes if wholes.per_structure else ():
        columns.append(column := _column(by_case, verdict, lang))
        column["id"], column["label"] = OVERALL + verdict.key, (verdict.label + _OF_STRUCTURE)(lang)
    rows = []
    for case in ranked_cases(wholes).tolist():
        assessed = not outcome.rejected[case]
        value = outcome.number(node.name, case) if node and assessed else None
        rows.append(row := _row(outcome, case, value, bool(warned[case]), lang))
        if wholes.per_structure and assessed:
            row["verdicts"] += by_case.verdicts_at(case).values()
    return PageRanking(columns=columns, value_label=_heading(node, lang), rows=rows)


def structure_ranking(wholes: Wholes, lang: Lang) -> PageRanking:
    outcome, node = wholes.parts, rank_node(wholes.edition, per_structure=True)
    assert outcome.structures is not None
    warned = wholes.merged(_warned(outcome.structures), _warned(outcome))
    cases = ranked_cases(wholes)
    leaders = cases[np.unique(wholes.group[cases], return_index=True)[1]].tolist()
    rows = []
    for k in ranked(wholes).tolist():
        value = wholes.number(node.name, k) if node else None
        rows.append(row := _row(outcome, leaders[k], value, bool(warned[k]), lang))
        row.update({"id": wholes.id(k), "name": wholes.name(k), "structure_id": ""})
        row["verdicts"] = list(wholes.verdicts_at(k).values())
        row["errors"] *= bool(wholes.rejected[k])
    columns = [_column(wholes, verdict, lang) for verdict in wholes.verdict_nodes]
    return PageRanking(columns=columns, value_label=_heading(node, lang), rows=rows)
