"""What `dictamen check` found, as text and as data."""

from collections.abc import Sequence
from typing import Any

from dictamen.authoring.check import Checked, Finding
from dictamen.authoring.check.findings import Level
from dictamen.base.text import Lang, Text, one_line
from dictamen.views.terminal import heading, wrapped

_LEVELS: dict[Level, tuple[str, Text]] = {
    "fault": ("faults", Text("Faults", "Errores")),
    "warning": ("warnings", Text("Warnings", "Avisos")),
    "unreached": (
        "unreached",
        Text("Rows and clauses that no example reaches", "Filas y cláusulas sin ejemplo"),
    ),
}


def check_lines(checks: Sequence[Checked], lang: Lang, strict: bool = False) -> list[str]:
    lines = [line for checked in checks for line in (*norm_lines(checked, lang), "")]
    counts = [sum(len(checked.at(level)) for checked in checks) for level in _LEVELS]
    passed = all(checked.passes(strict) for checked in checks)
    verdict = Text("Passed.", "Correcto.") if passed else Text("Failed.", "Incorrecto.")
    tally = Text(
        "Faults: {}. Warnings: {}. Unreached: {}.", "Errores: {}. Avisos: {}. Sin ejemplo: {}."
    )
    return [*lines, f"{heading(verdict(lang))} {tally(lang).format(*counts)}"]


def norm_lines(checked: Checked, lang: Lang, levels: Sequence[Level] = tuple(_LEVELS)) -> list[str]:
    lines = [_title(checked, lang)] if checked.subject else []
    for level in (level for level in levels if checked.at(level)):
        lines += ["", f"  {_LEVELS[level][1](lang)}"]
        lines += [line for finding in checked.at(level) for line in _finding_lines(finding, lang)]
    return lines


def _title(checked: Checked, lang: Lang) -> str:
    assert checked.subject is not None
    norm = checked.subject.norm
    name = norm.id if norm.bundled else f"{norm.id} ({checked.subject.root})"
    editions = ", ".join(revision.edition for revision in checked.revisions)
    detail = Text(
        f". Editions: {editions}. Examples: {checked.examples}.",
        f". Ediciones: {editions}. Ejemplos: {checked.examples}.",
    )
    return heading(one_line(name, 1000)) + (detail(lang) if editions else "")


def _finding_lines(finding: Finding, lang: Lang) -> list[str]:
    problem = finding.problem
    where = ": ".join(filter(None, (problem.place(lang), problem.field)))
    editions = f" [{'; '.join(finding.editions)}]" if finding.editions else ""
    lead = "  " + one_line(where + editions, 2000)
    if finding.level == "unreached":
        return [lead]
    return [lead, *wrapped(one_line(problem.text(lang), 2000), " " * 6)]


def check_data(checks: Sequence[Checked], lang: Lang, strict: bool = False) -> dict[str, Any]:
    return {
        "passed": all(checked.passes(strict) for checked in checks),
        "norms": [_norm_data(checked, lang) for checked in checks],
    }


def _norm_data(checked: Checked, lang: Lang) -> dict[str, Any]:
    subject = checked.subject
    return {
        "norm": subject.norm.id if subject else None,
        "folder": str(subject.root) if subject and not subject.norm.bundled else None,
        "editions": [
            {"id": revision.edition, "revision": revision.number, "digest": revision.digest}
            for revision in checked.revisions
        ],
        "examples": checked.examples,
        **{
            key: [_finding_data(finding, lang) for finding in checked.at(level)]
            for level, (key, _) in _LEVELS.items()
        },
    }


def _finding_data(finding: Finding, lang: Lang) -> dict[str, Any]:
    problem = finding.problem
    return {
        "kind": finding.kind,
        "file": problem.place.file,
        "line": problem.place.line,
        "name": problem.field,
        "text": problem.text(lang),
        "editions": list(finding.editions),
    }
