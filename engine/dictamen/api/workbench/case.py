"""One case, or the cases of one structure, as a form holds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from dictamen.api.assessing import Job, read_job
from dictamen.api.comparison import Comparison
from dictamen.api.library import Library
from dictamen.api.mitigations import Mitigations
from dictamen.api.request import Request
from dictamen.api.results import Results
from dictamen.api.workbench.blame import RejectedCases, require_position
from dictamen.api.workbench.forms import case_file, field_text, form_source
from dictamen.api.workbench.norms import named_edition
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.evaluation.complaints import file_warnings
from dictamen.evaluation.plain import case_data, structures_data
from dictamen.norms.model import CompiledEdition
from dictamen.render.figures import case_drawings
from dictamen.render.page import shapes
from dictamen.render.page.blocks import blocks, fault
from dictamen.render.page.derivation import derivation
from dictamen.render.page.panels import case_panels, structure_of
from dictamen.studies.sensitivity import sensitivity
from dictamen.studies.sweep import margins
from dictamen.views.readings import change_callout
from dictamen.views.verdicts import margin_table
from dictamen.views.writer import Writer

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

    def _job(self, alone: bool = False) -> Job:
        """Every case, or only the one on show, which is then row 0. None of them is rejected."""
        require_position(self.position, len(self.cases))
        request = Request(
            norm=self.edition.norm,
            edition=self.edition.id,
            readings=self.readings,
            any_reading=True,
            lang=self.lang,
        )
        job = read_job(form_source(self.edition, self.cases), request, self.library)
        job = job.take([self.position]) if alone else job
        if rejected := np.flatnonzero(job.outcome.rejected).tolist():
            raise RejectedCases(
                (self.position if alone else row, problem)
                for row in rejected
                for problem in job.outcome.errors_at(row)
            )
        return job

    @cached_property
    def _writer(self) -> Writer:
        return Writer(self.edition, lang=self.lang)

    def assess(self) -> shapes.PageAssessment:
        outcome, lang = self._job().outcome, self.lang
        return {
            **case_panels(outcome, self.position, lang),
            "cases": [case_data(outcome, row, lang) for row in range(outcome.size)],
            "structures": structures_data(outcome, lang),
            "warnings": [fault(problem, lang) for problem in file_warnings(outcome)],
        }

    def explain(self, name: str) -> shapes.PageDerivation:
        nodes = self.edition.nodes
        alone = name in nodes and not nodes[name].quantity.per_structure
        outcome, row = self._job(alone).outcome, 0 if alone else self.position
        whole = structure_of(outcome, row)
        known = [key for key, node in nodes.items() if whole or not node.quantity.per_structure]
        if name not in known:
            lead = Text("There is no such value. ", "No existe ese valor. ")
            raise UsageError(Problem(lead + suggestion(name, known), field="value"))
        return derivation(outcome, row, name, self.lang)

    def figures(self) -> shapes.PageBlocks:
        drawings = case_drawings(self._job(alone=True).outcome, 0, self.lang)
        plots_first = sorted(drawings, key=lambda drawing: drawing.kind not in ("chart", "bars"))
        return {"blocks": blocks(map(self._writer.picture, plots_first), self.lang)}

    def margins(self) -> shapes.PageBlocks:
        job = self._job(alone=True)
        table = margin_table(margins(job.edition, job.cases, 0), self._writer)
        readings = change_callout(sensitivity(job.outcome).at(0), self._writer)
        return {"blocks": blocks([*table, *readings], self.lang)}

    def compare(self, other: str) -> shapes.PageComparison:
        edition = named_edition(self.library, self.edition.norm, other, self.readings, "other")
        jobs = self._job(), replace(self, edition=edition)._job()
        raise NotImplementedError

    def mitigate(self) -> shapes.PageWeighing:
        raise NotImplementedError

    def export(self, format: CaseFormat) -> bytes:
        if format == "yaml":
            return case_file(self.edition, form_source(self.edition, self.cases)).encode()
        results = Results(self._job())
        return results.report_bytes(format, chapters=True) if format == "pdf" else results.record_bytes()
