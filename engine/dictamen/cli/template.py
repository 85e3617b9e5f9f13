"""`dictamen template`."""

from pathlib import Path

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import whole_file
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.output import emit_lines, output_format
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.reports.fields import yaml_template

HELP = Text(
    "Write a commented YAML case, or an Excel inventory, to fill in.",
    "Genera un caso YAML comentado, o un inventario Excel, para rellenar.",
)


def template(
    norm: options.NormArgument,
    edition: options.EditionOption = None,
    norms: options.NormsOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(None, output, ("yaml", "xlsx"))
    loaded = load_edition(find_norm(norm, norms or ()), edition)
    if output:
        _refuse_filled_in(output)
    if output and form == "xlsx":
        from dictamen.reports.sheets.template import write_template

        with whole_file(output) as draft:
            write_template(loaded, draft, lang)
    else:
        emit_lines(yaml_template(loaded, lang).splitlines(), output)


def _refuse_filled_in(output: Path) -> None:
    """A template is made to be filled in, so a file of that name may hold days of work."""
    if output.is_file() and output.stat().st_size:
        text = Text(
            "This file exists, and may have been filled in. Choose another name, or delete it.",
            "Este archivo ya existe y puede estar relleno. Elija otro nombre o bórrelo.",
        )
        raise UsageError(Problem(text, Place(str(output))))
