"""Opening a record, which is a stranger's file: nothing in it is used before it is validated."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from dictamen.audit.records import sealing
from dictamen.audit.records.sealing import RawRecord
from dictamen.base import limits
from dictamen.base.errors import InputError, NormError, Place, Problem
from dictamen.base.files import decode, too_large
from dictamen.base.schema import schema_problems, surely_valid
from dictamen.base.text import Text
from dictamen.norms.folders import repeated_ids
from dictamen.norms.layers import KINDS, item_problems

# A record wraps a case or a norm file in a few levels of its own.
_DEPTH = limits.YAML_DEPTH + 10
_NESTING = frozenset((dict, list))
_SHOWN = 20
_REMEDY = Text(
    " Name the file that `dictamen assess --record` wrote, as it was written.",
    " Indique el archivo que escribió `dictamen assess --record`, tal como se escribió.",
)
_ZIPPED = Text(
    "This is not an audit record. If it is a Word report, name the NAME.record.json that was "
    "written beside it.",
    "No es un registro de auditoría. Si es un informe de Word, indique el NOMBRE.record.json que "
    "se escribió junto a él.",
)


def no_record(name: str, why: Text) -> InputError:
    lead = Text("This is not an audit record: ", "No es un registro de auditoría: ")
    return InputError(Problem(lead + why + "." + _REMEDY, Place(name)))


def too_many(name: str, most: int) -> InputError:
    return no_record(name, Text(f"it has over {most} cases", f"tiene más de {most} casos"))


def read_record(data: bytes, name: str) -> RawRecord:
    if len(data) > sealing.RECORD_BYTES:
        raise too_large(name, sealing.RECORD_BYTES)
    if data.startswith(b"PK\x03\x04"):
        raise InputError(Problem(_ZIPPED, Place(name)))
    record = _parsed(decode(data, name), name)
    if not isinstance(record, dict) or record.get("kind") != sealing.KIND:
        wanted = f'"kind": "{sealing.KIND}"'
        raise no_record(name, Text(f"it lacks {wanted}", f"le falta {wanted}"))
    if type(version := record.get("format")) is int and version > sealing.FORMAT:
        text = Text(
            f"This record is in format {version}. Update dictamen to read it.",
            f"Este registro usa el formato {version}. Actualice dictamen para leerlo.",
        )
        raise InputError(Problem(text, Place(name)))
    for key in ("cases", "structures"):
        if isinstance(rows := record.get(key), list) and len(rows) > sealing.RECORD_CASES:
            raise too_many(name, sealing.RECORD_CASES)
    lists = record["lists"].values() if isinstance(record.get("lists"), dict) else ()
    tables = (each.get("rows") for each in lists if isinstance(each, dict))
    if sum(len(x) for x in tables if isinstance(x, list)) > (most := sealing.RECORD_LIST_ROWS):
        why = Text(f"its lists have over {most} rows", f"sus listas tienen más de {most} filas")
        raise no_record(name, why)
    if _too_deep(record):
        raise no_record(name, _TOO_DEEP)
    if problems := schema_problems(_in_doubt(record), "record"):
        why = Text(
            "it departs from the format, as follows", "se aparta del formato en lo que sigue"
        )
        placed = (replace(problem, place=Place(name)) for problem in problems[:_SHOWN])
        raise InputError(*no_record(name, why).problems, *placed)
    return record


def _in_doubt(record: RawRecord) -> RawRecord:
    """Less its long lists, where a quick look shows that they meet the schema."""
    return record | {
        key: []
        for key, entry in (("cases", "case"), ("structures", "structure"))
        if isinstance(record.get(key), list) and surely_valid(record[key], "record", entry)
    }


_TOO_DEEP = Text(f"it is nested over {_DEPTH} levels deep", f"anida más de {_DEPTH} niveles")


def _parsed(text: str, name: str) -> object:
    def section(pairs: list[tuple[str, object]]) -> RawRecord:
        # With a repeated key, a person could read one value while the digest covers the other.
        if len(found := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0][:80]
            raise no_record(name, Text(f"'{key}' is given twice", f"«{key}» aparece dos veces"))
        return found

    try:
        return json.loads(text, object_pairs_hook=section, parse_int=_integer)
    except json.JSONDecodeError as error:
        why = Text(
            f"it is not JSON, or is cut short (line {error.lineno})",
            f"no es JSON o está incompleto (línea {error.lineno})",
        )
        raise no_record(name, why) from None
    except RecursionError:
        raise no_record(name, _TOO_DEEP) from None


def _integer(raw: str) -> int | float:
    """Canonical JSON has only doubles, and writes a large one without a decimal point."""
    number = float(raw)
    return int(number) if abs(number) < 2**53 else number


def _too_deep(record: RawRecord) -> bool:
    level: list[Any] = [record]
    for _ in range(_DEPTH):
        parts = (node.values() if isinstance(node, dict) else node for node in level)
        level = [part for inner in parts for part in inner if type(part) in _NESTING]
    return bool(level)


def validate_edition(stored: RawRecord) -> None:
    """Hold the embedded edition to the schemas that its files had to meet."""
    content = stored["content"]
    manifest = {"format": content["format"], **content["norm"], "sources": content["sources"]}
    problems = schema_problems(manifest | {"editions": [content["edition"]]}, "norm")
    listed = [(kind, item) for kind in KINDS for item in content.get(kind, ())]
    for kind, item in [*listed, *(("facts", item) for item in stored["foreign"])]:
        found = item_problems(kind, item)
        found += [p for mark in _origins(item) for p in schema_problems(mark, "record", "origin")]
        problems += [replace(problem, field=f"{kind}/{item['id']}") for problem in found]
    problems += [p for kind in KINDS for p in repeated_ids(content.get(kind, ()))]
    if problems:
        raise NormError(*problems)


def _origins(node: object) -> Iterator[object]:
    """The marks that layers leave, which the layer schema does not cover."""
    if isinstance(node, dict) and "origin" in node:
        yield node["origin"]
    if isinstance(node, dict | list):
        for part in node.values() if isinstance(node, dict) else node:
            yield from _origins(part)
