"""`dictamen reliability`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.files import refuse_overwrite
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import emit_json, emit_lines, output_format

if TYPE_CHECKING:
    from dictamen.reliability.approximation import Approximation
    from dictamen.reliability.estimate import Estimate
    from dictamen.reliability.limit_state import LimitState

HELP = Text("Find β and Pf of your own limit state.", "Calcula β y Pf de un estado límite propio.")
_COV = 0.02
_SAMPLES = 10_000_000

Method = Literal["form", "sorm", "monte-carlo", "subset"]
_FILE = argument(
    "FILE",
    "Variables and a limit state, in YAML or JSON.",
    "Variables y un estado límite, en YAML o JSON.",
)
_METHOD = option(
    "--method NAME",
    "form (the default), sorm, monte-carlo or subset.",
    "form (por defecto), sorm, monte-carlo o subset.",
)
_SEED = option("--seed N", "A simulation's seed; by default, 0.", "La semilla; por defecto, 0.")
_COV_OPTION = option(
    "--cov X",
    f"Stop a simulation at this CoV; {_COV} unless --samples is given.",
    f"Detiene la simulación en este CoV; {_COV} salvo que se indique --samples.",
)
_SAMPLES_OPTION = option(
    "--samples N",
    f"The most samples that a simulation takes; by default, {_SAMPLES}.",
    f"El máximo de muestras de la simulación; por defecto, {_SAMPLES}.",
)


def reliability(
    file: Annotated[Path, _FILE],
    method: Annotated[Method, _METHOD] = "form",
    seed: Annotated[int, _SEED] = 0,
    cov: Annotated[float | None, _COV_OPTION] = None,
    samples: Annotated[int | None, _SAMPLES_OPTION] = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    # SciPy loads with these, and `dictamen --help` imports every command.
    from dictamen.reliability.document import load_study
    from dictamen.views.limit_state import study_data, study_text

    lang = language(lang)
    form = output_format(form, output, ("text", "json"))
    if output:
        refuse_overwrite(output, [file])
    study = load_study(file)
    try:
        result = _solve(study.state, method, seed, cov, samples)
    except InputError as error:
        located = (Problem(p.text, Place(str(file)), "limit_state") for p in error.problems)
        raise InputError(*located) from None
    if form == "json":
        emit_json(study_data(study, result, lang), output, [file])
    else:
        emit_lines(study_text(study, result, lang), output, [file])


def _solve(
    state: "LimitState", method: Method, seed: int, cov: float | None, samples: int | None
) -> "Approximation | Estimate":
    from dictamen.reliability import approximation, simulation
    from dictamen.reliability.estimate import Effort

    if method in ("form", "sorm"):
        if cov is not None or samples is not None:
            raise UsageError(
                Text(
                    "--cov and --samples are for a simulation. Add --method monte-carlo or subset.",
                    "--cov y --samples son para simular. Añada --method monte-carlo o subset.",
                )
            )
        return approximation.form(state) if method == "form" else approximation.sorm(state)
    target = _COV if cov is None and samples is None else cov
    effort = Effort(target, _SAMPLES if samples is None else samples, seed)
    return (simulation.subset if method == "subset" else simulation.monte_carlo)(state, effort)
