"""Adding an edition to a norm.yaml that someone wrote, and leaving the rest of it as it is."""

import json
from pathlib import Path
from textwrap import dedent, indent
from typing import Any

import yaml

from dictamen.base import limits
from dictamen.base.document import plain
from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.files import decode, read_bytes
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text

_NO_ROOM = Text(
    "An edition cannot be added to `editions` as it is written here, so nothing was written. "
    "Write it as a plain list, with no anchors.",
    "No se puede añadir una edición a `editions` tal como está escrito, y no se ha escrito nada. "
    "Escríbalo como una lista sencilla, sin anclas.",
)


def with_edition(manifest: Path, entry: str) -> str:
    """The manifest's text with one more edition. `entry` is a YAML list of that one alone."""
    name = str(manifest)
    text = decode(read_bytes(manifest, limits.NORM_FILE_BYTES), name)
    wanted, added = plain(load_yaml(text, name)), plain(load_yaml(entry, name))
    wanted["editions"] += added
    try:
        root: Any = yaml.compose(text, yaml.SafeLoader)
        editions = next(value for key, value in root.value if key.value == "editions")
        last = editions.value[-1]
        if editions.flow_style:
            at, more = last.end_mark.index, ", " + json.dumps(added[0])
        else:
            at, newline = _line_end(text, last), "\r\n" if "\r\n" in text else "\n"
            lines = indent(dedent(entry), " " * editions.start_mark.column).rstrip("\n")
            more = ("\n" + lines).replace("\n", newline)
        result = text[:at] + more + text[at:]
        if plain(load_yaml(result, name)) == wanted:
            return result
    except (yaml.YAMLError, InputError, StopIteration):
        pass
    raise UsageError(Problem(_NO_ROOM, Place(name)))


def _line_end(text: str, node: Any) -> int:
    """Of the line on which a node's last value ends. A block's own end is the next key's start."""
    while isinstance(node, yaml.CollectionNode) and not node.flow_style:
        node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
    end = len(text[: node.end_mark.index].rstrip())
    return end + len(text[end:].partition("\n")[0].removesuffix("\r"))
