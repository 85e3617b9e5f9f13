"""`dictamen compare`."""

from dataclasses import replace
from typing import Annotated

from dictamen.api.assessing import open_job
from dictamen.api.comparison import Comparison
from dictamen.api.request import Request
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Show which verdicts change between two editions, and why.",
    "Muestra qué dictámenes cambian entre dos ediciones, y por qué.",
)
_FROM = option("--from ED", "The first edition.", "La edición de partida.")
_TO = option("--to ED", "The second edition.", "La edición de llegada.")


@options.with_request("edition")
def compare(
    file: options.CasesFile,
    first: Annotated[str, _FROM],
    second: Annotated[str, _TO],
    request: Request,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    form = format_for(Comparison, form, output, file)
    job = open_job(file, replace(request, edition=first, any_reading=True))
    answer = Comparison(job, job.under_named(second))
    show(answer, form, output)
    finish(answer)
