"""What verifying a record finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.norms.corrections import Correction
from dictamen.norms.provenance import State

# `contradicted`: the edition bears a published name and revision, but not their content.
Standing = Literal["published", "unpublished", "contradicted"]


@dataclass(frozen=True)
class VerdictToday:
    """A verdict that today's revision gives otherwise. None stands for a rejected case."""

    id: str
    structure: bool
    verdict: str
    recorded: str | None
    today: str | None


@dataclass(frozen=True)
class Today:
    """The same edition as it now stands. `differences` names the items that are not the same."""

    revision: int
    status: str
    differences: Sequence[str] = ()
    changes: Sequence[VerdictToday] = ()


@dataclass(frozen=True)
class ResultNow:
    """A verdict or a value that the corrected engine gives otherwise, or `rejected` with why."""

    id: str
    structure: bool
    name: str
    recorded: object
    now: object
    rejected: Text | None


@dataclass(frozen=True)
class Corrected:
    """The faults of the record's engine that bear on it, and what comes out without them."""

    corrections: Sequence[Correction]
    results: Sequence[ResultNow]


@dataclass(frozen=True)
class RecordCheck:
    """`digest` is that of the file as it is. `today` is None where there is nothing to compare.

    `faults` holds the first ones found, and `more_faults` says that there are others.
    `concluded` counts the recommendations and the margins that were replayed. `attachment` is
    the record's name in the PDF that carries it, if one does.
    """

    digest: str
    digest_matches: bool
    edition_digest: str
    engine: str
    norm: str
    edition: str
    revision: int
    status: str | None
    concluded: dict[str, int]
    readings: dict[str, str]
    cases: int
    structures: int
    publication: Standing
    replayed: bool
    cross_checked: bool
    today: Today | None
    faults: Sequence[Problem]
    more_faults: bool
    remarks: Sequence[Problem]
    corrected: Corrected | None
    attachment: str | None = None
    # Of the same cases under another edition, if a report compared them. Its faults are among ours.
    compared: "RecordCheck | None" = None

    @property
    def provenance(self) -> State:
        return "altered" if self.publication == "contradicted" else self.publication

    @property
    def verified(self) -> bool:
        return not self.faults
