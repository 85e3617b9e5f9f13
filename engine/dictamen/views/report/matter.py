"""All that a report tells, worked out before it is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from dictamen.base.document import Json
from dictamen.base.text import Text
from dictamen.cases.project import Project
from dictamen.studies.compare import EditionComparison
from dictamen.studies.mitigation import Mitigation
from dictamen.studies.mitigation.model import PriceList
from dictamen.studies.plan import Programme
from dictamen.studies.sensitivity import Sensitivity
from dictamen.studies.sweep import Margin
from dictamen.views.drawing import Painter

# One case or structure, an inventory, or an inventory with the method and a sheet for each.
Extent = Literal["in_full", "inventory", "chapters"]


@dataclass(frozen=True)
class Sources:
    """The names of the files, with no folder. Any may be empty."""

    file: str
    mapping: str


@dataclass(frozen=True)
class Matter:
    """`given` has the cases as they were typed. `mitigations` and `margins` are by row, and a
    case has the mitigation of its structure.

    A structure's margins are under its first case.
    `digest` is the record's, or else why there is no record.
    """

    extent: Extent
    sensitivity: Sensitivity
    given: Sequence[Mapping[str, Json]]
    sources: Sources
    prices: PriceList
    mitigations: Mapping[int, Mitigation]
    margins: Mapping[int, Sequence[Margin]]
    digest: str | Text
    painter: Painter
    project: Project | None
    plan: Programme | None
    comparison: EditionComparison | None
    # The rows of the plan that the report is about, if not all.
    planned: Sequence[int] | None = None

    def mitigation_of(self, whole: int) -> Mitigation | None:
        return self.mitigations.get(int(self.sensitivity.wholes.first[whole]))
