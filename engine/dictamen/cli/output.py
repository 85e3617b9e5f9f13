"""Results to standard output or a file, diagnostics to standard error, and exit codes."""

import json
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

import typer

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import whole_file, write_whole
from dictamen.base.progress import task
from dictamen.base.text import Lang, Text
from dictamen.evaluation.complaints import faults, file_warnings, is_about_columns
from dictamen.evaluation.outcome import Outcome
from dictamen.views.terminal import one_line, shown

FAULT_FOUND = 1
NOTHING_DONE = 2
VERDICT_FOUND = 3

# A longer list of results has one entry to a line, which is several times faster to write.
_INDENTED = 100
_EXTENSIONS = {"txt": "text", "md": "markdown", "yml": "yaml", "htm": "html"}


def output_format(asked: str | None, output: Path | None, offered: Sequence[str]) -> str:
    """The extension of `-o FILE`, or else `--format`, or else the first one offered."""
    suffix = output.suffix.lower().lstrip(".") if output else ""
    implied = _EXTENSIONS.get(suffix, suffix)
    chosen = implied if implied in offered or (output and not asked) else asked or offered[0]
    listed = ", ".join(offered)
    if chosen not in offered or (asked and asked not in offered):
        name = asked or suffix
        text = Text(
            f"This command does not write the format '{name}'. Use one of: {listed}.",
            f"Esta orden no escribe el formato «{name}». Use uno de estos: {listed}.",
        )
        raise UsageError(Problem(text, Place(str(output) if output else None)))
    return chosen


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


def _json_pieces(data: Any) -> Iterator[str]:
    def dumped(value: Any, depth: int, indent: int | None = 2) -> str:
        text = json.dumps(value, indent=indent, ensure_ascii=False, allow_nan=False)
        return text.replace("\n", "\n" + "  " * depth)

    if not isinstance(data, dict) or not any(isinstance(x, Iterator) for x in data.values()):
        yield dumped(data, 0) + "\n"
        return
    for position, (key, value) in enumerate(data.items()):
        yield f"{',' if position else '{'}\n  {dumped(key, 0)}: "
        if not isinstance(value, Iterator):
            yield dumped(value, 1)
            continue
        first = list(islice(value, _INDENTED + 1))
        indent = 2 if len(first) <= _INDENTED else None
        yield "["
        with task(Text("Writing", "Escribiendo")) as advance:
            for count, entry in enumerate(chain(first, value)):
                yield f"{',' if count else ''}\n    {dumped(entry, 2, indent)}"
                advance(1)
        yield "\n  ]"
    yield "\n}\n"


def warn(problems: Iterable[Problem | Text], lang: Lang) -> None:
    for problem in problems:
        print(shown(one_line(problem(lang), 2000)), file=sys.stderr)


def report_rejections(*outcomes: Outcome, lang: Lang) -> None:
    """The file's warnings, and each fault for which cases were rejected."""
    warn([*file_warnings(outcomes[-1]), *faults(*outcomes)], lang)


def command_line(*words: object) -> str:
    """A command to copy. Double quotes are what every shell understands."""
    quoted = (f'"{w}"' if re.search(r"[^\w./:=+@-]", str(w)) else str(w) for w in words)
    return " ".join(["dictamen", *quoted])


def exit_if_rejected(*outcomes: Outcome, offer: Text | None = None, lang: Lang = "en") -> None:
    """`offer` is the last word, where a mapping could put the faults right."""
    if any(outcome.rejected.any() for outcome in outcomes):
        if offer and any(map(is_about_columns, outcomes)):
            sys.stdout.flush()
            warn([offer], lang)
        raise typer.Exit(FAULT_FOUND)
