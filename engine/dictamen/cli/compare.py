"""`dictamen compare`."""

from functools import partial
from typing import Annotated

from dictamen.api.choosing import choose_pair
from dictamen.base.text import Text
from dictamen.cases import open_file, read_cases
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import option
from dictamen.cli.output import emit_json, emit_lines, exit_if_rejected, report_rejections
from dictamen.cli.tables import emit_table, table_format
from dictamen.evaluation.run import run
from dictamen.studies.compare import compare_outcomes, comparison_data
from dictamen.views.comparison import comparison_text

HELP = Text(
    "Show which verdicts change between two editions, and why.",
    "Muestra qué dictámenes cambian entre dos ediciones, y por qué.",
)
_FROM = option("--from ED", "The first edition.", "La edición de partida.")
_TO = option("--to ED", "The second edition.", "La edición de llegada.")


def compare(
    file: options.CasesFile,
    first: Annotated[str, _FROM],
    second: Annotated[str, _TO],
    norm: options.NormOption = None,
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
    form = table_format(form, output, [file])
    request = options.request_of(norm, None, reading, norms, mapping, mapping_file, presets)
    source = open_file(file, sheet)
    with options.offering_a_mapping(source, request):
        before, after = (
            run(edition, read_cases(source, edition.fields, request.mapping))
            for edition in choose_pair(source, request, first, second)
        )
    comparison = compare_outcomes(before, after)
    report_rejections(before, after, lang=lang)
    if form == "text":
        emit_lines(comparison_text(comparison, lang), output)
    elif form == "json":
        emit_json(comparison_data(comparison, lang), output)
    else:
        from dictamen.render import old_workbooks as workbook
        from dictamen.views.tables import frames

        frame = partial(frames.comparison_frame, comparison, lang)
        emit_table(form, output, frame, partial(workbook.write_comparison, comparison, lang=lang))
    offer = options.mapping_offer(source, request, after.edition.norm)
    exit_if_rejected(before, after, offer=offer, lang=lang)
