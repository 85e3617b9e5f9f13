"""How a norm weighs mitigation: its risk value, its cost formula and its rule for acceptance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from dictamen.base.errors import UsageError
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Remark
from dictamen.expressions import tree
from dictamen.expressions.numeric import compile_numeric
from dictamen.expressions.parse import ExpressionError
from dictamen.norms.binding import Binder, mitigation_items
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.item import Item, Scalar
from dictamen.norms.items.mitigation import (
    AcceptanceItem,
    CostItem,
    ExcessItem,
    PolicyItem,
    RemovalItem,
)
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import OUT_OF_SCOPE, UNDETERMINED
from dictamen.studies.mitigation.model import Standing

_Kind = TypeVar("_Kind", bound=PolicyItem)

# What an option says about its cost, and so what a norm's cost formula may use besides its rate.
COST_FIELDS = (
    Fact(
        "investment_eur",
        "number",
        Text("Investment", "Inversión"),
        aliases=("inversión inicial",),
        unit="EUR",
        minimum=0,
    ),
    Fact("life_years", "number", Text("Service life", "Vida útil"), unit="year", above=0),
    Fact(
        "maintenance_eur_per_year",
        "number",
        Text("Maintenance", "Mantenimiento"),
        aliases=("upkeep", "mantenimiento anual"),
        unit="EUR/year",
        minimum=0,
    ),
)


@dataclass(frozen=True)
class Removal:
    """The verdicts, by result key, of a case whose subject is gone."""

    verdicts: Mapping[str, Choice]
    remark: Remark


@dataclass(frozen=True)
class Excess:
    """How far an unacceptable structure is past its limits: the largest of these `terms`."""

    terms: tuple[tree.Expr, ...]
    remark: Remark


@dataclass(frozen=True)
class MitigationPolicy:
    """`must_go` and `reduce_further` hold pairs of a verdict's key and one of its values.

    `unit` is that of the risk, and so of every yearly amount. `harmless` are the exclusions
    after which a case needs no assessment. `ceilings` are the fields that a price list may only
    lower, each with the result that holds its present value.
    """

    risk: str
    unit: str
    least_ratio: float
    must_go: frozenset[tuple[str, str]]
    reduce_further: frozenset[tuple[str, str]]
    fixed: tuple[str, ...]
    rate: str
    cost: tree.Expr
    acceptance_remark: Remark
    cost_remark: Remark
    removal: Removal | None
    harmless: tuple[str, ...]
    excess: Excess | None
    ceilings: Mapping[str, str]

    def standing(self, verdicts: Mapping[str, Choice]) -> Standing:
        pairs = {(key, choice.id) for key, choice in verdicts.items()}
        if not verdicts:
            return "rejected"
        if OUT_OF_SCOPE in verdicts.values():
            return "out_of_scope"
        if pairs & self.must_go:
            return "unacceptable"
        if UNDETERMINED in verdicts.values():
            return "undetermined"
        return "tolerable" if pairs & self.reduce_further else "acceptable"


def weighs_mitigation(edition: CompiledEdition) -> bool:
    """Whether the edition says how mitigation is weighed."""
    return bool(mitigation_items(edition, AcceptanceItem))


def cost_fields(edition: CompiledEdition) -> tuple[Fact, Fact, Fact]:
    """`COST_FIELDS` in the currency of the norm's risk, if that has a unit."""
    investment, life, maintenance = COST_FIELDS
    risks = (edition.nodes.get(item.risk) for item in mitigation_items(edition, AcceptanceItem))
    unit = next((node.quantity.unit for node in risks if node), "") or maintenance.unit
    return replace(investment, unit=unit.partition("/")[0]), life, replace(maintenance, unit=unit)


def require_policy(edition: CompiledEdition) -> None:
    if not weighs_mitigation(edition):
        raise UsageError(
            Text(
                f"{edition.name} does not say how to weigh mitigation: it has no `mitigation:` "
                "item of kind `acceptance`. To see what changing a field does, use "
                "`dictamen sweep`.",
                f"{edition.name} no indica cómo valorar medidas de mitigación: no tiene en "
                "`mitigation:` un elemento de tipo `acceptance`. Para ver el efecto de cambiar un "
                "dato, use `dictamen sweep`.",
            )
        )


@lru_cache(maxsize=8)
def policy_of(edition: CompiledEdition) -> MitigationPolicy:
    require_policy(edition)
    policy = read_policy(binder := Binder(edition))
    binder.raise_problems()
    assert policy is not None
    return policy


def read_policy(binder: Binder) -> MitigationPolicy | None:
    """None if the edition declares none, or lacks a part of it."""
    edition = binder.edition
    acceptance, cost = _only(binder, AcceptanceItem), _only(binder, CostItem)
    removal, excess = _only(binder, RemovalItem), _only(binder, ExcessItem)
    if acceptance is None or cost is None:
        if lone := acceptance or cost or removal or excess:
            text = Text(
                "Weighing mitigation needs an item of kind `acceptance` and one of kind `cost`. "
                "Add what is missing.",
                "Para valorar medidas hacen falta un elemento de tipo `acceptance` y otro de tipo "
                "`cost`. Añada el que falte.",
            )
            binder.report(text, lone)
        return None
    results = [node.name for node in edition.results() if node.quantity.type == "number"]
    binder.is_among(acceptance.risk, results, acceptance, "risk")
    for name in acceptance.fixed:
        binder.is_among(name, edition.facts, acceptance, "fixed")
    for name, result in (acceptance.ceilings or {}).items():
        binder.is_among(name, edition.facts, acceptance, "ceilings")
        binder.is_among(result, results, acceptance, "ceilings")
    exclusions = [notice.id for notice in edition.notices if notice.kind == "exclusion"]
    for name in acceptance.harmless:
        binder.is_among(name, exclusions, acceptance, "harmless")
    numbers = [fact.id for fact in edition.own_facts if fact.type == "number"]
    binder.is_among(cost.rate, numbers, cost, "rate")
    return MitigationPolicy(
        risk=acceptance.risk,
        unit=cost_fields(edition)[-1].unit,
        least_ratio=float(acceptance.least_ratio),
        must_go=_pairs(binder, acceptance.must_go, acceptance, "must_go"),
        reduce_further=_pairs(
            binder, acceptance.reduce_further or {}, acceptance, "reduce_further"
        ),
        fixed=(cost.rate, *acceptance.fixed),
        rate=cost.rate,
        cost=_formula(
            binder, cost.formula, [cost.rate, *(f.id for f in COST_FIELDS)], cost, "formula"
        ),
        acceptance_remark=_remark(acceptance),
        cost_remark=_remark(cost),
        removal=_removal(binder, removal) if removal else None,
        harmless=acceptance.harmless,
        excess=_excess(binder, excess) if excess else None,
        ceilings=acceptance.ceilings or {},
    )


def _only(binder: Binder, cls: type[_Kind]) -> _Kind | None:
    items = mitigation_items(binder.edition, cls)
    for extra in items[1:]:
        text = Text(
            f"There is already an item of kind `{extra.kind}`. Amend '{items[0].id}' instead.",
            f"Ya hay un elemento de tipo `{extra.kind}`. Modifique «{items[0].id}» en su lugar.",
        )
        binder.report(text, extra, "kind")
    return items[0] if items else None


def _remark(item: PolicyItem) -> Remark:
    assumed = item.citation.basis == "assumption"
    return Remark(item.id, "assumption" if assumed else "note", item.text, item.citation)


def _choice(binder: Binder, verdict: str, value: str, item: Item, key: str) -> Choice | None:
    verdicts = {node.key: node.quantity.choices for node in binder.edition.verdicts()}
    if not binder.is_among(verdict, verdicts, item, key):
        return None
    choices = {choice.id: choice for choice in verdicts[verdict]}
    return choices[value] if binder.is_among(value, choices, item, key) else None


def _pairs(
    binder: Binder, listed: Mapping[str, Sequence[str]], item: Item, key: str
) -> frozenset[tuple[str, str]]:
    pairs = [(verdict, value) for verdict, values in listed.items() for value in values]
    return frozenset(pair for pair in pairs if _choice(binder, *pair, item, key))


def _formula(
    binder: Binder, written: Scalar, names: Sequence[str], item: Item, key: str
) -> tree.Expr:
    try:
        return compile_numeric(str(written), names)
    except ExpressionError as error:
        binder.report(error.problems[0].text, item, key)
        return tree.UNDETERMINED


def _excess(binder: Binder, item: ExcessItem) -> Excess:
    results = binder.edition.results()
    keys = [node.key for node in results if node.quantity.type == "number" and not node.member]
    terms = (_formula(binder, term, keys, item, "largest_of") for term in item.largest_of)
    return Excess(tuple(terms), _remark(item))


def _removal(binder: Binder, item: RemovalItem) -> Removal:
    found = {k: _choice(binder, k, x, item, "verdicts") for k, x in item.verdicts.items()}
    keys = [node.key for node in binder.edition.verdicts()]
    for key in (key for key in keys if key not in found):
        text = Text(f"Add the value that '{key}' takes.", f"Añada el valor que toma «{key}».")
        binder.report(text, item, "verdicts")
    verdicts = {key: found.get(key) or UNDETERMINED for key in keys}
    return Removal(verdicts, _remark(item))
