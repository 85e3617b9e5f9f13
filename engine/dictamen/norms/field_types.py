"""The types that a field can have, and all that differs between them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dictamen.base.dates import day_number
from dictamen.base.text import Text

FactType = Literal["number", "integer", "boolean", "choice", "text", "date", "data"]


@dataclass(frozen=True)
class FieldType:
    name: FactType
    words: Text
    # Of its column. A choice is held as a position among its values.
    dtype: type[np.generic]
    # Its type in expressions.
    value_type: str
    # The Python types that its values come in. With none, any will do.
    holds: tuple[type, ...]
    whole: bool = False
    # Whether a spreadsheet's cell can hold it.
    in_cell: bool = True
    # For one that is kept as text: the number that formulas have for it, or None if it is no value.
    as_number: Callable[[object], float | None] | None = None

    @property
    def numeric(self) -> bool:
        return self.value_type == "number"

    @property
    def free(self) -> bool:
        """Whether it holds the user's own words, which no formula can work out."""
        return self.dtype is np.object_ and not self.as_number

    def fits(self, value: object) -> bool:
        """By its exact type, since Python takes a truth for a number."""
        if self.as_number:
            return self.as_number(value) is not None
        return not self.holds or type(value) in self.holds


_NUMBERS = (int, float)
_TYPES = (
    FieldType("number", Text("a number", "un número"), np.float64, "number", _NUMBERS),
    FieldType(
        "integer",
        Text("a whole number", "un número entero"),
        np.float64,
        "number",
        _NUMBERS,
        whole=True,
    ),
    FieldType("boolean", Text("yes or no", "sí o no"), np.bool_, "boolean", (bool,)),
    FieldType("choice", Text("a choice", "una elección"), np.int16, "choice", (str,)),
    FieldType("text", Text("text", "texto"), np.object_, "text", (str,)),
    FieldType(
        "date", Text("a date", "una fecha"), np.object_, "date", (str,), as_number=day_number
    ),
    # Any YAML structure, handed as it is to the function that reads it.
    FieldType(
        "data", Text("a block of YAML", "un bloque YAML"), np.object_, "data", (), in_cell=False
    ),
)
FIELD_TYPES: dict[str, FieldType] = {kind.name: kind for kind in _TYPES}
