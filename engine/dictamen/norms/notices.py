"""Everything a result may have to say: exclusions, errors, notes, readings and defaults."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from dictamen.base.dates import date_text
from dictamen.base.text import NO, YES, Text, number_text
from dictamen.expressions import tree
from dictamen.expressions.bind import ANY
from dictamen.expressions.tree import Expr
from dictamen.norms.branches import ALWAYS, Definition, definitions, flag_branches
from dictamen.norms.disputes import dispute_text
from dictamen.norms.fields import Fact
from dictamen.norms.items.definitions import Computed, FactItem, Message, NoticeKind
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.manifest import Manifest
from dictamen.norms.items.parsing import Items
from dictamen.norms.model import Node, Notice
from dictamen.norms.names import NameContext
from dictamen.norms.quantities import Quantity
from dictamen.norms.units import with_unit

PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


def fact_value_text(fact: Fact, value: object) -> Text:
    if isinstance(value, bool):
        return YES if value else NO
    if fact.type == "date":
        return date_text(str(value))
    if isinstance(value, int | float):
        return with_unit(number_text(value, 10), fact.unit)
    return next(
        (choice.label for choice in fact.choices if choice.id == value), Text.of(str(value))
    )


@dataclass
class Notices:
    """Collects notices, and the nodes that say where each one holds."""

    context: NameContext
    notices: list[Notice]
    nodes: list[Node]

    def _definitions(self, kind: str, item: Computed) -> Iterator[Definition]:
        quantity = Quantity(
            f"{kind}:{item.id}",
            (kind, item.id),
            "boolean",
            Text.of(item.id),
            item.citation,
            item.place(),
            each=item.each,
            per_structure=item.per == "structure",
        )
        return definitions(item, quantity, self.context)

    def _add(self, at: Definition, condition: Expr, notice: Notice) -> None:
        suffix = f".{at.member.id}" if at.member else ""
        branches = tuple(flag_branches(at, condition))
        self.nodes.append(Node(at.name, at.quantity, at.member, branches))
        self.notices.append(replace(notice, id=notice.id + suffix, condition=at.name))

    def add_items(self, items: Items) -> None:
        for item in items.exclusions:
            at = Definition(item, self.context.declared.quantities[item.id], None, self.context)
            self.notices.append(replace(_written(at, item), always=True))
        for kind, messages in (("errors", items.errors), ("notes", items.notes)):
            for item in messages:
                for at in self._definitions(kind, item):
                    notice = _written(at, item)
                    self._add(at, at.condition(item.when, "when"), notice)
        for reading in (reading for reading in items.readings if reading.when is not None):
            [at] = self._definitions("readings", reading)
            text = reading.question + " " + reading.chosen.label
            notice = Notice(f"reading.{reading.id}", "reading", "", text, reading.citation)
            self._add(at, at.condition(reading.when, "when"), notice)
        for declared in items.facts:
            self._add_fact(declared, declared.fact)

    def _add_fact(self, item: FactItem, fact: Fact) -> None:
        given = tree.Presence("given", tree.Name(fact.id))
        [at] = self._definitions("facts", item)
        used = ALWAYS if item.used_when is None else at.condition(item.used_when, "used_when")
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

    def add_foreign(self, fact: Fact, manifest: Manifest, heir: Fact | None) -> None:
        """`heir` is the same field, under its name in this edition."""
        edition = manifest.editions[0].id
        [at] = self._definitions("foreign", manifest.item(Computed, {"id": fact.id}))
        given = tree.Presence("given", tree.Name(fact.id))
        if heir:
            text = Text(
                f"'{fact.id}' stands for '{heir.id}', as edition {edition} names it.",
                f"«{fact.id}» equivale a «{heir.id}», su nombre en la edición {edition}.",
            )
            self._about(at, "note", "renamed", given, text)
            return
        text = fact.label + Text(
            f" is not used by edition {edition}, and was ignored.",
            f": la edición {edition} no usa este dato y no se ha tenido en cuenta.",
        )
        self._about(at, "ignored", "ignored", given, text)

    def add_dispute(self, dispute: RawItem, manifest: Manifest) -> None:
        """Every case may depend on it, unless all that is in doubt is a field's default."""
        [at] = self._definitions("disputed", manifest.item(Computed, {"id": dispute["id"]}))
        affected: Expr = ALWAYS
        if dispute["keys"] == ["default"]:
            affected = tree.Unary("not", tree.Presence("given", tree.Name(dispute["id"])))
        prefix = f"disputed.{dispute['kind']}"
        self._about(at, "error", prefix, affected, dispute_text(dispute), always=True)

    def _about(
        self,
        at: Definition,
        kind: NoticeKind,
        prefix: str,
        condition: Expr,
        text: Text,
        always: bool = False,
    ) -> None:
        name, citation = at.item.id, at.quantity.citation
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
    found = at.formula(name, ANY, "text")
    if isinstance(found, tree.Name):
        return found.id
    if found != tree.UNDETERMINED:
        text = Text(
            f"{{{name}}} must be the name of a value. Define it as a rule.",
            f"{{{name}}} debe ser el nombre de un valor. Defínalo como regla.",
        )
        at.report(text, "text")
    return Text.of("")


def _written(at: Definition, item: Message) -> Notice:
    names = dict.fromkeys(PLACEHOLDER.findall(item.text.en + item.text.es))
    values = {name: _placeholder(at, name) for name in names}
    found = item.field and at.formula(item.field, ANY, "field")
    field = found.id if isinstance(found, tree.Name) else None
    return Notice(item.id, item.kind, at.quantity.id, item.text, item.citation, values, field)
