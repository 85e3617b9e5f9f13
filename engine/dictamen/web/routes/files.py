"""Uploaded files: a case to edit, an inventory to rank, or a record to verify."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from dictamen.audit.records import Verification, verify_record
from dictamen.base.text import NO_TEXT, Lang, Text
from dictamen.evaluation.plain import edition_data
from dictamen.evaluation.run import run
from dictamen.render.figures import inventory_drawings
from dictamen.render.old_workbooks import write_results
from dictamen.render.reports import Options
from dictamen.views import blocks as model
from dictamen.views import verification
from dictamen.views.writer import Writer, typed
from dictamen.web import answers, downloads, limits
from dictamen.web.blocks import blocks, plain_table
from dictamen.web.library import Norms
from dictamen.web.questions import FileQuery, Language, RowQuery, Upload
from dictamen.web.ranking import case_ranking, structure_ranking
from dictamen.web.refusals import fault
from dictamen.web.uploads import opened, read_upload

router = APIRouter(tags=["files"], max_body_size=limits.UPLOAD_BYTES)


@router.post("/case/open")
def open_case(data: Upload, query: Annotated[RowQuery, Query()], library: Norms) -> answers.Opened:
    """A file's cases as text for a form, in the fields' own units."""
    return opened(read_upload(data, query, library), query.position, query.lang)


@router.post("/inventory/assess")
def assess_inventory(
    data: Upload, query: Annotated[FileQuery, Query()], library: Norms
) -> answers.Inventory:
    """Every row ranked. A rejected row carries its errors, and does not stop the others."""
    upload, lang = read_upload(data, query, library), query.lang
    outcome, w = run(upload.edition, upload.cases), Writer(upload.edition, lang=lang)
    found = outcome.structures
    warnings = [*upload.cases.warnings, *(upload.strays() if found else ())]
    return answers.Inventory(
        **edition_data(upload.edition),
        cases=case_ranking(outcome, lang),
        structures=structure_ranking(outcome, found, lang) if found else None,
        rejected=int(outcome.rejected.sum()),
        warnings=[fault(problem, lang) for problem in warnings],
        figures=blocks(map(w.picture, inventory_drawings(outcome, lang)), lang),
    )


@router.post(
    "/inventory/export/{format}",
    response_class=Response,
    responses=downloads.described("xlsx", "pdf", "record"),
)
def export_inventory(
    format: Literal["xlsx", "pdf", "record"],
    data: Upload,
    query: Annotated[FileQuery, Query()],
    library: Norms,
) -> Response:
    """The workbook of results, the report, or the audit record."""
    upload = read_upload(data, query, library)
    outcome = run(upload.edition, upload.cases)
    if format == "xlsx":
        return downloads.workbook(partial(write_results, outcome, lang=query.lang))
    options = Options(title=query.name)
    return downloads.report_or_record(format, outcome, upload.given, query.lang, options)


@router.post("/record/verify")
def verify(
    data: Upload,
    library: Norms,
    name: Annotated[str, Query(max_length=255, description="For messages.")] = "upload",
    lang: Language = "en",
) -> answers.Verified:
    """Replay an audit record. One that was altered is an answer; one that is no record, a 4xx."""
    found = verify_record(data, name, library.folders)
    return answers.Verified(
        verified=found.verified,
        digest=found.digest,
        norm=found.norm,
        edition=found.edition,
        faults=[fault(problem, lang) for problem in found.faults],
        blocks=blocks(_verification_blocks(found, lang), lang),
    )


def _verification_blocks(found: Verification, lang: Lang) -> Iterator[model.Block]:
    result = verification.VERIFIED if found.verified else verification.FAILED
    revision = Text("revision", "revisión")(lang)
    lines = [typed(f"{found.norm} {found.edition}, {revision} {found.revision}")]
    lines += [typed(verification.UNSIGNED(lang), "aside")] if found.verified else []
    yield model.Callout(result.tone, typed(result.label(lang), result.tone), lines)
    facts = [(name(lang), text(lang)) for name, text in verification.verification_facts(found)]
    yield plain_table([NO_TEXT, NO_TEXT], facts, lang)
    changes = map(verification.change_text, found.today.changes if found.today else ())
    more = ["…"] if found.more_faults else []
    for title, entries in (
        (Text("Faults", "Fallos"), [*(problem(lang) for problem in found.faults), *more]),
        (Text("Decided otherwise today", "Dictámenes distintos hoy"), [c(lang) for c in changes]),
        (Text("Remarks", "Observaciones"), [problem(lang) for problem in found.remarks]),
    ):
        if entries:
            yield from (model.Heading(2, title(lang)), model.Bullets(list(map(typed, entries))))
