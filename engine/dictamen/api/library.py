"""The norms on offer, and which of them, in which edition, a file of cases is assessed under."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path

from dictamen.api.request import Request
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.cases import Source, fit
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.refusals import Unmapped
from dictamen.norms.fields import COMMON_FIELDS, Fact
from dictamen.norms.folders import Norm, find_norms, norm_named
from dictamen.norms.loading import load_edition, norm_facts, norm_lists, resolve_edition
from dictamen.norms.model import CompiledEdition
from dictamen.norms.revisions import full_name
from dictamen.norms.vocabulary import read_vocabulary, with_terms

_EDITIONS_KEPT = 32


class Library:
    """The bundled norms and those in `folders`. Editions never change, so callers share them."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self.folders, self.norms = tuple(folders), find_norms(folders)
        self._loaded = lru_cache(_EDITIONS_KEPT)(self._load)
        self._lists = lru_cache(_EDITIONS_KEPT)(lambda norm: norm_lists(self.norms[norm]))

    def norm(self, name: str, place: Place | None = None) -> Norm:
        return norm_named(name, self.norms, place)

    def edition(
        self,
        norm: str,
        name: str | None = None,
        readings: Mapping[str, str] | None = None,
        any_readings: Mapping[str, str] | None = None,
    ) -> CompiledEdition:
        """Of `any_readings`, those that only the norm's other editions have are left out."""
        found = self.norm(norm)
        strict, lenient = (tuple(sorted((x or {}).items())) for x in (readings, any_readings))
        return self._loaded(found.id, full_name(found, name), strict, lenient)

    def _load(
        self,
        norm: str,
        name: str,
        strict: Sequence[tuple[str, str]],
        lenient: Sequence[tuple[str, str]],
    ) -> CompiledEdition:
        found = self.norms[norm]
        if not (strict or lenient):
            return found.kept(f"edition {name}", partial(load_edition, found, name))
        others = {x for other in found.editions if lenient for x in _readings(found, other)}
        others -= _readings(found, name) if lenient else set()
        kept = {reading: choice for reading, choice in lenient if reading not in others}
        return load_edition(found, name, kept | dict(strict))

    def list_titles(self, edition: CompiledEdition) -> ListTitles:
        """Other editions' lists are known too, so that one file runs under them all."""
        names = {
            item["id"]: ((label := Text.of(item["label"])).en, label.es, *item.get("aliases", ()))
            for item in self._lists(edition.norm)
        }
        own = edition.lists.values()
        return ListTitles(names | {x.id: (x.label.en, x.label.es, *x.aliases) for x in own})

    def edition_for(self, source: Source, request: Request) -> CompiledEdition:
        """A file's own readings may be any edition's, so that one file runs under them all."""
        norm = self.norm_for(source, request)
        name = request.edition or full_name(norm, source.edition, Place(source.name))
        if request.any_reading:
            return self.edition(norm.id, name, None, {**source.readings, **request.readings})
        return self.edition(norm.id, name, request.readings, source.readings)

    def norm_for(self, source: Source, request: Request) -> Norm:
        mapping = request.file_mapping
        mapped = self.norm(mapping.norm, Place(mapping.name)) if mapping.norm else None
        asked = self.norm(request.norm) if request.norm else None
        if asked and mapped and asked.id != mapped.id:
            text = Text(
                f"This mapping is for {mapped.id}, and not for {asked.id}. Draft another.",
                f"Esta correspondencia es para {mapped.id}, no para {asked.id}. Prepare otra.",
            )
            raise UsageError(Problem(text, Place(mapping.name)))
        if chosen := asked or mapped:
            return chosen
        if source.norm:
            return self.norm(source.norm, Place(source.name))
        return self._best_fit(source, request)

    def _best_fit(self, source: Source, request: Request) -> Norm:
        def fields(norm: Norm) -> Sequence[Fact]:
            own = [*COMMON_FIELDS, *norm_facts(norm)]
            return with_terms(own, read_vocabulary(norm)) if source.is_table else own

        scores = {n: fit(source, fields(x), request.file_mapping) for n, x in self.norms.items()}
        best = [name for name, score in scores.items() if score == max(scores.values())]
        if len(best) == 1 and scores[best[0]]:
            return self.norms[best[0]]
        names = ", ".join(best)
        if max(scores.values()):
            lead = Text("Its fields fit several norms.", "Sus campos encajan en varias normas.")
        else:
            lead = Text(
                "No heading or key in it is a field of any norm; `dictamen norms NORM` lists them.",
                "Ningún encabezado es un campo de una norma; véalos con `dictamen norms NORMA`.",
            )
        remedy = Text(f" Choose one with --norm: {names}.", f" Elija una con --norm: {names}.")
        refusal = Unmapped if source.is_table else UsageError
        raise refusal(Problem(lead + remedy, Place(source.name)))


def _readings(norm: Norm, edition: str) -> set[str]:
    return {reading["id"] for reading in resolve_edition(norm, edition).get("readings", ())}
