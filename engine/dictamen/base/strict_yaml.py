"""The one YAML loader. What a person could mean in two ways is read as text, or refused.

It builds data from PyYAML's events, so no tag is ever constructed, and depth and alias
expansion are refused before they cost anything.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

import yaml

from dictamen.base import limits
from dictamen.base.document import Section, TypedFloat, TypedInt
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text

_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,14})")
_DECIMAL = re.compile(r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_BARE_COMPARISON = re.compile(r"[:,\[-]\s*(>|!=)|:\s*[\[(][^\])]*\)")
_HARD_SPACE = re.compile(r"^[- ]*(\w+:)?\u00a0", re.MULTILINE)
_WORDS: dict[str, bool | None] = {
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
}

_QUOTE_COMPARISON = Text(
    'A comparison or an interval needs quotes in YAML. Write it as "> 5" or "[1, 5)".',
    'En YAML, una comparación o un intervalo va entre comillas. Escriba "> 5" o "[1, 5)".',
)
_RETYPE_SPACE = Text(
    "This line has a no-break space, as pasted text often does. Delete its spaces and retype them.",
    "Esta línea tiene un espacio duro, propio del texto pegado. Borre sus espacios y tecléelos.",
)
_COMMA = Text(
    "A comma inside { } or [ ] starts a new entry. Write decimals with a point (1.5), put a "
    "space after each comma that separates entries, and put text with commas in quotes.",
    "Una coma dentro de { } o [ ] abre otra entrada. Escriba los decimales con punto (1.5), "
    "deje un espacio tras cada coma que separe entradas y entrecomille el texto con comas.",
)
_TAG = Text(
    "YAML tags (words that start with !) are not allowed. Remove it, or put the text in quotes.",
    "No se admiten etiquetas YAML (palabras que empiezan por !). Quítela o use comillas.",
)
_TOO_DEEP = Text(
    f"The nesting is deeper than the limit of {limits.YAML_DEPTH} levels. Flatten it.",
    f"El anidamiento supera el límite de {limits.YAML_DEPTH} niveles. Simplifíquelo.",
)
_TOO_MANY_ALIASES = Text(
    f"Aliases expand past the limit of {limits.YAML_ALIAS_NODES} values. Write the values out.",
    f"Los alias superan el límite de {limits.YAML_ALIAS_NODES} valores. Escriba los valores.",
)
_UNKNOWN_ALIAS = Text(
    "This alias (*) names no earlier anchor. Define the anchor first, or put the text in quotes.",
    "Este alias (*) no nombra un ancla anterior. Defina antes el ancla o use comillas.",
)
_BAD_KEY = Text(
    "A key must be a plain word. Write it as `name: value`, and quote text that starts with {.",
    "Una clave debe ser una palabra. Escriba `nombre: valor` y entrecomille el texto con {.",
)
_BAD_MERGE = Text(
    "`<<` must name a mapping, as in `<<: *base`.",
    "`<<` debe nombrar un bloque de claves, como en `<<: *base`.",
)
_TWO_DOCUMENTS = Text(
    "A second document starts here. Remove the `---`, or list several cases under `cases:`.",
    "Aquí empieza un segundo documento. Quite el `---` o liste varios casos bajo `cases:`.",
)


def load_yaml(text: str, name: str) -> Any:
    """Read one document into `Section`s, lists, text, `Typed` numbers, booleans and None."""
    try:
        return _Builder(text, name).document()
    except yaml.YAMLError as error:
        raise InputError(_syntax_problem(error, text, name)) from None


def _syntax_problem(error: yaml.YAMLError, text: str, name: str) -> Problem:
    mark = getattr(error, "problem_mark", None)
    context = getattr(error, "context_mark", None)
    detail = getattr(error, "problem", None) or getattr(error, "reason", "")
    if context and ("expected ':'" in detail or "end of stream" in detail):
        mark = context
    place = Place(name, mark.line + 1 if mark else None)
    if "nesting depth" in detail:
        return Problem(_TOO_DEEP, place)
    lines = text.split("\n")
    for suspect in (mark, context):
        if suspect and _BARE_COMPARISON.search("".join(lines[suspect.line :][:1])[:500]):
            return Problem(_QUOTE_COMPARISON, Place(name, suspect.line + 1))
    if pasted := _HARD_SPACE.search(text):
        return Problem(_RETYPE_SPACE, Place(name, text.count("\n", 0, pasted.start()) + 1))
    return Problem(
        Text(
            f"This is not valid YAML ({detail}). Indent with spaces and not tabs, put a space "
            "after each colon, and put text that holds a colon in quotes.",
            f"No es YAML válido ({detail}). Sangre con espacios y no con tabuladores, deje un "
            "espacio tras los dos puntos y entrecomille el texto que contenga dos puntos.",
        ),
        place,
    )


def _plain_scalar(raw: str) -> Any:
    if raw in _WORDS:
        return _WORDS[raw]
    if _INTEGER.fullmatch(raw):
        return TypedInt(raw).spelt(raw)
    if _DECIMAL.fullmatch(raw) and math.isfinite(float(raw)):
        return TypedFloat(raw).spelt(raw)
    return raw


class _Builder:
    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.events: Iterator[Any] = yaml.parse(text, _PARSER)
        self.name = name
        # Each anchor's value, its size in nodes and its height.
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.nodes = 0
        self.aliased = 0
        self.deepest = 0

    def refuse(self, event: Any, text: Text) -> InputError:
        return InputError(Problem(text, Place(self.name, event.start_mark.line + 1)))

    def document(self) -> Any:
        result = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self.node(event, 0)
                if result is not None and value is not None:
                    raise self.refuse(event, _TWO_DOCUMENTS)
                result = result if value is None else value
        return result

    def node(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        if event.tag is not None:
            raise self.refuse(event, _QUOTE_COMPARISON if event.tag.startswith("!=") else _TAG)
        if depth > limits.YAML_DEPTH:
            raise self.refuse(event, _TOO_DEEP)
        before, deepest_before = self.nodes, self.deepest
        self.nodes += 1
        self.deepest = depth
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            if event.style in (">", "|") and not event.value.strip():
                raise self.refuse(event, _QUOTE_COMPARISON)
            value = event.value if event.style else _plain_scalar(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(event, depth)
        else:
            value = self.mapping(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.nodes - before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            raise self.refuse(event, _UNKNOWN_ALIAS)
        value, size, height = self.anchors[event.anchor]
        self.nodes += size
        self.aliased += size
        self.deepest = max(self.deepest, depth + height)
        if self.aliased > limits.YAML_ALIAS_NODES:
            raise self.refuse(event, _TOO_MANY_ALIASES)
        if self.deepest > limits.YAML_DEPTH:
            raise self.refuse(event, _TOO_DEEP)
        return value

    def sequence(self, start: Any, depth: int) -> list[Any]:
        items: list[Any] = []
        previous = None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            if start.flow_style and _splits_a_number(previous, event):
                raise self.refuse(event, _COMMA)
            items.append(self.node(event, depth + 1))
            previous = event
        return items

    def mapping(self, start: Any, depth: int) -> Section:
        section = Section(Place(self.name, start.start_mark.line + 1))
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent) or key.start_mark is None:
                raise self.refuse(key, _BAD_KEY)
            if key.tag is not None:
                raise self.refuse(key, _TAG)
            event = next(self.events)
            if start.flow_style and self.has_no_colon(key, event):
                raise self.refuse(key, _COMMA)
            if key.value in section:
                raise self.refuse(key, _repeated(key.value, section.lines[key.value]))
            section[key.value] = self.node(event, depth + 1)
            section.lines[key.value] = key.start_mark.line + 1
        if "<<" in section:
            merged = section.pop("<<")
            for base in merged if isinstance(merged, list) else [merged]:
                if not isinstance(base, Section):
                    raise self.refuse(start, _BAD_MERGE)
                section.lines = base.lines | section.lines
                section.update({name: base[name] for name in base if name not in section})
        return section

    def has_no_colon(self, key: Any, value: Any) -> bool:
        """`{a: 1,5}` reads as a key `5` with no value. `{a: }` is left empty on purpose."""
        empty = _is_plain(value) and not value.value
        return empty and ":" not in self.text[key.end_mark.index : value.end_mark.index]


def _repeated(key: str, first_line: int) -> Text:
    return Text(
        f"'{key}' is given twice, here and on line {first_line}. Keep one of them.",
        f"«{key}» aparece dos veces, aquí y en la línea {first_line}. Deje solo una.",
    )


def _is_plain(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _splits_a_number(previous: Any, event: Any) -> bool:
    return bool(
        _is_plain(previous)
        and _is_plain(event)
        and previous.value[-1:].isdigit()
        and event.value[:1].isdigit()
        and event.start_mark.index - previous.end_mark.index == 1
    )
