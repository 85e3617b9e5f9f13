"""`dictamen diff`."""

from typing import Annotated

import typer

from dictamen.analyses.check.subjects import files_of
from dictamen.analyses.diff import diff_editions
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language, said
from dictamen.cli.output import emit_json, emit_lines, output_format
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.reports.diff import diff_lines, diff_markdown

HELP = Text(
    "List what differs between two editions, by amending clause.",
    "Enumera las diferencias entre dos ediciones, por modificación.",
)
_Before = Annotated[
    str, typer.Argument(metavar="FROM", help=said("One edition.", "La edición de partida."))
]
_After = Annotated[
    str, typer.Argument(metavar="TO", help=said("The other edition.", "La edición de llegada."))
]
_Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="FORMAT",
        help=said("text (the default), json or markdown.", "text (por defecto), json o markdown."),
    ),
]


def diff(
    norm: options.NormArgument,
    before: _Before,
    after: _After,
    norms: options.NormsOption = None,
    form: _Format = None,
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
