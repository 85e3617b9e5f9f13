"""`dictamen check`."""

from pathlib import Path
from typing import Annotated

from dictamen.api import checking
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import finish, format_for, show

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
    form = format_for(checking.Check, form, output)
    found = checking.check(
        folder,
        norm=norm,
        strict=strict,
        cross_check=cross_check,
        norms=norms or (),
        lang=language(lang),
    )
    show(found, form, output)
    finish(found)
