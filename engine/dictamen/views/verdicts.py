"""What a reader looks for first: verdicts, warnings and margins."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dictamen.base.text import NO_TEXT, Text, digits_to_tell_apart, listed, number_text, one_line
from dictamen.evaluation.outcome import Findings, Outcome, Remark, Structures, value_text
from dictamen.evaluation.trace import Trace, trace_case, trace_structure
from dictamen.evaluation.wholes import Wholes
from dictamen.expressions import tree
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice
from dictamen.norms.model import Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.norms.units import with_unit
from dictamen.views.blocks import Block, Callout, Head, Line, Paragraph, Span, Table
from dictamen.views.calculation import WRITTEN_OUT
from dictamen.views.writer import EN_SPACE, Writer, joined, typed

if TYPE_CHECKING:
    from dictamen.studies.sweep import Margin, MarginLimit

NO_VERDICT = {
    OUT_OF_SCOPE: Text(
        "The norm does not cover this. That does not make it acceptable.",
        "La norma no lo contempla. Eso no significa que sea aceptable.",
    ),
    UNDETERMINED: Text(
        "No answer can be given. That does not make it acceptable.",
        "No se puede dar una respuesta. Eso no significa que sea aceptable.",
    ),
}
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
_PARTIAL = Text(" (only what was assessed)", " (solo lo evaluado)")
NOT_THE_VERDICT = Text(
    "This case alone: not the verdict of the structure",
    "Solo este caso: no es el dictamen de la estructura",
)
_ON_ITS_OWN = Text(", on its own: ", ", por separado: ")
_BLOCKED = Text(
    "cannot be told while a case is not assessed",
    "no se puede saber mientras quede un caso sin evaluar",
)
_NO_MARGINS = Text(
    "No margins can be given: the structure is undetermined because part of it is not assessed, "
    "and no change in the rest makes up for that.",
    "No se pueden dar márgenes: la estructura queda indeterminada por tener una parte sin evaluar, "
    "y ningún cambio en el resto lo suple.",
)
_TODAY = Text("now: ", "hoy: ")
_FALLS_SHORT = Text(
    "Margins: as things stand, compliance is not shown. This is what each input would have to be, "
    "with all the others as they are. Meeting one column alone is not enough.",
    "Márgenes: en la situación actual no se acredita el cumplimiento. Se indica cuánto tendría que "
    "valer cada dato, sin cambiar los demás. No basta con satisfacer una sola columna.",
)
_TOGETHER = Text(
    "These margins are the whole structure's, with each input changed in its cases together.",
    "Estos márgenes son de toda la estructura, con cada dato cambiado a la vez en sus casos.",
)
_UNEQUAL = Text(
    "Where the cases differ now, a limit is one value for all of them. It holds if they all take "
    "it, and if only the worst one and any others past it do. So one case may be past it now in a "
    "structure that passes.",
    "Si ahora difieren, el límite es un mismo valor para todos. Vale si lo toman todos, y si solo "
    "lo toman el peor y los que lo rebasan. Por eso un caso puede rebasarlo ahora aunque la "
    "estructura cumpla.",
)
_LEFT_AS_THEY_ARE = Text(
    "Where cases are named, the limit is for those alone, and the rest must stay as they are.",
    "Si se nombran casos, el límite es solo para ellos, y los demás deben quedar como están.",
)


@dataclass(frozen=True)
class Headline:
    """One verdict: the governing figure set between its limits, and the clauses behind both."""

    verdict: Node
    outcome: Choice
    figure: Text
    citations: tuple[Citation, ...]


def _is_on(findings: Findings, verdict: Node, row: int, limit: float) -> bool:
    """Whether only rounding keeps its figure from a limit, as the verdict's own formula finds."""
    source, at = findings.source(row) if isinstance(findings, Wholes) else (findings, row)
    own = (n for n in findings.edition.verdicts(source.per_structure) if n.key == verdict.key)
    if not (names := next(own, verdict).quantity.governs):
        return False
    test = tree.Compare("==", tree.Name(names[0]), tree.Number(limit))
    if isinstance(source, Structures):
        return trace_structure(source, at).value_of(test)[0] is True
    return isinstance(source, Outcome) and trace_case(source, at).value_of(test)[0] is True


def _is_partial(findings: Findings, verdict: Node, row: int) -> bool:
    return bool(verdict.quantity.partial) and findings.outcome(verdict, row) == UNDETERMINED


def governing_figure(findings: Findings, verdict: Node, row: int) -> Text:
    """Such as `Ratio: 0.01 < 0.0197 ≤ 1`. Empty when the verdict has no such figure."""
    names = verdict.quantity.governs
    if not names or (value := findings.number(names[0], row)) is None:
        return Text.of("")
    limits = [x for name in names[1:] if (x := findings.number(name, row)) is not None]
    close = (x for x in limits if compare("!=", value, x) and abs(value - x) < 1e-6 * (abs(x) or 1))
    value = next((x for x in close if _is_on(findings, verdict, row, x)), value)
    digits = digits_to_tell_apart(value, [x for x in limits if compare("!=", value, x)])
    passed = [limit for limit in limits if compare(">", value, limit)]
    line = number_text(value, digits)
    if ahead := limits[len(passed) :]:
        line += Text.of(" ≤ ") + number_text(ahead[0], digits)
        if passed:
            line = number_text(passed[-1], digits) + " < " + line
    elif passed:
        line += Text.of(" > ") + number_text(passed[-1], digits)
    node = findings.edition.nodes[names[0]]
    figure = with_unit(line, node.quantity.unit)
    if _is_partial(findings, verdict, row):
        return _partial_label(node, findings) + ": " + figure + _PARTIAL
    return node.quantity.label + ": " + figure


def _partial_label(node: Node, findings: Findings) -> Text:
    """That of a case's like result, since a structure's own speaks of all its cases."""
    return next((x for x in findings.edition.results() if x.key == node.key), node).quantity.label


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


def verdict_cards(findings: Findings, trace: Trace, row: int, w: Writer) -> Iterator[Callout]:
    for line in headlines(findings, trace, row):
        title = [*w.say(line.verdict.label + ": "), *w.verdict(line.outcome)]
        advice = NO_VERDICT.get(line.outcome, line.outcome.help)
        lines = [
            w.say(line.figure),
            joined([w.say(advice), w.cite(*line.citations)], Span("\u2002")),
        ]
        yield Callout(line.outcome.tone, title, [line for line in lines if line])


def is_only_a_part(wholes: Wholes, case: int) -> bool:
    """Whether a case's own verdicts are not all of its structure's."""
    row = wholes.structure_of(case)
    if row is None:
        return False
    return len(wholes.members(row)) > 1 or wholes.verdicts_at(row) != wholes.parts.verdicts_at(case)


def left_to_structure(wholes: Wholes, case: int) -> set[str]:
    """The keys of the case's own verdicts that its structure's take the place of."""
    return {node.key for node in wholes.verdict_nodes} if is_only_a_part(wholes, case) else set()


def case_cards(wholes: Wholes, case: int, w: Writer) -> Iterator[Callout]:
    """Where its structure has the verdict, a case's own result has no colour and no advice."""
    outcome, trace = wholes.parts, trace_case(wholes.parts, case)
    pooled = left_to_structure(wholes, case)
    lines, cards = [], []
    for line, card in zip(
        headlines(outcome, trace, case), verdict_cards(outcome, trace, case, w), strict=True
    ):
        if line.verdict.key in pooled:
            result = w.say(line.verdict.label + _ON_ITS_OWN + line.outcome.label + ".")
            lines.append(joined([result, w.say(line.figure), w.cite(*line.citations)], EN_SPACE))
        else:
            cards.append(card)
    yield from [Callout("neutral", w.say(NOT_THE_VERDICT), lines)] if lines else []
    yield from cards


def overall_callout(wholes: Wholes, case: int, w: Writer) -> list[Callout]:
    """What comes before a case's own verdicts, where they are not all of its structure's."""
    if not is_only_a_part(wholes, case):
        return []
    row = int(wholes.group[case])
    outcomes = [(node, wholes.outcome(node, row) or REJECTED_CASE) for node in wholes.verdict_nodes]
    lines = [
        joined(
            [
                [*w.say(node.label + ": "), *w.verdict(outcome)],
                w.say(governing_figure(wholes, node, row), "aside"),
            ],
            Span("\u2002"),
        )
        for node, outcome in outcomes
    ]
    lead = Text("The verdict is that of the structure ", "El dictamen es el de la estructura ")
    rest = Text(
        "What follows is about this case on its own.", "Lo que sigue trata este caso por separado."
    )
    tones = [outcome.tone for _, outcome in outcomes]
    tone = min(tones, key=("bad", "unknown", "warning", "neutral", "good").index)
    title = [*w.say(lead, "strong"), *typed(one_line(wholes.id(row)), "strong")]
    return [Callout(tone, title, [*lines, w.say(rest, "aside")])]


def alerts(notes: Sequence[Remark], w: Writer) -> Iterator[Callout]:
    """Why a case is out of scope, and what the norm warns of."""
    for kind in ("exclusion", "warning"):
        if lines := [w.cited(note.text, note.citation) for note in notes if note.kind == kind]:
            yield Callout(
                "warning" if kind == "warning" else "neutral", w.say(NOTE_GROUPS[kind]), lines
            )


def note_blocks(notes: Sequence[Remark], kinds: Sequence[str], w: Writer) -> Iterator[Block]:
    for kind in kinds:
        if own := [note for note in notes if note.kind == kind]:
            yield Paragraph(w.say(NOTE_GROUPS[kind], "strong"), leads=True)
            yield from w.remarks(own)


def result_table(findings: Findings, row: int, w: Writer) -> list[Table]:
    """Long lists of values are left to the calculation."""
    named: dict[str, list[Node]] = {}
    for node in findings.edition.results(findings.per_structure):
        named.setdefault(node.quantity.id, []).append(node)
    rows, own = [], findings.edition.verdicts(findings.per_structure)
    is_partial = any(_is_partial(findings, verdict, row) for verdict in own)
    for nodes in named.values():
        values = [
            [*w.say(node.member.label + ": " if node.member else "", "aside"), *w.say(text)]
            for node in nodes
            if (value := findings.value(node.name, row)) is not None
            and (text := value_text(node.quantity, value, telling_digits(findings, node, row)))
        ]
        quantity = nodes[0].quantity
        if values and len(nodes) <= WRITTEN_OUT and quantity.type != "breakdown":
            label = _partial_label(nodes[0], findings) if is_partial else quantity.label
            rows.append([w.say(label), w.symbol(nodes[0].name), joined(values, Span("\u2003"))])
    heads = [w.column(Text("Result", "Resultado"), 1), w.column(Text("Symbol", "Símbolo"))]
    heads.append(w.column(Text("Value", "Valor"), numeric=True))
    caption = Text("Main results", "Resultados principales") + (_PARTIAL if is_partial else "")
    return [Table(w.say(caption + "."), heads, rows)] if rows else []


def margin_table(margins: Sequence["Margin"], w: Writer) -> list[Block]:
    """Those of one structure, or of a case alone."""
    if not margins:
        return []
    first = margins[0].sweep
    today = {verdict.name: _outcome_now(first.now, verdict) for verdict in first.verdicts}
    if all(_is_blocked(margin, verdict) for margin in margins for verdict in first.verdicts):
        left_out = (first.now.rejected | first.now.excluded).nonzero()[0].tolist()
        names = listed((one_line(first.now.cases.id(x), 40) for x in left_out), len(left_out))
        which = Text(" Not assessed: ", " Sin evaluar: ") + names + "." if left_out else NO_TEXT
        return [Paragraph([*w.say(_NO_MARGINS), *typed(which(w.lang))])]
    rows = [
        [
            joined([w.say(margin.label), *(w.say(text, "aside") for text in margin.sweep.doubts)]),
            _values_now(margin, w),
            *(
                w.say(_BLOCKED, "aside")
                if _is_blocked(margin, verdict)
                else _limits(margin, verdict.name, today[verdict.name], w)
                for verdict in first.verdicts
            ),
        ]
        for margin in margins
    ]
    heads = [w.column(Text("Margin", "Margen"), 3), w.column(Text("Now", "Actual"), numeric=True)]
    heads += [
        Head(joined([w.say(x.label), [*w.say(_TODAY, "aside"), *w.verdict(today[x.name])]]), 4)
        for x in first.verdicts
    ]
    caption = Text(
        "Margins: how far each input can go, with all the others as they are.",
        "Márgenes: hasta dónde puede llegar cada dato, sin cambiar los demás.",
    )
    if any(outcome.tone in ("bad", "unknown") for outcome in today.values()):
        caption = _FALLS_SHORT
    if first.now.size == 1:
        return [Table(w.say(caption), heads, rows)]
    notes = [_TOGETHER, *[_UNEQUAL] * any(margin.sweep.current is None for margin in margins)]
    notes += [_LEFT_AS_THEY_ARE] * any(margin.sweep.others for margin in margins)
    return [Table(w.say(caption), heads, rows), Paragraph(w.say(Text.join(" ", notes), "aside"))]


def _is_blocked(margin: "Margin", verdict: Node) -> bool:
    """Whether it has no limit because the verdict is known of the assessed cases alone."""
    structures, partial = margin.sweep.now.structures, verdict.quantity.partial
    if not (structures and partial and _is_partial(structures, verdict, 0)):
        return False
    is_known = structures.value(partial, 0) not in (None, UNDETERMINED.id)
    limits = (limit for limit in margin.limits if limit.verdict.name == verdict.name)
    return is_known and all(limit.value is None for limit in limits)


def _values_now(margin: "Margin", w: Writer) -> Line:
    swept = margin.sweep
    if swept.current is not None and not swept.others:
        return w.say(fact_value_text(swept.fact, swept.current))
    return joined(
        [
            *typed(one_line(swept.now.cases.id(case), 24) + ": ", "aside"),
            *w.say(fact_value_text(swept.fact, swept.values[case])),
        ]
        for case in swept.varied
    )


def _outcome_now(now: Outcome, verdict: Node) -> Choice:
    """The structure's, or the worst of its cases'."""
    findings = now.structures if verdict.quantity.per_structure and now.structures else now
    return verdict.quantity.outcomes[int(findings.verdicts[verdict.name].max())]


def _limits(margin: "Margin", verdict: str, today: Choice, w: Writer) -> Line:
    """A level that is not today's is a conditional, with no colour or mark."""

    def lead(limit: "MarginLimit") -> Text:
        if limit.value is None:
            return NO_TEXT
        return (
            Text("stays ", "se mantiene ") if limit.level == today else Text("would be ", "sería ")
        )

    own = (limit for limit in margin.limits if limit.verdict.name == verdict)
    return joined(
        w.say(
            lead(limit) + limit.level.label + Text(" ", ": ") + limit.amount,
            "aside" if limit.value is None else "plain",
        )
        for limit in own
    )


def telling_digits(findings: Findings, node: Node, row: int) -> int:
    """Enough figures to tell a value that decides a verdict from a limit close to it."""
    governs = (v.quantity.governs for v in findings.edition.verdicts(findings.per_structure))
    names = [name for own in governs if own[:1] == (node.name,) for name in own[1:]]
    limits = [limit for name in names if (limit := findings.number(name, row)) is not None]
    value = findings.number(node.name, row) if limits else None
    return 4 if value is None else digits_to_tell_apart(value, limits)
