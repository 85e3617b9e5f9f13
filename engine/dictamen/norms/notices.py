"""Everything a result may have to say: exclusions, errors, notes, readings and defaults."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from dictamen.base.document import place_of
from dictamen.base.text import NO, YES, Text, number_text
from dictamen.expressions import tree
from dictamen.expressions.bind import ANY
from dictamen.expressions.tree import Expr
from dictamen.norms.branches import ALWAYS, Definition, flag_branches
from dictamen.norms.context import NameContext
from dictamen.norms.declarations import citation_of
from dictamen.norms.fields import Fact
from dictamen.norms.folders import Item
from dictamen.norms.layers import Content
from dictamen.norms.model import Node, Notice, NoticeKind, Quantity, Reading
from dictamen.norms.units import with_unit

PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


def fact_value_text(fact: Fact, value: object) -> Text:
    if isinstance(value, bool):
        return YES if value else NO
    if isinstance(value, int | float):
        return with_unit(number_text(value, 10), fact.unit)
    return next(
        (choice.label for choice in fact.choices if choice.id == value), Text.of(str(value))
    )


@dataclass
class Notices:
    """Collects notices, and the nodes that say where each one holds."""

    content: Content
    context: NameContext
    notices: list[Notice]
    nodes: list[Node]

    def _definitions(self, kind: str, item: Item, name: str) -> Iterator[Definition]:
        per_structure = item.get("per") == "structure"
        quantity = Quantity(
            f"{kind}:{name}",
            (kind, item["id"]),
            "boolean",
            Text.of(name),
            citation_of(self.content, item),
            place_of(item),
            each=item.get("each"),
            per_structure=per_structure,
        )
        level = replace(self.context, per_structure=per_structure)
        for member, context in level.each(quantity.each, place_of(item, "each")):
            yield Definition(self.content, item, quantity, member, context)

    def _add(self, at: Definition, condition: Expr, notice: Notice) -> None:
        suffix = f".{at.member.id}" if at.member else ""
        name = at.quantity.id + suffix
        self.nodes.append(Node(name, at.quantity, at.member, tuple(flag_branches(at, condition))))
        self.notices.append(replace(notice, id=notice.id + suffix, condition=name))

    def _written(self, at: Definition, kind: NoticeKind) -> Notice:
        text = Text.of(at.item["text"])
        names = dict.fromkeys(PLACEHOLDER.findall(text.en + text.es))
        values = {name: _placeholder(at, name) for name in names}
        return Notice(at.item["id"], kind, at.quantity.id, text, at.quantity.citation, values)

    def add_written(self, items: Mapping[str, list[Item]]) -> None:
        for item in items["exclusions"]:
            quantity = self.context.declared.quantities[item["id"]]
            at = Definition(self.content, item, quantity, None, self.context)
            self.notices.append(replace(self._written(at, "exclusion"), always=True))
        for item in items["errors"]:
            for at in self._definitions("errors", item, item["id"]):
                notice = replace(self._written(at, "error"), field=_field(at))
                self._add(at, at.condition(item, "when"), notice)
        for item in items["notes"]:
            for at in self._definitions("notes", item, item["id"]):
                notice = self._written(at, item.get("kind", "note"))
                self._add(at, at.condition(item, "when"), notice)

    def add_reading(self, item: Item, reading: Reading) -> None:
        if "when" in item:
            [at] = self._definitions("readings", item, item["id"])
            text = reading.question + " " + reading.chosen.label
            notice = Notice(f"reading.{reading.id}", "reading", "", text, reading.citation)
            self._add(at, at.condition(item, "when"), notice)

    def add_fact(self, item: Item, fact: Fact) -> None:
        given = tree.Presence("given", tree.Name(fact.id))
        [at] = self._definitions("facts", item, fact.id)
        used = ALWAYS if fact.used_when is None else at.condition(item, "used_when")
        lacking = tree.all_of([c for c in (tree.Unary("not", given), used) if c != ALWAYS])
        if fact.required:
            self._about(at, "error", "missing", lacking, missing_field(fact), always=used == ALWAYS)
        elif fact.default is not None:
            value = fact_value_text(fact, fact.default)
            text = fact.label + Text(" not given; assumed: ", ": sin dato; se supone: ") + value
            self._about(at, "default", "default", lacking, text + ".")
        if used != ALWAYS:
            text = fact.label + Text(
                " has no effect in this case, and was ignored.",
                ": no influye en este caso y no se ha tenido en cuenta.",
            )
            self._about(
                at, "ignored", "ignored", tree.all_of([given, tree.Unary("not", used)]), text
            )

    def add_foreign(self, fact: Fact) -> None:
        edition = self.content["edition"]["id"]
        text = fact.label + Text(
            f" is not used by edition {edition}, and was ignored.",
            f": la edición {edition} no usa este dato y no se ha tenido en cuenta.",
        )
        [at] = self._definitions("foreign", {"id": fact.id}, fact.id)
        self._about(at, "ignored", "ignored", tree.Presence("given", tree.Name(fact.id)), text)

    def _about(
        self,
        at: Definition,
        kind: NoticeKind,
        prefix: str,
        condition: Expr,
        text: Text,
        always: bool = False,
    ) -> None:
        name, citation = at.item["id"], at.quantity.citation
        at = replace(at, quantity=replace(at.quantity, id=f"{prefix}:{name}"))
        notice = Notice(f"{prefix}.{name}", kind, "", text, citation, field=name, always=always)
        self._add(at, condition, notice)


def missing_field(fact: Fact) -> Text:
    options = ", ".join(choice.id for choice in fact.choices)
    labels = ", ".join(choice.label.es for choice in fact.choices)
    how = Text(f", as one of: {options}", f", con uno de estos valores: {labels}")
    if not options:
        how = with_unit(Text(", in", ", en"), fact.unit) if fact.unit else Text.of("")
    lead = Text(
        f"This field is required and is missing. Give '{fact.label.en}'",
        f"Falta este dato, que es obligatorio. Indique «{fact.label.es}»",
    )
    return lead + how + "."


def _placeholder(at: Definition, name: str) -> str | Text:
    if member := at.context.members.get(name):
        return member.label
    found = at.context.compile(name, ANY, place_of(at.item, "text"), at.item["id"])
    if isinstance(found, tree.Name):
        return found.id
    if found != tree.UNDETERMINED:
        text = Text(
            f"{{{name}}} must be the name of a value. Define it as a rule.",
            f"{{{name}}} debe ser el nombre de un valor. Defínalo como regla.",
        )
        at.report(text, at.item, "text")
    return Text.of("")


def _field(at: Definition) -> str | None:
    found = at.context.compile(at.item["field"], ANY, place_of(at.item, "field"), at.item["id"])
    return found.id if isinstance(found, tree.Name) else None
