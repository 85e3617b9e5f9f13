"""What a check of norm files found, and what was published after it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dictamen.authoring.check import Checked, Finding
from dictamen.authoring.check.findings import Level
from dictamen.base.text import Text, one_line
from dictamen.views.blocks import Block, Head, Line, Paragraph, Table, Working
from dictamen.views.writer import Pen, typed

_LEVELS: dict[Level, Text] = {
    "fault": Text("Faults", "Errores"),
    "warning": Text("Warnings", "Avisos"),
    "unreached": Text("Rows and clauses that no example reaches", "Filas y cláusulas sin ejemplo"),
}
_REFUSED = Text(
    "Nothing was published. Correct the faults first.",
    "No se ha publicado nada. Corrija antes los errores.",
)
_NOTHING_NEW = Text("There is nothing new to publish.", "No hay nada que publicar.")


def check_blocks(checks: Sequence[Checked], passed: bool, pen: Pen) -> Iterator[Block]:
    for checked in checks:
        yield from _norm_blocks(checked, pen)
    counts = [sum(len(checked.at(level)) for checked in checks) for level in _LEVELS]
    verdict = Text("Passed.", "Correcto.") if passed else Text("Failed.", "Incorrecto.")
    tally = Text(
        " Faults: {}. Warnings: {}. Unreached: {}.", " Errores: {}. Avisos: {}. Sin ejemplo: {}."
    )
    tallied = typed(tally(pen.lang).format(*counts))
    yield Paragraph([*pen.say(verdict, "good" if passed else "bad"), *tallied])


def publication_blocks(checks: Sequence[Checked], pen: Pen) -> Iterator[Block]:
    lead = Text("Published {}, revision {}: ", "Publicada {}, revisión {}: ")(pen.lang)
    for checked in checks:
        # What it says of an unpublished revision is about to be untrue.
        told = tuple(found for found in checked.findings if found.kind != "unpublished")
        yield from _norm_blocks(replace(checked, findings=told), pen)
        for new in checked.publishable:
            digest = typed(new.digest, "code")
            yield Paragraph([*typed(lead.format(new.edition, new.number)), *digest])
        if not checked.publishable:
            yield Paragraph(pen.say(_NOTHING_NEW if checked.passes() else _REFUSED))


def _norm_blocks(checked: Checked, pen: Pen) -> Iterator[Block]:
    if subject := checked.subject:
        norm = subject.norm
        name = typed(norm.id if norm.bundled else f"{norm.id} ({subject.root})", "strong")
        editions = ", ".join(revision.edition for revision in checked.revisions)
        detail = Text(
            f". Editions: {editions}. Examples: {checked.examples}.",
            f". Ediciones: {editions}. Ejemplos: {checked.examples}.",
        )
        yield Paragraph([*name, *typed(editions and detail(pen.lang))])
    for level in filter(checked.at, _LEVELS):
        yield pen.heading(2, _LEVELS[level])
        if level == "unreached":
            yield Table([], [Head([])], [[_where(found, pen)] for found in checked.at(level)])
            continue
        for found in checked.at(level):
            text = typed(one_line(found.problem.text(pen.lang), 2000))
            yield Working(_where(found, pen), [], [([], text)])


def _where(finding: Finding, pen: Pen) -> Line:
    where = ": ".join(filter(None, (finding.problem.place(pen.lang), finding.problem.field)))
    editions = f" [{'; '.join(finding.editions)}]" if finding.editions else ""
    return typed(one_line(where + editions, 2000), "code")
