"""The JSON of a check, of a publication and of a scaffold."""

from typing_extensions import TypedDict

from dictamen.authoring.check import Checked, Finding
from dictamen.base.text import Lang


class FindingData(TypedDict):
    kind: str
    file: str | None
    line: int | None
    name: str | None
    text: str
    editions: list[str]


class PublishedData(TypedDict):
    id: str
    revision: int
    digest: str


class CheckedData(TypedDict):
    norm: str | None
    folder: str | None
    editions: list[PublishedData]
    examples: int
    faults: list[FindingData]
    warnings: list[FindingData]
    unreached: list[FindingData]


class CheckData(TypedDict):
    passed: bool
    norms: list[CheckedData]


class PublicationData(CheckData):
    published: dict[str, list[str]]


class ScaffoldData(TypedDict):
    files: list[str]
    manifest: str
    to_add: str


def checked_data(checked: Checked, lang: Lang) -> CheckedData:
    subject = checked.subject
    return {
        "norm": subject.norm.id if subject else None,
        "folder": str(subject.root) if subject and not subject.norm.bundled else None,
        "editions": [
            {"id": revision.edition, "revision": revision.number, "digest": revision.digest}
            for revision in checked.revisions
        ],
        "examples": checked.examples,
        "faults": [_finding(found, lang) for found in checked.at("fault")],
        "warnings": [_finding(found, lang) for found in checked.at("warning")],
        "unreached": [_finding(found, lang) for found in checked.at("unreached")],
    }


def _finding(finding: Finding, lang: Lang) -> FindingData:
    problem = finding.problem
    return {
        "kind": finding.kind,
        "file": problem.place.file,
        "line": problem.place.line,
        "name": problem.field,
        "text": problem.text(lang),
        "editions": list(finding.editions),
    }
