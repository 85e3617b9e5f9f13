"""The norms on offer, and what one of their editions holds."""

from collections.abc import Iterable, Sequence

from dictamen.api.answer import Answer
from dictamen.api.library import Library
from dictamen.api.request import Folders, checked, folders_of
from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.norms.model import CompiledEdition
from dictamen.views.blocks import Block
from dictamen.views.reference import catalogue_blocks, reference_blocks
from dictamen.views.shapes.reference import CatalogueData, ReferenceData, norm_data, reference_data
from dictamen.views.writer import Pen, Writer


class Catalogue(Answer):
    """What `dictamen norms` lists. `editions` has the ids of each norm's, by the norm's id."""

    def __init__(self, library: Library, lang: Lang) -> None:
        self.editions = {name: list(norm.editions) for name, norm in library.norms.items()}
        self.lang, self._norms = lang, list(library.norms.values())

    def to_dict(self) -> CatalogueData:
        return {"norms": [norm_data(norm, self.lang) for norm in self._norms]}

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return catalogue_blocks(self._norms, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<Catalogue of {', '.join(self.editions)}>"


class Reference(Answer):
    """What `dictamen norms NORM` shows: an edition's fields, tables, rules and readings."""

    def __init__(self, edition: CompiledEdition, library: Library, lang: Lang) -> None:
        self.lang, self._edition, self._norm = lang, edition, library.norm(edition.norm)

    @property
    def problems(self) -> Sequence[Problem]:
        return self._edition.provenance.problems

    def to_dict(self) -> ReferenceData:
        return reference_data(self._norm, self._edition, self.lang)

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return reference_blocks(self._norm, Writer(self._edition, lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<Reference of {self._edition.name}>"


def list_norms(*, norms: Folders = (), lang: Lang = "en") -> Catalogue:
    """The bundled norms and those in the folders `norms`, with their editions."""
    return Catalogue(Library(folders_of(norms)), checked(lang))
