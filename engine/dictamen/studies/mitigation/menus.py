"""What is on offer to each structure: a price list's options, and its cases' own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from dictamen.base.errors import Problem
from dictamen.base.text import Text, number_text
from dictamen.evaluation.structures import has_strays
from dictamen.evaluation.wholes import Wholes
from dictamen.studies.mitigation.combining import (
    MOST_SETS,
    Combinations,
    combinations_of,
    one_at_a_time,
)
from dictamen.studies.mitigation.model import Menu, Option, PriceList
from dictamen.studies.mitigation.offering import offers_for
from dictamen.studies.mitigation.options import OptionReader, has_options
from dictamen.studies.mitigation.policy import policy_of

# Many options can make few combinations, if they are alternatives to one another.
_MOST_OFFERED = 100
_MOST = number_text(MOST_SETS, 10)
_TOO_MANY = Text(
    f"The structure has more than {_MOST_OFFERED} options, or they make more than {_MOST.en} "
    "combinations, and every one would be assessed. Merge those that go together, or offer each "
    "only to the structures that it suits.",
    f"La estructura tiene más de {_MOST_OFFERED} opciones, o dan más de {_MOST.es} combinaciones, "
    "y habría que evaluarlas todas. Agrupe las que van juntas, u ofrezca cada una solo a las "
    "estructuras a las que sirve.",
)


def menus_for(wholes: Wholes, rows: Sequence[int], prices: PriceList) -> list[Menu]:
    """A menu with no options is marked for `trials`, but has none yet."""
    outcome, strays = wholes.parts, has_strays(wholes.edition, wholes.parts.cases)
    offers, menus = offers_for(wholes, rows, prices), []
    for row in rows:
        cases, pooled = tuple(wholes.members(row)), bool(wholes.structure[row] >= 0)
        unread = pooled and (strays or any(outcome.rejected[case] for case in cases))
        bare = Menu(wholes.id(row), cases, pooled, unread, (), one_at_a_time(0))
        menus.append(_filled(bare, wholes, offers[row], prices.rate))
    return menus


def _filled(menu: Menu, wholes: Wholes, offered: list[Option], rate: float | None) -> Menu:
    outcome, cases = wholes.parts, wholes.parts.cases
    reader, options = OptionReader(wholes.edition, policy_of(wholes.edition)), list(offered)
    for case in (case for case in menu.cases if has_options(cases, case)):
        own = reader.of_case(cases, case, rate)
        if len(menu.cases) > 1:
            own = [replace(option, by_case={case: option.changes}) for option in own]
        options += [] if outcome.rejected[case] else own
    menu = replace(menu, errors=tuple(reader.errors), warnings=tuple(reader.warnings))
    if menu.errors or all(outcome.rejected[case] for case in menu.cases):
        return menu
    if (sets := _sets_of(options)) is None:
        return replace(menu, errors=(Problem(_TOO_MANY, cases.place(menu.cases[0]), "options"),))
    # Two cases may each have a `wall` of their own.
    named = Counter(option.id for option in options)
    for position, option in enumerate(options):
        is_local = position >= len(offered) or (option.by_case and not option.shared_by)
        if is_local and named[option.id] > 1:
            case = next(iter(option.by_case or menu.cases))
            options[position] = replace(option, id=f"{option.id}@{cases.id(case)}")
    return replace(menu, options=tuple(options), sets=sets, trials=not options)


def _sets_of(options: Sequence[Option]) -> Combinations | None:
    if len(options) > _MOST_OFFERED:
        return None
    pairs = combinations(enumerate(options), 2)
    clashes = frozenset((i, j) for (i, a), (j, b) in pairs if a.excludes(b))
    return combinations_of(len(options), clashes)
