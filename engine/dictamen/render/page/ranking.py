"""An inventory's structures and cases, in the order of the ranking."""

import math
from functools import reduce

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Lang, Text
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.ranking import rank_node, ranked, ranked_cases, verdict_counts
from dictamen.evaluation.strips import inventory_order, order_fields, position_text
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Fact
from dictamen.norms.model import Node
from dictamen.norms.units import label_with_unit
from dictamen.render.page.blocks import fault, label
from dictamen.render.page.shapes import PageAnchor, PageColumn, PageRanking, PageRow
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


def _placing(outcome: Outcome) -> list[Fact]:
    return [fact for fact in order_fields(outcome.edition) if fact.id in outcome.cases.fields]


def _along(cases: Cases, case: int, fact: Fact, lang: Lang) -> str:
    value = cases.value(fact.id, case)
    if value is None or not fact.kind.numeric:
        return str(value or "")
    return position_text(fact, value)(lang) if math.isfinite(value) else ""


def _ranking(
    wholes: Wholes, columns: list[PageColumn], node: Node | None, rows: list[PageRow], lang: Lang
) -> PageRanking:
    places = np.argsort(inventory_order(wholes))[wholes.group].tolist()
    for row in rows:
        row["order"] = places[row["position"]]
    along = [fact.label(lang) for fact in _placing(wholes.parts)]
    return PageRanking(along=along, columns=columns, value_label=_heading(node, lang), rows=rows)


def _row(outcome: Outcome, case: int, value: float | None, warned: bool, lang: Lang) -> PageRow:
    row = PageRow(
        position=case,
        id=outcome.cases.id(case),
        name=outcome.cases.value("name", case) or "",
        structure_id=outcome.cases.value("structure_id", case) or "",
        verdicts=list(outcome.verdicts_at(case).values()),
        value=value,
        value_text="" if value is None else printed_number(value, lang),
        warned=warned,
        along=[_along(outcome.cases, case, fact, lang) for fact in _placing(outcome)],
        order=0,
        errors=[fault(problem, lang, case) for problem in outcome.errors_at(case)],
    )
    return row | {"at": anchor(outcome.cases, case)} if row["errors"] else row


def anchor(cases: Cases, case: int) -> PageAnchor:
    place, found = cases.locate(case, None), PageAnchor(case=case + 1)
    if place.sheet is not None:
        found["sheet"] = place.sheet
    if place.row is not None:
        found["row"] = place.row
    return found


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
    return _ranking(wholes, columns, node, rows, lang)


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
    return _ranking(wholes, columns, node, rows, lang)
