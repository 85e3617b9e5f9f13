"""The arguments and options that commands share."""

from collections.abc import Callable, Sequence
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from dictamen.api.request import Request
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Lang, Text
from dictamen.cli.language import language, said


def option(usage: str, english: str, spanish: str) -> object:
    """`usage` is its flags and then, unless it is a switch, the names of its values."""
    flags = [word for word in usage.split() if word.startswith("-")]
    metavar = " ".join(usage.split()[len(flags) :]) or None
    return Option(*flags, metavar=metavar, help=said(english, spanish), show_default=False)


def argument(name: str | None, english: str, spanish: str) -> object:
    return Argument(metavar=name, help=said(english, spanish), show_default=False)


CasesFile = Annotated[
    Path,
    argument(
        "FILE",
        "Cases in YAML, JSON, CSV, Excel, ODS or Parquet, or a project file; - for standard input.",
        "Casos en YAML, JSON, CSV, Excel, ODS o Parquet, o un proyecto; - es la entrada estándar.",
    ),
]
NormArgument = Annotated[str, argument("NORM", "The norm's id.", "El id de la norma.")]
NormOption = Annotated[
    str | None,
    option(
        "--norm ID",
        "The norm, if the file does not settle it.",
        "La norma, si el archivo no la fija.",
    ),
]
EditionOption = Annotated[
    str | None,
    option("--edition ED", "By default, the newest in force.", "Por defecto, la última en vigor."),
]
ReadingOption = Annotated[
    list[str] | None,
    option(
        "--reading ID=CHOICE",
        "An alternative reading; repeatable.",
        "Una interpretación alternativa; repetible.",
    ),
]
NormsOption = Annotated[
    list[Path] | None,
    option("--norms DIR", "A folder with more norms or layers.", "Carpeta con más normas o capas."),
]
SheetOption = Annotated[
    str | None, option("--sheet NAME", "The workbook's sheet.", "La hoja del libro.")
]
MapOption = Annotated[
    list[str] | None,
    option(
        "--map COLUMN=FIELD",
        "The field that a column holds; repeatable.",
        "El campo que contiene una columna; repetible.",
    ),
]
MappingOption = Annotated[
    Path | None,
    option(
        "--mapping FILE",
        "How to read the file; `dictamen map` drafts one.",
        "Cómo leer el archivo; `dictamen map` prepara uno.",
    ),
]
SetOption = Annotated[
    list[str] | None,
    option(
        "--set FIELD=VALUE",
        "A value for the cases that do not give it; repeatable.",
        "Un valor para los casos que no lo dan; repetible.",
    ),
]
ListOption = Annotated[
    list[str] | None,
    option(
        "--list NAME=FILE",
        "A list that the cases draw on; repeatable. By default, the workbook's sheet of that name.",
        "Una lista de la que toman datos los casos; repetible. Por defecto, su hoja en el libro.",
    ),
]
IdOption = Annotated[
    str | None, option("--id ID", "Only the case with this id.", "Solo el caso con este id.")
]
WhereOption = Annotated[
    list[str] | None,
    option(
        "--where FIELD=VALUE",
        "Only the structures with this value, or within LOW..HIGH; repeatable.",
        "Solo las estructuras con este valor, o dentro de MÍN..MÁX; repetible.",
    ),
]
PricesOption = Annotated[
    Path | None,
    option(
        "--options FILE",
        "A price list of options; by default, the workbook's sheet of them.",
        "Una lista de precios de actuaciones; por defecto, su hoja en el libro.",
    ),
]
BudgetOption = Annotated[
    str | None,
    option(
        "--budget EUR",
        "The most that the plan may invest; by default, no limit.",
        "Lo máximo que puede invertir el plan; por defecto, sin límite.",
    ),
]
FormatOption = Annotated[
    str | None,
    option(
        "--format FORMAT",
        "text (the default), json or, for tables, csv.",
        "text (por defecto), json o, en tablas, csv.",
    ),
]
OutputOption = Annotated[
    Path | None,
    option(
        "--output -o FILE",
        "Write to a file, in the format of its extension.",
        "Escribe en un archivo, con el formato de su extensión.",
    ),
]
LangOption = Annotated[
    Lang | None,
    option(
        "--lang en|es",
        "The language of prose; by default, the locale's.",
        "El idioma del texto; por defecto, el del sistema.",
    ),
]


def pairs(flag: str, words: Sequence[str] | None) -> dict[str, str]:
    """`NAME=VALUE` options as a mapping. A column's name may itself hold an equals sign.

    So may a list's file.
    """
    found: dict[str, str] = {}
    for word in words or ():
        is_file = flag == "--list"
        name, equals, value = map(str.strip, (word.partition if is_file else word.rpartition)("="))
        if not equals or not name or (is_file and not value) or found.get(name, value) != value:
            text = Text(
                f"'{word}' cannot be used. Write NAME=VALUE, once for each name.",
                f"No se puede usar «{word}». Escriba NOMBRE=VALOR, una vez por nombre.",
            )
            raise UsageError(Problem(text, field=flag))
        found[name] = value
    return found


def conditions(words: Sequence[str] | None) -> dict[str, list[str]]:
    """`--where` options, by field. A field may have several."""
    found: dict[str, list[str]] = {}
    for word in words or ():
        [(name, value)] = pairs("--where", [word]).items()
        found.setdefault(name, []).append(value)
    return found


# The options that make a `Request`, by the name of its field.
_REQUEST: dict[str, object] = {
    "norm": NormOption,
    "edition": EditionOption,
    "readings": ReadingOption,
    "norms": NormsOption,
    "sheet": SheetOption,
    "columns": MapOption,
    "mapping": MappingOption,
    "set": SetOption,
    "lists": ListOption,
    "lang": LangOption,
}
_PAIRS = {"readings": "--reading", "columns": "--map", "set": "--set", "lists": "--list"}
Command = Callable[..., None]


def with_request(*without: str) -> Callable[[Command], Command]:
    """Put the options of a `Request` in the place of a command's `request` parameter."""
    names = [name for name in _REQUEST if name not in without]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**given: Any) -> None:
            asked = {name: given.pop(name) for name in names}
            asked |= {
                name: pairs(flag, asked[name]) for name, flag in _PAIRS.items() if name in asked
            }
            asked |= {"norms": tuple(asked["norms"] or ()), "lang": language(asked["lang"])}
            command(request=Request(**asked), **given)

        own = [p for p in signature(command).parameters.values() if p.name != "request"]
        added = [
            Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=_REQUEST[name])
            for name in names
        ]
        run.__signature__ = Signature([*own, *added])  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
        return run

    return decorate
