"""A price list as text for the page to edit."""

from collections.abc import Mapping
from typing import Any

from dictamen.api.assessing import Job
from dictamen.api.workbench.forms import field_text
from dictamen.base.errors import DictamenError
from dictamen.base.text import Lang
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition
from dictamen.render.page.blocks import fault
from dictamen.render.page.project_shapes import PageOption, PagePriceList
from dictamen.studies.mitigation.model import NO_PRICES, ListedOption, PriceList
from dictamen.studies.mitigation.policy import COST_FIELDS, policy_of, require_policy
from dictamen.studies.mitigation.price_list import own_price_list, price_list_in


def own_options(job: Job) -> PagePriceList:
    """Those of the inventory's own sheet. Its faults are an answer, since it can be replaced."""
    require_policy(job.edition)
    try:
        return _edited(own_price_list(job.source, job.edition), job.edition, job.request.lang)
    except DictamenError as error:
        errors = [fault(problem, job.request.lang) for problem in error.problems]
        return _edited(NO_PRICES, job.edition, job.request.lang) | {"errors": errors}


def opened_options(data: bytes, name: str, edition: CompiledEdition, lang: Lang) -> PagePriceList:
    require_policy(edition)
    return _edited(price_list_in(data, name, edition), edition, lang)


def _edited(prices: PriceList, edition: CompiledEdition, lang: Lang) -> PagePriceList:
    rate = edition.facts[policy_of(edition).rate]
    return PagePriceList(
        rate=None if prices.rate is None else field_text(rate, prices.rate, lang),
        options=[_option(each, edition.facts, lang) for each in prices.options],
        warnings=[fault(problem, lang) for problem in prices.warnings],
        errors=[],
    )


def _option(listed: ListedOption, facts: Mapping[str, Fact], lang: Lang) -> PageOption:
    def text(fact: Fact, value: Any) -> str | None:
        return None if value is None else field_text(fact, value, lang)

    option = listed.option
    costs = zip(COST_FIELDS, (option.investment, option.life, option.maintenance), strict=True)
    investment, life, maintenance = (text(*cost) for cost in costs)
    return PageOption(
        id=option.id,
        name=option.label(lang),
        structure_id=list(listed.structures),
        case_id=list(listed.cases),
        per="line" if listed.per_line else None,
        remove=option.removes,
        set={name: text(facts[name], value) for name, value in option.changes.items()},
        justification=option.justification,
        investment_eur=investment,
        life_years=life,
        maintenance_eur_per_year=maintenance,
    )
