"""What `compare` shows in a terminal."""

import numpy as np

from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.outcome import Outcome
from dictamen.studies.compare import EditionComparison, Shift, cause_text
from dictamen.views.terminal import edition_lines, heading, verdict_word, wrapped
from dictamen.views.verdicts import case_title, governing_figure

_LISTED = 40


def _move(shift: Shift, row: int, lang: Lang) -> str:
    before, after = (verdict_word(choice, lang) for choice in shift.at(row))
    return f"{shift.verdict.label(lang)}: {before} → {after}"


def _figure(outcome: Outcome, shift: Shift, row: int, lang: Lang) -> list[str]:
    nodes = [node for node in outcome.edition.verdicts() if node.key == shift.verdict.key]
    figures = (governing_figure(outcome, node, row)(lang) for node in nodes)
    return [f"    {outcome.edition.id}: {figure}" for figure in figures if figure]


def _case(comparison: EditionComparison, row: int, lang: Lang) -> list[str]:
    lines = ["", heading(case_title(comparison.after, row))]
    for shift in (shift for shift in comparison.shifts if shift.changed[row]):
        lines.append("  " + _move(shift, row, lang))
        for outcome in (comparison.before, comparison.after):
            lines += _figure(outcome, shift, row, lang)
        for cause in shift.causes_at(row):
            lead = Text("    Cause: ", "    Causa: ")(lang)
            lines += wrapped(cause_text(cause)(lang), lead, " " * 6)
    return lines


def _structures(comparison: EditionComparison, lang: Lang) -> list[str]:
    if (structures := comparison.after.structures) is None:
        return []
    moves = [
        f"  {one_line(structures.ids[row])}, {_move(shift, row, lang)}"
        for shift in comparison.structure_shifts
        for row in np.flatnonzero(shift.changed)[:_LISTED].tolist()
    ]
    return ["", heading(Text("Structures", "Estructuras")(lang)), *moves] if moves else []


def comparison_text(comparison: EditionComparison, lang: Lang) -> list[str]:
    lines = []
    for lead, outcome in (
        (Text("From: ", "De: "), comparison.before),
        (Text("To:   ", "A:  "), comparison.after),
    ):
        first, *rest = edition_lines(outcome.edition, lang)
        lines += [lead(lang) + first, *rest]
    rows, size = np.flatnonzero(comparison.changed).tolist(), comparison.after.size
    total = Text(
        f"Cases whose verdict changes: {len(rows)} of {size}.",
        f"Casos cuyo dictamen cambia: {len(rows)} de {size}.",
    )
    lines += ["", total(lang)]
    for shift in comparison.shifts:
        for (before, after), count in shift.matrix().items():
            if before != after:
                move = f"{verdict_word(before, lang)} → {verdict_word(after, lang)}"
                lines.append(f"  {shift.verdict.label(lang)}, {move}: {count}")
    lines += [line for row in rows[:_LISTED] for line in _case(comparison, row, lang)]
    if (more := len(rows) - _LISTED) > 0:
        rest_text = Text(
            f"{more} more cases change. Add -o changes.xlsx to list them all.",
            f"Cambian {more} casos más. Añada -o cambios.xlsx para verlos todos.",
        )
        lines += ["", rest_text(lang)]
    return lines + _structures(comparison, lang)
