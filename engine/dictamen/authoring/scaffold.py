"""The first files of an own layer or a new norm. They pass `check` as they are."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from string import Template

from dictamen.authoring.examples import FOLDER
from dictamen.authoring.manifest_text import with_edition
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import data_folder, write_whole
from dictamen.base.schema import schema_problems
from dictamen.base.text import Lang, Text
from dictamen.norms.edition_files import KEPT
from dictamen.norms.folders import FORMAT, MANIFEST, TREES, Norm, find_norm, find_norms, norm_ids_in

_TEMPLATES = Path(__file__).with_name("scaffolds")
# A template's comments start with `#en` or `#es`, and only one language's are written.
_COMMENT = re.compile(r"^( *)#(en|es)( .*\n)", re.MULTILINE)


@dataclass(frozen=True)
class NewFiles:
    """`to_add` are lines for a norm.yaml that was there already, and was left as it is."""

    files: list[Path]
    manifest: Path
    to_add: str = ""


def write_layer(
    name: str, folder: Path, layer: str, base: str | None, beneath: Sequence[Path], lang: Lang
) -> NewFiles:
    """A layer on top of an edition, and the draft edition that ends in it."""
    norm = find_norm(name, [*beneath, folder] if norm_ids_in(folder) else beneath)
    below = norm.edition(base)
    require_new_layer(norm, below.id, layer, folder)
    values = _layer_values(norm, below.id, layer)
    entry = _filled("layer/edition.yaml", values, lang)
    rules = folder / "rules" / norm.id
    files = {
        rules / layer / "changes.yaml": _filled("layer/changes.yaml", values, lang),
        rules / layer / FOLDER / "examples.yaml": _filled("layer/examples.yaml", values, lang),
    }
    if (rules / MANIFEST).exists():
        return NewFiles(_write(files), rules / MANIFEST, entry)
    files[rules / MANIFEST] = _filled("layer/norm.yaml", values, lang) + entry
    return NewFiles(_write(files), rules / MANIFEST)


def require_new_layer(
    norm: Norm, base: str, layer: str, folder: Path, remedy: Text | str = ""
) -> None:
    edition = f"{base}+{layer}"
    _require_ids(layer, edition)
    # A folder that no edition lists would be read as part of the new layer.
    inside = (p.parent.name for tree in TREES for p in (folder / tree / norm.id).glob("*/*"))
    taken = {name.casefold() for name in (*norm.layers, *inside, KEPT)}
    if layer.casefold() in taken or edition in norm.editions:
        text = Text(
            f"{norm.id} already has a layer '{layer}'. Choose another name with --layer.",
            f"{norm.id} ya tiene la capa «{layer}». Elija otro nombre con --layer.",
        )
        raise UsageError(Problem(text + remedy, Place(str(folder))))


def _layer_values(norm: Norm, base: str, layer: str) -> dict[str, object]:
    layers = [*norm.editions[base].layers, layer]
    return {"norm": norm.id, "edition": f"{base}+{layer}", "layers": layers}


def add_layer(
    norm: Norm, base: str, layer: str, folder: Path, files: Mapping[Path, str], lang: Lang
) -> list[Path]:
    """Write a layer's `files` and list its draft edition, even in a norm.yaml that exists."""
    values, manifest = _layer_values(norm, base, layer), folder / "rules" / norm.id / MANIFEST
    entry = _filled("layer/edition.yaml", values, lang)
    if manifest.exists():
        return _write(files, {manifest: with_edition(manifest, entry)})
    return _write({**files, manifest: _filled("layer/norm.yaml", values, lang) + entry})


def write_norm(name: str, folder: Path, lang: Lang) -> NewFiles:
    """A small working norm, for its author to write over."""
    _require_ids(name)
    if name.casefold() in (taken.casefold() for taken in find_norms()):
        text = Text(
            f"'{name}' is a bundled norm. Choose another id, or use `dictamen new layer`.",
            f"«{name}» es una norma incluida. Elija otro id o use `dictamen new layer`.",
        )
        raise UsageError(text)
    rules = folder / "rules" / name
    targets = {
        "norm.yaml": rules / MANIFEST,
        "rules.yaml": rules / "ED1" / "rules.yaml",
        "examples.yaml": rules / "ED1" / FOLDER / "examples.yaml",
        "tables.yaml": folder / "tables" / name / "ED1" / "tables.yaml",
    }
    files = {path: _filled(f"norm/{file}", {"norm": name}, lang) for file, path in targets.items()}
    return NewFiles(_write(files), rules / MANIFEST)


def _require_ids(*names: str) -> None:
    for name in names:
        if schema_problems(name, "common", "slug") or name.endswith((".", "\n")):
            text = Text(
                f"'{name}' cannot be an id. Use a short name of letters, digits and hyphens.",
                f"«{name}» no sirve como id. Use un nombre corto con letras, cifras y guiones.",
            )
            raise UsageError(text)


def _filled(template: str, values: Mapping[str, object], lang: Lang) -> str:
    text = (_TEMPLATES / template).read_text(encoding="utf-8")
    spoken = _COMMENT.sub(lambda line: f"{line[1]}#{line[3]}" if line[2] == lang else "", text)
    # In quotes, so that an id such as 2010 stays text.
    quoted = {key: json.dumps(value) for key, value in values.items()}
    schemas = (data_folder() / "schemas").as_uri()
    return Template(spoken).substitute(quoted, format=FORMAT, date=date.today(), schemas=schemas)


def _write(files: Mapping[Path, str], last: Mapping[Path, str] | None = None) -> list[Path]:
    """All of them or none. Only the one that is written `last` may exist already."""
    _refuse_existing(files)
    written: list[Path] = []
    try:
        for path, text in {**files, **(last or {})}.items():
            _make_folder(path.parent)
            write_whole(path, text)
            written.append(path)
    except UsageError:
        for path in written:
            path.unlink()
        raise
    return sorted(written)


def _refuse_existing(paths: Iterable[Path]) -> None:
    text = Text(
        "This file exists already, so nothing was written. Choose another folder or name.",
        "Este archivo ya existe, y no se ha escrito nada. Elija otra carpeta u otro nombre.",
    )
    if found := [Problem(text, Place(str(p))) for p in paths if p.exists() or p.is_symlink()]:
        raise UsageError(*found)


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        text = Text(
            f"The folder cannot be created ({error.strerror}). Choose another place.",
            f"No se puede crear la carpeta ({error.strerror}). Elija otra ubicación.",
        )
        raise UsageError(Problem(text, Place(str(folder)))) from None
