"""Whether the units in an edition's formulas agree."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

from dictamen.authoring.check.units import PURE, UnitProduct, read_unit
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.expressions.tree import Expr
from dictamen.norms.items.item import Item
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import Quantity


class _Loose(Enum):
    # A written number takes the unit of what it is added to or compared with.
    LITERAL = 1
    UNCHECKED = 2


_Found = UnitProduct | _Loose
_REMEDY = Text(
    " Correct the formula, or the `unit:` of one of them. Units are never converted.",
    " Corrija la fórmula o la `unit:` de alguno de ellos. Las unidades nunca se convierten.",
)
_IF_EMPIRICAL = Text(
    " If its coefficients hide units, add `empirical: true` beside `unit:`.",
    " Si sus coeficientes ocultan unidades, añada `empirical: true` junto a `unit:`.",
)


class _Disagreement(Exception):
    pass


def unit_problems(edition: CompiledEdition) -> Iterator[Problem]:
    units = _Units(edition)
    for quantity in edition.quantities.values():
        if read_unit(quantity.unit) is None:
            text = Text(
                f"The unit '{quantity.unit}' cannot be read. Write it like m, km/h, m^2 or kN*m.",
                f"No se entiende la unidad «{quantity.unit}». Escríbala como m, km/h, m^2 o kN*m.",
            )
            yield Problem(text, quantity.place, quantity.id)
        try:
            units.alike([tree.Name(name) for name in quantity.governs])
        except _Disagreement as error:
            yield Problem(error.args[0], quantity.place, quantity.id)
    for node in edition.nodes.values():
        for expression, is_result, place in _formulas(edition, node):
            try:
                found = units.of(expression)
                if is_result:
                    _require_declared(found, node.quantity)
            except _Disagreement as error:
                text = error.args[0] + (_IF_EMPIRICAL if is_result else "")
                yield Problem(text, place, node.quantity.item[1])


def _formulas(edition: CompiledEdition, node: Node) -> Iterator[tuple[Expr, bool, Place]]:
    """Each expression, whether it gives the node's value, and where it is written."""
    quantity = node.quantity
    if (item := edition.items.behind(quantity)) is None:
        return
    if node.applies is not None:
        yield node.applies, False, item.place("applies")
    for branch in () if quantity.item[0] == "interpolations" else node.branches:
        part = item.part(branch.id)
        yield branch.condition, False, _place(part, "when", "used_when")
        if not quantity.empirical:
            yield (
                branch.result,
                quantity.type != "boolean",
                _place(part, "then", "formula", quantity.id),
            )


def _place(part: Item, *keys: str) -> Place:
    return part.place(next((key for key in keys if key in part.keys), None))


def _named(unit: UnitProduct) -> Text:
    return Text.of(str(unit)) if unit != PURE else Text("no unit", "sin unidad")


def _described(unit: UnitProduct, expression: Expr) -> Text:
    names = ", ".join(dict.fromkeys(name.partition(".")[0] for name in tree.names(expression)))
    return _named(unit) + (f" ({names})" if names else "")


def _require_declared(found: _Found, quantity: Quantity) -> None:
    declared = read_unit(quantity.unit)
    if isinstance(found, UnitProduct) and declared is not None and found != declared:
        got, wanted = _named(found), _named(declared)
        raise _Disagreement(
            Text(
                f"The units do not agree: this gives {got.en}, but {quantity.id} is declared "
                f"with {wanted.en}. Correct the formula, or a `unit:`.",
                f"Las unidades no concuerdan: el resultado ({got.es}) no tiene la declarada para "
                f"{quantity.id} ({wanted.es}). Corrija la fórmula o alguna `unit:`.",
            )
        )


@dataclass(frozen=True)
class _Units:
    edition: CompiledEdition

    def of(self, node: Expr) -> _Found:
        match node:
            case tree.Number() | tree.Blank():
                return _Loose.LITERAL
            case tree.Name(name):
                return self._declared(name)
            case tree.Binary("**", base, exponent):
                return self._power(base, exponent)
            case tree.Binary("*" | "/" as operator, left, right):
                return _product(self.of(left), self.of(right), 1 if operator == "*" else -1)
            case tree.Binary() | tree.Series() | tree.Unary("-"):
                return self.alike(tree.children(node))
            case tree.IfElse(condition, then, otherwise):
                self.of(condition)
                return self.alike([then, otherwise])
            case tree.Compare() | tree.OneOf():
                self.alike(tree.children(node))
            case tree.Gather(function, operand):
                if function == "exceedance":
                    self.alike(node.others)
                found = self.of(operand)
                return PURE if function in ("count", "distinct", "group") else found
            case tree.Call():
                return self._call(node)
            case _:
                for part in tree.children(node):
                    self.of(part)
        return _Loose.UNCHECKED

    def _declared(self, name: str) -> _Found:
        node = self.edition.nodes.get(name)
        if node is None or node.quantity.type not in ("number", "distribution"):
            return _Loose.UNCHECKED
        return read_unit(node.quantity.unit) or _Loose.UNCHECKED

    def alike(self, parts: Sequence[Expr]) -> _Found:
        """The one unit of things that are added, compared or chosen between."""
        found = [(self.of(part), part) for part in parts]
        firm = [(unit, part) for unit, part in found if isinstance(unit, UnitProduct)]
        for unit, part in firm[1:]:
            if unit != firm[0][0]:
                a, b = _described(*firm[0]), _described(unit, part)
                text = Text(
                    f"The units do not agree: {a.en} is added to or compared with {b.en}.",
                    f"Las unidades no concuerdan: se suma o compara {a.es} con {b.es}.",
                )
                raise _Disagreement(text + _REMEDY)
        if firm:
            return firm[0][0]
        unchecked = any(unit is _Loose.UNCHECKED for unit, _ in found)
        return _Loose.UNCHECKED if unchecked else _Loose.LITERAL

    def _require(self, part: Expr, wanted: UnitProduct, taker: Text) -> None:
        if isinstance(found := self.of(part), UnitProduct) and found != wanted:
            got, need = _described(found, part), _named(wanted)
            text = Text(
                f"The units do not agree: {taker.en} takes {need.en}, but is given {got.en}.",
                f"Las unidades no concuerdan: {taker.es} espera un valor ({need.es}) y recibe "
                f"{got.es}.",
            )
            raise _Disagreement(text + _REMEDY)

    def _power(self, base: Expr, exponent: Expr) -> _Found:
        self._require(exponent, PURE, Text("an exponent", "un exponente"))
        unit = self.of(base)
        if not isinstance(unit, UnitProduct) or unit == PURE:
            return PURE if unit is _Loose.LITERAL and tree.names(exponent) else unit
        if (power := self._fixed(exponent)) is None:
            what = _described(unit, base)
            text = Text(
                f"{what.en} is raised to a power that varies, so the result has no one unit.",
                f"{what.es} se eleva a una potencia variable, y el resultado no tiene una unidad.",
            )
            raise _Disagreement(text + _REMEDY)
        return unit**power

    def _fixed(self, expression: Expr) -> float | None:
        """The value of arithmetic on written numbers and constants."""
        constants = {item.id: item.value for item in self.edition.items.constants}
        for part in tree.walk(expression):
            arithmetic = isinstance(part, tree.Number | tree.Binary | tree.Unary)
            if not arithmetic and not (isinstance(part, tree.Name) and part.id in constants):
                return None
        value = float(evaluate_numeric(expression, constants))
        return value if math.isfinite(value) and abs(value) < 1e6 else None

    def _call(self, call: tree.Call) -> _Found:
        assert call.formula is not None
        *taken, result = call.formula.units
        taken += taken[-1:] * (len(call.arguments) - len(taken))
        letters: dict[str, list[Expr]] = {}
        for argument, written in zip(call.arguments, taken, strict=True):
            if len(written) == 1 and written.isalpha():
                letters.setdefault(written, []).append(argument)
            elif wanted := read_unit(written):
                self._require(argument, wanted, Text.of(f"{call.name}()"))
            else:
                self.of(argument)
        bound = {letter: self.alike(parts) for letter, parts in letters.items()}
        if (pattern := read_unit(result)) is None:
            return _Loose.UNCHECKED
        for symbol, _ in pattern.powers:
            if isinstance(loose := bound.get(symbol), _Loose):
                return loose
        return pattern.substituted(
            {k: unit for k, unit in bound.items() if isinstance(unit, UnitProduct)}
        )


def _product(left: _Found, right: _Found, power: int) -> _Found:
    if _Loose.UNCHECKED in (left, right):
        return _Loose.UNCHECKED
    if left is right is _Loose.LITERAL:
        return _Loose.LITERAL
    a, b = (unit if isinstance(unit, UnitProduct) else PURE for unit in (left, right))
    return a * b**power
