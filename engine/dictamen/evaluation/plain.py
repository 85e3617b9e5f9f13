"""Results as plain data: the shapes that JSON output, records and the workbench share."""

from collections.abc import Iterator, Sequence
from typing import Any, NotRequired

from typing_extensions import TypedDict

from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.evaluation.by_row import notes_by_row, values_by_row, verdicts_by_row
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.outcome import Findings, Outcome, Remark, Value
from dictamen.norms.model import CompiledEdition, Notice
from dictamen.norms.provenance import State


class EditionData(TypedDict):
    """What every output starts with.

    `norms_folders` are the user's folders that gave it files, and `norms_folder` the last of them.
    `base` is the revision that a layer stands on, and `base_provenance` says if that is not what
    its name claims. `newer_base` and `newest_revision` are given where later ones exist.
    """

    norm: str
    edition: str
    status: str
    revision: int
    digest: str
    provenance: State
    readings: dict[str, str]
    norms_folder: NotRequired[str]
    norms_folders: NotRequired[list[str]]
    base: NotRequired[str]
    base_provenance: NotRequired[State]
    newer_base: NotRequired[str]
    newest_revision: NotRequired[int]


class ProblemData(TypedDict):
    field: str | None
    text: str
    file: NotRequired[str]
    line: NotRequired[int]
    sheet: NotRequired[str]
    row: NotRequired[int]
    column: NotRequired[str]


class NoteData(TypedDict):
    id: str
    kind: str
    text: str
    cite: str


class StructureData(TypedDict):
    id: str
    verdicts: dict[str, str]
    values: dict[str, Value]
    notes: list[NoteData]


class CaseData(StructureData):
    name: NotRequired[str]
    structure_id: NotRequired[str]
    errors: list[ProblemData]
    carried: NotRequired[dict[str, str | None]]


def edition_data(edition: CompiledEdition) -> EditionData:
    found = edition.provenance
    data: EditionData = {
        "norm": edition.norm,
        "edition": edition.id,
        "status": edition.status,
        "revision": edition.revision,
        "digest": found.digest,
        "provenance": found.state,
        "readings": edition.chosen,
    }
    if found.folders:
        data["norms_folder"], data["norms_folders"] = found.folders[-1], list(found.folders)
    if found.base:
        data["base"] = found.base
    if found.false_base:
        data["base_provenance"] = found.false_base
    if found.newer_base:
        data["newer_base"] = found.newer_base
    if found.newest:
        data["newest_revision"] = found.newest
    return data


def provenance_columns(edition: CompiledEdition) -> dict[str, str | int]:
    """What each row of a table of results says of its edition's files."""
    found = edition.provenance
    columns: dict[str, str | int] = {"revision": edition.revision, "digest": found.digest}
    columns["provenance"] = found.state
    others = {
        "norms_folders": " | ".join(found.folders),
        "base": found.base,
        "base_provenance": found.false_base,
        "newer_base": found.newer_base,
        "newest_revision": found.newest,
    }
    return columns | {name: value for name, value in others.items() if value}


def problem_data(problem: Problem, lang: Lang) -> ProblemData:
    data: ProblemData = {"field": problem.field, "text": problem.text(lang)}
    for key in ("file", "line", "sheet", "row", "column"):
        if (value := getattr(problem.place, key)) is not None:
            data[key] = value
    return data


def warnings_data(outcome: Outcome, lang: Lang) -> list[ProblemData]:
    return [problem_data(problem, lang) for problem in file_warnings(outcome)]


def note_data(note: Remark, lang: Lang) -> NoteData:
    return {"id": note.id, "kind": note.kind, "text": note.text(lang), "cite": note.citation(lang)}


def _findings(
    names: Sequence[str], findings: Findings, rows: Sequence[int], lang: Lang
) -> Iterator[StructureData]:
    def told(notice: Notice, row: int) -> NoteData:
        text = findings.wording(notice, row)
        return note_data(Remark(notice.id, notice.kind, text, notice.citation), lang)

    parts = verdicts_by_row(findings, rows), values_by_row(findings, rows)
    for name, verdicts, values, notes in zip(
        names, *parts, notes_by_row(findings, rows, told), strict=True
    ):
        own = [note.copy() for note in notes]
        yield {"id": name, "verdicts": verdicts, "values": values, "notes": own}


def cases_data(outcome: Outcome, rows: Sequence[int], lang: Lang) -> Iterator[CaseData]:
    cases = outcome.cases
    ids = [cases.id(row) for row in rows]
    for row, found in zip(rows, _findings(ids, outcome, rows, lang), strict=True):
        # Built so, since a reader looks for these beside the id.
        named: Any = {key: x for key in ("name", "structure_id") if (x := cases.value(key, row))}
        data: CaseData = {"id": found["id"]} | named | found
        data["errors"] = [problem_data(problem, lang) for problem in outcome.errors_at(row)]
        if cases.carried:
            data["carried"] = {name: values[row] for name, values in cases.carried.items()}
        yield data


def case_data(outcome: Outcome, row: int, lang: Lang) -> CaseData:
    return next(cases_data(outcome, [row], lang))


def structures_data(outcome: Outcome, lang: Lang) -> list[StructureData]:
    found = outcome.structures
    return list(_findings(found.ids, found, range(found.size), lang)) if found else []
