"""`dictamen publish`."""

import typer

from dictamen.authoring.check import Checked, check_folders
from dictamen.base.text import Lang, Text
from dictamen.cli import options
from dictamen.cli.check import FolderArgument, OnlyNormOption
from dictamen.cli.language import language
from dictamen.cli.output import FAULT_FOUND, emit_lines
from dictamen.norms import lock
from dictamen.views.check import norm_lines

HELP = Text(
    "Check norm files, and record the digest of each new edition or revision.",
    "Comprueba las normas y registra la huella de cada edición o revisión nueva.",
)


def publish(
    folder: FolderArgument = None,
    norm: OnlyNormOption = None,
    norms: options.NormsOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    checks = check_folders(folder, norms or (), norm)
    for checked in checks:
        emit_lines(
            [*norm_lines(checked, lang, ("fault", "unreached")), "", *_publish(checked, lang)]
        )
    if not all(checked.passes() for checked in checks):
        raise typer.Exit(FAULT_FOUND)


def _publish(checked: Checked, lang: Lang) -> list[str]:
    if checked.subject is None or not checked.passes():
        text = Text(
            "Nothing was published. Correct the faults first.",
            "No se ha publicado nada. Corrija antes los errores.",
        )
        return [f"  {text(lang)}"]
    if not checked.unpublished:
        return ["  " + Text("There is nothing new to publish.", "No hay nada que publicar.")(lang)]
    lock.record(checked.subject.norm, checked.subject.root, checked.unpublished)
    line = Text("  Published {}, revision {}: {}", "  Publicada {}, revisión {}: {}")(lang)
    return [line.format(r.edition, r.number, r.digest) for r in checked.unpublished]
