"""Why a set's benefit or ratio is missing, nil or negative."""

from collections.abc import Iterator

from dictamen.base.text import Text
from dictamen.evaluation.trace import RowTrace, trace_case
from dictamen.norms.lists import RowList
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import UNDETERMINED
from dictamen.studies.mitigation.appraising import Weighed
from dictamen.studies.replacing import replaced_lists

_NO_BENEFIT = {
    "rejected": Text(
        "The case cannot be assessed with these changes.",
        "El caso no se puede evaluar con estos cambios.",
    ),
    "out_of_scope": Text(
        "It only leaves the norm's scope, which is no verdict and earns no benefit.",
        "Solo saca el caso del ámbito de la norma: no da dictamen ni genera beneficio.",
    ),
}


def remarks_on(found: Weighed) -> Iterator[Text]:
    base = found.appraisal[0]
    if found == base:
        return
    yield from rows_replaced(found)
    if found.standing == base.standing == "out_of_scope":
        yield Text("The case stays out of scope.", "El caso sigue fuera de ámbito.")
    elif found.standing in _NO_BENEFIT:
        yield _NO_BENEFIT[found.standing]
    elif UNDETERMINED in found.assessed_verdicts.values():
        yield Text(
            "A verdict is undetermined after it, so it counts as no solution and has no benefit.",
            "Queda un dictamen indeterminado, por lo que no cuenta como solución ni da beneficio.",
        )
    elif found.benefit is None:
        yield Text(
            "The risk before or after it is not known, so its benefit cannot be told.",
            "No se conoce el riesgo anterior o el posterior, así que no se calcula el beneficio.",
        )
    elif found.benefit < 0:
        yield Text("It raises the risk.", "Aumenta el riesgo.")
    elif found.benefit == 0 and found.assessed_verdicts != base.assessed_verdicts:
        yield Text(
            "It changes a verdict but not the annual risk, so it has no benefit in money.",
            "Cambia un dictamen, pero no el riesgo anual, por lo que no da beneficio económico.",
        )
    elif found.benefit == 0:
        yield _no_credit(found)
    elif found.cost == 0:
        yield Text(
            "It costs nothing, so it has no ratio and any benefit pays.",
            "No tiene coste, por lo que no hay cociente y cualquier beneficio compensa.",
        )


def rows_replaced(found: Weighed) -> Iterator[Text]:
    """Which rows of a list the options put aside, by speaking for them all."""
    before, named = found.appraisal.before, dict[str, dict[Text, None]]()
    for case in (case for case in found.appraisal.menu.cases if not before.rejected[case]):
        fields = [name for option in found.options for name in option.changes_in(case) or ()]
        for declared in replaced_lists(before, fields):
            for row in trace_case(before, case).rows(declared.id):
                named.setdefault(declared.id, {})[_row_text(declared, row)] = None
    for name, rows in named.items():
        label = before.edition.lists[name].label
        lead = Text(
            f"It takes the place of these rows of the list {label.en}: ",
            f"Sustituye a estas filas de la lista {label.es}: ",
        )
        yield lead + Text.join("; ", rows) + "."


def _row_text(declared: RowList, row: RowTrace) -> Text:
    own = (fact for fact in declared.own_fields if fact.id not in declared.keys)
    values = ((fact, row.step(declared.node_of(fact.id)).value) for fact in own)
    told = (f.label + " " + fact_value_text(f, x) for f, x in values if x is not None)
    return Text.join(", ", told) + Text(f" ({row.place('en')})", f" ({row.place('es')})")


def _no_credit(found: Weighed) -> Text:
    cases = found.appraisal.before.cases
    same = [
        cases.value(name, case) == value
        for option in found.options
        for case in found.appraisal.menu.cases
        for name, value in (option.changes_in(case) or {}).items()
    ]
    if same and all(same) and not any(rows_replaced(found)):
        return Text(
            "It changes nothing: the case has these values already.",
            "No cambia nada: el caso ya tiene estos valores.",
        )
    return Text(
        "It gets no credit: the annual risk stays the same.",
        "No se le reconoce efecto: el riesgo anual no varía.",
    )
