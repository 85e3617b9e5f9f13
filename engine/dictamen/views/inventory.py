"""An inventory in a report: counts, ranking, what was left out, and the notes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from dictamen.base.text import Text, listed, one_line
from dictamen.evaluation.complaints import faults
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.ranking import worst_first
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.model import Notice
from dictamen.views import ranking
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Table
from dictamen.views.verdicts import NOTE_GROUPS, result_table
from dictamen.views.writer import Writer, joined, typed

# The most rows in one table. The caption says how many more there are.
LISTED = 500
_WORDINGS = 12
# With no more structures than this, each has a table of its results.
IN_FULL = 3
_KINDS = ("warning", "restriction", "assumption", "default", "note", "ignored")


def name_of(findings: Findings) -> Callable[[int], str]:
    if isinstance(findings, Structures):
        return findings.ids.__getitem__
    if isinstance(findings, Wholes):
        return findings.id
    assert isinstance(findings, Outcome)
    return findings.cases.id


def some(findings: Findings, rows: Sequence[int], w: Writer) -> Line:
    if isinstance(findings, Outcome) and len(rows) > 3:
        assessed = np.flatnonzero(~findings.rejected & ~findings.excluded)
        if np.array_equal(assessed, rows):
            return w.say(Text("All the assessed cases", "Todos los evaluados"))
    names = (one_line(name_of(findings)(row), 40) for row in rows)
    return typed(listed(names, len(rows))(w.lang))


def counts(wholes: Wholes, w: Writer) -> Iterator[Block]:
    outcome = wholes.parts
    yield from ranking.tally(wholes, w)
    if (options := outcome.cases.fields.get("options")) and (count := int(options.given.sum())):
        weighed = Text(
            f"Cases that give mitigation options: {count}. These verdicts are before mitigation; "
            "options are weighed only in a structure's own chapter or report.",
            f"Casos con opciones de mitigación: {count}. Estos dictámenes son anteriores a ellas; "
            "las opciones solo se valoran en el capítulo o informe de cada estructura.",
        )
        yield Paragraph(w.say(weighed))
    yield from ranking.count_tables(wholes, w)


def listing_blocks(wholes: Wholes, w: Writer) -> Iterator[Block]:
    outcome = wholes.parts
    if assessed := worst_first(wholes).tolist():
        yield w.heading(1, Text("Ranking", "Orden de prioridad"))
        yield ranking.ranking_table(wholes, assessed, w, LISTED)
    if outcome.structures:
        for row in range(outcome.structures.size if outcome.structures.size <= IN_FULL else 0):
            name = typed(f" {one_line(outcome.structures.ids[row])}.")
            caption_line = [
                *w.say(Text("Results for the structure", "Resultados de la estructura")),
                *name,
            ]
            yield from (
                replace(t, caption=caption_line) for t in result_table(outcome.structures, row, w)
            )
        yield from note_tables(outcome.structures, w)
    if excluded := np.flatnonzero(outcome.excluded).tolist():
        yield w.heading(1, Text("Cases out of scope", "Casos fuera de ámbito"))
        reasons = (
            joined(
                w.cited(n.text, n.citation) for n in outcome.notes_at(row) if n.kind == "exclusion"
            )
            for row in excluded
        )
        caption = Text("Cases that the norm excludes.", "Casos que la norma excluye.")
        yield _reason_table(outcome, excluded, reasons, caption, w)
    if outcome.rejected.any():
        yield w.heading(1, Text("Rejected rows", "Filas rechazadas"))
        rows = np.flatnonzero(outcome.rejected)
        cases = listed((outcome.cases.id(row) for row in rows.tolist()), len(rows), LISTED)
        lead = Text("These cases have no verdict: ", "Estos casos no tienen dictamen: ")
        yield Paragraph([*w.say(lead), *typed(cases(w.lang) + ".")], leads=True)
        yield Bullets([w.problem(problem) for problem in faults(outcome)])


def _reason_table(
    outcome: Outcome, rows: Sequence[int], reasons: Iterator[Line], caption: Text, w: Writer
) -> Table:
    names = (ranking.titled(outcome.cases.id(x), outcome.cases.value("name", x)) for x in rows)
    cells = [[name, why] for _, name, why in zip(range(LISTED), names, reasons, strict=False)]
    heads = [w.column(ranking.CASE, 1), w.column(Text("Reason", "Motivo"), 3)]
    return Table(ranking.cut_caption(caption, len(rows), LISTED, w), heads, cells)


def note_tables(findings: Findings, w: Writer, kinds: Sequence[str] = _KINDS) -> Iterator[Table]:
    """Each note once, with the cases or structures that it holds for."""
    who = ranking.STRUCTURES if findings.per_structure else ranking.CASES
    for kind in kinds:
        rows = [
            cells
            for notice, mask in findings.notices
            if notice.kind == kind
            for cells in _wordings(findings, notice, np.flatnonzero(mask).tolist(), w)
        ]
        if rows:
            heads = [w.column(Text("Text", "Texto"), 5), w.column(who, 2)]
            yield Table(w.say(NOTE_GROUPS[kind] + "."), heads, rows)


def by_wording(findings: Findings, notice: Notice, rows: list[int]) -> list[list[int]]:
    """The rows that have a note, set apart where it quotes different values."""
    quoted = [findings.columns[name] for name in notice.quoted() if name in findings.columns]
    values = zip(*(map(str, column[rows].tolist()) for column in quoted), strict=True)
    alike: dict[object, list[int]] = {}
    for row, key in zip(rows, values if quoted else [()] * len(rows), strict=True):
        alike.setdefault(key, []).append(row)
    return list(alike.values())


def _wordings(
    findings: Findings, notice: Notice, rows: list[int], w: Writer
) -> Iterator[list[Line]]:
    """A note that quotes a value has a row for each of its first few wordings."""
    groups = by_wording(findings, notice, rows)
    for group in groups[:_WORDINGS]:
        yield [
            w.cited(findings.wording(notice, group[0]), notice.citation),
            some(findings, group, w),
        ]
    if rest := sorted(row for group in groups[_WORDINGS:] for row in group):
        same = Text("The same, with other values.", "Lo mismo, con otros valores.")
        yield [w.say(same), some(findings, rest, w)]
