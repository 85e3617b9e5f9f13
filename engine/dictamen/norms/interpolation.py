"""Interpolation tables, in one dimension or in two, compiled to branches."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from dictamen.base.text import NO_TEXT, Text
from dictamen.expressions import tree
from dictamen.expressions.bind import NUMBER
from dictamen.expressions.functions import FORMULAS
from dictamen.expressions.tree import Binary, Compare, Expr, Number
from dictamen.norms.items.definitions import Interpolation, InterpolationRow
from dictamen.norms.model import Branch

if TYPE_CHECKING:
    from dictamen.norms.branches import Definition

_ONE_ROW = Text(
    "Give one row, or with `each` exactly one row for every member, named after it. For two "
    "dimensions, name the second under `row_input`.",
    "Indique una fila o, con `each`, exactamente una por miembro y con su nombre. Para dos "
    "dimensiones, nombre la segunda en `row_input`.",
)
_TWO_ROWS = Text(
    "With `row_input`, give two rows or more, each with another number under `at`.",
    "Con `row_input`, indique dos filas o más, cada una con un número distinto en `at`.",
)
_NO_ROW_INPUT = Text(
    "`at`, `row_below` and `row_above` need a `row_input`. Add it, or remove them.",
    "`at`, `row_below` y `row_above` necesitan `row_input`. Añádalo o quítelos.",
)
_POINTS = Text(
    "`points` must rise, and a row needs one number for each; null may stand only at an end.",
    "`points` debe ser creciente y la fila necesita un número por punto; null solo cabe en "
    "los extremos.",
)


@dataclass(frozen=True)
class _Curve:
    """One row, less the empty cells at its ends."""

    row: InterpolationRow
    x: Expr
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    @property
    def at(self) -> float:
        return float(self.row.at or 0)

    @property
    def within(self) -> Expr:
        arguments = (self.x, tree.Points(self.xs), tree.Points(self.ys))
        return tree.Call("interpolate", arguments, None, FORMULAS["interpolate"])

    def past(self, sign: str, end: str | float) -> Expr:
        edge, inner = (0, 1) if sign == "<" else (-1, -2)
        slope = (self.ys[inner] - self.ys[edge]) / (self.xs[inner] - self.xs[edge])
        return _beyond(end, self.x, self.xs[edge], Number(self.ys[edge]), Number(slope))

    def anywhere(self, table: Interpolation) -> Expr:
        low, high = Number(self.xs[0]), Number(self.xs[-1])
        rest = tree.IfElse(Compare(">", self.x, high), self.past(">", table.above), self.within)
        return tree.IfElse(Compare("<", self.x, low), self.past("<", table.below), rest)


def _beyond(end: str | float, x: Expr, edge: float, value: Expr, slope: Expr) -> Expr:
    """The value past an end, at which it is `value`."""
    if isinstance(end, float):
        return Binary("*", value, Binary("**", Binary("/", x, Number(edge)), Number(end)))
    if end == "extend":
        return Binary("+", value, Binary("*", slope, Binary("-", x, Number(edge))))
    return value if end == "hold" else tree.UNDETERMINED


def interpolation_branches(at: "Definition", table: Interpolation) -> list[Branch]:
    x = at.formula(table.input, NUMBER, "input")
    found = [_curve(at, table, row, x) for row in _rows(at, table)]
    curves = [curve for curve in found if curve]
    if not curves or len(curves) < len(found):
        return []
    if table.row_input is None:
        return list(_along(table, curves, [], lambda value: value))
    y = at.formula(table.row_input, NUMBER, "row_input")
    return list(_across(table, sorted(curves, key=lambda curve: curve.at), y))


def _rows(at: "Definition", table: Interpolation) -> Sequence[InterpolationRow]:
    places = {row.at for row in table.rows}
    if table.row_input is not None:
        if None not in places and len(places) == len(table.rows) > 1:
            return table.rows
        at.report(_TWO_ROWS, "rows")
        return []
    if places != {None} or {"row_below", "row_above"}.intersection(table.keys):
        at.report(_NO_ROW_INPUT)
    if table.each and at.member:
        members = {member.id for member in at.context.declared.dimensions[table.each].members}
        if {row.id for row in table.rows} == members:
            return [row for row in table.rows if row.id == at.member.id]
    elif len(table.rows) == 1:
        return table.rows
    at.report(_ONE_ROW, "rows")
    return []


def _curve(at: "Definition", table: Interpolation, row: InterpolationRow, x: Expr) -> _Curve | None:
    xs = table.points
    filled = {position: float(y) for position, y in enumerate(row.values) if y is not None}
    unbroken = len(filled) > 1 and max(filled) - min(filled) == len(filled) - 1
    if len(xs) == len(row.values) and unbroken and list(xs) == sorted(set(xs)):
        return _Curve(row, x, tuple(float(xs[n]) for n in filled), tuple(filled.values()))
    at.report(_POINTS, part=row)
    return None


def _along(
    table: Interpolation, curves: Sequence[_Curve], where: list[Expr], join: Callable[..., Expr]
) -> Iterator[Branch]:
    """The branches for the cases `where` one row counts, or two whose values are `join`ed."""
    row, x = curves[0].row, curves[0].x
    cited = replace(row.citation, row=", ".join(curve.row.id for curve in curves))
    low, high = Number(max(c.xs[0] for c in curves)), Number(min(c.xs[-1] for c in curves))
    inside = tree.all_of([*where, Compare(">=", x, low), Compare("<=", x, high)])
    value = join(*(curve.within for curve in curves))
    also = tuple(curve.row.id for curve in curves[1:])
    yield Branch(row.id, inside, value, cited, row.place(), row.label, row.help, also=also)
    ends = (("below", table.below, "<", low), ("above", table.above, ">", high))
    for side, end, sign, edge in (each for each in ends if each[1] != "error"):
        values = (c.past(sign, end) if len(curves) == 1 else c.anywhere(table) for c in curves)
        yield Branch(
            side,
            tree.all_of([*where, Compare(sign, x, edge)]),
            join(*values),
            replace(row.outside or row.citation, row=cited.row),
            help=NO_TEXT if row.outside else row.help,
        )


def _across(table: Interpolation, curves: Sequence[_Curve], y: Expr) -> Iterator[Branch]:
    """A case on a row stands on that row alone, which may reach further than its neighbours."""

    def line(
        end: str | float, near: _Curve, far: _Curve, a: Expr, b: Expr = tree.UNDETERMINED
    ) -> Expr:
        slope = Binary("/", Binary("-", b, a), Number(far.at - near.at))
        return _beyond(end, y, near.at, a, slope)

    for curve in curves:
        yield from _along(table, [curve], [Compare("==", y, Number(curve.at))], lambda a: a)
    for pair in pairwise(curves):
        between: list[Expr] = [Compare(s, y, Number(c.at)) for s, c in zip("><", pair, strict=True)]
        yield from _along(table, pair, between, partial(line, "extend", *pair))
    ends = (
        ("row_below", table.row_below, "<", (curves[0], curves[1])),
        ("row_above", table.row_above, ">", (curves[-1], curves[-2])),
    )
    for side, end, sign, pair in (each for each in ends if each[1] != "error"):
        used = pair if end == "extend" else pair[:1]
        past: list[Expr] = [Compare(sign, y, Number(pair[0].at))]
        for branch in _along(table, used, past, partial(line, end, *pair)):
            cited = replace(pair[0].row.outside or branch.citation, row=branch.citation.row)
            yield replace(branch, id=side, citation=cited)
