"""The norms on offer, and their compiled editions: all that the server remembers."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Annotated

from fastapi import Depends, Request

from dictamen.api.choosing import readings_for
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.norms.folders import Norm, find_norms
from dictamen.norms.loading import load_edition
from dictamen.norms.model import CompiledEdition
from dictamen.web import limits


class Library:
    """Editions are immutable, so requests can share them."""

    def __init__(self, folders: Sequence[Path], page_lang: Lang | None) -> None:
        self.folders, self.page_lang = tuple(folders), page_lang
        self.norms = find_norms(folders)
        self._loaded = lru_cache(limits.EDITIONS_KEPT)(self._load)
        # A broken folder is told in the terminal, to whoever named it.
        for norm in self.norms.values():
            for name in () if norm.bundled else norm.editions:
                self.edition(norm.id, name)

    def norm(self, name: str) -> Norm:
        if name not in self.norms:
            lead = Text("There is no such norm. ", "No existe esa norma. ")
            raise UsageError(Problem(lead + suggestion(name, self.norms), field="norm"))
        return self.norms[name]

    def edition(
        self,
        norm: str,
        name: str | None,
        readings: Mapping[str, str] | None = None,
        field: str = "edition",
    ) -> CompiledEdition:
        """A reading that only another edition has is left out. `field` is what held `name`."""
        found, chosen = self.norm(norm), tuple(sorted((readings or {}).items()))
        with _blamed_on(field):
            name = found.edition(name).id
        with _blamed_on("readings"):
            return self._loaded(norm, name, chosen)

    def _load(self, norm: str, name: str, readings: tuple[tuple[str, str], ...]) -> CompiledEdition:
        found = self.norms[norm]
        return load_edition(found, name, readings_for(found, name, dict(readings)))


@contextmanager
def _blamed_on(field: str) -> Iterator[None]:
    try:
        yield
    except UsageError as error:
        raise UsageError(*(replace(problem, field=field) for problem in error.problems)) from None


async def _library(request: Request) -> Library:
    library: Library = request.app.state.library
    return library


Norms = Annotated[Library, Depends(_library)]
