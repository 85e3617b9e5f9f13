"""Starting a norm, or an own layer on one."""

from collections.abc import Iterable
from pathlib import Path

from dictamen.api.answer import Answer, File
from dictamen.api.request import Folders, checked, folders_of
from dictamen.authoring.scaffold import NewFiles, write_layer, write_norm
from dictamen.base.text import Lang, command_line
from dictamen.views.blocks import Block
from dictamen.views.scaffold import scaffold_blocks
from dictamen.views.shapes.check import ScaffoldData
from dictamen.views.writer import Pen


class Scaffold(Answer):
    """The `files` written. `to_add` are lines for a `manifest` that was there already."""

    def __init__(self, made: NewFiles, folder: File, norms: Iterable[Path], lang: Lang) -> None:
        self.files, self.manifest, self.to_add = made.files, made.manifest, made.to_add
        self.lang, self._made, self._inputs = lang, made, [*made.files, made.manifest]
        beneath = (word for path in norms for word in ("--norms", path))
        self._next = command_line("check", Path(folder), *beneath)

    def to_dict(self) -> ScaffoldData:
        files = [str(path) for path in self.files]
        return {"files": files, "manifest": str(self.manifest), "to_add": self.to_add}

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return scaffold_blocks(self._made, self._next, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<Scaffold of {len(self.files)} files for {self.manifest}>"


def new_norm(norm: str, folder: File, *, norms: Folders = (), lang: Lang = "en") -> Scaffold:
    """Write a small working norm, for its author to write over."""
    return Scaffold(write_norm(norm, Path(folder), checked(lang)), folder, folders_of(norms), lang)


def new_layer(
    norm: str,
    folder: File,
    *,
    layer: str | None = None,
    edition: str | None = None,
    norms: Folders = (),
    lang: Lang = "en",
) -> Scaffold:
    """Write a layer, by default `OWN`, on an edition, by default the newest in force."""
    beneath = folders_of(norms)
    made = write_layer(norm, Path(folder), layer or "OWN", edition, beneath, checked(lang))
    return Scaffold(made, folder, beneath, lang)
