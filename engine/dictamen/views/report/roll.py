"""An inventory's structures as its report goes through them: their order, names and standing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Literal

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Text, listed, number_text, one_line
from dictamen.evaluation.outcome import Findings, Outcome
from dictamen.evaluation.ranking import ranked, worst_first
from dictamen.evaluation.strips import inventory_order, order_fields, position_text
from dictamen.evaluation.structures import UNREAD_CASE
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.model import Node
from dictamen.norms.notices import fact_value_text
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE
from dictamen.views import inventory
from dictamen.views.blocks import Line
from dictamen.views.ranking import CASE, CASES, STRUCTURE, STRUCTURES
from dictamen.views.writer import Writer, typed

# Only a favourable one may be told as a pass. A qualified one is neither that nor a failure.
Standing = Literal["adverse", "open", "qualified", "favourable", "excluded"]


@dataclass(frozen=True)
class Roll:
    """Its rows are those of the `wholes`."""

    wholes: Wholes
    w: Writer

    @property
    def outcome(self) -> Outcome:
        return self.wholes.parts

    @cached_property
    def fields(self) -> Sequence[Fact]:
        """Those that set the order, if the file gives the last, which is the position."""
        fields = order_fields(self.wholes.edition)
        given = (self.outcome.cases.fields.get(fact.id) for fact in fields)
        present = [bool(entries and entries.given.any()) for entries in given]
        return list(compress(fields, present)) if any(present[-1:]) else []

    @cached_property
    def rows(self) -> list[int]:
        """In the norm's order or, where it sets none, worst first."""
        return list((inventory_order if self.fields else ranked)(self.wholes).tolist())

    @cached_property
    def cases(self) -> list[int]:
        return [case for row in self.rows for case in self.wholes.members(row)]

    @cached_property
    def priority(self) -> dict[int, int]:
        """Each ranked row's place in the ranking, in the order of it."""
        return {row: place for place, row in enumerate(worst_first(self.wholes).tolist(), 1)}

    @cached_property
    def _position(self) -> dict[int, int]:
        return {row: position for position, row in enumerate(self.rows)}

    def in_order(self, rows: Iterable[int]) -> list[int]:
        return sorted(rows, key=self._position.__getitem__)

    def assessed(self, row: int) -> list[int]:
        left_out = self.outcome.rejected, self.outcome.excluded
        return [case for case in self.wholes.members(row) if not any(x[case] for x in left_out)]

    def where(self, row: int, fact: Fact) -> Text:
        """The values of its cases or, of a position, the two ends."""
        cases = self.outcome.cases
        read = (case for case in self.wholes.members(row) if not self._refused[fact.id][case])
        values = sorted({cases.value(fact.id, case) for case in read} - {None})
        if fact.kind.numeric:
            ends = dict.fromkeys(position_text(fact, x) for x in (*values[:1], *values[-1:]))
            return Text.join(" – ", ends)
        return Text.join(", ", (fact_value_text(fact, value) for value in values))

    @cached_property
    def _refused(self) -> dict[str, Mask]:
        return {fact.id: self.outcome.cases.refused(fact.id) for fact in self.fields}

    def unit(self, count: int = 1) -> Text:
        names = (STRUCTURE, STRUCTURES) if self.wholes.per_structure else (CASE, CASES)
        return names[count != 1]

    def counted(self, count: int) -> Text:
        """Such as `3 structures`."""
        unit = self.unit(count)
        return number_text(count) + Text(f" {unit.en.lower()}", f" {unit.es.lower()}")

    def title(self, row: int) -> str:
        name = self.wholes.name(row)
        return one_line(self.wholes.id(row) + (f" – {name}" if name else ""))

    def names(self, rows: Iterable[int]) -> Line:
        return self._listed([self.wholes.id(row) for row in self.in_order(rows)])

    def case_names(self, cases: Iterable[int], by_structure: bool = True) -> Line:
        """`by_structure` names a structure where all its assessed cases are among them."""
        among: dict[int, list[int]] = {}
        for case in cases:
            among.setdefault(int(self.wholes.group[case]), []).append(case)
        names: list[str] = []
        for row in self.in_order(among):
            is_whole = by_structure and among[row] == self.assessed(row)
            names += [self.wholes.id(row)] if is_whole else map(self.outcome.cases.id, among[row])
        return self._listed(names)

    def names_in(self, findings: Findings, rows: Sequence[int]) -> Line:
        """Rows of the cases, of the structures or of the wholes."""
        if isinstance(findings, Wholes):
            return self.names(rows)
        if isinstance(findings, Outcome):
            return self.case_names(rows)
        if self.wholes.per_structure:
            return self.names(np.flatnonzero(np.isin(self.wholes.structure, rows)).tolist())
        return self._listed(list(map(inventory.name_of(findings), rows)))

    def _listed(self, names: Sequence[str]) -> Line:
        shown = (one_line(name, 40) for name in names)
        return typed(listed(shown, len(names), inventory.LISTED)(self.w.lang))

    def verdicts(self, row: int) -> list[tuple[Node, Choice]]:
        """Its own, and those that only its cases have."""
        return [
            (node, findings.outcome(node, at) or REJECTED_CASE)
            for findings, node in self._headlines
            for at in ([row] if findings is self.wholes else self.wholes.members(row))
        ]

    @cached_property
    def _headlines(self) -> list[tuple[Findings, Node]]:
        return self.wholes.headline_verdicts()

    def lacks_a_case(self, row: int) -> bool:
        """Whether one of its cases was rejected, or a row that was may be one."""
        source, at = self.wholes.source(row)
        is_doubted = any(notice.id == UNREAD_CASE and mask[at] for notice, mask in source.notices)
        return is_doubted or bool(self.outcome.rejected[self.wholes.members(row)].any())

    @cached_property
    def standings(self) -> dict[Standing, list[int]]:
        found: dict[Standing, list[int]] = {}
        for row in self.rows:
            found.setdefault(self.standing(row), []).append(row)
        return found

    def standing(self, row: int) -> Standing:
        apart = (REJECTED_CASE, OUT_OF_SCOPE)
        tones = {choice.tone for _, choice in self.verdicts(row) if choice not in apart}
        if "bad" in tones:
            return "adverse"
        if "unknown" in tones or self.lacks_a_case(row):
            return "open"
        if self.wholes.excluded[row]:
            return "excluded"
        own = {self.wholes.outcome(node, row) for node in self.wholes.verdict_nodes}
        return "favourable" if tones == {"good"} and OUT_OF_SCOPE not in own else "qualified"
