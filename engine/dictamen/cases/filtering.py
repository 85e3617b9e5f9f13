"""Choosing cases by the values of their fields, as `--where` does."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from dictamen.base.arrays import Array, Mask
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text, fold, suggestion
from dictamen.cases.cells.units import Unit
from dictamen.cases.layout.names import Names
from dictamen.cases.memory import with_values
from dictamen.evaluation.inputs import Cases
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.fields import Fact

# For each field a value, a range written `LOW..HIGH`, or a list of these of which any will do.
Where = Mapping[str, object]
_FLAG = "--where"
_UNSURE = Text(
    "It is missing or cannot be read, so --where cannot rule the case out, and keeps it.",
    "Falta o no se puede leer, por lo que --where no puede descartar el caso y lo conserva.",
)


@dataclass(frozen=True)
class Matches:
    """`kept` includes the cases that cannot be ruled out, which `warnings` name."""

    kept: Mask
    warnings: tuple[Problem, ...]


def where_text(where: Where) -> str:
    return ", ".join(f"{name}={x}" for name, wanted in where.items() for x in _any_of(wanted))


def matching(cases: Cases, fields: Sequence[Fact], where: Where) -> Matches:
    """Raises `UsageError` if a condition cannot be read, or no case is known to meet them all."""
    asked: dict[str, tuple[Fact, list[object]]] = {}
    for name, wanted in where.items():
        fact = _field(fields, name)
        asked.setdefault(fact.id, (fact, []))[1].extend(_any_of(wanted))
    # A row whose cells are out of place may hold anything.
    ids, garbled = {fact.id for fact in fields}, np.zeros(cases.size, bool)
    for rejection in (each for each in cases.rejections if each.field not in ids):
        garbled |= rejection.mask
    kept, unsure = np.ones(cases.size, bool), dict[str, Mask]()
    for fact, alternatives in asked.values():
        values, known = _column(cases, fact)
        unsure[fact.id] = ~known | garbled
        met = np.zeros(cases.size, bool)
        for wanted in alternatives:
            met[known] |= _meets(values[known], fact, wanted)
        if not met.any():
            raise _nothing({fact.id: alternatives}, _hint(fact, values[known], alternatives))
        kept &= met | unsure[fact.id]
    if asked and not (kept & ~np.logical_or.reduce(list(unsure.values()))).any():
        raise _nothing(where, Text("Leave a condition out.", "Quite alguna condición."))
    doubts = ((name, mask & kept) for name, mask in unsure.items())
    return Matches(kept, tuple(cases.about(x, name, _UNSURE) for name, x in doubts if x.any()))


def _any_of(wanted: object) -> Iterable[object]:
    return wanted if isinstance(wanted, list) else [wanted]


def _refusal(text: Text) -> UsageError:
    return UsageError(Problem(text, field=_FLAG))


def _nothing(where: Where, remedy: Text) -> UsageError:
    asked = where_text(where)
    return _refusal(Text(f"No case has {asked}. ", f"Ningún caso tiene {asked}. ") + remedy)


def _hint(fact: Fact, values: Array, wanted: Sequence[object]) -> Text:
    if not len(values):
        return Text("None gives this field.", "Ninguno da este campo.")
    if fact.kind.numeric:
        low, high = f"{values.min():.10g}", f"{values.max():.10g}"
        return Text(f"They run from {low} to {high}.", f"Van de {low} a {high}.")
    return suggestion(str(wanted[0]) if wanted else "", map(str, dict.fromkeys(values[:5000])))


def _field(fields: Sequence[Fact], written: str) -> Fact:
    name = Names(fields).find(written)
    if name and name.fact.kind.in_cell and isinstance(name.unit, Unit) and name.unit.factor == 1:
        return name.fact
    lead = Text(f"There is no field '{written}'. ", f"No existe el campo «{written}». ")
    raise _refusal(lead + suggestion(written, (fact.id for fact in fields if fact.kind.in_cell)))


def _column(cases: Cases, fact: Fact) -> tuple[Array, Mask]:
    """Each case's value, or else the field's default, and where there is one."""
    values = np.full(cases.size, fact.default, np.float64 if fact.kind.numeric else object)
    known = np.full(cases.size, fact.default is not None)
    if own := cases.fields.get(fact.id):
        given = own.given & ~cases.refused(fact.id)
        found = own.values[given]
        values[given] = np.array(own.words, object)[found] if own.words else found
        known = (known & ~own.given) | given
    return values, known


def _read(fact: Fact, written: object) -> Any:
    """As a cell is read, though an end of a range may lie outside the field's bounds."""
    free = replace(fact, minimum=None, maximum=None, above=None, below=None, carried=False)
    read = with_values(Cases(1, {}), [free], [{fact.id: written}])
    if read.rejections:
        raise _refusal(Text.of(f"{fact.id}: ") + read.rejections[0].text(0))
    if (value := read.value(fact.id, 0)) is None:
        raise _refusal(Text(f"Give a value for {fact.id}.", f"Indique un valor para {fact.id}."))
    return value


def _meets(values: Array, fact: Fact, wanted: object) -> Mask:
    if not (fact.kind.numeric or fact.kind.as_number):
        key = fold(str(_read(fact, wanted)))
        fits = {value: fold(str(value)) == key for value in set(values)}
        return np.array([fits[value] for value in values], bool)
    number = fact.kind.as_number or float
    is_range = isinstance(wanted, str) and ".." in wanted and wanted.strip() != ".."
    written = [end.strip() for end in str(wanted).split("..", 1)] if is_range else [wanted] * 2
    low, high = sorted(
        far if is_range and not end else number(_read(fact, end)) or 0.0
        for end, far in zip(written, (-np.inf, np.inf), strict=True)
    )
    numbers = values if fact.kind.numeric else np.array(list(map(number, values)), float)
    return np.asarray(
        compare(">=", numbers, np.array(low)) & compare("<=", numbers, np.array(high))
    )
