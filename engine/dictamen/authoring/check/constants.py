"""Changed constants that no example depends on.

Each is given other values, and the examples are run again. If they all still pass, a slip in it
would be published unseen.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import takewhile

from dictamen.authoring.check.subjects import Subject
from dictamen.authoring.examples import mismatches, rejections, work_examples
from dictamen.base.document import place_of, updated
from dictamen.base.errors import NOWHERE, DictamenError, Place, Problem
from dictamen.base.text import Text
from dictamen.norms import lock
from dictamen.norms.compile import compile_edition
from dictamen.norms.folders import Norm
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import Content, stack_layers
from dictamen.norms.model import CompiledEdition
from dictamen.norms.revisions import files_for, kept_revision

# What a misread thousands separator does to a number.
_SLIP = 1000
_UNTRIED = Text(
    "This constant is new or changed, and no example depends on it: they all pass with other "
    "values. Add one that expects a figure worked out from it.",
    "Esta constante es nueva o ha cambiado, y ningún ejemplo depende de ella: todos se cumplen con "
    "otros valores. Añada uno que espere una cifra calculada con ella.",
)


# Where its value and its unit are written, and its id.
_Key = tuple[Place, Place, str]


@dataclass
class ChangedConstants:
    """Each has the place to report, and the values that it had before."""

    _changed: dict[_Key, tuple[Place, list[float]]] = field(default_factory=dict)
    _tried: set[_Key] = field(default_factory=set)

    def expect(self, subject: Subject, edition: CompiledEdition) -> None:
        """Those that a layer adds or changes, or that differ from the last published revision's."""
        published, below = _last_published(subject.norm, edition), _below(subject.norm, edition)
        for constant in edition.content.get("constants", ()):
            name = constant["id"]
            earlier = [x for x in (published.get(name), below(constant)) if x is not None]
            keys = [
                k for k in ("value", "unit") if any(x.get(k) != constant.get(k) for x in earlier)
            ]
            place = place_of(constant, keys[0]) if keys else NOWHERE
            if keys and subject.owns(place) and not _only_for_studies(name, edition):
                values = {x["value"] for x in earlier if x} - {constant["value"]}
                self._changed.setdefault(_key(constant), (place, sorted(values)))

    def note(self, edition: CompiledEdition, binding: Sequence[ExampleItem]) -> None:
        for constant in edition.content.get("constants", ()) if binding else ():
            key, value = _key(constant), constant["value"]
            if key in self._changed and key not in self._tried:
                slips = (value * _SLIP, value / _SLIP) if value else (1, -1)
                others = (*self._changed[key][1], *slips)
                if any(_fails(edition, constant, other, binding) for other in others):
                    self._tried.add(key)

    def untried(self) -> Iterator[Problem]:
        for key, (place, _) in self._changed.items():
            if key not in self._tried:
                yield Problem(_UNTRIED, place, key[-1])


def _key(constant: RawItem) -> _Key:
    return place_of(constant, "value"), place_of(constant, "unit"), constant["id"]


def _by_id(content: Content) -> dict[str, RawItem]:
    return {constant["id"]: constant for constant in content.get("constants", ())}


def _below(norm: Norm, edition: CompiledEdition) -> Callable[[RawItem], RawItem | None]:
    """For a constant that a layer touched, what it was under that layer: empty if it is new."""
    layers = files_for(norm, edition.id).layers

    @cache
    def under(layer: str) -> dict[str, RawItem]:
        return _by_id(stack_layers(dict(takewhile(lambda x: x[0] != layer, layers.items()))))

    return lambda x: under(x["origin"]["layer"]).get(x["id"], {}) if "origin" in x else None


def _last_published(norm: Norm, edition: CompiledEdition) -> dict[str, RawItem]:
    """Nothing, once this revision is published itself."""
    last = max(lock.published(norm).get(edition.id, [0]))
    kept = kept_revision(norm, f"{edition.id}@{last}") if 0 < last < edition.revision else None
    return _by_id(kept.content) if kept else {}


def _only_for_studies(name: str, edition: CompiledEdition) -> bool:
    """No example can depend on what only a figure or a mitigation reads."""
    if any(name in node.needs for node in edition.nodes.values()):
        return False
    others = [edition.content.get(kind) for kind in ("figures", "measures", "mitigation")]
    return bool(re.search(rf"\b{name}\b", json.dumps(others)))


def _fails(
    edition: CompiledEdition, constant: RawItem, value: float, examples: Sequence[ExampleItem]
) -> bool:
    constants = [
        updated(each, {"value": value}) if each is constant else each
        for each in edition.content["constants"]
    ]
    content = {**edition.content, "constants": constants}
    try:
        worked = work_examples(compile_edition(content, edition.chosen, edition.foreign), examples)
    except DictamenError:
        return True
    return any(rejections(one) or mismatches(one) for one in worked)
