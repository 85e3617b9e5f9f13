"""Results as columns. Text is written only when someone asks for one case's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Array, Mask, Rows
from dictamen.base.dates import date_text, iso_date
from dictamen.base.errors import Problem
from dictamen.base.text import NO, YES, Text, number_text
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.inputs import Cases, Rejection
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice
from dictamen.norms.items.definitions import NoticeKind
from dictamen.norms.model import CompiledEdition, Node, Notice
from dictamen.norms.notices import PLACEHOLDER
from dictamen.norms.quantities import Quantity
from dictamen.norms.units import with_unit

REJECTED = -1
# A number, a truth, a choice's id or a text, a breakdown, or nothing. A step of type `data` or
# `distribution` holds what its function gave instead, which can only be put into words.
Value = float | bool | str | dict[str, float] | None


@dataclass(frozen=True)
class Remark:
    """One note on one result."""

    id: str
    kind: NoticeKind
    text: Text
    citation: Citation
    field: str | None = None


def value_text(quantity: Quantity, value: object, digits: int = 4) -> Text:
    """A value in words, with its unit."""
    if value is None:
        return Text.of("–")
    if isinstance(value, bool):
        return YES if value else NO
    if isinstance(value, int | float):
        return with_unit(number_text(value, digits), quantity.unit)
    if quantity.type == "date":
        return date_text(str(value))
    if quantity.type == "choice":
        return next(choice.label for choice in quantity.outcomes if choice.id == value)
    if quantity.type == "breakdown" and isinstance(value, dict):
        return Text.join("; ", (Text.of(f"{k} = ") + number_text(v) for k, v in value.items()))
    described = value.describe() if hasattr(value, "describe") else None
    if isinstance(value, dict | list):
        return Text.join(", ", map(str, value))
    return described if isinstance(described, Text) else Text.of(str(value))


def as_number(value: Value) -> float | None:
    return value if isinstance(value, int | float) else None


def plain_value(edition: CompiledEdition, node: Node, stored: Value) -> Value:
    """One cell of a stored column, as Python's own number, word or truth; None if it is absent."""
    if stored is None or (isinstance(stored, float) and stored != stored):
        return None
    if node.quantity.type == "choice" and isinstance(stored, int | float):
        return list(edition.words)[int(stored)]
    if node.quantity.type == "date" and isinstance(stored, int | float):
        return iso_date(stored)
    if node.quantity.type == "boolean":
        return bool(stored)
    return stored + 0.0 if isinstance(stored, float) else stored


@dataclass(frozen=True)
class Findings:
    """Verdicts, values and notes for each case, or for each structure.

    `verdicts` holds, by node name, each row's position in the verdict's `outcomes`, or
    REJECTED. `columns` holds float64 with NaN for null (booleans as 0 and 1, choices as their
    code in `edition.words`), or objects with None; one that is null throughout takes no memory.
    """

    edition: CompiledEdition
    size: int
    per_structure: bool
    verdicts: Mapping[str, NDArray[np.int8]]
    columns: Mapping[str, Array]
    notices: Sequence[tuple[Notice, Mask]]

    def outcome(self, verdict: Node, row: int) -> Choice | None:
        code = int(self.verdicts[verdict.name][row])
        return None if code == REJECTED else verdict.quantity.outcomes[code]

    def verdicts_at(self, row: int) -> dict[str, str]:
        found = {n.key: self.outcome(n, row) for n in self.edition.verdicts(self.per_structure)}
        return {key: choice.id for key, choice in found.items() if choice}

    def value(self, name: str, row: int) -> Value:
        """A result, a verdict's governing figure or a value that a note quotes, by node name."""
        return plain_value(self.edition, self.edition.nodes[name], self.columns[name].item(row))

    def number(self, name: str, row: int) -> float | None:
        return as_number(self.value(name, row))

    def values_at(self, row: int) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for node in self.edition.results(self.per_structure):
            value = self.value(node.name, row)
            if node.quantity.type == "breakdown":
                parts = value if isinstance(value, dict) else {}
                values |= {f"{node.key}.{part}": x for part, x in parts.items()}
            else:
                values[node.key] = value
        return values

    def notes_at(self, row: int) -> list[Remark]:
        return [
            Remark(notice.id, notice.kind, self.wording(notice, row), notice.citation, notice.field)
            for notice, mask in self.notices
            if mask[row]
        ]

    def wording(self, notice: Notice, row: int) -> Text:
        if not notice.values:
            return notice.text
        filled = {key: self._quoted(name, row) for key, name in notice.values.items()}
        return Text(
            PLACEHOLDER.sub(lambda match: filled[match[1]].en, notice.text.en),
            PLACEHOLDER.sub(lambda match: filled[match[1]].es, notice.text.es),
        )

    def _quoted(self, name: str | Text, row: int) -> Text:
        if isinstance(name, Text):
            return name
        if name not in self.edition.nodes:
            return Text.of(self.columns[name].item(row) or "")
        quantity = self.edition.nodes[name].quantity
        written = quantity.item[0] in ("facts", "constants")
        return value_text(quantity, self.value(name, row), 10 if written else 4)


@dataclass(frozen=True)
class Structures(Findings):
    """`group` gives each case's position in `ids`, or -1 where it has no `structure_id`."""

    ids: Sequence[str]
    group: Rows
    frame: Frame

    def members(self, row: int) -> list[int]:
        return [int(case) for case in np.flatnonzero(self.group == row)]


@dataclass(frozen=True)
class Outcome(Findings):
    """The findings for each case. `frame` is kept when all the cases fit in one block."""

    cases: Cases
    rejected: Mask
    excluded: Mask
    rejections: Sequence[Rejection]
    structures: Structures | None = None
    frame: Frame | None = field(default=None, repr=False)

    def errors_at(self, row: int) -> list[Problem]:
        if not self.rejected[row]:
            return []
        found = (
            Problem(rejection.text(row), self.cases.place(row, rejection.field), rejection.field)
            for rejection in self.rejections
            if rejection.mask[row]
        )
        return list(dict.fromkeys(found))

    def values_at(self, row: int) -> dict[str, Value]:
        return {} if self.rejected[row] else super().values_at(row)
