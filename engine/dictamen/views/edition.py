"""The edition that a result holds under, with which every view starts."""

from collections.abc import Iterator

from dictamen.base.text import Lang, Text
from dictamen.norms.model import STATUSES, CompiledEdition
from dictamen.views.blocks import BREAK, Block, Paragraph
from dictamen.views.writer import Writer, typed


def edition_line(edition: CompiledEdition, lang: Lang) -> str:
    """The norm, the edition and its status."""
    status = STATUSES[edition.status](lang)
    revision = Text("revision", "revisión")(lang)
    line = f"{edition.name} ({status}; {edition.norm}, {revision} {edition.revision})"
    if edition.folder:
        line += Text(f", from {edition.folder}", f", de {edition.folder}")(lang)
    return line


def other_readings(edition: CompiledEdition) -> str:
    """Those that are not the adopted ones, as `--reading` takes them."""
    return ", ".join(f"{r.id}={r.chosen.id}" for r in edition.readings if r.chosen != r.choices[0])


def edition_blocks(w: Writer) -> Iterator[Block]:
    line = typed(edition_line(w.edition, w.lang), "strong")
    if other := other_readings(w.edition):
        lead = Text("Alternative readings: ", "Interpretaciones alternativas: ")
        line = [*line, BREAK, *w.say(lead), *typed(other)]
    yield Paragraph(line)
