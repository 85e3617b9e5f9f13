"""Evaluating a bound tree on whole columns."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from typing import Protocol

import numpy as np

from dictamen.base.arrays import Array, Mask, Rows
from dictamen.base.words import all_words
from dictamen.expressions import tree
from dictamen.expressions.column import (
    KNOWN,
    MANY,
    NOT_APPLICABLE,
    UNDETERMINED,
    Column,
    State,
    anywhere,
    blank,
    both,
    choose,
    either,
    everywhere,
    gravest,
    state_where,
)
from dictamen.expressions.functions import Members
from dictamen.expressions.functions.rounding import compare
from dictamen.expressions.tree import Expr

EVERYWHERE: Mask = np.asarray(True)

_UFUNCS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "**": np.power}
_ARITHMETIC = {sign: partial(ufunc, dtype=np.float64) for sign, ufunc in _UFUNCS.items()}
_TWO = tree.Number(2.0)


# A series worked out, and the state of the cases in which some member has no answer.
Gathered = tuple[Members, State | None]


class TieBreaker(Protocol):
    """Knows how far binary rounding may have taken a value from the exact one."""

    def is_inexact(self, node: Expr) -> bool: ...

    def settle(self, scope: "Scope", parts: Sequence[Expr], value: Column, bound: Array) -> Column:
        """`value`, but `bound` where only the rounding in `parts` may keep the two apart."""


class Scope(Protocol):
    """What an expression reads from. The caller silences NumPy's floating-point warnings."""

    series: dict[tree.Series, Gathered]
    # The expressions that are written more than once, each with its value once it has one.
    repeated: dict[Expr, Column | None]
    ties: TieBreaker | None

    def column(self, name: str) -> Column: ...

    def given(self, name: str) -> Mask: ...

    def filled(self, name: str) -> Mask:
        """Where a field has its value from a list."""

    def word(self, value: str) -> int:
        """The code that stands for a choice's value."""

    def not_finite(self) -> int:
        """The state for a NaN or an infinity in the value being worked out."""

    def flawed(self) -> int:
        """The state for a `Flawed` part of it."""

    def external(self, node: tree.Call | tree.Gather, needed: Mask) -> Column:
        """A per-case function, or an aggregate over cases or rows."""


def evaluate(node: Expr, scope: Scope, needed: Mask = EVERYWHERE) -> Column:
    """`needed` marks the cases that reach this node. Slow work skips the rest, for which the
    column then means nothing."""
    if type(node) is tree.Name:
        return scope.column(node.id)
    if not scope.repeated or node not in scope.repeated:
        return _worked_out(node, scope, needed)
    if (column := scope.repeated[node]) is None:
        column = _worked_out(node, scope, EVERYWHERE)
        # A fault names the value that it was met in, so the next must meet it for itself.
        if column.state is None or not anywhere(column.state == scope.not_finite()):
            scope.repeated[node] = column
    return column


def is_slow(node: Expr) -> bool:
    """Whether its own step is one that skips the cases that do not need it."""
    if isinstance(node, tree.Binary):
        return node.operator == "**" and node.right != _TWO
    formula = node.formula if isinstance(node, tree.Call) else None
    return formula is not None and (formula.is_slow or formula.per_case)


def _worked_out(node: Expr, scope: Scope, needed: Mask) -> Column:
    match node:
        case tree.Number(value) | tree.Truth(value):
            return Column(np.asarray(value))
        case tree.Binary(operator, left, right):
            a, b = evaluate(left, scope, needed), evaluate(right, scope, needed)
            among = needed if operator == "**" and is_slow(node) else EVERYWHERE
            result = _applied(_ARITHMETIC[operator], (a.data, b.data), among)
            return _finite(result, gravest(a.state, b.state), scope)
        case tree.Word(word):
            return Column(np.asarray(scope.word(word), np.int16))
        case tree.Compare():
            left, right = sides(node)
            a, b = evaluate(left, scope, needed), evaluate(right, scope, needed)
            return _compare(node.operator, *untied(scope, left, right, a, b))
        case tree.Logic(operator, operands):
            return _logic(operator, (evaluate(part, scope, needed) for part in operands))
        case tree.OneOf(operand, options):
            a = evaluate(operand, scope, needed)
            pairs = (untied(scope, operand, o, a, evaluate(o, scope, needed)) for o in options)
            return _logic("or", (_compare("==", *pair) for pair in pairs))
        case tree.Unary(operator, operand):
            a = evaluate(operand, scope, needed)
            return Column(np.asarray(~a.data if operator == "not" else 0.0 - a.data), a.state)
        case tree.Presence("given", tree.Name(name), unless):
            given = scope.given(name)
            if unless and given.any():
                given = given & _says_more(scope.column(name).data, unless)
            return Column(given)
        case tree.Presence("listed", tree.Name(name)):
            return Column(scope.filled(name))
        case tree.Presence(test, operand):
            state = evaluate(operand, scope, needed).state
            if state is None:
                return Column(EVERYWHERE)
            faults = state_where(np.asarray(state > UNDETERMINED), state)
            there = state == KNOWN if test == "known" else state != NOT_APPLICABLE
            return Column(np.asarray(there), faults)
        case tree.IfElse():
            return _if_else(node, scope, needed)
        case tree.Blank():
            return blank(UNDETERMINED if node == tree.UNDETERMINED else NOT_APPLICABLE)
        case tree.Call(formula=formula) if formula and not formula.per_case:
            return _call(node, scope, needed)
        case tree.Call() | tree.Gather():
            return scope.external(node, needed)
        case tree.Flawed():
            return blank(scope.flawed())
    raise TypeError(f"{node!r} has no value outside a function call")


def sides(comparison: tree.Compare) -> tuple[Expr, Expr]:
    """What a comparison compares. `x - y > 0` is read as `x > y`: zero has no size from which
    to tell a real difference from a rounding error."""
    match comparison.left, comparison.right:
        case tree.Binary("-", left, right), tree.Number(0):
            return left, right
        case tree.Number(0), tree.Binary("-", left, right):
            return right, left
    return comparison.left, comparison.right


def _says_more(texts: Array, stock: tuple[str, ...]) -> Mask:
    """Whether each text has words, and others than these. Capitals and punctuation are ignored."""
    nothing = {"", *("".join(all_words(phrase)) for phrase in stock)}
    listed = texts.tolist()
    says = {text: "".join(all_words(str(text or ""))) not in nothing for text in set(listed)}
    return np.array([says[text] for text in listed], bool)


def untied(scope: Scope, left: Expr, right: Expr, a: Column, b: Column) -> tuple[Column, Column]:
    """The two sides of a comparison, made equal where they are so but for rounding."""
    if scope.ties and a.data.dtype.kind == b.data.dtype.kind == "f":
        if scope.ties.is_inexact(left):
            return scope.ties.settle(scope, (left, right), a, b.data), b
        if scope.ties.is_inexact(right):
            return a, scope.ties.settle(scope, (left, right), b, a.data)
    return a, b


def _finite(values: object, state: State | None, scope: Scope) -> Column:
    data = np.asarray(values)
    if data.dtype.kind == "f" and not everywhere(finite := np.isfinite(data)):
        broken = ~finite if state is None else ~finite & (state == KNOWN)
        state = gravest(state, state_where(np.asarray(broken), scope.not_finite()))
    return Column(data, state)


def _compare(operator: str, a: Column, b: Column) -> Column:
    if "f" in (a.data.dtype.kind, b.data.dtype.kind) or operator not in ("==", "!="):
        result = compare(operator, a.data, b.data)
    else:
        result = a.data == b.data if operator == "==" else a.data != b.data
    return Column(np.asarray(result), gravest(a.state, b.state))


def _logic(operator: str, operands: Iterable[Column]) -> Column:
    """Three-valued: one operand that settles the answer makes the others irrelevant."""
    parts = []
    for part in operands:
        if not part.data.ndim and part.state is None and part.data == (operator == "or"):
            return part
        parts.append(part)
    data = reduce(both if operator == "and" else either, (part.data for part in parts))
    state = gravest(*(part.state for part in parts))
    if state is not None:
        settling = (both(~p.data if operator == "and" else p.data, p.known()) for p in parts)
        state = state_where(np.asarray(~reduce(either, settling)), state)
    return Column(np.asarray(data), state)


def _if_else(node: tree.IfElse, scope: Scope, needed: Mask) -> Column:
    condition = evaluate(node.condition, scope, needed)
    known = condition.known()
    then = evaluate(node.then, scope, both(needed, condition.holds()))
    otherwise = evaluate(node.otherwise, scope, both(needed, both(known, ~condition.data)))
    chosen = choose(condition.data, then, otherwise)
    return Column(chosen.data, gravest(state_where(known, chosen.state), condition.state))


def _call(node: tree.Call, scope: Scope, needed: Mask) -> Column:
    assert node.formula is not None
    arguments: list[object] = []
    states: list[State | None] = []
    for argument in node.arguments:
        if isinstance(argument, tree.Points):
            arguments.append(argument.values)
        elif isinstance(argument, tree.Series):
            members, state = members_of(argument, scope)
            arguments.append(members)
            states.append(state)
            # A sum of no numbers does not apply; `any` and `count` of nothing have answers.
            if "numbers" in node.formula.parameters:
                empty = np.asarray(~members.applies.any(axis=0))
                states.append(state_where(empty, NOT_APPLICABLE))
        else:
            column = evaluate(argument, scope, needed)
            numeric = node.formula.parameters[0] == "number" and column.data.dtype.kind == "b"
            arguments.append(column.data.astype(np.float64) if numeric else column.data)
            states.append(column.state)
    if node.formula.nearest_step and scope.ties and scope.ties.is_inexact(node.arguments[0]):
        value, step = Column(np.asarray(arguments[0])), node.formula.nearest_step(*arguments)
        arguments[0] = scope.ties.settle(scope, node.arguments[:1], value, step).data
    among = needed if node.formula.is_slow else EVERYWHERE
    return _finite(_applied(node.formula.function, arguments, among), gravest(*states), scope)


def _applied(function: Callable[..., object], arguments: Sequence[object], among: Mask) -> object:
    """The function's values for the cases `among`. Others get 1, which keeps arithmetic finite."""
    if among.size < MANY:
        return function(*arguments)
    # Taking cases out of every member costs nearly as much as the work that it saves.
    share = 0.2 if any(isinstance(x, Members) for x in arguments) else 0.85
    if np.count_nonzero(among) > share * among.size:
        return function(*arguments)
    rows = np.flatnonzero(among)
    found = np.asarray(function(*(_taken(x, rows, among.size) for x in arguments)))
    if not found.ndim:
        return found
    values = np.ones(among.size, found.dtype)
    values[rows] = found
    return values


def _taken(argument: object, rows: Rows, size: int) -> object:
    if isinstance(argument, Members) and argument.values.shape[1:] == (size,):
        return Members(argument.values.take(rows, 1), argument.applies.take(rows, 1))
    is_column = isinstance(argument, np.ndarray) and argument.shape == (size,)
    return np.take(argument, rows) if is_column else argument  # type: ignore[call-overload]


def members_of(node: tree.Series, scope: Scope) -> Gathered:
    """Kept in the scope, since each member of a dimension may aggregate over all the others."""
    if (found := scope.series.get(node)) is None:
        columns = [evaluate(item, scope) for item in node.items]
        state = gravest(*(column.state for column in columns))
        shapes = {column.data.shape for column in columns} | {() if state is None else state.shape}
        shape = (len(columns), *np.broadcast_shapes(*shapes))
        values = np.empty(shape, np.result_type(*{column.data.dtype for column in columns}))
        applies = np.ones(shape, bool)
        for member, column in enumerate(columns):
            if column.state is None:
                values[member] = column.data
            else:
                applies[member] = known = column.known()
                values[member] = _zero_unless(known, column.data)
        if state is not None:
            state = state_where(np.asarray(state > NOT_APPLICABLE), state)
        found = scope.series[node] = Members(values, applies), state
    return found


def _zero_unless(applies: Mask, values: Array) -> Array:
    """Multiplying is faster than choosing, but only clears what is finite."""
    if values.dtype.kind == "b":
        return both(values, applies)
    return values * applies if everywhere(np.isfinite(values)) else np.where(applies, values, 0.0)
