"""The cited derivation of one case's or one structure's results."""

from collections.abc import Iterator

from dictamen.api.assessing import Job, JobAnswer
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, listed
from dictamen.evaluation.trace import trace_structure
from dictamen.studies.sensitivity import sensitivity
from dictamen.views import ranking, summary
from dictamen.views.blocks import Block
from dictamen.views.edition import edition_blocks
from dictamen.views.explanation import case_steps, share_blocks, step_blocks, structure_steps
from dictamen.views.readings import sensitivity_blocks
from dictamen.views.shapes.results import ResultsData, results_data, steps_data


class Explanation(JobAnswer):
    """Of the cases in a job's focus or, if it has none, of the one structure that it holds."""

    def __init__(self, job: Job, value: str | None = None) -> None:
        super().__init__(job)
        outcome, self._value = job.outcome, value
        self._others = sensitivity(outcome)
        self._structures = None if job.focus else outcome.structures
        self._rows = job.focus or range(outcome.size)
        if self._structures:
            trace = trace_structure(self._structures, 0)
            self._steps = {0: (trace, structure_steps(trace, value))}
        else:
            rows = (row for row in self._rows if not outcome.rejected[row])
            self._steps = {row: case_steps(outcome, row, value) for row in rows}

    def to_dict(self) -> ResultsData:
        data = results_data(self._job.wholes, self.lang, self._others)
        del data["sensitivity"]
        every = list(data["cases"])
        cases = {} if self._structures else {row: every[row] for row in self._rows}
        for row, entry in cases.items() or enumerate(data["structures"]):
            entry["steps"] = (
                list(steps_data(*self._steps[row], self.lang)) if row in self._steps else []
            )
        return {
            **data,
            "cases": list(cases.values()),
            "structures": [] if cases else data["structures"],
        }

    def blocks(self, typeset: bool = True) -> Iterator[Block]:
        outcome, wholes, w = self._job.outcome, self._job.wholes, self._job.writer(typeset)
        yield from edition_blocks(w)
        if self._structures:
            yield from summary.structure_blocks(self._structures, 0, w)
            yield from ranking.case_table(wholes, 0, w)
            yield from sensitivity_blocks(self._others, w, 0, per_structure=True)
            yield from step_blocks(*self._steps[0], w)
            yield from share_blocks(outcome, 0, self._steps[0][1], w)
            return
        for row in self._rows:
            if self._value and row in self._steps and not outcome.excluded[row]:
                yield summary.case_heading(outcome, row, w)
            else:
                yield from summary.case_blocks(wholes, row, w, brief=False)
            if row in self._steps:
                if self._others.at(row) or not self._value:
                    yield from sensitivity_blocks(self._others, w, row)
                yield from step_blocks(*self._steps[row], w)

    def __repr__(self) -> str:
        name = self._structures.ids[0] if self._structures else self._job.cases.id(self._rows[0])
        return f"<Explanation of {name}>"


def explain(job: Job, id: str | None, value: str | None) -> Explanation:
    """A file of one case, or of one structure, needs no `id`."""
    if id is None and (wholes := job.wholes).size > 1:
        size = job.cases.size
        text = Text(
            f"It holds {size} cases. Choose one, or a structure, with --id: ",
            f"Contiene {size} casos. Elija uno, o una estructura, con --id: ",
        )
        raise UsageError(Problem(text + listed(wholes.ids(), wholes.size), Place(job.source.name)))
    return Explanation(job.around([0]) if job.cases.size == 1 and not id else job.only(id), value)
