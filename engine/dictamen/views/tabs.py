"""The sheets of a workbook of results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
import polars as pl

from dictamen.base.text import Text
from dictamen.evaluation.complaints import all_warnings, faults
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.ranking import worst_first
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice
from dictamen.norms.units import label_with_unit
from dictamen.studies.sensitivity import Sensitivity
from dictamen.views import inventory, ranking
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Tab, Table
from dictamen.views.edition import edition_blocks
from dictamen.views.tables import people
from dictamen.views.tables.columns import OVERALL, ResultColumn, overall_columns, result_columns
from dictamen.views.tables.frames import results_frame, structures_frame
from dictamen.views.verdicts import NOTE_GROUPS
from dictamen.views.writer import Writer, typed

RESULTS, REJECTED = Text("Results", "Resultados"), Text("Rejected", "Rechazados")
_CLAUSE = Text("Clause", "Apartado")
_IDS_LISTED = 200
_GUIDE = Text(
    f"The sheet “{people.TITLE.en}” has each case's inputs, defaults included, beside its results. "
    f"“{RESULTS.en}” has every figure under a fixed name, for formulas and programs, and the "
    "glossary explains those names.",
    f"La hoja «{people.TITLE.es}» da los datos de cada caso, con los valores por defecto, junto a "
    f"sus resultados. «{RESULTS.es}» da todas las cifras con un nombre fijo, para fórmulas y "
    "programas, y el glosario explica esos nombres.",
)
_OF_STRUCTURE = Text(
    ": the verdict of the whole structure", ": el dictamen de la estructura completa"
)


def summary_tab(outcomes: Sequence[Outcome], body: Iterable[Block], w: Writer) -> Tab:
    """The norm, then `body`, then what is wrong with the file, and each edition's readings."""
    blocks: list[Block] = [
        w.heading(1, w.edition.title),
        Paragraph(w.say(w.edition.manifest.notice)),
        *body,
    ]
    for title, problems in (
        (Text("Errors to put right", "Errores que hay que corregir"), faults(*outcomes)),
        (Text("Warnings about the file", "Avisos sobre el archivo"), all_warnings(*outcomes)),
    ):
        blocks += [w.heading(2, title), Bullets(list(map(w.problem, problems)))] if problems else []
    for edition in (outcome.edition for outcome in outcomes):
        told = [
            w.say(r.question + " " + r.chosen.label) for r in edition.readings if len(r.choices) > 1
        ]
        title = Text("Criteria adopted in ", "Criterios adoptados en ") + edition.label
        blocks += [w.heading(2, title), Bullets(told)] if told else []
    chosen = [pair for outcome in outcomes for pair in outcome.edition.chosen.items()]
    return Tab(Text("Summary", "Resumen"), (34, 26, 18, 18, 18, 18), blocks, hidden=chosen)


def frame_tab(title: Text, frame: pl.DataFrame, verdicts: Mapping[str, Sequence[Choice]]) -> Tab:
    """Ids and column names as in the CSV, so that formulas and scripts can rely on them."""
    prose = ("name", "notes", "errors", "sensitivity")
    widths = [
        40 if x in prose or x.startswith("cause.") else max(len(x) + 4, 14) for x in frame.columns
    ]
    tones = {name: {c.id: c.tone for c in choices} for name, choices in verdicts.items()}
    return Tab(title, widths, frame, tones)


def ranking_tab(wholes: Wholes, w: Writer) -> Tab:
    table = ranking.ranking_sheet(wholes, worst_first(wholes).tolist(), w)
    names = (*[18] * wholes.per_structure, 18, 32)
    return Tab(
        Text("Ranking", "Prioridades"),
        (9, *names, *[26] * (len(table.columns) - len(names) - 1)),
        [table],
    )


def _table(
    title: Text, heads: Mapping[Text, int], rows: Iterable[Sequence[Line]], w: Writer
) -> Tab:
    """`heads` gives each column's width. The wide ones hold prose."""
    columns = [w.column(head, share=width >= 40) for head, width in heads.items()]
    return Tab(title, list(heads.values()), [Table([], columns, list(rows))])


def _note_rows(findings: Findings, w: Writer) -> Iterator[list[Line]]:
    """One row for each distinct wording of a note, with the cases that have it."""
    name = inventory.name_of(findings)
    for notice, mask in sorted(findings.notices, key=lambda x: list(NOTE_GROUPS).index(x[0].kind)):
        for rows in inventory.by_wording(findings, notice, np.flatnonzero(mask).tolist()):
            ids = ", ".join(map(name, rows[:_IDS_LISTED])) + ", …" * (len(rows) > _IDS_LISTED)
            told = (NOTE_GROUPS[notice.kind], findings.wording(notice, rows[0]))
            yield [
                typed(notice.id),
                *map(w.say, told),
                w.cite(notice.citation),
                w.number(len(rows)),
                typed(ids),
            ]


def notes_tab(outcomes: Sequence[Outcome], w: Writer) -> Tab:
    levels = [*outcomes, *filter(None, (outcome.structures for outcome in outcomes))]
    heads = {Text.of("id"): 32, Text("Kind", "Tipo"): 24, Text("Note", "Nota"): 70, _CLAUSE: 44}
    heads |= {Text("Count", "Número"): 10, Text("Cases", "Casos"): 39}
    return _table(
        Text("Notes", "Notas"), heads, (x for each in levels for x in _note_rows(each, w)), w
    )


def rejected_tab(outcomes: Sequence[Outcome], w: Writer) -> Tab:
    rejected = np.flatnonzero(np.logical_or.reduce([outcome.rejected for outcome in outcomes]))
    problems = (
        problem
        for row in rejected.tolist()
        for problem in dict.fromkeys(p for outcome in outcomes for p in outcome.errors_at(row))
    )
    rows = (
        [
            typed(p.place.case),
            typed(p.place.sheet),
            w.number(p.place.row or p.place.line),
            typed(p.place.column),
            typed(p.field),
            w.say(w.in_words(p.text)),
        ]
        for p in problems
    )
    heads = {Text("Case", "Caso"): 18, Text("Sheet", "Hoja"): 16, Text("Row", "Fila"): 8}
    heads |= {Text("Column", "Columna"): 28, Text("Field", "Campo"): 26}
    heads[Text("Problem and remedy", "Problema y solución")] = 90
    return _table(REJECTED, heads, rows, w)


def _glossary_tab(wholes: Wholes, w: Writer) -> Tab:
    def meaning(column: ResultColumn) -> Text:
        label = label_with_unit(column.node.label, column.node.quantity.unit)
        return label + (_OF_STRUCTURE if column.key.startswith(OVERALL) else "")

    rows = (
        [
            typed(c.key),
            w.say(meaning(c)),
            typed(q.symbol),
            w.cite(q.citation),
        ]
        for c in (*overall_columns(wholes), *result_columns(wholes.parts))
        if (q := c.node.quantity)
    )
    heads = {Text("Column", "Columna"): 30, Text("Meaning", "Significado"): 64}
    return _table(
        Text("Glossary", "Glosario"), heads | {Text("Symbol", "Símbolo"): 12, _CLAUSE: 60}, rows, w
    )


def results_tabs(wholes: Wholes, found: Sensitivity | None, w: Writer) -> Iterator[Tab]:
    def outcomes(per_structure: bool, prefix: str = "") -> dict[str, Sequence[Choice]]:
        return {prefix + n.key: n.quantity.outcomes for n in w.edition.verdicts(per_structure)}

    outcome = wholes.parts
    sizes = [
        (ranking.STRUCTURES, w.number(wholes.size) if wholes.per_structure else []),
        (ranking.CASES, w.number(outcome.size)),
        (REJECTED, w.number(int(outcome.rejected.sum()))),
    ]
    counts = ranking.count_tables(wholes, w, advice=False)
    yield summary_tab(
        [outcome], [*edition_blocks(w), w.pairs(sizes), *counts, Paragraph(w.say(_GUIDE))], w
    )
    frame = results_frame(wholes, w.lang, found)
    yield frame_tab(RESULTS, frame, outcomes(False) | outcomes(True, OVERALL))
    yield ranking_tab(wholes, w)
    if outcome.structures:
        yield frame_tab(ranking.STRUCTURES, structures_frame(wholes), outcomes(True))
    yield from (notes_tab([outcome], w), rejected_tab([outcome], w), _glossary_tab(wholes, w))
    # Last, so that the sheets that programs read keep their positions.
    yield people.people_tab(wholes, w)
