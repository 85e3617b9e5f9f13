"""The norms on offer, and one edition's fields for a form and its content to browse."""

import math
from dataclasses import replace

from dictamen.base.text import NO, YES, Lang
from dictamen.cases.cells.units import upper_limit
from dictamen.evaluation.plain import edition_data
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.folders import Norm
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.model import STATUSES, CompiledEdition
from dictamen.norms.notices import fact_value_text
from dictamen.norms.revisions import revisions_of
from dictamen.norms.standing import status_of
from dictamen.norms.units import unit_text
from dictamen.render.page.blocks import blocks, fault, label
from dictamen.render.page.shapes import (
    PageEdition,
    PageField,
    PageNorm,
    PageReading,
    PageReference,
    PageRevision,
    PageSection,
)
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.mitigation.policy import COST_FIELDS, policy_of
from dictamen.studies.mitigation.price_list import settable_fields, table_fields
from dictamen.views.edition import provenance_text
from dictamen.views.fields import need_text
from dictamen.views.form import form_facts
from dictamen.views.reference import sections
from dictamen.views.writer import Writer

_TRUTHS = (Choice("true", YES), Choice("false", NO))


def _edition_entry(norm: Norm, edition: EditionItem, lang: Lang) -> PageEdition:
    status = status_of(norm, edition)
    return PageEdition(
        id=edition.id,
        status=status,
        status_label=STATUSES[status](lang),
        default=edition.id == norm.default.id,
        remark=edition.remark(lang),
        earlier=[
            PageRevision(name=f"{edition.id}@{each.number}", why=each.why(lang))
            for each in reversed(revisions_of(norm, edition.id))
            if each.usable and (each.number != edition.revision or status == "altered")
        ],
    )


def norm_entry(norm: Norm, lang: Lang) -> PageNorm:
    editions = [_edition_entry(norm, edition, lang) for edition in norm.editions.values()]
    manifest = norm.manifest
    return PageNorm(
        id=norm.id,
        name=manifest.name,
        title=manifest.title(lang),
        editions=editions,
        example=norm.example.name if norm.example else None,
    )


def reference(edition: CompiledEdition, lang: Lang) -> PageReference:
    policy = policy_of(edition) if weighs_mitigation(edition) else None
    costs, others = (COST_FIELDS, table_fields(edition)) if policy else ((), [])
    return {
        **edition_data(edition),
        "notice": edition.manifest.notice(lang),
        "own": edition.folder is not None,
        "status_label": STATUSES[edition.status](lang),
        "provenance_label": provenance_text(edition)(lang),
        "why": edition.entry.why(lang),
        "warnings": [fault(problem, lang) for problem in edition.provenance.problems],
        "fields": [_field(fact, edition, lang) for fact in form_facts(edition)],
        "conditional_defaults": [
            fact.id
            for fact in edition.fields
            if fact.default is not None and (fact.used_when or fact.from_list)
        ],
        "cost_fields": [_field(fact, edition, lang) for fact in costs],
        "option_fields": [_field(fact, edition, lang) for fact in others if not fact.required],
        "settable": [fact.id for fact in settable_fields(edition)] if policy else [],
        "rate_field": policy.rate if policy and policy.excess else None,
        "ambiguities": [
            PageReading(
                id=reading.id,
                question=reading.question(lang),
                why=reading.why(lang),
                choices=[label(choice, lang) for choice in reading.choices],
                cite=reading.citation(lang),
            )
            for reading in edition.readings
        ],
        "sections": [
            PageSection(id=name, title=title(lang), blocks=blocks(parts, lang))
            for name, title, parts in sections(Writer(edition, lang=lang))
            # The page draws its own, from `ambiguities`, with a choice to make in each.
            if name != "readings"
        ],
    }


def _field(fact: Fact, edition: CompiledEdition, lang: Lang) -> PageField:
    return field_entry(fact, lang) | {"need": need_text(edition, fact)(lang)}


def field_entry(fact: Fact, lang: Lang) -> PageField:
    choices = _TRUTHS if fact.type == "boolean" else fact.choices
    bare, largest = replace(fact, unit=""), fact.plausible_up_to or upper_limit(fact)
    return PageField(
        id=fact.id,
        type=fact.type,
        label=fact.label(lang),
        help=fact.help(lang),
        group=fact.group(lang),
        unit=unit_text(fact.unit)(lang),
        required=fact.required and fact.used_when is None,
        need="",
        default=None if fact.default is None else fact_value_text(bare, fact.default)(lang),
        from_list=fact.from_list is not None,
        chainage=fact.notation == "chainage",
        largest=largest if math.isfinite(largest) else None,
        values=[label(choice, lang) for choice in choices],
        cite=fact.citation(lang) if fact.citation else "",
    )
