"""The JSON of an export of tables, and of an import."""

from typing_extensions import TypedDict

from dictamen.views.shapes.check import CheckData
from dictamen.views.shapes.diff import DiffData


class TablesExportData(TypedDict):
    file: str
    norm: str
    edition: str
    revision: int
    digest: str
    sheets: list[str]


class SheetWarningData(TypedDict):
    sheet: str | None
    cell: str | None
    text: str


class TablesImportData(TypedDict):
    norm: str
    base: str
    edition: str | None
    files: list[str]
    warnings: list[SheetWarningData]
    diff: DiffData | None
    check: CheckData | None
