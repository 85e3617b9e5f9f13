"""The workbooks of `assess` and `compare`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

import numpy as np
import polars as pl

from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Lang, Text
from dictamen.evaluation.complaints import faults, file_warnings
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.ranking import by_risk, rank_node, verdict_counts
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.render.book import Book, Sheet, Styled, new_book
from dictamen.studies.compare import EditionComparison, Shift, cause_text
from dictamen.views.tables.frames import comparison_frame
from dictamen.views.terminal import edition_line
from dictamen.views.verdicts import NOTE_GROUPS

_CASE, _NAME, _CLAUSE = Text("Case", "Caso"), Text("Name", "Nombre"), Text("Clause", "Apartado")
_CASES, _RESULTS = Text("Cases", "Casos"), Text("Results", "Resultados")
_STRUCTURES = Text("Structures", "Estructuras")
_IDS_LISTED = 200


def _verdict_cell(choice: Choice | None) -> Styled:
    return Styled((choice or REJECTED_CASE).label, (choice or REJECTED_CASE).tone)


def _summary(book: Book, outcome: Outcome, editions: Mapping[Text, CompiledEdition]) -> Sheet:
    sheet = book.sheet(Text("Summary", "Resumen"), (34, 26, 18, 18, 18, 18, 18, 18))
    sheet.page.hide_gridlines(2)
    sheet.add([outcome.edition.title], "title")
    sheet.add([outcome.edition.manifest.notice])
    sheet.add()
    for lead, edition in editions.items():
        sheet.add([Styled(lead, "bold"), edition_line(edition, book.lang)])
    sheet.add([Styled(_CASES, "bold"), Styled(outcome.size, "count")])
    return sheet


def _readings(sheet: Sheet, edition: CompiledEdition) -> None:
    sheet.add()
    sheet.add([Text("Readings in ", "Interpretaciones en ") + edition.id], "bold")
    for reading in (reading for reading in edition.readings if len(reading.choices) > 1):
        sheet.add([reading.id, reading.chosen.id, reading.question + " " + reading.chosen.label])


def _problems(sheet: Sheet, title: Text, problems: Sequence[Problem], lang: Lang) -> None:
    if problems:
        sheet.add()
        sheet.add([title], "bold")
    for problem in problems:
        sheet.paragraph(replace(problem, place=replace(problem.place, file=None))(lang))


def _complaints(sheet: Sheet, lang: Lang, *outcomes: Outcome) -> None:
    _problems(
        sheet, Text("Errors to put right", "Errores que hay que corregir"), faults(*outcomes), lang
    )
    title = Text("Warnings about the file", "Avisos sobre el archivo")
    _problems(sheet, title, file_warnings(outcomes[-1]), lang)


def _counts(sheet: Sheet, findings: Findings, title: Text) -> None:
    for verdict in findings.edition.verdicts(findings.per_structure):
        sheet.add()
        sheet.add([verdict.label, title], "header")
        for choice, count in verdict_counts(findings, verdict):
            sheet.add([_verdict_cell(choice), Styled(count, "count")])


def _frame_sheet(
    book: Book, title: Text, frame: pl.DataFrame, verdicts: Mapping[str, Sequence[Choice]]
) -> None:
    """Ids and column names as in the CSV, so that formulas and scripts can rely on them."""
    widths = [max(len(name) + 4, 14) for name in frame.columns]
    for position, name in enumerate(frame.columns):
        if name in ("name", "notes", "errors", "sensitivity") or name.startswith("cause."):
            widths[position] = 40
    tones = {
        position: {choice.id: choice.tone for choice in verdicts[name]}
        for position, name in enumerate(frame.columns)
        if name in verdicts
    }

    def coloured(row: tuple[Any, ...]) -> list[Any]:
        cells = list(row)
        for position, by_id in tones.items():
            cells[position] = Styled(row[position], by_id.get(row[position], "neutral"))
        return cells

    sheet = book.sheet(title, widths, one_page_wide=False)
    sheet.table(frame.columns, map(coloured, frame.iter_rows()), frame.height)


def _outcomes(findings: Findings) -> dict[str, Sequence[Choice]]:
    return {n.key: n.quantity.outcomes for n in findings.edition.verdicts(findings.per_structure)}


def _ranking(book: Book, outcome: Outcome) -> None:
    edition, cases = outcome.edition, outcome.cases
    verdicts, rank = edition.verdicts(), rank_node(edition)
    governing = [edition.nodes[name] for v in verdicts for name in v.quantity.governs]
    shown = {n.name: n for n in (rank, *governing) if n and n.quantity.item[0] != "constants"}

    def rows() -> Iterator[list[Any]]:
        for place, row in enumerate(by_risk(outcome).tolist(), 1):
            found = [_verdict_cell(outcome.outcome(verdict, row)) for verdict in verdicts]
            values = [outcome.value(name, row) for name in shown]
            yield [Styled(place, "count"), cases.id(row), cases.value("name", row), *found, *values]

    header = [Text("Rank", "Orden"), _CASE, _NAME, *(verdict.label for verdict in verdicts)]
    header += [label_with_unit(node.label, node.quantity.unit) for node in shown.values()]
    sheet = book.sheet(Text("Ranking", "Prioridades"), (9, 18, 32, *[26] * (len(header) - 3)))
    sheet.table(header, rows(), outcome.size)


def _note_rows(
    findings: Findings, name_of: Callable[[int], str], lang: Lang
) -> Iterator[list[Any]]:
    """One row for each distinct wording of a note, with the cases that have it."""
    for notice, mask in sorted(findings.notices, key=lambda x: list(NOTE_GROUPS).index(x[0].kind)):
        by_wording: dict[Text, list[int]] = {}
        for row in np.flatnonzero(mask).tolist():
            by_wording.setdefault(findings.wording(notice, row), []).append(row)
        for text, rows in by_wording.items():
            ids = ", ".join(map(name_of, rows[:_IDS_LISTED])) + ", …" * (len(rows) > _IDS_LISTED)
            cited = [Styled(text, "prose"), Styled(notice.citation(lang), "prose")]
            yield [notice.id, NOTE_GROUPS[notice.kind], *cited, Styled(len(rows), "count"), ids]


def _notes(book: Book, outcomes: Sequence[Outcome]) -> None:
    rows = [row for each in outcomes for row in _note_rows(each, each.cases.id, book.lang)]
    for structures in filter(None, (outcome.structures for outcome in outcomes)):
        rows += _note_rows(structures, structures.ids.__getitem__, book.lang)
    header = [
        "id",
        Text("Kind", "Tipo"),
        Text("Note", "Nota"),
        _CLAUSE,
        Text("Count", "Número"),
        _CASES,
    ]
    sheet = book.sheet(Text("Notes", "Notas"), (32, 24, 70, 44, 10, 60))
    sheet.table(header, rows, len(rows))


def _rejected(book: Book, rejected: Mask, errors_at: Callable[[int], list[Problem]]) -> None:
    rows = [
        [
            p.place.case,
            p.place.sheet,
            p.place.row or p.place.line,
            p.place.column,
            p.field,
            Styled(p.text, "prose"),
        ]
        for row in np.flatnonzero(rejected).tolist()
        for p in errors_at(row)
    ]
    header = [_CASE, Text("Sheet", "Hoja"), Text("Row", "Fila"), Text("Column", "Columna")]
    header += [Text("Field", "Campo"), Text("Problem and remedy", "Problema y solución")]
    book.sheet(Text("Rejected", "Rechazados"), (18, 16, 8, 28, 26, 90)).table(
        header, rows, len(rows)
    )


def _matrix(sheet: Sheet, shift: Shift, comparison: EditionComparison) -> None:
    counts = shift.matrix()
    shown = [choice for choice in shift.outcomes if any(choice in pair for pair in counts)]
    corner = f"{comparison.before.edition.id} ↓   {comparison.after.edition.id} →"
    sheet.add([shift.verdict.label], "bold")
    sheet.add([Styled(corner, "header"), *map(_verdict_cell, shown)])
    for before in shown:
        cells = ((counts[before, after], before != after) for after in shown)
        sheet.add(
            [
                _verdict_cell(before),
                *(Styled(n, "bold" if n and moved else "count") for n, moved in cells),
            ]
        )
    sheet.add()


def _changes(book: Book, comparison: EditionComparison) -> None:
    cases = comparison.after.cases
    rows = [
        [
            cases.id(row),
            cases.value("name", row),
            shift.verdict.label,
            *map(_verdict_cell, shift.at(row)),
            Styled(Text.join("\n", map(cause_text, shift.causes_at(row))), "prose"),
        ]
        for row in np.flatnonzero(comparison.changed).tolist()
        for shift in comparison.shifts
        if shift.changed[row]
    ]
    header = [_CASE, _NAME, Text("Verdict", "Dictamen")]
    header += [Text.of(side.edition.id) for side in (comparison.before, comparison.after)]
    sheet = book.sheet(Text("Changes", "Cambios"), (18, 30, 28, 18, 18, 90))
    sheet.table([*header, Text("Cause", "Causa")], rows, len(rows))


def write_comparison(comparison: EditionComparison, target: Path | IO[bytes], lang: Lang) -> None:
    before, after = comparison.before, comparison.after
    rejected = before.rejected | after.rejected
    with new_book(target, lang) as book:
        editions = {Text("From", "De"): before.edition, Text("To", "A"): after.edition}
        sheet = _summary(book, after, editions)
        sheet.add(
            [Styled(Text("Rejected", "Rechazados"), "bold"), Styled(int(rejected.sum()), "count")]
        )
        changed = Text("With a changed verdict", "Con cambio de dictamen")
        sheet.add([Styled(changed, "bold"), Styled(int(comparison.changed.sum()), "count")])
        for outcome in (before, after):
            _counts(sheet, outcome, Text.of(outcome.edition.id))
            _readings(sheet, outcome.edition)
        _complaints(sheet, lang, before, after)
        matrices = book.sheet(Text("Matrix", "Matriz"), (30, *[18] * 8))
        for shift in comparison.shifts:
            _matrix(matrices, shift, comparison)
        _changes(book, comparison)
        verdicts = {
            f"{side}.{shift.verdict.key}": shift.outcomes
            for shift in comparison.shifts
            for side in ("from", "to")
        }
        _frame_sheet(book, _RESULTS, comparison_frame(comparison, lang), verdicts)
        _ranking(book, after)
        _notes(book, [before, after])
        _rejected(book, rejected, comparison.errors_at)
