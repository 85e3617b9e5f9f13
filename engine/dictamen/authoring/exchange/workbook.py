"""An edited workbook, read against the edition that it was exported from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from dictamen.authoring.exchange.changes import changes_of
from dictamen.authoring.exchange.reading import EditedSheet, fingerprint_of
from dictamen.authoring.exchange.sheets import TableSheet, sheets_of
from dictamen.authoring.exchange.stamp import Stamp, fingerprint, is_stamp
from dictamen.base.document import Section
from dictamen.base.errors import InputError, NormError, Place, Problem
from dictamen.base.text import Text, fold
from dictamen.cases.formats.grid import Grid
from dictamen.norms.compile import compile_edition
from dictamen.norms.edition_files import EditionFiles
from dictamen.norms.model import CompiledEdition

GUIDE = Text("Read me", "Cómo usarlo")
_COPY = Text(
    "This sheet and '{}' hold the same table. Delete the one that is not to be imported.",
    "Esta hoja y «{}» contienen la misma tabla. Elimine la que no deba importarse.",
)
_NOT_READ = Text(
    "This sheet is not one of the exported tables, and was not read.",
    "Esta hoja no es ninguna de las tablas exportadas y no se ha leído.",
)
_GONE = Text(
    "This sheet is gone, so its table stays as it is.",
    "Falta esta hoja, así que su tabla queda como está.",
)
_STALE = Text(
    "This sheet was edited, and its table has also changed in the norm since the export. Export "
    "the tables again, and repeat this sheet's edits there.",
    "Esta hoja se ha editado, y su tabla también ha cambiado en la norma desde la exportación. "
    "Vuelva a exportar las tablas y repita allí los cambios de esta hoja.",
)
_NO_ROWS = Text(
    "The table has no rows left. Keep or add at least one.",
    "La tabla se ha quedado sin filas. Conserve o añada al menos una.",
)


@dataclass
class Edits:
    """What a workbook changes in an edition. With any fault, `read` raises them all."""

    stamp: Stamp
    edition: CompiledEdition
    file: str
    changes: list[Section] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    _faults: list[Problem] = field(default_factory=list)
    # The sheets that change something, by the names that a fault may give for them.
    _edited: dict[str, Place] = field(default_factory=dict)

    def read(self, grids: Sequence[Grid], files: EditionFiles, layer: str, cite: str) -> None:
        sheets = {sheet.mark: sheet for sheet in sheets_of(self.edition, self.stamp.lang)}
        has_moved = self.stamp.digest != self.edition.provenance.digest
        if has_moved:
            self.warnings.append(Problem(self._moved_on(), Place(self.file)))
        found = self._by_mark(grids, sheets)
        for mark, exported in self.stamp.prints.items():
            sheet, grid = sheets.get(mark), found.get(mark)
            if grid is None:
                name = sheet.name if sheet else mark
                self.warnings.append(Problem(_GONE, Place(self.file, sheet=name)))
            elif sheet and (not has_moved or fingerprint(sheet.grid) == exported):
                self._read_sheet(EditedSheet(sheet, grid, self.file), cite)
            elif fingerprint_of(grid) != exported:
                self._faults.append(Problem(_STALE, Place(self.file, sheet=grid.sheet)))
        if self.changes:
            self._try(files, layer)
        if self._faults:
            raise InputError(*dict.fromkeys(self._faults))

    def _by_mark(self, grids: Sequence[Grid], sheets: dict[str, TableSheet]) -> dict[str, Grid]:
        """A sheet is known by the mark on it or, if that was wiped, by its name."""
        named = {fold(sheet.name): mark for mark, sheet in sheets.items()}
        found: dict[str, Grid] = {}
        for grid in (grid for grid in grids if len(grid.filled) and not is_stamp(grid)):
            place = Place(self.file, sheet=grid.sheet)
            marks = (x for row in grid.top.values() for x in row if x in self.stamp.prints)
            mark = next(marks, named.get(fold(grid.sheet or ""), ""))
            if mark in found:
                other = found[mark].sheet
                text = Text(_COPY.en.format(other), _COPY.es.format(other))
                self._faults.append(Problem(text, place))
            elif mark in self.stamp.prints:
                found[mark] = grid
            elif grid.sheet != GUIDE(self.stamp.lang):
                self.warnings.append(Problem(_NOT_READ, place))
        return found

    def _read_sheet(self, edited: EditedSheet, cite: str) -> None:
        is_whole, item = edited.read(), edited.sheet.item
        if is_whole and item and all(row.is_otherwise for row in edited.rows):
            self._faults += [] if edited.faults else [Problem(_NO_ROWS, edited.place())]
        elif is_whole and (changes := changes_of(edited, cite)):
            self.changes += changes
            self._edited[item.id if item else ""] = edited.place()
        self._faults += edited.faults
        self.warnings += edited.warnings

    def _try(self, files: EditionFiles, layer: str) -> None:
        """Load the amended edition in memory, which finds what no single cell shows."""
        document = Section(Place(self.file))
        document["changes"] = self.changes
        try:
            amended = replace(files, layers={**files.layers, layer: [document]})
            compile_edition(amended.content, None, self.edition.foreign)
        except NormError as error:
            own = [problem for problem in error.problems if problem.place.file == self.file]
            # A row that was left out for a bad cell may be all that is wrong elsewhere.
            others = [] if self._faults else [p for p in error.problems if p not in own]
            self._faults += [*own, *map(self._traced_back, others)]

    def _traced_back(self, problem: Problem) -> Problem:
        """A fault in the norm's own files, which loaded before: as a rule, a deleted constant."""
        place = self._edited.get(problem.field or "") or self._edited.get("") or Place(self.file)
        lead = Text("These edits break ", "Estos cambios estropean ")
        return Problem(lead + Text(problem("en"), problem("es")), place)

    def _moved_on(self) -> Text:
        name, then, now = self.edition.id, self.stamp.revision, self.edition.revision
        return Text(
            f"{name} has changed since this workbook was exported from revision {then}. The edits "
            f"go on top of it as it is now, in revision {now}.",
            f"{name} ha cambiado desde que se exportó este libro de la revisión {then}. Los "
            f"cambios se aplican sobre su estado actual, en la revisión {now}.",
        )
