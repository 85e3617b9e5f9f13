"""Results to standard output or a file, diagnostics to standard error, and exit codes."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import typer

from dictamen.api.answer import STREAMED, Answer
from dictamen.api.answer import output_format as output_format
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import refuse_overwrite, whole_file, write_whole
from dictamen.base.text import Lang, Text, one_line, printable
from dictamen.evaluation.complaints import faults, file_warnings, is_about_columns
from dictamen.evaluation.outcome import Outcome
from dictamen.render.json_text import json_pieces as _json_pieces
from dictamen.views.terminal import shown

FAULT_FOUND = 1
NOTHING_DONE = 2
VERDICT_FOUND = 3


def emit(text: str, output: Path | None = None, inputs: Iterable[Path] = ()) -> None:
    """Finished text, as it is."""
    if output:
        write_whole(output, text, inputs)
    else:
        sys.stdout.write(text)


def emit_lines(
    lines: Iterable[str], output: Path | None = None, inputs: Iterable[Path] = ()
) -> None:
    """Lines built with `reports.terminal`, coloured when they go to a terminal."""
    ansi = os.name != "nt" or "WT_SESSION" in os.environ
    colour = not output and ansi and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    emit(shown("\n".join(lines).rstrip("\n") + "\n", colour), output, inputs)


def emit_json(data: Any, output: Path | None = None, inputs: Iterable[Path] = ()) -> None:
    """A top-level value may be an iterator. Its entries are written as they come."""
    if output:
        with (
            whole_file(output, inputs) as draft,
            draft.open("w", encoding="utf-8", newline="") as stream,
        ):
            stream.writelines(_json_pieces(data))
    else:
        sys.stdout.writelines(_json_pieces(data))


def format_for(kind: type[Answer], asked: str | None, output: Path | None, *inputs: Path) -> str:
    """Settled before any work is done, so that a wrong option costs no time."""
    form = output_format(asked, output, kind.formats)
    if output:
        refuse_overwrite(output, inputs)
    elif form not in STREAMED:
        text = Text(
            f"This format needs a file. Add -o results.{form}.",
            f"Este formato necesita un archivo. Añada -o resultados.{form}.",
        )
        raise UsageError(text)
    return form


def show(
    answer: Answer, form: str = "text", output: Path | None = None, again: bool = False
) -> None:
    """It goes to standard output or a file, and its problems to standard error, but not `again`."""
    warn(() if again else answer.problems, answer.lang)
    if output:
        answer.write(output, form)
    else:
        answer.dump(sys.stdout, form, colour=has_colour())


def say(text: Text, lang: Lang) -> None:
    print(printable(text(lang)))


def has_colour() -> bool:
    ansi = os.name != "nt" or "WT_SESSION" in os.environ
    return ansi and sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def finish(answer: Answer) -> None:
    """Exit with 1 unless all is well, after the answer's last word."""
    if not answer.ok:
        sys.stdout.flush()
        warn(filter(None, [answer.advice]), answer.lang)
        raise typer.Exit(FAULT_FOUND)


def warn(problems: Iterable[Problem | Text], lang: Lang) -> None:
    for problem in problems:
        print(shown(one_line(problem(lang), 2000)), file=sys.stderr)


def report_rejections(*outcomes: Outcome, lang: Lang) -> None:
    """The file's warnings, and each fault for which cases were rejected."""
    warn([*file_warnings(outcomes[-1]), *faults(*outcomes)], lang)


def exit_if_rejected(*outcomes: Outcome, offer: Text | None = None, lang: Lang = "en") -> None:
    """`offer` is the last word, where a mapping could put the faults right."""
    if any(outcome.rejected.any() for outcome in outcomes):
        if offer and any(map(is_about_columns, outcomes)):
            sys.stdout.flush()
            warn([offer], lang)
        raise typer.Exit(FAULT_FOUND)
