"""The shape of an answer, without its values."""

import io
from collections import defaultdict

import openpyxl

TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", type(None): "null"}
# Prose for showing, told by its keys. Where it is and what it is made of are pinned apart.
PROSE = {"span": {"text", "style"}, "block": {"kind", "svg"}}
# Objects whose keys are a norm's ids. Those of `assess` are pinned, and stand for the rest.
BY_ID = ("values", "verdicts", "readings", "notes", "given", "inputs", "item_digests", "set")
# Pieces of a norm's own files, which its digest pins.
WHOLE = ("content", "foreign[]", "old", "new")


def shape(*answers, by_id=BY_ID):
    """For the path of each object, its keys with their JSON types."""
    seen = defaultdict(set)

    def visit(value, parent, key):
        kind, path = TYPES.get(type(value), "number"), f"{parent}.{key}".lstrip(".")
        if kind == "object" and (prose := [n for n, keys in PROSE.items() if keys <= set(value)]):
            kind = path = prose[0]
        seen[parent, key].add(kind)
        if isinstance(value, list):
            for item in value:
                visit(item, parent, key + "[]")
        elif isinstance(value, dict) and key not in WHOLE:
            for name, item in value.items():
                visit(item, path, "*" if key in by_id else name)

    for answer in answers:
        visit(answer, "", "$")
    found, parents = defaultdict(list), {parent for parent, _ in seen}
    for (parent, key), kinds in seen.items():
        # An object that has keys is shown by a path of its own.
        if kinds != {"object"} or f"{parent}.{key}".lstrip(".") not in parents:
            found[parent or "root"].append(f"{key} {'|'.join(sorted(kinds))}")
    return dict(found)


def sheets(content, machine_readable=("Results", "Structures", "Resultados", "Estructuras")):
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    heads = {s.title: [cell.value for cell in s[1]] for s in book if s.title in machine_readable}
    return {"sheets": book.sheetnames} | heads
