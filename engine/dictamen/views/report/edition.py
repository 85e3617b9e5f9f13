"""A report's front and closing: its project, the edition, the digests and the signatures."""

from collections.abc import Iterator

from dictamen.base.text import Text, one_line
from dictamen.base.version import __version__
from dictamen.cases.project import Project
from dictamen.cases.project.dates import day_of, in_words
from dictamen.norms.fields import Tone
from dictamen.norms.items.manifest import SourceDocument
from dictamen.norms.model import STATUSES
from dictamen.norms.provenance import STATES
from dictamen.views.blocks import (
    Block,
    Callout,
    Cover,
    Line,
    Logo,
    Paragraph,
    Signatures,
)
from dictamen.views.edition import other_readings_told, provenance_text
from dictamen.views.writer import SPACE, Writer, joined, typed

_ROLES = (
    Text("Prepared by", "Elaborado por"),
    Text("Checked by", "Revisado por"),
    Text("Approved by", "Aprobado por"),
)
_BLANKS = (
    Text("Name", "Nombre y apellidos"),
    Text("Qualification and registration no.", "Titulación y n.º de colegiado"),
    Text("Place and date", "Lugar y fecha"),
    Text("Signature", "Firma"),
)


def edition_name(w: Writer) -> str:
    """It heads every page, so one that is altered or not published is marked on each."""
    edition, state = w.edition, w.edition.provenance.state
    parts = [STATUSES[edition.status], Text("revision ", "revisión ") + str(edition.revision)]
    parts += [STATES[state]] if state != "published" and not edition.provenance.is_imitation else []
    if newest := edition.provenance.newest:
        parts.append(Text(f"replaced by revision {newest}", f"sustituida por la {newest}"))
    return f"{edition.name} ({Text.join('; ', parts)(w.lang)})"


def cover(project: Project, subject: str, w: Writer) -> Cover:
    """`subject` is what the report would be called with no project."""
    revision = project.revision and f"Rev. {one_line(project.revision, 12)}"
    return Cover(
        project.firm,
        Logo(project.logo) if project.logo else None,
        subject if project.title else "",
        " · ".join(filter(None, (one_line(project.contract, 36), revision))),
        project.author,
        day_of(project.date),
    )


def _particulars(project: Project, w: Writer) -> list[tuple[Text, Line]]:
    day = day_of(project.date)
    return [
        (Text("Client", "Cliente"), typed(project.client)),
        (Text("Contract", "Contrato"), typed(project.contract)),
        *zip(_ROLES, map(typed, _signers(project)), strict=True),
        (Text("Date", "Fecha"), typed(in_words(day, w.lang) if day else project.date)),
        (Text("Revision", "Revisión"), typed(project.revision)),
    ]


def _signers(project: Project) -> tuple[str, str, str]:
    return project.author, project.reviewer, project.approver


def front_blocks(
    details: list[tuple[Text, Line]], project: Project | None, w: Writer
) -> Iterator[Block]:
    """Whatever makes this other than the usual edition in force is said on the first page."""
    edition = w.edition
    folders = dict.fromkeys((*edition.provenance.folders, *edition.prose.folders))
    yield w.pairs(
        [
            *(_particulars(project, w) if project else ()),
            (Text("Norm", "Norma"), typed(edition_name(w))),
            (Text("Own norm files", "Norma propia"), typed("; ".join(folders))),
            (Text("Other readings", "Interpretaciones"), joined(other_readings_told(w))),
            *details,
        ],
    )
    yield from standing_blocks(w)


def standing_blocks(w: Writer) -> Iterator[Block]:
    edition = w.edition
    if warnings := edition.provenance.warnings:
        title = (
            STATUSES[edition.status]
            if edition.provenance.is_imitation
            else Text("About this edition", "Sobre esta edición")
        )
        tone: Tone = "bad" if edition.provenance.is_imitation else "warning"
        yield Callout(tone, w.say(title), [typed(w.in_words(text)(w.lang)) for text in warnings])
    if edition.status in ("draft", "superseded"):
        title = Text("This edition is not in force", "Esta edición no está en vigor")
        remark = edition.entry.remark or STATUSES[edition.status]
        yield Callout("warning", w.say(title), [w.say(remark)])


def closing_blocks(digest: str | Text, project: Project | None, w: Writer) -> Iterator[Block]:
    """`digest` is the record's, or else the reason that there is none."""
    edition = w.edition
    dated = Text.join(
        "; ", filter(None, (edition_name(w), edition.entry.date, provenance_text(edition)))
    )
    remark = edition.entry.remark
    yield w.heading(1, Text("Edition and traceability", "Edición y trazabilidad"))
    yield w.pairs(
        [
            (
                Text("Edition", "Edición"),
                joined([w.say(dated), w.say(remark, "aside"), w.say(edition.entry.why, "aside")]),
            ),
            (
                Text("Sources", "Fuentes"),
                joined(_source(source, w) for source in edition.manifest.sources),
            ),
            (
                Text("Program", "Programa"),
                joined(
                    [
                        typed(f"dictamen {__version__}"),
                        w.say(edition.manifest.notice, "aside"),
                    ]
                ),
            ),
            (
                Text("Edition's digest", "Huella de la edición"),
                typed(edition.provenance.digest, "code"),
            ),
            (
                Text("Record's digest", "Huella del registro"),
                typed(digest, "code") if isinstance(digest, str) else w.say(digest),
            ),
        ],
    )
    if isinstance(digest, str):
        text = Text(
            "The record holds the inputs, the edition and every step of the verdicts. It is "
            "attached to the report in PDF, and is otherwise a file of its own. `dictamen verify` "
            "replays it. Its digest identifies it, but is not a signature.",
            "El registro contiene los datos, la edición y cada paso del dictamen. Va adjunto al "
            "informe en PDF y, en otro caso, es un archivo aparte. "
            "`dictamen verify` repite su cálculo. La huella lo identifica, pero no es una firma.",
        )
        yield Paragraph(w.say(text), leads=True)
    yield w.heading(1, Text("Signatures", "Firmas"))
    yield Signatures(
        [role(w.lang) for role in _ROLES],
        [blank(w.lang) for blank in _BLANKS],
        _signers(project or Project()),
    )


def _source(source: SourceDocument, w: Writer) -> Line:
    parts = (source.name, source.title, source.publisher, source.date)
    named = ". ".join(dict.fromkeys(part.rstrip(".") for part in parts if part))
    return joined([typed(named + "."), w.say(source.remark, "aside")], SPACE)
