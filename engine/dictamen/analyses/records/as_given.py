"""Whether the inputs as typed still go with the inputs that are replayed."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from dictamen.analyses.records.comparing import shown, unequal
from dictamen.analyses.records.inputs import stored_inputs
from dictamen.analyses.records.sealing import input_digest
from dictamen.analyses.results import Data
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import from_python
from dictamen.cases.layout.names import Names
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
    faults: list[Problem] = []
    remarks: list[Problem] = []
    blocks = {fact.id for fact in fields if not fact.kind.in_cell}
    for case, today in zip(cases, _read_again(cases, fields), strict=True):
        if input_digest(case) == case["input_digest"]:
            remarks += _read_otherwise(case, today, blocks)
        else:
            faults.append(Problem(_ALTERED, Place(case=case["id"])))
            faults += _read_otherwise(case, today, blocks)
    return faults, remarks


def _read_again(cases: Sequence[Data], fields: Sequence[Fact]) -> list[Data]:
    try:
        again = from_python([case["given"] for case in cases], fields)
    except DictamenError:
        return [case["inputs"] for case in cases]
    read = [case["inputs"] for case in stored_inputs(again, fields)]
    names = Names(fields, {})
    known = cache(lambda heading: names.find(heading) is not None)
    # Under a heading that is not known, `--map` may have given any field.
    return [
        today if all(map(known, case["given"])) else case["inputs"] | today
        for case, today in zip(cases, read, strict=True)
    ]


def _read_otherwise(case: Data, today: Data, blocks: set[str]) -> Iterator[Problem]:
    for field, used, typed in unequal(case["inputs"], today):
        if used is None or (field in blocks and _block(used) == _block(typed)):
            continue
        a, b = shown(typed), shown(used)
        lead = Text(f"What was typed reads as {a.en}", f"Lo escrito se lee como {a.es}")
        if typed is None:
            lead = Text("What was typed cannot be read by itself", "Lo escrito no se entiende solo")
        text = Text(
            f"; the input that is replayed is {b.en}.", f"; el dato con que se calcula es {b.es}."
        )
        yield Problem(lead + text, Place(case=case["id"]), field)


def _block(stored: Any) -> Any:
    """A block, blind to its keys' order and to numbers that were kept as they were spelt."""
    with suppress(TypeError, ValueError, RecursionError):
        return _unspelt(json.loads(stored, parse_int=float))
    return stored


def _unspelt(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _unspelt(part) for key, part in node.items()}
    if isinstance(node, list):
        return [_unspelt(part) for part in node]
    with suppress(TypeError, ValueError):
        return repr(float(node))
    return node
