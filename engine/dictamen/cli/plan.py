"""`dictamen plan`."""

from pathlib import Path
from typing import Annotated

from dictamen.api.assessing import open_job
from dictamen.api.plans import Plan
from dictamen.api.request import Request
from dictamen.base.files import refuse_overwrite
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option, with_request
from dictamen.cli.output import finish, format_for, say, show

HELP = Text(
    "Choose a programme of works within a budget.",
    "Elige un programa de actuaciones con un presupuesto.",
)
_RECORD = option(
    "--record FILE",
    "Also write an audit record, from which the plan is replayed.",
    "Escribe además un registro de auditoría con el que se repite el plan.",
)
_TIME_LIMIT = option(
    "--time-limit SECONDS",
    "The longest that the solver may search; 120 by default.",
    "El tiempo máximo de búsqueda; 120 por defecto.",
)
_HINT = Text(
    "\nFor every structure and figure, add -o plan.xlsx.",
    "\nPara todas las estructuras y cifras, añada -o plan.xlsx.",
)


@with_request()
def plan(
    file: options.CasesFile,
    request: Request,
    prices: options.PricesOption = None,
    budget: options.BudgetOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    record: Annotated[Path | None, _RECORD] = None,
    time_limit: Annotated[float | None, _TIME_LIMIT] = None,
) -> None:
    inputs = [path for path in (file, prices) if path]
    form = format_for(Plan, form, output, *inputs)
    if record:
        refuse_overwrite(record, filter(None, (*inputs, output)))
    found = Plan(open_job(file, request), prices, budget, time_limit)
    with found.recording(record):
        show(found, form, output)
    if output and form != "text":
        show(found, again=True)
        say(Text(f"\nFull plan: {output}", f"\nPlan completo: {output}"), request.lang)
    elif form == "text" and not output:
        say(_HINT, request.lang)
    finish(found)
