"""Changed constants that no example depends on.

Each is given other values, and the examples are run again. If they all still pass, a slip in it
would be published unseen.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from dictamen.authoring.check.subjects import Subject
from dictamen.authoring.examples import mismatches, rejections, work_examples
from dictamen.base.document import place_of, updated
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.text import Text
from dictamen.norms import lock
from dictamen.norms.compile import compile_edition
from dictamen.norms.folders import Norm
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.items.item import RawItem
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


@dataclass
class ChangedConstants:
    """By the place of its value, each constant's id and the values that it had before."""

    _changed: dict[tuple[Place, str], list[float]] = field(default_factory=dict)
    _tried: set[tuple[Place, str]] = field(default_factory=set)

    def expect(self, subject: Subject, edition: CompiledEdition) -> None:
        """Those that a layer adds or changes, or that differ from the last published revision's."""
        first, *_ = files_for(subject.norm, edition.id).layers.values()
        below = {x["id"]: x["value"] for document in first for x in document.get("constants", ())}
        published = _last_published(subject.norm, edition)
        for constant in edition.content.get("constants", ()):
            name, value = constant["id"], constant["value"]
            earlier = [x[name] for x in (published, below) if x.get(name, value) != value]
            is_own = subject.owns(place_of(constant, "value"))
            if is_own and (earlier or name not in below) and not _only_for_studies(name, edition):
                self._changed.setdefault(_key(constant), earlier)

    def note(self, edition: CompiledEdition, binding: Sequence[ExampleItem]) -> None:
        for constant in edition.content.get("constants", ()) if binding else ():
            key, value = _key(constant), constant["value"]
            if key in self._changed and key not in self._tried:
                slips = (value * _SLIP, value / _SLIP) if value else (1, -1)
                others = (*self._changed[key], *slips)
                if any(_fails(edition, constant, other, binding) for other in others):
                    self._tried.add(key)

    def untried(self) -> Iterator[Problem]:
        return (Problem(_UNTRIED, *key) for key in self._changed if key not in self._tried)


def _key(constant: RawItem) -> tuple[Place, str]:
    return place_of(constant, "value"), constant["id"]


def _last_published(norm: Norm, edition: CompiledEdition) -> dict[str, float]:
    """Nothing, once this revision is published itself."""
    last = max(lock.published(norm).get(edition.id, [0]))
    kept = kept_revision(norm, f"{edition.id}@{last}") if 0 < last < edition.revision else None
    return {x["id"]: x["value"] for x in kept.content.get("constants", ())} if kept else {}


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
