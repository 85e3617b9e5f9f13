"""The results as people read them: a row for each case, with its inputs beside its results."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from dictamen.base.errors import NOWHERE
from dictamen.base.text import NO_TEXT, Text, one_line
from dictamen.evaluation.outcome import Findings, Outcome, plain_value, value_text
from dictamen.evaluation.ranking import worst_first
from dictamen.evaluation.strips import inventory_order, order_fields
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import COMMON_TEXTS, Fact, Tone
from dictamen.norms.model import Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Tab, plain_text
from dictamen.views.calculation import WRITTEN_OUT
from dictamen.views.inventory import by_wording
from dictamen.views.ranking import CASE, PRIORITY, STRUCTURE
from dictamen.views.tables.columns import result_columns
from dictamen.views.writer import Writer

TITLE = Text("Inputs and results", "Datos y resultados")
_REMARKS = Text("Errors, exclusions and warnings", "Errores, exclusiones y avisos")
_LONGEST = 4000
_NARROW, _WIDE, _PROSE = 15, 32, 70

# A heading, and a value for each case. Text is held as objects.
_Column = tuple[Text | str, NDArray[Any]]


def people_tab(wholes: Wholes, w: Writer) -> Tab:
    """Who it is and its verdicts, then its inputs, then its figures."""
    outcome, leading = wholes.parts, order_fields(w.edition)
    verdicts = list(_verdicts(wholes, w))
    priority, ranked = np.full(wholes.size, np.nan), worst_first(wholes)
    priority[ranked] = np.arange(1, len(ranked) + 1)
    others = [fact for fact in w.edition.facts.values() if fact not in leading]
    headings = [use.heading for use in outcome.cases.columns if use.field]
    read = {*headings, *(heading.rpartition(" / ")[2] for heading in headings)}
    name, reason = COMMON_TEXTS["name"], COMMON_TEXTS["justification"]
    columns: list[_Column] = [(STRUCTURE, wholes.ids()[wholes.group])] * wholes.per_structure
    columns += [(CASE, outcome.cases.ids()), *_inputs(outcome, [name, *leading], w)]
    columns += [column for column, _ in verdicts]
    columns += [(PRIORITY, priority[wholes.group]), *_inputs(outcome, [*others, reason], w)]
    columns += _results(outcome, w)
    if wholes.per_structure:
        pooled = _results(wholes, w, STRUCTURE + ": ")
        columns += [(head, values[wholes.group]) for head, values in pooled]
    columns.append((_REMARKS, _remarks(wholes, w)))
    columns += [x for x in outcome.cases.carried.items() if x[0] not in read]

    order = np.argsort(np.argsort(inventory_order(wholes))[wholes.group], kind="stable")
    frame: dict[str, pl.Series] = {}
    for head, values in columns:
        said = Text.of(head)(w.lang)
        # Two things may have one label, and a user's own column may have any heading.
        while said in frame:
            said += " "
        is_text = values.dtype == object
        frame[said] = (
            pl.Series(
                said, [x and one_line(x, _LONGEST) for x in values[order].tolist()], pl.String
            )
            if is_text
            else pl.Series(said, values[order], nan_to_null=True)
        )
    wide = {name.label: _WIDE, reason.label: _WIDE, _REMARKS: _PROSE}
    widths = [wide.get(Text.of(head), _NARROW) for head, _ in columns]
    position = {id(values): said for said, (_, values) in zip(frame, columns, strict=True)}
    tones = {position[id(values)]: by_label for (_, values), by_label in verdicts}
    return Tab(TITLE, widths, pl.DataFrame(frame), tones, opens=True)


def _verdicts(wholes: Wholes, w: Writer) -> Iterator[tuple[_Column, dict[str, Tone]]]:
    """A case shows its structure's verdicts. Its own could pass where the structure fails."""
    for findings, node in wholes.headline_verdicts():
        outcomes = (*node.quantity.outcomes, REJECTED_CASE)
        labels = np.array([choice.label(w.lang) for choice in outcomes], object)
        codes, is_pooled = findings.verdicts[node.name], findings.per_structure
        values = labels[codes[wholes.group] if is_pooled else codes]
        yield (node.label, values), {choice.label(w.lang): choice.tone for choice in outcomes}


def _inputs(outcome: Outcome, facts: list[Fact], w: Writer) -> Iterator[_Column]:
    """As they were read or taken from a list, with each default where it counted."""
    cases, noted = outcome.cases, outcome.notices
    defaults = {notice.field: mask for notice, mask in noted if notice.kind == "default"}
    for fact in (fact for fact in facts if fact.type != "data"):
        values = np.full(cases.size, None, object)
        if fact.id in defaults:
            values[defaults[fact.id]] = fact.default
        if entries := cases.fields.get(fact.id):
            read = np.flatnonzero(entries.given & ~cases.refused(fact.id))
            values[read] = list(map(entries.at, read.tolist()))
        if fact.from_list and (frame := outcome.frame):
            node, filled = w.edition.nodes[fact.id], frame.filled(fact.id) & ~outcome.rejected
            stored = np.broadcast_to(frame.columns[fact.id].data, cases.size)[filled].tolist()
            values[filled] = [plain_value(w.edition, node, each) for each in stored]
        if (distinct := set(values.tolist())) == {None}:
            continue
        if fact.kind.numeric and fact.type != "date":
            yield label_with_unit(fact.label, fact.unit), values.astype(np.float64)
        else:
            said = {x: fact_value_text(fact, x)(w.lang) for x in distinct - {None}}
            yield fact.label, np.array(list(map(said.get, values.tolist())), object)


def _is_brief(node: Node, w: Writer) -> bool:
    quantity = node.quantity
    is_short = len(w.edition.nodes_of(quantity)) <= WRITTEN_OUT
    return is_short and not quantity.verdict and quantity.type != "breakdown"


def _results(findings: Findings, w: Writer, whose: Text = NO_TEXT) -> Iterator[_Column]:
    for column in (each for each in result_columns(findings) if _is_brief(each.node, w)):
        node, values = column.node, column.array()
        if column.words:
            used = set(values.tolist()) - {None}
            said = {word: value_text(node.quantity, word)(w.lang) for word in used}
            values = np.array(list(map(said.get, values.tolist())), object)
        if (column.data >= 0).any() if column.words else not np.isnan(values).all():
            yield label_with_unit(whose + node.label, node.quantity.unit), values


def _remarks(wholes: Wholes, w: Writer) -> NDArray[np.object_]:
    outcome = wholes.parts
    told = np.full(outcome.size, "", object)
    for row in np.flatnonzero(outcome.rejected).tolist():
        problems = (w.problem(replace(x, place=NOWHERE)) for x in outcome.errors_at(row))
        told[row] = "".join(plain_text(line, w.lang) + " " for line in problems)
    told += _warnings(outcome, w)
    if structures := outcome.structures:
        told += np.append(_warnings(structures, w), "")[structures.group]
    return np.array([text.strip() or None for text in told.tolist()], object)


def _warnings(findings: Findings, w: Writer) -> NDArray[np.object_]:
    told = np.full(findings.size, "", object)
    for notice, mask in findings.notices:
        if notice.kind in ("exclusion", "warning"):
            for rows in by_wording(findings, notice, np.flatnonzero(mask).tolist()):
                told[rows] += plain_text(w.say(findings.wording(notice, rows[0])), w.lang) + " "
    return told
