"""`dictamen sweep`."""

from typing import Annotated

import typer

from dictamen.base.files import refuse_overwrite, write_whole
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.case_by_case import each_case, emit_csv
from dictamen.cli.language import language
from dictamen.cli.options import option
from dictamen.cli.output import FAULT_FOUND, emit_json, emit_lines, output_format, warn
from dictamen.evaluation.plain import edition_data
from dictamen.studies import sweep as sweeping
from dictamen.views.sweep import sweep_lines, sweep_rows
from dictamen.views.terminal import edition_lines

HELP = Text(
    "Find the intervals of one input over which each verdict holds.",
    "Halla los intervalos de un dato en que se mantiene cada dictamen.",
)
MOST_CASES = 200
_PICTURES = ("png", "svg", "pdf")

_VARY = option("--vary FIELD", "The numeric field to vary.", "El campo numérico que varía.")
_RANGE = option(
    "--range LOW HIGH",
    "Its two ends. With -o FILE.png, .svg or .pdf, the curve is drawn too.",
    "Sus dos extremos. Con -o ARCHIVO.png, .svg o .pdf se dibuja además la curva.",
)


def sweep(
    file: options.CasesFile,
    vary: Annotated[str, _VARY],
    ends: Annotated[tuple[str, str], _RANGE],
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
    tables = ("text", "json", "csv")
    written = output_format(form, output, (*tables, *_PICTURES) if output else tables)
    picture = output if written in _PICTURES else None
    if output:
        refuse_overwrite(output, [file])
    request = options.request_of(norm, edition, reading, norms, mapping, mapping_file, presets)
    opened = options.open_cases(file, request, sheet, only)
    fact = sweeping.field_named(opened.edition, vary)
    low, high, warnings = sweeping.typed_range(fact, *ends)

    def study(row: int) -> sweeping.Sweep:
        return sweeping.sweep(opened.edition, opened.cases, row, fact.id, low, high)

    found = each_case(opened, study, 1 if picture else MOST_CASES)
    warn([*opened.cases.warnings, *warnings, *(p for each in found for p in each.errors)], lang)
    if picture:
        from dictamen.render.sweep_plot import sweep_picture

        write_whole(picture, sweep_picture(found[0], lang, written), [file])
        # The intervals still go to the terminal.
        written, output = form if form in tables else "text", None
    if written == "json":
        cases = [sweeping.sweep_data(each, lang) for each in found]
        emit_json(edition_data(opened.edition) | {"cases": cases}, output, [file])
    elif written == "csv":
        emit_csv((row for each in found for row in sweep_rows(each, lang)), output, [file])
    else:
        lines = [line for each in found for line in ("", *sweep_lines(each, lang))]
        emit_lines(edition_lines(opened.edition, lang) + lines, output, [file])
    if any(each.errors for each in found):
        raise typer.Exit(FAULT_FOUND)
