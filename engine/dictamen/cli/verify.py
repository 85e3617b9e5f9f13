"""`dictamen verify`."""

from pathlib import Path
from typing import Annotated

from dictamen.api import verification
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Check an audit record, and replay its inputs on its own edition.",
    "Comprueba un registro de auditoría y repite el cálculo con su propia edición.",
)
_RECORD = argument(
    "RECORD",
    "A file from `assess --record`, or a PDF report.",
    "Un archivo de `assess --record`, o un informe en PDF.",
)
_CROSS_CHECK = option(
    "--cross-check",
    "Also require that a second engine selects the same clauses.",
    "Exige además que un segundo motor elija las mismas cláusulas.",
)
_REQUIRE_PUBLISHED = option(
    "--require-published",
    "Exit with 1 unless the record's edition is a published one.",
    "Termina con 1 si la edición del registro no está publicada.",
)


def verify(
    record: Annotated[Path, _RECORD],
    cross_check: Annotated[bool, _CROSS_CHECK] = False,
    require_published: Annotated[bool, _REQUIRE_PUBLISHED] = False,
    norms: options.NormsOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    form = format_for(verification.Verification, form, output, record)
    found = verification.verify(
        record,
        cross_check=cross_check,
        require_published=require_published,
        norms=norms or (),
        lang=language(lang),
    )
    show(found, form, output)
    finish(found)
