"""A compiled edition. Dimensions are written out, so every node is one column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from dictamen.base.errors import NOWHERE, Place
from dictamen.base.text import NO_TEXT, Text
from dictamen.expressions.cancellation import Risk, risk_of, risk_of_sum
from dictamen.expressions.tree import Expr
from dictamen.norms.citation import Citation
from dictamen.norms.corrections import Correction
from dictamen.norms.dating import is_to_come
from dictamen.norms.fields import COMMON_FIELDS, ROW_FIELDS, Fact
from dictamen.norms.items.definitions import Dimension, NoticeKind, Reading
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.manifest import EditionItem, Manifest
from dictamen.norms.items.parsing import Items
from dictamen.norms.layers import Content
from dictamen.norms.lists import RowList
from dictamen.norms.policies import FIRST, HitPolicy
from dictamen.norms.prose import NO_PROSE, Prose
from dictamen.norms.provenance import Provenance
from dictamen.norms.quantities import Member, Quantity
from dictamen.norms.terms import Terms
from dictamen.norms.vocabulary import list_terms, with_terms

if TYPE_CHECKING:
    from dictamen.norms.converting import Conversion


@dataclass(frozen=True)
class Branch:
    """A rule's clause or a table's row. A `fallback` counts only where no other branch holds.

    `also` names the other rows that it stands on, as one between two rows of an interpolation does.
    """

    id: str
    condition: Expr
    result: Expr
    citation: Citation
    place: Place = NOWHERE
    label: Text = NO_TEXT
    help: Text = NO_TEXT
    fallback: bool = False
    also: tuple[str, ...] = ()


@dataclass(frozen=True)
class Node:
    """One column. A field has no branches.

    A `sampled` node depends on a random variable: it has no single value, and is worked out
    only on samples, inside the function that simulates it.
    """

    name: str
    quantity: Quantity
    member: Member | None = None
    branches: tuple[Branch, ...] = ()
    policy: HitPolicy = FIRST
    applies: Expr | None = None
    needs: tuple[str, ...] = ()
    sampled: bool = False
    # What fills a field that a case leaves out, or the keys and spans of a list.
    reads: tuple[Expr, ...] = ()

    @property
    def key(self) -> str:
        """Its name in results."""
        key = self.quantity.key or self.quantity.id
        return f"{key}.{self.member.id}" if self.member else key

    @property
    def label(self) -> Text:
        label = self.quantity.label
        return label + " (" + self.member.label + ")" if self.member else label

    @property
    def expressions(self) -> list[Expr]:
        parts = [part for branch in self.branches for part in (branch.condition, branch.result)]
        return [*self.reads, *parts] if self.applies is None else [self.applies, *parts]


def free_of_cases(nodes: Mapping[str, Node]) -> frozenset[str]:
    """Of nodes in dependency order, those that stand on constants and a row's fields alone."""
    free: set[str] = set()
    for name, node in nodes.items():
        is_input = not node.branches and not node.quantity.rows
        if not is_input and free.issuperset(node.needs):
            free.add(name)
    return frozenset(free)


@dataclass(frozen=True)
class Notice:
    """A message for the cases where the node `condition` holds.

    `values` maps each `{placeholder}` of the text to a node's name, or to fixed text.
    """

    id: str
    kind: NoticeKind
    condition: str
    text: Text
    citation: Citation
    values: Mapping[str, str | Text] = field(default_factory=dict)
    field: str | None = None
    # Whether it holds for a case that is out of scope too.
    always: bool = False

    def quoted(self) -> list[str]:
        """The names of the values in its text."""
        return [name for name in self.values.values() if isinstance(name, str)]


@dataclass(frozen=True, eq=False)
class CompiledEdition:
    """An edition under one choice of readings.

    `content` is its data before readings, and `items` is that data, typed, after them.
    `foreign` declares the fields that only other editions of the norm use. `nodes` stand in
    dependency order. `words` numbers every value that a choice can take.
    """

    content: Content
    items: Items
    foreign: tuple[RawItem, ...]
    facts: Mapping[str, Fact]
    dimensions: Mapping[str, Dimension]
    quantities: Mapping[str, Quantity]
    nodes: Mapping[str, Node]
    notices: tuple[Notice, ...]
    words: Mapping[str, int]
    provenance: Provenance = field(default_factory=Provenance)
    vocabulary: Mapping[str, Terms] = field(default_factory=dict)
    prose: Prose = NO_PROSE
    conversion: "Conversion | None" = None
    # By each own field that has one, the other editions' fields that stand for it.
    renamed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    uncorrected: frozenset[Correction] = frozenset()

    @cached_property
    def risks(self) -> Mapping[str, Risk]:
        """Whether each number may be negative, or stand on a subtraction."""
        risks: dict[str, Risk] = {}
        for name, node in self.nodes.items():
            if fact := self.fact_of(name):
                risks[name] = Risk(
                    not any(x is not None and x >= 0 for x in (fact.minimum, fact.above))
                )
            elif node.quantity.type == "number":
                parts = [Risk.NONE, *(risk_of(branch.result, risks) for branch in node.branches)]
                risks[name] = risk_of_sum(parts) if node.policy.accumulates else max(parts)
        return risks

    @property
    def manifest(self) -> Manifest:
        return self.items.manifest

    @property
    def entry(self) -> EditionItem:
        return self.manifest.editions[0]

    @property
    def readings(self) -> tuple[Reading, ...]:
        return self.items.readings

    @property
    def norm(self) -> str:
        return self.manifest.id

    @property
    def id(self) -> str:
        return self.entry.id

    @property
    def name(self) -> str:
        """The norm's short name and the edition, as citations give them."""
        return f"{self.manifest.name} {self.id}"

    @property
    def title(self) -> Text:
        return self.manifest.title

    @property
    def status(self) -> str:
        """One that only imitates a published edition has no standing, whatever it claims."""
        found = self.provenance
        return (found.false_base or found.state) if found.is_imitation else self.entry.status

    @property
    def label(self) -> str:
        """The name that selects it: `ED1`, or `ED1@1` for a kept revision."""
        return f"{self.id}@{self.revision}" if self.provenance.by_revision else self.id

    @property
    def folder(self) -> str | None:
        """The topmost of the user's folders that it comes from."""
        return next(reversed(self.provenance.folders), None)

    @property
    def revision(self) -> int:
        return self.entry.revision

    @cached_property
    def fields(self) -> tuple[Fact, ...]:
        """Every field a case may give: common, own or foreign, with the trade's words for it."""
        return with_terms((*COMMON_FIELDS, *self.facts.values()), self.vocabulary)

    @cached_property
    def lists(self) -> Mapping[str, RowList]:
        return {
            item.id: RowList(
                item.id,
                item.label,
                item.help,
                item.aliases,
                item.citation,
                with_terms(
                    (*ROW_FIELDS, *(each.fact for each in item.fields)),
                    list_terms(item, self.vocabulary),
                ),
                item.match,
                item.case_span,
                item.row_span,
                item.replaced_by,
            )
            for item in self.items.lists
        }

    @cached_property
    def row_facts(self) -> Mapping[str, Fact]:
        """The fields of all its lists, by the names of their nodes."""
        return {f"{x.id}.{field.id}": field.fact for x in self.items.lists for field in x.fields}

    def fact_of(self, name: str) -> Fact | None:
        return self.facts.get(name) or self.row_facts.get(name)

    @cached_property
    def free_of_cases(self) -> frozenset[str]:
        return free_of_cases(self.nodes)

    @property
    def own_facts(self) -> list[Fact]:
        return [item.fact for item in self.items.facts]

    @property
    def chosen(self) -> dict[str, str]:
        """The choice made for each reading that has an alternative."""
        return {r.id: r.chosen.id for r in self.readings if len(r.choices) > 1}

    def nodes_of(self, quantity: Quantity) -> list[Node]:
        if quantity.each is None:
            return [self.nodes[quantity.id]]
        members = self.dimensions[quantity.each].members
        return [self.nodes[f"{quantity.id}.{member.id}"] for member in members]

    def verdicts(self, per_structure: bool = False) -> list[Node]:
        return [node for node in self._outputs[per_structure] if node.quantity.verdict]

    def results(self, per_structure: bool = False) -> list[Node]:
        return [node for node in self._outputs[per_structure] if not node.quantity.verdict]

    @cached_property
    def _outputs(self) -> dict[bool, list[Node]]:
        listed = [q for q in self.quantities.values() if q.result or q.verdict]
        return {
            level: [node for q in listed if q.per_structure == level for node in self.nodes_of(q)]
            for level in (False, True)
        }


def status_text(status: str, entry: EditionItem) -> Text:
    if status == "in_force" and is_to_come(entry):
        return Text(f"not in force until {entry.date}", f"sin vigor hasta {entry.date}")
    return STATUSES[status]


STATUSES = {
    "altered": Text("ALTERED, not the published one", "ALTERADA, no es la publicada"),
    "unpublished": Text(
        "UNOFFICIAL, not a published revision", "NO OFICIAL, no es una revisión publicada"
    ),
    "in_force": Text("in force", "en vigor"),
    "published": Text("published", "publicada"),
    "draft": Text("draft, not in force", "borrador, no está en vigor"),
    "superseded": Text("superseded", "derogada"),
}
