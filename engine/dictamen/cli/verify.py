"""`dictamen verify`."""

from pathlib import Path
from typing import Annotated

import typer

from dictamen.analyses.records import RECORD_BYTES, verification_data, verify_record
from dictamen.base.files import read_bytes
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language, said
from dictamen.cli.output import FAULT_FOUND, emit_json, emit_lines, output_format
from dictamen.reports.verification import verification_text

HELP = Text(
    "Check an audit record, and replay its inputs on its own edition.",
    "Comprueba un registro de auditoría y repite el cálculo con su propia edición.",
)
_Record = Annotated[
    Path,
    typer.Argument(
        metavar="RECORD",
        help=said("A file from `assess --record`.", "Un archivo de `assess --record`."),
    ),
]
_CrossCheck = Annotated[
    bool,
    typer.Option(
        "--cross-check",
        help=said(
            "Also require that a second engine selects the same clauses.",
            "Exige además que un segundo motor elija las mismas cláusulas.",
        ),
    ),
]


def verify(
    record: _Record,
    cross_check: _CrossCheck = False,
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
