"""One value on its own: what it came to, and the one step that gave it."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.text import Text
from dictamen.evaluation.trace import Step, Trace
from dictamen.views.blocks import Block, Line, Paragraph, Working
from dictamen.views.calculation import workings
from dictamen.views.formulas.derivation import ORIGINS, result_text
from dictamen.views.writer import SPACE, Writer, joined, typed


def value_line(trace: Trace, step: Step, w: Writer) -> Line:
    result = result_text(trace, step)(w.lang)
    is_users = step.origin == "given" and step.node.quantity.type in ("text", "data")
    return typed(result) if is_users else w.say(result)


def step_blocks(trace: Trace, step: Step, w: Writer) -> Iterator[Block]:
    """Untitled, since they stand under the value's name."""
    if step.origin in ("rule", "table"):
        for part in workings(trace, [step], w, {}):
            yield replace(part, title=[]) if isinstance(part, Working) else part
    else:
        origin = w.say(ORIGINS.get(step.origin, Text("constant", "constante")))
        yield Paragraph(joined([origin, w.cite(step.citation)], SPACE))
    if about := step.node.quantity.help:
        yield Paragraph(w.say(about))
