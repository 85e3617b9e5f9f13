"""Uploaded files: a case to edit, an inventory to rank, or a record to verify."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from dictamen.api.workbench import exports, limits, shapes, uploads
from dictamen.api.workbench.opening import opened
from dictamen.web.downloads import described, download
from dictamen.web.questions import FileName, FileQuery, Language, Norms, RowQuery, Upload

router = APIRouter(tags=["files"], max_body_size=limits.UPLOAD_BYTES)


@router.post("/case/open")
def open_case(
    data: Upload, query: Annotated[RowQuery, Query()], library: Norms
) -> shapes.PageForms:
    """A file's cases as text for a form, in the fields' own units."""
    return opened(query.job(data, library), query.position)


@router.post("/inventory/assess")
def assess_inventory(
    data: Upload, query: Annotated[FileQuery, Query()], library: Norms
) -> shapes.PageInventory:
    """Every row ranked. A rejected row carries its errors, and does not stop the others."""
    return uploads.inventory(query.job(data, library))


@router.post(
    "/inventory/export/{format}",
    response_class=Response,
    responses=described("xlsx", "pdf", "docx", "record"),
)
def export_inventory(
    format: exports.InventoryFormat,
    data: Upload,
    query: Annotated[FileQuery, Query()],
    library: Norms,
) -> Response:
    """The workbook of results, the report, the audit record, or the workbook of the plan."""
    return download(format, exports.export(query.job(data, library), format))


@router.post("/record/verify")
def verify(
    data: Upload,
    library: Norms,
    name: FileName = "upload",
    lang: Language = "en",
) -> shapes.PageVerification:
    """Replay a record, or a PDF report's. One that was altered is an answer; no record, a 4xx."""
    return uploads.verification(data, name, library, lang)
