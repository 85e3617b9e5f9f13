"""Users' files and Python data, read into typed columns."""

from collections.abc import Sequence
from typing import Any

from dictamen.cases.corrections import with_corrections
from dictamen.cases.doubts import with_doubts, with_lapses
from dictamen.cases.layout.mapping import NO_MAPPING, FileMapping, read_mapping
from dictamen.cases.layout.names import Names
from dictamen.cases.memory import open_python, with_values
from dictamen.cases.opening import open_bytes, open_file
from dictamen.cases.presets import with_presets
from dictamen.cases.source import Source
from dictamen.evaluation.inputs import Cases
from dictamen.norms.fields import Fact

__all__ = [
    "NO_MAPPING",
    "FileMapping",
    "Source",
    "as_typed",
    "fit",
    "from_python",
    "open_bytes",
    "open_file",
    "open_python",
    "read_cases",
    "read_mapping",
    "with_values",
]


def fit(source: Source, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING) -> int:
    """How many of these fields the file names, not counting the common ones."""
    return source.fit(Names(fields, mapping))


def read_cases(source: Source, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING) -> Cases:
    names = Names(fields, mapping)
    cases = with_corrections(source.cases(names), fields, source.corrections)
    return with_lapses(with_doubts(with_presets(cases, names), fields), fields)


def from_python(data: Any, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING) -> Cases:
    """Read an iterable of mappings, a mapping of columns, or a pandas or Polars frame."""
    return read_cases(open_python(data), fields, mapping)


def as_typed(
    source: Source, fields: Sequence[Fact], mapping: FileMapping = NO_MAPPING
) -> list[dict[str, Any]]:
    """Each case as its author gave it, fit for JSON, in the order of `read_cases`."""
    return source.as_typed(Names(fields, mapping))
