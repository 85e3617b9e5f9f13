"""Writing a record. It holds no time, path or chosen language, so the same job gives one digest."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType

import orjson

from dictamen.audit.records import sealing
from dictamen.audit.records.as_given import stored_reading
from dictamen.audit.records.findings import stored_findings
from dictamen.audit.records.inputs import stored_inputs
from dictamen.audit.records.lists import stored_lists
from dictamen.audit.records.sealing import RawRecord
from dictamen.base.document import Json, plain
from dictamen.base.errors import InputError
from dictamen.base.limits import MIB
from dictamen.base.text import Text
from dictamen.base.version import __version__
from dictamen.cases.source import json_safe
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.canonical import NotCanonicalError
from dictamen.norms.digest import edition_digest
from dictamen.norms.model import CompiledEdition

# Objects and lists this deep are laid out one entry to a line: a case, a step or an item.
_OPENED = {
    "recommendations": 1,
    "margins": 1,
    "price_list": 2,
    "plan": 2,
    "compared": 2,
    "columns": 1,
    "lists": 3,
    "cases": 1,
    "structures": 1,
    "notes": 1,
    "steps": 2,
    "edition": 3,
}


def make_record(
    outcome: Outcome,
    given: Sequence[RawRecord],
    conclusions: Mapping[str, Json] = MappingProxyType({}),
    given_lists: Mapping[str, Sequence[RawRecord]] = MappingProxyType({}),
) -> RawRecord:
    """`given` holds the same cases as their author typed them, and `given_lists` their lists.

    `conclusions` are the studies that a report prints, by kind.
    """
    if outcome.size > (most := sealing.most_cases(outcome.edition)):
        raise _past_limit(Text(f"{most} cases", f"{most} casos"))
    if sum(map(len, given_lists.values())) > (most := sealing.RECORD_LIST_ROWS):
        raise _past_limit(Text(f"{most} rows of lists", f"{most} filas de listas"))
    edition, found = outcome.edition, stored_findings(outcome)
    read = stored_inputs(outcome.cases, edition.fields)
    for cell in outcome.cases.corrected:
        read[cell.row].setdefault("corrected", {})[cell.field] = json_safe(cell.typed)
    try:
        cases = [
            {"id": results["id"], **sealing.sealed({"given": typed, **inputs}), **results}
            for typed, inputs, results in zip(given, read, found.pop("cases"), strict=True)
        ]
        body = {
            "engine": __version__,
            "readings": edition.chosen,
            **stored_reading(outcome.cases),
            **stored_lists(outcome.cases, edition, given_lists),
            "cases": cases,
            "structures": found.pop("structures"),
            **{kind: plain(entries) for kind, entries in conclusions.items() if entries},
            **found,
            "edition": _edition(edition),
        }
        head = {"kind": sealing.KIND, "format": sealing.FORMAT}
        return {**head, "digest": sealing.record_digest(head | body), **body}
    except (NotCanonicalError, UnicodeError) as error:
        text = Text(
            f"A record cannot hold a text or number of this job ({error}). Type it again.",
            f"Un registro no admite un texto o número de este cálculo ({error}). Reescríbalo.",
        )
        raise InputError(text) from None


def _edition(edition: CompiledEdition) -> RawRecord:
    return {
        "norm": edition.norm,
        "id": edition.id,
        "revision": edition.revision,
        "digest": edition_digest(edition.content),
        "provenance": edition.provenance.state,
        "content": plain(edition.content),
        "foreign": plain(edition.foreign),
        "item_digests": sealing.item_digests(edition.content),
    }


def record_bytes(record: RawRecord) -> bytes:
    """UTF-8 JSON with a line for each case and item, so that two records can be compared."""
    data = b"".join((*_block(record, lambda key: _OPENED.get(key, 0), b"\n"), b"\n"))
    if len(data) > sealing.RECORD_BYTES:
        raise _past_limit(Text.of(f"{sealing.RECORD_BYTES // MIB} MiB"))
    return data


def _laid_out(node: object, depth: int, margin: bytes) -> Iterator[bytes]:
    if depth and node and isinstance(node, dict):
        yield from _block(node, lambda key: depth - 1, margin)
    elif depth and node and isinstance(node, list):
        for position, part in enumerate(node):
            yield (b"," if position else b"[") + margin + b" " + _line(part)
        yield margin + b"]"
    else:
        yield _line(node)


def _block(node: RawRecord, depth: Callable[[str], int], margin: bytes) -> Iterator[bytes]:
    for position, (key, part) in enumerate(node.items()):
        yield (b"," if position else b"{") + margin + b" " + _line(key) + b": "
        yield from _laid_out(part, depth(key), margin + b" ")
    yield margin + b"}"


def _line(node: object) -> bytes:
    """orjson would write a number that is not finite as null, but the digest has refused it."""
    return orjson.dumps(node, default=float, option=orjson.OPT_NON_STR_KEYS)


def _past_limit(limit: Text) -> InputError:
    return InputError(
        Text(
            f"A record holds at most {limit.en}. Split the inventory into smaller files, keeping "
            "each structure's cases together.",
            f"Un registro admite como máximo {limit.es}. Divida el inventario en archivos más "
            "pequeños, sin separar los casos de una misma estructura.",
        )
    )
