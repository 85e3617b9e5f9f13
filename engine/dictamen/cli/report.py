"""`dictamen report`."""

from pathlib import Path
from typing import Annotated

import typer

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
    "Write the calculation report, as PDF, HTML or Word.",
    "Redacta el informe de cálculo, en PDF, HTML o Word.",
)
_OUTPUT = option(
    "--output -o FILE",
    "The report: OUT.pdf, OUT.html or OUT.docx.",
    "El informe: OUT.pdf, OUT.html u OUT.docx.",
)
_ONLY = option(
    "--id ID",
    "Only the case, or the structure, with this id.",
    "Solo el caso, o la estructura, con este id.",
)
_CHAPTERS = option(
    "--chapters",
    "For an inventory, add a sheet for each structure, and the method in full.",
    "En un inventario, añade una ficha por estructura y el desarrollo del método.",
)
_COMPARE = option(
    "--compare-with ED",
    "Also tell what this other edition would change.",
    "Indica también qué cambiaría con esta otra edición.",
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
_TEMPLATE = option(
    "--template FILE",
    "For a Word report, the firm's .docx or .dotx, with its letterhead and styles.",
    "Para un informe de Word, el .docx o .dotx de la empresa, con su membrete y sus estilos.",
)
_WHOLE_RECORD = Text(
    "The record that goes with this report holds every case in the file, not only those of --id.",
    "El registro de este informe contiene todos los casos del archivo, no solo los de --id.",
)


@with_request()
def report(
    file: options.CasesFile,
    request: Request,
    output: Annotated[Path | None, _OUTPUT] = None,
    only: Annotated[str | None, _ONLY] = None,
    chapters: Annotated[bool, _CHAPTERS] = False,
    record: Annotated[Path | None, _RECORD] = None,
    prices: options.PricesOption = None,
    budget: options.BudgetOption = None,
    project: Annotated[Path | None, _PROJECT] = None,
    template: Annotated[Path | None, _TEMPLATE] = None,
    compare_with: Annotated[str | None, _COMPARE] = None,
) -> None:
    if output is None:
        text = Text(
            "Name the report: -o report.pdf, report.html or report.docx.",
            "Indique el archivo del informe: -o informe.pdf, informe.html o informe.docx.",
        )
        raise UsageError(Problem(text, field="--output"))
    # Typst and Matplotlib load with it, and `dictamen --help` imports every command.
    from dictamen.api.report import CalculationReport, report_format

    form = report_format(output, template is not None)
    refuse_overwrite(output, [file])
    if record:
        refuse_overwrite(record, [file, output])
    job = open_job(file, request)
    made = CalculationReport(
        job,
        only,
        chapters,
        project=project,
        template=template,
        options=prices,
        budget=budget,
        compare_with=compare_with,
    )
    results = Results(made.job)
    warn([*results.problems, *made.option_warnings, *made.option_errors], request.lang)
    kept = made.write_with(output, record)
    say(Text("Report: ", "Informe: ") + str(output), request.lang)
    if kept:
        say(Text("Record: ", "Registro: ") + str(kept), request.lang)
    if (kept or form == "pdf") and made.job.cases.size < job.cases.size:
        say(_WHOLE_RECORD, request.lang)
    finish(results)
    if made.option_errors:
        raise typer.Exit(FAULT_FOUND)
