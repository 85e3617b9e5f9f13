"""The limit of a stretch: the answer, what it leaves out, and the structures that come next."""

import math
from collections.abc import Iterator, Sequence

from dictamen.base.text import NO_TEXT, Text, listed, one_line
from dictamen.norms.notices import fact_value_text
from dictamen.norms.units import label_with_unit
from dictamen.studies.sweep.stretch import Allowance, StretchLimit, is_tolerable
from dictamen.views.blocks import BREAK, Block, Bullets, Callout, Line, Paragraph, Table
from dictamen.views.writer import NOTHING, Writer, joined, typed

_LISTED = 15
_STRUCTURE = Text("Structure", "Estructura")


def stretch_title(found: StretchLimit, where: str) -> Text:
    question = found.question
    subject = question.margin.item.label if question.margin else question.fact.label
    return subject + ": " + (one_line(where) or Text("the whole file", "todo el archivo"))


def _symbol(found: StretchLimit) -> str:
    return found.question.fact.symbol or found.question.fact.id


def _amount(found: StretchLimit, value: float | None) -> Text:
    return fact_value_text(found.question.fact, value)


def _ids(some: Sequence[Allowance]) -> Text:
    return listed((one_line(each.id, 40) for each in some), len(some))


def headline(found: StretchLimit) -> list[Text]:
    """The answer in a few sentences. It starts with whatever keeps it from being the whole one."""
    lines = []
    foot = fact_value_text(found.question.fact, found.question.span.low)
    if failing := found.having("fails"):
        ids = _ids(failing)
        lines.append(
            Text(
                f"No limit is enough for the whole stretch. Not tolerable even at {foot.en}: ",
                f"Ningún límite basta para todo el tramo. No es tolerable ni con {foot.es}: ",
            )
            + ids
            + "."
        )
    if unassessed := found.having("unassessed"):
        lead = Text(
            "No limit is shown to hold for the whole stretch. Without a verdict: ",
            "Ningún límite queda demostrado para todo el tramo. Sin dictamen: ",
        )
        lines.append(lead + _ids(unassessed) + ".")
    if (limit := found.of_the_rest) is None:
        nothing = Text("No structure is in scope.", "Ninguna estructura entra en el ámbito.")
        return lines or [nothing]
    subject = Text("Every structure in scope is", "Todas las estructuras del ámbito son")
    if lines:
        subject = Text("The other structures in scope are", "Las demás del ámbito son")
    answer = subject + Text(" tolerable up to ", " tolerables hasta ") + _amount(found, limit)
    if set_by := found.set_by:
        return [*lines, answer + Text(". That is set by ", ". Lo fija ") + _ids(set_by) + "."]
    return [*lines, answer + Text(", where ", ", donde ") + _no_further(found, limit) + "."]


def _no_further(found: StretchLimit, value: float | None) -> Text:
    span = found.question.span
    if value == span.high or not span.high_closed:
        return Text("the range ends", "acaba el intervalo")
    return Text("the norm caps it", "lo limita la norma")


def stretch_remarks(found: StretchLimit) -> list[Text]:
    """How the field was varied, and all else that qualifies the answer."""
    question, symbol = found.question, _symbol(found)
    low, high = (fact_value_text(question.fact, x) for x in (question.span.low, question.span.high))
    remarks = [
        Text(
            f"'{question.fact.label.en}' takes each value from {low.en} to {high.en} all along the "
            "stretch, also where it is lower now. A limit holds from the foot of that range.",
            f"«{question.fact.label.es}» toma cada valor de {low.es} a {high.es} en todo el tramo, "
            "también donde ahora es menor. Un límite vale desde el inicio del intervalo.",
        ),
        *question.span.remarks,
    ]
    for label in (x.fact.label for x in question.capped):
        remarks.append(
            Text(
                f"'{label.en}' is lowered to that value where it is higher, and is never raised.",
                f"«{label.es}» se reduce a ese valor donde es mayor, y nunca se aumenta.",
            )
        )
    remarks.append(Text("All else stays as it is.", "Lo demás no cambia."))
    if idle := [x for x in found.allowances if not x.is_varied and x.standing != "exempt"]:
        label = question.fact.label
        lead = Text(f"'{label.en}' does not apply to: ", f"«{label.es}» no se aplica a: ")
        remarks.append(lead + _ids(idle) + ".")
    if further := found.windows[found.of_the_rest is not None and not found.having("fails") :]:
        lead = Text(
            "Those with a verdict are also all tolerable here, though not at every lower value: ",
            "Las que tienen dictamen también son todas tolerables aquí, aunque no con todo valor "
            "inferior: ",
        )
        remarks.append(lead + listed((x.text(symbol) for x in further), len(further)) + ".")
    if exempt := found.having("exempt"):
        lead = Text(
            "Out of scope for a reason that leaves nothing at risk: ",
            "Fuera de ámbito por un motivo que no deja nada en riesgo: ",
        )
        remarks.append(lead + _ids(exempt) + ".")
    step, finest = (_amount(found, x) for x in (question.step, question.finer_steps[-1]))
    tried = Text(
        f"Values were tried {step.en} apart, and {finest.en} apart where a verdict changes. A "
        "narrower window may be missed.",
        f"Se han probado valores cada {step.es}, y cada {finest.es} donde cambia un dictamen. "
        "Puede omitirse un intervalo más estrecho.",
    )
    return remarks if question.span.whole and question.step == 1 else [*remarks, tried]


def _named(each: Allowance) -> Line:
    return joined([typed(one_line(each.id, 40), "strong"), typed(one_line(each.name, 40))])


def _bound(found: StretchLimit, each: Allowance, w: Writer) -> list[Line]:
    now, then = w.number(each.current, 6), w.say(_no_further(found, each.highest))
    if each.end:
        causes = Text.join("; ", (node.label for node in each.causes))
        then = [*w.verdict(each.end.outcome), *w.say(Text.of(": ") + causes)]
    is_past = each.end and (each.current or -math.inf) > (each.highest or 0)
    limit = w.number(each.highest, 10)
    if each.standing == "unassessed":
        limit = [*limit, BREAK, *w.say(Text("at best", "como mucho"), "warning")]
    past = w.say(Text("past it", "lo supera"), "bad") if is_past else []
    return [_named(each), limit, then, now, past]


def _left_out(found: StretchLimit, each: Allowance, w: Writer) -> list[Line]:
    symbol = _symbol(found)
    states = (
        [*w.verdict(x.outcome), *w.say(Text.of(": ") + x.text(symbol))] for x in each.intervals
    )
    alone = len(each.intervals) == 1 and not is_tolerable(each.intervals[0])
    verdicts = w.verdict(each.intervals[0].outcome) if alone else joined(states)
    causes = [node.label for node in each.causes if each.standing == "fails"]
    return [_named(each), verdicts, joined(map(w.say, (*causes, *each.reasons))) or NOTHING]


def _first(total: int) -> Text:
    more = Text(
        f" The first {_LISTED} of {total}; CSV and JSON have them all.",
        f" Las {_LISTED} primeras de {total}; el CSV y el JSON las tienen todas.",
    )
    return more if total > _LISTED else NO_TEXT


def stretch_blocks(found: StretchLimit, where: str, w: Writer) -> Iterator[Block]:
    yield w.heading(2, stretch_title(found, where))
    first, *rest = map(w.say, headline(found))
    if found.limit is None:
        yield Callout("bad" if found.having("fails") else "warning", first, rest)
    else:
        yield Paragraph(first)
    if bounds := found.bounds:
        limit, now = (
            w.column(label_with_unit(head, found.question.fact.unit), numeric=True)
            for head in (Text("Limit", "Límite"), Text("Now", "Actual"))
        )
        then = w.column(Text("Above it", "Por encima"), 1)
        yield Table(
            w.say(Text("Tightest first.", "De más a menos restrictiva.") + _first(len(bounds))),
            [w.column(_STRUCTURE), limit, then, now, w.column(NO_TEXT)],
            [_bound(found, each, w) for each in bounds[:_LISTED]],
        )
    if left := [*found.having("fails"), *found.having("unassessed")]:
        why = w.column(Text("Why", "Motivo"), 1)
        caption = Text("Never counted as tolerable.", "Nunca se cuentan como tolerables.")
        yield Table(
            w.say(caption + _first(len(left))),
            [*map(w.column, (_STRUCTURE, Text("Verdict", "Dictamen"))), why],
            [_left_out(found, each, w) for each in left[:_LISTED]],
        )
    yield w.heading(3, Text("Notes", "Notas"))
    yield Bullets(list(map(w.say, stretch_remarks(found))))
