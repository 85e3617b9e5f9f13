"""Users' files and Python data, read into typed columns."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from dictamen.cases.layout.names import Names
from dictamen.cases.memory import from_python, with_values
from dictamen.cases.opening import open_bytes, open_file
from dictamen.cases.source import Source
from dictamen.evaluation.inputs import Cases
from dictamen.norms.fields import Fact

__all__ = [
    "Source",
    "as_typed",
    "fit",
    "from_python",
    "open_bytes",
    "open_file",
    "read_cases",
    "with_values",
]

_UNMAPPED: Mapping[str, str] = MappingProxyType({})


def fit(source: Source, fields: Sequence[Fact], mapping: Mapping[str, str] = _UNMAPPED) -> int:
    """How many of these fields the file names, not counting the common ones."""
    return source.fit(Names(fields, mapping))


def read_cases(
    source: Source, fields: Sequence[Fact], mapping: Mapping[str, str] = _UNMAPPED
) -> Cases:
    """`mapping` gives a column's field. An empty field carries the column unread."""
    return source.cases(Names(fields, mapping))


def as_typed(
    source: Source, fields: Sequence[Fact], mapping: Mapping[str, str] = _UNMAPPED
) -> list[dict[str, Any]]:
    """Each case as its author gave it, fit for JSON, in the order of `read_cases`."""
    return source.as_typed(Names(fields, mapping))
