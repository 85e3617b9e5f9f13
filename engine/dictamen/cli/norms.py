"""`dictamen norms`."""

from typing import Annotated

from dictamen.api.catalogue import Catalogue, Reference
from dictamen.api.library import Library
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument
from dictamen.cli.output import format_for, show

HELP = Text(
    "List the norms, or one norm's fields, tables and readings.",
    "Lista las normas, o los campos, tablas e interpretaciones de una.",
)
_NORM = argument(None, "The norm's id.", "El id de la norma.")


def norms(
    norm: Annotated[str | None, _NORM] = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    folders: options.NormsOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang, form = language(lang), format_for(Catalogue, form, output)
    library = Library(folders or ())
    if norm is None:
        return show(Catalogue(library, lang), form, output)
    loaded = library.edition(norm, edition, options.pairs("--reading", reading))
    return show(Reference(loaded, library, lang), form, output)
