"""What a user asks for, whichever front it comes through."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TypedDict, Unpack

from dictamen.api.answer import File
from dictamen.base.errors import UsageError
from dictamen.base.text import LANGUAGES, Lang, Text, suggestion
from dictamen.cases import NO_MAPPING, FileMapping, Source, read_mapping
from dictamen.norms.terms import Meaning

Folders = File | Iterable[File]
# By a list's name: its file, or its rows in any form that `assess_many` takes.
Lists = Mapping[str, object]


def folders_of(norms: Folders) -> tuple[Path, ...]:
    return tuple(map(Path, [norms] if isinstance(norms, str | PathLike) else norms))


def checked(lang: Lang) -> Lang:
    if lang not in LANGUAGES:
        raise UsageError(Text.of(f"lang={lang!r}: ") + suggestion(str(lang), LANGUAGES))
    return lang


class FileOptions(TypedDict, total=False):
    """`--sheet`, `--mapping`, `--map`, `--set` and `--list`."""

    sheet: str | None
    mapping: File | None
    columns: Mapping[str, str]
    set: Mapping[str, Meaning]
    lists: Lists


@dataclass(frozen=True, kw_only=True)
class Request:
    """How to read a file of cases, and under which edition. It wins over what the file says.

    `columns` and `set` are `--map` and `--set`. A reading that only other editions have is
    refused, unless `any_reading` says that the same request serves several editions.
    """

    norm: str | None = None
    edition: str | None = None
    readings: Mapping[str, str] = field(default_factory=dict)
    norms: tuple[Path, ...] = ()
    sheet: str | None = None
    mapping: Path | FileMapping | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    set: Mapping[str, Meaning] = field(default_factory=dict)
    lists: Lists = field(default_factory=dict)
    lang: Lang = "en"
    any_reading: bool = False

    def with_options(self, **options: Unpack[FileOptions]) -> "Request":
        mapping = options.pop("mapping", None)
        return replace(self, **options | {"mapping": Path(mapping) if mapping else None})  # type: ignore[arg-type]

    def over(self, source: Source) -> "Request":
        """With the mapping of a project file, unless it has one of its own."""
        if source.dossier and self.mapping in (None, NO_MAPPING):
            return replace(self, mapping=source.dossier.mapping)
        return self

    @cached_property
    def file_mapping(self) -> FileMapping:
        written = read_mapping(self.mapping) if isinstance(self.mapping, Path) else self.mapping
        return (written or NO_MAPPING).with_options(self.columns, self.set)
