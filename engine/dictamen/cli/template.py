"""`dictamen template`."""

from dictamen.base.files import refuse_filled_in, whole_file
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.output import emit_lines, output_format
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.views.fields import yaml_template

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
        refuse_filled_in(output)
    if output and form == "xlsx":
        from dictamen.render.template import write_template

        with whole_file(output) as draft:
            write_template(loaded, draft, lang)
    else:
        emit_lines(yaml_template(loaded, lang).splitlines(), output)
