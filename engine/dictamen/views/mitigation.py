"""A structure's options, or the norm's own measures: what each is worth, and which set to adopt."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from dictamen.base.text import Text, digits_to_tell_apart, one_line
from dictamen.evaluation.outcome import Remark
from dictamen.evaluation.trace import trace_case, trace_structure
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.norms.units import label_with_unit
from dictamen.studies.mitigation import Mitigation, Option, Weighed, wording
from dictamen.studies.mitigation.policy import cost_fields, policy_of
from dictamen.studies.mitigation.remarks import remarks_on
from dictamen.views.blocks import Block, Bullets, Callout, Head, Line, Maths, Paragraph, Span, Table
from dictamen.views.verdicts import verdict_cards
from dictamen.views.writer import SPACE, Writer, joined, quoted, typed

TITLE = Text("Mitigation", "Medidas de mitigación")
_TRIED = Text("Measures tried", "Medidas tanteadas")
_RECOMMENDED = Text("Recommended.", "Recomendado.")
_WITH_THE_SET = Text("With the recommended set", "Con las medidas recomendadas")
IN_BRACKETS = Text(
    "In brackets, what the assessed cases alone come to.",
    "Entre corchetes, lo que resulta solo de los casos evaluados.",
)


def option_names(found: Mitigation, w: Writer) -> dict[str, str]:
    """By id. A report calls an option by its name, and adds the id where two share one."""
    labels = {x.id: x.label(w.lang) if w.formal else "" for x in found.menu.options}
    uses = Counter(labels.values())
    return {id: name + f" ({id})" * (uses[name] > 1) if name else id for id, name in labels.items()}


def _in_prose(found: Mitigation, w: Writer) -> dict[str, str]:
    names = option_names(found, w).items()
    return {id: name if name == id else quoted(Text.of(name))(w.lang) for id, name in names}


def _naming(text: Text, names: Mapping[str, str], w: Writer) -> Line:
    """A sentence in which the options' names stay as they were typed."""
    own = sorted((name for id, name in names.items() if name != id), key=len, reverse=True)
    parts = re.split(f"({'|'.join(map(re.escape, own)) or '(?!)'})", text(w.lang))
    return [x for k, part in enumerate(parts) for x in (typed(part) if k % 2 else w.say(part))]


def _summary(found: Mitigation, w: Writer) -> list[Line]:
    names = _in_prose(found, w)
    return [_naming(text, names, w) for text in wording.summary(found, names.__getitem__)]


def conclusion(found: Mitigation, w: Writer) -> Callout:
    """With what the recommended set assumes, and what the norm warns of after it."""
    troubled = found.errors or found.conclusion in ("none_enough", "rejected")
    lines, names = _summary(found, w), option_names(found, w)
    if chosen := found.recommended:
        for option in chosen.options:
            what = wording.changes_text(found.before, option)
            lines.append([*typed(names[option.id], "strong"), *typed(f" ({what(w.lang)})")])
        if caveats := _cited((note for note in chosen.notes if note.kind != "reading"), w):
            lines.append(joined([w.say(_WITH_THE_SET + ":", "strong"), *caveats], SPACE))
    return Callout("bad" if troubled else "neutral", _conclusion_title(found, w), lines)


def _conclusion_title(found: Mitigation, w: Writer) -> Line:
    if len(found.menu.cases) == 1:
        return w.say(TITLE)
    return [*w.say(TITLE + Text(" of the structure ", " de la estructura ")), *typed(found.menu.id)]


def mitigation_blocks(found: Mitigation, w: Writer, alone: bool = False) -> Iterator[Block]:
    """The conclusion first, then the figures and what stands behind them.

    `alone` adds the exclusions, warnings and readings that a report or a page tells elsewhere.
    """
    summary, names = _summary(found, w), _in_prose(found, w)
    if w.typeset:
        yield from map(Paragraph, summary)
        # Flat text goes with the standard error, which tells each fault once for all the cases.
        if problems := (*found.errors, *found.menu.warnings):
            yield Bullets([w.problem(problem) for problem in problems])
    else:
        yield Paragraph(joined(summary))
    standing = _standing_notes(found) if alone and found.conclusion != "rejected" else []
    yield from w.remarks([note for note in standing if note.kind == "exclusion"])
    if not found.menu.options:
        return
    listed = found.shortlist()
    yield from [] if found.menu.trials else [_option_table(found, w)]
    yield _weighed_table(found, listed, w)
    if not w.typeset:
        told = ((each, _about(each, found, w)) for each in listed)
        lines = [joined([typed(f"{each.id}:"), *said], SPACE) for each, said in told if said]
        yield from _listed(
            _TRIED if found.menu.trials else Text("Remarks", "Observaciones"), lines, w
        )
    steps = [_naming(wording.step_text(step, names.__getitem__), names, w) for step in found.steps]
    yield from _listed(Text("How the set was chosen", "Elección del conjunto"), steps, w)
    yield from _verdicts_after(found, w)
    brought = found.recommended.notes if found.recommended else ()
    binding = [note for note in brought if alone or note.kind != "reading"]
    warnings = [note for note in standing if note.kind == "warning"]
    for title, notes in (
        (Text("Measures not tried", "Medidas no tanteadas"), found.menu.untried),
        (_WITH_THE_SET, binding),
        (Text("Warnings as things stand", "Avisos sobre la situación actual"), warnings),
        (Text("Method", "Método"), found.basis),
    ):
        yield from _listed(title, _cited(notes, w), w)


def _standing_notes(found: Mitigation) -> list[Remark]:
    """The structure's, and then its cases', each with the cases that it is about."""
    before, cases = found.before, found.menu.cases
    if len(cases) == 1:
        return before.notes_at(cases[0])
    assert before.structures
    about: dict[Remark, list[str]] = {}
    for case in cases:
        for note in before.notes_at(case):
            about.setdefault(note, []).append(before.cases.id(case))
    own = [replace(n, text=Text.join(", ", ids) + ": " + n.text) for n, ids in about.items()]
    return [*before.structures.notes_at(int(before.structures.group[cases[0]])), *own]


def _verdicts_after(found: Mitigation, w: Writer) -> Iterator[Block]:
    """Not where a case was rejected: the figures would be those of the others alone."""
    if not found.after or found.menu.unread or found.after.outcome.excluded.all():
        return
    after = found.after.outcome
    title = Text("Verdicts with the recommended set", "Dictamen con las medidas recomendadas")
    yield _title(title, w)
    if len(found.menu.cases) > 1 and after.structures:
        yield from verdict_cards(after.structures, trace_structure(after.structures, 0), 0, w)
    else:
        yield from verdict_cards(after, trace_case(after, 0), 0, w)


def _title(title: Text, w: Writer) -> Block:
    """A report would number a heading, and list it in its contents."""
    return Paragraph(w.say(title, "strong"), leads=True) if w.typeset else w.heading(3, title)


def _listed(title: Text, lines: Sequence[Line], w: Writer) -> list[Block]:
    return [_title(title, w), Bullets(lines)] if lines else []


def _cited(notes: Iterable[Remark], w: Writer) -> list[Line]:
    return [w.cited(note.text, note.citation) for note in notes]


def _aside(line: Line) -> Line:
    return [
        replace(x, style="aside") if isinstance(x, Span) and x.style == "plain" else x for x in line
    ]


def amount_head(head: Text, unit: str, w: Writer) -> Head:
    bracketed = label_with_unit(Text.of(""), unit)(w.lang).strip()
    return Head(joined([w.say(head), w.say(bracketed)]), numeric=True)


def verdict_head(label: Text, w: Writer) -> Head:
    """In flat text it breaks early, which leaves the names of combinations whole."""
    parts = [label(w.lang)] if w.typeset else textwrap.wrap(label(w.lang), 16)
    return Head(joined(map(w.say, parts)), 4)


def _described(option: Option, found: Mitigation, w: Writer) -> Line:
    changes = w.say(wording.changes_text(found.before, option), "aside")
    shared = w.say(wording.shared_text(option), "aside")
    told = [typed(option.label(w.lang)), changes, typed(option.justification, "aside"), shared]
    return joined(told)


def _option_table(found: Mitigation, w: Writer) -> Table:
    rows = [
        [
            typed(option.id, "strong"),
            _described(option, found, w),
            *(w.number(x, 10) for x in (option.investment, option.life, option.maintenance)),
            w.number(option.cost),
        ]
        for option in found.menu.options
    ]
    investment, life, yearly = (fact.unit for fact in cost_fields(w.edition))
    columns = [
        w.column(Text("Option", "Opción"), 1),
        w.column(Text("What it changes", "En qué consiste"), 3),
        amount_head(Text("Investment", "Inversión"), investment, w),
        amount_head(Text("Life", "Vida útil"), life, w),
        amount_head(Text("Upkeep", "Mantenim."), yearly, w),
        amount_head(Text("Annual cost", "Coste anual"), yearly, w),
    ]
    caption = Text("Options and their costs.", "Opciones y sus costes.")
    rates = by_rate((option.id, option) for option in found.menu.options) if w.formal else {}
    return Table([*w.say(caption), *rate_line(rates, w)], columns, rows)


def by_rate(options: Iterable[tuple[str, Option]]) -> dict[float, list[str]]:
    """The names that come with the options, by the interest rate behind their annual cost."""
    found: dict[float, dict[str, None]] = {}
    for name, option in options:
        if option.rate is not None:
            found.setdefault(option.rate, {})[one_line(name, 40)] = None
    return {rate: list(names) for rate, names in found.items()}


def rate_line(rates: Mapping[float, Sequence[str]], w: Writer) -> Line:
    """To follow a caption. Where there are several, each says what it is for."""
    fact, line = w.edition.facts[policy_of(w.edition).rate], list[Span | Maths]()
    for rate, names in rates.items():
        value = Text.of(f"{fact.symbol} = " * bool(fact.symbol)) + fact_value_text(fact, rate)
        which = f" ({', '.join(names)})" * (len(rates) > 1)
        line += [SPACE, *w.say(fact.label + ": " + value), *typed(which + ".")]
    return line


def _about(weighed: Weighed, found: Mitigation, w: Writer) -> list[Line]:
    """What explains a set's figures. A page has room for it in the set's own row."""
    remarks = [w.say(remark, "aside") for remark in remarks_on(weighed)]
    if len(weighed.options) != 1 or weighed == found.recommended:
        return remarks
    [option], notes = weighed.options, [*map(_aside, _cited(weighed.telling_notes, w))]
    if not option.citation:
        return [*remarks, *notes]
    name = [*w.cited(option.label, option.citation), *w.say(".")]
    changes = wording.changes_text(found.before, option) + "."
    what = [name, w.say(changes), w.say(option.caveat, "aside")]
    # A trial's caveat says already what the norm's warnings would.
    return [*what, *remarks, *([] if option.caveat else notes)]


def verdict_cell(weighed: Weighed, key: str, w: Writer) -> Line:
    """Where only some cases were assessed, what they come to follows, with no mark of its own."""
    verdict, own = weighed.verdicts.get(key, REJECTED_CASE), weighed.assessed_verdicts.get(key)
    if not (own and weighed.partly_assessed) or own == verdict:
        return w.verdict(verdict)
    return joined([w.verdict(verdict), w.say(Text.of("[") + own.label + "]", "aside")])


def _weighed_row(weighed: Weighed, found: Mitigation, w: Writer) -> list[Line]:
    chosen = weighed == found.recommended
    # A trial's label comes with its citation, among its remarks.
    names = {} if found.menu.trials else option_names(found, w)
    called = (names.get(id, id) for id in weighed.ids)
    name = typed(" + ".join(called), "strong" if chosen or found.menu.trials else "plain")
    name = name or w.say(Text("As it stands", "Situación actual"))
    if w.typeset:
        mark = w.say(_RECOMMENDED, "aside") if chosen else []
        name = joined([name, mark, *_about(weighed, found, w)])
    elif chosen:
        name = [*typed("* "), *name]
    digits = digits_to_tell_apart(weighed.ratio or 0, [1], 3)
    priced = [w.number(weighed.benefit), w.number(weighed.cost), w.number(weighed.ratio, digits)]
    return [
        name,
        *(verdict_cell(weighed, node.key, w) for node in w.edition.verdicts()),
        w.number(weighed.risk),
        *([w.number(weighed.worth)] if found.menu.trials else priced),
    ]


def _weighed_table(found: Mitigation, listed: Sequence[Weighed], w: Writer) -> Table:
    """A trial has no cost, so it is shown with the most that it could cost and still pay."""
    unit = cost_fields(w.edition)[-1].unit
    if found.menu.trials:
        first = Text("Measure", "Medida")
        figures = [amount_head(Text("Pays up to", "Compensa hasta"), unit, w)]
        caption = Text(
            "A measure pays if its annual cost is no more than the last figure.",
            "Una medida compensa si su coste anual no supera la última cifra.",
        )
        caption = _TRIED + ". " + caption if w.typeset else caption
    else:
        first = Text("Options", "Opciones")
        figures = [
            amount_head(Text("Benefit", "Beneficio"), unit, w),
            amount_head(Text("Cost", "Coste"), unit, w),
            w.column(Text("B/C", "B/C"), numeric=True),
        ]
        caption = Text(
            "Benefit (B) and cost (C) of each set.", "Beneficio (B) y coste (C) de cada conjunto."
        )
    if found.recommended and not w.typeset:
        caption += Text.of(" * ") + _RECOMMENDED
    if found.base.partly_assessed:
        caption += Text.of(" ") + IN_BRACKETS
    if more := len(found.menu.sets) - 1 - len(listed):
        command = "`dictamen mitigate --format csv`"
        caption += Text(" Other combinations weighed: ", " Otras combinaciones valoradas: ")
        caption += (
            Text.of(str(more))
            + w.hint(Text(f"; {command} lists them", f"; las recoge {command}"))
            + "."
        )
    columns = [
        w.column(first, 7),
        *(verdict_head(node.label, w) for node in w.edition.verdicts()),
        amount_head(Text("Risk", "Riesgo"), unit, w),
        *figures,
    ]
    rows = [_weighed_row(weighed, found, w) for weighed in (found.base, *listed)]
    return Table(w.say(caption), columns, rows)
