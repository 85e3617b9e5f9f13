"""The hidden sheet that says what a workbook was exported from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from dictamen.authoring.exchange.columns import SheetCell
from dictamen.authoring.exchange.sheets import TableSheet
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Lang, Text
from dictamen.cases.formats.grid import Grid, tidy
from dictamen.norms.digest import digest_of
from dictamen.norms.model import CompiledEdition

FORMAT = 1
# No table's id starts like this.
STAMP_SHEET = "_dictamen"
_FIRST = "dictamen tables format"
_NOT_OURS = Text(
    f"This workbook was not made by `dictamen tables export`, or its hidden sheet {STAMP_SHEET} is "
    "gone or damaged. Export the tables again, and copy your edits into that workbook.",
    f"Este libro no procede de `dictamen tables export`, o su hoja oculta {STAMP_SHEET} falta o "
    "está dañada. Vuelva a exportar las tablas y copie sus cambios en ese libro.",
)


@dataclass(frozen=True)
class Stamp:
    """`prints` has the fingerprint of each sheet as it was exported, by its mark."""

    norm: str
    edition: str
    revision: str
    digest: str
    lang: Lang
    prints: Mapping[str, str]

    @staticmethod
    def of(edition: CompiledEdition, sheets: Iterable[TableSheet], lang: Lang) -> "Stamp":
        prints = {sheet.mark: fingerprint(sheet.grid) for sheet in sheets}
        digest = edition.provenance.digest
        return Stamp(edition.norm, edition.id, str(edition.revision), digest, lang, prints)

    @property
    def rows(self) -> list[tuple[str, str]]:
        own = [(key, value) for key, value in vars(self).items() if key != "prints"]
        return [(_FIRST, str(FORMAT)), *own, *self.prints.items()]


def fingerprint(rows: Iterable[Sequence[SheetCell]]) -> str:
    """The same for a sheet as it is written and as it is read back."""
    texts = ([f"{x:.15g}" if isinstance(x, float) else tidy(x) for x in row] for row in rows)
    return digest_of([line for row in texts if (line := "\t".join(row).strip())])


def is_stamp(grid: Grid) -> bool:
    return grid.texts.width > 1 and grid.row(0)[0] == _FIRST


def read_stamp(grids: Iterable[Grid], file: str) -> Stamp:
    grid = next(filter(is_stamp, grids), None)
    found = {row[0]: row[1] for row in map(grid.row, map(int, grid.filled))} if grid else {}
    version = found.get(_FIRST, "")
    if version.isdecimal() and version != str(FORMAT):
        text = Text(
            f"This workbook is in format {version}. Update dictamen to read it.",
            f"Este libro usa el formato {version}. Actualice dictamen para leerlo.",
        )
        raise InputError(Problem(text, Place(file)))
    norm, edition, revision, digest = (
        found.get(key, "") for key in ("norm", "edition", "revision", "digest")
    )
    if not (version == str(FORMAT) and norm and edition and revision and digest):
        raise InputError(Problem(_NOT_OURS, Place(file)))
    prints = {key: value for key, value in found.items() if "/" in key}
    return Stamp(
        norm, edition, revision, digest, "es" if found.get("lang") == "es" else "en", prints
    )
