"""`dictamen assess`."""

from dictamen.analyses.results import results_data
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.output import (
    emit_json,
    emit_lines,
    exit_if_rejected,
    output_format,
    report_rejections,
)
from dictamen.evaluation.run import run
from dictamen.reports.summary import summary_text

HELP = Text("Give verdicts for one case or an inventory.", "Dictamina un caso o un inventario.")


def assess(
    file: options.CasesFile,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(form, output, ("text", "json"))
    opened = options.open_cases(
        file, options.request_of(norm, edition, reading, norms, mapping), sheet
    )
    outcome = run(opened.edition, opened.cases)
    report_rejections(outcome, lang)
    if form == "json":
        emit_json(results_data(outcome, lang), output, [file])
    else:
        emit_lines(summary_text(outcome, lang), output, [file])
    exit_if_rejected(outcome)
