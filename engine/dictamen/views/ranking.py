"""How many structures have each verdict, and which come first."""

from collections.abc import Iterator, Sequence

from dictamen.base.text import Text, number_text, one_line
from dictamen.evaluation.outcome import Findings, value_text
from dictamen.evaluation.ranking import rank_node, ranking_verdicts, verdict_counts
from dictamen.evaluation.wholes import Wholes, judges_structures, twin_of
from dictamen.norms.model import Node
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Block, Head, Line, Paragraph, Span, Table
from dictamen.views.verdicts import telling_digits
from dictamen.views.writer import NOTHING, Writer, joined, typed

CASE, CASES = Text("Case", "Caso"), Text("Cases", "Casos")
STRUCTURE, STRUCTURES = Text("Structure", "Estructura"), Text("Structures", "Estructuras")
PRIORITY = Text("Priority", "Prioridad")
_VALUE_COLUMNS = 3
_CASES_SHOWN = 6


def unit_name(w: Writer, plural: bool = False) -> Text:
    """What gets the verdict under this edition."""
    names = (STRUCTURE, STRUCTURES) if judges_structures(w.edition) else (CASE, CASES)
    return names[plural]


def cut_caption(text: Text, total: int, most: int | None, w: Writer) -> Line:
    rest = Text(
        f" The first {most} of {total}; `dictamen assess -o FILE.xlsx` lists them all.",
        f" Primeras {most} filas de {total}; `dictamen assess -o ARCHIVO.xlsx` las da todas.",
    )
    if w.formal:
        rest = Text(f" Only {most} of {total} are listed.", f" Se recogen solo {most} de {total}.")
    return w.say(text + rest if most and total > most else text)


def titled(id: str, name: str | None) -> Line:
    return joined([typed(one_line(id), "strong"), typed(one_line(name or "", 120), "aside")])


def tally(wholes: Wholes, w: Writer) -> Iterator[Block]:
    outcome = wholes.parts
    rejected, excluded = int(outcome.rejected.sum()), int(outcome.excluded.sum())
    numbers = [outcome.size, outcome.size - rejected - excluded, excluded, rejected]
    text = Text(
        "Cases: {}. Assessed: {}; out of scope: {}; rejected for bad input: {}.",
        "Casos: {}. Evaluados: {}; fuera de ámbito: {}; rechazados por errores en los datos: {}.",
    )
    if wholes.per_structure:
        text, numbers = STRUCTURES + ": {}. " + text, [wholes.size, *numbers]
    yield Paragraph(w.say(text(w.lang).format(*(number_text(n)(w.lang) for n in numbers))))
    if rejected or excluded:
        caution = Text(
            "A case that is rejected or out of scope has no verdict. That is not acceptance.",
            "Un caso rechazado o fuera de ámbito no tiene dictamen, y no por ello es aceptable.",
        )
        yield Paragraph(w.say(caution, "strong"))


def count_tables(wholes: Wholes, w: Writer, advice: bool = True) -> Iterator[Table]:
    """One for each verdict. `advice` adds what the norm says to do about each outcome."""
    for findings, verdict in wholes.headline_verdicts():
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
        what = unit_name(w, plural=True) if findings is wholes else CASES
        if rows:
            yield Table([], [w.column(verdict.label, 1), w.column(what, numeric=True)], rows)


def telling_nodes(wholes: Wholes, limits: bool) -> list[Node]:
    """The figures that decide the verdicts, and the one that ranks; failing those, any."""
    edition, level = wholes.edition, wholes.per_structure
    names = [name for node in wholes.verdict_nodes for name in node.quantity.governs[:1]]
    names += [rank.name] if (rank := rank_node(edition, level)) else []
    single = (n for n in edition.results(level) if not n.member and n.quantity.type == "number")
    names = list(dict.fromkeys(names or [n.name for n in single][:_VALUE_COLUMNS]))
    names = names[-_VALUE_COLUMNS:]
    names += [name for node in wholes.verdict_nodes for name in node.quantity.governs if limits]
    nodes = (edition.nodes[name] for name in dict.fromkeys(names))
    return [node for node in nodes if node.quantity.item[0] != "constants"]


def _value(findings: Findings, node: Node | None, row: int, w: Writer) -> Line:
    if node is None or (value := findings.value(node.name, row)) is None:
        return NOTHING
    if node.quantity.type != "number" or not isinstance(value, float):
        return w.say(value_text(node.quantity, value))
    return w.number(value, telling_digits(findings, node, row))


def figure_heads(wholes: Wholes, nodes: Sequence[Node], w: Writer) -> list[Head]:
    """A figure's column holds a structure's and its cases' alike, so it takes the plainer name."""
    plain = ((twin_of(wholes.parts, node) or node) for node in nodes)
    figures = (w.column(label_with_unit(n.label, n.quantity.unit), 5, numeric=True) for n in plain)
    return [*(w.column(node.label, 6) for node in wholes.verdict_nodes), *figures]


def figure_cells(wholes: Wholes, row: int, nodes: Sequence[Node], w: Writer) -> list[Line]:
    verdicts = (wholes.outcome(node, row) or REJECTED_CASE for node in wholes.verdict_nodes)
    return [*map(w.verdict, verdicts), *(_value(wholes, node, row, w) for node in nodes)]


def _case_cells(wholes: Wholes, case: int, nodes: Sequence[Node], w: Writer) -> list[Line]:
    """One of a structure's cases shows its figures. The verdict is not its own to have, so it
    only says where it lacks one."""
    outcome = wholes.parts
    lacks = []
    for node in wholes.verdict_nodes:
        own = twin_of(outcome, node)
        choice = outcome.outcome(own, case) if own else None
        choice = REJECTED_CASE if outcome.rejected[case] else choice
        shown = choice and choice not in node.quantity.choices
        lacks.append(w.say(choice.label, "aside") if choice and shown else [])
    figures = (_value(outcome, twin_of(outcome, node), case, w) for node in nodes)
    return [typed("· " + one_line(outcome.cases.id(case)), "aside"), *lacks, *figures]


def case_rows(wholes: Wholes, row: int, nodes: Sequence[Node], w: Writer) -> list[list[Line]]:
    cases = wholes.members(row)
    return [_case_cells(wholes, x, nodes, w) for x in cases if 1 < len(cases) <= _CASES_SHOWN]


def ranking_table(wholes: Wholes, rows: Sequence[int], w: Writer, most: int) -> Table:
    """Under a structure come its cases, if it has a few."""
    nodes, cells = telling_nodes(wholes, limits=False), []
    for place, row in enumerate(rows[:most], 1):
        title = titled(wholes.id(row), wholes.name(row))
        cells.append([w.number(place), title, *figure_cells(wholes, row, nodes, w)])
        cells += [[[], *own] for own in case_rows(wholes, row, nodes, w)]
    heads = [w.column(Text("No.", "N.º"), numeric=True), w.column(unit_name(w), 8)]
    caption = cut_caption(_ranked_by(wholes, w), len(rows), most, w)
    return Table(caption, [*heads, *figure_heads(wholes, nodes, w)], cells)


def sheet_heads(wholes: Wholes) -> list[Text]:
    return [*[STRUCTURE] * wholes.per_structure, CASE, Text("Name", "Nombre")]


def sheet_names(wholes: Wholes, row: int) -> list[Line]:
    """What goes under `sheet_heads`."""
    cases = ", ".join(map(wholes.parts.cases.id, wholes.members(row)))
    return list(map(typed, [*[wholes.id(row)] * wholes.per_structure, cases, wholes.name(row)]))


def ranking_sheet(wholes: Wholes, rows: Sequence[int], w: Writer) -> Table:
    """For a spreadsheet: every row, with names and limits in columns of their own."""
    nodes = telling_nodes(wholes, limits=True)
    heads = [w.column(Text("No.", "N.º"), numeric=True), *map(w.column, sheet_heads(wholes))]
    cells = [
        [w.number(place), *sheet_names(wholes, row), *figure_cells(wholes, row, nodes, w)]
        for place, row in enumerate(rows, 1)
    ]
    heads += figure_heads(wholes, nodes, w)
    return Table(w.say(_ranked_by(wholes, w)), heads, cells)


def case_table(wholes: Wholes, row: int, w: Writer) -> list[Table]:
    """One structure, and what each of its cases brings to it."""
    if len(cases := wholes.members(row)) < 2:
        return []
    nodes = telling_nodes(wholes, limits=False)
    cells = [[titled(wholes.id(row), None), *figure_cells(wholes, row, nodes, w)]]
    cells += [_case_cells(wholes, case, nodes, w) for case in cases]
    caption = Text("The structure and its cases.", "La estructura y sus casos.")
    return [Table(w.say(caption), [w.column(STRUCTURE, 8), *figure_heads(wholes, nodes, w)], cells)]


def _ranked_by(wholes: Wholes, w: Writer) -> Text:
    return unit_name(w, plural=True) + ", " + rank_order(wholes, w)


def rank_order(wholes: Wholes, w: Writer) -> Text:
    """The order of `ranked`, in words."""
    level = wholes.per_structure
    rank = rank_node(w.edition, level)
    keys = [Text("worst verdict", "peor dictamen")] * bool(ranking_verdicts(w.edition, level))
    keys += [rank.label] if rank else [Text("worst case", "peor caso")] * level
    if not keys:
        return Text("in the file's order.", "en su orden.")
    lead = Text("worst first, in order of: ", "de peor a mejor, por orden de: ")
    return lead + Text.join("; ", keys) + "."
