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
from dictamen.api.workbench.blame import RejectedCases, require_position
from dictamen.api.workbench.forms import case_file, field_text, form_source
from dictamen.api.workbench.norms import named_edition
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.cases.documents import Document
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.plain import structures_data
from dictamen.norms.model import CompiledEdition
from dictamen.render.figures import case_drawings
from dictamen.render.page import shapes
from dictamen.render.page.blocks import blocks, fault
from dictamen.render.page.derivation import derivation
from dictamen.render.page.panels import case_panels, structure_of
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

    def _read(self) -> Job:
        require_position(self.position, len(self.cases))
        request = Request(
            norm=self.edition.norm,
            edition=self.edition.label,
            readings=self.readings,
            any_reading=True,
            lang=self.lang,
        )
        return read_job(self._source(), request, self.library)

    def _job(self, alone: bool = False) -> Job:
        """Every case, or only the one on show, which is then row 0. None of them is rejected."""
        job = self._read().take([self.position]) if alone else self._read()
        if rejected := np.flatnonzero(job.outcome.rejected).tolist():
            raise RejectedCases(
                (self.position if alone else row, problem)
                for row in rejected
                for problem in job.outcome.errors_at(row)
            )
        return job

    def assess(self) -> shapes.PageAssessment:
        job, lang = self._job(), self.lang
        outcome = job.outcome
        return {
            **case_panels(outcome, self.position, lang),
            "cases": list(case_entries(job.wholes, None, lang)),
            "structures": structures_data(outcome, lang),
            "warnings": [fault(problem, lang) for problem in file_warnings(outcome)],
        }

    def explain(self, name: str) -> shapes.PageDerivation:
        nodes = self.edition.nodes
        alone = name in nodes and not nodes[name].quantity.per_structure
        outcome, row = self._job(alone).outcome, 0 if alone else self.position
        whole = structure_of(outcome, row)
        known = [key for key, node in nodes.items() if whole or not node.quantity.per_structure]
        known = [key for key in known if not nodes[key].quantity.in_structure]
        if name not in known:
            lead = Text("There is no such value. ", "No existe ese valor. ")
            raise UsageError(Problem(lead + suggestion(name, known), field="value"))
        return derivation(outcome, row, name, self.lang)

    def figures(self) -> shapes.PageBlocks:
        job = self._job(alone=True)
        drawings = case_drawings(job.outcome, 0, self.lang)
        plots_first = sorted(drawings, key=lambda drawing: drawing.kind not in ("chart", "bars"))
        return {"blocks": blocks(map(job.writer().picture, plots_first), self.lang)}

    def margins(self) -> shapes.PageBlocks:
        job, wholes = self._job(alone=True), self._read().wholes
        table = margin_table(margins(wholes, int(wholes.group[self.position])), job.writer())
        readings = change_callout(sensitivity(job.outcome).at(0), job.writer())
        return {"blocks": blocks([*table, *readings], self.lang)}

    def compare(self, other: str) -> shapes.PageComparison:
        edition = named_edition(self.library, self.edition.norm, other, self.readings, "other")
        before, after = self._job(), replace(self, edition=edition)._job()
        found, row = Comparison(before, after)._found, self.position
        return {
            "sides": [case_panels(job.outcome, row, self.lang) for job in (before, after)],
            "changed": [shift.verdict.key for shift, _ in found.changes_at(row)],
            "causes": blocks(change_blocks(found, row, after.writer()), self.lang),
        }

    def mitigate(self) -> shapes.PageWeighing:
        """Of the whole structure. A trial is offered as what it does to the case on show."""
        job = self._job()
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

    def export(self, format: CaseFormat) -> bytes:
        if format == "yaml":
            return case_file(self.edition, self._source()).encode()
        if format == "record":
            return self._job().record_bytes()
        return CalculationReport(self._job(), chapters=True).to_bytes(format)
