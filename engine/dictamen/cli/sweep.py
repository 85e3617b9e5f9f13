"""`dictamen sweep`."""

from typing import Annotated

from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.api.stretches import StretchSweep
from dictamen.api.sweeps import PICTURES, Sweeps
from dictamen.base.errors import UsageError
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.options import option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Find the intervals of one input over which each verdict holds, or a stretch's limit.",
    "Halla los intervalos de un dato en que se mantiene cada dictamen, o el límite de un tramo.",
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
_STRETCH = option(
    "--stretch",
    "Find the highest value at which every structure stays tolerable, and which one sets it. "
    "--where implies it.",
    "Halla el mayor valor con el que todas las estructuras siguen siendo tolerables, y cuál lo "
    "fija. --where lo implica.",
)
_WHAT = Text(
    "Give --vary FIELD and --range LOW HIGH, or ask for the limit of them all with --stretch.",
    "Indique --vary CAMPO y --range MÍN MÁX, o pida el límite del conjunto con --stretch.",
)


@options.with_request()
def sweep(
    file: options.CasesFile,
    request: Request,
    vary: Annotated[str | None, _VARY] = None,
    ends: Annotated[tuple[str, str] | None, _RANGE] = None,
    stretch: Annotated[bool, _STRETCH] = False,
    where: options.WhereOption = None,
    only: Annotated[str | None, _ID] = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
) -> None:
    written = format_for(Sweeps, form, output, file)
    answer: Sweeps | StretchSweep
    if stretch or where:
        job = open_job(file, request).only(only)
        answer = StretchSweep(job, vary, ends, options.conditions(where))
    elif vary is not None and ends:
        answer = Sweeps(open_job(file, request).only(only), vary, *ends)
    else:
        raise UsageError(_WHAT)
    if output and written in PICTURES:
        answer.write(output, written)
        # The intervals still go to the terminal.
        written, output = form if form and form not in PICTURES else "text", None
    show(answer, written, output)
    finish(answer)
