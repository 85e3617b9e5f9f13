"""`dictamen template`."""

from dictamen.api.editions import load
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language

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
    loaded = load(norm, edition, norms=norms or (), lang=language(lang))
    if output:
        loaded.template(output)
    else:
        print(loaded.template_bytes("yaml").decode(), end="")
