"""What is said of a formula's units."""

from dictamen.base.text import Text, number_text
from dictamen.expressions import tree
from dictamen.expressions.units import PURE, UnitProduct

_REMEDY = Text(
    " Correct the formula, or a `unit:`. If a rule's coefficients hide units, add "
    "`empirical: true` beside its `unit:`.",
    " Corrija la fórmula o alguna `unit:`. Si los coeficientes de una regla ocultan unidades, "
    "añada `empirical: true` junto a su `unit:`.",
)


def described(unit: UnitProduct | None, expression: tree.Expr | None = None) -> Text:
    """Such as `kN/m (load, span)`."""
    named = Text("no unit", "sin unidad") if unit in (PURE, None) else Text.of(str(unit))
    names = dict.fromkeys(x.partition(".")[0] for x in tree.names(expression or tree.Truth(True)))
    return named + (f" ({', '.join(names)})" if names else "")


def disagree(found: Text, wanted: Text) -> Text:
    text = Text(
        f"The units do not agree: {found.en} stands where {wanted.en} is needed.",
        f"Las unidades no concuerdan: hay {found.es} donde hace falta {wanted.es}.",
    )
    return text + _REMEDY


def undeclared(found: Text) -> Text:
    text = Text(
        f"This gives {found.en}, but is declared with no unit.",
        f"El resultado tiene unidad ({found.es}), pero se declara sin ella.",
    )
    return text + _REMEDY


def varying_power(base: Text) -> Text:
    text = Text(
        f"{base.en} is raised to a power that varies, so the result has no one unit.",
        f"{base.es} se eleva a una potencia variable, y el resultado no tiene una unidad.",
    )
    return text + _REMEDY


def _takes(found: Text, wanted: Text, factor: float) -> Text:
    lead = Text("From ", "De ") + found + Text(" to ", " a ") + wanted
    return lead + Text(" the factor is ", " el factor es ") + number_text(factor, 6)


def by_hand(found: Text, wanted: Text, factor: float) -> Text:
    return _takes(found, wanted, factor) + Text(
        ". The formula has it already, so it was not applied again. Remove it from the formula, "
        "since units are converted.",
        ". La fórmula ya lo incluye y no se ha aplicado de nuevo. Quítelo de la fórmula, pues "
        "las unidades se convierten.",
    )


def maybe_by_hand(found: Text, wanted: Text, factor: float) -> Text:
    return _takes(found, wanted, factor) + Text(
        ", and a number in the formula may or may not stand for it. If it does, remove it, since "
        "units are converted. If not, work that part out in a rule with the unit of its inputs.",
        ", y un número de la fórmula puede ser o no esa conversión. Si lo es, quítelo, pues las "
        "unidades se convierten. Si no, calcule esa parte en una regla con la unidad de sus datos.",
    )


def no_one_unit(found: Text) -> Text:
    return found + Text(
        " comes from values in different units, so a plain number could be in any of them. Work "
        "it out in a rule with a `unit:`, or make the number a constant with one.",
        " procede de valores en unidades distintas, y un número sin unidad podría estar en "
        "cualquiera de ellas. Calcúlelo en una regla con `unit:`, o use una constante con unidad.",
    )


def rounded_in(found: Text, wanted: Text) -> Text:
    return Text(
        f"A part in {found.en} is rounded, and the rule is in {wanted.en}, so it could be rounded "
        "in either. Round it in a rule of its own, with the `unit:` that is meant.",
        f"Se redondea una parte en {found.es} y la regla está en {wanted.es}: podría redondearse "
        "en ambas. Redondéela en una regla aparte, con la `unit:` que corresponda.",
    )


def unreadable(unit: str) -> Text:
    return Text(
        f"The unit '{unit}' cannot be read. Write it like m, km/h, m^2 or kN*m.",
        f"No se entiende la unidad «{unit}». Escríbala como m, km/h, m^2 o kN*m.",
    )


def governs(names: Text) -> Text:
    return names + Text(
        ": `governs` shows these side by side. Give them one unit.",
        ": `governs` los muestra juntos. Deles una misma unidad.",
    )
