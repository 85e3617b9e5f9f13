"""One case, or the cases of one structure, as a form holds them."""

from typing import Literal

import numpy as np
from fastapi import APIRouter, Response

from dictamen.cases import as_typed, read_cases
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import results_data
from dictamen.evaluation.run import run
from dictamen.norms.model import CompiledEdition
from dictamen.render.figures import case_drawings
from dictamen.render.reports import Options
from dictamen.studies import mitigation
from dictamen.studies.compare import compare_outcomes
from dictamen.studies.sensitivity import sensitivity
from dictamen.studies.sweep import margins as case_margins
from dictamen.views.readings import change_callout
from dictamen.views.verdicts import margin_table
from dictamen.views.writer import Writer
from dictamen.web import answers, downloads, panels
from dictamen.web.blocks import blocks
from dictamen.web.library import Library, Norms
from dictamen.web.questions import Job, Language, PairJob, ValueJob, require_position
from dictamen.web.refusals import RejectedCases, fault
from dictamen.web.typed import case_file, form_source
from dictamen.web.weighing import weighing

router = APIRouter(prefix="/case", tags=["case"])


def _edition(job: Job, library: Library) -> CompiledEdition:
    return library.edition(job.norm, job.edition, job.readings)


def _assessed(job: Job, edition: CompiledEdition, alone: bool = False) -> Outcome:
    """Every case, or only the one on show, which is then row 0."""
    require_position(job.position, len(job.cases))
    cases = read_cases(form_source(edition, job.cases), edition.fields)
    outcome = run(edition, cases.take([job.position]) if alone else cases)
    if rejected := np.flatnonzero(outcome.rejected).tolist():
        raise RejectedCases(
            (job.position if alone else row, problem)
            for row in rejected
            for problem in outcome.errors_at(row)
        )
    return outcome


@router.post("/assess")
def assess(job: Job, library: Norms, lang: Language = "en") -> answers.Assessment:
    """Verdicts, values and notes. If any case is rejected there are only errors."""
    outcome = _assessed(job, _edition(job, library))
    results = results_data(outcome, lang)
    return answers.Assessment(
        **dict(panels.shown(outcome, job.position, lang)),
        cases=results["cases"],
        structures=results["structures"],
        warnings=[fault(problem, lang) for problem in outcome.cases.warnings],
    )


@router.post("/explain")
def explain(job: ValueJob, library: Norms, lang: Language = "en") -> answers.Derivation:
    """How one value came about, and the values that it stands on."""
    edition = _edition(job, library)
    node = edition.nodes.get(job.value)
    alone = node is not None and not node.quantity.per_structure
    outcome = _assessed(job, edition, alone)
    return panels.derivation(outcome, 0 if alone else job.position, job.value, lang)


@router.post("/figures")
def figures(job: Job, library: Norms, lang: Language = "en") -> answers.Blocks:
    """The figures that the norm declares."""
    outcome = _assessed(job, _edition(job, library), alone=True)
    w = Writer(outcome.edition, lang=lang)
    drawings = sorted(
        case_drawings(outcome, 0, lang), key=lambda d: d.kind not in ("chart", "bars")
    )
    return answers.Blocks(blocks=blocks(map(w.picture, drawings), lang))


@router.post("/margins")
def margins(job: Job, library: Norms, lang: Language = "en") -> answers.Blocks:
    """How far the case is from another verdict: by its inputs, and by another reading."""
    outcome = _assessed(job, _edition(job, library), alone=True)
    w = Writer(outcome.edition, lang=lang)
    table = margin_table(case_margins(outcome.edition, outcome.cases, 0), w)
    readings = change_callout(sensitivity(outcome).at(0), w)
    return answers.Blocks(blocks=blocks([*table, *readings], lang))


@router.post("/compare")
def compare(job: PairJob, library: Norms, lang: Language = "en") -> answers.Comparison:
    """The case under two editions, and the amendments that change a verdict."""
    editions = _edition(job, library), library.edition(job.norm, job.other, job.readings, "other")
    found = compare_outcomes(*(_assessed(job, edition) for edition in editions))
    return panels.compared(found, job.position, lang)


@router.post("/mitigate")
def mitigate(job: Job, library: Norms, lang: Language = "en") -> answers.Weighing:
    """Weigh the case's `options` or, if it has none, try the norm's own measures."""
    outcome = _assessed(job, _edition(job, library), alone=True)
    found = mitigation.mitigate(outcome.edition, outcome.cases, 0)
    if found.errors:
        raise RejectedCases((job.position, problem) for problem in found.errors)
    return weighing(found, lang)


@router.post(
    "/export/{format}",
    response_class=Response,
    responses=downloads.described("yaml", "pdf", "record"),
)
def export_case(
    format: Literal["yaml", "pdf", "record"], job: Job, library: Norms, lang: Language = "en"
) -> Response:
    """The cases as a file, their report, or their audit record."""
    edition = _edition(job, library)
    source = form_source(edition, job.cases)
    if format == "yaml":
        return downloads.download(format, case_file(edition, source).encode())
    outcome, given = _assessed(job, edition), as_typed(source, edition.fields)
    return downloads.report_or_record(format, outcome, given, lang, Options(chapters=True))
