"""A record's verification."""

from collections.abc import Iterator, Sequence

from dictamen.audit.records import comparing
from dictamen.audit.records.verification import RecordCheck, ResultNow, Standing, VerdictToday
from dictamen.base.errors import Problem
from dictamen.base.text import Text, one_line
from dictamen.norms.differences import shown
from dictamen.norms.fields import Choice
from dictamen.norms.model import STATUSES
from dictamen.views.blocks import Block, Bullets, Callout
from dictamen.views.writer import Pen, typed

_SHOWN = 30
_VERIFIED = Choice("verified", Text("Verified", "Verificado"), tone="good")
_UNPUBLISHED = Choice(
    "verified",
    Text("Verified, but NOT a published edition", "Verificado, pero la edición NO está publicada"),
    tone="warning",
)
_CORRECTED = Choice(
    "verified",
    Text(
        "Intact, but its results have been CORRECTED",
        "Íntegro, pero sus resultados se han CORREGIDO",
    ),
    tone="warning",
)
_FAILED = Choice("failed", Text("NOT verified", "NO verificado"), tone="bad")
_PUBLICATION: dict[Standing, Text] = {
    "published": Text(
        "Published: its content is that of the lock file.",
        "Publicada: su contenido es el del archivo de huellas.",
    ),
    "unpublished": Text(
        "Not published in any lock file at hand, so only the record vouches for its tables. If "
        "an own folder has published it, name that with --norms.",
        "No consta como publicada en ningún archivo de huellas disponible: solo el registro "
        "avala sus tablas. Si la publicó una carpeta propia, indíquela con --norms.",
    ),
    "contradicted": Text(
        "NOT the one that was published under this name and revision.",
        "NO es la que se publicó con este nombre y revisión.",
    ),
}
_ONLY_STEPS = Text(
    "The verdicts and results are the same. Only steps or notes differ.",
    "Los dictámenes y resultados son los mismos. Solo difieren pasos o notas.",
)
_UNSIGNED = Text(
    "The digest is not a signature. Compare it with the one in the signed report.",
    "La huella no es una firma. Compárela con la que figura en el informe firmado.",
)
NOT_THE_PAGES = Text(
    "This vouches for the record that the PDF carries, and not for its pages or its signatures. "
    "Compare the digest with the one on the pages, and check any signature in a PDF viewer.",
    "Esto avala el registro que lleva el PDF, no sus páginas ni sus firmas. Compare la huella con "
    "la que figura en las páginas, y compruebe las firmas en un visor de PDF.",
)


def verification_blocks(found: RecordCheck, pen: Pen) -> Iterator[Block]:
    lang, result = pen.lang, _VERIFIED if found.verified else _FAILED
    if found.verified and found.provenance != "published":
        result = _UNPUBLISHED
    result = _CORRECTED if found.corrected else result
    status = f"{STATUSES[found.status](lang)}; " if found.status else ""
    revision = Text("revision", "revisión")(lang)
    revision += f" {found.revision}"
    if found.today and found.today.revision > found.revision:
        newest = found.today.revision
        revision += Text(f", since replaced by {newest}", f", sustituida por la {newest}")(lang)
    name = one_line(f": {found.norm} {found.edition} ({status}{revision})")
    caveat = [pen.say(_UNSIGNED, "aside")] if found.verified else []
    caveat = [pen.say(NOT_THE_PAGES)] if found.attachment else caveat
    yield Callout(result.tone, [*pen.verdict(result), *typed(name)], caveat)
    yield pen.pairs((label, typed(one_line(text(lang), 2000))) for label, text in _facts(found))
    today = found.today
    changes = [_change(change) for change in today.changes] if today and today.differences else []
    if corrected := found.corrected:
        causes = [correction.value for correction in corrected.corrections]
        results = [_now(result) for result in corrected.results] or [_ONLY_STEPS]
        yield from _listed(Text("Corrected in the engine", "Corregido en el motor"), causes, pen)
        yield from _listed(Text("The results now", "Los resultados ahora"), results, pen)
    yield from _listed(Text("Faults", "Fallos"), found.faults, pen, found.more_faults)
    yield from _listed(Text("Decided otherwise today", "Dictámenes distintos hoy"), changes, pen)
    yield from _listed(Text("Remarks", "Observaciones"), found.remarks, pen)


def _facts(found: RecordCheck) -> list[tuple[Text, Text]]:
    stated = Text("(as stated)", "(la declarada)")
    if not found.digest_matches:
        stated = Text("(NOT the one stated)", "(NO es la declarada)")
    facts = [
        (Text("Digest", "Huella"), Text.of(f"{found.digest} ") + stated),
        (Text("Made by", "Creado con"), Text.of(f"dictamen {found.engine}")),
        (Text("Edition", "Edición"), _PUBLICATION[found.publication] + f" {found.edition_digest}"),
        (Text("Replay", "Recálculo"), _replay(found)),
    ]
    if found.verified and any(found.concluded.values()):
        counts = Text("Recommendations: {}; margins: {}.", "Recomendaciones: {}; márgenes: {}.")
        numbers = found.concluded["recommendations"], found.concluded["margins"]
        told = Text(counts.en.format(*numbers), counts.es.format(*numbers))
        if "plans" in found.concluded:
            told += Text(" The programme of works too.", " Y el programa de actuaciones.")
        facts.append((Text("Also replayed", "También"), told))
    if found.verified and (other := found.compared):
        name = Text(f"{other.edition}, revision ", f"{other.edition}, revisión ") + str(
            other.revision
        )
        told = (
            name
            + Text(", replayed too. ", ", también recalculada. ")
            + _PUBLICATION[other.publication]
        )
        facts.append((Text("Compared with", "Comparada con"), told + f" {other.edition_digest}"))
    if found.verified:
        facts.append((Text("Today", "Hoy"), _today(found)))
    if found.verified and found.cross_checked:
        agrees = Text(
            "It selects the same clauses and rows, here and beside the edition's boundaries.",
            "Elige las mismas cláusulas y filas, aquí y junto a los umbrales de la edición.",
        )
        facts.append((Text("Second engine", "Segundo motor"), agrees))
    return facts


def _replay(found: RecordCheck) -> Text:
    if not found.replayed:
        return Text("Not possible.", "No ha sido posible.")
    near, searched = comparing.RELATIVE, comparing.RELATIVE_SEARCHED
    return Text(
        f"Cases: {found.cases}; structures: {found.structures}. Verdicts, clauses and notes are "
        f"compared exactly, and figures within a relative tolerance of {near:g} ({searched:g} "
        "after a search or a simulation).",
        f"Casos: {found.cases}; estructuras: {found.structures}. Los dictámenes, cláusulas y notas "
        f"deben ser idénticos; las cifras admiten una tolerancia relativa de {near:g} "
        f"({searched:g} tras una búsqueda o una simulación).",
    )


def _today(found: RecordCheck) -> Text:
    if (today := found.today) is None:
        return Text(
            "No current revision of this edition is at hand to compare with.",
            "No se dispone de una revisión actual de esta edición con la que comparar.",
        )
    status = STATUSES[today.status]
    lead = Text(
        f"Today's revision, {today.revision} ({status.en}), ",
        f"La revisión actual, la {today.revision} ({status.es}), ",
    )
    if not today.differences and found.corrected:
        return lead + Text("has the same content.", "tiene el mismo contenido.")
    if not today.differences:
        return lead + Text(
            "has the same content and decides the same.",
            "tiene el mismo contenido y dictamina lo mismo.",
        )
    items = ", ".join(today.differences[:10]) + (", …" if len(today.differences) > 10 else "")
    effect = Text("gives the same verdicts", "da los mismos dictámenes")
    if today.changes:
        effect = Text("would decide OTHERWISE", "dictaminaría DE OTRO MODO")
    return lead + effect + Text(f". It differs in: {items}.", f". Difiere en: {items}.")


def _change(change: VerdictToday) -> Text:
    who = Text("structure", "estructura") if change.structure else Text("case", "caso")
    none = Text("no verdict", "sin dictamen")
    before, after = change.recorded or none, change.today or none
    return who + f" {change.id}: {change.verdict}: " + before + " → " + after


def _now(result: ResultNow) -> Text:
    who = Text("structure", "estructura") if result.structure else Text("case", "caso")
    now = (
        Text("rejected. ", "rechazado. ") + result.rejected
        if result.rejected
        else shown(result.now)
    )
    return who + f" {result.id}: {result.name}: " + shown(result.recorded) + " → " + now


def _listed(
    title: Text, entries: Sequence[Problem | Text], pen: Pen, more: bool = False
) -> list[Block]:
    """A terminal gets the first few. `more` says that even `entries` are not all there are."""
    shown = entries if pen.typeset else entries[:_SHOWN]
    lines = [typed(one_line(entry(pen.lang), 600)) for entry in shown]
    if rest := len(entries) - len(shown):
        count = f"{rest}+" if more else rest
        text = Text(f"{count} more: see --format json.", f"{count} más: véase --format json.")
        lines.append(pen.say(text))
    elif more:
        lines.append(typed("…"))
    return [pen.heading(2, title), Bullets(lines)] if lines else []
