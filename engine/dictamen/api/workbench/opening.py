"""A file's rows as forms to edit."""

import numpy as np

from dictamen.api.assessing import Job
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import require_position
from dictamen.api.workbench.forms import form_values
from dictamen.api.workbench.lists import FormRows, kept_notice, own_lists, shared_lists
from dictamen.api.workbench.uploads import stray_warnings
from dictamen.base.document import Json
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases.cells.cell import shown
from dictamen.cases.cells.units import Unit
from dictamen.cases.layout.names import Names
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.plain import edition_data
from dictamen.render.page.blocks import fault
from dictamen.render.page.shapes import PageForms

_TOO_MANY = Text(
    f"A form holds at most {limits.FORM_CASES} cases. Open this file as an inventory.",
    f"Un formulario admite como máximo {limits.FORM_CASES} casos. Abra el archivo como inventario.",
)
_APART = Text(
    f"Its structure has more than {limits.FORM_CASES} cases, so the case was opened without it.",
    f"Su estructura tiene más de {limits.FORM_CASES} casos, y el caso se ha abierto sin ella.",
)


def opened(job: Job, position: int | None) -> PageForms:
    """Every case, or one with the rest of its structure, whose verdict needs them all."""
    cases, lang, rows = job.cases, job.request.lang, _rows(job.cases, position)
    apart = len(rows) > limits.FORM_CASES
    if apart and position is None:
        raise InputError(Problem(_TOO_MANY, Place(job.source.name)))
    rows = [position] if apart and position is not None else rows
    # Assessing may take seconds, and only a file that was partly read has more to warn of then.
    warnings = file_warnings(job.take(rows).outcome) if cases.partly_read else [*cases.warnings]
    forms: list[dict[str, str | FormRows]] = [
        {**form_of(job, row), **own_lists(job.edition, cases, row, lang)} for row in rows
    ]
    if apart:
        del forms[0]["structure_id"]
        warnings.append(Problem(_APART, field="structure_id"))
    elif len(rows) < cases.size and (structure := cases.value("structure_id", rows[0])):
        warnings += stray_warnings(job, [structure])
    lists = shared_lists(job.edition, cases, rows, lang)
    warnings += kept_notice(job.edition, own_lists(job.edition, cases, rows[0], lang) | lists)
    errors = [
        fault(Problem(refused.text(row), cases.place(row, refused.field), refused.field), lang, k)
        for k, row in enumerate(rows)
        for refused in cases.rejections
        if refused.mask[row]
    ]
    return {
        **edition_data(job.edition),
        "cases": forms,
        "lists": lists,
        "position": 0 if position is None else rows.index(position),
        "errors": errors,
        "warnings": [fault(problem, lang) for problem in warnings],
    }


def _rows(cases: Cases, position: int | None) -> list[int]:
    if position is None:
        return list(range(cases.size))
    require_position(position, cases.size)
    if (structure := cases.value("structure_id", position)) is None:
        return [position]
    named = cases.fields["structure_id"]
    return [int(row) for row in np.flatnonzero(named.given & (named.values == structure))]


def form_of(job: Job, row: int) -> dict[str, str]:
    """A refused cell is there as it was typed, to be put right."""
    form = form_values(job.edition.fields, job.cases, row, job.request.lang)
    if job.cases.size > 1:
        form.setdefault("id", job.cases.id(row))
    if any(refused.mask[row] for refused in job.cases.rejections):
        names = Names(job.edition.fields, job.request.file_mapping)
        uses = {use.heading: use for use in job.cases.columns}
        for heading, cell in job.given[row].items():
            use, name = uses.get(heading), names.find(heading)
            if use and use.field:
                form.setdefault(use.field, _with_unit(cell, Unit(use.unit, use.factor)))
            elif name and not use:
                form.setdefault(name.fact.id, _with_unit(cell, name.unit))
    return form


def _with_unit(cell: Json, unit: Unit | Text) -> str:
    """Or -350 under a heading in centimetres would be put right as 350 metres."""
    text = shown(cell)
    if isinstance(unit, Unit) and unit.factor != 1 and not text.endswith(unit.written):
        return f"{text} {unit.written}"
    return text
