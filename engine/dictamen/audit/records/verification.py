"""What verifying a record finds."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from dictamen.audit.records import comparing
from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.evaluation.plain import Data

# `contradicted`: the edition bears a published name and revision, but not their content.
Publication = Literal["published", "unpublished", "contradicted"]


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
class Verification:
    """`digest` is that of the file as it is. `today` is None where there is nothing to compare.

    `faults` holds the first ones found, and `more_faults` says that there are others.
    """

    digest: str
    digest_matches: bool
    engine: str
    norm: str
    edition: str
    revision: int
    status: str | None
    readings: dict[str, str]
    cases: int
    structures: int
    publication: Publication
    replayed: bool
    cross_checked: bool
    today: Today | None
    faults: Sequence[Problem]
    more_faults: bool
    remarks: Sequence[Problem]

    @property
    def verified(self) -> bool:
        return not self.faults


def verification_data(found: Verification, lang: Lang) -> Data:
    def listed(problems: Sequence[Problem]) -> list[Data]:
        return [{"case": p.place.case, "field": p.field, "text": p.text(lang)} for p in problems]

    today = found.today and {
        **vars(found.today),
        "differences": list(found.today.differences),
        "changes": [asdict(change) for change in found.today.changes],
    }
    return {
        "verified": found.verified,
        **vars(found),
        "today": today,
        "faults": listed(found.faults),
        "remarks": listed(found.remarks),
        "tolerance": {
            "relative": comparing.RELATIVE,
            "relative_searched": comparing.RELATIVE_SEARCHED,
            "absolute": comparing.ABSOLUTE,
        },
    }
