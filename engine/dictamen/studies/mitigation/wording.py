"""What weighing finds, in words."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from dictamen.base.text import NO_TEXT, Text, digits_to_tell_apart, listed, number_text
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.fields import Choice
from dictamen.norms.model import CompiledEdition
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE
from dictamen.norms.units import with_unit
from dictamen.studies.mitigation.appraising import Weighed
from dictamen.studies.mitigation.model import Changes, Option
from dictamen.studies.mitigation.policy import MitigationPolicy
from dictamen.studies.mitigation.recommending import Increment, leaner
from dictamen.studies.mitigation.weighing import Mitigation

_REJECTED = Text(
    "Nothing is weighed until the errors in the case and its options are put right.",
    "No se valora nada hasta corregir los errores del caso y de sus opciones.",
)
_NONE_REQUIRED = Text(
    "Nothing is unacceptable, so none of them is required.",
    "Como nada es inaceptable, ninguna es obligada.",
)
_MAY_BE_REQUIRED = Text(
    "Whether any is required is not known, since part of the structure is not assessed.",
    "No se sabe si alguna es obligada, porque parte de la estructura está sin evaluar.",
)
_LISTED = 6
# What an option is called, given its id.
Naming = Callable[[str], str]


def _money(amount: float, policy: MitigationPolicy) -> Text:
    return with_unit(number_text(amount), policy.unit)


def changes_text(before: Outcome, option: Option) -> Text:
    """Such as `Height: 2 m; Barrier: yes`. It names the cases, unless all are changed alike."""
    alike: dict[Text, list[str]] = {}
    for case, changes in (option.by_case or {0: option.changes}).items():
        said = values_text(before.edition, changes) or Text("Removal", "Eliminación")
        alike.setdefault(said, []).append(before.cases.id(case))
    if option.by_case is None:
        return next(iter(alike))
    lead = Text("In ", "En ")
    return Text.join(". ", (lead + ", ".join(ids) + ": " + said for said, ids in alike.items()))


def shared_text(option: Option) -> Text:
    if not option.shared_by:
        return NO_TEXT
    names = listed(option.shared_by, len(option.shared_by))
    return Text(
        f"Shared by {names.en}. All its cost counts here; a programme of works "
        "weighs them together.",
        f"Común a {names.es}. Aquí cuenta todo su coste; un programa de actuaciones "
        "las valora en conjunto.",
    )


def values_text(edition: CompiledEdition, changes: Changes) -> Text:
    parts = []
    for name, value in changes.items():
        fact = edition.facts[name]
        said = Text("not given", "sin dato") if value is None else fact_value_text(fact, value)
        parts.append(fact.label + ": " + said)
    return Text.join("; ", parts)


def verdicts_text(edition: CompiledEdition, verdicts: Mapping[str, Choice]) -> Text:
    pairs = ((node.label, verdicts[node.key].label) for node in edition.verdicts())
    return Text.join("; ", (label + ": " + value for label, value in pairs))


def _names(ids: Iterable[str], called: Naming) -> str:
    return " + ".join(map(called, ids))


def _some(sets: Iterable[Weighed], called: Naming) -> str:
    ids = ["+".join(map(called, each.ids)) for each in sets]
    return ", ".join(ids[:_LISTED]) + (", …" if len(ids) > _LISTED else "")


def ratio_text(ratio: float, least: float) -> Text:
    return number_text(ratio, digits_to_tell_apart(ratio, [least], 3))


def step_text(step: Increment, called: Naming = str) -> Text:
    policy = step.result.appraisal.policy
    lead = Text.of(_names(step.added, called))
    if step.dropped:
        lead += Text(", in place of ", ", en lugar de ") + _names(step.dropped, called)
    if step.kind == "required":
        cost = _money(step.cost, policy)
        return lead + Text(
            f": required whatever its ratio, as the cheapest set that is enough ({cost.en}).",
            f": obligado con cualquier cociente, por ser el conjunto suficiente más barato "
            f"({cost.es}).",
        )
    if step.benefit is None or step.benefit <= 0:
        return lead + Text(": no further benefit is shown.", ": no acredita beneficio adicional.")
    benefit, cost = _money(step.benefit, policy), _money(step.cost, policy)
    least = number_text(policy.least_ratio)
    if step.ratio is None:
        return lead + Text(
            f": reasonably practicable. It adds {benefit.en} of benefit at no further cost.",
            f": razonablemente práctico. Añade {benefit.es} de beneficio sin más coste.",
        )
    pays = step.kind == "practicable"
    lead += Text(": ", ": ") if pays else Text(": not ", ": no es ")
    ratio = ratio_text(step.ratio, policy.least_ratio) + (" ≥ " if pays else " < ") + least
    return lead + Text(
        f"reasonably practicable. It adds {benefit.en} of benefit for {cost.en}: "
        f"incremental ratio {ratio.en}.",
        f"razonablemente práctico. Añade {benefit.es} de beneficio por {cost.es}: "
        f"cociente incremental {ratio.es}.",
    )


def _subject(found: Mitigation) -> Text:
    several = len(found.menu.cases) > 1
    return Text("the structure", "la estructura") if several else Text("the case", "el caso")


def unassessed_text(found: Weighed) -> Text:
    """Which of the structure's cases the figures leave out, and why."""
    before, cases = found.appraisal.before, found.appraisal.unassessed
    why = (REJECTED_CASE if before.rejected[case] else OUT_OF_SCOPE for case in cases)
    named = (
        Text.of(f"{before.cases.id(k)} (") + x.label + ")" for k, x in zip(cases, why, strict=True)
    )
    return listed(named, len(cases)) or Text(
        "a row that could not be read, and may be of this structure",
        "una fila que no se ha podido leer y puede ser de esta estructura",
    )


def beside_structure(line: Mitigation, whole: Mitigation) -> list[Text]:
    """The summary of one case of several, after that of its structure."""
    if line is whole:
        return list(summary(whole))
    name = whole.menu.id
    lead = Text(
        f"What counts is its structure, {name}.", f"Lo que cuenta es su estructura, {name}."
    )
    own = Text("For this case on its own:", "Para este caso por separado:")
    return [lead, *summary(whole), own, *summary(line)]


def summary(found: Mitigation, called: Naming = str) -> Iterator[Text]:
    """The conclusion, and then what qualifies it."""
    policy, it = found.appraisal.policy, _subject(found)
    least = number_text(policy.least_ratio)
    match found.conclusion:
        case "rejected":
            yield _REJECTED
            return
        case "not_needed":
            yield Text(
                f"No mitigation is needed: {it.en} is acceptable as it stands.",
                f"No hacen falta medidas de mitigación: {it.es} ya es aceptable.",
            )
        case "out_of_scope":
            yield Text(
                f"{it.en.capitalize()} is out of scope, so the norm gives no risk to reduce and "
                "nothing is recommended. That does not make it acceptable.",
                f"{it.es.capitalize()} está fuera de ámbito: la norma no da un riesgo que reducir "
                "y no se recomienda nada. Eso no significa que sea aceptable.",
            )
        case "undetermined" if found.base.solved:
            yield Text(
                "The assessed cases call for no measure, and the norm cannot say whether the "
                "structure does.",
                "Los casos evaluados no piden medidas, y la norma no permite saber si las "
                "necesita la estructura.",
            )
        case "undetermined":
            yield Text(
                "A verdict is undetermined, so the norm cannot say whether mitigation is needed "
                f"and nothing is recommended. That does not make {it.en} acceptable.",
                "Hay un dictamen indeterminado: la norma no permite saber si hacen falta medidas "
                f"y no se recomienda nada. Eso no hace aceptable {it.es}.",
            )
            if settled := _some((each for each in found.singles if each.solved), called):
                lead = Text("The verdicts are known after: ", "Los dictámenes se conocen tras: ")
                yield lead + settled + "."
        case "none_practicable":
            yield Text(
                "No option is reasonably practicable: none has a benefit of at least "
                f"{least.en} × its cost. ",
                "Ninguna opción es razonablemente práctica: ninguna da un beneficio de al menos "
                f"{least.es} × su coste. ",
            ) + (_MAY_BE_REQUIRED if found.base.partly_assessed else _NONE_REQUIRED)
        case "none_enough":
            yield from _none_enough(found, called)
        case "trials":
            yield from _trials(found, called)
        case "recommended":
            yield from _recommended(found, policy, called)
    if (last := found.recommended or found.base).partly_assessed:
        lacking = unassessed_text(last)
        yield Text(
            f"Not assessed: {lacking.en}. This covers the other cases only, and does not make the "
            "structure acceptable.",
            f"Sin evaluar: {lacking.es}. Esto solo abarca los demás casos, y no hace aceptable la "
            "estructura.",
        )
    if found.option_errors:
        yield Text(
            "Some options could not be assessed and were left out. Put their errors right before "
            "relying on this.",
            "Algunas opciones no se han podido evaluar y se han omitido. Corrija sus errores antes "
            "de dar por buena esta conclusión.",
        )


def _recommended(found: Mitigation, policy: MitigationPolicy, called: Naming) -> Iterator[Text]:
    chosen = found.recommended
    assert chosen is not None
    names, cost = _names(chosen.ids, called), _money(chosen.cost or 0, policy)
    after = verdicts_text(found.before.edition, chosen.assessed_verdicts)
    if chosen.partly_assessed:
        after = Text("for the assessed cases, ", "en los casos evaluados, ") + after
    yield Text(
        f"Recommended: {names}, at {cost.en}. After it, {after.en}.",
        f"Se recomienda: {names}, por {cost.es}. Resultado: {after.es}.",
    )
    if chosen.standing == "tolerable":
        yield Text(
            "No further option among those given is reasonably practicable.",
            "Ninguna otra de las opciones dadas es razonablemente práctica.",
        )
    if (spare := leaner(chosen)) and spare.cost > 0:
        rest = _names((name for name in chosen.ids if name not in spare.added), called)
        added = _names(spare.added, called)
        benefit, cost = _money(spare.benefit or 0, policy), _money(spare.cost, policy)
        yield Text(
            f"Note that {rest} would be enough without {added}, which then adds "
            f"only {benefit.en} of benefit for {cost.en}.",
            f"Nótese que {rest} bastaría sin {added}, que entonces solo añade "
            f"{benefit.es} de beneficio por {cost.es}.",
        )


def _none_enough(found: Mitigation, called: Naming) -> Iterator[Text]:
    yield Text(
        "No set of these options is enough, and mitigation is required. Add stronger options.",
        "Ningún conjunto de estas opciones basta, y hacen falta medidas. Añada otras más eficaces.",
    )
    if outside := _some((w for w in found.options if w.standing == "out_of_scope"), called):
        yield Text(
            f"These only leave the norm's scope, and need an assessment by other means: {outside}.",
            f"Estas solo salen del ámbito de la norma y deben evaluarse por otra vía: {outside}.",
        )
    if unknown := _some((w for w in found.options if w.standing == "undetermined"), called):
        yield Text(
            f"These leave nothing unacceptable, but a verdict undetermined: {unknown}.",
            f"Estas no dejan nada inaceptable, pero sí un dictamen indeterminado: {unknown}.",
        )


def _trials(found: Mitigation, called: Naming) -> Iterator[Text]:
    it = _subject(found)
    yield Text(
        f"{it.en.capitalize()} has no options, so the norm's own measures were tried, one at a "
        "time. For a recommendation, give options with their costs.",
        f"{it.es.capitalize()} no tiene opciones, por lo que se han tanteado, una a una, las "
        "medidas de la norma. Para obtener una recomendación, indique opciones con sus costes.",
    )
    if found.base.solved:
        return
    lead = Text(
        "Mitigation is required, even at a cost above what would pay. ",
        "Hacen falta medidas, aunque su coste supere el que compensa. ",
    )
    if enough := ", ".join(_names(each.ids, called) for each in found.options if each.solved):
        yield lead + Text("Enough on their own: ", "Bastan por sí solas: ") + enough + "."
    else:
        yield lead + Text("No trial is enough on its own.", "Ningún tanteo basta por sí solo.")
