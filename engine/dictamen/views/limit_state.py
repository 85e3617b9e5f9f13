"""The result for a user's own limit state."""

from collections.abc import Iterator

from dictamen.base.text import Lang, Text, digits_to_tell_apart, format_number, one_line
from dictamen.reliability.approximation import Approximation
from dictamen.reliability.document import Study
from dictamen.reliability.estimate import CONFIDENCE, METHOD_NAMES, Estimate
from dictamen.views.blocks import Block, Bullets, Head, Heading, Paragraph, Table
from dictamen.views.writer import Pen, typed

Solution = Approximation | Estimate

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


def limit_state_blocks(study: Study, result: Solution, pen: Pen) -> Iterator[Block]:
    if study.name:
        yield Heading(1, one_line(study.name))
    failure = typed(f"{study.expression} ≤ 0")
    yield Paragraph([*pen.say(Text("Failure: ", "Fallo: ")), *failure])
    yield pen.heading(2, METHOD_NAMES[result.method])
    figures = [[pen.say(cell) for cell in row] for row in _figures(result, pen.lang)]
    yield Table([], [Head([])] * 3, figures)
    heads, *rows = _variables(study, result, pen.lang)
    columns = [Head(typed(head), numeric=position > 1) for position, head in enumerate(heads)]
    yield Table([], columns, [[typed(name), *map(pen.say, rest)] for name, *rest in rows])
    if notes := solution_notes(study, result):
        yield Bullets([pen.say(note) for note in notes])


def _probability(value: float, lang: Lang) -> str:
    return format_number(value, lang, digits_to_tell_apart(value, [1], 3))


def _figures(result: Solution, lang: Lang) -> list[list[str]]:
    bound = result.bound if isinstance(result, Estimate) else None
    beta_is, pf_is = {None: ("=", "="), "upper": ("≥", "≤"), "lower": ("≤", "≥")}[bound]
    rows = [
        ["β", beta_is, format_number(result.beta, lang)],
        ["Pf", pf_is, _probability(result.pf, lang)],
    ]
    if isinstance(result, Approximation):
        return rows
    if result.cov is not None:
        limit = Text("Pf, upper limit at ", "Pf, límite superior al ")(lang) + f"{CONFIDENCE:.0%}"
        rows.append(["CoV", "=", format_number(result.cov, lang, 2)])
        rows.append([limit, "=", _probability(result.pf_upper, lang)])
    rows.append([Text("Samples", "Muestras")(lang), "=", format_number(result.samples, lang)])
    return [*rows, [Text("Seed", "Semilla")(lang), "=", str(result.seed)]]


def _variables(study: Study, result: Solution, lang: Lang) -> list[list[str]]:
    """As they were read, and with a design point the most influential first."""
    described = {name: v.describe()(lang) for name, v in study.state.variables.items()}
    head = ["Variable", Text("Distribution", "Distribución")(lang)]
    if isinstance(result, Estimate):
        return [head, *map(list, described.items())]
    rows = [[*head, Text("Design point", "Punto de cálculo")(lang), "α"]]
    for name in sorted(described, key=lambda name: -abs(result.alpha.get(name, 0))):
        alpha = f"{result.alpha[name]:+.3f}" if name in result.alpha else ""
        point = format_number(result.design_point[name], lang)
        rows.append([name, described[name], point, alpha.replace(".", Text(".", ",")(lang))])
    return rows


def solution_notes(study: Study, result: Solution) -> list[Text]:
    notes = list(result.notes)
    if isinstance(result, Estimate) and result.bound:
        notes.insert(0, _BOUNDS[result.bound])
    if study.unused:
        lead = Text("The limit state does not use: ", "El estado límite no usa: ")
        notes.append(lead + ", ".join(study.unused) + ".")
    return notes
