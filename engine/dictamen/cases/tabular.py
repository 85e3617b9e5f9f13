"""Cases in columns under headings, from a file or from memory."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Objects
from dictamen.base.errors import NOWHERE, Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.cases.assemble import Named, assemble
from dictamen.cases.cells.cell import quoted, says_nothing
from dictamen.cases.cells.columns import carried
from dictamen.cases.cells.meanings import is_dash
from dictamen.cases.cells.quantities import Style
from dictamen.cases.identities import with_groups_checked
from dictamen.cases.layout.heading import Headed, distinct
from dictamen.cases.layout.matching import Match, match_columns
from dictamen.cases.layout.names import Names, no_such_column
from dictamen.cases.layout.phrases import is_not_yet
from dictamen.evaluation.inputs import Cases, ColumnUse, Rejection, always

_SEARCHED = 5_000
# A cell's place, from its case's position, its column's position and that column's name.
LocateCell = Callable[[int, int | None, str | None], Place]


def read_columns(
    size: int,
    columns: Mapping[int, Headed],
    names: Names,
    style: Style,
    place: Place = NOWHERE,
    locate_cell: LocateCell = lambda row, position, where: Place(column=where),
) -> Cases:
    matches = match_columns(list(columns.values()), names)
    # A carried column keeps its own heading in the results, without its titles.
    titles = distinct(match.headed.heading.text or match.headed.key for match in matches)
    others, rejections, spots = {}, [], {}
    for position, match, title in zip(columns, matches, titles, strict=True):
        if match.name:
            spots[match.name.fact.id] = position, match.headed.where
            if not match.name.fact.carried:
                continue
        others[title] = texts = carried(match.headed.column)
        if match.fault:
            rows = np.ones(size, bool)
            if match.only_if_filled:
                rows = np.array([not (says_nothing(text) or is_dash(text)) for text in texts])
            field = match.repeats or title
            spots.setdefault(field, (position, match.headed.where))
            rejections += [Rejection(field, rows, always(match.fault))] if rows.any() else []

    # Only the names are kept, so that the cells' text can be freed.
    def locate(row: int, field: str | None) -> Place:
        return locate_cell(row, *spots.get(field or "", (None, None)))

    named = [Named(m.headed.key, m.name, m.headed.column) for m in matches if m.name]
    cases = assemble(size, named, style, locate)
    uses = {use.heading: use for use in cases.columns}
    stopped = {rejection.field for rejection in rejections}
    unknown = [
        match
        for match, title in zip(matches, titles, strict=True)
        if not (match.name or match.set_aside or (match.repeats or title) in stopped)
    ]
    cases = replace(
        cases,
        rejections=[*rejections, *cases.rejections],
        carried=others,
        warnings=[
            *_warnings(matches, unknown, names, place),
            *_proposals(cases, others),
            *cases.warnings,
        ],
        columns=[uses.get(match.headed.key) or _unused(match) for match in matches],
        partly_read=bool(unknown),
    )
    for each in named:
        if each.name.fact.id == "structure_id" and not (each.name.rule and each.name.rule.blanks):
            given = cases.fields["structure_id"].given if "structure_id" in cases.fields else True
            if not np.all(given):
                cases = with_groups_checked(cases, carried(each.column).astype(bool))
    return cases


def _proposals(cases: Cases, others: Mapping[str, Objects]) -> Iterator[Problem]:
    """A column such as "Status" may say that some rows are not built yet."""
    for title, texts in others.items():
        words = {
            text for text in set(texts[:_SEARCHED]) if text and len(text) < 30 and is_not_yet(text)
        }
        if words:
            text = quoted(title) + Text(" says ", " dice ") + quoted(min(words)) + _AS_GIVEN
            yield cases.about(np.array([cell in words for cell in texts]), None, text)


def _unused(match: Match) -> ColumnUse:
    return ColumnUse(match.headed.key, by="mapping" if match.set_aside else None)


def _warnings(
    matches: Sequence[Match], unknown: Sequence[Match], names: Names, place: Place
) -> Iterator[Problem]:
    passed = [title for match in matches if match.name for title in match.name.passed]
    for lead, texts in (
        (_CARRIED, [match.headed.key for match in unknown if not match.proposed]),
        (_PROPOSED, [match.headed.key for match in unknown if match.proposed]),
        (_PASSED, list(dict.fromkeys(passed))),
    ):
        if texts:
            yield Problem(lead + Text.join(", ", map(quoted, texts)) + ".", place)
    headings = [match.headed.heading for match in matches]
    given = {match.name.fact.id for match in matches if match.name}
    for column, rule in names.absent(headings).items():
        if (target := names.spelt(rule.field)) and target.fact.id not in given:
            problem = no_such_column(column, rule, [m.headed.heading for m in unknown])
            # It may have been renamed, and its field would then fall to a default.
            if unknown:
                raise UsageError(problem)
            yield problem


_CARRIED = Text(
    "These columns are not fields, and are carried to the output unused: ",
    "Estas columnas no son campos y pasan al resultado sin usarse: ",
)
_PROPOSED = Text(
    "These columns say what is proposed, not what there is, and are carried to the output unused: ",
    "Estas columnas dicen lo que se propone, no lo que existe, y pasan al resultado sin usarse: ",
)
_AS_GIVEN = Text(
    ", which is not read. Such a row is assessed as if all that it gives were there.",
    ", que no se lee. La fila se evalúa como si existiera todo lo que indica.",
)
_PASSED = Text(
    "These titles over the header were not understood, and were taken to change nothing: ",
    "Estos títulos sobre la cabecera no se han entendido y se ha supuesto que no cambian nada: ",
)
