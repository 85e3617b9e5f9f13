"""Validating a document against one of the bundled JSON Schemas, in a maintainer's words."""

import json
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from dictamen.base.document import Typed, place_at, place_of
from dictamen.base.errors import Place, Problem
from dictamen.base.files import data_folder
from dictamen.base.quick_schema import surely_meet
from dictamen.base.text import Text, suggestion

if TYPE_CHECKING:
    from jsonschema import ValidationError
    from jsonschema.protocols import Validator

_BOUNDS = {"minimum": "≥", "maximum": "≤", "exclusiveMinimum": ">", "exclusiveMaximum": "<"}
_TYPES = {
    "string": Text("text", "texto"),
    "number": Text("a number, with a decimal point", "un número, con punto decimal"),
    "integer": Text("a whole number", "un número entero"),
    "boolean": Text("true or false", "true o false"),
    "array": Text("a list", "una lista"),
    "object": Text("a block of `key: value` lines", "un bloque de líneas `clave: valor`"),
    "null": Text("null", "null"),
}


@cache
def _schema_file(name: str) -> Any:
    return json.loads((data_folder() / "schemas" / name).read_text(encoding="utf-8"))


def _linked(reference: str, done: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """The schema with each `$ref` replaced by its target, which validates about twice as fast."""
    if reference not in done:
        file, _, pointer = reference.partition("#")
        target = _schema_file(file)
        for step in pointer.split("/")[1:]:
            target = target[step]

        def link(node: Any) -> Any:
            if isinstance(node, list):
                return [link(part) for part in node]
            if not isinstance(node, dict):
                return node
            if isinstance(to := node.get("$ref"), str):
                return _linked(file + to if to.startswith("#") else to, done)
            return {key: link(part) for key, part in node.items() if key != "$defs"}

        # Registered before it is filled, since schemas may refer to themselves.
        done[reference] = {}
        done[reference].update(link(target))
    return done[reference]


@cache
def _schema(name: str, definition: str) -> dict[str, Any]:
    pointer = f"#/$defs/{definition}" if definition else ""
    return _linked(f"{name}.schema.json{pointer}", {})


@cache
def _validator(name: str, definition: str) -> "Validator":
    from jsonschema import Draft202012Validator

    return Draft202012Validator(_schema(name, definition))


def surely_valid(entries: list[Any], name: str, definition: str) -> bool:
    """Quick on thousands of entries. If it is false, only `schema_problems` can tell."""
    return surely_meet(entries, _schema(name, definition))


def schema_problems(document: Any, name: str, definition: str = "") -> list[Problem]:
    """How the document departs from `schemas/<name>.schema.json`, or one of its `$defs`."""
    errors = _validator(name, definition).iter_errors(document)
    found = [problem for error in errors for problem in _problems(error, document)]
    return sorted(dict.fromkeys(found), key=lambda problem: problem.place.line or 0)


def _problems(error: "ValidationError", document: Any) -> Iterator[Problem]:
    place: Place = place_at(document, error.absolute_path)
    key = next((step for step in reversed(error.absolute_path) if isinstance(step, str)), None)
    schema: Any = error.schema
    value: Any = error.instance
    if error.validator == "additionalProperties":
        allowed = schema.get("properties", {})
        for name in (name for name in value if name not in allowed):
            lead = Text("This key is not known here. ", "Esta clave no se admite aquí. ")
            yield Problem(lead + suggestion(name, allowed), place_of(value, name), name)
    elif error.validator == "required":
        for name in (name for name in schema["required"] if name not in value):
            yield Problem(Text(f"Add `{name}:`.", f"Falta `{name}:`; añádalo."), place, key)
    else:
        yield Problem(_wrong_value(error, schema, value), place, key)


def _wrong_value(error: "ValidationError", schema: Any, value: Any) -> Text:
    shown = value.raw if isinstance(value, Typed) else str(value)[:60]
    wanted: Any = error.validator_value
    if error.validator == "type":
        kinds = [wanted] if isinstance(wanted, str) else wanted
        if "string" in kinds and isinstance(value, Typed):
            return Text(
                f'{shown} was read as a number. Put it in quotes: "{shown}".',
                f'{shown} se ha leído como número. Póngalo entre comillas: "{shown}".',
            )
        forms = [_TYPES[kind] for kind in kinds]
        if set(schema.get("properties", ())) == {"en", "es"}:
            forms = [Text.of("{en: ..., es: ...}")]
        if value is None:
            lead = Text("It is empty. ", "Está vacío. ")
        else:
            lead = Text(f"'{shown}' does not fit here. ", f"«{shown}» no encaja aquí. ")
        english, spanish = Text.join(", or ", forms).en, Text.join(", o ", forms).es
        return lead + Text(f"Write {english}.", f"Escriba {spanish}.")
    if error.validator in ("minLength", "minItems", "minProperties") and not value:
        return Text("It is empty. Fill it in, or remove it.", "Está vacío. Rellénelo o elimínelo.")
    lead = Text(f"'{shown}' is not allowed here. ", f"«{shown}» no se admite aquí. ")
    if error.validator in ("enum", "const"):
        options = wanted if error.validator == "enum" else [wanted]
        return lead + suggestion(shown, map(str, options))
    rule = schema.get("description", "") if error.validator == "pattern" else ""
    if sign := _BOUNDS.get(str(error.validator)):
        bound = f"{sign} {wanted}. {schema.get('description', '')}".strip()
        return lead + Text(f"It must be {bound}", f"Debe ser {bound}")
    rule = rule or f"{error.validator}: {str(wanted)[:200]}"
    return lead + Text(f"Follow this rule. {rule}", f"Siga esta regla. {rule}")
