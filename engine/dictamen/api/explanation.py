"""The cited derivation of one case's or one structure's results."""

from collections.abc import Iterator

from dictamen.api.assessing import Job, JobAnswer
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, listed
from dictamen.evaluation.trace import trace_structure
from dictamen.studies.sensitivity import sensitivity
from dictamen.views import summary
from dictamen.views.blocks import Block
from dictamen.views.edition import edition_blocks
from dictamen.views.explanation import case_steps, step_blocks, structure_steps
from dictamen.views.readings import sensitivity_blocks
from dictamen.views.shapes.results import ResultsData, results_data, steps_data


class Explanation(JobAnswer):
    """Of each of a job's cases or, if `whole`, of the one structure that they make."""

    def __init__(self, job: Job, value: str | None = None, whole: bool = False) -> None:
        super().__init__(job)
        outcome, self._value = job.outcome, value
        self._others = sensitivity(outcome)
        self._structures = outcome.structures if whole else None
        if self._structures:
            trace = trace_structure(self._structures, 0)
            self._steps = {0: (trace, structure_steps(trace, value))}
        else:
            rows = (row for row in range(outcome.size) if not outcome.rejected[row])
            self._steps = {row: case_steps(outcome, row, value) for row in rows}

    def to_dict(self) -> ResultsData:
        data = results_data(self._job.outcome, self.lang, self._others)
        del data["sensitivity"]
        cases, structures = (
            ([], data["structures"]) if self._structures else (list(data["cases"]), [])
        )
        for row, entry in enumerate((*cases, *structures)):
            entry["steps"] = (
                list(steps_data(*self._steps[row], self.lang)) if row in self._steps else []
            )
        return {**data, "cases": cases, "structures": structures}

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        outcome, w = self._job.outcome, self._job.writer(typeset)
        yield from edition_blocks(w)
        if self._structures:
            yield from summary.structure_blocks(self._structures, 0, w)
            yield from sensitivity_blocks(self._others, w, 0, per_structure=True)
            yield from step_blocks(*self._steps[0], w)
            return
        for row in range(outcome.size):
            if self._value and row in self._steps and not outcome.excluded[row]:
                yield summary.case_heading(outcome, row, w)
            else:
                yield from summary.case_blocks(outcome, row, w, brief=False)
            if row in self._steps:
                if self._others.at(row) or not self._value:
                    yield from sensitivity_blocks(self._others, w, row)
                yield from step_blocks(*self._steps[row], w)

    def __repr__(self) -> str:
        name = self._structures.ids[0] if self._structures else self._job.cases.id(0)
        return f"<Explanation of {name}>"


def explain(job: Job, id: str | None, value: str | None) -> Explanation:
    if id is None and (size := job.cases.size) > 1:
        text = Text(
            f"It holds {size} cases. Choose one with --id: ",
            f"Contiene {size} casos. Elija uno con --id: ",
        )
        raise UsageError(Problem(text + listed(job.cases.ids(), size), Place(job.source.name)))
    return Explanation(job.only(id, structures=True), value, bool(id and job.is_structure(id)))
