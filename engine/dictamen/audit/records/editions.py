"""A record's edition against its digests, the lock files and the edition as it stands today."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from dictamen.audit.records.comparing import unequal
from dictamen.audit.records.lists import restored
from dictamen.audit.records.sealing import RawRecord, item_digests
from dictamen.audit.records.verification import Standing, Today, VerdictToday
from dictamen.base.errors import NormError, Problem
from dictamen.base.text import Text
from dictamen.evaluation.run import run
from dictamen.norms.differences import ABSENT, content_differences, item_of, shown
from dictamen.norms.digest import edition_digest
from dictamen.norms.folders import find_norms
from dictamen.norms.layers import Content
from dictamen.norms.loading import load_edition, with_readings
from dictamen.norms.lock import published
from dictamen.norms.model import CompiledEdition
from dictamen.norms.revisions import kept_revision

_ALTERED = Text(
    "It was altered after the record was made: it does not match its digest.",
    "Se alteró después de crear el registro: no coincide con su huella.",
)


def edition_today(record: RawRecord, folders: Sequence[Path]) -> CompiledEdition | None:
    """The edition of that name, under those of the record's readings that it still offers."""
    stored = record["edition"]
    norm = find_norms(folders).get(stored["norm"])
    if norm is None or stored["id"] not in norm.editions:
        return None
    edition = load_edition(norm, stored["id"])
    offered = {(r.id, choice.id) for r in edition.readings for choice in r.choices}
    chosen = dict(offered.intersection(record["readings"].items()))
    return with_readings(edition, chosen) if chosen.items() - edition.chosen.items() else edition


def publication(stored: RawRecord, folders: Sequence[Path]) -> Standing:
    """The bundled lock, if it lists that revision, and else that of the auditor's folders."""
    for norms in (find_norms(), find_norms(folders)):
        with suppress(KeyError):
            locked = published(norms[stored["norm"]])[stored["id"]][stored["revision"]]
            return "published" if locked == edition_digest(stored["content"]) else "contradicted"
    # With no lock at hand, a record that owns up to an altered edition is believed.
    return "contradicted" if stored.get("provenance") == "altered" else "unpublished"


def as_published(stored: RawRecord, folders: Sequence[Path]) -> Content | None:
    norm = find_norms(folders).get(stored["norm"])
    if norm is None or stored["id"] not in norm.editions:
        return None
    with suppress(NormError):
        kept = kept_revision(norm, f"{stored['id']}@{stored['revision']}")
        return kept.content if kept else None
    return None


def status(edition: CompiledEdition, standing: Standing) -> str:
    """As a loaded edition has it: an imitation has no standing, whatever it claims."""
    norm = find_norms().get(edition.norm)
    is_bundled_name = norm is not None and edition.id in norm.editions
    if standing == "unpublished" and is_bundled_name:
        return standing
    return "altered" if standing == "contradicted" else edition.status


def edition_faults(
    stored: RawRecord, standing: Standing, known: Content | None
) -> Iterator[Problem]:
    """`known` is the revision that it claims to be or, if that was not kept, today's."""
    content = stored["content"]
    named = {key: content["edition"].get(key) for key in ("id", "revision")}
    for key, a, b in unequal(named | {"norm": content["norm"].get("id")}, stored):
        if a is not ABSENT:
            text = Text("The record names ", "El registro nombra ") + shown(b)
            text += Text(", but its content says ", ", pero su contenido dice ")
            yield Problem(text + shown(a) + ".", field=f"edition.{key}")
    intact = edition_digest(content) == stored["digest"]
    if not intact:
        yield Problem(_ALTERED, field="edition")
    altered = [name for name, _, _ in unequal(stored["item_digests"], item_digests(content))]
    yield from (Problem(_ALTERED, field=name) for name in altered)
    if standing == "contradicted":
        name, revision = f"{stored['norm']} {stored['id']}", stored["revision"]
        text = Text(
            f"It claims to be {name}, revision {revision}, but what was published under that "
            "name has other content. An edition of one's own needs its own name or revision.",
            f"Dice ser {name}, revisión {revision}, pero lo publicado con ese nombre tiene otro "
            "contenido. Una edición propia necesita su propio nombre o revisión.",
        )
        yield Problem(text, field="edition")
    if known and (standing == "contradicted" or not intact):
        for path, a, b in content_differences(content, known):
            # Today's may be a later revision, whose own changes are nobody's fault.
            if altered and item_of(path) not in altered:
                continue
            text = Text("The record has ", "En el registro figura ") + shown(a)
            number = known["edition"]["revision"]
            text += Text(f"; revision {number} has ", f"; en la revisión {number}, ")
            yield Problem(text + shown(b) + ".", field=path)


def decided_today(record: RawRecord, today: CompiledEdition, corrected: bool) -> Today:
    """The inputs are run again only if the content is not the same, or the engine `corrected`."""
    content = record["edition"]["content"]
    if edition_digest(content) == edition_digest(today.content) and not corrected:
        return Today(today.revision, today.status)
    paths = (path for path, _, _ in content_differences(content, today.content))
    items = list(dict.fromkeys(map(item_of, paths)))
    outcome = run(today, restored(record, today)[0])
    rows = [(case, False, outcome.verdicts_at(row)) for row, case in enumerate(record["cases"])]
    if rolled := outcome.structures:
        verdicts = {name: rolled.verdicts_at(row) for row, name in enumerate(rolled.ids)}
        rows += [(kept, True, verdicts.get(kept["id"], {})) for kept in record["structures"]]
    changes = [
        VerdictToday(kept["id"], structure, key, kept["verdicts"].get(key), now.get(key))
        for kept, structure, now in rows
        for key, _, _ in unequal(kept["verdicts"], now)
    ]
    return Today(today.revision, today.status, items, changes)
