"""`dictamen assess`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from dictamen.analyses.ranking import reaches
from dictamen.analyses.results import results_data
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.cli import options
from dictamen.cli import output as out
from dictamen.cli.language import language
from dictamen.cli.tables import emit_table, table_format
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import run
from dictamen.norms.model import Edition
from dictamen.reports.summary import summary_text

HELP = Text("Give verdicts for one case or an inventory.", "Dictamina un caso o un inventario.")

_FailOn = Annotated[
    list[str] | None,
    options.option(
        "--fail-on",
        "VERDICT",
        "Exit with 3 if a case gets this verdict or a worse one; repeatable.",
        "Termina con 3 si algún caso obtiene este dictamen u otro peor; repetible.",
    ),
]


def assess(
    file: options.CasesFile,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    only: options.IdOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    fail_on: _FailOn = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = table_format(form, output, [file])
    request = options.request_of(norm, edition, reading, norms, mapping)
    opened = options.open_cases(file, request, sheet, only)
    _refuse_unknown_verdicts(opened.edition, fail_on or ())
    outcome = run(opened.edition, opened.cases)
    out.report_rejections(outcome, lang)
    _write(outcome, form, output, lang)
    out.exit_if_rejected(outcome)
    if any(reaches(outcome, verdict) for verdict in fail_on or ()):
        raise typer.Exit(out.VERDICT_FOUND)


def _write(outcome: Outcome, form: str, output: Path | None, lang: Lang) -> None:
    if form == "text":
        out.emit_lines(summary_text(outcome, lang), output)
    elif form == "json":
        out.emit_json(results_data(outcome, lang, lazily=True), output)
    else:
        from dictamen.reports.sheets import frames, workbook

        frame = partial(frames.results_frame, outcome, lang)
        emit_table(form, output, frame, partial(workbook.write_results, outcome, lang=lang))
    if output and form != "text":
        out.emit_lines(summary_text(outcome, lang, written=output))


def _refuse_unknown_verdicts(edition: Edition, asked: Sequence[str]) -> None:
    verdicts = (*edition.verdicts(), *edition.verdicts(per_structure=True))
    known = list(dict.fromkeys(c.id for node in verdicts for c in node.quantity.outcomes))
    for word in (word for word in asked if word not in known):
        lead = Text(f"'{word}' is not a verdict. ", f"«{word}» no es un dictamen. ")
        raise UsageError(Problem(lead + suggestion(word, known), field="--fail-on"))
