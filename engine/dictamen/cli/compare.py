"""`dictamen compare`."""

from dataclasses import replace
from typing import Annotated

from dictamen.api.assessing import open_job
from dictamen.api.comparison import Comparison
from dictamen.api.request import Request
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Show which verdicts change between two editions, and why.",
    "Muestra qué dictámenes cambian entre dos ediciones, y por qué.",
)
_FROM = option(
    "--from ED",
    "The first edition; a project file names its own.",
    "La edición de partida; un archivo de proyecto indica la suya.",
)
_TO = option("--to ED", "The second edition.", "La edición de llegada.")
_BOTH = Text(
    "Name both editions, as in --from ED1 --to ED2.",
    "Indique las dos ediciones, como en --from ED1 --to ED2.",
)


@options.with_request("edition")
def compare(
    file: options.CasesFile,
    request: Request,
    first: Annotated[str | None, _FROM] = None,
    second: Annotated[str | None, _TO] = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    form = format_for(Comparison, form, output, file)
    job = open_job(file, replace(request, edition=first, any_reading=True))
    saved = job.source.dossier
    second = second or (saved.compare_with if saved else None)
    if not (first or saved) or not second:
        raise UsageError(Problem(_BOTH, field="--from" if second else "--to"))
    answer = Comparison(job, job.under_named(second))
    show(answer, form, output)
    finish(answer)
