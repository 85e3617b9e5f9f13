"""What can be told from an edition alone about evaluating it. Every run of it shares this."""

from collections.abc import Callable
from functools import cache, cached_property, partial
from weakref import WeakKeyDictionary

from dictamen.expressions import tree
from dictamen.expressions.cancellation import Risk, risk_of
from dictamen.expressions.evaluate import is_slow
from dictamen.expressions.tree import Expr
from dictamen.norms.model import CompiledEdition, Node


class Schedule:
    """It does not hold its edition, and so is dropped with it."""

    def __init__(self, edition: CompiledEdition) -> None:
        self.positions = {name: position for position, name in enumerate(edition.nodes)}
        self.stages = _scope_first(edition)
        self.risk_of: Callable[[Expr], Risk] = cache(partial(risk_of, named=edition.risks))
        self.is_costly: Callable[[Expr], bool] = cache(tree.is_costly)
        self._nodes = edition.nodes
        self.inexact = {name for name, risk in edition.risks.items() if risk is Risk.INEXACT}

    @cached_property
    def has_costly(self) -> bool:
        return any(self.is_costly(x) for node in self._nodes.values() for x in node.expressions)

    @cached_property
    def repeated(self) -> list[Expr]:
        """Those that are written more than once, and have one value wherever they are written."""
        seen: dict[Expr, bool] = {}
        again: dict[Expr, None] = {}

        def is_plain(part: Expr) -> bool:
            if part not in seen:
                beneath = [is_plain(each) for each in tree.children(part)]
                is_tied = isinstance(part, tree.Gather | tree.Flawed) or is_slow(part)
                seen[part] = all(beneath) and not is_tied
            elif seen[part] and tree.children(part) and not isinstance(part, tree.Series):
                again[part] = None
            return seen[part]

        for node in self._nodes.values():
            for expression in node.expressions:
                is_plain(expression)
        return list(again)


_SCHEDULES: WeakKeyDictionary[CompiledEdition, Schedule] = WeakKeyDictionary()


def schedule_of(edition: CompiledEdition) -> Schedule:
    if (schedule := _SCHEDULES.get(edition)) is None:
        schedule = _SCHEDULES[edition] = Schedule(edition)
    return schedule


def _scope_first(edition: CompiledEdition) -> tuple[list[Node], list[Node], list[Node]]:
    """Scope, then the checks on input, then the rest: costly work skips cases that fail them."""
    nodes = [n for n in edition.nodes.values() if not n.quantity.per_structure and not n.sampled]
    nodes = [node for node in nodes if not node.quantity.in_structure]
    stage = {n.condition: 0 for n in edition.notices if n.kind == "exclusion"}
    for error in (n for n in edition.notices if n.kind == "error"):
        stage = dict.fromkeys((error.condition, *error.quoted()), 1) | stage
    for node in reversed(list(edition.nodes.values())):
        for name in node.needs:
            stage[name] = min(stage.get(name, 2), stage.get(node.name, 2))
    scope, checks, rest = ([n for n in nodes if stage.get(n.name, 2) == k] for k in range(3))
    return scope, checks, rest
