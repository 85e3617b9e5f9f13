"""An edition's revisions: which files a name stands for, and keeping those that are published."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from dictamen.base.errors import NOWHERE, NormError, Place, Problem, UsageError
from dictamen.base.files import data_folder
from dictamen.base.text import NO_TEXT, Text
from dictamen.norms import lock
from dictamen.norms.edition_files import EditionFiles, current_files, keep, kept_path, read_kept
from dictamen.norms.folders import Norm
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.provenance import State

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


def _revision(norm: Norm, edition: str, number: int, layers: bool = True) -> EditionFiles | None:
    """As it was kept. One that was not is rebuilt, if only its base has changed since."""
    if number not in lock.published(norm).get(edition, ()):
        return None
    if kept := kept_revision(norm, f"{edition}@{number}", layers):
        return kept
    with suppress(NormError):
        return _as_locked(norm, current_files(norm, edition).numbered(number))
    return None


def revisions_of(norm: Norm, edition: str) -> list[ListedRevision]:
    """The published ones and the current one, oldest first."""
    entry, locked, found = norm.editions[edition], lock.published(norm).get(edition, {}), []
    for number in sorted({*locked, entry.revision}):
        why, usable = entry.why, True
        if number != entry.revision:
            # A damaged copy is told to whoever selects it, and by `check`.
            why = NO_TEXT
            with suppress(NormError):
                files = _revision(norm, edition, number, layers=False)
                why, usable = Text.of(files.entry.get("why")) if files else why, files is not None
        why = _FIRST if number == 1 and not why else why
        found.append(ListedRevision(number, why, locked.get(number), usable))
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
    edition, at, number = full_name(norm, name).partition("@")
    if at and (found := _revision(norm, edition, int(number))):
        return found
    files = current_files(norm, edition)
    if len(files.roots) == 1:
        return files
    if found := _as_locked(norm, files):
        return found
    itself = kept_revision(norm, files.name) if _locked(norm, files) else None
    return files.on(itself, _own_layers(norm, files)) if itself else on_newest_base(norm, files)


def on_newest_base(norm: Norm, files: EditionFiles) -> EditionFiles:
    """That base may be a published layer, which stays on an earlier base of its own."""
    base = newest_base(norm, files)
    below = files_for(norm, base.id) if base else files
    return files if below.is_current else files.on(below, _own_layers(norm, files))


def _locked(norm: Norm, files: EditionFiles) -> str | None:
    return lock.published(norm).get(files.id, {}).get(files.entry["revision"])


def _own_layers(norm: Norm, files: EditionFiles) -> list[str]:
    return [layer for layer in files.layers if norm.root_of(layer) == files.roots[-1]]


def _as_locked(norm: Norm, files: EditionFiles) -> EditionFiles | None:
    """The files on whichever base gives the lock's digest, since a lock alone names no base."""

    def candidates() -> Iterator[EditionFiles]:
        with suppress(NormError):
            yield on_newest_base(norm, files)
        yield files
        itself = kept_revision(norm, files.name)
        for kept in [itself] if itself else _kept_below(norm, files):
            yield files.on(kept, _own_layers(norm, files))

    locked = _locked(norm, files)
    for candidate in candidates() if locked else ():
        with suppress(NormError):
            if candidate.digest == locked:
                return candidate
    return None


def _kept_below(norm: Norm, files: EditionFiles) -> Iterator[EditionFiles]:
    """The kept revisions of the lower folders' editions, those with most of its layers first."""
    below = [e for root in files.roots[:-1] for e in norm.editions_in(root)]
    for edition in sorted(
        below, key=lambda e: -len(e.layers) * (set(e.layers) <= files.layers.keys())
    ):
        for number in sorted(lock.published(norm).get(edition.id, ()), reverse=True):
            if kept := kept_revision(norm, f"{edition.id}@{number}"):
                yield kept


def newest_base(norm: Norm, files: EditionFiles) -> EditionItem | None:
    """The edition of a lower folder that has most of this one's layers, as it is today."""
    lower = norm.roots[: norm.roots.index(norm.home_of(files.id))]
    below = [
        e for root in lower for e in norm.editions_in(root) if set(e.layers) <= files.layers.keys()
    ]
    return max(below, key=lambda edition: len(edition.layers), default=None)


def publish_revisions(norm: Norm, root: Path, new: Sequence[lock.Revision]) -> None:
    """Lock the new ones, and keep all that the folder has published."""
    for each in new:
        # One is left behind when a revision is taken out of the lock, to be published again.
        kept_path(norm, root, f"{each.edition}@{each.number}").unlink(missing_ok=True)
    if new:
        lock.record(norm, root, new)
    for edition in norm.editions_in(root):
        _keep_published(norm, edition.id)


def _keep_published(norm: Norm, edition: str) -> None:
    """Keep each published revision that is not yet kept, if its files can still be had."""
    for number in lock.published(norm).get(edition, ()):
        name = f"{edition}@{number}"
        if kept_revision(norm, name, False) or not (files := _revision(norm, edition, number)):
            continue
        base = files.base
        if files.is_current and (newest := newest_base(norm, files)):
            # A base that is not published may still change under its number, so it is given none.
            below = files_for(norm, newest.id)
            base = below.name if state_of(norm, below) == "published" else below.id
        keep(files, base, kept_path(norm, norm.home_of(edition), name))


def state_of(norm: Norm, files: EditionFiles) -> State:
    locked = _locked(norm, files)
    return "unpublished" if locked is None else "published" if locked == files.digest else "altered"
