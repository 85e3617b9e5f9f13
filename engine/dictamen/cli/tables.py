"""`dictamen tables export` and `dictamen tables import`."""

from pathlib import Path
from typing import Annotated

from dictamen.api.tables import TablesExport, TablesImport, export_tables, import_tables
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import finish, format_for, show

HELP = Text(
    "Edit a norm's tables and constants in Excel.",
    "Edita en Excel las tablas y constantes de una norma.",
)
_TARGET = option("--output -o FILE.xlsx", "The workbook to write.", "El libro que se crea.")
_WORKBOOK = argument("FILE.xlsx", "The edited workbook.", "El libro editado.")
_FOLDER = argument(
    "DIR", "The folder to write in, for --norms.", "La carpeta de destino, para --norms."
)
_LAYER = option("--layer NAME", "The new layer's name.", "El nombre de la capa nueva.")
_CITE = option(
    "--cite TEXT",
    "The clause of your document that makes the changes.",
    "El apartado de su documento que introduce los cambios.",
)
_REPLACE = option(
    "--replace",
    "Write over an unpublished layer that an earlier import made.",
    "Sobrescribe una capa sin publicar creada por una importación anterior.",
)


def _export(
    norm: options.NormArgument,
    output: Annotated[Path, _TARGET],
    edition: options.EditionOption = None,
    norms: options.NormsOption = None,
    form: options.FormatOption = None,
    lang: options.LangOption = None,
) -> None:
    form = format_for(TablesExport, form, None)
    show(export_tables(norm, output, edition=edition, norms=norms or (), lang=language(lang)), form)


def _import(
    file: Annotated[Path, _WORKBOOK],
    folder: Annotated[Path, _FOLDER],
    layer: Annotated[str, _LAYER],
    cite: Annotated[str, _CITE],
    replace: Annotated[bool, _REPLACE] = False,
    norms: options.NormsOption = None,
    form: options.FormatOption = None,
    lang: options.LangOption = None,
) -> None:
    form, lang = format_for(TablesImport, form, None), language(lang)
    made = import_tables(
        file, folder, layer=layer, cite=cite, replace=replace, norms=norms or (), lang=lang
    )
    show(made, form)
    finish(made)


SUBCOMMANDS = {
    "export": (
        _export,
        Text(
            "Write an edition's tables and constants as a workbook.",
            "Genera un libro con las tablas y constantes de una edición.",
        ),
    ),
    "import": (
        _import,
        Text(
            "Write what was edited as a layer, show the diff and run check.",
            "Convierte lo editado en una capa, muestra las diferencias y la comprueba.",
        ),
    ),
}
