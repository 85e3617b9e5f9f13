"""What `assess` shows in a terminal: one case on a screen, or an inventory's worst cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from dictamen.base.text import Lang, Text, digits_to_tell_apart, number_text, one_line
from dictamen.evaluation.outcome import Findings, Outcome, Remark, value_text
from dictamen.evaluation.ranking import rank_node, verdict_counts, worst_first
from dictamen.evaluation.trace import Trace, trace_case, trace_structure
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.citation import Citation
from dictamen.norms.fields import COMMON_TEXTS, Choice
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE
from dictamen.norms.units import unit_text, with_unit
from dictamen.views.terminal import columns, edition_lines, heading, verdict_word, wrapped

LISTED = 15
NOTE_GROUPS = {
    "exclusion": Text("Out of scope", "Fuera de ámbito"),
    "warning": Text("Warnings", "Avisos"),
    "restriction": Text("Restrictions on use", "Restricciones de uso"),
    "assumption": Text("Assumptions", "Hipótesis"),
    "note": Text("Notes", "Notas"),
    "ignored": Text("Inputs ignored", "Datos no utilizados"),
    "default": Text("Defaults", "Valores por defecto"),
    "reading": Text("Readings relied on", "Interpretaciones aplicadas"),
}


@dataclass(frozen=True)
class Headline:
    """One verdict: the governing figure set between its limits, and the clauses behind both."""

    verdict: Node
    outcome: Choice
    figure: Text
    citations: tuple[Citation, ...]


def governing_figure(findings: Findings, verdict: Node, row: int) -> Text:
    """Such as `Ratio: 0.01 < 0.0197 ≤ 1`. Empty when the verdict has no such figure."""
    names = verdict.quantity.governs
    if not names or (value := findings.number(names[0], row)) is None:
        return Text.of("")
    limits = [x for name in names[1:] if (x := findings.number(name, row)) is not None]
    digits = digits_to_tell_apart(value, [x for x in limits if compare("!=", value, x)])
    passed = [limit for limit in limits if compare(">", value, limit)]
    line = number_text(value, digits)
    if ahead := limits[len(passed) :]:
        line += Text.of(" ≤ ") + number_text(ahead[0], digits)
        if passed:
            line = number_text(passed[-1], digits) + " < " + line
    elif passed:
        line += Text.of(" > ") + number_text(passed[-1], digits)
    quantity = findings.edition.nodes[names[0]].quantity
    return quantity.label + ": " + with_unit(line, quantity.unit)


def headlines(findings: Findings, trace: Trace, row: int) -> Iterator[Headline]:
    for verdict in findings.edition.verdicts(findings.per_structure):
        outcome = findings.outcome(verdict, row) or REJECTED_CASE
        if outcome in (REJECTED_CASE, OUT_OF_SCOPE):
            cited = [note.citation for note in findings.notes_at(row) if note.kind == "exclusion"]
        else:
            limits = [trace.step(name) for name in verdict.quantity.governs[1:]]
            steps = [trace.step(verdict.name), *(s for s in limits if s.origin != "constant")]
            cited = [step.citation for step in steps]
        # A table's row says more than the bare clause that it stands in.
        exact = [
            c for c in cited if c.row or not any(x.row and x.clause == c.clause for x in cited)
        ]
        figure = governing_figure(findings, verdict, row)
        yield Headline(verdict, outcome, figure, tuple(dict.fromkeys(exact)))


def case_title(outcome: Outcome, row: int) -> str:
    name = outcome.cases.value("name", row)
    return one_line(outcome.cases.id(row) + (f" – {name}" if name else ""))


def verdict_lines(findings: Findings, trace: Trace, row: int, lang: Lang) -> list[str]:
    lines = []
    for headline in headlines(findings, trace, row):
        lines.append(f"  {headline.verdict.label(lang)}: {verdict_word(headline.outcome, lang)}")
        detail = [headline.figure(lang), *(citation(lang) for citation in headline.citations)]
        lines += wrapped("; ".join(filter(None, detail)), " " * 4)
    return lines


def _short_citation(edition: CompiledEdition, citation: Citation, lang: Lang) -> str:
    """The heading has named the edition already."""
    return citation(lang).replace(f"{edition.name}, ", "")


def note_lines(edition: CompiledEdition, notes: list[Remark], lang: Lang, brief: bool) -> list[str]:
    lines: list[str] = []
    for kind, title in NOTE_GROUPS.items():
        if not (group := [note for note in notes if note.kind == kind]):
            continue
        if brief and kind in ("default", "reading"):
            separator = "; " if kind == "default" else ", "
            listed = separator.join(_in_brief(edition, note, lang) for note in group)
            lines += wrapped(listed, heading(title(lang)) + ": ", "  ")
            continue
        lines.append(heading(title(lang)))
        for note in group:
            cited = f"{note.text(lang)} ({_short_citation(edition, note.citation, lang)})"
            lines += wrapped(cited, "  - ")
    return lines


def _in_brief(edition: CompiledEdition, note: Remark, lang: Lang) -> str:
    if note.field:
        fact = edition.facts[note.field]
        return f"{fact.label(lang)}: {fact_value_text(fact, fact.default)(lang)}"
    reading = next(r for r in edition.readings if note.id == f"reading.{r.id}")
    return f"{reading.id}={reading.chosen.id}"


def case_text(outcome: Outcome, row: int, lang: Lang, brief: bool = True) -> list[str]:
    lines = [heading(f"{Text('Case', 'Caso')(lang)} {case_title(outcome, row)}")]
    if outcome.rejected[row]:
        why = Text(
            "It has no verdict until its errors are put right.",
            "No tiene dictamen hasta corregir sus errores.",
        )
        return [*lines, f"  {verdict_word(REJECTED_CASE, lang)}. {why(lang)}"]
    lines += verdict_lines(outcome, trace_case(outcome, row), row, lang)
    rank = rank_node(outcome.edition)
    shown = [name for v in outcome.edition.verdicts() for name in v.quantity.governs]
    if rank and rank.name not in shown and (value := outcome.number(rank.name, row)) is not None:
        lines.append(f"  {rank.label(lang)}: {value_text(rank.quantity, value)(lang)}")
    if not brief and (reason := outcome.cases.value("justification", row)):
        lines += wrapped(one_line(reason, 2000), f"  {COMMON_TEXTS['justification'].label(lang)}: ")
    return [*lines, "", *note_lines(outcome.edition, outcome.notes_at(row), lang, brief)]


def structure_text(outcome: Outcome, row: int, lang: Lang) -> list[str]:
    structures, edition = outcome.structures, outcome.edition
    assert structures is not None
    lines = [heading(f"{Text('Structure', 'Estructura')(lang)} {one_line(structures.ids[row])}")]
    lines += verdict_lines(structures, trace_structure(structures, row), row, lang)
    values = ((node, structures.value(node.name, row)) for node in edition.results(True))
    rows = [[n.label(lang), value_text(n.quantity, x)(lang)] for n, x in values if x is not None]
    return [
        *lines,
        *columns(rows, "  "),
        *note_lines(edition, structures.notes_at(row), lang, True),
    ]


def _counts(findings: Findings, lang: Lang) -> list[str]:
    rows = []
    for verdict in findings.edition.verdicts(findings.per_structure):
        counts = (f"{n} {verdict_word(c, lang)}" for c, n in verdict_counts(findings, verdict) if n)
        rows.append([verdict.label(lang), ", ".join(counts) or "–"])
    return columns(rows, "  ")


def _case_table(outcome: Outcome, lang: Lang) -> list[str]:
    verdicts, rank = outcome.edition.verdicts(), rank_node(outcome.edition)
    rows = worst_first(outcome)[:LISTED].tolist()
    if outcome.size <= LISTED:
        rows += [row for row in range(outcome.size) if row not in rows]
    table = [[Text("Case", "Caso")(lang), *(verdict.label(lang) for verdict in verdicts)]]
    for row in rows:
        outcomes = (outcome.outcome(verdict, row) or REJECTED_CASE for verdict in verdicts)
        title = one_line(case_title(outcome, row), 32)
        table.append([title, *(verdict_word(choice, lang) for choice in outcomes)])
    if rank:
        unit = unit_text(rank.quantity.unit)(lang)
        table[0].append(rank.label(lang) + (unit and f" ({unit})"))
        for cells, row in zip(table[1:], rows, strict=True):
            value = outcome.number(rank.name, row)
            cells.append("–" if value is None else number_text(value)(lang))
    return columns(table, "  ")


def _structures(outcome: Outcome, lang: Lang) -> list[str]:
    if (found := outcome.structures) is None:
        return []
    if found.size <= 3:
        return [x for row in range(found.size) for x in ("", *structure_text(outcome, row, lang))]
    title = Text(f"{found.size} structures", f"{found.size} estructuras")(lang)
    lines = ["", heading(title), *_counts(found, lang)]
    for notice, mask in found.notices:
        if notice.kind == "warning" and mask.any():
            first, count = int(mask.argmax()), int(mask.sum())
            more = Text(f" (and {count - 1} more)", f" (y {count - 1} más)")(lang)
            lead = one_line(found.ids[first]) + (more if count > 1 else "")
            lines += wrapped(f"{lead}: {found.wording(notice, first)(lang)}", "  - ")
    return lines


def summary_text(outcome: Outcome, lang: Lang, written: Path | None = None) -> list[str]:
    """`written` is the file that already holds the full results."""
    lines = [*edition_lines(outcome.edition, lang), ""]
    if outcome.size == 1:
        return lines + case_text(outcome, 0, lang)
    size, rejected = outcome.size, int(outcome.rejected.sum())
    title = Text(f"{size} cases, {rejected} rejected", f"{size} casos, {rejected} rechazados")
    order = Text("Worst cases first", "Casos, de peor a mejor")
    if size > LISTED:
        order = Text("Worst cases", "Peores casos")
    hint = Text(
        "For every value and note, add -o results.xlsx; for one case, use `dictamen explain --id`.",
        "Para todos los valores y notas, añada -o resultados.xlsx; para un caso, use "
        "`dictamen explain --id`.",
    )
    if written:
        hint = Text(f"Full results: {written}", f"Resultados completos: {written}")
    lines += [heading(title(lang)), *_counts(outcome, lang), "", heading(order(lang))]
    return [*lines, *_case_table(outcome, lang), *_structures(outcome, lang), "", hint(lang)]
