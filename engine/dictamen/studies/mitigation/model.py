"""Options, and what is on offer to one structure."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import NO_TEXT, Text
from dictamen.evaluation.outcome import Remark
from dictamen.norms.citation import Citation
from dictamen.studies.mitigation.combining import Combinations

# Where a structure stands, as it is or after some options.
Standing = Literal[
    "acceptable", "tolerable", "unacceptable", "undetermined", "out_of_scope", "rejected"
]

Conclusion = Literal[
    "recommended",
    "not_needed",
    "none_practicable",
    "none_enough",
    "trials",
    "undetermined",
    "out_of_scope",
    "rejected",
]

# Checked values, by field id. None takes a field's value away.
Changes = Mapping[str, object]


@dataclass(frozen=True)
class Option:
    """One thing that could be done: a user's option, or a trial of a catalogued measure.

    It makes its `changes` in every case of a structure, unless `by_case` says by position which
    cases it touches, and how. A trial has no cost, but has a `citation`, and in `caveat` what it
    takes for granted. One that is `general` was offered to all, with no look at this structure.
    `shared_by` names the structures that take it together and pay for it once. One from a price
    list is `listed`. `rate` is the interest rate behind its `cost`.
    """

    id: str
    label: Text = NO_TEXT
    changes: Changes = field(default_factory=dict)
    removes: bool = False
    justification: str = ""
    investment: float | None = None
    life: float | None = None
    maintenance: float | None = None
    cost: float | None = None
    rate: float | None = None
    caveat: Text = NO_TEXT
    citation: Citation | None = None
    by_case: Mapping[int, Changes] | None = None
    listed: bool = False
    general: bool = False
    shared_by: tuple[str, ...] = ()
    place: Place = NOWHERE

    def changes_in(self, case: int) -> Changes | None:
        return self.changes if self.by_case is None else self.by_case.get(case)

    def excludes(self, other: "Option") -> bool:
        """Whether the two cannot both be adopted."""
        named = self.by_case or other.by_case or [0]
        for case in named:
            mine, theirs = self.changes_in(case), other.changes_in(case)
            if mine is None or theirs is None:
                continue
            if self.removes or other.removes or any(theirs.get(k, x) != x for k, x in mine.items()):
                return True
        return False


@dataclass(frozen=True)
class Menu:
    """A structure, or a case on its own, and the sets of options that are open to it.

    `cases` are positions. `pooled` says that they are judged as a structure, and `unread` that
    some case of it was rejected, or may have been. With `trials`, the options are the norm's
    own measures, and `untried` says why others were left out. With `errors`, it has no options.
    """

    id: str
    cases: tuple[int, ...]
    pooled: bool
    unread: bool
    options: tuple[Option, ...]
    sets: Combinations
    trials: bool = False
    untried: tuple[Remark, ...] = ()
    errors: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class ListedOption:
    """One with no `structures` and no `cases` is on offer to all. Its costs are not worked out."""

    option: Option
    structures: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()
    per_line: bool = False


@dataclass(frozen=True)
class PriceList:
    """Options given apart from the cases. Its `rate` of interest wins over theirs."""

    options: tuple[ListedOption, ...] = ()
    rate: float | None = None
    warnings: tuple[Problem, ...] = ()


NO_PRICES = PriceList()
