"""`dictamen verify`."""

from pathlib import Path
from typing import Annotated

import typer

from dictamen.audit.records import RECORD_BYTES, verification_data, verify_record
from dictamen.base.files import read_bytes
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import FAULT_FOUND, emit_json, emit_lines, output_format
from dictamen.views.verification import verification_text

HELP = Text(
    "Check an audit record, and replay its inputs on its own edition.",
    "Comprueba un registro de auditoría y repite el cálculo con su propia edición.",
)
_RECORD = argument("RECORD", "A file from `assess --record`.", "Un archivo de `assess --record`.")
_CROSS_CHECK = option(
    "--cross-check",
    "Also require that a second engine selects the same clauses.",
    "Exige además que un segundo motor elija las mismas cláusulas.",
)


def verify(
    record: Annotated[Path, _RECORD],
    cross_check: Annotated[bool, _CROSS_CHECK] = False,
    norms: options.NormsOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(form, output, ("text", "json"))
    found = verify_record(read_bytes(record, RECORD_BYTES), str(record), norms or (), cross_check)
    if form == "json":
        emit_json(verification_data(found, lang), output, [record])
    else:
        emit_lines(verification_text(found, lang), output, [record])
    if not found.verified:
        raise typer.Exit(FAULT_FOUND)
