"""An inventory at a glance: counts, ranking, structures, what was left out, and the notes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from dictamen.base.text import Text, listed, number_text, one_line
from dictamen.evaluation.complaints import faults
from dictamen.evaluation.outcome import Findings, Outcome, Structures, value_text
from dictamen.evaluation.ranking import rank_node, verdict_counts, worst_first
from dictamen.norms.model import Node, Notice
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.render.figures import inventory_drawings
from dictamen.studies.sensitivity import Sensitivity
from dictamen.views.blocks import Block, Bullets, Callout, Line, Paragraph, Span, Table
from dictamen.views.readings import instead
from dictamen.views.sensitivity import TITLE as MATTER
from dictamen.views.summary import NOTE_GROUPS
from dictamen.views.verdicts import result_table, telling_digits
from dictamen.views.writer import SPACE, Writer, joined, typed

# The most rows in one table. The caption says how many more there are.
LISTED = 500
_WORDINGS = 12
# With no more structures than this, each has a table of its results.
_IN_FULL = 3
_VALUE_COLUMNS = 3
_CASE = Text("Case", "Caso")


def _caption(text: Text, total: int, w: Writer) -> Line:
    rest = Text(
        f" The first {LISTED} of {total}; `dictamen assess -o FILE.xlsx` lists them all.",
        f" Primeras {LISTED} filas de {total}; `dictamen assess -o ARCHIVO.xlsx` las da todas.",
    )
    return w.say(text + rest if total > LISTED else text)


def _case(outcome: Outcome, row: int) -> Line:
    name = one_line(outcome.cases.value("name", row) or "", 120)
    return joined([typed(one_line(outcome.cases.id(row)), "strong"), typed(name, "aside")])


def _name_of(findings: Findings) -> Callable[[int], str]:
    if isinstance(findings, Structures):
        return findings.ids.__getitem__
    assert isinstance(findings, Outcome)
    return findings.cases.id


def _some(findings: Findings, rows: Sequence[int], w: Writer) -> Line:
    if isinstance(findings, Outcome) and len(rows) > 3:
        assessed = np.flatnonzero(~findings.rejected & ~findings.excluded)
        if np.array_equal(assessed, rows):
            return w.say(Text("All the assessed cases", "Todos los evaluados"))
    names = (one_line(_name_of(findings)(row), 40) for row in rows)
    return typed(listed(names, len(rows))(w.lang))


def _verdicts(findings: Findings, row: int, w: Writer) -> list[Line]:
    nodes = w.edition.verdicts(findings.per_structure)
    return [w.verdict(findings.outcome(node, row) or REJECTED_CASE) for node in nodes]


def _value(findings: Findings, node: Node, row: int, w: Writer) -> Line:
    value = findings.value(node.name, row)
    if node.quantity.type != "number" or not isinstance(value, float):
        return w.say(value_text(node.quantity, value))
    return w.number(value, telling_digits(findings, node, row))


def _count_table(findings: Findings, caption: Text, w: Writer) -> list[Table]:
    rows = []
    for verdict in w.edition.verdicts(findings.per_structure):
        found = [(choice, count) for choice, count in verdict_counts(findings, verdict) if count]
        for position, (choice, count) in enumerate(found):
            label = [] if position else w.say(verdict.label, "strong")
            advice = w.say(choice.help, "aside")
            rows.append(
                [label, joined([w.verdict(choice), advice], Span("\u2002")), w.number(count)]
            )
    heads = [w.column(Text("Criterion", "Criterio"), 2), w.column(Text("Verdict", "Dictamen"), 4)]
    heads += [w.column(Text("Number", "Número"), numeric=True)]
    return [Table(w.say(caption), heads, rows)] if rows else []


def summary_blocks(found: Sensitivity, w: Writer) -> Iterator[Block]:
    outcome = found.outcome
    rejected, excluded = int(outcome.rejected.sum()), int(outcome.excluded.sum())
    counts = (outcome.size, outcome.size - rejected - excluded, excluded, rejected)
    text = Text(
        "Cases: {}. Assessed: {}; out of scope: {}; rejected for bad input: {}.",
        "Casos: {}. Evaluados: {}; fuera de ámbito: {}; rechazados por errores en los datos: {}.",
    )
    yield Paragraph(w.say(text(w.lang).format(*(number_text(n)(w.lang) for n in counts))))
    if rejected or excluded:
        caution = Text(
            "A case that is rejected or out of scope has no verdict. That is not acceptance.",
            "Un caso rechazado o fuera de ámbito no tiene dictamen, y no por ello es aceptable.",
        )
        yield Paragraph(w.say(caution, "strong"))
    if (options := outcome.cases.fields.get("options")) and (count := int(options.given.sum())):
        weighed = Text(
            f"Cases that give mitigation options: {count}. These verdicts are before mitigation; "
            "options are weighed only in a case's own chapter or report.",
            f"Casos con opciones de mitigación: {count}. Estos dictámenes son anteriores a ellas; "
            "las opciones solo se valoran en el capítulo o informe de cada caso.",
        )
        yield Paragraph(w.say(weighed))
    yield from _count_table(outcome, Text("Cases by verdict.", "Casos por dictamen."), w)
    if outcome.structures:
        caption = Text("Structures by verdict.", "Estructuras por dictamen.")
        yield from _count_table(outcome.structures, caption, w)
    if lines := list(_shifts(found, w)):
        yield Callout("warning", w.say(MATTER), lines)
    yield from map(w.picture, inventory_drawings(outcome, w.lang))


def _shifts(found: Sensitivity, w: Writer) -> Iterator[Line]:
    for other in found.alternatives:
        moves = [
            joined(
                [w.say(lead + shift.verdict.label + "):", "strong"), _some(findings, rows, w)],
                SPACE,
            )
            for findings, lead in (
                (found.outcome, Text("Cases that change (", "Casos que cambian (")),
                (
                    found.outcome.structures,
                    Text("Structures that change (", "Estructuras que cambian ("),
                ),
            )
            if findings
            for shift in other.shifts(findings.per_structure)
            if (rows := np.flatnonzero(shift.changed).tolist())
        ]
        if moves:
            yield joined([instead(other, w), *moves])


def _telling(findings: Findings, w: Writer) -> list[Node]:
    """The figures that decide the verdicts, and the one that ranks; failing those, any."""
    level = findings.per_structure
    names = [name for node in w.edition.verdicts(level) for name in node.quantity.governs[:1]]
    names += [rank.name] if not level and (rank := rank_node(w.edition)) else []
    single = (n for n in w.edition.results(level) if not n.member and n.quantity.type == "number")
    names = names or [node.name for node in single][:_VALUE_COLUMNS]
    return [w.edition.nodes[name] for name in dict.fromkeys(names)][-_VALUE_COLUMNS:]


def _listing(
    findings: Findings, rows: Sequence[int], first: Text, caption: Text, w: Writer
) -> Table:
    nodes, verdicts = _telling(findings, w), w.edition.verdicts(findings.per_structure)
    cells = [
        [
            w.number(place),
            _case(findings, row)
            if isinstance(findings, Outcome)
            else typed(_name_of(findings)(row), "strong"),
            *_verdicts(findings, row, w),
            *(_value(findings, node, row, w) for node in nodes),
        ]
        for place, row in enumerate(rows[:LISTED], 1)
    ]
    heads = [w.column(Text("No.", "N.º"), numeric=True), w.column(first, 8)]
    heads += [w.column(node.label, 6) for node in verdicts]
    heads += [w.column(label_with_unit(n.label, n.quantity.unit), 5, numeric=True) for n in nodes]
    return Table(_caption(caption, len(rows), w), heads, cells)


def structure_order(outcome: Outcome) -> list[int]:
    """Structures in the order of their worst cases; those with no assessed case come last."""
    assert outcome.structures is not None
    groups = outcome.structures.group[worst_first(outcome)].tolist()
    return [row for row in dict.fromkeys([*groups, *range(outcome.structures.size)]) if row >= 0]


def _ranked_by(w: Writer) -> Text:
    """The order of `worst_first`, in words."""
    rank = rank_node(w.edition)
    keys = (
        [Text("worst verdict", "peor dictamen")]
        if not rank or any(v.quantity.rank for v in w.edition.verdicts())
        else []
    )
    keys += [rank.label] if rank else []
    return (
        Text("Assessed cases, in order of: ", "Casos evaluados, ordenados por: ")
        + Text.join("; ", keys)
        + "."
    )


def listing_blocks(outcome: Outcome, w: Writer) -> Iterator[Block]:
    if ranked := worst_first(outcome).tolist():
        yield w.heading(1, Text("Ranking", "Orden de prioridad"))
        yield _listing(outcome, ranked, _CASE, _ranked_by(w), w)
    if outcome.structures:
        yield w.heading(1, Text("Structures", "Estructuras"))
        caption = Text(
            "Structures, in the order of their worst cases.",
            "Estructuras, en el orden de su peor caso.",
        )
        yield _listing(
            outcome.structures,
            structure_order(outcome),
            Text("Structure", "Estructura"),
            caption,
            w,
        )
        for row in range(outcome.structures.size if outcome.structures.size <= _IN_FULL else 0):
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
    cells = [[_case(outcome, row), why] for row, why in zip(rows[:LISTED], reasons, strict=False)]
    heads = [w.column(_CASE, 1), w.column(Text("Reason", "Motivo"), 3)]
    return Table(_caption(caption, len(rows), w), heads, cells)


def note_tables(findings: Findings, w: Writer) -> Iterator[Table]:
    """Each note once, with the cases or structures that it holds for."""
    who = Text("Structures", "Estructuras") if findings.per_structure else Text("Cases", "Casos")
    for kind in ("warning", "restriction", "assumption", "default", "note", "ignored"):
        rows = [
            cells
            for notice, mask in findings.notices
            if notice.kind == kind
            for cells in _wordings(findings, notice, np.flatnonzero(mask).tolist(), w)
        ]
        if rows:
            heads = [w.column(Text("Text", "Texto"), 5), w.column(who, 2)]
            yield Table(w.say(NOTE_GROUPS[kind] + "."), heads, rows)


def _wordings(
    findings: Findings, notice: Notice, rows: list[int], w: Writer
) -> Iterator[list[Line]]:
    """A note that quotes a value has a row for each of its first few wordings."""
    quoted = [findings.columns[name] for name in notice.quoted() if name in findings.columns]
    values = zip(*(map(str, column[rows].tolist()) for column in quoted), strict=True)
    alike: dict[object, list[int]] = {}
    for row, key in zip(rows, values if quoted else [()] * len(rows), strict=True):
        alike.setdefault(key, []).append(row)
    groups = list(alike.values())
    for group in groups[:_WORDINGS]:
        yield [
            w.cited(findings.wording(notice, group[0]), notice.citation),
            _some(findings, group, w),
        ]
    if rest := sorted(row for group in groups[_WORDINGS:] for row in group):
        same = Text("The same, with other values.", "Lo mismo, con otros valores.")
        yield [w.say(same), _some(findings, rest, w)]
