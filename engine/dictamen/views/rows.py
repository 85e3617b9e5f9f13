"""What a table's row is called in a document."""

import re

from dictamen.base.text import NO, NO_TEXT, YES, Text, number_text
from dictamen.norms.items.definitions import DecisionTable, Interpolation, RowItem
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import with_unit

_PRESENCE = {"given": Text("given", "indicado"), "missing": Text("not given", "sin dato")}
_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}


def row_label(edition: CompiledEdition, table_id: str, row_id: str) -> Text:
    """Its own label, or the one in the norm's prose, or else what the row asks for."""
    tables: tuple[DecisionTable | Interpolation, ...]
    tables = (*edition.items.tables, *edition.items.interpolations)
    if (table := next((each for each in tables if each.id == table_id), None)) is None:
        return Text.of(row_id)
    row = table.part(row_id)
    own = row.label if row is not table else NO_TEXT
    if label := own or edition.prose.rows.get((table_id, row_id)):
        return label
    if isinstance(row, RowItem):
        cells = (_cell(edition, name, cell) for name, cell in row.conditions.items())
        return Text.join("; ", filter(None, cells)) or Text("otherwise", "en otro caso")
    if (at := getattr(row, "at", None)) is not None:
        return number_text(at, 10)
    members = edition.dimensions[table.each].members if table.each else ()
    named = (member.label for member in members if member.id == row_id)
    return next(named, Text.of(row_id) if len(table.parts) > 1 else NO_TEXT)


def _cell(edition: CompiledEdition, name: str, cell: object) -> Text:
    if cell in (None, "-"):
        return NO_TEXT
    quantity, dimension = edition.quantities.get(name), edition.dimensions.get(name)
    labels = {member.id: member.label for member in dimension.members} if dimension else {}
    labels |= {choice.id: choice.label for choice in quantity.choices} if quantity else {}

    def said(value: object) -> Text:
        if isinstance(value, bool):
            return YES if value else NO
        written = re.sub("[<>!]=", lambda sign: _SIGNS[sign[0]], str(value))
        numbers = Text(written, written.replace(",", ";").replace(".", ","))
        unit = quantity.unit if quantity else ""
        return labels.get(written) or _PRESENCE.get(written) or with_unit(numbers, unit)

    values = [said(value) for value in (cell if isinstance(cell, list | tuple) else [cell])]
    either = Text(" or ".join(x.en for x in values), " o ".join(x.es for x in values))
    if quantity is None:
        return either
    return quantity.label + (" " if either.en[0] in "<>≤≥≠" else ": ") + either
