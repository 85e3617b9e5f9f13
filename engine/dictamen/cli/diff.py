"""`dictamen diff`."""

from typing import Annotated

from dictamen.authoring.check.subjects import files_of
from dictamen.authoring.diff import diff_editions
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import emit_json, emit_lines, output_format
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.views.diff import diff_lines, diff_markdown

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
    lang = language(lang)
    form = output_format("markdown" if form == "md" else form, output, ("text", "json", "markdown"))
    found = find_norm(norm, norms or ())
    old, new = load_edition(found, before), load_edition(found, after)
    data = diff_editions(old.content, new.content, lang) | {"folder": new.folder or old.folder}
    if form == "json":
        emit_json(data, output, files_of(found))
    else:
        emit_lines(
            (diff_markdown if form == "markdown" else diff_lines)(data, lang),
            output,
            files_of(found),
        )
