"""The nodes of an expression."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from operator import is_
from typing import cast

from dictamen.base.text import Text
from dictamen.expressions.functions import Formula


class _Composite:
    """Keeps its hash, which would otherwise walk the whole tree at each look-up.

    A dataclass replaces a `__hash__` that it only inherits, so each names this one again.
    """

    # Outside `vars`, so that it is never stored: the hash of a text differs between processes.
    __slots__ = ("_hash",)
    _hash: int

    def __hash__(self) -> int:
        try:
            return self._hash
        except AttributeError:
            object.__setattr__(self, "_hash", hash((type(self), *children(cast(Expr, self)))))
            return self._hash

    def __getstate__(self) -> dict[str, object]:
        return vars(self)


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Day(Number):
    """A date, as the days since 1970."""


@dataclass(frozen=True)
class Truth:
    value: bool


@dataclass(frozen=True)
class Word:
    """One of a choice's values."""

    value: str


@dataclass(frozen=True)
class Blank:
    """`undetermined` (the norm has no answer) or `not_applicable`."""

    value: str


@dataclass(frozen=True)
class Points:
    values: tuple[float, ...]


@dataclass(frozen=True)
class Name:
    """A named value. Once bound, one member of a dimension is `value.member`."""

    id: str


@dataclass(frozen=True)
class Presence(_Composite):
    """`given(field)`, `listed(field)`, `applies(value)` or `known(value)`: answered even where
    there is no value.

    A text that only says one of `unless` does not count as given.
    """

    test: str
    operand: "Expr"
    unless: tuple[str, ...] = ()
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Unary(_Composite):
    """`-` or `not`."""

    operator: str
    operand: "Expr"
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Binary(_Composite):
    operator: str
    left: "Expr"
    right: "Expr"
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Compare(_Composite):
    operator: str
    left: "Expr"
    right: "Expr"
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class OneOf(_Composite):
    """`operand in [...]`."""

    operand: "Expr"
    options: tuple["Expr", ...]
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Logic(_Composite):
    """`and` or `or`."""

    operator: str
    operands: tuple["Expr", ...]
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class IfElse(_Composite):
    condition: "Expr"
    then: "Expr"
    otherwise: "Expr"
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Call(_Composite):
    """A function call. Binding sets `formula`, and writes out what ranges `over` a dimension.

    `across` is the first name of `over=[a, b]`. It and `by` are for an aggregate over cases.
    """

    name: str
    arguments: tuple["Expr", ...]
    over: str | None = None
    formula: Formula | None = field(default=None, compare=False, repr=False)
    across: str | None = None
    by: tuple["Expr", ...] = ()
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Series(_Composite):
    """An aggregate's argument, written out once for each member of a dimension."""

    members: tuple[str, ...]
    items: tuple["Expr", ...]
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Gather(_Composite):
    """An aggregate over the cases of one structure. `operand` is a value of each case.

    `others` are the function's further arguments. `assessed` leaves out the cases that are
    rejected or out of scope. With `each_case`, every case gets an answer of its own, from the
    cases that agree with it on `by`. With `rows`, it is over a case's rows of that list, whose
    own node is then the one of `others`.
    """

    function: str
    operand: "Expr"
    others: tuple["Expr", ...] = ()
    by: tuple["Expr", ...] = ()
    assessed: bool = False
    each_case: bool = False
    rows: str = ""
    __hash__ = _Composite.__hash__


@dataclass(frozen=True)
class Flawed(_Composite):
    """A part that has no one right value, through a fault in the norm's files."""

    operand: "Expr"
    why: Text
    __hash__ = _Composite.__hash__


Expr = (
    Number
    | Truth
    | Word
    | Blank
    | Points
    | Name
    | Presence
    | Unary
    | Binary
    | Compare
    | OneOf
    | Logic
    | IfElse
    | Call
    | Series
    | Gather
    | Flawed
)

UNDETERMINED = Blank("undetermined")
NOT_APPLICABLE = Blank("not_applicable")

_PARTS: dict[type, tuple[str, ...]] = {
    Presence: ("operand",),
    Unary: ("operand",),
    Binary: ("left", "right"),
    Compare: ("left", "right"),
    OneOf: ("operand", "options"),
    Logic: ("operands",),
    IfElse: ("condition", "then", "otherwise"),
    Call: ("arguments", "by"),
    Series: ("items",),
    Gather: ("operand", "others", "by"),
    Flawed: ("operand",),
}


def children(node: Expr) -> list[Expr]:
    found: list[Expr] = []
    for name in _PARTS.get(type(node), ()):
        part = getattr(node, name)
        found.extend(part if isinstance(part, tuple) else (part,))
    return found


def map_children(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The same node with `change` applied to each of its direct parts."""
    parts = {name: getattr(node, name) for name in _PARTS.get(type(node), ())}
    changed = {
        name: tuple(map(change, part)) if isinstance(part, tuple) else change(part)
        for name, part in parts.items()
    }
    return replace(node, **changed) if changed else node  # type: ignore[arg-type]


def with_children(node: Expr, parts: list[Expr]) -> Expr:
    """The node with these direct parts: the very same one, if they are its own."""
    if all(map(is_, parts, children(node))):
        return node
    pending = iter(parts)
    return map_children(node, lambda _: next(pending))


def walk(node: Expr) -> Iterator[Expr]:
    """The node and all below it, in reading order."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        if type(current) in _PARTS:
            pending += children(current)[::-1]


def names(node: Expr) -> list[str]:
    return list(dict.fromkeys(part.id for part in walk(node) if isinstance(part, Name)))


def is_costly(expression: Expr) -> bool:
    """Whether it calls a function that works case by case."""
    calls = (part.formula for part in walk(expression) if isinstance(part, Call))
    return any(formula and formula.per_case for formula in calls)


def all_of(conditions: list[Expr]) -> Expr:
    if len(conditions) < 2:
        return conditions[0] if conditions else Truth(True)
    return Logic("and", tuple(conditions))
