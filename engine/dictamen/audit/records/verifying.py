"""Verifying a record: its digests, its edition, and a replay of its inputs."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from dictamen.audit.records import editions
from dictamen.audit.records.attachment import attached_record, is_pdf
from dictamen.audit.records.comparing import differences, unequal
from dictamen.audit.records.conclusions import KINDS, Conclude, conclusion_faults
from dictamen.audit.records.corrections import replay_as_made
from dictamen.audit.records.findings import stored_findings
from dictamen.audit.records.lists import check_all_inputs, restored
from dictamen.audit.records.reading import no_record, read_record, too_many, validate_edition
from dictamen.audit.records.sealing import RawRecord, most_cases, record_digest
from dictamen.audit.records.verification import RecordCheck
from dictamen.base.errors import NormError, Problem, UsageError
from dictamen.base.text import Text, one_line
from dictamen.evaluation.run import run
from dictamen.norms.canonical import NotCanonicalError
from dictamen.norms.compile import compile_edition
from dictamen.norms.model import CompiledEdition

_LISTED = 200
_DIGEST = Text(
    "The record was altered after it was made: it does not match its digest.",
    "El registro se alteró después de crearse: no coincide con su huella.",
)
_BROKEN = Text(
    "The record's edition and readings cannot be run. ",
    "No se puede calcular con la edición y las interpretaciones del registro. ",
)
_NO_TODAY = Text(
    "Today's revision cannot be loaded, so it was not compared. ",
    "No se puede cargar la revisión actual, por lo que no se ha comparado. ",
)
_COMPARED = Text("Under the edition compared with. ", "Con la edición comparada. ")
_OTHER_DATA = Text(
    "The comparison with another edition is not of the same cases.",
    "La comparación con otra edición no es de los mismos casos.",
)
_UNSTATED = Text(
    "The record does not state which choice was made for this reading.",
    "El registro no indica qué opción se eligió para esta interpretación.",
)


def verify_record(
    data: bytes,
    name: str,
    conclude: Conclude,
    folders: Sequence[Path] = (),
    cross_check: bool = False,
) -> RecordCheck:
    """Raises a `DictamenError` for a file that is no record, nor a PDF that carries one.

    An altered one has `faults`.
    """
    attached = attached_record(data, name) if is_pdf(data) else None
    if attached:
        data, name = attached.data, f"{name} ({one_line(attached.name, 80)})"
    record = read_record(data, name)
    stored, digest = record["edition"], _digest(record, name)
    standing, today, remarks = editions.publication(stored, folders), None, []
    try:
        today = editions.edition_today(record, folders)
    except NormError as error:
        remarks.append(Problem(_NO_TODAY + Text(error.problems[0]("en"), error.problems[0]("es"))))
    same = today if today and today.provenance.digest == stored["digest"] else None
    if same and standing != "contradicted":
        remarks += same.provenance.problems
    known = editions.as_published(stored, folders) or (today.content if today else None)
    faults = [] if digest == record["digest"] else [Problem(_DIGEST, field="digest")]
    faults += attached.faults if attached else ()
    faults += islice(
        editions.edition_faults(stored, standing, known),
        _LISTED + 1,
    )
    edition = corrected = None
    try:
        validate_edition(stored)
        edition = compile_edition(stored["content"], record["readings"], stored["foreign"])
    except (NormError, UsageError) as error:
        faults += [Problem(_BROKEN + p.text, field=p.field) for p in error.problems]
    if edition and len(record["cases"]) > most_cases(edition):
        raise too_many(name, most_cases(edition))
    if edition:
        altered, doubts = check_all_inputs(record, edition)
        remarks += doubts
        replay = partial(_replay, record, conclude=conclude, cross_check=cross_check)
        unexplained, corrected = replay_as_made(record, edition, today, replay)
        faults += altered + unexplained
    compared = None
    if "compared" in record:
        inner = json.dumps(record["compared"]).encode()
        compared = verify_record(inner, name, conclude, folders, cross_check)
        faults += [replace(p, text=_COMPARED + p.text) for p in compared.faults]
        faults += [] if _same_data(record, record["compared"]) else [Problem(_OTHER_DATA)]
    return RecordCheck(
        compared=compared,
        digest=digest,
        digest_matches=digest == record["digest"],
        edition_digest=stored["digest"],
        engine=record["engine"],
        norm=stored["norm"],
        edition=stored["id"],
        revision=stored["revision"],
        status=(same and same.provenance.false_base)
        or (editions.status(edition, standing) if edition else None),
        concluded={kind: len(record.get(kind, ())) for kind in KINDS}
        | ({"plans": 1} if "plan" in record else {})
        | ({"comparisons": 1} if compared else {}),
        readings=record["readings"],
        cases=len(record["cases"]),
        structures=len(record["structures"]),
        publication=standing,
        replayed=edition is not None,
        cross_checked=cross_check and edition is not None,
        today=editions.decided_today(record, today, bool(corrected))
        if today and not faults
        else None,
        faults=faults[:_LISTED],
        more_faults=len(faults) > _LISTED,
        remarks=remarks[:_LISTED],
        attachment=attached.name if attached else None,
        corrected=None if faults else corrected,
    )


def _same_data(record: RawRecord, other: RawRecord) -> bool:
    """As typed, since each edition reads them in its own way."""
    lists = record.get("lists", {}).keys() & other.get("lists", {}).keys()

    def typed(each: RawRecord) -> tuple[object, ...]:
        tables = (each["cases"], *(each["lists"][name]["rows"] for name in sorted(lists)))
        rows = [[(row["given"], row.get("corrected")) for row in table] for table in tables]
        return each["edition"]["norm"], rows

    return typed(record) == typed(other)


def _digest(record: RawRecord, name: str) -> str:
    try:
        return record_digest(record)
    except NotCanonicalError:
        why = Text(
            "it holds a number that is not finite, or text that is not Unicode",
            "contiene un número no finito o un texto que no es Unicode",
        )
        raise no_record(name, why) from None


def _replay(
    record: RawRecord, edition: CompiledEdition, conclude: Conclude, cross_check: bool
) -> list[Problem]:
    cases, faults = restored(record, edition)
    unstated = (name for name, _, _ in unequal(record["readings"], edition.chosen))
    faults += [Problem(_UNSTATED, field=name) for name in unstated if name in edition.chosen]
    outcome = run(edition, cases)
    faults += islice(differences(record, stored_findings(outcome), edition), _LISTED + 1)
    faults += [] if faults else conclusion_faults(record, outcome, conclude)
    if cross_check:
        from dictamen.audit.second_engine import cross_check_edition

        faults += cross_check_edition(edition, cases)
    return faults
