"""Tables about many cases or structures: those left out, and each note with whom it is about."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from dictamen.base.text import Text, listed, natural_order, one_line
from dictamen.evaluation.outcome import Findings, Outcome, Structures
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.model import Notice
from dictamen.views import ranking
from dictamen.views.blocks import Line, Table
from dictamen.views.verdicts import NOTE_GROUPS, result_table
from dictamen.views.writer import Writer, joined, typed

# The most rows in one table. The caption says how many more there are.
LISTED = 500
_WORDINGS = 12
# With no more structures than this, each has a table of its results.
IN_FULL = 3
ALL_ASSESSED = Text("All the assessed cases", "Todos los evaluados")
# Names some rows.
Namer = Callable[[Findings, Sequence[int]], Line]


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
            return w.say(ALL_ASSESSED)
    names = (one_line(name_of(findings)(row), 40) for row in rows)
    return typed(listed(names, len(rows))(w.lang))


def structure_tables(structures: Structures, w: Writer) -> Iterator[Table]:
    """Where the norm gives structures values, but no verdict to rank them by."""
    lead = Text("Results for the structure ", "Resultados de la estructura ")
    for row in range(min(structures.size, LISTED)):
        caption = [*w.say(lead), *typed(f"{one_line(structures.ids[row])}.")]
        yield from (replace(table, caption=caption) for table in result_table(structures, row, w))


def exclusion_table(outcome: Outcome, rows: Sequence[int], w: Writer) -> Table:
    cells = [
        [
            ranking.titled(outcome.cases.id(row), outcome.cases.value("name", row)),
            joined(
                w.cited(n.text, n.citation) for n in outcome.notes_at(row) if n.kind == "exclusion"
            ),
        ]
        for row in rows[:LISTED]
    ]
    heads = [w.column(ranking.CASE, 1), w.column(Text("Reason", "Motivo"), 3)]
    caption = Text("Cases that the norm excludes.", "Casos que la norma excluye.")
    return Table(ranking.cut_caption(caption, len(rows), LISTED, w), heads, cells)


def warning_tables(w: Writer, *levels: Findings) -> list[Table]:
    """Those of structures and of cases, in one table."""
    names = partial(some, w=w)
    rows = [row for each in levels for row in note_rows(each, "warning", w, names, most=3)]
    heads = [w.column(Text("Text", "Texto"), 5), w.column(Text("Where", "Dónde"), 2)]
    return [Table(w.say(NOTE_GROUPS["warning"] + "."), heads, rows)] if rows else []


def by_wording(findings: Findings, notice: Notice, rows: list[int]) -> list[list[int]]:
    """The rows that have a note, set apart where it quotes different values."""
    quoted = [findings.columns[name] for name in notice.quoted() if name in findings.columns]
    values = zip(*(map(str, column[rows].tolist()) for column in quoted), strict=True)
    alike: dict[object, list[int]] = {}
    for row, key in zip(rows, values if quoted else [()] * len(rows), strict=True):
        alike.setdefault(key, []).append(row)
    return list(alike.values())


def note_rows(
    findings: Findings, kind: str, w: Writer, names: Namer, wordings: int = 0, most: int = _WORDINGS
) -> Iterator[list[Line]]:
    """Each note once, with what it holds for. One that quotes a value has a row for each of its
    first few `wordings`, in order of the value if that many are asked for and suffice."""
    most = wordings or most
    for notice, mask in (pair for pair in findings.notices if pair[0].kind == kind):
        groups = by_wording(findings, notice, np.flatnonzero(mask).tolist())
        if wordings and len(groups) <= wordings:
            groups.sort(key=lambda group: natural_order(findings.wording(notice, group[0]).en))
        for group in groups[:most]:
            said = w.cited(findings.wording(notice, group[0]), notice.citation)
            yield [said, names(findings, group)]
        if rest := sorted(row for group in groups[most:] for row in group):
            same = Text("The same, with other values.", "Lo mismo, con otros valores.")
            yield [w.say(same), names(findings, rest)]
