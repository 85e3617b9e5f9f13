"""Corrections laid over a file's cells. The file stays as it was, so both can be told."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.errors import NOWHERE, InputError, Place, Problem
from dictamen.base.text import Text, fold, listed, suggestion
from dictamen.cases.assemble import overlay
from dictamen.cases.cells.quantities import DOCUMENT
from dictamen.cases.identities import id_warnings
from dictamen.cases.layout.names import Names
from dictamen.cases.records import read_records
from dictamen.evaluation.inputs import Cases, CorrectedCell, Entries, Rejection
from dictamen.norms.fields import Fact
from dictamen.norms.notices import fact_value_text
from dictamen.norms.terms import Meaning

_ELSEWHERE = Text(
    "This correction was made for another row or sheet than the one that is read now. Read the "
    "same sheet as then, or undo the correction.",
    "Esta corrección se hizo para una fila u hoja distinta de la que se lee ahora. Lea la misma "
    "hoja que entonces, o deshaga la corrección.",
)
_TWICE = Text(
    "This cell is corrected twice. Keep one.", "Esta celda se corrige dos veces. Deje solo una."
)


@dataclass(frozen=True)
class CellEdit:
    """`value` is read as in a YAML file, in the field's own unit. None takes the value away.

    `case` counts from 0. `made_at` has the sheet and row where that case stood, if it is known.
    """

    case: int
    field: str
    value: Meaning
    made_at: Place = NOWHERE
    place: Place = NOWHERE


def with_corrections(cases: Cases, fields: Sequence[Fact], edits: Sequence[CellEdit]) -> Cases:
    if not edits:
        return cases
    facts = {fact.id: fact for fact in fields}
    _check(cases, facts, edits)
    told = [CorrectedCell(e.case, e.field, e.value, _was(cases, facts[e.field], e)) for e in edits]
    stale, mended = id_warnings(cases.fields, cases.locate), cases
    for name in dict.fromkeys(edit.field for edit in edits):
        mended = _with_field(mended, facts[name], [e for e in edits if e.field == name])
    warnings = [problem for problem in mended.warnings if problem not in stale]
    mended = replace(mended, corrected=told)
    warnings += [*id_warnings(mended.fields, cases.locate), *correction_notice(mended, fields)]
    return replace(mended, warnings=warnings)


def _check(cases: Cases, facts: dict[str, Fact], edits: Sequence[CellEdit]) -> None:
    """A correction that fell on another case would change a verdict unseen."""
    problems, seen = [], set()
    for edit in edits:
        if edit.field not in facts:
            lead = Text("A correction names no field. ", "Una corrección no nombra ningún campo. ")
            problems.append(Problem(lead + suggestion(edit.field, facts), edit.place, edit.field))
        elif edit.case >= cases.size or not _stands_at(cases.locate(edit.case, None), edit.made_at):
            problems.append(Problem(_ELSEWHERE, edit.place, edit.field))
        elif (edit.case, edit.field) in seen:
            problems.append(Problem(_TWICE, edit.place, edit.field))
        seen.add((edit.case, edit.field))
    if problems:
        raise InputError(*problems)


def _stands_at(now: Place, then: Place) -> bool:
    is_same_sheet = then.sheet is None or fold(then.sheet) == fold(now.sheet or "")
    return is_same_sheet and then.row in (None, now.row)


def _was(cases: Cases, fact: Fact, edit: CellEdit) -> Text | None:
    for refused in (*cases.rejections, *cases.lapses):
        if refused.field == fact.id and refused.mask[edit.case]:
            return refused.cell(edit.case) if refused.cell else Text("unreadable", "ilegible")
    value = cases.value(fact.id, edit.case)
    return None if value is None else fact_value_text(fact, value)


def _with_field(cases: Cases, fact: Fact, edits: Sequence[CellEdit]) -> Cases:
    rows = np.array([edit.case for edit in edits])
    own = np.zeros(cases.size, bool)
    own[rows] = True
    # Each case's position among the edits, which means nothing where it has none.
    at = np.zeros(cases.size, np.intp)
    at[rows] = np.arange(len(rows))
    typed = [{fact.id: edit.value} for edit in edits]
    read = read_records(typed, Names([fact]), DOCUMENT)
    old, new = cases.fields.get(fact.id), read.fields.get(fact.id)
    fields = {name: entries for name, entries in cases.fields.items() if name != fact.id}
    entries = _laid_over(old, new and new.take(at), own)
    fields |= {fact.id: entries} if entries and entries.given.any() else {}

    def mended(before: Sequence[Rejection], fresh: Sequence[Rejection]) -> list[Rejection]:
        kept = (replace(r, mask=r.mask & ~own) if r.field == fact.id else r for r in before)
        spread = (replace(r.take(at), mask=r.mask[at] & own) for r in fresh)
        return [each for each in (*kept, *spread) if each.mask.any()]

    where = replace(cases.locate(0, None), row=None, line=None)
    # Ids are compared once the whole column is known.
    remarks = [] if fact.type == "text" else [replace(w, place=where) for w in read.warnings]
    return replace(
        cases,
        fields=fields,
        rejections=mended(cases.rejections, read.rejections),
        lapses=mended(cases.lapses, read.lapses),
        warnings=[*cases.warnings, *remarks],
    )


def _laid_over(old: Entries | None, new: Entries | None, own: Mask) -> Entries | None:
    if old and new:
        return overlay(old, new, own)
    if old:
        return replace(old, given=old.given & ~own)
    return new and replace(new, given=new.given & own)


def correction_notice(cases: Cases, fields: Sequence[Fact]) -> list[Problem]:
    labels, told = {fact.id: fact.label for fact in fields}, cases.corrected
    cells = (Text.of(f"{cases.id(cell.row)} (") + labels[cell.field] + ")" for cell in told)
    lead = Text(
        "The project's corrections stand in for these cells of the file: ",
        "Las correcciones del proyecto sustituyen a estas celdas del archivo: ",
    )
    place, text = cases.locate(0, None), lead + listed(cells, len(told)) + "."
    return [Problem(text, Place(place.file, sheet=place.sheet))] if told else []
