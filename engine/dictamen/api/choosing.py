"""Which norm, edition and readings a file of cases is assessed under."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.cases import NO_MAPPING, FileMapping, Source, fit
from dictamen.cases.refusals import Unmapped
from dictamen.norms.fields import COMMON_FIELDS
from dictamen.norms.folders import Norm, find_norm, find_norms
from dictamen.norms.loading import load_edition, norm_facts, resolve_edition
from dictamen.norms.model import Edition
from dictamen.norms.vocabulary import read_vocabulary, with_terms


@dataclass(frozen=True)
class Request:
    """What the user asked for outright. It wins over what the file says."""

    norm: str | None = None
    edition: str | None = None
    readings: Mapping[str, str] = field(default_factory=dict)
    folders: Sequence[Path] = ()
    mapping: FileMapping = NO_MAPPING


def choose_norm(source: Source, request: Request) -> Norm:
    mapped = request.mapping.norm and find_norm(
        request.mapping.norm, request.folders, Place(request.mapping.name)
    )
    if request.norm:
        norm = find_norm(request.norm, request.folders)
        if mapped and mapped.id != norm.id:
            text = Text(
                f"This mapping is for {mapped.id}, and not for {norm.id}. Draft another.",
                f"Esta correspondencia es para {mapped.id}, no para {norm.id}. Prepare otra.",
            )
            raise UsageError(Problem(text, Place(request.mapping.name)))
        return norm
    if mapped:
        return mapped
    if source.norm:
        return find_norm(source.norm, request.folders, Place(source.name))
    norms = find_norms(request.folders)
    fields = {name: [*COMMON_FIELDS, *norm_facts(norm)] for name, norm in norms.items()}
    if source.is_table:
        fields = {n: list(with_terms(fields[n], read_vocabulary(norms[n]))) for n in norms}
    scores = {name: fit(source, fields[name], request.mapping) for name in norms}
    best = [name for name, score in scores.items() if score == max(scores.values())]
    if len(best) == 1 and scores[best[0]]:
        return norms[best[0]]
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


def selectable_readings(norm: Norm, edition: str | None) -> set[str]:
    return {reading["id"] for reading in resolve_edition(norm, edition).get("readings", ())}


def readings_for(norm: Norm, edition: str, wanted: Mapping[str, str]) -> dict[str, str]:
    """Leave out the readings that only other editions have, so that one file runs under all."""
    if not wanted:
        return {}
    own = selectable_readings(norm, edition)
    others = {name for other in norm.editions for name in selectable_readings(norm, other)} - own
    return {name: choice for name, choice in wanted.items() if name not in others}


def choose_edition(source: Source, request: Request) -> Edition:
    norm = choose_norm(source, request)
    if request.edition:
        name = norm.edition(request.edition).id
    else:
        name = norm.edition(source.edition, Place(source.name)).id
    return load_edition(
        norm, name, {**readings_for(norm, name, source.readings), **request.readings}
    )


def choose_pair(source: Source, request: Request, first: str, second: str) -> list[Edition]:
    """Two editions to compare. A reading applies to whichever of them has it."""
    norm = choose_norm(source, request)
    names = [norm.edition(name).id for name in (first, second)]
    wanted = {**source.readings, **request.readings}
    return [load_edition(norm, name, readings_for(norm, name, wanted)) for name in names]
