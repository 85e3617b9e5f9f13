"""What a record states, against what its replay gives. Prose is never compared."""

from collections.abc import Iterator
from dataclasses import dataclass

from dictamen.audit.records.findings import NO_BRANCH
from dictamen.audit.records.sealing import RawRecord
from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.norms.differences import ABSENT, is_same, shown
from dictamen.norms.model import CompiledEdition

# Part of the format, and never read from a record, which could then excuse itself.
RELATIVE = 1e-9
# For what comes out of a search or a seeded simulation, which stops short of the last bits.
RELATIVE_SEARCHED = 1e-6
# A difference of numbers near 1 keeps their rounding error, however small it is itself.
ABSOLUTE = 1e-15

# A later release may add notes of other kinds, which an earlier record cannot be blamed for.
_NOTE_KINDS = (
    *("exclusion", "default", "ignored", "reading"),
    *("note", "assumption", "restriction", "warning"),
)


def differs(what: Text, kept: object, found: object, place: Place, field: str | None) -> Problem:
    a, b = shown(kept), shown(found)
    text = Text(
        f"{what.en}: the record has {a.en}, but the replay gives {b.en}.",
        f"{what.es}: en el registro figura {a.es}, pero al repetir el cálculo se obtiene {b.es}.",
    )
    return Problem(text, place, field)


def _identical(kept: list[object], found: list[object]) -> bool:
    """In type too, since Python takes `true` for 1."""
    return kept == found and list(map(type, kept)) == list(map(type, found))


def unequal(kept: RawRecord, found: RawRecord) -> Iterator[tuple[str, object, object]]:
    if list(kept) == list(found) and _identical(list(kept.values()), list(found.values())):
        return
    for key in kept | found:
        a, b = kept.get(key, ABSENT), found.get(key, ABSENT)
        if a != b or (type(a) is not type(b) and not is_same(a, b)):
            yield key, a, b


def _searched(edition: CompiledEdition) -> set[str]:
    """The names, and the result keys, of the values that stand on a per-case function."""
    names: set[str] = set()
    for node in edition.nodes.values():
        parts = [part for expression in node.expressions for part in tree.walk(expression)]
        calls = (part.formula for part in parts if isinstance(part, tree.Call))
        uses = (part.id for part in parts if isinstance(part, tree.Name))
        if any(formula and formula.per_case for formula in calls) or names.intersection(uses):
            names.add(node.name)
    return names | {edition.nodes[name].key for name in names}


@dataclass(frozen=True)
class _Level:
    """The cases, or the structures. A trace is read by name, so the order of steps is free."""

    kept_steps: list[RawRecord]
    steps: list[RawRecord]
    searched: set[str]
    known_notes: set[str]

    def row(self, kept: RawRecord, found: RawRecord, place: Place) -> Iterator[Problem]:
        if kept["id"] != found["id"]:
            yield differs(Text("Id", "Identificador"), kept["id"], found["id"], place, "id")
        for key, a, b in unequal(kept["verdicts"], found["verdicts"]):
            yield differs(Text("Verdict", "Dictamen"), a, b, place, key)
        yield from self._figures(
            Text("Result", "Resultado"), kept["values"], found["values"], place
        )
        notes = {name: name for name in found["notes"] if name in self.known_notes}
        for key, a, b in unequal({name: name for name in kept["notes"]}, notes):
            yield differs(Text("Note", "Nota"), a, b, place, key)
        if "errors" in kept:
            # One cause in common is enough: a release may list more, or fewer, that follow from it.
            a = {error["field"] for error in kept["errors"]}
            b = {error["field"] for error in found["errors"] if error["field"]} | {*kept["refused"]}
            if (a or b) and not a & b:
                what = Text("Fields in error", "Campos con error")
                yield differs(what, sorted(a, key=str), sorted(b, key=str), place, "errors")
        yield from self._trace(kept["trace"], found["trace"], place)

    def _figures(
        self, what: Text, kept: RawRecord, found: RawRecord, place: Place
    ) -> Iterator[Problem]:
        for key, a, b in unequal(kept, found):
            # A breakdown's parts are listed as `value.name`.
            searched = key in self.searched or key.rpartition(".")[0] in self.searched
            if not is_same(a, b, RELATIVE_SEARCHED if searched else RELATIVE, ABSOLUTE):
                yield differs(what, a, b, place, key)

    def _trace(self, kept: RawRecord, found: RawRecord, place: Place) -> Iterator[Problem]:
        is_same_way = self.kept_steps is self.steps and kept["taken"] == found["taken"]
        if is_same_way and _identical(kept["figures"], found["figures"]):
            return
        try:
            figures = _figures(self.kept_steps, kept), _figures(self.steps, found)
            if not is_same_way:
                taken = _taken(self.kept_steps, kept), _taken(self.steps, found)
                for key, a, b in unequal(*taken):
                    yield differs(Text("Clause or row", "Cláusula o fila"), a, b, place, key)
        except (ValueError, IndexError):
            text = Text(
                "The trace does not fit the record's list of steps.",
                "La traza no se corresponde con la lista de pasos del registro.",
            )
            yield Problem(text, place, "trace")
        else:
            yield from self._figures(Text("Step of the trace", "Paso de la traza"), *figures, place)


def _figures(steps: list[RawRecord], trace: RawRecord) -> RawRecord:
    names = (step["name"] for step in steps if step["result"] is None)
    return dict(zip(names, trace["figures"], strict=True))


def _taken(steps: list[RawRecord], trace: RawRecord) -> dict[str, list[str]]:
    taken = {}
    for step, word in zip(steps, trace["taken"].split(), strict=True):
        positions = [] if word == NO_BRANCH else word.split("+")
        taken[step["name"]] = sorted(step["branches"][int(at)]["id"] for at in positions)
    return taken


def _step_differences(kept: list[RawRecord], found: list[RawRecord]) -> Iterator[Problem]:
    what = Text("Step, or its citation", "Paso o su cita")
    if len({step["name"] for step in kept}) < len(kept):
        yield differs(Text("Steps", "Pasos"), len(kept), len(found), NOWHERE, "steps")
    for name, a, b in unequal(*({step["name"]: step for step in steps} for steps in (kept, found))):
        if not (isinstance(a, dict) and isinstance(b, dict)):
            yield differs(what, a, b, NOWHERE, name)
            continue
        for _, x, y in unequal(_parts(a), _parts(b)):
            yield differs(what, x, y, NOWHERE, name)


def _parts(step: RawRecord) -> RawRecord:
    return step | {"branches": len(step["branches"])} | {f"/{b['id']}": b for b in step["branches"]}


def differences(
    record: RawRecord, replay: RawRecord, edition: CompiledEdition
) -> Iterator[Problem]:
    notes = {name: note for name, note in replay["notes"].items() if note["kind"] in _NOTE_KINDS}
    searched = _searched(edition)
    for level in ("cases", "structures"):
        kept_steps, steps = record["steps"][level], replay["steps"][level]
        yield from _step_differences(kept_steps, steps)
        rows = _Level(steps if kept_steps == steps else kept_steps, steps, searched, set(notes))
        if len(record[level]) != len(replay[level]):
            ids = ([row["id"] for row in side[level]] for side in (record, replay))
            yield differs(Text("List", "Lista"), next(ids), next(ids), NOWHERE, level)
            continue
        for kept, found in zip(record[level], replay[level], strict=True):
            place = Place(case=found["id"])
            problems = rows.row(kept, found, place)
            yield from problems if level == "cases" else map(_of_structure, problems)
    for name, a, b in unequal(record["notes"], notes):
        yield differs(Text("Note, or its citation", "Nota o su cita"), a, b, NOWHERE, name)


def _of_structure(problem: Problem) -> Problem:
    name = problem.place.case
    lead = Text(f"Structure {name}. ", f"Estructura {name}. ")
    return Problem(lead + problem.text, NOWHERE, problem.field)
