"""`dictamen check`."""

from pathlib import Path
from typing import Annotated

import typer

from dictamen.authoring.check import check_folders
from dictamen.authoring.check.subjects import files_of
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import FAULT_FOUND, emit_json, emit_lines, output_format
from dictamen.views.check import check_data, check_lines

HELP = Text(
    "Find faults in norm files, and run their examples.",
    "Busca errores en los archivos de las normas y ejecuta sus ejemplos.",
)
FolderArgument = Annotated[
    Path | None,
    argument(
        "[DIR]",
        "A folder as for --norms. By default, the bundled norms.",
        "Una carpeta como la de --norms. Por defecto, las normas incluidas.",
    ),
]
OnlyNormOption = Annotated[str | None, option("--norm ID", "Only this norm.", "Solo esta norma.")]
_STRICT = option(
    "--strict",
    "Fail on warnings and on unreached rows and clauses too.",
    "Falla también con avisos y con filas o cláusulas sin ejemplo.",
)
_CROSS_CHECK = option(
    "--cross-check",
    "Run the second engine as well, and fail on any difference.",
    "Ejecuta también el segundo motor y falla ante cualquier diferencia.",
)


def check(
    folder: FolderArgument = None,
    norm: OnlyNormOption = None,
    norms: options.NormsOption = None,
    strict: Annotated[bool, _STRICT] = False,
    cross_check: Annotated[bool, _CROSS_CHECK] = False,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(form, output, ("text", "json"))
    checks = check_folders(folder, norms or (), norm, cross_check)
    inputs = [path for one in checks if one.subject for path in files_of(one.subject.norm)]
    if form == "json":
        emit_json(check_data(checks, lang, strict), output, inputs)
    else:
        emit_lines(check_lines(checks, lang, strict), output, inputs)
    if not all(checked.passes(strict) for checked in checks):
        raise typer.Exit(FAULT_FOUND)
