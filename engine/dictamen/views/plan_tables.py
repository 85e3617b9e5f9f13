"""The tables of a plan. A page takes their first rows, and a workbook all of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from dictamen.base.text import Text, digits_to_tell_apart, one_line
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Option
from dictamen.studies.mitigation.policy import cost_fields, policy_of
from dictamen.studies.mitigation.wording import changes_text
from dictamen.studies.plan import Programme, Slot, wording
from dictamen.studies.plan.model import yearly_cost
from dictamen.views.blocks import Head, Line, Table
from dictamen.views.mitigation import IN_BRACKETS, amount_head, verdict_cell, verdict_head
from dictamen.views.ranking import unit_name
from dictamen.views.writer import SPACE, Writer, joined, typed

_Part = TypeVar("_Part")
EXCESS, BUDGET = Text("Excess", "Exceso"), Text("Budget", "Presupuesto")
_COST, _WHY = Text("Cost", "Coste"), Text("Why", "Motivo")
_BEFORE, _AFTER = Text(", before", ", antes"), Text(", after", ", después")


@dataclass(frozen=True)
class PlanTables:
    """With no `most`, they are a workbook's: whole, and with more columns."""

    found: Programme
    w: Writer
    most: int | None = None

    def _table(
        self, caption: Text, heads: Sequence[Head], rows: Iterable[Sequence[Line]], count: int
    ) -> Table:
        if self.most and count > self.most:
            caption += Text(
                f" The first {self.most} of {count}.", f" Primeras {self.most} filas de {count}."
            )
        return Table(self.w.say(caption), heads, list(islice(rows, self.most)))

    def _wide(self, *parts: _Part) -> Sequence[_Part]:
        return () if self.most else parts

    def _money(self, head: Text, yearly: bool = False) -> Head:
        return amount_head(head, cost_fields(self.w.edition)[-1 if yearly else 0].unit, self.w)

    @property
    def _structure(self) -> Head:
        return self.w.column(unit_name(self.w), 3)

    def _name(self, slot: Slot) -> Line:
        return typed(one_line(slot.id, 40) if self.most else slot.id, "strong")

    def _options(self, options: Iterable[Option]) -> Line:
        return typed(" + ".join(self._called(x) + "*" * bool(x.shared_by) for x in options))

    def _called(self, option: Option) -> str:
        """A report names an option in words. A terminal has no room, and a sheet has both."""
        return (self.w.formal and self.most and option.label(self.w.lang)) or option.id

    def _named(self, slot: Slot, ids: Iterable[str]) -> str:
        options = {option.id: option for option in slot.mitigation.menu.options}
        return " + ".join(self._called(options[name]) for name in ids)

    def _described(self, slot: Slot, options: Iterable[Option]) -> Line:
        changes = ((o.label, changes_text(slot.mitigation.before, o)) for o in options)
        return self.w.say(Text.join(". ", (a + " (" + b + ")" if a else b for a, b in changes)))

    def _verdict_heads(self) -> list[Head]:
        labels = [node.label for node in self.w.edition.verdicts()]
        if self.most:
            return [verdict_head(label, self.w) for label in labels]
        return [self.w.column(label + when) for label in labels for when in (_BEFORE, _AFTER)]

    def _verdicts(self, slot: Slot) -> Iterator[Line]:
        for key in (node.key for node in self.w.edition.verdicts()):
            was = slot.base.verdicts.get(key, REJECTED_CASE)
            before, after = (
                verdict_cell(slot.base, key, self.w),
                verdict_cell(slot.chosen, key, self.w),
            )
            if not self.most:
                yield from (before, after)
            elif before == after:
                yield after
            else:
                yield joined([self.w.say(was.label, "aside"), typed("→"), after], SPACE)

    def _legend(self, slots: Sequence[Slot]) -> Text:
        shown = slots[: self.most]
        shared = any(option.shared_by for slot in shown for option in slot.chosen.options)
        partly = any(slot.chosen.partly_assessed for slot in shown)
        said = Text(
            " * Shared: each pays an equal part.", " * Común: cada una paga una parte igual."
        )
        return Text.join("", [said] * shared + [Text.of(" ") + IN_BRACKETS] * partly)

    def works(self) -> Table:
        w, placed = (
            self.w,
            [(k, x) for k, some in enumerate(self.found.priorities, 1) for x in some],
        )

        def rows() -> Iterator[list[Line]]:
            total = 0.0
            for place, slot in placed:
                total += slot.investment
                yield [
                    w.number(place),
                    self._name(slot),
                    self._options(slot.works),
                    w.number(slot.investment),
                    *self._wide(w.number(total), w.number(yearly_cost(slot.works))),
                    *self._verdicts(slot),
                    *self._wide(w.number(slot.base.excess), w.number(slot.chosen.excess)),
                    *self._wide(
                        self._options(slot.restrictions), self._described(slot, slot.works)
                    ),
                ]

        heads = [
            w.column(Text("No.", "N.º"), numeric=True),
            self._structure,
            w.column(Text("Works", "Obras"), 5),
            self._money(Text("Investment", "Inversión")),
            *self._wide(self._money(Text("Running total", "Acumulado")), self._money(_COST, True)),
            *self._verdict_heads(),
            *self._wide(*(w.column(EXCESS + when, numeric=True) for when in (_BEFORE, _AFTER))),
            *self._wide(
                w.column(Text("With the restrictions", "Con las restricciones"), 3),
                w.column(_WHAT, 8),
            ),
        ]
        caption = Text(
            "Works, in order of the excess that they remove for their investment. The verdicts "
            "after them count the restrictions too.",
            "Obras, por orden del exceso que eliminan por su inversión. El dictamen posterior "
            "cuenta también las restricciones.",
        )
        return self._table(
            caption + self._legend([x for _, x in placed]), heads, rows(), len(placed)
        )

    def restrictions(self) -> Table:
        w, slots = self.w, [slot for slot in self.found.slots if slot.restrictions]
        slots.sort(key=lambda slot: -slot.base.excess)
        rows = (
            [
                self._name(slot),
                self._options(slot.restrictions),
                w.number(yearly_cost(slot.restrictions)),
                *self._verdicts(slot),
                *self._wide(self._options(slot.works), self._described(slot, slot.restrictions)),
            ]
            for slot in slots
        )
        heads = [self._structure, w.column(RESTRICTIONS, 5), self._money(_COST, yearly=True)]
        heads += [
            *self._verdict_heads(),
            *self._wide(w.column(Text("With the works", "Con las obras"), 3), w.column(_WHAT, 8)),
        ]
        total = sum(yearly_cost(slot.restrictions) for slot in slots)
        caption = Text(
            "Restrictions, which need no investment: ",
            "Restricciones, que no necesitan inversión: ",
        )
        caption += wording.money(total, w.edition, yearly=True) + Text(" in all.", " en total.")
        return self._table(caption + self._legend(slots), heads, rows, len(slots))

    def unacceptable(self) -> Table:
        w, slots = self.w, [slot for slot in self.found.slots if slot.status in wording.WANTS]
        slots.sort(key=lambda slot: -slot.chosen.excess)
        rows = (
            [
                self._name(x),
                w.say(wording.WANTS[x.status]),
                w.number(x.base.excess),
                w.number(x.chosen.excess),
            ]
            for x in slots
        )
        heads = [self._structure, w.column(_WHY, 5)]
        heads += [w.column(EXCESS + when, numeric=True) for when in (_BEFORE, _AFTER)]
        caption = Text("Still unacceptable, worst first.", "Siguen inaceptables, de peor a mejor.")
        return self._table(caption, heads, rows, len(slots))

    def incomplete(self) -> Table:
        told = [(slot, text) for slot in self.found.slots if (text := wording.lacking_text(slot))]
        caption = Text(
            "Not fully assessed, and so never counted as cleared.",
            "Sin evaluar del todo, por lo que nunca cuentan como resueltas.",
        )
        rows = ([self._name(slot), self.w.say(text)] for slot, text in told)
        return self._table(caption, [self._structure, self.w.column(_WHY, 12)], rows, len(told))

    def justification(self) -> Table:
        """A measure that pays and is not taken leads: it is the one that needs an answer."""
        w, least = self.w, policy_of(self.w.edition).least_ratio
        slots = [slot for slot in self.found.slots if slot.chosen.standing == "tolerable"]
        slots.sort(key=lambda slot: all(step.kind == "disproportionate" for step in slot.further))

        def rows() -> Iterator[list[Line]]:
            for slot in slots:
                yield from (
                    [] if slot.further else [[self._name(slot), [], [], [], [], w.say(_NO_MORE)]]
                )
                for step in slot.further:
                    measure = Text.of(self._named(slot, step.added))
                    if step.dropped:
                        measure += Text(", in place of ", ", en lugar de ") + self._named(
                            slot, step.dropped
                        )
                    ratio = w.number(step.ratio, digits_to_tell_apart(step.ratio or 0, [least], 3))
                    found = (
                        w.say(_PAYS, "strong")
                        if step.kind == "practicable"
                        else w.say(_DISPROPORTIONATE)
                    )
                    yield [
                        self._name(slot),
                        typed(measure(w.lang)),
                        w.number(step.benefit),
                        w.number(step.cost),
                        ratio,
                        found,
                    ]

        heads = [self._structure, w.column(Text("Measure", "Medida"), 4)]
        heads += [self._money(Text("Benefit", "Beneficio"), True), self._money(_COST, True)]
        heads += [w.column(Text.of("B/C"), numeric=True), w.column(Text("Finding", "Resultado"), 5)]
        caption = wording.tolerable_label(w.edition) + Text(
            " after the plan: the measures not taken, and what each would add.",
            " tras el plan: las medidas no adoptadas, y lo que añadiría cada una.",
        )
        return self._table(caption, heads, rows(), sum(len(slot.further) or 1 for slot in slots))

    def departures(self) -> Table:
        w, slots = self.w, [slot for slot in self.found.slots if slot.departure]
        nothing = w.say(Text("nothing", "nada"), "aside")
        rows = (
            [
                self._name(slot),
                typed(self._named(slot, (slot.mitigation.recommended or slot.base).ids)) or nothing,
                typed(self._named(slot, slot.chosen.ids)) or nothing,
                w.say(wording.departure_text(slot)),
            ]
            for slot in slots
        )
        heads = [self._structure, w.column(Text("On its own", "Por separado"), 4)]
        heads += [w.column(Text("In the plan", "En el plan"), 4), w.column(_WHY, 8)]
        caption = Text(
            "Where the plan departs from the norm's test for one structure.",
            "Dónde se aparta el plan del criterio de la norma para una estructura.",
        )
        return self._table(caption, heads, rows, len(slots))

    def curve(self) -> Table:
        w, points = self.w, self.found.optimality.curve
        rows = [[w.number(point.budget), w.number(point.excess)] for point in points]
        return Table(
            w.say(CURVE + "."), [self._money(BUDGET), w.column(EXCESS, numeric=True)], rows
        )


CURVE = Text(
    "The least excess that each budget can leave", "El menor exceso que deja cada presupuesto"
)
RESTRICTIONS = Text("Restrictions", "Restricciones")
_WHAT = Text("What it changes", "En qué consiste")
_DISPROPORTIONATE = Text("disproportionate", "desproporcionada")
_PAYS = Text("pays, but is not in the plan", "compensa, pero no está en el plan")
_NO_MORE = Text("no further option was given", "no se han dado más opciones")
