"""The result for a user's own limit state."""

from collections.abc import Iterator

from dictamen.base.text import Lang, Text, digits_to_tell_apart, format_number, one_line
from dictamen.reliability.approximation import Approximation
from dictamen.reliability.checking import CheckedAnalysis
from dictamen.reliability.document import Study
from dictamen.reliability.estimate import CONFIDENCE, METHOD_NAMES, Estimate
from dictamen.reliability.solving import Analysis, Solution
from dictamen.views.blocks import Block, Bullets, Head, Heading, Paragraph, Table
from dictamen.views.writer import Pen, typed

_BOUNDS = {
    "upper": Text(
        "Too few samples failed to estimate Pf. It is an upper bound, and β a lower one.",
        "No han fallado muestras suficientes para estimar Pf. Es una cota superior, y β una cota "
        "inferior.",
    ),
    "lower": Text(
        "Every sample failed. Pf is a lower bound, and β an upper one.",
        "Han fallado todas las muestras. Pf es una cota inferior, y β una cota superior.",
    ),
}
# How β and Pf stand to their figures.
_RELATIONS = {None: ("=", "="), "upper": ("≥", "≤"), "lower": ("≤", "≥")}
_OUTCOMES = {
    "confirmed": Text("FORM, confirmed by simulation", "FORM, confirmado por simulación"),
    "corrected": Text("The simulation governs", "Rige la simulación"),
    "inconclusive": Text("The check cannot tell", "La comprobación no es concluyente"),
}
_SYSTEMS = {
    "series": Text(
        "Failure: any mode is 0 or less (series system)",
        "Fallo: algún modo vale 0 o menos (sistema en serie)",
    ),
    "parallel": Text(
        "Failure: every mode is 0 or less (parallel system)",
        "Fallo: todos los modos valen 0 o menos (sistema en paralelo)",
    ),
}
_NOT_CHECKED = Text(
    "This result was not checked by a simulation, and can be far from the true Pf. Leave out "
    "--method to check it.",
    "Este resultado no se ha comprobado con una simulación, y puede distar mucho de la Pf real. "
    "Omita --method para comprobarlo.",
)


def limit_state_blocks(study: Study, solution: Solution, pen: Pen) -> Iterator[Block]:
    whole, check, lang = solution.whole, solution.check, pen.lang
    if study.name:
        yield Heading(1, one_line(study.name))
    if system := study.state.system:
        yield Paragraph(pen.say(_SYSTEMS[system.arrangement]))
    else:
        failure = typed(f"{study.expression} ≤ 0")
        yield Paragraph([*pen.say(Text("Failure: ", "Fallo: ")), *failure])
    yield pen.heading(2, _OUTCOMES[check.outcome] if check else METHOD_NAMES[whole.method])
    figures = [[pen.say(cell) for cell in row] for row in _figures(whole, lang)]
    yield Table([], [Head([])] * 3, figures)
    if check:
        yield _table(_both(check, lang), 1)
    if system:
        yield _table(_modes(study, solution, lang), 2)
    yield _table(_variables(study, solution.approximation, lang), 2)
    if notes := solution_notes(study, solution):
        yield Bullets([typed(note(lang)) for note in notes])


def _table(lines: list[list[str]], worded: int) -> Table:
    """The first line has the heads, and the columns after the `worded` ones have numbers."""
    heads, *rows = lines
    columns = [Head(typed(head), numeric=at >= worded) for at, head in enumerate(heads)]
    return Table([], columns, [list(map(typed, row)) for row in rows])


def _probability(value: float, lang: Lang) -> str:
    return format_number(value, lang, digits_to_tell_apart(value, [1], 3))


def _figures(result: Analysis, lang: Lang) -> list[list[str]]:
    beta_is, pf_is = _RELATIONS[result.bound]
    rows = [
        ["β", beta_is, format_number(result.beta, lang)],
        ["Pf", pf_is, _probability(result.pf, lang)],
    ]
    if not isinstance(result, Estimate):
        return rows
    if result.cov is not None:
        limit = Text("Pf, upper limit at ", "Pf, límite superior al ")(lang) + f"{CONFIDENCE:.0%}"
        rows.append(["CoV", "=", format_number(result.cov, lang, 2)])
        rows.append([limit, "=", _probability(result.pf_upper, lang)])
    rows.append([Text("Samples", "Muestras")(lang), "=", format_number(result.samples, lang)])
    return [*rows, [Text("Seed", "Semilla")(lang), "=", str(result.seed)]]


def _index(result: Analysis | None, lang: Lang) -> list[str]:
    if result is None:
        return ["–", "–"]
    return [f"{sign} {value}".removeprefix("= ") for _, sign, value in _figures(result, lang)[:2]]


def _both(check: CheckedAnalysis, lang: Lang) -> list[list[str]]:
    def name(method: str, result: Analysis | None) -> str:
        governs = Text(" (governs)", " (rige)")(lang) if result is check.governing else ""
        return METHOD_NAMES[method](lang) + governs

    run = check.simulation
    cov = "" if run.cov is None else format_number(run.cov, lang, 2)
    effort = [cov, format_number(run.samples, lang), str(run.seed)]
    heads = Text("Method|β|Pf|CoV|Samples|Seed", "Método|β|Pf|CoV|Muestras|Semilla")
    return [
        heads(lang).split("|"),
        [name("form", check.form), *_index(check.form, lang), "", "", ""],
        [name(run.method, run), *_index(run, lang), *effort],
    ]


def _modes(study: Study, solution: Solution, lang: Lang) -> list[list[str]]:
    heads = Text(
        "Mode|Limit state|β alone|Pf alone|Share", "Modo|Estado límite|β aislado|Pf aislada|Parte"
    )
    rows = [heads(lang).split("|")]
    for name, alone in solution.modes.items():
        share = solution.share(name)
        part = "" if share is None else f"{share:.1%}".replace(".", Text(".", ",")(lang))
        rows.append([one_line(name), study.modes[name], *_index(alone, lang), part])
    return rows if solution.check else [row[:-1] for row in rows]


def _variables(study: Study, result: Approximation | None, lang: Lang) -> list[list[str]]:
    """As they were read, and with a design point the most influential first."""
    described = {name: v.describe()(lang) for name, v in study.state.variables.items()}
    head = ["Variable", Text("Distribution", "Distribución")(lang)]
    if result is None:
        return [head, *map(list, described.items())]
    rows = [[*head, Text("Design point", "Punto de cálculo")(lang), "α"]]
    for name in sorted(described, key=lambda name: -abs(result.alpha.get(name, 0))):
        alpha = f"{result.alpha[name]:+.3f}" if name in result.alpha else ""
        point = format_number(result.design_point[name], lang)
        rows.append([name, described[name], point, alpha.replace(".", Text(".", ",")(lang))])
    return rows


def solution_notes(study: Study, solution: Solution) -> list[Text]:
    whole = solution.whole
    notes = list(whole.notes)
    if whole.bound:
        notes.insert(0, _BOUNDS[whole.bound])
    if isinstance(whole, Approximation):
        notes.append(_NOT_CHECKED)
    unsure = [
        one_line(name)
        for name, alone in solution.modes.items()
        if not alone or (isinstance(alone, CheckedAnalysis) and alone.outcome == "inconclusive")
    ]
    if unsure:
        lead = Text(
            "No sure Pf for these modes alone: ", "Sin Pf segura para estos modos aislados: "
        )
        notes.append(lead + ", ".join(unsure) + ".")
    if study.unused:
        lead = Text("The limit state does not use: ", "El estado límite no usa: ")
        notes.append(lead + ", ".join(study.unused) + ".")
    return notes
