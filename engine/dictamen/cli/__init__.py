"""The command line: a thin front, with one module for each command."""

import atexit
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from dictamen.base import progress
from dictamen.base.errors import DictamenError, Place, Problem
from dictamen.base.library_text import translated
from dictamen.base.text import Lang, Text
from dictamen.base.version import __version__
from dictamen.cli.language import language_of, said
from dictamen.cli.output import NOTHING_DONE, warn
from dictamen.cli.progress_bar import progress_bar

# Each is the function of that name, or the `SUBCOMMANDS`, in the module of that name. Only the
# command that is run is imported, which keeps start-up short.
COMMANDS = (
    "assess",
    "explain",
    "compare",
    "mitigate",
    "plan",
    "sweep",
    "report",
    "template",
    "map",
    "norms",
    "check",
    "diff",
    "new",
    "tables",
    "publish",
    "verify",
    "reliability",
    "serve",
)


def _speaking(lang: Lang, kind: Any) -> Any:
    """A kind of command whose help has Typer's own words in that language too."""

    def get_help(command: Any, context: Any) -> str:
        return translated(kind.get_help(command, context))(lang)

    return type(kind.__name__, (kind,), {"get_help": get_help})


def _application(names: Sequence[str], lang: Lang) -> typer.Typer:
    app = typer.Typer(
        name="dictamen",
        cls=_speaking(lang, TyperGroup),
        help=said(
            "Verdicts under engineering safety norms, each citing its clause.",
            "Dictámenes según normas de seguridad, cada uno con su apartado.",
        ),
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @app.callback(invoke_without_command=True)
    def before(
        version: bool = typer.Option(
            False, "--version", help=said("Show the version.", "Muestra la versión.")
        ),
    ) -> None:
        if version:
            print(f"dictamen {__version__}")
            raise typer.Exit

    for name in names:
        module = importlib.import_module(f"dictamen.cli.{name}")
        if hasattr(module, "SUBCOMMANDS"):
            group = typer.Typer(cls=_speaking(lang, TyperGroup), no_args_is_help=True)
            app.add_typer(group, name=name, help=module.HELP(lang))
            commands = module.SUBCOMMANDS
        else:
            group, commands = app, {name: (getattr(module, name), module.HELP)}
        for word, (function, text) in commands.items():
            group.command(word, cls=_speaking(lang, TyperCommand), help=text(lang))(function)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit with its code. Bad input never shows a traceback."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:
        # Start-up makes many objects and almost no garbage, so looking for it is wasted time.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    lang = language_of(words)
    app = _application(words[:1] if words and words[0] in COMMANDS else COMMANDS, lang)
    try:
        with progress.shown_by(progress_bar):
            sys.exit(app(words, prog_name="dictamen", standalone_mode=False))
    except typer.TyperException as error:
        # Typer does not export the class that has `show`, which all its parser's errors are of.
        error.show(told := io.StringIO())  # type: ignore[attr-defined]
        sys.stderr.write(translated(told.getvalue())(lang))
        sys.exit(error.exit_code)
    except typer.Abort:
        sys.exit(Text("Aborted.", "Interrumpido.")(lang))
    except DictamenError as error:
        warn(error.problems, lang)
        sys.exit(NOTHING_DONE)
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants; Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)
    except OSError as error:
        # What no reader or writer has explained: a full disk, or a name that is too long.
        text = Text(
            f"The system refused ({error.strerror}). Check the name, access and free space.",
            f"El sistema lo impide ({error.strerror}). Revise nombre, acceso y espacio libre.",
        )
        name = None if error.filename is None else str(error.filename)
        warn([Problem(text, Place(name))], lang)
        sys.exit(NOTHING_DONE)
