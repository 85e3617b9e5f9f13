"""A norm's figures: their formulas checked once, then filled with the numbers of some cases."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import NormError, Problem
from dictamen.base.text import Text
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import BLOCK, run
from dictamen.evaluation.trace import trace_case
from dictamen.evaluation.wholes import Wholes
from dictamen.expressions import tree
from dictamen.expressions.bind import BOOLEAN, NUMBER, Type
from dictamen.expressions.evaluate import evaluate
from dictamen.expressions.tree import Expr
from dictamen.norms.binding import Binder
from dictamen.norms.fields import Fact
from dictamen.norms.items.figures import FigureItem, StripLayout
from dictamen.norms.items.item import Scalar, Written
from dictamen.norms.model import CompiledEdition
from dictamen.norms.names import NameContext, names_in
from dictamen.norms.ordering import is_random
from dictamen.norms.quantities import UNDETERMINED, Member, Quantity

_POINT_COUNTS = {"line": 2, "arrow": 2, "area": 3, "dimension": 2, "dot": 1, "text": 1}


@dataclass(frozen=True)
class Part:
    """A figure, or a piece of one such as an axis or a shape, for one member of its `each`.

    `values` holds formulas until the part is filled, and numbers from then on: None where the
    case has no value, and for an inventory, a column. Points are flat: x, y, x, y.
    `named` is the value that the formula under `value` names, if it is a bare name.
    """

    item: FigureItem
    member: Member | None
    values: Mapping[str, Any]
    parts: Mapping[str, tuple["Part", ...]]
    named: Quantity | None = None

    def all(self, key: str) -> tuple["Part", ...]:
        return self.parts.get(key, ())

    def grouped(self, key: str) -> list[list["Part"]]:
        """Its parts, with those that one `each` wrote out kept together."""
        groups: dict[int, list[Part]] = {}
        for part in self.all(key):
            groups.setdefault(id(part.item), []).append(part)
        return list(groups.values())


@dataclass(frozen=True)
class _Binder:
    edition: CompiledEdition
    context: NameContext

    def parts(self, *items: FigureItem) -> tuple[Part, ...]:
        return tuple(
            replace(self, context=context)._part(item, member)
            for item in items
            for member, context in self.context.each(item.each, item.place("each"))
        )

    def _pieces(self, item: FigureItem) -> dict[str, tuple[Part, ...]]:
        return {key: self.parts(*pieces) for key, pieces in item.pieces.items()}

    def _part(self, item: FigureItem, member: Member | None) -> Part:
        for fault in _faults(item):
            self.context.report(fault, item.place())
        values: dict[str, Expr | list[Expr]] = {
            key: self._formula(written, NUMBER, item, key) for key, written in item.numbers.items()
        }
        for key, flat in item.points.items():
            values[key] = [self._formula(written, NUMBER, item, key) for written in flat]
        if item.when is not None:
            values["when"] = self._formula(item.when, BOOLEAN, item, "when")
        if item.over is not None:
            return Part(item, member, values, {"leaves": tuple(self._leaves(item))})
        value = values.get("value")
        node = self.edition.nodes.get(value.id) if isinstance(value, tree.Name) else None
        return Part(item, member, values, self._pieces(item), node.quantity if node else None)

    def _leaves(self, item: FigureItem) -> Iterator[Part]:
        for member, context in self.context.each(item.over, item.place("over")):
            inner = replace(self, context=context)
            parts = inner._pieces(item)
            when = inner._formula(item.leaf_when, BOOLEAN, item, "leaf_when")
            yield Part(item, member, {"when": when}, parts)

    def _formula(self, written: Scalar, wanted: Type, item: FigureItem, key: str) -> Expr:
        place, nodes = item.place(key), self.edition.nodes
        named = self.edition.quantities.get(str(written))
        if named and named.type == "breakdown" and item.role == "bars":
            wanted = Type("breakdown")
        bound = self.context.compile(written, wanted, place, key)
        for part in tree.walk(bound):
            if (
                (isinstance(part, tree.Name) and part.id in nodes and is_random(nodes[part.id]))
                or (isinstance(part, tree.Call) and part.formula and part.formula.per_case)
                or (isinstance(part, tree.Word) and part.value not in self.edition.words)
            ):
                text = Text(
                    "A figure cannot work this out. Make it a rule with one value, and name that.",
                    "Una figura no puede calcular esto. Defina una regla de valor único y úsela.",
                )
                self.context.report(text, place, key)
        return bound


def _faults(item: FigureItem) -> Iterator[Text]:
    """What the schema cannot say in words that a maintainer could act on."""
    limits = item.pieces.get("limits", ()) if item.kind == "chart" else ()
    forms = [[key for key in ("x", "y", "through") if key in limit.keys] for limit in limits]
    if any(len(form) != 1 for form in forms):
        yield Text(
            "Give each limit exactly one of x, y and through.",
            "Dé a cada límite exactamente uno de x, y o through.",
        )
    if "regions" in item.pieces and (
        len(item.pieces["regions"]) != len(limits) + 1 or len({"x" in form for form in forms}) > 1
    ):
        yield Text(
            "List one more region than there are limits, with all the limits upright or none.",
            "Indique una región más que límites haya, con todos los límites verticales o ninguno.",
        )
    edges = ["up_to" in band.numbers for band in item.pieces.get("bands", ())]
    if edges and (edges[-1] or not all(edges[:-1])):
        yield Text(
            "Give every band but the last an `up_to`.",
            "Dé `up_to` a todas las bandas salvo a la última.",
        )
    if item.shape:
        shape, found = item.shape, len(item.points["points"]) // 2
        least = _POINT_COUNTS[shape]
        if found < least or (found > least and shape in ("dimension", "dot", "text")):
            yield Text(
                f"The shape '{shape}' needs {least} point(s), and has {found}. Correct `points`.",
                f"La forma «{shape}» necesita {least} punto(s) y tiene {found}. Corrija `points`.",
            )


def _strip_problems(edition: CompiledEdition, layout: StripLayout) -> list[Problem]:
    binder = Binder(edition)

    def require(name: str, facts: Iterable[Fact], types: str, item: Written, key: str) -> None:
        binder.is_among(name, (x.id for x in facts if x.type in types.split()), item, key)

    require(layout.position, edition.own_facts, "number integer", layout, "position")
    if layout.panel:
        require(layout.panel, edition.own_facts, "text choice", layout, "panel")
    for listed, at, shown, types in (
        (layout.profile, "between", "values", "number integer"),
        (layout.marks, "at", "by", "choice"),
    ):
        if listed and binder.is_among(listed.list, edition.lists, listed, "list"):
            facts = edition.lists[listed.list].own_fields
            for name in filter(None, [layout.panel]):
                require(name, facts, "text choice", listed, "list")
            for name in listed.at:
                require(name, facts, "number integer", listed, at)
            for name in listed.values:
                require(name, facts, types, listed, shown)
            words = [c.id for fact in facts if fact.id in listed.values for c in fact.choices]
            for name in listed.without:
                binder.is_among(name, words, listed, "without")
    return binder.problems


@lru_cache(maxsize=16)
def _bound(edition: CompiledEdition) -> tuple[tuple[Part, ...], tuple[Problem, ...]]:
    problems: list[Problem] = []
    try:
        figures = _Binder(edition, names_in(edition, problems)).parts(*edition.items.figures)
    except NormError as error:
        return (), error.problems
    for layout in filter(None, (item.strip for item in edition.items.figures)):
        problems += _strip_problems(edition, layout)
    return figures, tuple(dict.fromkeys(problems))


def figure_problems(edition: CompiledEdition) -> list[Problem]:
    """What is wrong with an edition's figures, beyond what their schema finds."""
    return list(_bound(edition)[1])


def _declared(edition: CompiledEdition, shown_for: str) -> list[Part]:
    figures, problems = _bound(edition)
    if problems:
        raise NormError(*problems)
    return [figure for figure in figures if shown_for in figure.item.show]


def _filled(part: Part, value_of: Callable[[Expr], object]) -> Part | None:
    """None where its `when` holds for no case."""
    holds = value_of(part.values["when"]) if "when" in part.values else True
    if holds is None or not np.any(holds == 1):
        return None
    values = {
        key: list(map(value_of, formula)) if isinstance(formula, list) else value_of(formula)
        for key, formula in part.values.items()
    }
    parts = {
        key: tuple(filter(None, (_filled(inner, value_of) for inner in listed)))
        for key, listed in part.parts.items()
    }
    return replace(part, values=values, parts=parts)


def case_figures(outcome: Outcome, row: int) -> list[Part]:
    """The figures that apply to one case, with its numbers."""
    figures = _declared(outcome.edition, "case")
    if not figures or outcome.rejected[row] or outcome.excluded[row]:
        return []
    trace = trace_case(outcome, row)
    filled = (_filled(figure, lambda formula: trace.value_of(formula)[0]) for figure in figures)
    return list(filter(None, filled))


def inventory_figures(wholes: Wholes) -> tuple[list[Part], Outcome | Wholes]:
    """The figures of a whole file, and whose numbers they hold: the structures', if these have
    every value that the figures name, or else the cases'. A column is NaN where one has none."""
    outcome = wholes.parts
    figures = _declared(outcome.edition, "inventory")
    formulas = {formula for figure in figures for formula in _formulas(figure)}
    columns = _numbers(formulas, _frames(outcome) if figures else ())
    shown: Outcome | Wholes = outcome
    drawn = ~outcome.rejected & ~outcome.excluded
    if frame := _as_cases(wholes, {name for each in formulas for name in tree.names(each)}):
        own, shown = _numbers(formulas, [frame]), wholes
        columns = {each: wholes.merged(own[each], columns[each]) for each in formulas}
        drawn = ~wholes.rejected & ~wholes.excluded
        # What is known of a structure that lacks a verdict may well lie in the best band.
        for node in wholes.verdict_nodes:
            unknown = wholes.verdicts[node.name] == node.quantity.outcomes.index(UNDETERMINED)
            drawn &= ~unknown | (wholes.structure < 0)
    filled = (_filled(x, lambda each: np.where(drawn, columns[each], np.nan)) for x in figures)
    return list(filter(None, filled)) if drawn.any() else [], shown


def strip_figures(outcome: Outcome) -> list[Part]:
    """The strips. Each series is a column of the cases, with NaN where one is not assessed."""
    figures = _declared(outcome.edition, "strip")
    formulas = {formula for figure in figures for formula in _formulas(figure)}
    columns = _numbers(formulas, _frames(outcome) if formulas else ())
    drawn = ~outcome.rejected & ~outcome.excluded
    filled = (_filled(x, lambda each: np.where(drawn, columns[each], np.nan)) for x in figures)
    return list(filter(None, filled))


def _numbers(formulas: set[Expr], frames: Iterable[Frame]) -> dict[Expr, Floats]:
    blocks: dict[Expr, list[Floats]] = {formula: [] for formula in formulas}
    for frame in frames:
        for formula in formulas:
            with np.errstate(all="ignore"):
                column = evaluate(formula, frame)
            numbers = np.where(column.known(), column.data, np.nan)
            blocks[formula].append(np.broadcast_to(numbers, frame.size))
    return {formula: np.concatenate(parts) for formula, parts in blocks.items()}


def _as_cases(wholes: Wholes, names: set[str]) -> Frame | None:
    """The structures' values under the names that cases have for them, if none is lacking."""
    structures, nodes = wholes.parts.structures, wholes.edition.nodes
    if not (structures and wholes.per_structure and names <= nodes.keys()):
        return None
    by_key = {nodes[name].key: column for name, column in structures.frame.columns.items()}
    if not all(nodes[name].key in by_key for name in names):
        return None
    frame = Frame(wholes.edition, structures.size, {}, {})
    frame.columns = {name: by_key[nodes[name].key] for name in names}
    return frame


def _formulas(part: Part) -> Iterator[Expr]:
    for formula in part.values.values():
        yield from formula if isinstance(formula, list) else [formula]
    for inner in (inner for listed in part.parts.values() for inner in listed):
        yield from _formulas(inner)


def _frames(outcome: Outcome) -> Iterator[Frame]:
    """A run too large to keep its columns is repeated a block at a time."""
    if outcome.frame is not None:
        yield outcome.frame
        return
    for start in range(0, outcome.size, BLOCK):
        rows = np.arange(start, min(start + BLOCK, outcome.size))
        frame = run(outcome.edition, outcome.cases.take(rows)).frame
        assert frame is not None
        yield frame
