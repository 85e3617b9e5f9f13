"""Results and traces in the form of format 1: ids and figures, with each citation stated once."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

import numpy as np

from dictamen.audit.records.sealing import RawRecord
from dictamen.base.arrays import Mask
from dictamen.base.dates import iso_date
from dictamen.evaluation.by_row import transposed, values_by_row, verdicts_by_row
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.outcome import Findings, Outcome, Value
from dictamen.evaluation.run import BLOCK, run
from dictamen.norms.citation import Citation
from dictamen.norms.model import CompiledEdition, Node

NO_BRANCH = "-"
_TRACED = ("exclusions", "rules", "tables", "interpolations")
_FIGURES = frozenset((float, bool, str, type(None)))
_CITED = ("document", "clause", "row", "layer", "amendment", "basis")


def _cite(citation: Citation) -> RawRecord:
    return {key: part for key in _CITED if (part := getattr(citation, key))}


def traced(edition: CompiledEdition, per_structure: bool) -> list[Node]:
    """The values that are worked out. One that exists only on samples has no step."""
    return [
        node
        for node in edition.nodes.values()
        if node.quantity.item[0] in _TRACED
        and node.quantity.per_structure == per_structure
        and not (node.sampled or node.quantity.in_structure or node.quantity.rows)
    ]


def is_listed(node: Node) -> bool:
    """Whether its value stands among the results, and so is not repeated in the trace."""
    return node.quantity.result or node.quantity.verdict


def _step(node: Node) -> RawRecord:
    return {
        "name": node.name,
        "item": "/".join(node.quantity.item),
        "unit": node.quantity.unit,
        "result": node.key if is_listed(node) else None,
        "branches": [{"id": branch.id, "cite": _cite(branch.citation)} for branch in node.branches],
    }


def _figure(value: object) -> Value:
    """A simulation, or a model, has no figure of its own: later steps read theirs from it."""
    if isinstance(value, dict) and all(isinstance(part, float) for part in value.values()):
        return dict(value)
    return value if isinstance(value, bool | int | float | str) else None


def _figures(frame: Frame, node: Node, among: Mask) -> list[Value]:
    column = frame.columns[node.name]
    there = np.broadcast_to(column.known() & among, frame.size)
    data = np.broadcast_to(column.data, frame.size)[there]
    figures = np.full(frame.size, None)
    if node.quantity.type == "choice":
        figures[there] = np.array(list(frame.edition.words), object)[data.astype(np.intp)]
    elif node.quantity.type in ("number", "boolean"):
        figures[there] = data.astype(np.float64 if node.quantity.type == "number" else bool)
    elif node.quantity.type == "date":
        figures[there] = [iso_date(days) for days in data]
    elif node.quantity.type == "breakdown":
        figures[there] = [_figure(value) for value in data]
    listed: list[Value] = figures.tolist()
    return listed


def _taken(frame: Frame, node: Node, among: Mask) -> list[str]:
    """Each row has a position among the few distinct `words`."""
    words, codes = [NO_BRANCH], np.zeros(frame.size, np.intp)
    for position, hit in enumerate(frame.hits[node.name]):
        rows = np.broadcast_to(hit & among, frame.size)
        earlier = codes[rows]
        is_met = np.bincount(earlier) > 0
        codes[rows] = (len(words) - 1 + is_met.cumsum())[earlier]
        met = np.flatnonzero(is_met).tolist()
        words += [f"{words[code]}+{position}" if code else str(position) for code in met]
    taken: list[str] = np.array(words, object)[codes].tolist()
    return taken


def _traces(frame: Frame, nodes: Sequence[Node], among: Sequence[Mask]) -> Iterator[RawRecord]:
    """`among` has, for each node, the rows whose trace includes it."""
    pairs = list(zip(nodes, among, strict=True))
    taken = [_taken(frame, node, rows) for node, rows in pairs]
    figures = [_figures(frame, node, rows) for node, rows in pairs if not is_listed(node)]
    for words, values in zip(
        transposed(taken, frame.size), transposed(figures, frame.size), strict=True
    ):
        yield {"taken": " ".join(words), "figures": list(values)}


def _case_traces(outcome: Outcome) -> Iterator[RawRecord]:
    """A case out of scope has only the steps that decide scope, and a rejected one has none."""
    edition = outcome.edition
    if outcome.frame is None:
        for start in range(0, outcome.size, BLOCK):
            rows = np.arange(start, min(start + BLOCK, outcome.size))
            yield from _case_traces(run(edition, outcome.cases.take(rows)))
        return
    scope = {notice.condition for notice in edition.notices if notice.kind == "exclusion"}
    for node in reversed(list(edition.nodes.values())):
        if node.name in scope:
            scope.update(node.needs)
    nodes, accepted = traced(edition, False), ~outcome.rejected
    assessed = accepted & ~outcome.excluded
    among = [accepted if node.name in scope else assessed for node in nodes]
    yield from _traces(outcome.frame, nodes, among)


def _results(findings: Findings) -> Iterator[RawRecord]:
    notes: list[list[str]] = [[] for _ in range(findings.size)]
    for notice, mask in findings.notices:
        for row in np.flatnonzero(mask).tolist():
            notes[row].append(notice.id)
    rows = range(findings.size)
    found = zip(verdicts_by_row(findings, rows), values_by_row(findings, rows), notes, strict=True)
    for verdicts, values, ids in found:
        if not _FIGURES.issuperset(map(type, values.values())):
            values = {key: _figure(value) for key, value in values.items()}
        yield {"verdicts": verdicts, "values": values, "notes": ids}


def _errors(outcome: Outcome, row: int) -> list[RawRecord]:
    return [{"field": error.field, "text": asdict(error.text)} for error in outcome.errors_at(row)]


def stored_findings(outcome: Outcome) -> RawRecord:
    """The keys of a record that a replay must reproduce."""
    edition, rolled = outcome.edition, outcome.structures
    cases = [
        {"id": outcome.cases.id(row), **results, "errors": _errors(outcome, row), "trace": trace}
        for row, (results, trace) in enumerate(
            zip(_results(outcome), _case_traces(outcome), strict=True)
        )
    ]
    structures, notices = [], list(outcome.notices)
    if rolled:
        nodes = traced(edition, True)
        in_scope = np.isin(np.arange(rolled.size), rolled.group[~outcome.excluded])
        traces = _traces(rolled.frame, nodes, [in_scope] * len(nodes))
        structures = [
            {"id": name, **results, "trace": trace}
            for name, results, trace in zip(rolled.ids, _results(rolled), traces, strict=True)
        ]
        notices += rolled.notices
    return {
        "notes": {n.id: {"kind": n.kind, "cite": _cite(n.citation)} for n, m in notices if m.any()},
        "steps": {
            level: [_step(node) for node in traced(edition, level == "structures")]
            for level in ("cases", "structures")
        },
        "cases": cases,
        "structures": structures,
    }
