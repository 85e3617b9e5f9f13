"""Writing into a bound tree the factors that make its units agree.

A tree whose units agree as written comes back as it is. Where there is no one right factor, the
part becomes `Flawed`, which rejects the cases that reach it.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from dictamen.base.text import Text
from dictamen.expressions import tree, unit_texts
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.expressions.parse import constant_value
from dictamen.expressions.tree import Expr
from dictamen.expressions.unit_of import (
    UNCHECKED,
    WRITTEN,
    UnitOf,
    declared_as,
    is_among,
    is_folded_in,
    is_proportion,
    joined,
    plain_number,
)
from dictamen.expressions.unit_texts import described
from dictamen.expressions.units import PURE, UnitProduct, is_known, read_unit

_Part = tuple[Expr, UnitOf]
_PURE = declared_as(PURE)
_SHARES = {"%": PURE, "‰": PURE}


@dataclass(frozen=True)
class Converter:
    """`faults` and `warnings` gather what `check` has to say."""

    named: Mapping[str, UnitOf]
    constants: Mapping[str, float]
    faults: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    _rounded: list[_Part] = field(default_factory=list)

    def result(self, node: Expr, unit: UnitProduct) -> Expr:
        """In a declared unit. It is rounded in that unit too, and not in that of its inputs."""
        match node:
            case tree.IfElse(condition, then, otherwise):
                parts = [self.of(condition)[0], *(self.result(x, unit) for x in (then, otherwise))]
            case tree.Call(formula=formula) if formula and formula.nearest_step:
                value, *rest = node.arguments
                parts = [self.result(value, unit), *(self.of(x)[0] for x in rest)]
            case _:
                return self._whole(node, unit)
        return tree.with_children(node, parts)

    def _whole(self, node: Expr, unit: UnitProduct) -> Expr:
        """A part that is rounded in another unit of that kind could be meant in either."""
        self._rounded.clear()
        by_hand = len(self.warnings)
        done = self._into(self.of(node), declared_as(unit))
        for part, found in self._rounded if len(self.warnings) == by_hand else ():
            if found.unit and found.unit != PURE and found.unit.factor_to(unit) not in (None, 1):
                why = unit_texts.rounded_in(described(found.unit, part), described(unit))
                return self._flawed(done, why)
        return done

    def of(self, node: Expr) -> _Part:
        match node:
            case tree.Name(name):
                return node, self.named.get(name, UNCHECKED)
            case tree.Number(value):
                return node, plain_number(value)
            case tree.Blank():
                return node, WRITTEN
            case tree.Truth() | tree.Word() | tree.Points() | tree.Presence():
                return node, UNCHECKED
            case tree.Binary("**"):
                return self._power(node)
            case tree.Binary("*" | "/" as operator, left, right):
                (a, one), (b, other) = self.of(left), self.of(right)
                found = one * (other if operator == "*" else other**-1)
                return tree.with_children(node, [a, b]), found
            case tree.Binary() | tree.Series() | tree.Unary("-"):
                parts, found = self.alike(tree.children(node))
            case tree.IfElse(condition, then, otherwise):
                parts, found = self.alike([then, otherwise])
                parts.insert(0, self.of(condition)[0])
            case tree.Compare() | tree.OneOf():
                parts, found = self.alike(tree.children(node))[0], UNCHECKED
            case tree.Gather():
                parts, found = self._gather(node)
            case tree.Call():
                parts, found = self._call(node)
            case _:
                parts, found = [self.of(part)[0] for part in tree.children(node)], UNCHECKED
        return tree.with_children(node, parts), found

    def alike(self, nodes: Sequence[Expr], reduce: bool = False) -> tuple[list[Expr], UnitOf]:
        """Things that are added, compared or chosen between, in the unit of the first."""
        parts = [self.of(node) for node in nodes]
        if not (firm := [n for n, (_, found) in enumerate(parts) if found.unit is not None]):
            found = [found for _, found in parts]
            is_checked = all(each.checked for each in found)
            return [x for x, _ in parts], joined(None, found) if is_checked else UNCHECKED
        loose = (x for x, found in parts if found.bare or (found.checked and found.unit is None))
        numbers = [x for x in loose if not isinstance(x, tree.Blank) and constant_value(x) != 0]
        units = {parts[n][1].unit for n in firm}
        if units == {PURE} and not any(found.mixed for _, found in parts):
            return [x for x, _ in parts], joined(PURE, [parts[n][1] for n in firm])
        for n in firm if reduce or numbers or len(units) > 1 else ():
            parts[n] = self.reduced(parts[n])
        first = next((n for n in firm if not parts[n][1].bare), firm[0])
        (model, target), done = parts[first], [x for x, _ in parts]
        for n in firm:
            done[n] = self._into(parts[n], target, model)
        whole = joined(target.unit, [parts[n][1] for n in firm])
        whole = (
            replace(whole, mixed=True) if any(done[n] is not parts[n][0] for n in firm) else whole
        )
        if numbers:
            done[first] = self.definite((done[first], whole))[0]
            is_share = str(target.unit) in _SHARES and 1 in map(constant_value, numbers)
            whole = replace(whole, unsure=True) if is_share else whole
        return done, whole

    def reduced(self, part: _Part) -> _Part:
        """A ratio such as kN/N as a pure number, and a percentage of a load as a load."""
        found = part[1]
        if found.unit is None or found.unit == PURE or found.unit in found.declared:
            return part
        unit = PURE if found.unit.kind == PURE else found.unit
        if all(power > 0 for _, power in unit.powers):
            unit = unit.substituted(_SHARES)
        if unit == found.unit:
            return part
        return self._into(part, declared_as(unit)), replace(found, unit=unit, factors=frozenset())

    def definite(self, part: _Part) -> _Part:
        """For where its number counts as it stands, and so must be in one evident unit."""
        node, found = self.reduced(part)
        clashes = list(found.clashes())
        if found.mixed or (clashes and not any(is_among(x, found.factors) for x in clashes)):
            node = self._flawed(node, unit_texts.no_one_unit(described(found.unit, node)))
        return node, found

    def _flawed(self, node: Expr, why: Text) -> Expr:
        self.faults.append(why)
        return node if isinstance(node, tree.Flawed) else tree.Flawed(node, why)

    def _into(self, part: _Part, target: UnitOf, model: Expr | None = None) -> Expr:
        node, found = part
        if found.unit is None or target.unit is None or found.unit == target.unit:
            return node
        if (exact := found.unit.factor_to(target.unit)) == 1:
            return node
        sides = described(found.unit, node), described(target.unit, model)
        if exact is None or not 1e-100 < exact < 1e100:
            if _may_be_meant(found, target):
                self.faults.append(unit_texts.disagree(*sides))
                return node
            return self._flawed(node, unit_texts.disagree(*sides))
        factor = float(exact)
        for needed, side in ((factor, found), (1 / factor, target)):
            if is_among(needed, side.factors):
                symbols = (read_unit(x) or PURE for x, _ in (found.unit * target.unit**-1).powers)
                if is_proportion(needed, target.unit) and any(x.kind != PURE for x in symbols):
                    return self._flawed(node, unit_texts.maybe_by_hand(*sides, factor))
                self.warnings.append(unit_texts.by_hand(*sides, factor))
                return node
        both = (found * target**-1).factors
        if is_among(factor, both) or is_folded_in(factor, both):
            return self._flawed(node, unit_texts.maybe_by_hand(*sides, factor))
        if found.bare or target.bare or found.unsure or target.unsure:
            return self._flawed(node, unit_texts.disagree(*sides))
        return _times(node, exact)

    def _power(self, node: tree.Binary) -> _Part:
        if (value := constant_value(node)) is not None:
            return node, plain_number(value)
        exponent, (base, found) = self._into(self.of(node.right), _PURE), self.of(node.left)
        if (power := self._fixed(exponent)) is not None:
            found = found**power
        elif found.unit is not None and found.unit.kind != PURE:
            self.faults.append(unit_texts.varying_power(described(found.unit, base)))
            found = UNCHECKED
        elif found.checked:
            base = self._into((base, found), _PURE)
            found = UnitOf(PURE, declared=found.declared, vague=found.vague)
        return tree.with_children(node, [base, exponent]), found

    def _fixed(self, node: Expr) -> float | None:
        """The value of arithmetic on written numbers and constants."""
        for part in tree.walk(node):
            arithmetic = isinstance(part, tree.Number | tree.Binary | tree.Unary)
            if not arithmetic and not (isinstance(part, tree.Name) and part.id in self.constants):
                return None
        value = float(evaluate_numeric(node, self.constants))
        return value if math.isfinite(value) and abs(value) < 1e6 else None

    def _call(self, call: tree.Call) -> tuple[list[Expr], UnitOf]:
        assert call.formula is not None
        *taken, result = call.formula.units
        taken += taken[-1:] * (len(call.arguments) - len(taken))
        parts, letters = list(call.arguments), dict[str, UnitOf]()
        for written in dict.fromkeys(taken):
            among = [n for n in range(len(parts)) if taken[n] == written]
            if len(written) == 1 and written.isalpha():
                done, letters[written] = self.alike([parts[n] for n in among])
                if call.formula.nearest_step:
                    done[0], letters[written] = self.definite((done[0], letters[written]))
                    self._rounded.append((done[0], letters[written]))
            else:
                done = [self._argument(parts[n], written) for n in among]
            for n, part in zip(among, done, strict=True):
                parts[n] = part
        if (pattern := read_unit(result)) is None:
            return parts, UNCHECKED
        for symbol, power in pattern.powers:
            if symbol in letters:
                return parts, letters[symbol] ** float(power)
        return parts, declared_as(pattern)

    def _gather(self, node: tree.Gather) -> tuple[list[Expr], UnitOf]:
        operand, found = self.of(node.operand)
        rest = tree.children(node)[1:]
        if node.function == "exceedance":
            rest[:2] = self.alike(rest[:2])[0]
        is_measure = node.function in ("sum", "min", "max", "exceedance")
        return [operand, *rest], found if is_measure else _PURE

    def _argument(self, node: Expr, written: str) -> Expr:
        (node, found), wanted = self.of(node), read_unit(written)
        if written == "?":
            wanted = PURE if found.unit and found.unit.kind == PURE else None
        if wanted is None:
            return self.definite((node, found))[0]
        if found.bare and wanted != PURE:
            self.faults.append(unit_texts.disagree(described(PURE, node), described(wanted)))
            return node
        return self._into((node, found), declared_as(wanted))


def _may_be_meant(found: UnitOf, target: UnitOf) -> bool:
    """Whether a unit is only left unsaid: by a coefficient, or as in 1/day for trains/day."""
    assert found.unit is not None and target.unit is not None
    extra = (found.unit * target.unit**-1).kind.powers
    omits_a_word = len(extra) == 1 and not is_known(extra[0][0])
    return found.vague or target.vague or PURE in (found.unit, target.unit) or omits_a_word


def _times(node: Expr, factor: Fraction) -> Expr:
    # Dividing by 100 keeps 540 cm at exactly 5.4 m, which multiplying by 0.01 does not.
    if factor < 1:
        return tree.Binary("/", node, tree.Number(float(1 / factor)))
    return tree.Binary("*", node, tree.Number(float(factor)))
