"""Fields that go by different names in different editions of a norm."""

from collections.abc import Iterator, Mapping

from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.base.words import key_of
from dictamen.norms.fields import Fact
from dictamen.norms.items.changes import changes_only_in
from dictamen.norms.model import CompiledEdition


def renamings(own: Mapping[str, Fact], foreign: Mapping[str, Fact]) -> dict[str, tuple[str, ...]]:
    """For each own field, the other editions' that it has as an alias, or that have it as one.

    It may have been renamed more than once, each time with only its last name as an alias.
    """
    found, left = {}, dict(sorted(foreign.items()))
    for name in sorted(own) if left else ():
        same = [own[name]]
        for fact in same:
            same += [left.pop(other) for other in list(left) if _is_alias(fact, left[other])]
        if same[1:]:
            found[name] = tuple(fact.id for fact in same[1:])
    return found


def _is_alias(a: Fact, b: Fact) -> bool:
    return any(key_of(x.id) in map(key_of, y.aliases) for x, y in ((a, b), (b, a)))


def unlinked_fields(edition: CompiledEdition) -> Iterator[Problem]:
    """Where one change removes a field and adds one like it, whose default would take over."""
    linked = {name for former in edition.renamed.values() for name in former}
    for change in changes_only_in(edition.content, {"changes": []}):
        touched = [touch for touch in change.touches if touch.kind == "facts" and not touch.part]
        gone = [edition.facts.get(touch.id) for touch in touched if touch.action == "remove"]
        added = {touch.id for touch in touched if touch.action == "add"} - edition.renamed.keys()
        for item in (
            x for x in edition.items.facts if x.id in added and x.fact.default is not None
        ):
            for old in (x for x in gone if x and x.type == item.fact.type and x.id not in linked):
                text = Text(
                    f"A case that gives '{old.id}' will take this field's default. If it is the "
                    f"same field renamed, add `aliases: [{old.id}]`.",
                    f"Un caso que dé «{old.id}» tomará el valor por defecto de este campo. Si es "
                    f"el mismo campo con otro nombre, añada `aliases: [{old.id}]`.",
                )
                yield Problem(text, item.place(), item.id)
