"""A layer's worked examples, as written."""

from collections.abc import Mapping

from dictamen.base.document import updated
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.norms.items.item import RawItem, Scalar, Written, fill, frozen

_TOLERANCE = 1e-6


@frozen
class ExampleItem(Written):
    """`editions` are those in which its expectations bind. `given` is a case, or a structure's."""

    id: str
    layer: str
    source: str
    editions: tuple[str, ...]
    readings: Mapping[str, str]
    given: RawItem | tuple[RawItem, ...]
    expect: Mapping[str, Scalar | None]
    tolerance: float | Mapping[str, float | Mapping[str, float]] = _TOLERANCE
    notes: tuple[str, ...] = ()
    error: str | None = None

    @property
    def is_structure(self) -> bool:
        return isinstance(self.given, tuple)

    @property
    def records(self) -> list[RawItem]:
        """Its cases, named so that those of other examples can be assessed beside them."""
        name = f"{self.layer}/{self.id}"
        if not isinstance(self.given, tuple):
            return [updated(self.given, {"id": name})]
        return [
            updated(case, {"id": f"{name}/{number}", "structure_id": name})
            for number, case in enumerate(self.given, 1)
        ]

    def leeway(self, name: str, expected: float) -> float:
        """How far a value may be from the one expected."""
        given = self.tolerance
        own = given.get(name, _TOLERANCE) if isinstance(given, Mapping) else given
        return own["absolute"] if isinstance(own, Mapping) else own * abs(expected)

    def problem(self, text: Text, key: str | None = None) -> Problem:
        return Problem(text, self.place(key), self.id)


def parse_example(raw: RawItem, layer: str, default_editions: list[str]) -> ExampleItem:
    editions = tuple(raw.get("editions", default_editions))
    readings, expect = raw.get("readings", {}), raw.get("expect", {})
    return fill(ExampleItem, raw, layer=layer, editions=editions, readings=readings, expect=expect)
