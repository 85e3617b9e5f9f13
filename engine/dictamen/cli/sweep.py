"""`dictamen sweep`."""

from typing import Annotated

from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.api.sweeps import PICTURES, Sweeps
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Find the intervals of one input over which each verdict holds.",
    "Halla los intervalos de un dato en que se mantiene cada dictamen.",
)

_VARY = option("--vary FIELD", "The numeric field to vary.", "El campo numérico que varía.")
_ID = option(
    "--id ID",
    "A structure, to vary all its cases together; or a case, to vary it alone.",
    "Una estructura, para variar todos sus casos a la vez; o un caso, para variar solo ese.",
)
_RANGE = option(
    "--range LOW HIGH",
    "Its two ends. With -o FILE.png, .svg or .pdf, the curve is drawn too.",
    "Sus dos extremos. Con -o ARCHIVO.png, .svg o .pdf se dibuja además la curva.",
)


@options.with_request()
def sweep(
    file: options.CasesFile,
    vary: Annotated[str, _VARY],
    ends: Annotated[tuple[str, str], _RANGE],
    request: Request,
    only: Annotated[str | None, _ID] = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    written = format_for(Sweeps, form, output, file)
    answer = Sweeps(open_job(file, request).only(only), vary, *ends)
    if output and written in PICTURES:
        answer.write(output, written)
        # The intervals still go to the terminal.
        written, output = form if form and form not in PICTURES else "text", None
    show(answer, written, output)
    finish(answer)
