"""The JSON of the norms on offer, and of what an edition holds."""

from collections.abc import Iterable
from dataclasses import replace

from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.evaluation.plain import EditionData, edition_data
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.folders import Norm
from dictamen.norms.items.definitions import DecisionTable, Interpolation
from dictamen.norms.items.item import Item
from dictamen.norms.model import CompiledEdition
from dictamen.norms.revisions import revisions_of
from dictamen.norms.standing import status_of
from dictamen.views.reference import written_table


class RevisionData(TypedDict):
    """`digest` is null until it is published. `name` selects it, if it is `usable`."""

    revision: int
    name: str
    why: str
    digest: str | None
    usable: bool


class ListedEditionData(TypedDict):
    id: str
    status: str
    date: str | None
    revision: int
    layers: list[str]
    default: bool
    remark: str
    revisions: list[RevisionData]


class NormData(TypedDict):
    id: str
    name: str
    title: str
    editions: list[ListedEditionData]


class CatalogueData(TypedDict):
    norms: list[NormData]


class LabelledData(TypedDict):
    id: str
    label: str


class CitedData(LabelledData):
    help: str
    cite: str


class FieldData(CitedData):
    group: str
    type: str
    unit: str
    required: bool
    used_when: str | None
    default: object
    minimum: float | None
    maximum: float | None
    above: float | None
    below: float | None
    values: list[LabelledData]


class ListData(CitedData):
    match: list[str]
    fields: list[FieldData]


class VerdictKindData(LabelledData):
    values: list[LabelledData]


class ConstantData(CitedData):
    value: float
    unit: str


class MeasureItemData(CitedData):
    number: int | None


class TableRowData(TypedDict):
    id: str
    cells: list[str]
    cite: str


class TableData(TypedDict):
    id: str
    title: str
    hit: str
    cite: str
    columns: list[str]
    rows: list[TableRowData]


class AmbiguityData(TypedDict):
    id: str
    question: str
    why: str
    choices: list[LabelledData]
    cite: str


class ReferenceData(EditionData):
    title: str
    fields: list[FieldData]
    lists: list[ListData]
    verdicts: list[VerdictKindData]
    constants: list[ConstantData]
    tables: list[TableData]
    ambiguities: list[AmbiguityData]
    measures: list[MeasureItemData]
    editions: list[ListedEditionData]


def norm_data(norm: Norm, lang: Lang) -> NormData:
    return {
        "id": norm.id,
        "name": norm.manifest.name,
        "title": norm.manifest.title(lang),
        "editions": [
            {
                "id": edition.id,
                "status": status_of(norm, edition),
                "date": edition.date,
                "revision": edition.revision,
                "layers": list(edition.layers),
                "default": edition.id == norm.default.id,
                "remark": edition.remark(lang),
                "revisions": [
                    {
                        "revision": each.number,
                        "name": f"{edition.id}@{each.number}",
                        "why": each.why(lang),
                        "digest": each.digest,
                        "usable": each.usable,
                    }
                    for each in revisions_of(norm, edition.id)
                ],
            }
            for edition in norm.editions.values()
        ],
    }


def reference_data(norm: Norm, edition: CompiledEdition, lang: Lang) -> ReferenceData:
    items = edition.items

    def cited(item: Item) -> CitedData:
        label, about, cite = item.label(lang), item.help(lang), item.citation(lang)
        return {"id": item.id, "label": label, "help": about, "cite": cite}

    return {
        **edition_data(edition),
        "title": edition.title(lang),
        "fields": [_field(fact, lang) for fact in edition.own_facts],
        "lists": [
            {
                **cited(item),
                "match": list(item.match),
                "fields": [_field(field.fact, lang) for field in item.fields],
            }
            for item in items.lists
        ],
        "verdicts": [
            {"id": v.key, "label": v.label(lang), "values": _choices(v.quantity.outcomes, lang)}
            for v in edition.verdicts()
        ],
        "constants": [
            {**cited(item), "value": float(item.value), "unit": item.unit}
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
        "measures": [{**cited(item), "number": item.number} for item in items.measures],
        "editions": norm_data(norm, lang)["editions"],
    }


def _choices(choices: Iterable[Choice], lang: Lang) -> list[LabelledData]:
    return [{"id": choice.id, "label": choice.label(lang)} for choice in choices]


def _field(fact: Fact, lang: Lang) -> FieldData:
    return {
        "id": fact.id,
        "label": fact.label(lang),
        "help": fact.help(lang),
        "group": fact.group(lang),
        "type": fact.type,
        "unit": fact.unit,
        "required": fact.required,
        "used_when": fact.used_when,
        "default": fact.default,
        "minimum": fact.minimum,
        "maximum": fact.maximum,
        "above": fact.above,
        "below": fact.below,
        "values": _choices(fact.choices, lang),
        "cite": fact.citation(lang) if fact.citation else "",
    }


def _table(table: DecisionTable | Interpolation, lang: Lang) -> TableData:
    title, hit, names, cells = written_table(table)
    return {
        "id": table.id,
        "title": title(lang),
        "hit": hit,
        "cite": table.citation(lang),
        "columns": names,
        "rows": [
            {"id": row.id, "cells": listed, "cite": replace(row.citation, row="")(lang)}
            for row, listed in zip(table.parts, cells, strict=True)
        ],
    }
