"""Finding norms in folders, and reading their manifests and layer files."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import TypeVar

from dictamen.base import limits
from dictamen.base.document import Section, place_of, updated
from dictamen.base.errors import InputError, NormError, Place, Problem, UsageError
from dictamen.base.files import data_folder, decode, read_bytes
from dictamen.base.schema import schema_problems
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text, fold, suggestion
from dictamen.norms.cache import cached, files_digest
from dictamen.norms.dating import default_edition, undated_rivals
from dictamen.norms.items.item import RawItem
from dictamen.norms.items.manifest import EditionItem, Manifest, parse_editions, parse_manifest

FORMAT = 1
MANIFEST = "norm.yaml"
TREES = ("rules", "tables")
_Kept = TypeVar("_Kept")


@lru_cache(maxsize=256)
def parse_norm_file(data: bytes, name: str) -> Section:
    """Cached by content, so that an edited file is seen at once. Never change what it returns."""
    written = decode(data, name)
    # A failed copy leaves such a file, and its rules would be dropped quietly. A comment is meant.
    if not written.strip():
        text = Text(
            "The file is empty. Restore its content, or delete it.",
            "El archivo está vacío. Recupere su contenido o bórrelo.",
        )
        raise InputError(Problem(text, Place(name)))
    document = load_yaml(written, name)
    if document is None:
        document = Section(Place(name, 1))
    if not isinstance(document, Section):
        text = Text(
            "The file must start with a key such as `rules:` or `tables:`. Add it.",
            "El archivo debe empezar por una clave como `rules:` o `tables:`. Añádala.",
        )
        raise InputError(Problem(text, Place(name, 1)))
    document.written = written
    return document


def require_inside(path: Path, root: Path) -> None:
    if not path.resolve().is_relative_to(root.resolve()) or not path.is_file():
        text = Text(
            "This is not a file inside the norm's folder. Replace the link with the file itself.",
            "No es un archivo de la carpeta de la norma. Sustituya el enlace por el archivo.",
        )
        raise NormError(Problem(text, Place(str(path))))


def read_norm_file(path: Path, root: Path) -> Section:
    """One YAML file of a norm, not yet validated. It may not be a link out of `root`."""
    require_inside(path, root)
    try:
        return parse_norm_file(read_bytes(path, limits.NORM_FILE_BYTES), str(path))
    except InputError as error:
        raise NormError(*error.problems) from None


@dataclass(frozen=True)
class Norm:
    """A norm on disk. `roots` hold `rules/` and `tables/`; the later ones extend the first."""

    id: str
    roots: tuple[Path, ...]
    # What has been read and validated, by root. Finding the norm again reads it afresh.
    locks: dict[Path, list[RawItem]] = field(default_factory=dict, compare=False, repr=False)
    _manifests: dict[Path, Section] = field(default_factory=dict, compare=False, repr=False)

    @property
    def bundled(self) -> bool:
        return self.roots == (data_folder(),)

    def kept(self, name: str, work: Callable[[], _Kept], read: str = "") -> _Kept:
        """What `work` makes of its files. For a bundled norm, it is kept for later runs.

        `read` is the digest of any content that `work` has from an earlier look at them.
        """
        if not self.bundled:
            return work()
        folders = [data_folder() / part / self.id for part in TREES]
        return cached(f"{self.id} {name}", lambda: files_digest(folders) + read.encode(), work)

    def manifest_in(self, root: Path) -> Section:
        if root not in self._manifests:
            self._manifests[root] = self.kept("manifest", partial(self._read_manifest, root))
        return self._manifests[root]

    def _read_manifest(self, root: Path) -> Section:
        manifest = read_norm_file(root / "rules" / self.id / MANIFEST, root)
        if isinstance(version := manifest.get("format"), int) and version > FORMAT:
            text = Text(
                f"This norm is in format {version}. Update dictamen to read it.",
                f"Esta norma usa el formato {version}. Actualice dictamen para leerla.",
            )
            raise NormError(Problem(text, place_of(manifest, "format")))
        if problems := schema_problems(manifest, "norm"):
            raise NormError(*problems)
        if manifest["id"] != self.id:
            text = Text(
                f"The id must be the folder's name, '{self.id}'. Rename one of them.",
                f"El id debe ser el nombre de la carpeta, «{self.id}». Cambie uno de los dos.",
            )
            raise NormError(Problem(text, place_of(manifest, "id")))
        return manifest

    @cached_property
    def raw_manifest(self) -> RawItem:
        """The base manifest, with the editions and sources that extensions add."""
        parts = [self.manifest_in(root) for root in self.roots]
        if parts[0].get("extends"):
            text = Text(
                f"There is no norm '{self.id}' to extend. Correct the id, or remove `extends`.",
                f"No hay una norma «{self.id}» que ampliar. Corrija el id o quite `extends`.",
            )
            raise NormError(Problem(text, place_of(parts[0], "extends")))
        lists = {
            key: [entry for part in parts for entry in part.get(key, ())]
            for key in ("editions", "sources")
        }
        if problems := [p for entries in lists.values() for p in repeated_ids(entries)]:
            raise NormError(*problems)
        return updated(parts[0], lists)

    @cached_property
    def manifest(self) -> Manifest:
        raw = self.raw_manifest
        return parse_manifest(raw, raw["sources"], raw["editions"])

    @property
    def editions(self) -> dict[str, EditionItem]:
        return {edition.id: edition for edition in self.manifest.editions}

    @property
    def example(self) -> Path | None:
        """The file of cases that it offers for trying it. A copy of the norm may lack that."""
        for root in reversed(self.roots):
            if (name := self.manifest_in(root).get("example")) and (root / name).exists():
                require_inside(root / name, root)
                return root / str(name)
        return None

    def example_problems(self, root: Path) -> list[Problem]:
        manifest = self.manifest_in(root)
        if not (name := manifest.get("example")) or (root / name).is_file():
            return []
        text = Text(
            f"There is no file {name} beside the folder `rules`. Add it, or remove `example`.",
            f"No existe {name} junto a la carpeta `rules`. Añádalo o quite `example`.",
        )
        return [Problem(text, place_of(manifest, "example"))]

    def editions_in(self, root: Path) -> tuple[EditionItem, ...]:
        return parse_editions(self.manifest_in(root)["editions"])

    @property
    def layers(self) -> list[str]:
        return list(dict.fromkeys(x for e in self.editions.values() for x in e.layers))

    @property
    def default(self) -> EditionItem:
        return default_edition(self.manifest.editions)

    def edition(self, name: str | None = None, place: Place | None = None) -> EditionItem:
        """The edition of that name, or else the default, unless that is in doubt."""
        if name is None:
            if problems := list(undated_rivals(self.manifest.editions)):
                raise UsageError(*problems)
            return self.default
        for known, entry in self.editions.items():
            if known == name:
                return entry
        for known, entry in self.editions.items():
            if fold(known).replace(" ", "") == fold(name).replace(" ", ""):
                return entry
        names = ", ".join(self.editions)
        text = Text(
            f"{self.id} has no edition '{name}'. Use one of: {names}.",
            f"{self.id} no tiene la edición «{name}». Use una de estas: {names}.",
        )
        raise UsageError(Problem(text, place or Place(), "edition"))

    def home_of(self, edition: str) -> Path:
        """The root that lists an edition."""
        return next(r for r in self.roots if any(e.id == edition for e in self.editions_in(r)))

    def root_of(self, layer: str) -> Path:
        """The one root that holds a layer, so that an extension cannot alter a base layer."""
        holders = [
            root
            for root in self.roots
            if any((root / part / self.id / layer).is_dir() for part in TREES)
        ]
        if len(holders) == 1:
            return holders[0]
        if holders:
            text = Text(
                f"The layer '{layer}' exists already in {holders[0]}. Give yours another name.",
                f"La capa «{layer}» ya existe en {holders[0]}. Dé otro nombre a la suya.",
            )
            raise NormError(Problem(text, Place(str(holders[1]))))
        text = Text(
            f"The layer '{layer}' has no folder. Create rules/{self.id}/{layer}, or correct it.",
            f"La capa «{layer}» no tiene carpeta. Cree rules/{self.id}/{layer} o corríjala.",
        )
        edition = next(entry for entry in self.editions.values() if layer in entry.layers)
        raise NormError(Problem(text, edition.place("layers")))

    def read_layer(self, layer: str, subfolder: str = "") -> list[Section]:
        """A layer's files in name order, rules before tables. They are not yet validated."""
        root = self.root_of(layer)
        folders = [root / part / self.id / layer / subfolder for part in TREES]
        paths = [path for folder in folders for path in _yaml_files(folder)]
        if len(paths) > limits.NORM_FILES:
            text = Text(
                f"The layer has more than {limits.NORM_FILES} files. Join some of them.",
                f"La capa tiene más de {limits.NORM_FILES} archivos. Reúna algunos.",
            )
            raise NormError(Problem(text, Place(str(folders[0]))))
        documents: list[Section] = []
        problems: list[Problem] = []
        for path in paths:
            try:
                documents.append(read_norm_file(path, root))
            except NormError as error:
                problems.extend(error.problems)
        if problems:
            raise NormError(*problems)
        return documents


def _yaml_files(folder: Path) -> list[Path]:
    """Refuses `limits.yaml.txt`, as Notepad saves it: skipping it would drop a change quietly."""
    entries = sorted(folder.iterdir(), key=lambda path: path.name) if folder.is_dir() else []
    visible = [path for path in entries if not path.name.startswith((".", "~"))]
    for path in visible:
        if path.name.lower().endswith((".yaml.txt", ".yml.txt")):
            text = Text(
                "This file would not be read. Rename it so that it ends in .yaml.",
                "Este archivo no se leería. Cambie su nombre para que termine en .yaml.",
            )
            raise NormError(Problem(text, Place(str(path))))
    return [path for path in visible if path.suffix.lower() in (".yaml", ".yml")]


def repeated_ids(entries: Iterable[RawItem]) -> list[Problem]:
    return repeated_names((entry["id"], place_of(entry)) for entry in entries)


def repeated_names(named: Iterable[tuple[str, Place]]) -> list[Problem]:
    seen: dict[str, Place] = {}
    problems = []
    for name, place in named:
        if first := seen.get(name):
            text = Text(
                f"The id '{name}' is already used ({first('en')}). Rename one of them.",
                f"El id «{name}» ya está en uso ({first('es')}). Cambie uno de los dos.",
            )
            problems.append(Problem(text, place))
        seen.setdefault(name, place)
    return problems


def norm_ids_in(root: Path) -> list[str]:
    return sorted(path.parent.name for path in root.glob(f"rules/*/{MANIFEST}"))


def find_norms(folders: Sequence[Path] = ()) -> dict[str, Norm]:
    """The bundled norms and those in `folders`. A whole norm there hides a bundled namesake."""
    norms = {name: Norm(name, (data_folder(),)) for name in norm_ids_in(data_folder())}
    for root in dict.fromkeys(folders):
        if not (names := norm_ids_in(root)):
            text = Text(
                f"No norm is here. Name the folder that holds rules/<norm>/{MANIFEST}.",
                f"Aquí no hay normas. Indique la carpeta que contiene rules/<norma>/{MANIFEST}.",
            )
            raise UsageError(Problem(text, Place(str(root))))
        if root.resolve() == data_folder():
            continue
        for name in names:
            extends = read_norm_file(root / "rules" / name / MANIFEST, root).get("extends")
            below = norms[name].roots if extends and name in norms else ()
            norms[name] = Norm(name, (*below, root))
    return norms


def find_norm(name: str, folders: Sequence[Path] = (), place: Place | None = None) -> Norm:
    return norm_named(name, find_norms(folders), place)


def norm_named(name: str, norms: Mapping[str, Norm], place: Place | None = None) -> Norm:
    if name in norms:
        return norms[name]
    for known, norm in norms.items():
        if fold(known).replace(" ", "-") == fold(name).replace(" ", "-"):
            return norm
    lead = Text(f"There is no norm '{name}'. ", f"No existe la norma «{name}». ")
    raise UsageError(Problem(lead + suggestion(name, norms), place or Place(), "norm"))
