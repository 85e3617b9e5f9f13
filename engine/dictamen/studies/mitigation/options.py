"""A case's `options`, read with the same care as its fields, and every fault reported at once."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from dictamen.base.document import place_of
from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import with_values
from dictamen.cases.cells.cell import is_blank, quoted, shown
from dictamen.cases.layout.names import Names
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import as_number
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.norms.fields import COMMON_FIELDS, Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import unit_text
from dictamen.studies.mitigation.model import Option
from dictamen.studies.mitigation.policy import COST_FIELDS, MitigationPolicy, cost_fields

# Every combination is assessed, and 12 options make 4095 of them.
MOST_OPTIONS = 12

_REMOVE = Fact(
    "remove",
    "boolean",
    Text("Remove", "Eliminar"),
    aliases=("removed", "remove_structure", "structure_removed", "demolish", "demoler",
             "eliminada", "eliminar estructura"),
)  # fmt: skip
_SET = Fact("set", "data", Text("Changes", "Cambios"))
_KEYS = (
    *(fact for fact in COMMON_FIELDS if fact.id in ("id", "name", "justification")),
    _SET,
    _REMOVE,
)
_FORM = "{id: …, set: {…}, investment_eur: …, life_years: …}"
_NOT_A_LIST = Text(
    f"Write a list in a YAML or JSON file, each entry of the form {_FORM}.",
    f"Escriba una lista en un archivo YAML o JSON, con cada entrada de la forma {_FORM}.",
)
_MISSING = {
    "id": Text("Give the option a short name.", "Dé a la opción un nombre corto."),
    "set": Text(
        "The option changes nothing. Give `set: {field: value}`, or `remove: true`.",
        "La opción no cambia nada. Indique `set: {campo: valor}` o `remove: true`.",
    ),
    "life_years": Text(
        "The service life is missing. Give the years over which the investment is spread.",
        "Falta la vida útil. Indique los años en que se amortiza la inversión.",
    ),
}


def has_options(cases: Cases, row: int) -> bool:
    return cases.value("options", row) not in (None, [], {})


@dataclass(frozen=True)
class OptionReader:
    """Reads the options of a `case` that stands alone. They are usable if it has no `errors`."""

    edition: CompiledEdition
    policy: MitigationPolicy
    case: Cases
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def read(self) -> list[Option]:
        written = self.case.value("options", 0)
        if not isinstance(written, list | tuple):
            self._report(_NOT_A_LIST, "options")
            return []
        if len(written) > MOST_OPTIONS:
            text = Text(
                f"There are {len(written)} options, and the limit is {MOST_OPTIONS}, since every "
                "combination is assessed. Merge those that go together, or leave some out.",
                f"Hay {len(written)} opciones y el límite es {MOST_OPTIONS}, porque se evalúan "
                "todas las combinaciones. Agrupe las que van juntas o descarte algunas.",
            )
            self._report(text, "options")
            return []
        rate = self._rate()
        options: list[Option] = []
        for position, entry in enumerate(written, 1):
            if isinstance(entry, Mapping):
                options.append(self._option(entry, position, rate, [o.id for o in options]))
            else:
                self._report(quoted(entry) + ": " + _NOT_A_LIST, f"options.{position}")
        return options

    def _report(self, text: Text, name: str, place: Place = NOWHERE) -> None:
        self.errors.append(self._placed(Problem(text, place, name)))

    def _placed(self, problem: Problem) -> Problem:
        place = self.case.place(0, "options") if problem.place == NOWHERE else problem.place
        return replace(problem, place=replace(place, case=self.case.id(0)))

    def _rate(self) -> float | None:
        fact = self.edition.facts[self.policy.rate]
        rate = self.case.value(fact.id, 0)
        if rate is None and fact.default is None:
            lead = Text(
                f"Options cannot be costed without it. Give '{fact.label.en}'. ",
                f"Sin este dato no se puede calcular el coste. Indique «{fact.label.es}». ",
            )
            self._report(lead + fact.help, fact.id)
        refused = any(rejection.field == fact.id for rejection in self.case.rejections)
        return None if refused else as_number(fact.default if rate is None else rate)

    def _values(self, written: Mapping[str, object], facts: Sequence[Fact]) -> "_Entry":
        """Each mapping is read alone, so that another's decimals never settle its `120.000`."""
        names = Names(facts)
        read = with_values(Cases(1, {}), facts, [written])
        keys = {name.fact.id: key for key in written if (name := names.find(shown(key)))}
        refused = [r for r in read.rejections if r.mask[0]]
        faults = [Problem(r.text(0), read.locate(0, r.field), r.field) for r in refused]
        bad = {rejection.field for rejection in refused}
        values = {name: read.value(name, 0) for name in keys if name not in bad}
        return _Entry(written, keys, values, faults, list(read.warnings))

    def _option(
        self, entry: Mapping[str, object], position: int, rate: float | None, taken: list[str]
    ) -> Option:
        keys = (*_KEYS, *cost_fields(self.edition))
        own = self._values(entry, keys)
        own.explain_unknown_keys(keys)
        changes = self._changes(own)
        removes = bool(own.values.get("remove")) | bool(changes.values.pop("remove", None))
        reasons = (x.values.pop("justification", None) for x in (own, changes))
        investment, life, maintenance = (own.values.get(fact.id) for fact in COST_FIELDS)
        option = Option(
            id=own.values.get("id") or str(position),
            label=Text.of(own.values.get("name")),
            changes=changes.values,
            removes=removes,
            justification="; ".join(filter(None, reasons)),
            investment=investment,
            life=life,
            maintenance=maintenance or 0.0,
        )
        self._check(option, own, changes, taken)
        if not own.faults and rate is not None:
            option = replace(option, cost=self._cost(option, rate, own))
        for found, target in (
            (own.faults + changes.faults, self.errors),
            (own.warnings + changes.warnings, self.warnings),
        ):
            named = (replace(p, field=f"options.{option.id}.{p.field}") for p in found)
            target.extend(map(self._placed, named))
        return option

    def _changes(self, own: "_Entry") -> "_Entry":
        written = own.values.get("set") or {}
        if not isinstance(written, Mapping):
            form = Text("Write `set: {field: value}`.", "Escriba `set: {campo: valor}`.")
            own.fault("set", form)
            written = {}
        changes = self._values(written, (_REMOVE, *self.edition.fields))
        for name in changes.keys:
            if name in (*self.policy.fixed, "id", "name", "structure_id", "options"):
                changes.fault(name, _NOT_A_MEASURE)
            elif name in self.edition.facts and self.edition.facts[name].assumption:
                changes.fault(name, AN_ASSUMPTION)
            elif name in changes.values and written[changes.keys[name]] is None:
                changes.warnings.append(Problem(_TAKEN_AWAY, changes.place(name), name))
        return changes

    def _check(self, option: Option, own: "_Entry", changes: "_Entry", taken: list[str]) -> None:
        needed = ["id", "investment_eur"] + (["life_years"] if option.investment != 0 else [])
        if not (option.removes or option.changes or changes.faults):
            own.fault("set", _MISSING["set"])
        for name in needed:
            if name not in own.keys or is_blank(own.written[own.keys[name]]):
                own.fault(name, _MISSING.get(name) or self._no_investment())
        if option.id in taken or "+" in option.id or not option.id.isprintable():
            own.fault("id", _BAD_ID)
        if option.removes and option.changes:
            own.fault("set", _REMOVES_AND_SETS)
        if option.removes and self.policy.removal is None:
            own.fault("remove", _NO_REMOVAL)

    def _no_investment(self) -> Text:
        currency = unit_text(cost_fields(self.edition)[0].unit)
        return Text(
            f"The investment is missing. Give it in {currency.en}, or 0 if there is none.",
            f"Falta la inversión. Indíquela en {currency.es}, o 0 si no la hay.",
        )

    def _cost(self, option: Option, rate: float, own: "_Entry") -> float:
        # With nothing to spread, the life makes no difference.
        figures = (option.investment or 0.0, option.life or 1.0, option.maintenance or 0.0)
        values = {fact.id: figure for fact, figure in zip(COST_FIELDS, figures, strict=True)}
        cost = float(evaluate_numeric(self.policy.cost, values | {self.policy.rate: rate}))
        if not math.isfinite(cost * MOST_OPTIONS) or cost < 0:
            own.fault("investment_eur", _NO_COST)
        return cost


@dataclass(frozen=True)
class _Entry:
    """One mapping once read: by field id, its keys as written and the values that were good."""

    written: Mapping[str, object]
    keys: Mapping[str, str]
    values: dict[str, Any]
    faults: list[Problem]
    warnings: list[Problem]

    def place(self, name: str) -> Place:
        return place_of(self.written, self.keys.get(name))

    def fault(self, name: str, text: Text) -> None:
        if all(problem.field != name for problem in self.faults):
            self.faults.append(Problem(text, self.place(name), name))

    def explain_unknown_keys(self, facts: Sequence[Fact]) -> None:
        """The usual remedy would send the user to the norm's fields, which go under `set`."""
        allowed = ", ".join(fact.id for fact in facts)
        for position, problem in enumerate(self.faults):
            if problem.field and problem.field not in self.keys:
                near = Names(facts).resembled(problem.field)
                text = Text(
                    f"An option has no such key. Use one of: {allowed}. Fields go under `set`.",
                    f"Una opción no tiene esa clave. Use una de estas: {allowed}. Los campos "
                    "van dentro de `set`.",
                )
                self.faults[position] = problem if near else replace(problem, text=text)


_NOT_A_MEASURE = Text(
    "This field is the same for all options, or they could not be compared. Move it to the case.",
    "Este campo debe ser igual en todas las opciones para poder compararlas. Llévelo al caso.",
)
AN_ASSUMPTION = Text(
    "This field is an assumption of the calculation: changing it would make nothing safer. Take "
    "it out of the measure and, if its value is wrong, correct it in the case.",
    "Este campo es una hipótesis de cálculo: cambiarlo no hace nada más seguro. Quítelo de la "
    "medida y, si su valor es erróneo, corríjalo en el caso.",
)
_TAKEN_AWAY = Text(
    "It is empty, so the option takes this field's value away.",
    "Está vacío, por lo que la opción deja este campo sin dato.",
)
_BAD_ID = Text(
    "Give each option its own id, on one line and with no '+' in it: that sign joins combinations.",
    "Dé a cada opción un id distinto, de una línea y sin «+», que une las combinaciones.",
)
_REMOVES_AND_SETS = Text(
    "A removal leaves nothing to change. Make these changes an option of their own.",
    "Tras la eliminación no queda nada que cambiar. Ponga estos cambios en otra opción.",
)
_NO_REMOVAL = Text(
    "This norm does not say what a removal achieves. Use `set` to change fields.",
    "Esta norma no indica qué se consigue con la eliminación. Use `set` para cambiar campos.",
)
_NO_COST = Text(
    "These figures give no usable annual cost. Check the investment and the life.",
    "Estas cifras no dan un coste anual válido. Revise la inversión y la vida útil.",
)
