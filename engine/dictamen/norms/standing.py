"""What the locks say of an edition's files, and the warnings that follow."""

from contextlib import suppress
from dataclasses import replace

from dictamen.base.errors import NormError
from dictamen.base.files import data_folder
from dictamen.base.text import Text, listed
from dictamen.norms import lock
from dictamen.norms.differences import content_differences, shown
from dictamen.norms.edition_files import EditionFiles
from dictamen.norms.folders import Norm
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.provenance import Provenance
from dictamen.norms.revisions import files_for, kept_revision, newest_base, state_of


def provenance_of(norm: Norm, files: EditionFiles) -> Provenance:
    state, below = state_of(norm, files), newest_base(norm, files)
    base = f"{below.id}@{below.revision}" if below else None
    number, newest = files.entry["revision"], norm.editions[files.id].revision
    bundled = lock.published_in_bundle(norm).get(files.id, {})
    found = Provenance(
        files.digest,
        state,
        tuple(str(root) for root in files.roots if root != data_folder()),
        newest if newest > number else None,
        base if files.is_current else files.base,
        base if not files.is_current and base != files.base else None,
        state == "altered" or (state == "unpublished" and bool(bundled)),
        by_revision=files.by_revision,
    )
    warnings = []
    if found.is_imitation:
        name = files.name if state == "altered" else f"{files.id}@{max(bundled)}"
        warnings.append(_imitation(files, name, kept_revision(norm, name)))
    elif state == "published" and bundled and number not in bundled:
        warnings.append(_published_apart(files))
    elif not (bundled or below) and lock.published_in_bundle(norm) and found.folders:
        warnings.append(_in_its_place(files, norm))
    if found.newer_base and not found.newest:
        warnings.append(_newer_base(found, files))
    if below and found.base == base and norm.home_of(below.id) != data_folder():
        theirs = provenance_of(norm, files_for(norm, below.id))
        # A published layer has the base's own files, whatever a copy beneath it holds.
        warnings += () if theirs.is_imitation and not files.is_current else theirs.warnings
        if theirs.is_imitation and files.is_current:
            found = replace(found, is_imitation=True, false_base=theirs.state)
    return replace(found, warnings=tuple(warnings))


def status_of(norm: Norm, edition: EditionItem) -> str:
    """As a loaded edition has it. A bundled one is taken at its word, and a broken one too."""
    if norm.home_of(edition.id) != data_folder():
        with suppress(NormError):
            if (found := provenance_of(norm, files_for(norm, edition.id))).is_imitation:
                return found.false_base or found.state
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


def _published_apart(files: EditionFiles) -> Text:
    return Text(
        f"{files.name} is not a revision that came with dictamen. Only the lock in "
        f"{files.roots[-1]} says that it is published: check who made it.",
        f"{files.name} no es una revisión incluida en dictamen. Solo el archivo de huellas de "
        f"{files.roots[-1]} la da por publicada: compruebe quién la hizo.",
    )


def _in_its_place(files: EditionFiles, norm: Norm) -> Text:
    return Text(
        f"{files.id} is not an edition that came with dictamen, nor a layer on one. "
        f"{files.roots[-1]} takes the place of the whole of {norm.id}: check who made it.",
        f"{files.id} no es una edición incluida en dictamen, ni una capa sobre una de ellas. "
        f"{files.roots[-1]} sustituye a toda la norma {norm.id}: compruebe quién la hizo.",
    )


def _newer_base(found: Provenance, files: EditionFiles) -> Text:
    return Text(
        f"{files.id} stands on {found.base}, as it did when it was published. A newer base exists, "
        f"{found.newer_base}: `dictamen check` on its folder says what moving to it would change.",
        f"{files.id} se apoya en {found.base}, como cuando se publicó. Hay una base más reciente, "
        f"{found.newer_base}: `dictamen check` sobre su carpeta dice qué cambiaría al pasar "
        "a ella.",
    )
