"""Replaying what a record concludes beyond the verdicts: recommendations and margins."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import zip_longest

from dictamen.audit.records.comparing import ABSOLUTE, RELATIVE_SEARCHED, differs
from dictamen.audit.records.sealing import RawRecord
from dictamen.base.document import Json, plain
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.differences import ABSENT, is_same

KINDS = {
    "recommendations": Text("The recommendation", "La recomendación"),
    "margins": Text("A margin", "Un margen"),
}
_MOST_CASES = 200
# Works out each kind again, for the cases at these positions. The studies are not this package's.
Conclude = Callable[
    [Outcome, Mapping[str, Sequence[int]]], Mapping[str, Sequence[Mapping[str, Json]]]
]


def conclusion_faults(record: RawRecord, outcome: Outcome, conclude: Conclude) -> Iterator[Problem]:
    """An entry for a case that cannot have one is not replayed, and so differs."""
    rows = {
        kind: [
            row
            for row in dict.fromkeys(int(entry["case"]) for entry in record.get(kind, ()))
            if row < outcome.size and not outcome.rejected[row]
        ][:_MOST_CASES]
        for kind in KINDS
    }
    replay = conclude(outcome, rows) if any(rows.values()) else {}
    nothing: RawRecord = {}
    for kind, what in KINDS.items():
        for kept, found in zip_longest(
            record.get(kind, ()), plain(replay.get(kind, [])), fillvalue=nothing
        ):
            row = int((kept or found)["case"])
            place = Place(case=outcome.cases.id(row) if row < outcome.size else str(row))
            for key in kept | found:
                a, b = kept.get(key, ABSENT), found.get(key, ABSENT)
                if not is_same(a, b, RELATIVE_SEARCHED, ABSOLUTE):
                    yield differs(what, a, b, place, f"{kind}.{key}")
