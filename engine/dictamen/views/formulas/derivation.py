"""One step of a trace, ready to show: symbol, formula, numbers, result and citation."""

from dataclasses import dataclass, replace

from dictamen.base.errors import Place
from dictamen.base.text import Lang, Text, digits_to_tell_apart
from dictamen.evaluation.outcome import value_text
from dictamen.evaluation.trace import Step, Trace
from dictamen.expressions import tree
from dictamen.expressions.tree import Expr
from dictamen.norms.model import Branch
from dictamen.views.formulas.boxes import Box, Figure, box_text, has_figures
from dictamen.views.formulas.layout import Layout, own_members, symbol_box

ORIGINS = {
    "given": Text("given", "dato"),
    "default": Text("default", "por defecto"),
    "not_given": Text("not given", "sin dato"),
    "listed": Text("from a list", "de una lista"),
}
_ABSENT = {
    "not_applicable": Text("not applicable", "no aplica"),
    "undetermined": Text("undetermined", "indeterminado"),
    "missing": Text("–", "–"),
    "random": Text("random", "aleatorio"),
}


@dataclass(frozen=True)
class Condition:
    """A test that chose the clause or row. `numbers` is None when it would add nothing."""

    holds: bool
    symbols: Box
    numbers: Box | None


@dataclass(frozen=True)
class Derivation:
    """`formula` and `numbers` are None where they would only repeat the result.

    `others` are further rows that matched or, for a random value, all its clauses. `row`
    says where the row of a list is written, for a value of that row.
    """

    step: Step
    label: str
    symbol: Box | None
    conditions: tuple[Condition, ...]
    formula: Box | None
    numbers: Box | None
    result: str
    citation: str
    others: tuple[tuple[Condition, Box, str], ...] = ()
    row: Place | None = None


def _digits(trace: Trace, step: Step) -> int:
    if step.origin not in ("rule", "table"):
        return 10
    verdicts = trace.edition.verdicts(step.node.quantity.per_structure)
    governs = (v.quantity.governs for v in verdicts if v.quantity.governs[:1] == (step.node.name,))
    limits = [trace.step(name).number for names in governs for name in names[1:]]
    return digits_to_tell_apart(step.number, filter(None, limits)) if limits and step.number else 4


def result_text(trace: Trace, step: Step) -> Text:
    if step.status != "known":
        return _ABSENT[step.status]
    return value_text(step.node.quantity, step.value, _digits(trace, step))


def derive(trace: Trace, step: Step, lang: Lang) -> Derivation:
    node = step.node
    symbols = Layout(trace.edition, lang, own_members(trace.edition, node.member), trace)
    numbers = replace(symbols, numbers=True)

    def condition(test: Expr, holds: bool) -> Condition:
        written, filled = symbols.box(test), numbers.box(test)
        telling = has_figures(filled) and filled != written
        return Condition(holds, written, filled if telling else None)

    def other(branch: Branch) -> tuple[Condition, Box, str]:
        return condition(branch.condition, True), symbols.box(branch.result), branch.citation(lang)

    first = step.taken[0] if step.taken and not (node.sampled and len(step.taken) > 1) else None
    if first and first.condition != tree.Truth(True):
        conditions = [condition(first.condition, True)]
    elif step.status == "not_applicable" and node.applies is not None and not first:
        conditions = [condition(node.applies, False)]
    else:
        conditions = [condition(b.condition, False) for b in step.passed] if first else []

    # A formula that chooses is told as a clause is: its test, and then the side that counts.
    result = first.result if first else None
    while isinstance(result, tree.IfElse) and step.status == "known":
        holds, status = trace.value_of(result.condition)
        if status != "known":
            break
        conditions.append(condition(result.condition, bool(holds)))
        result = result.then if holds else result.otherwise

    formula = filled = None
    if result and not isinstance(result, tree.Number | tree.Truth | tree.Word | tree.Blank):
        formula, filled = symbols.box(result), numbers.box(result)
        if isinstance(filled, Figure) or not has_figures(filled) or filled == formula:
            filled = None
    return Derivation(
        step,
        node.label(lang),
        symbol_box(node, lang) if node.quantity.symbol else None,
        tuple(conditions),
        formula,
        filled,
        result_text(trace, step)(lang),
        step.citation(lang),
        tuple(other(branch) for branch in step.taken if branch is not first),
    )


def derivations(trace: Trace, step: Step, lang: Lang) -> list[Derivation]:
    """The step's own or, for a value of a list's rows, that of each row that has it."""
    if step.origin != "rows":
        return [derive(trace, step, lang)]
    rows = ((row, row.step(step.node.name)) for row in trace.rows(step.node.quantity.rows))
    own = ((row, its) for row, its in rows if its.status not in ("not_applicable", "missing"))
    return [replace(derive(row, its, lang), row=row.place) for row, its in own]


def condition_text(condition: Condition, lang: Lang) -> str:
    lead = (
        Text("since", "pues se cumple") if condition.holds else Text("ruled out:", "no se cumple")
    )
    numbers = f"  ({box_text(condition.numbers, lang)})" if condition.numbers else ""
    return f"{lead(lang)} {box_text(condition.symbols, lang)}{numbers}"
