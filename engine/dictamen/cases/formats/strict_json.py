"""JSON read as strictly as YAML is: numbers keep their spelling and keys their lines."""

import json
import re
from collections.abc import Iterator
from typing import Any

from dictamen.base.document import Section, TypedFloat, TypedInt
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text, encodable
from dictamen.cases import limits
from dictamen.cases.cells.cell import quoted

_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+(?:"(\s*+:)?)?|[\[\]{}\n]')


def load_json(text: str, name: str, first_line: int = 1) -> Any:
    outlines = iter(_outlines(text, name, first_line))
    try:
        return json.loads(
            text,
            object_pairs_hook=lambda pairs: _section(pairs, outlines, name),
            parse_int=lambda raw: TypedInt(raw).spelt(raw) if len(raw) < 16 else raw,
            parse_float=lambda raw: TypedFloat(raw).spelt(raw),
        )
    except json.JSONDecodeError as error:
        reason = Text(
            f"This is not valid JSON ({error.msg}, at character {error.colno}). Put keys and text "
            'in double quotes, write decimals as 3.5 or "3,5", and leave no comments and no '
            "comma before } or ].",
            f"No es JSON válido ({error.msg}, en el carácter {error.colno}). Ponga las claves y "
            'el texto entre comillas dobles, escriba los decimales como 3.5 o "3,5" y no deje '
            "comentarios ni una coma antes de } o ].",
        )
        raise InputError(Problem(reason, Place(name, first_line + error.lineno - 1))) from None


def _outlines(text: str, name: str, line: int) -> list[list[int]]:
    """For each object, in the order in which they close: its own line, then its keys' lines."""
    opened: list[list[int]] = []
    closed = []
    for token in _TOKEN.finditer(text):
        sign = token[0]
        if token[1] and opened:
            opened[-1].append(line)
            line += token[1].count("\n")
        elif sign == "\n":
            line += 1
        elif sign in ("{", "["):
            opened.append([line])
            if len(opened) > limits.JSON_DEPTH:
                reason = Text(
                    f"The nesting is deeper than the limit of {limits.JSON_DEPTH} levels. "
                    "Flatten it.",
                    f"El anidamiento supera el límite de {limits.JSON_DEPTH} niveles. "
                    "Simplifíquelo.",
                )
                raise InputError(Problem(reason, Place(name, line)))
        elif sign in ("}", "]") and opened:
            lines = opened.pop()
            if sign == "}":
                closed.append(lines)
    return closed


def _section(pairs: list[tuple[str, Any]], outlines: Iterator[list[int]], name: str) -> Section:
    start, *lines = next(outlines)
    section = Section(Place(name, start))
    for (written, value), line in zip(pairs, lines, strict=True):
        key = encodable(written)
        if key in section:
            reason = quoted(key) + Text(
                f" is given twice, here and on line {section.lines[key]}. Keep one of them.",
                f" aparece dos veces, aquí y en la línea {section.lines[key]}. Deje solo una.",
            )
            raise InputError(Problem(reason, Place(name, line)))
        section[key] = value
        section.lines[key] = line
    return section
