"""The files that an edition's content is made of: in a norm's folders, or as they were kept."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path, PurePath

from dictamen.base import limits
from dictamen.base.document import Section
from dictamen.base.errors import InputError, NormError, Place, Problem
from dictamen.base.files import decode, read_bytes, write_whole
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text
from dictamen.norms.digest import UNSEALED, edition_digest
from dictamen.norms.disputes import disputes
from dictamen.norms.folders import FORMAT, MANIFEST, Norm, parse_norm_file, require_inside
from dictamen.norms.items.item import RawItem
from dictamen.norms.layers import DISPUTED, Content, stack_layers

KEPT_FORMAT = 1
KEPT = "revisions"
_ABOUT = ("id", "name", "title", "notice")
_DAMAGED = Text(
    "This kept revision is damaged, or of a later format. Restore it from your last good copy.",
    "Esta revisión guardada está dañada o usa un formato posterior. Restáurela de una copia buena.",
)


def validate(documents: Iterable[Mapping[str, object]], schema: str = "layer") -> None:
    if problems := [p for document in documents for p in schema_problems(document, schema)]:
        raise NormError(*problems)


@dataclass(frozen=True)
class EditionFiles:
    """`manifests` stand base first, and `roots` are the folders that they all came from.

    `base` names the kept revision whose layers it stands on. It `is_current` if it has none.
    One that is `by_revision` stands for a name such as ED1@1, whatever the folders hold today.
    """

    id: str
    manifests: Sequence[Section]
    layers: Mapping[str, Sequence[Section]]
    roots: tuple[Path, ...]
    base: str | None = None
    is_current: bool = True
    by_revision: bool = False

    @property
    def entry(self) -> RawItem:
        entries: list[RawItem] = [x for each in self.manifests for x in each["editions"]]
        return next(entry for entry in entries if entry["id"] == self.id)

    @property
    def name(self) -> str:
        return f"{self.id}@{self.entry['revision']}"

    @cached_property
    def content(self) -> Content:
        """Its validated layers, stacked."""
        validate(document for documents in self.layers.values() for document in documents)
        first = self.manifests[0]
        stacked = stack_layers(self.layers)
        disputed = disputes(self.layers, stacked)
        return {
            "format": FORMAT,
            "norm": {key: first[key] for key in _ABOUT if key in first},
            "edition": self.entry,
            "sources": [source for each in self.manifests for source in each.get("sources", ())],
            **stacked,
            **({DISPUTED: disputed} if disputed else {}),
        }

    @cached_property
    def digest(self) -> str:
        return edition_digest(self.content)

    def on(self, kept: "EditionFiles", own: Iterable[str]) -> "EditionFiles":
        """With all its layers but `own` as a kept revision has them, where it does."""
        theirs = {k: x for k, x in kept.layers.items() if k in self.layers and k not in own}
        is_itself = kept.id == self.id
        below = kept.manifests[: -1 if is_itself else len(self.manifests) - 1]
        above = self.manifests[-1:] if is_itself else self.manifests[len(below) :]
        return replace(
            self,
            manifests=[*below, *above],
            layers={**self.layers, **theirs},
            base=kept.base if is_itself else kept.name,
            is_current=False,
        )

    def numbered(self, revision: int) -> "EditionFiles":
        """The same content, as that revision."""
        if revision == self.entry["revision"]:
            return replace(self, by_revision=True)
        entry = {key: x for key, x in self.entry.items() if key not in UNSEALED}
        entry["revision"] = revision
        top = self.manifests[-1]
        editions = [entry if each["id"] == self.id else each for each in top["editions"]]
        written = json.dumps({**top, "editions": editions}, ensure_ascii=False, indent=1)
        manifest = parse_norm_file(written.encode(), top.place.file)
        return replace(self, manifests=[*self.manifests[:-1], manifest], by_revision=True)


def current_files(norm: Norm, name: str | None) -> EditionFiles:
    edition = norm.edition(name)
    layers = {layer: norm.read_layer(layer) for layer in edition.layers}
    # An extension's sources are left out of editions that do not stand on its layers.
    used = {norm.roots[0], *map(norm.root_of, layers)}
    roots = tuple(root for root in norm.roots if root in used or root == norm.home_of(edition.id))
    manifests = [norm.manifest_in(root) for root in roots]
    sourced = [x if r in used else _unsourced(x) for r, x in zip(roots, manifests, strict=True)]
    return EditionFiles(edition.id, sourced, layers, roots)


def _unsourced(manifest: Section) -> Section:
    """That of a folder that only lists an edition of other folders' layers."""
    copy = Section(manifest.place)
    copy.update({key: value for key, value in manifest.items() if key != "sources"})
    copy.written = json.dumps(copy, ensure_ascii=False, indent=1)
    return copy


def kept_path(norm: Norm, root: Path, name: str) -> Path:
    """`name` is such as ED1@1."""
    return root / "rules" / norm.id / KEPT / f"{name}.json"


def keep(files: EditionFiles, base: str | None, path: Path) -> None:
    """As JSON, so that nothing takes it for a file to edit, and by lines, so that it compares."""

    def name(document: Section) -> str:
        return "/".join(PurePath(document.place.file or "").parts[-4:])

    kept = {
        "format": KEPT_FORMAT,
        "base": base,
        "manifests": [each.written.split("\n") for each in files.manifests],
        "layers": {
            layer: {name(each): each.written.split("\n") for each in documents}
            for layer, documents in files.layers.items()
        },
    }
    path.parent.mkdir(exist_ok=True)
    write_whole(path, json.dumps(kept, ensure_ascii=False, indent=1) + "\n")


def read_kept(path: Path, root: Path, with_layers: bool = True) -> EditionFiles:
    def parsed(lines: Iterable[str], name: str) -> Section:
        return parse_norm_file("\n".join(lines).encode(), f"{path}/{name}")

    require_inside(path, root)
    try:
        kept = json.loads(decode(read_bytes(path, limits.KEPT_REVISION_BYTES), str(path)))
        validate([kept], "revision")
        manifests = [parsed(lines, MANIFEST) for lines in kept["manifests"]]
        validate(manifests, "norm")
        name = path.stem.rpartition("@")[0]
        files = EditionFiles(name, manifests, {}, (root,), kept["base"])
        layers = {
            layer: [parsed(lines, name) for name, lines in kept["layers"][layer].items()]
            for layer in files.entry["layers"] * with_layers
        }
        if files.name != path.stem:
            raise ValueError(files.name)
    except (InputError, NormError, ValueError, TypeError, KeyError, StopIteration, RecursionError):
        raise NormError(Problem(_DAMAGED, Place(str(path)))) from None
    return replace(files, layers=layers, is_current=False, by_revision=True)
