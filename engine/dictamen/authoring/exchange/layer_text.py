"""Changes as YAML in the style of the bundled norms: a row to a line, where it fits."""

import json
import re
from collections.abc import Iterator, Sequence

from dictamen.authoring.exchange.columns import spelt
from dictamen.base.document import Typed
from dictamen.norms.items.item import RawItem

_WIDTH = 120
_PLAIN = re.compile(r"[^\W\d_][\w.+/^-]*( [\w.+*/^-]+)*")
# Other readers of YAML take some of these for true and false.
_RESERVED = ("true", "false", "null", "yes", "no", "on", "off")


def changes_text(changes: Sequence[RawItem]) -> str:
    return "changes:\n" + "\n".join("".join(_entry(change, "  ")) for change in changes)


def _entry(mapping: RawItem, indent: str) -> Iterator[str]:
    first, *others = _block(mapping, indent + "  ")
    yield f"{indent}- {first.lstrip()}"
    yield from others


def _block(mapping: RawItem, indent: str) -> Iterator[str]:
    for key, value in mapping.items():
        if isinstance(value, dict) and (key != "label" or len(_flow(value)) > _WIDTH // 2):
            yield f"{indent}{key}:\n"
            yield from _block(value, indent + "  ")
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            yield f"{indent}{key}:\n"
            for entry in value:
                line = f"{indent}  - {_flow(entry)}\n"
                yield from [line] if len(line) <= _WIDTH else _entry(entry, indent + "  ")
        else:
            yield f"{indent}{key}: {_flow(value)}\n"


def _flow(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if isinstance(value, Typed):
        return value.raw
    if isinstance(value, float):
        return spelt(value)
    if isinstance(value, str) and _PLAIN.fullmatch(value) and value.lower() not in _RESERVED:
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in quoted)
