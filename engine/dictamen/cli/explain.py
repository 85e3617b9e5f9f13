"""`dictamen explain`."""

from typing import Annotated

from dictamen.api import explanation
from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import argument, with_request
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Show the cited derivation of the verdicts, or of one value.",
    "Muestra el cálculo, con sus citas, de los dictámenes o de un valor.",
)
_VALUE = argument(
    None,
    "One value, named as in the results.",
    "Un valor, con el nombre que tiene en los resultados.",
)


@with_request()
def explain(
    file: options.CasesFile,
    request: Request,
    value: Annotated[str | None, _VALUE] = None,
    only: options.IdOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    form = format_for(explanation.Explanation, form, output, file)
    found = explanation.explain(open_job(file, request), only, value)
    show(found, form, output)
    finish(found)
