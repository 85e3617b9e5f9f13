"""The values that a norm names, and the outcomes that every verdict has."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from dictamen.base.errors import NOWHERE, Place
from dictamen.base.text import NO_TEXT, Text
from dictamen.expressions.bind import Type
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice

OUT_OF_SCOPE = Choice("out_of_scope", Text("out of scope", "fuera de ámbito"))
UNDETERMINED = Choice("undetermined", Text("undetermined", "indeterminado"), tone="unknown")
# Not a verdict: what is shown in its place when a case has bad input.
REJECTED_CASE = Choice("rejected", Text("rejected", "rechazado"), tone="bad")


@dataclass(frozen=True)
class Member:
    """`attributes` are this member's constants; `names` map a name to a field or value."""

    id: str
    label: Text
    attributes: Mapping[str, str | float | bool]
    names: Mapping[str, str]


@dataclass(frozen=True)
class Quantity:
    """A named value as the norm declares it. `item` is the kind and id of what defines it."""

    id: str
    item: tuple[str, str]
    type: str
    label: Text
    citation: Citation
    place: Place = NOWHERE
    help: Text = NO_TEXT
    symbol: str = ""
    unit: str = ""
    choices: tuple[Choice, ...] = ()
    # The value whose choices it shares.
    like: str = ""
    each: str | None = None
    per_structure: bool = False
    # A case's value that depends on the other assessed cases of its structure.
    in_structure: bool = False
    # The list for each of whose rows it has a value.
    rows: str = ""
    key: str = ""
    result: bool = False
    verdict: bool = False
    rank: bool = False
    empirical: bool = False
    # For a verdict: the figure that decides it, then the limits that figure is compared with.
    governs: tuple[str, ...] = ()
    # For a structure's verdict: the value that says what its assessed cases alone come to.
    partial: str = ""

    @cached_property
    def in_formulas(self) -> Type:
        return Type(self.type, tuple(choice.id for choice in self.choices))

    @property
    def is_list(self) -> bool:
        return self.item == ("lists", self.id)

    @property
    def outcomes(self) -> tuple[Choice, ...]:
        """All that a verdict can be, mildest first. No answer ranks just below the worst one."""
        return (OUT_OF_SCOPE, *self.choices[:-1], UNDETERMINED, *self.choices[-1:])
