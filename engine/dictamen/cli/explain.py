"""`dictamen explain`."""

from typing import Annotated

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Lang, Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument
from dictamen.cli.output import (
    emit_json,
    emit_lines,
    exit_if_rejected,
    output_format,
    report_rejections,
)
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.plain import Data, case_data, edition_data, structure_data
from dictamen.evaluation.run import run
from dictamen.evaluation.trace import Step, Trace, trace_structure
from dictamen.studies.sensitivity import Sensitivity, changes_data, sensitivity
from dictamen.views.explanation import case_steps, step_data, steps_text, structure_steps
from dictamen.views.formulas.derivation import derive
from dictamen.views.sensitivity import row_lines
from dictamen.views.summary import case_text, structure_text
from dictamen.views.terminal import edition_lines

HELP = Text(
    "Show the cited derivation of the verdicts, or of one value.",
    "Muestra el cálculo, con sus citas, de los dictámenes o de un valor.",
)
_VALUE = argument(
    None,
    "One value, named as in the results.",
    "Un valor, con el nombre que tiene en los resultados.",
)


def explain(
    file: options.CasesFile,
    value: Annotated[str | None, _VALUE] = None,
    only: options.IdOption = None,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    mapping_file: options.MappingOption = None,
    presets: options.SetOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = output_format(form, output, ("text", "json"))
    opened = options.open_cases(
        file,
        options.request_of(norm, edition, reading, norms, mapping, mapping_file, presets),
        sheet,
    )
    rows, whole_structure = _chosen(opened.cases, only, opened.source.name)
    outcome = run(opened.edition, opened.cases.take(rows))
    report_rejections(outcome, lang=lang)
    lines, data = edition_lines(outcome.edition, lang), edition_data(outcome.edition)
    others = sensitivity(outcome)
    if whole_structure and outcome.structures:
        trace = trace_structure(outcome.structures, 0)
        steps = structure_steps(trace, value)
        lines += ["", *structure_text(outcome, 0, lang), *row_lines(others, 0, lang, True)]
        lines += steps_text(trace, steps, lang)
        found = structure_data(outcome.structures, 0, lang) | _steps(trace, steps, lang)
        found["sensitivity"] = changes_data(others, 0, lang, per_structure=True)
        data |= {"cases": [], "structures": [found]}
    else:
        parts = [_case(others, row, value, lang) for row in range(outcome.size)]
        lines += [line for text, _ in parts for line in ("", *text)]
        data |= {"cases": [found for _, found in parts], "structures": []}
    if form == "json":
        emit_json(data, output, [file])
    else:
        emit_lines(lines, output, [file])
    exit_if_rejected(outcome, offer=opened.offer, lang=lang)


def _chosen(cases: Cases, only: str | None, file: str) -> tuple[list[int], bool]:
    """The rows to explain, and whether the id was that of their structure."""
    if only is None and cases.size > 1:
        some = ", ".join(cases.ids()[:10]) + (", …" if cases.size > 10 else "")
        text = Text(
            f"It holds {cases.size} cases. Choose one with --id: {some}",
            f"Contiene {cases.size} casos. Elija uno con --id: {some}",
        )
        raise UsageError(Problem(text, Place(file)))
    if only is None:
        return list(range(cases.size)), False
    return options.case_or_structure(cases, only, file)


def _steps(trace: Trace, steps: list[Step], lang: Lang) -> Data:
    return {"steps": [step_data(derive(trace, step, lang), lang) for step in steps]}


def _case(others: Sensitivity, row: int, value: str | None, lang: Lang) -> tuple[list[str], Data]:
    outcome = others.outcome
    lines, data = case_text(outcome, row, lang, brief=False), case_data(outcome, row, lang)
    if outcome.rejected[row]:
        return lines, data | {"steps": []}
    trace, steps = case_steps(outcome, row, value)
    data["sensitivity"] = changes_data(others, row, lang)
    if value and not outcome.excluded[row]:
        lines = lines[:1]
    if others.at(row) or not value:
        lines += row_lines(others, row, lang)
    return lines + steps_text(trace, steps, lang), data | _steps(trace, steps, lang)
