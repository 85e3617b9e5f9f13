"""The result for a user's own limit state, as data and as text."""

from typing import Any

from dictamen.base.text import Lang, Text, digits_to_tell_apart, format_number, one_line
from dictamen.reliability.approximation import Approximation
from dictamen.reliability.document import Study
from dictamen.reliability.estimate import CONFIDENCE, METHOD_NAMES, Estimate
from dictamen.views.terminal import columns, heading, wrapped

Result = Approximation | Estimate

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


def study_data(study: Study, result: Result, lang: Lang) -> dict[str, Any]:
    keys: tuple[str, ...]
    data: dict[str, Any] = {
        "name": study.name,
        "limit_state": study.expression,
        "method": result.method,
        "beta": result.beta,
        "pf": result.pf,
    }
    if isinstance(result, Estimate):
        keys = ("cov", "bound", "pf_lower", "pf_upper", "samples", "seed")
    else:
        keys = ("design_point", "alpha")
    data |= {key: getattr(result, key) for key in keys}
    return data | {"notes": [note(lang) for note in _notes(study, result)]}


def study_text(study: Study, result: Result, lang: Lang) -> list[str]:
    lines = [heading(one_line(study.name))] if study.name else []
    lines += wrapped(f"{study.expression} ≤ 0", Text("Failure: ", "Fallo: ")(lang))
    lines += ["", heading(METHOD_NAMES[result.method](lang))]
    lines += columns(_figures(result, lang), "  ")
    lines += ["", *columns(_variables(study, result, lang), "  "), ""]
    return lines + [line for note in _notes(study, result) for line in wrapped(note(lang), "- ")]


def _probability(value: float, lang: Lang) -> str:
    return format_number(value, lang, digits_to_tell_apart(value, [1], 3))


def _figures(result: Result, lang: Lang) -> list[list[str]]:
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


def _variables(study: Study, result: Result, lang: Lang) -> list[list[str]]:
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


def _notes(study: Study, result: Result) -> list[Text]:
    notes = list(result.notes)
    if isinstance(result, Estimate) and result.bound:
        notes.insert(0, _BOUNDS[result.bound])
    if study.unused:
        lead = Text("The limit state does not use: ", "El estado límite no usa: ")
        notes.append(lead + ", ".join(study.unused) + ".")
    return notes
