"""`dictamen diff`."""

from typing import Annotated

from dictamen.api import differences
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import format_for, show

HELP = Text(
    "List what differs between two editions, by amending clause.",
    "Enumera las diferencias entre dos ediciones, por modificación.",
)
_BEFORE = argument("FROM", "One edition.", "La edición de partida.")
_AFTER = argument("TO", "The other edition.", "La edición de llegada.")
_FORMAT = option(
    "--format FORMAT",
    "text (the default), json or markdown.",
    "text (por defecto), json o markdown.",
)


def diff(
    norm: options.NormArgument,
    before: Annotated[str, _BEFORE],
    after: Annotated[str, _AFTER],
    norms: options.NormsOption = None,
    form: Annotated[str | None, _FORMAT] = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    form = format_for(differences.Diff, "markdown" if form == "md" else form, output)
    found = differences.diff(norm, before, after, norms=norms or (), lang=language(lang))
    show(found, form, output)
