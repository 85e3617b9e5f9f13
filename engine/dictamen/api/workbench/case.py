"""One case, or the cases of one structure, as a form holds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from dictamen.api.assessing import Job, read_job
from dictamen.api.comparison import Comparison
from dictamen.api.library import Library
from dictamen.api.report import CalculationReport
from dictamen.api.request import Request
from dictamen.api.workbench.blame import RejectedCases, blaming_choices, require_position
from dictamen.api.workbench.forms import case_file, field_text, form_source
from dictamen.api.workbench.uploads import stray_warnings
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.cases.corrections import correction_notice
from dictamen.cases.documents import Document
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.plain import structures_data
from dictamen.norms.model import CompiledEdition
from dictamen.render.figures import case_drawings
from dictamen.render.page import shapes
from dictamen.render.page.blocks import blocks, fault
from dictamen.render.page.derivation import derivation
from dictamen.render.page.panels import case_panels, listed_fields, structure_of
from dictamen.studies.mitigation import Option, mitigate
from dictamen.studies.sensitivity import sensitivity
from dictamen.studies.sweep import margins
from dictamen.views.comparison import change_blocks
from dictamen.views.mitigation import mitigation_blocks
from dictamen.views.readings import change_callout
from dictamen.views.shapes.results import case_entries
from dictamen.views.verdicts import margin_table

CaseFormat = Literal["yaml", "pdf", "record"]


@dataclass(frozen=True)
class FilledForm:
    """Its cases under an edition, with the one at `position` on show."""

    library: Library
    edition: CompiledEdition
    readings: Mapping[str, str]
    cases: Sequence[Mapping[str, object]]
    position: int
    lang: Lang
    lists: Mapping[str, object] = field(default_factory=dict)

    def _source(self) -> Document:
        return form_source(self.edition, self.cases, self.lists)

    def shown(self) -> "ShownCase":
        require_position(self.position, len(self.cases))
        request = Request(
            norm=self.edition.norm,
            edition=self.edition.label,
            readings=self.readings,
            any_reading=True,
            lang=self.lang,
        )
        job = read_job(self._source(), request, self.library)
        return ShownCase(job, self.position)

    def export(self, format: CaseFormat) -> bytes:
        if format == "yaml":
            return case_file(self.edition, self._source()).encode()
        if format == "record":
            return self.shown().valid().record_bytes()
        return CalculationReport(self.shown().valid(), chapters=True).to_bytes(format)


@dataclass(frozen=True)
class ShownCase:
    """The case at `position` among a job's. `warnings` are about the file that they came from."""

    job: Job
    position: int
    warnings: Sequence[Problem] = ()

    @staticmethod
    def in_file(job: Job, position: int) -> "ShownCase":
        """With the rest of its structure, and no other case."""
        require_position(position, job.cases.size)
        part, structure = job.around([position]), job.cases.value("structure_id", position)
        strays = stray_warnings(job, [structure] if structure else [])
        of_all, own = (correction_notice(x.cases, job.edition.fields) for x in (job, part))
        warnings = [*(each for each in part.cases.warnings if each not in of_all), *own]
        part = replace(part, cases=replace(part.cases, warnings=warnings))
        return ShownCase(part, part.focus[0], strays)

    @property
    def edition(self) -> CompiledEdition:
        return self.job.edition

    @property
    def lang(self) -> Lang:
        return self.job.request.lang

    def valid(self, alone: bool = False) -> Job:
        """Every case, or only the one on show, which is then row 0. None of them is rejected."""
        job = self.job.take([self.position]) if alone else self.job
        if rejected := np.flatnonzero(job.outcome.rejected).tolist():
            raise RejectedCases(
                (job.rows[row] if job.rows else row, problem)
                for row in rejected
                for problem in job.outcome.errors_at(row)
            )
        return job

    def assess(self) -> shapes.PageAssessment:
        job, lang = self.valid(), self.lang
        outcome, positions = job.outcome, job.rows or range(job.cases.size)
        return {
            **case_panels(job.wholes, self.position, lang),
            "cases": list(case_entries(job.wholes, None, lang)),
            "structures": structures_data(outcome, lang),
            "listed": [
                each
                for row, position in enumerate(positions)
                for each in listed_fields(outcome, row, position, lang)
            ],
            "defaults": [
                {"position": positions[row], "field": notice.field}
                for notice, mask in outcome.notices
                if notice.kind == "default" and notice.field
                for row in np.flatnonzero(mask).tolist()
            ],
            "warnings": [
                fault(problem, lang) for problem in (*file_warnings(outcome), *self.warnings)
            ],
        }

    def explain(self, name: str) -> shapes.PageDerivation:
        nodes = self.edition.nodes
        alone = name in nodes and not nodes[name].quantity.per_structure
        outcome, row = self.valid(alone).outcome, 0 if alone else self.position
        whole = structure_of(outcome, row)
        known = [key for key, node in nodes.items() if whole or not node.quantity.per_structure]
        known = [key for key in known if not nodes[key].quantity.in_structure]
        if name not in known:
            lead = Text("There is no such value. ", "No existe ese valor. ")
            raise UsageError(Problem(lead + suggestion(name, known), field="value"))
        return derivation(outcome, row, name, self.lang)

    def figures(self) -> shapes.PageBlocks:
        job = self.valid(alone=True)
        drawings = case_drawings(job.outcome, 0, self.lang)
        plots_first = sorted(drawings, key=lambda drawing: drawing.kind not in ("chart", "bars"))
        return {"blocks": blocks(map(job.writer().picture, plots_first), self.lang)}

    def margins(self) -> shapes.PageBlocks:
        """Both are the structure's, since its verdict is the one that counts."""
        self.valid(alone=True)
        wholes, w = self.job.wholes, self.job.writer()
        table = margin_table(margins(wholes, int(wholes.group[self.position])), w)
        found, whole = sensitivity(wholes.parts), structure_of(wholes.parts, self.position)
        changes = found.at(whole[1], per_structure=True) if whole else found.at(self.position)
        return {"blocks": blocks([*table, *change_callout(changes, w)], self.lang)}

    def compare(self, other: str) -> shapes.PageComparison:
        with blaming_choices("other"):
            under_other = self.job.under_named(other)
        before, after = self.valid(), replace(self, job=under_other).valid()
        found, row = Comparison(before, after)._found, self.position
        return {
            "sides": [case_panels(job.wholes, row, self.lang) for job in (before, after)],
            "changed": [shift.verdict.key for shift, _ in found.changes_at(row)],
            "causes": blocks(change_blocks(found, row, after.writer()), self.lang),
        }

    def mitigate(self) -> shapes.PageWeighing:
        """Of the whole structure. A trial is offered as what it does to the case on show."""
        job = self.valid()
        [found] = mitigate(job.wholes, [int(job.wholes.group[self.position])])
        if found.errors:
            rows = {job.cases.id(row): row for row in (*found.menu.cases, self.position)}
            raise RejectedCases(
                (rows.get(problem.place.case or "", self.position), problem)
                for problem in found.errors
            )
        trials = found.menu.options if found.menu.trials else ()
        return {
            "conclusion": found.conclusion,
            "recommended": list(found.recommended.ids) if found.recommended else [],
            "trials": [self._trial(x) for x in trials if x.changes_in(self.position) is not None],
            "blocks": blocks(mitigation_blocks(found, job.writer()), self.lang),
        }

    def _trial(self, option: Option) -> shapes.PageTrial:
        """With its changes as a form's text, so that the page can make an option of it."""
        facts, lang = self.edition.facts, self.lang
        own = option.changes_in(self.position) or {}
        changes = {name: field_text(facts[name], x, lang) for name, x in own.items()}
        return {
            "id": option.id,
            "name": option.label(lang),
            "set": changes,
            "remove": option.removes,
        }
