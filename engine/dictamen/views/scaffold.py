"""The files that start a norm or a layer, and what to do next."""

from collections.abc import Iterator

from dictamen.authoring.scaffold import NewFiles
from dictamen.base.text import Text
from dictamen.views.blocks import Block, Head, Paragraph, Table
from dictamen.views.writer import Pen, joined, typed


def scaffold_blocks(made: NewFiles, command: str, pen: Pen) -> Iterator[Block]:
    rows = [[typed(path, "code")] for path in made.files]
    yield Table(pen.say(Text("Written:", "Creados:")), [Head([])], rows)
    if made.to_add:
        lead = Text(
            f"{made.manifest} was left as it is. Add these lines to its `editions`:",
            f"{made.manifest} queda como estaba. Añada estas líneas a sus `editions`:",
        )
        lines = (typed(line, "code") for line in made.to_add.splitlines())
        yield Paragraph(joined([typed(lead(pen.lang)), *lines]))
    step = pen.say(Text("Edit them, then run: ", "Edítelos y ejecute: "))
    yield Paragraph([*step, *typed(command, "code")])
