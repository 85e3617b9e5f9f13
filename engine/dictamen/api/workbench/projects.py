"""A project on the page: starting one, and what follows from it."""

import json
from dataclasses import replace
from pathlib import PureWindowsPath

from dictamen.api.assessing import Job
from dictamen.api.comparison import Comparison
from dictamen.api.library import Library
from dictamen.api.plans import Plan
from dictamen.api.price_lists import price_list_for
from dictamen.api.project import saved_project
from dictamen.api.request import Request
from dictamen.api.workbench.blame import blaming_choices
from dictamen.api.workbench.case import ShownCase
from dictamen.api.workbench.uploads import opened_upload
from dictamen.base.errors import DictamenError, Problem
from dictamen.base.files import too_large
from dictamen.cases.dossier import HeldFile, dossier_document, new_document
from dictamen.cases.limits import DOSSIER_BYTES
from dictamen.cases.source import json_safe
from dictamen.render.docx import FirmTemplate
from dictamen.render.figures import plan_drawing
from dictamen.render.page.blocks import blocks, fault
from dictamen.render.page.shapes import PageBlocks, PageFindings
from dictamen.studies.mitigation import mitigate
from dictamen.views.inventory import LISTED
from dictamen.views.mitigation_summary import detail_blocks
from dictamen.views.plan import plan_blocks


def project_file(data: bytes, name: str, request: Request, library: Library) -> bytes:
    """A project file as it is, or a new one around any other file. Either names its edition."""
    source, request = opened_upload(data, name, None, request, library, detect=True)
    edition = library.edition_for(source, request)
    if source.dossier:
        document = json_safe(dossier_document(data, name))
    else:
        document = new_document(HeldFile(PureWindowsPath(name).name.replace(":", "-"), data))
    departures = {r.id: r.chosen.id for r in edition.readings if r.chosen != r.choices[0]}
    document |= {"norm": edition.norm, "edition": edition.label}
    # A saved choice stays even where this edition adopts it, since another may not.
    document["readings"] = {**document.get("readings", {}), **departures}
    if len(content := json.dumps(document).encode()) > DOSSIER_BYTES:
        # In Base64, three bytes take four.
        raise too_large(name, DOSSIER_BYTES // 4 * 3)
    return content


def compared(job: Job, other: str) -> Comparison:
    with blaming_choices("other"):
        after = job.under_named(other)
    return Comparison(job, after)


def comparison(job: Job, other: str) -> PageFindings:
    found, lang = compared(job, other), job.request.lang
    return {
        "blocks": blocks(found.blocks(), lang),
        "warnings": [fault(problem, lang) for problem in found.problems[:LISTED]],
    }


def mitigation(shown: ShownCase) -> PageBlocks:
    """As `dictamen mitigate --id`."""
    job = shown.valid()
    [found] = mitigate(job.wholes, [0], price_list_for(job, None))
    view = detail_blocks(found, job.wholes.name(0), job.writer(formal=True))
    return {"blocks": blocks(view, shown.lang)}


def plan(job: Job) -> PageFindings:
    found, lang = Plan(job)._found, job.request.lang
    view = plan_blocks(found, job.writer(formal=True), LISTED, plan_drawing(found, lang))
    return {
        "blocks": blocks(view, lang),
        "warnings": [fault(problem, lang) for problem in found.warnings[:LISTED]],
    }


def check_cover(job: Job) -> PageFindings:
    """What is wrong with the project's data is told as it is typed, and not after a long report."""
    dossier, problems = job.source.dossier, list[Problem]()
    # Apart, so that a fault in the texts does not hide one in the logo.
    for part in (replace(dossier, logo=None), replace(dossier, project={})) if dossier else ():
        try:
            saved_project(part)
        except DictamenError as error:
            problems += error.problems
    try:
        if dossier and dossier.template:
            FirmTemplate(dossier.template.content, dossier.template.name)
    except DictamenError as error:
        problems += (replace(problem, field="template") for problem in error.problems)
    return {"blocks": [], "warnings": [fault(problem, job.request.lang) for problem in problems]}
