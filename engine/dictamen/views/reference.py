"""What a norm holds (editions, fields, tables, readings), as plain data and as text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from dictamen.base.document import Typed
from dictamen.base.text import Lang, Text
from dictamen.evaluation.plain import Data, edition_data
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.folders import Norm
from dictamen.norms.items.definitions import DecisionTable, Interpolation
from dictamen.norms.items.item import Item
from dictamen.norms.model import STATUSES, CompiledEdition
from dictamen.views.fields import field_line, grouped_facts
from dictamen.views.terminal import columns, edition_lines, heading, wrapped


def norm_data(norm: Norm, lang: Lang) -> Data:
    default = norm.edition().id
    editions = [
        {key: getattr(edition, key) for key in ("id", "status", "date", "revision", "layers")}
        | {"default": edition.id == default, "remark": edition.remark(lang)}
        for edition in norm.editions.values()
    ]
    title = norm.manifest.title(lang)
    return {"id": norm.id, "name": norm.manifest.name, "title": title, "editions": editions}


def norms_text(norms: Iterable[Norm], lang: Lang) -> Iterator[str]:
    for norm in norms:
        data = norm_data(norm, lang)
        yield f"{heading(norm.id)}: {data['title']}"
        default = Text("default", "por defecto")(lang)
        rows = [
            [e["id"], e["date"] or "", STATUSES[e["status"]](lang), default * e["default"]]
            for e in data["editions"]
        ]
        yield from columns(rows, "  ")
        yield ""


def _choices(choices: Iterable[Choice], lang: Lang) -> list[Data]:
    return [{"id": choice.id, "label": choice.label(lang)} for choice in choices]


def _field(fact: Fact, lang: Lang) -> Data:
    keys = (
        "type",
        "unit",
        "required",
        "used_when",
        "default",
        "minimum",
        "maximum",
        "above",
        "below",
    )
    return {
        "id": fact.id,
        "label": fact.label(lang),
        "help": fact.help(lang),
        "group": fact.group(lang),
        **{key: getattr(fact, key) for key in keys},
        "values": _choices(fact.choices, lang),
        "cite": fact.citation(lang) if fact.citation else "",
    }


def _cell(cell: object) -> str:
    if isinstance(cell, list):
        return ", ".join(map(_cell, cell))
    if isinstance(cell, bool):
        return str(cell).lower()
    return "–" if cell is None else cell.raw if isinstance(cell, Typed) else str(cell)


def _table(table: DecisionTable | Interpolation, lang: Lang) -> Data:
    """With its cells as they were written."""
    cells: list[Sequence[object]]
    if isinstance(table, Interpolation):
        title, hit = table.label, "interpolate"
        names = [f"{table.input} = {_cell(table.points[0])}", *map(_cell, table.points[1:])]
        cells = [row.values for row in table.rows]
    else:
        title, hit = table.title, table.policy.name
        names = [*table.inputs, *(output.id for output in table.quantities)]
        cells = [[{**row.conditions, **row.results}.get(x) for x in names] for row in table.parts]
    return {
        "id": table.id,
        "title": title(lang),
        "hit": hit,
        "cite": table.citation(lang),
        "columns": names,
        "rows": [
            {
                "id": row.id,
                "cells": [_cell(cell) for cell in listed],
                "cite": replace(row.citation, row="")(lang),
            }
            for row, listed in zip(table.parts, cells, strict=True)
        ],
    }


def reference_data(edition: CompiledEdition, lang: Lang) -> Data:
    items = edition.items

    def cited(item: Item) -> Data:
        label, about, cite = item.label(lang), item.help(lang), item.citation(lang)
        return {"id": item.id, "label": label, "help": about, "cite": cite}

    return {
        **edition_data(edition),
        "title": edition.title(lang),
        "fields": [_field(fact, lang) for fact in edition.own_facts],
        "verdicts": [
            {"id": v.key, "label": v.label(lang), "values": _choices(v.quantity.outcomes, lang)}
            for v in edition.verdicts()
        ],
        "constants": [
            cited(item) | {"value": float(item.value), "unit": item.unit}
            for item in items.constants
        ],
        "tables": [_table(table, lang) for table in items.tables + items.interpolations],
        "ambiguities": [
            {
                "id": reading.id,
                "question": reading.question(lang),
                "why": reading.why(lang),
                "choices": _choices(reading.choices, lang),
                "cite": reading.citation(lang),
            }
            for reading in edition.readings
        ],
        "measures": [cited(item) | {"number": item.number} for item in items.measures],
    }


def _fields_text(edition: CompiledEdition, lang: Lang) -> Iterator[str]:
    for group, facts in grouped_facts(edition).items():
        yield from ("", f"  {group(lang)}") if group else ()
        for fact in facts:
            yield from wrapped(field_line(edition, fact)(lang), f"    {fact.id}  ", " " * 8)


def _tables_text(tables: list[Data]) -> Iterator[str]:
    for table in tables:
        yield from ("", f"  {table['title']} <{table['id']}>; {table['hit']}; {table['cite']}")
        rows = [
            [row["id"], *row["cells"], "" if row["cite"] == table["cite"] else row["cite"]]
            for row in table["rows"]
        ]
        yield from columns([["", *table["columns"], ""], *rows], "    ")


def _readings_text(readings: list[Data], lang: Lang) -> Iterator[str]:
    for reading in readings:
        yield ""
        yield from wrapped(
            f"{reading['question']} ({reading['cite']})", f"  {reading['id']}: ", " " * 4
        )
        for position, choice in enumerate(reading["choices"]):
            flag = f"--reading {reading['id']}={choice['id']}"
            lead = flag if position else f"{choice['id']} ({Text('adopted', 'adoptada')(lang)})"
            yield from wrapped(choice["label"], f"    {lead}: ", " " * 6)
        yield from wrapped(reading["why"], f"    {Text('Why', 'Motivo')(lang)}: ", " " * 6)


def reference_text(edition: CompiledEdition, lang: Lang) -> list[str]:
    data = reference_data(edition, lang)
    constants = [[c["id"], f"{c['value']:.10g} {c['unit']}", c["cite"]] for c in data["constants"]]
    sections = {
        Text("Fields", "Campos"): _fields_text(edition, lang),
        Text("Tables", "Tablas"): _tables_text(data["tables"]),
        Text("Constants", "Constantes"): columns(constants, "  "),
        Text("Readings", "Interpretaciones"): _readings_text(data["ambiguities"], lang),
        Text("Mitigation measures", "Medidas de mitigación"): [
            line
            for m in data["measures"]
            for line in wrapped(f"{m['label']}. {m['help']}", f"  {m['number'] or '':>2}  ")
        ],
    }
    notice = edition.manifest.notice(lang)
    lines = [*edition_lines(edition, lang), *wrapped(notice)]
    for title, body in sections.items():
        if listed := list(body):
            lines += ["", heading(title(lang)), *listed]
    return lines
