"""An uploaded file: an inventory to rank or to export, or a record to verify."""

from collections.abc import Sequence
from dataclasses import replace

from dictamen.api.assessing import Job, read_job
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.api.verification import verify
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import blaming_choices
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Lang, Text, listed
from dictamen.cases import NO_MAPPING, Source, open_bytes
from dictamen.cases.layout.mapping import parse_mapping
from dictamen.cases.limits import past_limit
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.plain import edition_data
from dictamen.evaluation.structures import MAY_LACK, has_strays
from dictamen.render.figures import inventory_drawings
from dictamen.render.page.blocks import block, blocks, fault
from dictamen.render.page.ranking import case_ranking, structure_ranking
from dictamen.render.page.shapes import PageInventory, PageStrip, PageVerification
from dictamen.views.corrections import correction_table
from dictamen.views.drawing import Drawing


def opened_upload(
    data: bytes, name: str, mapping: str | None, request: Request, library: Library, detect: bool
) -> tuple[Source, Request]:
    """`mapping` is a mapping's text. With `detect`, what the file says wins over the request."""
    source = open_bytes(data, name, request.sheet)
    # A request with no mapping at all would look for a file of that name, to offer a draft.
    parsed = parse_mapping(mapping, "mapping") if mapping else NO_MAPPING
    request = replace(request, mapping=parsed, any_reading=True).over(source)
    request = _detected(source, request, library) if detect else request
    request = replace(request, norm=library.norm_for(source, request).id)
    with blaming_choices():
        library.edition_for(source, request)
    return source, request


def read_upload(source: Source, request: Request, library: Library) -> Job:
    job = read_job(source, request, library)
    if job.cases.size > limits.INVENTORY_ROWS:
        raise past_limit(limits.INVENTORY_ROWS, Text("rows", "filas"), Place(source.name))
    return job


def _detected(source: Source, request: Request, library: Library) -> Request:
    silent = replace(request, norm=None, edition=None, readings={})
    try:
        norm = library.norm_for(source, silent).id
    except UsageError:
        # A file that fits no norm is read under the one asked for, which then says what is wrong.
        if source.norm or not request.norm:
            raise
        norm = request.norm
    if norm != request.norm or source.edition:
        return replace(silent, norm=norm)
    return replace(request, readings={**request.readings, **source.readings})


def stray_warnings(job: Job, structures: Sequence[str]) -> list[Problem]:
    """What these structures' verdicts have to carry, if a rejected row may belong to any."""
    if not (structures and has_strays(job.edition, job.cases)):
        return []
    text = listed(structures, len(structures)) + ": " + MAY_LACK
    return [Problem(text, Place(job.source.name))]


def inventory(job: Job) -> PageInventory:
    outcome, found, lang = job.outcome, job.outcome.structures, job.request.lang
    warnings = [*file_warnings(outcome), *stray_warnings(job, found.ids if found else ())]
    drawings, w = inventory_drawings(job.wholes, lang), job.writer()
    return {
        **edition_data(job.edition),
        "strips": [_strip(job, each) for each in drawings if each.spots],
        "cases": case_ranking(job.wholes, lang),
        "structures": structure_ranking(job.wholes, lang) if job.wholes.per_structure else None,
        "corrections": blocks(correction_table(job.cases, w), lang),
        "rejected": int(outcome.rejected.sum()),
        "warnings": [fault(problem, lang) for problem in warnings],
        "figures": blocks((w.picture(each) for each in drawings if not each.spots), lang),
    }


def _strip(job: Job, drawing: Drawing) -> PageStrip:
    first = job.wholes.first
    return {
        "picture": block(job.writer().picture(drawing), job.request.lang),
        "spots": [
            {"id": spot.id, "position": int(first[spot.row]), "x": spot.x, "y": spot.y}
            for spot in drawing.spots
        ],
    }


def verification(data: bytes, name: str, library: Library, lang: Lang) -> PageVerification:
    found = verify(data, name=name, norms=library.folders, lang=lang)
    return PageVerification(
        verified=found.verified,
        digest=found.digest,
        norm=found.norm,
        edition=found.edition,
        revision=found.revision,
        provenance=found.provenance,
        faults=[fault(problem, lang) for problem in found.faults],
        blocks=blocks(found.blocks(), lang),
    )
