"""Which structures a price list's options are on offer to, and at what cost."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from dictamen.base.errors import InputError, Problem
from dictamen.base.text import Text, suggestion
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import as_number
from dictamen.evaluation.wholes import Wholes
from dictamen.studies.mitigation.model import ListedOption, Option, PriceList
from dictamen.studies.mitigation.options import NO_COST, annual_cost, field_name, no_rate
from dictamen.studies.mitigation.policy import policy_of

_SEPARATOR = re.compile(r"\s*[;,|\n]\s*")
_SUGGESTED = 5_000
# Suggestions take time, and a list made for another inventory has a fault in every row.
_MOST_FAULTS = 50


class _Directory:
    """Cases' positions, by their own id and by their structure's. One alone goes by its own."""

    def __init__(self, cases: Cases) -> None:
        self.cases: dict[str, list[int]] = {}
        self.structures: dict[str, list[int]] = {}
        alone: dict[str, list[int]] = {}
        refused = cases.refused("structure_id")
        for row, name in enumerate(cases.ids().tolist()):
            self.cases.setdefault(name, []).append(row)
            whole = None if refused[row] else cases.value("structure_id", row)
            (self.structures if whole else alone).setdefault(whole or name, []).append(row)
        self.structures = alone | self.structures

    def named_by(self, listed: ListedOption) -> list[int]:
        """With both, the cases are looked for among those of the structures."""
        inside = {row for name in listed.structures for row in self.structures.get(name, ())}
        rows = {row for name in listed.cases for row in self.cases.get(name, ())}
        return sorted(rows & inside if listed.cases and listed.structures else rows | inside)


def checked_against(prices: PriceList, cases: Cases) -> PriceList:
    """With the ids that one cell lists set apart. Raises if any is not among these cases."""
    directory, options = _Directory(cases), []
    faults: list[Problem] = []
    touched: dict[str, set[int] | None] = {}
    for listed in prices.options:
        structures = _split(listed.structures, directory.structures)
        listed = replace(listed, structures=structures, cases=_split(listed.cases, directory.cases))
        options.append(listed)
        found = list(_unknown(listed, directory))
        name, rows = listed.option.id, set(directory.named_by(listed))
        earlier = touched.setdefault(name, set())
        is_general = not (listed.structures or listed.cases)
        if earlier is None or earlier & rows or (earlier and is_general):
            found.append(("id", _OFFERED_TWICE))
        touched[name] = None if earlier is None or is_general else earlier | rows
        faults += (Problem(x, listed.option.place, field_name(listed.option, k)) for k, x in found)
        if len(faults) >= _MOST_FAULTS:
            break
    if faults:
        raise InputError(*faults)
    return replace(prices, options=tuple(options))


def _split(written: Sequence[str], known: Mapping[str, object]) -> tuple[str, ...]:
    """An id may itself have a comma in it."""
    parts = ([name] if name in known else _SEPARATOR.split(name) for name in written)
    return tuple(dict.fromkeys(name for some in parts for name in some if name)) or tuple(written)


def _unknown(listed: ListedOption, directory: _Directory) -> Iterator[tuple[str, Text]]:
    for name in (name for name in listed.structures if name not in directory.structures):
        lead = Text(f"There is no structure '{name}'. ", f"No existe la estructura «{name}». ")
        is_case = name in directory.cases
        near = _A_CASE if is_case else suggestion(name, list(directory.structures)[:_SUGGESTED])
        yield "structure_id", lead + near
    rows = set(directory.named_by(listed))
    for name in listed.cases:
        if name not in directory.cases:
            lead = Text(f"There is no case '{name}'. ", f"No existe el caso «{name}». ")
            yield "case_id", lead + suggestion(name, list(directory.cases)[:_SUGGESTED])
        elif len(found := rows.intersection(directory.cases[name])) != 1:
            yield "case_id", Text.of(f"{name}: ") + (_SEVERAL if found else _ELSEWHERE)
    for name in listed.structures if listed.cases and rows else ():
        if name in directory.structures and rows.isdisjoint(directory.structures[name]):
            yield "structure_id", Text.of(f"{name}: ") + _NO_CASE_OF_IT


def offers_for(wholes: Wholes, rows: Sequence[int], prices: PriceList) -> dict[int, list[Option]]:
    """By the row of each of these structures, in the list's order."""
    offers: dict[int, list[Option]] = {row: [] for row in rows}
    if not prices.options:
        return offers
    outcome, policy = wholes.parts, policy_of(wholes.edition)
    directory, in_scope = (
        _Directory(outcome.cases),
        (~outcome.rejected & ~outcome.excluded).tolist(),
    )
    members = {row: wholes.members(row) for row in rows}
    rate_for = cache(lambda row: _rate(wholes, row, prices))

    @cache
    def priced(position: int, lines: int, rate: float) -> Option:
        listed = prices.options[position]
        option, times = listed.option, max(lines, 1) if listed.per_line else 1
        if (cost := annual_cost(option, rate, policy)) is None:
            raise InputError(Problem(NO_COST, option.place, field_name(option, "investment_eur")))
        return replace(
            option,
            investment=times * (option.investment or 0),
            maintenance=times * (option.maintenance or 0),
            cost=times * cost,
            rate=rate,
            listed=True,
            general=not (listed.structures or listed.cases),
        )

    for position, listed in enumerate(prices.options):
        if not (listed.structures or listed.cases):
            for row, cases in members.items():
                lines = sum(in_scope[case] for case in cases)
                offers[row].append(priced(position, lines, rate_for(row)))
            continue
        named: dict[int, list[int]] = {}
        for case in (cases := directory.named_by(listed)):
            named.setdefault(int(wholes.group[case]), []).append(case)
        for row in (row for row in named if row in offers):
            rate = max(map(rate_for, named))
            option = priced(position, sum(in_scope[case] for case in cases), rate)
            by_case = (
                None if named[row] == members[row] else dict.fromkeys(named[row], option.changes)
            )
            shared = tuple(map(wholes.id, named)) if len(named) > 1 else ()
            offers[row].append(replace(option, by_case=by_case, shared_by=shared))
    return offers


def _rate(wholes: Wholes, row: int, prices: PriceList) -> float:
    """The list's or, failing that, the one that the structure's cases agree on."""
    if prices.rate is not None:
        return prices.rate
    outcome, fact = wholes.parts, wholes.edition.facts[policy_of(wholes.edition).rate]
    cases = [case for case in wholes.members(row) if not outcome.rejected[case]]
    given = {outcome.cases.value(fact.id, case) for case in cases} - {None} or {fact.default}
    if len(given) == 1 and (rate := as_number(given.pop())) is not None:
        return rate
    if not cases:
        return 0.0
    remedy = Text(
        f" Put one rate in the price list, or add --set {fact.id}=VALUE.",
        f" Ponga una sola tasa en la lista de precios, o añada --set {fact.id}=VALOR.",
    )
    text = _RATES_DIFFER if given else no_rate(fact)
    raise InputError(Problem(text + remedy, outcome.cases.place(cases[0], fact.id), fact.id))


_RATES_DIFFER = Text(
    "The structure's cases give different rates.", "Los casos de la estructura dan tasas distintas."
)
_OFFERED_TWICE = Text(
    "An earlier option with this id is on offer to the same structure. Give each its own.",
    "Ya se ofrece a la misma estructura una opción anterior con este id. Dé otro a cada una.",
)
_A_CASE = Text("It is a case: put it under case_id.", "Es un caso: póngalo en case_id.")
_SEVERAL = Text(
    "Several cases have this id. Give each its own, or name the structure too.",
    "Varios casos tienen este id. Dé uno distinto a cada uno, o indique también la estructura.",
)
_ELSEWHERE = Text(
    "It is not a case of the structure that the option names. Correct one of the two.",
    "No es un caso de la estructura que indica la opción. Corrija uno de los dos.",
)
_NO_CASE_OF_IT = Text(
    "The option names cases, and none is of this structure. Name one, or take the structure out.",
    "La opción indica casos, y ninguno es de esta estructura. Indique uno o quite la estructura.",
)
