"""The edition that a result holds under, with which every view starts."""

from collections.abc import Iterator

from dictamen.base.text import Lang, Text
from dictamen.norms.model import CompiledEdition, status_text
from dictamen.norms.provenance import STATES
from dictamen.views.blocks import Block, Heading, Line, Paragraph
from dictamen.views.writer import SPACE, Writer, joined, typed


def edition_line(edition: CompiledEdition, lang: Lang, formal: bool = False) -> str:
    """The norm, the edition and its status."""
    status = status_text(edition.status, edition.entry)(lang)
    revision = Text("revision", "revisión")(lang)
    norm = "" if formal else f"{edition.norm}, "
    line = f"{edition.name} ({status}; {norm}{revision} {edition.revision})"
    if folders := Text.join(" + ", edition.provenance.folders):
        line += (Text(", from ", ", de ") + folders)(lang)
    return line


def provenance_text(edition: CompiledEdition) -> Text:
    """Whether it is published, and on which base or under which later revision it stands."""
    found = edition.provenance
    text = STATES[found.state]
    if found.base:
        text += Text(f", on {found.base}", f", sobre {found.base}")
    if found.false_base:
        text += Text.of(" (") + STATES[found.false_base] + ")"
    if found.newest:
        text += Text(
            f", and since replaced by revision {found.newest}",
            f", y sustituida después por la revisión {found.newest}",
        )
    return text


def other_readings(edition: CompiledEdition) -> str:
    """Those that are not the adopted ones, as `--reading` takes them."""
    return ", ".join(f"{r.id}={r.chosen.id}" for r in edition.readings if r.chosen != r.choices[0])


def other_readings_told(w: Writer) -> list[Line]:
    other = (r for r in w.edition.readings if r.chosen != r.choices[0])
    return [w.say(reading.question + " " + reading.chosen.label) for reading in other]


def edition_blocks(w: Writer) -> Iterator[Block]:
    yield Heading(2, edition_line(w.edition, w.lang, w.formal))
    yield Paragraph(
        [
            *typed(w.edition.provenance.digest, "code"),
            *w.say(Text.of(" (") + provenance_text(w.edition) + ")"),
        ]
    )
    if other := other_readings(w.edition):
        lead = Text("Alternative readings: ", "Interpretaciones alternativas: ")
        told = joined(other_readings_told(w), SPACE) if w.formal else typed(other)
        yield Paragraph([*w.say(lead), *told])
