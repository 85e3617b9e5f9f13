"""Lists as nodes, and what can be wrong with the way that a norm declares one.

A list is a node of the case: the number of its rows there. Each field of a row, and each value
`per` that list, is a node of the rows.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from dictamen.base.errors import Problem
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import ANY
from dictamen.expressions.units import factor_between
from dictamen.norms.declarations import Declarations
from dictamen.norms.fields import Fact
from dictamen.norms.items.definitions import ListItem
from dictamen.norms.model import Node, free_of_cases
from dictamen.norms.names import NameContext
from dictamen.norms.quantities import Quantity


def list_node(item: ListItem, quantity: Quantity, top: NameContext) -> Node:
    """It reads its keys, then the case's span, then the row's."""
    inside = replace(top, rows=item.id)
    reads = [top.compile(name, ANY, item.place("match"), item.id) for name in item.match]
    for key, context in (("case_span", top), ("row_span", inside)):
        names = (_spelt(item, name, key) for name in getattr(item, key))
        reads += [context.compile(name, ANY, item.place(key), item.id) for name in names]
    return Node(item.id, quantity, reads=tuple(reads))


def _spelt(item: ListItem, name: str, key: str) -> str:
    is_field = key == "row_span" and any(field.id == name for field in item.fields)
    return f"{item.id}[{name}]" if is_field else name


def list_problems(
    items: Sequence[ListItem], declared: Declarations, nodes: Mapping[str, Node]
) -> Iterator[Problem]:
    """For an edition whose formulas are all bound, and whose nodes are in order."""
    free = free_of_cases(nodes) if items else frozenset()
    for item in items:
        faults = (
            *(("match", text) for text in _key_faults(item, declared.facts)),
            *_span_faults(item, nodes, free),
            *(("shares", text) for text in _share_faults(item, nodes)),
            *(("replaced_by", text) for text in _replacement_faults(item, declared)),
        )
        yield from (Problem(text, item.place(key), item.id) for key, text in faults)


def _is_alike(a: Quantity | Fact, b: Quantity | Fact) -> bool:
    return a.type == b.type and (a.unit == b.unit or factor_between(a.unit, b.unit) == 1)


def _key_faults(item: ListItem, facts: Mapping[str, Fact]) -> Iterator[Text]:
    own = {field.id: field.fact for field in item.fields}
    usable = [name for name in own if name in facts and _is_alike(own[name], facts[name])]
    for name in (name for name in item.match if name not in usable):
        yield Text(
            f"'{name}' must be a field of both the list and the case, of one type and unit. ",
            f"«{name}» debe ser un campo de la lista y del caso, de igual tipo y unidad. ",
        ) + suggestion(name, usable)


def _span_faults(
    item: ListItem, nodes: Mapping[str, Node], free: frozenset[str]
) -> Iterator[tuple[str, Text]]:
    if bool(item.case_span) != bool(item.row_span):
        text = Text(
            "Give both `case_span` and `row_span`, or neither.",
            "Indique `case_span` y `row_span`, o ninguno de los dos.",
        )
        yield "case_span" if item.case_span else "row_span", text
        return
    reads = nodes[item.id].reads[len(item.match) :]
    ends = [nodes.get(part.id) if isinstance(part, tree.Name) else None for part in reads]
    for position, (name, end) in enumerate(zip(item.case_span + item.row_span, ends, strict=True)):
        key = "case_span" if position < len(item.case_span) else "row_span"
        if not (end and ends[0] and end.quantity.type in ("number", "date") and not end.sampled):
            text = Text(
                f"'{name}' must name a number or a date. Define it as a rule.",
                f"«{name}» debe nombrar un número o una fecha. Defínalo como regla.",
            )
        elif not _is_alike(end.quantity, ends[0].quantity):
            text = Text(
                f"'{name}' must have the type and the unit of '{ends[0].name}'. Declare them so.",
                f"«{name}» debe tener el tipo y la unidad de «{ends[0].name}». Declárelos así.",
            )
        elif key == "row_span" and not (end.quantity.rows and end.name in free):
            text = Text(
                f"'{name}' must follow from the row's own fields. Put the rest in `case_span`.",
                f"«{name}» debe deducirse de los campos de la fila. Lleve lo demás a `case_span`.",
            )
        else:
            continue
        yield key, text


def _share_faults(item: ListItem, nodes: Mapping[str, Node]) -> Iterator[Text]:
    """A shared value must not reach the case's field where the row has its own."""
    tainted = {field.id for field in item.fields}
    for node in nodes.values():
        if not node.quantity.rows and tainted.intersection(node.needs):
            tainted.add(node.name)
        elif node.name.startswith(f"{item.id}."):
            for name in (nodes[need].quantity.id for need in node.needs if need in tainted):
                yield Text(
                    f"A shared value reads '{name}', which stands on the case's field and not on "
                    "the row's. Share it too.",
                    f"Un valor compartido lee «{name}», que depende del campo del caso y no del "
                    "de la fila. Compártalo también.",
                )


def _replacement_faults(item: ListItem, declared: Declarations) -> Iterator[Text]:
    for name, value in item.replaced_by.items():
        if name not in declared.facts:
            lead = Text(f"There is no field '{name}'. ", f"No existe el campo «{name}». ")
            yield lead + suggestion(name, declared.facts)
            continue
        field = declared.quantities[name]
        usable = [
            q.id
            for q in declared.quantities.values()
            if _is_alike(q, field) and q.choices == field.choices
            if not (q.each or q.rows or q.per_structure or q.in_structure)
        ]
        if value not in usable:
            yield Text(
                f"'{value}' must be a value of the case, with the type and unit of '{name}'. ",
                f"«{value}» debe ser un valor del caso, con el tipo y la unidad de «{name}». ",
            ) + suggestion(value, usable)
