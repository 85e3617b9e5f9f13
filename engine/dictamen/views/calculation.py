"""Each formula with its numbers and clause. A long list of values goes into one table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from dictamen.base.errors import Place
from dictamen.base.text import YES, Text, format_number
from dictamen.evaluation.trace import Step, Trace
from dictamen.norms.quantities import Member
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Block, Head, Line, Maths, Span, Table, Working
from dictamen.views.formulas import boxes
from dictamen.views.formulas.boxes import Box, Row, Token
from dictamen.views.formulas.derivation import Condition, Derivation, derivations
from dictamen.views.writer import NOTHING, Writer, joined, typed

# A dimension with more members than this is tabulated, and its formulas are shown once.
WRITTEN_OUT = 4
_COLUMNS = 6
_EQUALS = Token("operator", "=")
_IN_TABLE = Text("(tabulated below)", "(tabulado más abajo)")

# The derivations of one named value: one, or one for each member.
Group = list[Derivation]


def _groups(trace: Trace, steps: Sequence[Step], w: Writer) -> list[Group]:
    """By value, each after those that any of its members needs."""
    members: dict[str, list[Step]] = {}
    for step in steps:
        members.setdefault(step.node.quantity.id, []).append(step)
    needs = {
        name: {trace.edition.nodes[need].quantity.id for step in own for need in step.needs}
        for name, own in members.items()
    }
    ordered = []
    while members:
        ready = (name for name in members if not (needs[name] - {name}) & members.keys())
        own = members.pop(next(ready, next(iter(members))))
        listed = [node.name for node in trace.edition.nodes_of(own[0].node.quantity)]
        own.sort(key=lambda step: listed.index(step.node.name))
        ordered.append([one for step in own for one in derivations(trace, step, w.lang)])
    return list(filter(None, ordered))


def _table_key(group: Group, w: Writer) -> str | tuple[str, ...] | None:
    """Which table its values go in: that of its dimension, or that of a breakdown's names."""
    step = group[0].step
    each = step.node.quantity.each
    if step.node.quantity.rows:
        return None
    if each and len(w.edition.dimensions[each].members) > WRITTEN_OUT:
        return each
    if not each and step.node.quantity.type == "breakdown" and step.value:
        return tuple(sorted(step.breakdown))
    return None


def workings(
    trace: Trace,
    steps: Sequence[Step],
    w: Writer,
    pictures: Mapping[str, Sequence[Block]],
    tabulate: bool = True,
) -> Iterator[Block]:
    """`pictures` follow the table of the dimension that they are listed under."""
    worked = [s for s in steps if s.origin in ("rule", "table", "rows") and s.node.branches]
    groups = _groups(trace, worked, w)
    keys = [_table_key(group, w) if tabulate else None for group in groups]
    for position, (group, key) in enumerate(zip(groups, keys, strict=True)):
        yield _working(group, key, w)
        if key is None or key in keys[position + 1 :]:
            continue
        together = [other for other, its in zip(groups, keys, strict=True) if its == key]
        for start in range(0, len(together), _COLUMNS):
            some = together[start : start + _COLUMNS]
            yield _member_table(key, some, w) if isinstance(key, str) else _parts_table(some, w)
        yield from pictures.get(key, ()) if isinstance(key, str) else ()
    yield from (picture for key in pictures if key not in keys for picture in pictures[key])


def _working(group: Group, key: object, w: Writer) -> Working:
    quantity, citations = group[0].step.node.quantity, [one.step.citation for one in group]
    if isinstance(key, str):
        rows = list(_shown_once(group, w))
        citations = [replace(citation, row="") for citation in citations]
    elif key:
        rows = [*_reasons(group[0].conditions, w)]
        rows.append(([], _equation(group[0], w, w.say(_IN_TABLE, "aside"))))
    else:
        rows = list(_written_out(group, w))
    helps = dict.fromkeys(branch.help for one in group for branch in one.step.taken[:1])
    rows += [([], w.say(text, "aside")) for text in helps if text]
    return Working(w.say(quantity.label), w.cite(*citations), rows, quantity.id)


def _lead(group: Group, w: Writer) -> Line:
    members = [one.step.node.member for one in group]
    names = ", ".join(member.label(w.lang) for member in members if member)
    if group[0].row:
        names = "; ".join(_row_name(one, w) for one in group)
    return typed(names and f"{names}:", "aside")


def _row_name(one: Derivation, w: Writer) -> str:
    """In short, since the table of the list's rows gives each one's whole place."""
    at = one.row or Place()
    short = Place(row=at.row) if at.row else Place(at.file and PurePath(at.file).name, at.line)
    row, member = short(w.lang), one.step.node.member
    return f"{row}, {member.label(w.lang)}" if member else row


def _written_out(group: Group, w: Writer) -> Iterator[tuple[Line, Line]]:
    """A formula that the members share is written once, and members that agree share a line."""
    alike: dict[object, Group] = {}
    for one in group:
        shown = (one.conditions, one.formula, one.numbers, one.result, one.others)
        alike.setdefault(shown, []).append(one)
    first = group[0]
    shared = len(alike) > 1 and all(d.formula == first.formula and d.numbers for d in group)
    common = [test for test in first.conditions if all(test in one.conditions for one in group)]
    yield from _reasons(common, w)
    if shared:
        yield [], _sides(first.symbol, first.formula)
    for together in alike.values():
        one = replace(together[0], formula=None) if shared else together[0]
        own = _reasons([test for test in one.conditions if test not in common], w)
        lines = [*(reason for _, reason in own), _equation(one, w), *_others(one, w)]
        yield _lead(together, w), joined(lines)


def _shown_once(group: Group, w: Writer) -> Iterator[tuple[Line, Line]]:
    """Each clause or row with the members that take it, and one member worked in full."""
    by_branch: dict[str, Group] = {}
    interpolated = group[0].step.node.quantity.item[0] == "interpolations"
    for one in group:
        taken = one.step.taken[0].id if one.step.taken and not interpolated else ""
        by_branch.setdefault(taken, []).append(one)
    examples = [max(group, key=lambda one: (bool(one.numbers), bool(one.step.value)))]
    for first, *rest in by_branch.values() if len(by_branch) > 1 else ():
        if first.formula and all(one.formula == first.formula for one in rest):
            yield _lead([first, *rest], w), _sides(first.symbol, first.formula)
        elif first.formula and first is not examples[0]:
            examples.append(first)
    for one in examples:
        lead = [*w.say(Text("For example, ", "Por ejemplo, "), "aside"), *_lead([one], w)]
        reasons = (reason for _, reason in _reasons(one.conditions, w))
        yield lead, joined([*reasons, _equation(one, w), *_others(one, w)])


def _sides(*sides: Box | None) -> Line:
    present = [side for side in sides if side is not None]
    return [Maths(boxes.joined(_EQUALS, present, boxes.CHOICE), stacked=True)] if present else []


def _equation(one: Derivation, w: Writer, instead: Line = ()) -> Line:
    step, quantity = one.step, one.step.node.quantity
    if step.status == "undetermined":
        one = replace(one, numbers=None)
    left = _sides(one.symbol, one.formula, one.numbers)
    if instead or (step.status == "random" and (one.formula or one.others)):
        random = w.say(Text("(random)", "(aleatorio)"), "aside")
        return joined([left, instead or random], Span("\u2003"))
    if quantity.verdict and step.status == "known":
        result = w.verdict(next(choice for choice in quantity.outcomes if choice.id == step.value))
    elif quantity.type == "number":
        result = w.say(one.result.replace(" ", "\u00a0") if w.typeset else one.result, "strong")
    else:
        result = w.say(
            one.result, "plain" if quantity.type in ("data", "distribution") else "strong"
        )
    sign = Token("operator", "=" if quantity.type == "number" else "→")
    # A condition's figures are a second reading of it, and not a value that it equals.
    if quantity.type != "number" and one.formula and one.numbers:
        left = [*_sides(one.symbol, one.formula), *_sides(Row((sign, one.numbers)))]
    return (
        [*left, Span(f" {sign.text}" + ("\u00a0" if w.typeset else " ")), *result]
        if left
        else result
    )


def _condition(condition: Condition, w: Writer) -> Line:
    numbers: Line = [Span(" ("), Maths(condition.numbers), Span(")")] if condition.numbers else []
    return [Maths(condition.symbols), *numbers]


def _reasons(conditions: Sequence[Condition], w: Writer) -> list[tuple[Line, Line]]:
    """Why this clause or row counts: its own test holds, or those of the ones before it fail."""
    rows: list[tuple[Line, Line]] = []
    for holds in dict.fromkeys(condition.holds for condition in conditions):
        alike = [_condition(condition, w) for condition in conditions if condition.holds == holds]
        fails = Text("ruled out:", "no se cumplen:" if len(alike) > 1 else "no se cumple:")
        word = w.say(Text("since", "se cumple:") if holds else fails, "aside")
        rows.append(([], [*word, Span("\u2002"), *joined(alike, Span(";\u2002"))]))
    return rows


def _others(one: Derivation, w: Writer) -> Iterator[Line]:
    """Further rows that matched, or every clause of a random value."""
    also = [] if one.step.status == "random" else w.say(Text("Also:", "También:"), "aside")
    for condition, result, _ in one.others:
        always = condition.symbols == Token("label", YES(w.lang))
        where = Text("otherwise", "en otro caso") if always else Text("where", "si")
        test = [] if always else _condition(condition, w)
        yield joined(
            [also, _sides(one.symbol, result), w.say(where, "aside"), test], Span("\u2002")
        )


def _head(group: Group, w: Writer) -> Head:
    quantity, symbol = group[0].step.node.quantity, group[0].symbol
    unit = w.say(label_with_unit(Text.of(""), quantity.unit))
    below = [*([Maths(symbol)] if symbol else []), *unit]
    return Head(joined([w.say(quantity.label), below]), 0, quantity.type in ("number", "breakdown"))


def _cell(one: Derivation | None, w: Writer) -> Line:
    if one is None:
        return NOTHING
    plain = one.step.status == "known" and one.step.node.quantity.type == "number"
    return w.number(one.step.number) if plain else w.say(one.result)


def _member_name(member: Member, w: Writer) -> Line:
    """With the members it is tied to or, if the norm gives it no label, with its constants."""
    details = []
    for key, value in member.attributes.items():
        if tied := w.edition.dimensions.get(key):
            details += [other.label(w.lang) for other in tied.members if other.id == value]
        elif member.label == Text.of(member.id) and type(value) in (int, float):
            details.append(f"{key} = {format_number(float(value), w.lang)}")
    return joined([w.say(member.label), w.say("; ".join(details), "aside")], Span("\u2002"))


def _member_table(name: str, groups: Sequence[Group], w: Writer) -> Table:
    dimension = w.edition.dimensions[name]
    found = [{one.step.node.name.partition(".")[2]: one for one in group} for group in groups]
    rows = [
        [_member_name(member, w), *(_cell(column.get(member.id), w) for column in found)]
        for member in dimension.members
        if any(member.id in column for column in found)
    ]
    caption = (
        Text("Values by ", "Valores por ")
        + Text(dimension.label.en.lower(), dimension.label.es.lower())
        + "."
    )
    return Table(w.say(caption), [w.column(dimension.label), *(_head(g, w) for g in groups)], rows)


def _parts_table(groups: Sequence[Group], w: Writer) -> Table:
    values = [group[0].step.breakdown for group in groups]
    rows = [[typed(key), *(w.number(value[key]) for value in values)] for key in values[0]]
    caption = Text("Values by name.", "Valores por nombre.")
    columns = [w.column(Text("Name", "Nombre")), *(_head(group, w) for group in groups)]
    return Table(w.say(caption), columns, rows)
