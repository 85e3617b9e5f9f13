"""What all items share, and how a class is filled from the keys that are named as its fields."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform

from dictamen.base.document import place_of
from dictamen.base.errors import Place
from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.citation import Citation

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

# An item as plain data, which is how it is stacked, digested, compared and recorded.
RawItem = dict[str, Any]
# A formula as YAML gives it.
Scalar = str | float | bool

_T = TypeVar("_T")
_Filled = TypeVar("_Filled", bound="DataclassInstance")


def _init(self: object, /, **given: object) -> None:
    vars(self).update(given)


@dataclass_transform(frozen_default=True, eq_default=False, kw_only_default=True)
def frozen(cls: type[_T]) -> type[_T]:
    """A frozen dataclass that generates few methods, since each one costs start-up time.

    All share one `__init__`, and a field that is left out reads its default from the class.
    """
    setattr(cls, "__init__", _init)  # noqa: B010
    return dataclass(frozen=True, init=False, eq=False, repr=False, kw_only=True)(cls)


@frozen
class Written:
    """A block of a file. `keys` are those that its author gave, and they know their places."""

    keys: Collection[str]

    def place(self, key: str | None = None) -> Place:
        return place_of(self.keys, key)


@frozen
class Item(Written):
    """Anything that has an id and a citation."""

    id: str
    citation: Citation
    label: Text = NO_TEXT
    help: Text = NO_TEXT

    @property
    def parts(self) -> tuple["Item", ...]:
        """Its rows or clauses."""
        return ()

    def part(self, name: str) -> "Item":
        """The row or clause that a branch was written as; the item itself, if it has none."""
        return next((part for part in self.parts if part.id == name), self)


@cache
def _field_types(cls: type) -> dict[str, object]:
    return {field.name: field.type for field in fields(cls)}


def fill(cls: type[_Filled], raw: RawItem, /, **given: object) -> _Filled:
    """Each field that is not `given` takes the key of its name, or else its default."""
    types = _field_types(cls)
    if "keys" in types:
        given["keys"] = raw
    for key, value in raw.items():
        if key in types and key not in given:
            listed = tuple(value) if isinstance(value, list) else value
            given[key] = Text.of(value) if types[key] is Text else listed
    return cls(**given)
