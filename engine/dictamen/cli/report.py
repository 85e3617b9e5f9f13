"""`dictamen report`."""

from pathlib import Path, PurePath
from typing import Annotated

import typer

from dictamen.audit.records import make_record, record_bytes
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import refuse_overwrite, whole_file, write_whole
from dictamen.base.text import Text
from dictamen.cases import as_typed
from dictamen.cli import options
from dictamen.cli import output as out
from dictamen.cli.language import language
from dictamen.cli.options import option
from dictamen.evaluation.run import run

HELP = Text(
    "Write the calculation report, as PDF or HTML.",
    "Redacta el informe de cálculo, en PDF o HTML.",
)
_OUTPUT = option(
    "--output -o FILE", "The report: OUT.pdf or OUT.html.", "El informe: OUT.pdf u OUT.html."
)
_ONLY = option(
    "--id ID",
    "Only the case, or the structure, with this id.",
    "Solo el caso, o la estructura, con este id.",
)
_CHAPTERS = option(
    "--chapters",
    "For an inventory, add a chapter for each structure.",
    "En un inventario, añade un capítulo por estructura.",
)
_RECORD = option(
    "--record FILE",
    "Also write the audit record whose digest the report prints.",
    "Escribe también el registro de auditoría cuya huella figura en el informe.",
)


def report(
    file: options.CasesFile,
    output: Annotated[Path | None, _OUTPUT] = None,
    only: Annotated[str | None, _ONLY] = None,
    chapters: Annotated[bool, _CHAPTERS] = False,
    record: Annotated[Path | None, _RECORD] = None,
    norm: options.NormOption = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    norms: options.NormsOption = None,
    sheet: options.SheetOption = None,
    mapping: options.MapOption = None,
    mapping_file: options.MappingOption = None,
    presets: options.SetOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    if output is None:
        text = Text(
            "Name the report: -o report.pdf or -o report.html.",
            "Indique el archivo del informe: -o informe.pdf o -o informe.html.",
        )
        raise UsageError(Problem(text, field="--output"))
    form = out.output_format(None, output, ("pdf", "html"))
    refuse_overwrite(output, [file])
    if record:
        refuse_overwrite(record, [file, output])
    request = options.request_of(norm, edition, reading, norms, mapping, mapping_file, presets)
    opened = options.open_cases(file, request, sheet)
    cases, given = opened.cases, as_typed(opened.source, opened.edition.fields, request.mapping)
    rows = None if only is None else options.case_or_structure(cases, only, opened.source.name)[0]

    from dictamen.render.reports import Options, build_report, record_digest, to_html, to_pdf

    # The record is always of the whole file, so that one file has one digest.
    outcome = run(opened.edition, cases)
    made = make_record(outcome, given) if record else None
    digest = made["digest"] if made else record_digest(outcome, given)
    if rows is not None and len(rows) < cases.size:
        outcome, given = run(opened.edition, cases.take(rows)), [given[row] for row in rows]
    out.report_rejections(outcome, lang=lang)
    wanted = Options(chapters or rows is not None, PurePath(opened.source.name).name, digest)
    built = build_report(outcome, given, lang, wanted)
    out.warn(built.problems, lang)
    content = to_pdf(built.document) if form == "pdf" else to_html(built.document).encode()
    # The report is put in place last, so that it never quotes a record that was not written.
    with whole_file(output, [file]) as draft:
        draft.write_bytes(content)
        if record and made:
            write_whole(record, record_bytes(made), [file])
    out.emit_lines([Text("Report: ", "Informe: ")(lang) + str(output)])
    out.exit_if_rejected(outcome, offer=opened.offer, lang=lang)
    if built.problems:
        raise typer.Exit(out.FAULT_FOUND)
