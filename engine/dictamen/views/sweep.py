"""A sweep as a terminal shows it, and as the rows of a table."""

from collections.abc import Iterator
from typing import Any

from dictamen.base.text import Lang, Text
from dictamen.norms.notices import fact_value_text
from dictamen.norms.units import label_with_unit
from dictamen.studies.sweep import Sweep
from dictamen.views.terminal import columns, heading, verdict_word, wrapped
from dictamen.views.verdicts import case_title


def varied_label(swept: Sweep) -> Text:
    """Such as `Wind, v (km/h)`."""
    return label_with_unit(swept.fact.label + f", {swept.symbol}", swept.fact.unit)


def sweep_lines(swept: Sweep, lang: Lang) -> list[str]:
    now = Text("not given", "sin dato")
    if swept.current is not None:
        now = fact_value_text(swept.fact, swept.current)
    lead = Text("Varying ", "Se varía ") + varied_label(swept) + Text(". Now: ", ". Actual: ")
    lines = [heading(f"{Text('Case', 'Caso')(lang)} {case_title(swept.case, 0)}")]
    lines += wrapped((lead + now + ".")(lang), "  ")
    here, reasons = Text("← now", "← actual")(lang), dict[str, None]()
    for verdict in swept.edition.verdicts():
        rows = []
        for interval in swept.intervals[verdict.key]:
            where = interval.text(swept.symbol)(lang)
            holds = swept.current is not None and swept.current in interval
            rows.append([where, verdict_word(interval.outcome, lang), here if holds else ""])
            if not swept.errors:
                reasons |= dict.fromkeys(f"{where}: {why(lang)}" for why in interval.reasons)
        cite = verdict.quantity.citation(lang)
        lines += ["", f"{heading(verdict.label(lang))} ({cite})", *columns(rows, "  ")]
    said = [*reasons, *(remark(lang) for remark in swept.remarks)]
    notes = [line for text in said for line in wrapped(text, "  - ")]
    return lines + (["", heading(Text("Notes", "Notas")(lang)), *notes] if notes else [])


def sweep_rows(swept: Sweep, lang: Lang) -> Iterator[dict[str, Any]]:
    """One for each interval of each verdict."""
    for key, intervals in swept.intervals.items():
        for interval in intervals:
            yield {
                "id": swept.case.cases.id(0),
                "field": swept.fact.id,
                "of": key,
                "verdict": interval.outcome.id,
                "low": interval.low,
                "high": interval.high,
                "low_closed": interval.low_closed,
                "high_closed": interval.high_closed,
                "remarks": Text.join(" ", (*interval.reasons, *swept.remarks))(lang),
                "norm": swept.edition.norm,
                "edition": swept.edition.id,
            }
