"""An edition's content, checked and turned into nodes that are ready to evaluate."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType

from dictamen.base import limits
from dictamen.base.errors import NormError, Problem, UsageError
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.norms.branches import NEVER, branches_of, definitions
from dictamen.norms.declarations import declare
from dictamen.norms.items.definitions import Computed
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.parsing import Items, parse_fact
from dictamen.norms.layers import Content
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.names import NameContext, too_large
from dictamen.norms.notices import Notices
from dictamen.norms.ordering import in_dependency_order
from dictamen.norms.quantities import Quantity


def compile_edition(
    content: Content,
    readings: Mapping[str, str] | None = None,
    foreign: Sequence[RawItem] = (),
) -> CompiledEdition:
    """Compile content that the schemas have accepted. Raises `NormError` with every problem."""
    chosen = dict(readings or {})
    _refuse_unknown_readings(content, chosen)
    items = Items(content, chosen)
    declared = declare(items)
    context = NameContext(declared)
    by_id = {quantity.id: item for item in items.defining for quantity in item.quantities}
    nodes: list[Node] = []
    for quantity in declared.quantities.values():
        nodes += _nodes(by_id[quantity.id], quantity, context)
        if len(nodes) > limits.EDITION_VALUES:
            raise too_large(quantity.place)

    others = {item["id"]: parse_fact(item) for item in foreign if item["id"] not in declared.facts}
    notices = Notices(context, [], nodes)
    notices.add_items(items)
    for fact in others.values():
        notices.add_foreign(fact, items.manifest)
    if len(nodes) > limits.EDITION_VALUES:
        raise too_large(nodes[-1].quantity.place)
    if declared.problems:
        raise NormError(*dict.fromkeys(declared.problems))

    return CompiledEdition(
        content=content,
        items=items,
        foreign=tuple(foreign),
        facts=MappingProxyType({**declared.facts, **others}),
        dimensions=MappingProxyType(declared.dimensions),
        quantities=MappingProxyType(declared.quantities),
        nodes=MappingProxyType(in_dependency_order(nodes)),
        notices=tuple(notices.notices),
        words=MappingProxyType(_words(nodes)),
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


def _nodes(item: Computed, quantity: Quantity, top: NameContext) -> Iterator[Node]:
    for at in definitions(item, quantity, top):
        yield Node(
            name=at.name,
            quantity=quantity,
            member=at.member,
            branches=tuple(branch for branch in branches_of(at) if branch.condition != NEVER),
            policy=item.policy,
            applies=None if item.applies is None else at.condition(item.applies, "applies"),
        )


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
