"""The cited derivation of a result, as text and as plain data."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from dictamen.base.errors import UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.trace import Step, Trace, headline_names, nodes_named, trace_case
from dictamen.views.formulas.boxes import Box, box_text
from dictamen.views.formulas.derivation import ORIGINS, Derivation, condition_text, derive
from dictamen.views.terminal import columns, heading, wrapped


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


def step_data(derivation: Derivation, lang: Lang) -> dict[str, Any]:
    step = derivation.step

    def text(box: Box | None) -> str | None:
        return None if box is None else box_text(box, lang)

    plain = step.node.quantity.type in ("number", "boolean", "choice", "text", "breakdown")
    return {
        "name": step.node.name,
        "label": derivation.label,
        "symbol": text(derivation.symbol),
        "origin": step.origin,
        "status": step.status,
        "conditions": [condition_text(condition, lang) for condition in derivation.conditions],
        "formula": text(derivation.formula),
        "substituted": text(derivation.numbers),
        "value": step.value if plain else derivation.result,
        "unit": step.node.quantity.unit,
        "cite": derivation.citation,
        "citation": asdict(step.citation),
        "needs": list(step.needs),
    }


def steps_text(trace: Trace, steps: list[Step], lang: Lang) -> list[str]:
    derived = [derive(trace, step, lang) for step in steps]
    inputs = [d for d in derived if d.step.origin in ORIGINS]
    constants = [d for d in derived if d.step.origin == "constant"]
    worked = [d for d in derived if d.step.origin in ("rule", "table")]
    lines: list[str] = []
    for title, listed in (
        (Text("Inputs", "Datos"), inputs),
        (Text("Constants", "Constantes"), constants),
    ):
        if listed:
            lines += ["", heading(title(lang)), *columns([_brief(d, lang) for d in listed], "  ")]
    if worked:
        lines += ["", heading(Text("Derivation", "Cálculo")(lang))]
    return lines + [line for derivation in worked for line in _in_full(derivation, lang)]


def _brief(derivation: Derivation, lang: Lang) -> list[str]:
    origin = derivation.step.origin
    source = ORIGINS[origin](lang) if origin in ORIGINS else derivation.citation
    if origin == "default" or (origin == "given" and derivation.step.citation.basis == "assessor"):
        source += f": {derivation.citation}"
    symbol = box_text(derivation.symbol, lang) if derivation.symbol else ""
    return [derivation.label, symbol, derivation.result, source]


def _in_full(derivation: Derivation, lang: Lang) -> Iterator[str]:
    yield ""
    yield f"  {derivation.label}  <{derivation.step.node.name}>"
    for condition in derivation.conditions:
        yield from wrapped(condition_text(condition, lang), " " * 4, " " * 8)
    symbol = box_text(derivation.symbol, lang) + " " if derivation.symbol else ""
    sides = [box_text(box, lang) for box in (derivation.formula, derivation.numbers) if box]
    for position, side in enumerate([*sides, derivation.result]):
        lead = " " * 4 + (" " * len(symbol) if position else symbol) + "= "
        yield from wrapped(side, lead, " " * len(lead))
    yield from wrapped(derivation.citation, " " * 4, " " * 8)
    for condition, result, citation in derivation.others:
        line = f"{box_text(result, lang)}, {condition_text(condition, lang)} ({citation})"
        yield from wrapped(line, f"    {Text('also', 'también')(lang)}: ", " " * 8)
