"""The steps from an inventory to its report. Each takes a project file, or any file of cases."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from dictamen.api.workbench import columns, limits, options, project_shapes, projects, shapes
from dictamen.api.workbench.lines import lines
from dictamen.api.workbench.norms import named_edition
from dictamen.web.downloads import described, download
from dictamen.web.questions import (
    CaseQuery,
    FileName,
    FileQuery,
    Language,
    Norms,
    Other,
    OtherQuery,
    Upload,
)

router = APIRouter(tags=["project"], max_body_size=limits.UPLOAD_BYTES)
File = Annotated[FileQuery, Query()]
Case = Annotated[CaseQuery, Query()]


class ValueQuery(CaseQuery):
    value: str


class PairQuery(CaseQuery):
    other: Other


@router.post("/project/open", response_class=Response, responses=described("project"))
def open_project(data: Upload, query: File, library: Norms) -> Response:
    """A project file once it is checked, or a new one around any file of cases."""
    return download("project", projects.project_file(data, query.name, query.request(), library))


@router.post("/project/columns")
def list_columns(data: Upload, query: File, library: Norms) -> project_shapes.PageLayout:
    """Each column with its samples, and the field that it gives or may give."""
    return columns.layout(*query.opened(data, library), library)


@router.post("/project/mapping", response_class=Response, responses=described("yaml"))
def export_mapping(data: Upload, query: File, library: Norms) -> Response:
    """The mapping as a file of its own, for the next inventory."""
    return download("yaml", columns.mapping_file(*query.opened(data, library), library))


@router.post("/mapping/open", response_class=Response, responses=described("project"))
def open_mapping(data: Upload, norm: str, library: Norms, name: FileName = "upload") -> Response:
    """A mapping's file as the JSON that a project file holds."""
    return download("project", columns.opened_mapping(data, name, norm, library))


@router.post("/project/lines")
def list_lines(data: Upload, query: Case, library: Norms) -> project_shapes.PageLines:
    """A case and the rest of its structure, as the file has them."""
    return lines(query.job(data, library), query.position)


@router.post("/project/case/assess")
def assess_line(data: Upload, query: Case, library: Norms) -> shapes.PageAssessment:
    """As /api/case/assess, for one case with its structure."""
    return query.shown(data, library).assess()


@router.post("/project/case/explain")
def explain_line(
    data: Upload, query: Annotated[ValueQuery, Query()], library: Norms
) -> shapes.PageDerivation:
    """As /api/case/explain."""
    return query.shown(data, library).explain(query.value)


@router.post("/project/case/figures")
def draw_line(data: Upload, query: Case, library: Norms) -> shapes.PageBlocks:
    """As /api/case/figures."""
    return query.shown(data, library).figures()


@router.post("/project/case/margins")
def line_margins(data: Upload, query: Case, library: Norms) -> shapes.PageBlocks:
    """As /api/case/margins."""
    return query.shown(data, library).margins()


@router.post("/project/case/mitigate")
def mitigate_line(data: Upload, query: Case, library: Norms) -> shapes.PageBlocks:
    """The structure's options weighed or, if it has none, the norm's own measures tried."""
    return projects.mitigation(query.shown(data, library))


@router.post("/project/case/compare")
def compare_line(
    data: Upload, query: Annotated[PairQuery, Query()], library: Norms
) -> shapes.PageComparison:
    """As /api/case/compare."""
    return query.shown(data, library).compare(query.other)


@router.post("/project/compare")
def compare_project(
    data: Upload, query: Annotated[OtherQuery, Query()], library: Norms
) -> shapes.PageFindings:
    """Which verdicts of the whole inventory change under another edition, and why."""
    return projects.comparison(query.job(data, library), query.other)


@router.post("/project/compare/xlsx", response_class=Response, responses=described("xlsx"))
def export_comparison(
    data: Upload, query: Annotated[OtherQuery, Query()], library: Norms
) -> Response:
    """The same as a workbook, with every change."""
    found = projects.compared(query.job(data, library), query.other)
    return download("xlsx", found.to_bytes("xlsx"))


@router.post("/project/options")
def list_options(data: Upload, query: File, library: Norms) -> project_shapes.PagePriceList:
    """The options on the inventory's own sheet."""
    return options.own_options(query.job(data, library))


@router.post("/options/open")
def open_options(
    data: Upload,
    norm: str,
    library: Norms,
    edition: str | None = None,
    name: FileName = "upload",
    lang: Language = "en",
) -> project_shapes.PagePriceList:
    """The options of a price list's file."""
    return options.opened_options(data, name, named_edition(library, norm, edition), lang)


@router.post("/project/plan")
def plan_project(data: Upload, query: File, library: Norms) -> shapes.PageFindings:
    """The programme of works under the project's budget, with its curve."""
    return projects.plan(query.job(data, library))


@router.post("/project/cover")
def check_cover(data: Upload, query: File, library: Norms) -> shapes.PageFindings:
    """Its `warnings` are what is wrong with the project's data, logo or Word template."""
    return projects.check_cover(query.job(data, library))
