"""The field and the range of a sweep, as a user types them."""

import math
from dataclasses import dataclass, replace

from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text, number_text, suggestion
from dictamen.cases import with_values
from dictamen.cases.cells.units import Unit
from dictamen.cases.layout.names import Names
from dictamen.evaluation.inputs import Cases
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition

# Past this, float64 cannot tell one whole number from the next.
FURTHEST = 1e15


def field_named(edition: CompiledEdition, written: str) -> Fact:
    """A numeric field, by its id, label or alias."""
    name = Names(edition.fields).find(written)
    numeric = [fact.id for fact in edition.facts.values() if fact.kind.numeric]
    if name is None:
        lead = Text(f"There is no field '{written}'. ", f"No existe el campo «{written}». ")
        text = lead + suggestion(written, numeric)
    elif not name.fact.kind.numeric:
        lead = Text(f"'{written}' is not a number. ", f"«{written}» no es un número. ")
        text = lead + suggestion("", numeric)
    elif not isinstance(name.unit, Unit) or name.unit.factor != 1:
        text = Text(
            f"Name the field without a unit, as '{name.fact.id}'. The range may carry one.",
            f"Nombre el campo sin unidad, como «{name.fact.id}». El intervalo sí puede llevarla.",
        )
    else:
        return name.fact
    raise UsageError(Problem(text, field="--vary"))


def typed_range(fact: Fact, low: object, high: object) -> tuple[float, float, list[Problem]]:
    """Both ends, which may have a decimal comma or a unit, and any warning about them."""
    free = replace(fact, minimum=None, maximum=None, above=None, below=None)
    ends, problems, warnings = [], [], []
    for written in (low, high):
        read = with_values(Cases(1, {}), [free], [{fact.id: written}])
        ends.append(read.value(fact.id, 0))
        texts = [r.text(0) for r in read.rejections] or ([_TWO_ENDS] if ends[-1] is None else [])
        problems += [Problem(text, field="--range") for text in texts]
        warnings += [replace(warning, field="--range") for warning in read.warnings]
    if problems:
        raise UsageError(*problems)
    return ends[0], ends[1], warnings


_TWO_ENDS = Text(
    f"Give two different numbers, each under {FURTHEST:g} in size.",
    f"Indique dos números distintos, cada uno de magnitud menor que {FURTHEST:g}.",
)


@dataclass(frozen=True)
class SweepRange:
    """The part of a range that the field allows."""

    low: float
    high: float
    low_closed: bool
    high_closed: bool
    whole: bool
    remarks: tuple[Text, ...] = ()

    @property
    def grain(self) -> float:
        """Values closer than this are not told apart. It keeps the search out of the numbers
        next to zero that are so small that formulas underflow."""
        return 1.0 if self.whole else (self.high - self.low) * 1e-18


def span_of(fact: Fact, low: float, high: float) -> SweepRange:
    if low == high or not (abs(low) < FURTHEST and abs(high) < FURTHEST):
        raise UsageError(Problem(_TWO_ENDS, field="--range"))
    asked = low, high = sorted((float(low), float(high)))
    low = max(x for x in (low, fact.minimum, fact.above) if x is not None)
    high = min(x for x in (high, fact.maximum, fact.below) if x is not None)
    span = SweepRange(low, high, low != fact.above, high != fact.below, fact.kind.whole)
    if span.whole:
        first = math.ceil(low) if span.low_closed else math.floor(low) + 1
        last = math.floor(high) if span.high_closed else math.ceil(high) - 1
        span = SweepRange(float(first), float(last), True, True, True)
    if span.low > span.high or (span.low == span.high and not fact.in_range(span.low)):
        text = Text(
            f"'{fact.label.en}' can take no value in this range. `dictamen norms NORM` gives the "
            "values that it allows.",
            f"«{fact.label.es}» no puede tomar ningún valor de este intervalo. `dictamen norms "
            "NORMA` indica los que admite.",
        )
        raise UsageError(Problem(text, field="--range"))
    if [low, high] == asked:
        return span
    start, end = number_text(span.low, 10), number_text(span.high, 10)
    text = Text(
        f"The range was cut to what the field allows: from {start.en} to {end.en}.",
        f"El intervalo se ha recortado a lo que admite el campo: de {start.es} a {end.es}.",
    )
    return replace(span, remarks=(text,))
