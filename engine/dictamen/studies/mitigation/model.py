"""What weighing mitigation finds for one case."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from dictamen.base.errors import Problem
from dictamen.base.text import NO_TEXT, Text
from dictamen.evaluation.outcome import Outcome, Remark
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice

# Where a case stands, as it is or after some options.
Standing = Literal[
    "acceptable", "tolerable", "unacceptable", "undetermined", "out_of_scope", "rejected"
]
SOLVED: tuple[Standing, ...] = ("acceptable", "tolerable")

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


@dataclass(frozen=True)
class Option:
    """One thing that could be done: a case's own option, or a trial of a catalogued measure.

    `changes` holds checked values by field id. A trial has no cost, but has a `citation`, and
    in `caveat` what it takes for granted.
    """

    id: str
    label: Text = NO_TEXT
    changes: Mapping[str, object] = field(default_factory=dict)
    removes: bool = False
    justification: str = ""
    investment: float | None = None
    life: float | None = None
    maintenance: float | None = None
    cost: float | None = None
    caveat: Text = NO_TEXT
    citation: Citation | None = None

    def excludes(self, other: "Option") -> bool:
        """Whether the two cannot both be adopted."""
        differ = any(other.changes.get(name, x) != x for name, x in self.changes.items())
        return self.removes or other.removes or differ


@dataclass(frozen=True)
class Weighed:
    """The case after a set of options. Money is per year, and None where it cannot be told.

    `verdicts` are by result key. `worth` is the highest annual cost that would still pay.
    `notes` are the norm's notes that the options bring, and `remarks` say in words why a
    figure is missing or nil. `row` is its row in `Mitigation.batch`; a removal has none.
    """

    options: tuple[Option, ...]
    standing: Standing
    verdicts: Mapping[str, Choice]
    risk: float | None = None
    benefit: float | None = None
    cost: float | None = None
    ratio: float | None = None
    worth: float | None = None
    remarks: tuple[Text, ...] = ()
    notes: tuple[Remark, ...] = ()
    errors: tuple[Problem, ...] = ()
    row: int | None = None

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(option.id for option in self.options)

    @property
    def id(self) -> str:
        return "+".join(self.ids)

    @property
    def telling_notes(self) -> list[Remark]:
        """Those that explain its figures."""
        return [n for n in self.notes if n.kind in ("exclusion", "warning", "ignored", "note")]

    @property
    def solved(self) -> bool:
        """Every verdict is known, and none of them has to go."""
        return self.standing in SOLVED


@dataclass(frozen=True)
class Increment:
    """From one set of options to another, with the benefit and cost that the move adds.

    A `required` step is taken whatever its ratio, a `practicable` one because it pays, and a
    `disproportionate` one is not taken.
    """

    kind: Literal["required", "practicable", "disproportionate"]
    added: tuple[str, ...]
    dropped: tuple[str, ...]
    result: Weighed
    benefit: float | None
    cost: float
    ratio: float | None
    text: Text = NO_TEXT


@dataclass(frozen=True)
class Mitigation:
    """`before` is the outcome of the case alone, and `after` that of the case with the
    recommended set: None if there is no such set, or if it removes what was assessed.

    `options` has each single option, then each compatible combination. With `trials`, the case
    gave none and they are the norm's own measures; `untried` says why others were left out.
    `summary` is the conclusion in words, and `basis` the cited method and assumptions.
    """

    before: Outcome
    base: Weighed
    conclusion: Conclusion
    summary: tuple[Text, ...]
    options: tuple[Weighed, ...] = ()
    trials: bool = False
    untried: tuple[Remark, ...] = ()
    recommended: Weighed | None = None
    steps: tuple[Increment, ...] = ()
    after: Outcome | None = None
    batch: Outcome | None = None
    basis: tuple[Remark, ...] = ()
    errors: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def singles(self) -> list[Weighed]:
        return [weighed for weighed in self.options if len(weighed.options) == 1]

    def shortlist(self, combinations: int = 8) -> list[Weighed]:
        """For a page: every single option, the sets on the way to the recommended one, and
        the cheapest other combinations, those that solve the case first."""
        taken = {step.result.id for step in self.steps if step.kind != "disproportionate"}
        several = [weighed for weighed in self.options if len(weighed.options) > 1]
        several.sort(key=lambda w: (w.id not in taken, not w.solved, w.cost))
        kept = several[: max(combinations, len(taken))]
        return [*self.singles, *sorted(kept, key=lambda weighed: weighed.cost or 0)]
