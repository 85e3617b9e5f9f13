"""A compiled edition. Dimensions are written out, so every node is one column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from dictamen.base.errors import NOWHERE, Place
from dictamen.base.text import NO_TEXT, Text
from dictamen.expressions.tree import Expr
from dictamen.norms.citation import Citation
from dictamen.norms.fields import COMMON_FIELDS, Choice, Fact
from dictamen.norms.folders import Item
from dictamen.norms.layers import Content
from dictamen.norms.policies import FIRST, HitPolicy

OUT_OF_SCOPE = Choice("out_of_scope", Text("out of scope", "fuera de ámbito"))
UNDETERMINED = Choice("undetermined", Text("undetermined", "indeterminado"), tone="warning")
# Not a verdict: what is shown in its place when a case has bad input.
REJECTED_CASE = Choice("rejected", Text("rejected", "rechazado"), tone="bad")

NoticeKind = Literal[
    "exclusion",
    "error",
    "default",
    "ignored",
    "reading",
    "note",
    "assumption",
    "restriction",
    "warning",
]


@dataclass(frozen=True)
class Member:
    """`attributes` are this member's constants; `names` map a name to a field or value."""

    id: str
    label: Text
    attributes: Mapping[str, str | float | bool]
    names: Mapping[str, str]


@dataclass(frozen=True)
class Dimension:
    id: str
    label: Text
    members: tuple[Member, ...]


@dataclass(frozen=True)
class Quantity:
    """A named value as the norm declares it. `item` is the kind and id of what defines it."""

    id: str
    item: tuple[str, str]
    type: str
    label: Text
    citation: Citation
    place: Place = NOWHERE
    help: Text = NO_TEXT
    symbol: str = ""
    unit: str = ""
    choices: tuple[Choice, ...] = ()
    each: str | None = None
    per_structure: bool = False
    key: str = ""
    result: bool = False
    verdict: bool = False
    rank: bool = False
    empirical: bool = False
    # For a verdict: the figure that decides it, then the limits that figure is compared with.
    governs: tuple[str, ...] = ()

    @property
    def outcomes(self) -> tuple[Choice, ...]:
        """All that a verdict can be, mildest first. No answer ranks just below the worst one."""
        return (OUT_OF_SCOPE, *self.choices[:-1], UNDETERMINED, *self.choices[-1:])


@dataclass(frozen=True)
class Branch:
    """A rule's clause or a table's row. A `fallback` counts only where no other branch holds."""

    id: str
    condition: Expr
    result: Expr
    citation: Citation
    place: Place = NOWHERE
    label: Text = NO_TEXT
    help: Text = NO_TEXT
    fallback: bool = False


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
        return parts if self.applies is None else [self.applies, *parts]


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


@dataclass(frozen=True)
class Reading:
    """`choices` has the adopted one first; each `label` is that choice's answer."""

    id: str
    question: Text
    why: Text
    choices: tuple[Choice, ...]
    chosen: Choice
    citation: Citation


@dataclass(frozen=True, eq=False)
class Edition:
    """An edition under one choice of readings.

    `content` is its data before readings, and `items` is that data, by kind, after them.
    `foreign` declares the fields that only other editions of the norm use. `nodes` stand in
    dependency order. `words` numbers every value that a choice can take. `folder` is where the
    edition came from, when it is not bundled.
    """

    content: Content
    items: Mapping[str, list[Item]]
    foreign: tuple[Item, ...]
    facts: Mapping[str, Fact]
    dimensions: Mapping[str, Dimension]
    quantities: Mapping[str, Quantity]
    nodes: Mapping[str, Node]
    notices: tuple[Notice, ...]
    readings: tuple[Reading, ...]
    words: Mapping[str, int]
    folder: str | None = None

    @property
    def norm(self) -> str:
        return str(self.content["norm"]["id"])

    @property
    def id(self) -> str:
        return str(self.content["edition"]["id"])

    @property
    def name(self) -> str:
        """The norm's short name and the edition, as citations give them."""
        return f"{self.content['norm']['name']} {self.id}"

    @property
    def title(self) -> Text:
        return Text.of(self.content["norm"]["title"])

    @property
    def status(self) -> str:
        return str(self.content["edition"]["status"])

    @property
    def revision(self) -> int:
        return int(self.content["edition"]["revision"])

    @cached_property
    def fields(self) -> tuple[Fact, ...]:
        """Every field a case may give: the common ones, its own and the foreign ones."""
        return (*COMMON_FIELDS, *self.facts.values())

    @property
    def own_facts(self) -> list[Fact]:
        return [self.facts[item["id"]] for item in self.items["facts"]]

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


STATUSES = {
    "in_force": Text("in force", "en vigor"),
    "published": Text("published", "publicada"),
    "draft": Text("draft, not in force", "borrador, no está en vigor"),
    "superseded": Text("superseded", "derogada"),
}
