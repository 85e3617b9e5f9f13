"""`dictamen reliability`."""

from pathlib import Path
from typing import Annotated

from dictamen.api.limit_states import (
    DEFAULT_COV,
    Method,
    Reliability,
    solve_limit_state,
)
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import format_for, show

HELP = Text("Find β and Pf of your own limit state.", "Calcula β y Pf de un estado límite propio.")
_FILE = argument(
    "FILE",
    "Variables and a limit state, in YAML or JSON.",
    "Variables y un estado límite, en YAML o JSON.",
)
_METHOD = option(
    "--method NAME",
    "checked (the default: FORM, checked by simulation), form, sorm, monte-carlo or subset.",
    "checked (por defecto: FORM, comprobado por simulación), form, sorm, monte-carlo o subset.",
)
_SEED = option("--seed N", "A simulation's seed; by default, 0.", "La semilla; por defecto, 0.")
_COV_OPTION = option(
    "--cov X",
    f"Stop a simulation at this CoV; usually {DEFAULT_COV}, unless --samples is given.",
    f"Detiene la simulación en este CoV; suele ser {DEFAULT_COV}, salvo que se indique --samples.",
)
_SAMPLES_OPTION = option(
    "--samples N",
    "The most samples that a simulation takes.",
    "El máximo de muestras de la simulación.",
)


def reliability(
    file: Annotated[Path, _FILE],
    method: Annotated[Method, _METHOD] = "checked",
    seed: Annotated[int, _SEED] = 0,
    cov: Annotated[float | None, _COV_OPTION] = None,
    samples: Annotated[int | None, _SAMPLES_OPTION] = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    form = format_for(Reliability, form, output, file)
    found = solve_limit_state(
        file, method=method, seed=seed, cov=cov, samples=samples, lang=language(lang)
    )
    show(found, form, output)
