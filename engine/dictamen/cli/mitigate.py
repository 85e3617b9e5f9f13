"""`dictamen mitigate`."""

from functools import partial

import typer

from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.case_by_case import each_case, emit_csv
from dictamen.cli.language import language
from dictamen.cli.output import FAULT_FOUND, emit_json, emit_lines, output_format, warn
from dictamen.evaluation.plain import edition_data
from dictamen.studies import mitigation
from dictamen.views.mitigation_text import mitigation_lines, mitigation_rows
from dictamen.views.terminal import edition_lines

HELP = Text(
    "Weigh mitigation options, and recommend a set.",
    "Valora medidas de mitigación y recomienda un conjunto.",
)
MOST_CASES = 2_000


def mitigate(
    file: options.CasesFile,
    only: options.IdOption = None,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    mapping_file: options.MappingOption = None,
    presets: options.SetOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(form, output, ("text", "json", "csv"))
    request = options.request_of(norm, edition, reading, norms, mapping, mapping_file, presets)
    opened = options.open_cases(file, request, sheet, only)
    weigh = partial(mitigation.mitigate, opened.edition, opened.cases)
    found = each_case(opened, weigh, MOST_CASES)
    warn(opened.cases.warnings, lang)
    warn((problem for each in found for problem in (*each.warnings, *each.errors)), lang)
    if form == "json":
        cases = [mitigation.mitigation_data(each, lang) for each in found]
        emit_json(edition_data(opened.edition) | {"cases": cases}, output, [file])
    elif form == "csv":
        emit_csv((row for each in found for row in mitigation_rows(each, lang)), output, [file])
    else:
        lines = [line for each in found for line in ("", *mitigation_lines(each, lang))]
        emit_lines(edition_lines(opened.edition, lang) + lines, output, [file])
    if any(each.errors for each in found):
        raise typer.Exit(FAULT_FOUND)
