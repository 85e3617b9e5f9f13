"""Opening a file of cases: its format is told by its content first, and then by its extension."""

import re
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.files import decode, read_bytes, too_large
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.documents import document, json_lines
from dictamen.cases.dossier import KIND, SUFFIX, Dossier, is_dossier, read_dossier
from dictamen.cases.formats.strict_json import load_json
from dictamen.cases.refusals import no_cases
from dictamen.cases.source import Source

_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FORMATS = {
    **dict.fromkeys((".yaml", ".yml"), "yaml"),
    **dict.fromkeys((".jsonl", ".ndjson"), "lines"),
    **dict.fromkeys((".csv", ".tsv", ".tab"), "table"),
    ".json": "json",
    SUFFIX: "dossier",
}
_BYTES = {
    "yaml": limits.YAML_BYTES,
    "json": limits.JSON_BYTES,
    "lines": limits.JSON_BYTES,
    "dossier": limits.DOSSIER_BYTES,
}
_OBJECT_LINES = re.compile(r"\s*\{.*\}[ \t\r]*\n\s*\{")
_YAML_START = re.compile(r"---|%YAML|\s*- |[^,;\t]*:(\s|$)")
# A line's indentation, key and colon, where text pasted from a page brings non-breaking spaces.
_YAML_LAYOUT = re.compile(r"^[- \u00a0]*+(?:[^:\"'\n]*+:[ \u00a0]*+)?", re.MULTILINE)


# Makes a source of what a YAML or JSON file holds, and of its name.
Shape = Callable[[Any, str], Source]


def open_file(path: Path, sheet: str | None = None, shape: Shape = document) -> Source:
    """`Path("-")` is standard input."""
    if str(path) == "-":
        data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
        return open_bytes(data, "<stdin>", sheet, shape)
    limit = _BYTES.get(_FORMATS.get(path.suffix.lower(), ""), limits.FILE_BYTES)
    return open_bytes(read_bytes(path, limit), str(path), sheet, shape)


def open_bytes(data: bytes, name: str, sheet: str | None = None, shape: Shape = document) -> Source:
    if len(data) > limits.FILE_BYTES:
        raise too_large(name, limits.FILE_BYTES)
    if is_dossier(data, name):
        return _held_by(read_dossier(data, name), sheet)
    # The readers of tables are imported late: one YAML case must not wait for Polars.
    if data.startswith(_WORKBOOK):
        from dictamen.cases.spreadsheets import workbook

        return workbook(data, name, sheet)
    if data.startswith(b"%PDF-"):
        text = Text(
            "This is a PDF, not a file of cases. Give the spreadsheet that it was made from. To "
            "replay a report, use `dictamen verify`.",
            "Es un PDF, no un archivo de casos. Indique la hoja de cálculo de la que procede. Para "
            "comprobar un informe, use `dictamen verify`.",
        )
        raise InputError(Problem(text, Place(name)))
    if sheet is not None:
        text = Text(
            "Only a workbook has sheets. Leave --sheet out.",
            "Solo los libros de cálculo tienen hojas. No indique --sheet.",
        )
        raise UsageError(Problem(text, Place(name)))
    if data.startswith(b"PAR1"):
        from dictamen.cases.parquet import parquet

        return parquet(data, name)
    return _open_text(data, name, shape)


def _held_by(dossier: Dossier, sheet: str | None) -> Source:
    source = open_bytes(dossier.inventory.content, dossier.inventory.name, sheet or dossier.sheet)
    return replace(
        source,
        norm=dossier.norm or source.norm,
        edition=dossier.edition or source.edition,
        readings={**source.readings, **dossier.readings},
        corrections=dossier.corrections,
        dossier=dossier,
    )


def _open_text(data: bytes, name: str, shape: Shape) -> Source:
    size = len(data)
    # Most large files are ASCII, and are spared two copies of themselves.
    if not data.isascii() or b"\0" in data:
        data = decode(data, name).encode()
    data = data.rstrip(b"\x1a")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data or data.isspace():
        raise no_cases(Place(name))
    kind = _format(data[:65536].decode(errors="ignore"), name)
    if kind == "table":
        from dictamen.cases.spreadsheets import delimited

        return delimited(data, name)
    if size > _BYTES[kind]:
        raise too_large(name, _BYTES[kind])
    text = data.decode()
    if kind == "lines":
        return json_lines(text, name)
    if kind == "json":
        root = load_json(text, name)
        # A program may have sorted the keys of a project file, and renamed it too.
        is_held = isinstance(root, dict) and root.get("kind") == KIND
        return _held_by(read_dossier(data, name), None) if is_held else shape(root, name)
    if "\u00a0" in text:
        text = _YAML_LAYOUT.sub(lambda found: found[0].replace("\u00a0", " "), text)
    return shape(load_yaml(text, name), name)


def _format(head: str, name: str) -> str:
    kind = _FORMATS.get(PurePath(name).suffix.lower())
    if kind in (None, "json") and _OBJECT_LINES.match(head):
        return "lines"
    if kind == "lines" and head.lstrip().startswith("["):
        return "json"
    if kind:
        return kind
    if re.match(r'\s*(\{\s*"|\[\s*\{\s*")', head):
        return "json"
    if head.lstrip().startswith(("<", "%PDF")):
        text = Text(
            "This is a web page, XML or PDF, which cannot be read. Save it as XLSX or CSV.",
            "Es una página web, un XML o un PDF, y no se puede leer. Guárdelo como XLSX o CSV.",
        )
        raise InputError(Problem(text, Place(name)))
    lines = [line for line in head.split("\n") if line.strip() and line.lstrip()[0] != "#"][:10]
    # A table's title may hold a colon too, so most of the lines must look like YAML.
    like_yaml = sum(bool(_YAML_START.match(line)) for line in lines)
    return "yaml" if head.lstrip()[:1] == "{" or 2 * like_yaml > len(lines) else "table"
