"""The cited derivation of a result."""

from collections.abc import Iterator, Sequence

from dictamen.base.errors import UsageError
from dictamen.base.text import Text, one_line, suggestion
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.trace import (
    Step,
    Trace,
    headline_names,
    nodes_named,
    read_from_cases,
    trace_case,
    trace_in_structure,
)
from dictamen.views.blocks import Block, Head, Heading, Line, Span, Table
from dictamen.views.calculation import WRITTEN_OUT, workings
from dictamen.views.formulas.derivation import ORIGINS, result_text
from dictamen.views.inputs import constant_table
from dictamen.views.lists import row_tables
from dictamen.views.value import value_line
from dictamen.views.writer import Writer, joined, typed


def named_steps(trace: Trace, value: str, per_structure: bool = False) -> list[Step]:
    """The steps behind the value that a user names."""
    known = nodes_named(trace.edition, per_structure)
    if value not in known:
        # One part of a breakdown is explained by the whole.
        whole = known.get(value.partition(".")[0], [])
        if len(whole) == 1 and trace.edition.nodes[whole[0]].quantity.type == "breakdown":
            return trace.steps(whole)
        lead = Text(f"There is no value '{value}'. ", f"No existe el valor «{value}». ")
        raise UsageError(lead + suggestion(value, known))
    return _worth_showing(trace.steps(known[value]), known[value])


def _worth_showing(steps: list[Step], asked: Sequence[str] = ()) -> list[Step]:
    """Leave out what does not apply and what was not given, unless it is what was asked for."""
    return [
        step
        for step in steps
        if step.status not in ("not_applicable", "missing") or step.node.name in asked
    ]


def case_steps(outcome: Outcome, row: int, value: str | None = None) -> tuple[Trace, list[Step]]:
    """The steps behind one value of a case, or behind all its results.

    A case out of scope has no values: whatever is asked, it shows why it is out of scope.
    """
    trace = trace_case(outcome, row)
    asked = named_steps(trace, value) if value else None
    if asked is None or outcome.excluded[row]:
        return trace, _worth_showing(trace.steps(headline_names(outcome, row)))
    return trace, asked


def structure_steps(trace: Trace, value: str | None = None) -> list[Step]:
    if value:
        return named_steps(trace, value, per_structure=True)
    outputs = (*trace.edition.verdicts(True), *trace.edition.results(True))
    return _worth_showing(trace.steps(node.name for node in outputs))


def share_blocks(
    outcome: Outcome, row: int, steps: Sequence[Step], w: Writer, only: Sequence[int] = ()
) -> Iterator[Block]:
    """What these steps of a structure take from each of its assessed cases, or `only` from some."""
    assert outcome.structures is not None
    names = read_from_cases(steps)
    for case in (only or outcome.structures.members(row)) if names else ():
        if outcome.rejected[case] or outcome.excluded[case]:
            continue
        trace = trace_in_structure(outcome, case)
        shared = [x for x in _worth_showing(trace.steps(names)) if x.node.quantity.in_structure]
        needed = dict.fromkeys([*names, *(name for step in shared for name in step.needs)])
        own = (x for x in _worth_showing(list(map(trace.step, needed))) if _is_taken_over(x, w))
        title = Text("What case {} adds", "Aportación del caso {}")(w.lang)
        yield Heading(2, title.format(one_line(outcome.cases.id(case))))
        rows = [[w.say(step.node.label), value_line(trace, step, w)] for step in own]
        yield Table([], [Head([], 1), Head([], 1)], rows)
        yield from workings(trace, shared, w, {})


def _is_taken_over(step: Step, w: Writer) -> bool:
    """A case's own value, which its own derivation explains. Long lists are left to that."""
    quantity = step.node.quantity
    is_short = len(w.edition.nodes_of(quantity)) <= WRITTEN_OUT
    return is_short and not quantity.in_structure and step.origin != "constant"


def step_blocks(trace: Trace, steps: Sequence[Step], w: Writer) -> Iterator[Block]:
    """The inputs, the constants, and each formula with its numbers."""
    rows = [
        [
            w.say(s.node.label),
            w.symbol(s.node.name),
            typed(result_text(trace, s)(w.lang)),
            _origin(s, w),
        ]
        for s in steps
        if s.origin in ORIGINS
    ]
    if rows:
        yield Table(
            w.say(Text("Inputs", "Datos")), [Head([], 2), Head([]), Head([], 1), Head([], 2)], rows
        )
    yield from row_tables(trace, steps, w)
    yield from constant_table(trace, steps, w)
    if worked := list(workings(trace, steps, w, {}, tabulate=False)):
        yield w.heading(2, Text("Derivation", "Cálculo"))
        yield from worked


def _origin(step: Step, w: Writer) -> Line:
    is_cited = step.origin == "default" or (
        step.origin == "given" and step.citation.basis == "assessor"
    )
    return joined(
        [w.say(ORIGINS[step.origin]), w.cite(step.citation) if is_cited else []], Span(": ")
    )
