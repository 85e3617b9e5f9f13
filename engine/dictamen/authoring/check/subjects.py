"""Which norms, and which of their folders, a maintainer means."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import data_folder
from dictamen.base.text import Text
from dictamen.norms.folders import TREES, Norm, find_norm, find_norms, norm_ids_in
from dictamen.norms.items.manifest import EditionItem


@dataclass(frozen=True)
class Subject:
    """What one folder holds of a norm: all of it, or the editions and layers that it adds."""

    norm: Norm
    root: Path

    @property
    def editions(self) -> tuple[EditionItem, ...]:
        return self.norm.editions_in(self.root)

    @property
    def layers(self) -> list[str]:
        return list(dict.fromkeys(layer for e in self.editions for layer in e.layers))

    def owns(self, place: Place) -> bool:
        folders = (self.root / part / self.norm.id for part in TREES)
        return any(Path(place.file or "").is_relative_to(folder) for folder in folders)


def files_of(norm: Norm) -> list[Path]:
    """All that the norm's folders hold, none of which an output may overwrite."""
    return [
        path for root in norm.roots for tree in TREES for path in (root / tree / norm.id).rglob("*")
    ]


def _root_of(path: Path) -> tuple[Path, str | None]:
    """The folder that holds `rules/`, and the norm that `path` lies in, if it lies in one."""
    if not path.exists():
        text = Text(
            "There is no such folder. Check its name.", "La carpeta no existe. Compruebe el nombre."
        )
        raise UsageError(Problem(text, Place(str(path))))
    if norm_ids_in(path):
        return path, None
    for start in (path, path.resolve()):
        for root in (parent for parent in start.parents if norm_ids_in(parent)):
            tree, *inside = start.relative_to(root).parts
            if tree in TREES and ".." not in inside:
                return root, next(iter(inside), None)
    return path, None


def find_subjects(folder: Path | None, beneath: Sequence[Path], name: str | None) -> list[Subject]:
    """The norms in `folder`; without it, those in `beneath`, or else the bundled ones."""
    roots = list(beneath)
    if folder is not None:
        root, inside = _root_of(folder)
        roots = [*(other for other in roots if other.resolve() != root.resolve()), root]
        name = name or inside
    norms = [find_norm(name, roots)] if name else list(find_norms(roots).values())
    asked = {root.resolve() for root in (roots[-1:] if folder else roots or [data_folder()])}
    subjects = [
        Subject(norm, root) for norm in norms for root in norm.roots if root.resolve() in asked
    ]
    if not subjects:
        text = Text(
            f"The norm '{name}' is not in this folder. Leave out the folder, or --norm.",
            f"La norma «{name}» no está en esta carpeta. Omita la carpeta o --norm.",
        )
        raise UsageError(Problem(text, Place(str(roots[-1]))))
    return subjects
