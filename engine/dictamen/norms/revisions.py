"""An edition's revisions: which files a name stands for, and what the locks say of them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from dictamen.base.errors import NOWHERE, NormError, Place, Problem, UsageError
from dictamen.base.files import data_folder
from dictamen.base.text import NO_TEXT, Text, listed
from dictamen.norms import lock
from dictamen.norms.differences import content_differences, shown
from dictamen.norms.edition_files import EditionFiles, current_files, keep, kept_path, read_kept
from dictamen.norms.folders import Norm
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.provenance import Provenance, State

_FIRST = Text("First publication.", "Primera publicación.")


@dataclass(frozen=True)
class ListedRevision:
    """One that is not `usable` was published before revisions were kept."""

    number: int
    why: Text
    digest: str | None
    usable: bool


def kept_revision(norm: Norm, name: str, with_layers: bool = True) -> EditionFiles | None:
    """`name` is such as ED1@1. For a bundled name, the bundled copy wins."""
    for root in (data_folder(), *norm.roots):
        if (path := kept_path(norm, root, name)).exists():
            return read_kept(path, root, with_layers)
    return None


def revisions_of(norm: Norm, edition: str) -> list[ListedRevision]:
    """The published ones and the current one, oldest first."""
    entry, locked, found = norm.editions[edition], lock.published(norm).get(edition, {}), []
    for number in sorted({*locked, entry.revision}):
        kept = (
            None if number == entry.revision else kept_revision(norm, f"{edition}@{number}", False)
        )
        why = (
            Text.of(kept.entry.get("why"))
            if kept
            else entry.why
            if number == entry.revision
            else NO_TEXT
        )
        usable = number == entry.revision or kept is not None
        found.append(
            ListedRevision(
                number, why or (_FIRST if number == 1 else why), locked.get(number), usable
            )
        )
    return found


def full_name(norm: Norm, name: str | None, place: Place = NOWHERE) -> str:
    """An edition's id as the norm spells it, with its `@revision` if one was asked for."""
    written, at, number = (name or "").partition("@")
    edition = norm.edition(written if name is not None else None, place).id
    if not at:
        return edition
    known = {str(each.number): each for each in revisions_of(norm, edition)}
    if (found := known.get(number.strip())) and found.usable:
        return f"{edition}@{found.number}"
    usable = ", ".join(f"{edition}@{each.number}" for each in known.values() if each.usable)
    text = Text(
        f"{edition} has no revision '{number}'. ", f"{edition} no tiene la revisión «{number}». "
    )
    if found:
        text = Text(
            f"{name} was published without a copy of its files, so only its records can be "
            "replayed. ",
            f"{name} se publicó sin copia de sus archivos, y solo pueden repetirse sus registros. ",
        )
    raise UsageError(
        Problem(
            text + Text(f"Use one of: {usable}.", f"Use una de estas: {usable}."), place, "edition"
        )
    )


def files_for(norm: Norm, name: str | None) -> EditionFiles:
    """A published layer stays on the base that it was published on. Any other takes the newest."""
    name = full_name(norm, name)
    if "@" in name and (kept := kept_revision(norm, name)):
        return kept
    files = current_files(norm, name.partition("@")[0])
    locked = lock.published(norm).get(files.id, {}).get(files.entry["revision"])
    if locked is None or len(files.roots) == 1:
        return files
    own = [layer for layer in files.layers if norm.root_of(layer) == files.roots[-1]]
    itself = kept_revision(norm, files.name)
    # A lock alone names no base, so the base is the one that gives its digest.
    for kept in (None, itself, *([] if itself else _kept_below(norm, files))):
        candidate = files.on(kept, own) if kept else files
        with suppress(NormError):
            if candidate.digest == locked:
                return candidate
    return files.on(itself, own) if itself else files


def _kept_below(norm: Norm, files: EditionFiles) -> Iterator[EditionFiles]:
    """The kept revisions of the lower folders' editions, those with most of its layers first."""
    below = [e for root in files.roots[:-1] for e in norm.editions_in(root)]
    for edition in sorted(
        below, key=lambda e: -len(e.layers) * (set(e.layers) <= files.layers.keys())
    ):
        for number in sorted(lock.published(norm).get(edition.id, ()), reverse=True):
            if kept := kept_revision(norm, f"{edition.id}@{number}"):
                yield kept


def newest_base(norm: Norm, files: EditionFiles) -> str | None:
    """The edition of a lower folder that has most of this one's layers, as it is today."""
    lower = norm.roots[: norm.roots.index(norm.home_of(files.id))]
    below = [
        e for root in lower for e in norm.editions_in(root) if set(e.layers) <= files.layers.keys()
    ]
    base = max(below, key=lambda edition: len(edition.layers), default=None)
    return f"{base.id}@{base.revision}" if base else None


def keep_current(norm: Norm, edition: str) -> None:
    """Keep the files of an edition's present revision, if it is published and not yet kept."""
    files = files_for(norm, edition)
    if state_of(norm, files) == "published" and not kept_revision(norm, files.name, False):
        base = files.base if not files.is_current else newest_base(norm, files)
        keep(files, base, kept_path(norm, norm.home_of(edition), files.name))


def state_of(norm: Norm, files: EditionFiles) -> State:
    locked = lock.published(norm).get(files.id, {}).get(files.entry["revision"])
    return "unpublished" if locked is None else "published" if locked == files.digest else "altered"


def provenance_of(norm: Norm, files: EditionFiles) -> Provenance:
    state, base = state_of(norm, files), newest_base(norm, files)
    newest = norm.editions[files.id].revision
    bundled = lock.published_in_bundle(norm).get(files.id)
    found = Provenance(
        files.digest,
        state,
        tuple(str(root) for root in files.roots if root != data_folder()),
        newest if newest > files.entry["revision"] else None,
        base if files.is_current else files.base,
        base if not files.is_current and base != files.base else None,
        state == "altered" or (state == "unpublished" and bundled is not None),
    )
    warnings = []
    if found.is_imitation:
        name = files.name if state == "altered" or not bundled else f"{files.id}@{max(bundled)}"
        warnings.append(_imitation(files, name, kept_revision(norm, name)))
    if found.newer_base and not found.newest:
        warnings.append(_newer_base(found, files))
    if base and files.is_current and norm.roots[0] != data_folder():
        below = provenance_of(norm, files_for(norm, base.partition("@")[0]))
        warnings += below.warnings[: below.is_imitation]
    return replace(found, warnings=tuple(warnings))


def status_of(norm: Norm, edition: EditionItem) -> str:
    """As a loaded edition has it. A bundled one is taken at its word, and a broken one too."""
    if norm.home_of(edition.id) != data_folder():
        with suppress(NormError):
            if (found := provenance_of(norm, files_for(norm, edition.id))).is_imitation:
                return found.state
    return edition.status


def _imitation(files: EditionFiles, name: str, published: EditionFiles | None) -> Text:
    text = Text(
        f"These files call themselves {files.id}, but are not what was published as {name}.",
        f"Estos archivos dicen ser {files.id}, pero no son lo que se publicó como {name}.",
    )
    if published and (found := list(content_differences(published.content, files.content))):
        each = (Text.of(f"{path}: ") + shown(a) + " → " + shown(b) for path, a, b in found)
        text += Text(" They differ in ", " Difieren en ") + listed(each, len(found), 8) + "."
    return text + Text(
        " Restore them, or make the change in a layer with its own edition name.",
        " Restáurelos, o haga el cambio en una capa con su propio nombre de edición.",
    )


def _newer_base(found: Provenance, files: EditionFiles) -> Text:
    return Text(
        f"{files.id} stands on {found.base}, as it did when it was published. A newer base exists, "
        f"{found.newer_base}: `dictamen check` on its folder says what moving to it would change.",
        f"{files.id} se apoya en {found.base}, como cuando se publicó. Hay una base más reciente, "
        f"{found.newer_base}: `dictamen check` sobre su carpeta dice qué cambiaría al pasar "
        "a ella.",
    )
