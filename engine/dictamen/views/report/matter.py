"""All that a report tells, worked out before it is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from dictamen.base.document import Json
from dictamen.base.text import Text
from dictamen.cases.project import Project
from dictamen.studies.mitigation import Mitigation
from dictamen.studies.plan import Programme
from dictamen.studies.sensitivity import Sensitivity
from dictamen.studies.sweep import Margin
from dictamen.views.drawing import Painter


@dataclass(frozen=True)
class Matter:
    """`given` has the cases as they were typed. `mitigations` and `margins` are by row, and a
    case has the mitigation of its structure.

    A structure's margins are under its first case.
    `title` names an inventory. `digest` is the record's, or else why there is no record.
    """

    sensitivity: Sensitivity
    given: Sequence[Mapping[str, Json]]
    mitigations: Mapping[int, Mitigation]
    margins: Mapping[int, Sequence[Margin]]
    chapters: bool
    title: str
    digest: str | Text
    painter: Painter
    project: Project | None = None
    plan: Programme | None = None
