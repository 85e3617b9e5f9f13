"""The intervals of a structure's sweep, or of a case's, verdict by verdict."""

from collections.abc import Iterable, Iterator, Sequence

from dictamen.base.text import Text, listed, one_line
from dictamen.evaluation.outcome import Findings
from dictamen.norms.model import Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.studies.sweep import Plateau, Sweep
from dictamen.studies.sweep.sweeping import changes_nothing
from dictamen.views.blocks import Block, Bullets, Callout, Head, Line, Paragraph, Table
from dictamen.views.verdicts import case_title
from dictamen.views.writer import Writer, typed

# A field that acts in steps has a plateau for each. JSON has them all.
_MOST_PLATEAUS = 20
_UNEQUAL = Text(
    "They differ now. The intervals are for one value in all of them, so they do not show the "
    "structure as it stands. --id CASE varies one alone.",
    "Ahora difieren. Los intervalos son para un mismo valor en todos, por lo que no muestran la "
    "estructura tal como está. --id CASO varía uno solo.",
)


def sweep_title(swept: Sweep) -> Text:
    if swept.structure:
        return Text("Structure ", "Estructura ") + one_line(swept.structure)
    return Text("Case ", "Caso ") + case_title(swept.now, 0)


def _value_now(swept: Sweep, case: int) -> Text:
    value = swept.values[case]
    return Text("not given", "sin dato") if value is None else fact_value_text(swept.fact, value)


def _with_values(swept: Sweep, cases: Sequence[int]) -> Text:
    each = (
        Text.of(one_line(swept.now.cases.id(c)) + " (") + _value_now(swept, c) + ")" for c in cases
    )
    return listed(each, len(cases))


def how_varied(swept: Sweep) -> Text:
    """Which of a structure's cases take the value, and what each has now."""
    varied = _with_values(swept, swept.varied)
    if swept.others:
        rest = Text(" alone. The others stay as they are: ", " solamente. Los demás no cambian: ")
        return Text("in ", "en ") + varied + rest + _with_values(swept, swept.others) + "."
    return Text("in all its cases together: ", "en todos sus casos a la vez: ") + varied + "."


def plateau_text(swept: Sweep, plateau: Plateau) -> Text:
    """A sentence that can stand on its own."""
    causes = (
        hold.text(swept.edition) + Text(f" ({hold.citation('en')}).", f" ({hold.citation('es')}).")
        for hold in plateau.causes
    )
    where = Text("Within ", "Con ") + plateau.text(swept.symbol) + ", "
    return Text.join(" ", [where + changes_nothing(swept.now, swept.fact), *causes])


def case_sweep_blocks(swept: Sweep, w: Writer) -> Iterator[Block]:
    yield Paragraph(
        w.say(_varying(swept) + Text(". Now: ", ". Actual: ") + _value_now(swept, 0) + ".")
    )
    # As for a mitigation, flat text leaves errors to the standard error.
    if swept.errors and w.typeset:
        yield Bullets([w.problem(problem) for problem in swept.errors])
    yield from _plateaus([_plateau(swept, plateau, w) for plateau in swept.plateaus], swept, w)
    yield from (_table(swept, swept.now, verdict, [], w) for verdict in swept.verdicts)
    yield from _notes(swept, w)


def structure_sweep_blocks(swept: Sweep, cases: Sequence[Sweep], w: Writer) -> Iterator[Block]:
    """Of its `cases`' own sweeps, it tells only what the structure's leaves unsaid."""
    assert swept.now.structures is not None
    yield Paragraph(w.say(_varying(swept) + " " + how_varied(swept)))
    if len({swept.values[case] for case in swept.varied}) > 1:
        yield Paragraph(w.say(_UNEQUAL))
    lines = [_plateau(swept, plateau, w) for plateau in swept.plateaus]
    for own in cases:
        unsaid = (p for p in own.plateaus if not any(x.covers(p) for x in swept.plateaus))
        lead = w.say(Text("Only for ", "Solo para ") + _id(own) + ", ")
        lines += [[*lead, *_plateau(own, plateau, w)] for plateau in unsaid]
    yield from _plateaus(lines, swept, w)
    yield from (_table(swept, swept.now.structures, verdict, [], w) for verdict in swept.verdicts)
    for own in cases:
        for verdict in (v for v in own.verdicts if v.key not in swept.intervals):
            yield _table(own, own.now, verdict, typed(f"{_id(own)}: "), w)
    yield from _notes(swept, w)


def _id(own: Sweep) -> str:
    return one_line(own.now.cases.id(0))


def _varying(swept: Sweep) -> Text:
    varied = label_with_unit(swept.fact.label + f", {swept.symbol}", swept.fact.unit)
    return Text("Varying ", "Se varía ") + varied


def _plateau(swept: Sweep, plateau: Plateau, w: Writer) -> Line:
    line = [*w.say(plateau.text(swept.symbol), "strong")]
    for position, hold in enumerate(plateau.causes):
        line += [*w.say("; " if position else ": "), *w.cited(hold.text(w.edition), hold.citation)]
    return line


def _plateaus(lines: Sequence[Line], swept: Sweep, w: Writer) -> Iterable[Callout]:
    label = swept.fact.label
    title = Text(
        f"'{label.en}' has no effect within these stretches, on the verdicts or on their figures:",
        f"«{label.es}» no influye dentro de estos tramos, ni en los dictámenes ni en sus cifras:",
    )
    if [(x.low, x.high) for x in swept.plateaus] == [(swept.low, swept.high)]:
        title = changes_nothing(swept.now, swept.fact)
    more = len(lines) - _MOST_PLATEAUS
    rest = w.say(Text(f"And {more} more, in the JSON.", f"Y {more} más, en el JSON."))
    shown = [*lines[:_MOST_PLATEAUS], *[rest] * (more > 0)]
    return [Callout("warning", w.say(title), shown)] if lines else []


def _table(swept: Sweep, now: Findings, verdict: Node, lead: Line, w: Writer) -> Table:
    here, current = w.say(Text("← now", "← actual")), swept.current
    rows = [
        [
            w.say(interval.text(swept.symbol)),
            w.verdict(interval.outcome),
            here if current is not None and current in interval else [],
        ]
        for interval in swept.intervals[verdict.key]
    ]
    if now.per_structure and not any(row[-1] for row in rows):
        stands = w.say(Text("as it stands", "tal como está"))
        rows.append([stands, w.verdict(now.outcome(verdict, 0) or REJECTED_CASE), here])
    cited = [*w.say(verdict.label + " ("), *w.cite(verdict.quantity.citation), *w.say(")")]
    return Table([*lead, *cited], [Head([])] * 3, rows)


def _notes(swept: Sweep, w: Writer) -> Iterator[Block]:
    intervals = (x for own in swept.intervals.values() for x in own if not swept.errors)
    reasons = dict.fromkeys(
        x.text(swept.symbol) + ": " + why for x in intervals for why in x.reasons
    )
    if notes := [w.say(text) for text in (*reasons, *swept.remarks)]:
        yield w.heading(3, Text("Notes", "Notas"))
        yield Bullets(notes)
