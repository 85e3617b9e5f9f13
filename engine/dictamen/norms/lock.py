"""The lock file: the digest of every published revision, so that no edition changes quietly."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from dictamen.base.document import Section, place_of
from dictamen.base.errors import NormError, Problem
from dictamen.base.files import data_folder, write_whole
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text
from dictamen.norms.folders import Norm, read_norm_file
from dictamen.norms.items.item import RawItem

FORMAT = 1
LOCK = "lock.yaml"
_HEADER = (
    "# Written by `dictamen publish`. Do not edit it.\n"
    "# Lo escribe `dictamen publish`. No lo modifique.\n"
    f"format: {FORMAT}\npublished:\n"
)


@dataclass(frozen=True)
class Revision:
    edition: str
    number: int
    digest: str


def lock_path(norm: Norm, root: Path) -> Path:
    return root / "rules" / norm.id / LOCK


def _entries(norm: Norm, root: Path) -> list[RawItem]:
    if root not in norm.locks:
        path = lock_path(norm, root)
        norm.locks[root] = _validated(read_norm_file(path, root)) if path.exists() else []
    return norm.locks[root]


def _validated(lock: Section) -> list[RawItem]:
    if isinstance(version := lock.get("format"), int) and version > FORMAT:
        text = Text(
            f"This lock file is in format {version}. Update dictamen to read it.",
            f"Este archivo de huellas usa el formato {version}. Actualice dictamen para leerlo.",
        )
        raise NormError(Problem(text, place_of(lock, "format")))
    if problems := schema_problems(lock, "lock") or list(_repeats(lock["published"])):
        raise NormError(*problems)
    return list(lock["published"])


def _repeats(entries: Iterable[RawItem]) -> Iterator[Problem]:
    seen = set()
    for entry in entries:
        if (key := (entry["edition"], entry["revision"])) in seen:
            text = Text(
                f"Revision {key[1]} is listed twice. Restore this file from your last good copy.",
                f"La revisión {key[1]} figura dos veces. Restaure el archivo desde su última "
                "copia buena.",
            )
            yield Problem(text, place_of(entry), key[0])
        seen.add(key)


def published(norm: Norm) -> dict[str, dict[int, str]]:
    """The digest of each published revision, by edition. Raises `NormError` for a broken lock.

    An extension's lock cannot vouch for an edition of the norm that it extends. For a bundled
    name and revision the bundled lock wins, whatever a copy's says.
    """
    found: dict[str, dict[int, str]] = {}
    below: set[str] = set()
    for root in norm.roots:
        for entry in (entry for entry in _entries(norm, root) if entry["edition"] not in below):
            found.setdefault(entry["edition"], {})[int(entry["revision"])] = entry["digest"]
        below |= {*found, *(edition.id for edition in norm.editions_in(root))}
    for name, revisions in published_in_bundle(norm).items():
        found[name] = found.get(name, {}) | revisions
    return found


def published_in_bundle(norm: Norm) -> dict[str, dict[int, str]]:
    found: dict[str, dict[int, str]] = {}
    for entry in _entries(norm, data_folder()):
        found.setdefault(entry["edition"], {})[int(entry["revision"])] = entry["digest"]
    return found


def lock_problems(norm: Norm, root: Path, digests: Mapping[str, str]) -> Iterator[Problem]:
    """How one folder's editions break with what it published. `digests` are their present ones."""
    editions = {edition.id: edition for edition in norm.editions_in(root)}
    for entry in (entry for entry in _entries(norm, root) if entry["edition"] not in editions):
        text = Text(
            "This edition was published, but norm.yaml no longer lists it. Put it back, with "
            "`status: superseded` and a new revision if it is no longer used.",
            "Esta edición se publicó, pero norm.yaml ya no la recoge. Repóngala, con "
            "`status: superseded` y una revisión nueva si ya no se usa.",
        )
        yield Problem(text, place_of(entry), entry["edition"])
    own = {(entry["edition"], entry["revision"]) for entry in _entries(norm, root)}
    for name, every in published(norm).items():
        if name in editions and name in digests:
            edition = editions[name]
            # A copy of a bundled norm does not go back by lacking the bundle's later revisions.
            revisions = {
                n: x for n, x in every.items() if (name, n) in own or n <= edition.revision
            }
            if revisions and (fault := _break(edition.revision, digests[name], revisions)):
                yield Problem(fault, edition.place("revision"), name)


def _break(number: int, digest: str, revisions: Mapping[int, str]) -> Text | None:
    last = max(revisions)
    if number < last:
        return Text(
            f"Revision {last} is already published, so it cannot go back to {number}. Write "
            f"`revision: {last}`, or `revision: {last + 1}` if its content has changed.",
            f"Ya está publicada la revisión {last} y no se puede volver a la {number}. Escriba "
            f"`revision: {last}`, o `revision: {last + 1}` si el contenido ha cambiado.",
        )
    if revisions.get(number, digest) != digest:
        return Text(
            f"One of its layers, or its entry here, has changed since revision {number} was "
            f"published. Undo the change, or write `revision: {number + 1}` and run `dictamen "
            "publish`.",
            f"Alguna de sus capas, o esta entrada, ha cambiado desde que se publicó la revisión "
            f"{number}. Deshaga el cambio, o escriba `revision: {number + 1}` y ejecute `dictamen "
            "publish`.",
        )
    return None


def record(norm: Norm, root: Path, revisions: Iterable[Revision]) -> None:
    """Add revisions after those that the folder's lock already has."""
    kept = [Revision(e["edition"], e["revision"], e["digest"]) for e in _entries(norm, root)]
    lines = (
        f'  - {{edition: "{r.edition}", revision: {r.number}, digest: "{r.digest}"}}\n'
        for r in (*kept, *revisions)
    )
    write_whole(lock_path(norm, root), _HEADER + "".join(lines))
    del norm.locks[root]
