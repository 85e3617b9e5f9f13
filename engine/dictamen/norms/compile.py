"""An edition's content, checked and turned into nodes that are ready to evaluate."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

from dictamen.base import limits
from dictamen.base.document import place_of
from dictamen.base.errors import NormError, Problem, UsageError
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.norms import branches
from dictamen.norms.branches import Definition
from dictamen.norms.context import NameContext, too_large
from dictamen.norms.declarations import citation_of, declare, read_fact
from dictamen.norms.fields import Choice
from dictamen.norms.folders import Item
from dictamen.norms.layers import Content, overlay_readings
from dictamen.norms.model import Branch, Edition, Node, Quantity, Reading
from dictamen.norms.notices import Notices
from dictamen.norms.ordering import in_dependency_order
from dictamen.norms.policies import FIRST


def compile_edition(
    content: Content,
    readings: Mapping[str, str] | None = None,
    foreign: Sequence[Item] = (),
    folder: str | None = None,
) -> Edition:
    """Compile content that the schemas have accepted. Raises `NormError` with every problem."""
    chosen = dict(readings or {})
    _refuse_unknown_readings(content, chosen)
    items = overlay_readings(content, chosen)
    declared = declare(content, items)
    context = NameContext(declared)
    by_id = {(kind, item["id"]): item for kind, listed in items.items() for item in listed}
    nodes: list[Node] = []
    for quantity in declared.quantities.values():
        nodes += _nodes(content, by_id[quantity.item], quantity, context)
        if len(nodes) > limits.EDITION_VALUES:
            raise too_large(quantity.place)

    others = {item["id"]: read_fact(item) for item in foreign if item["id"] not in declared.facts}
    resolved = [_reading(content, item, chosen) for item in items["readings"]]
    notices = Notices(content, context, [], nodes)
    notices.add_written(items)
    for item, reading in zip(items["readings"], resolved, strict=True):
        notices.add_reading(item, reading)
    for item in items["facts"]:
        notices.add_fact(item, declared.facts[item["id"]])
    for fact in others.values():
        notices.add_foreign(fact)
    if len(nodes) > limits.EDITION_VALUES:
        raise too_large(nodes[-1].quantity.place)
    if declared.problems:
        raise NormError(*dict.fromkeys(declared.problems))

    return Edition(
        content=content,
        items=MappingProxyType(items),
        foreign=tuple(foreign),
        facts=MappingProxyType(declared.facts | others),
        dimensions=MappingProxyType(declared.dimensions),
        quantities=MappingProxyType(declared.quantities),
        nodes=MappingProxyType(in_dependency_order(nodes)),
        notices=tuple(notices.notices),
        readings=tuple(resolved),
        words=MappingProxyType(_words(nodes)),
        folder=folder,
    )


def _refuse_unknown_readings(content: Content, chosen: Mapping[str, str]) -> None:
    options = {r["id"]: [c["id"] for c in r["choices"]] for r in content.get("readings", ())}
    edition = content["edition"]["id"]
    problems = []
    for name, choice in chosen.items():
        if name not in options:
            lead = Text(
                f"Edition {edition} has no reading '{name}'. ",
                f"La edición {edition} no tiene la interpretación «{name}». ",
            )
            selectable = [known for known, choices in options.items() if len(choices) > 1]
            problems.append(Problem(lead + suggestion(name, selectable), field="reading"))
        elif choice not in options[name]:
            lead = Text(f"'{name}' has no choice '{choice}'. ", f"«{name}» no admite «{choice}». ")
            problems.append(Problem(lead + suggestion(choice, options[name]), field="reading"))
    if problems:
        raise UsageError(*problems)


def _reading(content: Content, item: Item, chosen: Mapping[str, str]) -> Reading:
    choices = tuple(Choice(choice["id"], Text.of(choice["text"])) for choice in item["choices"])
    choice = next((c for c in choices if c.id == chosen.get(item["id"])), choices[0])
    question, why = Text.of(item["question"]), Text.of(item["why"])
    return Reading(item["id"], question, why, choices, choice, citation_of(content, item))


def _nodes(content: Content, item: Item, quantity: Quantity, top: NameContext) -> Iterator[Node]:
    level = replace(top, per_structure=quantity.per_structure)
    policy = branches.policy_of(item) if quantity.item[0] == "tables" else FIRST
    for member, context in level.each(quantity.each, place_of(item, "each")):
        at = Definition(content, item, quantity, member, context)
        yield Node(
            name=f"{quantity.id}.{member.id}" if member else quantity.id,
            quantity=quantity,
            member=member,
            branches=tuple(b for b in _branches(at) if b.condition != branches.NEVER),
            policy=policy,
            applies=at.condition(item, "applies") if "applies" in item else None,
        )


def _branches(at: Definition) -> list[Branch]:
    match at.quantity.item[0]:
        case "constants":
            return [at.only(tree.Number(float(at.item["value"])))]
        case "exclusions":
            return branches.flag_branches(at, at.condition(at.item, "when"))
        case "rules":
            return branches.rule_branches(at)
        case "tables":
            return branches.table_branches(at)
        case "interpolations":
            return branches.interpolation_branches(at)
    return []


def _words(nodes: list[Node]) -> dict[str, int]:
    declared = [choice.id for node in nodes for choice in node.quantity.choices]
    written = [
        part.value
        for node in nodes
        for expression in node.expressions
        for part in tree.walk(expression)
        if isinstance(part, tree.Word)
    ]
    words = dict.fromkeys([*declared, *written])
    if len(words) > limits.EDITION_VALUES:
        raise too_large(nodes[0].quantity.place)
    return {word: code for code, word in enumerate(words)}
