"""An inventory at a glance: counts, ranking, structures, what was left out, and the notes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from dictamen.base.text import Text, listed, number_text, one_line
from dictamen.evaluation.complaints import faults
from dictamen.evaluation.outcome import Findings, Outcome, Structures, value_text
from dictamen.evaluation.ranking import rank_node, ranked_structures, verdict_counts, worst_first
from dictamen.norms.model import Node, Notice
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Block, Bullets, Line, Paragraph, Span, Table
from dictamen.views.verdicts import NOTE_GROUPS, result_table, telling_digits
from dictamen.views.writer import NOTHING, Writer, joined, typed

# The most rows in one table. The caption says how many more there are.
LISTED = 500
_WORDINGS = 12
# With no more structures than this, each has a table of its results.
IN_FULL = 3
_VALUE_COLUMNS = 3
_KINDS = ("warning", "restriction", "assumption", "default", "note", "ignored")
_CASE = Text("Case", "Caso")


def _caption(text: Text, total: int, w: Writer, most: int | None = LISTED) -> Line:
    rest = Text(
        f" The first {most} of {total}; `dictamen assess -o FILE.xlsx` lists them all.",
        f" Primeras {most} filas de {total}; `dictamen assess -o ARCHIVO.xlsx` las da todas.",
    )
    return w.say(text + rest if most and total > most else text)


def _case(outcome: Outcome, row: int) -> Line:
    name = one_line(outcome.cases.value("name", row) or "", 120)
    return joined([typed(one_line(outcome.cases.id(row)), "strong"), typed(name, "aside")])


def name_of(findings: Findings) -> Callable[[int], str]:
    if isinstance(findings, Structures):
        return findings.ids.__getitem__
    assert isinstance(findings, Outcome)
    return findings.cases.id


def some(findings: Findings, rows: Sequence[int], w: Writer) -> Line:
    if isinstance(findings, Outcome) and len(rows) > 3:
        assessed = np.flatnonzero(~findings.rejected & ~findings.excluded)
        if np.array_equal(assessed, rows):
            return w.say(Text("All the assessed cases", "Todos los evaluados"))
    names = (one_line(name_of(findings)(row), 40) for row in rows)
    return typed(listed(names, len(rows))(w.lang))


def _verdicts(findings: Findings, row: int, w: Writer) -> list[Line]:
    nodes = w.edition.verdicts(findings.per_structure)
    return [w.verdict(findings.outcome(node, row) or REJECTED_CASE) for node in nodes]


def _value(findings: Findings, node: Node, row: int, w: Writer) -> Line:
    value = findings.value(node.name, row)
    if value is None:
        return NOTHING
    if node.quantity.type != "number" or not isinstance(value, float):
        return w.say(value_text(node.quantity, value))
    return w.number(value, telling_digits(findings, node, row))


def count_tables(findings: Findings, w: Writer, advice: bool = True) -> Iterator[Table]:
    """One for each verdict. `advice` adds what the norm says to do about each outcome."""
    what = Text("Structures", "Estructuras") if findings.per_structure else Text("Cases", "Casos")
    for verdict in w.edition.verdicts(findings.per_structure):
        rows = [
            [
                joined(
                    [w.verdict(choice), w.say(choice.help, "aside") if advice else []],
                    Span("\u2002"),
                ),
                w.number(count),
            ]
            for choice, count in verdict_counts(findings, verdict)
            if count
        ]
        if rows:
            yield Table([], [w.column(verdict.label, 1), w.column(what, numeric=True)], rows)


def tally(outcome: Outcome, w: Writer) -> Iterator[Block]:
    rejected, excluded = int(outcome.rejected.sum()), int(outcome.excluded.sum())
    numbers = (outcome.size, outcome.size - rejected - excluded, excluded, rejected)
    text = Text(
        "Cases: {}. Assessed: {}; out of scope: {}; rejected for bad input: {}.",
        "Casos: {}. Evaluados: {}; fuera de ámbito: {}; rechazados por errores en los datos: {}.",
    )
    yield Paragraph(w.say(text(w.lang).format(*(number_text(n)(w.lang) for n in numbers))))
    if rejected or excluded:
        caution = Text(
            "A case that is rejected or out of scope has no verdict. That is not acceptance.",
            "Un caso rechazado o fuera de ámbito no tiene dictamen, y no por ello es aceptable.",
        )
        yield Paragraph(w.say(caution, "strong"))


def counts(outcome: Outcome, w: Writer) -> Iterator[Block]:
    yield from tally(outcome, w)
    if (options := outcome.cases.fields.get("options")) and (count := int(options.given.sum())):
        weighed = Text(
            f"Cases that give mitigation options: {count}. These verdicts are before mitigation; "
            "options are weighed only in a case's own chapter or report.",
            f"Casos con opciones de mitigación: {count}. Estos dictámenes son anteriores a ellas; "
            "las opciones solo se valoran en el capítulo o informe de cada caso.",
        )
        yield Paragraph(w.say(weighed))
    for findings in filter(None, (outcome, outcome.structures)):
        yield from count_tables(findings, w)


def _telling(findings: Findings, w: Writer) -> list[Node]:
    """The figures that decide the verdicts, and the one that ranks; failing those, any."""
    level = findings.per_structure
    names = [name for node in w.edition.verdicts(level) for name in node.quantity.governs[:1]]
    names += [rank.name] if not level and (rank := rank_node(w.edition)) else []
    single = (n for n in w.edition.results(level) if not n.member and n.quantity.type == "number")
    names = names or [node.name for node in single][:_VALUE_COLUMNS]
    return [w.edition.nodes[name] for name in dict.fromkeys(names)][-_VALUE_COLUMNS:]


def ranking_table(
    findings: Findings, rows: Sequence[int], w: Writer, most: int | None = LISTED
) -> Table:
    """With no `most`, as for a spreadsheet, it has every row, and names and limits apart."""
    nodes, verdicts = _telling(findings, w), w.edition.verdicts(findings.per_structure)
    if most is None:
        limits = (w.edition.nodes[name] for v in verdicts for name in v.quantity.governs)
        nodes = list(
            {n.name: n for n in (*nodes, *limits) if n.quantity.item[0] != "constants"}.values()
        )
    heads = [w.column(Text("No.", "N.º"), numeric=True)]
    named = name_of(findings)
    if isinstance(findings, Outcome):
        cases, caption = findings.cases, _ranked_by(w)
        heads += [w.column(_CASE, 8), *([] if most else [w.column(Text("Name", "Nombre"))])]

        def names(row: int) -> list[Line]:
            return (
                [_case(findings, row)]
                if most
                else [typed(named(row)), typed(cases.value("name", row))]
            )
    else:
        caption = Text(
            "Structures, in the order of their worst cases.",
            "Estructuras, en el orden de su peor caso.",
        )
        heads.append(w.column(Text("Structure", "Estructura"), 8))

        def names(row: int) -> list[Line]:
            return [typed(one_line(named(row)), "strong")]

    cells = [
        [
            w.number(place),
            *names(row),
            *_verdicts(findings, row, w),
            *(_value(findings, node, row, w) for node in nodes),
        ]
        for place, row in enumerate(rows[:most], 1)
    ]
    heads += [w.column(node.label, 6) for node in verdicts]
    heads += [w.column(label_with_unit(n.label, n.quantity.unit), 5, numeric=True) for n in nodes]
    return Table(_caption(caption, len(rows), w, most), heads, cells)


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
        Text("Worst cases first, in order of: ", "Casos, de peor a mejor, ordenados por: ")
        + Text.join("; ", keys)
        + "."
    )


def listing_blocks(outcome: Outcome, w: Writer) -> Iterator[Block]:
    if assessed := worst_first(outcome).tolist():
        yield w.heading(1, Text("Ranking", "Orden de prioridad"))
        yield ranking_table(outcome, assessed, w)
    if outcome.structures:
        yield w.heading(1, Text("Structures", "Estructuras"))
        yield ranking_table(outcome.structures, list(ranked_structures(outcome)), w)
        for row in range(outcome.structures.size if outcome.structures.size <= IN_FULL else 0):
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


def note_tables(findings: Findings, w: Writer, kinds: Sequence[str] = _KINDS) -> Iterator[Table]:
    """Each note once, with the cases or structures that it holds for."""
    who = Text("Structures", "Estructuras") if findings.per_structure else Text("Cases", "Casos")
    for kind in kinds:
        rows = [
            cells
            for notice, mask in findings.notices
            if notice.kind == kind
            for cells in _wordings(findings, notice, np.flatnonzero(mask).tolist(), w)
        ]
        if rows:
            heads = [w.column(Text("Text", "Texto"), 5), w.column(who, 2)]
            yield Table(w.say(NOTE_GROUPS[kind] + "."), heads, rows)


def by_wording(findings: Findings, notice: Notice, rows: list[int]) -> list[list[int]]:
    """The rows that have a note, set apart where it quotes different values."""
    quoted = [findings.columns[name] for name in notice.quoted() if name in findings.columns]
    values = zip(*(map(str, column[rows].tolist()) for column in quoted), strict=True)
    alike: dict[object, list[int]] = {}
    for row, key in zip(rows, values if quoted else [()] * len(rows), strict=True):
        alike.setdefault(key, []).append(row)
    return list(alike.values())


def _wordings(
    findings: Findings, notice: Notice, rows: list[int], w: Writer
) -> Iterator[list[Line]]:
    """A note that quotes a value has a row for each of its first few wordings."""
    groups = by_wording(findings, notice, rows)
    for group in groups[:_WORDINGS]:
        yield [
            w.cited(findings.wording(notice, group[0]), notice.citation),
            some(findings, group, w),
        ]
    if rest := sorted(row for group in groups[_WORDINGS:] for row in group):
        same = Text("The same, with other values.", "Lo mismo, con otros valores.")
        yield [w.say(same), some(findings, rest, w)]
