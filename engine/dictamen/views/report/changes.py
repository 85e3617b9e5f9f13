"""What another edition would change."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.text import Text, number_text
from dictamen.evaluation.complaints import faults
from dictamen.studies.compare import EditionComparison, Shift
from dictamen.views import inventory, ranking
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Table
from dictamen.views.comparison import cause_line, cause_name, figure_lines, move, subject
from dictamen.views.report.edition import edition_name, standing_blocks
from dictamen.views.report.roll import Roll
from dictamen.views.writer import Writer, joined

# Each change, with the row of the structure or the case that it is about.
_Change = tuple[Shift, int]


def changes_in_order(comparison: EditionComparison, roll: Roll) -> list[_Change]:
    position = {case: at for at, case in enumerate(roll.cases)}
    firsts = comparison.wholes[1].first

    def first_case(change: _Change) -> int:
        shift, row = change
        return position[int(firsts[row]) if shift.verdict.quantity.per_structure else row]

    return sorted(comparison.headline_changes(), key=first_case)


def effect(comparison: EditionComparison, roll: Roll) -> Text:
    """In one sentence."""
    other, changes = comparison.after.edition, list(comparison.headline_changes())
    name = edition_name(replace(roll.w, edition=other))
    lead = Text("Under ", "Con ") + name + ", "
    if not changes:
        return lead + Text("no verdict would change.", "no cambiaría ningún dictamen.")
    count = len({subject(comparison, *change) for change in changes})
    lead += Text("a verdict would change in ", "cambiaría algún dictamen en ")
    return lead + roll.counted(count) + "."


def comparison_blocks(comparison: EditionComparison, roll: Roll) -> Iterator[Block]:
    w, other = roll.w, comparison.after.edition
    theirs = replace(w, edition=other)
    yield w.heading(1, Text(f"What {other.label} would change", f"Qué cambiaría con {other.label}"))
    lead = Text(
        f"The same data have also been assessed under {edition_name(theirs)}. This is for "
        f"information: the verdicts of this report are those under {w.edition.label}.",
        f"Los mismos datos se han evaluado también con {edition_name(theirs)}, a título "
        f"informativo: los dictámenes de este informe son los de {w.edition.label}.",
    )
    yield Paragraph(w.say(lead))
    yield from standing_blocks(theirs)
    yield Paragraph(w.say(effect(comparison, roll), "strong"))
    changes = changes_in_order(comparison, roll)
    shown = changes[: inventory.LISTED]
    if shown:
        heads = [w.column(roll.unit(), 4), w.column(Text("Change", "Cambio"), 7)]
        heads += [w.column(Text("Figures", "Cifras"), 8), w.column(Text("Cause", "Causa"), 4)]
        caption = Text("Verdicts that would change.", "Dictámenes que cambiarían.")
        said = ranking.cut_caption(caption, len(changes), inventory.LISTED, w)
        yield Table(said, heads, [_row(comparison, change, w) for change in shown])
    if causes := dict.fromkeys(x for shift, row in shown for x in shift.causes_at(row)):
        yield Paragraph(w.say(Text("The causes", "Las causas"), "strong"), leads=True)
        yield Bullets([cause_line(cause, w) for cause in causes])
    if count := int((comparison.after.rejected & ~comparison.before.rejected).sum()):
        lead = Text("Cases that this edition rejects: ", "Casos que esta edición rechaza: ")
        yield Paragraph(w.say(lead + number_text(count) + "."), leads=True)
        known = set(faults(comparison.before))
        yield Bullets([theirs.problem(x) for x in faults(comparison.after) if x not in known])


def _row(comparison: EditionComparison, change: _Change, w: Writer) -> list[Line]:
    shift, row = change
    causes = dict.fromkeys(cause_name(cause, w) for cause in shift.causes_at(row))
    return [
        ranking.titled(*subject(comparison, shift, row)),
        joined([w.say(shift.verdict.label), move(*shift.at(row), w)]),
        joined(figure_lines(comparison, shift, row, w, "aside")),
        joined(map(w.say, causes)),
    ]
