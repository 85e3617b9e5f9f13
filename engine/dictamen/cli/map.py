"""`dictamen map`."""

from dictamen.api.choosing import choose_edition
from dictamen.base.files import refuse_filled_in
from dictamen.base.text import Text, command_line
from dictamen.cases import open_file
from dictamen.cases.draft import draft_mapping
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.output import emit, emit_lines, output_format

HELP = Text(
    "Draft the mapping that says how to read your own spreadsheet.",
    "Prepara la correspondencia que dice cómo leer su propia hoja de cálculo.",
)


def map(
    file: options.CasesFile,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    mapping_file: options.MappingOption = None,
    presets: options.SetOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    output_format(None, output, ("yaml",))
    if output:
        refuse_filled_in(output)
    request = options.request_of(norm, edition, None, norms, mapping, mapping_file, presets)
    source = open_file(file, sheet)
    chosen = choose_edition(source, request)
    draft = draft_mapping(source, chosen.norm, chosen.fields, request.mapping)
    emit(draft.to_yaml(lang), output, [file])
    if output:
        command = command_line("assess", file, "--mapping", output)
        text = Text(
            f"Questions in {output}: {draft.questions}. Check it and answer them, then run:",
            f"Preguntas en {output}: {draft.questions}. Revíselo, respóndalas y ejecute:",
        )
        emit_lines([text(lang), f"  {command}"])
