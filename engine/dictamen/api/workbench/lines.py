"""The cases of one structure as its file has them, for the page to lay corrections over."""

from dataclasses import replace

from dictamen.api.assessing import Job
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import require_position
from dictamen.api.workbench.opening import form_of
from dictamen.cases import read_cases
from dictamen.render.page.project_shapes import PageLine, PageLines
from dictamen.render.page.ranking import anchor


def lines(job: Job, position: int) -> PageLines:
    """Of a structure with too many, the page shows the one asked for and those nearest to it."""
    require_position(position, job.cases.size)
    rows = job.around([position]).rows or ()
    shown = sorted(sorted(rows, key=lambda row: abs(row - position))[: limits.FORM_CASES])
    source = replace(job.source, corrections=())
    original = read_cases(source, job.edition.fields, job.request.file_mapping)
    as_filed = replace(job, source=source, cases=original)
    return PageLines(
        structure=job.cases.value("structure_id", position),
        lines=[
            PageLine(at=anchor(job.cases, row), id=job.cases.id(row), values=form_of(as_filed, row))
            for row in shown
        ],
    )
