"""A norm's measures, and the items that say how mitigation is weighed."""

from collections.abc import Mapping, Sequence

from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.items.item import Item, RawItem, Scalar, Written, fill, frozen
from dictamen.norms.items.manifest import Manifest


@frozen
class TrialItem(Written):
    """One way to try a measure. `set` gives a formula for each field that it changes."""

    id: str = ""
    when: Scalar = True
    set: Mapping[str, Scalar]
    remove: bool = False
    text: Text = NO_TEXT


@frozen
class Measure(Item):
    """An entry in the norm's catalogue."""

    number: int | None = None
    fields: tuple[str, ...] = ()
    trials: tuple[TrialItem, ...]


@frozen
class PolicyItem(Item):
    """`text` is the note that every weighing carries."""

    kind: str
    text: Text


@frozen
class AcceptanceItem(PolicyItem):
    """`must_go` and `reduce_further` list values by their verdict's key."""

    risk: str
    least_ratio: float
    must_go: Mapping[str, Sequence[str]]
    reduce_further: Mapping[str, Sequence[str]] | None = None
    fixed: tuple[str, ...] = ()
    harmless: tuple[str, ...] = ()
    ceilings: Mapping[str, str] | None = None


@frozen
class CostItem(PolicyItem):
    rate: str
    formula: Scalar


@frozen
class RemovalItem(PolicyItem):
    verdicts: Mapping[str, str]


@frozen
class ExcessItem(PolicyItem):
    largest_of: tuple[Scalar, ...]


@frozen
class MarginItem(Item):
    """`caps` are other margins, whose fields a limit of this one holds down in a stretch."""

    field: str
    seeks: str
    range: tuple[Scalar, Scalar]
    value: Scalar | None = None
    caps: tuple[str, ...] = ()
    when: Scalar = True


MITIGATION_KINDS: dict[str, type[Item]] = {
    "acceptance": AcceptanceItem,
    "cost": CostItem,
    "removal": RemovalItem,
    "excess": ExcessItem,
    "margin": MarginItem,
}


def parse_measure(manifest: Manifest, raw: RawItem) -> Measure:
    trials = tuple(fill(TrialItem, x, set=x.get("set", {})) for x in raw.get("trials", ()))
    return manifest.item(Measure, raw, trials=trials)
