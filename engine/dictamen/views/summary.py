"""What `assess` tells: one case on a screen, or an inventory's worst structures."""

from collections.abc import Iterator, Sequence

from dictamen.base.text import Text, one_line
from dictamen.evaluation.outcome import Findings, Outcome, Remark, Structures, value_text
from dictamen.evaluation.ranking import rank_node, ranked
from dictamen.evaluation.trace import trace_structure
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import COMMON_TEXTS
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.views import inventory, ranking, verdicts
from dictamen.views.blocks import Block, Heading, Paragraph
from dictamen.views.edition import edition_blocks
from dictamen.views.verdicts import NOTE_GROUPS, case_title
from dictamen.views.writer import Writer, typed

LISTED = 15
# Past this many cases, wording their warnings takes longer than assessing them.
_WARNED = 20_000
_HAS_WARNINGS = Text(
    "Some results have warnings. Each output file has them among its notes.",
    "Algunos resultados tienen avisos. Figuran entre las notas de cada archivo de salida.",
)
_IN_BRIEF = ("default", "reading")


def _notes(notes: Sequence[Remark], brief: bool, w: Writer) -> Iterator[Block]:
    yield from verdicts.note_blocks(
        notes, [k for k in NOTE_GROUPS if not brief or k not in _IN_BRIEF], w
    )
    for kind in _IN_BRIEF if brief else ():
        if listed := [_in_brief(note, w) for note in notes if note.kind == kind]:
            lead = w.say(NOTE_GROUPS[kind] + ": ", "strong")
            yield Paragraph([*lead, *w.say(Text.join("; ", listed))], leads=True)


def _in_brief(note: Remark, w: Writer) -> Text:
    if note.field:
        fact = w.edition.facts[note.field]
        return fact.label + ": " + fact_value_text(fact, fact.default)
    reading = next(r for r in w.edition.readings if note.id == f"reading.{r.id}")
    return Text.of(f"{reading.id}={reading.chosen.id}")


def case_heading(outcome: Outcome, row: int, w: Writer) -> Heading:
    return w.heading(1, Text("Case ", "Caso ") + case_title(outcome, row))


def case_blocks(wholes: Wholes, row: int, w: Writer, brief: bool = True) -> Iterator[Block]:
    outcome = wholes.parts
    yield case_heading(outcome, row, w)
    yield from verdicts.overall_callout(wholes, row, w)
    if outcome.rejected[row]:
        why = Text(
            ". It has no verdict until its errors are put right.",
            ". No tiene dictamen hasta corregir sus errores.",
        )
        yield Paragraph([*w.verdict(REJECTED_CASE), *w.say(why)])
        return
    yield from verdicts.case_cards(wholes, row, w)
    rank = rank_node(w.edition)
    shown = [name for verdict in w.edition.verdicts() for name in verdict.quantity.governs]
    if rank and rank.name not in shown and (value := outcome.value(rank.name, row)) is not None:
        yield Paragraph(w.say(rank.label + ": " + value_text(rank.quantity, value)))
    if not brief and (reason := outcome.cases.value("justification", row)):
        lead = w.say(COMMON_TEXTS["justification"].label + ": ")
        yield Paragraph([*lead, *typed(one_line(reason, 2000))])
    yield from _notes(outcome.notes_at(row), brief, w)


def structure_blocks(structures: Structures, row: int, w: Writer) -> Iterator[Block]:
    yield w.heading(1, Text("Structure ", "Estructura ") + one_line(structures.ids[row]))
    yield from verdicts.verdict_cards(structures, trace_structure(structures, row), row, w)
    yield from verdicts.result_table(structures, row, w)
    yield from _notes(structures.notes_at(row), True, w)


def summary_blocks(wholes: Wholes, w: Writer) -> Iterator[Block]:
    yield from edition_blocks(w)
    if wholes.parts.size == 1:
        yield from case_blocks(wholes, 0, w)
        return
    yield from ranking.tally(wholes, w)
    yield from ranking.count_tables(wholes, w, advice=False)
    # In a long file, the rejected cases have been told already, and would fill the table.
    rows = ranked(wholes)
    if shown := (rows if len(rows) <= LISTED else rows[~wholes.rejected[rows]]).tolist():
        yield ranking.ranking_table(wholes, shown, w, LISTED)
    outcome = wholes.parts
    warned: list[Findings] = [outcome]
    if (structures := outcome.structures) and structures.size <= inventory.IN_FULL:
        for row in range(structures.size):
            yield from structure_blocks(structures, row, w)
    elif structures:
        warned.insert(0, structures)
    if outcome.size <= _WARNED:
        yield from inventory.warning_tables(w, *warned)
    elif any(notice.kind == "warning" for each in warned for notice, _ in each.notices):
        yield Paragraph(w.say(_HAS_WARNINGS))
