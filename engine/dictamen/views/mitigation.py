"""The options that a case gives, what each is worth, and which set to adopt."""

from collections.abc import Iterator

from dictamen.base.text import Text, digits_to_tell_apart
from dictamen.evaluation.trace import trace_case
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.studies.mitigation import Mitigation, Option, Weighed
from dictamen.studies.mitigation.wording import changes_text
from dictamen.views.blocks import Block, Bullets, Callout, Head, Line, Paragraph, Table
from dictamen.views.verdicts import verdict_cards
from dictamen.views.writer import Writer, joined, typed

TITLE = Text("Mitigation", "Medidas de mitigación")
_COST = Text("Annual cost", "Coste anual")


def conclusion(found: Mitigation, w: Writer) -> Callout:
    troubled = found.errors or found.conclusion in ("none_enough", "rejected")
    lines = [w.say(text) for text in found.summary]
    for option in found.recommended.options if found.recommended else ():
        what = option.label or changes_text(w.edition, option)
        lines.append([*typed(option.id, "strong"), *typed(": " + what(w.lang))])
    return Callout("bad" if troubled else "neutral", w.say(TITLE), lines)


def mitigation_blocks(found: Mitigation, w: Writer) -> Iterator[Block]:
    yield from (Paragraph(w.say(text)) for text in found.summary)
    if problems := (*found.errors, *found.warnings):
        yield Bullets([w.problem(problem) for problem in problems])
    if not found.options:
        return
    yield _option_table(found, w)
    yield _weighed_table(found, w)
    if found.steps:
        title = Text("How the set was chosen", "Elección del conjunto de medidas")
        yield Paragraph(w.say(title, "strong"), leads=True)
        yield Bullets([w.say(step.text) for step in found.steps])
    if found.after:
        title = Text("Verdicts with the recommended set", "Dictamen con las medidas recomendadas")
        yield Paragraph(w.say(title, "strong"), leads=True)
        yield from verdict_cards(found.after, trace_case(found.after, 0), 0, w)
    if found.recommended:
        yield from w.remarks([note for note in found.recommended.notes if note.kind != "reading"])
    yield Paragraph(w.say(Text("Method", "Método"), "strong"), leads=True)
    yield from w.remarks(found.basis)


def _money(head: Text, w: Writer, unit: str = "EUR/year") -> Head:
    return Head(joined([w.say(head), w.say(label_with_unit(Text.of(""), unit))]), numeric=True)


def _described(option: Option, w: Writer) -> Line:
    changes = w.say(changes_text(w.edition, option), "aside")
    return joined([typed(option.label(w.lang)), changes, typed(option.justification, "aside")])


def _option_table(found: Mitigation, w: Writer) -> Table:
    rows = [
        [
            typed(option.id, "strong"),
            _described(option, w),
            *(w.number(x, 10) for x in (option.investment, option.life, option.maintenance)),
            w.number(option.cost),
        ]
        for single in found.singles
        for option in single.options
    ]
    columns = [
        w.column(Text("Option", "Opción"), 1),
        w.column(Text("What it changes", "En qué consiste"), 3),
        _money(Text("Investment", "Inversión"), w, "EUR"),
        _money(Text("Life", "Vida útil"), w, "year"),
        _money(Text("Upkeep", "Mantenim."), w),
        _money(_COST, w),
    ]
    return Table(w.say(Text("Options and their costs.", "Opciones y sus costes.")), columns, rows)


def _weighed_row(weighed: Weighed, found: Mitigation, w: Writer) -> list[Line]:
    chosen = found.recommended is not None and weighed.ids == found.recommended.ids
    name = typed(" + ".join(weighed.ids), "strong" if chosen else "plain")
    remarks = [Text("Recommended.", "Recomendado.")] if chosen else []
    remarks += weighed.remarks
    if not chosen and len(weighed.options) == 1:
        remarks += [note.text for note in weighed.notes if note.kind == "warning"]
    digits = digits_to_tell_apart(weighed.ratio or 0, [1], 3)
    return [
        joined(
            [
                name or w.say(Text("As it stands", "Situación actual")),
                *(w.say(r, "aside") for r in remarks),
            ]
        ),
        *(w.verdict(weighed.verdicts.get(n.key, REJECTED_CASE)) for n in w.edition.verdicts()),
        *(w.number(x) for x in (weighed.risk, weighed.benefit, weighed.cost)),
        w.number(weighed.ratio, digits),
    ]


def _weighed_table(found: Mitigation, w: Writer) -> Table:
    listed = found.shortlist()
    caption = Text(
        "Benefit (B) and cost (C) of each set.", "Beneficio (B) y coste (C) de cada conjunto."
    )
    if (more := len(found.options) - len(listed)) > 0:
        caption += Text(
            f" Other combinations weighed: {more}; `dictamen mitigate` lists them.",
            f" Otras combinaciones valoradas: {more}; las recoge `dictamen mitigate`.",
        )
    columns = [
        w.column(Text("Options", "Opciones"), 7),
        *(w.column(node.label, 4) for node in w.edition.verdicts()),
        _money(Text("Risk", "Riesgo"), w),
        _money(Text("Benefit", "Beneficio"), w),
        _money(Text("Cost", "Coste"), w),
        w.column(Text("B/C", "B/C"), numeric=True),
    ]
    rows = [_weighed_row(weighed, found, w) for weighed in (found.base, *listed)]
    return Table(w.say(caption), columns, rows)
