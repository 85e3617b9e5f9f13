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
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.render import figures
from dictamen.render.docx import FirmTemplate, to_docx
from dictamen.render.html import to_html
from dictamen.render.pdf import to_pdf
from dictamen.studies.compare import compare_outcomes
from dictamen.studies.conclusions import Conclusions
from dictamen.studies.mitigation.policy import policy_of
from dictamen.studies.sensitivity import sensitivity
from dictamen.views.blocks import Attachment, Report
from dictamen.views.report.assembly import build_report
from dictamen.views.report.matter import Extent, Matter, Sources

FORMATS = ("pdf", "html", "docx")
# A case in full takes several pages and a second or so. A sheet takes two pages.
CHAPTER_CASES, SHEETS = 100, 500
_WORKING = Text("Working out the report", "Calculando el informe")
_WRITING = Text("Writing the report", "Componiendo el informe")


class CalculationReport:
    """Of a job's cases, or of the structure that has that `id` or a case with it.

    Its record is always of the whole job, with all that the report concludes. So is its plan,
    which it has if there is a `budget`, or a price list for a report on several structures.
    `compare_with` is another edition's name, or the same job under that edition.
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
        compare_with: str | Job | None = None,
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
        extent = _extent(self.job, id is not None, chapters)
        if compare_with is None and job.source.dossier:
            compare_with = job.source.dossier.compare_with or None
        other = job.under_named(compare_with) if isinstance(compare_with, str) else compare_with
        # Where each of its cases stands in the whole job.
        rows = list(range(job.cases.size)) if id is None else job.positions_of(self.job)
        prices = price_list_for(job, options)
        with task(_WORKING, 5) as advance:
            told = () if extent == "inventory" else rows
            found = job.conclusions(told, prices, with_margins=extent == "in_full")
            advance(1)
            is_planned = job.wholes.size > 1 or saved_budget(job) is not None
            is_inventory = prices.options and id is None and is_planned
            if budget is not None or (is_inventory and policy_of(job.edition).excess):
                from dictamen.studies.plan.planning import plan

                amount = budget_of(saved_budget(job) if budget is None else budget, job.edition)
                found = replace(found, plan=plan(job.wholes, prices, amount))
            advance(1)
            compared = other.only(id).outcome if other else None
            comparison = compare_outcomes(self.job.outcome, compared) if compared else None
            advance(1)
            digest = self._keep_record(job, found, other)
            advance(1)
            readings = sensitivity(self.job.outcome)
            advance(1)
        self.option_warnings = found.plan.warnings if found.plan else prices.warnings
        weighed = {case: each for each in found.mitigations.values() for case in each.menu.cases}
        mapping = job.request.file_mapping.name or ""
        self._matter = Matter(
            extent,
            readings,
            self.job.given,
            Sources(PurePath(job.source.name).name, PurePath(mapping).name),
            prices,
            {row: weighed[at] for row, at in enumerate(rows) if at in weighed},
            {row: found.margins[at] for row, at in enumerate(rows) if at in found.margins},
            digest,
            figures,
            project,
            found.plan,
            comparison,
            None if len(rows) == job.cases.size else sorted(set(job.wholes.group[rows].tolist())),
        )

    def _keep_record(self, job: Job, found: Conclusions, other: Job | None) -> str | Text:
        """Its digest, or why there is none."""
        try:
            record = job.record(found, other)
            self._record: bytes | InputError = job.record_bytes(record)
        except InputError as error:
            self._record = error
            return Text("There is none. ", "No hay. ") + error.problems[0].text
        return str(record["digest"])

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
        with task(_WRITING, 3) as advance:
            report = build_report(self._matter, self.job.request.lang)
            advance(1)
            return self._rendered(report, format)

    def _rendered(self, report: Report, format: str) -> bytes:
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


def _extent(job: Job, is_chosen: bool, chapters: bool) -> Extent:
    cases, wholes = job.cases.size, job.wholes.size
    if is_chosen and cases > CHAPTER_CASES:
        text = Text(
            f"A structure is told in full if it has at most {CHAPTER_CASES} cases, and this one "
            f"has {cases}. Leave --id out, and ask for --chapters.",
            f"Una estructura se desarrolla entera si tiene como máximo {CHAPTER_CASES} casos, y "
            f"esta tiene {cases}. Prescinda de --id y pida --chapters.",
        )
        raise UsageError(Problem(text, field="--id"))
    if chapters and not is_chosen and wholes > SHEETS:
        text = Text(
            f"Sheets are written for at most {SHEETS} structures, and there are {wholes}. Leave "
            "chapters out, split the file, or choose one structure with --id.",
            f"Se redactan fichas de {SHEETS} estructuras como máximo, y hay {wholes}. Prescinda de "
            "ellas, divida el archivo o elija una estructura con --id.",
        )
        raise UsageError(Problem(text, field="--chapters"))
    if is_chosen or cases == 1:
        return "in_full"
    return "chapters" if chapters else "inventory"


def report_format(target: Path, has_template: bool) -> str:
    format = output_format(None, target, FORMATS)
    if has_template and format != "docx":
        text = Text(
            "A template is for a Word report. Name the report OUT.docx, or leave the template out.",
            "La plantilla es para un informe de Word. Pida un OUT.docx o prescinda de ella.",
        )
        raise UsageError(Problem(text, field="--template"))
    return format
