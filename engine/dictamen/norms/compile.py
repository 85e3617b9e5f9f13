"""An edition's content, checked and turned into nodes that are ready to evaluate."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

from dictamen.base import limits
from dictamen.base.errors import NormError, Problem, UsageError
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.norms.branches import NEVER, branches_of, definitions
from dictamen.norms.converting import Conversion
from dictamen.norms.corrections import Correction
from dictamen.norms.declarations import declare
from dictamen.norms.disputes import VALUES, flawed_by
from dictamen.norms.items.definitions import Computed, FactItem, ListItem
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.parsing import Items, parse_fact
from dictamen.norms.layers import DISPUTED, Content
from dictamen.norms.listing import list_node, list_problems
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.names import NameContext, too_large
from dictamen.norms.notices import Notices
from dictamen.norms.ordering import in_dependency_order
from dictamen.norms.prose import NO_PROSE, Prose
from dictamen.norms.quantities import Quantity
from dictamen.norms.renaming import renamings


def compile_edition(
    content: Content,
    readings: Mapping[str, str] | None = None,
    foreign: Sequence[RawItem] = (),
    uncorrected: frozenset[Correction] = frozenset(),
    prose: Prose = NO_PROSE,
) -> CompiledEdition:
    """Compile content that the schemas have accepted. Raises `NormError` with every problem."""
    chosen = dict(readings or {})
    _refuse_unknown_readings(content, chosen)
    items = Items(content, chosen, prose)
    declared = declare(items)
    context = NameContext(declared, uncorrected=uncorrected)
    by_id = {quantity.id: item for item in items.defining for quantity in item.quantities}
    nodes: list[Node] = []
    for quantity in declared.quantities.values():
        if "." in quantity.id:
            nodes += _row_nodes(by_id, quantity, context)
        else:
            nodes += _nodes(by_id[quantity.id], quantity, context)
        if len(nodes) > limits.EDITION_VALUES:
            raise too_large(quantity.place)

    others = {item["id"]: parse_fact(item) for item in foreign if item["id"] not in declared.facts}
    notices = Notices(context, [], nodes)
    notices.add_items(items)
    renamed = {} if Correction.RENAMED_FIELD in uncorrected else renamings(declared.facts, others)
    for fact in others.values():
        heirs = [declared.facts[name] for name, former in renamed.items() if fact.id in former]
        notices.add_foreign(fact, items.manifest, next(iter(heirs), None))
    disputed = () if Correction.FILE_ORDER in uncorrected else content.get(DISPUTED, ())
    for dispute in (each for each in disputed if each["kind"] not in VALUES):
        notices.add_dispute(dispute, items.manifest)
    if len(nodes) > limits.EDITION_VALUES:
        raise too_large(nodes[-1].quantity.place)
    if declared.problems:
        raise NormError(*dict.fromkeys(declared.problems))

    ordered = in_dependency_order(list(map(flawed_by(disputed), nodes)))
    if problems := list(list_problems(items.lists, declared, ordered)):
        raise NormError(*problems)
    conversion = None if Correction.UNITS in uncorrected else Conversion(items)
    return CompiledEdition(
        content=content,
        items=items,
        foreign=tuple(foreign),
        facts=MappingProxyType({**declared.facts, **others}),
        dimensions=MappingProxyType(declared.dimensions),
        quantities=MappingProxyType(declared.quantities),
        nodes=MappingProxyType(conversion.of_nodes(ordered.values()) if conversion else ordered),
        notices=tuple(notices.notices),
        words=MappingProxyType(_words(nodes)),
        prose=prose,
        conversion=conversion,
        renamed=renamed,
        uncorrected=uncorrected,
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
    if isinstance(item, ListItem):
        yield list_node(item, quantity, top)
        return
    for at in definitions(item, quantity, top):
        source = item.from_list if isinstance(item, FactItem) else None
        yield Node(
            name=at.name,
            quantity=quantity,
            member=at.member,
            branches=tuple(branch for branch in branches_of(at) if branch.condition != NEVER),
            policy=item.policy,
            applies=None if item.applies is None else at.condition(item.applies, "applies"),
            reads=() if source is None else (at.result(source, "from_list"),),
        )


def _row_nodes(
    items: Mapping[str, Computed], quantity: Quantity, top: NameContext
) -> Iterator[Node]:
    """A row's field, or a case's value written out again with the row's fields for the case's."""
    if quantity.item[0] == "lists":
        yield Node(quantity.id, quantity)
        return
    rows, _, name = quantity.id.partition(".")
    inside = replace(top, rows=rows, is_shared=True)
    for node in _nodes(items[name], top.declared.quantities[name], inside):
        yield replace(node, name=f"{rows}.{node.name}", quantity=quantity)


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
