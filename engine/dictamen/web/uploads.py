"""An uploaded file of cases: which edition it is read under, and its rows as forms."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from dictamen.api.choosing import Request, choose_norm
from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.text import Lang, Text
from dictamen.cases import NO_MAPPING, FileMapping, Source, as_typed, open_bytes, read_cases
from dictamen.cases.cells.cell import shown
from dictamen.cases.cells.units import Unit
from dictamen.cases.layout.names import Names
from dictamen.cases.limits import past_limit
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.plain import Data, edition_data
from dictamen.evaluation.structures import has_strays
from dictamen.norms.model import CompiledEdition
from dictamen.web import answers, limits
from dictamen.web.library import Library
from dictamen.web.questions import FileQuery, pairs, require_position
from dictamen.web.refusals import fault
from dictamen.web.typed import form_values

_TOO_MANY = Text(
    f"A form holds at most {limits.FORM_CASES} cases. Open this file as an inventory.",
    f"Un formulario admite como máximo {limits.FORM_CASES} casos. Abra el archivo como inventario.",
)
_APART = Text(
    f"Its structure has more than {limits.FORM_CASES} cases, so the case was opened without it.",
    f"Su estructura tiene más de {limits.FORM_CASES} casos, y el caso se ha abierto sin ella.",
)
_STRAYS = Text(
    "A rejected row may belong to any structure, and could make that structure's verdict worse.",
    "Una fila rechazada puede pertenecer a cualquier estructura y empeorar su dictamen.",
)


@dataclass(frozen=True)
class Uploaded:
    source: Source
    edition: CompiledEdition
    cases: Cases
    mapping: FileMapping

    @cached_property
    def given(self) -> list[Data]:
        return as_typed(self.source, self.edition.fields, self.mapping)

    def strays(self) -> list[Problem]:
        """The warning that a structure's verdict has to carry if it may lack a case."""
        if "structure_id" in self.cases.fields and has_strays(self.edition, self.cases):
            return [Problem(_STRAYS, Place(self.source.name))]
        return []


def read_upload(data: bytes, query: FileQuery, library: Library) -> Uploaded:
    source = open_bytes(data, query.name, query.sheet)
    mapping = NO_MAPPING.with_options(pairs("map", query.map), {})
    edition = _edition(source, query, mapping, library)
    cases = read_cases(source, edition.fields, mapping)
    if cases.size > limits.INVENTORY_ROWS:
        raise past_limit(limits.INVENTORY_ROWS, Text("rows", "filas"), Place(query.name))
    return Uploaded(source, edition, cases, mapping)


def _edition(
    source: Source, query: FileQuery, mapping: FileMapping, library: Library
) -> CompiledEdition:
    request, asked = Request(folders=library.folders, mapping=mapping), query.norm
    readings, norm = pairs("reading", query.reading), asked or choose_norm(source, request).id
    if not query.detect:
        return library.edition(
            norm, query.edition or source.edition, {**source.readings, **readings}
        )
    # A file that fits no norm is read under the one asked for, which then says what is wrong.
    with suppress(*([] if source.norm else [UsageError])):
        norm = choose_norm(source, request).id
    if norm != asked or source.edition:
        return library.edition(norm, source.edition, source.readings)
    return library.edition(norm, query.edition, {**readings, **source.readings})


def opened(upload: Uploaded, position: int | None, lang: Lang) -> answers.Opened:
    """Every case, or one with the rest of its structure, whose verdict needs them all."""
    cases, rows = upload.cases, _rows(upload, position)
    warnings = list(cases.warnings)
    apart = len(rows) > limits.FORM_CASES
    if apart and position is None:
        raise InputError(Problem(_TOO_MANY, Place(upload.source.name)))
    if apart and position is not None:
        rows = [position]
        warnings.append(Problem(_APART, field="structure_id"))
    elif len(rows) < cases.size and cases.value("structure_id", rows[0]) is not None:
        warnings += upload.strays()
    errors = [
        fault(Problem(refused.text(row), cases.place(row, refused.field), refused.field), lang, k)
        for k, row in enumerate(rows)
        for refused in cases.rejections
        if refused.mask[row]
    ]
    forms = [_form(upload, row, lang) for row in rows]
    if apart:
        del forms[0]["structure_id"]
    return answers.Opened(
        **edition_data(upload.edition),
        cases=forms,
        position=0 if position is None else rows.index(position),
        errors=errors,
        warnings=[fault(problem, lang) for problem in warnings],
    )


def _rows(upload: Uploaded, position: int | None) -> list[int]:
    cases = upload.cases
    if position is None:
        return list(range(cases.size))
    require_position(position, cases.size)
    if (structure := cases.value("structure_id", position)) is None:
        return [position]
    named = cases.fields["structure_id"]
    return [int(row) for row in np.flatnonzero(named.given & (named.values == structure))]


def _form(upload: Uploaded, row: int, lang: Lang) -> dict[str, str]:
    """A refused cell is there as it was typed, to be put right."""
    form = form_values(upload.edition, upload.cases, row, lang)
    if upload.cases.size > 1:
        form.setdefault("id", upload.cases.id(row))
    if any(refused.mask[row] for refused in upload.cases.rejections):
        names = Names(upload.edition.fields, upload.mapping)
        uses = {use.heading: use for use in upload.cases.columns}
        for heading, cell in upload.given[row].items():
            use, name = uses.get(heading), names.find(heading)
            if use and use.field:
                form.setdefault(use.field, _with_unit(cell, Unit(use.unit, use.factor)))
            elif name and not use:
                form.setdefault(name.fact.id, _with_unit(cell, name.unit))
    return form


def _with_unit(cell: Any, unit: Unit | Text) -> str:
    """Or -350 under a heading in centimetres would be put right as 350 metres."""
    text = shown(cell)
    if isinstance(unit, Unit) and unit.factor != 1 and not text.endswith(unit.written):
        return f"{text} {unit.written}"
    return text
