"""Reading what a norm declares (fields, dimensions, named values) out of its items."""

import keyword
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from dictamen.base.document import place_of, plain
from dictamen.base.errors import Problem
from dictamen.base.text import Text, suggestion
from dictamen.expressions.bind import CASES
from dictamen.expressions.parse import RESERVED
from dictamen.norms.citation import Citation
from dictamen.norms.fields import COMMON_FIELDS, Choice, Fact
from dictamen.norms.folders import Item, repeated_ids
from dictamen.norms.layers import PARTS, Content
from dictamen.norms.model import OUT_OF_SCOPE, UNDETERMINED, Dimension, Member, Quantity

_TAKEN = {*RESERVED, CASES, *(fact.id for fact in COMMON_FIELDS), "norm", "edition", "readings"}


def citation_of(content: Content, item: Item, part: Item | None = None, row: str = "") -> Citation:
    """Cite an item, or one of its rows or clauses. What a part leaves out is the item's."""
    part = part or {}
    cited = part if "cite" in part else {**item, **part}
    document = f"{content['norm']['name']} {content['edition']['id']}"
    for source in content["sources"]:
        if source["id"] == cited.get("source"):
            document = source["name"]
    origin = part.get("origin") or item.get("origin") or {}
    return Citation(
        document,
        cited.get("cite", ""),
        row,
        origin.get("layer", ""),
        origin.get("amendment", ""),
        cited.get("basis", "stated"),
    )


def _choices(item: Item) -> tuple[Choice, ...]:
    return tuple(
        Choice(
            value["id"],
            Text.of(value.get("label", value["id"])),
            tuple(str(alias) for alias in value.get("aliases", ())),
            Text.of(value.get("help")),
            value.get("tone", "neutral"),
        )
        for value in item.get("values", ())
    )


def read_fact(item: Item, citation: Citation | None = None) -> Fact:
    bounds = {
        key: float(item[key]) for key in ("minimum", "maximum", "above", "below") if key in item
    }
    return Fact(
        id=item["id"],
        type=item["type"],
        label=Text.of(item["label"]),
        help=Text.of(item.get("help")),
        aliases=tuple(item.get("aliases", ())),
        unit=item.get("unit", ""),
        symbol=item.get("symbol", ""),
        group=Text.of(item.get("group")),
        choices=_choices(item),
        minimum=bounds.get("minimum"),
        maximum=bounds.get("maximum"),
        above=bounds.get("above"),
        below=bounds.get("below"),
        plausible_up_to=item.get("plausible_up_to"),
        required=item.get("required", False),
        used_when=str(item["used_when"]) if "used_when" in item else None,
        default=plain(item.get("default")),
        citation=citation,
    )


def _dimension(item: Item) -> Dimension:
    members = (
        Member(
            member["id"],
            Text.of(member.get("label", member["id"])),
            {k: plain(v) for k, v in member.items() if k not in ("id", "label", "names", "origin")},
            member.get("names", {}),
        )
        for member in item["members"]
    )
    return Dimension(item["id"], Text.of(item["label"]), tuple(members))


def _quantity(content: Content, kind: str, item: Item, value: Item) -> Quantity:
    """`value` is the item itself, or one of a table's outputs."""
    implied = "choice" if "values" in value or "like" in value else "number"
    declared = "boolean" if kind == "exclusions" else value.get("type", implied)
    governs = value.get("governs")
    return Quantity(
        id=value["id"],
        item=(kind, item["id"]),
        type="number" if declared == "integer" else declared,
        label=Text.of(value.get("label", value["id"])),
        citation=citation_of(content, item),
        place=place_of(value),
        help=Text.of(value.get("help")),
        symbol=value.get("symbol", ""),
        unit=value.get("unit", ""),
        choices=_choices(value),
        each=item.get("each"),
        per_structure=item.get("per") == "structure",
        key=value.get("key", ""),
        result=value.get("result", False),
        verdict=value.get("verdict", False),
        rank=value.get("rank", False),
        empirical=value.get("empirical", False),
        governs=(governs["value"], *governs.get("limits", ())) if governs else (),
    )


@dataclass(frozen=True)
class Declarations:
    facts: dict[str, Fact]
    dimensions: dict[str, Dimension]
    quantities: dict[str, Quantity]
    problems: list[Problem]


def declare(content: Content, items: Mapping[str, list[Item]]) -> Declarations:
    facts = {item["id"]: read_fact(item, citation_of(content, item)) for item in items["facts"]}
    dimensions = {item["id"]: _dimension(item) for item in items["dimensions"]}
    values = [
        (kind, item, value)
        for kind in ("facts", "constants", "exclusions", "rules", "tables", "interpolations")
        for item in items[kind]
        for value in item.get("outputs", [item])
    ]
    quantities = {entry[2]["id"]: _quantity(content, *entry) for entry in values}
    problems = repeated_ids([*(value for *_, value in values), *items["dimensions"]])
    for *_, value in values:
        if (model := quantities.get(value.get("like", ""))) is not None:
            quantities[value["id"]] = replace(quantities[value["id"]], choices=model.choices)
    for quantity in quantities.values():
        faults = _faults(quantity, quantities, facts)
        problems += [Problem(text, quantity.place, quantity.id) for text in faults]
    problems += _shared_keys(quantities)
    for item in (item for listed in items.values() for item in listed):
        problems += _item_problems(item, content)
    return Declarations(facts, dimensions, quantities, problems)


def _item_problems(item: Item, content: Content) -> Iterator[Problem]:
    sources = [source["id"] for source in content["sources"]]
    lists = [item.get(key, []) for key in (*PARTS, "choices")]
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
    numbers = [q.id for q in quantities.values() if q.type == "number" and not q.each]
    for name in (name for name in quantity.governs if name not in numbers):
        lead = Text(f"'{name}' is not a single number. ", f"«{name}» no es un único número. ")
        yield lead + suggestion(name, numbers)
    if (
        (fact := facts.get(quantity.id))
        and fact.default is not None
        and not fact.admits(fact.default)
    ):
        yield Text(
            f"The default, {fact.default}, is not a value that this field allows. Correct it.",
            f"El valor por defecto, {fact.default}, no es admisible en este campo. Corríjalo.",
        )
