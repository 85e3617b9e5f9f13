"""What a sweep varies: one field of a case alone, or of some of a structure's cases."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Floats, Mask
from dictamen.evaluation.admission import under_own_names
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Cases, Entries
from dictamen.evaluation.outcome import REJECTED, Findings, Outcome
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import Wholes
from dictamen.expressions import tree
from dictamen.expressions.evaluate import evaluate
from dictamen.expressions.numeric import as_floats
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition, Node
from dictamen.studies.replacing import with_lists_replaced
from dictamen.studies.single_case import copies


def case_now(edition: CompiledEdition, cases: Cases, row: int) -> Outcome:
    """One case as it is given, apart from any structure."""
    return run(edition, copies(cases, row, 1))


def whole_now(wholes: Wholes, row: int) -> Outcome:
    """A structure's cases as they are given, or a case alone."""
    cases, members = wholes.parts.cases, wholes.members(row)
    if wholes.structure[row] < 0:
        return case_now(wholes.edition, cases, members[0])
    return run(wholes.edition, cases.take(members).bare())


def with_field(cases: Cases, field: str, values: Floats, among: Mask) -> Cases:
    """What those cases gave for the field no longer matters, even if it was refused."""
    own = cases.fields.get(field) or Entries(values, among)
    entries = Entries(np.where(among, values, own.values), among | own.given)
    kept = (replace(r, mask=r.mask & ~among) if r.field == field else r for r in cases.rejections)
    rejections = [rejection for rejection in kept if rejection.mask.any()]
    return replace(cases, fields={**cases.fields, field: entries}, rejections=rejections)


def frame_of(outcome: Outcome, of_structure: bool) -> Frame:
    frame = outcome.structures.frame if of_structure and outcome.structures else outcome.frame
    assert frame is not None
    return frame


def is_of_structure(outcome: Outcome, name: str) -> bool:
    """Whether a node has one value for each structure, and not for each case."""
    is_of_rows = name in outcome.edition.nodes and outcome.edition.nodes[name].quantity.rows
    return not is_of_rows and name not in frame_of(outcome, False).columns


def numbers_of(expression: tree.Expr, frame: Frame) -> Floats:
    """One for each row, with NaN where there is none."""
    with np.errstate(all="ignore"):
        return np.broadcast_to(as_floats(evaluate(expression, frame)), frame.size)


def by_point(column: Array, frame: Frame, points: int) -> Array:
    """With a column for each point, and a row for each of the frame's rows at that point."""
    return np.broadcast_to(column, frame.size).reshape(points, -1).T


@dataclass(frozen=True)
class Variation:
    """`now` is the case, or the structure's cases, as given. Those in `varied` take each value.

    With `bounds`, each value is tried a second way too, and the worse verdict counts: a case
    takes it only between its own two bounds, and otherwise stays as it is.
    """

    now: Outcome
    fact: Fact
    varied: tuple[int, ...]
    bounds: tuple[Floats, Floats] | None = None

    @property
    def edition(self) -> CompiledEdition:
        return self.now.edition

    @property
    def is_structure(self) -> bool:
        return self.now.structures is not None

    @property
    def width(self) -> int:
        """The cases assessed for each value."""
        return self.now.size * (1 if self.bounds is None else 2)

    @property
    def given(self) -> Floats:
        """The values that a structure's cases give for the field."""
        entries = self.now.cases.fields.get(self.fact.id)
        return entries.values[entries.given] if entries and self.now.size > 1 else np.empty(0)

    def assess(self, points: Floats) -> Outcome:
        """Value by value, with a structure of its own for each value and way."""
        size, copy = self.now.size, np.arange(len(points) * self.width)
        rows, values = copy % size, np.repeat(points, self.width)
        takes = np.isin(rows, self.varied)
        if self.bounds is not None:
            low, high = (bound[rows] for bound in self.bounds)
            takes &= (copy % self.width < size) | ((low <= values) & (values <= high))
        own = under_own_names(self.edition, self.now.cases)
        cases = with_field(own.take(rows), self.fact.id, values, takes)
        cases = with_lists_replaced(self.now, cases, rows, {self.fact.id: takes})
        if self.is_structure:
            names = Entries((copy // size).astype(str).astype(object), np.ones(len(copy), bool))
            cases = replace(cases, fields={**cases.fields, "structure_id": names})
        return run(self.edition, cases)


def judged(outcome: Outcome) -> Findings:
    """Its structures, if it has any."""
    return outcome.structures or outcome


def worst_codes(outcome: Outcome, verdicts: Sequence[Node], points: int) -> NDArray[np.int8]:
    """A row for each verdict, with its worst over the ways, or the cases, of each point."""
    found = {**outcome.verdicts, **judged(outcome).verdicts}
    own = (found[verdict.name].reshape(points, -1) for verdict in verdicts)
    return np.stack([np.where((x == REJECTED).any(1), np.int8(REJECTED), x.max(1)) for x in own])
