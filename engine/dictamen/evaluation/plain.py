"""Results as plain data: the form that JSON output, records and the workbench share."""

from typing import Any

from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.norms.model import CompiledEdition

Data = dict[str, Any]


def edition_data(edition: CompiledEdition) -> Data:
    """What every output starts with. `norms_folder` is there when the edition is not bundled."""
    data = {
        "norm": edition.norm,
        "edition": edition.id,
        "status": edition.status,
        "revision": edition.revision,
        "readings": edition.chosen,
    }
    return data if edition.folder is None else data | {"norms_folder": edition.folder}


def problem_data(problem: Problem, lang: Lang) -> Data:
    place = {k: v for k, v in vars(problem.place).items() if v is not None and k != "case"}
    return {"field": problem.field, "text": problem.text(lang), **place}


def warnings_data(outcome: Outcome, lang: Lang) -> list[Data]:
    return [problem_data(problem, lang) for problem in file_warnings(outcome)]


def _findings(findings: Findings, row: int, lang: Lang) -> Data:
    notes = [
        {"id": note.id, "kind": note.kind, "text": note.text(lang), "cite": note.citation(lang)}
        for note in findings.notes_at(row)
    ]
    return {
        "verdicts": findings.verdicts_at(row),
        "values": findings.values_at(row),
        "notes": notes,
    }


def case_data(outcome: Outcome, row: int, lang: Lang) -> Data:
    cases = outcome.cases
    data: Data = {"id": cases.id(row)}
    data |= {key: x for key in ("name", "structure_id") if (x := cases.value(key, row))}
    data |= _findings(outcome, row, lang)
    data["errors"] = [problem_data(problem, lang) for problem in outcome.errors_at(row)]
    if cases.carried:
        data["carried"] = {name: values[row] for name, values in cases.carried.items()}
    return data


def structure_data(structures: Structures, row: int, lang: Lang) -> Data:
    return {"id": structures.ids[row], **_findings(structures, row, lang)}


def structures_data(outcome: Outcome, lang: Lang) -> list[Data]:
    found = outcome.structures
    return [structure_data(found, row, lang) for row in range(found.size)] if found else []


def results_data(outcome: Outcome, lang: Lang, lazily: bool = False) -> Data:
    """With `lazily`, `cases` is an iterator, for writing a large inventory out as it goes."""
    cases = (case_data(outcome, row, lang) for row in range(outcome.size))
    return {
        **edition_data(outcome.edition),
        "warnings": warnings_data(outcome, lang),
        "cases": cases if lazily else list(cases),
        "structures": structures_data(outcome, lang),
    }
