"""Replaying what a record concludes beyond the verdicts: recommendations, margins, a plan."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import zip_longest

from dictamen.audit.records.comparing import ABSOLUTE, RELATIVE_SEARCHED, differs
from dictamen.audit.records.sealing import RawRecord
from dictamen.base.document import Json, plain
from dictamen.base.errors import InputError, NormError, Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.differences import ABSENT, is_same

KINDS = {
    "recommendations": Text("The recommendation", "La recomendación"),
    "margins": Text("A margin", "Un margen"),
}
# A margin takes far longer to replay than a recommendation.
_MOST_CASES = {"recommendations": 600, "margins": 200}
# Works out each kind again, for the cases at these positions. The studies are not this package's.
Conclude = Callable[[Outcome, Mapping[str, Sequence[int]], RawRecord], Mapping[str, Json]]
_PLAN = Text("The plan", "El plan")
_UNUSABLE = Text("Its options cannot be weighed. ", "No se pueden valorar sus opciones. ")


def conclusion_faults(record: RawRecord, outcome: Outcome, conclude: Conclude) -> Iterator[Problem]:
    """An entry for a case that cannot have one is not replayed, and so differs."""
    rows = {
        kind: [
            row
            for row in dict.fromkeys(int(entry["case"]) for entry in record.get(kind, ()))
            if row < outcome.size and not outcome.rejected[row]
        ][: _MOST_CASES[kind]]
        for kind in KINDS
    }
    try:
        is_concluded = any(rows.values()) or "plan" in record
        replay = plain(conclude(outcome, rows, record)) if is_concluded else {}
    except (InputError, NormError, UsageError) as error:
        yield from (Problem(_UNUSABLE + p.text, field=p.field) for p in error.problems)
        return
    yield from _plan_faults(record["plan"], replay["plan"]) if "plan" in record else ()
    nothing: RawRecord = {}
    for kind, what in KINDS.items():
        for kept, found in zip_longest(
            record.get(kind, ()), replay.get(kind, []), fillvalue=nothing
        ):
            row = int((kept or found)["case"])
            place = Place(case=outcome.cases.id(row) if row < outcome.size else str(row))
            yield from _unlike(what, kept, found, place, kind)


def _plan_faults(kept: RawRecord, found: RawRecord) -> Iterator[Problem]:
    totals = (each | {"structures": len(each["structures"])} for each in (kept, found))
    yield from _unlike(_PLAN, next(totals), next(totals), Place(), "plan")
    for a, b in zip(kept["structures"], found["structures"], strict=False):
        yield from _unlike(_PLAN, a, b, Place(case=b["id"]), "plan.structures")


def _unlike(
    what: Text, kept: RawRecord, found: RawRecord, place: Place, kind: str
) -> Iterator[Problem]:
    for key in kept | found:
        a, b = kept.get(key, ABSENT), found.get(key, ABSENT)
        if not is_same(a, b, RELATIVE_SEARCHED, ABSOLUTE):
            yield differs(what, a, b, place, f"{kind}.{key}")
