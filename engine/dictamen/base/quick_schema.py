"""A quick way to see that thousands of like entries meet their schema."""

from itertools import chain
from typing import Any

_TYPES: dict[str, set[type]] = {
    "object": {dict},
    "array": {list},
    "string": {str},
    "integer": {int},
    "number": {int, float},
    "boolean": {bool},
    "null": {type(None)},
}
_KNOWN = {"description", "type", "properties", "required", "additionalProperties", "items"}


def surely_meet(nodes: list[Any], schema: Any) -> bool:
    """False also where it cannot tell, such as at a keyword that it does not know."""
    if not nodes or isinstance(schema, bool):
        return not nodes or schema is True
    kinds = [schema["type"]] if isinstance(schema.get("type"), str) else schema.get("type", _TYPES)
    found = set(map(type, nodes))
    if schema.keys() - _KNOWN or found.difference(*(_TYPES[kind] for kind in kinds)):
        return False
    if "items" in schema:
        items = chain.from_iterable(node for node in nodes if type(node) is list)
        if not surely_meet(list(items), schema["items"]):
            return False
    return dict not in found or _blocks_meet([x for x in nodes if type(x) is dict], schema)


def _blocks_meet(blocks: list[dict[str, Any]], schema: Any) -> bool:
    named, required = schema.get("properties", {}), set(schema.get("required", ()))
    if required and not all(block.keys() >= required for block in blocks):
        return False
    if "additionalProperties" in schema:
        others = [x for block in blocks for key, x in block.items() if key not in named]
        if not surely_meet(others, schema["additionalProperties"]):
            return False
    return all(
        surely_meet([block[key] for block in blocks if key in block], part)
        for key, part in named.items()
    )
