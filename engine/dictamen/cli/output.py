"""Results to standard output or a file, diagnostics to standard error, and exit codes."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

import typer

from dictamen.api.answer import STREAMED, Answer, output_format
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import refuse_overwrite
from dictamen.base.plain_text import shown
from dictamen.base.text import Lang, Text, one_line, printable

FAULT_FOUND = 1
NOTHING_DONE = 2
VERDICT_FOUND = 3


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
