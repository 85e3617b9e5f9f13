"""What is on offer to each structure: its cases' own options, or else the norm's measures."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from types import MappingProxyType

from dictamen.base.errors import Problem
from dictamen.base.text import Text, number_text
from dictamen.evaluation.structures import has_strays
from dictamen.evaluation.wholes import Wholes
from dictamen.studies.mitigation.combining import MOST_SETS, combinations_of, one_at_a_time
from dictamen.studies.mitigation.model import Menu, Option
from dictamen.studies.mitigation.options import OptionReader, has_options
from dictamen.studies.mitigation.policy import MitigationPolicy
from dictamen.studies.single_case import copies

# By the row of a structure, what a price list offers it.
Offers = Mapping[int, Sequence[Option]]
NO_OFFERS: Offers = MappingProxyType({})
_MOST = number_text(MOST_SETS, 10)
_TOO_MANY = Text(
    f"The structure's options make more than {_MOST.en} combinations, and every one would be "
    "assessed. Merge those that go together, or leave some out.",
    f"Las opciones de la estructura dan más de {_MOST.es} combinaciones, y habría que evaluarlas "
    "todas. Agrupe las que van juntas o descarte algunas.",
)


def menus_for(
    wholes: Wholes, rows: Sequence[int], policy: MitigationPolicy, offers: Offers = NO_OFFERS
) -> list[Menu]:
    """A menu with no options is marked for `trials`, but has none yet."""
    outcome, strays = wholes.parts, has_strays(wholes.edition, wholes.parts.cases)
    menus = []
    for row in rows:
        cases, pooled = tuple(wholes.members(row)), bool(wholes.structure[row] >= 0)
        unread = pooled and (strays or any(outcome.rejected[case] for case in cases))
        bare = Menu(wholes.id(row), cases, pooled, unread, (), one_at_a_time(0))
        menus.append(_filled(bare, wholes, policy, offers.get(row, ())))
    return menus


def _filled(
    menu: Menu, wholes: Wholes, policy: MitigationPolicy, offered: Sequence[Option]
) -> Menu:
    outcome, cases = wholes.parts, wholes.parts.cases
    own: list[tuple[int, Option]] = []
    errors: list[Problem] = []
    for case in (case for case in menu.cases if has_options(cases, case)):
        reader = OptionReader(outcome.edition, policy, copies(cases, case, 1))
        own += [(case, option) for option in reader.read() if not outcome.rejected[case]]
        errors += reader.errors
        menu = replace(menu, warnings=(*menu.warnings, *reader.warnings))
    if errors or all(outcome.rejected[case] for case in menu.cases):
        return replace(menu, errors=tuple(errors))
    options = list(offered)
    named = Counter(option.id for option in (*offered, *(option for _, option in own)))
    for case, option in own:
        name = f"{option.id}@{cases.id(case)}" if named[option.id] > 1 else option.id
        alone = {case: option.changes} if len(menu.cases) > 1 else None
        options.append(replace(option, id=name, by_case=alone))
    pairs = combinations(enumerate(options), 2)
    clashes = frozenset((i, j) for (i, a), (j, b) in pairs if a.excludes(b))
    if (sets := combinations_of(len(options), clashes)) is None:
        return replace(menu, errors=(Problem(_TOO_MANY, cases.place(menu.cases[0]), "options"),))
    return replace(menu, options=tuple(options), sets=sets, trials=not options)
