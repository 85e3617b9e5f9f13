"""Laying out the very tree that was evaluated, with symbols or with a case's numbers."""

from dataclasses import dataclass, replace

from dictamen.base.dates import date_text, iso_date
from dictamen.base.text import Lang, Text, digits_to_tell_apart
from dictamen.evaluation.outcome import value_text
from dictamen.evaluation.trace import Trace
from dictamen.expressions import tree
from dictamen.expressions.tree import Expr
from dictamen.norms.fields import COMMON_TEXTS
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import Member
from dictamen.views.formulas import boxes
from dictamen.views.formulas.boxes import (
    Box,
    Brackets,
    Figure,
    Row,
    Symbol,
    Token,
    at_least,
    has_figures,
    joined,
)
from dictamen.views.formulas.functions import FUNCTIONS

_SIGNS = {"-": "−", "*": "·", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_WORDS = {
    "and": Text("and", "y"),
    "or": Text("or", "o"),
    "not": Text("not", "no"),
    "if": Text("if", "si"),
    "listed": Text("from a list", "de una lista"),
    "else": Text("otherwise", "si no,"),
    "given": Text("is given", "se indica"),
    "not given": Text("is not given", "no se indica"),
    "applies": Text("applies", "procede"),
    "not applies": Text("does not apply", "no procede"),
    "known": Text("is known", "se conoce"),
    "not known": Text("is not known", "no se conoce"),
    "any": Text("any", "alguno"),
    "all": Text("all", "todos"),
    "number of": Text("number of", "número de"),
    "count": Text("count", "recuento"),
    "worst": Text("worst", "peor"),
    "cases": Text("cases", "casos"),
    "assessed_cases": Text("assessed cases", "casos evaluados"),
    "by": Text("with the same", "con igual"),
    "distinct": Text("distinct", "distintos"),
    "group": Text("group", "grupo"),
    "leads": Text("is the largest", "es el mayor"),
    "True": Text("yes", "sí"),
    "False": Text("no", "no"),
    "undetermined": Text("undetermined", "indeterminado"),
    "not_applicable": Text("not applicable", "no aplica"),
    "random": Text("random", "aleatorio"),
    "missing": Text("not given", "sin dato"),
}
# A semicolon, since a comma is the decimal mark in Spanish.
_BETWEEN = Token("separator", ";")
# Aggregates over more members than this are shown in short form.
_WRITTEN_OUT = 3
# Figures for a number that was typed, and so is shown whole.
_WHOLE = 10


def symbol_box(node: Node, lang: Lang, qualifier: str = "") -> Box:
    """A value's symbol, or its label where the norm gives it none."""
    if not node.quantity.symbol:
        return Token("label", node.quantity.label(lang) + (qualifier and f" [{qualifier}]"))
    base, _, subscript = node.quantity.symbol.partition("_")
    return Symbol(base, subscript, qualifier)


def own_members(edition: CompiledEdition, member: Member | None) -> frozenset[str]:
    """A member and those it is tied to, whose names need no qualifier in its formulas."""
    if member is None:
        return frozenset()
    tied = (str(value) for name, value in member.attributes.items() if name in edition.dimensions)
    return frozenset((member.id, *tied))


@dataclass(frozen=True)
class Layout:
    """With a `trace` and `numbers`, each name is replaced by its value in that case."""

    edition: CompiledEdition
    lang: Lang
    members: frozenset[str] = frozenset()
    trace: Trace | None = None
    numbers: bool = False
    digits: int = 4

    def _say(self, key: str) -> str:
        word = _WORDS.get(key) or FUNCTIONS.get(key)
        return word(self.lang) if word else key

    def _call(self, name: str, arguments: list[Box], over: str = "") -> Box:
        head = Symbol(self._say(name), over) if over else Token("function", self._say(name))
        return Row((head, Brackets(joined(_BETWEEN, arguments, boxes.CHOICE))))

    def box(self, node: Expr) -> Box:
        match node:
            case tree.Day(value):
                return Token("label", date_text(iso_date(value))(self.lang))
            case tree.Flawed(operand):
                return self.box(operand)
            case tree.Number(value):
                return Figure(value, _WHOLE)
            case tree.Truth(value) | tree.Blank(value):
                return Token("label", self._say(str(value)))
            case tree.Word():
                return self._word(node, node)
            case tree.Points(values):
                figures: list[Box] = [Figure(value, _WHOLE) for value in values]
                return Brackets(joined(_BETWEEN, figures, boxes.CHOICE), "[]")
            case tree.Name(name):
                return self._name(name)
            case tree.Presence() | tree.Gather() if self.numbers:
                return self._value(node)
            case tree.Presence(test, operand):
                return self._presence(test, operand)
            case tree.Gather():
                return replace(self, trace=None)._gather(node)
            case tree.Unary("not", tree.Name() as flag) if not self.numbers:
                denied = (self.box(flag), Token("operator", "="), self.box(tree.Truth(False)))
                return Row(denied, boxes.RELATION)
            case tree.Unary("not", tree.Presence(test, operand)) if not self.numbers:
                return self._presence(f"not {test}", operand)
            case tree.Unary("not", operand) if self.numbers and not has_figures(self.box(operand)):
                return self._value(node)
            case tree.Unary("not", operand):
                word = Token("keyword", self._say("not"))
                return Row((word, at_least(boxes.ATOM, self.box(operand))), boxes.NEGATION)
            case tree.Unary(_, operand):
                sign = Token("operator", "−")
                return Row((sign, at_least(boxes.POWER, self.box(operand))), boxes.SIGN)
            case tree.Binary():
                return self._arithmetic(node)
            case tree.Compare():
                return self._comparison(node)
            case tree.OneOf(operand, options):
                listed = joined(_BETWEEN, [self._word(x, operand) for x in options], boxes.CHOICE)
                parts = (self.box(operand), Token("operator", "∈"), Brackets(listed, "{}"))
                return Row(parts, boxes.RELATION)
            case tree.Logic(operator, operands):
                if not (operands := self._deciding(node)):
                    return self._value(node)
                terms = [at_least(boxes.NEGATION, self.box(part)) for part in operands]
                level = boxes.BOTH if operator == "and" else boxes.EITHER
                return joined(Token("keyword", self._say(operator)), terms, level)
            case tree.IfElse():
                return self._if_else(node)
            case tree.Call(over=None):
                return self._call(node.name, [self.box(part) for part in node.arguments])
            case tree.Call():
                return self._aggregate(node)
        raise TypeError(node)

    def _presence(self, test: str, operand: Expr) -> Box:
        named = at_least(boxes.ATOM, self.box(operand))
        word = Token("keyword", self._say(test))
        return Row((word, named) if self.lang == "es" else (named, word), boxes.RELATION)

    def _deciding(self, node: tree.Logic) -> tuple[Expr, ...]:
        """With numbers, a bare yes or no is left out. If one settles the matter, so is the rest."""
        if not (self.numbers and self.trace):
            return node.operands
        bare = [part for part in node.operands if not has_figures(self.box(part))]
        if any(self.trace.value_of(part)[0] is not (node.operator == "and") for part in bare):
            return ()
        return tuple(part for part in node.operands if part not in bare)

    def _name(self, name: str) -> Box:
        if (node := self.edition.nodes.get(name)) is None:
            return Token("label", COMMON_TEXTS[name].label(self.lang))
        step = self.trace.step(name) if self.trace and self.numbers else None
        if (
            step
            and step.status != "random"
            and node.quantity.type in ("number", "boolean", "choice", "date")
        ):
            if step.status != "known":
                return Token("label", self._say(step.status))
            if node.quantity.type != "number" or step.number is None:
                return Token("label", value_text(node.quantity, step.value)(self.lang))
            return Figure(step.number, self.digits if step.origin in ("rule", "table") else _WHOLE)
        member = node.member if node.member and node.member.id not in self.members else None
        return symbol_box(node, self.lang, member.label(self.lang) if member else "")

    def _value(self, node: Expr) -> Box:
        assert self.trace is not None
        value, status = self.trace.value_of(node)
        if isinstance(value, float):
            return Figure(value, self.digits)
        if isinstance(value, bool) or not isinstance(value, int):
            return Token("label", self._say(status if value is None else str(value)))
        return self._word(tree.Word(list(self.edition.words)[value]), node)

    def _word(self, node: Expr, subject: Expr) -> Box:
        """A choice's value, labelled as the value it is compared with labels it."""
        if not isinstance(node, tree.Word):
            return self.box(node)
        named = (self.edition.nodes.get(name) for name in tree.names(subject))
        choices = [choice for found in named if found for choice in found.quantity.choices]
        labels = (choice.label(self.lang) for choice in choices if choice.id == node.value)
        return Token("label", next(labels, node.value))

    def _arithmetic(self, node: tree.Binary) -> Box:
        left, right = self.box(node.left), self.box(node.right)
        if node.operator == "/":
            return boxes.Fraction(left, right)
        if node.operator == "**":
            return boxes.Power(at_least(boxes.ATOM, left), right)
        level = boxes.PRODUCT if node.operator == "*" else boxes.SUM
        signed = boxes.level_of(right) == boxes.SIGN
        right = Brackets(right) if signed else at_least(level + (node.operator == "-"), right)
        sign = Token("operator", _SIGNS.get(node.operator, node.operator))
        return Row((at_least(level, left), sign, right), level)

    def _comparison(self, node: tree.Compare) -> Box:
        layout = self
        if self.trace and self.numbers:
            a, b = (self.trace.value_of(side)[0] for side in (node.left, node.right))
            differ = self.trace.value_of(replace(node, operator="!="))[0]
            if isinstance(a, float) and isinstance(b, float) and differ:
                layout = replace(self, digits=digits_to_tell_apart(a, [b]))
        left = at_least(boxes.SUM, layout._word(node.left, node.right))
        right = at_least(boxes.SUM, layout._word(node.right, node.left))
        sign = Token("operator", _SIGNS.get(node.operator, node.operator))
        return Row((left, sign, right), boxes.RELATION)

    def _if_else(self, node: tree.IfElse) -> Box:
        holds, status = self.trace.value_of(node.condition) if self.trace else (None, "random")
        # Whether an input was given is plain from the table of inputs.
        is_plain = isinstance(node.condition, tree.Presence) and node.condition.test == "given"
        if (self.numbers or is_plain) and status == "known":
            return self.box(node.then if holds else node.otherwise)
        then, condition = (at_least(boxes.EITHER, self.box(x)) for x in (node.then, node.condition))
        words = [Token("keyword", self._say(word)) for word in ("if", "else")]
        return Row(
            (then, words[0], condition, _BETWEEN, words[1], self.box(node.otherwise)), boxes.CHOICE
        )

    def _gather(self, node: tree.Gather) -> Box:
        name, over = node.function, self._say("assessed_cases" if node.assessed else "cases")
        if node.rows:
            over = self.edition.lists[node.rows].label(self.lang)
            return self._call(name, [self.box(node.operand)], over)
        if name == "count" and node.operand == tree.Truth(True) and not node.by:
            return Token("label", f"{self._say('number of')} {over}")
        if name == "exceedance":
            # Every member's term reads alike, so the first stands for them all.
            level, sizes = node.others
            terms = (tree.children(node.operand)[0], tree.children(sizes)[0])
            named = (self.edition.nodes.get(n) for term in terms for n in tree.names(term))
            own = (own_members(self.edition, found.member) for found in named if found)
            weight, size = map(replace(self, members=frozenset().union(*own)).box, terms)
            test = (size, Token("operator", "≥"), replace(self, members=frozenset()).box(level))
            name = "sum"
            parts: list[Box] = [Row((weight, Token("operator", "|"), *test), boxes.CHOICE)]
        else:
            parts = [self.box(part) for part in (node.operand, *node.others)]
        if node.by:
            keys = joined(_BETWEEN, [self.box(key) for key in node.by], boxes.CHOICE)
            parts.append(Row((Token("keyword", self._say("by")), keys), boxes.CHOICE))
        return self._call(name, parts, over)

    def _aggregate(self, node: tree.Call) -> Box:
        *scalars, series = node.arguments
        assert isinstance(series, tree.Series)
        long = not self.numbers and len(series.items) > _WRITTEN_OUT
        if long and (short := self._short_form(node, series)):
            return short
        items = self._counted(node, series)
        if not items and self.trace:
            return self._value(node)
        if node.name in ("sum", "product") or (node.name == "exceedance" and self.trace):
            sign, level = ("·", boxes.PRODUCT) if node.name == "product" else ("+", boxes.SUM)
            terms = [at_least(level, self.box(item)) for item in items]
            return joined(Token("operator", sign), terms, level)
        first = [
            x
            for scalar in scalars
            for x in (scalar.items if isinstance(scalar, tree.Series) else [scalar])
        ]
        return self._call(node.name, [self.box(item) for item in (*first, *items)])

    def _counted(self, node: tree.Call, series: tree.Series) -> list[Expr]:
        """The members that count in this case."""
        if (trace := self.trace) is None:
            return list(series.items)
        counts = [trace.value_of(item)[1] != "not_applicable" for item in series.items]
        if node.name == "exceedance" and isinstance(sizes := node.arguments[1], tree.Series):
            level = node.arguments[0]
            tests = (trace.value_of(tree.Compare(">=", size, level))[0] for size in sizes.items)
            counts = [bool(count and test) for count, test in zip(counts, tests, strict=True)]
        return [item for item, count in zip(series.items, counts, strict=True) if count]

    def _short_form(self, node: tree.Call, series: tree.Series) -> Box | None:
        """Σ over the dimension, when every member's term reads the same."""
        dimension = self.edition.dimensions[str(node.over)]
        forms = set()
        for position, member in enumerate(m for m in dimension.members if m.id in series.members):
            inner = replace(self, members=own_members(self.edition, member))
            term = inner.box(series.items[position])
            if node.name == "exceedance" and isinstance(sizes := node.arguments[1], tree.Series):
                level = replace(self, members=frozenset()).box(node.arguments[0])
                test = (inner.box(sizes.items[position]), Token("operator", "≥"), level)
                term = Row((term, Token("operator", "|"), *test), boxes.CHOICE)
            forms.add(term)
        name = "sum" if node.name == "exceedance" else node.name
        over = dimension.label(self.lang).lower()
        return self._call(name, list(forms), over) if len(forms) == 1 else None
