"""Options, read with the same care as a case's fields, and every fault reported at once."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from dictamen.base.document import place_of
from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import NO_TEXT, Text
from dictamen.cases import with_values
from dictamen.cases.cells.cell import is_blank, quoted, shown
from dictamen.cases.layout.names import Names
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import as_number
from dictamen.expressions.numeric import evaluate_numeric
from dictamen.norms.fields import COMMON_FIELDS, Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import unit_text
from dictamen.studies.mitigation.combining import MOST_SETS
from dictamen.studies.mitigation.model import Option
from dictamen.studies.mitigation.policy import COST_FIELDS, MitigationPolicy, cost_fields

# Every combination is assessed, and 12 options make 4095 of them.
MOST_OPTIONS = 12

REMOVE = Fact(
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
    REMOVE,
)
_FORM = "{id: …, set: {…}, investment_eur: …, life_years: …}"
NOT_A_LIST = Text(
    f"Write a list in a YAML or JSON file, each entry of the form {_FORM}.",
    f"Escriba una lista en un archivo YAML o JSON, con cada entrada de la forma {_FORM}.",
)
_SET_FORM = Text("Write `set: {field: value}`.", "Escriba `set: {campo: valor}`.")
_MISSING = {
    "id": Text("Give the option a short name.", "Dé a la opción un nombre corto."),
    "set": Text(
        "The option changes nothing. Give `set: {field: value}` or `remove: true`; in a table, "
        "fill in a field's column.",
        "La opción no cambia nada. Indique `set: {campo: valor}` o `remove: true`; en una tabla, "
        "rellene la columna de algún campo.",
    ),
    "life_years": Text(
        "The service life is missing. Give the years over which the investment is spread.",
        "Falta la vida útil. Indique los años en que se amortiza la inversión.",
    ),
}


def has_options(cases: Cases, row: int) -> bool:
    return cases.value("options", row) not in (None, [], {})


@dataclass(frozen=True)
class Entry:
    """A mapping or a row once read: the ids of the fields that it fills, and their good values."""

    filled: list[str]
    values: dict[str, Any]
    place: Callable[[str], Place]
    faults: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def fault(self, name: str, text: Text) -> None:
        if all(problem.field != name for problem in self.faults):
            self.faults.append(Problem(text, self.place(name), name))


def entries_of(
    written: Sequence[Mapping[str, object]], facts: Sequence[Fact], unknown: Text = NO_TEXT
) -> list[Entry]:
    """`unknown` takes the place of the usual remedy for a key that is like none of these."""
    names, read = Names(facts), with_values(Cases(len(written), {}), facts, written)

    def entry(row: int, mapping: Mapping[str, object]) -> Entry:
        keys = {found.fact.id: key for key in mapping if (found := names.find(shown(key)))}
        faults = []
        for refused in (rejection for rejection in read.rejections if rejection.mask[row]):
            name, text = refused.field, refused.text(row)
            if unknown and name and name not in keys and not names.resembled(name):
                text = unknown
            faults.append(Problem(text, read.locate(row, name), name))
        bad = {problem.field for problem in faults}
        values = {name: read.value(name, row) for name in keys if name not in bad}
        filled = [name for name, key in keys.items() if not is_blank(mapping[key])]
        warnings = [] if row else list(read.warnings)
        return Entry(filled, values, lambda x: place_of(mapping, keys.get(x)), faults, warnings)

    return [entry(row, mapping) for row, mapping in enumerate(written)]


def annual_cost(option: Option, rate: float, policy: MitigationPolicy) -> float | None:
    """None if its figures give no usable one."""
    # With nothing to spread, the life makes no difference.
    figures = (option.investment or 0.0, option.life or 1.0, option.maintenance or 0.0)
    values = {fact.id: figure for fact, figure in zip(COST_FIELDS, figures, strict=True)}
    cost = float(evaluate_numeric(policy.cost, values | {policy.rate: rate}))
    return cost if math.isfinite(cost * MOST_SETS) and cost >= 0 else None


def fixed_reason(fact: Fact, policy: MitigationPolicy) -> Text | None:
    """Why no option may set this field."""
    if fact.assumption:
        return AN_ASSUMPTION
    is_fixed = fact.id in (*policy.fixed, "id", "name", "structure_id", "options")
    return _NOT_A_MEASURE if is_fixed or fact.carried else None


@dataclass(frozen=True)
class OptionReader:
    """Makes options of what was written, and gathers the faults. With `errors`, none is usable."""

    edition: CompiledEdition
    policy: MitigationPolicy
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    @cached_property
    def _fixed(self) -> dict[str, Text | None]:
        return {fact.id: fixed_reason(fact, self.policy) for fact in self.edition.fields}

    def entries(
        self, written: Sequence[Mapping[str, object]], more: Sequence[Fact] = ()
    ) -> list[tuple[Entry, Entry]]:
        """Each option's own keys, among which may be `more`, and those under its `set`."""
        keys = (*_KEYS, *more, *cost_fields(self.edition))
        allowed = ", ".join(fact.id for fact in keys)
        unknown = Text(
            f"An option has no such key. Use one of: {allowed}. Fields go under `set`.",
            f"Una opción no tiene esa clave. Use una de estas: {allowed}. Los campos van dentro "
            "de `set`.",
        )
        own = entries_of(written, keys, unknown)
        under = [each.values.get("set") or {} for each in own]
        for position in (k for k, x in enumerate(under) if not isinstance(x, Mapping)):
            own[position].fault("set", _SET_FORM)
            under[position] = {}
        return list(zip(own, entries_of(under, (REMOVE, *self.edition.fields)), strict=True))

    def option(self, own: Entry, changes: Entry, position: int, rate: float | None) -> Option:
        for name, value in changes.values.items():
            if reason := self._fixed.get(name):
                changes.fault(name, reason)
            elif value is None:
                changes.warnings.append(Problem(_TAKEN_AWAY, changes.place(name), name))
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
        self._check(option, own, changes)
        if not own.faults and rate is not None:
            option = replace(option, cost=annual_cost(option, rate, self.policy), rate=rate)
            if option.cost is None:
                own.fault("investment_eur", NO_COST)
        for found, target in (
            (own.faults + changes.faults, self.errors),
            (own.warnings + changes.warnings, self.warnings),
        ):
            target.extend(replace(p, field=field_name(option, p.field)) for p in found)
        return option

    def _check(self, option: Option, own: Entry, changes: Entry) -> None:
        needed = ["id", "investment_eur"] + (["life_years"] if option.investment != 0 else [])
        if not (option.removes or option.changes or changes.faults):
            own.fault("set", _MISSING["set"])
        for name in (name for name in needed if name not in own.filled):
            own.fault(name, _MISSING.get(name) or self._no_investment())
        if "+" in option.id or not option.id.isprintable():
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

    def of_case(self, cases: Cases, row: int, rate: float | None = None) -> list[Option]:
        """Those written inside a case. `rate` serves if the case gives none."""
        own = OptionReader(self.edition, self.policy)
        options = own._listed(cases, row, rate)
        for found, target in ((own.errors, self.errors), (own.warnings, self.warnings)):
            for problem in found:
                place = cases.place(row, "options") if problem.place == NOWHERE else problem.place
                target.append(replace(problem, place=replace(place, case=cases.id(row))))
        return options

    def _listed(self, cases: Cases, row: int, rate: float | None) -> list[Option]:
        written = cases.value("options", row)
        if not isinstance(written, list | tuple) or len(written) > MOST_OPTIONS:
            text = _too_many(len(written)) if isinstance(written, list | tuple) else NOT_A_LIST
            self.errors.append(Problem(text, field="options"))
            return []
        fact = self.edition.facts[self.policy.rate]
        given = (cases.value(fact.id, row), rate, fact.default)
        rate = next((as_number(x) for x in given if x is not None), None)
        if rate is None:
            self.errors.append(Problem(no_rate(fact), field=fact.id))
        rate = None if cases.refused(fact.id)[row] else rate
        options: list[Option] = []
        for position, entry in enumerate(written, 1):
            if not isinstance(entry, Mapping):
                text = quoted(entry) + ": " + NOT_A_LIST
                self.errors.append(Problem(text, field=f"options.{position}"))
                continue
            # Each is read alone, so that another's decimals never settle its `120.000`.
            [(own, changes)] = self.entries([entry])
            if own.values.get("id") in [option.id for option in options]:
                own.fault("id", _BAD_ID)
            options.append(self.option(own, changes, position, rate))
        return options


def field_name(option: Option, name: str | None) -> str:
    return ".".join(filter(None, ("options", option.id, name)))


def no_rate(fact: Fact) -> Text:
    lead = Text(
        f"Options cannot be costed without it. Give '{fact.label.en}'. ",
        f"Sin este dato no se puede calcular el coste. Indique «{fact.label.es}». ",
    )
    return lead + fact.help


def _too_many(count: int) -> Text:
    return Text(
        f"There are {count} options, and the limit is {MOST_OPTIONS}, since every combination is "
        "assessed. Merge those that go together, or leave some out.",
        f"Hay {count} opciones y el límite es {MOST_OPTIONS}, porque se evalúan todas las "
        "combinaciones. Agrupe las que van juntas o descarte algunas.",
    )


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
NO_COST = Text(
    "These figures give no usable annual cost. Check the investment and the life.",
    "Estas cifras no dan un coste anual válido. Revise la inversión y la vida útil.",
)
