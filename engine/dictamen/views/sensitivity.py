"""Readings that matter, as a terminal shows them."""

from collections.abc import Callable

import numpy as np

from dictamen.base.text import Lang, Text, listed, one_line
from dictamen.evaluation.outcome import Findings
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.sensitivity import Alternative, Sensitivity
from dictamen.views.terminal import heading, verdict_word, wrapped

TITLE = Text("Readings that matter", "Interpretaciones que influyen")


def _question(alternative: Alternative, lang: Lang) -> list[str]:
    reading = alternative.reading
    asked = reading.question + Text(" Instead: ", " En su lugar: ") + alternative.choice.label
    return wrapped(f"{alternative.id}: {asked(lang)} ({reading.citation(lang)})", "  - ")


def row_lines(found: Sensitivity, row: int, lang: Lang, per_structure: bool = False) -> list[str]:
    """What would change for one case, or for one structure."""
    lines, changes = [heading(TITLE(lang))], found.at(row, per_structure)
    for alternative in found.alternatives:
        if own := [change for change in changes if change.alternative is alternative]:
            lines += _question(alternative, lang)
            lines += [f"    {change.text(lang)}" for change in own]
    return lines if changes else lines + wrapped(found.unmoved(lang), "  ")


def sensitivity_lines(found: Sensitivity, lang: Lang) -> list[str]:
    """What would change in a whole file: each move of a verdict, with the cases that make it."""
    outcome, structures = found.outcome, found.outcome.structures
    if outcome.size == 1:
        return row_lines(found, 0, lang)
    lines, idle = [heading(TITLE(lang))], []
    for alternative in found.alternatives:
        moves = _moves(alternative, outcome, outcome.cases.id, lang)
        if structures:
            moves += _moves(alternative, structures, structures.ids.__getitem__, lang)
        if moves:
            lines += _question(alternative, lang) + moves
        else:
            idle.append(alternative.id)
    if len(idle) == len(found.alternatives):
        return lines + wrapped(found.unmoved(lang), "  ")
    lead = Text("No verdict changes under: ", "Ningún dictamen cambia con: ")(lang)
    return lines + (wrapped(f"{lead}{', '.join(idle)}.", "  ") if idle else [])


def _moves(
    alternative: Alternative, findings: Findings, name_of: Callable[[int], str], lang: Lang
) -> list[str]:
    lines = []
    kind = Text("structures", "estructuras") if findings.per_structure else Text("cases", "casos")
    for shift in alternative.shifts(findings.per_structure):
        rows = np.flatnonzero(shift.changed)
        moves = findings.verdicts[shift.verdict.name][rows].astype(int) * 256 + shift.codes[rows]
        for move in np.unique(moves):
            group = rows[moves == move]
            before = findings.outcome(shift.verdict, int(group[0])) or REJECTED_CASE
            words = (verdict_word(c, lang) for c in (before, shift.after(int(group[0]))))
            names = listed((one_line(name_of(int(row)), 40) for row in group), len(group))
            line = f"{shift.verdict.label(lang)}: {' → '.join(words)}; {kind(lang)}: {names(lang)}"
            lines += wrapped(line, " " * 4, " " * 6)
    return lines
