"""`dictamen mitigate`."""

from dictamen.api.assessing import open_job
from dictamen.api.mitigations import Mitigations
from dictamen.api.request import Request
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Weigh mitigation options, and recommend a set.",
    "Valora medidas de mitigación y recomienda un conjunto.",
)


@options.with_request()
def mitigate(
    file: options.CasesFile,
    request: Request,
    only: options.IdOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    form = format_for(Mitigations, form, output, file)
    answer = Mitigations(open_job(file, request).only(only))
    show(answer, form, output)
    finish(answer)
