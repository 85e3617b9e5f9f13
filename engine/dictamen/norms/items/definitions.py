"""The items that an assessment runs on. Each field is named as its key in a layer's file."""

from collections.abc import Mapping
from typing import Literal

from dictamen.base.text import Text
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.item import Item, Scalar, frozen
from dictamen.norms.policies import FIRST, HitPolicy
from dictamen.norms.quantities import Member, Quantity

LEVELS = ("case", "structure", "case_in_structure")
Cell = Scalar | list[Scalar | None]
NoticeKind = Literal[
    "exclusion",
    "error",
    "default",
    "ignored",
    "reading",
    "note",
    "assumption",
    "restriction",
    "warning",
]


@frozen
class Dimension(Item):
    """What `each` and `over` range over."""

    members: tuple[Member, ...]


@frozen
class Computed(Item):
    """An item that becomes nodes. `quantities` are the values that it lets formulas name."""

    quantities: tuple[Quantity, ...] = ()
    each: str | None = None
    # One of `LEVELS`, or a list.
    per: str = "case"
    applies: Scalar | None = None
    policy: HitPolicy = FIRST


@frozen
class FactItem(Computed):
    """The declaration of a field."""

    fact: Fact
    used_when: Scalar | None = None
    from_list: Scalar | None = None


@frozen
class ListItem(Computed):
    """Rows that cases draw on. `shares` are values of a case that each row has too."""

    aliases: tuple[str, ...] = ()
    fields: tuple[FactItem, ...]
    match: tuple[str, ...] = ()
    case_span: tuple[str, ...] = ()
    row_span: tuple[str, ...] = ()
    shares: tuple[str, ...] = ()
    replaced_by: Mapping[str, str]


@frozen
class Constant(Computed):
    """A number with a name."""

    value: float
    unit: str = ""


@frozen
class RowItem(Item):
    """A table's row, or a rule's clause, whose columns are `when` and `then`."""

    conditions: Mapping[str, Cell]
    results: Mapping[str, Cell]


@frozen
class Rule(Computed):
    """It must have a `formula` or `clauses`, and not both."""

    formula: Scalar | None = None
    clauses: tuple[RowItem, ...]

    @property
    def parts(self) -> tuple[RowItem, ...]:
        return self.clauses


@frozen
class DecisionTable(Computed):
    """Its outputs are its `quantities`."""

    title: Text
    inputs: tuple[str, ...]
    priority: tuple[Scalar, ...] = ()
    rows: tuple[RowItem, ...]
    otherwise: RowItem | None

    @property
    def parts(self) -> tuple[RowItem, ...]:
        return (*self.rows, self.otherwise) if self.otherwise else self.rows


@frozen
class InterpolationRow(Item):
    """An interpolation's row. `outside` is cited past its ends, if the row itself is not.

    In two dimensions, it holds where the table's `row_input` is `at`.
    """

    at: float | None = None
    values: tuple[float | None, ...]
    outside: Citation | None


@frozen
class Interpolation(Computed):
    """`below` and `above` name what happens past an end, or give the exponent of a power law.

    With a `row_input` it is interpolated between its rows too, and those have ends of their own.
    """

    input: str
    points: tuple[float, ...]
    rows: tuple[InterpolationRow, ...]
    below: str | float = "error"
    above: str | float = "error"
    row_input: str | None = None
    row_below: str | float = "error"
    row_above: str | float = "error"

    @property
    def parts(self) -> tuple[InterpolationRow, ...]:
        return self.rows


@frozen
class Message(Computed):
    """An exclusion, an error or a note. Only an error has a `field`."""

    when: Scalar
    text: Text
    kind: NoticeKind = "note"
    field: str | None = None


@frozen
class Reading(Computed):
    """`choices` has the adopted one first; each `label` is that choice's answer."""

    question: Text
    why: Text
    when: Scalar | None = None
    choices: tuple[Choice, ...]
    chosen: Choice
