"""`dictamen assess`."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer

from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import refuse_overwrite, write_whole
from dictamen.base.text import Lang, Text, suggestion
from dictamen.cases import as_typed
from dictamen.cli import options
from dictamen.cli import output as out
from dictamen.cli.language import language
from dictamen.cli.options import option
from dictamen.cli.tables import emit_table, table_format
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.plain import Data, results_data
from dictamen.evaluation.ranking import reaches
from dictamen.evaluation.run import run
from dictamen.norms.model import CompiledEdition
from dictamen.studies.sensitivity import Sensitivity, changes_data, sensitivity, sensitivity_data
from dictamen.views.sensitivity import sensitivity_lines
from dictamen.views.summary import summary_text

HELP = Text("Give verdicts for one case or an inventory.", "Dictamina un caso o un inventario.")

_FAIL_ON = option(
    "--fail-on VERDICT",
    "Exit with 3 if a case gets this verdict or a worse one; repeatable.",
    "Termina con 3 si algún caso obtiene este dictamen u otro peor; repetible.",
)
_RECORD = option(
    "--record FILE", "Also write an audit record.", "Escribe además un registro de auditoría."
)
_ENGINE = option(
    "--engine numpy|rete",
    "What selects rows and clauses; numpy by default.",
    "Qué motor elige filas y cláusulas; numpy por defecto.",
)
_SENSITIVITY = option(
    "--sensitivity",
    "Say which verdicts would change under another reading.",
    "Indica qué dictámenes cambiarían con otra interpretación.",
)


def assess(
    file: options.CasesFile,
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
    record: Annotated[Path | None, _RECORD] = None,
    other_readings: Annotated[bool, _SENSITIVITY] = False,
    fail_on: Annotated[list[str] | None, _FAIL_ON] = None,
    engine: Annotated[Literal["numpy", "rete"], _ENGINE] = "numpy",
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    form = table_format(form, output, [file])
    if record:
        refuse_overwrite(record, filter(None, (file, output)))
    request = options.request_of(norm, edition, reading, norms, mapping, mapping_file, presets)
    opened = options.open_cases(file, request, sheet)
    _refuse_unknown_verdicts(opened.edition, fail_on or ())
    given = as_typed(opened.source, opened.edition.fields, request.mapping) if record else []
    outcome = _run(opened, engine)
    # The file's own cells can take as much memory as the results.
    offer = opened.offer
    del opened
    out.report_rejections(outcome, lang=lang)
    if record:
        from dictamen.audit.records import make_record, record_bytes

        write_whole(record, record_bytes(make_record(outcome, given)))
    _write(outcome, sensitivity(outcome) if other_readings else None, form, output, lang)
    out.exit_if_rejected(outcome, offer=offer, lang=lang)
    if any(reaches(outcome, verdict) for verdict in fail_on or ()):
        raise typer.Exit(out.VERDICT_FOUND)


def _run(opened: options.Opened, engine: str) -> Outcome:
    if engine == "numpy":
        return run(opened.edition, opened.cases)
    from dictamen.audit.second_engine import rete_selector

    with rete_selector() as selector:
        return run(opened.edition, opened.cases, selector)


def _write(
    outcome: Outcome, found: Sensitivity | None, form: str, output: Path | None, lang: Lang
) -> None:
    if form == "json":
        data = results_data(outcome, lang, lazily=True)
        out.emit_json(_with_sensitivity(data, found, lang) if found else data, output)
    elif form != "text":
        from dictamen.render import old_workbooks as workbook
        from dictamen.views.tables import frames

        frame = partial(frames.results_frame, outcome, lang, found)
        book = partial(workbook.write_results, outcome, lang=lang, found=found)
        emit_table(form, output, frame, book)
    if form == "text" or output:
        lines = summary_text(outcome, lang, written=None if form == "text" else output)
        lines += ["", *sensitivity_lines(found, lang)] if found else []
        out.emit_lines(lines, output if form == "text" else None)


def _with_sensitivity(data: Data, found: Sensitivity, lang: Lang) -> Data:
    def told(key: str) -> Iterator[Data]:
        for row, entry in enumerate(data[key]):
            yield entry | {"sensitivity": changes_data(found, row, lang, key == "structures")}

    added = {"cases": told("cases"), "structures": list(told("structures"))}
    return data | added | {"sensitivity": sensitivity_data(found, lang)}


def _refuse_unknown_verdicts(edition: CompiledEdition, asked: Sequence[str]) -> None:
    verdicts = (*edition.verdicts(), *edition.verdicts(per_structure=True))
    known = list(dict.fromkeys(c.id for node in verdicts for c in node.quantity.outcomes))
    for word in (word for word in asked if word not in known):
        lead = Text(f"'{word}' is not a verdict. ", f"«{word}» no es un dictamen. ")
        raise UsageError(Problem(lead + suggestion(word, known), field="--fail-on"))
