"""Whether the inputs as typed still go with the inputs that are replayed."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache

from dictamen.audit.records.comparing import unequal
from dictamen.audit.records.inputs import stored_inputs
from dictamen.audit.records.sealing import RawRecord, input_digest
from dictamen.base.document import plain
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.text import Text, encodable
from dictamen.cases import open_python, read_cases
from dictamen.cases.corrections import CellEdit
from dictamen.cases.layout.mapping import ColumnRule, FileMapping, Preset
from dictamen.cases.layout.names import Names
from dictamen.evaluation.inputs import Cases
from dictamen.norms.differences import shown
from dictamen.norms.fields import Fact

_ALTERED = Text(
    "Its inputs were altered after the record was made: they do not match their digest.",
    "Sus datos se alteraron después de crear el registro: no coinciden con su huella.",
)


def stored_reading(cases: Cases) -> RawRecord:
    """How each column was read, and what was set. The vocabulary has no digest, but this does."""
    columns = [
        {
            "heading": encodable(use.heading),
            "field": use.field,
            "by": use.by,
            **({"unit": use.unit, "times": str(use.factor)} if use.factor != 1 else {}),
            **({"values": plain(dict(sorted(use.words.items())))} if use.words else {}),
            **({"blanks": "above"} if use.fills_down else {}),
        }
        for use in cases.columns
    ]
    return {k: x for k, x in (("columns", columns), ("set", dict(cases.presets))) if x}


def _mapping(record: RawRecord, fields: Sequence[Fact]) -> FileMapping:
    numeric = {fact.id for fact in fields if fact.kind.numeric}
    rules = {
        column["heading"]: ColumnRule(
            column["field"] or "",
            times=Fraction(column.get("times", 1)) if column["field"] in numeric else None,
            values=column.get("values", {}),
            blanks=column.get("blanks", ""),
        )
        for column in record.get("columns", ())
    }
    return FileMapping(rules, {field: Preset(x) for field, x in record.get("set", {}).items()})


def check_inputs(record: RawRecord, fields: Sequence[Fact]) -> tuple[list[Problem], list[Problem]]:
    """Faults, and remarks.

    Where the record says how its file was read, that is replayed, and must give its inputs.
    Otherwise today's reader merely points at the field: it may have changed, and does not know
    the file's format.
    """
    faults: list[Problem] = []
    remarks: list[Problem] = []
    is_mapped = "columns" in record or "set" in record
    numeric = {fact.id for fact in fields if fact.kind.numeric}
    blocks = {fact.id for fact in fields if not fact.kind.in_cell}
    for case, today in zip(record["cases"], _read_again(record, fields), strict=True):
        if input_digest(case) == case["input_digest"]:
            for problem in _read_otherwise(case, today, blocks):
                # Only the file's format may settle a number such as 1.250.
                is_doubtful = problem.field in numeric and today.get(problem.field, 0) is None
                is_fault = is_mapped and not (is_doubtful or case["refused"])
                (faults if is_fault else remarks).append(problem)
        else:
            faults.append(Problem(_ALTERED, Place(case=case["id"])))
            faults += _read_otherwise(case, today, blocks)
    return faults, remarks


def _read_again(record: RawRecord, fields: Sequence[Fact]) -> list[RawRecord]:
    cases, mapping = record["cases"], _mapping(record, fields)
    edits = [
        CellEdit(row, field, value)
        for row, case in enumerate(cases)
        for field, value in case.get("corrected", {}).items()
    ]
    try:
        source = replace(open_python([case["given"] for case in cases]), corrections=edits)
        again = read_cases(source, fields, mapping)
    except DictamenError:
        return [{} if mapping.columns or mapping.presets else case["inputs"] for case in cases]
    read = [case["inputs"] for case in stored_inputs(again, fields)]
    names = Names(fields, mapping)
    known = cache(lambda heading: heading in mapping.columns or names.find(heading) is not None)
    # In a record that does not list its columns, `--map` may have given any field.
    return [
        today if all(map(known, case["given"])) else case["inputs"] | today
        for case, today in zip(cases, read, strict=True)
    ]


def _read_otherwise(case: RawRecord, today: RawRecord, blocks: set[str]) -> Iterator[Problem]:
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


def _block(stored: object) -> object:
    """A block, blind to its keys' order and to numbers that were kept as they were spelt."""
    with suppress(ValueError, RecursionError):
        return _unspelt(json.loads(stored, parse_int=float)) if isinstance(stored, str) else stored
    return stored


def _unspelt(node: object) -> object:
    if isinstance(node, dict):
        return {key: _unspelt(part) for key, part in node.items()}
    if isinstance(node, list):
        return [_unspelt(part) for part in node]
    with suppress(ValueError):
        return repr(float(node)) if isinstance(node, str | int | float) else node
    return node
