"""What is asked of a stretch: the field that rises, over which range, and what it holds down."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.expressions import tree
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition
from dictamen.studies.sweep.margins import BoundMargin, declared_margins
from dictamen.studies.sweep.request import SweepRange, field_named, span_of
from dictamen.studies.sweep.variation import frame_of, numbers_of
from dictamen.studies.sweep.watching import is_costly

# The most steps across the range. A norm that simulates gets fewer.
_STEPS, _COSTLY_STEPS = 400, 10


@dataclass(frozen=True)
class StretchQuestion:
    """`margin` is the norm's for that field, if it has one, and `capped` are those that it caps."""

    fact: Fact
    span: SweepRange
    margin: BoundMargin | None
    capped: tuple[BoundMargin, ...]
    is_costly: bool

    @property
    def step(self) -> float:
        """Between the values that are first tried: the least round one that makes few enough."""
        least = (self.span.high - self.span.low) / (_COSTLY_STEPS if self.is_costly else _STEPS)
        power = math.floor(math.log10(least := max(least, self.span.grain) or 1.0))
        return next(x for n in (1, 2, 5, 10) if (x := float(f"{n}e{power}")) >= least)

    @property
    def finer_steps(self) -> list[float]:
        steps = (float(f"{self.step / parts:.1g}") for parts in (10, 100))
        return [max(step, 1.0) if self.span.whole else step for step in steps]

    def applies(self, outcome: Outcome) -> Mask:
        return _applies(self.margin, outcome)

    def values(self, outcome: Outcome) -> Floats:
        """The value in effect in each case."""
        if not self.margin and self.fact.id not in outcome.edition.nodes:
            return np.full(outcome.size, np.nan)
        value = self.margin.value if self.margin else tree.Name(self.fact.id)
        return numbers_of(value, frame_of(outcome, False))

    def capped_values(self, outcome: Outcome) -> Iterator[tuple[str, Floats]]:
        for margin in self.capped:
            values = numbers_of(margin.value, frame_of(outcome, False))
            yield margin.fact.id, np.where(_applies(margin, outcome), values, np.nan)


def _applies(margin: BoundMargin | None, now: Outcome) -> Mask:
    """Also where that cannot be told, since the value tried may settle it."""
    if margin is None:
        return np.ones(now.size, bool)
    return np.asarray(numbers_of(margin.when, frame_of(now, False)) != 0)


def stretch_field(edition: CompiledEdition, written: str | None) -> Fact:
    """By default, that of the norm's first margin that seeks a highest value."""
    rising = [x.item.field for x in declared_margins(edition) if x.item.seeks == "highest"]
    if written is None and not rising:
        text = Text("Name the field to vary.", "Indique el campo que varía.")
        raise UsageError(Problem(text, field="--vary"))
    fact = field_named(edition, rising[0] if written is None else written)
    if fact.id not in rising and any(x.item.field == fact.id for x in declared_margins(edition)):
        text = Text(
            f"A higher '{fact.label.en}' is the safer one, so it has no highest value. Sweep each "
            "structure, without --stretch or --where.",
            f"Un valor mayor de «{fact.label.es}» es más seguro, por lo que no tiene máximo. Barra "
            "cada estructura, sin --stretch ni --where.",
        )
        raise UsageError(Problem(text, field="--vary"))
    return fact


def stretch_question(
    outcome: Outcome, among: Mask, fact: Fact, ends: tuple[float, float] | None
) -> StretchQuestion:
    """With no `ends`, the range is the margin's, widened to take in the cases' own values."""
    margins = declared_margins(outcome.edition)
    margin = next((x for x in margins if x.item.field == fact.id), None)
    if not (among := among & _applies(margin, outcome)).any():
        text = Text(
            f"'{fact.label.en}' applies to none of these cases. Vary another field.",
            f"«{fact.label.es}» no se aplica a ninguno de estos casos. Varíe otro campo.",
        )
        raise UsageError(Problem(text, field="--vary"))
    if ends is None:
        parts = (*margin.ends, margin.value) if margin else ()
        found = np.concatenate(
            [[], *(numbers_of(x, frame_of(outcome, False))[among] for x in parts)]
        )
        if np.isnan(found).all():
            text = Text("Give the two ends of the range.", "Indique los extremos del intervalo.")
            raise UsageError(Problem(text, field="--range"))
        ends = float(np.nanmin(found)), float(np.nanmax(found))
    capped = tuple(x for x in margins if margin and x.item.id in margin.item.caps)
    return StretchQuestion(fact, span_of(fact, *ends), margin, capped, is_costly(outcome.edition))
