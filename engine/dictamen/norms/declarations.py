"""The names that a norm declares (fields, dimensions, values), and what is wrong with them."""

import keyword
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from dictamen.base.document import place_of
from dictamen.base.errors import Problem
from dictamen.base.text import Text, suggestion
from dictamen.expressions.bind import CASES
from dictamen.expressions.parse import RESERVED
from dictamen.norms.fields import COMMON_FIELDS, Fact
from dictamen.norms.folders import repeated_ids, repeated_names
from dictamen.norms.items.definitions import LEVELS, Dimension, Interpolation, ListItem
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.parsing import Items
from dictamen.norms.layers import PARTS
from dictamen.norms.quantities import OUT_OF_SCOPE, UNDETERMINED, Quantity

_TAKEN = {*RESERVED, CASES, *(fact.id for fact in COMMON_FIELDS), "norm", "edition", "readings"}


@dataclass(frozen=True)
class Declarations:
    facts: Mapping[str, Fact]
    dimensions: Mapping[str, Dimension]
    quantities: Mapping[str, Quantity]
    interpolations: Mapping[str, Interpolation]
    problems: list[Problem]


def _of_rows(item: ListItem, quantities: Mapping[str, Quantity]) -> Iterator[Quantity]:
    """A row's fields and its shared values, each named `list.name`."""
    fields = (replace(x.quantities[0], item=("lists", item.id)) for x in item.fields)
    shared = (quantities[name] for name in item.shares if name in _shareable(item, quantities))
    for own in (*fields, *shared):
        yield replace(
            own, id=f"{item.id}.{own.id}", rows=item.id, result=False, verdict=False, governs=()
        )


def _shareable(item: ListItem, quantities: Mapping[str, Quantity]) -> list[str]:
    return [
        q.id
        for q in quantities.values()
        if q.item[0] in ("rules", "tables", "interpolations")
        and not (q.per_structure or q.in_structure or q.rows)
        and all(q.id != field.id for field in item.fields)
    ]


def _list_faults(
    item: ListItem, quantities: Mapping[str, Quantity], facts: Mapping[str, Fact]
) -> Iterator[Problem]:
    yield from repeated_names([(field.id, field.place()) for field in item.fields])
    for field in item.fields:
        own = field.quantities[0]
        if own.like and own.like not in facts:
            lead = Text(f"There is no field '{own.like}'. ", f"No existe el campo «{own.like}». ")
            yield Problem(lead + suggestion(own.like, facts), field.place("like"), field.id)
        for text in _faults(own, quantities, {field.id: field.fact}):
            yield Problem(text, field.place(), field.id)
    usable = _shareable(item, quantities)
    for name in (name for name in item.shares if name not in usable):
        lead = Text(
            f"'{name}' is not a value that is worked out for a case. ",
            f"«{name}» no es un valor que se calcule para un caso. ",
        )
        yield Problem(lead + suggestion(name, usable), item.place("shares"), item.id)


def declare(items: Items) -> Declarations:
    facts = {item.id: item.fact for item in items.facts}
    dimensions = {item.id: item for item in items.dimensions}
    values = [quantity for item in items.defining for quantity in item.quantities]
    quantities = {quantity.id: quantity for quantity in values}
    named = [(q.id, q.place) for q in values] + [(d.id, d.place()) for d in items.dimensions]
    problems = repeated_names(named)
    for value in values:
        if (model := quantities.get(value.like)) is not None:
            quantities[value.id] = replace(quantities[value.id], choices=model.choices)
    for quantity in quantities.values():
        faults = _faults(quantity, quantities, facts)
        problems += [Problem(text, quantity.place, quantity.id) for text in faults]
    for listed in items.lists:
        problems += _list_faults(listed, quantities, facts)
        quantities |= {quantity.id: quantity for quantity in _of_rows(listed, quantities)}
    problems += _shared_keys(quantities)
    sources = [source.id for source in items.manifest.sources]
    for item in (item for listed in items.raw.values() for item in listed):
        problems += _item_problems(item, sources)
    curves = {item.id: item for item in items.interpolations}
    return Declarations(facts, dimensions, quantities, curves, problems)


def _item_problems(item: RawItem, sources: list[str]) -> Iterator[Problem]:
    lists = [item[key] for key in (*PARTS, "choices") if key in item]
    lists = [[x for x in parts if isinstance(x, dict) and "id" in x] for parts in lists]
    for parts in lists:
        yield from repeated_ids(parts)
    for cited in (item, *(part for parts in lists for part in parts)):
        if "source" in cited and cited["source"] not in sources:
            lead = Text("norm.yaml lists no such source. ", "norm.yaml no recoge esa fuente. ")
            yield Problem(lead + suggestion(cited["source"], sources), place_of(cited, "source"))


def _shared_keys(quantities: Mapping[str, Quantity]) -> Iterator[Problem]:
    seen: set[tuple[bool, str]] = set()
    for quantity in (q for q in quantities.values() if q.result or q.verdict):
        if (key := (quantity.per_structure, quantity.key or quantity.id)) in seen:
            text = Text(
                f"Two results are named '{key[1]}'. Give this one another `key`.",
                f"Hay dos resultados llamados «{key[1]}». Dé otra `key` a este.",
            )
            yield Problem(text, quantity.place, quantity.id)
        seen.add(key)


def _faults(
    quantity: Quantity, quantities: Mapping[str, Quantity], facts: Mapping[str, Fact]
) -> Iterator[Text]:
    engine_words = {OUT_OF_SCOPE.id, UNDETERMINED.id} if quantity.verdict else set()
    if quantity.id in _TAKEN or keyword.iskeyword(quantity.id):
        yield Text("This name is reserved. Choose another.", "Nombre reservado. Elija otro.")
    if (quantity.type == "choice" or quantity.verdict) != bool(quantity.choices):
        yield Text(
            "A choice or a verdict needs `values`, or `like` with the name of one that has them; "
            "no other type takes them.",
            "Una elección o un dictamen necesita `values`, o `like` con el nombre de otro que los "
            "tenga; ningún otro tipo los admite.",
        )
    if engine_words & {choice.id for choice in quantity.choices}:
        yield Text(
            "Every verdict can be out_of_scope or undetermined. Take them out of `values`.",
            "Todo dictamen puede ser out_of_scope o undetermined. Quítelos de `values`.",
        )
    if quantity.result and quantity.type in ("data", "distribution"):
        yield Text(
            f"A value of type {quantity.type} cannot be a result. Remove `result`.",
            f"Un valor de tipo {quantity.type} no puede ser un resultado. Quite `result`.",
        )
    if quantity.in_structure and (quantity.result or quantity.verdict):
        yield Text(
            "A value `per: case_in_structure` is only a step. Make the structure's the result.",
            "Un valor `per: case_in_structure` es solo un paso. Dé como resultado el de la "
            "estructura.",
        )
    if quantity.rows and (quantity.result or quantity.verdict):
        yield Text(
            "A value of each row is only a step. Make an aggregate of it the result.",
            "Un valor de cada fila es solo un paso. Dé como resultado un agregado suyo.",
        )
    lists = [q.id for q in quantities.values() if q.is_list] if quantity.rows else [""]
    if quantity.rows not in lists:
        yield Text(
            f"`per` takes a level or a list, and '{quantity.rows}' is neither. ",
            f"`per` recibe un nivel o una lista, y «{quantity.rows}» no lo es. ",
        ) + suggestion(quantity.rows, [*LEVELS, *lists])
    if quantity.partial:
        alike = (q for q in quantities.values() if q.per_structure and q is not quantity)
        options = [q.id for q in alike if q.choices == quantity.choices and not q.each]
        if not (quantity.verdict and quantity.per_structure and quantity.partial in options):
            yield Text(
                "`partial` is for a structure's verdict, and names another value of the structure "
                "that is `like` it. ",
                "`partial` es para el dictamen de una estructura, y nombra otro valor de la "
                "estructura con sus mismos valores (`like`). ",
            ) + suggestion(quantity.partial, options)
    for name in quantity.governs:
        single = (q for q in quantities.values() if not (q.each or q.rows))
        numbers = [q.id for q in single if q.type == "number"]
        if name not in numbers:
            lead = Text(f"'{name}' is not a single number. ", f"«{name}» no es un único número. ")
            yield lead + suggestion(name, numbers)
    if (fact := facts.get(quantity.id)) and fact.default is not None and not _fits(fact):
        yield Text(
            f"The default, {fact.default}, is not a value that this field allows. Correct it.",
            f"El valor por defecto, {fact.default}, no es admisible en este campo. Corríjalo.",
        )


def _fits(fact: Fact) -> bool:
    # A default is a single value, so that of a block can only be text.
    return fact.admits(fact.default) and (fact.kind.in_cell or isinstance(fact.default, str))
