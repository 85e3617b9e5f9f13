"""A report's project, however it is given."""

from collections.abc import Mapping
from pathlib import Path

from dictamen.api.answer import File
from dictamen.cases.dossier import Dossier
from dictamen.cases.project import Project as Project
from dictamen.cases.project import read_project

GivenProject = Project | Mapping[str, object] | File


def open_project(given: GivenProject | None) -> tuple[Project | None, list[Path]]:
    """With the files that it was read from."""
    if given is None:
        return None, []
    if isinstance(given, Project):
        # One that was made directly has not been checked.
        return Project.from_mapping(given.to_mapping(), given.logo), []
    if isinstance(given, Mapping):
        return Project.from_mapping(given), []
    return read_project(Path(given))


def saved_project(dossier: Dossier | None) -> Project | None:
    """That of a project file, if it has any."""
    if dossier is None or not (dossier.project or dossier.logo):
        return None
    return Project.from_mapping(dossier.project, dossier.logo.content if dossier.logo else None)
