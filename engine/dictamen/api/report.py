"""The calculation report: what goes into it, and writing it with its record."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path, PurePath

from dictamen.api.answer import File, output_format
from dictamen.api.assessing import Job
from dictamen.api.plans import budget_of, saved_budget
from dictamen.api.price_lists import GivenOptions, files_of, price_list_for
from dictamen.api.project import GivenProject, open_project, saved_project
from dictamen.audit.records import ATTACHMENT
from dictamen.base.errors import InputError, Problem, UsageError
from dictamen.base.files import refuse_overwrite, write_whole, written_after
from dictamen.base.text import Text
from dictamen.render import figures
from dictamen.render.docx import FirmTemplate, to_docx
from dictamen.render.html import to_html
from dictamen.render.pdf import to_pdf
from dictamen.studies.mitigation.policy import policy_of
from dictamen.studies.sensitivity import sensitivity
from dictamen.views.blocks import Attachment
from dictamen.views.report.assembly import build_report
from dictamen.views.report.matter import Matter

FORMATS = ("pdf", "html", "docx")
# Each case adds several pages, and a second or two.
CHAPTER_CASES = 100


class CalculationReport:
    """Of a job's cases, or of the structure that has that `id` or a case with it.

    Its record is always of the whole job, with all that the report concludes. So is its plan,
    which it has if there is a `budget`, or a price list for a report on several structures.
    """

    def __init__(
        self,
        job: Job,
        id: str | None = None,
        chapters: bool = False,
        *,
        project: GivenProject | None = None,
        template: File | bytes | None = None,
        options: GivenOptions = None,
        budget: float | str | None = None,
    ) -> None:
        project, read = open_project(project)
        project = project or saved_project(job.source.dossier)
        self._inputs = [*job.inputs, *read, *files_of(options)]
        self._template = None
        if isinstance(template, bytes):
            self._template = FirmTemplate(template, "template")
        elif template is not None:
            self._inputs.append(Path(template))
            self._template = FirmTemplate.read(Path(template))
        self.job = job.only(id)
        chapters, outcome = chapters or id is not None, self.job.outcome
        if chapters and outcome.size > CHAPTER_CASES:
            text = Text(
                f"Chapters are written for at most {CHAPTER_CASES} cases, and there are "
                f"{outcome.size}. Leave chapters out, or choose one case or structure with --id.",
                f"Los capítulos admiten como máximo {CHAPTER_CASES} casos, y hay {outcome.size}. "
                "Prescinda de ellos, o elija un caso o una estructura con --id.",
            )
            raise UsageError(Problem(text, field="--chapters"))
        # Where each of its cases stands in the whole job.
        rows = list(range(outcome.size)) if id is None else job.positions_of(self.job)
        prices = price_list_for(job, options)
        found = job.conclusions(rows if chapters else (), prices)
        is_inventory = prices.options and id is None and job.wholes.size > 1
        if budget is not None or (is_inventory and policy_of(job.edition).excess):
            from dictamen.studies.plan.planning import plan

            budget = saved_budget(job) if budget is None else budget
            found = replace(found, plan=plan(job.wholes, prices, budget_of(budget, job.edition)))
        self.option_warnings = found.plan.warnings if found.plan else prices.warnings
        try:
            record = job.record(found)
            self._record: bytes | InputError = job.record_bytes(record)
            digest: str | Text = str(record["digest"])
        except InputError as error:
            self._record = error
            digest = Text("There is none. ", "No hay. ") + error.problems[0].text
        told = dict(enumerate(rows if chapters or outcome.size == 1 else ()))
        weighed = {case: each for each in found.mitigations.values() for case in each.menu.cases}
        self._matter = Matter(
            sensitivity(outcome),
            self.job.given,
            {row: weighed[at] for row, at in told.items() if at in weighed},
            {row: found.margins.get(at, ()) for row, at in told.items()},
            chapters,
            PurePath(job.source.name).name,
            digest,
            figures,
            project,
            found.plan,
        )

    def record_bytes(self) -> bytes:
        """The record whose digest it prints."""
        if isinstance(self._record, InputError):
            raise self._record
        return self._record

    @property
    def option_errors(self) -> Sequence[Problem]:
        """The report shows them too."""
        found = dict.fromkeys(self._matter.mitigations.values())
        return [problem for each in found for problem in each.option_errors]

    def to_bytes(self, format: str) -> bytes:
        report = build_report(self._matter, self.job.request.lang)
        if format == "html":
            return to_html(report).encode()
        if format == "docx":
            held = self.job.source.dossier and self.job.source.dossier.template
            own = self._template or (FirmTemplate(held.content, held.name) if held else None)
            return to_docx(report, own)
        if isinstance(self._record, bytes):
            description = Text("Audit record", "Registro de auditoría")(report.lang)
            report = replace(report, attachment=Attachment(ATTACHMENT, description, self._record))
        return to_pdf(report)

    def write_with(self, path: File, record: File | None = None) -> Path | None:
        """Where the record went, if anywhere. A Word file cannot carry it, so it goes beside."""
        target = Path(path)
        format = report_format(target, self._template is not None)
        kept = Path(record) if record else None
        if format == "docx" and not kept and isinstance(self._record, bytes):
            kept = target.with_suffix(".record.json")
        if kept:
            refuse_overwrite(kept, [target])
        content = self.to_bytes(format)
        with written_after(kept, self.record_bytes(), self._inputs) if kept else nullcontext():
            write_whole(target, content, self._inputs)
        return kept


def report_format(target: Path, has_template: bool) -> str:
    format = output_format(None, target, FORMATS)
    if has_template and format != "docx":
        text = Text(
            "A template is for a Word report. Name the report OUT.docx, or leave the template out.",
            "La plantilla es para un informe de Word. Pida un OUT.docx o prescinda de ella.",
        )
        raise UsageError(Problem(text, field="--template"))
    return format
