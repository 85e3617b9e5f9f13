"""`dictamen mitigate`."""

from typing import Annotated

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
_DETAIL = options.option(
    "--detail",
    "For an inventory, show each structure in full.",
    "En un inventario, muestra cada estructura completa.",
)


@options.with_request()
def mitigate(
    file: options.CasesFile,
    request: Request,
    prices: options.PricesOption = None,
    only: options.IdOption = None,
    detail: Annotated[bool, _DETAIL] = False,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    form = format_for(Mitigations, form, output, *filter(None, (file, prices)))
    answer = Mitigations(open_job(file, request).only(only), prices, detail)
    show(answer, form, output)
    finish(answer)
