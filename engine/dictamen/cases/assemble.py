"""Named columns into `Cases`: one decimal convention for them all, and every fault kept."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Text, number_text
from dictamen.base.threads import side_by_side
from dictamen.cases.cells.cell import quoted
from dictamen.cases.cells.columns import Column, Parsed, filled_down, parse
from dictamen.cases.cells.quantities import Fault, Style, quantities
from dictamen.cases.cells.units import OWN_UNIT
from dictamen.cases.identities import Locate, id_warnings
from dictamen.cases.layout.names import NamedField
from dictamen.evaluation.inputs import Cases, ColumnUse, Entries, Rejection, always
from dictamen.norms.fields import Fact
from dictamen.norms.notices import fact_value_text
from dictamen.norms.units import with_unit

_WORTH_THREADS = 25_000


@dataclass(frozen=True)
class Named:
    """A column whose header names a field."""

    header: str
    name: NamedField
    column: Column

    @property
    def fills_down(self) -> bool:
        return self.name.rule is not None and self.name.rule.blanks == "above"

    def parsed(self) -> Parsed:
        column = filled_down(self.column) if self.fills_down else self.column
        return parse(column, self.name.fact, self.name.rule.values if self.name.rule else {})

    def use(self, parsed: Parsed) -> ColumnUse:
        name = self.name
        unit = OWN_UNIT if isinstance(name.unit, Text) else name.unit
        how = (unit.written, unit.factor, parsed.words, self.fills_down)
        return ColumnUse(self.header, name.fact.id, name.by, *how)


def assemble(size: int, columns: Sequence[Named], style: Style, locate: Locate) -> Cases:
    parsed = _parsed(size, columns)
    # The mark in a chainage may stand for its plus sign, and so proves nothing.
    proofs = (x for each, x in zip(columns, parsed, strict=True) if not each.name.fact.notation)
    marks = frozenset(mark for column in proofs for mark in column.marks)
    fields: dict[str, Entries] = {}
    rejections: list[Rejection] = []
    warnings: list[Problem] = []
    for named, column in zip(columns, parsed, strict=True):
        if not column.given.any():
            continue
        fact, unit = named.name.fact, named.name.unit
        values = column.values
        faults: list[Fault] = [(column.refused, column.reason)]
        if isinstance(unit, Text):
            # A no claims nothing, whatever the heading makes of a yes.
            stopped = column.given & values if fact.type == "boolean" else column.given
            faults.append((stopped, always(_in(named.header) + unit)))
        elif fact.kind.numeric:
            read = quantities(column, fact, unit, style, marks)
            values = read.values
            faults += read.faults
            if read.unusual is not None and read.unusual.any():
                warnings.append(_unusual(column, read.unusual, values, fact, locate))
        entries = Entries(values, column.given, tuple(choice.id for choice in fact.choices))
        if fact.id in fields:
            faults.insert(0, (fields[fact.id].given & entries.given, always(_twice(named.header))))
            entries = overlay(fields[fact.id], entries, entries.given)
        fields[fact.id] = entries
        rejections += _first_fault(fact.id, faults, None if isinstance(unit, Text) else column)
    uses = [named.use(column) for named, column in zip(columns, parsed, strict=True)]
    cases = Cases(
        size, fields, rejections, {}, warnings + id_warnings(fields, locate), locate, uses
    )
    for named, column in zip(columns, parsed, strict=True):
        if column.dashes is not None:
            cases = _with_dashes_checked(cases, named.name.fact, column.dashes)
    return cases


def _parsed(size: int, columns: Sequence[Named]) -> list[Parsed]:
    if size < _WORTH_THREADS:
        return list(map(Named.parsed, columns))
    return list(side_by_side(Named.parsed, columns))


def overlay(under: Entries, over: Entries, where: Mask) -> Entries:
    values = np.where(where, over.values, under.values)
    return replace(under, values=values, given=np.where(where, over.given, under.given))


def _in(header: str) -> Text:
    return Text("In ", "En ") + quoted(header) + ": "


def _with_dashes_checked(cases: Cases, fact: Fact, dashes: Mask) -> Cases:
    """A dash says that a field does not apply, which another field may contradict."""
    dash = fact.terms.dash
    assert dash is not None
    other = cases.fields.get(dash.without or "")
    if other and (wrong := dashes & other.given & other.values.astype(bool)).any():
        text = Text(
            f"A dash says that this does not apply, but {dash.without} is given. Write the value.",
            f"Un guion indica que no procede, pero se da {dash.without}. Escriba el valor.",
        )
        rejection = Rejection(fact.id, wrong, always(text))
        cases, dashes = replace(cases, rejections=[*cases.rejections, rejection]), dashes & ~wrong
    if dash.means is None or not dashes.any():
        return cases
    value = fact_value_text(fact, dash.means)
    text = Text(
        f"A dash was read as '{value.en}'. If it means that the value is not known, find it out.",
        f"Un guion se ha leído como «{value.es}». Si significa que no se conoce, averígüelo.",
    )
    return replace(cases, warnings=[*cases.warnings, cases.about(dashes, fact.id, text)])


def _first_fault(field: str, faults: list[Fault], column: Parsed | None) -> list[Rejection]:
    """A cell gets one message: a word that is no number is not also out of range."""
    found = [(mask, reason) for mask, reason in faults if mask.any()]
    if not found:
        return []
    rows = np.logical_or.reduce([mask for mask, _ in found])

    def text(row: int) -> Text:
        return next(why(row) for mask, why in found if mask[row])

    at = column and column.at
    return [Rejection(field, rows, text, (lambda row: quoted(at(row))) if at else None)]


def _twice(header: str) -> Text:
    return Text("It is given twice, the second time as ", "Se da dos veces, la segunda como ") + (
        quoted(header) + Text(". Keep one of them.", ". Deje solo una.")
    )


def _unusual(column: Parsed, rows: Mask, values: Floats, fact: Fact, locate: Locate) -> Problem:
    row, count = int(rows.argmax()), int(rows.sum())
    cell = quoted(column.at(row))
    value = with_unit(number_text(float(values[row]), 10), fact.unit)
    text = Text(
        f"{cell.en} was read as {value.en}, following the file's decimal mark (cells like it: "
        f"{count}). If that is not what was meant, write the number without a thousands mark.",
        f"{cell.es} se ha leído como {value.es}, según el separador decimal del archivo (celdas "
        f"así: {count}). Si no es lo que quería, escriba el número sin separador de miles.",
    )
    return Problem(text, locate(row, fact.id), fact.id)
