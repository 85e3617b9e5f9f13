"""From an edition's stacked content to its typed items."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from dictamen.base.document import place_of, plain, updated
from dictamen.base.text import Text
from dictamen.norms.citation import Citation
from dictamen.norms.field_types import FIELD_TYPES
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.definitions import (
    LEVELS,
    Computed,
    Constant,
    DecisionTable,
    Dimension,
    FactItem,
    Interpolation,
    InterpolationRow,
    ListItem,
    Message,
    Reading,
    RowItem,
    Rule,
)
from dictamen.norms.items.item import Item, RawItem, fill
from dictamen.norms.items.manifest import parse_manifest
from dictamen.norms.layers import KINDS, Content, overlay_readings
from dictamen.norms.policies import HIT_POLICIES, UNIQUE
from dictamen.norms.prose import NO_PROSE, Prose
from dictamen.norms.quantities import Member, Quantity

if TYPE_CHECKING:
    from dictamen.norms.items.figures import FigureItem
    from dictamen.norms.items.mitigation import Measure

_Computed = TypeVar("_Computed", bound=Computed)
# What a list's field takes from the case's field that it is `like`.
_INHERITED = (
    *("type", "label", "aliases", "symbol", "unit", "notation", "values"),
    *("minimum", "maximum", "above", "below", "plausible_up_to"),
)


class Items:
    """An edition's items under the `chosen` readings. `raw` holds the same as plain data.

    The kinds that an assessment does not need are imported and parsed on first use.
    """

    def __init__(
        self, content: Content, chosen: Mapping[str, str], prose: Prose = NO_PROSE
    ) -> None:
        self._prose = prose
        self.raw = raw = overlay_readings(content, chosen)
        self.manifest = parse_manifest(content["norm"], content["sources"], [content["edition"]])
        self.facts = tuple(map(self._fact, raw["facts"]))
        self.constants = tuple(self._defining(Constant, "constants", x) for x in raw["constants"])
        self.dimensions = tuple(map(self._dimension, raw["dimensions"]))
        self.lists = tuple(map(self._list, raw["lists"]))
        self.rules = tuple(map(self._rule, raw["rules"]))
        self.tables = tuple(map(self._table, raw["tables"]))
        self.interpolations = tuple(map(self._interpolation, raw["interpolations"]))
        self.exclusions = tuple(
            self._defining(Message, "exclusions", x, kind="exclusion") for x in raw["exclusions"]
        )
        self.errors = tuple(self.manifest.item(Message, x, kind="error") for x in raw["errors"])
        self.notes = tuple(self.manifest.item(Message, x) for x in raw["notes"])
        self.readings = tuple(self._reading(x, chosen.get(x["id"])) for x in raw["readings"])

    @cached_property
    def measures(self) -> tuple["Measure", ...]:
        from dictamen.norms.items.mitigation import parse_measure

        measures = (parse_measure(self.manifest, raw) for raw in self.raw["measures"])
        return tuple(sorted(measures, key=lambda measure: measure.number or 0))

    @cached_property
    def figures(self) -> tuple["FigureItem", ...]:
        from dictamen.norms.items.figures import parse_figure

        return tuple(parse_figure(self.manifest, raw) for raw in self.raw["figures"])

    @cached_property
    def mitigation(self) -> tuple[Item, ...]:
        from dictamen.norms.items.mitigation import MITIGATION_KINDS

        listed = self.raw["mitigation"]
        return tuple(self.manifest.item(MITIGATION_KINDS[raw["kind"]], raw) for raw in listed)

    def __iter__(self) -> Iterator[Item]:
        return (item for kind in KINDS for item in getattr(self, kind))

    @property
    def defining(self) -> tuple[Computed, ...]:
        """Those that have quantities, in the order that results and traces follow."""
        early = (*self.facts, *self.constants, *self.exclusions)
        return (*early, *self.lists, *self.rules, *self.tables, *self.interpolations)

    def behind(self, quantity: Quantity) -> Item | None:
        """The item that gave rise to a quantity. Another edition's field has none."""
        kind, name = quantity.item
        return next((item for item in getattr(self, kind, ()) if item.id == name), None)

    def _defining(
        self, cls: type[_Computed], of: str, raw: RawItem, /, **given: object
    ) -> _Computed:
        citation = self.manifest.cite(raw)
        values = tuple(_quantity(of, raw, value, citation) for value in raw.get("outputs", [raw]))
        return fill(cls, raw, citation=citation, quantities=values, **given)

    def _fact(self, raw: RawItem) -> FactItem:
        return self._defining(FactItem, "facts", raw, fact=parse_fact(raw, self.manifest.cite(raw)))

    def _list(self, raw: RawItem) -> ListItem:
        models = {fact["id"]: fact for fact in self.raw["facts"]}
        cited = {key: raw[key] for key in ("cite", "basis", "source", "origin") if key in raw}

        def column(own: RawItem) -> FactItem:
            model = models.get(own.get("like"), {"type": "text"})
            taken = cited | {key: model[key] for key in _INHERITED if key in model}
            return self._fact(updated(own, {k: x for k, x in taken.items() if k not in own}))

        fields = tuple(map(column, raw["fields"]))
        return self._defining(
            ListItem, "lists", raw, fields=fields, replaced_by=raw.get("replaced_by", {})
        )

    def _dimension(self, raw: RawItem) -> Dimension:
        labels = self._prose.members
        members = (_member(x, labels.get((raw["id"], x["id"]))) for x in raw["members"])
        return self.manifest.item(Dimension, raw, members=tuple(members))

    def _row(
        self, item: RawItem, raw: RawItem, asks: list[str], gives: list[str], row: str
    ) -> RowItem:
        conditions, results = ({k: raw[k] for k in keys if k in raw} for keys in (asks, gives))
        citation = self.manifest.cite(item, raw, row)
        return fill(RowItem, raw, citation=citation, conditions=conditions, results=results)

    def _rule(self, raw: RawItem) -> Rule:
        clauses = tuple(self._row(raw, x, ["when"], ["then"], "") for x in raw.get("clauses", ()))
        return self._defining(Rule, "rules", raw, clauses=clauses)

    def _table(self, raw: RawItem) -> DecisionTable:
        outputs = [output["id"] for output in raw["outputs"]]

        def row(part: RawItem) -> RowItem:
            return self._row(raw, part, raw["inputs"], outputs, part["id"])

        return self._defining(
            DecisionTable,
            "tables",
            raw,
            policy=HIT_POLICIES[raw.get("hit", UNIQUE.name)],
            rows=tuple(map(row, raw["rows"])),
            otherwise=row(raw["otherwise"]) if "otherwise" in raw else None,
        )

    def _interpolation(self, raw: RawItem) -> Interpolation:
        def curve(row: RawItem) -> InterpolationRow:
            cite, name = self.manifest.cite, row["id"]
            outside = cite(raw, raw["outside"], name) if "outside" in raw else None
            return fill(InterpolationRow, row, citation=cite(raw, row, name), outside=outside)

        sides = ("below", "above", "row_below", "row_above")
        ends = (end for end in sides if isinstance(raw.get(end), dict))
        powers = {end: float(raw[end]["power"]) for end in ends}
        rows = tuple(map(curve, raw["rows"]))
        return self._defining(Interpolation, "interpolations", raw, rows=rows, **powers)

    def _reading(self, raw: RawItem, wanted: str | None) -> Reading:
        choices = tuple(Choice(choice["id"], Text.of(choice["text"])) for choice in raw["choices"])
        chosen = next((choice for choice in choices if choice.id == wanted), choices[0])
        return self.manifest.item(Reading, raw, choices=choices, chosen=chosen)


def _label(raw: RawItem) -> Text:
    return Text.of(raw.get("label", raw["id"]))


def _choices(raw: RawItem) -> tuple[Choice, ...]:
    return tuple(
        fill(Choice, value, label=_label(value), aliases=tuple(map(str, value.get("aliases", ()))))
        for value in raw.get("values", ())
    )


def _member(raw: RawItem, spare_label: Text | None) -> Member:
    own = {k: plain(v) for k, v in raw.items() if k not in ("id", "label", "names", "origin")}
    label = spare_label if spare_label and "label" not in raw else _label(raw)
    return Member(raw["id"], label, own, raw.get("names", {}))


def parse_fact(raw: RawItem, citation: Citation | None = None) -> Fact:
    return fill(
        Fact,
        raw,
        choices=_choices(raw),
        used_when=str(raw["used_when"]) if "used_when" in raw else None,
        from_list=str(raw["from_list"]) if "from_list" in raw else None,
        default=plain(raw.get("default")),
        citation=citation,
        **{key: float(raw[key]) for key in ("minimum", "maximum", "above", "below") if key in raw},
    )


def _quantity(kind: str, item: RawItem, value: RawItem, citation: Citation) -> Quantity:
    """`value` is the item itself, or one of a table's outputs."""
    implied = "choice" if "values" in value or "like" in value else "number"
    declared = "boolean" if kind == "exclusions" else value.get("type", implied)
    governs = value.get("governs")
    return fill(
        Quantity,
        value,
        item=(kind, item["id"]),
        type=FIELD_TYPES[declared].value_type if kind == "facts" else declared,
        label=_label(value),
        citation=citation,
        place=place_of(value),
        choices=_choices(value),
        each=item.get("each"),
        per_structure=item.get("per") == "structure",
        in_structure=item.get("per") == "case_in_structure",
        rows="" if item.get("per", "case") in LEVELS else item["per"],
        governs=(governs["value"], *governs.get("limits", ())) if governs else (),
    )
