"""`dictamen publish`."""

from dictamen.api import checking
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.check import FolderArgument, OnlyNormOption
from dictamen.cli.language import language
from dictamen.cli.output import finish, show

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
    done = checking.publish(folder, norm=norm, norms=norms or (), lang=language(lang))
    show(done)
    finish(done)
