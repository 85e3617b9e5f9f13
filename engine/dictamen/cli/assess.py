"""`dictamen assess`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from dictamen.api.assessing import Engine, open_job
from dictamen.api.request import Request
from dictamen.api.results import Results
from dictamen.base.files import refuse_overwrite
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option, with_request
from dictamen.cli.output import VERDICT_FOUND, finish, format_for, say, show

HELP = Text("Give verdicts for one case or an inventory.", "Dictamina un caso o un inventario.")

_FAIL_ON = option(
    "--fail-on VERDICT",
    "Exit with 3 if a case gets this verdict or a worse one; repeatable.",
    "Termina con 3 si algún caso obtiene este dictamen u otro peor; repetible.",
)
_RECORD = option(
    "--record FILE", "Also write an audit record.", "Escribe además un registro de auditoría."
)
_ENGINE = option(
    "--engine numpy|rete",
    "What selects rows and clauses; numpy by default.",
    "Qué motor elige filas y cláusulas; numpy por defecto.",
)
_SENSITIVITY = option(
    "--sensitivity",
    "Say which verdicts would change under another reading.",
    "Indica qué dictámenes cambiarían con otra interpretación.",
)
_HINT = Text(
    "\nFor every value and note, add -o results.xlsx; for one case, use `dictamen explain --id`.",
    "\nPara todos los valores y notas, añada -o resultados.xlsx; para un caso, use "
    "`dictamen explain --id`.",
)


@with_request()
def assess(
    file: options.CasesFile,
    request: Request,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    record: Annotated[Path | None, _RECORD] = None,
    other_readings: Annotated[bool, _SENSITIVITY] = False,
    fail_on: Annotated[list[str] | None, _FAIL_ON] = None,
    engine: Annotated[Engine, _ENGINE] = "numpy",
    where: options.WhereOption = None,
) -> None:
    form = format_for(Results, form, output, file)
    if record:
        refuse_overwrite(record, filter(None, (file, output)))
    job = open_job(file, request).where(options.conditions(where))
    results = Results(replace(job, engine=engine), other_readings)
    is_reached = [results.reaches(verdict) for verdict in fail_on or ()]
    with results.recording(record):
        show(results, form, output)
    if output and form != "text":
        show(results, again=True)
        what = Text("Full results", "Resultados completos")
        what = Text("Chart", "Gráfico") if form in ("png", "svg") else what
        say(Text.of("\n") + what + f": {output}", request.lang)
    elif form == "text" and not output and len(results) > 1:
        say(_HINT, request.lang)
    finish(results)
    if any(is_reached):
        raise typer.Exit(VERDICT_FOUND)
