"""What a plan finds, in words."""

from collections import Counter
from collections.abc import Iterator

from dictamen.base.text import NO_TEXT, Text, number_text
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import with_unit
from dictamen.studies.mitigation.policy import cost_fields, policy_of
from dictamen.studies.mitigation.remarks import rows_replaced
from dictamen.studies.mitigation.wording import unassessed_text
from dictamen.studies.plan.model import Departure, Programme, Slot, Status

WANTS: dict[Status, Text] = {
    "needs_money": Text("for want of money", "por falta de presupuesto"),
    "needs_options": Text("no option is enough", "ninguna opción basta"),
}
_DEPARTURES: dict[Departure, Text] = {
    "budget": Text(
        "The money does more elsewhere, or does not reach.",
        "El dinero rinde más en otra parte, o no alcanza.",
    ),
    "shared": Text(
        "A shared option is paid once, and weighed for all.",
        "Una opción común se paga una vez y se valora para todas.",
    ),
    "lowers_excess": Text(
        "No set is enough, but this lowers the excess.",
        "Ningún conjunto basta, pero este reduce el exceso.",
    ),
    "better_value": Text(
        "Its yearly benefit less cost is as great or greater.",
        "Su beneficio anual menos el coste es igual o mayor.",
    ),
}


def money(amount: float, edition: CompiledEdition, yearly: bool = False) -> Text:
    return with_unit(number_text(amount), cost_fields(edition)[-1 if yearly else 0].unit)


def tolerable_label(edition: CompiledEdition) -> Text:
    """What the norm calls a verdict that stands only if nothing more is practicable."""
    pairs = policy_of(edition).reduce_further
    choices = (c for n in edition.verdicts() for c in n.quantity.choices if (n.key, c.id) in pairs)
    return Text.join(" / ", dict.fromkeys(choice.label for choice in choices))


def departure_text(slot: Slot) -> Text:
    return _DEPARTURES[slot.departure] if slot.departure else NO_TEXT


def conditions(slot: Slot) -> list[Text]:
    """What else the works must do for the verdicts after them to hold."""
    return list(rows_replaced(slot.chosen))


def lacking_text(slot: Slot) -> Text:
    """Why the structure's verdict is not complete, if it is not."""
    if slot.status == "rejected":
        return Text("Rejected for bad input.", "Rechazada por errores en los datos.")
    if slot.status == "not_assessed":
        before, cases = slot.mitigation.before, slot.mitigation.appraisal.unassessed
        notes = (n.text for case in cases for n in before.notes_at(case) if n.kind == "exclusion")
        return Text.join(" ", (Text("Out of scope.", "Fuera de ámbito."), *dict.fromkeys(notes)))
    if slot.chosen.partly_assessed:
        return Text("Not assessed: ", "Sin evaluar: ") + unassessed_text(slot.chosen) + "."
    if slot.status == "undetermined":
        return Text("A verdict is undetermined.", "Hay un dictamen indeterminado.")
    return NO_TEXT


def summary(found: Programme) -> Iterator[Text]:
    edition = found.wholes.edition
    spent = money(found.investment, edition)
    budget = money(found.budget or 0, edition)
    cost, benefit = (money(x, edition, yearly=True) for x in (found.cost, found.benefit))
    of = Text(f" of a budget of {budget.en}", f" de un presupuesto de {budget.es}")
    of = (
        Text(", with no limit of budget", ", sin límite de presupuesto")
        if found.budget is None
        else of
    )
    yield Text(
        f"The plan invests {spent.en}{of.en}. Works and restrictions cost {cost.en}, for a benefit "
        f"of {benefit.en}.",
        f"El plan invierte {spent.es}{of.es}. Obras y restricciones cuestan {cost.es}, con un "
        f"beneficio de {benefit.es}.",
    )
    before, after = number_text(found.excess_before), number_text(found.excess_after)
    yield Text(
        f"Total excess: {before.en} before, {after.en} after.",
        f"Exceso total: {before.es} antes y {after.es} después.",
    )
    yield _tally(found)
    to_clear = money(found.optimality.to_clear, edition)
    yield Text(
        f"The least budget that clears all that can be cleared is {to_clear.en}.",
        f"El menor presupuesto que resuelve todo lo que tiene solución es {to_clear.es}.",
    )


def _tally(found: Programme) -> Text:
    failing = [slot for slot in found.slots if slot.base.standing == "unacceptable"]
    counts = Counter(slot.status for slot in failing)
    parts: dict[Status, Text] = {
        "cleared": Text("cleared", "resueltas"),
        "partly_assessed": Text(
            "cleared only in what was assessed", "resueltas solo en lo evaluado"
        ),
        "undetermined": Text("left undetermined", "quedan indeterminadas"),
        "needs_money": Text("left for want of money", "quedan por falta de presupuesto"),
        "needs_options": Text("left as no option is enough", "quedan porque ninguna opción basta"),
    }
    told = Text.join(
        "; ", (text + f": {counts[key]}" for key, text in parts.items() if counts[key])
    )
    lead = Text(
        f"Unacceptable today: {len(failing)} of {len(found.slots)}",
        f"Inaceptables hoy: {len(failing)} de {len(found.slots)}",
    )
    return lead + (Text.of(" (") + told + ")." if told else ".")


def stopped_early(found: Programme) -> Text:
    if (optimality := found.optimality).proven:
        return NO_TEXT
    excess = number_text(optimality.excess_gap)
    value = money(optimality.value_gap, found.wholes.edition, yearly=True)
    return Text(
        f"The solver ran out of time. The excess left may be up to {excess.en} above the least, "
        f"and the benefit less cost up to {value.en} below the greatest. The least budget and the "
        "curve may be too high. To search for longer, raise --time-limit.",
        f"Se agotó el tiempo de búsqueda. El exceso puede superar al mínimo hasta en {excess.es}, "
        f"y el beneficio menos el coste quedar hasta {value.es} por debajo del máximo. El menor "
        "presupuesto y la curva pueden ser altos. Para buscar más, aumente --time-limit.",
    )
