"""Whether the inputs as typed still go with the inputs that are replayed."""

from collections.abc import Iterator, Sequence

from dictamen.analyses.records.comparing import ABSENT, shown, unequal
from dictamen.analyses.records.inputs import stored_inputs
from dictamen.analyses.records.sealing import input_digest
from dictamen.analyses.results import Data
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import from_python
from dictamen.norms.fields import Fact

_ALTERED = Text(
    "Its inputs were altered after the record was made: they do not match their digest.",
    "Sus datos se alteraron después de crear el registro: no coinciden con su huella.",
)


def check_inputs(
    cases: Sequence[Data], fields: Sequence[Fact]
) -> tuple[list[Problem], list[Problem]]:
    """Faults, and remarks.

    Only a digest makes a fault. Today's reader merely points at the field: it may have changed,
    and knows neither the file's format nor the `--map` that was used.
    """
    faults, remarks = [], []
    for case, today in zip(cases, _read_again(cases, fields), strict=True):
        if input_digest(case) == case["input_digest"]:
            remarks += _read_otherwise(case, today, altered=False)
        else:
            faults.append(Problem(_ALTERED, Place(case=case["id"])))
            faults += _read_otherwise(case, today, altered=True)
    return faults, remarks


def _read_again(cases: Sequence[Data], fields: Sequence[Fact]) -> list[Data | None]:
    # A block's keys may have been sorted since, and its numbers were kept as they were spelt.
    plain = [fact for fact in fields if fact.type != "data"]
    try:
        again = from_python([case["given"] for case in cases], fields)
    except DictamenError:
        return [None] * len(cases)
    return [
        dict.fromkeys(fact.id for fact in fields if fact.type == "data") | case["inputs"]
        for case in stored_inputs(again, plain)
    ]


def _read_otherwise(case: Data, today: Data | None, altered: bool) -> Iterator[Problem]:
    for field, used, typed in unequal(case["inputs"], today) if today is not None else ():
        if used is None or typed is None or (typed is ABSENT and not altered):
            continue
        a, b = shown(typed), shown(used)
        text = Text(
            f"What was typed reads as {a.en}, but the input that is replayed is {b.en}.",
            f"Lo escrito se lee como {a.es}, pero el dato con que se calcula es {b.es}.",
        )
        yield Problem(text, Place(case=case["id"]), field)
