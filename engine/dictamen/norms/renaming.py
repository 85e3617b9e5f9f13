"""Fields that go by different names in different editions of a norm."""

from collections.abc import Iterable, Iterator, Mapping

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


def shared_aliases(facts: Iterable[Fact]) -> dict[str, list[Fact]]:
    """By key, the aliases that several fields of one edition claim, and that so name none."""
    own = [fact for fact in facts if fact.citation]
    claimed: dict[str, list[Fact]] = {key_of(x): [] for fact in own for x in fact.aliases}
    for fact in own:
        for key in claimed.keys() & map(key_of, (*fact.aliases, fact.label.en, fact.label.es)):
            claimed[key].append(fact)
    return {key: facts for key, facts in claimed.items() if len(facts) > 1}


def alias_problems(edition: CompiledEdition) -> Iterator[Problem]:
    for key, facts in shared_aliases(edition.own_facts).items():
        names = ", ".join(sorted(fact.id for fact in facts))
        text = Text(
            f"'{key}' would name several fields ({names}), so it names none. Keep it for one.",
            f"«{key}» nombraría varios campos ({names}) y no nombra ninguno. Déjelo solo en uno.",
        )
        yield Problem(text, edition.quantities[facts[-1].id].place, facts[-1].id)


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
