"""The arguments and options that commands share, and opening a file of cases with them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import numpy as np
from typer import Argument, Option

from dictamen.api.choosing import Request, choose_edition, choose_norm
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Lang, Text, suggestion
from dictamen.cases import NO_MAPPING, Source, open_file, read_cases, read_mapping
from dictamen.cases.refusals import Unmapped
from dictamen.cli.language import said
from dictamen.cli.output import command_line
from dictamen.evaluation.inputs import Cases
from dictamen.norms.model import Edition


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
        "Cases in YAML, JSON, CSV, Excel, ODS or Parquet; - for standard input.",
        "Casos en YAML, JSON, CSV, Excel, ODS o Parquet; - para la entrada estándar.",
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
IdOption = Annotated[
    str | None, option("--id ID", "Only the case with this id.", "Solo el caso con este id.")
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
    """`NAME=VALUE` options as a mapping. A column's name may itself hold an equals sign."""
    found: dict[str, str] = {}
    for word in words or ():
        name, equals, value = (part.strip() for part in word.rpartition("="))
        if not equals or not name or found.get(name, value) != value:
            text = Text(
                f"'{word}' cannot be used. Write NAME=VALUE, once for each name.",
                f"No se puede usar «{word}». Escriba NOMBRE=VALOR, una vez por nombre.",
            )
            raise UsageError(Problem(text, field=flag))
        found[name] = value
    return found


def request_of(
    norm: str | None,
    edition: str | None,
    reading: Sequence[str] | None,
    norms: Sequence[Path] | None,
    columns: Sequence[str] | None = None,
    mapping_file: Path | None = None,
    presets: Sequence[str] | None = None,
) -> Request:
    mapping = read_mapping(mapping_file) if mapping_file else NO_MAPPING
    mapping = mapping.with_options(pairs("--map", columns), pairs("--set", presets))
    return Request(norm, edition, pairs("--reading", reading), norms or (), mapping)


@dataclass(frozen=True)
class Opened:
    source: Source
    edition: Edition
    cases: Cases
    offer: Text | None


def mapping_offer(source: Source, request: Request, norm: str | None = None) -> Text | None:
    """What a table's failed first run ends with."""
    if not source.is_table or request.mapping.name or source.name == "<stdin>":
        return None
    words = ["map", source.name, "-o", Path(source.name).with_suffix(".map.yaml").name]
    words += ["--norm", norm or request.norm or "NORM"]
    words += [word for folder in request.folders for word in ("--norms", str(folder))]
    lead = Text(
        "To say once how this file is to be read, draft a mapping: ",
        "Para indicar de una vez cómo leer este archivo, prepare una correspondencia: ",
    )
    return lead + command_line(*words)


@contextmanager
def offering_a_mapping(source: Source, request: Request) -> Iterator[None]:
    try:
        yield
    except Unmapped as error:
        offer = mapping_offer(source, request)
        with suppress(UsageError):
            offer = mapping_offer(source, request, choose_norm(source, request).id)
        raise Unmapped(*error.problems, *([offer] if offer else [])) from None


def open_cases(file: Path, request: Request, sheet: str | None, only: str | None = None) -> Opened:
    """Read a file under the edition that it and the options choose; `only` keeps one id."""
    source = open_file(file, sheet)
    with offering_a_mapping(source, request):
        edition = choose_edition(source, request)
        cases = read_cases(source, edition.fields, request.mapping)
    if only is not None:
        cases = cases.take(rows_with_id(cases, only, source.name))
    return Opened(source, edition, cases, mapping_offer(source, request, edition.norm))


def case_or_structure(cases: Cases, wanted: str, file: str) -> tuple[list[int], bool]:
    """The rows of the case with that id or else of the structure, and whether it is a structure."""
    named, name = cases.fields.get("structure_id"), wanted.strip()
    if named and name not in cases.ids() and (lines := named.given & (named.values == name)).any():
        return np.flatnonzero(lines).tolist(), True
    return rows_with_id(cases, wanted, file), False


def rows_with_id(cases: Cases, wanted: str, file: str) -> list[int]:
    ids = cases.ids()
    if not (rows := np.flatnonzero(ids == wanted.strip()).tolist()):
        lead = Text(f"No case has the id '{wanted}'. ", f"Ningún caso tiene el id «{wanted}». ")
        raise UsageError(Problem(lead + suggestion(wanted, ids[:5000]), Place(file), "--id"))
    return list(rows)
