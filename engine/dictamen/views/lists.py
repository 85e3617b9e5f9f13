"""A norm's lists, and the rows of them that belong to a case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from dictamen.base.errors import Place
from dictamen.base.text import Text
from dictamen.evaluation.trace import Step, Trace
from dictamen.expressions.tree import names
from dictamen.norms.fields import Fact
from dictamen.norms.lists import RowList
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Table
from dictamen.views.fields import field_line
from dictamen.views.formulas.derivation import result_text
from dictamen.views.inputs import input_text
from dictamen.views.writer import NOTHING, SPACE, Writer, typed


def list_blocks(w: Writer) -> Iterator[Block]:
    """Each list of the edition: which rows belong to a case, and its fields."""
    for declared in w.edition.lists.values():
        yield w.heading(3, declared.label + f" ({declared.id})")
        about = Text.join(" ", filter(None, (declared.help, _belonging(declared, w))))
        yield Paragraph([*w.say(about), SPACE, *w.cite(declared.citation)])
        lines = ((x.id, field_line(w.edition, x, of_row=True)) for x in declared.own_fields)
        yield Bullets([[*typed(name, "strong"), SPACE, *w.say(line)] for name, line in lines])


def _belonging(declared: RowList, w: Writer) -> Text:
    reads = (w.edition.nodes[x] for part in w.edition.nodes[declared.id].reads for x in names(part))
    labels = [node.label for node in reads]
    keys, spans = len(declared.keys), len(declared.keys) + len(declared.case_span)
    same = Text.join(", ", labels[:keys])
    case, row = (Text.join(" – ", part) for part in (labels[keys:spans], labels[spans:]))
    tests = [Text(f"they agree on {same.en}", f"coinciden en {same.es}")] if keys else []
    if declared.case_span:
        tests.append(
            Text(
                f"the case's [{case.en}] meets the row's [{row.en}]",
                f"el intervalo [{case.es}] del caso toca el [{row.es}] de la fila",
            )
        )
    if not tests:
        return Text("Every row belongs to every case.", "Cada fila corresponde a todos los casos.")
    lead = Text("A row belongs to a case if ", "Una fila corresponde a un caso si ")
    return lead + Text(" and ".join(x.en for x in tests), " y ".join(x.es for x in tests)) + "."


def row_tables(trace: Trace, steps: Sequence[Step], w: Writer) -> Iterator[Block]:
    """Each list that these steps read, with the case's rows and where each is written."""
    for step in (step for step in steps if step.origin == "list"):
        declared, rows = w.edition.lists[step.node.name], trace.rows(step.node.name)
        title = Text("Rows of the list ", "Filas de la lista ") + declared.label
        if not rows:
            none = Text(": none belongs to this case.", ": ninguna corresponde a este caso.")
            yield Paragraph(w.say(title + none))
            continue
        shown = [
            fact
            for fact in declared.own_fields
            if any(row.step(declared.node_of(fact.id)).status == "known" for row in rows)
        ]
        heads = [w.column(Text("Written in", "Procedencia"), 3)]
        heads += [w.column(fact.label, 1) for fact in shown]
        cells = [
            [_place(row.place, w), *(_cell(row, declared, fact, w) for fact in shown)]
            for row in rows
        ]
        yield Table(w.say(title + "."), heads, cells)


def _cell(row: Trace, declared: RowList, fact: Fact, w: Writer) -> Line:
    step = row.step(declared.node_of(fact.id))
    if step.status != "known":
        return NOTHING
    text = input_text(fact, step.value) if fact.notation and w.formal else result_text(row, step)
    return typed(text(w.lang))


def _place(place: Place, w: Writer) -> Line:
    """A document names no folder, which would tie it to one machine."""
    file = PurePath(place.file).name if w.formal and place.file else place.file
    return typed(replace(place, file=file)(w.lang))
