"""`dictamen report`."""

from pathlib import Path
from typing import Annotated

import typer

from dictamen.api.answer import output_format
from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.api.results import Results
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import refuse_overwrite
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option, with_request
from dictamen.cli.output import FAULT_FOUND, finish, say, warn

HELP = Text(
    "Write the calculation report, as PDF or HTML.",
    "Redacta el informe de cálculo, en PDF o HTML.",
)
_OUTPUT = option(
    "--output -o FILE", "The report: OUT.pdf or OUT.html.", "El informe: OUT.pdf u OUT.html."
)
_ONLY = option(
    "--id ID",
    "Only the case, or the structure, with this id.",
    "Solo el caso, o la estructura, con este id.",
)
_CHAPTERS = option(
    "--chapters",
    "For an inventory, add a chapter for each structure.",
    "En un inventario, añade un capítulo por estructura.",
)
_RECORD = option(
    "--record FILE",
    "Also write the audit record whose digest the report prints.",
    "Escribe también el registro de auditoría cuya huella figura en el informe.",
)
_PROJECT = option(
    "--project FILE",
    "A YAML file with what the cover, the headers and the signature block say.",
    "Un archivo YAML con los datos de la portada, los encabezados y las firmas.",
)


@with_request()
def report(
    file: options.CasesFile,
    request: Request,
    output: Annotated[Path | None, _OUTPUT] = None,
    only: Annotated[str | None, _ONLY] = None,
    chapters: Annotated[bool, _CHAPTERS] = False,
    record: Annotated[Path | None, _RECORD] = None,
    project: Annotated[Path | None, _PROJECT] = None,
) -> None:
    if output is None:
        text = Text(
            "Name the report: -o report.pdf or -o report.html.",
            "Indique el archivo del informe: -o informe.pdf o -o informe.html.",
        )
        raise UsageError(Problem(text, field="--output"))
    # Typst and Matplotlib load with it, and `dictamen --help` imports every command.
    from dictamen.api.report import FORMATS, CalculationReport

    output_format(None, output, FORMATS)
    refuse_overwrite(output, [file])
    if record:
        refuse_overwrite(record, [file, output])
    made = CalculationReport(open_job(file, request), only, chapters, project=project)
    results = Results(made.job)
    warn([*results.problems, *made.option_errors], request.lang)
    made.write_with(output, record)
    say(Text("Report: ", "Informe: ") + str(output), request.lang)
    finish(results)
    if made.option_errors:
        raise typer.Exit(FAULT_FOUND)
