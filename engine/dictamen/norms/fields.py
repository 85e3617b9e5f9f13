"""A norm's inputs, as readers, templates and forms see them."""

import math
from dataclasses import dataclass
from typing import Literal, overload

from dictamen.base.arrays import Floats, Mask
from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.citation import Citation
from dictamen.norms.field_types import FIELD_TYPES, FactType, FieldType
from dictamen.norms.terms import NO_TERMS, Terms

# `unknown` is no norm's to give: it is that of a verdict that has no answer.
Tone = Literal["good", "warning", "bad", "neutral", "unknown"]


@dataclass(frozen=True)
class Choice:
    """One possible value of a field or a verdict."""

    id: str
    label: Text
    aliases: tuple[str, ...] = ()
    help: Text = NO_TEXT
    tone: Tone = "neutral"


@dataclass(frozen=True)
class Fact:
    """One input. `minimum` and `maximum` include their ends; `above` and `below` do not.

    With `used_when`, the field counts only where that condition holds: only there is it
    required, or its default reported. An `assumption` is no part of the works, so no mitigation
    option may set it. A `carried` field is a label that files have for ends of their own: its
    column is carried to the output too, and nothing about it stops a case. With the `notation`
    chainage, a number may also be written as 123+450.
    """

    id: str
    type: FactType
    label: Text
    help: Text = NO_TEXT
    aliases: tuple[str, ...] = ()
    unit: str = ""
    symbol: str = ""
    group: Text = NO_TEXT
    choices: tuple[Choice, ...] = ()
    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    below: float | None = None
    plausible_up_to: float | None = None
    required: bool = False
    used_when: str | None = None
    from_list: str | None = None
    assumption: bool = False
    carried: bool = False
    notation: Literal["chainage"] | None = None
    default: str | float | bool | None = None
    citation: Citation | None = None
    terms: Terms = NO_TERMS

    @property
    def kind(self) -> FieldType:
        return FIELD_TYPES[self.type]

    def admits(self, value: object) -> bool:
        """Whether a plain value is of the field's type, and among its choices or in its range."""
        if not self.kind.fits(value):
            return False
        if self.kind.numeric and isinstance(value, int | float):
            return math.isfinite(value) and self.in_range(value)
        return self.type != "choice" or any(choice.id == value for choice in self.choices)

    @overload
    def in_range(self, value: float) -> bool: ...
    @overload
    def in_range(self, value: Floats) -> Mask | bool: ...
    def in_range(self, value: Floats | float) -> Mask | bool:
        """Whether a number, or each of a column of numbers, is within the field's bounds."""
        return (
            (self.minimum is None or value >= self.minimum)
            & (self.maximum is None or value <= self.maximum)
            & (self.above is None or value > self.above)
            & (self.below is None or value < self.below)
        )


# Every case may carry these, whatever its norm.
COMMON_FIELDS = (
    Fact("id", "text", Text("ID", "ID"), aliases=("identificador",)),
    Fact("name", "text", Text("Name", "Nombre")),
    Fact("structure_id", "text", Text("Structure ID", "ID de estructura")),
    Fact("justification", "text", Text("Justification", "Justificación")),
    Fact("options", "data", Text("Options", "Opciones")),
)
# Those that a row of any list may carry.
ROW_FIELDS = COMMON_FIELDS[:2]
# Those that expressions can ask about, as in `given(justification)`.
COMMON_TEXTS = {fact.id: fact for fact in COMMON_FIELDS if fact.type == "text"}
