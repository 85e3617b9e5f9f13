"""From an edited workbook to a layer's file, and to its edition's entry in norm.yaml."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dictamen.authoring.exchange.layer_text import changes_text
from dictamen.authoring.exchange.stamp import read_stamp
from dictamen.authoring.exchange.workbook import Edits
from dictamen.authoring.scaffold import add_layer, require_new_layer
from dictamen.base import limits
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import data_folder, read_bytes, too_large, write_whole
from dictamen.base.text import Lang, Text
from dictamen.cases.formats.workbooks import workbook_grids
from dictamen.norms import lock
from dictamen.norms.edition_files import current_files
from dictamen.norms.folders import Norm, find_norms, norm_ids_in
from dictamen.norms.loading import compile_files

WORKBOOK_BYTES = 16 * limits.MIB
_HEADER = "# dictamen tables import\n"
_NO_CITE = Text(
    "Give the clause of the document that makes these changes.",
    "Indique el apartado del documento que introduce estos cambios.",
)
_TRY_REPLACE = Text(
    " To import over it, add --replace.", " Para importar sobre ella, añada --replace."
)


@dataclass(frozen=True)
class ImportedLayer:
    """With no change there is no `edition`, and no `files` were written."""

    norm: str
    base: str
    edition: str | None
    files: list[Path]
    warnings: list[Problem]


def import_workbook(
    file: Path,
    folder: Path,
    layer: str,
    cite: str,
    replace: bool,
    beneath: Sequence[Path],
    lang: Lang,
) -> ImportedLayer:
    if not cite.strip():
        raise UsageError(Problem(_NO_CITE, field="--cite"))
    grids = workbook_grids(read_bytes(file, WORKBOOK_BYTES), str(file), None)
    stamp = read_stamp(grids, str(file))
    norm = find_norms(folders_with(folder, beneath)).get(stamp.norm)
    if norm is None or stamp.edition not in norm.editions:
        text = Text(
            f"It was exported from {stamp.norm} {stamp.edition}, which is not here. Name the "
            "folder that holds it with --norms.",
            f"Se exportó de {stamp.norm} {stamp.edition}, que no está aquí. Indique su carpeta con "
            "--norms.",
        )
        raise UsageError(Problem(text, Place(str(file))))
    path = folder / "rules" / norm.id / layer / "changes.yaml"
    again = _was_imported(norm, stamp.edition, layer, path)
    if not (again and replace):
        require_new_layer(norm, stamp.edition, layer, folder, _TRY_REPLACE if again else "")
    # The new edition will stand on today's layers, whatever base the exported one is held to.
    files = current_files(norm, stamp.edition)
    edits = Edits(stamp, compile_files(norm, files), str(file))
    edits.read(grids, files, layer, cite.strip())
    if not edits.changes:
        return ImportedLayer(norm.id, stamp.edition, None, [], edits.warnings)
    schema = (data_folder() / "schemas" / "layer.schema.json").as_uri()
    written = f"# yaml-language-server: $schema={schema}\n{_HEADER}{changes_text(edits.changes)}"
    if len(written.encode()) > limits.NORM_FILE_BYTES:
        raise too_large(str(path), limits.NORM_FILE_BYTES)
    if again:
        write_whole(path, written)
    made = [path] if again else add_layer(norm, stamp.edition, layer, folder, {path: written}, lang)
    return ImportedLayer(norm.id, stamp.edition, f"{stamp.edition}+{layer}", made, edits.warnings)


def folders_with(folder: Path, beneath: Sequence[Path]) -> list[Path]:
    """The folders to read norms from, with the one to write in on top if it has any."""
    others = [other for other in beneath if other.resolve() != folder.resolve()]
    return [*others, folder] if norm_ids_in(folder) else others


def _was_imported(norm: Norm, base: str, layer: str, path: Path) -> bool:
    """Whether the layer came from a workbook of this same edition, and nothing published has it."""
    published = lock.published(norm)
    return (
        f"{base}+{layer}" in norm.editions
        and not any(layer in e.layers and e.id in published for e in norm.editions.values())
        and path.is_file()
        and _HEADER.strip().encode() in read_bytes(path, limits.NORM_FILE_BYTES)
    )
