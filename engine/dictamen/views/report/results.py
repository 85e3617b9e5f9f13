"""An inventory's results, structure by structure, and the restrictions that come with them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from dictamen.base.text import NO_TEXT, Text
from dictamen.evaluation.outcome import Findings
from dictamen.evaluation.ranking import ranked
from dictamen.evaluation.wholes import each_alone
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation.wording import changes_text
from dictamen.studies.plan import Programme
from dictamen.views import inventory, ranking
from dictamen.views.blocks import Block, Line, Paragraph, Table
from dictamen.views.ranking import PRIORITY
from dictamen.views.report.criteria import passages
from dictamen.views.report.matter import Matter
from dictamen.views.report.roll import Roll
from dictamen.views.verdicts import NOTE_GROUPS
from dictamen.views.writer import NOTHING, joined, typed

_WHERE = Text("Applies to", "Afecta a")


def results_blocks(roll: Roll, matter: Matter) -> Iterator[Block]:
    w, wholes = roll.w, roll.wholes
    unit = roll.unit()
    yield w.heading(1, Text(f"Results by {unit.en.lower()}", f"Resultados por {unit.es.lower()}"))
    yield from ranking.tally(wholes, w)
    yield from ranking.count_tables(wholes, w, advice=False)
    yield from map(w.picture, matter.painter.inventory_drawings(wholes, w.lang))
    yield from _result_tables(roll)
    yield from _case_verdicts(roll)
    if not wholes.per_structure and (structures := roll.outcome.structures):
        yield from inventory.structure_tables(structures, w)
    if excluded := [case for case in roll.cases if roll.outcome.excluded[case]]:
        yield w.heading(2, Text("Cases out of scope", "Casos fuera de ámbito"))
        yield inventory.exclusion_table(roll.outcome, excluded, w)
    if tables := list(note_tables(roll, ("warning", "note"))):
        yield w.heading(2, Text("Warnings and notes", "Avisos y notas"))
        yield from tables


def _result_tables(roll: Roll) -> Iterator[Table]:
    """One for each value of the fields that lead the order. The last field has a column."""
    w, wholes, most = roll.w, roll.wholes, inventory.LISTED
    leading, last = roll.fields[:-1], roll.fields[-1:]
    nodes = ranking.telling_nodes(wholes, limits=False)
    heads = [w.column(roll.unit(), 8), *(w.column(fact.label, numeric=True) for fact in last)]
    heads += [*ranking.figure_heads(wholes, nodes, w), w.column(PRIORITY, numeric=True)]

    def part(row: int) -> Text:
        said = ((fact.label, roll.where(row, fact)) for fact in leading)
        return Text.join("", (label + ": " + (value or "–") + ". " for label, value in said))

    # Of a long inventory, it is the worst that must not be left out.
    shown = roll.in_order(ranked(wholes)[:most].tolist())
    for position, (lead, rows) in enumerate(groupby(shown, part)):
        cells: list[Sequence[Line]] = []
        for row in rows:
            place = [typed(roll.where(row, fact)(w.lang)) for fact in last]
            title = ranking.titled(wholes.id(row), wholes.name(row))
            figures = ranking.figure_cells(wholes, row, nodes, w)
            cells.append([title, *place, *figures, w.number(roll.priority.get(row))])
            for name, *own in ranking.case_rows(wholes, row, nodes, w):
                cells.append([name, *([] for _ in last), *own, []])
        order = Text("Results, by ", "Resultados, por ") + last[0].label + " " if last else NO_TEXT
        order = order or Text("Results. ", "Resultados. ")
        caption = order + (NO_TEXT if position else PRIORITY + ": " + ranking.rank_order(wholes, w))
        said = ranking.cut_caption(caption, wholes.size, None if position else most, w)
        yield Table([*typed(lead(w.lang)), *said], heads, cells)


def _case_verdicts(roll: Roll) -> Iterator[Table]:
    """The verdicts that cases have and their structures do not."""
    w, outcome = roll.w, roll.outcome
    nodes = [node for owner, node in roll.wholes.headline_verdicts() if owner is not roll.wholes]
    if not nodes:
        return
    cases = roll.cases
    if len(cases) > inventory.LISTED:
        cases = ranked(each_alone(outcome))[: inventory.LISTED].tolist()
    rows = [
        [
            ranking.titled(outcome.cases.id(case), outcome.cases.value("name", case)),
            typed(outcome.cases.value("structure_id", case)) or NOTHING,
            *(w.verdict(outcome.outcome(node, case) or REJECTED_CASE) for node in nodes),
        ]
        for case in cases
    ]
    heads = [w.column(x, 1) for x in (ranking.CASE, ranking.STRUCTURE, *(n.label for n in nodes))]
    caption = Text("Verdicts of each case.", "Dictámenes de cada caso.")
    yield Table(ranking.cut_caption(caption, outcome.size, inventory.LISTED, w), heads, rows)


def note_tables(roll: Roll, kinds: Sequence[str], wordings: int = 0) -> Iterator[Table]:
    """Each note once, with all that it holds for. The structures' come before the cases'."""
    w, outcome = roll.w, roll.outcome
    assessed = np.flatnonzero(~outcome.rejected & ~outcome.excluded).tolist()

    def names(findings: Findings, rows: Sequence[int]) -> Line:
        if findings is outcome and len(rows) > 3 and rows == assessed:
            return w.say(inventory.ALL_ASSESSED)
        return roll.names_in(findings, rows)

    levels = [findings for findings in (outcome.structures, outcome) if findings]
    heads = [w.column(Text("Text", "Texto"), 5), w.column(_WHERE, 3)]
    for kind in kinds:
        if rows := [x for at in levels for x in inventory.note_rows(at, kind, w, names, wordings)]:
            yield Table(w.say(NOTE_GROUPS[kind] + "."), heads, rows)


def restriction_blocks(roll: Roll, plan: Programme | None) -> Iterator[Block]:
    """A norm that can place no restriction has no such section."""
    w = roll.w
    if not any(notice.kind == "restriction" for notice in w.edition.notices):
        return
    yield w.heading(1, NOTE_GROUPS["restriction"])
    yield from passages("restrictions", w)
    none = Text(
        "None arises from the assessed cases.", "De los casos evaluados no resulta ninguna."
    )
    tables: list[Block] = [*note_tables(roll, ("restriction",), inventory.LISTED)]
    yield from tables or [Paragraph(w.say(none))]
    rows = []
    for row in roll.rows if plan else ():
        assert plan
        slot, before = plan.slots[row], plan.slots[row].mitigation.before
        told = [
            [*typed((x.label(w.lang) or x.id) + ". "), *w.say(changes_text(before, x), "aside")]
            for x in slot.restrictions
        ]
        brought = (note for note in slot.chosen.notes if note.kind == "restriction")
        if lines := joined([*told, *(w.cited(note.text, note.citation) for note in brought)]):
            rows.append([typed(roll.title(row), "strong"), lines])
    if rows:
        caption = Text(
            "Restrictions that come with the programme of works. Where one is stricter than one "
            "above, it takes its place.",
            "Restricciones que trae consigo el programa de actuaciones. La que sea más estricta "
            "que una de las anteriores la sustituye.",
        )
        heads = [w.column(roll.unit(), 1), w.column(Text("Restriction", "Restricción"), 3)]
        most = inventory.LISTED
        yield Table(ranking.cut_caption(caption, len(rows), most, w), heads, rows[:most])
