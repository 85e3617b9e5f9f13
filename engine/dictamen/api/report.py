"""The calculation report: what goes into it, and writing it with its record."""

from collections.abc import Sequence
from pathlib import Path, PurePath

from dictamen.api.answer import File, output_format
from dictamen.api.assessing import Job
from dictamen.base.errors import InputError, Problem, UsageError
from dictamen.base.files import refuse_overwrite, whole_file, write_whole
from dictamen.base.text import Text
from dictamen.render import figures
from dictamen.render.html import to_html
from dictamen.render.pdf import to_pdf
from dictamen.studies.mitigation import mitigate, weighs_mitigation
from dictamen.studies.mitigation.options import has_options
from dictamen.studies.sensitivity import sensitivity
from dictamen.studies.sweep import margins
from dictamen.views.report.assembly import build_report
from dictamen.views.report.matter import Matter

FORMATS = ("pdf", "html")
# Each case adds several pages, and a second or two.
CHAPTER_CASES = 100


class CalculationReport:
    """Of a job's cases, or of the case or structure with that `id`.

    It always quotes the record of the whole job, so that one file has one digest.
    """

    def __init__(self, job: Job, id: str | None = None, chapters: bool = False) -> None:
        self._whole, self.job = job, job.only(id, structures=True)
        chapters, outcome = chapters or id is not None, self.job.outcome
        if chapters and outcome.size > CHAPTER_CASES:
            text = Text(
                f"Chapters are written for at most {CHAPTER_CASES} cases, and there are "
                f"{outcome.size}. Leave chapters out, or choose one case or structure with --id.",
                f"Los capítulos admiten como máximo {CHAPTER_CASES} casos, y hay {outcome.size}. "
                "Prescinda de ellos, o elija un caso o una estructura con --id.",
            )
            raise UsageError(Problem(text, field="--chapters"))
        edition, cases = job.edition, outcome.cases
        detailed = range(outcome.size if chapters or outcome.size == 1 else 0)
        rows = [row for row in detailed if not outcome.rejected[row]]
        with_options = [r for r in rows if weighs_mitigation(edition) and has_options(cases, r)]
        self._matter = Matter(
            sensitivity(outcome),
            self.job.given,
            {row: mitigate(edition, cases, row) for row in with_options},
            {row: margins(edition, cases, row) for row in rows},
            chapters,
            PurePath(job.source.name).name,
            _digest(job),
            figures,
        )

    @property
    def option_errors(self) -> Sequence[Problem]:
        """The report shows them too."""
        return [problem for each in self._matter.mitigations.values() for problem in each.errors]

    def to_bytes(self, format: str) -> bytes:
        report = build_report(self._matter, self.job.request.lang)
        return to_pdf(report) if format == "pdf" else to_html(report).encode()

    def write_with(self, path: File, record: File | None = None) -> None:
        target, inputs = Path(path), self._whole.inputs
        if record:
            refuse_overwrite(Path(record), [target])
        content = self.to_bytes(output_format(None, target, FORMATS))
        # The report is put in place last, so that it never quotes a record that was not written.
        with whole_file(target, inputs) as draft:
            draft.write_bytes(content)
            if record:
                write_whole(Path(record), self._whole.record_bytes(), inputs)


def _digest(job: Job) -> str | Text:
    """That of the job's record, or why there can be none."""
    try:
        return str(job.record["digest"])
    except InputError as error:
        return Text("There is none. ", "No hay. ") + error.problems[0].text
