"""One case, or the cases of one structure, as a form holds them."""

from fastapi import APIRouter, Response

from dictamen.api.workbench import shapes
from dictamen.api.workbench.case import CaseFormat
from dictamen.web.downloads import described, download
from dictamen.web.questions import FormBody, Language, Norms, PairBody, ValueBody

router = APIRouter(prefix="/case", tags=["case"])


@router.post("/assess")
def assess(body: FormBody, library: Norms, lang: Language = "en") -> shapes.PageAssessment:
    """Verdicts, values and notes. If any case is rejected there are only errors."""
    return body.shown(library, lang).assess()


@router.post("/explain")
def explain(body: ValueBody, library: Norms, lang: Language = "en") -> shapes.PageDerivation:
    """How one value came about, and the values that it stands on."""
    return body.shown(library, lang).explain(body.value)


@router.post("/figures")
def figures(body: FormBody, library: Norms, lang: Language = "en") -> shapes.PageBlocks:
    """The figures that the norm declares."""
    return body.shown(library, lang).figures()


@router.post("/margins")
def margins(body: FormBody, library: Norms, lang: Language = "en") -> shapes.PageBlocks:
    """How far the case is from another verdict: by its inputs, and by another reading."""
    return body.shown(library, lang).margins()


@router.post("/compare")
def compare(body: PairBody, library: Norms, lang: Language = "en") -> shapes.PageComparison:
    """The case under two editions, and the amendments that change a verdict."""
    return body.shown(library, lang).compare(body.other)


@router.post("/mitigate")
def mitigate(body: FormBody, library: Norms, lang: Language = "en") -> shapes.PageWeighing:
    """Weigh the case's `options` or, if it has none, try the norm's own measures."""
    return body.shown(library, lang).mitigate()


@router.post(
    "/export/{format}", response_class=Response, responses=described("yaml", "pdf", "record")
)
def export_case(
    format: CaseFormat, body: FormBody, library: Norms, lang: Language = "en"
) -> Response:
    """The cases as a file, their report, or their audit record."""
    return download(format, body.form(library, lang).export(format))
