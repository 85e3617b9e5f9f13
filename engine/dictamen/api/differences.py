"""What differs between two editions of a norm."""

from collections.abc import Iterable, Sequence
from typing import TextIO

from dictamen.api.answer import Answer
from dictamen.api.library import Library
from dictamen.api.request import Folders, checked, folders_of
from dictamen.authoring.check.subjects import files_of
from dictamen.authoring.diff import diff_editions
from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.norms.model import CompiledEdition
from dictamen.render.markdown import to_markdown
from dictamen.views.blocks import Block
from dictamen.views.diff import diff_blocks
from dictamen.views.shapes.diff import DiffData, diff_data
from dictamen.views.writer import Pen


class Diff(Answer):
    """What `dictamen diff` lists: the changes of `norm` from the edition `before` to `after`."""

    formats = ("text", "json", "markdown")

    def __init__(self, before: CompiledEdition, after: CompiledEdition, lang: Lang) -> None:
        self.norm, self.before, self.after, self.lang = after.norm, before.label, after.label, lang
        self._found = diff_editions(before, after)

    @property
    def problems(self) -> Sequence[Problem]:
        sides = self._found.before, self._found.after
        return list(dict.fromkeys(x for side in sides for x in side.provenance.problems))

    def to_dict(self) -> DiffData:
        return diff_data(self._found, self.lang)

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return diff_blocks(self._found, Pen(lang=self.lang, typeset=typeset))

    def dump(self, stream: TextIO, format: str = "text", colour: bool = False) -> None:
        if format == "markdown":
            stream.write(to_markdown(self.blocks(), self.lang))
        else:
            super().dump(stream, format, colour)

    def __repr__(self) -> str:
        return f"<Diff of {self.norm}: {self.before} → {self.after}>"


def diff(norm: str, before: str, after: str, *, norms: Folders = (), lang: Lang = "en") -> Diff:
    """What differs between two editions, by amending clause."""
    library = Library(folders_of(norms))
    found = Diff(library.edition(norm, before), library.edition(norm, after), checked(lang))
    found._inputs = files_of(library.norm(norm))
    return found
