"""Assessing all the structures of a stretch together, each at its own values of one field.

One structure's sweep follows every switch down to the last bit, which takes seconds. A stretch
has hundreds, so they share each run, on round values.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Floats, Mask, Rows, spread_ranges
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.evaluation.admission import under_own_names
from dictamen.evaluation.inputs import Entries
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.ranking import concern
from dictamen.evaluation.run import BLOCK, run
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice
from dictamen.norms.model import Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.studies.sweep.stretch_question import StretchQuestion
from dictamen.studies.sweep.variation import with_field

# The cases in one run.
_RUN = BLOCK // 4
Levels = NDArray[np.intp]


@dataclass(frozen=True)
class Tried:
    """One structure's values in rising order. `levels` has a row for each verdict."""

    values: Floats
    levels: Levels


@dataclass(frozen=True)
class StretchProber:
    """Only the cases `among` take each value. The others of their structures stay as they are."""

    wholes: Wholes
    among: Mask
    question: StretchQuestion

    @cached_property
    def verdicts(self) -> list[Node]:
        return [node for _, node in self.wholes.headline_verdicts()]

    @cached_property
    def scale(self) -> list[Choice]:
        """Every outcome of every verdict, mildest first. A level is a position in it."""
        edition = self.wholes.edition
        nodes = (*edition.verdicts(), *edition.verdicts(per_structure=True))
        return sorted(dict.fromkeys(x for node in nodes for x in _outcomes(node)), key=concern)

    @cached_property
    def takes(self) -> Mask:
        return self.among & self.question.applies(self.wholes.parts)

    @cached_property
    def _own(self) -> Floats:
        return np.where(self.takes, self.question.values(self.wholes.parts), np.nan)

    @cached_property
    def current(self) -> Floats:
        """For each structure, the highest value that its varied cases have now."""
        found = np.full(self.wholes.size, np.nan)
        np.fmax.at(found, self.wholes.group, self._own)
        return found

    @cached_property
    def _caps(self) -> list[tuple[str, Floats]]:
        own = self.question.capped_values(self.wholes.parts)
        return [(field, np.where(self.among, values, np.nan)) for field, values in own]

    def copies(self, rows: Rows) -> tuple[Rows, Rows]:
        """The cases of these structures in turn: which of the structures each is of, and itself."""
        order = np.argsort(self.wholes.group, kind="stable")
        starts = np.searchsorted(self.wholes.group[order], np.arange(self.wholes.size + 1))
        which, at = spread_ranges(starts[rows], starts[rows + 1])
        return which, order[at]

    def assess(self, rows: Rows, values: Floats, raising: bool = True) -> Outcome:
        """Each of these structures at its value. Unless `raising`, of those of its cases that are
        under the value, only the highest takes it."""
        edition, (which, source) = self.wholes.edition, self.copies(rows)
        value, takes, own = values[which], self.takes[source], self._own[source]
        if not raising:
            takes &= ~(own < np.minimum(value, self.current[rows[which]]))
        cases = under_own_names(edition, self.wholes.parts.cases).bare().take(source)
        cases = with_field(cases, self.question.fact.id, value, takes)
        for field, now in self._caps:
            cases = with_field(cases, field, value, value < now[source])
        names = Entries(which.astype(str).astype(object), self.wholes.structure[rows[which]] >= 0)
        return run(edition, replace(cases, fields={**cases.fields, "structure_id": names}))

    def _levels(self, rows: Rows, values: Floats, raising: bool) -> Levels:
        outcome, (which, _) = self.assess(rows, values, raising), self.copies(rows)
        edition, grouped = outcome.edition, self.wholes.structure[rows] >= 0
        found = np.zeros((len(self.verdicts), len(rows)), np.intp)
        for levels, verdict in zip(found, self.verdicts, strict=True):
            # A case alone has no answer for a verdict that only structures have.
            own = np.where(outcome.excluded, 0, self.scale.index(UNDETERMINED))
            for twin in (node for node in edition.verdicts() if node.key == verdict.key):
                own = self._coded(twin)[outcome.verdicts[twin.name]]
            np.maximum.at(levels, which, own)
            if verdict.quantity.per_structure and outcome.structures:
                levels[grouped] = self._coded(verdict)[outcome.structures.verdicts[verdict.name]]
        return found

    def _coded(self, verdict: Node) -> Levels:
        return np.array([self.scale.index(choice) for choice in _outcomes(verdict)])

    def __call__(self, rows: Rows, values: Floats) -> Levels:
        """Nobody need bring a slower case up to a limit. So where a structure's cases differ,
        each value is tried with and without that, and the worse verdict counts."""
        group = self.wholes.group
        uneven = np.isin(rows, group[self._own < self.current[group]])
        found = np.zeros((len(self.verdicts), len(rows)), np.intp)
        for raising, tried in ((True, np.arange(len(rows))), (False, np.flatnonzero(uneven))):
            runs = np.cumsum(np.bincount(group)[rows[tried]]) // _RUN
            with task(Text("Sweeping", "Barriendo"), len(tried)) as advance:
                for part in np.split(tried, np.flatnonzero(np.diff(runs)) + 1) * bool(len(tried)):
                    levels = self._levels(rows[part], values[part], raising)
                    found[:, part] = np.maximum(found[:, part], levels)
                    advance(len(part))
        return found

    def _tops(self) -> Floats:
        """Where the norm caps the field, a limit above the cap would be one that nobody may use."""
        span, rows = self.question.span, np.arange(self.wholes.size)
        tops = np.full(len(rows), span.high)
        if span.high_closed and self.question.margin:
            (which, source), there = self.copies(rows), self.assess(rows, tops)
            reached = self.question.values(there)
            counts = self.takes[source] & (reached > span.low)
            np.minimum.at(tops, which[counts], reached[counts])
        return tops

    def _first_values(self) -> Iterator[Floats]:
        """Each structure's: the round ones, the ends, and those that its cases have now."""
        span, step = self.question.span, self.question.step
        grid = _rounded(np.arange(math.floor(span.low / step), span.high / step + 1) * step, step)
        now = np.array([self._own, *(values for _, values in self._caps)])
        for row, top in enumerate(self._tops()):
            values = np.unique([*grid, span.low, top, *now[:, self.wholes.members(row)].flat])
            values = values[(values >= span.low) & (values <= top)]
            yield values[np.ones(len(values), bool) & self.question.fact.in_range(values)]

    def search(self) -> list[Tried]:
        """Then ten times closer, twice over, wherever the worst verdict changes."""
        nothing = Tried(np.empty(0), np.empty((len(self.verdicts), 0), np.intp))
        found = self._with([nothing] * self.wholes.size, list(self._first_values()))
        for step in self.question.finer_steps:
            found = self._with(found, [_between(each, step) for each in found])
        return found

    def _with(self, known: list[Tried], more: list[Floats]) -> list[Tried]:
        counts = list(map(len, more))
        levels = self(np.repeat(np.arange(len(more)), counts), np.concatenate(more))
        found = []
        for old, values, new in zip(
            known, more, np.split(levels, np.cumsum(counts)[:-1], 1), strict=True
        ):
            values, order = np.unique([*old.values, *values], return_index=True)
            found.append(Tried(values, np.hstack([old.levels, new])[:, order]))
        return found


def _outcomes(verdict: Node) -> list[Choice]:
    """By code. The worst of a scale is never tolerable, whatever tone the norm gives it."""
    *milder, worst = verdict.quantity.choices
    return [OUT_OF_SCOPE, *milder, UNDETERMINED, replace(worst, tone="bad"), REJECTED_CASE]


def _rounded(values: Floats, step: float) -> Floats:
    return np.round(values, -math.floor(math.log10(step))) + 0.0


def _between(tried: Tried, step: float) -> Floats:
    found = [np.empty(0)]
    for gap in np.flatnonzero(np.diff(tried.levels.max(axis=0))):
        low, high = tried.values[gap : gap + 2]
        values = _rounded(np.arange(math.floor(low / step), high / step + 1) * step, step)
        found.append(values[(values > low) & (values < high)])
    return np.concatenate(found)
