"""What `check` says of a norm's revisions: the kept copies, and a layer's newer base."""

from collections.abc import Iterator, Sequence

from dictamen.authoring.check.subjects import Subject
from dictamen.authoring.examples import mismatches, rejections, work_examples
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.text import Text, listed, suggestion
from dictamen.norms import lock
from dictamen.norms.differences import content_differences, item_of
from dictamen.norms.edition_files import current_files, kept_path, read_kept
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.loading import compile_files, with_readings
from dictamen.norms.model import CompiledEdition
from dictamen.norms.revisions import files_for, newest_base, on_newest_base, state_of

_NOT_AS_LOCKED = Text(
    "This kept revision does not have the digest in the lock. Restore it from your last good copy.",
    "Esta revisión guardada no tiene la huella registrada. Restáurela de su última copia buena.",
)


def kept_problems(subject: Subject) -> Iterator[Problem]:
    norm, own = subject.norm, {edition.id for edition in subject.editions}
    for edition, revisions in lock.published(norm).items():
        for number, digest in revisions.items() if edition in own else ():
            path = kept_path(norm, subject.root, f"{edition}@{number}")
            if path.exists() and read_kept(path, subject.root).digest != digest:
                yield Problem(_NOT_AS_LOCKED, Place(str(path)), edition)


def unexplained(entry: EditionItem) -> Iterator[Problem]:
    if entry.revision > 1 and not entry.why:
        text = Text(
            f"Say in a line why revision {entry.revision} was made: add `why:` before publishing.",
            f"Diga en una línea por qué se hace la revisión {entry.revision}: añada `why:` "
            "antes de publicar.",
        )
        yield Problem(text, entry.place("revision"), entry.id)


def stray_corrections(edition: CompiledEdition) -> Iterator[Problem]:
    """One may name an item that the revision removed, so this is only a warning."""
    ids = {item["id"] for items in edition.items.raw.values() for item in items}
    named = (name.partition(".")[0] for each in edition.entry.corrections for name in each.items)
    for name in (name for name in named if name not in ids):
        lead = Text(
            f"A correction names '{name}', which this edition does not have. ",
            f"Una corrección nombra «{name}», que esta edición no tiene. ",
        )
        yield Problem(lead + suggestion(name, ids), field=edition.id)


def altered_base(subject: Subject, entry: EditionItem) -> Iterator[Problem]:
    """Or the altered rules would be kept, and pass for published, under the layer's name."""
    norm = subject.norm
    base = newest_base(norm, files_for(norm, entry.id))
    if base and state_of(norm, files_for(norm, base.id)) == "altered":
        text = Text(
            f"It stands on files that are not what was published as {base.id}@{base.revision}. "
            f"Restore those in {norm.home_of(base.id)} before publishing.",
            f"Se apoya en archivos que no son lo que se publicó como {base.id}@{base.revision}. "
            f"Restaure los de {norm.home_of(base.id)} antes de publicar.",
        )
        yield Problem(text, entry.place("layers"), entry.id)


def moving_problems(
    subject: Subject, pinned: CompiledEdition, examples: Sequence[ExampleItem]
) -> Iterator[Problem]:
    """What a published layer's move to the newest base would change, its own examples included."""
    norm, found = subject.norm, pinned.provenance
    place, step = norm.editions[pinned.id].place("revision"), pinned.revision + 1
    lead = Text(f"On {found.newer_base}: ", f"Sobre {found.newer_base}: ")
    text = Text(
        f"It stands on {found.base}, and a newer base exists, {found.newer_base}. To move to it, "
        f"write `revision: {step}` and publish.",
        f"Se apoya en {found.base} y hay una base más reciente, {found.newer_base}. Para pasar a "
        f"ella, escriba `revision: {step}` y publique.",
    )
    base = norm.editions[(found.newer_base or "").partition("@")[0]]
    text += Text.of(" ") + base.why if base.why else ""
    try:
        moved = compile_files(norm, on_newest_base(norm, current_files(norm, pinned.id)))
        paths = (path for path, _, _ in content_differences(pinned.content, moved.content))
        items = list(dict.fromkeys(map(item_of, paths)))
        changes = (
            Text(" That would change ", " Eso cambiaría ") + listed(items, len(items), 30) + "."
        )
        yield Problem(text + changes, place, pinned.id)
        for example in (example for example in examples if pinned.id in example.editions):
            for worked in work_examples(with_readings(moved, example.readings), [example]):
                for problem in (*rejections(worked), *mismatches(worked)):
                    yield Problem(lead + problem.text, problem.place, problem.field)
    except DictamenError as error:
        yield Problem(text, place, pinned.id)
        yield from (Problem(lead + each.text, each.place, each.field) for each in error.problems)
